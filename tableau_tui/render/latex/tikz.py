"""A Picture in TikZ, with its legend beside it."""

from collections.abc import Iterator

from tableau_tui.document.picture import Picture, Point
from tableau_tui.render.figure import Disc, Figure, Polygon, Segment, Shape, figure, sample
from tableau_tui.render.latex.inline import latex

_ANCHORS = {"start": "west", "middle": "center", "end": "east"}


def picture_latex(picture: Picture) -> Iterator[str]:
    yield f"\\tabfigure{{{_drawing(figure(picture))}}}{{%\n"
    if picture.title:
        yield f"{{\\bfseries\\boldmath {latex((picture.title,))}}}\\par\\smallskip\n"
    for entry in picture.legend:
        yield f"\\tabkey{{{_drawing(sample(entry))}}}{{{latex((entry.text, entry.detail))}}}\n"
    yield f"\\smallskip {latex((picture.caption,))}}}\n"


def _drawing(drawn: Figure) -> str:
    lines = [
        r"\begin{tikzpicture}[x=1pt,y=1pt,baseline=0pt,inner sep=0pt,font=\footnotesize]",
        rf"\useasboundingbox {_at(drawn.box[:2])} rectangle {_at(drawn.box[2:])};",
        *map(_shape, drawn.shapes),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _shape(shape: Shape) -> str:
    colour = f"tab{shape.colour}"
    hollow = f"draw={colour},fill=white,line width=0.8pt"
    match shape:
        case Polygon():
            tint = f"fill={colour}!{shape.strength * 100:.0f}"
            paint = {"tint": tint, "solid": f"fill={colour}", "paper": hollow, "blank": "fill=white"}[shape.fill]
            return rf"\path[{paint}] {' -- '.join(map(_at, shape.corners))} -- cycle;"
        case Segment():
            dashes = ",dash pattern=on {}pt off {}pt".format(*shape.dashes) if shape.dashes else ""
            path = " -- ".join(map(_at, (shape.start, *shape.via, shape.end)))
            return rf"\draw[{colour},line width={shape.width}pt{dashes}] {path};"
        case Disc():
            return rf"\path[{hollow if shape.hollow else f'fill={colour}'}] {_at(shape.at)} circle ({shape.radius}pt);"
    return rf"\node[text={colour},anchor={_ANCHORS[shape.anchor]}] at {_at(shape.at)} {{{latex((shape.text,))}}};"
