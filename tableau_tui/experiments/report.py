"""A finished experiment as a Document, as CSV and as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tableau_tui.document.blocks import Block, Cell, Heading, Math, Paragraph, Role, Table, plain_table
from tableau_tui.document.prose import say
from tableau_tui.experiments.chart import axis_text, chart, symbol
from tableau_tui.experiments.counting import ExperimentCounts, PivotCounts
from tableau_tui.experiments.design import Design
from tableau_tui.experiments.remarks import remarks
from tableau_tui.present.notation import counted, exact, rounded

_CSV_HEADER = "experiment,seed,rows,columns,against,at,rule,runs,total_pivots,least,most,mean_rounded"
_CSV_ITERATIONS = ",total_iterations,least_iterations,most_iterations,mean_iterations_rounded"
_PLACES = 4


def facts(design: Design) -> str:
    return f"{counted(design.runs, 'run')}, seed {design.seed}"


def document(counts: ExperimentCounts, *, with_plots: bool = True) -> Iterator[Block]:
    """The plots, tables and remarks. A screen that shows the plots apart gets neither them nor the heading."""
    design = counts.design
    if with_plots:
        yield Heading(design.experiment.title, 1)
        yield Paragraph(f"Counted from {facts(design)}.", role=Role.QUIET)
    for against in counts.sweeps:
        if with_plots:
            yield chart(counts, against)
        yield _table(counts, against)
    made = [point for point in counts.all_points if not point.refusal]
    if any(rounded(mean).startswith("≈") for point in made for mean in (point.mean, point.height)):
        yield Paragraph(say("$≈$ marks a rounded mean."), role=Role.QUIET)
    yield from remarks(counts)


def _table(counts: ExperimentCounts, against: str) -> Table:
    series, fixed = counts.series(against), counts.design.fixed
    corner = f"{against} ({counted(fixed, 'column' if against == 'rows' else 'row')})" if fixed else against
    places = [Math(axis_text(point.at)) for point in next(iter(series.values()))]
    rows = [[Cell((text,), Role.HEADER) for text in (corner, *places)]]
    for rule, points in series.items():
        means = [Cell((Math(rounded(point.mean)),)) for point in points]
        rows.append([Cell((say("{} {}", symbol(rule), rule),)), *means])
    ruled = [1, *[len(rows)] * bool(counts.design.methods)]
    for method, points in counts.method_series(against).items():
        rows += _method_rows(method, points)
    table = plain_table(rows, "l" + "r" * len(places), ruled)
    return replace(table, columns=[replace(table.columns[0], pin="start"), *table.columns[1:]])


def _method_rows(method: str, points: Sequence[PivotCounts]) -> Iterator[list[Cell]]:
    """A row of its iterations, if it makes any, and a row of its exact pivots."""
    name, iterated = say("{} {}", symbol(method), method), any(point.iterations for point in points)
    heights = [Cell(("refused" if point.refusal else Math(rounded(point.height)),)) for point in points]
    yield [Cell((name + " iterations" * iterated,)), *heights]
    if iterated:
        pivots = [Cell(() if point.refusal else (Math(rounded(point.mean)),)) for point in points]
        yield [Cell(("  then exact pivots",)), *pivots]


def csv_text(counts: ExperimentCounts) -> str:
    """A line for each point. The mean is a decimal, since a spreadsheet may read a fraction as a date."""
    design, lines = counts.design, [_CSV_HEADER + _CSV_ITERATIONS * bool(counts.design.methods)]
    for point in counts.all_points:
        where = design.name, design.seed, point.size[0], point.size[-1], point.against, axis_text(point.at), point.rule
        figures = [len(point.pivots), *_figures(point.pivots), *(_figures(point.iterations) if design.methods else ())]
        lines.append(",".join(map(str, (*where, *figures))))
    return "\n".join(lines) + "\n"


def _figures(counts: Sequence[int]) -> tuple[object, ...]:
    """The total, the least, the most and the rounded mean. With no counts they are blank."""
    if not (runs := len(counts)):
        return ("",) * 4
    whole, part = divmod((2 * sum(counts) * 10**_PLACES + runs) // (2 * runs), 10**_PLACES)
    return sum(counts), min(counts), max(counts), f"{whole}.{part:0{_PLACES}}"


def json_data(counts: ExperimentCounts) -> dict[str, object]:
    design = counts.design
    points = [
        {
            "rows": point.size[0],
            "columns": point.size[-1],
            "against": point.against,
            "at": exact(point.at),
            "rule": point.rule,
            "pivots": list(point.pivots),
            "mean": None if point.refusal else exact(point.mean),
            **(_method_data(point) if point.rule in design.methods else {}),
        }
        for point in counts.all_points
    ]
    notes = [paragraph.text for paragraph in remarks(counts)]
    return {"version": 1, "experiment": design.name, "seed": design.seed, "points": points, "remarks": notes}


def _method_data(point: PivotCounts) -> dict[str, object]:
    data: dict[str, object] = {"method": point.rule}
    if point.iterations:
        data |= {"iterations": list(point.iterations), "mean_iterations": exact(point.mean_iterations)}
    return data | ({"refused": str(point.refusal)} if point.refusal else {})
