"""The text that matrices or a table of costs are read from, with its places, its warnings and what is left out."""

import re
from bisect import bisect_right

from tableau_tui.controls import setting
from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.decoding import with_newlines
from tableau_tui.formats.limits import MAX_ROWS, MAX_VARIABLES, TOO_MANY_ROWS, TOO_MANY_VARIABLES
from tableau_tui.formats.reading import SENSE_NOUNS, NotRead, Reading, ReadingOptions
from tableau_tui.lp.problem import Problem, Sense


def blanked(match: re.Match[str]) -> str:
    """As many spaces as the match is long, with its line ends, so that every place stays where it was."""
    return re.sub(r"[^\n]", " ", match[0])


class TableSource:
    """A text that is being read. Places in it are offsets into `text`."""

    def __init__(self, text: str, name: str, options: ReadingOptions) -> None:
        text = with_newlines(text).replace("\0", "\ufffd")
        self.text = re.sub(r"(?m)^```\w*$", blanked, text)
        self.name, self.options = name, options
        self.lines = text.split("\n")
        self.starts = [0, *(match.end() for match in re.finditer("\n", text))]
        self._warnings: list[Notice] = []
        self._not_read: list[NotRead] = []
        self._sense_is_open = False

    def place(self, at: int | None) -> Place:
        if at is None:
            return Place(self.name)
        line = bisect_right(self.starts, at)
        return Place(self.name, line, at - self.starts[line - 1] + 1, self.lines[line - 1])

    def error(self, at: int | None, cause: str, hint: str = "") -> InputError:
        return InputError(cause, self.place(at), hint)

    def warn(self, at: int | None, cause: str, hint: str = "") -> None:
        self._warnings.append(Notice(cause, self.place(at), hint))

    def leave_out(self, at: int, text: str) -> None:
        lines = enumerate(text.split("\n"), self.place(at).line)
        self._not_read += [NotRead(number, line.strip()) for number, line in lines if line.strip()]

    def sense(self, stated: Sense | None, likely: Sense = "max") -> Sense:
        """The sense that the text states, or else the one that the user has chosen, or else the likely one."""
        chosen = self.options.sense
        if stated:
            if chosen and chosen != stated:
                cause = f"the text asks for a {SENSE_NOUNS[stated]}, so {setting('sense', chosen)} is not used"
                self.warn(None, cause, "Change the text, or negate the costs.")
            return stated
        self._sense_is_open = True
        if not chosen:
            other = "min" if likely == "max" else "max"
            cause = f"nothing says whether to maximize or minimize, so a {SENSE_NOUNS[likely]} is taken"
            hint = f"For a {SENSE_NOUNS[other]}, add a first line {other}imize, or use {setting('sense', other)}."
            self.warn(None, cause, hint)
        return chosen or likely

    def reading(self, problem: Problem, how: str) -> Reading:
        for count, limit, (cause, hint) in (
            (len(problem.rows), MAX_ROWS, TOO_MANY_ROWS),
            (len(problem.variables), MAX_VARIABLES, TOO_MANY_VARIABLES),
        ):
            if count > limit:
                raise self.error(None, cause, hint)
        left_out = tuple(sorted(self._not_read, key=lambda item: item.line))
        return Reading(problem, tuple(self._warnings), left_out, how=how, sense_is_open=self._sense_is_open)
