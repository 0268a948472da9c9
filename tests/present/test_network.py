"""The network view, held to the graphs that its problems were written from."""

from itertools import combinations, pairwise
from random import Random

import pytest

from tableau_tui import load_problem, read_problem
from tableau_tui.document.blocks import Paragraph
from tableau_tui.networks.network import Arc, network_of
from tableau_tui.networks.transportation import transportation_table
from tableau_tui.present.fitting import next_view
from tableau_tui.present.look import Look
from tableau_tui.present.network.basis import NetworkBasis
from tableau_tui.present.network.view import why_not_network
from tableau_tui.present.views.registry import view
from tableau_tui.present.wording import Wording
from tableau_tui.render.figure import figure
from tableau_tui.render.terminal.layout import lay_out
from tableau_tui.simplex.run import Plan, solve
from tableau_tui.storage.settings import remembered
from tests.support.command import command, solve_text
from tests.tui.driver import using

SPELLINGS = ("{}{}", "x_{}_{}", "x[{},{}]")


def random_network(seed, maximum_flow):
    """A problem, and each arc's ends and capacity."""
    random = Random(seed)
    nodes = ["r", *"abcd"[: random.randint(2, 4)], "t"]
    pairs = {*pairwise(nodes), *(tuple(random.sample(nodes, 2)) for _ in range(4))}
    room = [0, 1, 2, 3, 5, None, None, None]
    arcs = {SPELLINGS[seed % 3].format(*pair): (*pair, random.choice(room)) for pair in sorted(pairs)}

    def net(node, way=1):
        signs = {name: way * ((tail == node) - (head == node)) for name, (tail, head, _) in arcs.items()}
        return " ".join(f"{'+' if sign > 0 else '-'} {name}" for name, sign in signs.items() if sign)

    costs = " ".join(f"{random.choice([-5, -3, 2, 4]):+} {name}" for name in arcs)
    lines = [f"max {net('r')}" if maximum_flow else f"min {costs}", "subject to"]
    for node in nodes[1:-1] if maximum_flow else nodes[: len(nodes) - seed % 2]:
        way = random.choice([1, -1])
        lines.append(f"at_{node}: {net(node, way)} = {way * {'r': 2, 't': -2}.get(node, 0)}")
    lines += [
        f"0 <= {name} <= {most}" if seed % 5 < 2 or not most else f"{name} <= {most}"
        for name, (_, _, most) in arcs.items()
        if most is not None
    ]
    return read_problem("\n".join(lines)), arcs


def check_state(network, state):
    basis, tableau = NetworkBasis(network, state), state.tableau
    assert basis.spans
    for name in tableau.nonbasic:
        arc, changes = basis.owner[name], basis.changes(name)
        if not isinstance(arc, Arc) or arc not in changes:
            continue
        assert set(changes) <= {arc, *basis.tree} and {abs(rate) for rate in changes.values()} == {1}
        for node in set(network.nodes) - set(basis.roots):
            assert sum(rate * ((each.tail is node) - (each.head is node)) for each, rate in changes.items()) == 0
        if not any(column in state.phase.artificials for column in (name, *basis.basic(arc))):
            drop = basis.potential(arc.tail) - basis.potential(arc.head)
            assert (changes[arc] * (basis.cost(arc) - drop) - tableau.reduced_cost(name)).expand() == 0


@pytest.mark.parametrize("maximum_flow", [False, True])
@pytest.mark.filterwarnings("ignore:.*all are taken to be >= 0")
@pytest.mark.filterwarnings("ignore:.*every row starts with a dash")
def test_the_tree_the_potentials_the_cycle_and_the_cut(maximum_flow):
    endings = set()
    for seed in range(20):
        problem, arcs = random_network(seed, maximum_flow)
        network = network_of(problem)
        assert {arc.name: (arc.tail.name, arc.head.name, arc.upper) for arc in network.arcs} == arcs, seed
        run = solve(problem, Plan(start=["two-phase", "big-m"][seed % 5 == 0], upper_bounds=seed % 4 > 1))
        endings.add(run.outcome.status)
        for node in run.last.path():
            check_state(network, run.history.state_at(node))
        blocks = view(Wording(run.state, Look("network")), next(iter(run.state.tableau.nonbasic), None), None)
        drawn = "\n".join("".join(text for text, _ in line) for line in lay_out(blocks[:1], 200))
        assert all(drawn.count(f"{name} ") == 1 for name in arcs) and drawn.count("▶") + drawn.count("◀") == len(arcs)
        assert seed % 8 or figure(blocks[0]).shapes
        cut = NetworkBasis(network, run.state).cut
        if maximum_flow and run.outcome.status == "optimal":
            inner = {end for arc in arcs.values() for end in arc[:2]} - {"r", "t"}
            sides = [{"r", *some} for size in range(len(inner) + 1) for some in combinations(inner, size)]
            crossing = [[most for tail, head, most in arcs.values() if tail in s and head not in s] for s in sides]
            least = min(sum(each) for each in crossing if None not in each)
            assert sum(arc.upper for arc in cut.forward) == cut.capacity == least == run.outcome.objective
        else:
            assert cut is None
    assert endings >= ({"optimal"} if maximum_flow else {"optimal", "infeasible", "unbounded"})


