"""Break formulas into atoms, for the formats that can set mathematics.

Text becomes atoms, never markup, and each format escapes every atom. So a wrong mark changes a font and no more.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from itertools import groupby

from tableau_tui.document.blocks import Emphasis, Math, Name, Spans, Strong
from tableau_tui.document.prose import AuthorText, InlineMath, Prose, spans_of
from tableau_tui.errors import printable
from tableau_tui.render.find_formulas import ONE_LETTER_WORDS, find_formulas, without_punctuation
from tableau_tui.render.find_formulas import OPERATORS as OPERATORS


class AtomKind(Enum):
    NUMBER = auto()
    FRACTION = auto()
    LETTER = auto()
    WORD = auto()
    """A name that is set as it is written."""
    SIGN = auto()
    SPACE = auto()
    POWER = auto()
    INDEX = auto()


@dataclass(frozen=True)
class Atom:
    kind: AtomKind
    text: str = ""
    inner: "Formula" = ()
    """What a power or an index holds."""


Formula = tuple[Atom, ...]
TextOrFormula = str | Formula

SPACE = Atom(AtomKind.SPACE, " ")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ", "-0123456789nT")
_TOKEN = re.compile(
    r"""(?P<FRACTION>[0-9]+/[0-9]+)
    | (?P<NUMBER>[0-9]+(?:\.[0-9]+)?(?:e[-+][0-9]+)?)
    | (?P<LETTER>[A-Za-zεθδμ](?:[0-9]{1,9}|_[A-Za-z]|(?<=¹A)_$)?'{0,3})
    | (?P<POWER>(?<=\S)(?:[⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ]+|(?<=θ)\*(?![⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ])))
    | (?P<SIGN>[<>]=|[-+=<>≤≥≈÷×·←→(),:])
    | (?P<SPACE>\s+)
    | (?P<WORD>.)""",
    re.VERBOSE,
)
_INDEXED = re.compile("[A-Za-z](?:[0-9]{1,9}|_[A-Za-z])?'{0,3}")
_STAYS_TEXT = re.compile(r"[A-Za-z]{2}|[^(≈]-|[+=<>,:]|[0-9]\.[0-9]+\.")
_EQUAL_NAMES = re.compile(f"(?:{_INDEXED.pattern}=)+-?[0-9]+")
_HEADINGS = {"Cj": "C_j", "Zj": "Z_j", "CB": "C_B"}


def typeset(spans: Spans) -> list[TextOrFormula]:
    """Text and formulas in turn."""
    runs: list[str | list[Atom]] = []
    for piece in (piece for span in spans for piece in _pieces(span) if piece):
        last = runs[-1] if runs else None
        if isinstance(piece, str):
            runs.append(piece if not isinstance(last, str) else f"{runs.pop()}{piece}")
        elif not isinstance(last, list):
            runs.append(list(piece))
        elif last[-1] == Atom(AtomKind.INDEX):
            last[-1] = Atom(AtomKind.INDEX, inner=piece)
        else:
            last += piece
    return [run if isinstance(run, str) else tuple(run) for run in runs]


def by_stress(spans: Spans) -> Iterator[tuple[type[Emphasis | Strong] | None, Spans]]:
    """The spans in runs, each with its kind: Emphasis, Strong, or None for all the rest."""
    parts = [part for span in spans for part in spans_of(span)]
    if not any(isinstance(part, Emphasis | Strong) for part in parts):
        yield None, spans
        return
    for kind, run in groupby(parts, _stress):
        yield kind, (Prose(run),)


def _stress(span: str) -> type[Emphasis | Strong] | None:
    return type(span) if isinstance(span, Emphasis | Strong) else None


def _pieces(span: str) -> Iterator[TextOrFormula]:
    for whole, parts in groupby(spans_of(span), lambda part: isinstance(part, Name | Math)):
        run = list(parts)
        yield from map(_name_or_math, run) if whole else _sentence(run)


def _name_or_math(span: str) -> Formula:
    text = printable(span)
    if text and isinstance(span, Name) and not _INDEXED.fullmatch(text):
        return (Atom(AtomKind.WORD, text.replace("\n", " ")),)
    return _atoms(text)


def _atoms(text: str) -> Formula:
    atoms: list[Atom] = []
    for token in _TOKEN.finditer(text):
        kind, found = AtomKind[token.lastgroup or ""], token[0]
        if kind is AtomKind.POWER:
            inner = (Atom(AtomKind.SIGN, "*"),) if found == "*" else _atoms(found.translate(_RAISED))
            atoms.append(Atom(kind, inner=inner))
        elif kind is AtomKind.LETTER and len(found) > 1:
            index = found[1:].rstrip("'")
            atoms.append(Atom(kind, found[0] + "'" * found.count("'")))
            atoms += [Atom(AtomKind.INDEX, inner=_atoms(index.lstrip("_")))] * bool(index)
        else:
            atoms.append(SPACE if kind is AtomKind.SPACE else Atom(kind, found))
    return tuple(atoms)


def _sentence(spans: Iterable[str]) -> Iterator[TextOrFormula]:
    """Set each word that holds part of a formula, together with the brackets that touch it."""
    parts = [(printable(part), isinstance(part, InlineMath)) for span in spans for part in _marked(span)]
    in_formula = [marked for text, marked in parts for _ in text]
    found = list(re.finditer(r"(\s*)(\S*)", "".join(text for text, _ in parts)))
    previous: Formula = ()
    for at, match in enumerate(found):
        gap, word = match.groups()
        core = without_punctuation(word)
        in_a_sum = any(near[2] in OPERATORS for near in found[max(at - 1, 0) : at + 2])
        atoms = _word(core, in_a_sum) if any(in_formula[match.start(2) : match.end()]) else ()
        yield (SPACE,) if previous and atoms and gap == " " and _belong_together(previous, atoms) else gap
        yield from (atoms, word[len(core) :]) if atoms else (word,)
        previous = atoms if core == word else ()


def _marked(span: str) -> Iterable[str]:
    return find_formulas(printable(span)) if isinstance(span, AuthorText) else (span,)


@lru_cache(maxsize=1024)
def _word(word: str, in_a_sum: bool) -> Formula:
    """The atoms of one word of a formula. A long name has none and stays text, as does a whole number by itself."""
    if word in OPERATORS:
        return (Atom(AtomKind.SIGN, word),)
    word, bare = _HEADINGS.get(word, word), word.strip("()")
    if _EQUAL_NAMES.fullmatch(word):
        return _atoms(word.replace("=", " = "))
    if _STAYS_TEXT.search(word) or not (in_a_sum or (bare and bare not in ONE_LETTER_WORDS and not bare.isdigit())):
        return ()
    atoms = _atoms(word)
    return () if any(atom.kind is AtomKind.WORD for atom in atoms) else atoms


def _belong_together(left: Formula, right: Formula) -> bool:
    if any(len(side) == 1 and side[0].text in OPERATORS for side in (left, right)):
        return True
    return left[-1].kind is AtomKind.FRACTION and right[0].kind is AtomKind.LETTER


def length(runs: list[TextOrFormula]) -> float:
    """About how many digits would be as wide, with fractions stacked."""
    return sum(len(run) if isinstance(run, str) else sum(map(_length, run)) for run in runs)


def _length(atom: Atom) -> float:
    if atom.kind is AtomKind.FRACTION:
        return 0.8 * max(map(len, atom.text.split("/"))) + 0.6
    if atom.inner:
        return 0.8 * sum(map(_length, atom.inner))
    return 0.5 if atom.kind is AtomKind.SPACE else 1.5 if atom.text in OPERATORS else len(atom.text)
