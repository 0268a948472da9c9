"""Warnings: the text has one reading, but its author may well have meant something else."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache

from tableau_tui.errors import Notice
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.text.cleanup.labels import DASH_HINT
from tableau_tui.formats.text.grammar.ambiguities import only_declared
from tableau_tui.formats.text.grammar.assembly import ProblemBuilder
from tableau_tui.formats.text.grammar.statements import Comparison
from tableau_tui.formats.text.parameter import USUAL_LETTERS, declaring
from tableau_tui.formats.text.scanner import plain_name, written_out
from tableau_tui.formats.text.tokens import Token

_LOOKALIKES = str.maketrans("аеорсухοχ", "aeopcyxox")
_LONGEST_PRODUCT = 24
_NAMES_SHOWN = 6


def find_warnings(builder: ProblemBuilder, earlier: Iterable[Notice]) -> tuple[Notice, ...]:
    """Every warning, with those that the reading gave, in the order of the text."""
    checks = (
        _undeclared,
        _lookalikes,
        _products,
        _negative_limits,
        _zero_limits,
        _unused,
        _lone_objective,
        _lists,
        _leading_plus,
        _lone_names,
        _strict_on_integers,
    )
    notices = [notice for check in checks for notice in check(builder)]
    notices += earlier
    places = {notice.place for notice in notices}
    notices += [notice for notice in _bullets(builder) if notice.place not in places]
    return tuple(sorted(notices, key=lambda notice: (notice.place.line, notice.place.column)))


def _undeclared(builder: ProblemBuilder) -> Iterator[Notice]:
    if not any(declared.lower == 0 and declared.upper != 1 for declared in builder.variables.values()):
        return
    floored = {
        row.variable.text
        for row in builder.rows
        if row.variable and row.relation != "<=" and row.difference.constant <= 0
    }
    silent = [each.first for name, each in builder.variables.items() if not each.has_sign and name not in floored]
    if silent:
        names = ", ".join(quoted(token.text) for token in silent[:_NAMES_SHOWN])
        names += ", ..." if len(silent) > _NAMES_SHOWN else ""
        yield silent[0].warning(
            f"some variables are declared >= 0, but not {names}; all are taken to be >= 0",
            'Add the rest to the declaration, or write "free" after those that may be negative.',
        )


def lookalikes(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name that looks like an earlier one, with that one."""
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(name.casefold().translate(_LOOKALIKES), name)) != name:
            yield name, other


def products(names: Collection[str]) -> Iterator[tuple[str, int]]:
    """Each name that is two others run together, with the length of the first."""

    @cache
    def cuts(start: str) -> tuple[int, ...]:
        """The lengths of the names with which this opens. Most names share all but their last letters with another."""
        return (*cuts(start[:-1]), *[len(start)] * (plain_name(start) in names)) if start else ()

    for name in names:
        for cut in cuts(name[:-1][: _LONGEST_PRODUCT - 1]):
            if plain_name(name[cut:]) in names:
                yield name, cut
                break


def _lookalikes(builder: ProblemBuilder) -> Iterator[Notice]:
    for name, other in lookalikes(builder.variables):
        if name not in builder.listed or other not in builder.listed:
            difference = "case" if other.casefold() == name.casefold() else "alphabet"
            cause = f"{quoted(name)} and {quoted(other)} differ only in {difference}, and are read as two variables"
            yield builder.variables[name].first.warning(cause, "If they are one, spell them alike.")


def _products(builder: ProblemBuilder) -> Iterator[Notice]:
    for name, cut in products(builder.variables):
        if name not in builder.listed:
            yield builder.variables[name].first.warning(
                f"{quoted(name)} is read as one variable, not as {quoted(name[:cut])} times {quoted(name[cut:])}",
                "A product of variables is not linear. If it is one variable, another name is clearer.",
            )


def _negative_limits(builder: ProblemBuilder) -> Iterator[Notice]:
    for row in builder.rows:
        is_negative = not row.label and row.relation != ">=" and row.difference.constant > 0
        if row.variable and is_negative and builder.variables[row.variable.text].is_nonnegative:
            name = row.variable.text
            yield row.variable.warning(
                f"{quoted(name)} is nonnegative, so this row can never hold",
                f"If it may be negative, add the line {quoted(f'{name} free')}.",
            )


