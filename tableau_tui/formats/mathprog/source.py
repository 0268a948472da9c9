"""The files of a model: their words, their statements, and their places."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tableau_tui.errors import Place
from tableau_tui.formats.mathprog.limits import MAX_STRING, ModelFault, Operations
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.solver_files.source import SolverSource

NUMERAL = r"(?:[0-9]++(?:\.(?!\.)[0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
_SKIPPED = r"(?:\s++|#[^\n]*+|/\*.*?\*/)*+"
_STRING = r"""(?P<string>'(?:[^'\n]|'')*+'|"(?:[^"\n]|"")*+")"""
_MODEL_WORD = re.compile(
    rf"{_SKIPPED}(?:{_STRING}|(?P<number>{NUMERAL})|(?P<name>s\.t\.|[^\W\d]\w*+)"
    r"|(?P<mark>/\*|\*\*|<=|>=|<>|!=|==|:=|\.\.|&&|\|\||.))",
    re.S,
)
_DATA_WORD = re.compile(rf"{_SKIPPED}(?:{_STRING}|(?P<name>[\w.+-]++)|(?P<mark>/\*|:=|.))", re.S)
_COST_OF_A_WORD = 10


class ModelWord(NamedTuple):
    kind: str
    """A `name`, `number`, `string` or `mark`. In the data, a number is a `name` too."""
    text: str
    at: int

    @property
    def end(self) -> int:
        return self.at + len(self.text)


class ModelFiles:
    """A model's file and then its data files. An offset counts through all of them in turn."""

    def __init__(self, files: list[SolverSource]) -> None:
        self.files = files
        self.model = files[0]
        self.operations = Operations()
        self.starts = [sum(len(file.text) + 1 for file in files[:number]) for number in range(len(files))]

    def _file(self, at: int) -> tuple[SolverSource, int]:
        number = sum(start <= at for start in self.starts) - 1
        return self.files[number], at - self.starts[number]

    def place(self, at: int) -> Place:
        file, offset = self._file(at)
        return file.place(offset)

    def between(self, start: int, end: int | None = None) -> str:
        """The text from an offset to a later one, or to the end of its file."""
        file, offset = self._file(start)
        return file.text[offset : None if end is None else offset + end - start]

    def number(self, numeral: str, at: int) -> Exact:
        file, offset = self._file(at)
        return file.value(numeral, offset)

    def words(self, at: int, *, is_data: bool) -> Iterator[ModelWord]:
        """The words from an offset to the end of its file, without the comments."""
        file, offset = self._file(at)
        start, pattern = at - offset, _DATA_WORD if is_data else _MODEL_WORD
        while found := pattern.match(file.text, offset):
            kind, offset = found.lastgroup or "", found.end()
            word = ModelWord(kind, found[kind], start + found.start(kind))
            self.operations.spend(_COST_OF_A_WORD, word.at)
            yield word

    def opening(self, at: int, *, is_data: bool = False) -> list[ModelWord]:
        """The next two words, or as many as there are."""
        return [word for _, word in zip(range(2), self.words(at, is_data=is_data), strict=False)]

    def statement(self, at: int, *, is_data: bool) -> list[ModelWord]:
        """The words of the next statement, with its semicolon unless the file ends first."""
        words: list[ModelWord] = []
        depth, in_block = 0, False
        for word in self.words(at, is_data=is_data):
            if word.text == "/*":
                raise ModelFault(word.at, "this comment is never closed", "End it with */.")
            if word.text in ("'", '"'):
                raise ModelFault(word.at, "this string is not closed on its line", f"End it with {word.text}.")
            words.append(word)
            if words[0].text == "for" and word.text in ("{", "}"):
                # The braces that follow a closed indexing hold the loop's statements.
                in_block |= word.text == "{" and not depth and words[-2].text in ("}", ":")
                depth += 1 if word.text == "{" else -1
                if in_block and not depth:
                    return words
            elif word.text == ";" and not in_block:
                return words
        if in_block:
            raise ModelFault(words[0].at, "the braces of this for statement are never closed", "End it with }.")
        return words


def no_semicolon(last: ModelWord) -> ModelFault:
    return ModelFault(last.end, "a semicolon is missing here", "End each statement with a semicolon.")


def string_value(word: str, at: int) -> str:
    """What a string in quotes stands for."""
    return checked_string(word[1:-1].replace(word[0] * 2, word[0]), at)


def checked_string(text: str, at: int) -> str:
    if len(text) > MAX_STRING:
        raise ModelFault(at, f"{quoted(text)} is over the limit of {MAX_STRING} characters", "Use a shorter string.")
    return text
