"""The limits on writing a model out, and the error that every stage of the reader raises."""

from tableau_tui.formats.limits import USE_A_SMALLER

MAX_MEMBERS = 100_000
MAX_OPERATIONS = 4_000_000
MAX_RECURSION = 10_000
MAX_STRING = 100
"""The characters of a string, as in GLPK."""


class ModelFault(Exception):
    """An error at an offset into the files. The reader gives it its file, line and column."""

    def __init__(self, at: int, cause: str, hint: str = "") -> None:
        super().__init__(cause)
        self.at, self.cause, self.hint = at, cause, hint


class OverLimit(ModelFault):
    """The model is too large to be written out."""


class Operations:
    """The count of what has been done to write one model out."""

    def __init__(self) -> None:
        self.left = MAX_OPERATIONS

    def spend(self, count: int, at: int) -> None:
        self.left -= count
        if self.left < 0:
            cause = f"writing the model out takes more than the limit of {MAX_OPERATIONS:,} operations"
            raise OverLimit(at, cause, USE_A_SMALLER)

    def make_set(self, size: int, at: int) -> None:
        """Count the making of a set, before it is made."""
        if size > MAX_MEMBERS:
            raise OverLimit(at, f"this set is over the limit of {MAX_MEMBERS:,} members", USE_A_SMALLER)
        self.spend(size, at)
