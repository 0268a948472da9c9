"""A run's iterations in a document: the first are explained one by one, and the rest share a table."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from itertools import count

from tableau_tui.document.blocks import (
    Block,
    Cell,
    Column,
    Heading,
    Math,
    Name,
    Paragraph,
    Role,
    Spans,
    Table,
    TableRow,
)
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import Node
from tableau_tui.simplex.preliminary.moves import Advance
from tableau_tui.simplex.preliminary.protocol import Iterate, measures
from tableau_tui.simplex.run import Run

_EXPLAINED = 20
_MOST_LINES = 30


def is_routine(node: Node, following: Node | None) -> bool:
    """Whether a step is an iteration that is neither among the first nor the last."""
    between = isinstance(node.move, Advance) and following is not None and isinstance(following.move, Advance)
    iterate = node.phase.preliminary
    return between and isinstance(iterate, Iterate) and iterate.number > _EXPLAINED


def routine_section(run: Run, nodes: Sequence[Node], words: Wording) -> Iterator[Block]:
    """One table for these steps, of the last of which `words` tells. Of many, it has an even sample."""
    early = preliminary_words(words)
    assert early
    last = nodes[-1].iterations or 0
    numbers = range(last - len(nodes) + 1, last + 1)
    strides = (digit * 10**power for power in count() for digit in (1, 2, 5))
    stride = next(each for each in strides if len(numbers) <= each * _MOST_LINES)
    sample = f" The table has one in every {stride}, and CSV and JSON have them all." * (stride > 1)
    yield Heading(f"Steps {nodes[0].number} to {nodes[-1].number}", iterates=all_iterates(run, nodes[0]))
    yield Paragraph(f"The iterations go on in the same way.{sample}")
    yield from early.table_of([number for number in numbers if number % stride == 0])


def all_iterates(run: Run, node: Node) -> Callable[[], Table] | None:
    """What the heading of a step holds, if the step is an iteration."""
    return partial(_data_table, run) if isinstance(node.phase.preliminary, Iterate) else None


def heading_apart(noun: str, name: str, taken: Collection[str]) -> Spans:
    """A user's name over a column. It follows the noun if one of the method's own headings reads the same.

    >>> ["".join(heading_apart("variable", name, ["μ", "gap"])) for name in ("x", "gap", "μ", "mu")]
    ['x', 'variable gap', 'variable μ', 'variable mu']
    """
    clashes = name.replace("μ", "mu") in (head.replace("μ", "mu") for head in taken)
    return (f"{noun} ", Name(name)) if clashes else (Name(name),)


def _data_table(run: Run) -> Table:
    from tableau_tui.interior.decimals import DIGITS_IN_DATA, decimal_text

    iterates = [each for each in run.last.preliminaries() if isinstance(each, Iterate)]
    own = measures(iterates[0])
    variables = [heading_apart("variable", name, own) for name in iterates[0].point]
    heads = [("iteration (rounded)",), *variables, *((name,) for name in own)]
    rows = [
        [str(each.number), *(decimal_text(n, DIGITS_IN_DATA) for n in (*each.point.values(), *measures(each).values()))]
        for each in iterates
    ]

    def cells(at: int) -> list[Cell]:
        return [Cell(heads[at], Role.HEADER), *(Cell((Math(row[at]),)) for row in rows)]

    lines = [TableRow(ruled=at == 1) for at in range(len(rows) + 1)]
    return Table(lines, [Column(partial(cells, at), ruled=at == 1) for at in range(len(heads))])
