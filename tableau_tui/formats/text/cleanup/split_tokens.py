"""Tokens that belong together or stand for more: split subscripts and numbers, idle braces, and dots in a list."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from tableau_tui.formats.limits import MAX_IMPLIED, MAX_VARIABLES, TOO_MANY_VARIABLES, TOO_MUCH_IMPLIED
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.text.scanner import written_out
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, has, kind_at, names_in, split_lines, tag

_MEMBER = re.compile(r"([^\W\d_]+)(?:([0-9]{1,9})|_?[nmN])")
_GROUPS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_NEED_NO_BRACES: list[list[str]] = [[], ["name"], ["and"], ["sense"], ["opening"], ["sense", ":"], ["opening", ":"]]
_DECIMAL = re.compile(r"[0-9]+,[0-9]+")
_SPACED = re.compile(r"(?:[1-9][0-9]?|[0-9]{3}) [0-9]{3}(?:\.[0-9]+)?")
_DOTTED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")


def ungrouped(tokens: Iterable[Token]) -> TokenLine:
    """The tokens without LaTeX's braces around nothing, one name or a keyword. A fraction keeps its own."""
    kept: TokenLine = []
    opened: list[tuple[int, bool]] = []
    numerator_end = -1
    for token in tokens:
        if token.kind == "{":
            opened.append((len(kept), kind_at(kept, len(kept) - 1) in ("frac", "^") or numerator_end == len(kept)))
        elif token.kind == "}" and opened:
            at, is_needed = opened.pop()
            if kind_at(kept, at - 1) == "frac":
                numerator_end = len(kept) + 1
            if not is_needed and len(kept) - at < 4 and [each.kind for each in kept[at + 1 :]] in _NEED_NO_BRACES:
                del kept[at]
                continue
        kept.append(token)
    return kept


def raise_subscripts(lines: list[TokenLine]) -> list[TokenLine]:
    """`3x + 5x` above `1 2` is `3x1 + 5x2`, where a letter is repeated in a line that has a number below for each."""
    pairs: dict[int, list[int]] = {}
    for at, (line, below) in enumerate(pairwise(lines)):
        if all(token.text.isdecimal() and len(token.text) < 3 for token in below[:-1]):
            letters = [place for place, token in enumerate(line) if len(token.word) == 1]
            named = has(line, "sense") and len(letters) == len(below) and line[letters[0] + 1].is_equals
            if len(letters) - named == len(below) - 1:
                pairs[at] = letters[named:]
    if all(len({lines[at][place].text for place in letters}) == len(letters) for at, letters in pairs.items()):
        return lines
    for at, letters in pairs.items():
        tag(lines[at + 1], Tag.MATHEMATICS)
        for place, digits in zip(letters, lines[at + 1], strict=False):
            lines[at][place] = lines[at][place]._replace(text=lines[at][place].text + digits.text)
    return [line for at, line in enumerate(lines) if at - 1 not in pairs]


def join_subscripts(lines: list[TokenLine]) -> list[TokenLine]:
    """`x 1` is x1 where x never stands without a number. The number may have dropped to a line of its own."""
    tokens = [token for line in lines for token in line]
    letters = [at for at, token in enumerate(tokens) if token.kind == "name" and len(token.written) == 1]
    split = {at: digits for at in letters if (digits := _subscript_after(tokens, at))}
    counts = Counter(tokens[at].text for at in split)
    bare = {tokens[at].text for at in letters if at not in split}
    whole = names_in(tokens) if split else set()
    dropped: set[int] = set()
    for at, digits in split.items():
        letter, name = tokens[at].text, tokens[at].text + tokens[digits].text
        if letter not in bare and (counts[letter] > 1 or name in whole):
            tokens[at] = tokens[at]._replace(text=name, end=tokens[digits].end)
            tag([tokens[digits]], Tag.MATHEMATICS)
            dropped.update(range(at + 1, digits + 1))
    return split_lines(token for at, token in enumerate(tokens) if at not in dropped) if dropped else lines


def _subscript_after(tokens: list[Token], at: int) -> int:
    at += 1
    followers = ("end", "+", "-", ",", "relation") if tokens[at].source.version > 1 else ("end",)
    if kind_at(tokens, at) == "end" and kind_at(tokens, at + 2) in followers:
        at += 1
    is_index = kind_at(tokens, at) == "number" and tokens[at].text.isdecimal() and len(tokens[at].text) < 4
    return at if is_index and not (kind_at(tokens, at + 1) == "name" and tokens[at].touches(tokens[at + 1])) else 0


def join_groups(lines: list[TokenLine]) -> None:
    """Make one number of `2 500` where the space is a thin one, or where a number such as `10 000` shows the habit."""
    groups = [
        (line, at)
        for line in lines
        for at in range(len(line) - 2, 0, -1)
        if line[at].kind == line[at - 1].kind == "number" and _is_group(line[at - 1], line[at])
    ]
    is_habit = any(line[at].text.startswith("0") for line, at in groups)
    for line, at in groups:
        first, group = line[at - 1 : at + 1]
        may_start_row = kind_at(line, at - 2) == "relation" and line[at + 1].kind not in ("end", ",", ".")
        is_thin = group.source.code[first.end] in "\u2007\u2009\u202f"
        if is_thin or group.text.startswith("0") or (is_habit and not may_start_row):
            line[at - 1 : at + 1] = [first._replace(text=first.text + group.text, end=group.end)]