@pytest.mark.parametrize(
    "text",
    [
        "max ts\nts = sa + sb\nsa = at\nsb = bt\nat + bt = ts\nsa <= 2\nsb <= 9\nat <= 7\nbt <= 3",
        "max f\nsa + sb = f\nsa = at\nsb = bt\nsa <= 2\nsb <= 9\nat <= 7\nbt <= 3",
        "max at + bt\nat = sa\nsb = bt\nsa <= 2\nsb <= 9\nat <= 7\nbt <= 3",
    ],
)
@pytest.mark.filterwarnings("ignore:.*is read as a variable")
def test_each_way_to_write_a_maximum_flow_has_its_cut(text):
    blocks = view(Wording(solve(read_problem(text)).state, Look("network")), None, None)
    [said] = [each.text for each in blocks if isinstance(each, Paragraph) and each.lead == "Minimum cut:"]
    assert set(said.split(" leave ")[0].split(" and ")) == {"sa", "bt"} and "= 5, the flow" in said


def test_commodities_share_capacities_but_a_supply_is_a_node():
    assert [row.name for row in network_of(load_problem("multicommodity-flow")).shared] == ["arc13", "arc23"]
    text = "min x11 + x12 + x21 + 2x22\nx11 + x12 <= 5\nx21 + x22 <= 5\nx11 + x21 = 4\nx12 + x22 = 3"
    assert [node.supply for node in network_of(read_problem(text)).nodes] == [5, 5, -4, -3]


@pytest.mark.filterwarnings("ignore:.*is read as a variable")
def test_another_problem_is_refused_with_the_reason():
    text = "max x + y\nx + 2y <= 4"
    assert "in c1, x has the coefficient 1 and y has 2" in solve_text(text, "--view", "network").err
    assert next_view("dual", read_problem(text)) == "tableau"
    assert Wording(solve(read_problem(text)).state, Look("network")).is_tableau
    assert "x is in c1, c2 and c3" in why_not_network(read_problem("max x\nx = a\nx = b\nx = c"))


async def test_the_arrows_choose_an_arc_and_the_view_is_not_remembered():
    async with using("max-flow") as user:
        assert "[+uv 0/1]" in user.screen
        await user.press("right")
        assert "Path of sv" in user.screen and "[+vt 0/2]" in user.screen
        await user.press("enter")
        assert "sv 2/4" in user.screen
        await user.press(*"vvvvv")
        assert (user.session.look.view, remembered()["view"]) == ("network", "dual")


@pytest.mark.parametrize("spelling", ["x[{},{}]", "x_{}_{}", "x{}{}"])
def test_supplies_with_limits_are_nodes_however_the_arcs_are_spelled(spelling):
    x = {i + j: spelling.format(i, j) for i in "AB" for j in "12"}
    rows = "{A1} + {A2} <= 5\n{B1} + {B2} <= 5\n{A1} + {B1} >= 3\n{A2} + {B2} = 4".format(**x)
    network = network_of(read_problem(f"min {x['A1']}\n{rows}"))
    assert not network.shared and {arc.tail.name + arc.head.name: arc.name for arc in network.arcs} == x


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("max v\nxs1 + xs2 = v\nxs1 = x1t\nxs2 = x2t\nx1t + x2t = v", "t-s s-1 s-2 1-t 2-t"),
        ("max x0\nx0 = xso1 + xso2\nxso1 = x1si\nxso2 = x2si\nx1si + x2si = x0", "si-so so-1 so-2 1-si 2-si"),
        ("max back\nback = p + q\np = r\nq = u\nr + u = back", "c4-c1 c1-c2 c1-c3 c2-c4 c3-c4"),
    ],
)
def test_a_flow_with_a_return_arc_runs_the_way_that_was_meant(text, arcs):
    network = network_of(read_problem(text + "\nall variables >= 0"))
    assert {f"{arc.tail.name}-{arc.head.name}" for arc in network.arcs} == set(arcs.split())


