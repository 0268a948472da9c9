"""A lecture's notation in one plain form. Every character stays at its offset, so places are those of the source."""

import re
from math import inf

from tableau_tui.formats.characters import PAD, folded, shapes
from tableau_tui.formats.matrices.matrix_form import Entry
from tableau_tui.formats.numbers import read_number
from tableau_tui.formats.table_source import TableSource, blanked
from tableau_tui.lp.numerals import as_fraction

_ENVIRONMENT = re.compile(
    r"(?:\\left\s*[\[(]\s*|[\[(]\s*(?=\\begin))?\\begin\{(?:[pbB]?(?:small)?matrix\*?\}(?:\[[lcr]\])?|array\}\s*\{[^{}]*\})"
    r"((?:(?!\\begin).)*?)\\end\{\w+\*?\}(?:\s*\\right\s*[\])])?",
    re.S,
)
_WORDS = [
    (r"\\\\(?:\[\d\w*\])?", ";"),
    (
        r"\^\s*(?:\{\s*(?:\\\w+\s*)?\{?(?:T|t|\\top|\\intercal)\}?\s*\}|(?:\\math\w+\s*)?\{?T\}?|t|\\top|\\intercal)",
        "'",
    ),
    (r"\\leq?(?:slant|q)?(?![a-z])|<=|=<", "≤"),
    (r"\\geq?(?:slant|q)?(?![a-z])|>=|=>", "≥"),
    (r"\\in(?![a-z])", "∈"),
    (r"\\infty", "∞"),
    (r"\\cdot(?!s)", "*"),
    (r":=", "="),
    (r"\\(?=max|min)|\\(?:begin\{(?:array|alignat\*?)\}\{[^{}]*\}|(?:begin|end)\{\w+\*?\})", ""),
    (r"\\(?:math[a-z]+|text[a-z]*|mbox|boldsymbol|bm|bf|rm|vec|operatorname\*?|q?quad|left|right|displaystyle)\b", ""),
    (r"\\(?:limits|hline|[,;:! \[\]()]|(?=[{}]))|[$&~]", ""),
]
_FRACTION = re.compile(r"\\[dt]?frac\s*(?:\{\s*(-?[\d.]+)\s*\}|(\d))\s*(?:\{\s*([\d.]+)\s*\}|(\d))")
_ENTRY = r"[-+]?[ ]*+(?:(?:[0-9]*\.)?[0-9]++(?:[eE][-+]?[0-9]+)?(?:/[0-9]++)?|½|∞|[Ii]nf\b)"
_ROW = rf"{_ENTRY}(?:[ ,]++{_ENTRY})*+"
_BODY = rf"\s*+{_ROW}(?:[ ,]*+[;\n][\s;]*+{_ROW})*+[\s;,]*+"
_BRACKETED = rf"[\[(]{_BODY}[\])]"
_LINE = rf"[\[(|] *+{_ROW} *+[\])|]"
_MATRIX = re.compile(
    rf"[\[(]\s*+(?:{_BRACKETED}[\s,;]*+)++[\])]"
    rf"|(?<==)\s*+{_LINE}(?: *+\n *+{_LINE}(?= *+[,.;]? *+$))++"
    rf"|{_BRACKETED}"
    rf"|(?<==)\s*+{_ROW}(?: *+\n *+{_ROW}(?= *+$))*+(?= *+$)",
    re.M,
)
MATRIX = "§¤*+"
"""The pattern of what stands in the place of a matrix of numbers."""


def _environment(match: re.Match[str]) -> str:
    body = match[1]
    if "array}" in match[0][-40:] and re.search(r"[<>=≤≥]|\\[lg]e|max|min", body):
        return match[0]
    head, tail = match.start(1) - match.start(), match.end() - match.end(1)
    return "[".ljust(head) + body.replace("&", ",").replace("\n", " ") + "]".rjust(tail)


def plain(text: str) -> str:
    """The text without LaTeX, with ' for a transpose and brackets around each matrix."""
    text = folded(text).replace(PAD, " ").translate(str.maketrans("ᵀ⊤ℝℤ₀₁₂₃₄₅₆₇₈₉₊⎡⎢⎣⎤⎥⎦", "''RZ0123456789+[[[]]]"))
    text = "".join(new if new in "-*/'≤≥ " else old for old, new in zip(text, shapes(text), strict=True))
    text = _ENVIRONMENT.sub(_environment, re.sub(r"(?m)(?<![\\\d])%.*|^ *#.*", blanked, text))
    text = _FRACTION.sub(lambda m: f"{m[1] or m[2]}/{m[3] or m[4]}".ljust(len(m[0])), text)
    for pattern, word in _WORDS:
        text = re.sub(pattern, lambda match, word=word: word.ljust(len(match[0])), text)  # type: ignore[misc]
    text = re.sub(r"(?<=\w)_\{(\w+)\}", lambda match: f"_{match[1]}  ", text)
    return re.sub(r"[{}]|\^(?=')", " ", text)


def masked(text: str) -> str:
    """Plain text in which each matrix of numbers is replaced by a run that matches MATRIX."""

    def mask(match: re.Match[str]) -> str:
        body = match[0].lstrip()
        return ("§" + "¤" * (len(body) - 1)).rjust(len(match[0]))

    return _MATRIX.sub(mask, text)


def matrix_at(source: TableSource, text: str, start: int, end: int) -> list[list[Entry]]:
    """The rows of the matrix that stands between these offsets of the plain text."""
    rows: list[list[Entry]] = []
    for row in re.compile(_ROW).finditer(text, start, end):
        rows.append([])
        for entry in re.compile(_ENTRY).finditer(text, row.start(), row.end()):
            if entry[0].endswith(("∞", "nf")):
                rows[-1].append(-inf if "-" in entry[0] else inf)
            else:
                rows[-1].append(as_fraction(read_number(entry[0], source.place(entry.start()))))
        if len(rows[-1]) != len(rows[0]):
            cause = f"the rows of this matrix differ in length: the first has {len(rows[0])}, and this {len(rows[-1])}"
            raise source.error(row.start(), cause, "Write every entry, zeros too.")
        if re.search(r", *,|\d,\d{3}\b.*, |, .*\d,\d{3}\b|\d,\d+ +[-\d]", row[0]):
            hint = "Write every entry, with a point for decimals and no commas inside numbers."
            raise source.error(row.start(), "the commas leave it unclear what the entries of this row are", hint)
    return rows
