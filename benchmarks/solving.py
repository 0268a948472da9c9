"""Solve times, each the least of a few runs of the whole command, less that command's time on a trivial problem."""

import json
import math
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from sympy import Matrix
from sympy.solvers.simplex import linprog

from benchmarks.figures import Figure
from benchmarks.problems import dense, klee_minty

GLPK = "`glpsol --exact`"
Solver = Callable[[Path], Fraction | None]


def ours(path: Path) -> Fraction | None:
    command = [sys.executable, "-m", "tableau_tui", "solve", str(path), "--relax", "--format", "json"]
    objective = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["objective"]
    return objective and Fraction(objective)


def glpk(path: Path) -> Fraction | None:
    kind = "--lp" if path.suffix == ".lp" else "--mps"
    command = ["glpsol", "--exact", "--nomip", kind, str(path), "-w", "/dev/stdout"]
    said = subprocess.run(command, capture_output=True, check=True, text=True).stdout
    found = re.search(r"^s bas \d+ \d+ f f (\S+)", said, re.MULTILINE)
    return Fraction(found[1]) if found else None


class Timed:
    def __init__(self, solver: Solver, trivial: Path, runs: int) -> None:
        self._solver, self._runs, self._start_up = solver, 2 * runs, 0.0
        self._start_up, self._runs = self(trivial)[0], runs

    def __call__(self, path: Path) -> tuple[float, Fraction | None]:
        times = []
        for _ in range(self._runs):
            began = time.perf_counter()
            answer = self._solver(path)
            times.append(time.perf_counter() - began)
        return max(min(times) - self._start_up, 0.0), answer


def agree(path: Path, mine: Fraction | None, theirs: Fraction | None) -> None:
    """GLPK reads and prints doubles, so it can agree only so far."""
    if (mine is None) != (theirs is None) or not math.isclose(mine or 0, theirs or 0, rel_tol=1e-8, abs_tol=1e-9):
        raise SystemExit(f"The answers to {path.name} differ: {mine} and {theirs}")


def figures(folder: Path, given: Sequence[Path], runs: int) -> Iterator[Figure]:
    def written(name: str, text: str) -> Path:
        (folder / name).write_text(text)
        return folder / name

    trivial = written("trivial.lp", klee_minty(1).lp())
    product = Timed(ours, trivial, runs)
    peer = Timed(glpk, trivial, runs) if shutil.which("glpsol") else None
    if peer is None:
        print("glpsol is missing. Install Debian's glpk-utils, or glpk from Homebrew or conda-forge.", file=sys.stderr)

    def beside_glpk(work: str, paths: Sequence[Path]) -> Figure:
        mine = theirs = 0.0
        for path in paths:
            seconds, answer = product(path)
            mine += seconds
            if peer:
                seconds, other = peer(path)
                theirs += seconds
                agree(path, answer, other)
        return Figure(work, mine, GLPK, theirs) if peer else Figure(work, mine)

    for n in (60, 80, 100):
        yield beside_glpk(f"Dense, n = {n}", [written(f"dense{n}.lp", dense(n).lp())])
    yield _beside_sympy(*product(folder / "dense60.lp"))
    yield beside_glpk("Klee–Minty 15", [written("cube.lp", klee_minty(15).lp())])
    if given:
        yield beside_glpk(f"The {len(given)} given files, in total", given)


def _beside_sympy(seconds: float, answer: Fraction | None) -> Figure:
    problem, began = dense(60), time.perf_counter()
    least, _ = linprog(-Matrix([problem.costs]), Matrix(problem.rows), Matrix(problem.limits))
    theirs = time.perf_counter() - began
    if Fraction(-least.p, least.q) != answer:
        raise SystemExit(f"The answers to dense60.lp differ: {answer} and {-least}")
    return Figure("Dense, n = 60", seconds, "SymPy's `linprog`", theirs)
