"""Sentences carry their formulas, and only an author's text is searched for them."""

import ast
from functools import cache
from pathlib import Path

import pytest

import tableau_tui
from tableau_tui.document.prose import AuthorText, Prose, field_names, say, spans_of
from tableau_tui.present import solution
from tableau_tui.present.explain.pivot import explain_cursor
from tableau_tui.present.look import STYLES, VIEWS, Look
from tableau_tui.present.wording import Wording
from tableau_tui.render.latex.inline import latex
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.problems import random_problem


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x1 = 2", "x1 = 2"),
        (say("Raise ${}$, not {}.", "x1", "x2"), "Raise $x_{1}$, not x2."),
        (say("(${}$ for ${}$)", "1/2", "x1"), r"$(\frac{1}{2}$ for $x_{1})$"),
        (say("${} = {}$", "chairs", 3), "chairs $= 3$"),
        (AuthorText("- Add a >= row, so a >= 2."), r"- Add a $\ge $ row, so $a \ge 2$."),
    ],
)
def test_what_is_set_as_mathematics(text, expected):
    assert latex((text,)) == expected


@cache
def marked_and_searched(spans):
    """Most texts come up many times. A span's kind is given beside it, since equal strings may differ in kind."""
    text = Prose(span for _, span in spans)
    return latex((text,)), latex((AuthorText(text),))


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_explanations_mark_every_formula_that_a_search_would_find(start):
    for seed in range(20):
        look = Look(list(VIEWS)[seed % len(VIEWS)], list(STYLES)[seed % len(STYLES)], decimals=seed % 7 == 0)
        plan = Plan(rule=["dantzig", "perturbation", "lexicographic"][seed % 3], start=start)
        run = solve(random_problem(seed, size=3), plan)
        for node in run.last.path():
            words = solution.wording(run.history.state_at(node), look, plan.strategy)
            said = [solution.arrival(run.history, node, words)]
            said += [solution.departure(words, run.outcome, plan.strategy)] if node is run.last else []
            for row, leaving in enumerate(words.tableau.basis):
                columns = [name for name in words.tableau.nonbasic if words.tableau.entry(row, name)]
                said += [explain_cursor(words, entering, leaving, plan.strategy) for entering in columns]
            for text in (text for paragraph in said for text in (paragraph.lead, paragraph.text)):
                marked, searched = marked_and_searched(tuple((type(span), span) for span in spans_of(text)))
                assert marked == searched


def test_every_field_that_a_wording_fills_in_exists():
    """A template is a string, so mypy cannot check its fields."""
    read = set()
    for path in Path(tableau_tui.__file__).parent.glob("present/explain/*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        given = {node.arg for node in nodes if isinstance(node, ast.keyword)}
        texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
        read |= {name for text in texts for name in field_names(text) if name} - given
    assert "z" in read
    assert read <= set(dir(Wording))
