"""The problem that GLPK's glpsol makes of a model, to hold ours to."""

import math
import subprocess
from pathlib import Path

import pytest

from tests.render.samples import program


def glpk_problem(folder: Path, model: Path, *data: Path) -> dict | None:
    """Every name, limit and coefficient, from a file in GLPK's own format. None if glpsol refuses the model."""
    written = folder / "problem.glp"
    flags = [word for path in data for word in ("--data", path)]
    command = [program("glpsol"), "--check", "--math", model, *flags, "--wglp", written]
    if subprocess.run(command, capture_output=True, cwd=folder, check=False).returncode:
        return None
    lines = [line.split(" ") for line in written.read_text().splitlines()]
    is_mixed = lines[0][1] == "mip"
    names = {(line[1], line[2]): " ".join(line[3:]) for line in lines if line[0] == "n" and line[1] in "ij"}
    limits = {name: (0, 0) for (kind, _), name in names.items() if kind == "i"}
    columns = {name: (0, 1, True) if is_mixed else (0, math.inf, False) for (k, _), name in names.items() if k == "j"}
    found = {("is max",): float(lines[0][2] == "max")}
    for kind, number, *rest in (line for line in lines if line[0] in "ij"):
        if kind == "i":
            limits[names[kind, number]] = _limits(*rest)
        else:
            columns[names[kind, number]] = (*_limits(*rest[is_mixed:]), is_mixed and rest[0] == "i")
    rows = {name: pair for name, pair in limits.items() if pair != (-math.inf, math.inf)}
    for _, row, column, value in (line for line in lines if line[0] == "a"):
        if row == "0" or names["i", row] in rows:
            found[names.get(("i", row), ""), names.get(("j", column), "")] = float(value)
    return found | _flat(rows, columns)


def _limits(kind, first=None, second=None):
    lower = float(first) if kind in "lds" else -math.inf
    return lower, float(second) if kind == "d" else float(first) if kind in "us" else math.inf


def _flat(rows, columns):
    both = {"row": rows, "column": columns}
    return {(k, name, n): float(v) for k, held in both.items() for name in held for n, v in enumerate(held[name])}


def assert_same(problem, theirs):
    """GLPK works in floats, so a number may differ in its last digits, and a 0 may be a speck."""

    def limits(item):
        return -math.inf if item.lower is None else item.lower, math.inf if item.upper is None else item.upper

    ours = {("", name): float(value) for name, value in {**problem.objective, "": problem.constant}.items() if value}
    ours |= {(row.name, name): float(value) for row in problem.rows for name, value in row.coefficients.items()}
    columns = {each.name: (*limits(each), each.integer) for each in problem.variables}
    ours |= _flat({row.name: limits(row) for row in problem.rows}, columns) | {
        ("is max",): float(problem.sense == "max")
    }
    theirs = {key: value for key, value in theirs.items() if key in ours or len(key) != 2 or abs(value) > 1e-13}
    assert ours.keys() == theirs.keys()
    unlike = {key: value for key, value in ours.items() if value != theirs[key]}
    assert unlike == pytest.approx({key: theirs[key] for key in unlike}, rel=1e-11, abs=1e-12)
