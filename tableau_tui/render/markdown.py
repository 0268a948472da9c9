"""Documents as GitHub's Markdown, which reads well unrendered too."""

import re
from collections.abc import Generator, Iterable, Iterator

from rich.cells import cell_len

from tableau_tui.document.blocks import Block, Column, Emphasis, Formulas, Heading, Paragraph, Role, Strong, Table
from tableau_tui.document.picture import Picture
from tableau_tui.document.prose import Prose, spans_of
from tableau_tui.document.slices import split, stripped
from tableau_tui.errors import printable
from tableau_tui.render.ascii import ascii_block, ascii_table, to_ascii
from tableau_tui.render.marks import has_header, is_flagged, mark_of
from tableau_tui.render.registry import RenderOptions
from tableau_tui.render.terminal.plain_text import text_lines
from tableau_tui.render.typeset import by_stress

_MARKUP = re.compile(r"[\\`*\[\]|~&#]|<(?!=? )|(?<![^\W_])_|_(?![^\W_])")
_OPENS_A_BLOCK = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+=>:]))")
_STRESS = {None: "", Emphasis: "*", Strong: "**"}
_WIDEST_PADDED = 40


def render(document: Iterable[Block], options: RenderOptions) -> Iterator[str]:
    for at, block in enumerate(document):
        if isinstance(block, Table):
            text = yield from (_table(ascii_table(block), "v>") if options.ascii_only else _table(block, "▼►"))
        else:
            text = _block(block, options.ascii_only)
        text = "\n" * bool(at) + text + "\n"
        yield to_ascii(text) if options.ascii_only else text


def _block(block: Block, ascii_only: bool) -> str:
    if isinstance(block, Formulas | Picture):
        text = "".join(text_lines([block], ascii_only=ascii_only)).rstrip()
        fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
        return f"{fence}text\n{text}\n{fence}"
    if isinstance(block, Paragraph):
        return _paragraph(block, ascii_only)
    block = ascii_block(block) if ascii_only else block
    assert isinstance(block, Heading)
    return f"{'#' * block.level} {_inline(block.text)}"


def _inline(text: str) -> str:
    """The text, escaped, with its emphasis. A mark of emphasis must touch its words."""
    runs = ((_STRESS[kind], _escaped("".join(run))) for kind, run in by_stress((text,)))
    return "".join(re.sub(r"\S(?:.*\S)?", rf"{mark}\g<0>{mark}", run) for mark, run in runs).strip()


def _escaped(text: str) -> str:
    """GitHub takes even an escaped dollar for the start of a formula, but not one in a span."""
    return _MARKUP.sub(r"\\\g<0>", printable(text).replace("\n", " ")).replace("$", "<span>$</span>")


def _paragraph(paragraph: Paragraph, ascii_only: bool) -> str:
    spelled = to_ascii if ascii_only else str
    whole = Prose(type(span)(printable(spelled(span))) for span in spans_of(paragraph.text))
    parts = split(r"\n\s*\n", stripped(whole))
    text = "\n\n".join(
        "\\\n".join(_OPENS_A_BLOCK.sub(r"\1\\", _inline(line)) for line in split("[\n\u2028\u2029]", part))
        for part in parts
    )
    if paragraph.lead:
        text = f"**{_inline(spelled(paragraph.lead))}** {text}"
    return "\n".join(f"> {line}".rstrip() for line in text.split("\n")) if paragraph.role is Role.NOTE else text


def _table(table: Table, arrows: str) -> Generator[str, None, str]:
    """A pipe table. Markdown needs a header, so a table that has none gets an empty one."""
    headed = has_header(table)
    columns = []
    for column in table.columns:
        cells = [""] * (not headed) + [_cell(table, line, column, arrows) for line in range(len(table.lines))]
        width = min(max(3, *map(cell_len, cells)), _WIDEST_PADDED)
        left = column.align == "left"
        cells.insert(1, ":".ljust(width, "-") if left else ":".rjust(width, "-"))
        fills = (" " * (width - cell_len(cell)) for cell in cells)
        columns.append([cell + fill if left else fill + cell for cell, fill in zip(cells, fills, strict=True)])
        yield ""
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))


def _cell(table: Table, line: int, column: Column, arrows: str) -> str:
    role, text = table.role(line, column), _inline(column.cells[line].text)
    if (mark := mark_of(role)) == "pivot":
        return rf"**\[{text}\]**"
    text = f"**{text}**" if text and Role.STRONG in role else text
    return f"{arrows[mark == 'leaves']} {text}".strip() if mark else text + " !" * is_flagged(role)
