"""The words of a view that speaks in its own terms, as a transportation table does of cells and loops."""

from importlib import import_module

from tableau_tui.document.blocks import Paragraph
from tableau_tui.present.wording import Wording


def own_words(name: str, words: Wording, *values: object) -> Paragraph | None:
    """What the function of this name in the view's `words.py` says. None where the usual explanation serves."""
    if words.look.view != "transportation":
        return None
    said: Paragraph | None = getattr(import_module("tableau_tui.present.transportation.words"), name)(words, *values)
    return said
