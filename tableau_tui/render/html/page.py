"""Documents as one web page that needs no other file. Its script only hides the sections that are not being read."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from importlib.resources import files

from tableau_tui.document.blocks import Block, Column, Formulas, Gap, Heading, Paragraph, Role, Table
from tableau_tui.document.slices import stripped
from tableau_tui.errors import printable
from tableau_tui.render.html.inline import html
from tableau_tui.render.html.svg import picture_html
from tableau_tui.render.marks import colour_of, is_flagged, mark_of
from tableau_tui.render.registry import RenderOptions
from tableau_tui.render.sections import heading_first

_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ margin: 0 }}
body > .tableau-tui {{ min-height: 100vh }}
{style}</style>
</head>
<body>
"""
_CONTROLS = """<nav hidden>
<button id="back">&larr; Back</button>
<select id="place" aria-label="Go to"></select>
<button id="next">Next &rarr;</button>
<label><input id="all" type="checkbox"> Show all</label>
</nav>
"""
_MARKED = {
    "pivot": '<mark title="pivot">{}</mark>',
    "enters": '<small title="enters">▼</small>{}',
    "leaves": '<small title="leaves">►</small>{}',
}


def render(document: Iterable[Block], options: RenderOptions) -> Iterator[str]:
    for piece in _page(iter(document) if options.fragment else heading_first(document), options):
        yield piece.encode("ascii", "xmlcharrefreplace").decode() if options.ascii_only else piece


def _page(blocks: Iterator[Block], options: RenderOptions) -> Iterator[str]:
    fragment = options.fragment
    first = next(blocks, Paragraph(""))
    title = first.text if isinstance(first, Heading) and first.level == 1 else "The simplex method"
    style = asset("page.css") + (f"@page {{ size: {options.paper} }}\n" if options.paper else "")
    yield f"<style>\n{style}</style>\n" if fragment else _HEAD.format(title=escape(printable(title)), style=style)
    yield f'<div class="tableau-tui">\n{"" if fragment else _CONTROLS}<section>\n'
    yield from _block(replace(first, new_page=False) if isinstance(first, Heading) else first)
    full = not (isinstance(first, Heading) and first.level == 1)
    for block in blocks:
        if isinstance(block, Heading) and block.level <= 2:
            # A title shares its section with the heading that follows it.
            yield "</section>\n<section>\n" * full
            full = block.level > 1
        yield from _block(block)
    yield "</section>\n</div>\n"
    if not fragment:
        yield f"<script>\n{asset('page.js')}</script>\n</body>\n</html>\n"


def asset(name: str) -> str:
    return files("tableau_tui.render.html").joinpath(name).read_text(encoding="utf-8")


def _block(block: Block) -> Iterator[str]:
    match block:
        case Heading():
            page = ' style="break-before: page"' * block.new_page
            yield f"<h{block.level}{page}>{html((block.text,))}</h{block.level}>\n"
        case Paragraph(text=Gap()):
            yield '<p class="gap"></p>\n'
        case Paragraph():
            lead = f'<strong class="{colour_of(block.role)}">{html((block.lead,))}</strong> ' if block.lead else ""
            kind = {Role.NOTE: ' class="commentary"', Role.QUIET: ' class="quiet"'}.get(block.role, "")
            yield f"<p{kind}>{lead}{html((block.text,))}</p>\n"
        case Formulas():
            yield "<dl>\n"
            for label, spans in block.lines:
                start = f"<dt>{html((stripped(label),))}</dt><dd>" if label else '<dd class="whole">'
                yield f"{start}{html(spans)}</dd>\n"
            yield "</dl>\n"
        case Table():
            yield '<div class="table"><table>\n'
            yield from ("" for _ in block.cells_by_column())
            yield from _rows(block)
            yield "</table></div>\n"
        case _:
            yield picture_html(block)


def _rows(table: Table) -> Iterator[str]:
    for at, line in enumerate(table.lines):
        start = '<tr class="ruled">' if line.ruled else "<tr>"
        yield f"{start}{''.join(_cell(table, at, column) for column in table.columns)}</tr>\n"


def _cell(table: Table, line: int, column: Column) -> str:
    if column.cells[line].is_gap:
        return f'<td class="gap{" ruled" * column.ruled}"></td>'
    role, text = table.role(line, column), html(column.cells[line].spans)
    text = _MARKED[mark].format(text) if (mark := mark_of(role)) else text + "&nbsp;!" * is_flagged(role)
    text = f"<strong>{text}</strong>" if Role.STRONG in role else text
    wanted = {
        colour_of(role): colour_of(role) != "plain",
        "left": column.align == "left",
        "ruled": column.ruled,
        "pinned": column.ruled and column.aside and column.pin == "end",
        "entering": Role.ENTERING in role,
        "leaving": Role.LEAVING in role,
    }
    classes = " ".join(name for name, holds in wanted.items() if holds)
    tag = "th" if role & (Role.HEADER | Role.BASIC) else "td"
    return f'<{tag} class="{classes}">{text}</{tag}>' if classes else f"<{tag}>{text}</{tag}>"
