"""A Picture as an HTML figure: an SVG drawing, and its legend. The stylesheet gives the colours."""

from html import escape

from tableau_tui.document.picture import Picture, Point
from tableau_tui.errors import printable
from tableau_tui.render.figure import FONT_SIZE, Disc, Figure, Polygon, Segment, Shape, figure, sample
from tableau_tui.render.html.inline import html, svg_text

_PIXELS_A_POINT = 1.65


def picture_html(picture: Picture) -> str:
    name = escape(printable(picture.title or "Picture"))
    drawing = _drawing(figure(picture), f'role="img" aria-label="{name}" font-size="{FONT_SIZE}"')
    words = [f"<strong>{html((picture.title,))}</strong>"] if picture.title else []
    words += [
        _drawing(sample(entry), 'aria-hidden="true"') + html((entry.text, entry.detail)) for entry in picture.legend
    ]
    words += [html((picture.caption,))] if picture.caption else []
    return f"<figure>{drawing}<figcaption>{''.join(f'<p>{line}</p>' for line in words)}</figcaption></figure>\n"


def _drawing(drawn: Figure, attributes: str) -> str:
    left, bottom, right, top = drawn.box
    box = f"{left:.0f} {-top:.0f} {right - left:.0f} {top - bottom:.0f}"
    width = f"{(right - left) * _PIXELS_A_POINT:.0f}"
    return f'<svg viewBox="{box}" width="{width}" {attributes}>{"".join(map(_shape, drawn.shapes))}</svg>'


def _at(point: Point) -> str:
    return f"{round(point[0], 1):g} {round(-point[1], 1):g}"


def _shape(shape: Shape) -> str:
    match shape:
        case Polygon():
            tint = f' opacity="{shape.strength}"' if shape.fill == "tint" else ""
            return f'<path class="{shape.colour} {shape.fill}"{tint} d="M{"L".join(map(_at, shape.corners))}Z"/>'
        case Segment():
            dashes = ' stroke-dasharray="{} {}"'.format(*shape.dashes) if shape.dashes else ""
            path = "M" + "L".join(map(_at, (shape.start, *shape.via, shape.end)))
            return f'<path class="{shape.colour} line" stroke-width="{shape.width}"{dashes} d="{path}"/>'
    x, y = _at(shape.at).split()
    if isinstance(shape, Disc):
        fill = "paper" if shape.hollow else "solid"
        return f'<circle class="{shape.colour} {fill}" cx="{x}" cy="{y}" r="{shape.radius}"/>'
    place = f'x="{x}" y="{y}" dy=".3em" text-anchor="{shape.anchor}"'
    return f'<text class="{shape.colour}" {place}>{svg_text(shape.text)}</text>'
