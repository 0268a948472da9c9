"""The menu's entries that move through the steps."""

from dataclasses import replace

from tableau_tui.lp.outcomes import Cycling
from tableau_tui.session import commands
from tableau_tui.session.session import Session
from tableau_tui.simplex.moves import Move
from tableau_tui.tui.dialogs import choices
from tableau_tui.tui.stepper.entry import KEYS, on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen


def can_step(session: Session) -> bool:
    return isinstance(session.advice, Move | Cycling)


def has_moved(session: Session) -> bool:
    return session.here.parent is not None


def _play(screen: SessionScreen) -> None:
    if not screen.runner.stop():
        screen.runner.start(fast=False)


ENTRIES = [
    on_key("f", lambda screen: screen.runner.start(fast=True), can_step),
    on_key("a", _play, can_step, stops_a_run=False),
    replace(on_key("u", lambda screen: commands.undo(screen.session), has_moved), group=KEYS["f"][1]),
    on_key("U", lambda screen: commands.redo(screen.session), lambda session: session.here.redo is not None),
    on_key("0", lambda screen: commands.restart(screen.session), has_moved),
    on_key("t", lambda screen: choices.tree(screen.session), lambda session: bool(session.history.root.children)),
]