def _is_group(first: Token, group: Token) -> bool:
    return group.start == first.end + 1 and bool(_SPACED.fullmatch(f"{first.text} {group.text}"))


def join_commas(lines: list[TokenLine]) -> None:
    """Make one number of `2,5` and `1,000,000`, and of `1,500` where the other numbers show what its comma means."""
    runs = [(line, span) for line in lines if has(line, ",") for span in reversed(_comma_runs(line))]
    if not runs:
        return
    texts = ["".join(token.text for token in line[span]) for line, span in runs]
    pointed = [token for line in lines for token in written_out(line) if token.kind == "number" and "." in token.text]
    has_decimals = any(_DECIMAL.fullmatch(text) and not _GROUPS.fullmatch(text) for text in texts)
    has_thousands = any(not _DOTTED_THOUSANDS.fullmatch(token.text) for token in pointed)
    has_thousands |= any(_GROUPS.fullmatch(text) and not _DECIMAL.fullmatch(text) for text in texts)
    if has_decimals and not has_thousands and pointed:
        cause = f"the point in {quoted(pointed[0].written)} could mark thousands or decimals"
        raise pointed[0].error(cause, "Write numbers as 1500 or 1.5.")
    for (line, span), text in zip(runs, texts, strict=True):
        if has_decimals != has_thousands and (_DECIMAL if has_decimals else _GROUPS).fullmatch(text):
            number = text.replace(",", "." if has_decimals else "")
            line[span] = [line[span.start]._replace(text=number, end=line[span.stop - 1].end)]


def _comma_runs(line: TokenLine) -> list[slice]:
    """Numbers joined by bare commas, unless the comma may part two rows, two limits or two indices."""
    runs: list[slice] = []
    last_relation = max((at for at, token in enumerate(line) if token.kind == "relation"), default=0)
    stop, is_right_side = 0, False
    for at, token in enumerate(line):
        if token.kind == "for" or token.word == "in":
            break
        is_right_side = token.kind == "relation" or (is_right_side and token.kind not in (",", ";", "and"))
        if token.kind == "number" and at >= stop:
            stop = at + 1
            while is_inner_comma(line, stop):
                stop += 2
            if stop > at + 1 and not (is_right_side and stop <= last_relation and not _closes(line, stop)):
                runs.append(slice(at, stop))
    return runs


def _closes(line: TokenLine, at: int) -> bool:
    return line[at].kind in (",", ";", "and")


def is_inner_comma(line: TokenLine, at: int) -> bool:
    """Whether this is a comma that touches a number on each side."""
    is_between = line[at].kind == "," and kind_at(line, at - 1) == line[at + 1].kind == "number"
    return is_between and line[at - 1].touches(line[at]) and line[at].touches(line[at + 1])


def fill_in_dots(lines: list[TokenLine]) -> None:
    """Write out `x1, ..., x4` and `x1 + ... + x4`. `x1, ..., xn` becomes `x_i`."""
    added = 0
    for line in lines:
        if has(line, "dots"):
            filled: TokenLine = []
            skipped = -1
            for at, token in enumerate(line):
                if at <= skipped:
                    continue
                last = at + 1 + (kind_at(line, at + 1) in (",", "+"))
                if token.kind == "dots" and _fill_in(filled, line, last):
                    skipped = last
                else:
                    filled.append(token)
                if added + len(filled) - len(line) > 2 * MAX_IMPLIED:
                    raise token.error(*TOO_MUCH_IMPLIED)
            added += len(filled) - len(line)
            line[:] = filled


def _fill_in(filled: TokenLine, line: TokenLine, last: int) -> bool:
    """Go on from the end of `filled` to the variable at `last`, if there is only one way to."""
    at = len(filled) - 1 - (kind_at(filled, len(filled) - 1) in (",", "+"))
    if kind_at(filled, at) != "name" or kind_at(line, last) != "name":
        return False
    first, final = _MEMBER.fullmatch(filled[at].text), _MEMBER.fullmatch(line[last].text)
    if not (first and final and first[2] and first[1] == final[1]):
        return False
    stem, number = first[1], int(first[2])
    joint = filled[-1] if filled[-1].kind != "name" else line[last - 1]._replace(kind=",")
    if "+" in (joint.kind, line[last - 1].kind):
        is_plain = kind_at(filled, at - 1) not in ("number", "-", "*", ")", "}") and kind_at(line, last + 1) not in "*/"
        if not (is_plain and final[2] and joint.kind == line[last - 1].kind):
            return False
    start = at
    while kind_at(filled, start - 1) == joint.kind and start > 1 and filled[start - 2].text.startswith(stem):
        if filled[start - 2].text != f"{stem}{number - (at - start) // 2 - 1}":
            return False
        start -= 2
        if final[2]:
            break
    if not final[2]:
        if number - (at - start) // 2 > 1:
            return False
        tag([*filled[start:], line[last - 1]], Tag.MATHEMATICS)
        filled[start:] = [line[last]._replace(text=f"{stem}_i")]
        return True
    if int(final[2]) - number >= MAX_VARIABLES:
        raise line[last].error(*TOO_MANY_VARIABLES)
    if int(final[2]) <= number:
        return False
    tag(line[last - 1 : last], Tag.MATHEMATICS)
    del filled[at + 1 :]
    for index in range(number + 1, int(final[2]) + 1):
        filled += [joint, line[last]._replace(text=f"{stem}{index}")]
    return True
