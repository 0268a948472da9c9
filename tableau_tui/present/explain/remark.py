"""The words for a remark, where a list of steps needs some. A lesson's own words usually stand in their place."""

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.remark import Remark
from tableau_tui.simplex.strategy import Strategy


def before_remark(words: Wording, move: Remark, strategy: Strategy) -> Paragraph:
    return Paragraph("The lesson stays at this tableau for the next step.", role=Role.QUIET)


def after_remark(before: Wording, after: Wording, move: Remark) -> Paragraph:
    return Paragraph("No pivot was made in this step.", role=Role.QUIET)
