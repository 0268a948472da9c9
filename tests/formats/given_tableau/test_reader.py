"""Tableaux as books and papers write them. Most are of max 3x + 5y; x <= 4; 3x + 2y <= 18, whose optimum is 45."""

import pytest
from sympy import Rational, Symbol

from tableau_tui import InputError, solve
from tableau_tui.formats.reading import NotRead, ReadingOptions, TwoReadings
from tableau_tui.formats.registry import read_any
from tableau_tui.lp.unknowns import HasUnknowns

HEAD = "b.v. x y r s Value\n"
ROWS = "r 1 0 1 0 4\ns 3 2 0 1 18\n"
PAPER = HEAD + ROWS + "P -3 -5 0 0 0\n"
BARE = "1 0 1 0 4\n3 2 0 1 18\n"
LETTERS = HEAD + "r 1 a1 1 0 4\ns 3 2 0 1 b\nP 2 - k -θ 0 0 0"


def read(text, **options):
    return read_any(text, options=ReadingOptions(**options))


@pytest.mark.parametrize(
    ("text", "style"),
    [
        (PAPER, "bottom-row"),
        (PAPER.replace("\n", "\n\n"), "bottom-row"),
        (PAPER.replace(" 0", " ").replace(" ", "\t"), "bottom-row"),
        (BARE + "-3 -5 0 0 0", "bottom-row"),
        ("3 5 0 0 0\n" + BARE, "standard"),
        ("1 0 1 0 4 4\n3 2 0 1 18 6\n-3 -5 0 0 0", "bottom-row"),
        ("0 | 3 5 0 0\n4 | 1 0 1 0\n18 | 3 2 0 1", "lecture"),
        ("1 -3 -5 0 0 0\n0 (1) 0 1 0 4\n0 3 2 0 1 18", "row-zero"),
        ("z x y r s rhs BV\n1 -3 -5 0 0 0 z=0\n0 1 0 1 0 4 r=4\n0 3 2 0 1 18 s=18", "row-zero"),
        ("Basic Eq. Z x y r s Right Side\nZ (0) 1 -3 -5 0 0 0\nr (1) 0 1 0 1 0 4\ns (2) 0 3 2 0 1 18", "row-zero"),
        ("Cj 3 5 0 0\nCB Basis x y r s b ratio\n0 r 1 0 1 0 4 -\n0 s 3 2 0 1 18 9\nCj-Zj 3 5 0 0", "cj-zj"),
        ("x y r s P\n2 0 3 0 0 8\n3 2 0 5 0 18\n-6 -10 0 0 2 0", "bottom-row"),
        ("x y rhs\nr 1 0 4\ns 3 2 18\nP -3 -5 0", "bottom-row"),
        ("r = 4 - x\ns = 18 - 3x - 2y\n\nz = 3x + 5y", "bottom-row"),
        ("z - 3x - 5y = 0\nx + r = 4\n3x + 2y + s = 18", "row-zero"),
    ],
)
def test_layouts(text, style):
    reading = read(text)
    assert (solve(reading.problem).objective, reading.style, reading.warnings) == (45, style, ())
    assert reading.basis == reading.problem.names[2:]


