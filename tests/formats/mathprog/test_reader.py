"""Exact values, what is said of a reading, and errors."""

import random
import re
from contextlib import suppress

import pytest
from sympy import Rational

from tableau_tui.errors import InputError
from tableau_tui.formats.mathprog.detect import detect_mathprog
from tableau_tui.formats.reading import DataFile, Likeness, ReadingOptions
from tableau_tui.formats.registry import read_any
from tests.formats.mathprog.test_against_glpk import MODELS

MODEL = "set I;\nparam p{I} >= 0;\nvar x{I} >= 0;\nmaximize z: sum{i in I} p[i] * x[i];\nc{i in I}: x[i] <= 1;\n"
DATA = "set I := a b;\nparam p := a 1 b 2;\n"


def read(text, *data):
    options = ReadingOptions(data=tuple(DataFile(each, f"{n}.dat") for n, each in enumerate(data, 1)))
    return read_any(text, "m.mod", None, options)


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("0.1 + 0.2", "3/10"),
        ("1/3 + 2^-2", "7/12"),
        ("sqrt(9/4) + 8^(2/3) + log10(0.01) + exp(0) + log(1) + cos(0)", "11/2"),
        ("round(2/3, 2) + trunc(-1.99, 1)", "-123/100"),
        ("card(0..0.3 by 0.1)", 4),
        ("prod{k in 1..25} k", 15511210043330985984000000),
        ("if {1, 2} not within {2, 3} then 1", 1),
        ("1e40 + 1", 10**40 + 1),
        ("triangle[3000]", 4501500),
        ("wide[999999, 5] + if 5e8 in 1..1e9 then 1", 3),
    ],
)
def test_values_are_exact(expression, value):
    declared = "param triangle{n in 0..5000} := if n then n + triangle[n-1]; param wide{1..1e6, 1..1e6} default 2;"
    assert read(f"{declared} var x; c: x <= {expression};").problem.rows[0].rhs == Rational(value)


def test_a_variable_is_free_unless_it_is_bounded_and_the_reader_says_so():
    reading = read_any("var x;\nvar y >= 0;\nvar w{1..6};\nmaximize z: x + y;\ns.t. c: x + y <= 4;")
    assert [(each.name, each.lower) for each in reading.problem.variables] == [("x", None), ("y", 0)]
    assert "The variable x is declared with no bound, so it may be negative." in reading.how
    assert "The variables w[1], w[2], w[3], w[4] and 2 more are left out" in reading.how


def test_what_only_prints_and_a_second_objective_are_listed():
    reading = read(
        "var x;\nminimize a: x;\nmaximize b: x;\ndisplay 1;\nsolve;\nfor {1..2} {\n printf 'x'; }\nend;\nBye"
    )
    listed = [(each.line, each.text) for each in reading.not_read]
    assert listed[:3] == [(3, "maximize b: x;"), (4, "display 1;"), (5, "solve;")]
    assert listed[3:] == [(6, "for {1..2} {"), (7, "printf 'x'; }"), (9, "Bye")]
    assert [each.cause for each in reading.warnings] == ["only the first objective, a, is used, and b is not"]


@pytest.mark.parametrize("between", ["", "data;\n", "end;\n", "solve;\nend;\n# Data\ndata;\n"])
def test_data_may_be_pasted_under_its_model(between):
    assert read_any(MODEL + between + DATA).problem.objective == {"x[a]": 1, "x[b]": 2}


@pytest.mark.parametrize("end", ["", "end;", "# No newline", "data; set I := old; end;"])
def test_a_model_and_its_data_files_make_one_text(end):
    reading = read(MODEL + end, "data;\nset I := a b; # First", "param p := a 1 b 2;\nend;\nparam p := a 9;")
    assert reading.problem.objective == {"x[a]": 1, "x[b]": 2}
    assert read_any(reading.whole).problem == reading.problem
    assert [each.place.source for each in reading.warnings] == ["m.mod"] * ("old" in end) + ["2.dat"]


