"""A session as a Lesson: its whole history, with the notes and the place in it. Saved work is a lesson file."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import count, zip_longest

from sympy import Rational

from tableau_tui.lessons.lesson import Bookmark, Lesson, ScriptLine, ScriptStep
from tableau_tui.lessons.writer import LONGEST_LINE_IN_FULL, write_lesson, written_problem
from tableau_tui.lp.outcomes import Stopped
from tableau_tui.session.session import Session
from tableau_tui.simplex.history import Node
from tableau_tui.simplex.moves import Move, RefusedMove
from tableau_tui.simplex.strategy import Strategy


@dataclass(eq=False)
class _RecordedLine:
    """A line of the lesson that is being written, as the nodes that it runs through from the start."""

    name: str
    nodes: list[Node]
    parent: "_RecordedLine | None" = None
    fork: int = 0
    source: ScriptLine | None = None
    """The line of the session's script that it continues."""
    scripted: bool = True


def write_session(session: Session, *, as_script: bool) -> str:
    return write_lesson(record(session, as_script=as_script), written_problem(session.lesson))


def record(session: Session, *, as_script: bool) -> Lesson:
    """The session as a lesson. With `as_script` the user's own tries become lines of the script, and the one they are
    on becomes the main line if there was none. Without it they stay history, so the session resumes as it was."""
    lesson = session.lesson
    drafts = _drafts(session, as_script)
    lines: dict[_RecordedLine, ScriptLine] = {}
    strategy = lesson.plan.strategy if lesson.scripted or not as_script else session.strategy
    for draft in drafts:
        parent = lines[draft.parent] if draft.parent else None
        rule, status = _ending(session, draft, strategy, parent)
        steps = (*(parent.steps[: draft.fork + 1] if parent else ()), *_steps(session, draft))
        lines[draft] = ScriptLine(draft.name, steps, parent, draft.fork, rule, status, draft.scripted)
    here = session.here
    through = [draft for draft in drafts if draft.nodes[here.number : here.number + 1] == [here]]
    line = next((draft for draft in through if draft.source is session.script.line), through[0])
    own = session.own_strategy if lesson.scripted or not as_script else None
    look, played = session.own_look, [draft.nodes[-1].number for draft in drafts]
    while played and played[-1] == lines[drafts[len(played) - 1]].last:
        played.pop()
    chosen = {"mixed": look.mixed, "slacks": list(session.lesson.problem.slack_names)}
    own_notation = {key: value for key, value in chosen.items() if value}
    return replace(
        lesson,
        plan=replace(lesson.plan, rule=strategy.rule, ties=strategy.ties, pivots=(), max_pivots=None),
        lines=tuple(lines.values()),
        display={"view": look.view, "style": look.style, "decimals": look.decimals, "picture": look.picture}
        | own_notation,
        bookmark=Bookmark(line.name, here.number, own, played),
        warnings=(),
    )


def _drafts(session: Session, as_script: bool) -> list[_RecordedLine]:
    """The script's lines as far as they have been played, and then a line for every try that those do not cover."""
    root, drafts = session.history.root, list[_RecordedLine]()
    for line in session.lesson.script:
        nodes = [root]
        while (move := line.move_after(nodes[-1].number)) and (child := nodes[-1].child(move)):
            nodes.append(child)
        parent = next((draft for draft in drafts if draft.source is line.parent), None)
        drafts.append(_RecordedLine(line.name, nodes, parent, line.fork, line))
    covered = {node for draft in drafts for node in draft.nodes}
    taken = {draft.name for draft in drafts}
    names = (name for number in count(1) if (name := f"Try {number}") not in taken)

    def go_on(nodes: list[Node]) -> list[Node]:
        while (redo := nodes[-1].redo or next(iter(nodes[-1].children), None)) and redo not in covered:
            nodes.append(redo)
            covered.add(redo)
        return nodes

    for draft in drafts if as_script else ():
        if draft.source and draft.source.status is None and len(draft.nodes) == len(draft.source.steps):
            go_on(draft.nodes)
    for draft in drafts:  # The list grows as tries are found.
        for node in draft.nodes[draft.fork + 1 if draft.parent else 0 :]:
            for child in node.children:
                if child not in covered:
                    covered.add(child)
                    nodes = go_on([*draft.nodes[: node.number + 1], child])
                    drafts.append(_RecordedLine(next(names), nodes, draft, node.number, scripted=as_script))
    return drafts


def _steps(session: Session, draft: _RecordedLine) -> list[ScriptStep]:
    """The steps of a line after its fork, with the user's notes."""
    written = draft.source.steps if draft.source else ()
    steps, bare = [], cache(ScriptStep)  # A long run makes the same few pivots again and again.
    for number in range(draft.fork + 1 if draft.parent else 0, max(len(written), len(draft.nodes))):
        node = draft.nodes[number] if number < len(draft.nodes) else None
        if number < len(written):
            step, note = written[number], session.script.notes.get((draft.source, node)) if node else None
        else:
            assert node
            value = node.objective if len(draft.nodes) <= LONGEST_LINE_IN_FULL and not node.phase.preliminary else None
            step = ScriptStep(node.move, objective=value) if isinstance(value, Rational) else bare(node.move)
            note = session.script.notes.get((None, node))
        steps.append(step if note is None else replace(step, note=note))
    return steps


def _ending(
    session: Session, draft: _RecordedLine, strategy: Strategy, parent: ScriptLine | None
) -> tuple[str | None, str | None]:
    """The line's rule, if that is not the lesson's, and the status that it reaches."""
    source, last = draft.source, draft.nodes[-1]
    if source and len(draft.nodes) <= len(source.steps):
        return source.rule, source.status
    rule = (source.rule if source else last.strategy and last.strategy.rule) or (parent and parent.rule) or None
    if not draft.scripted:
        return rule, None
    advice = session.history.advice(replace(strategy, rule=rule or strategy.rule, after_cycle=False), last)
    return rule, None if isinstance(advice, Move | Stopped) else advice.status


def restore(session: Session) -> None:
    """Bring back the history, the notes and the place of saved work."""
    lesson, bookmark = session.lesson, session.lesson.bookmark
    if bookmark is None:
        return
    paths: dict[ScriptLine, list[Node]] = {}
    for line, played in zip_longest(lesson.lines, bookmark.played[: len(lesson.lines)]):
        path = paths[line] = paths[line.parent][: line.fork + 1] if line.parent else [session.history.root]
        session.history.here = path[-1]
        for step in line.steps[len(path) : None if played is None else played + 1] if len(path) > line.fork else ():
            assert step.move
            try:
                node = session.history.play(step.move)
            except RefusedMove:  # The file has been edited by hand.
                break
            session.script.find_lines(node)
            path.append(node)
            if step.note and not line.scripted:
                session.script.notes[None, node] = step.note
    line = next(line for line in lesson.lines if line.name == bookmark.line)
    session.history.go_to(paths[line][-1])
    session.script.line, session.own_strategy = line if line.scripted else lesson.main, bookmark.strategy
    session.go_to(paths[line][min(bookmark.step, len(paths[line]) - 1)])
