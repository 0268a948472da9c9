"""What the two LP formats share: sums of terms, relations, and a quick check of the limits on size."""

import re
from collections.abc import Container
from itertools import accumulate, filterfalse

from tableau_tui.controls import setting
from tableau_tui.errors import InputError
from tableau_tui.formats.limits import (
    MAX_DEPTH,
    MAX_VARIABLES,
    TOO_DEEP,
    TOO_MANY_VARIABLES,
)
from tableau_tui.formats.linear import Sum, as_linear
from tableau_tui.formats.numbers import Exact, quoted
from tableau_tui.formats.solver_files.model import Model
from tableau_tui.formats.solver_files.source import INFINITY, MANTISSA, Memo, SolverSource, may_be_too_long
from tableau_tui.lp.problem import Relation

NUMBER = rf"{MANTISSA}(?:[eE][-+]?+[0-9]++)?+"
INFINITE = r"(?i:inf(?:inity)?+)"
RELATION = r"(?:[<>]=?+|=[<>=]?+)"
ANY_RELATION = re.compile(r"[<>=](?:=|(?<==)[<>])?+")
"""RELATION, spelt so that a search for it is quick."""
SENSE = r"(?i:(?:max|min)(?:imi[sz]e|imum)?+)"

_INFINITE = re.compile(rf"([-+\s]*+){INFINITE}\s*+")
_TOO_DEEP = re.compile(rf"\((?:[^()\n]*+\(){{{MAX_DEPTH}}}")
_FACTOR = re.compile(rf"(\s*+[-+][-+\s]*+)(?:({NUMBER})\s*+\*?+\s*+)?+")
_LIKELY_NAME = re.compile(r"([^-+ \t\n0-9.*](?<![0-9.][eE])[^-+ \t\n]*+)")
"""A word of a sum that is no sign and no number. It is found sooner than a name, and is checked when it is new."""
_LONE_NUMBER = re.compile(rf"\s*+([-+]?+{NUMBER})\s*+")
_UNSIGNED_EXPONENT = re.compile(r"[eE](?<=[0-9.].)[0-9]")
_NEXT = re.compile(r"\s*+(\S{0,41})")


def relation_of(written: str) -> Relation:
    return "<=" if "<" in written else ">=" if ">" in written else "="


