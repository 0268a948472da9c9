"""How a step is shown. A look changes layout, labels and signs, and never a pivot."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from tableau_tui.errors import InputError


@dataclass(frozen=True)
class Style:
    summary: str
    objective: str = "z"
    """Its name, where the author gave none."""
    on_top: bool = True
    rhs_on_left: bool = False
    negated: bool = False
    """The objective row holds z_j - c_j and z, and not c_j - z_j and -z."""
    z_column: bool = False
    cj_zj: bool = False
    """The costs stand above and beside the rows, and a Zj row below them holds z."""


STYLES: Mapping[str, Style] = {
    "standard": Style("-z on top, with the reduced costs."),
    "lecture": Style("Right-hand side on the left (Bertsimas, Tsitsiklis).", rhs_on_left=True),
    "row-zero": Style("z on top, signs turned (Hillier, Taha, Winston).", negated=True, z_column=True),
    "bottom-row": Style("P at the bottom, signs turned (A-level).", "P", on_top=False, negated=True),
    "cj-zj": Style("Cj, Zj and Cj - Zj (management science).", on_top=False, cj_zj=True),
}
VIEWS: Mapping[str, str] = {
    "tableau": "Tableau",
    "dictionary": "Dictionary",
    "revised": "Revised simplex",
    "dual": "Primal and dual",
    "network": "Network",
    "transportation": "Transportation table",
}
SHAPED_VIEWS = ("network", "transportation")
"""The views that fit only problems of their shape, as `fitting.py` decides."""
GENERAL_VIEWS = tuple(name for name in VIEWS if name not in SHAPED_VIEWS)


@dataclass(frozen=True)
class Look:
    view: str = "tableau"
    style: str = "standard"
    decimals: bool = False
    picture: bool = False
    mixed: bool = False
    """Fractions above 1 are written as mixed numbers, such as 1 2/3."""
    slacks: tuple[str, ...] = ()
    """The course's own names for slacks. With none, they are x3, x4, ... or s1, s2, ..."""

    @property
    def is_sheet(self) -> bool:
        """Whether the view is several blocks, and not one table with a cell for each pivot."""
        return self.view in ("revised", "dual", *SHAPED_VIEWS)


def slack_names(text: str) -> tuple[str, ...]:
    """The names in a list such as `r, s, t`. Raises InputError for one that cannot be a slack's."""
    names = tuple(re.findall(r"[^,\s]+", re.sub(r"\.{3}|…", " ", text)))
    for at, name in enumerate(names):
        if not re.fullmatch(r"[^\W\d_]\w{0,19}", name) or name in ("M", "ε"):
            raise InputError(f"{name} cannot be the name of a slack", hint="Write names such as r, s, t or s1, s2.")
        if name in names[:at]:
            raise InputError(f"{name} is given twice as the name of a slack", hint="Give each name once.")
    return names
