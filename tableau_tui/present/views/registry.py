"""The table of views. Each shows one state, with the chosen pivot marked."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial

from tableau_tui.document.blocks import Block, Table
from tableau_tui.present.first_steps.staging import StagedWording
from tableau_tui.present.fitting import view_function
from tableau_tui.present.preliminary.registry import preliminary_words
from tableau_tui.present.views.dictionary import dictionary_table
from tableau_tui.present.views.dual import dual_blocks
from tableau_tui.present.views.ratio_test import with_ratio_test, with_upper_bounds
from tableau_tui.present.views.revised import revised_blocks
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.present.wording import Wording

ViewBuilder = Callable[[Wording, str | None, str | None], list[Block]]
"""It takes the state's wording, the entering variable and the leaving variable."""


def _one_table(make: Callable[[Wording], Table]) -> ViewBuilder:
    """A view that is one table. The table is cached, so its cells are not made again when the cursor moves."""
    table = lru_cache(maxsize=8)(lambda words: with_upper_bounds(make(words), words))
    return lambda words, entering, leaving: [with_ratio_test(table(words), words, entering, leaving)]


BUILDERS: Mapping[str, ViewBuilder] = {
    "tableau": _one_table(tableau_table),
    "dictionary": _one_table(dictionary_table),
    "revised": revised_blocks,
    "dual": dual_blocks,
    "network": view_function("network", "network_blocks"),
    "transportation": view_function("transportation", "transportation_blocks"),
}
"""By the names in `look.VIEWS`, which holds the titles apart so that they can be listed without loading SymPy."""


def view(words: Wording, entering: str | None, leaving: str | None) -> list[Block]:
    early = preliminary_words(words)
    usual = early.view if early else partial(BUILDERS[words.look.view], words, entering, leaving)
    return words.blocks(usual) if isinstance(words, StagedWording) else usual()
