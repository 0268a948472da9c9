"""The words on the lines, faces and corners of a region."""

import re
from collections.abc import Iterable
from weakref import WeakKeyDictionary

from sympy import Rational

from tableau_tui.analysis.geometry.polytope import Vector
from tableau_tui.analysis.geometry.region import Boundary, Region
from tableau_tui.document.picture import Label, Point
from tableau_tui.document.prose import InlineMath, joined, say
from tableau_tui.lp.bounded_form import with_bound_rows
from tableau_tui.lp.problem import ONE, Linear
from tableau_tui.lp.standard_form import StandardForm
from tableau_tui.present import notation
from tableau_tui.present.pictures.scene import Placer, Scene

MOST_CORNERS = 12
"""With more corners than this, only the present one and the next are labelled."""
_MOST_NAMES = 3
_constraints: WeakKeyDictionary[Region, dict[tuple[str, bool], tuple[str, str]]] = WeakKeyDictionary()


def boundary_label(scene: Scene, boundaries: list[Boundary], spots: tuple[Point, ...], side: str = "") -> Label:
    """The constraint of a line or face, and the variables that are 0 on it. `side` is an arrow to where it holds."""
    side = InlineMath(side)
    names = [boundary.name for boundary in boundaries if not boundary.equation]
    role = scene.role_of(*names)
    added = [name for name in names if name in scene.added]
    a_cut_alone = len(boundaries) == len(added) == 1 and scene.added[added[0]] in scene.state.form.row_names
    if added and not a_cut_alone:
        own = [name for name in names if name not in added]
        both = InlineMath(", ".join(map(scene.name_of, [*own[:1], *added][-2:])))
        return Label(both, spots, role, shorter=(InlineMath(scene.added[added[-1]]),))
    first = next((boundary for boundary in boundaries if boundary.equation), boundaries[0])
    known = _constraints.setdefault(scene.region, {})
    if (key := (first.name, first.equation)) not in known:
        known[key] = _constraint(with_bound_rows(scene.state.form), first)
    name, constraint = known[key]
    text = joined(" ", filter(None, [say("${}$: {}", name, constraint) if name else constraint, side]))
    if first.equation or not scene.names_slacks:
        return Label(text, spots, role, shorter=(_tight(constraint), name))
    zero = InlineMath("=".join([*names[:_MOST_NAMES], "0"]))
    shortest = InlineMath(f"{names[0]}≥0{side}") if side else zero
    if len(names) == 1 and constraint == f"{names[0]} ≥ 0":
        return Label(text, spots, role, shorter=(shortest,))
    named = [joined(" ", filter(None, [name, say("(${}$)", zero), side]))] if name else []
    return Label(text, spots, role, detail=say("(${}$)", zero), shorter=(_tight(constraint + side), *named, shortest))


def corner_labels(scene: Scene, corners: Iterable[Vector], place: Placer) -> list[Label]:
    few = len(scene.region.vertices) <= MOST_CORNERS
    shown = [corner for corner in corners if few or corner in (scene.here, scene.target)]
    return [Label(scene.written(corner), (place(corner),), outside=True) for corner in shown]


def _tight(formula: str) -> str:
    """A formula with no spaces around its signs."""
    return InlineMath(re.sub(" ([-+≤≥=]) ", r"\1", formula))


def _constraint(form: StandardForm, boundary: Boundary) -> tuple[str, str]:
    """The name of a boundary's row, if it has one, and its constraint in the author's variables."""
    if boundary.equation:
        row = next(row for row in form.problem.rows if row.name == boundary.name)
        return row.name, _written(row.coefficients, "=", row.rhs)
    for variable, substitution in form.substitutions.items():
        if sign := substitution.parts.get(boundary.name):
            return "", _written({variable: ONE}, "≥" if sign > 0 else "≤", substitution.offset)
    equation = next(equation for equation in form.equations if equation.slack == boundary.name)
    relation = "≤" if equation.coefficients[boundary.name] > 0 else "≥"
    coefficients, rhs = {}, equation.rhs
    for variable, substitution in form.substitutions.items():
        column, sign = next(iter(substitution.parts.items()))
        if entry := equation.coefficients.get(column):
            coefficients[variable] = entry * sign
            rhs += entry * sign * substitution.offset
    return equation.row or "", _written(coefficients, relation, rhs)


def _written(coefficients: Linear, relation: str, rhs: Rational) -> str:
    terms = "".join(notation.linear(coefficients, write=notation.brief))
    return InlineMath(f"{terms} {relation} {notation.brief(rhs)}")
