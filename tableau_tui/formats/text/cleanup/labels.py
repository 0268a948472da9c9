"""What stands before a row and is no part of it: bullets, numbers, headings and labels."""

from collections import Counter
from collections.abc import Container, Iterator
from itertools import pairwise

from tableau_tui.errors import Notice
from tableau_tui.formats.characters import BULLET, unligated
from tableau_tui.formats.text.cleanup.prose import is_counter, is_heading, is_prose, is_remark, stands_apart
from tableau_tui.formats.text.scanner import EVERY, LINKS
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import (
    WORDS,
    Token,
    TokenLine,
    closed,
    has,
    has_condition,
    kind_at,
    outside_brackets,
    tag,
    take_out,
)
from tableau_tui.formats.text.words import COUNTED, FACTORS, folded_word

DASH_HINT = "Delete the dashes if they are bullets, or the space after them if they are signs."
_MOST_DASHES = 5
_IN_LABELS = (*WORDS, "and", "for", "number", "-", "/", "(", ")", ".")
_LONGEST_LABEL = 8


def strip_bullets(objective: TokenLine, lines: list[TokenLine]) -> list[Notice]:
    """A dash is a bullet where no sign could stand, and then on every row if all of them have one.

    Warns of a dash that is left as a minus sign although it looks like an item of a list.
    """
    for line in lines:
        first, second = line[0], line[1]
        is_quote = first.written == ">" and (has(line[1:], "relation", "opening", "quality") or len(line) == 2)
        is_bullet = (first.kind, first.text) == ("other", BULLET) or (
            first.kind in ("*", "arrow") and has_condition(line)
        )
        if is_quote or is_bullet or (first.word == "o" and second.kind in ("name", "number")):
            take_out(line, 0, 1, Tag.MARKUP)
    dashed = [line for line in lines if line[0].kind == "-" and not line[0].touches(line[1])]
    rows = list(filter(has_condition, lines))
    is_list = len(dashed) >= len(rows) and all(line[0].kind == "-" for line in rows)
    if is_list and any(_cannot_be_signed(line) or _states_sign(line) for line in dashed):
        bulleted = dashed
    else:
        bulleted = [line for line in dashed if _cannot_be_signed(line)]
    bullets = {line[0] for line in bulleted}
    signed = [line for line in dashed if line[0] not in bullets and has_condition(line)]
    for line in bulleted:
        del line[0]
    sense = objective[0]
    has_bullets = bool(bullets) or sense.source.shape[: sense.start].rstrip(" ").endswith("-")
    if has_bullets or any(map(_states_sign, signed)):
        sense.source.require_every_line()
    if signed and has_bullets:
        cause = "this dash is read as a minus sign, but the one on another line as a bullet"
    elif any(map(_states_sign, signed)):
        cause = "this dash is read as a minus sign, but the rows look like a list"
    else:
        return []
    return [line[0].warning(cause, DASH_HINT) for line in signed[:_MOST_DASHES]]


def _cannot_be_signed(line: TokenLine) -> bool:
    is_list = line[1].kind == "name" and line[2].kind in (",", "quality")
    return is_list or line[1].kind in ("-", "opening") or colon(line[1:20]) > 0


def _states_sign(line: TokenLine) -> bool:
    return line[1].kind == "name" and [token.text for token in line[2:4]] == [">=", "0"]


