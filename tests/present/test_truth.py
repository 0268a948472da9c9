"""What is said is true of the signs on the screen: each claim is checked against the cells that are shown with it."""

import re
from collections import Counter
from functools import cache
from itertools import product

import pytest
from sympy import Rational, Symbol, sympify

from tableau_tui.document.blocks import Formulas, Table
from tableau_tui.present import solution
from tableau_tui.present.explain.pivot import explain_cursor
from tableau_tui.present.look import GENERAL_VIEWS, STYLES, VIEWS, Look
from tableau_tui.present.views.registry import view
from tableau_tui.present.worked_solution import worked_solution
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.command import solve_text
from tests.support.problems import random_problem

WYNDOR = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18"
SIGN = {"positive": 1, "negative": -1}


@cache
def number(text):
    """A cell's value, with M huge."""
    try:
        return Rational(text.replace(" ", "") or 0)
    except (TypeError, ValueError):
        return sympify(re.sub(r"(\d) ?M", r"\1*M", text)).subs(Symbol("M"), 10**40)


def coefficient(cell):
    text = cell.spans[0].strip() if cell.spans else "0"
    return number(text + "1" if text in "+-" else text)


class Seen:
    """The numbers of a view, read back from its cells by their labels alone."""

    def __init__(self, words, entering, leaving):
        blocks = view(words, entering, leaving)
        table = [block for block in blocks if isinstance(block, Table)][-1]
        rows = {line.variable: at for at, line in enumerate(table.lines) if line.variable}
        columns = {column.variable: column.cells for column in table.columns if column.variable}
        read = coefficient if words.look.view == "dictionary" else lambda cell: number(cell.text)
        self.rows, self.columns = rows, columns
        self.entry = lambda row, name: read(columns[name][rows[row]])
        if words.look.is_sheet:
            spans = next(block for block in blocks if isinstance(block, Formulas)).lines[0][1]
            self.costs = {name: number(value) for name, value in re.findall(r"(\w+): ([^,]+)", "".join(spans))}
            return
        labels = [cell.text for cell in next(column for column in table.columns if not column.aside).cells]
        named = re.fullmatch(r"entry in the (.*) row|coefficient in (.*)", words.cost_entry)
        self.costs = {name: read(cells[labels.index(named[1] or named[2])]) for name, cells in columns.items()}


def claims(text, seen, entering, leaving):
    """Each claim that the text makes, by kind, with whether it holds."""
    cost, costs = r"(?:entry in the [^.,:]*? row|coefficient in (?!the )\w+|reduced cost)", seen.costs
    if found := re.search(rf"[Nn]o {cost} is (positive|negative)", text):
        yield "none", all(value * SIGN[found[1]] <= 0 for value in costs.values())
    if found := re.search(rf"Only (\w+) has a (positive|negative) {cost}", text):
        yield "only", [name for name, value in costs.items() if value * SIGN[found[2]] > 0] == [found[1]]
    if found := re.search(rf"takes the (largest|most negative) {cost}", text):
        yield "best", entering == (max if found[1] == "largest" else min)(costs, key=costs.get)
    if found := re.search(rf"takes the leftmost (positive|negative) {cost}", text):
        yield "leftmost", entering == next(name for name, value in costs.items() if value * SIGN[found[1]] > 0)
    if found := re.search(r"No basic variable(?:'s row)? has a (positive|negative)", text):
        yield "ray", all(seen.entry(row, entering) * SIGN[found[1]] <= 0 for row in seen.rows)
    if found := re.search(r"(?:variable with|has) a (positive|negative) \w+ in the row of", text):
        yield "dual", seen.entry(leaving, entering) * SIGN[found[1]] > 0
    if found := re.search(r"no nonbasic variable has a (positive|negative)", text):
        own = [seen.entry(leaving, name) for name in seen.columns if name != leaving]
        yield "stuck", all(value * SIGN[found[1]] <= 0 for value in own)


