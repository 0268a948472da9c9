"""The whole problem that a model stands for is the one that GLPK makes of it."""

import random
from pathlib import Path

import pytest

from tableau_tui.errors import InputError
from tableau_tui.lessons.sources import open_source
from tests.formats.mathprog.glpk import assert_same, glpk_problem

EXAMPLES = Path("/usr/share/doc/glpk-utils/examples")
"""Debian's glpk-utils puts them here, unless the system leaves out all documentation."""
MATCHED = """assign bpp cf12a color cpp diet dist egypt fctp food food2 gap graceful jssp magic maxcut maxflow mfasp
money plan prod qfit queens sat shiftcov spp stigler train transp tsp wolfra6d xyacfs zebra"""
REFUSED = {
    "csv/transp_csv": "table statements",
    "threads/clustering": "Uniform01",
    "todd": "log(15) is irrational",
    "huge": "100,000 members",
    "numbrix": "1,000 rows",
    "sorting": "no variables",
}
needs_examples = pytest.mark.skipif(not EXAMPLES.is_dir(), reason="GLPK's example models are not installed")

MODELS = {
    "sets": """
        set A := {'a', 'b c', 3, '3'}; set B := 1..7 by 2; set E := {}; set N := 5..1 by -1.5;
        set P within A cross B := {a in A, b in B: a <> 3 or b > 3};
        set Q{b in B} := setof{(a, b) in P} a;
        set R{k in 0..3} dimen 1 := if k = 0 then {0} else R[k - 1] union {k * k};
        set D default (B symdiff N) diff {7} union E inter B;
        var x{P} >= 0; var y{R[3] union D} <= 9; var u{(a, b) in A cross {1, 2}: b = 2};
        maximize z: sum{(a, b) in P} b * x[a, b] + sum{r in R[3]} y[r] - 7;
        c{b in B: card(Q[b]) > 3}: sum{a in Q[b]} x[a, b] <= b;
        d{k in D: k not in R[3] and Q[1] within A and B !within {2}}: y[k] >= -k;
        e: sum{(a, 2) in {A, B union {2}}} u[a, 2] + sum{('b c', b) in P, {1, 2}} x['b c', b] = 1;
        f{b in B: forall{(a, b) in P} a != 3 || exists{n in N} n = b}: x['a', b] <= 1;
    """,
    "rows and bounds": """
        param top default Infinity; param fib{n in 0..40} integer := if n < 2 then n else fib[n-1] + fib[n-2];
        param word symbolic in {'x1', 'x2'} := 'x' & length('ab');
        var a; var b integer, >= -2, <= top; var c binary; var d = 3; var e binary >= -1 <= 0; var unused; var sum <= 0;
        var f 'an alias' {w in {word, substr(word, 2), 1/8, 1e20}} >= if w = word then 1;
        minimize first: a + 0 * unused; maximize second: e;
        subject to one: 3 >= a + 1 - b / 4 >= -2;
        subj to two: 2 * (a - b) + 1, <= -(c - d) * 3 + fib[40];
        s.t. three: 4 >= a; four: 1 <= a + sum <= 1; five: 0 <= 1; six: -top <= a <= 8;
        seven: if top > 5 then a else b, == sum{w in {word, '2', 0.125, 1e20}} f[w] - if 0 then c;
        check{n in 1..40}: fib[n] >= fib[n - 1];
        for{n in 1..2}: { printf "%d;}\\n", n; for{m in 1..2} { display m; } }
        solve; param late{1..2}; param twice := 2 * a; display a.val;
        data; param late := 1 2 2 3; end;
    """,
    "data": """
        set I; set J; set K; set S dimen 2; set T within I cross J; set U dimen 3; set V{I}; set W dimen 2;
        param n; param p{I, J}; param q{I, J}; param r{I, J, K} default 5; param s{S}; param t{S}; param u{I};
        param name{I} symbolic; param v{I, J};
        var x{I, J, K}; var y{i in I, V[i] union {name[i]}};
        minimize z: n * sum{(i, j, k) in U} r[i, j, k] * x[i, j, k] + sum{(i, j) in S} (s[i, j] + t[i, j]) * x[i, j, 1];
        c{(i, j) in T}: p[i, j] * x[i, j, 1] + q[i, j] * x[i, j, 2] <= u[i] + v[i, j];
        d{i in I}: sum{w in V[i] union {name[i]}} y[i, w] + sum{(i, j) in W, k in K} r[i, j, k] * x[i, j, k] >= 1;
        data;
        set I := a, "b b" c-1; set J 1st +2.0; set K := 1 2;
        set T : 1st 2 := a + - "b b" + + (tr) : c-1 := 1st - 2 +;
        set U := (a, 1st, 1) (*, 2, *) a 1 c-1 2 ('b b', *, *) : 1 2 := 1st + - 2 - +;
        set V[a] := u v; set V['b b'] := ; set V[c-1] w; set W := a 1st, c-1 2;
        param n := -1.5e1;
        param p : 1st := a 1 'b b' 2 c-1 3 : 2 := a 4 'b b' 5 c-1 .6;
        param q default 7 (tr) : a 'b b' c-1 := 1st 1 . 3 2 . 5. 6;
        param r := [*, *, 1] : 1st 2 := a 1 2 c-1 . 4 [*, 2, *] (tr) a c-1 := 2 8 9 ['b b', 1st, 1] 10 [a, 1st, *] 2 3;
        param default 9 : S : s t := a 1st 1 . c-1 2 . 4;
        param : u, name := a 1 'it''s' 'b b' 2 7 c-1 3 "x y";
        param v default 0 := a 2 1, ['b b', *] 1st 2;
    """,
}


