"""Tables of costs, supplies and demands, as people write them."""

import io
from random import Random

import highspy
import openpyxl
import pytest
from sympy import Rational

from tableau_tui import solve
from tableau_tui.errors import InputError
from tableau_tui.formats.documents import read_document
from tableau_tui.formats.reading import Likeness, ReadingOptions
from tableau_tui.formats.registry import read_any
from tableau_tui.formats.transportation import detect_transportation
from tableau_tui.lessons.reader import read_lesson
from tableau_tui.lessons.sources import from_text
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tests.support.command import command, solve_text

PLAIN = "    P  Q  R  Supply\nA   4  6  8  50\nB   5  3  7  40\nDemand 20 30 40\n"
COSTS = {"x11": 4, "x12": 6, "x13": 8, "x21": 5, "x22": 3, "x23": 7}
NUMBERED = "S1 S2 D1 D2 D3"
SAME = [
    (PLAIN, "A B P Q R"),
    ("From/To P Q R Capacity\nX 4 6 8 50\nY 5 3 7 40\nRequirement 20 30 40 90", "X Y P Q R"),
    ("  | K L M | Supply\n--+-------+---\nA | 4 6 8 | 50\nB | 5 3 7 | 40\nDemand | 20 30 40 |", "A B K L M"),
    ("  1 2 3 Supply\n1 4 6 8 50\n2 5 3 7 40\nDemand 20 30 40 90", NUMBERED),
    ("       1 2 3 Output\n     1 4 6 8 50\nMill 2 5 3 7 40\nAllocation 20 30 40", NUMBERED),
    ("Source,1,2,3,Supply\n1,4,6,8,50\n2,5,3,7,40\nDemand,20,30,40,90", NUMBERED),
    (
        "City 1 City 2 City 3 Supply\nPlant 1 $4 $6 $8 50\nPlant 2 $5 $3 $7 40\nDemand 20 30 40",
        "Plant_1 Plant_2 City_1 City_2 City_3",
    ),
    (
        "Cannery    New York  Reno  El Paso  Units available\n"
        "San Diego  4  6  8  50\nSeattle  5  3  7  40\nNeeded 20 30 40",
        "San_Diego Seattle New_York Reno El_Paso",
    ),
    (
        "| | P | Q | R | **Supply** |\n|:-|-|-|-|-|\n| **A** | 4 | 6 | 8 | 50 |\n| B | 5 | 3 | 7 | 40 |\n"
        "| **Demand** | 20 | 30 | 40 | |",
        "A B P Q R",
    ),
    (
        "\\begin{tabular}{l|ccc|c}\n & \\multicolumn{3}{c}{To} & \\\\\n & $D_1$ & $D_2$ & $D_3$ & $a_i$ \\\\ \\hline\n"
        "$S_1$ & \\$4 & 6 & 8 & 50 \\\\\n$S_2$ & 5 & 3 & 7 & 40 \\\\\n$b_j$ & 20 & 30 & 40 & \n\\end{tabular}",
        NUMBERED,
    ),
    (";P;Q;R;Angebot\nA;4,0 €;6 €;8 €;50\nB;5 €;3 €;7 €;40\nBedarf;20;30;40;", "A B P Q R"),
    ("\t\tP\tQ\tR\tSupply\nA\t\t4\t6\t8\t50\nPortland\t5\t3\t7\t40\nDemand\t\t20\t30\t40", "A Portland P Q R"),
    ("4 6 8\n5 3 7\nsupply: 50, 40\ndemand: 20, 30, 40", NUMBERED),
    ("supply = [50, 40]\ndemand = [20, 30, 40]\ncost = [[4, 6, 8], [5, 3, 7]]", NUMBERED),
    ("Supply: B = 40, A = 50\nDemand: P 20, Q 30, R 40\n  P Q R\nA 4 6 8\nB 5 3 7", "A B P Q R"),
    ("  A B Demand\nP 4 5 20\nQ 6 3 30\nR 8 7 40\nSupply 50 40", "A B P Q R"),
    ("  A B C Supply\nA 4 6 8 50\nB 5 3 7 40\nDemand 20 30 40", "from_A from_B to_A to_B to_C"),
]


def amounts(reading):
    return [row.rhs for row in reading.problem.rows]


@pytest.mark.parametrize(("text", "names"), SAME)
def test_one_table_in_many_spellings(text, names):
    reading = read_any(text)
    assert (reading.problem.sense, reading.problem.objective, reading.warnings) == ("min", COSTS, ())
    assert amounts(reading) == [50, 40, 20, 30, 40]
    assert [row.name for row in reading.problem.rows] == names.split()