@cache
def solved(seed):
    plan = Plan(rule=["dantzig", "bland"][seed % 2], start=list(GENERAL_STARTS)[seed % len(GENERAL_STARTS)])
    return plan, solve(random_problem(seed), plan)


@pytest.mark.parametrize(
    ("view_name", "style"), [*product(["tableau"], STYLES), *product(GENERAL_VIEWS[1:], ["row-zero"])]
)
def test_every_claim_holds_of_the_cells_shown(view_name, style):
    kinds = Counter()
    for seed in range(80):
        plan, run = solved(seed)
        path = run.last.path()
        for node, advice in zip(path, [*(node.move for node in path[1:]), run.outcome], strict=True):
            words = solution.wording(run.history.state_at(node), Look(view_name, style), plan.strategy)
            text = solution.departure(words, advice, plan.strategy).text
            for kind, holds in claims(text, Seen(words, *solution.marks(advice)), *solution.marks(advice)):
                assert holds, (seed, node.number, text)
                kinds[kind, words.tableau.sense] += 1
    assert len(kinds) == 14


@pytest.mark.parametrize(("rule", "start"), list(product(RULES, GENERAL_STARTS)))
def test_every_cell_of_every_step_can_be_shown_and_explained(rule, start):
    seed = list(RULES).index(rule) * 10 + list(GENERAL_STARTS).index(start)
    look = Look(list(VIEWS)[seed % len(VIEWS)], list(STYLES)[seed % 5], decimals=seed % 4 == 0)
    plan = Plan(rule=rule, start=start)
    run = solve(random_problem(seed, size=3), plan)
    assert "Answer" in "".join(text_lines(worked_solution(run, plan.strategy, look, steps=True)))
    for node in run.last.path():
        words = solution.wording(run.history.state_at(node), look, plan.strategy)
        for entering, leaving in product(words.tableau.nonbasic, words.tableau.basis):
            said = explain_cursor(words, entering, leaving, plan.strategy)
            if not Pivot(entering, leaving).refusal(words.state) and words.tableau.feasible:
                spoils = not words.tableau.pivot(entering, leaving).feasible
                assert spoils == ("infeasible" in said.text) and (said.lead.startswith("Careful") or not spoils)


@pytest.mark.parametrize(
    ("flags", "lines"),
    [
        ("--style standard", ["R0 -z 0 0 0 -3/2 -1 -36"]),
        ("--style lecture", ["R0 -z -36 0 0 0 -3/2 -1"]),
        ("--style row-zero", ["R0 z 1 0 0 0 3/2 1 36"]),
        ("--style bottom-row", ["R0 P 0 0 0 3/2 1 36"]),
        ("--style cj-zj", ["Cj 3 5 0 0 0", "Zj 3 5 0 3/2 1 36", "R0 Cj - Zj 0 0 0 -3/2 -1", "R2 x2 5 0 1 0 1/2 0 6"]),
        ("--view dictionary", ["z = 36 - 3/2 x4 - x5", "x1 = 2 + 1/3 x4 - 1/3 x5"]),
        ("--view revised", ["c2 0 2 0 3/2 x2 5 0 1/2 0", "reduced costs c_j - y·A_j: x4: -3/2, x5: -1"]),
        ("--decimals", ["R1 x3 0 0 1 ≈0.33333 ≈-0.33333 2", "R0 -z 0 0 0 -1.5 -1 -36"]),
        ("--rule perturbation", ["R2 x2 0 1 0 1/2 0 6 + 1/2 ε²"]),
    ],
)
def test_the_optimum_in_each_look(flags, lines):
    shown = solve_text(WYNDOR, "--steps", *flags.split()).out.partition("Step 2")[2]
    assert set(lines) <= {" ".join(line.replace("│", " ").split()) for line in shown.splitlines()}


def test_a_look_never_changes_the_json():
    plain = solve_text(WYNDOR, "--steps", "--format", "json").out
    assert solve_text(WYNDOR, "--steps", "--format", "json", "--style", "row-zero", "--decimals").out == plain