def compare(folder, model, *data):
    theirs = glpk_problem(folder, model, *data)
    assert theirs, "glpsol refuses the model"
    assert_same(open_source(str(model), data=[str(path) for path in data]).problem, theirs)


@pytest.mark.parametrize("name", MODELS)
def test_every_form(name, tmp_path):
    (model := tmp_path / "model.txt").write_text(MODELS[name])
    compare(tmp_path, model)


def test_the_comparison_notices_one_wrong_number(tmp_path):
    (model := tmp_path / "model.mod").write_text("var x <= 4; maximize z: x; c: 2 * x <= 5;")
    theirs = glpk_problem(tmp_path, model)
    for old, new in [("4", "3"), ("2", "2.001"), ("5", "6"), ("max", "min"), ("x <= 4", "x integer <= 4")]:
        (other := tmp_path / "other.mod").write_text(model.read_text().replace(old, new))
        with pytest.raises(AssertionError):
            assert_same(open_source(str(other)).problem, theirs)


def random_expression(chance, depth, index=0):
    """Text without brackets to guide it, so that precedence decides. Its numbers are exact in floats too."""
    if not depth:
        return chance.choice(["1", "2", "3", "7", "0.5", "-2", "2^2", "-2^2", "2**-1", *[f"i{index}"] * bool(index)])
    a, b, c = (random_expression(chance, depth - 1, index) for _ in range(3))
    inner = f"{{i{index + 1} in 1..3}} ({random_expression(chance, depth - 1, index + 1)}) * i{index + 1}"
    relation = chance.choice(["<", "<=", "=", "<>", ">", ">="])
    return chance.choice(
        [
            *(f"{a} {operator} {b}" for operator in ("+", "-", "*", "less", "mod")),
            *(f"{name}({a})" for name in ("abs", "ceil", "floor", "round", "trunc", "")),
            *(f"{name}{inner} + 1" for name in ("sum", "min", "max")),
            *(f"{a} {operator}" for operator in ("div 2", "div -4", "/ 4")),
            f"min({a}, {b})",
            f"if ({a}) {relation} ({b}) then {c} else {a}",
            f"(if not ({a}) {relation} 1 and ({b}) or ({c}) in 1..3 then {c})",
        ]
    )


def test_random_expressions(tmp_path):
    chance = random.Random(16)
    rows = "".join(f"c{number}: x <= {random_expression(chance, 3)};\n" for number in range(150))
    (model := tmp_path / "model.mod").write_text(f"var x;\n{rows}")
    compare(tmp_path, model)


@needs_examples
@pytest.mark.parametrize("name", MATCHED.split())
def test_an_example_of_glpk(name, tmp_path):
    compare(tmp_path, EXAMPLES / f"{name}.mod")


@needs_examples
def test_an_example_with_a_data_file_in_place_of_its_own_data(tmp_path):
    compare(tmp_path, EXAMPLES / "sudoku.mod", EXAMPLES / "sudoku.dat")


@needs_examples
@pytest.mark.parametrize("name", REFUSED)
def test_an_example_that_is_refused(name):
    with pytest.raises(InputError) as raised:
        open_source(str(EXAMPLES / f"{name}.mod"))
    assert REFUSED[name] in raised.value.notice.cause
