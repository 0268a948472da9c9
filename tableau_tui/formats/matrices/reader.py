"""Read a problem that is given as matrices: a lecture's, those of a `linprog` call, or a spreadsheet's table."""

import re
from collections.abc import Callable

from tableau_tui.formats.files import check_size
from tableau_tui.formats.limits import TOO_DEEP
from tableau_tui.formats.matrices.lecture import is_lecture, read_lecture
from tableau_tui.formats.matrices.matlab_call import read_matlab
from tableau_tui.formats.matrices.scipy_call import read_scipy
from tableau_tui.formats.matrices.sheet import read_sheet
from tableau_tui.formats.matrices.sheet_layout import is_sheet
from tableau_tui.formats.reading import Likeness, Reading, ReadingOptions
from tableau_tui.formats.table_source import TableSource, blanked

_LOOKED_AT = 20_000
"""How many characters at the start of a text are searched for a table or for matrices."""
_CALL = re.compile(r"(?m)^(?:[^\n#%\\*]*?[=.(>]|[ \t]*return)?[ \t]*(?:int)?linprog *\(")
_PYTHON = re.compile(
    r"(?m)^\W*(?:from \S+ )?import \w|\b(?:np|numpy|scipy|optimize)\.\w|linprog\([^)]*\b(?:A_ub|A_eq|b_ub|bounds|c) *="
)
_MATLAB = re.compile(
    r"(?m)intlinprog|^ *%|\[[^\[\]\n]*(?:;|[\d.] +-?\d)|\]'|^\W*\[[^\]\n]*\] *=|\b(?:zeros|ones)\(\w+ *,|, *\[\] *[,)]"
)
_SENTENCE = re.compile(r"(?m)^[A-Z][a-z]+ [\w ,.'-]+[.:?]$")
_NESTED_LISTS = re.compile(r"\[\s*\[[^\[\];]*\]\s*(?:,\s*\[|,?\s*\])|\bNone\b")


def _call_reader(source: TableSource) -> Callable[[TableSource], Reading]:
    """The reader of a call's language. The two give a variable different signs, so a doubt is refused."""
    code = re.sub(r"#.*", "", source.text)
    if _PYTHON.search(code) or (_NESTED_LISTS.search(code) and not _MATLAB.search(code.replace("[]", ""))):
        return read_scipy
    if _MATLAB.search(code) or re.search(r"(?m); *$", code):
        return read_matlab
    hint = "For SciPy, name the arguments, as in A_ub=A. For MATLAB, end a line with a semicolon."
    raise source.error(None, "this call could be SciPy's or MATLAB's, and their default bounds differ", hint)


def _is_call(text: str) -> bool:
    return "linprog" in text and "[" in text and bool(_CALL.search(text))


def detect_matrices(text: str, has_suffix: bool) -> Likeness:
    start = text[:_LOOKED_AT]
    return Likeness.CERTAIN if _is_call(text) or is_lecture(start) or is_sheet(start) else Likeness.NONE


def read_matrices(text: str, source: str, options: ReadingOptions) -> Reading:
    """Read the matrices, or raise an InputError that names the place and the cause."""
    check_size(len(text), source)
    prepared = TableSource(text, source, options)
    start = prepared.text[:_LOOKED_AT]
    try:
        if _is_call(prepared.text):
            for sentence in _SENTENCE.finditer(prepared.text):
                prepared.leave_out(sentence.start(), sentence[0])
            prepared.text = _SENTENCE.sub(blanked, prepared.text)
            return _call_reader(prepared)(prepared)
        if not is_lecture(start) and (is_sheet(start) or not re.search(r"\w *=|\\begin", start)):
            return read_sheet(prepared)
        return read_lecture(prepared)
    except (RecursionError, MemoryError):
        raise prepared.error(None, *TOO_DEEP) from None
