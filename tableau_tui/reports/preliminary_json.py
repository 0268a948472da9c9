"""The steps before the first tableau as JSON. An iterate's numbers are rounded, and are written as decimals."""

from collections.abc import Sequence

from tableau_tui.simplex.preliminary.protocol import Iterate, Preliminary

_MEASURES = ("objective", "mu", "gap", "volume")
"""What an iterate may have besides its point."""


def preliminaries_json(preliminaries: Sequence[Preliminary]) -> dict[str, object]:
    iterates = [_iterate(each) for each in preliminaries if isinstance(each, Iterate)]
    return {"iterates": iterates} if iterates else {}


def _iterate(iterate: Iterate) -> dict[str, object]:
    measures = {name: getattr(iterate, name, None) for name in _MEASURES}
    return {
        "point": {name: f"{value:f}" for name, value in iterate.point.items()},
        **{name: f"{value:f}" for name, value in measures.items() if value is not None},
    }
