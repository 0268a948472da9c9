"""An entry of the stepper's menu."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from tableau_tui.session.session import Session
from tableau_tui.tui.keys import STEPPER_GROUPS
from tableau_tui.tui.stepper.session_screen import SessionScreen

KEYS = {key.shown: (key, group) for group, keys in STEPPER_GROUPS.items() for key in keys if key.command}
"""Each key that does one thing, with its group."""


def _always(session: Session) -> bool:
    return True


@dataclass(frozen=True)
class MenuEntry:
    title: str
    group: str
    """The heading that it stands under: one of the help's, or a new one."""
    run: Callable[[SessionScreen], object]
    """It may return news to show or an Offer to open, and may raise Cannot with the reason."""
    applies: Callable[[Session], bool] = _always
    """Whether it is offered now. Its key runs it all the same, so that `run` can say why it cannot be done."""
    key: str = ""
    stops_a_run: bool = True
    in_terminal: bool = True
    """Whether the menu offers it in a terminal too."""
    needs_tableau: bool = False
    """It reads the present tableau, so it is neither offered nor run before there is one."""
    also: str = ""
    """Other words that a search finds it by."""

    def is_offered(self, session: Session) -> bool:
        return not (self.needs_tableau and session.here.phase.preliminary) and self.applies(session)

    def do(self, screen: SessionScreen) -> object:
        if self.needs_tableau:
            screen.session.require_tableau()
        return self.run(screen)


def on_key(
    shown: str,
    run: Callable[[SessionScreen], object],
    applies: Callable[[Session], bool] = _always,
    *,
    stops_a_run: bool = True,
) -> MenuEntry:
    """The entry of a key, with the title and the group that the help gives it."""
    key, group = KEYS[shown]
    return MenuEntry(key.help, group, run, applies, shown, stops_a_run)


def at_a_tableau(entries: Iterable[MenuEntry]) -> list[MenuEntry]:
    return [replace(entry, needs_tableau=True) for entry in entries]


def of_the_app(shown: str, applies: Callable[[Session], bool] = _always) -> MenuEntry:
    """The entry of a key whose action is the app's, or one that every screen has."""
    action = KEYS[shown][0].command
    return on_key(shown, lambda screen: screen.call_later(screen.run_action, action), applies, stops_a_run=False)
