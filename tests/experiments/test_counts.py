import csv
import sys
from fractions import Fraction

import pytest
from sympy import Rational

from tableau_tui.cli.experiment import CAPS
from tableau_tui.cli.main import run
from tableau_tui.experiments.chart import chart, symbol
from tableau_tui.experiments.counting import ExperimentCounts
from tableau_tui.experiments.design import design_of
from tableau_tui.experiments.families import klee_minty, perturbed_cube
from tableau_tui.formats.text.writer import write_text
from tableau_tui.lessons.sources import open_source
from tableau_tui.portable_random import PortableRandom
from tableau_tui.simplex.rules import RULES
from tests.support.command import command, solve_json

SMALL = [
    "klee-minty --sizes 2-4 --trials 3",
    "size --sizes 2,5 --fixed 3 --trials 3",
    "smoothed --dimension 3 --trials 3",
]
ONE_POINT = ["klee-minty --sizes 1", "size --sizes 1 --fixed 1 --trials 1", "smoothed --dimension 1 --noise 0"]


def experiment(line):
    return command("experiment", *line.split())


def points(line):
    return experiment(f"{line} --format json").json["points"]


def test_the_cubes_take_the_known_counts():
    found = points("klee-minty --sizes 3-8 --trials 2")
    counts = {rule: [point["pivots"] for point in found if point["rule"] == rule] for rule in RULES}
    assert counts["dantzig"] == [[2**n - 1] for n in range(3, 9)]
    assert counts["bland"] == [[5], [9], [15], [25], [41], [67]]
    assert [len(runs) for runs in counts["random"]] == [2] * 6


def test_generate_writes_the_lessons_cube():
    lesson, cube = open_source("klee-minty-dantzig").problem, klee_minty(3)
    assert (cube.objective, cube.rows) == (lesson.objective, lesson.rows)
    answer = solve_json(command("generate", "--klee-minty", 5).out).json
    assert (answer["pivots"], answer["objective"]) == (31, str(100**4))
    assert command("convert", "-", "--to", "text", stdin=command("generate", "--klee-minty", 100).out).status == 0


def test_generate_spares_files_and_refuses_other_flags(tmp_path):
    path = tmp_path / "cube.txt"
    assert [command("generate", "--klee-minty", 2, "-o", path).status for _ in range(2)] == [0, 2]
    assert "--variables does not go with" in command("generate", "--klee-minty", 2, "--variables", 3).err


@pytest.mark.parametrize(("name", "flags"), [("size", {"sizes": [3, 6], "fixed": 4}), ("smoothed", {"dimension": 3})])
def test_each_count_is_what_solve_gives(name, flags):
    design = design_of(name, 5, rules=["dantzig", "bland", "random"], trials=2, **flags)
    counts = ExperimentCounts(design)
    assert list(counts.count()) == list(range(1, design.runs + 1))
    axis_values = {(value.against, value.at): value for value in design.axis_values}
    for point in counts.points:
        for number, pivots in enumerate(point.pivots):
            problem, seed = design.trial(axis_values[point.against, point.at], number)
            if name == "size":
                assert len(problem.rows if point.against == "rows" else problem.variables) == point.at
            assert solve_json(write_text(problem), "--rule", point.rule, "--seed", seed).json["pivots"] == pivots


def test_noise_stays_within_its_size_and_leaves_an_optimum():
    cube, noise = klee_minty(4), Rational(999, 1000)
    for seed in range(20):
        perturbed = perturbed_cube(4, noise, PortableRandom(seed))
        for row, other in zip(cube.rows, perturbed.rows, strict=True):
            assert all(abs(row.coefficients.get(x, 0) - other.coefficients.get(x, 0)) <= noise for x in cube.names)
        assert solve_json(write_text(perturbed)).json["status"] == "optimal"


