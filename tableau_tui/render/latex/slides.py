"""Documents as Beamer slides: a frame for each section, whose second overlay reveals the pivot and the answer.

Heights are estimated here, to choose the size of the type and where to go on to another frame. TeX measures each frame
again and shrinks it if it must, so none overflows.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil

from tableau_tui.document.blocks import Block, CellTable, Formulas, Heading, Paragraph, Role, Table
from tableau_tui.document.picture import Mark, Pen, Picture
from tableau_tui.document.prose import joined
from tableau_tui.document.slices import split
from tableau_tui.render.latex.handout import MACROS, PACKAGES, block_latex, formula_lines
from tableau_tui.render.latex.inline import latex
from tableau_tui.render.latex.table import table_parts
from tableau_tui.render.latex.tikz import picture_latex
from tableau_tui.render.registry import RenderOptions
from tableau_tui.render.sections import heading_first, sections

_PREAMBLE = rf"""\documentclass[10pt,aspectratio=169]{{beamer}}
{PACKAGES}
\usefonttheme{{serif}}
\setbeamersize{{text margin left=6mm,text margin right=6mm}}
\setbeamertemplate{{navigation symbols}}{{}}
\setbeamertemplate{{frametitle}}{{\vskip6pt\tabtitle{{\insertframetitle}}}}
"""
_SLIDE_MACROS = r"""\newsavebox{\tabbox}
\newcommand{\tabtitle}[1]{\sbox\tabbox{\bfseries\boldmath\strut#1}%
  \ifdim\wd\tabbox>\textwidth\resizebox{\textwidth}{!}{\usebox\tabbox}\else\usebox\tabbox\fi}
% Set #2 on lines #1 times as long as the frame's, and shrink it to the frame.
\newcommand{\tabslide}[2]{\sbox\tabbox{\resizebox{\textwidth}{!}{%
  \begin{minipage}[b]{#1\textwidth}\raggedright\setlength{\parskip}{4pt}#2\par\kern0pt\end{minipage}}}%
  \ifdim\dimexpr\ht\tabbox+\dp\tabbox>0.82\paperheight\resizebox*{!}{0.82\paperheight}{\usebox\tabbox}%
  \else\usebox\tabbox\fi}
% The text #1, with the picture #2 on its right.
\newcommand{\tabbeside}[2]{\begin{minipage}[t]{0.63\linewidth}\vspace{0pt}\raggedright\setlength{\parskip}{4pt}#1\par
  \end{minipage}\hfill\begin{minipage}[t]{0.35\linewidth}\vspace{0pt}%
  \renewcommand{\tabfigure}[2]{\tabshrink{##1}\par\smallskip\footnotesize\raggedright##2\par}#2\end{minipage}}
"""
_LINES, _LETTERS = 18, 88
"""What a frame holds at full size."""
_ZOOMS = (1, 1.15, 1.3, 1.5)
"""How many times smaller the type may be."""
_USUAL_ZOOM = 1.3
_BESIDE_PICTURE = 0.63
_MOST_TABLE_LINES = 14
_NETWORK_LINES = 9
_LONGEST_PARAGRAPH = 1200


@dataclass(frozen=True)
class _Piece:
    """What is never divided between frames."""

    shown: str
    letters: int = 0
    """The length of its running text."""
    lines: float = 0
    """Its height without that text."""
    width: float = 0
    """The width of a table, in letters."""
    unmarked: str = ""
    """What stands in its place until the pivot is revealed."""
    is_late: bool = False
    """It is hidden until then."""

    def height(self, letters: float) -> float:
        return self.lines + ceil(self.letters / letters)


def render(document: Iterable[Block], options: RenderOptions) -> Iterator[str]:
    yield f"{_PREAMBLE}{_SLIDE_MACROS}\\begin{{document}}\n{MACROS}"
    for heading, blocks in sections(heading_first(document)):
        title = latex((heading.text,)) if heading else ""
        if heading and heading.level == 1 and _is_short(blocks):
            yield _title_frame(heading, blocks)
            continue
        frames: list[str] = []
        for part in _network_first(blocks):
            pictures = [block for block in part if isinstance(block, Picture) and not block.graph]
            pieces = yield from _pieces([block for block in part if not isinstance(block, Picture) or block.graph])
            frames += _frames(pictures, pieces)
        for at, frame in enumerate(frames):
            more = " (continued)" * bool(at and title)
            yield f"\n\\begin{{frame}}[t]\\frametitle{{{title}{more}}}\n{frame}\n\\end{{frame}}\n"
    yield "\\endgroup\n\\end{document}\n"


def _is_short(blocks: Sequence[Block]) -> bool:
    return len(blocks) <= 1 and all(
        isinstance(each, Paragraph) and len(each.text) < _LONGEST_PARAGRAPH for each in blocks
    )


def _title_frame(heading: Heading, blocks: Sequence[Block]) -> str:
    title = f"{{\\usebeamercolor[fg]{{title}}\\LARGE\\bfseries\\boldmath {latex((heading.text,))}\\par}}\\bigskip\n"
    summary = "".join(text for block in blocks for text in block_latex(block))
    return f"\n\\begin{{frame}}\n\\tabslide{{1}}{{\\centering{title}{summary}}}\n\\end{{frame}}\n"


def _network_first(blocks: list[Block]) -> list[list[Block]]:
    """A section in one part, or in two: a network with what is said of the step, and then its tables."""
    at = next((at for at, block in enumerate(blocks) if isinstance(block, Picture) and block.graph), None)
    if at is None:
        return [blocks]
    first, second = blocks[: at + 1], list[Block]()
    for block in blocks[at + 1 :]:
        (first if isinstance(block, Paragraph) and block.role is not Role.QUIET else second).append(block)
    return [first, second]


def _frames(blocks: list[Picture], pieces: list[_Piece]) -> Iterator[str]:
    """A section on one frame if it fits, and otherwise on several, with the picture last."""
    pictures = ["".join(picture_latex(block)) for block in blocks]
    if pieces and len(pictures) == 1 and (zoom := _zoom(pieces, _BESIDE_PICTURE)):
        # The picture shows the chosen edge, so it waits for the pivot.
        waits = any(piece.unmarked for piece in pieces)
        drawn = (
            _alternatives("".join(picture_latex(_before_the_move(blocks[0]))), pictures[0]) if waits else pictures[0]
        )
        yield _slide(max(zoom, _USUAL_ZOOM), f"\\tabbeside{{{_body(pieces)}}}{{{drawn}}}")
        return
    for page in [pieces] if _zoom(pieces) else _pages(pieces):
        if page or not pictures:
            yield _slide(_zoom(page) or _ZOOMS[-1], _body(page))
    yield from (_slide(1, picture) for picture in pictures)


def _before_the_move(picture: Picture) -> Picture:
    """The picture without the chosen edge, the point that it leads to, or the words that tell of them."""
    chosen = (Pen.MOVE, Mark.NEXT, Mark.NEXT_INFEASIBLE)
    return replace(
        picture,
        strokes=tuple(stroke for stroke in picture.strokes if stroke.pen not in chosen),
        dots=tuple(dot for dot in picture.dots if dot.mark not in chosen),
        legend=tuple(entry for entry in picture.legend if entry.sample not in chosen),
    )


def _slide(zoom: float, body: str) -> str:
    return f"\\tabslide{{{zoom}}}{{%\n{body}}}"


def _zoom(pieces: Sequence[_Piece], share: float = 1) -> float | None:
    """The least zoom at which the pieces fit in a share of a frame's width, if any does."""

    def fits(zoom: float) -> bool:
        letters = _LETTERS * zoom * share
        is_narrow = all(piece.width <= letters * 1.1 for piece in pieces)
        return is_narrow and sum(piece.height(letters) for piece in pieces) <= _LINES * zoom

    return next(filter(fits, _ZOOMS), None)


def _pages(pieces: Sequence[_Piece]) -> list[list[_Piece]]:
    """Several frames' worth. All that comes before the pivot is first, and then the table again with its marks."""
    early = [replace(each, shown=each.unmarked or each.shown, unmarked="") for each in pieces if not each.is_late]
    marked = [replace(each, unmarked="", is_late=False) for each in pieces if each.unmarked or each.is_late]
    pages: list[list[_Piece]] = []
    for run in (early, marked):
        room = 0.0
        for piece in run:
            height = piece.height(_LETTERS * _USUAL_ZOOM)
            if height > room:
                pages.append([])
                room = _LINES * _ZOOMS[-1]
            pages[-1].append(piece)
            room -= height
    return pages


def _body(pieces: Sequence[_Piece]) -> str:
    def overlaid(piece: _Piece) -> str:
        if piece.is_late:
            return f"\\visible<2->{{{piece.shown.rstrip()}}}\n"
        return _alternatives(piece.unmarked, piece.shown) if piece.unmarked else piece.shown

    return "\n".join(map(overlaid, pieces))


def _alternatives(first: str, second: str) -> str:
    return f"\\alt<2->{{%\n{second}}}{{%\n{first}}}\n"


def _has_pivot(block: Block) -> bool:
    if isinstance(block, CellTable):
        return block.unmarked is not None
    return isinstance(block, Table) and (block.entering is not None or block.leaving is not None)


def _pieces(blocks: list[Block]) -> Generator[str, None, list[_Piece]]:
    """A section's pieces. An answer is late, and so is all but commentary that follows a marked table or an answer."""
    asks = any(isinstance(block, Paragraph) and block.turn == "question" for block in blocks)
    pieces: list[_Piece] = []
    is_past = False
    marked = next((block for block in blocks if isinstance(block, Table) and _has_pivot(block)), None)
    costs = marked and next((block for block in blocks if isinstance(block, Formulas)), None)
    for block in blocks:
        turn = block.turn if isinstance(block, Paragraph) else None
        is_commentary = isinstance(block, Paragraph) and block.role is Role.NOTE
        is_late = turn == "answer" or (is_past and not is_commentary and not isinstance(block, Table))
        if is_late and marked and not asks and isinstance(block, Paragraph):
            question = "What is the next pivot?" if marked.entering and marked.leaving else "What happens next?"
            pieces += _parts(Paragraph(question, "Question.", Role.NOTE))
            asks = True
        made = yield from _block_pieces(block)
        if block is costs:
            # A view's first formulas begin with the reduced costs, from which the pivot is to be chosen.
            pieces += [replace(first, unmarked=_without_marks(first.shown)) for first in made[:1]]
            made, is_late = made[1:], True
        pieces += [replace(piece, is_late=is_late) for piece in made]
        is_past = is_past or turn == "answer" or block is marked
    return pieces


def _without_marks(line: str) -> str:
    """A line of formulas without the arrow at the entering variable, or nothing if it has none."""
    arrow = latex(("▼",))
    return line.replace(arrow, f"\\phantom{{{arrow}}}") if arrow in line else ""


def _block_pieces(block: Block) -> Generator[str, None, list[_Piece]]:
    if not isinstance(block, Table):
        pieces = []
        for piece in _parts(block):
            pieces.append(piece)
            yield ""
        return pieces
    shown = yield from table_parts(block, _MOST_TABLE_LINES)
    hidden = (yield from table_parts(block, _MOST_TABLE_LINES, hides_pivot=True)) if _has_pivot(block) else []
    return [
        _Piece(text, lines=1.4 * lines + 1, width=width, unmarked=hidden[at][0] if hidden else "")
        for at, (text, width, lines) in enumerate(shown)
    ]


def _parts(block: Block) -> Iterator[_Piece]:
    if isinstance(block, Formulas):
        for text, (label, spans) in zip(formula_lines(block), block.lines, strict=True):
            yield _Piece(text, len(label) + len("".join(spans)) + 8, 0.2)
    elif isinstance(block, Picture):
        yield _Piece("".join(picture_latex(block)), lines=_NETWORK_LINES)
    elif isinstance(block, Paragraph):
        for part in _paragraphs(block):
            yield _Piece("".join(block_latex(part)), len(part.lead + part.text) + 8, 0.35 + part.text.count("\n"))


def _paragraphs(paragraph: Paragraph) -> Iterator[Paragraph]:
    """A paragraph, cut at its blank lines, and between words where it is too long for a frame."""
    if len(paragraph.text) + 60 * paragraph.text.count("\n") <= _LONGEST_PARAGRAPH:
        yield paragraph
        return
    lead = paragraph.lead
    for line in filter(None, split(r"\n\s*", paragraph.text)):
        words = split(" ", line)
        count = ceil(len(words) / ceil(len(line) / _LONGEST_PARAGRAPH))
        for at in range(0, len(words), count):
            yield replace(paragraph, text=joined(" ", words[at : at + count]), lead=lead)
            lead = ""
