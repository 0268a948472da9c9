"""Draw screens as small SVG files. Lines and blocks are shapes, so that they join whatever the reader's font is."""

import re
from collections import defaultdict
from html import escape
from itertools import groupby

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style

WIDTH, HEIGHT, MARGIN = 10, 20, 10
FRAME_SECONDS = 3
_CSS = (
    "text{font:16.6px 'DejaVu Sans Mono',Menlo,Consolas,monospace;white-space:pre}"
    ".b text{font-weight:700}.i text{font-style:italic}.u text{text-decoration:underline}"
)

Box = tuple[int, int, int, int]
"""The left, top, right and bottom of a rectangle."""


def _shapes() -> dict[str, list[Box]]:
    """The rectangles that draw each character, within its cell."""
    arms = {"l": (0, 10, 6, 11), "r": (5, 10, 10, 11), "u": (5, 0, 6, 11), "d": (5, 10, 6, 20)}
    corners = {"╭┌": "rd", "╮┐": "ld", "╰└": "ru", "╯┘": "lu", "├": "udr", "┤": "udl", "┬": "lrd", "┴": "lru"}
    shapes = {character: [arms[arm] for arm in used] for group, used in corners.items() for character in group}
    shapes |= {"─": [(0, 10, 10, 11)], "│": [(5, 0, 6, 20)], "━": [(0, 9, 10, 12)], "┃": [(4, 0, 7, 20)]}
    shapes |= {"┼": shapes["─"] + shapes["│"], "═": [(0, 8, 10, 9), (0, 12, 10, 13)]}
    shapes |= {"▀": [(0, 0, 10, 10)], "▐": [(5, 0, 10, 20)], "▔": [(0, 0, 10, 2)], "▕": [(9, 0, 10, 20)]}
    for eighths, (lower, left) in enumerate(zip("▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█", strict=True), 1):
        shapes[lower] = [(0, 20 - round(20 * eighths / 8), 10, 20)]
        shapes[left] = [(0, 0, round(10 * eighths / 8), 20)]
    quarters = {"1": (0, 0, 5, 10), "2": (5, 0, 10, 10), "3": (0, 10, 5, 20), "4": (5, 10, 10, 20)}
    for character, used in zip("▘▝▖▗▚▞▙▛▜▟", "1 2 3 4 14 23 134 123 124 234".split(), strict=True):  # noqa: SIM905
        shapes[character] = [quarters[quarter] for quarter in used]
    dots = [(1, 1), (1, 6), (1, 11), (6, 1), (6, 6), (6, 11), (1, 16), (6, 16)]
    for bits in range(256):
        shapes[chr(0x2800 + bits)] = [(x, y, x + 3, y + 3) for bit, (x, y) in enumerate(dots) if bits >> bit & 1]
    return shapes


_SHAPES = _shapes()


def _joined(boxes: list[Box]) -> list[Box]:
    """The same area in fewer rectangles: neighbours are joined across, and then down."""
    for _ in range(2):
        joined: list[Box] = []
        for top, bottom, left, right in sorted((top, bottom, left, right) for left, top, right, bottom in boxes):
            if joined and joined[-1][0::2] == (top, bottom) and joined[-1][3] >= left:
                joined[-1] = (top, joined[-1][1], bottom, max(right, joined[-1][3]))
            else:
                joined.append((top, left, bottom, right))
        boxes = joined  # Each pass exchanges the axes.
    return boxes


def _paths(boxes: dict[str, list[Box]]) -> str:
    def outline(left: int, top: int, right: int, bottom: int) -> str:
        return f"M{left} {top}H{right}V{bottom}H{left}z"

    return "".join(
        f'<path fill="{colour}" d="{"".join(outline(*box) for box in _joined(same))}"/>\n'
        for colour, same in boxes.items()
    )


