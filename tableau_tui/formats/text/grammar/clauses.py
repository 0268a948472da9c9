"""The grammar of a line: the objective, or comparisons and declarations."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from tableau_tui.errors import InputError
from tableau_tui.formats.limits import MAX_VARIABLES, TOO_MANY_VARIABLES
from tableau_tui.formats.linear import Sum
from tableau_tui.formats.numbers import Exact
from tableau_tui.formats.text.cleanup.prose import is_wordy
from tableau_tui.formats.text.cleanup.wording import is_strict
from tableau_tui.formats.text.grammar.expressions import read_side, read_sum
from tableau_tui.formats.text.grammar.indexed_names import read_ranges
from tableau_tui.formats.text.grammar.integer_scope import WHOLE, IntegerScope
from tableau_tui.formats.text.grammar.statements import (
    Comparison,
    Declaration,
    Statement,
    StatementGroup,
    VariableList,
    WrittenSide,
)
from tableau_tui.formats.text.grammar.syntax_errors import IN_WORDS, unexpected
from tableau_tui.formats.text.scanner import LINKS
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import WORDS, Token, TokenKind, TokenStream, closed, tag
from tableau_tui.lp.problem import Relation

_FAR_SIDES: tuple[tuple[str, TokenKind], ...] = (("down", "-"), ("up", "+"))
_DETERMINERS = ("all", "each", "both")


def read_statements(cursor: TokenStream, scope: IntegerScope) -> Iterator[StatementGroup]:
    """Everything on a line below the objective. A sentence is refused as one, wherever the grammar stopped in it."""
    try:
        yield from _read_groups(cursor, scope)
    except InputError as error:
        if error.notice.cause.startswith(("expected", "nothing stands", "this bracket")) and is_wordy(cursor.tokens):
            raise InputError(IN_WORDS[0], error.notice.place, IN_WORDS[1]) from None
        raise


def _read_groups(cursor: TokenStream, scope: IntegerScope) -> Iterator[StatementGroup]:
    statements: list[Statement] = []
    while True:
        while cursor.accept(",", "and") or (cursor.sees(".") and not cursor.next.touches(cursor.peek(1))):
            cursor.accept(".")
        if cursor.next.kind == "end" or cursor.sees(".", "end"):
            yield StatementGroup(statements, None, {})
            return
        if cursor.sees("for") or cursor.sees("(", "for"):
            yield (group := StatementGroup(statements, cursor.next, read_ranges(cursor)))
            statements = []
            if group.ranges:
                scope.clear()
        else:
            statements += _read_clause(cursor, not statements, scope)
        if cursor.next.kind not in (",", ".", "and", "for", "end") and not cursor.sees("(", "for"):
            raise unexpected(cursor.next, "the end of the row", "Put a comma between rows, and # before a comment.")


def _read_clause(cursor: TokenStream, is_first: bool, scope: IntegerScope) -> Iterator[Statement]:
    if cursor.sees("name", "relation", "number", "end") and cursor.peek(2).text == "0":
        yield _read_sign_limit(cursor, scope)
        return
    if cursor.next.kind == "quality" and (declarations := _read_quality_first(cursor)):
        scope.clear()
        yield from declarations
        return
    if scope.clauses and _is_trailing_quality(cursor):
        yield from _read_trailing(cursor, scope)
        return
    label = _read_label(cursor)
    _refuse_bad_opening(cursor)
    if cursor.peek(1).kind == "name" and cursor.peek(1).word not in LINKS:
        if cursor.next.word in _DETERMINERS:
            cursor.take()
        elif cursor.accept_words("variables") and _is_whole_line(cursor, names := _peek_names(cursor)):
            yield VariableList(_take_names(cursor, names))
            return
    names = _peek_names(cursor)
    after = names[-1][0] + 1 if names else 0
    if names and _declares(cursor, after):
        scope.clear()
        yield from _declarations(_take_names(cursor, names), _read_qualities(cursor))
    elif names and cursor.peek(after).word == "in":
        scope.clear()
        yield from _read_bounds(cursor, _take_names(cursor, names))
    else:
        comparisons = _read_comparisons(cursor, label)
        yield from comparisons
        scope.add(comparisons)
        is_joined = is_first and cursor.next.kind in (",", "and") and _declares(cursor, 1)
        is_joined = is_joined and not (cursor.peek(1).kind == "quality" and cursor.peek(2).kind in (":", "name"))
        if scope.clauses and (cursor.sees("quality") or is_joined):
            cursor.accept(",", "and")
            yield from _read_trailing(cursor, scope)


def _read_sign_limit(cursor: TokenStream, scope: IntegerScope) -> Comparison:
    """A short way through `x >= 0`, of which a long text may have thousands."""
    name, mark, zero = cursor.take(), cursor.take(), cursor.take()
    sides = [WrittenSide.of(name), WrittenSide(Sum({}, 0), [zero])]
    comparison = Comparison(None, sides, [cast(Relation, mark.text)], strict=mark if is_strict(mark) else None)
    scope.add([comparison])
    return comparison


def _is_trailing_quality(cursor: TokenStream) -> bool:
    """Whether `integer`, `both integers` or the like comes next, with no variable of its own."""
    ahead = 0
    while cursor.peek(ahead).word in LINKS:
        ahead += 1
    word, after = cursor.peek(ahead), cursor.peek(ahead + 1)
    is_every = cursor.next.word == "all" and ahead == 1
    return word.kind == "quality" and not WHOLE.isdisjoint(word.text.split()) and after.kind != ":" and not is_every


def _read_trailing(cursor: TokenStream, scope: IntegerScope) -> Iterator[Declaration]:
    start = cursor.position
    qualities = _read_qualities(cursor)
    words = cursor.since(start)
    whole = next((word for word in words if word.kind == "quality" and WHOLE & set(word.text.split())), None)
    is_plural = any(word.word in ("are", "all", "both") for word in words)
    variables = scope.covered(whole, is_plural or whole.written.lower().endswith("s")) if whole else scope.clauses[-1]
    scope.clear()
    return _declarations(variables, qualities)


def _is_whole_line(cursor: TokenStream, names: list[tuple[int, Token]]) -> bool:
    return bool(names) and cursor.peek(names[-1][0] + 1).kind in ("end", ".")


def _read_quality_first(cursor: TokenStream) -> list[Declaration]:
    """The declarations in `integer x, y` or `free: x`."""
    rest = TokenStream(cursor.tokens[cursor.position + 1 :])
    rest.accept(":")
    if not _is_whole_line(rest, names := _peek_names(rest)):
        return []
    qualities = cursor.take().text.split()
    cursor.accept(":")
    return list(_declarations(_take_names(cursor, names), qualities))


def _read_bounds(cursor: TokenStream, variables: list[Token]) -> list[Declaration]:
    hint = 'Write "x in [1, 4]", "x integer", "x binary" or "x free".'
    cursor.take()
    if not cursor.accept("[", "("):
        raise cursor.next.error("this set is not read", hint)
    lower = _read_limit(cursor, open_sign="-")
    if not cursor.accept(",", ";"):
        raise unexpected(cursor.next, "a comma", hint)
    upper = _read_limit(cursor, open_sign="+")
    if not cursor.accept("]", ")"):
        raise unexpected(cursor.next, '"]"', hint)
    return [
        Declaration(variable, "free" if lower is None and upper is None else "", lower, upper) for variable in variables
    ]


def _read_limit(cursor: TokenStream, open_sign: TokenKind) -> Exact | None:
    """A number, or None for an infinity of this sign."""
    if cursor.sees(open_sign, "infinity") or (open_sign == "+" and cursor.sees("infinity")):
        cursor.accept(open_sign)
        cursor.take()
        return None
    first = cursor.next
    if cursor.sees("number", ",") or cursor.sees("-", "number", ","):
        number = [cursor.take() for _ in range(2 if first.kind == "-" else 1)]
        return read_sum(TokenStream(closed(number))).constant
    if not (limit := read_sum(cursor)).is_number:
        raise first.error("this limit must be a number", "Write it as a row of its own.")
    return limit.constant


def _read_label(cursor: TokenStream) -> Token | None:
    if cursor.next.kind not in WORDS or cursor.peek(1).kind != ":":
        return None
    label = cursor.take()
    cursor.take()
    tag([label], Tag.NAME)
    return label


def _refuse_bad_opening(cursor: TokenStream) -> None:
    first = cursor.next
    if first.kind == "sense":
        raise first.error("this is a second objective", "A problem has one objective: delete one, or put # before it.")
    if first.kind == "quality":
        raise first.error(f"no variable stands before {first.text}", f'Name the variables first: "x, y {first.text}".')
    bracketed = cursor.sees("(", "number", ")") or cursor.sees("(", "name", ")")
    numbered = first.kind == "number" and cursor.peek(1).kind in (".", ")", ":")
    if numbered or (bracketed and not cursor.peek(2).touches(cursor.peek(3))):
        raise first.error(
            "this could be a factor or a label, as the rows are not numbered in order",
            'Delete the label, or write it as a name: "r1: x + y <= 4".',
        )


def _peek_names(cursor: TokenStream) -> list[tuple[int, Token]]:
    """The names of a list such as `x, y and z` that starts here, each with its distance from the cursor."""
    names: list[tuple[int, Token]] = []
    distinct: set[str] = set()
    ahead = 0
    while (token := cursor.peek(ahead)).kind == "name":
        names.append((ahead, token))
        distinct.add(token.text)
        if len(distinct) > MAX_VARIABLES:
            raise token.error(*TOO_MANY_VARIABLES)
        following = ahead + 1
        for kind in (",", "and"):
            following += cursor.peek(following).kind == kind
        if following == ahead + 1:
            break
        ahead = following
    return names


def _take_names(cursor: TokenStream, names: list[tuple[int, Token]]) -> list[Token]:
    cursor.skip(names[-1][0] + 1)
    return [token for _, token in names]


def _declares(cursor: TokenStream, after: int) -> bool:
    links = next((count for count in range(4) if cursor.peek(after + count).word not in LINKS), 4)
    return cursor.peek(after + links).kind == "quality"


def _declarations(variables: list[Token], qualities: list[str]) -> Iterator[Declaration]:
    return (Declaration(variable, quality) for variable in variables for quality in qualities)


def _read_qualities(cursor: TokenStream) -> list[str]:
    while cursor.accept("name"):
        pass
    qualities: dict[str, None] = {}
    while quality := cursor.accept("quality"):
        qualities |= dict.fromkeys(quality.text.split())
        if cursor.sees("and", "quality") or cursor.sees(",", "quality", "end"):
            cursor.take()
    return list(qualities)


def _read_comparisons(cursor: TokenStream, label: Token | None) -> list[Comparison]:
    """One comparison, or one for each variable of a list."""
    parts = [_read_part(cursor, may_list=True, may_end=False)]
    marks: list[Token] = []
    while mark := cursor.accept("relation"):
        marks.append(mark)
        parts.append(_read_part(cursor, may_list=len(parts) == 1 and not parts[0][0].value.terms, may_end=True))
    if not marks:
        raise unexpected(cursor.next, "<=, >= or =", "Compare the terms with something, as in: x + 2y <= 6")
    _check_chain(marks, label)
    relations = [cast(Relation, mark.text) for mark in marks]
    strict = next(filter(is_strict, marks), None)
    listed = max(parts, key=len)
    if len(listed) == 1:
        is_range = label and relations in (["<="], [">="]) and parts[1][0].value.is_number
        is_range = is_range and parts[0][0].value.constant == 0 and not parts[0][0].value.rates
        word, sign = _FAR_SIDES[relations == [">="]]
        far = _read_limit(cursor, sign) if is_range and cursor.accept_words(word, "to") else None
        return [Comparison(label, [part[0] for part in parts], relations, far=far, strict=strict)]
    for part in parts:
        if part is not listed and part[0].value.terms:
            raise part[0].tokens[0].error("a list of variables can be compared with numbers only", "Write each row.")
    return [
        Comparison(
            label, [side if part is listed else part[0] for part in parts], relations, side.variable, strict=strict
        )
        for side in listed
    ]


def _read_part(cursor: TokenStream, may_list: bool, may_end: bool) -> list[WrittenSide]:
    names = _peek_names(cursor) if may_list else []
    if len(names) > 1:
        after = cursor.peek(names[-1][0] + 1)
        if after.kind == "relation" or (may_end and after.kind in ("end", ".", "for")):
            return [WrittenSide.of(name) for name in _take_names(cursor, names)]
        if not may_end:
            stray = cursor.peek(names[-1][0] + 2) if after.kind == "," else after
            raise unexpected(stray, "a relation or a declaration", 'Write a list as "x, y >= 0" or "x, y free".')
    if cursor.sees("name", ",", "dots") or cursor.sees("name", ",", "other"):
        raise unexpected(cursor.peek(2), "a variable", "")
    return [read_side(cursor)]


def _check_chain(marks: list[Token], label: Token | None) -> None:
    for first, second in pairwise(marks):
        if first.text != second.text or second.text == "=":
            hint = "A chain is all <= or all >=, as in 0 <= x <= 4. Put separate rows on separate lines."
            raise second.error("these relations do not make a chain", hint)
    if label and len(marks) > 2:
        raise marks[2].error("a named chain has two relations at most", "Split it into rows with their own names.")
