"""From statements to a Problem: which comparisons are signs and which are rows, and what the rows are called."""

import unicodedata
from dataclasses import dataclass, replace
from itertools import pairwise

from tableau_tui.formats.characters import unligated
from tableau_tui.formats.limits import (
    MAX_ROWS,
    MAX_VARIABLES,
    TOO_MANY_ROWS,
    TOO_MANY_VARIABLES,
)
from tableau_tui.formats.linear import MIRROR, StatedLimits, Sum, as_linear
from tableau_tui.formats.names import claim, in_order
from tableau_tui.formats.numbers import Exact, quoted, rational
from tableau_tui.formats.text.grammar.expressions import add_within_limits
from tableau_tui.formats.text.grammar.statements import (
    Comparison,
    Declaration,
    Statement,
    VariableList,
    WrittenObjective,
    WrittenSide,
)
from tableau_tui.formats.text.grammar.variables import IMPLIED_LIMITS, DeclaredVariable
from tableau_tui.formats.text.tokens import Token, inner_names
from tableau_tui.lp.problem import ZERO, Parameter, Problem, Relation, Row


@dataclass(frozen=True)
class WrittenRow:
    """A row as `difference  relation  0`. `variable` is set if it compares one bare variable with a number."""

    label: str
    suffix: str
    difference: Sum[Exact]
    relation: Relation
    variable: Token | None
    far: Exact | None = None


