"""The check of a point as a Document: the verdict, and then the argument as a textbook sets it out."""

from collections.abc import Iterator

from tableau_tui.analysis.point_check import Activity, Improvement, PointCheck
from tableau_tui.analysis.slackness import DualCondition, slackness
from tableau_tui.document.blocks import Block, Cell, Formulas, Heading, Math, Name, Paragraph, Role, Spans, Table
from tableau_tui.document.prose import joined, say, sentences
from tableau_tui.lp.problem import Linear, Row, dot, unused
from tableau_tui.present.notation import counted, exact, in_order, limited, linear, listing, maths, verb
from tableau_tui.present.questions.point_pictures import point_picture
from tableau_tui.present.views.cells import headed_table, row_label
from tableau_tui.present.wording import extreme_of, objective_name


def point_section(found: PointCheck, *, picture: bool = False) -> Iterator[Block]:
    yield Heading("The point")
    yield _verdict(found)
    yield from point_picture(found) if picture else ()
    yield Heading("Is it feasible?")
    yield from _feasibility(found)
    if not found.feasible:
        return
    yield Heading("Is it a vertex of the relaxation?" if found.problem.integers else "Is it a vertex?")
    yield _vertex(found)
    yield Heading("Is it optimal?")
    if found.problem.integers and found.duals is None:
        yield _search(found)
    else:
        yield from _slackness(found)
    if found.improvement:
        yield from _improvement(found, found.improvement)


def point_questions(found: PointCheck) -> Iterator[Block]:
    """The point and the questions for a student's edition. They are the same whatever the answers are."""
    yield from (Heading("The point", given=True), Paragraph(say("Test the point {}.", _tuple(found.point))))
    vertex = "Is it a vertex of the relaxation?" if found.problem.integers else "Is it a vertex?"
    yield from map(Heading, ("Is it feasible?", vertex, "Is it optimal?"))


def _tuple(values: Linear) -> str:
    """Such as `(x1, x2) = (2, 6)`."""
    template = "${} = {}$" if len(values) == 1 else "$({}) = ({})$"
    return say(template, ", ".join(values), ", ".join(map(exact, values.values())))


def _verdict(found: PointCheck) -> Paragraph:
    if not found.feasible:
        text = say("{} breaks {}.", _tuple(found.point), listing([_broken(each) for each in found.violated]))
        return Paragraph(text, "Not feasible.", Role.BAD)
    kind = "a degenerate vertex" if found.degenerate else "a vertex" if found.vertex else "not a vertex"
    kind += " of the relaxation" * bool(found.problem.integers)
    z = objective_name(found.problem)
    text = say("{} is feasible, with ${} = {}$. It is {}.", _tuple(found.point), z, exact(found.objective), kind)
    if found.optimal:
        return Paragraph(text, "Optimal.", Role.GOOD)
    return Paragraph(text, "Not known to be optimal." if found.optimal is None else "Not optimal.", Role.NOTE)


def _broken(each: Activity) -> str:
    name, limit = each.of.name, each.passed_limit
    if isinstance(each.of, Row):
        return say("${}$", name)
    if limit is None:
        return say("the rule that ${}$ is whole", name)
    return say("${} {} {}$", name, ">=" if each.value < limit else "<=", exact(limit))


def _feasibility(found: PointCheck) -> Iterator[Block]:
    shown = [each for each in found.variables if each.violated or (each.of.lower, each.of.upper) != (None, None)]
    rows = [
        [
            Cell((Name(each.of.name),) if isinstance(each.of, Row) else ()),
            Cell(limited(linear(in_order(each.coefficients, found.problem.names)), each.of.lower, each.of.upper)),
            Cell((Math(exact(each.value)),)),
            _standing(each),
        ]
        for each in (*found.rows, *shown)
    ]
    if rows:
        yield headed_table(["", "Constraint", "Value", ""], rows, "llrl")
    if found.feasible:
        yield Paragraph(
            "Yes: every constraint holds" + ", and every integer variable is whole" * bool(found.problem.integers) + "."
        )
    else:
        yield Paragraph("No. A point that is not feasible is neither a vertex nor optimal.")


def _standing(each: Activity) -> Cell:
    if (limit := each.passed_limit) is not None:
        side = "too high by " if each.value > limit else "too low by "
        return Cell((side, Math(exact(abs(each.value - limit)))), Role.BAD)
    if each.fractional:
        return Cell(("not whole",), Role.BAD)
    if each.tight:
        return Cell(("tight",), Role.NOTE)
    room = min(abs(each.value - limit) for limit in (each.of.lower, each.of.upper) if limit is not None)
    return Cell(("slack ", Math(exact(room))), Role.QUIET)


def _vertex(found: PointCheck) -> Paragraph:
    size, tight = len(found.variables), len(found.tight)
    needs = f"With {counted(size, 'variable')}, a vertex needs {counted(size, 'independent tight constraint')}."
    has = f"Here {tight or 'none'} {'is' if tight < 2 else 'are'} tight"
    if tight > found.rank:
        has += f", of which {found.rank} {'is' if found.rank == 1 else 'are'} independent"
    more = "More are tight than it needs, so the vertex is degenerate." * found.degenerate
    return Paragraph(sentences("Yes." if found.vertex else "No.", needs, has + ".", more))