def test_an_excel_file_with_a_title_and_a_blank_route():
    book, file = openpyxl.Workbook(), io.BytesIO()
    table = [["Freight"], [], [None, "P", "Q", "Supply"], ["A", None, 6.5, 5], ["B", 5, 3, 4], ["Demand", 2, 7]]
    for row in table:
        book.active.append([None, *row])
    book.save(file)
    reading = read_any(read_document(file.getvalue(), "a.xlsx"))
    assert reading.problem.objective == {"x12": Rational(13, 2), "x21": 5, "x22": 3}
    assert ([each.text for each in reading.not_read], reading.warnings) == (["Freight"], ())


@pytest.mark.parametrize("mark", ["-", "—", "M", "x", "∞", " "])
def test_a_forbidden_route_has_no_variable(mark):
    reading = read_any(PLAIN.replace("6", mark))
    assert reading.problem.names == ("x11", "x13", "x21", "x22", "x23")
    assert "1 route is forbidden" in reading.how
    assert bool(reading.warnings) == (mark == " ")


@pytest.mark.parametrize(
    ("supply", "rows", "said"),
    [("55", "A B P Q R dummy", "takes the 5 left unshipped"), ("45", "A B dummy P Q R", "for the 5 left unmet")],
)
def test_unequal_totals_get_a_dummy(supply, rows, said):
    reading = read_any(PLAIN.replace("50", supply))
    assert [row.name for row in reading.problem.rows] == rows.split()
    assert (reading.problem.objective, said in reading.how) == (COSTS, True)


def test_saved_work_reopens_as_it_was_read():
    before = from_text("Freight\n" + PLAIN.replace("50", "55").replace("6", "M"), "table.txt", sense="max")
    session = begin(before)
    session.step()
    after = read_lesson(write_session(session, as_script=False), "work.toml")
    assert (after.problem, after.how, after.not_read[0].text) == (before.problem, before.how, "Freight")
    assert (after.problem.sense, after.plan.start, after.display["view"]) == ("max", "northwest", "transportation")


def test_profits_are_not_minimized_in_silence():
    for title in ("Profit per unit\n", "# Profits\n"):
        headed = read_any(title + PLAIN)
        assert (headed.problem.sense, len(headed.warnings)) == ("max", 1)
    assert read_any(PLAIN.replace("Supply", "Supply (max)")).problem.sense == "min"
    for reading in (read_any("maximize\n" + PLAIN), read_any(PLAIN, options=ReadingOptions(sense="max"))):
        assert (reading.problem.sense, reading.warnings, reading.not_read) == ("max", (), ())


@pytest.mark.parametrize(
    ("old", "new", "place", "cause"),
    [
        ("30 40", "30 40 95", (4, 17), "the corner says 95"),
        ("5  3  7  40", "5 3 40", (3, 9), "this row has 3 entries"),
        ("6", "6(20)", (2, 8), "looks like a shipment"),
        ("50", "-50", (2, 14), "cannot be negative"),
        ("50", "5o", (2, 14), "is not a number"),
        ("P  Q  R  Supply", "Supply  P  Q  R", (1, 5), "not in the last column"),
        ("5  3  7  40", "five three", (3, 1), "is not a row of costs"),
        ("5  3  7  40", "M  M  M  M", (3, 14), "is not a number"),
        ("20 30 40", "20 30", (4, 11), "has 2 demands"),
        ("30 40\n", "30 40\nPenalty 1 5 2", (5, 1), "under the demands"),
    ],
)
def test_a_faulty_table_is_refused_at_its_place(old, new, place, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_any(PLAIN.replace(old, new))
    assert (caught.value.notice.place.line, caught.value.notice.place.column) == place


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("P,Q,R,Supply\n4,6,8,50\n5,3,7,40\n20,30,40,", "this row is read as the demands"),
        (PLAIN + "A cannot ship to Q.", "left out"),
        (PLAIN.replace("30 40", "30 35 90"), "the corner says 90"),
        (PLAIN.replace("20 30 40", "20 30 90"), "the total of the other side"),
        (PLAIN.replace("50", "1,050"), "1,050 is read as 1050"),
        ("  P Q Supply\nA 5 0 5\nB 1 3 4\nDemand 6 3", "as shipments do"),
        ("New York Reno Waco Supply\n" + PLAIN.partition("\n")[2], "does not split into 3 names"),
    ],
)
def test_a_doubt_is_a_warning(text, cause):
    assert [cause in warning.cause for warning in read_any(text).warnings] == [True]


