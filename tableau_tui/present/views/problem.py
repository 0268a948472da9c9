"""The problem as it was understood."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from sympy import Rational

from tableau_tui.document.blocks import Block, Formulas, Heading, Math, Name, Paragraph, Role, Spans
from tableau_tui.document.prose import AuthorText, InlineMath
from tableau_tui.formats.reading import NotRead
from tableau_tui.lp.problem import ZERO, Parameter, Problem, Row, Variable
from tableau_tui.present.notation import counted, exact, in_order, linear, term
from tableau_tui.present.views.cells import row_label, separated
from tableau_tui.present.wording import objective_name

_LONGEST_BRIEF = 150


def title_blocks(title: str) -> list[Block]:
    return [Heading(AuthorText(title), 1)] if title else []


def problem_formulas(problem: Problem) -> Formulas:
    parameter = problem.parameter
    problem = problem.at(ZERO) if parameter else problem
    objective = linear(in_order(problem.objective, problem.names), problem.constant)
    if parameter and (parameter.costs or parameter.constant):
        objective = _parametric_objective(problem, parameter)
    sense = "maximize " if problem.sense == "max" else "minimize "
    lines: list[tuple[str, Spans]] = [("", (sense, Name(objective_name(problem)), Math(" = "), *objective))]
    if problem.rows or problem.variables:
        lines.append(("", ("subject to",)))
    place = {name: at for at, name in enumerate(problem.names)}
    lines += [(row_label(row.name), row_spans(row, place, parameter)) for row in problem.rows]
    lines += [("  ", spans) for spans in _declarations(problem)]
    if parameter:
        before, after = _limits(Variable(parameter.name, parameter.lower, parameter.upper))
        limits = (after,) * isinstance(after, Math)
        lines.append(("  ", ("parameter ", *[Math(before)] * bool(before), Name(parameter.name), *limits)))
    return Formulas(lines)


def _with_rate(constant: Rational, rate: Rational, parameter: Parameter) -> Spans:
    return linear({parameter.name: rate}, constant, constant_first=True)


def _parametric_objective(problem: Problem, parameter: Parameter) -> Spans:
    """An objective such as `(3 + t)x + 5y`, from the problem at 0."""
    spans: list[str] = []
    for name in (*problem.names, ""):
        cost = problem.objective.get(name, ZERO) if name else problem.constant
        rate = parameter.costs.get(name, ZERO) if name else parameter.constant
        gap = [Math(" ")] * bool(spans)
        if rate and not (cost and name):
            spans += [*gap, *term(cost, "", first=not spans)] if cost else []
            spans += [*[Math(" ")] * bool(spans), *term(rate, parameter.name, first=not spans)]
            spans += [Math(" "), Name(name)] * bool(name)
        elif rate:
            opening = Math(" + (" if spans else "(")
            spans += [opening, *_with_rate(cost, rate, parameter), Math(")"), Name(name)]
        elif cost:
            spans += [*gap, *term(cost, name, first=not spans)]
    return tuple(spans)


def not_read_blocks(not_read: Sequence[NotRead], title: str = "") -> list[Block]:
    """All that was left out, line by line, but for a title that is shown as the title."""
    lines = groupby(_besides(title, not_read), lambda each: each.line)
    listed = [("", (f"  line {line}: {_in_quotes(list(parts))}",)) for line, parts in lines]
    return [Formulas([("", ("Not read:",)), *listed])] if listed else []


def not_read_in_brief(not_read: Sequence[NotRead], where: str, title: str = "") -> list[Paragraph]:
    """One paragraph of what was left out. If that would be long, it gives the count and `where` to see them."""
    parts = _besides(title, not_read)
    text = _in_quotes(parts)
    if len(text) > _LONGEST_BRIEF:
        text = f"text on {counted(len({each.line for each in parts}), 'line')}; {where} shows it."
    return [Paragraph(text, "Not read:", Role.QUIET)] if parts else []


def _besides(title: str, not_read: Sequence[NotRead]) -> list[NotRead]:
    return [each for each in not_read if each.text.split() != title.split()]


def _in_quotes(parts: Sequence[NotRead]) -> str:
    return ", ".join(f"“{each.text}”" for each in parts)


def row_spans(row: Row, place: dict[str, int], parameter: Parameter | None = None) -> Spans:
    left = linear(in_order(row.coefficients, sorted(row.coefficients, key=place.__getitem__)))
    if parameter and row.name in parameter.rhs:
        return *left, Math(f" {row.relation} "), *_with_rate(row.rhs, parameter.rhs[row.name], parameter)
    if row.far is not None and row.lower is not None and row.upper is not None:
        return Math(f"{exact(row.lower)} <= "), *left, Math(f" <= {exact(row.upper)}")
    return *left, Math(f" {row.relation} {exact(row.rhs)}")


def row_text(row: Row, problem: Problem) -> str:
    return InlineMath("".join(row_spans(row, {name: at for at, name in enumerate(problem.names)})))


def range_names(problem: Problem) -> list[str]:
    """The names of the rows that have both a lower and an upper limit."""
    return [row.name for row in problem.rows if row.relation != "=" and row.far is not None]


def _declarations(problem: Problem) -> list[Spans]:
    """The variables' limits, with those that have the same limits on one line."""
    groups: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for variable in problem.variables:
        groups[("", " binary") if _is_binary(variable) else _limits(variable)].append(variable.name)
    for variable in problem.variables:
        if variable.integer and not _is_binary(variable):
            groups["", " integer"].append(variable.name)
    return [
        (*([Math(before)] if before else []), *separated((Name(name),) for name in names), after)
        for (before, after), names in groups.items()
    ]


def _is_binary(variable: Variable) -> bool:
    return variable.integer and variable.lower == 0 and variable.upper == 1


def _limits(variable: Variable) -> tuple[str, str]:
    if variable.upper is not None:
        return "" if variable.lower is None else f"{exact(variable.lower)} <= ", Math(f" <= {exact(variable.upper)}")
    return "", " free" if variable.lower is None else Math(f" >= {exact(variable.lower)}")
