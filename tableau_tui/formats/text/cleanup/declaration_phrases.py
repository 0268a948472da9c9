"""The many ways to word a declaration, each brought to the one that the grammar knows."""

import re
from collections.abc import Container

from tableau_tui.formats.text.cleanup.wrapping import OPERATORS
from tableau_tui.formats.text.scanner import EVERY, LINKS
from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, closed, has, kind_at, tag

_INDEXED = re.compile(r"[^\W\d_]+?_?\[?([ijkt]|(?<=_)[a-z]),?([ijkt]?)\]?")
_SHORT = {"int": "integer", "ints": "integer", "bin": "binary"}
_TRAILING = {"unbounded": "free", "arbitrary": "free", "positive": "nonnegative", **_SHORT}
"""Words that are keywords after a variable only."""
_LEADING = {"gin": "integer", "general": "integer", "generals": "integer", "binaries": "binary"}
"""Words that are keywords before a list of variables only."""
_ARTICLES = ("a", "an")
_LONGEST_ASIDE = 30


def reworded(lines: list[TokenLine], variables: Container[str]) -> list[TokenLine]:
    indices: set[str] = set()
    has_ended = False
    for line in lines:
        has_ended |= len(line) == 2 and line[0].word == "end"
        if has_ended and line[0].word == "int":
            line[0] = line[0]._replace(kind="quality", text="binary")
        _unbracket_lists(line)
        _turn_quantifier(line)
        indices = _mark_words(line, variables, indices)
    return _with_headed_lists(lines, variables)


def _with_headed_lists(lines: list[TokenLine], variables: Container[str]) -> list[TokenLine]:
    """`General`, and `x y` beside or below it, as `integer x, y`."""
    joined: list[TokenLine] = []
    is_open = False
    for line in lines:
        if is_open and _is_list(line, variables):
            joined[-1][-1:] = line
        else:
            joined.append(line)
            is_open = _is_head(line, variables) and _is_list(_after_head(line), variables)
    for line in joined:
        if _is_head(line, variables) and len(listed := _after_head(line)) > 1 and _is_list(listed, variables):
            head = line[0]._replace(kind="quality", text=_LEADING.get(line[0].word, line[0].text))
            pairs = [(head._replace(kind=","), token) for token in listed if token.kind == "name"]
            line[:] = closed([head, *[token for pair in pairs for token in pair][1:]])
    return joined


def _is_head(line: TokenLine, variables: Container[str]) -> bool:
    return line[0].kind == "quality" or (line[0].word in _LEADING and line[0].text not in variables)


def _after_head(line: TokenLine) -> TokenLine:
    return line[1 + (line[1].kind == ":") :]


def _is_list(line: TokenLine, variables: Container[str]) -> bool:
    return all(token.kind in (",", "end") or (token.kind == "name" and token.text in variables) for token in line)


def _unbracket_lists(line: TokenLine) -> None:
    """`(x, y) >= 0` and `(x, y >= 0)`, as a whole line."""
    if line[0].kind != "(" or kind_at(line, 1) != "name":
        return
    stop = next((at for at, token in enumerate(line) if at and token.kind in ("(", ")")), 0)
    if line[stop].kind != ")":
        return
    is_tuple = line[2].kind == "," and line[stop + 1].kind in ("relation", "quality")
    if is_tuple or (line[stop + 1].kind == "end" and line[2].kind in (",", "relation") and has(line, "relation")):
        del line[stop], line[0]


def _turn_quantifier(line: TokenLine) -> None:
    """`for all i: x_i >= 0` as `x_i >= 0 for all i`."""
    if line[0].kind == "for" and len(line[1].word) == 1 and line[2].kind in (",", ":") and len(line[3].word) > 1:
        line[:] = [*line[3:-1], *line[:2], line[-1]]


def _mark_words(line: TokenLine, variables: Container[str], above: set[str]) -> set[str]:
    """Make keywords of `int` and `bin`, unwrap `(integer)`, and put the `for` that `x_j >= 0, j = 1, 2` leaves out.

    Gives back the index letters that the line uses.
    """
    if _is_plain_limit(line):
        return set()
    marked: TokenLine = [line[0]._replace(kind="for")] if line[0].text in above and line[1].is_equals else []
    indices: set[str] = set()
    has_spoken = False
    for at, token in enumerate(line):
        if token.kind in ("number", "+", "-"):
            pass
        elif token.word in _TRAILING and token.text not in variables and _is_quality(line, at, variables):
            token = token._replace(kind="quality", text=_TRAILING[token.word])
        elif token.kind == "(" and kind_at(line, at + 1) == "quality" and kind_at(line, at + 2) == ")":
            line[at + 2] = line[at + 2]._replace(kind="and")
            continue
        elif token.kind == "(" and has_spoken and (stop := _declaration_end(line, at, variables)):
            token, line[stop] = token._replace(kind=","), line[stop]._replace(kind="and")
        elif token.kind == "quality" and kind_at(line, at - 1) == "(" and _is_adjective(token, line[at + 1], variables):
            token = token._replace(kind="name")
        elif token.word == "all" and line[at + 1].text in indices:
            token = token._replace(kind="for")
        elif token.kind == "name" and not token.text[-1].isdigit() and (indexed := _INDEXED.fullmatch(token.word)):
            indices.update(indexed.groups())
        elif has_spoken and token.word and token.text in indices and _opens_range(line, at):
            start = len(marked) - 2 * (marked[-1].kind == "relation")
            marked.insert(start, token._replace(kind="for"))
        if token.kind in ("relation", "quality") and _is_idle(marked, token, line[at + 1], variables):
            tag([marked.pop()], Tag.KEYWORD)
        has_spoken |= token.kind in ("relation", "quality")
        marked.append(token)
    line[:] = marked
    return indices - {""}


