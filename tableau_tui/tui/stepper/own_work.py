"""The menu's entries that edit, save, export and link to the user's work."""

from dataclasses import replace

from tableau_tui.errors import Cannot
from tableau_tui.tui.dialogs.choices import Offer
from tableau_tui.tui.dialogs.prompts import AskNote
from tableau_tui.tui.host import host_of
from tableau_tui.tui.stepper.entry import of_the_app, on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _note(screen: SessionScreen) -> Offer[str]:
    script, title = screen.session.script, f"Note on step {screen.session.here.number}"
    return Offer(AskNote(title, script.step.note, script.write_note), script.write_note)


def _link(screen: SessionScreen) -> str:
    host = host_of(screen)
    if host.is_terminal:
        raise Cannot("Links are made by the app's web page, in a browser. Here, press w to save a file to pass on.")

    from tableau_tui.session import links  # It brings in every input format, which stepping does not need.

    def copy(fragment: str) -> str:
        host.copy_link(fragment)
        return "A link to this step is copied. It leaves out your notes and your other tries."

    return screen.offer_after("Making a link…", links.writing(screen.session), copy)


ENTRIES = [
    of_the_app("e"),
    on_key("N", _note),
    on_key("w", lambda screen: screen.files.save()),
    replace(on_key("K", _link), title="Copy a link to this step", in_terminal=False),
    on_key("x", lambda screen: screen.files.export(ascii_only=screen.panels.why.ascii_only)),
]
