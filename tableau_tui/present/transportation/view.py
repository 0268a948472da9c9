"""The transportation view."""

from tableau_tui.document.blocks import Block
from tableau_tui.lp.problem import Problem
from tableau_tui.present.views.revised import revised_blocks
from tableau_tui.present.wording import Wording


def why_not_transportation(problem: Problem) -> str | None:
    """Why the problem is no transportation problem, as a clause with no full stop. None if it is one."""
    return "transportation tables are not recognised yet"


def transportation_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    """It is called only for a state whose problem fits."""
    return revised_blocks(words, entering, leaving)
