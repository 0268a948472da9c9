"""The words for a jump to a basis."""

from tableau_tui.document.blocks import Paragraph
from tableau_tui.present.notation import listing, maths
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.preliminary.jump import Jump
from tableau_tui.simplex.state import PhaseKind
from tableau_tui.simplex.strategy import Strategy


def before_jump(words: Wording, _move: Jump, _strategy: Strategy) -> Paragraph:
    return Paragraph("The next step goes straight to another basis, and leaves out the pivots on the way.", "Jump.")


def after_jump(before: Wording, after: Wording, _move: Jump) -> Paragraph:
    phase, basis = after.state.phase, after.tableau.basis
    if phase.kind is PhaseKind.ARTIFICIAL:
        return Paragraph("The equations contradict each other, so no basis solves them. Phase I will show that.")
    text: str = "There are no rows, so the basis is empty."
    if basis:
        text = after.say("The jump solved the equations exactly for {}.", listing(maths(basis)))
    if len(basis) < len(before.tableau.basis):
        text += " Equations that follow from the others were dropped."
    if phase.dual:
        text += " This basis is not feasible, so the dual simplex method takes over."
    if phase.kind is PhaseKind.DUAL:
        text += after.say(" Its Phase I minimizes ${z}$, the sum of the variables that are nonbasic here.")
    return Paragraph(text)
