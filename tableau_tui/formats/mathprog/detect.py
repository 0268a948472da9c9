"""Tell a MathProg model from other text, without loading the reader."""

import re

from tableau_tui.formats.reading import Likeness, Reading, ReadingOptions

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:#|//|^[ \t]*+[\\*%])[^\n]*+", re.S | re.M)
"""Those of the other formats too, since a solver's file may quote the model that it came from."""
_STATEMENT = r"(?:\A|;)\s*+"
_VARIABLE = re.compile(rf"{_STATEMENT}var\s++[^\W\d]\w*+\s*+(\{{)?")
_SET_OR_PARAMETER = re.compile(rf"{_STATEMENT}(?:set|param)\s++[^\W\d]")
_NAMED_ROW = re.compile(r"\b(?:m(?:ax|in)imize|s\.t\.|subj(?:ect)?\s++to)\s*+\w++\s*+[:{'\"]")
_DATA = re.compile(r"\s*+(?:data\s*+;|(?:set|param)\b[^;]*?:=)")
_INEQUALITY = re.compile(r"[<>≤≥]")


def detect_mathprog(text: str, has_suffix: bool) -> Likeness:
    if not any(word in text for word in ("var", "set", "param")):
        return Likeness.NONE
    text = _COMMENT.sub(" ", text)
    declares = _SET_OR_PARAMETER.search(text)
    if variable := _VARIABLE.search(text):
        if declares or variable[1] or (has_suffix and ";" in text):
            return Likeness.CERTAIN if has_suffix and _NAMED_ROW.search(text) else Likeness.DECLARATIONS
        return Likeness.SECTIONS if _NAMED_ROW.search(text) or has_suffix else Likeness.NONE
    is_data = _DATA.match(text) and not _INEQUALITY.search(text)
    return Likeness.SECTIONS if is_data or (declares and (has_suffix or "{" in text)) else Likeness.NONE


def read_mathprog(text: str, source: str, options: ReadingOptions) -> Reading:
    """
    >>> model = "var x{1..2} >= 0; maximize z: sum{j in 1..2} x[j] / j; wood: x[1] + x[2] <= 4;"
    >>> read_mathprog(model, "", ReadingOptions()).problem.objective
    {'x[1]': 1, 'x[2]': 1/2}
    """
    from tableau_tui.formats.mathprog.reader import read_model

    return read_model(text, source, options)
