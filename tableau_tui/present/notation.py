"""How numbers, sums and lists are written."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Context, Decimal

from sympy import Expr, Rational

from tableau_tui.document.blocks import Math, Name, Spans
from tableau_tui.document.prose import InlineMath, Prose, joined, say
from tableau_tui.lp.numerals import fraction_text, integer_text
from tableau_tui.lp.problem import ZERO, Linear
from tableau_tui.lp.symbols import EPSILON, M, terms

_DIGITS = 5
_LONGEST_IN_PROSE = 21
_MOST_IN_A_LIST = 8

_SUPERSCRIPT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

Write = Callable[[Expr], str]


def exact(value: Expr) -> str:
    """A number in full.

    >>> exact(3 - M / 2), exact(2 * M - 3), exact(1 + 2 * EPSILON**2)
    ('3 - 1/2 M', '2M - 3', '1 + 2ε²')
    """
    return fraction_text(value) if isinstance(value, Rational) else _symbolic(value, exact)


def mixed(value: Expr) -> str:
    """A number in full, with a fraction above 1 as a mixed number.

    >>> mixed(Rational(-5, 3)), mixed(Rational(2, 3))
    ('-1 2/3', '2/3')
    """
    if not isinstance(value, Rational) or value.q == 1 or abs(value.p) < value.q:
        return exact(value)
    whole, rest = divmod(abs(value.p), value.q)
    return f"{'-' * (value.p < 0)}{integer_text(whole)} {exact(Rational(rest, value.q))}"


def _symbolic(value: Expr, write: Write, most: int | None = None) -> str:
    """A number that holds M or ε. With `most`, only that many of its largest terms are written, and then `…`."""
    found = terms(value)
    if most and len(found) > most:
        return _symbolic(sum((c * M**big * EPSILON**small for big, small, c in found[:most]), start=ZERO), write) + " …"
    if any(small for _, small, _ in found):
        found.sort(key=lambda term: (term[1], -term[0]))
    elif len(found) == 2 and found[0][2] < 0 < found[1][2]:
        found.reverse()
    symbols = [(factor, _power("M", big) + _power("ε", small)) for big, small, factor in found]
    parts = [term(factor, symbol, write, first=not at) for at, (factor, symbol) in enumerate(symbols)]
    return " ".join("".join(spans) for spans in parts) or "0"


def superscript(power: int) -> str:
    return str(power).translate(_SUPERSCRIPT)


def _power(symbol: str, power: int) -> str:
    return symbol + superscript(power) if power > 1 else symbol * power


def rounded(value: Expr) -> str:
    """A decimal of a few digits, with `≈` unless it is the value itself.

    >>> [rounded(Rational(*pair)) for pair in [(5, 4), (-2, 3), (1000, 1), (10**9 + 1, 1)]]
    ['1.25', '≈-0.66667', '1000', '≈1e+9']
    """
    if not isinstance(value, Rational):
        return _symbolic(value, rounded)
    whole_digits = len(str(abs(value.p) // value.q)) if abs(value.p) < value.q * 10**8 else 0
    context = Context(prec=max(_DIGITS, whole_digits))
    decimal = context.divide(Decimal(value.p), Decimal(value.q)).normalize(context)
    text = f"{decimal:f}" if -5 <= decimal.adjusted() < 8 else f"{decimal:e}"
    return text if decimal.as_integer_ratio() == (value.p, value.q) else f"≈{text}"


def brief(value: Expr, longest: int = _LONGEST_IN_PROSE) -> str:
    """A number for a sentence. It is exact unless that is too long to read."""
    if not isinstance(value, Rational):
        return _symbolic(value, lambda factor: brief(factor, longest))
    if value.p.bit_length() + value.q.bit_length() < 4 * longest and len(text := exact(value)) <= longest:
        return text
    return rounded(value)


def short(value: Expr) -> str:
    """A number for a narrow list."""
    return brief(value, 9) if isinstance(value, Rational) else _symbolic(value, short, most=2)


def equals(name: str, number: str) -> str:
    """`x = 2`, or `x ≈ 0.333` for a rounded number."""
    return say("${} ≈ {}$", name, number[1:]) if number.startswith("≈") else say("${} = {}$", name, number)


def bracketed(number: str) -> str:
    """A number as a factor or a divisor."""
    return number if number.replace(".", "", 1).isdigit() else f"({number})"


def term(coefficient: Expr, name: str, write: Write = exact, *, first: bool = False) -> Spans:
    """`+ 3/4 x1`, or as the first of a sum `3/4 x1`. With no name, the number alone."""
    if not isinstance(coefficient, Rational) and name and len(terms(coefficient)) == 1:
        text = write(coefficient)
        return Math(f"{text} " if first else f"- {text[1:]} " if text[0] == "-" else f"+ {text} "), Name(name)
    if not isinstance(coefficient, Rational):
        text = write(coefficient) if first and not name else f"{'' if first else '+ '}({write(coefficient)})"
        return (Math(text), Name(name)) if name else (Math(text),)
    sign = ("-" if first else "- ") if coefficient.p < 0 else ("" if first else "+ ")
    size = write(abs(coefficient))
    if size.startswith("≈") and sign:
        size = f"({size})"
    if not name:
        return (Math(sign + size),)
    # Without the space, 2e1 would read as a number and 3/4x as 3 over 4x.
    gap = "" if size.isdigit() and name[0].isalpha() and name[0] not in "eE" and not name[1:2].isalpha() else " "
    return Math(sign if size == "1" else sign + size + gap), Name(name)


def linear(
    coefficients: Mapping[str, Expr], constant: Expr = ZERO, write: Write = exact, *, constant_first: bool = False
) -> Spans:
    """A sum of terms.

    >>> "".join(linear({"x": Rational(-1), "y": Rational(3, 4)}, Rational(2)))
    '-x + 3/4 y + 2'
    """
    parts = list(coefficients.items())
    if constant or not parts:
        parts.insert(0 if constant_first else len(parts), ("", constant))
    spans: list[str] = []
    for name, coefficient in parts:
        spans += [*([Math(" ")] if spans else []), *term(coefficient, name, write, first=not spans)]
    return tuple(spans)


def limited(left: Spans, lower: Rational | None, upper: Rational | None) -> Spans:
    """A sum with its limits, such as `x >= 1`, `x = 2` or `1 <= x <= 2`."""
    if upper is None:
        return left if lower is None else (*left, Math(f" >= {exact(lower)}"))
    if lower == upper:
        return *left, Math(f" = {exact(upper)}")
    return *(() if lower is None else (Math(f"{exact(lower)} <= "),)), *left, Math(f" <= {exact(upper)}")


def in_order(coefficients: Linear, names: Iterable[str]) -> Linear:
    """The nonzero coefficients, in the order of the names."""
    return {name: coefficients[name] for name in names if coefficients.get(name)}


def listing(items: Sequence[str], last: str = "and") -> Prose:
    """`a, b and c`. A long list is cut, and says so."""
    if len(items) > _MOST_IN_A_LIST:
        items = [*items[: _MOST_IN_A_LIST - 2], f"{len(items) - _MOST_IN_A_LIST + 2} more"]
    return say("{} {} {}", joined(", ", items[:-1]), last, items[-1]) if len(items) > 1 else Prose(items)


def maths(items: Iterable[str]) -> list[str]:
    """Names or numbers as formulas, for a list in a sentence."""
    return list(map(InlineMath, items))


def assignments(values: Mapping[str, Expr], write: Write = exact) -> list[str]:
    return [equals(name, write(value)) for name, value in values.items()]


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def verb(subjects: Sequence[str], one: str, several: str) -> Prose:
    """The subjects and the verb that agrees with them."""
    return say("{} {}", listing(subjects), one if len(subjects) == 1 else several)


def capital(sentence: str) -> str:
    """Capitalise a sentence that begins with `the`. One that begins with a name keeps the name's case."""
    return f"T{sentence[1:]}" if sentence.startswith("the ") else sentence
