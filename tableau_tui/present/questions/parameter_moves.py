"""The parametric method in words: a tableau's row or column in the parameter, its breakpoints, and the moves."""

from sympy import Rational

from tableau_tui.analysis.parametric import ParameterFormula, piece_of
from tableau_tui.document.blocks import Block, Cell, Math, Name, Paragraph, Role, Table, plain_table
from tableau_tui.document.prose import Prose, say, sentences
from tableau_tui.lp.outcomes import Proved
from tableau_tui.present.notation import brief, exact
from tableau_tui.present.questions.pieces import affine, interval
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.algorithm import propose_linear
from tableau_tui.simplex.changes.parametric import (
    Breakpoint,
    SetParameter,
    is_ready,
    next_breakpoint,
    parameter_of,
    rates,
)
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.state import State
from tableau_tui.simplex.strategy import Strategy


def label(move: SetParameter) -> str:
    return f"parameter = {brief(move.value)}"


def before(words: Wording, move: SetParameter, strategy: Strategy) -> Paragraph:
    state, parameter = words.state, parameter_of(words.state)
    setting = say("${} = {}$", parameter.name, exact(move.value))
    if not state.optimal:
        ending = propose_linear(state, strategy)
        fact = f"the problem is {ending.status}" if isinstance(ending, Proved) else "this tableau is not optimal"
        text = say("At ${} = {}$ {}. Solve the problem at {}.", parameter.name, exact(parameter.value), fact, setting)
        return Paragraph(text, "Next:")
    if not is_ready(state):
        text = say("Keep only the problem's own columns, with all its rows, and take {}.", setting)
        return Paragraph(text, "Next:")
    if any(point and point.value == move.value for point in (next_breakpoint(state, way) for way in (1, -1))):
        way = "Raise" if move.value > parameter.value else "Lower"
        return Paragraph(say("{} ${}$ to the breakpoint {}.", way, parameter.name, setting), "Next:")
    side = "below" if move.value < parameter.value else "above"
    return Paragraph(say("Go to the optimal tableau at {}, for the values {} it.", setting, side), "Next:")


def after(before: Wording, after: Wording, move: SetParameter) -> Paragraph:
    parameter = parameter_of(before.state)
    if before.state.optimal and before.tableau.basis == after.tableau.basis:
        what = "right-hand sides" if parameter.rhs else "costs"
        text = f"The basis is the same, and the {what} are those at this value."
    else:
        text = "This is the last tableau of the simplex method at this value."
    return Paragraph(say("Now ${} = {}$. {}", parameter.name, exact(move.value), text), role=Role.QUIET)


def _entries(words: Wording) -> dict[str, ParameterFormula]:
    """The right-hand sides or the reduced costs as formulas, with the signs that are shown."""
    parameter, tableau, rate = parameter_of(words.state), words.tableau, rates(words.state)
    if parameter.rhs:
        return {
            name: ParameterFormula.through(parameter, tableau.value(name), each) for name, each in rate.values.items()
        }
    sign = Rational(-1 if words.negated else 1)
    return {
        name: ParameterFormula.through(parameter, sign * tableau.plain_cost(name), sign * each)
        for name, each in rate.reduced_costs.items()
    }


def _table(words: Wording) -> Table:
    parameter, entries = parameter_of(words.state), _entries(words)
    head, side = ("basic", "value") if parameter.rhs else ("nonbasic", words.cost_entry)
    names = [Cell((head,), Role.HEADER), *(Cell((Name(name),), Role.HEADER) for name in entries)]
    values = [Cell((side,)), *(Cell((Math(affine(each, parameter.name)),)) for each in entries.values())]
    return plain_table([names, values], "l" + "r" * len(entries), [1])


def _reason(words: Wording, point: Breakpoint, direction: int) -> Prose:
    parameter, name = parameter_of(words.state), point.variable
    formula = affine(entry := _entries(words)[name], parameter.name)
    past = say("For ${} {} {}$,", parameter.name, ">" if direction > 0 else "<", exact(point.value))
    if parameter.rhs:
        end = "" if point.pivot else " No pivot in its row can raise it, so the problem is infeasible there."
        return say("{} ${} = {}$ is negative.{}", past, name, formula, end)
    sign = "positive" if direction * entry.slope > 0 else "negative"
    end = "" if point.pivot else " No row limits it, so the problem is unbounded there."
    text = "{} ${}$'s {}, ${}$, is {}, so ${}$ would {} ${}$.{}"
    return say(text, past, name, words.cost_entry, formula, sign, name, words.improve, words.z, end)


def in_the_parameter(words: Wording) -> list[Block]:
    """The value that a tableau is written at and, if it is optimal, the interval in which it stays so and why."""
    state, parameter = words.state, parameter_of(words.state)
    lead = say("At ${} = {}$.", parameter.name, exact(parameter.value))
    if state.problem.integers or not (state.optimal and is_ready(state) and words.concludes):
        text = say("The numbers of this step hold for this value of ${}$.", parameter.name)
        return [Paragraph(text, lead, Role.NOTE)]
    piece = piece_of(state)
    assert piece.objective
    holds = "This basis is optimal for {}, with ${} = {}$."
    said = [say(holds, interval(piece, parameter.name), words.z, affine(piece.objective, parameter.name))]
    said += [_reason(words, point, way) for way in (1, -1) if (point := next_breakpoint(state, way))]
    return [Paragraph(sentences(*said), lead, Role.NOTE), *([_table(words)] if _entries(words) else [])]


def _direction(state: State, move: object) -> int:
    """The side to which a move crosses a breakpoint, or 0 if it is no such pivot."""
    parameter = state.problem.parameter
    if not (parameter and isinstance(move, Pivot) and state.optimal and is_ready(state)):
        return 0
    points = {way: next_breakpoint(state, way) for way in (1, -1)}
    return next((way for way, at in points.items() if at and at.pivot == move and at.value == parameter.value), 0)


def breakpoint_pivot(words: Wording, move: object) -> Paragraph | None:
    """Why a pivot is made at a breakpoint. None for any other move."""
    if not (direction := _direction(words.state, move)):
        return None
    assert isinstance(move, Pivot)
    parameter = parameter_of(words.state)
    past = say("To go {} ${} = {}$,", "above" if direction > 0 else "below", parameter.name, exact(parameter.value))
    if parameter.rhs:
        text = say("{} ${}$ leaves, and by the dual ratio test ${}$ enters.", past, move.leaving, move.entering)
    else:
        text = say("{} ${}$ enters, and by the ratio test ${}$ leaves.", past, move.entering, move.leaving)
    return Paragraph(text + " Both bases are optimal at the breakpoint itself.", "Next:")
