"""The network view."""

from tableau_tui.document.blocks import Block
from tableau_tui.lp.problem import Problem
from tableau_tui.present.views.revised import revised_blocks
from tableau_tui.present.wording import Wording


def why_not_network(problem: Problem) -> str | None:
    """Why the problem is no network, as a clause with no full stop. None if it is one."""
    return "networks are not recognised yet"


def network_blocks(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    """It is called only for a state whose problem fits."""
    return revised_blocks(words, entering, leaving)
