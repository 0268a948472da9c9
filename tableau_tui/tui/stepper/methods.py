"""The menu's entries that change the method, or compare its choices."""

from dataclasses import replace

from tableau_tui.analysis.bases import listing_bases
from tableau_tui.analysis.rule_comparison import comparing
from tableau_tui.session.commands import adding_run
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Run
from tableau_tui.tui.dialogs import choices
from tableau_tui.tui.stepper.entry import on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _bases(screen: SessionScreen) -> str:
    session = screen.session
    work = listing_bases(session.lesson.problem)
    return screen.offer_after(
        "Listing the bases…", work, lambda found: choices.basis(session, found.bases, screen.open_over)
    )


def _compare(screen: SessionScreen) -> str:
    session = screen.session
    plan = replace(session.lesson.plan, ties=session.method.ties, pivots=())
    work = comparing(session.lesson.problem, plan)

    def open_(run: Run) -> str:
        return screen.offer_after("Making the rule's steps…", adding_run(session, run), lambda _: None)

    return screen.offer_after("Running every rule…", work, lambda runs: choices.run(runs, open_))


ENTRIES = [
    on_key("r", lambda screen: choices.rule(screen.session)),
    on_key("R", lambda screen: choices.ties(screen.session), lambda session: not RULES[session.method.rule].ties),
    on_key("S", lambda screen: choices.start(screen.session, screen.open_over)),
    on_key("C", _compare),
    on_key("B", _bases),
]
