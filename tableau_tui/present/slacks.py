"""The variables that the standard form brings in: slacks, surplus variables, and those that replace the author's."""

from collections.abc import Iterable

from tableau_tui.document.prose import joined, say
from tableau_tui.lp.standard_form import StandardForm
from tableau_tui.present.notation import Write, linear, listing, maths

_PLURALS = {"slack": "slacks", "surplus": "surplus variables"}


def by_kind(form: StandardForm) -> dict[str, list[str]]:
    """The variables under `slack` and under `surplus`. A kind that the form lacks is left out."""
    kinds: dict[str, list[str]] = {"slack": [], "surplus": []}
    for equation in form.equations:
        if equation.slack:
            kinds["slack" if equation.coefficients[equation.slack] > 0 else "surplus"].append(equation.slack)
    return {kind: names for kind, names in kinds.items() if names}


def slack_or_surplus(form: StandardForm, name: str) -> str:
    return "surplus" if name in by_kind(form).get("surplus", ()) else "slack"


def introduced(form: StandardForm, names: Iterable[str]) -> str:
    """Some of these variables with their kinds, such as `slacks x3 and x4 and the surplus x5`, to follow `the`."""
    wanted = set(names)
    groups = {kind: [name for name in group if name in wanted] for kind, group in by_kind(form).items()}
    parts = [
        say("{} {}", _PLURALS[kind] if len(group) > 1 else kind, listing(maths(group)))
        for kind, group in groups.items()
        if group
    ]
    return joined(" and the ", parts)


def substitutions(form: StandardForm, write: Write) -> list[str]:
    """Each replaced variable in its columns, such as `y = y_pos - y_neg`."""
    return [
        say("${} = {}$", name, "".join(linear(each.parts, each.offset, write))) for name, each in form.replaced.items()
    ]
