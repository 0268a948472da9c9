"""The menu's entries that change the method, or compare its choices."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from tableau_tui.analysis.bases import listing_bases
from tableau_tui.analysis.rule_comparison import MethodRuns, comparing, comparing_methods
from tableau_tui.session.commands import adding_run
from tableau_tui.session.opening import begin_again
from tableau_tui.simplex.preliminary.methods import METHODS
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.run import Plan, Run
from tableau_tui.simplex.starts import STARTS
from tableau_tui.tui.dialogs import choices
from tableau_tui.tui.slices import Sliced
from tableau_tui.tui.stepper.entry import on_key
from tableau_tui.tui.stepper.session_screen import SessionScreen


def _bases(screen: SessionScreen) -> str:
    session = screen.session
    work = listing_bases(session.lesson.problem)
    return screen.offer_after(
        "Listing the bases…", work, lambda found: choices.basis(session, found.bases, screen.open_over)
    )


def _compare(screen: SessionScreen, methods: Iterable[str] = ()) -> str:
    """Run every rule, the session's own method, and these methods. A run of another method opens a new session."""
    session = screen.session
    problem, plan = session.lesson.problem, replace(session.lesson.plan, ties=session.strategy.ties, pivots=())

    def work() -> Sliced[MethodRuns]:
        by_rule = yield from comparing(problem, plan)
        return {**by_rule, **(yield from comparing_methods(problem, plan, [*methods, plan.method]))}

    def open_(name: str, run: Run) -> str:
        method = Plan.method if name in RULES else name
        own = session if method == plan.method else begin_again(session, method=method)
        then = (lambda _: None) if own is session else (lambda _: screen.open_over(own))
        return screen.offer_after(
            f"Making the {'rule' if name in RULES else 'method'}'s steps…", adding_run(own, run), then
        )

    every = partial(_compare, screen, METHODS)
    return screen.offer_after("Running every rule…", work(), lambda runs: choices.run(runs, open_, every))


ENTRIES = [
    on_key("r", lambda screen: choices.rule(screen.session)),
    on_key("R", lambda screen: choices.ties(screen.session), lambda session: not RULES[session.strategy.rule].ties),
    replace(
        on_key("S", lambda screen: choices.start(screen.session, screen.open_over)),
        also=" ".join([*STARTS, *METHODS, "start, upper bounds in place of rows"]),
    ),
    on_key("C", _compare),
    on_key("B", _bases),
]