def test_noise_shortens_the_path():
    line = "smoothed --dimension 6 --noise 0,0.1 --rules dantzig --trials 5"
    plain, perturbed = points(line)
    assert plain["pivots"] == [63] and max(perturbed["pivots"]) < 32
    assert "Spielman and Teng, which is about another pivot rule, the shadow-vertex rule" in experiment(line).prose


def test_a_point_depends_on_the_seed_and_not_on_its_neighbours():
    alone = points("size --sizes 6 --rules bland --trials 4")[0]
    assert alone in points("size --sizes 3,6 --rules dantzig,bland --trials 4")
    assert alone != points("size --sizes 6 --rules bland --trials 4 --seed 1")[0]
    assert alone["pivots"] == [5, 6, 10, 10]


@pytest.mark.parametrize("line", SMALL)
def test_the_formats_agree(line):
    rows = csv.DictReader(experiment(f"{line} --format csv").out.splitlines())
    text = experiment(line).out
    for row, point in zip(rows, points(line), strict=True):
        mean = Fraction(sum(point["pivots"]), len(point["pivots"]))
        assert Fraction(point["mean"]) == Fraction(int(row["total_pivots"]), int(row["runs"])) == mean
        assert Fraction(row["mean_rounded"]) == round(mean, 4)
        assert Fraction(row["at"]) == Fraction(point["at"])
        assert mean.denominator == 1 or f"≈{float(mean):.5g}" in text


@pytest.mark.parametrize("line", SMALL + ONE_POINT)
def test_every_format_is_written(line):
    for name in ("text", "markdown", "latex", "html"):
        ran = experiment(f"{line} --format {name}")
        assert (ran.status, ran.err) == (0, "") and "What is seen" in ran.out
    plain = experiment(f"{line} --ascii").out
    assert plain.isascii() and "\\u" not in plain


def test_the_remarks_follow_the_counts():
    words = experiment("klee-minty --sizes 3,4 --rules bland").prose
    assert "Bland's rule took 9 pivots" in words and "every vertex" not in words
    assert "Bland's rule took 2ⁿ - 1" in experiment("klee-minty --sizes 2 --rules bland").prose


def test_the_plot_names_every_rule_and_doubling_is_straight():
    counts = ExperimentCounts(design_of("klee-minty", sizes=[5, 6, 7], trials=1))
    list(counts.count())
    picture = chart(counts, "dimension")
    assert len(set(map(symbol, RULES))) == len(RULES)
    assert picture.legend[0].text == "D dantzig = lexicographic = perturbation"
    low, middle, high = (label.spots[0][1] for label in picture.labels if label.text == "D")
    ticks = {text: at for at, text in picture.axes[1].ticks}
    assert ticks["30"] < low < middle < ticks["100"] < high
    assert high - middle == pytest.approx(middle - low, abs=0.01)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("smothed", "Did you mean smoothed?"),
        ("klee-minty --sizes 15", "--no-cap"),
        ("smoothed --dimension 15", "--no-cap"),
        ("size --fixed 101", "--no-cap"),
        ("size --trials 201", "--no-cap"),
        ("size --sizes 5-3", "write sizes"),
        ("size --rules blend", "Did you mean bland?"),
        ("size --noise 0", "does not go with size"),
        ("smoothed --noise 1", "less than 1"),
        ("smoothed --noise 1/0", "write numbers"),
    ],
)
def test_bad_requests_are_refused(line, cause):
    ran = experiment(line)
    assert ran.status == 2 and cause in ran.err


def test_the_caps_are_stated_and_can_be_lifted():
    caps = "dimension {dimension}, {size} rows or columns, {trials} trials".format(**CAPS)
    assert caps in experiment("--help-all").prose
    assert points("klee-minty --sizes 15 --rules steepest-edge --no-cap")[0]["pivots"] == [1]


def test_a_terminal_gets_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    run(["experiment", "klee-minty", "--sizes", "2,3", "--rules", "bland"])
    assert " 50% of 2 runs" in capsys.readouterr().err
