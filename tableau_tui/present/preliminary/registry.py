"""The words for each kind of `Preliminary`, and for the two moves that they share."""

from collections.abc import Mapping
from importlib import import_module

from tableau_tui.document.blocks import Paragraph
from tableau_tui.present.preliminary.base import PreliminaryWords
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.moves import Move
from tableau_tui.simplex.preliminary.moves import next_move
from tableau_tui.simplex.strategy import Strategy

_WORDS: Mapping[str, str] = {
    "InteriorIterate": "interior.primal_dual.InteriorPointWords",
    "Ellipsoid": "interior.ellipsoid.EllipsoidWords",
    "Allocation": "transportation.starts.AllocationWords",
}
"""By the name of the kind, the place of its words under `present/`. They are imported only when they are used."""


def preliminary_words(words: Wording) -> PreliminaryWords | None:
    """None at a tableau."""
    if (preliminary := words.state.phase.preliminary) is None:
        return None
    module, _, name = _WORDS[type(preliminary).__name__].rpartition(".")
    made: PreliminaryWords = getattr(import_module(f"tableau_tui.present.{module}"), name)(words)
    return made


def _required(words: Wording) -> PreliminaryWords:
    made = preliminary_words(words)
    assert made
    return made


def before_either(words: Wording, move: Move, _strategy: Strategy) -> Paragraph:
    early, preliminary = _required(words), words.state.phase.preliminary
    return early.departure() if preliminary and move == next_move(preliminary) else early.early_departure()


def after_advance(_before: Wording, after: Wording, _move: Move) -> Paragraph:
    return _required(after).arrival()


def after_crossover(before: Wording, after: Wording, _move: Move) -> Paragraph:
    return _required(before).after_crossover(after)
