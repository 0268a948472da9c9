"""Newton's method for the central path: `Ax = b`, `Aᵀy + s = c`, and every `x_j s_j = μ`.

A problem that has no central path is embedded in its homogeneous self-dual form, which always has one. There b and c
are multiplied by a variable τ, and κ = by - cx is its partner. If the problem has no optimum, τ tends to 0.
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import compress
from operator import lt

from tableau_tui.interior.decimals import NIL, UNIT, Matrix, Vector, cholesky, dot, moved, precision, solve_factored
from tableau_tui.interior.equations import DecimalForm

_TO_THE_BOUNDARY = Decimal("0.95")
_LEAST_PRODUCT = Decimal("0.05")
"""No product x_j s_j may fall below this part of their mean, which keeps the iterates near the path."""
_SHORTER = Decimal("0.8")
_CENTRED = Decimal("1e-6")
_VANISHED = Decimal("1e-15")
"""A variable that has shrunk so much before the equations are met is taken to have no room above 0."""
_MOST_STEPS = 40
SHORTEST_STEP = Decimal("1e-12")


@dataclass(frozen=True)
class PrimalDual:
    """The columns x, the prices y and the reduced costs s, or a direction for all three."""

    x: Vector
    y: Vector
    s: Vector
    tau: Decimal = UNIT
    kappa: Decimal = NIL
    """It is 0 unless the problem is embedded."""

    @property
    def products(self) -> list[Decimal]:
        products = [x * s for x, s in zip(self.x, self.s, strict=True)]
        return [*products, self.tau * self.kappa] if self.kappa else products

    @property
    def mean(self) -> Decimal:
        products = self.products
        return sum(products, NIL) / max(len(products), 1)

    def plus(self, length: Decimal, way: "PrimalDual") -> "PrimalDual":
        x, y, s = moved(self.x, length, way.x), moved(self.y, length, way.y), moved(self.s, length, way.s)
        return PrimalDual(x, y, s, self.tau + length * way.tau, self.kappa + length * way.kappa)


def _normal_matrix(rows: Matrix, weights: Vector) -> Matrix:
    """The lower half of `A W Aᵀ`. Most of an iteration's time goes here, so each row's zeros are passed over."""
    lower = []
    for place, row in enumerate(rows):
        used = [bool(entry) for entry in row]
        weighted = [weight * entry for weight, entry in compress(zip(weights, row, strict=False), used)]
        lower.append([dot(weighted, compress(other, used)) for other in rows[: place + 1]])
    return lower


def direction(equations: DecimalForm, at: PrimalDual, target: Decimal) -> PrimalDual:
    """Newton's step towards the point of the central path at which every product is `target`."""
    rows, columns, b, c = equations.rows, equations.by_column, equations.rhs, equations.costs
    weights = [x / s for x, s in zip(at.x, at.s, strict=True)]
    factor = cholesky(_normal_matrix(rows, weights))

    def solved(primal: Vector, dual: Vector, products: Vector, tau: Decimal) -> PrimalDual:
        """The solution of `A dx = primal`, `Aᵀdy + ds = dual` and `s dx + x ds = products`."""
        own = [product / s for product, s in zip(products, at.s, strict=True)]
        rest = moved(own, -UNIT, [weight * entry for weight, entry in zip(weights, dual, strict=True)])
        dy = solve_factored(factor, [entry - dot(rest, row) for entry, row in zip(primal, rows, strict=True)])
        ds = [entry - dot(dy, column) for entry, column in zip(dual, columns, strict=True)]
        dx = [entry - weight * rate for entry, weight, rate in zip(own, weights, ds, strict=True)]
        return PrimalDual(dx, dy, ds, tau)

    # The embedding lets the errors in the equations fall just as fast as the products do.
    part = 1 - target / at.mean if at.kappa else UNIT
    way = solved(
        [part * (at.tau * row[-1] - dot(at.x, row)) for row in rows],
        [part * (at.tau * cost - dot(at.y, column) - s) for cost, column, s in zip(c, columns, at.s, strict=True)],
        [target - x * s for x, s in zip(at.x, at.s, strict=True)],
        NIL,
    )
    if not at.kappa:
        return way

    def error(each: PrimalDual) -> Decimal:
        return each.kappa + dot(c, each.x) - dot(b, each.y)

    way = replace(way, kappa=target / at.tau - at.kappa)
    with_tau = replace(solved(b, c, [NIL] * len(c), UNIT), kappa=-at.kappa / at.tau)
    return way.plus(-(part * error(at) + error(way)) / error(with_tau), with_tau) if error(with_tau) else way


def _inside(values: Vector, rates: Vector) -> Decimal:
    """The whole step, or as much of it as keeps every value well above 0."""
    limits = (-_TO_THE_BOUNDARY * value / rate for value, rate in zip(values, rates, strict=True) if rate < 0)
    return min([UNIT, *limits])


def step_length(at: PrimalDual, way: PrimalDual) -> Decimal:
    """How much of a step keeps the iterate strictly inside and near the path."""
    length = _inside([*at.x, *at.s, at.tau, at.kappa], [*way.x, *way.s, way.tau, way.kappa])
    while length > SHORTEST_STEP and min((after := at.plus(length, way)).products) < _LEAST_PRODUCT * after.mean:
        length *= _SHORTER
    return length


def centred(
    equations: DecimalForm, at: PrimalDual, mu: Decimal, *, any_inside: bool = False
) -> tuple[PrimalDual | None, int]:
    """The point of the central path for this μ, or None if none is found, and the number of Newton steps made.

    With `any_inside`, the first point whose x meets the equations will do.
    """
    primal_met = dual_met = False
    floor = [_VANISHED * value for value in (*at.x, *at.s)]
    for count in range(1, _MOST_STEPS + 1):
        way = direction(equations, at, mu)
        primal, dual = _inside(at.x, way.x), _inside(at.s, way.s)
        at = PrimalDual(moved(at.x, primal, way.x), moved(at.y, dual, way.y), moved(at.s, dual, way.s))
        # The equations are linear, so one whole step meets them for good.
        primal_met, dual_met = primal_met or primal == 1, dual_met or dual == 1
        if primal_met and (any_inside or (dual_met and all(abs(each / mu - 1) < _CENTRED for each in at.products))):
            return at, count
        vanished = not (primal_met and dual_met) and any(map(lt, (*at.x, *at.s), floor))
        if vanished or min(primal, dual) < SHORTEST_STEP:
            break
    return None, count


def guess(equations: DecimalForm) -> PrimalDual:
    """Positive columns of about the sizes that the rows allow, and a round μ of about the size of the objective."""
    sizes = [
        min((abs(b / entry) for b, entry in zip(equations.rhs, column, strict=True) if b and entry), default=NIL)
        for column in equations.by_column
    ]
    x = [size or max(sizes) or UNIT for size in sizes]
    largest = max((abs(cost) * size for cost, size in zip(equations.costs, x, strict=True)), default=NIL)
    with precision(1):
        mu = largest / 2 or UNIT
    return PrimalDual(x, [NIL] * len(equations.rows), [mu / size for size in x])
