"""The table and the sentences of the ellipsoid method."""

from collections.abc import Sequence

from tableau_tui.document.blocks import Block, Math, Name, Paragraph, Role
from tableau_tui.document.picture import Picture
from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.interior.decimals import decimal_text
from tableau_tui.interior.ellipsoid import Ellipsoid, EllipsoidEnding, volume_factor
from tableau_tui.interior.inequalities import HalfSpace
from tableau_tui.present.interior.pictures import ellipsoid_picture
from tableau_tui.present.interior.rounded_steps import (
    IterateColumn,
    IterateWords,
    crossover_paragraph,
    small,
    start_paragraph,
    stop_paragraph,
    with_zeros,
)
from tableau_tui.present.notation import listing, maths
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.history import History, Node

_NOUNS = {1: ("interval", "interval", "length"), 2: ("circle", "ellipse", "area")}
"""By the dimension, what a ball, an ellipsoid and a volume are called."""


def _named(inequality: HalfSpace) -> str:
    return InlineMath(inequality.name)


class EllipsoidWords(IterateWords[Ellipsoid]):
    objective_digits = 7

    def __init__(self, words: Wording) -> None:
        super().__init__(words)
        now = words.state.phase.preliminary
        assert isinstance(now, Ellipsoid)
        self._now = now
        self._ball, self._shape, self._size = _NOUNS.get(now.dimension, ("ball", "ellipsoid", "volume"))

    @property
    def title(self) -> str:
        return "Ellipsoid"

    @property
    def value(self) -> str:
        return "" if self._now.ending is EllipsoidEnding.CONTRADICTION else super().value

    @property
    def so_far(self) -> Sequence[Ellipsoid]:
        return self._now.so_far

    def table(self, shown: Sequence[Ellipsoid]) -> list[Block]:
        if self._now.ending is EllipsoidEnding.CONTRADICTION:
            return [Paragraph("There is no ellipsoid to show.", role=Role.QUIET)]
        return super().table(shown)

    def own_columns(self, shown: Sequence[Ellipsoid]) -> list[IterateColumn]:
        if not self._now.dimension:
            return []
        return [
            IterateColumn(self._size, [Math(with_zeros(each.volume, 3)) for each in shown]),
            IterateColumn("cut by", list(map(_cut_by, shown)), ruled=True),
        ]

    def arrival(self) -> Paragraph:
        now = self._now
        if now.previous is None:
            return start_paragraph(self.words, self._start())
        if now.dimension == 1:
            text: str = "The half that was kept is the new interval."
        else:
            template = "The new {} is the smallest around the half that was kept. The {} is multiplied by about ${}$."
            text = say(template, self._shape, self._size, decimal_text(volume_factor(now.dimension), 3))
        return Paragraph(text, f"Iteration {now.number}.", Role.HEADER)

    def _start(self) -> str:
        now, space, ball = self._now, self._now.setting.space, self._now.setting.ball
        if now.ending in (EllipsoidEnding.CONTRADICTION, EllipsoidEnding.ONE_POINT):
            return "The ellipsoid method first uses the equalities to remove variables."
        left = say("The equalities leave only {} to choose.", listing(maths(space.coordinates)))
        first = "an interval that reaches ${}$ each way" if now.dimension == 1 else f"a {self._ball} of radius ${{}}$"
        holds = (
            "The constraints show that it holds every feasible point."
            if ball.holds_region
            else "Its size is a guess, so it may miss part of the region, and even the optimum."
        )
        begins = say(f"The method begins with {first}.", decimal_text(ball.radius))
        return sentences(left * (now.dimension < len(space.origin)), begins, holds)

    def departure(self) -> Paragraph:
        now = self._now
        if now.ending:
            hopeful = now.ending in (EllipsoidEnding.CORNER, EllipsoidEnding.LEVEL, EllipsoidEnding.ONE_POINT)
            return stop_paragraph(*self._reason_to_stop(now.ending), hopeful=hopeful)
        if now.broken:
            text = say(
                "The centre breaks the constraint {}. Cut the {} through the centre{}, and drop the half that breaks "
                "it even more.",
                _named(now.broken),
                self._shape,
                ", parallel to that boundary" * (now.dimension > 1),
            )
            return Paragraph(text, "Cut by a constraint.", Role.HEADER)
        assert now.best_step
        behind = f"though no better than that of iteration {now.best_step.number}"
        text = say(
            "The centre is {}, {}. {} keep the half of the {} where ${}$ is at least as {}.",
            self._feasible,
            "and the best so far" if now.best_step is now else behind,
            "Count it as feasible, and" if now.barely_feasible else "An optimum cannot be worse, so",
            self._shape,
            self.words.own_z,
            "high" if self.words.problem.sense == "max" else "low",
        )
        return Paragraph(text, "Cut by the objective.", Role.HEADER)

    @property
    def _feasible(self) -> str:
        if self._now.barely_feasible:
            return say("within about ${}$ of meeting each constraint", decimal_text(self._now.setting.tolerance, 2))
        return "feasible"

    def _reason_to_stop(self, ending: EllipsoidEnding) -> tuple[str, str]:
        now, shape, z = self._now, self._shape, self.words.own_z
        match ending:
            case EllipsoidEnding.CONTRADICTION:
                return "No room to begin.", "Once the equalities are solved, some constraint cannot hold."
            case EllipsoidEnding.ONE_POINT:
                return "No step is needed.", "The equalities leave a single point, and nothing to cut."
            case EllipsoidEnding.CORNER:
                return "One corner is left.", self._one_corner()
            case EllipsoidEnding.LEVEL if not now.spread:
                template = "The centre is {}, and ${}$ is the same at every feasible point."
                return "Any feasible point will do.", say(template, self._feasible, z)
            case EllipsoidEnding.LEVEL:
                template = "The centre is {}, and no point of the {} improves on its ${}$ by more than about ${}$."
                return "Little is left to gain.", say(template, self._feasible, shape, z, small(now.spread))
            case EllipsoidEnding.RUNAWAY:
                template = (
                    "The centres have run far out as ${}$ improves. The problem may be unbounded, or the first {} may "
                    "have been too small."
                )
                return "No optimum in sight.", say(template, z, self._ball)
            case EllipsoidEnding.EMPTY:
                assert now.broken
                where = "" if now.setting.ball.holds_region else f" in the first {self._ball}"
                template = "The whole {} breaks {}, which suggests that there is no feasible point{}."
                return "Nothing is left.", say(template, shape, _named(now.broken), where)

    def _one_corner(self) -> str:
        names = list(dict.fromkeys(map(_named, self._now.crossing)))
        if len(names) == 1:
            template = "Only the boundary of {} still meets the {}, and ${}$ improves towards it."
        else:
            template = "Only the boundaries of {} still meet the {}, and their corner looks best for ${}$."
        gain = say("Nothing in the {} beats the centre by more than about ${}$.", self._shape, small(self._now.spread))
        return sentences(say(template, listing(names), self._shape, self.words.own_z), gain)

    def after_crossover(self, after: Wording) -> Paragraph:
        how = {
            EllipsoidEnding.CORNER: "That corner gives a basis.",
            EllipsoidEnding.ONE_POINT: "That point gives a basis.",
            EllipsoidEnding.CONTRADICTION: "Any basis will do to look for a proof.",
            None: "The boundaries nearest to the last centre suggest a basis.",
        }
        return crossover_paragraph(self.words, after, how.get(self._now.ending, how[None]))

    def picture(self, history: History, node: Node, turn: tuple[int, int]) -> Picture:
        return ellipsoid_picture(history, node, turn)


def _cut_by(step: Ellipsoid) -> str:
    if step.finished:
        return ""
    if step.broken is None:
        return "objective"
    return _named(step.broken) if step.broken.is_limit else Name(step.broken.name)
