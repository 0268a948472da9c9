"""Exact Gauss-Jordan elimination on sparse equations, which are taken one at a time."""

from collections.abc import Callable, Iterable, Mapping

from sympy import Rational

from tableau_tui.lp.problem import ZERO, Linear

Affine = dict[str | None, Rational]
"""Coefficients by variable, with the constant under None. None of them is 0."""


class Elimination:
    """Some variables in terms of the others, as the equations so far have them.

    >>> equations = Elimination()
    >>> equations.add({"a": Rational(2), "b": Rational(1)}, Rational(6))
    >>> equations.solved
    {'a': {'b': -1/2, None: 3}}
    """

    def __init__(self) -> None:
        self.solved: dict[str, Affine] = {}
        self.consistent = True

    def add(self, coefficients: Linear, rhs: Rational, choose: Callable[[list[str]], str] | None = None) -> None:
        """Solve `coefficients · x = rhs` for the first variable that is left in it, or for the chosen one."""
        zero = self.reduced(coefficients, -rhs)
        if not (names := [name for name in zero if name is not None]):
            self.consistent &= not zero
            return
        lead = choose(names) if choose else names[0]
        found = {lead: {name: -entry / zero[lead] for name, entry in zero.items() if name != lead}}
        self.solved |= {
            name: _substituted(value.items(), found) for name, value in self.solved.items() if lead in value
        }
        self.solved |= found

    def reduced(self, coefficients: Linear, constant: Rational = ZERO) -> Affine:
        """An expression in the variables that are not solved for."""
        return _substituted([*coefficients.items(), (None, constant)], self.solved)


def _substituted(terms: Iterable[tuple[str | None, Rational]], solved: Mapping[str, Affine]) -> Affine:
    total: Affine = {}
    replaced = []
    for name, coefficient in terms:
        if name is not None and name in solved:
            replaced.append((coefficient, solved[name]))
        else:
            total[name] = coefficient
    for coefficient, value in replaced:
        for name, entry in value.items():
            total[name] = total.get(name, ZERO) + coefficient * entry
    return {name: entry for name, entry in total.items() if entry}
