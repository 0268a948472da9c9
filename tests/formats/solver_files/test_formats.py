"""Which reading a file gets, the limits, and damaged files."""

from contextlib import suppress
from random import Random

import pytest

from tableau_tui.controls import Controls, using
from tableau_tui.errors import InputError
from tableau_tui.formats.reading import Likeness, ReadingOptions
from tableau_tui.formats.registry import FORMATS, InputFormat, read_any
from tableau_tui.formats.solver_files.difference import difference
from tableau_tui.formats.solver_files.lp_grammar import LpReader
from tableau_tui.formats.solver_files.mps import layout
from tableau_tui.formats.solver_files.plain_form import is_plain
from tests.formats.solver_files.support import bounds

BOTH = "Minimize\n x + y\nSubject To\n x + y >= -9\n y >= -5\nEnd\n"
SAMPLES = {
    "lp": "\\ a\nMax\n z: 3 x + 2e0 y - 1\nst\n r: x - .5y <= 4\n 1 <= x + y <= 9\n"
    "Bounds\n -1 <= x <= 4\n y free\nBin\n y\nEnd\n",
    "lp-solve": "/* a */ max: 3x + 2y; // b\nr: 3 x >= 2 y - 1;\nr: <= 8;\n1 <= x + y <= 9;\n-2x >= -1e1;\nint x, y;\n",
    "mps": "NAME a\nOBJSENSE\n MAX\nROWS\n N  z\n E  r\nCOLUMNS\n    M 'MARKER' 'INTORG'\n    x         z         1\n"
    "    x         r         2D0\nRHS\n    B         r         4\nRANGES\n    B         r         -1\nBOUNDS\n"
    " UP B         x         4\nENDATA\n",
}


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_format_is_told_by_its_content(name, ending):
    assert (
        read_any("\ufeff" + SAMPLES[name].replace("\n", ending)).problem
        == FORMATS[name].read(SAMPLES[name], "", ReadingOptions()).problem
    )


@pytest.mark.parametrize(("source", "limits"), [("a.lp", "0.."), ("A.LP.gz", "0.."), ("a.txt", "-5.."), ("", "-5..")])
def test_the_name_settles_two_readings(source, limits):
    reading = read_any(BOTH, source)
    assert bounds(reading.problem)["y"] == limits
    assert '"y" lies in [0, inf] in CPLEX LP and in [-5, inf]' in reading.warnings[0].cause
    assert "--from" in reading.warnings[0].hint


@pytest.mark.parametrize("source", ["a.lp", "a.txt"])
def test_a_section_shows_that_a_file_is_cplex_lp(source):
    text = "min\n x + y\nst\n x + y >= 1\nBounds\n y <= 0\n"
    reading = read_any(f"{text}End", source)
    assert (bounds(reading.problem)["y"], reading.warnings) == ("0..0", ())
    assert '"y" lies in [0, 0] in CPLEX LP' in read_any(text, source).warnings[0].cause


def test_names_that_lp_solve_writes_and_does_not_read():
    text = "min: +x(1,2) +f[A,B];\ncap[r,1]: +x(1,2) +f[A,B] >= 1;\n"
    assert read_any(f"/* Objective function */\n{text}", "a.lp").problem.names == ("x(1,2)", "f[A,B]")
    with pytest.raises(InputError):
        read_any("min: abs(x);", "a.lp")


def test_a_fraction_is_a_name_to_lp_solve():
    reading = read_any("max: x;\nx/4 + y <= 1;", "a.lp")
    assert "x/4" in reading.problem.names and '"x/4" is a variable only in lp_solve' in reading.warnings[0].cause


def test_a_named_format_is_not_doubted():
    assert read_any(BOTH, "a.txt", "lp").warnings == ()


@pytest.mark.parametrize("source", ["a.lp", "a.txt"])
def test_readings_that_agree_need_no_warning(source):
    assert read_any("max: 3x_1 + y;\nx_1 + y <= 4;\n2y <= 3;\n", source).warnings == ()


def test_text_that_only_looks_like_a_solvers_file():
    text = "max: 2(x + y);\nx + y <= 4;\n"
    assert read_any(text, "a.txt").warnings == ()
    assert "read as problem text" in read_any(text, "a.lp").warnings[0].cause


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("max\n x\nst\n x <= 1\nBounds\n x ? 1\nEnd", "this is not a bound"),
        ("/* a */\nmax: x;\nr: x + y <=", "the last statement is not closed"),
        ("max: x;\nx + y <= 4;\nsec x;", "semi-continuous"),
        ("A title\nROWS\n N z\n", "this line is in no section"),
        ("max: ;", "no variables"),
        ("max: x; x <= " + "(" * 101 + "1;", "100 deep"),
        ("max\n x\nst\n x <= 1\nSemi-integer\n x\nEnd", "semi-continuous"),
        (SAMPLES["mps"] + "NAME a\nQUADOBJ\n x x 2\nENDATA\n", "quadratic terms"),
    ],
)
def test_a_broken_file_gets_its_own_formats_error(text, words):
    with pytest.raises(InputError, match=words):
        read_any(text)


