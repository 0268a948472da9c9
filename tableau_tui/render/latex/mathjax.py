"""Documents in the part of LaTeX that MathJax knows: one displayed formula a block. Pictures are left out."""

import re
from collections.abc import Iterable, Iterator

from tableau_tui.document.blocks import Block, Column, Formulas, Heading, Paragraph, Spans, Table
from tableau_tui.document.picture import Picture
from tableau_tui.render.marks import is_flagged, mark_of
from tableau_tui.render.typeset import Atom, AtomKind, TextOrFormula, length, typeset

_LINE_LENGTH = 80
_SYMBOLS = {
    **{char: f"\\{char}" for char in "#$%&_{}"},
    "\\": r"\backslash ",
    "^": r"\wedge ",
    "~": r"\sim ",
    "<": r"\lt ",
    ">": r"\gt ",
    "ε": r"\varepsilon ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≈": r"\approx ",
    "÷": r"\div ",
    "×": r"\times ",
    "·": r"\cdot ",
    "←": r"\leftarrow ",
    "→": r"\rightarrow ",
    "θ": r"\theta ",
    "μ": r"\mu ",
    "δ": r"\delta ",
}
"""Characters that are written as symbols, since MathJax reads no command inside `\\text`."""
_SIGNS = _SYMBOLS | {"<=": r"\le ", ">=": r"\ge "}
_SPECIAL = re.compile(f"([{re.escape(''.join(_SYMBOLS))}])")
_MARKED = {"pivot": r"\left[{}\right]", "enters": r"\downarrow {}", "leaves": r"\rightarrow {}"}


def mathjax(document: Iterable[Block]) -> str:
    return "\n".join(f"$${_block(block)}$$" for block in document if not isinstance(block, Picture))


def _block(block: Heading | Paragraph | Formulas | Table) -> str:
    match block:
        case Heading():
            return _runs(typeset((block.text,)), "textbf")
        case Paragraph():
            return _array("l", map(_runs, _wrapped((block.lead, " " * bool(block.lead), block.text))))
        case Formulas():
            return _array("rl", (f"{_spans((label,))} & {_spans(spans)}" for label, spans in block.lines))
    layout = "".join("|" * column.ruled + column.align[0] for column in block.columns)
    rows = (
        r"\hline " * line.ruled + " & ".join(_cell(block, at, column) for column in block.columns)
        for at, line in enumerate(block.lines)
    )
    return _array(layout, rows)


def _array(layout: str, rows: Iterable[str]) -> str:
    return f"\\begin{{array}}{{{layout}}}" + r" \\ ".join(rows) + r"\end{array}"


def _cell(table: Table, line: int, column: Column) -> str:
    role, text = table.role(line, column), _spans(column.cells[line].spans)
    return _MARKED[mark].format(text) if (mark := mark_of(role)) else text + r"\,!" * is_flagged(role)


def _wrapped(spans: Spans) -> Iterator[list[TextOrFormula]]:
    """A paragraph in lines, since MathJax breaks none."""
    line: list[TextOrFormula] = []
    for run in typeset(spans):
        for word in re.findall(r"\s+|\S+", run) if isinstance(run, str) else [run]:
            if isinstance(word, str) and word.isspace() and length(line) > _LINE_LENGTH:
                yield line
                line = []
            elif isinstance(word, str) and line and isinstance(line[-1], str):
                line[-1] += word
            else:
                line.append(word)
    yield line


def _spans(spans: Spans) -> str:
    return _runs(typeset(spans))


def _runs(runs: Iterable[TextOrFormula], font: str = "text") -> str:
    return "".join(_text(run, font) if isinstance(run, str) else "".join(map(_atom, run)) for run in runs)


def _text(text: str, font: str) -> str:
    parts = _SPECIAL.split(re.sub(r"\s+", " ", text))
    return "".join(f"{{{_SYMBOLS[part]}}}" if part in _SYMBOLS else f"\\{font}{{{part}}}" for part in parts if part)


def _atom(atom: Atom) -> str:
    match atom.kind:
        case AtomKind.FRACTION:
            return r"\frac{{{}}}{{{}}}".format(*atom.text.split("/"))
        case AtomKind.WORD:
            return _text(atom.text, "textit")
        case AtomKind.POWER | AtomKind.INDEX:
            return f"{'^' if atom.kind is AtomKind.POWER else '_'}{{{''.join(map(_atom, atom.inner))}}}"
        case AtomKind.SPACE:
            return r"\,"
    return _SIGNS.get(atom.text) or "".join(_SYMBOLS.get(char, char) for char in atom.text)