def test_a_fault_in_data_that_is_not_used_is_a_warning():
    reading = read("param p >= 0; var x; c: x <= 1; data; param p := -1;")
    assert "p is -1, but is declared to be >= 0" in reading.warnings[0].cause


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("var x >= 0@\nmaximize z: x;", "a semicolon is missing"),
        ("var x; c: x <= 1@\nd: x >= 0;", "a semicolon is missing"),
        ("var x; display 1@\nd: x >= 0;", "a semicolon is missing"),
        ("var x; c: x <= 1@", "a semicolon is missing"),
        ("var x; c: 3@x <= 1;", 'nothing stands between "3" and "x"'),
        ("var x; maximize @3 * x;", "needs a name and a colon"),
        ("var x; c: @(x + 1 <= 1;", "this ( is never closed"),
        ("var x; @/* c: x <= 1;", "comment is never closed"),
        ("var x; c: x + 1@;", "no relation"),
        ("var x; @parm p;", 'no statement begins with "parm"'),
        ("var x; var @in;", "is a keyword"),
        ("var x; c: x + @y <= 1;", "y is not declared"),
        ("var x{1..2}; c: sum{i in 1..2} x[i] + @i <= 1;", "i is not declared"),
        ("var x{1..2}; c{i in 1..2}: sum{@i in 1..2} x[i] <= 1;", "an index must be a new name"),
        ("var x; var @x;", "in use already"),
        ("var x; c: x @* x <= 1;", "not linear"),
        ("var x; c: 1 @/ x <= 1;", "not linear"),
        ("var x; c: abs(@x) <= 1;", "an expression with variables"),
        ("var x; c: x @< 1;", "cannot have the relation <"),
        ("var x; c: 0 <= x @>= 1;", "two <= or two >="),
        ("var x; c: @x <= 3 <= x;", "only the middle"),
        ("var x; @c: 2 <= x <= 1;", "is above its upper limit"),
        ("var x; c: x @/ 0 <= 1;", "division by zero"),
        ("var x; c: Infinity @* x <= 1;", "Infinity cannot be used"),
        ("var x{1..2}; c{i in 1..2}: @x[i + 1] <= 1;", "no x[3]: that is outside the set that indexes x (in c[2])"),
        ("var x{1..2}; c: @x <= 1;", "declared with 1 subscript, and has none"),
        ("var x; check{i in 1..3}: @i < 3; c: x <= 1;", "this check fails for 3"),
        ("var x; solve; @c: x <= 1;", "cannot come after solve"),
        ("var x; param @n = 3; c: x <= n;", "n has no value"),
        ("var x; param p integer := @1/3; c: x <= p;", "p is 1/3, but is declared to be an integer"),
        ("var x; set S within 1..2 := @{3}; c{S}: x <= 1;", "S has 3"),
        ("var x; set S := 1..2; c{(i, j) in @S}: x <= 1;", "dimension 1, but 2"),
        ("var x; @table t IN 'CSV' 'a.csv': S <- [A];", "table statements are not supported"),
        ("var x; c: x <= @Uniform(0, 1);", "Uniform is not supported, since it gives random numbers"),
        ("var x; c: x <= @gmtime();", "gmtime is not supported"),
        ("var x; c: x <= @sqrt(2);", "sqrt(2) is irrational"),
        ("var x; c: x <= 2 @^ 0.5;", "2 to the power 0.5 is irrational"),
        ("var x; c: x <= @sin(1);", "sin(1) is irrational"),
        ("var x{@1..1e12}; c: x[1] <= 1;", "100,000 members"),
        ("set S := @1..999 cross 1..999; var x; c: x <= card(S);", "100,000 members"),
        ("var x; c: sum@{i in 1..999, j in 1..999, k in 1..999: i = 0} x <= 1;", "4,000,000 operations"),
        ("var x; @c{1..5000}: x <= 1;", "1,000 rows"),
        ("var x{1..2001}; @c: sum{i in 1..2001} x[i] <= 1;", "2,000 variables"),
        ("var x; c: x <= 9@^9^9;", "digits"),
        ("param p{n in 0..99} := if n then p[n-1] @* p[n-1] else 3; var x; c: x <= p[99];", "digits"),
        ("param p{n in 0..99} symbolic := if n then @p[n-1] & p[n-1] else 1; var x; c: x <= p[99];", "100 characters"),
        ("param p{n in 1..1e9} := @p[n + 1]; var x; c: x <= p[1];", "10,000 deep"),
        ("param p := @p + 1; var x; c: x <= p;", "p is defined by its own value"),
    ],
)
def test_an_error_names_its_place_and_its_cause(marked, cause):
    with pytest.raises(InputError) as raised:
        read_any(marked.replace("@", ""), "m.mod", "mathprog")
    assert cause in raised.value.notice.cause
    assert str(raised.value.notice.place) == f"m.mod:1:{marked.index('@') + 1}"


