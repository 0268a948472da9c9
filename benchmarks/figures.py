"""One line of the benchmark's table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

HEADER = "| work | ours | beside | its | ratio |\n| --- | --- | --- | --- | --- |"


@dataclass(frozen=True)
class Figure:
    work: str
    ours: float
    beside: str = ""
    theirs: float | None = None
    unit: str = "s"

    def __str__(self) -> str:
        ratio = f"{self.ours / self.theirs:.3g}x" if self.theirs else ""
        cells = [self.work, self._shown(self.ours), self.beside, self._shown(self.theirs), ratio]
        return f"| {' | '.join(cells)} |"

    def _shown(self, value: float | None) -> str:
        if value is None:
            return ""
        return f"{value * 1000:.3g} ms" if self.unit == "s" and value < 1 else f"{value:.3g} {self.unit}"


def beside_each(work: str, measures: Mapping[str, float], unit: str = "s") -> Iterator[Figure]:
    """The first measure, which is ours, beside each of the others by its name, or alone if there is none."""
    (_, ours), *others = measures.items()
    yield from [Figure(work, ours, name, theirs, unit) for name, theirs in others] or [Figure(work, ours, unit=unit)]
