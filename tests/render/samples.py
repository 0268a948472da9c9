"""Documents to export, and the programs that read the exports."""

import os
import shutil

import pytest
from sympy import Rational

from tableau_tui.document.blocks import Heading, Paragraph, Role
from tableau_tui.lp.problem import Problem, Row, Variable
from tableau_tui.present.look import Look
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.render.registry import FORMATS
from tableau_tui.simplex.history import History
from tableau_tui.simplex.run import Plan, solve_from

NAMES = ["<b>x", "a%_b", "x|y", "=1+1", "x[/]", r"\input{x}", "$", "`q`", "*a*", "&lt;", "#1", "@x", "-a+b", 'a,"b"']
FOREIGN = ["größe", "λ₁", "木材", "🙂", "e\u0301\u0302", "two\nlines", "x\x1b[31m", "~^^M"]
COMMENTARY = [*NAMES, "</script><script>", "[a](b)", "# one", "- two", "1. three", "---", "> four", "[5mm]", "a\\"]


def program(name: str) -> str:
    found = shutil.which(name)
    if not found:
        (pytest.fail if os.environ.get("TABLEAU_TUI_REQUIRE_PROGRAMS") else pytest.skip)(f"{name} is not installed")
    return found


def boxed(names, rows=None, limit=2) -> Problem:
    """Maximise the sum of the variables, each of which a row keeps below the limit."""
    one = Rational(1)
    limits = [Row(row, {name: one}, "<=", Rational(limit)) for name, row in zip(names, rows or names, strict=True)]
    return Problem("max", dict.fromkeys(names, one), tuple(map(Variable, names)), tuple(limits), title=names[0])


def solved(problem, pivots=None, **look):
    plan = Plan(max_pivots=pivots)
    run = solve_from(History(plan.first_state(problem)), plan)
    return list(worked_solution(run, plan.strategy, Look(**look), steps=True))


def awkward(names=NAMES, **look):
    """Each name as a variable, as a row, on an axis, as a title and in the explanations."""
    pairs = zip(names[::2], names[1::2], strict=True)
    blocks = [block for pair in pairs for block in solved(boxed(pair, pair[::-1]), picture=True, **look)]
    return [*blocks, Heading("Notes"), Paragraph("\n".join(COMMENTARY), "Lesson.", Role.NOTE)]


def exported(name, document, **options) -> str:
    return "".join(FORMATS[name].render(document, **options))
