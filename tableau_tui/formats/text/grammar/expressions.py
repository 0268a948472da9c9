"""The parser of linear expressions in problem text. It multiplies brackets out."""

from fractions import Fraction

from tableau_tui.errors import InputError
from tableau_tui.formats.characters import FRACTION, SUPERSCRIPTS
from tableau_tui.formats.limits import (
    MAX_COMPUTED_DIGITS,
    MAX_DEPTH,
    MAX_VARIABLES,
    TOO_DEEP,
    TOO_MANY_VARIABLES,
)
from tableau_tui.formats.linear import Sum
from tableau_tui.formats.numbers import Exact, division_by_zero, exponent_value, numeral_value, quoted
from tableau_tui.formats.text.grammar.statements import WrittenSide
from tableau_tui.formats.text.grammar.syntax_errors import IN_WORDS, unexpected
from tableau_tui.formats.text.tokens import CLOSERS, Token, TokenStream

_TOO_LONG: int = 10**MAX_COMPUTED_DIGITS
_SHORT = 20
_AFTER_TERM = ("+", "-", "relation", "end")
_LINEAR = "A linear program multiplies and divides variables by numbers only."
_PARAMETER = "A parameter may stand linearly in the costs or in the right-hand sides."


def read_side(cursor: TokenStream) -> WrittenSide:
    start = cursor.position
    return WrittenSide(read_sum(cursor), cursor.since(start))


def read_sum(cursor: TokenStream, depth: int = 0) -> Sum[Exact]:
    """Read terms for as long as + or - joins them."""
    total: Sum[Exact] = Sum({}, 0)
    sign = 1
    while True:
        first = cursor.next
        if first.kind == "terms":
            _add_inner_terms(total, cursor.take())
        elif not _add_plain_term(total, cursor, sign):
            scale, term = _read_term(cursor, depth)
            add_within_limits(total, term, sign * scale, first)
        if cursor.next.kind not in ("+", "-"):
            return total
        sign = _read_sign(cursor)


def _add_plain_term(total: Sum[Exact], cursor: TokenStream, sign: int) -> bool:
    """Add the coming term if it is as simple as `3`, `x` or `3x`, as most are, and no limit can be passed."""
    token, value, length = cursor.next, 1, 0
    if token.kind == "number" and token.text.isdecimal() and len(token.text) < _SHORT:
        token, value, length = cursor.peek(1), int(token.text), 1
    if length and token.kind in _AFTER_TERM and not total.constant:
        total.constant = sign * value
    elif token.kind == "name" and cursor.peek(length + 1).kind in _AFTER_TERM and not token.source.parameter:
        if token.text in total.terms or len(total.terms) >= MAX_VARIABLES:
            return False
        total.terms[token.text] = sign * value
        length += 1
    else:
        return False
    cursor.skip(length)
    return True


def _add_inner_terms(total: Sum[Exact], token: Token) -> None:
    coefficients = token.source.inner_terms[token.start].coefficients
    if total.terms.keys().isdisjoint(coefficients.keys()):
        total.terms |= coefficients
    else:
        add_within_limits(total, Sum(coefficients, 0), 1, token)


def add_within_limits(total: Sum[Exact], other: Sum[Exact], scale: Exact, at: Token) -> None:
    """Add a multiple of a sum, and refuse at this token a result that is past a limit."""
    total.add(other, scale)
    for name in other.terms:
        _bounded(total.terms[name], at)
    for name in other.rates:
        _bounded(total.rates[name], at)
    if other.constant:
        _bounded(total.constant, at)
    if len(total.terms) > MAX_VARIABLES:
        raise at.error(*TOO_MANY_VARIABLES)


def _read_sign(cursor: TokenStream) -> int:
    return -1 if cursor.next.kind in ("+", "-") and cursor.take().kind == "-" else 1


def _read_term(cursor: TokenStream, depth: int) -> tuple[Exact, Sum[Exact]]:
    """A product, as the numbers in it multiplied together and the one factor that may hold variables."""
    scale: Exact = 1
    body: Sum[Exact] | None = None
    operator = "*"
    while operator:
        scale *= _read_sign(cursor)
        first = cursor.next
        factor = _read_factor(cursor, depth)
        if not isinstance(factor, Sum):
            scale = _bounded(_divided(scale, factor, first) if operator == "/" else scale * factor, first)
        elif operator == "/":
            raise _division(factor, first)
        else:
            body = factor if body is None else _product(body, factor, first)
        operator = _read_operator(cursor, after_division=operator == "/")
    return scale, body or Sum({}, 1)