def _zero_limits(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of `x <= 0` next to `y <= 4`, where it may be one more capacity and not the sign of its variable."""
    limits = [_upper_limit(each) for each in builder.comparisons]
    for at, comparison in enumerate(builder.comparisons):
        token = comparison.variable
        if limits[at] != 0 or not token or token.source.version == 1 or builder.variables[token.text].lower is not None:
            continue
        if not comparison.label and any(each and each > 0 for each in limits[max(at - 1, 0) : at + 2]):
            yield token.warning(
                f"{quoted(token.text + ' <= 0')} is read as the sign of {quoted(token.text)}, so it may be negative",
                f"For a capacity of 0, write {quoted(token.text + ' = 0')}.",
            )


def _upper_limit(comparison: Comparison) -> Exact | None:
    is_limit = comparison.relations == ["<="] and comparison.sides[0].variable and comparison.sides[1].value.is_number
    return comparison.sides[1].value.constant if is_limit else None


def _unused(builder: ProblemBuilder) -> Iterator[Notice]:
    for token in only_declared(builder):
        cause = f"{quoted(token.text)} is declared, but stands in no row and not in the objective"
        yield token.warning(cause, "Check its spelling.")


def _lone_objective(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of `maximize profit`, with `P = 3x + 5y` on the next line."""
    word = builder.objective.side.variable
    if not word:
        return
    hint = "If that is its name, write its terms on the same line: max z = 3x + 5y"
    if builder.rows and not any(word.text in row.difference.terms for row in builder.rows):
        yield word.warning(f"the objective is the one variable {quoted(word.text)}, which stands in no row", hint)
    elif not builder.variables[word.text].has_sign and any(_defines(each, word.text) for each in builder.comparisons):
        yield word.warning(f"{quoted(word.text)} is read as a variable, so the objective cannot be negative", hint)


def _defines(comparison: Comparison, name: str) -> bool:
    left, right = comparison.sides[:2]
    return comparison.relations == ["="] and [token.text for token in left.tokens] == [name] and bool(right.value.terms)


def _strict_on_integers(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of `x + y < 5` on whole numbers, for which it is not the same as `<= 5`."""
    marks = {
        each.strict.start: each.strict
        for each in builder.comparisons
        if each.strict and all(builder.variables[name].integer for side in each.sides for name in side.value.terms)
    }
    for mark in list(marks.values())[:_NAMES_SHOWN]:
        yield mark.warning(
            f"{quoted(mark.written)} is read as {quoted(mark.text)}, so the two sides may be equal",
            f'Write {quoted(mark.text)} with the limit that you mean: for whole numbers, "x < 5" is "x <= 4".',
        )


def _leading_plus(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of a row that opens with + at the margin where the first row does not, as a wrapped row would."""
    starts = [each.sides[0].tokens[0] for each in builder.comparisons if not each.label]
    plus = next((token for token in starts if token.kind == "+"), None)
    if plus and plus is not starts[0] and plus.source.code[plus.start - 1] == "\n":
        hint = "If it goes on from the line above, join the two. If not, delete the +."
        yield plus.warning("this line opens with +, but is read as a row of its own", hint)


def _lists(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of `0 <= x, y <= 4`, which could also be `0 <= x` and `y <= 4`."""
    warned = None
    for comparison in builder.comparisons:
        first = comparison.sides[0]
        if comparison.listed and len(comparison.sides) > 2 and not first.value.terms and first is not warned:
            warned = first
            yield comparison.listed.warning(
                "both limits are applied to every variable of this list",
                "If they are separate rows, put them on separate lines.",
            )


def _lone_names(builder: ProblemBuilder) -> Iterator[Notice]:
    """Warn of `<= 10 + 2t` and `wood - x + y <= 4`, where a name that is in no left side may be a number or a label."""
    costs = builder.objective.side.value.terms
    candidates: list[Token] = []
    for comparison in builder.comparisons:
        first, last = comparison.sides[0], comparison.sides[-1]
        opening = first.tokens[0]
        if (
            len(first.tokens) > 2
            and first.tokens[1].kind == "-"
            and _is_word(opening.word)
            and not any(map(_is_word, costs))
        ):
            candidates.append(opening)
        defines = len(last.tokens) > 2 and _defines(comparison, opening.text)
        if first.value.terms and last.value.terms and not (defines and builder.objective.side.variable):
            candidates += [
                token
                for token in written_out(last.tokens)
                if token.kind == "name" and not (defines and _is_word(token.word))
            ]
    if not candidates:
        return
    openings = {comparison.sides[0].tokens[0] for comparison in builder.comparisons}
    lefts = (side for each in builder.comparisons for side in each.sides[: -1 if each.sides[0].value.terms else None])
    uses = Counter(name for side in lefts for name in side.value.terms)
    for name in (each for each in candidates if not each.is_parameter):
        declared = builder.variables[name.text]
        if (
            uses[name.text] == (name in openings)
            and name.text not in costs
            and not (declared.has_sign or declared.integer)
        ):
            where = "here" if sum(each.text == name.text for each in candidates) == 1 else "on right-hand sides"
            yield name.warning(
                f"{quoted(name.written)} stands only {where}, and is read as a variable",
                f"Write a number for a constant, or a colon after a label. For a variable, add {name.text} >= 0."
                + f" {declaring(name.text)}"
                * (name.source.version > 1 and (len(name.text) == 1 or name.text in USUAL_LETTERS)),
            )
            return


def _is_word(name: str) -> bool:
    return len(name) > 2 and name[:3].isalpha()


def _bullets(builder: ProblemBuilder) -> Iterator[Notice]:
    starts = [comparison.sides[0].tokens for comparison in builder.comparisons if not comparison.variable]
    if len(starts) > 1 and all(tokens[0].kind == "-" and not tokens[0].touches(tokens[1]) for tokens in starts):
        yield starts[0][0].warning("every row starts with a dash, which is read as a minus sign", DASH_HINT)
