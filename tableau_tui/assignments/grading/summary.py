"""What the instructor reads about a class: the scores, what is left to look at, and the commonest slips."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from statistics import mean, median

from tableau_tui.assignments.grading.results import PaperStatus, StudentResult
from tableau_tui.assignments.grading.scores import in_points
from tableau_tui.document.blocks import Block, Cell, Heading, Math, Paragraph, Role, Table, plain_table
from tableau_tui.present.notation import counted

STATUS_WORDS: dict[PaperStatus, str] = {
    "marked": "marked",
    "other-variant": "on another variant",
    "needs-a-person": "not marked",
    "doubled": "doubled",
    "missing": "missing",
}
_MOST_SLIPS = 10


def overview(title: str, results: Sequence[StudentResult], points: Fraction) -> list[Block]:
    """How many papers came to what, and the middle of the scores."""
    counts = Counter(result.status for result in results)
    text = ", ".join(f"{counts[status]:,} {words}" for status, words in STATUS_WORDS.items() if counts[status])
    text = f"{counted(len(results), 'student')}: {text}."
    if len(scores := [result.score for result in results if result.score is not None]) > 1:
        middle = f"a mean of {in_points(mean(scores), points)} and a median of {in_points(median(scores), points)}"
        text += f" The {len(scores):,} scores have {middle}, out of {in_points(Fraction(1), points)}."
    return [Heading(title, 1), Paragraph(text)]


def score_table(results: Sequence[StudentResult], points: Fraction) -> Table:
    """A row for each student. Names have a column only where they are not the IDs."""
    named = any(result.student.name not in ("", result.student.id) for result in results)
    rows = [_heads("student", *["name"] * named, "score", "remarks")]
    for result in results:
        score = Cell(() if result.score is None else (Math(in_points(result.score, points)),))
        slips = list(dict.fromkeys(mark.deduction.slip for mark in result.lost_marks))
        remark = STATUS_WORDS[result.status] if result.status != "marked" else "".join(slips[:1])
        remark += f", and {len(slips) - 1} more" * (len(slips) > 1)
        remark = remark if result.override is None else "your own score"
        rows.append([Cell((result.student.id,)), *[Cell((result.student.name,))] * named, score, Cell((remark,))])
    return plain_table(rows, "l" * (1 + named) + "rl", [1])


def to_look_at(results: Sequence[StudentResult], unmatched: Sequence[tuple[str, str]]) -> list[Paragraph]:
    """A paragraph for each paper or file that waits for the instructor. An override settles a paper."""
    found = []
    for result in results:
        who, files = result.student.label, ", ".join(result.files)
        if result.changed_since_override:
            lead, text = "Changed", f"{who}. The paper is not the one that you scored, and your score still stands."
        elif result.override is not None or result.status == "marked":
            continue
        elif result.status == "missing":
            lead, text = "Missing", f"{who}."
        elif result.status == "other-variant":
            lead, text = "Another variant", f"{who}. {result.note} It scores 0."
        else:
            lead = "Doubled" if result.status == "doubled" else "Not marked"
            text = f"{who}. {result.comment} {result.note}".rstrip()
        text += f" See {files}." * bool(files)
        found.append(Paragraph(text, f"{lead}:", Role.NOTE))
    found.sort(key=lambda paragraph: paragraph.lead)
    return found + [Paragraph(f"{name}. {reason}", "Unmatched:", Role.NOTE) for name, reason in unmatched]


def commonest_slips(results: Sequence[StudentResult]) -> list[Block]:
    """The slips that most students made, each with the lesson that treats it."""
    counts = Counter(
        slip for result in results for slip in {(m.deduction.slip, m.deduction.lesson) for m in result.lost_marks}
    )
    if not counts:
        return []
    ranked = sorted(counts, key=lambda slip: (-counts[slip], slip))[:_MOST_SLIPS]
    rows = [[Cell((Math(counts[slip, lesson]),)), Cell((slip,)), Cell((lesson,))] for slip, lesson in ranked]
    return [Heading("The commonest slips", 3), plain_table([_heads("students", "slip", "lesson"), *rows], "rll", [1])]


def class_report(
    title: str, results: Sequence[StudentResult], unmatched: Sequence[tuple[str, str]], points: Fraction
) -> list[Block]:
    """All of these together. What waits for the instructor comes last, where a terminal leaves it in sight."""
    blocks = [*overview(title, results, points), score_table(results, points), *commonest_slips(results)]
    if waiting := to_look_at(results, unmatched):
        blocks += [Heading("For you to look at", 3), *waiting]
    return blocks


def _heads(*names: str) -> list[Cell]:
    return [Cell((name,), Role.HEADER) for name in names]
