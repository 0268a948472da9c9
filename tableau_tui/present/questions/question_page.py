"""A page that states a problem and then answers one question about it."""

from collections.abc import Iterable, Iterator, Sequence

from tableau_tui.document.blocks import Block, Heading
from tableau_tui.formats.reading import NotRead
from tableau_tui.lp.problem import Problem
from tableau_tui.present.views.problem import not_read_blocks, problem_formulas, title_blocks
from tableau_tui.present.worked_solution import how_read


def question_page(problem: Problem, answer: Iterable[Block], how: str, not_read: Sequence[NotRead]) -> Iterator[Block]:
    """`how` says how the source was read, where that is not plain."""
    yield from how_read(how)
    yield from title_blocks(problem.title)
    yield from (Heading("Problem"), problem_formulas(problem), *not_read_blocks(not_read, problem.title))
    yield from answer
