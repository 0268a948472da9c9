"""Words among the mathematics: which of them say nothing about the problem, and which may."""

import re
from collections.abc import Container
from itertools import pairwise

from tableau_tui.formats.text.source import Tag
from tableau_tui.formats.text.tokens import Token, TokenLine, has, has_condition, kind_at, tag
from tableau_tui.formats.text.words import AMOUNTS, folded_word
from tableau_tui.formats.text.words import TASKS as FOREIGN_TASKS

TASKS = frozenset(
    {"solve", "find", "what", "determine", "use", "using", "show", "compute", "sketch", "draw", "hint", "write"}
    | {"formulate", "convert", "explain", "graph", "identify", "perform", "verify", "how", "why", "thanks"}
)
_HEADING = re.compile(r"(?:the )?(?:non.?negativ\w+|sign|bounds|constraints?|restrictions|(?:decision )?variables)")
_HEADING_TAIL = re.compile(r" (?:constraints?|restrictions?|conditions?)$")
_COUNTER = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,3})?[a-z]?|[A-Za-z]|[ivx]{2,4}|[IVX]{2,4}")
_UNITS = re.compile(
    r"(?:hour|hr|minute|min|second|day|week|month|year|unit|item|piece|kg|kilogram|gram|mg|ton|tonne|lb|pound|oz|ounce"
    r"|litre|liter|ml|gallon|barrel|acre|hectare|km|mile|metre|meter|ft|feet|dollar|euro|rupee|calorie|kcal|worker)s?"
)
_CHANGES_MEANING = re.compile(
    r"(?:hundred|thousand|million|billion|lakh|dozen)s?|percent|k|or|if|unless|times|not|except|plus|minus"
    r"|whole|discrete|boolean|negative|any|natural|ints?|integrality|fractional"
)
_OF_SIGNS = re.compile(r"(?:un)?sign(?:ed|s)?|(?:un)?restrict\w+|(?:un)?bounded|arbitrary|zero")
_SYMBOL = re.compile(r"(?![aimst]$)\w|\w+[0-9]")
"""A name that is no word of a sentence."""
_LEGEND = re.compile(
    r"(?:[^\W\d]\S* |, )+(?:=|:|is|are|be|denotes?|represents?) "
    r"(?:the |total )*(?:number|amount|quantity|units|no \.|(?<== )of) [a-z]"
)
_MARKS = re.compile(r"[(\[] [0-9]+ (?:marks?|points?|pts|puntos|pontos|punkte) [)\]]")
_FURNITURE = re.compile(r"page [0-9]+(?: (?:of|/) [0-9]+)?|\( [0-9]+\.[0-9]+ \)|end")
"""What a page adds to the text on it, and the word that closes a model."""
_ANSWER = re.compile(
    r"(?:[(\[] )?(?:the )?(?:optimal |final )?(?:answer|ans|solution|optimum|result)(?: is)?(?: [:.])?(?: \S+ = .*)?"
    r"|(?:in |the )?(?:(?:standard|slack|augmented|canonical) form|(?:initial|first) (?:tableau|dictionary))(?: [:.])?"
)


def _words(tokens: TokenLine) -> str:
    return " ".join([source.code[start:end] for kind, _, source, start, end in tokens if kind != "end"]).lower()


def is_heading(words: TokenLine) -> bool:
    """`Constraints`, `Non-negativity conditions` and the like, which name no row."""
    return bool(_HEADING.fullmatch(_HEADING_TAIL.sub("", _words(words))))


def is_counter(tokens: TokenLine) -> bool:
    """`3`, `2.1a`, `b` or `iv`."""
    return bool(_COUNTER.fullmatch("".join(token.written for token in tokens)))


def is_unit(written: str) -> bool:
    return bool(_UNITS.fullmatch(written.lower()))


def is_prose(tokens: TokenLine) -> bool:
    """Whether a word is followed by another or by a number, as no variable is."""
    return any(one.kind == "name" and other.kind in ("name", "number", "for") for one, other in pairwise(tokens))


def is_wordy(tokens: TokenLine) -> bool:
    """Whether three words follow one another."""
    return "www" in "".join("w" if token.word.isalpha() else " " for token in tokens)


def stands_apart(one: Token, other: Token) -> bool:
    """Whether a tab or several spaces part the two."""
    return other.start - one.end > 1 or one.source.code[one.end : other.start] == "\t"


def is_remark(words: TokenLine, variables: Container[str] = ()) -> bool:
    """Whether the words can be left out. Those that speak of a variable's sign cannot."""
    if words[0].word in ("up", "down", "in", "is", "are"):
        return False
    if any(token.text in variables for token in words) and any(_OF_SIGNS.fullmatch(token.word) for token in words):
        return False
    return not any(token.is_quoted or _CHANGES_MEANING.fullmatch(token.word) for token in words)