class ProblemBuilder:
    """A problem that is being read. It refuses to grow past the limits on size."""

    def __init__(self, objective: WrittenObjective) -> None:
        self.objective = objective
        self.variables: dict[str, DeclaredVariable] = {}
        self.rows: list[WrittenRow] = []
        self.comparisons: list[Comparison] = []
        self.listed: dict[str, None] = {}
        self._limits = StatedLimits()
        """Those of the parameter."""
        self.in_rhs: Token | None = None
        """The parameter's first place in a right-hand side."""
        self._labels: dict[str, Token] = {}
        self._add_variables(objective.side.tokens)

    def add(self, statement: Statement) -> None:
        if isinstance(statement, VariableList):
            self._add_variables(statement.variables)
            self.listed |= dict.fromkeys(token.text for token in statement.variables if not token.is_parameter)
        elif isinstance(statement, Declaration) and statement.variable.is_parameter:
            self._declare_parameter(statement)
        elif isinstance(statement, Declaration):
            self._add_variables([statement.variable])
            self.variables[statement.variable.text].declare(statement)
        else:
            self._add_comparison(statement)

    def _declare_parameter(self, said: Declaration) -> None:
        at = said.variable
        if said.quality in ("integer", "binary"):
            raise at.error(f"the parameter {at.text} cannot be {said.quality}", "It takes every value in its range.")
        self._limits.tighten(*IMPLIED_LIMITS.get(said.quality, (said.lower, said.upper)))
        lower, upper = self._limits.lower, self._limits.upper
        if lower is not None and upper is not None and lower > upper:
            raise at.error(f"the limits of {at.text} leave it no value", "Put the lower limit first.")

    def _limits_parameter(self, statement: Comparison) -> bool:
        """Take in a comparison of the parameter alone with numbers, such as `0 <= t <= 5`. False for any other."""
        sides = statement.sides
        others = [side for side in sides if not side.value.is_number]
        if statement.label or len(others) != 1 or others[0].value.terms or len(others[0].tokens) > 1:
            return False
        for (left, right), relation in zip(pairwise(sides), statement.relations, strict=True):
            limits = StatedLimits()
            if left is others[0]:
                limits.limit(relation, right.value.constant)
            elif right is others[0]:
                limits.limit(MIRROR[relation], left.value.constant)
            self._declare_parameter(Declaration(others[0].tokens[0], "", limits.lower, limits.upper))
        return True

    def _add_comparison(self, statement: Comparison) -> None:
        if self._limits_parameter(statement):
            return
        self.comparisons.append(statement)
        label = self._claim(statement.label) if statement.label else ""
        for side in statement.sides:
            self._add_variables(side.tokens)
        for index, (left, right) in enumerate(pairwise(statement.sides)):
            self._compare(left, statement.relations[index], right, label, _suffix(statement, index))
        if statement.far is not None:
            self.rows[-1] = replace(self.rows[-1], far=statement.far)

    def _add_variables(self, tokens: list[Token]) -> None:
        for token in tokens:
            if token.kind == "terms":
                self._add_variables(list(inner_names(token, self.variables.keys())))
            elif token.kind == "name" and token.text not in self.variables and not token.is_parameter:
                if len(self.variables) == MAX_VARIABLES:
                    raise token.error(*TOO_MANY_VARIABLES)
                self.variables[token.text] = DeclaredVariable(token)

    def _claim(self, label: Token) -> str:
        name = _label_text(label)
        owner = self._labels.setdefault(name, label)
        if owner != label:
            cause = f"the row on line {owner.place().line} is named {quoted(name)} already"
            raise label.error(cause, "Give each row a name of its own.")
        return name

    def _compare(self, left: WrittenSide, relation: Relation, right: WrittenSide, label: str, suffix: str) -> None:
        at = left.tokens[0]
        if right.value.terms and not left.value.terms:
            left, relation, right = right, MIRROR[relation], left
        variable = left.variable if right.value.is_number else None
        limit = right.value.constant
        if variable and not label and ((relation == ">=" and limit <= 0) or (relation == "<=" and limit == 0)):
            sign = Declaration(variable, lower=limit) if relation == ">=" else Declaration(variable, upper=0)
            self.variables[variable.text].declare(sign)
            return
        if len(self.rows) == MAX_ROWS:
            raise at.error(*TOO_MANY_ROWS)
        difference = Sum(dict(left.value.terms), left.value.constant, dict(left.value.rates))
        add_within_limits(difference, right.value, -1, at)
        self._refuse_parameter(difference, [*left.tokens, *right.tokens])
        self.rows.append(WrittenRow(label, suffix, difference, relation, variable))

    def _refuse_parameter(self, difference: Sum[Exact], tokens: list[Token]) -> None:
        """Refuse a parameter in a row's coefficient, and note one in a right-hand side."""
        if not any(difference.rates.values()):
            return
        at = next(token for token in tokens if token.is_parameter)
        if held := [name for name, rate in difference.rates.items() if name and rate]:
            cause = f"the parameter {at.text} stands in the coefficient of {quoted(held[0])} in a row"
            raise at.error(cause, "A parameter may stand in the costs or in the right-hand sides.")
        self.in_rhs = self.in_rhs or at

    def problem(self, title: str) -> Problem:
        """The problem. With a parameter, its numbers are those at the allowed value that is nearest to 0."""
        problem, name = self._at_zero(title), self.objective.side.tokens[0].source.parameter
        if not name:
            return problem
        rates = dict(self.objective.side.value.rates)
        constant = rational(rates.pop("", 0))
        rows = zip(problem.rows, self.rows, strict=True)
        rhs = as_linear({row.name: -written.difference.rates.get("", 0) for row, written in rows})
        lower, upper = (None if end is None else rational(end) for end in (self._limits.lower, self._limits.upper))
        parameter = Parameter(name, lower, upper, ZERO, as_linear(rates), rhs, constant)
        nearest = lower if lower is not None and lower > 0 else upper if upper is not None and upper < 0 else ZERO
        return replace(problem, parameter=parameter).at(nearest)

    def _at_zero(self, title: str) -> Problem:
        objective = self.objective
        return Problem(
            sense=objective.sense,
            objective=as_linear(objective.side.value.terms),
            variables=tuple(
                self.variables[name].variable() for name in self.listed | dict.fromkeys(in_order(self.variables))
            ),
            rows=tuple(
                Row(
                    name,
                    as_linear(row.difference.terms),
                    row.relation,
                    rational(-row.difference.constant),
                    None if row.far is None else rational(row.far),
                )
                for name, row in zip(self._row_names(), self.rows, strict=True)
            ),
            constant=rational(objective.side.value.constant),
            objective_name=_label_text(objective.name) if objective.name else "",
            title=title,
        )

    def _row_names(self) -> list[str]:
        taken = set(self._labels)
        return [
            (claim(row.label + row.suffix, taken) if row.suffix else row.label) if row.label else claim(f"c{at}", taken)
            for at, row in enumerate(self.rows, start=1)
        ]


def _label_text(label: Token) -> str:
    is_spelled = label.is_quoted or "{" in label.written or " " in label.text
    return label.text if is_spelled else unicodedata.normalize("NFC", unligated(label.written))


def _suffix(comparison: Comparison, index: int) -> str:
    suffix = f"_{comparison.listed.text}" if comparison.listed else ""
    if len(comparison.relations) == 1:
        return suffix
    return suffix + ("_lo" if (comparison.relations[0] == "<=") == (index == 0) else "_hi")