def _product(one: Sum[Exact], other: Sum[Exact], at: Token) -> Sum[Exact]:
    """The product of two sums, of which one may hold only the parameter and numbers."""
    if one.terms and other.terms:
        raise at.error("a product of variables is not linear", _LINEAR)
    if one.rates and other.rates:
        raise at.error(f"{at.source.parameter} times itself is not linear", _PARAMETER)
    body, factor = (other, one) if other.terms else (one, other)
    product: Sum[Exact] = Sum({}, 0)
    add_within_limits(product, body, factor.constant, at)
    if factor.rates:
        add_within_limits(product, Sum({}, 0, {**body.terms, "": body.constant}), factor.rates[""], at)
    return product


def _division(divisor: Sum[Exact], at: Token) -> InputError:
    if divisor.terms:
        return at.error("a division by a variable is not linear", _LINEAR)
    return at.error(f"a division by {at.source.parameter} is not linear", _PARAMETER)


def _divided(value: Exact, divisor: Exact, at: Token) -> Fraction:
    if divisor == 0:
        raise division_by_zero(at.place())
    return Fraction(value, divisor)


def _read_factor(cursor: TokenStream, depth: int) -> Sum[Exact] | Exact:
    token = cursor.take()
    if token.kind == "name":
        return WrittenSide.of(token).value
    if token.kind == "number":
        return _read_number(token, cursor)
    if token.kind == "frac":
        return _read_fraction(cursor, depth)
    if token.kind in CLOSERS:
        inner = _read_brackets(token, cursor, depth + 1)
        return inner.constant if inner.is_number else inner
    if token.written.isalpha() and token.kind not in ("other", "infinity"):
        hint = "If it is meant as a variable, give it another name."
        raise token.error(f"{quoted(token.written)} is a keyword, where a number or a variable should stand", hint)
    raise unexpected(token, "a number or a variable", "Complete the term.")


def _read_number(token: Token, cursor: TokenStream) -> Exact:
    """A numeral, with what belongs to it in `1½`, `10³` and `10^3`."""
    value = numeral_value(token.text if token.text.isascii() else token.written, token.place)
    following = cursor.next
    if following.kind == "^":
        return _read_power(value, token, cursor)
    if following.kind == "name" or not token.touches(following):
        return value
    _refuse_mark_in_number(token, cursor)
    if following.text == FRACTION and token.text.isdecimal():
        return value + numeral_value(cursor.take().written, following.place)
    if token.text == "10" and following.kind == "other" and following.text in SUPERSCRIPTS:
        return int(10 ** SUPERSCRIPTS.index(cursor.take().text))
    return value


def _read_fraction(cursor: TokenStream, depth: int) -> Sum[Exact] | Exact:
    """The two groups of a LaTeX fraction."""
    top, (bottom, at) = _read_group(cursor, depth)[0], _read_group(cursor, depth)
    if not bottom.is_number:
        raise _division(bottom, at)
    value: Sum[Exact] = Sum({}, 0)
    add_within_limits(value, top, _divided(1, bottom.constant, at), at)
    return value.constant if value.is_number else value


def _read_group(cursor: TokenStream, depth: int) -> tuple[Sum[Exact], Token]:
    if not (opening := cursor.accept("{")):
        raise unexpected(cursor.next, '"{"', "Write a fraction as 3/4.")
    return _read_brackets(opening, cursor, depth + 1), opening


def _read_power(base: Exact, at: Token, cursor: TokenStream) -> Exact:
    """The value of `10^3`, `10^-3` or `10^(-3)`."""
    mark = cursor.take()
    is_bracketed = cursor.accept("(", "{")
    sign = _read_sign(cursor)
    digits = cursor.take()
    if digits.kind != "number" or not digits.text.isdecimal() or (is_bracketed and not cursor.accept(")", "}")):
        raise mark.error("only a whole number can be a power", "Write it as in 10^3.")
    power = exponent_value(digits.text, digits.place)
    if (max(base.numerator, base.denominator).bit_length() - 1) * power > _TOO_LONG.bit_length():
        raise _too_long(at)
    value: Exact = _bounded(base**power, at)
    return value if sign > 0 else _divided(1, value, at)


