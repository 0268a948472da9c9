"""The table and the sentences of the interior-point method."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cached_property

from tableau_tui.document.blocks import Math, Paragraph, Role
from tableau_tui.document.picture import Picture
from tableau_tui.document.prose import Prose, say, sentences
from tableau_tui.interior.decimals import decimal_text
from tableau_tui.interior.primal_dual import REDUCTION, InteriorEnding, InteriorIterate
from tableau_tui.present.interior.pictures import interior_point_picture
from tableau_tui.present.interior.rounded_steps import (
    MOST_VARIABLES,
    IterateColumn,
    IterateWords,
    crossover_paragraph,
    small,
    start_paragraph,
    stop_paragraph,
)
from tableau_tui.present.notation import counted
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node


def _length(iterate: InteriorIterate) -> str:
    """A step that is not whole is never rounded to 1."""
    if iterate.length is None:
        return ""
    return "1" if iterate.length == 1 else decimal_text(min(iterate.length, Decimal("0.99")), 2)


class InteriorPointWords(IterateWords[InteriorIterate]):
    objective_digits = 8

    @cached_property
    def _iterate(self) -> InteriorIterate:
        iterate = self.words.state.phase.preliminary
        assert isinstance(iterate, InteriorIterate)
        return iterate

    @property
    def title(self) -> str:
        return "Interior point"

    @property
    def so_far(self) -> Sequence[InteriorIterate]:
        return self._iterate.so_far

    @property
    def shows_point(self) -> bool:
        return len(self.words.problem.names) + (not self._iterate.inside) <= MOST_VARIABLES

    def own_columns(self, shown: Sequence[InteriorIterate]) -> list[IterateColumn]:
        def column(head: str, text: Callable[[InteriorIterate], str]) -> IterateColumn:
            return IterateColumn(head, [Math(text(each)) for each in shown])

        return [
            column(Math("μ"), lambda each: small(each.mu)),
            column("gap", lambda each: small(each.gap)),
            *[column("off by", lambda each: small(each.violation))] * (not self._iterate.inside),
            column("step", _length),
        ]

    def arrival(self) -> Paragraph:
        now = self._iterate
        if now.previous is None:
            return start_paragraph(self.words, self._start())
        if now.length == 1:
            step = "The whole Newton step was taken."
        else:
            step = say("The Newton step was cut to ${}$ of its length, to stay near the path.", _length(now))
        return Paragraph(sentences(step, self._standing()), f"Iteration {now.number}.", Role.HEADER)

    def _start(self) -> str:
        now = self._iterate
        if now.finished:
            return "The interior-point method looks for a point strictly inside the region."
        if now.on_path:
            return say(
                "At an optimum, each variable or slack times its reduced cost is 0. On the central path, inside the "
                "region, all these products equal one number $μ$. Their sum is the gap, and ${}$ cannot improve "
                "by more than that. This point of the path took {} to find.",
                self.words.own_z,
                counted(now.preparation, "Newton step"),
            )
        why = "No point strictly inside the region was found" if now.preparation else "This problem is large"
        where = (
            "This point is strictly inside the region, but no central path was found, so the method follows"
            if now.inside
            else f"{why}, so the method starts from a guess, and “off by” is the most by which a constraint is "
            "broken. It follows"
        )
        return say(
            "{} the path of a larger problem that always has one. The gap is the sum of each variable or slack times "
            "its reduced cost, and $μ$ is their mean. At an optimum both are 0, but on this path the gap is "
            "no bound on ${}$.",
            where,
            self.words.own_z,
        )

    def _standing(self) -> Prose:
        now, z = self._iterate, self.words.own_z
        assert now.previous
        if now.on_path:
            template = "The point is still strictly inside, and ${}$ can improve by at most the gap, about ${}$."
            return say(template, z, small(now.gap))
        gap = say("The gap {} to about ${}$", "fell" if now.gap < now.previous.gap else "rose", small(now.gap))
        if now.inside:
            return gap + ", and the point is still strictly inside."
        if now.violation:
            return gap + say(", and the point breaks a constraint by about ${}$.", small(now.violation))
        return gap + ", and the point meets every constraint."

    def departure(self) -> Paragraph:
        now = self._iterate
        if now.verdict:
            return stop_paragraph(*self._reason_to_stop(now.verdict), hopeful=now.verdict is InteriorEnding.OPTIMAL)
        if now.on_path:
            template = "Divide $μ$ by {}, and take a Newton step towards the point of the central path with $μ ≈ {}$."
            return Paragraph(say(template, REDUCTION, small(now.target)), "Next.", Role.HEADER)
        return Paragraph("Take a Newton step along the larger problem's central path.", "Next.", Role.HEADER)

    def _reason_to_stop(self, verdict: InteriorEnding) -> tuple[str, str]:
        unless = "" if self._iterate.inside else ", if it has a feasible point at all"
        return {
            InteriorEnding.OPTIMAL: (
                "Nearly optimal.",
                "The gap is a tiny part of what it was at the start.",
            ),
            InteriorEnding.INFEASIBLE: (
                "It looks infeasible.",
                "The rows' dual values keep growing, as they do when no point meets every constraint.",
            ),
            InteriorEnding.UNBOUNDED: (
                "No optimum in sight.",
                self.words.say("The point runs off as ${own_z}$ improves, so the problem looks unbounded{}.", unless),
            ),
            InteriorEnding.CONTRADICTORY: ("It looks infeasible.", "The equations seem to contradict each other."),
            InteriorEnding.NO_CHOICE: ("No step is needed.", "There is no inequality or limit to keep away from."),
            InteriorEnding.STALLED: ("No verdict.", "The iterations have not settled, and the method stops here."),
        }[verdict]

    def after_crossover(self, after: Wording) -> Paragraph:
        how = "The last iterate suggests a basis."
        if self._iterate.verdict is InteriorEnding.OPTIMAL:
            how = "Setting the vanishing variables to 0, and sliding to a corner if need be, gives a basis."
        return crossover_paragraph(self.words, after, how)

    def picture(self, history: History, node: Node, turn: tuple[int, int]) -> Picture:
        return interior_point_picture(history, node, turn)
