"""Comments that hold part of the problem."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain

from tableau_tui.errors import Notice, printable
from tableau_tui.formats.files import place_at
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.text import words
from tableau_tui.formats.text.cleanup.markup import comments, may_be_row
from tableau_tui.formats.text.grammar.variables import DeclaredVariable
from tableau_tui.formats.text.not_read.clues import (
    AS_ROW,
    declared_kind,
    holds_already,
    is_variable,
    only_names,
    other_unit,
)
from tableau_tui.formats.text.scanner import scan, written_out
from tableau_tui.formats.text.source import TextSource
from tableau_tui.formats.text.tokens import Token, TokenLine, has, split_lines

_HEADER = re.compile(r"(?:^#.*\n){2,}+|^# .*\.\n", re.MULTILINE)
"""Above the objective, a paragraph or a full sentence of comment describes the file, unless it makes a demand."""
_DEMAND = re.compile(
    r"(?:must|cannot|should|ha(?:s|ve) to|needs? to|(?:may|can) (?:not|only|be))\b"
    r"|(?:(?:is|are) (?:an? |both |all )?)?(?:integer|binary|free\b|at (?:most|least)|no (?:more|less)|[<>]=)"
)
"""How the words after a variable open, if they restrict it and do not describe it."""


def hidden_rows(source: TextSource) -> Iterator[Notice]:
    """A warning for each comment that looks like the rest of a row whose label holds `#` or `%`."""
    for at, before, comment in _comments(source):
        if may_be_row(before, comment):
            cause = f"{quoted(comment[0])} opens a comment here, so the condition after it is not read"
            hint = f"If it is a row, delete the {quoted(comment[0])}. If not, delete the comment."
            yield Notice(cause, place_at(source.text, at, source.name), hint)


def _comments(source: TextSource) -> Iterator[tuple[int, str, str]]:
    text = source.marked_up
    return ((at, text[max(at - 200, 0) : at].rpartition("\n")[2], comment) for at, comment in comments(text))


def comment_warnings(
    sense: Token, scanned: list[TokenLine], variables: Mapping[str, DeclaredVariable]
) -> Iterator[Notice]:
    """Warn of each comment that states a condition which the problem lacks. A row that is commented out states none."""
    source = sense.source
    yield from hidden_rows(source)
    headers = [range(*found.span()) for found in _HEADER.finditer(source.text, 0, source.origin(sense.start))]
    lines: list[set[str]] = []
    seen: set[tuple[bool, str]] = set()
    for at, before, comment in _comments(source):
        is_trailing = bool(before.strip())
        if (is_trailing, comment) in seen or may_be_row(before, comment):
            continue
        tokens = list(scan(TextSource(comment.removeprefix("\\tag").strip("#/*%!{} "))))
        if any(at in header for header in headers[:9]) and not (source.version > 1 and _demands(tokens, variables)):
            continue
        seen.add((is_trailing, comment))
        if (said := _condition(tokens, is_trailing, variables)) is None:
            continue
        named = said & variables.keys()
        if not lines and (named or not is_trailing):
            lines = [{token.text for token in line} for line in split_lines(written_out(chain(*scanned)))]
        own = [set(re.findall("[0-9.]+", before))] if is_trailing and not named else lines
        if not any(said <= line and (not named or line & variables.keys() == named) for line in own):
            cause = f"the comment {quoted(printable(comment))} is not read, but could change the problem"
            yield Notice(cause, place_at(source.text, at, source.name), AS_ROW)


def _demands(tokens: list[Token], variables: Mapping[str, DeclaredVariable]) -> bool:
    return any(
        is_variable(token, variables)
        and _DEMAND.match(" ".join(each.word or each.text for each in tokens[at : at + 5]))
        for at, token in enumerate(tokens, 1)
    )


def _condition(tokens: list[Token], is_trailing: bool, variables: Mapping[str, DeclaredVariable]) -> set[str] | None:
    """If a comment states a condition, the numbers and variables that a line would hold which states it too."""
    keys = [words.folded_word(token.written) for token in tokens]
    is_article = [token.text == "a" and keys[at + 1] not in ("at", "is", "must", "") for at, token in enumerate(tokens)]
    named = [token for at, token in enumerate(tokens) if is_variable(token, variables) and not is_article[at]]
    about = [variables[token.text] for token in named if token.text in variables]
    plain = sum(len(token.word) > 1 and token.text not in variables for token in tokens)
    if not is_trailing and named and has(tokens, "relation") and plain <= has(tokens, ":"):
        return None
    kinds = [kind for at in range(len(keys)) if (kind := declared_kind(tokens, at, keys))]
    if (is_trailing and keys[0] in words.SCALE) or not all(holds_already(kind, about, variables) for kind in kinds):
        return {"what no line holds"} if named or is_trailing or plain < 6 else None
    if is_trailing and any(other_unit(at, keys) for at in range(len(keys))):
        return {"what no line holds"}
    numbers = [at for at, token in enumerate(tokens) if token.kind == "number" or keys[at] in words.NUMBERS]
    numbers = [at for at in numbers if not only_names(tokens, at, keys, True)]
    signs = [at for at, token in enumerate(tokens) if token.text in ("<=", ">=")]
    marks = signs + [at for at, key in enumerate(keys) if key in words.CONDITION or key in words.LIMIT]
    is_near = any(at + step in marks for at in numbers[:20] for step in range(-3, 4))
    compares = len(named) > 1 and any(key in words.SCALE or key in ("than", "equal", "exceed") for key in keys)
    if (is_near and (named or is_trailing or plain < 10)) or (named and signs):
        return {tokens[at].text for at in numbers} | {token.text for token in named}
    return {"what no line holds"} if compares else None
