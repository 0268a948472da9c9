"""An arc's two ends, as its variable's name gives them: `su`, `x12`, `xs1`, `x_a_b`, `x[a,b]` or `AtoB`."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

Ends = tuple[str | None, str | None]
"""The rows that an arc leaves and enters. None is an end that has no row."""

_PAIR = r"(?:(\d)(\d)|([^\W\d_])([^\W\d_]))"
_WORD, _BETWEEN = r"([^\W_]+)", r"[\W_]+"
_SUBSCRIPT = r"""('(?:[^']|'')*+'|[^,\[\]']++)"""
_SUBSCRIPTED = (
    rf"[^\[]+\[(?:[^,]+,)?{_SUBSCRIPT},{_SUBSCRIPT}\]",
    rf"[^\[]+\[{_SUBSCRIPT},{_SUBSCRIPT},[^,]+\]",
)
"""The commodity may come first or last."""
_SPELLINGS = (
    rf"(?:.*[\W_])?{_WORD}[\W_]*to[\W_]*{_WORD}",
    rf"(?:.*[\W_])?{_WORD}{_BETWEEN}{_WORD}\W*",
    rf"[^\W\d_]+(\d+){_BETWEEN}(\d+)",
    rf".*?{_PAIR}\W*",
    r"[^\W\d_]_?(?:(\d)(\d)|(\d+)([^\W\d_]+)|([^\W\d_]+)(\d+)|([^\W\d_])([^\W\d_]))",
    # In the rest, the commodity comes last.
    rf"(?:.*[\W_])?{_WORD}{_BETWEEN}{_WORD}{_BETWEEN}[^\W_]+\W*",
    rf".*?{_PAIR}{_BETWEEN}[^\W_]+",
    r"\D*(\d)(\d)(?:\d|[^\W\d_]+)",
)


@dataclass(frozen=True)
class NodeNames:
    of_rows: Mapping[str, str]
    of_arcs: Mapping[str, tuple[str, str]]
    """The two ends of each arc whose name agrees with the rows."""


def names_for(arcs: Mapping[str, Ends]) -> NodeNames | None:
    """The names under the spelling that agrees with most arcs, if it agrees with all, or all but one of many.

    >>> names_for({"su": (None, "c1"), "ut": ("c1", None)}).of_rows
    {'c1': 'u'}
    """
    best = max((_spelled(arcs, each) for each in (*_SUBSCRIPTED, *_SPELLINGS)), key=lambda names: len(names.of_arcs))
    rows = {row for ends in arcs.values() for row in ends if row}
    enough = len(best.of_arcs) >= len(arcs) - (len(arcs) > 3)
    return best if enough and best.of_rows.keys() == rows else None


def ends_in(name: str) -> list[tuple[str, str]]:
    """The two ends that a name gives, under each spelling that it has."""
    spellings = _SUBSCRIPTED if len(subscripts(name)) > 1 else _SPELLINGS
    return [ends for spelling in spellings if (ends := _ends(name, spelling))]


def subscripts(name: str) -> list[str]:
    """
    >>> subscripts("x[San-Diego,'New York']"), subscripts("x12")
    (['San-Diego', 'New York'], [])
    """
    return [each.strip("'") for each in re.findall(_SUBSCRIPT, name.partition("[")[2])]


def _ends(name: str, spelling: str) -> tuple[str, str] | None:
    if not (found := re.fullmatch(spelling, name)):
        return None
    tail, head = (each.strip("'") for each in found.groups() if each)
    return tail, head


def _spelled(arcs: Mapping[str, Ends], spelling: str) -> NodeNames:
    read = {name: ends for name in arcs if (ends := _ends(name, spelling))}
    votes = Counter(pair for name, ends in read.items() for pair in zip(arcs[name], ends, strict=True))
    of_rows = {row: name for (row, name), _ in reversed(votes.most_common()) if row}
    # A row that has one arc agrees with any name, so the names must also tell something of the structure.
    if len(set(of_rows.values())) < min(len(of_rows), 2):
        return NodeNames({}, {})

    def agrees(name: str) -> bool:
        ends = zip(arcs[name], read[name], strict=True)
        return all(of_rows[row] == end for row, end in ends if row)

    return NodeNames(of_rows, {name: read[name] for name in read if agrees(name)})
