"""Every tableau that the product prints reads back as a source, and ends at the same answer."""

import random
from itertools import product

import pytest

from tableau_tui import read_problem, solve
from tableau_tui.formats.reading import ReadingOptions
from tableau_tui.formats.registry import read_any
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.solution import marks, wording
from tableau_tui.present.views.registry import view
from tableau_tui.render.registry import FORMATS
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.starts import GENERAL_STARTS
from tableau_tui.simplex.state import PhaseKind
from tableau_tui.simplex.strategy import Strategy

LOOKS = [*(Look(style=style) for style in STYLES), Look("dictionary"), Look("dictionary", "bottom-row")]


def any_problem(rng):
    names = rng.choice([["x1", "x2"], ["x1", "x2", "x3"], ["x", "y"], ["x", "y", "z"], ["tables", "chairs"]])

    def side(low):
        return " + ".join(f"{rng.choice([low, 1, 2, 3, 5])} {name}" for name in names).replace("+ -", "- ")

    rows = [f"{side(-1)} {rng.choice(['<=', '<=', '<=', '>='])} {rng.randint(1, 20)}" for _ in range(rng.randint(1, 3))]
    return read_problem("\n".join([f"{rng.choice(['max', 'min'])} {side(-2)} + {rng.choice([0, 0, 7])}", *rows]))


def steps(problem, start):
    history = History(GENERAL_STARTS[start].begin(problem))
    while True:
        advice = history.advice(Strategy())
        yield history.state, advice
        if not isinstance(advice, Move):
            return
        history.play(advice)


@pytest.mark.parametrize(("look", "form"), list(product(LOOKS, ["text", "markdown", "csv", "latex"])))
def test_a_printed_tableau_reads_back(look, form):
    rng = random.Random(f"{look.view} {look.style} {form}")
    for start in ["two-phase", "big-m", "dual"]:
        problem = any_problem(rng)
        answer = solve(problem)
        for state, advice in steps(problem, start):
            blocks = view(wording(state, look, Strategy()), *marks(advice))
            text = "".join(FORMATS[form].render(blocks, fragment=True, width=200))
            is_final_phase = state.phase.kind in (PhaseKind.MAIN, PhaseKind.BIG_M)
            reading = read_any(text, options=ReadingOptions(sense=problem.sense if is_final_phase else "min"))
            again = solve(reading.problem)
            if is_final_phase:
                assert (again.status, again.objective) == (answer.status, answer.objective), text
            elif state.phase.kind is PhaseKind.ARTIFICIAL:
                assert (again.objective > 0) == (answer.status == "infeasible"), text
            if state.phase.kind is PhaseKind.MAIN and state.tableau.feasible:
                assert reading.basis == tuple(state.tableau.basis), text
                assert look.view == "dictionary" or reading.problem.names == tuple(state.tableau.columns), text
