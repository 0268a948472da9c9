"""Solve times, each the least of a few runs of the whole command, less that command's time on a trivial problem."""

import json
import math
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from pathlib import Path
from statistics import median

from sympy import Matrix
from sympy.solvers.simplex import linprog

from benchmarks.figures import Figure, beside_each
from benchmarks.problems import dense, klee_minty
from benchmarks.released import CURRENT, Version, versions

GLPK = "`glpsol --exact`"
SYMPY = "SymPy's `linprog`"
LONG_SECONDS = 3
"""Another solver is run only once on a problem that takes it longer than this."""
Solver = Callable[[Path], Fraction | None]


def ours(version: Version, path: Path) -> Fraction | None:
    objective = json.loads(version.command("solve", str(path), "--relax", "--format", "json"))["objective"]
    return objective and Fraction(objective)


def glpk(path: Path, mode: str = "--exact") -> Fraction | None:
    kind = "--lp" if path.suffix == ".lp" else "--mps"
    command = ["glpsol", mode, "--nomip", kind, str(path), "-w", "/dev/stdout"]
    said = subprocess.run(command, capture_output=True, check=True, text=True).stdout
    found = re.search(r"^s bas \d+ \d+ f f (\S+)", said, re.MULTILINE)
    return Fraction(found[1]) if found else None


def agree(path: Path, mine: Fraction | None, theirs: Fraction | None) -> None:
    """GLPK reads and prints doubles, so it can agree only so far."""
    if (mine is None) != (theirs is None) or not math.isclose(mine or 0, theirs or 0, rel_tol=1e-8, abs_tol=1e-9):
        raise SystemExit(f"The answers to {path.name} differ: {mine} and {theirs}")


def first_pivots(folder: Path, runs: int) -> Iterator[Figure]:
    times: dict[str, list[float]] = {version.name: [] for version in versions(folder)}
    for _ in range(4 * runs):
        for version in versions(folder):
            began = time.perf_counter()
            version.command("solve", "first-pivots")
            times[version.name].append(time.perf_counter() - began)
    medians = {name: median(each) for name, each in times.items()}
    yield from beside_each("`solve first-pivots`, as a whole process", medians)


def dense_problems(folder: Path, runs: int) -> Iterator[Figure]:
    for n in (60, 80, 100):
        times, answer = _net_times(folder, _written(folder / f"dense{n}.lp", dense(n).lp()), runs)
        yield from beside_each(f"Dense, n = {n}", times | ({SYMPY: _sympy_seconds(n, answer)} if n == 60 else {}))


def cube(folder: Path, runs: int) -> Iterator[Figure]:
    times, _ = _net_times(folder, _written(folder / "cube.lp", klee_minty(15).lp()), runs)
    yield from beside_each("Klee–Minty 15", times)


def given_files(folder: Path, runs: int, given: Sequence[Path]) -> Iterator[Figure]:
    if each := [_net_times(folder, path, runs)[0] for path in given]:
        totals = {name: sum(times[name] for times in each) for name in each[0]}
        yield from beside_each(f"The {len(given)} given files, in total", totals)


def _written(path: Path, text: str) -> Path:
    path.write_text(text)
    return path


@cache
def _solvers(folder: Path) -> Mapping[str, Solver]:
    solvers: dict[str, Solver] = {version.name: partial(ours, version) for version in versions(folder)}
    if shutil.which("glpsol"):
        return solvers | {GLPK: glpk}
    print("glpsol is missing. Install Debian's glpk-utils, or glpk from Homebrew or conda-forge.", file=sys.stderr)
    return solvers


def _least_times(folder: Path, path: Path, runs: int) -> tuple[dict[str, float], Fraction | None]:
    """Each solver's least time, and their answer. They take turns, so that noise falls on all."""
    least: dict[str, float] = {}
    answers = {}
    for _ in range(runs):
        for name, solver in _solvers(folder).items():
            if name == GLPK and least.get(name, 0) > LONG_SECONDS:
                continue
            began = time.perf_counter()
            answers[name] = solver(path)
            least[name] = min(time.perf_counter() - began, least.get(name, math.inf))
    mine = answers[CURRENT.name]
    for name, answer in answers.items():
        if name == GLPK:
            agree(path, mine, answer)
        elif answer != mine:
            raise SystemExit(f"The answers to {path.name} differ: {mine} and {answer}")
    return least, mine


@cache
def _start_ups(folder: Path, runs: int) -> dict[str, float]:
    return _least_times(folder, _written(folder / "trivial.lp", klee_minty(1).lp()), 2 * runs)[0]


def _net_times(folder: Path, path: Path, runs: int) -> tuple[dict[str, float], Fraction | None]:
    start_ups = _start_ups(folder, runs)
    times, answer = _least_times(folder, path, runs)
    return {name: max(seconds - start_ups[name], 0.0) for name, seconds in times.items()}, answer


def _sympy_seconds(n: int, answer: Fraction | None) -> float:
    problem, began = dense(n), time.perf_counter()
    least, _ = linprog(-Matrix([problem.costs]), Matrix(problem.rows), Matrix(problem.limits))
    seconds = time.perf_counter() - began
    if Fraction(-least.p, least.q) != answer:
        raise SystemExit(f"The answers to dense{n}.lp differ: {answer} and {-least}")
    return seconds