@pytest.mark.parametrize(
    ("text", "start", "optimum", "why"),
    [
        ("x y r s rhs\nr -1 -1 1 0 -4\ns 3 2 0 1 18\nP 3 5 0 0 0", "dual", -12, "r = -4"),
        ("x y r s rhs\nr -1 -1 1 0 -4\ns 3 2 0 1 18\nP -3 5 0 0 0", "two-phase", 18, "still improves"),
        ("x y r s rhs\n1 1 -1 0 4\n3 2 0 1 18\nP -3 -5 0 0 0", "two-phase", 45, "no basis"),
        (HEAD + ROWS + "P -3 -5 -1 0 0", None, 49, "price it out"),
        ("x y r s a1 rhs\nr 1 1 1 0 0 8\na1 1 2 0 -1 1 4\nP -3 -2 0 0 0 0\nI -1 -2 0 1 0 -4", "two-phase", 24, "a1"),
        ("x y s a1 rhs\nz M-2 M-3 -M 0 2M\na1 1 1 -1 1 2", "big-m", 4, "for a minimum"),
        (PAPER + "\n" + HEAD + "r 1 0 1 0 4\ny 3/2 1 0 1/2 9\nP 9/2 0 0 5/2 45", None, 45, "the last is taken"),
    ],
)
def test_the_method_and_its_reason(text, start, optimum, why):
    reading = read(text)
    assert (reading.start, solve(reading.problem).objective) == (start, optimum)
    assert why in reading.how


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PAPER.replace("0 1 18", "0 18"), "3: this row has 4 entries"),
        (PAPER.replace("r 1 0", "r 1 O"), '"O" cannot be read'),
        (PAPER.replace(" ", ",").replace("r,1,0", "r,about -1,2"), "2: this line looks like a row"),
        (HEAD + ROWS, "none is the objective's"),
        (PAPER + "w 1 1 0 0 3", "more than one objective row"),
        ("x3 = 4 - x1 x2\nx4 = 3 - x1\nz = x1 - x2", "1: this line looks like a row"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_bare_top_row_is_asked_about():
    with pytest.raises(TwoReadings) as raised:
        read("-3 -5 0 0 0\n" + BARE)
    readings = [read_any("-3 -5 0 0 0\n" + BARE, options=options) for _, options in raised.value.choices]
    assert [solve(each.problem).objective for each in readings] == [45, 0]


def test_the_sense():
    assert read(PAPER).sense_is_open
    assert read(PAPER, sense="min").problem.sense == read("minimize\n" + PAPER).problem.sense == "min"
    for text in ("minimize\n" + PAPER, "min x\nx <= 1", "min: x; c1: x <= 1;"):
        with pytest.raises(InputError, match="asks for a minimum"):
            read(text, sense="max")


def test_what_is_left_out_or_in_doubt_is_told():
    reading = read("Question 4\n" + HEAD + "s 1 0 1 0 4  R1/2\nr 3 2 0 1 18\nP -3 -5 0 0 0")
    assert reading.not_read == (NotRead(1, "Question 4"), NotRead(3, "R1/2"))
    assert reading.basis == ("r", "s")
    assert [warning.place.line for warning in reading.warnings] == [3, 4]


@pytest.mark.parametrize("text", [LETTERS, "x3 = 4 - x1 - a1 x2\nx4 = b - 3x1 - 2x2\nz = (k - 2)x1 + θ x2"])
def test_letters(text):
    a1, b, k, theta = (Symbol(name, real=True) for name in ("a1", "b", "k", "θ"))
    with pytest.raises(HasUnknowns) as raised:
        read(text)
    tableau = raised.value.tableau
    assert (tableau.rows[0], tableau.rhs, tableau.reduced_costs) == ((1, a1, 1, 0), (4, b), (k - 2, theta, 0, 0))
    at = {"a1": Rational(0), "b": Rational(18), "k": Rational(5), "theta": Rational(5)}
    assert solve(read(text, at=at).problem).objective == 45


@pytest.mark.parametrize(("text", "cause"), [(LETTERS, "no value is given for a1, k"), (PAPER, "no letter b")])
def test_values_for_the_wrong_letters(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, at={"b": Rational(1)})


@pytest.mark.parametrize(
    "text", ["max z = 3x + 5y\nr = 4 - x\ns = 18 - 3x - 2y", "max z = 3x + 5y\nx + r = 4\n3x + 2y + s = 18"]
)
def test_a_problem_stays_problem_text(text):
    assert read(text).style is None


def test_a_solver_file_has_no_letters():
    with pytest.raises(InputError, match="has no letters"):
        read_any("max: x; c: x <= 1;", format="lp-solve", options=ReadingOptions(at={"b": Rational(1)}))


@pytest.mark.parametrize(
    ("text", "cause"),
    [(HEAD + ROWS + "P (3) (5) 0 0 0", "read as positive"), (PAPER + "Total 1 -3 1 1 22", "neither first nor last")],
)
def test_a_spreadsheet_habit_is_warned_of(text, cause):
    assert cause in read(text).warnings[0].cause


@pytest.mark.parametrize(
    ("sentence", "sense"),
    [
        ("Find the minimum.", "min"),
        ("Has the minimum been reached?", "min"),
        ("Find the minimum cost by the ratio test", "min"),
        ("Find the minimum. Show each ratio.", "min"),
        ("Use the minimum ratio test.", "max"),
        ("Work out the ratios and take the minimum.", "max"),
        ("Find the maximum. The minimum value of the ratios gives the row.", "max"),
    ],
)
def test_a_sentence_gives_the_sense(sentence, sense):
    assert read(f"{sentence}\n{PAPER}").problem.sense == sense


def test_spaces_in_a_formula_cell_mean_nothing():
    spaced = r"""| b.v. | \(x\) | \(s _ { 1 }\) | \(s _ { 2 }\) | Value |
| \(s _ { 1 }\) | \(2 \frac { 1 } { 4 }\) | 1 | 0 | 9 |
| \(s _ { 2 }\) | \(- \frac { 2 } { 7 }\) | 0 | 1 | 5 |
| \(P\) | $- 1 \frac { 1 } { 2 }$ | 0 | 0 | 0 |"""
    problem = read(spaced).problem
    assert (problem.names, solve(problem).objective) == (("x", "s1", "s2"), 6)


@pytest.mark.parametrize(
    ("text", "line", "count"),
    [
        (HEAD + "r 1 1 4\ns 2 18\nP -3 -5", 2, "3 entries"),
        (HEAD + "---------\nr 1 4\n\ns 2 18\nP -3", 3, "2 entries"),
        ("maximize\n" + HEAD + "r 1 0 1 0 4\ns 18\nP -3 -5", 4, "1 entry"),
        (HEAD + "P -3 -5\nr 1 1 4\ns 2 1 18", 2, "2 entries"),
    ],
)
def test_blank_cells_that_were_lost_in_pasting(text, line, count):
    with pytest.raises(InputError, match=f"this row has {count}, but the header calls for 5") as raised:
        read(text)
    assert raised.value.notice.place.line == line and "0 too" in raised.value.notice.hint
