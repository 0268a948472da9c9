"""Judge a number that is typed as an answer."""

import re
from collections.abc import Sequence

from sympy import Expr, Rational

from tableau_tui.document.prose import say, sentences
from tableau_tui.formats.grids.typed_sums import read_sum
from tableau_tui.lp.problem import ZERO
from tableau_tui.lp.symbols import M
from tableau_tui.practice.question import Reply, Typed
from tableau_tui.present.notation import exact

NO_LIMIT = "no limit"
Slips = Sequence[tuple[Expr | None, str]]
"""Wrong answers, each with its likely cause, the likeliest first. None is the answer that there is no limit."""

_LIMITLESS = re.compile(r"no ?(limit|ratio|bound)|none|no|n|n/a|unlimited|unbounded|[-+]? ?(inf|infinity|∞|oo)|-+")


def number_answer(right: Expr | None, why: str, retry: str, slips: Slips = (), *, limitless: bool = False) -> Typed:
    """Judge a number, or with `limitless` also the answer that there is no limit, which None stands for.

    `why` follows a right answer. `retry` follows a wrong one, after its likely cause if the number shows one.
    """

    def judge(text: str) -> Reply | None:
        typed: Expr | None = None
        if not (limitless and _LIMITLESS.fullmatch(" ".join(text.lower().split()))):
            if (terms := read_sum(text, ["M"])) is None:
                return None
            typed = terms.get("", ZERO) + terms.get("M", ZERO) * M
        if typed == right:
            return Reply(True, why)
        if _is_rounding(text, typed, right):
            return Reply(True, sentences("That is rounded, so keep the fraction.", why))
        cause = next((cause for slip, cause in slips if slip == typed), "")
        if not cause and typed is not None and -typed == right:
            cause = "That is the right size with the wrong sign."
        plain = "There is a limit." if typed is None else say("It is not ${}$.", exact(typed))
        return Reply(False, sentences(cause or plain, retry))

    with_m = right is not None and not isinstance(right, Rational)
    form = "a sum such as 2 - 3M" if with_m else "a number such as 2 or -3/4"
    return Typed(judge, form + f", or {NO_LIMIT}" * limitless, NO_LIMIT if right is None else exact(right))


def _is_rounding(text: str, typed: Expr | None, right: Expr | None) -> bool:
    decimals = re.fullmatch(r"\s*[-+]?\d*\.(\d\d+)\s*", text)
    if not (decimals and isinstance(typed, Rational) and isinstance(right, Rational) and typed):
        return False
    return 2 * abs(typed - right) * Rational(10) ** len(decimals[1]) <= 1