def is_legend(line: TokenLine) -> bool:
    """`x = number of chairs`, with nothing in it that limits x."""
    is_translated = (
        line[0].source.version > 1 and len(line) > 4 and line[1].text in ("=", ":") and line[3].kind == "name"
    )
    is_translated = is_translated and folded_word(line[2].written) in AMOUNTS
    if not (is_translated or _LEGEND.match(_words(line[:12]))) or has(line, "+", "quality"):
        return False
    return all(token.is_equals and after.kind == "name" for token, after in pairwise(line) if token.kind == "relation")


def without_answer(lines: list[TokenLine]) -> list[TokenLine]:
    """The lines above one such as `Solution: x = 2`, whose values are no rows. Among inequalities it is a label."""
    for at, line in enumerate(lines):
        if not (at and line[0].kind in ("name", "(", "[") and _ANSWER.fullmatch(_words(line[:8]))):
            continue
        if all(token.is_equals for near in lines[at : at + 2] for token in near if token.kind == "relation"):
            tag((token for below in lines[at:] for token in below), Tag.ANSWER)
            return lines[:at]
    return lines


def without_prose(lines: list[TokenLine], variables: Container[str]) -> list[TokenLine]:
    """The lines that hold mathematics."""
    kept: list[TokenLine] = []
    for at, line in enumerate(lines):
        if _ends_in_limit(line):
            kept.append(line)
        elif _says_nothing(line, variables):
            tag(line if _words(line).strip("= ") in ("end", "") else [], Tag.KEYWORD)
        elif _is_sentence(line, variables) or _is_caption(lines, at, variables):
            is_task = (
                line[0].word in TASKS or folded_word(line[0].written) in FOREIGN_TASKS or _MARKS.fullmatch(_words(line))
            )
            tag(line, Tag.NOT_READ if is_task else Tag.SENTENCE)
        else:
            kept.append(line)
    return kept


def _ends_in_limit(line: TokenLine) -> bool:
    """Most lines of a problem end as in `<= 4`, and none that does so is prose."""
    return len(line) > 3 and line[-3].kind == "relation" and line[-2].kind == "number"


def _says_nothing(line: TokenLine, variables: Container[str]) -> bool:
    """A heading, a legend such as `x = number of chairs`, a rule, a page's number, or a closing `End`."""
    words = line[:-2] if kind_at(line, len(line) - 2) in (":", ".") else line[:-1]
    is_rule = all(token.kind in ("arrow", ".", ",", "}") for token in words)
    is_rule |= len(words) > 1 and all(token.written in ("==", "=") for token in words)
    if is_rule or is_legend(line):
        return True
    if any(token.is_quoted or token.text in variables for token in words):
        return False
    is_named = all(token.kind == "name" for token in words) and (is_heading(words) or line[-2].kind == ":")
    return is_named or bool(_FURNITURE.fullmatch(_words(words[:6])))


def _is_sentence(line: TokenLine, variables: Container[str]) -> bool:
    """A task, or words that hold no number and no variable but the one that they describe."""
    describes = line[0].text in variables and line[1].text in ("=", ":")
    words = line[2:-1] if describes else line[:-1]
    is_exact_form = line[0].word == "variables" or any(map(_opens_interval, pairwise(line)))
    if not words or has_condition(words) or is_exact_form:
        return False
    if line[0].word in TASKS and line[0].text not in variables and line[1].kind not in ("+", "-", "*", "/"):
        return True
    is_plain = not has(words, "+") and not any(token.text in variables for token in words)
    if line[0].source.version > 1 and is_plain and (_MARKS.fullmatch(_words(line)) or is_wordy(words)):
        return True
    if has(words, "number", "+", "*", "^") or any(_may_be_variable(token, variables) for token in words):
        return False
    is_phrase = is_prose(words) or (describes and line[1].kind == ":" and len(words[0].word) > 2)
    return is_phrase and (line[-2].text in ("?", "!") or is_remark(words))


def _opens_interval(pair: tuple[Token, Token]) -> bool:
    return pair[0].word == "in" and pair[1].kind in ("[", "(")


def _is_caption(lines: list[TokenLine], at: int, variables: Container[str]) -> bool:
    """One word on a line between whole rows."""
    word, *rest = lines[at]
    if len(rest) > 1 or len(word.word) < 3 or _may_be_variable(word, variables) or not is_remark([word]):
        return False
    above, below = lines[at - 1], lines[min(at + 1, len(lines) - 1)]
    is_between = above[-2].kind in ("number", "name", ")") and below[0].kind not in ("+", "relation", "quality", ",")
    return at > 0 and is_between and has(above, "relation") and below is not lines[at] and has(below, "relation")


def _may_be_variable(token: Token, variables: Container[str]) -> bool:
    return token.text in variables or bool(_SYMBOL.fullmatch(token.word))