def strip_counters(lines: list[TokenLine], variables: Container[str]) -> list[Notice]:
    """`1.`, `1)`, `(1)`, `[a]` or `(wood)` before a row. A number that could be a factor must be one of a run.

    Warns of numbers that count up, but are left as part of their rows.
    """
    ambiguous: list[tuple[TokenLine, int, str]] = []
    kept: list[tuple[TokenLine, str]] = []
    for line in lines:
        opens = int(line[0].kind in ("(", "["))
        if kind_at(line, opens) not in ("number", "name") or kind_at(line, opens + 2) == "end":
            continue
        mark, closer, following = line[opens : opens + 3]
        is_dashed = closer.kind == "-" and mark.touches(closer) and not closer.touches(following)
        if not opens and mark.kind == "number" and (is_dashed or stands_apart(mark, closer)):
            kept.append((line, mark.text))
        if closer.kind not in ((")", "]") if opens else (")", ".", ":")) or mark.is_quoted or colon(line[:20]) > 1:
            continue
        length = opens + 2 + (following.kind == ":")
        if mark.kind == "name" and not (opens and mark.text in variables) and closer.kind != ":":
            tag(line[:length], Tag.MARKUP)
            line[:length] = [] if is_counter([mark]) else [mark, closer._replace(kind=":")]
        elif mark.kind == "number" and is_counter([mark]):
            if not opens and closer.kind != ".":
                take_out(line, 0, length, Tag.MARKUP)
            elif opens and _is_arithmetic(line[length:]):
                continue
            elif closer.touches(following):
                kept.append((line, mark.text))
            else:
                ambiguous.append((line, length, mark.text))
    if is_run([text for _, _, text in ambiguous]):
        for line, length, _ in ambiguous:
            take_out(line, 0, length, Tag.MARKUP)
    if len(kept) < 2 or not is_run([text for _, text in kept]):
        return []
    cause = "the numbers that open the rows count up like labels, but are read as part of the rows"
    return [kept[0][0][0].warning(cause, 'If they are labels, write each as "1)" and a space.')]


def _is_arithmetic(line: TokenLine) -> bool:
    """Whether a bracketed number before this is a term, or a factor like another one in it."""
    if line[0].kind in ("+", "*", "/", "relation"):
        return True
    before = line[: next((at for at, token in enumerate(line) if token.kind == "relation"), 0)]
    return any([token.kind for token in before[at : at + 3]] == ["(", "number", ")"] for at in range(len(before)))


def is_run(counters: list[str]) -> bool:
    """Whether the numbers count up by one."""
    numbers = [int(last) for text in counters if (last := text.rpartition(".")[2]).isdecimal() and len(last) < 5]
    if len(numbers) != len(counters):
        return False
    return counters == ["1"] if len(numbers) == 1 else all(b == a + 1 for a, b in pairwise(numbers))


def colon(line: TokenLine) -> int:
    """The place of the colon that closes a label at the start of the line, or 0."""
    for at, token in enumerate(line):
        if token.kind == ":":
            return at if line[0].kind in WORDS or (at > 2 and line[1].word in ("st", "nd", "rd", "th")) else 0
        if token.kind not in _IN_LABELS:
            break
    return 0


def tidy_label(line: TokenLine) -> None:
    """Make one name of a label of several words, and drop one that is only a heading."""
    at = colon(line)
    if not at or (at == 1 and line[0].kind == "quality" and not has(line, "relation")):
        return
    is_sign = line[0].source.version > 1 and line[0].kind == "quality" and line[0].text == "nonnegative"
    if is_sign or is_heading(line[:at]):
        del line[: at + 1]
    elif at > 1:
        words = line[0]._replace(kind="name", end=line[at - 1].end)
        line[:at] = [words._replace(text=" ".join(unligated(words.written).split()))]


def put_colon(line: TokenLine, variables: Container[str]) -> None:
    """Close a label that has no colon: words in brackets, before an arrow or in a column of their own, or a heading."""
    opens = int(line[0].kind in ("(", "["))
    if len(line[opens].word) < 3 or colon(line) or not has(line, "relation"):
        return
    for at in range(opens + 1, min(_LONGEST_LABEL, len(line) - 1)):
        last, token = line[at - 1], line[at]
        if last.kind not in ("name", "number") or last.text in variables or last.is_quoted:
            return
        if opens and token.kind in (")", "]") and is_prose(line[1:at]):
            line[: at + 1 + (line[at + 1].kind == ":")] = [*line[1:at], token._replace(kind=":")]
            return
        if not opens and token.kind == "arrow":
            line[at] = token._replace(kind=":")
            return
        starts_row = token.kind == "number" or token.text in variables
        if not opens and starts_row and (is_heading(line[:at]) or _is_column(line, at)):
            line.insert(at, token._replace(kind=":"))
            return


