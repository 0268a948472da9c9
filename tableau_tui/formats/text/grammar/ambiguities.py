"""Text that parses but has a second, quite different reading. It is refused."""

import re
from collections.abc import Iterator
from itertools import dropwhile, zip_longest

from tableau_tui.formats.names import FAMILY
from tableau_tui.formats.numbers import quoted
from tableau_tui.formats.text.grammar.assembly import ProblemBuilder
from tableau_tui.formats.text.grammar.statements import Comparison, WrittenSide
from tableau_tui.formats.text.parameter import USUAL_LETTERS, declaring
from tableau_tui.formats.text.scanner import written_out
from tableau_tui.formats.text.tokens import Token
from tableau_tui.formats.text.words import SCALE, folded_word

_EXPONENT = re.compile(r"([0-9.]+)([eE])([-+]?)([0-9]+)")
_EXPONENT_MARK = re.compile(r"[eE](?<=[0-9.].)")


def refuse_ambiguities(builder: ProblemBuilder) -> None:
    _refuse_objective_as_variable(builder)
    _refuse_ambiguous_exponents(builder)
    _refuse_trailing_words(builder)
    for comparison in builder.comparisons:
        _refuse_rows_run_together(comparison)


def only_declared(builder: ProblemBuilder) -> list[Token]:
    """The variables that stand in no row and not in the objective."""
    used = set(builder.objective.side.value.terms).union(
        builder.listed, *(row.difference.terms for row in builder.rows)
    )
    return [declared.first for name, declared in builder.variables.items() if name not in used]


def _sides(builder: ProblemBuilder) -> Iterator[WrittenSide]:
    yield builder.objective.side
    for comparison in builder.comparisons:
        yield from comparison.sides


def _families(builder: ProblemBuilder) -> set[str]:
    return {name[0] for name in builder.variables if FAMILY.fullmatch(name)}


def _refuse_objective_as_variable(builder: ProblemBuilder) -> None:
    name = builder.objective.name if builder.objective.equated else None
    if name and name.text in builder.variables and name.text not in builder.objective.side.value.terms:
        cause = f"{quoted(name.text)} names the objective, and is used as a variable too"
        hint = "Give the objective another name, or write out its terms here."
        raise builder.variables[name.text].first.error(cause, hint)


def _refuse_ambiguous_exponents(builder: ProblemBuilder) -> None:
    """Refuse `2e1` beside a variable e1, and `2e-1` beside a variable e."""
    if not any(name[0] in "eE" for name in builder.variables):
        return
    families = _families(builder)
    for side in _sides(builder):
        tokens = written_out(side.tokens) if _may_hold_exponent(side) else []
        for token, following in zip_longest(tokens, tokens[1:]):
            if token.kind == "number" and (match := _EXPONENT.fullmatch(token.text)):
                mantissa, letter, sign, digits = match.groups()
                name_after = following.text if following and following.kind == "name" else ""
                rival = letter if sign else letter + digits + name_after
                if rival in builder.variables or (not sign and not name_after and letter in families):
                    raise token.error(
                        f"{quoted(token.written)} could be one number, or hold the variable {quoted(rival)}",
                        f"Write {quoted(f'{mantissa} {rival}')} for the variable, or the number without an exponent.",
                    )


def _may_hold_exponent(side: WrittenSide) -> bool:
    return any(_EXPONENT_MARK.search(token.written) for token in side.tokens if token.kind in ("number", "terms"))


def _refuse_trailing_words(builder: ProblemBuilder) -> None:
    """Refuse `<= 40 hours`, `<= 40 (wood)` and `<= 40 - wood`, where the word is a variable nowhere else."""
    candidates = [
        word
        for comparison in builder.comparisons
        if comparison.sides[0].value.terms
        for word in _trailing_words(comparison.sides[-1])
        if not word.is_parameter
    ]
    if not candidates:
        return
    places = set(candidates)
    known = {token.text for side in _sides(builder) for token in written_out(side.tokens) if token not in places}
    for word in candidates:
        declared = builder.variables[word.text]
        if word.text not in known and not (declared.has_sign or declared.integer):
            is_scale = folded_word(word.written) in SCALE
            raise word.error(
                f"{quoted(word.written)} could be a unit, a label or a variable",
                "If it scales a number, write that number in full. " * is_scale
                + f"Put # before a unit or a remark. For a variable, add {quoted(f'{word.text} >= 0')}."
                + f" {declaring(word.text)}" * (word.text in USUAL_LETTERS and word.source.version > 1),
            )


def _trailing_words(side: WrittenSide) -> list[Token]:
    """The words of a side that is one long word, or one number and then only words, dashes and brackets."""
    if side.variable and side.variable.word.isalpha() and len(side.variable.word) > 3:
        return [side.variable]
    tokens = written_out(side.tokens[side.tokens[0].kind == "-" :])
    rest = list(dropwhile(lambda token: token.kind in ("number", "/"), tokens))
    if (
        not rest
        or len(rest) == len(tokens)
        or any(token.kind not in ("name", "-", "(", ")", "{", "}") for token in rest)
    ):
        return []
    words = [token for token in rest if token.kind == "name"]
    if rest[0].kind in ("(", "{"):
        return words
    return [word for word in words if word.text.isalpha() and (word is rest[0] or len(word.text) > 2)]


def _refuse_rows_run_together(comparison: Comparison) -> None:
    """Refuse `x <= 4 y <= 3` and `x <= 4 -y <= 3`, which are chains only by accident."""
    sides = comparison.sides
    for before, middle, after in zip(sides, sides[1:], sides[2:], strict=False):
        if before.value.terms and not (middle.value.terms and after.value.terms):
            tokens = middle.tokens
            split = next((at for at in range(1, len(tokens)) if not tokens[at - 1].touches(tokens[at])), 0)
            is_bare = split and tokens[0].kind != "("
            if is_bare and tokens[split - 1].kind == "number" and tokens[split].kind not in ("*", "/"):
                hint = "Put separate rows on separate lines. For a chain, put its middle in brackets."
                raise tokens[split].error("this could start a new row, or go on with a chain", hint)
