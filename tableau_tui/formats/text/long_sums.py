"""The middle of a long, plain sum is scanned as one token, so that no pass looks at each of its terms.

The first and last terms stay tokens, with the signs beside them and one `+` if there is any. The sum must be all that
its line holds but for a label and a limit, and none of its names may be a word that a pass looks for. So the passes
decide as they would on every token. Those that need the rest ask `names_in` or `written_out`.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import compress, pairwise
from typing import NamedTuple

from tableau_tui.errors import Place
from tableau_tui.formats.characters import shapes
from tableau_tui.formats.numbers import Exact, numeral_value
from tableau_tui.formats.text.cleanup.prose import TASKS, is_unit
from tableau_tui.formats.text.cleanup.wording import may_open_phrase
from tableau_tui.formats.text.scanner import PHRASE_WORDS, sole_name
from tableau_tui.formats.text.source import InnerTerms, TextSource

_NUMBER = r"[0-9]{1,40}+(?:\.[0-9]{1,40}+)?+(?:[eE][-+]?[0-9]{1,2}+)?+"
_LIMIT = rf"[-+]?\ *+{_NUMBER}(?:/{_NUMBER})?"
_RELATION = r"(?:[<>=]=|[≤≥=])"
_OPENING = r"(?i:subject\ to|such\ that|s\.t\.|st)(?![^\ :\n])\ *+:?"
_STATEMENT = re.compile(
    rf"""^\ *+(?:(?P<sense>(?i:m(?:ax|in)(?:imi[sz]e)?))(?![^\ :])\ *+:?|(?P<opening>{_OPENING}))?\ *+
    (?:(?P<label>\w++(?:\ [^\W\d]\w*+){{0,3}}+)(?:\ [0-9]++)?\ *+:|\(?[0-9]++\)\ |[0-9]++\.\ )?\ *+
    (?P<left>\w++\ *+=|{_LIMIT}\ *+{_RELATION})?
    (?P<sum>[^\n<>=≤≥]*+(?:(?:(?<=[-+])\n|(?<=[-+]\ )\n|\n(?=[\ \n]*+[-+]))[\ \n]*+[^\n<>=≤≥]*+)*+)
    (?P<right>\n?\ *+{_RELATION}\ *+{_LIMIT}\ *+(?:[,;]|(?<=\ )\(\w++\))?\ *+$)?(?P<rest>.*)""",
    re.VERBOSE | re.MULTILINE,
)
"""A line, with those that go on from it at a sign."""
_INDEX = re.compile(r"\W*+[a-z] *+=")
"""What may give the range of an index in the line above."""
_NAME = re.compile(r"([^\0-@\[-`{-~\W\d](?!(?<=[0-9][eE])[-+]?[0-9])[a-zA-Z0-9_'\w]*+(?:\{[\w,]++\}|\[[\w,]++\])?+)")
"""A letter that opens no exponent, and what may follow it in a name. ASCII is spelled out, which is quicker."""
_FACTOR = rf"(?:(?P<open>\()?(?P<top>{_NUMBER})(?:/(?P<bottom>{_NUMBER}))?(?(open)(?(bottom)\)|(?!)))(?:\ ?\*)?\ ?)?"
_FIRST = re.compile(rf"\ *+[-+]?\ *+{_FACTOR}")
_JOINT = re.compile(rf"(?P<before>[\ \n]*+)(?P<sign>[-+])(?P<after>[\ \n]*+)(?P<minus>(?<!-)-)?{_FACTOR}")
_LAST = re.compile(rf"\ *+(?:[-+]\ *+{_NUMBER}\ *+)?")
_FEWEST_TERMS = 4


class _Joint(NamedTuple):
    """What stands between two names of a sum."""

    coefficient: Exact
    sign: str
    wrap: str
    """Whether a line ends "before" the sign, "after" it, or not at all."""
    adds_to_last: bool
    computes_next: bool
    """These two tell whether a + or * stands beside the name, on its line."""


def mark_long_sums(source: TextSource) -> None:
    """Fill in the source's `inner_terms`."""
    marker = _SumMarker(source)
    may_wrap = False  # Whether a whole row or "subject to" came last, so that the next line surely opens a row.
    for found in _STATEMENT.finditer(source.shape):
        start, end = found.span("sum")
        words = (found["label"] or "").split()
        if found["rest"] or (words[1:] and any(map(may_open_phrase, words))) or _INDEX.match(source.shape, found.end()):
            may_wrap = False
            continue
        is_row = found["right"] and not (found["sense"] or found["left"]) and (may_wrap or found["opening"])
        if not (is_row and "\n" in found["sum"] and marker.mark(start, end, found["label"] or "")):
            for line in found["sum"].split("\n"):
                marker.mark(start, start + len(line.rstrip(" +-")))
                start += len(line) + 1
        is_bare = not (found["sum"] or found["sense"] or found["label"] or found["left"])
        may_wrap = bool(found["right"] or (is_bare and (found["opening"] or may_wrap)))