@pytest.mark.parametrize(
    "text",
    [
        ",Chairs,Tables,Available\nWood,1,2,40\nLabour,3,1,30\nProfit,4,5,\nDemand,10,12,",
        "Product Wood Labour Profit Demand\nChair 1 3 4 10\nTable 2 1 5 12\nAvailable 40 30",
        "Product,Profit,Wood,Labour,Demand\nChair,4,1,3,10\nTable,5,2,1,12\nAvailable,,40,30,",
        "Machine  Chairs  Tables  Hours available\nSaw 2 3 100\nLathe 1 2 80\nDemand 20 15",
        "Food Iron Zinc Cost\nBread 1 2 3\nMilk 2 1 4\nRequirement 8 9",
        "- . " * 40 + "z  Profit  Supply\nA 1 2 3\nDemand 1 2",
        PLAIN + "min 4x + 6y\nx + y >= 20",
    ],
)
def test_other_tables_and_models_are_left_alone(text):
    assert detect_transportation(text, False) is Likeness.NONE


@pytest.mark.parametrize("seed", range(24))
def test_the_optimum_is_that_of_highs_on_the_unbalanced_table(seed):
    random = Random(seed)
    supplies = [random.randint(1, 30) for _ in range(random.randint(2, 3))]
    demands = [random.randint(1, 30) for _ in range(10 if seed == 0 else random.randint(2, 4))]
    costs = [[random.randint(0, 40) / 4 for _ in demands] for _ in supplies]
    costs[0][random.randrange(len(demands))] = "M"
    table = [["", *(f"T{j}" for j in range(len(demands))), "Supply"], ["Demand", *demands]]
    table[1:1] = [[f"F{i}", *row, supplies[i]] for i, row in enumerate(costs)]
    separator, sense = random.choice(["  ", ",", "\t", " | ", ";"]), random.choice(["min", "max"])
    text = "\n".join(separator.join(map(str, row)) for row in table)
    problem = read_any(text, options=ReadingOptions(sense=sense)).problem
    assert ("x2_10" in problem.names) == (seed == 0)
    highs = highspy.Highs()
    highs.silent()
    routes = [[highs.addVariable(0, 0 if cost == "M" else 99) for cost in row] for row in costs]
    for lines, own, other in ((routes, supplies, demands), (zip(*routes, strict=True), demands, supplies)):
        for line, amount in zip(lines, own, strict=True):
            highs.addConstr(sum(line) <= amount if sum(own) > sum(other) else sum(line) == amount)
    pairs = [pair for row, line in zip(costs, routes, strict=True) for pair in zip(row, line, strict=True)]
    (highs.minimize if sense == "min" else highs.maximize)(sum(cost * x for cost, x in pairs if cost != "M"))
    solution = solve(problem)
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        assert float(solution.objective) == pytest.approx(highs.getObjectiveValue())
    else:
        assert solution.status == "infeasible"


@pytest.mark.parametrize("separator", [" ", "  ", ",", "\t"])
@pytest.mark.parametrize(
    "table",
    [
        "Plant,P,Q,R,Production cost,Supply\nA,4,6,8,3,50\nB,5,3,7,2,40\nDemand,20,30,40",
        "Plant,P,Q,R,Production cost,Supply\nA,4,6,8,3,50\nB,5,3,7,2,40\nDemand,20,30,40,90",
        "Plant,P,Q,R,Capacity,Production cost\nA,4,6,8,50,3\nB,5,3,7,40,2\nDemand,20,30,40",
        "Plant,Production cost,P,Q,R,Supply\nA,3,4,6,8,50\nB,2,5,3,7,40\nDemand,,20,30,40",
    ],
)
def test_a_cost_for_each_source_is_refused_with_what_to_do(table, separator):
    with pytest.raises(InputError, match='the column "Production cost" is no destination') as raised:
        read_any(table.replace(",", separator))
    assert raised.value.notice.place.line == 1 and "every cost in its row" in raised.value.notice.hint


@pytest.mark.parametrize("title", ["Freight and production costs, and supply\n", "Unit production cost"])
def test_a_title_or_a_corner_may_speak_of_production_costs(title):
    assert read_any(title + PLAIN).problem.objective == COSTS


@pytest.mark.parametrize("start", ["northwest", "two-phase"])
def test_the_slack_of_an_added_row_is_not_named_like_a_cell(start):
    lesson = from_text(PLAIN, "costs.txt").under(start=start)
    kept = read_lesson(write_session(begin(lesson), as_script=False), "kept.toml")
    assert [each.first_state().form.next_name("s6") for each in (lesson, kept)] == ["s6", "s6"]
    out = solve_text(PLAIN, "--start", start, "--steps", "--what-if", "row x11 <= 10").out
    assert "s6" in out and "x24" not in out


def test_the_same_problem_as_text_keeps_its_slack_unless_its_table_is_filled():
    text, flags = command("convert", "-", "--to", "text", stdin=PLAIN).out, ("--steps", "--what-if", "row x11 <= 10")
    assert "x24" in solve_text(text, *flags).out
    assert "s6" in solve_text(text, "--start", "vogel", *flags).out
