"""The list of bases, against SymPy's matrices and HiGHS."""

from itertools import combinations

import pytest
from sympy import Matrix

from tableau_tui.analysis.bases import MAX_BASES, list_bases
from tableau_tui.formats.text.reader import read_text
from tableau_tui.present.views.bases import bases_document, basis_label
from tests.support.command import command
from tests.support.examples import POLYGON, REDUNDANT_ROW, klee_minty
from tests.support.highs import second_opinion
from tests.support.problems import random_problem

SEEDS = range(60)


def test_the_problems_have_every_ending_and_every_kind_of_basis():
    surveys = [list_bases(random_problem(seed, size=3)) for seed in SEEDS]
    assert {survey.status for survey in surveys} == {"optimal", "infeasible", "unbounded"}
    kinds = {basis.status for survey in surveys for basis in survey.bases}
    assert kinds == {"singular", "infeasible", "feasible", "degenerate", "optimal"}
    assert {bool(each.bases) for each in surveys if each.rank < len(each.form.equations)} == {False, True}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_basis_is_what_the_matrices_say(seed):
    problem = random_problem(seed, size=3)
    survey, opinion = list_bases(problem), second_opinion(problem)
    form = survey.form
    assert survey.status == opinion.status and list(bases_document(survey))
    assert (survey.status == "unbounded") == any(basis.unbounded_along for basis in survey.bases)

    def matrix(names):
        entries = [equation.coefficients.get(name, 0) for equation in form.equations for name in names]
        return Matrix(len(form.equations), len(names), entries)

    whole, rhs = matrix(form.columns), Matrix(len(form.equations), 1, [equation.rhs for equation in form.equations])
    assert survey.rank == whole.rank()
    solvable = whole.row_join(rhs).rank() == survey.rank
    assert [b.variables for b in survey.bases] == list(combinations(form.columns, survey.rank)) * solvable
    for basis in survey.bases:
        if matrix(basis.variables).rank() < survey.rank:
            assert basis.status == "singular"
            continue
        values = list(basis.values.values())
        assert matrix(basis.variables) * Matrix(len(values), 1, values) == rhs
        point = survey.point(basis)
        assert basis.objective == problem.constant + sum(cost * point[n] for n, cost in problem.objective.items())
        if any(value < 0 for value in values):
            assert basis.status == "infeasible"
        elif opinion.status == "optimal" and float(basis.objective) == pytest.approx(opinion.objective, abs=1e-6):
            assert basis.status == "optimal"
        else:
            assert basis.status == ("degenerate" if 0 in values else "feasible")


def test_the_lesson_of_six_bases():
    listed = command("bases", "basic-solutions", "--format", "json").json["bases"]
    feasible = {basis["objective"]: basis["status"] for basis in listed if basis["status"] != "infeasible"}
    assert len(listed) == 6 and feasible == {"6": "feasible", "34/9": "feasible", "7/2": "optimal"}


def test_an_optimal_point_whose_basis_does_not_prove_it():
    text = "max x\nx + y <= 0"
    found = [(b.variables, b.status, b.proves_optimal) for b in list_bases(read_text(text).problem).bases]
    assert found == [(("x",), "optimal", True), (("y",), "optimal", False), (("s1",), "optimal", False)]
    assert "not proved" in command("bases", "-", stdin=text).out


def test_dependent_equations():
    assert "c3 follows from the other equations" in command("bases", "-", stdin=REDUNDANT_ROW).prose
    ran = command("bases", "-", stdin="max x\nx + y = 1\nx + y = 2")
    assert ran.status == 0 and "c2 contradicts" in ran.prose


def test_labels():
    problem = read_text(POLYGON).problem
    assert basis_label(list_bases(problem).bases[0], problem) == "x1, x2: optimal, z = 7"


def test_refusals():
    ran = command("bases", "-", stdin=klee_minty(10))
    assert ran.status == 2 and "--max-bases 184756" in ran.err
    equalities = "max x1\n" + "\n".join(f"x{n} + y{n} = 1" for n in range(1, 60))
    assert "--max-bases" in command("bases", "-", stdin=equalities).err
    assert [command("bases", "first-pivots", "--max-bases", cap).status for cap in (5, 6)] == [2, 0]
    assert f"{MAX_BASES:,}" in command("bases", "--help").out
    refused = command("bases", "-", stdin=(text := "max x\nx <= 1/2\nx integer"))
    assert refused.status == 2 and "--relax" in refused.err
    assert command("bases", "-", "--relax", stdin=text).status == 0
