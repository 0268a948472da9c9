"""From text to tokens. The scanner refuses nothing: what it does not know is a token of the kind `other`."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import cast

from tableau_tui.formats.characters import ACCENT, BREAK, LETTER, OVER, SUBSCRIPTS, shapes, unligated
from tableau_tui.formats.numbers import NUMERAL
from tableau_tui.formats.text.cleanup.markup import QUOTED
from tableau_tui.formats.text.source import TextSource
from tableau_tui.formats.text.tokens import Token, TokenKind

EVERY = "all variables"
"""The text of a name that stands for every variable."""
LINKS = ("is", "are", "must", "be", "being", "all", "both")
"""The words that may stand between variables and what is declared of them."""

_INNER = rf"A-Za-z0-9_{LETTER}{ACCENT}{SUBSCRIPTS}"
NAME = rf"[A-Za-z{LETTER}][{_INNER}]*+(?:(?<=_)\{{[{_INNER},\ ]++\}})?'*+(?:\[[{_INNER}][{_INNER},\ ]*+\]'*+)?"
_CONDITIONS = r"(?:the(?:se)?\ +)?(?:following\ +)?(?:constraints?|conditions|restrictions)"
_IN = r"(?:∈|in\ )\ *+"
_POWER = r"(?:\^(?:[0-9n]+|\{[0-9n]+\})|[ⁿ²³⁴]|[0-9n])?"
_PLUS = rf"{_POWER}(?:[_^]?[+₊⁺]|_?≥\ ?0|[_^]\{{\ *(?:\+|≥\ *0)\ *\}}){_POWER}"
_OPENING: tuple[TokenKind, str] = ("opening", "subject to")
_COUNTING = r"\{\ *0\ *,\ *1\ *,[\ ,2-9]*(?:…|\.\.\.)\ *\}"
_PHRASES: dict[str, tuple[TokenKind, str]] = {
    rf"(?i:(?:subject(?:ed)?|subj?\.?)[\ \n]*+to(?:\ +{_CONDITIONS})?|(?:under|with|given)\ +{_CONDITIONS})": _OPENING,
    r"(?i:(?:such|so|given)\ +that|suje[ti]+[oa]\ +a|sous\ +(?:les\ +)?contraintes|u\.\ ?d\.\ ?N\.)": _OPENING,
    r"(?i:s\.\ ?t(?:\.(?![0-9]))?|s\.[ac]\.|s/t|s\.\ ?to|s:t:|s\ t(?=\ *+[:\n]))|STC(?=\ *+[:\n])": _OPENING,
    r"(?i:all\ +(?:the\ +)?(?:decision\ +)?(?:variables|vars))": ("name", EVERY),
    r"(?i:for(?:\ *all|\ +each|\ +every)?)|∀": ("for", "for"),
    r"(?i:non[-\ ]?negative)": ("quality", "nonnegative"),
    r"(?i:whole\ +numbers?|integer[-\ ]valued)": ("quality", "integer"),
    r"(?i:integer\ +(?:values|solutions?|variables?)(?:\ +only)?)": ("quality", "integer"),
    r"(?i:natural\ +numbers?)": ("quality", "nonnegative integer"),
    r"(?i:(?:has\ +|have\ +)?no\ +sign\ +(?:restriction|constraint)s?)": ("quality", "free"),
    r"(?i:free\ +variables?)|[≷≶]\ *0": ("quality", "free"),
    r"(?i:binary\ +variables?)": ("quality", "binary"),
    r"(?i:non[-\ ]?positive)": ("quality", "nonpositive"),
    r"(?i:non[-\ ]?negativity)": ("name", "nonnegativity"),
    r"(?i:(?:unrestricted|free|unconstrained)\ +in\ +sign|u\.r\.s\.?)": ("quality", "free"),
    rf"{_IN}\{{\ *0\ *[,;]\ *1\ *\}}{_POWER}|=\ *0\ +or\ +1": ("quality", "binary"),
    rf"{_IN}(?:Z{_PLUS}|N(?:_?0|₀)?{_POWER}|{_COUNTING})": ("quality", "nonnegative integer"),
    rf"{_IN}R{_PLUS}": ("quality", "nonnegative"),
    rf"{_IN}Z{_POWER}": ("quality", "integer"),
    rf"{_IN}R{_POWER}": ("quality", "real"),
}
_PHRASE_MEANINGS = {f"phrase{at}": meaning for at, meaning in enumerate(_PHRASES.values())}
_PHRASE = "|".join(f"(?P<phrase{at}>{pattern})" for at, pattern in enumerate(_PHRASES))
_TOKEN = re.compile(
    rf"""\ *+(?:
      (?P<number>{NUMERAL})
    | (?=[sSuUwWaAbBfFgGnNiIh∀∈=≷≶])(?:{_PHRASE})(?:(?<=[.:∀])|(?![{_INNER}'\[]))
    | (?P<ordinal>st(?<=1st)(?=\ [A-Za-z]{{3}}))
    | (?P<name>{NAME})
    | (?P<arrow>-+>|[→⟶←]|_{{3,}}+|--(?=[-\ ])-*+)
    | (?P<dots>\.(?:\ ?\.)++|[…⋯]++\.*+|\*\ ?\*\ ?\*)
    | (?P<colon>:-(?=\ *+[\n{BREAK}]))
    | (?P<colon_dash>:-(?=\ ))
    | (?P<symbol>[-+*/(),;:.\[\]{{}}^])
    | (?P<relation>[<>]\ ?=|[≤≥]=|=[<>=]|[=≤≥]|[<>](?![<>]))
    | (?P<end>[\n{BREAK}]\s*+|\Z)
    | (?P<quoted>{QUOTED})
    | (?P<frac>{OVER})
    | (?P<other>!=|<>|\\[A-Za-z]++|.)
    )""",
    re.VERBOSE,
)
_NUMBERED = re.compile(r"([^\W\d_]+)_([0-9]+)('*)")
_LISTED = re.compile(r"_\{([^{}]*,[^{}]*)\}")
_NAME_CHARACTERS = str.maketrans(SUBSCRIPTS + "′’", "0123456789ijkn''")

_RELATIONS = {"=": "=", "==": "="} | dict.fromkeys(("<=", "< =", "=<", "<", "≤", "≤="), "<=")
_RELATIONS |= dict.fromkeys((">=", "> =", "=>", ">", "≥", "≥="), ">=")
_SENSE_ENDINGS = ("", "imum", "imize", "imise", "imizing", "imising", "imizar", "imiser", "imiere")
_SPELLINGS: dict[tuple[TokenKind, str], str] = {
    ("sense", "max"): " ".join(f"max{ending}" for ending in _SENSE_ENDINGS),
    ("sense", "min"): " ".join(f"min{ending}" for ending in _SENSE_ENDINGS),
    _OPENING: "st where with",
    ("and", "and"): "and",
    ("quality", "free"): "free urs unrestricted unconstrained",
    ("quality", "integer"): "integer integers integral",
    ("quality", "binary"): "binary",
    ("quality", "real"): "real",
    ("quality", "continuous"): "continuous",
    ("infinity", "infinity"): "inf infinity",
}
KEYWORDS = {word: meaning for meaning, words in _SPELLINGS.items() for word in words.split()}
_SIGNS: dict[str, tuple[TokenKind, str]] = {"∈": ("name", "in"), "∞": ("infinity", "infinity"), "&": ("and", "and")}
_GROUPS: dict[str, tuple[TokenKind, str]] = {
    "colon": (":", ":"),
    "colon_dash": ("other", ":-"),
    "ordinal": ("name", "st"),
}
_GROUPS |= _PHRASE_MEANINGS
PHRASE_WORDS = frozenset(
    {"all", "are", "be", "being", "bin", "bounds", "constraint", "constraints", "down", "each", "end", "in", "int"}
    | {"is", "must", "nonnegativity", "restrictions", "to", "up", "variables", "ans", "answer", "solution"}
    | {"optimum", "result"}
)
"""Words that mean something in some places, and may name a variable in the others."""


def scan(source: TextSource, start: int = 0, stop: int | None = None) -> Iterator[Token]:
    """The tokens of a text or of a stretch of it, with an `end` after each line."""
    return _scan(source, start, stop or len(source.code), {})


def scan_with_terms(source: TextSource) -> Iterator[Token]:
    """The tokens of a text, with one of the kind `terms` for each of its `inner_terms`."""
    start, meanings = 0, dict[str, tuple[TokenKind, str]]()
    for stop, terms in source.inner_terms.items():
        yield from list(_scan(source, start, stop, meanings))[:-1]
        yield Token("terms", "", source, stop, start := terms.end)
    yield from _scan(source, start, len(source.code), meanings)


def _scan(source: TextSource, start: int, stop: int, meanings: dict[str, tuple[TokenKind, str]]) -> Iterator[Token]:
    code = source.code
    for match in _TOKEN.finditer(source.shape, start, stop):
        group = match.lastgroup or ""
        start, end = match.span(group)
        written = code[start:end]
        if (meaning := _GROUPS.get(group) or meanings.get(written)) is None:
            meaning = meanings[written] = _meaning(group, match[group], written)
        yield tuple.__new__(Token, (*meaning, source, start, end))  # This is twice as quick as Token(...).


def written_out(tokens: Iterable[Token]) -> list[Token]:
    """The tokens, with those that it stands for in the place of each of the kind `terms`."""
    every: list[Token] = []
    for token in tokens:
        every += list(scan(token.source, token.start, token.end))[:-1] if token.kind == "terms" else [token]
    return every


def sole_name(written: str) -> str:
    """The name that this text is, or nothing if it is anything else."""
    match = _TOKEN.match(shapes(written))
    if not match or match.span("name") != (0, len(written)):
        return ""
    kind, name = _meaning("name", match[0], written)
    return name if kind == "name" else ""


def _meaning(group: str, shape: str, written: str) -> tuple[TokenKind, str]:
    if group == "name":
        name = plain_name(written)
        return KEYWORDS.get(name.lower(), ("name", name))
    if group == "quoted":
        return "name", json.loads(written, strict=False)
    if group == "relation":
        return "relation", _RELATIONS[shape]
    return _SIGNS.get(shape) or (cast(TokenKind, shape if group == "symbol" else group), shape)


def plain_name(written: str) -> str:
    """The one spelling of a variable's name.

    >>> [plain_name(name) for name in ("x₁", "x_1", "x_{1}", "x_pos", "x[1, 2]", "x_{1,2}")]
    ['x1', 'x1', 'x1', 'x_pos', 'x[1,2]', 'x[1,2]']
    """
    name = written
    if not (name.isascii() and name.isidentifier()):
        name = "".join(unicodedata.normalize("NFC", unligated(name)).translate(_NAME_CHARACTERS).split())
        if "{" in name or "}" in name:
            name = _LISTED.sub(r"[\1]", name).replace("{", "").replace("}", "")
    numbered = "_" in name and _NUMBERED.fullmatch(name)
    return "".join(numbered.groups()) if numbered else name