def test_a_models_subscripts_name_its_nodes_and_its_sites():
    problem = read_problem("""set I := {'San-Diego', 'Le Mans'}; set J := {'York', 'Ely'}; var x{I, J} >= 0;
        minimize z: sum{i in I, j in J} x[i, j];
        supply{i in I}: sum{j in J} x[i, j] <= 5; demand{j in J}: sum{i in I} x[i, j] = 5;""")
    table, names = transportation_table(problem), ["San-Diego", "Le Mans", "York", "Ely"]
    assert [node.name for node in network_of(problem).nodes] == names
    assert [site.name for site in (*table.sources, *table.destinations)] == [*names, "dummy"]


def test_lower_limits_and_parallel_arcs_hold_to_the_tableau():
    problem = read_problem(
        "min 2 ab + 4 ac + bc + 6 bd + 2 cd + 3 cd2 + cb\nab + ac = 6\nbc + bd = ab + cb\n"
        "cd + cd2 + cb = ac + bc\nbd + cd + cd2 = 6\n1 <= ab <= 4\nbd >= 2\ncd <= 3"
    )
    network, run = network_of(problem), solve(problem)
    arcs = {arc.name: (arc.tail.name + arc.head.name, arc.lower, arc.upper) for arc in network.arcs}
    assert [arcs[name] for name in ("ab", "cb", "cd", "cd2")] == [
        ("ab", 1, 4),
        ("cb", 0, None),
        ("cd", 0, 3),
        ("cd", 0, None),
    ]
    for node in run.last.path():
        check_state(network, run.history.state_at(node))


def test_a_blank_edition_keeps_what_the_problem_gives():
    out = solve_text("min 7 ab\nA: ab = ca\nC: ca = 3\nab <= 9", "--view", "network", "--steps", "--blank").out
    assert [line.split()[2:5] for line in out.splitlines() if line.startswith(" ab ")][-1] == ["_____", "9", "7"]


def test_a_change_that_spoils_the_shape_falls_back_to_the_tableau():
    flags = ("--view", "network", "--steps", "--what-if", "row 2 su + sv <= 3")
    before, _, after = command("solve", "max-flow", *flags).out.partition("Changed:")
    assert "Minimum cut" in before and "basis │" in after and "Potentials" not in after


def test_a_large_network_has_its_tables_and_no_drawing():
    rows = [f"x_{at}_{at + 1} = x_{at + 1}_{at + 2}" for at in range(14)]
    problem = read_problem("\n".join(["max x_0_1", *rows, "x_0_1 <= 3", "all variables >= 0"]))
    first, cut, *_ = view(Wording(solve(problem).state, Look("network")), None, None)
    assert "drawn up to 14 nodes" in first.text and "x_0_1 leaves {0}" in cut.text


async def test_the_side_panels_give_way_to_a_long_network(tmp_path):
    rows = [f"x_{at}_{at + 1} = x_{at + 1}_{at + 2}" for at in range(8)]
    (path := tmp_path / "chain.txt").write_text("\n".join(["max x_0_1", *rows, "x_0_1 <= 3000"]), encoding="utf-8")
    async with using(str(path), size=(120, 40), view="network") as user:
        assert "no room" not in user.screen and "0/3000" in user.screen


def test_a_steps_first_slide_has_the_network_and_the_second_its_tables():
    frames = command("solve", "max-flow", "--steps", "--format", "slides").out.split("\\begin{frame}")
    first, second, *_ = (frame for frame in frames if "frametitle{Step 0" in frame)
    assert "tikzpicture" in first and "Dantzig" in first and "out less in" not in first
    assert "out less in" in second


@pytest.mark.parametrize(("kind", "page"), [("html", "<section>"), ("slides", "\\begin{frame}")])
def test_how_a_model_was_read_shares_the_page_of_its_problem(kind, page):
    model = "var x >= 0; maximize z: x; s.t. c{i in 1..2}: x <= i;"
    first = solve_text(model, "--format", kind).out.split(page)[1]
    assert first.index("Problem") < first.index("Read as a MathProg model") < first.index("maximize")