def _added_up(names: list[str], coefficients: Sequence[Exact]) -> dict[str, Exact]:
    terms = dict(zip(names, coefficients, strict=True))
    if len(terms) < len(names):
        terms = dict.fromkeys(names, 0)
        for name, coefficient in zip(names, coefficients, strict=True):
            terms[name] += coefficient
    return terms


class _SumMarker:
    def __init__(self, source: TextSource) -> None:
        self._source = source
        self._joint, self._name = cache(self._read_joint), cache(self._plain_name)

    def mark(self, start: int, end: int, label: str = "") -> bool:
        """Note the inner terms of this sum if it is long and plain, and say whether it is.

        A wrapped sum is plain only if `unwrapped` would join all its lines: no name, nor its label, stands in it twice.
        Fractions are not added up here either, since their sum may pass the limit on digits.
        """
        pieces = _NAME.split(self._source.code[start:end])
        if len(pieces) <= 2 * _FEWEST_TERMS:
            return False
        names = list(map(self._name, pieces[1::2]))
        joints = list(filter(None, map(self._joint, pieces[2:-1:2])))
        distinct = set(names)
        if len(joints) < len(names) - 1 or "" in distinct or (label and self._name(label) in {"", *distinct}):
            return False
        coefficients, signs, wraps, adds, computes = zip(*joints, strict=True)
        if len(distinct) < len(names) and (any(wraps) or Fraction in map(type, coefficients)):
            return False
        cuts = [0, len(joints) - 1]
        if signs[0] == signs[-1] == "-" and "+" in signs:
            cuts.insert(1, next((at for at, sign in enumerate(signs) if sign == "+" and not wraps[at]), 0))
        may_join_otherwise = "after" in wraps and ("before" in wraps or (not label and "+" in pieces[0]))
        if may_join_otherwise or not (_FIRST.fullmatch(shapes(pieces[0])) and _LAST.fullmatch(shapes(pieces[-1]))):
            return False
        if wraps[0] or cuts[1] == 0:
            return False
        for first, last in pairwise(cuts):
            written = pieces[2 * first + 2 : 2 * last + 2]
            written[0] = written[0][shapes(written[0]).index(signs[first]) + 1 :]
            stop = end - len("".join(pieces[2 * last + 2 :]))
            inner = names[first + 1 : last + 1]
            self._source.inner_terms[stop - len("".join(written))] = InnerTerms(
                _added_up(inner, coefficients[first:last]),
                inner,
                written,
                [*compress(inner, computes[first:last]), *compress(inner, adds[first + 1 : last + 1])],
                stop,
            )
        return True

    def _plain_name(self, written: str) -> str:
        """The name, or nothing if some pass may take it for a word."""
        name = sole_name(written)
        if len(written) < 2 or len(name) < 2 or may_open_phrase(written):
            return ""
        word = name.lower()
        return "" if word in PHRASE_WORDS or word in TASKS or word in ("given", "when") or is_unit(word) else name

    def _read_joint(self, written: str) -> _Joint | None:
        if "\t" in written or not (found := _JOINT.fullmatch(shapes(written))):
            return None
        before, sign, after, minus, _, top, bottom = found.groups()
        value = numeral_value(top, Place) if top else 1
        if bottom:
            if not (divisor := numeral_value(bottom, Place)):
                return None
            value = Fraction(value, divisor)
        wrap = "before" * ("\n" in before) + "after" * ("\n" in after)
        if wrap == "beforeafter" or (wrap == "after" and sign == minus):
            return None
        computes = "*" in found[0] or (sign == "+" and not (top or minus or wrap == "after"))
        value = -value if (sign == "-") != bool(minus) else value
        return _Joint(value, sign, wrap, sign == "+" and wrap != "before", computes)
