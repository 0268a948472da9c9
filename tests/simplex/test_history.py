from tableau_tui import read_problem
from tableau_tui.lp.outcomes import Cycling
from tableau_tui.simplex.history import History
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.run import Plan, finish, solve
from tableau_tui.simplex.strategy import Strategy
from tests.support.examples import BEALE, POLYGON, klee_minty

RIGHT, UP = Pivot("x1", "x4"), Pivot("x2", "x3")


def history_of(text):
    return History(Plan().first_state(read_problem(text)))


def cells(tableau):
    rows = [[tableau.entry(row, name) for name in tableau.nonbasic] for row in range(len(tableau.basis))]
    return tableau.basis, rows, list(map(tableau.value, tableau.basis)), tableau.objective


def test_undo_and_redo_stop_at_the_ends():
    history = history_of(POLYGON)
    node = history.play(RIGHT)
    assert (history.redo(), history.here) == (False, node)
    assert (history.undo(), history.undo(), history.here) == (True, False, history.root)
    assert (history.redo(), history.here, history.state.tableau.objective) == (True, node, 2)


def test_another_move_makes_a_branch_and_the_same_move_does_not():
    history = history_of(POLYGON)
    right, top = history.play(RIGHT), history.play(UP)
    history.go_to(history.root)
    up = history.play(UP)
    history.undo()
    assert history.play(RIGHT) is right
    assert list(history.nodes()) == [history.root, right, top, up]
    assert history.size == 4


def test_redo_leads_to_the_step_visited_last():
    history = history_of(POLYGON)
    right, top = history.play(RIGHT), history.play(UP)
    history.go_to(history.root)
    history.play(UP)
    history.go_to(top)
    assert [history.undo(), history.undo(), history.redo(), history.here] == [True, True, True, right]


def test_a_long_run_keeps_few_states_and_gives_back_all():
    history = history_of(klee_minty(8))
    seen = {}
    finish(history, Plan(), lambda node: seen.update({node: cells(history.state.tableau)}))
    assert len(seen) == 255
    assert sum(node.checkpoint is not None for node in seen) < 20
    for node in list(seen)[::-7]:
        assert cells(history.state_at(node).tableau) == seen[node]


def test_going_back_by_hand_repeats_a_basis_but_is_no_cycle():
    history = history_of(POLYGON)
    history.play(RIGHT, Strategy())
    assert history.play(Pivot("x4", "x1")).repeats is history.root
    assert history.advice(Strategy()) == RIGHT


def test_a_basis_on_another_branch_is_no_repeat():
    history = history_of(POLYGON)
    first = [history.play(RIGHT), history.play(UP)][-1]
    history.go_to(history.root)
    second = [history.play(UP), history.play(RIGHT)][-1]
    assert (second.basis, second.repeats) == (first.basis, None)


def test_the_hand_over_keeps_its_basis_and_is_no_repeat():
    run = solve(read_problem("min x\n2x >= 1"))
    assert [(node.phase.number, node.pivots, node.repeats) for node in run.last.path()] == [
        (1, 0, None),
        (1, 1, None),
        (2, 1, None),
    ]


def test_a_cycle_belongs_to_the_rule_that_makes_it():
    history = solve(read_problem(BEALE), Plan(on_cycle="stop")).history
    assert history.advice(Strategy()) == Cycling(6, 0)
    assert history.advice(Strategy("bland")) == Pivot("x1", "x5")


def test_pivoting_an_artificial_out_to_an_earlier_basis_is_no_cycle():
    run = solve(read_problem("min x1\n2x1 = 0\n2x1 + 3x2 = 0\n-x1 + 2x2 = 0"), Plan(rule="bland", on_cycle="stop"))
    nodes = run.last.path()
    assert (nodes[4].basis, nodes[4].repeats) == (nodes[2].basis, None)
    assert run.outcome.status == "optimal"
