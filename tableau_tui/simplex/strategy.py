"""The choices that decide which pivots are made."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Strategy:
    """The pivot rule with its ties and its seed, and whether an integer program is branched on or cut."""

    rule: str = "dantzig"
    ties: str = "lowest-index"
    seed: int = 0
    integer: str = "branch-and-bound"
    after_cycle: bool = False
    """Bland's rule has taken over from one that cycled."""

    def escaping(self) -> "Strategy":
        return replace(self, rule="bland", after_cycle=True)