def _read_brackets(opening: Token, cursor: TokenStream, depth: int) -> Sum[Exact]:
    if depth > MAX_DEPTH:
        raise opening.error(*TOO_DEEP)
    inner, closer = read_sum(cursor, depth), CLOSERS[opening.kind]
    if cursor.next.kind in ("end", "relation"):
        raise opening.error("this bracket is never closed", f'Add the "{closer}" that closes it.')
    if not cursor.accept(closer):
        raise unexpected(cursor.next, quoted(closer), "Close the bracket.")
    return inner


def _read_operator(cursor: TokenStream, after_division: bool) -> str:
    """The * or / before the next factor, written or implied; nothing at the end of the term."""
    following = cursor.next
    if following.kind in ("*", "/"):
        return cursor.take().kind
    if following.kind not in ("number", "name", "frac", *CLOSERS) or ends_expression(cursor):
        return ""
    last = cursor.peek(-1)
    if following.kind == "number":
        mixed = last.kind == "number" and (following.text == FRACTION or cursor.sees("number", "/"))
        hint = "Write a mixed number as one fraction: 3/2." if mixed else "Add a +, -, * or relation such as <=."
        hint += " Write thousands with no space." if last.kind == "number" and len(following.text) == 3 else ""
        hint += " Put a colon after a label." if last.kind == "name" and cursor.position < 2 else ""
        raise following.error(f"an operator or a relation is missing before {quoted(following.written)}", hint)
    if last.kind == "name" and cursor.sees("name", "name"):
        raise last.error(*IN_WORDS)
    if last.kind == "name" and following.kind == "name":
        raise following.error(
            f"nothing stands between {quoted(last.written)} and {quoted(following.written)}",
            "Add a +, - or comma, or a colon after a label. A product of variables is not linear.",
        )
    if following.kind == "frac" and last.kind == "number" and cursor.sees("frac", "{", "number", "}"):
        raise following.error("this could be a mixed number or a product", "Write one fraction: 3/2.")
    if following.kind in CLOSERS:
        _refuse_ambiguous_bracket(last, cursor, after_division)
    return "*"


def ends_expression(cursor: TokenStream) -> bool:
    """Whether the coming word opens a phrase, and is no variable."""
    word, following = cursor.next.word, cursor.peek(1)
    if following.kind == "for":
        return cursor.next.kind == "("
    return (word in ("up", "down") and following.word == "to") or (word == "in" and following.kind in ("[", "("))


def _refuse_ambiguous_bracket(last: Token, cursor: TokenStream, after_division: bool) -> None:
    if last.kind == "name" or cursor.sees(cursor.next.kind, "number", CLOSERS[cursor.next.kind]):
        hint = 'Write * to multiply, x1 for an index, or "name:" before a row to label it.'
        raise cursor.next.error("this bracket could be a factor, an index or a label", hint)
    if after_division and cursor.sees("(", "number") and not _bracket_holds_name(cursor):
        raise cursor.next.error("this bracket could multiply or divide", "Write * before it, or add brackets.")


def _bracket_holds_name(cursor: TokenStream) -> bool:
    ahead = 1
    while cursor.peek(ahead).kind not in ("name", "(", ")", "end"):
        ahead += 1
    return cursor.peek(ahead).kind != ")"


def _refuse_mark_in_number(number: Token, cursor: TokenStream) -> None:
    """Refuse `1,500`, and `1·5`, which older books print for 1.5."""
    mark, rest = cursor.next, cursor.peek(1)
    if rest.kind != "number" or not mark.touches(rest):
        return
    written = quoted(number.written + mark.written + rest.written)
    if mark.kind == ",":
        hint = "Write numbers as 1500 or 1.5, and put a space after a comma between rows."
        raise number.error(f"the comma in {written} could mark thousands or decimals", hint)
    is_power = rest.text == "10" and cursor.peek(2).kind in ("^", "other")
    if mark.written == "·" and (number.text + rest.text).isdecimal() and not is_power:
        raise number.error(f"the dot in {written} could multiply or mark decimals", "Write * or a full stop.")


def _bounded(value: Exact, at: Token) -> Exact:
    if abs(value.numerator) >= _TOO_LONG or value.denominator >= _TOO_LONG:
        raise _too_long(at)
    return value


def _too_long(at: Token) -> InputError:
    cause = f"this works out to a number over the limit of {MAX_COMPUTED_DIGITS:,} digits"
    return at.error(cause, "Use shorter numbers.")
