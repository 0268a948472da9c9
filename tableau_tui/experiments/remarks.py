"""The remarks on an experiment. Each sentence is computed from its counts, or is true whatever they are."""

from collections.abc import Callable, Iterator, Sequence

from tableau_tui.document.blocks import Paragraph, Role
from tableau_tui.document.prose import Prose, joined, say, spans_of
from tableau_tui.experiments.chart import axis_text
from tableau_tui.experiments.counting import ExperimentCounts, PivotCounts
from tableau_tui.experiments.families import ENTRIES, RIGHT_HAND_SIDES
from tableau_tui.present.notation import counted, listing, rounded
from tableau_tui.simplex.preliminary.methods import METHODS
from tableau_tui.simplex.rules import RULES

_SLOW_ELSEWHERE = ("greatest-improvement", "steepest-edge")
_THEOREM = say(
    "This experiment only illustrates the theorem of Spielman and Teng, which is about another pivot rule, the "
    "shadow-vertex rule. They proved that when Gaussian noise is added to the constraints of any problem, that "
    "rule's expected number of pivots is bounded by a polynomial in the problem's size and in 1/s, where $s$ is the "
    "size of the noise relative to the data. The theorem says nothing of the rules that are run here."
)


def remarks(counts: ExperimentCounts) -> list[Paragraph]:
    """The paragraphs under the tables. Each experiment gives sentences on its results, and a text on its problems."""
    results, problems = {"klee-minty": _klee_minty, "size": _size, "smoothed": _smoothed}[counts.design.name](counts)
    texts = {"The theorem.": _THEOREM} if counts.design.name == "smoothed" else {}
    texts["What is seen."] = joined(" ", map(_capitalised, results))
    if counts.design.methods:
        texts["The other methods."] = joined(" ", map(_capitalised, _methods(counts)))
    texts["The problems."] = problems
    return [Paragraph(text, lead, Role.NOTE) for lead, text in texts.items()]


def _capitalised(sentence: str) -> Prose:
    first, *rest = spans_of(sentence)
    return Prose([first[0].upper() + first[1:], *rest])


def _titles(rules: Sequence[str]) -> str:
    return listing([RULES[rule].title for rule in rules])


def _took(point: PivotCounts) -> str:
    if len(point.pivots) == 1:
        return counted(point.pivots[0], "pivot")
    return say("a mean of ${}$ {}", rounded(point.mean), "pivot" if point.mean == 1 else "pivots")


def _methods(counts: ExperimentCounts) -> Iterator[str]:
    for method in counts.design.methods:
        title, points = METHODS[method].title, [point for point in counts.method_points if point.rule == method]
        iterations = [count for point in points for count in point.iterations]
        if pivots := [count for point in points for count in point.pivots]:
            first = f"{_span(iterations, 'iteration')}, and then " if iterations else ""
            yield f"{title} took {first}{_span(pivots, 'exact pivot')} to finish."
        if refused := next((point for point in points if point.refusal), None):
            yield f"{title} refused some of the problems: {refused.refusal}."
    if any(point.iterations for point in counts.method_points):
        yield "An iteration is not a pivot, and the two cost different amounts of work."


def _span(counts: Sequence[int], unit: str) -> str:
    return counted(max(counts), unit) if min(counts) == max(counts) else f"{min(counts):,} to {max(counts):,} {unit}s"


def _klee_minty(counts: ExperimentCounts) -> tuple[Sequence[str], Prose]:
    design, series = counts.design, counts.series("dimension")

    def always(pivots: Callable[[int], int]) -> list[str]:
        return [rule for rule, points in series.items() if all({*p.pivots} == {pivots(p.at.p)} for p in points)]

    longest = always(lambda n: 2**n - 1)
    at_once = [rule for rule in always(lambda n: 1) if rule not in longest]
    said: list[str] = []
    if longest:
        said.append(say("{} took $2ⁿ - 1$ pivots on every cube, visiting every vertex.", _titles(longest)))
    for rule, points in series.items():
        if rule not in longest + at_once:
            said.append(say("In dimension {}, {} took {}.", points[-1].at.p, RULES[rule].title, _took(points[-1])))
    if at_once:
        said.append(f"{_titles(at_once)} took one pivot on every cube.")
    if slow := [rule for rule in at_once if rule in _SLOW_ELSEWHERE]:
        said.append(f"Other problems are known that take exponentially many pivots under {_titles(slow)}.")
    text = say("The cube of dimension $n$ has $n$ variables, $n$ rows and $2ⁿ$ vertices, ")
    text += "and is scaled to mislead Dantzig's rule."
    if "random" in design.rules and (runs := design.trials) > 1:
        text += f" The random rule's figures are means of {runs} runs; any other rule always runs the same way."
    return said, text


def _size(counts: ExperimentCounts) -> tuple[Sequence[str], Prose]:
    sizes, said = counts.design.sizes, []
    for against in counts.sweeps if len(sizes) > 1 else ():
        changes = [
            say("from ${}$ to ${}$ under {}", rounded(points[0].mean), rounded(points[-1].mean), RULES[rule].title)
            for rule, points in counts.series(against).items()
        ]
        said.append(say("From {} to {} {}, the mean went {}.", sizes[0], sizes[-1], against, listing(changes)))
    most = max(max(point.pivots) for point in counts.points)
    return [*said, f"The longest run{' of a rule' * bool(counts.design.methods)} took {counted(most, 'pivot')}."], say(
        "Each point is the mean over {problems}, the same for every rule: maximise cx with Ax $<= b$ and $x >= 0$. "
        "The entries of A and $c$ are whole numbers drawn from {a[0]} to {a[1]}, and those of $b$ from {b[0]} to "
        "{b[1]}, so there is always an optimum and no Phase I. Means vary with the seed and with the kind of problem, "
        "and the worst case may be far worse.",
        problems=counted(counts.design.trials, "problem"),
        a=ENTRIES,
        b=RIGHT_HAND_SIDES,
    )


def _smoothed(counts: ExperimentCounts) -> tuple[Sequence[str], Prose]:
    def result(point: PivotCounts) -> str:
        return _took(point) + (say(" with noise {}", axis_text(point.at)) if point.at else " on the cube itself")

    said = [
        say("{} took {}.", RULES[rule].title, listing([result(point) for point in (points[0], *points[1:][-1:])]))
        for rule, points in counts.series("noise").items()
    ]
    n, trials = counts.design.dimension, counted(counts.design.trials, "perturbed cube")
    stretch = " Tiny noise can matter because the cube is so stretched: $x1$ reaches only 1, but $x{}$ reaches 1e{}."
    return said, (
        f"Every coefficient in the rows of the cube of dimension {n}, zeros included, has a random fraction added "
        f"to it, drawn evenly between minus and plus the noise. Each point with noise is the mean over {trials}. "
        "All stay feasible and bounded." + say(stretch, n, 2 * n - 2) * (n > 2)
    )
