"""A text whose long sums are each one token is read exactly as it is token by token."""

import random
import re

import pytest

from tableau_tui.errors import InputError
from tableau_tui.formats.text import reader
from tableau_tui.formats.text.long_sums import mark_long_sums
from tableau_tui.formats.text.scanner import scan_with_terms
from tableau_tui.formats.text.source import TextSource

NAMES = [
    [f"x{at}" for at in range(1, 13)],
    [f"x_{at}" for at in range(1, 13)],
    [f"x_{{{at},2}}" for at in range(1, 13)],
    [*(f"é{at}" for at in range(10)), "x₁", "e1"],
    ["wood", "steel", "cost", "chairs", "desk_a", "desk_t", "hours", "sign", "x1", "x2", "ship[1,2]", "page"],
]
TERMS = ["{} {} {}", "{}{} {}", "{} {}{}", "{} {}*{}", "{0} {2}", "+ {}{} {}"]
NUMBERS = ["2", "17", "0", "1", "1.5", "2.500", "3/4", "(1/2)", "2e1"]
SLIPS = [
    *["\n", "\n- ", "\n+ ", ",", ";", ":", "(", "-", "*", "=", "\t", "  ", "1,5", "/0", " hours", " integer", "x 1"],
    *["# x1 at most 4\n", "\nt = 1\n", "\nSolution\n", "\n- x1 >= 0\n", "\nwood x1 <= 3\n", "\n- a: x1 <= 3\n"],
    *["\nx1, x2 >= 0\n", "\nx1 <= 1,5\n", "\nx2 <= 4 steel\n", "\nconstraints ", "hours: ", "integer: "],
]


def a_sum(dice: random.Random, names: list[str]) -> str:
    term, signs = dice.choice(TERMS), dice.choice(["+-", "+-", "-", "+", "+−"])
    chosen = dice.sample(names, dice.randint(4, 9)) if dice.random() < 0.8 else dice.choices(names, k=7)
    text = " ".join(term.format(dice.choice(signs), dice.choice(NUMBERS), name) for name in chosen)
    wrap = dice.choice([r"\g<0>", r"\g<0>", r"\n\1", r"\1\n"])
    text = text.replace("+ +", "+ ").lstrip(dice.choice(["", "+ "]))
    return re.sub(r" ([-+]) ?", lambda found: found.expand(wrap) if dice.random() < 0.3 else found[0], text)


def a_text(dice: random.Random) -> str:
    names, label = dice.choice(NAMES), dice.choice(["", "", "c{}: ", "c{}: ", "{}) ", "{}. ", "wood store {}: "])
    text = dice.choice(["max ", "Maximize\n z: ", "min z = ", "Plan\nmax: "]) + a_sum(dice, names)
    text += dice.choice(["\n", "\nSubject To\n", "\ns.t. "])
    for at in range(1, dice.randint(2, 4)):
        text += label.format(at) + dice.choice([*[""] * 8, "1 <= ", "x1 = "]) + a_sum(dice, names)
        text += dice.choice([" <= 4", " >= 0", " = 7", " ≤ -2.5", "\n <= 3", " <= 5 # note", " <= 6 (oak)"]) + "\n"
    at = dice.choice([found.end() for found in re.finditer(dice.choice([r"\n", r"\W"]), text)])
    return text[:at] + dice.choice(["", dice.choice(SLIPS)]) + text[at:]


def marked(text: str) -> TextSource:
    mark_long_sums(source := TextSource(text))
    return source


def outcome(text: str, version: int) -> object:
    try:
        reading = reader.read_text(text, version=version)
    except InputError as error:
        return error.notice
    return reading, [list(row.coefficients) for row in reading.problem.rows]


def test_long_sums_change_no_reading_warning_or_error(monkeypatch: pytest.MonkeyPatch) -> None:
    dice = random.Random(17)
    cases = [(a_text(dice), dice.choice([1, 2, 2])) for _ in range(200)]
    expected = [outcome(*case) for case in cases]
    monkeypatch.setattr(reader, "LONG_TEXT", 0)
    shortened = 0
    for case, general in zip(cases, expected, strict=True):
        assert outcome(*case) == general, case
        shortened += isinstance(general, tuple) and bool(marked(case[0]).inner_terms)
    assert shortened > 60


@pytest.mark.parametrize("term", ["+3 x{}", "- 2x{}", "+ 0.5*y_{}", "− 3/4 ship[{},1]", "+ -2 x{}", "+ (1/2)x{}"])
@pytest.mark.parametrize("gap", [" ", "\n  "])
def test_a_plain_row_is_a_few_tokens_however_long(term: str, gap: str) -> None:
    terms = ["x0", *(term.format(at) for at in range(1, 500))]
    text = f"max x1\nsubject to\nwood: {gap.join(map(' '.join, zip(terms[::2], terms[1::2], strict=True)))} <= 4"
    assert len(list(scan_with_terms(marked(text)))) < 30
    assert len(reader.read_text(text).problem.rows[0].coefficients) == 500
