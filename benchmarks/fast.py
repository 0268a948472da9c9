"""The fast method beside the exact solvers. Each time is a whole command's, less its start-up.

A peer's start-up is its time on a one-variable problem. Ours varies by more than these solves take, so it is not
subtracted: a new process solves that problem first, and then times the command by its own clock.
"""

import json
import math
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from pathlib import Path

from benchmarks.figures import Figure, beside_each
from benchmarks.problems import dense, klee_minty, sparse
from benchmarks.released import CURRENT
from benchmarks.solving import GLPK, LONG_SECONDS, Solver, agree, glpk
from tableau_tui.simplex.preliminary.methods import has_highspy

OURS, XCHECK, QSOPT = "`--method fast`", "`glpsol --xcheck`", "QSopt_ex"

_SOLVE_EACH = """
import io, json, sys, time
from contextlib import redirect_stdout
from tableau_tui.cli.main import run
from tableau_tui.garbage_collection import collect_less_often

collect_less_often()
for path in sys.argv[1:]:
    began = time.perf_counter()
    with redirect_stdout(io.StringIO()) as said:
        run(["solve", path, "--relax", "--method", "fast", "--format", "json"])
    seconds = time.perf_counter() - began
print(json.dumps([seconds, json.loads(said.getvalue())["objective"]]))
"""


def _ours(path: Path, trivial: Path) -> tuple[float, Fraction | None]:
    seconds, objective = json.loads(CURRENT.python("-c", _SOLVE_EACH, str(trivial), str(path)))
    return seconds, objective and Fraction(objective)


def _qsopt(path: Path) -> Fraction | None:
    solution = path.with_suffix(".sol")
    subprocess.run(["esolver", "-L", "-O", str(solution), str(path)], capture_output=True, check=True)
    found = re.search(r"Value = (\S+)", solution.read_text())
    return Fraction(found[1]) if found else None


_PEERS: dict[str, Solver] = {GLPK: glpk, XCHECK: partial(glpk, mode="--xcheck"), QSOPT: _qsopt}


def figures(folder: Path, runs: int, given: Sequence[Path]) -> Iterator[Figure]:
    if not has_highspy():
        print('The fast method is left out. Install it with pip install ".[fast]".', file=sys.stderr)
        return

    def written(name: str, text: str) -> list[Path]:
        (folder / name).write_text(text)
        return [folder / name]

    [trivial] = written("trivial.lp", klee_minty(1).lp())
    rows = [
        (f"the {len(given)} given files, in total", given, GLPK),
        *((f"dense, n = {n}", written(f"dense{n}.lp", dense(n).lp()), GLPK) for n in (80, 100)),
        ("dense, n = 200", written("dense200.lp", dense(200).lp()), QSOPT),
        ("sparse, 1,000 by 2,000", written("sparse.lp", sparse(1000, 2000).lp()), QSOPT),
    ]
    for work, paths, peer in rows:
        names = [OURS, *filter(_is_installed, (peer, XCHECK))]
        if each := [_least_times(names, path, trivial, runs) for path in paths]:
            yield from beside_each(f"{OURS}, {work}", {name: sum(times[name] for times in each) for name in names})


@cache
def _is_installed(peer: str) -> bool:
    program, package = ("esolver", "qsopt-ex") if peer == QSOPT else ("glpsol", "glpk-utils")
    if not (found := shutil.which(program)):
        print(f"{peer} is left out. Install Debian's {package}.", file=sys.stderr)
    return bool(found)


def _timed(name: str, path: Path) -> tuple[float, Fraction | None]:
    began = time.perf_counter()
    answer = _PEERS[name](path)
    return time.perf_counter() - began, answer


@cache
def _start_up(name: str, trivial: Path, runs: int) -> float:
    return min(_timed(name, trivial)[0] for _ in range(2 * runs))


def _less_start_up(name: str, path: Path, trivial: Path, runs: int) -> tuple[float, Fraction | None]:
    seconds, answer = _timed(name, path)
    return max(seconds - _start_up(name, trivial, runs), 0.0), answer


def _least_times(names: Sequence[str], path: Path, trivial: Path, runs: int) -> dict[str, float]:
    """Each solver's least time, less its start-up. They take turns, so that noise falls on all."""
    least, answers = dict.fromkeys(names, math.inf), {}
    for turn in range(runs):
        for name in names:
            if not turn or name == OURS or least[name] < LONG_SECONDS:
                seconds, answers[name] = (
                    _ours(path, trivial) if name == OURS else _less_start_up(name, path, trivial, runs)
                )
                least[name] = min(least[name], seconds)
    for name, answer in answers.items():
        agree(path, answers[OURS], answer)
        if name == QSOPT and answer != answers[OURS]:
            raise SystemExit(f"The exact answers to {path.name} differ: {answers[OURS]} and {answer}")
    return least