def _is_column(line: TokenLine, at: int) -> bool:
    """In `wood   2   x <= 4` the number could belong to the label or to the row."""
    is_alone = line[at].kind == "number" and stands_apart(line[at], line[at + 1])
    return stands_apart(line[at - 1], line[at]) and not is_alone and is_remark(line[:at])


def close_bare_labels(lines: list[TokenLine], variables: Container[str]) -> None:
    """Put the colon in `C1 2x + y <= 4` and `wood x <= 4`. Words before a sign name nothing, and are left out."""
    found = [(line, at) for line in lines if (at := _bare_label(line, variables))]
    if not found:
        return
    lines[0][0].source.require_every_line()
    stems = Counter(_stem(line[0]) for line, _ in found)
    for line in lines:
        is_member = line[0].word[-1:].isdigit() and _stem(line[0]) in stems and line[0].text not in variables
        if is_member and line[1].kind == "-":
            found.append((line, 1))
            stems[_stem(line[0])] += 1
    for line, at in found:
        stem = _stem(line[0])
        if len(stem) > 2 or (stem != line[0].word and (stem in ("c", "r", "eq") or stems[stem] > 1)):
            is_sign = not has(line, "+") and (line[-2].text == "0" or line[-3].kind == "-") and line[at].kind == "name"
            line[:at] = [] if is_sign and not has(line[:-3], "-") else [*line[:at], line[at - 1]._replace(kind=":")]


def _stem(word: Token) -> str:
    return word.word.rstrip("0123456789")


def _bare_label(line: TokenLine, variables: Container[str]) -> int:
    """Where the row starts after words that are no variables, or 0."""
    at = 0
    while len(line[at].word) > 1 and line[at].text not in variables and at < _LONGEST_LABEL:
        at += 1
    if (
        not at
        or colon(line)
        or not has(line, "relation")
        or line[0].word in (*LINKS, EVERY, "each", "variables", "let")
    ):
        return 0
    if line[at - 1].word in FACTORS:
        return 0
    if line[at].kind == "number" and not line[at].touches(line[at + 1]):
        if line[at + 1].kind == "number":
            return at + 1 if folded_word(line[at - 1].written) in COUNTED else 0
        spaced = [
            one
            for one, other in pairwise(line[at + 1 :])
            if one.kind == "number" and other.kind == "name" and not one.touches(other)
        ]
        if not line[at - 1].word[-1].isdigit() and (not spaced or folded_word(line[at - 1].written) in COUNTED):
            return 0
    first = at + (line[at].kind == "number") + (line[at].kind == "number" and line[at + 1].kind == "*")
    return at if line[first].text in variables and not is_prose(line[first : first + 2]) else 0


def cut_at_labels(line: TokenLine, variables: Container[str]) -> Iterator[TokenLine]:
    """Cut a model that has lost its line breaks before each `3)`, label and `END` that follows a right-hand side."""
    start = 0
    for at in (
        outside_brackets(line)
        if has(line[2:], ")", ":") or any(token.text in ("END", "end", "End") for token in line)
        else ()
    ):
        if kind_at(line, at - 1) == "number" and "relation" in (kind_at(line, at - 2), kind_at(line, at - 3)):
            words = line[at : at + colon(line[at : at + _LONGEST_LABEL])]
            is_label = bool(words) and not any(token.text in variables for token in words)
            is_numbered = line[at].kind in ("number", "name") and line[at + 1].kind == ")"
            is_end = line[at].word == "end" and line[at].text not in variables
            opens_row = (is_label or is_numbered) and has_condition(line[at : at + 200])
            if (is_end or opens_row) and not line[at - 1].touches(line[at]):
                yield closed(line[start:at])
                start = at
    if line[start].word == "end" and line[start].text not in variables and line[start + 1].kind != "end":
        heads = [at for at in range(start + 1, len(line) - 1) if line[at].written.lower() in ("gin", "int", "free")]
        for at in heads:
            yield closed(line[start:at])
            start = at
    yield line[start:]
