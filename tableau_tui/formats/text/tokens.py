"""Tokens that remember where they were written, and a cursor over them."""

from collections.abc import Iterable, Iterator, Set
from itertools import accumulate
from typing import Literal, NamedTuple

from tableau_tui.errors import InputError, Notice, Place
from tableau_tui.formats.text.source import Tag, TextSource

TokenKind = Literal[
    "number", "name", "relation", "sense", "opening", "and", "for", "quality", "infinity", "dots", "arrow", "frac",
    "terms", "other", "end", "+", "-", "*", "/", "(", ")", ",", ";", ":", ".", "[", "]", "{", "}", "^",
]  # fmt: skip

WORDS: tuple[TokenKind, ...] = ("name", "sense", "quality", "infinity")
"""The kinds that may open a row's label."""
CLOSERS: dict[TokenKind, TokenKind] = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    """A word, number or mark. `text` is its plain meaning: `x1` for `x₁`, `<=` for `≤`, `free` for `urs`."""

    kind: TokenKind
    text: str
    source: TextSource
    start: int
    end: int

    @property
    def written(self) -> str:
        return self.source.code[self.start : self.end]

    @property
    def is_quoted(self) -> bool:
        return self.kind == "name" and self.source.code[self.start] == '"'

    @property
    def word(self) -> str:
        """A name in lower case, for matching against words that are keywords in some places only."""
        return self.text.lower() if self.kind == "name" and self.source.code[self.start] != '"' else ""

    @property
    def is_parameter(self) -> bool:
        return self.kind == "name" and self.text == self.source.parameter != ""

    @property
    def is_equals(self) -> bool:
        return self.kind == "relation" and self.text == "="

    @property
    def is_inequality(self) -> bool:
        return self.kind == "relation" and self.text != "="

    def place(self) -> Place:
        return self.source.place(self.start)

    def touches(self, following: "Token") -> bool:
        return self.end == following.start

    def error(self, cause: str, hint: str) -> InputError:
        return InputError(cause, self.place(), hint)

    def warning(self, cause: str, hint: str) -> Notice:
        return Notice(cause, self.place(), hint)


TokenLine = list[Token]
"""Tokens that close with an `end`."""


def split_lines(tokens: Iterable[Token]) -> list[TokenLine]:
    """The lines that are not empty."""
    lines: list[TokenLine] = [[]]
    for token in tokens:
        if token.kind != "end":
            lines[-1].append(token)
        elif lines[-1]:
            lines[-1] = closed(lines[-1])
            lines.append([])
    return lines[:-1]


def tag(tokens: Iterable[Token], kind: Tag) -> None:
    """Account for these tokens. Those that no pass accounts for are reported as not read."""
    mark = kind.to_bytes()
    for _, _, source, start, end in tokens:
        source.tags[start:end] = mark * (end - start)


def take_out(line: TokenLine, start: int, stop: int, kind: Tag) -> None:
    """Take tokens out of a line, and account for them."""
    tag(line[start:stop], kind)
    del line[start:stop]


def closed(tokens: list[Token]) -> TokenLine:
    last = tokens[-1]
    return [*tokens, Token("end", "", last.source, last.end, last.end)]


def has(tokens: list[Token], *kinds: TokenKind) -> bool:
    for token in tokens:  # noqa: SIM110 (a loop takes half the time, and every pass asks this of every line)
        if token.kind in kinds:
            return True
    return False


def has_condition(tokens: list[Token]) -> bool:
    """Whether something is compared or declared."""
    return has(tokens, "relation", "quality")


def names_in(tokens: Iterable[Token]) -> set[str]:
    names: set[str] = set()
    for token in tokens:
        if token.kind == "name":
            names.add(token.text)
        elif token.kind == "terms":
            names.update(token.source.inner_terms[token.start].coefficients)
    return names


def inner_names(token: Token, known: Set[str]) -> Iterator[Token]:
    """A token for each name among these inner terms that is not known."""
    coefficients, names, pieces, *_ = token.source.inner_terms[token.start]
    if not coefficients.keys() <= known:
        ends = list(accumulate(map(len, pieces), initial=token.start))
        for name, start, end in zip(names, ends[1::2], ends[2::2], strict=True):
            if name not in known:
                yield Token("name", name, token.source, start, end)


def kind_at(tokens: list[Token], at: int) -> TokenKind:
    return tokens[at].kind if 0 <= at < len(tokens) else "end"


def outside_brackets(line: TokenLine) -> Iterator[int]:
    """The places of the tokens that no bracket holds, and of the `end`."""
    depth = 0
    for at, token in enumerate(line):
        if token.kind in CLOSERS:
            depth += 1
        elif token.kind in (")", "]", "}"):
            depth = max(depth - 1, 0)
        elif depth == 0 or token.kind == "end":
            yield at


class TokenStream:
    """A cursor over the tokens of a line."""

    def __init__(self, line: TokenLine) -> None:
        self.tokens = line
        self.position = 0
        self.next = line[0]

    def peek(self, ahead: int) -> Token:
        try:
            return self.tokens[self.position + ahead]
        except IndexError:
            return self.tokens[-1]

    def take(self) -> Token:
        token = self.next
        if token.kind != "end":
            self.position += 1
            self.next = self.tokens[self.position]
        return token

    def accept(self, *kinds: TokenKind) -> Token | None:
        return self.take() if self.next.kind in kinds else None

    def sees(self, first: TokenKind, *kinds: TokenKind) -> bool:
        """Whether the coming tokens are of these kinds, in this order."""
        return self.next.kind == first and all(self.peek(ahead).kind == kind for ahead, kind in enumerate(kinds, 1))

    def accept_words(self, *words: str) -> bool:
        """Take these words if they all come next, in this order."""
        if any(self.peek(ahead).word != word for ahead, word in enumerate(words)):
            return False
        self.skip(len(words))
        return True

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.take()

    def since(self, position: int) -> list[Token]:
        return self.tokens[position : self.position]
