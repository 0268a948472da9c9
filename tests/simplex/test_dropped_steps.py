"""A history that does not keep its steps, against one that does."""

import gc
import tracemalloc
from dataclasses import replace

import pytest

from tableau_tui import load_problem, read_problem
from tableau_tui.experiments.families import klee_minty
from tableau_tui.simplex import history
from tableau_tui.simplex.history import Node
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.simplex.starts import GENERAL_STARTS
from tests.support.examples import BEALE, CHVATAL
from tests.support.problems import random_problem


def facts(node):
    return node.number, node.pivots, node.move, node.strategy, node.basis, node.objective


def assert_same_run(problem, plan):
    whole, brief = solve(problem, plan), solve(problem, plan, keep_steps=False)
    assert (brief.outcome, brief.strategy) == (whole.outcome, whole.strategy)
    path = whole.last.path()
    for stride in (1, 3):
        numbers = range(0, len(path), stride)
        assert list(map(facts, brief.history.nodes_at(brief.last, numbers))) == list(map(facts, path[::stride]))
    return whole, brief


@pytest.mark.parametrize("recent", [1, 2, 64])
@pytest.mark.parametrize("on_cycle", ["bland", "stop"])
@pytest.mark.parametrize("text", [BEALE, CHVATAL])
def test_a_cycle_is_found_at_the_same_step_however_long_it_is(text, on_cycle, recent, monkeypatch):
    monkeypatch.setattr(history, "_RECENT_STEPS", recent)
    problem, plan = read_problem(text), Plan(on_cycle=on_cycle)
    whole, _ = assert_same_run(problem, plan)
    path = whole.last.path()
    cycle = next(node for node in path if node.repeats)
    for chosen in (0, 2, cycle.number):
        _, brief = assert_same_run(problem, replace(plan, pivots=[node.move for node in path[1 : chosen + 1]]))
        found = next(node for node in brief.last.path() if node.repeats)
        assert (found.number, found.repeats.number) == (cycle.number, cycle.repeats.number)


@pytest.mark.parametrize("start", GENERAL_STARTS)
def test_every_start_ends_the_same(start, monkeypatch):
    monkeypatch.setattr(history, "_RECENT_STEPS", 1)
    for problem in [*map(random_problem, range(25)), load_problem("branch-and-bound")]:
        assert_same_run(problem, Plan(start=start))


def test_a_chosen_pivot_that_is_undone_is_no_cycle():
    assert_same_run(load_problem("first-pivots"), Plan(pivots=[Pivot("x1", "x4"), Pivot("x4", "x1")]))


def held(problem, pivots):
    """The live nodes and the bytes that a run of so many pivots holds."""
    gc.collect()
    earlier = [thing for thing in gc.get_objects() if type(thing) is Node]  # Held, so that none is freed meanwhile.
    tracemalloc.start()
    try:
        run = solve(problem, Plan(max_pivots=pivots), keep_steps=False)
        size = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert run.last.pivots == pivots
    return sum(type(thing) is Node for thing in gc.get_objects()) - len(earlier), size


def test_memory_does_not_grow_with_the_pivots():
    (few, small), (many, large) = held(klee_minty(11), 200), held(klee_minty(11), 1200)
    assert many == few > 0
    assert large - small < 30 * 1000
