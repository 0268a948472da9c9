"""Typographic characters as plain ones, one for one, so that every column stays where it was."""

import re
import unicodedata
from collections.abc import Callable

LETTER = "ℓ"
"""Stands for any letter beyond ASCII."""
ACCENT = "\u0301"
"""Stands for any combining mark."""
FRACTION = "½"
"""Stands for any fraction in one character."""
OVER = "⌿"
"""Stands for LaTeX's command for a fraction."""
BULLET = "•"
"""Stands for any mark of an item in a list."""
UNKNOWN = "?"
PAD = "\0"
"""Holds the column of a character that is not read."""
BREAK = "\v"
"""Ends a row in the middle of a line."""

OPERATOR_FORMS = {"-": "−–—‐‑‒―﹣－", "*": "×·⋅∙∗", "/": "÷⁄∕", "'": "′’"}
"""The typographic forms of each operator, in problem text and in hand work alike."""
_PLAIN = {
    "-": "˗⁃─➖",
    "*": "✕✖⨯",
    "≤": "≤⩽≦",
    "≥": "≥⩾≧",
    " ": "\t\f€£₹¥₩₦₱₺₽⎧⎨⎩⎪\uf8f1\uf8f2\uf8f3\uf8f4\uf0ec\uf0ed\uf0ee\uf0ef①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳",
    BULLET: "•◦▪▫■●○‣►▶▸▹◆◇♦❖★➢➣➤➔✓✔✅🔹🔸\uf06c\uf06e\uf071\uf076\uf0a7\uf0a8\uf0b7\uf0d8\uf0fc",
}
_SHAPES = {char: plain for plain, chars in (*OPERATOR_FORMS.items(), *_PLAIN.items()) for char in chars}
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_KEPT = f"∈∀∞→⟶←…⋯₊⁺ⁿ≷≶{SUPERSCRIPTS}{OVER}"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063\ufe0f\ufeff〖〗"
_SYMBOL_FONT = {"\uf0a3": "≤", "\uf0b3": "≥", "\uf0b4": "×", "\uf0d7": "⋅", "\uf0ce": "∈"}
_SYMBOL_FONT |= {chr(0xF000 + ord(char)): char for char in " ()+,-./0123456789:;<=>"}
_SOFT_MINUS = re.compile(r"\u00ad(?:(?<![^\W\d].)|(?![^\W\d]))(?= *+[\w(.])")
"""Some PDFs give every hyphen as a soft one. Only between two letters is it a break in a word."""
_GARBLED = re.compile(r"â[^\0-\x7f]{2}|Ã—|Â[\xa0·¼½¾]")
_ITALIC = re.compile("[\U0001d400-\U0001d7ff]")
_DOUBLED = re.compile(f"({_ITALIC.pattern})\\1")
"""The PDFs of Word give each letter of a formula twice."""
_FAT_DOT = re.compile(r"•(?<=[0-9].)(?=[^\W\d])")
_LOST_FONT = re.compile(r"[£³](?<=[\w)]\s.)(?=[ \xa0])")
"""What is left of the Symbol font's ≤ and ≥ in plain text."""
_LIGATURES = str.maketrans({char: unicodedata.normalize("NFKC", char) for char in "ﬀﬁﬂﬃﬄﬅﬆ"})


def _folded(char: str) -> str:
    if char in _INVISIBLE:
        return PAD
    if char == PAD:
        return "\ufffd"
    if unicodedata.decomposition(char).startswith(("<font>", "<wide>", "<small>")):
        return unicodedata.normalize("NFKC", char)[0]
    return _SYMBOL_FONT.get(char, char)


def _shape(char: str) -> str:
    if char in _SHAPES:
        return _SHAPES[char]
    if char.isascii() or char in SUBSCRIPTS or char in _KEPT:
        return char
    category, form = unicodedata.category(char), unicodedata.decomposition(char)
    if category == "Zs":
        return " "
    if form.startswith("<fraction>") and char != "⅟":
        return FRACTION
    if category in ("Mn", "Mc"):
        return ACCENT
    is_styled = form.startswith(("<font>", "<super>", "<sub>", "<wide>"))
    return LETTER if char.isalpha() and not is_styled else UNKNOWN


def _translated(text: str, translate: Callable[[str], str]) -> str:
    """The text with each character translated. A few replacements are far quicker than a lookup for each."""
    changes = {char: new for char in set(text) if (new := translate(char)) != char}
    if len(changes) > 30 or not changes.keys().isdisjoint(changes.values()):
        return text.translate(str.maketrans(changes))
    for char, new in changes.items():
        text = text.replace(char, new)
    return text


def folded(text: str) -> str:
    """The text without styles of letter, and with PAD for what cannot be seen.

    >>> folded("３𝑥 ＋ 𝐲"), folded("x £ 4")
    ('3x + y', 'x ≤ 4')
    """
    if text.isascii():
        return text.replace(PAD, _folded(PAD))
    if _DOUBLED.search(text) and not _ITALIC.search(_DOUBLED.sub("", text)):
        text = _DOUBLED.sub("\\1\u200b", text)
    text = _GARBLED.sub(_ungarbled, _translated(_SOFT_MINUS.sub("-", _FAT_DOT.sub("⋅", text)), _folded))
    if not any(mark in text for mark in "<>≤≥⩽⩾≦≧\\"):
        text = _LOST_FONT.sub(lambda match: _SYMBOL_FONT[chr(0xF000 + ord(match[0]))], text)
    return text


def _ungarbled(match: re.Match[str]) -> str:
    """A character of UTF-8 that was taken for Windows-1252."""
    char = match[0].encode("windows-1252", "replace").decode("utf-8", "replace")
    return _folded(char).ljust(len(match[0]), PAD) if len(char) == 1 and shapes(char) != UNKNOWN else match[0]


def unligated(text: str) -> str:
    return text if text.isascii() else text.translate(_LIGATURES)


def shapes(text: str) -> str:
    """The text in the small alphabet that the scanner knows.

    >>> shapes("−2·x ⩽ 3")
    '-2*x ≤ 3'
    """
    return text.replace("\t", " ").replace("\f", " ") if text.isascii() else _translated(text, _shape)
