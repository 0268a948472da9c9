"""What practice shows: tableaux that give nothing away, the question, and the score."""

from dataclasses import replace
from functools import partial

from tableau_tui.document.blocks import Block, Cell, Column, Formulas, Math, Paragraph, Role, Table, plain_table
from tableau_tui.lp.outcomes import Proved
from tableau_tui.practice.drill import Drill
from tableau_tui.practice.question import CellPlace
from tableau_tui.practice.skills import Record, Skill
from tableau_tui.present.explain.ending import explain_ending
from tableau_tui.present.views.dictionary import dictionary_table
from tableau_tui.present.views.tableau import tableau_table
from tableau_tui.present.wording import Wording
from tableau_tui.simplex.algorithm import propose_linear

_MOST_ANSWERS = 20
_HINTS = ("Hint.", "The rule.", "The answer.")


def present_table(drill: Drill) -> Table | None:
    """The tableau or the dictionary, with the ratios that have been worked out. None while it is not to be seen."""
    if drill.question.on_problem if drill.question else drill.syllabus.skills == {Skill.GRAPH}:
        return None
    words = drill.words
    if drill.unknown and not drill.next_words:
        return _uncoloured(_covered(drill, words) if words.is_tableau else _covered_dictionary(drill), None, None)
    table = _table(words)
    if drill.ratios.keys() & set(words.tableau.basis):
        cells = [Cell((drill.ratios.get(line.variable or "", ""),)) for line in table.lines[1:]]
        ratios = Column(lambda: [Cell(("ratio",), Role.HEADER), *cells], ruled=True, pin="end", aside=True)
        table = replace(table, columns=[*table.columns, ratios])
    return _uncoloured(table, *drill.marks)


def _table(words: Wording) -> Table:
    return tableau_table(words) if words.is_tableau else dictionary_table(words)


def next_table(drill: Drill) -> Table | None:
    """The next tableau, as far as it has been worked out."""
    return _uncoloured(_covered(drill, drill.next_words), None, None) if drill.next_words else None


def _cover(drill: Drill, row: str | None, column: str | None) -> Cell | None:
    """What stands for a cell that is still to be given. The objective's value waits for the rest of its row."""
    if CellPlace(row, column) == drill.unknown[0]:
        return Cell(("?",), Role.PIVOT)
    waits = row is None and column is None and any(place.row is None for place in drill.unknown)
    return Cell(("·",), Role.QUIET) if waits or CellPlace(row, column) in drill.unknown else None


def _covered(drill: Drill, words: Wording) -> Table:
    table = tableau_table(words, partial(_cover, drill))
    if not words.style.cj_zj or drill.next_words:
        return table

    def cells(column: Column) -> list[Cell]:
        """In a first tableau, a cost in the Cj line would be the answer."""
        hidden = column.variable is not None and CellPlace(None, column.variable) in drill.unknown
        return [Cell() if hidden and at == 1 else cell for at, cell in enumerate(column.cells)]

    return replace(table, columns=[replace(column, make=partial(cells, column)) for column in table.columns])


def _covered_dictionary(drill: Drill) -> Table:
    table = dictionary_table(drill.words)

    def cells(column: Column) -> list[Cell]:
        name = column.variable
        covers = [None if line.aside or not name else _cover(drill, line.variable, name) for line in table.lines]
        return [
            Cell((f"{cover.text} {name}",), cover.role) if cover else cell
            for cover, cell in zip(covers, column.cells, strict=True)
        ]

    return replace(table, columns=[replace(column, make=partial(cells, column)) for column in table.columns])


def _uncoloured(table: Table, entering: str | None, leaving: str | None) -> Table:
    """The table without the colours that point to improving columns and negative values."""

    def cells(column: Column) -> list[Cell]:
        return [replace(cell, role=cell.role & ~(Role.GOOD | Role.BAD)) for cell in column.cells]

    columns = [replace(column, make=partial(cells, column)) for column in table.columns]
    return Table(table.lines, columns, entering, leaving)


def _feedback(drill: Drill) -> list[Block]:
    if not (reply := drill.reply):
        return []
    lead = "Not quite." if not reply.right else "Right." if drill.scored else "Answer."
    return [Paragraph(reply.text, lead, Role.GOOD if reply.right else Role.BAD)]


def above_answer(drill: Drill) -> list[Block]:
    """The reply to the last question if it was answered rightly, and then this question, or at the end the score."""
    said = _feedback(drill) if drill.reply and drill.reply.right else []
    if drill.question is None:
        return [*said, *_score(drill)]
    if drill.ratios.keys() & set(drill.words.tableau.nonbasic):
        said.append(Formulas([("Ratios:", (Math(",  ".join(f"{x}: {r}" for x, r in drill.ratios.items())),))]))
    return [*said, Paragraph("", drill.question.prompt, Role.NOTE)]


def below_answer(drill: Drill) -> list[Block]:
    """The reply to a wrong answer, or else the hint that was asked for."""
    if drill.reply and not drill.reply.right:
        return _feedback(drill)
    if not (drill.question and drill.hints):
        return []
    leads = _HINTS[-len(drill.question.hints) :]
    return [Paragraph(drill.question.hints[drill.hints - 1], leads[drill.hints - 1], Role.HEADER)]


def work_so_far(drill: Drill) -> list[Block]:
    """The answers, the latest first, but for one whose reply is still shown. An earlier table heads its own."""
    earlier = drill.answered[:-1] if drill.reply and drill.reply.right else drill.answered
    blocks: list[Block] = []
    shown = drill.session.state
    for prompt, reply, words in reversed(earlier[-_MOST_ANSWERS:]):
        if words and words.state != shown:
            shown = words.state
            blocks.append(_uncoloured(_table(words), None, None))
        blocks.append(Paragraph(reply, prompt, Role.QUIET))
    return blocks or [Paragraph("Your answers and your earlier tableaux will gather here.", role=Role.QUIET)]


def _score(drill: Drill) -> list[Block]:
    total, session = drill.asked.total(), drill.session
    missed = [skill for skill in Skill if drill.unaided[skill] < drill.asked[skill]]
    parts = [f"{skill.value} ({drill.unaided[skill]} of {drill.asked[skill]})" for skill in missed]
    text = f"{drill.unaided.total()} of {total} at the first try with no hint."
    text += f" Work on {', '.join(parts)}." * bool(parts)
    ending = propose_linear(session.state, session.strategy)
    end = (
        [explain_ending(drill.words, ending, session.strategy)] if drill.finished and isinstance(ending, Proved) else []
    )
    return [*end, Paragraph(text if total else "No question was answered.", "Score.", Role.HEADER)]


def record_page(record: Record) -> list[Block]:
    """Each skill that has been asked, in this run or another, with its last few answers."""
    weak, rows = record.weak(), []
    for skill in Skill:
        if (score := record.score(skill)).asked:
            recent = "".join("●" if each == "1" else "·" for each in score.recent)
            marks = Cell((recent,), Role.NOTE if skill in weak else Role.GOOD)
            rows.append([Cell((skill.value,)), marks, Cell((f"{score.right} of {score.asked}",), Role.QUIET)])
    empty = Paragraph("Your score in each skill will show here. It is kept between runs.", role=Role.QUIET)
    return [plain_table(rows, "llr") if rows else empty]
