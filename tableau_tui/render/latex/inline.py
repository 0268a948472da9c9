"""Text and formulas in LaTeX. The result is ASCII, and needs no font beyond Computer Modern."""

import re
import unicodedata
from functools import lru_cache

from tableau_tui.document.blocks import Emphasis, Spans, Strong
from tableau_tui.render.typeset import OPERATORS, SPACE, Atom, AtomKind, Formula, by_stress, typeset

_LONGEST_UNBROKEN = 40
_STRESS = {None: "{}", Emphasis: r"\emph{{{}}}", Strong: r"\textbf{{{}}}"}
_GREEK = """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau
    upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
_SYMBOLS = """le ge ne approx div times cdot leftarrow rightarrow uparrow downarrow Rightarrow Leftrightarrow infty pm
    in blacktriangle downarrow blacktriangleright blacktriangleleft bullet bullet sum surd checkmark"""
_LETTERS = "ss ae AE oe OE o O l L i dots"
_MATH = {
    char: f"\\{name}"
    for chars, names in [("αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK), ("≤≥≠≈÷×·←→↑↓⇒⇔∞±∈▲▼▶◀•●∑√✓", _SYMBOLS)]
    for char, name in zip(chars, names.split(), strict=True)
} | {"<=": r"\le", ">=": r"\ge", "−": "-", "°": r"{}^\circ", "$": r"\$", "£": r"\mathsterling"}
_TEXT = {
    **{char: f"\\{char}" for char in "%&#{}"},
    **{char: f"{{{char}}}" for char in "[]*"},
    **{char: rf"\texttt{{\char{ord(char)}}}" for char in '_"^~'},
    **dict(zip("‘’“”–—\u00a0", ["{`}", "{'}", "{``}", "{''}", "{--}", "{---}", "~"], strict=True)),
    **{char: f"\\{name}{{}}" for char, name in zip("ßæÆœŒøØłŁı…", _LETTERS.split(), strict=True)},
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\`{}",
    "đ": r"\mbox{d\llap{\rule[1.2ex]{.33em}{.04em}}}",
    **dict.fromkeys("ĐÐ", r"\mbox{\rlap{\rule[.75ex]{.38em}{.04em}}D}"),
    "€": "EUR",
    "\n": " ",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
_MARKS = {
    "\u0309": r"\raisebox{.45ex}{\scalebox{.7}{'}}",
    "\u031b": r"\mbox{#1\kern-.13em\raisebox{#2}{\raisebox{.15ex}{\scalebox{.8}{,}}}\kern-.06em}",
    "\u0323": r"\d{#1}",
    "\u0326": r"\mbox{\ooalign{#1\cr\hidewidth\raisebox{-.4ex}{\scalebox{.7}{,}}\hidewidth\cr}}",
    "\u0328": r"\mbox{#1\llap{\reflectbox{\c{}}\kern.14em}}",
}
"""The hook, horn, dot below, comma below and ogonek. `#1` is the letter, and `#2` the height of its shoulder."""
_NOT_ABOVE = "\u031b\u0323\u0326\u0327\u0328"


def latex(spans: Spans) -> str:
    return "".join(_STRESS[kind].format(_unstressed(run)) for kind, run in by_stress(spans))


def _unstressed(spans: Spans) -> str:
    return "".join(escape(run) if isinstance(run, str) else f"${_formula(run)}$" for run in typeset(spans))


@lru_cache(maxsize=1024)
def escape(text: str) -> str:
    """A character that pdflatex has no glyph for is shown by its code, as [U+4E2D]."""
    words = re.split("( )", unicodedata.normalize("NFC", text))
    escaped = "".join(r"\allowbreak{}".join("".join(map(_char, part)) for part in _parts(word)) for word in words)
    return re.sub("  +", r"\\enspace{} ", re.sub(r"(?<!\{)-(?=-)(?!-+\})", "-{}", escaped))


def _parts(word: str) -> list[str]:
    """A long word or number may be broken between lines."""
    return [word] if len(word) <= _LONGEST_UNBROKEN else [word[at : at + 5] for at in range(0, len(word), 5)]


def _char(char: str) -> str:
    if char in _TEXT:
        return _TEXT[char]
    if char in _MATH:
        return rf"\ensuremath{{{_MATH[char]}}}"
    if char.isascii():
        return char
    base, *accents = list(unicodedata.normalize("NFD", char))
    if base.isascii() and base.isalpha() and accents and all(each in _ACCENTS or each in _MARKS for each in accents):
        return _accented(base, accents)
    plain = unicodedata.normalize("NFKC", char)
    if plain == char or not (plain.isascii() or plain in _MATH):
        return rf"\allowbreak{{\footnotesize[U+{ord(char):04X}]}}"
    script = {"<super>": "textsuperscript", "<sub>": "textsubscript"}.get(unicodedata.decomposition(char).split()[0])
    return f"\\{script}{{{escape(plain)}}}" if script else escape(plain)


def _accented(letter: str, accents: list[str]) -> str:
    """TeX sets one accent over a bare letter. Any other mark is laid over the result, or beside it."""
    above = [each for each in accents if each not in _NOT_ABOVE]
    height = "1.35ex" if letter.isupper() else ".8ex"
    text = f"\\{_ACCENTS[above.pop(0)]}{{{letter}}}" if above and above[0] in _ACCENTS else letter
    for accent in above:
        lift = (0.5 if text != letter else 0) + 0.6 * letter.isupper()
        mark = _MARKS.get(accent) or f"\\{_ACCENTS[accent]}{{}}"
        text = rf"\mbox{{\ooalign{{{text}\cr\hidewidth\raisebox{{{lift:.1f}ex}}{{{mark}}}\hidewidth\cr}}}}"
    for accent in (each for each in accents if each in _NOT_ABOVE):
        text = f"\\c{{{text}}}" if accent in _ACCENTS else _MARKS[accent].replace("#1", text).replace("#2", height)
    return text


@lru_cache(maxsize=1024)
def _formula(atoms: Formula) -> str:
    # A sign with nothing on its left is set as a binary one only after an empty group.
    continues = atoms[1:2] == (SPACE,) and atoms[0].text in ("+", "-")
    pieces = ["{}" * continues]
    for at, atom in enumerate(atoms):
        beside = {other.text for other in atoms[max(at - 1, 0) : at + 2] if other.kind is AtomKind.SIGN}
        if at and atom.kind is AtomKind.WORD and atoms[at - 1].kind is AtomKind.NUMBER:
            pieces.append(r"\,")
        pieces.append(r"\," if atom == SPACE and OPERATORS.isdisjoint(beside) else _atom(atom))
    return re.sub(" +", " ", "".join(pieces))


def _atom(atom: Atom) -> str:
    text = atom.text
    match atom.kind:
        case AtomKind.FRACTION if max(map(len, text.split("/"))) <= _LONGEST_UNBROKEN:
            return r"\frac{{{}}}{{{}}}".format(*text.split("/"))
        case AtomKind.NUMBER | AtomKind.FRACTION:
            return re.sub("e([-+])", r"\\mathrm{e}{\1}", "\\allowbreak\n".join(_parts(text)))
        case AtomKind.WORD:
            return r"\allowbreak".join(rf"\text{{\itshape{{}}{escape(part)}\/}}" for part in _parts(text))
        case AtomKind.POWER | AtomKind.INDEX:
            return f"{'^' if atom.kind is AtomKind.POWER else '_'}{{{_formula(atom.inner)}}}"
    return f"{_MATH[text]} " if text in _MATH else {":": r"\mathpunct{:}", ",": r",\allowbreak "}.get(text, text)