class LpReader:
    """The base of both LP readers. `text` is the source with its comments blanked, and `name` the pattern of a name."""

    def __init__(self, source: SolverSource, text: str, name: str, *, signs_optional: bool) -> None:
        self.model, self.source, self.text = Model(source), source, text
        self.mentions = 0
        """How many times a variable has been written in the sums that were read so far."""
        self._signs_optional = signs_optional
        self._term = re.compile(rf"([-+\s]*+)(?:({NUMBER})(?:\s*+\*?+\s*+({name}))?+|({name}))")
        self._name = re.compile(name)
        self._factors = Memo(self._factor)
        self._word = re.compile(rf"{NUMBER}|{name}(?:\s*+:)?+")
        self._label = re.compile(rf"\s*+({name})\s*+:")
        self._listed = re.compile(rf"[\s,]*+({name})?")
        if deep := _TOO_DEEP.search(text):
            raise source.refusal(deep.end() - 1, TOO_DEEP[0], "Multiply them out.")

    def may_hide_a_product(self) -> bool:
        """Whether the text has a number such as `2e1`, which `check_limits` must see to warn of it."""
        return _UNSIGNED_EXPONENT.search(self.text) is not None

    def check_limits(self, start: int, end: int, keywords: Container[str]) -> None:
        """Refuse too many variables or too long a number, in far less time than reading takes."""
        words = dict.fromkeys(self._word.findall(_without_repeats(self.text[start:end])))
        count = 0
        for word in words:
            if word[0] in "0123456789.":
                if may_be_too_long(word):
                    self._check_number(word, start)
            elif word[-1] != ":" and word.lower() not in keywords:
                count += 1
                if count > MAX_VARIABLES:
                    raise self.source.refusal(self.text.find(word, start), *TOO_MANY_VARIABLES)
        for word in words:
            if (exponent := re.fullmatch(r"[0-9.]+([eE][0-9]+)", word)) and exponent[1] in words:
                cause = f"{quoted(word)} is read as one number, though {quoted(exponent[1])} is a variable"
                self.source.warn("exponent", self.text.find(word, start), cause, "For a product, put a space between.")
                break

    def _check_number(self, word: str, start: int) -> None:
        try:
            self.source.value(word, start)
        except InputError:
            self.source.value(word, self.text.find(word, start))

    def label(self, start: int, end: int) -> tuple[str, int]:
        """The name before a colon, if there is one, and where the rest starts."""
        match = self._label.match(self.text, start, end)
        return (match[1], match.end()) if match else ("", start)

    def skip(self, start: int) -> int:
        """The place of the next character that is not a space."""
        match = _NEXT.match(self.text, start)
        return match.start(1) if match else start

    def is_blank(self, start: int, end: int) -> bool:
        return self.skip(start) >= end

    def names(self, start: int, end: int) -> list[tuple[str, int]]:
        """The names in a list, with their places."""
        names = []
        while (match := self._listed.match(self.text, start, end)) and match[1]:
            names.append((match[1].rstrip(","), match.start(1)))
            start = match.end()
        if match and match.end() < end:
            raise self.unexpected(match.end(), "List only the names of variables here.")
        return names

    def check_chain(self, first: Relation, second: Relation, at: int) -> None:
        if first != second or first == "=":
            raise self.source.error(at, "the two relations do not point the same way", "Write it as: 1 <= x <= 4")

    def refuse_relation_in_objective(self, start: int, end: int, hint: str) -> None:
        if relation := ANY_RELATION.search(self.text, start, end):
            raise self.source.error(relation.start(), "the objective holds a relation", hint)

    def take_objective(self, start: int, end: int) -> Sum[Exact]:
        total = self.sum(start, end)
        self.model.objective, self.model.constant = as_linear(total.terms), total.constant
        return total

    def side(self, start: int, end: int) -> Sum[Exact]:
        """One side of a relation: a sum or infinity, and never nothing."""
        if number := _LONE_NUMBER.fullmatch(self.text, start, end):
            return Sum({}, self.source.value(number[1], number.end(1) - len(number[1].lstrip("+-"))))
        if infinite := _INFINITE.fullmatch(self.text, start, end):
            return Sum({}, -INFINITY if infinite[1].count("-") % 2 else INFINITY)
        if self.is_blank(start, end):
            raise self.source.error(start, "one side of this relation is empty", "Write a number or a sum there.")
        return self.sum(start, end)

    def sum(self, start: int, end: int) -> Sum[Exact]:
        try:
            return Sum(self._plain_terms(start, end), 0)
        except KeyError:
            return self._term_by_term(start, end)

    def _plain_terms(self, start: int, end: int) -> dict[str, Exact]:
        """The terms of a sum, all at once. Raises KeyError if it has a constant, or needs a warning or an error."""
        parts = _LIKELY_NAME.split("+" + self.text[start:end])
        rest, names = parts.pop(), parts[1::2]
        terms = dict(zip(names, map(self._factors.__getitem__, parts[::2]), strict=True))
        new = list(filterfalse(self.model.columns.__contains__, names))
        if rest.strip() or len(terms) < len(names) or not all(map(self._name.fullmatch, new)):
            raise KeyError(rest)
        self.mentions += len(names)
        if new:
            starts = list(accumulate(map(len, parts), initial=start - 1))
            places = dict(zip(names, starts[1::2], strict=True))
            for name in new:
                self.model.column(name, places[name])
        return terms

    def _factor(self, written: str) -> Exact:
        """The value of the signs and the number before a name. Raises KeyError for any other text."""
        if not (factor := _FACTOR.fullmatch(written)) or may_be_too_long(written):
            raise KeyError(written)
        return self.source.value("-" * (factor[1].count("-") % 2) + (factor[2] or "1"), 0)

    def _term_by_term(self, start: int, end: int) -> Sum[Exact]:
        total: Sum[Exact] = Sum({}, 0)
        at = start
        terms, text, term, columns = total.terms, self.text, self._term.match, self.model.columns
        while match := term(text, at, end):
            signs, numeral, name, bare = match.groups()
            if at > start and "+" not in signs and "-" not in signs:
                self._unsigned(match.end(1))
            value = self.source.value(numeral, match.end(1)) if numeral else 1
            if signs.count("-") % 2:
                value = -value
            at = match.end()
            if not (name := name or bare):
                total.constant += value
                continue
            self.mentions += 1
            if name not in columns:
                self.model.column(name, at - len(name))
            if name in terms:
                cause = f"{quoted(name)} is written more than once, and its coefficients are added"
                self.source.warn("repeated", at - len(name), cause, "Write it once: solvers differ on this.")
                value += terms[name]
            terms[name] = value
        if not self.is_blank(at, end):
            raise self._broken_sum(self.skip(at), end)
        return total

    def _unsigned(self, at: int) -> None:
        if not self._signs_optional:
            hint = "Put + or - between terms, and end each row with a relation and a number."
            raise self.source.error(at, "a sign is missing before this term", hint)
        self.source.warn("unsigned", at, "this term has no sign, and is added", "Put + or - between terms.")

    def _broken_sum(self, at: int, end: int) -> InputError:
        rest = self.text[at:end].lstrip("+- \t\n")
        if not rest.strip():
            return self.source.error(at, "no term follows this sign", "Add the term, or take the sign out.")
        at = end - len(rest)
        if re.match(r"\^|\*\s*+[^\W\d]|\[[^\]]*[*^]", rest):
            return self.source.unsupported(at, "quadratic terms")
        if rest[0] in "()/*":
            hint = f"This format has no brackets or fractions. Multiply out, or use {setting('from', 'text')}."
            return self.unexpected(at, hint)
        return self.unexpected(at, "Write a sum of terms, such as 3 x + 2 y.")

    def unexpected(self, at: int, hint: str) -> InputError:
        word = self.text[self.skip(at) :][:41].split()
        cause = f"{quoted(word[0])} is not expected here" if word else "the file ends too soon"
        return self.source.error(self.skip(at), cause, hint)


def _without_repeats(text: str) -> str:
    """The text with each term once. A colon stays with its label, and the sign of an exponent with its number."""
    text = ": ".join(map(str.rstrip, text.split(":")))
    for mark in "+-<>=":
        text = text.replace(mark, f" {mark}" if mark in "+-" else " ")
    for exponent in ("e +", "e -", "E +", "E -"):
        text = text.replace(exponent, exponent.replace(" ", ""))
    return " ".join(dict.fromkeys(text.split()))