def _file(name, rows=1, variables=1, number="1"):
    names, places = [f"v{place}" for place in range(variables)], range(rows)
    if name == "mps":
        kinds, entries = "".join(f" L r{at}\n" for at in places), "".join(f" {each} z {number}\n" for each in names)
        return f"ROWS\n N z\n{kinds}COLUMNS\n{entries}ENDATA\n"
    objective, lines = " + ".join(f"{number} {each}" for each in names), [f"r{at}: v0 <= 1" for at in places]
    if name == "lp":
        return "\n".join(["max", objective, "st", *lines, "end"])
    return ";\n".join([f"max: {objective}", *lines, "int v0;"])


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    ("what", "most", "more", "words"),
    [
        ("rows", 1000, 1001, "1,000 rows"),
        ("variables", 2000, 2001, "2,000 variables"),
        ("number", "1" * 1000, "1" * 1001, "1,000 digits"),
        ("number", "1e-1000", "1e1001", "exponent"),
    ],
    ids=["rows", "variables", "digits", "exponent"],
)
def test_limits(name, what, most, more, words):
    read_any(_file(name, **{what: most}), format=name)
    with pytest.raises(InputError, match=words):
        read_any(_file(name, **{what: more}))


def damaged(random, text):
    pieces = [*" \n\t;:<>=+-*/\\$.,[^'0e\0é²\x0c", "1e30", "inf", "free", "End", "RHS", "int ", "/*", "9" * 40]
    for _ in range(random.randint(1, 4)):
        at, other = random.randrange(len(text) + 1), random.randrange(len(text) + 1)
        piece = random.choice(["", random.choice(pieces), text[other : other + random.randint(1, 30)]])
        text = text[:at] + piece + text[at + random.choice((0, 0, 1, 2, 9)) :]
    return text


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_a_problem_or_a_message(name):
    random = Random(name)
    for _ in range(500):
        with suppress(InputError):
            problem = read_any(damaged(random, SAMPLES[name]), "a.lp", random.choice([name, None])).problem
            assert all(all(row.coefficients.values()) for row in problem.rows)


def test_a_new_format_is_one_entry(monkeypatch):
    def detect(text, has_suffix):
        return Likeness.CERTAIN if has_suffix or text.startswith("COSTS\n") else Likeness.NONE

    def read(text, source, options):
        return read_any(f"min {text.split()[-1]}x", source, "text")

    monkeypatch.setitem(FORMATS, "costs", InputFormat("costs", read, detect, ".costs"))
    assert read_any("COSTS\r7").problem.objective == {"x": 7}
    assert read_any("8", "a.COSTS.gz").problem.objective == {"x": 8}
    assert read_any("max: 3y; y <= 4;").problem.objective == {"y": 3}


def test_the_front_end_words_the_choice_of_format():
    with using(Controls(setting=lambda name, value: f"{name}={value!r}")):
        assert read_any(BOTH, "a.lp").warnings[0].hint == "Choose with from='lp' or from='text'."


def _numbered_file(random, name):
    """A file as a program writes it, with the names and numbers on which two readings are likeliest to differ."""
    names = random.sample(
        ["x0", "x1", "x2", "x12", "y1", "z1", "s3", "c1", "e1", "x_1"][: random.choice((7, 7, 10))], 3
    )
    numbers = ["1", "2", "100", "0.125", "12.50", "9" * 25, *random.choice(([], [], ["0", "1.000", "9" * 31]))]

    def total():
        terms = random.sample(names, random.choice((1, 2, 2, 3, 3)))
        return "".join(
            random.choice((" ", " ", "\n ") if at else " ")
            + random.choice(("+", "-", "+ ", "- "))
            + random.choice(("", f"{random.choice(numbers)} "))
            + each
            for at, each in enumerate(terms)
        )

    rows = [
        f" c{at}:{total()} {random.choice(('<=', '>=', '='))} {random.choice(('', '', '-'))}{random.choice(numbers)}"
        for at in (1, 2)
    ]
    if name == "lp":
        return "\n".join(["Maximize", f" z:{total()}", "Subject To", *rows, "End", " " * 1000])
    return ";\n".join([f"min:{total()}", *rows, " " * 1000])


@pytest.mark.parametrize("name", ["lp", "lp-solve"])
def test_a_file_that_is_not_read_twice_means_the_same_as_problem_text(name):
    random, plain = Random(name), 0
    for _ in range(150):
        text = _numbered_file(random, name)
        try:
            solver = read_any(text, "a.lp", name)
        except InputError:  # A row may ask for an infinite value.
            continue
        if is_plain(text, solver):
            plain += 1
            assert difference(read_any(text, "", "text").problem, solver.problem, name) == "", text
    assert 15 < plain < 120


def test_a_long_file_is_still_compared_when_a_row_may_be_a_bound():
    rows = "".join(f" c{at}: x1 + {at} x2 <= 9\n" for at in range(2, 99))
    text = f"Minimize\n z: x1 + x2\nSubject To\n x2 >= -5\n{rows}End\n"
    assert '"x2" lies in [0, inf] in CPLEX LP and in [-5, inf]' in read_any(text, "a.lp").warnings[0].cause


@pytest.mark.parametrize("name", SAMPLES)
def test_lines_and_sums_that_are_read_at_once_are_read_as_any_other(name, monkeypatch):
    def outcome(text):
        try:
            return read_any(text, "", name)
        except InputError as error:
            return error.notice

    def no_terms(self, start, end):
        raise KeyError

    random = Random(name)
    texts = [damaged(random, SAMPLES[name]) for _ in range(300)]
    at_once = list(map(outcome, texts))
    monkeypatch.setattr(LpReader, "_plain_terms", no_terms)
    monkeypatch.setattr(layout, "plain_widths", lambda text, fixed: [0] * (text.count("\n") + 1))
    assert list(map(outcome, texts)) == at_once