def _slackness(found: PointCheck) -> Iterator[Block]:
    """Which duals are 0, the equations for the rest, and the check of their solution."""
    argument = slackness(found)
    opening = "The point is optimal exactly if some dual solution is feasible and complementary to it."
    if found.problem.integers:
        opening = "The point is optimal if it is optimal in the relaxation, which the duals can show."
    yield Paragraph(opening, "Complementary slackness.", Role.HEADER)
    loose = [each.of.name for each in found.rows if not each.tight]
    tight = [each.of.name for each in found.rows if each.tight]
    zeros = say(
        "{} slack, so ${} = 0$.", verb(maths(loose), "has", "have"), " = ".join(argument.names[row] for row in loose)
    )
    rest = listing([say("${}$ for ${}$", argument.names[row], row) for row in tight])
    yield Paragraph(
        sentences(
            "A row with slack has the dual value 0.",
            zeros if loose else "No row has slack.",
            say("The duals to find are {}." if len(tight) > 1 else "The dual to find is {}.", rest) if tight else "",
        )
    )
    if argument.equations:
        usual = all(each.of.lower == 0 and each.of.upper is None for each in found.variables)
        which = "that is positive" if usual else "that is not at a limit"
        put_in = ". With the zeros put in" * bool(loose)
        yield Paragraph(f"The dual constraint of a variable {which} must hold as an equation{put_in}:")
        yield Formulas([(row_label(each.source.of.name), _condition(each)) for each in argument.equations])
    else:
        yield Paragraph("Every variable is at a limit, so no dual constraint has to hold as an equation.")
    duals = argument.duals
    if not argument.solvable:
        yield Paragraph("No dual values satisfy that, so the point is not optimal.")
        return
    if duals is None:
        yield Paragraph("That does not settle the duals. They must also meet these conditions:")
        yield Formulas([(row_label(each.source.of.name), _condition(each)) for each in argument.inequalities])
        yield Paragraph("No choice meets them all, as the direction below proves. So the point is not optimal.")
        return
    if duals:
        lead = "So" if argument.unique else "That does not settle the duals, and one choice that works is enough. Take"
        yield Paragraph(say("{} {}.", lead, _tuple(duals)))
    if argument.inequalities:
        yield Paragraph(
            "Check the rest of the dual: the signs for the tight rows, and the other variables' constraints."
        )
        yield _checks(argument.inequalities, duals)
    if found.optimal:
        z, extreme = objective_name(found.problem), extreme_of(found.problem.sense)
        text = "Every dual condition holds, so the point is optimal: the {} is ${} = {}$."
        yield Paragraph(say(text, extreme, z, exact(found.objective)))
    else:
        failed = [say("${}$", "".join(_condition(each))) for each in argument.inequalities if not each.holds(duals)]
        yield Paragraph(say("{}, so the point is not optimal.", verb(failed, "fails", "fail")))


def _condition(condition: DualCondition) -> Spans:
    return *linear(condition.coefficients), Math(f" {condition.relation} {exact(condition.rhs)}")


def _checks(conditions: list[DualCondition], duals: Linear) -> Table:
    rows = [
        [
            Cell((Name(each.source.of.name),)),
            Cell(_condition(each)),
            Cell((Math(exact(dot(each.coefficients, duals))),)),
            Cell(("holds",), Role.GOOD) if each.holds(duals) else Cell(("fails",), Role.BAD),
        ]
        for each in conditions
    ]
    return headed_table(["For", "Condition", "Value", ""], rows, "llrl")


def _search(found: PointCheck) -> Paragraph:
    search = f"Branch and bound, in {counted(found.nodes, 'node')},"
    if found.optimal:
        result = f"{search} finds no better integer point, so this one is optimal. The proof is that search."
    elif found.optimal is None:
        result = f"{search} reached its cap with no better integer point found. So the question is still open."
    else:
        result = "Branch and bound finds a better integer point, so this one is not optimal."
    return Paragraph(f"The relaxation has better points, so duals cannot settle it. {result}")


def _improvement(found: PointCheck, better: Improvement) -> Iterator[Block]:
    problem, z = found.problem, objective_name(found.problem)
    t, rate = unused("t", {*problem.names, z}), dot(problem.objective, better.direction)
    moves = "rises" if rate > 0 else "falls"
    if better.step is not None:
        end = _tuple({name: value + better.step * better.direction[name] for name, value in found.point.items()})
        there = say("{}, with ${} = {}$", end, z, exact(found.objective + better.step * rate))
        if problem.integers:
            yield Paragraph(say("{}, is feasible.", there), "A better point.", Role.HEADER)
            return
    direction = ", ".join(map(exact, better.direction.values()))
    text = say("Move ${}$ units along $({})$. Then ${}$ {} by ${}$ a unit:", t, direction, z, moves, exact(abs(rate)))
    yield Paragraph(text, "A direction that improves.", Role.HEADER)
    courses = [
        *((name, value, better.direction[name]) for name, value in found.point.items()),
        (z, found.objective, rate),
    ]
    yield Formulas(
        [
            ("  ", (Name(name), Math(" = "), *linear({t: change} if change else {}, start, constant_first=True)))
            for name, start, change in courses
        ]
    )
    if better.step is None:
        text = say(
            "That is feasible for every {}${} >= 0$, so the problem is unbounded.", "whole " * bool(problem.integers), t
        )
    else:
        stops = verb(maths(each.of.name for each in better.blocking), "reaches its limit", "reach their limits")
        text = joined(
            " ",
            [say("That is feasible up to ${} = {}$, where {}.", t, exact(better.step), stops), say("There {}.", there)],
        )
    yield Paragraph(text)