def test_deep_brackets_are_refused():
    with pytest.raises(InputError, match="nested over the limit"):
        read("var x; c: x <= " + "1 + (" * 500 + "1" + ")" * 500 + ";")


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("set I := a b@ param p := a 1 b 2;", "a semicolon is missing"),
        ("set I := a b; param p := a 1 b 2@ end;", "a semicolon is missing"),
        ("set I := a @a;", "I has the member a already"),
        ("set I := @{a, b};", 'before "{"'),
        ("set I := a b; param p := a 1 b @-2;", "p[b] is -2, but is declared to be >= 0"),
        ("set I := a b; param p := a @b 2;", 'p[a] must be a number, and is given "b"'),
        ("set I := a b; param p := a 1 b@;", "the value of p[b] is needed here"),
        ("set I := a b; param p := a 1 b 2 a @3;", "p[a] has been given a value already"),
        ("set I := a b; param p := a 1 b 2 c @3;", "there is no p[c]"),
        ("set I := a b; param @q := a 1;", "declares no parameter called q"),
        ("set I := a b; param p : @a b := a 1 2;", "a table gives two subscripts, but p needs 1"),
    ],
)
def test_an_error_in_a_data_file_names_that_file(marked, cause):
    with pytest.raises(InputError) as raised:
        read(MODEL, "data;\n" + marked.replace("@", ""))
    assert cause in raised.value.notice.cause
    assert str(raised.value.notice.place) == f"1.dat:2:{marked.index('@') + 1}"


def test_a_damaged_model_is_read_or_refused_and_never_crashes():
    chance, outcomes = random.Random(3), []
    for text in MODELS.values():
        words = re.findall(r"\w+|\s+|.", text)
        for _ in range(12):
            damaged = list(words)
            damaged[chance.randrange(len(words))] = chance.choice(words)
            with suppress(InputError):
                outcomes.append(read("".join(damaged)))
    assert 0 < len(outcomes) < 36


@pytest.mark.parametrize(
    "text",
    [
        "max: 3x;\nvar x >= 1;\nc: x <= 4;",
        "\\ ; var x; maximize z: x;\nMaximize\n obj: var + x\nSubject To\n c: var + x <= 4\nBounds\n var free\nEnd",
        "/* set I; var x{I}; */ max: 3 var + 2 set; c: var + set <= 4;",
        "param t;\nmax x; x <= 4 + t;",
        "max var + param\nvar + param <= 4",
    ],
)
def test_other_formats_are_not_claimed(text):
    assert detect_mathprog(text, False) is Likeness.NONE


def test_problem_text_that_resembles_a_model_is_still_read():
    assert read_any("var x, y;\nmaximize z: 3x + 2y;\ns.t. c1: x + y <= 4;").problem.variables[0].lower == 0
    assert read_any("max 3x\nx <= 4", "typed.mod").problem.objective == {"x": 3}


@pytest.mark.parametrize("title", ["set up; var x;", "var x{1}", "param a; var x;"])
def test_problem_text_under_a_title_like_a_declaration_is_read_with_a_warning(title):
    reading = read_any(f"{title}\nmax 3x + y\nx + y <= 4")
    assert reading.problem.objective == {"x": 3, "y": 1} and "read as problem text" in reading.warnings[0].cause


def test_a_slip_in_a_model_file_is_refused_and_not_read_with_other_signs():
    with pytest.raises(InputError, match="a semicolon is missing"):
        read_any("var x;\nmaximize z: 3*x;\ns.t. c: x <= 4\ns.t. d: x <= 3;", "slip.mod")
