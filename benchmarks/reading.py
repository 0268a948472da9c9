"""The processor time to read a megabyte of problem text from a file, in several of the ways that it may be written."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure, beside_each
from benchmarks.problems import dense
from benchmarks.released import versions
from tableau_tui.portable_random import PortableRandom

_MEASURE = """
import hashlib, pathlib, sys, time
from tableau_tui import read_problem
read_problem("max x; x <= 1")
began = time.process_time()
problem = read_problem(pathlib.Path(sys.argv[1]).read_text("utf-8"))
took = time.process_time() - began
rows = [(row.name, row.coefficients, row.relation, row.rhs) for row in problem.rows]
print(took, hashlib.sha256(repr((problem.objective, rows)).encode()).hexdigest())
"""


def _sparse(names: list[str], length: int, places: int = 0, gap: str = " ") -> str:
    """1,000 rows of this many terms, whose numbers have this many decimal places. `gap` follows each sixth term."""
    dice = PortableRandom(0)

    def total(chosen: list[str]) -> str:
        numbers = (dice.between(1, 9 * 10**places) / 10**places for _ in chosen)
        terms = [f"{'+-'[dice.between(0, 1)]} {next(numbers):.{places}f} {name}" for name in chosen]
        return gap.join(" ".join(terms[at : at + 6]) for at in range(0, len(terms), 6))

    step = len(names) // length
    rows = [total([names[at * step + dice.between(0, step - 1)] for at in range(length)]) for _ in range(1000)]
    labelled = [f"c{at}: {row} <= {dice.between(10, 99)}" for at, row in enumerate(rows, 1)]
    return "\n".join([f"max {total(names).replace(gap, ' ')}", "subject to", *labelled, ""])


def _texts() -> Iterator[tuple[str, str]]:
    short, long = ([f"{stem}{at}" for at in range(1, 2001)] for stem in ("x", "shipment_route_"))
    yield "dense", dense(370).text()
    yield "sparse, with decimals", _sparse(short, 72, places=3)
    yield "sparse, with long names", _sparse(long, 42)
    yield "sparse, in wrapped rows", _sparse(short, 100, gap="\n  ")


def megabyte(folder: Path, runs: int) -> Iterator[Figure]:
    path = folder / "megabyte.txt"
    for shape, text in _texts():
        path.write_text(text, "utf-8")
        said = {
            version.name: [version.python("-W", "ignore", "-c", _MEASURE, str(path)).split() for _ in range(runs)]
            for version in versions(folder)
        }
        if len({digest for each in said.values() for _, digest in each}) > 1:
            raise SystemExit(f"The readings of the text that is {shape} differ.")
        times = {name: min(float(took) for took, _ in each) for name, each in said.items()}
        yield from beside_each(f"Reading {len(text) / 1e6:.1f} MB of problem text: {shape}", times)
