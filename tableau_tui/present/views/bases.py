"""Every basis of a problem as a table, and what they show together."""

from collections.abc import Iterable, Iterator

from tableau_tui.analysis.bases import STATUSES, AllBases, Basis
from tableau_tui.document.blocks import Block, Cell, Heading, Math, Name, Paragraph, Role
from tableau_tui.document.prose import InlineMath, say
from tableau_tui.lp.forms import slack_form
from tableau_tui.lp.problem import Problem
from tableau_tui.present.notation import assignments, brief, counted, equals, exact, listing, maths, verb
from tableau_tui.present.views.cells import headed_table, separated
from tableau_tui.present.views.problem import problem_formulas, title_blocks
from tableau_tui.present.wording import extreme_of, objective_name

_ROLES = {"singular": Role.QUIET, "optimal": Role.GOOD}
_MEANINGS = {
    "singular": "The columns are linearly dependent, so they are no basis and fix no point.",
    "infeasible": "A basic variable is negative.",
    "feasible": "Every basic variable is above 0, and the point is not optimal.",
    "degenerate": "No basic variable is negative, at least one is 0, and the point is not optimal.",
    "optimal": "The point is feasible, and no feasible point is better.",
}


def basis_label(basis: Basis, problem: Problem) -> str:
    """One line, such as `x1, x2: optimal, z = 7`."""
    value = [] if basis.objective is None else [equals(objective_name(problem), brief(basis.objective))]
    return f"{', '.join(basis.variables) or 'no variables'}: {', '.join([_status(basis), *value])}"


def bases_document(survey: AllBases) -> Iterator[Block]:
    problem = survey.form.problem
    yield from title_blocks(problem.title)
    yield Heading("Slack form", given=True)
    yield problem_formulas(slack_form(problem))
    yield Heading("Bases")
    if survey.contradicting:
        text = "${}$ contradicts the other equations, so no choice of columns solves them all."
        yield Paragraph(say(text, survey.contradicting[0]), "Infeasible.", Role.BAD)
        return
    yield Paragraph(_choices(survey))
    yield headed_table(
        ("basis", "values", InlineMath(objective_name(problem)), "status"), map(_row, survey.bases), "llrl"
    )
    yield Heading("Summary")
    for status in STATUSES:
        if count := survey.count(status):
            yield Paragraph(_MEANINGS[status], f"{count:,} {status}.", _ROLES.get(status, Role.PLAIN))
    yield from _remarks(survey)
    yield _verdict(survey)


def _choices(survey: AllBases) -> str:
    follow = verb(maths(survey.redundant), "follows from the other equations and is", "follow from the rest and are")
    return (follow + " left out. " if survey.redundant else "") + (
        f"A basis has one column for each independent equation, here {survey.rank:,} of "
        f"{len(survey.form.columns):,}, which gives {counted(len(survey.bases), 'choice')}. "
        "Variables outside the basis are 0."
    )


def _status(basis: Basis) -> str:
    if basis.status == "optimal" and basis.degenerate:
        return "optimal (degenerate)" if basis.proves_optimal else "optimal (degenerate, not proved)"
    return say("{} (ray along ${}$)", basis.status, basis.unbounded_along) if basis.unbounded_along else basis.status


def _row(basis: Basis) -> list[Cell]:
    role = _ROLES.get(basis.status, Role.PLAIN)
    return [
        Cell(separated((Name(name),) for name in basis.variables) or ("none",)),
        Cell(separated((Math(exact(value)),) for value in (basis.values or {}).values())),
        Cell(() if basis.objective is None else (Math(exact(basis.objective)),)),
        Cell((_status(basis),), role),
    ]


def _count_points(bases: Iterable[Basis]) -> int:
    return len({frozenset(item for item in (basis.values or {}).items() if item[1]) for basis in bases})


def _remarks(survey: AllBases) -> Iterator[Paragraph]:
    feasible = [basis for basis in survey.bases if basis.feasible]
    if (points := _count_points(feasible)) < len(feasible):
        yield Paragraph(
            f"The {len(feasible):,} bases with no negative variable give only {counted(points, 'point')}: "
            "degenerate bases can share one."
        )
    if any(basis.status == "optimal" and not basis.proves_optimal for basis in feasible):
        yield Paragraph(
            '"Not proved" marks a basis whose point is optimal although a reduced cost still promises an improvement. '
            "The ratio test gives that column a step of length 0. Another basis of the same point does prove it."
        )


def _verdict(survey: AllBases) -> Paragraph:
    problem = survey.form.problem
    z, extreme = objective_name(problem), extreme_of(problem.sense)
    if survey.optimum is not None:
        best = [basis for basis in survey.bases if basis.status == "optimal"]
        point = listing(assignments(survey.point(best[0]) or {}))
        where = ", at " + point if point else ""
        if others := _count_points(best) - 1:
            where += f", and at {counted(others, 'other basic point')}"
        return Paragraph(say("The {} is ${} = {}${}.", extreme, z, exact(survey.optimum), where), "Optimal.", Role.GOOD)
    if survey.status == "infeasible":
        return Paragraph("No basis is feasible, so no point meets every constraint.", "Infeasible.", Role.BAD)
    text = say("${}$ has no {}, so no basis is optimal. ", z, extreme)
    text += say("Where a ray is marked, that variable improves ${}$ as it rises, and no row limits it.", z)
    return Paragraph(text, "Unbounded.", Role.GOOD)