def _look(style: Style) -> tuple[str, str, str]:
    """The colour of the text, the colour behind it, and its classes."""
    ink = style.color.get_truecolor() if style.color else (224, 224, 224)
    paper = style.bgcolor.get_truecolor(foreground=False) if style.bgcolor else (0, 0, 0)
    if style.reverse:
        ink, paper = paper, ink
    if style.dim:
        ink = tuple((3 * a + 2 * b) // 5 for a, b in zip(ink, paper, strict=True))
    classes = " ".join(name[0] for name in ("bold", "italic", "underline") if getattr(style, name))
    return f"#{bytes(ink).hex()}", f"#{bytes(paper).hex()}", classes


def _screen(frame: list[list[Segment]]) -> str:
    behind, blocks, lines, texts = (defaultdict(list) for _ in range(4))
    for number, row in enumerate(frame):
        x, y = 0, number * HEIGHT
        for (ink, paper, classes), segments in groupby(row, lambda segment: _look(segment.style or Style())):
            text = "".join(segment.text for segment in segments)
            end = x + WIDTH * cell_len(text)
            behind[paper].append((x, y, end, y + HEIGHT))
            for place, character in enumerate(text):
                for left, top, right, bottom in _SHAPES.get(character, []):
                    start = x + WIDTH * cell_len(text[:place])
                    shapes = blocks if "▀" <= character <= "▟" else lines
                    shapes[ink].append((start + left, y + top, start + right, y + bottom))
            # A symbol stands alone, since it may come from a font of another width.
            words = "".join(" " if character in _SHAPES else character for character in text)
            for run in re.finditer(r"[!-ÿ]+(?: [!-ÿ]+)*|\S", words):
                start, cells = x + WIDTH * cell_len(text[: run.start()]), cell_len(run[0])
                length = f' textLength="{WIDTH * cells}"' * (cells > 2)
                texts[ink, classes].append(f'<text x="{start}" y="{y + 16}"{length}>{escape(run[0], False)}</text>')
            x = end
    groups = "".join(
        f'<g fill="{ink}"' + f' class="{classes}"' * bool(classes) + f">{''.join(runs)}</g>\n"
        for (ink, classes), runs in texts.items()
    )
    # Crisp edges leave no seams between areas, but a thin line would vanish when the picture is scaled down.
    return f'<g shape-rendering="crispEdges">{_paths(behind)}{_paths(blocks)}</g>{_paths(lines)}{groups}'


def _file(first: list[list[Segment]], body: str, css: str = "", below: int = 0) -> str:
    width = WIDTH * sum(segment.cell_length for segment in first[0]) + 2 * MARGIN
    height = HEIGHT * len(first) + 2 * MARGIN + below
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">'
        f'<style>{_CSS}{css}</style><rect width="{width}" height="{height}" rx="8" fill="#30363d"/>\n'
        f'<g transform="translate({MARGIN} {MARGIN})">{body}</g></svg>\n'
    )


def screenshot(frame: list[list[Segment]]) -> str:
    return _file(frame, _screen(frame))


def recording(frames: list[list[list[Segment]]], keys: list[str]) -> str:
    """The frames in a loop, above a row of the keys in which the one just pressed is lit.

    Each frame covers the one before, so that the first is what shows where nothing may move.
    """
    seconds = FRAME_SECONDS * (len(frames) + 1)  # The last frame stays twice as long.
    top, body, css = HEIGHT * len(frames[0]) + MARGIN, "", ""
    for number, frame in enumerate(frames):
        body += f'<g id="f{number}">{_screen(frame)}{_key_row(keys, number - 1, top)}</g>\n'
        if number:
            css += f"#f{number}{{opacity:0;animation:f{number} {seconds}s step-end infinite}}"
            css += f"@keyframes f{number}{{{100 * FRAME_SECONDS * number / seconds:.1f}%,to{{opacity:1}}}}"
    css += "@media(prefers-reduced-motion){g{animation:none!important}}"
    return _file(frames[0], body, css, below=30 + MARGIN)


def _key_row(keys: list[str], pressed: int, top: int) -> str:
    row, x = f'<text y="{top + 21}" x="10" fill="#c9d1d9">Key pressed:</text>' * (pressed < 0), 150
    for number, key in enumerate(keys):
        label = {"up": "↑", "down": "↓", "left": "←", "right": "→"}.get(key, key)
        width = WIDTH * len(label) + 24
        paper, ink = ("#ffd866", "#000") if number == pressed else ("#484f58", "#c9d1d9")
        row += f'<rect x="{x}" y="{top}" width="{width}" height="30" rx="6" fill="{paper}"/>'
        row += f'<text x="{x + width // 2}" y="{top + 21}" text-anchor="middle" fill="{ink}">{escape(label)}</text>'
        x += width + 10
    return row