def _is_plain_limit(line: TokenLine) -> bool:
    """As `x1 >= 0`, of which a long text may have thousands."""
    return len(line) == 4 and line[0].text[-1:].isdigit() and line[1].is_inequality and line[2].kind == "number"


def _is_quality(line: TokenLine, at: int, variables: Container[str]) -> bool:
    if line[at].word in _SHORT:
        return kind_at(line, at + 1) != ":"
    before = line[at - 1]
    follows = before.text in variables or before.word in LINKS or before.kind == ":"
    return at > 0 and follows and line[at + 1].kind in ("end", ",", ".", "and", "quality")


def _is_adjective(word: Token, following: Token, variables: Container[str]) -> bool:
    """`free time`, or `real estate`."""
    is_noun = len(following.word) > 3 and following.word.isalpha() and following.text not in variables
    return is_noun and word.written.lower() in ("free", "real") and not following.word.startswith(("va", "num", "sign"))


def _is_idle(before: TokenLine, token: Token, after: Token, variables: Container[str]) -> bool:
    """Whether the last token says nothing, as in `x, y, >= 0`, `x is >= 0`, `y: free` and `y is an integer`."""
    if len(before) > 2 and before[-1].word in _ARTICLES and before[-2].word in ("is", "be"):
        return token.kind == "quality"
    if len(before) < 2 or before[-2].kind != "name" or before[-2].text not in variables:
        return False
    if token.kind == "relation":
        return before[-1].word in ("is", "are") or (before[-1].kind == kind_at(before, len(before) - 3) == ",")
    return before[-1].kind in (":", "-") and after.kind not in ("name", ":")


def _declaration_end(line: TokenLine, at: int, variables: Container[str]) -> int:
    """Where the bracket of `(x3 is free)` or `(all integer)` closes, or 0."""
    for stop in range(at + 1, min(at + _LONGEST_ASIDE, len(line))):
        token, before = line[stop], line[stop - 1]
        if token.kind == ")":
            is_word = before.word in _SHORT or (before.word in _TRAILING and stop > at + 2)
            return stop if before.kind == "quality" or (is_word and before.text not in variables) else 0
        is_known = token.text in variables or token.word in (*LINKS, *_ARTICLES, *_TRAILING, EVERY)
        if not is_known and token.kind not in (",", "and", "quality"):
            break
    return 0


def _opens_range(line: TokenLine, at: int) -> bool:
    before, after = line[at - 1], line[at + 1]
    if before.kind == "relation":
        return line[at - 2].kind == "number" and after.kind == "relation"
    return before.kind not in (*OPERATORS, "for") and (after.is_equals or after.word == "in")


def without_infinities(line: TokenLine) -> TokenLine:
    """`-inf < y <= 3` as `y real, y <= 3`, and `0 <= x < inf` as `0 <= x`."""
    if not has(line, "infinity"):
        return line
    tag(line, Tag.MATHEMATICS)
    clauses: list[TokenLine] = [[]]
    for token in line:
        clauses[-1].append(token)
        if token.kind == ",":
            clauses.append([])
    return [token for clause in clauses for token in _finite(clause)]


def _finite(clause: TokenLine) -> TokenLine:
    """Only a limit on one variable is changed."""
    names = [token for token in clause if token.kind == "name"]
    if len(clause) > 12 or len(names) != 1:
        return clause
    at = clause.index(names[0])
    left, right, closer = clause[:at], clause[at + 1 : -1], clause[-1]
    sides = [" ".join(token.text for token in side).replace("+ ", "") for side in (left, right)]
    is_open_below = sides[0] == "- infinity <=" or sides[1] == ">= - infinity"
    left = [] if sides[0] in ("- infinity <=", "infinity >=") else left
    right = [] if sides[1] in (">= - infinity", "<= infinity") else right
    is_bare = (not left or left[-1].kind == "relation") and (not right or right[0].kind == "relation")
    if not is_bare or not (left or right or is_open_below):
        return clause
    parts = [[*names, names[0]._replace(kind="quality", text="real")]] if is_open_below else []
    parts += [[*left, *names, *right]] if left or right else []
    return [*parts[0], *([closer._replace(kind=","), *parts[1]] if parts[1:] else []), closer]
