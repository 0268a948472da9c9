"""The menu's entries that change what is shown."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from tableau_tui.present.fitting import next_view
from tableau_tui.present.look import GENERAL_VIEWS, STYLES
from tableau_tui.session import commands, narration
from tableau_tui.session.session import Session
from tableau_tui.storage.settings import remember
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.prompts import AskLine
from tableau_tui.tui.dialogs.viewer import Viewer
from tableau_tui.tui.stepper.entry import MenuEntry, on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen
from tableau_tui.tui.stepper.steps import has_moved

_GROUP = "Change what is shown"


def _view(screen: SessionScreen) -> None:
    session = screen.session
    session.look = replace(session.look, view=next_view(session.look.view, session.state.problem))
    if session.look.view in GENERAL_VIEWS:
        remember(view=session.look.view)
    screen.panels.enlarged = False


def _style(screen: SessionScreen) -> str:
    session = screen.session
    look = session.look = replace(session.look, style=_after(session.look.style, STYLES))
    remember(style=look.style)
    elsewhere = " It shows in the tableau view: press v." * (look.view != "tableau")
    return f"Style {look.style}: {STYLES[look.style].summary}{elsewhere}"


def _after(name: str, among: Mapping[str, object]) -> str:
    names = list(among)
    return names[(names.index(name) + 1) % len(names)]


def _decimals(screen: SessionScreen) -> str:
    look = screen.session.look = replace(screen.session.look, decimals=not screen.session.look.decimals)
    return "Decimals are shown, with ≈ where they are rounded. The work stays exact." * look.decimals


def _mixed(screen: SessionScreen) -> str:
    look = screen.session.look = replace(screen.session.look, mixed=not screen.session.look.mixed, decimals=False)
    remember(mixed=look.mixed)
    return (
        "Fractions are written as mixed numbers: 5/3 is 1 2/3."
        if look.mixed
        else "Mixed numbers are off: 1 2/3 is 5/3."
    )


def _slacks(screen: SessionScreen) -> Offer[Session]:
    def open_(renamed: Session) -> None:
        remember(slacks=list(renamed.look.slacks))
        screen.leave(renamed)

    session = screen.session
    about = "Type them in the order of the rows, such as r, s, t. An empty line brings back the usual names."
    about += " The lesson's words use its own names, so they are left out." * session.lesson.scripted
    names = ", ".join(session.look.slacks)
    return Offer(AskLine("Your names for the slacks", names, about, partial(commands.rename_slacks, session)), open_)


def _problem(screen: SessionScreen) -> None:
    screen.app.push_screen(Viewer("Problem", narration.problem_page(screen.session)))


ENTRIES = [
    on_key("g", lambda screen: screen.panels.next_picture(), stops_a_run=False),
    on_key("i", _problem, stops_a_run=False),
    on_key(",", lambda screen: screen.panels.toggle_previous(), has_moved, stops_a_run=False),
    on_key("v", _view, stops_a_run=False),
    on_key("s", _style, stops_a_run=False),
    on_key("d", _decimals, stops_a_run=False),
    MenuEntry("Switch between fractions (5/3) and mixed numbers (1 2/3)", _GROUP, _mixed, stops_a_run=False),
    MenuEntry("Name the slacks as your course does, such as r, s, t", _GROUP, _slacks),
]
