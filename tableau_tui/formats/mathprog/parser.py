"""From the words of a statement to its tree, by `grammar.lark`, with syntax errors put into plain words."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedToken

from tableau_tui.errors import suggestion
from tableau_tui.formats.mathprog.limits import ModelFault
from tableau_tui.formats.mathprog.source import ModelWord, no_semicolon
from tableau_tui.formats.numbers import quoted

Syntax = Tree[Any]
OPENERS = ("set", "param", "var", "maximize", "minimize", "subject", "s.t.", "check", "solve", "display", "data", "end")
_RESERVED = {"and", "by", "cross", "diff", "div", "else", "if", "in", "Infinity", "inter", "less", "mod", "not", "or"}
_RESERVED |= {"symdiff", "then", "union", "within", "s.t."}
"""Every other keyword may be a name too."""
_BEFORE_BRACES = dict.fromkeys(("sum", "prod", "min", "max"), "ITERATED")
_BEFORE_BRACES |= {"setof": "SETOF", "forall": "QUANTIFIER", "exists": "QUANTIFIER"}
_SPELLINGS = {"≤": "<=", "≥": ">=", "≠": "<>", "−": "-", "–": "-", "×": "*", "·": "*", "**": "^"}
_AMPL_HABITS = {
    ("set", "ordered"): "Take it out. Where the order matters, number the members, as in set T := 1..4;",
    ("set", "circular"): "Take it out. Where the order matters, number the members, as in set T := 1..4;",
    ("var", ":="): "Take the starting value out, since the simplex method needs none. To fix a variable, write =.",
}
"""The hint for a word that only AMPL allows, by the statement's first word and that word."""
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


@dataclass(frozen=True)
class _Grammar:
    lark: Lark
    terminals: dict[str, str]
    """The name of each keyword and mark, by its text."""


@cache
def _grammar() -> _Grammar:
    text = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    lark = Lark(text, parser="lalr", lexer="basic", propagate_positions=True)
    return _Grammar(lark, {terminal.pattern.value: terminal.name for terminal in lark.terminals})


def parse(words: Sequence[ModelWord]) -> Syntax:
    """The tree of one statement."""
    grammar = _grammar()
    parser = grammar.lark.parse_interactive()
    for number, word in enumerate(words):
        text = _SPELLINGS.get(word.text, word.text)
        expected = parser.choices()  # type: ignore[no-untyped-call]
        kind = grammar.terminals.get(text, "UNKNOWN") if word.kind in ("name", "mark") else word.kind.upper()
        if text in _BEFORE_BRACES and "ITERATED" in expected and _text(words, number + 1) == "{":
            kind = _BEFORE_BRACES[text]
        elif word.kind == "name" and text not in _RESERVED and kind not in expected:
            kind = "NAME"
        try:
            parser.feed_token(Token(kind, text, word.at, end_pos=word.end))
        except UnexpectedToken as error:
            raise _unexpected(words, number, error.expected) from None
    if words[-1].text != ";":
        raise no_semicolon(words[-1])
    tree: Syntax = parser.feed_eof()  # type: ignore[no-untyped-call]
    return tree


def offset(node: Syntax | Token) -> int:
    """Where a part of a tree begins."""
    return (node.start_pos if isinstance(node, Token) else node.meta.start_pos) or 0


def _text(words: Sequence[ModelWord], number: int) -> str:
    return words[number].text if number < len(words) else ""


def _unexpected(words: Sequence[ModelWord], number: int, expected: Collection[str]) -> ModelFault:
    word, first = words[number], words[0]
    before, shown = words[max(number - 1, 0)], quoted(word.text)
    unclosed: list[ModelWord] = []
    for each in words[:number]:
        if each.text in _CLOSERS:
            unclosed.append(each)
        elif each.text in _CLOSERS.values():
            unclosed.pop()
    if word.text in (";", *_CLOSERS.values()) and unclosed and word.text != _CLOSERS[unclosed[-1].text]:
        bracket = unclosed[-1]
        return ModelFault(bracket.at, f"this {bracket.text} is never closed", f"Add a {_CLOSERS[bracket.text]}.")
    starts_row = word.kind == "name" and _text(words, number + 1) in (":", "{") and word.text not in _BEFORE_BRACES
    if number > 1 and not unclosed and (word.text in OPENERS or starts_row) and "NAME" not in expected:
        return no_semicolon(before)
    if hint := _AMPL_HABITS.get((first.text, word.text)):
        return ModelFault(word.at, f"{shown} is AMPL here, and MathProg does not have it", hint)
    if word.text in _RESERVED and "NAME" in expected:
        return ModelFault(word.at, f"{shown} is a keyword, and cannot stand here or be a name", "Use another name.")
    if number == 1 and first.kind == "name" and first.text not in (*OPENERS, "subj"):
        hint = suggestion(first.text, OPENERS, "first words") + " A comment begins with #."
        return ModelFault(first.at, f"no statement begins with {quoted(first.text)}", hint)
    is_row = first.text not in ("set", "param", "var", "check")
    if is_row and not any(each.text == ":" for each in words[:number]):
        hint = "Write as in maximize profit: 3 * x; or s.t. wood{i in I}: x[i] <= 4;"
        return ModelFault(word.at, "an objective or a constraint needs a name and a colon here", hint)
    if "TIMES" in expected and (word.kind in ("name", "number") or word.text == "(") and word.text not in _RESERVED:
        cause = f"nothing stands between {quoted(before.text)} and {shown}"
        return ModelFault(word.at, cause, "MathProg writes every product with a star, as in 3 * x.")
    if first.text in ("var", "param", "set") and before.text == "," and word.kind == "name" and not unclosed:
        return ModelFault(word.at, f"{shown} cannot stand here", f"Give each name a {first.text} statement of its own.")
    if word.text == ";" and is_row and "NUMBER" not in expected and not any(each.text == "if" for each in words):
        return ModelFault(word.at, "this constraint has no relation", "Give it one of <=, >= and =.")
    if word.text == "=" and first.text == "set":
        return ModelFault(word.at, "a set is given its members with :=", "Write := in place of =.")
    wanted = "A number, a name or a bracket must come next." if "NUMBER" in expected else "Check the statement."
    return ModelFault(word.at, f"{shown} cannot stand here" + f", after {quoted(before.text)}" * bool(number), wanted)
