"""The lines of an MPS file: which are headings, and how the others split into fields."""

import re
from collections.abc import Container

from tableau_tui.formats.solver_files.source import Memo

UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "DMATRIX"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets (SOS)"),
    **dict.fromkeys(("GENCONS", "PWLOBJ", "PWLNAM", "PWLCON"), "general and piecewise-linear constraints"),
    "CSECTION": "conic constraints",
    "INDICATORS": "indicator constraints",
    "USERCUTS": "user cuts",
}
SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
HEADINGS = frozenset((*SECTIONS, *UNSUPPORTED, "OBJSENS"))

_OPENING = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
_WITH_WORDS = ("OBJSENSE", "OBJSENS", "QSECTION", "QCMATRIX", "CSECTION")
_FIXED_LINE = re.compile(r" (..) (.{8})  (.{8})  (.{14}) (.{8})  (.*)")
_REMARK = re.compile(r"(.{14}|.{39})\$")
_SEQUENCE_NUMBER = re.compile(r"(.{61}) {11}.{1,8}")
_SHAPES = re.sub(rb"[^? \n]", b"x", re.sub(rb"[^ -~\n]|[$*']", b"?", bytes(range(256))))
"""A table that turns each character of a plain word into x, and any other but a space or a newline into ?."""


def plain_widths(text: str, *, fixed: bool) -> list[int]:
    """How many fields each line has, if they are simply its words, and else 0.

    Such a line is indented, and has no mark of a comment or a marker. Lines of one shape are judged once.
    """

    def width(shape: bytes) -> int:
        words = shape.decode().split()
        is_plain = shape.startswith(b" ") and b"?" not in shape and (not fixed or fixed_fields(shape.decode()) == words)
        return len(words) * is_plain

    return list(map(Memo(width).__getitem__, text.encode("ascii", "replace").translate(_SHAPES).split(b"\n")))


def is_heading(line: str, words: list[str], section: str) -> bool:
    """Whether a line that starts with one of HEADINGS is one. A set may be named RHS, and a column NAME."""
    word = words[0].upper()
    if section in ("", *_OPENING) and word in _OPENING:
        return True
    if len(words) == 1 or words[1] in ("$", "*"):
        return True
    return not line[0].isspace() and (word in _WITH_WORDS or (word != section and len(words) == 2))


def fixed_fields(line: str) -> list[str] | None:
    """The fields that are not blank, or None if the line does not keep to the columns."""
    if cut := ("$" in line and _REMARK.match(line)) or (len(line) > 72 and _SEQUENCE_NUMBER.fullmatch(line)):
        line = cut[1]
    if "\t" in line or not (columns := _FIXED_LINE.fullmatch(line.ljust(49))):
        return None
    return [field for field in map(str.strip, columns.groups()) if field]


def free_fields(words: list[str], first: int, *names: Container[str]) -> list[str]:
    """The words before a `$` comment, which may start at the word `first` or later and is not a known name."""
    for place in range(first, len(words)):
        if words[place][0] == "$" and not any(words[place] in known for known in names):
            return words[:place]
    return words
