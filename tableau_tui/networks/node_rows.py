"""Which rows of a problem balance a node, and which way round each is written."""

from collections.abc import Iterable, Sequence

from sympy import Rational

from tableau_tui.errors import InputError
from tableau_tui.lp.problem import Row
from tableau_tui.networks.node_names import Ends

"""A row's relation after both its sides change sign."""


class WrongShape(InputError):
    """The problem is no network, or no transportation problem. Its cause says what does not fit."""

    def __init__(self, template: str, *values: object) -> None:
        """The template has its formulas between `$` signs, so that a document can set them."""
        self.template, self.names = template, tuple(map(str, values))
        super().__init__(template.replace("$", "").format(*self.names))


class NodeRows:
    """Rows in groups that are joined by their variables. A variable in two rows leaves one and enters the other."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.rows: dict[str, Row] = {}
        self.signs: dict[str, int] = {}
        """1 for a row that is written as out - in, and -1 for in - out."""
        self.rows_of: dict[str, list[str]] = {}
        """By variable."""
        self._groups: dict[str, list[str]] = {}
        for row in rows:
            self.add(row)

    def add(self, row: Row) -> None:
        """Raises WrongShape, and changes nothing, if the row cannot be one more node."""
        (first, size), *_ = row.coefficients.items()
        turns: dict[str, tuple[bool, str]] = {}
        for name, coefficient in row.coefficients.items():
            if abs(coefficient) != abs(size):
                template = "in ${}$, ${}$ has the coefficient ${}$ and ${}$ has ${}$, "
                template += "but a node's row only adds and subtracts flows"
                raise WrongShape(template, row.name, first, size, name, coefficient)
            others = self.rows_of.get(name, [])
            if len(others) > 1:
                raise WrongShape(
                    "${}$ is in ${}$, ${}$ and ${}$, but an arc has only two ends", name, *others, row.name
                )
            for other in others:
                same_way = self._leaves(name, other) == (coefficient.p > 0)
                turn, earlier = turns.setdefault(self._groups[other][0], (same_way, name))
                if turn != same_way:
                    template = "however ${}$ is read, ${}$ or ${}$ would leave two nodes or enter two"
                    raise WrongShape(template, row.name, earlier, name)
        # The largest group stays as it is, so that a long problem is read quickly.
        groups = sorted(turns, key=lambda leader: -len(self._groups[leader]))
        turned = bool(groups) and turns[groups[0]][0]
        group = self._groups[groups[0]] if groups else []
        joining = [row.name]
        for leader in groups[1:]:
            if turns[leader][0] != turned:
                self.turn(self._groups[leader])
            joining += self._groups[leader]
        group += joining
        self._groups |= dict.fromkeys(joining, group)
        self.rows[row.name], self.signs[row.name] = row, -1 if turned else 1
        for name in row.coefficients:
            self.rows_of.setdefault(name, []).append(row.name)

    def turn(self, group: Sequence[str]) -> None:
        """Reverse every arc of a group."""
        for name in group:
            self.signs[name] *= -1

    def groups(self) -> list[list[str]]:
        return list({self._groups[name][0]: self._groups[name] for name in self.rows}.values())

    def are_apart(self, variables: Iterable[str]) -> bool:
        """Whether no two of the variables are in one group."""
        leaders = [self._groups[self.rows_of[name][0]][0] for name in variables if name in self.rows_of]
        return len(set(leaders)) == len(leaders)

    def factor(self, row: str) -> Rational:
        """The row is this multiple of what leaves its node less what enters it."""
        return self.signs[row] * abs(next(iter(self.rows[row].coefficients.values())))

    def arcs(self, group: Sequence[str]) -> dict[str, Ends]:
        return {name: self._ends(name) for row in group for name in self.rows[row].coefficients}

    def _ends(self, variable: str) -> Ends:
        by_way = {self._leaves(variable, row): row for row in self.rows_of[variable]}
        return by_way.get(True), by_way.get(False)

    def _leaves(self, variable: str, row: str) -> bool:
        return self.rows[row].coefficients[variable].p * self.signs[row] > 0
