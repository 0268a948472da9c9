"""Models, tables of costs and integer programs, each with a link to the step that was reached."""

from urllib.parse import quote

from tests.support.chromium import ENTER, TAB

MODEL = """\
set CROPS;
param gain{CROPS};
var x{CROPS} >= 0;
maximize z: sum{c in CROPS} gain[c] * x[c];
s.t. land: sum{c in CROPS} x[c] <= 9;
"""
DATA = "data;\nset CROPS := rye oats;\nparam gain := rye 7 oats 4;\n"
COSTS = ",P,Q,R,Supply\nA,4,6,8,50\nB,5,3,7,40\nDemand,20,30,40,\n"


def test_a_model_is_pasted_or_is_opened_before_its_data(visitor):
    visitor.open()
    visitor.sees("Your own homework")
    visitor.paste(MODEL + DATA.replace("7", "5"))
    visitor.sees("As understood", "land:")
    visitor.press(TAB, ENTER)
    visitor.sees("Tableau", "step 0")
    visitor.press(" ")
    visitor.sees("optimal", "z = 45")

    visitor.drop_file("farm.mod", MODEL)
    visitor.sees("This model needs its data")
    visitor.drop_file("farm.dat", DATA)
    visitor.sees("with the data in farm.dat", "step 0")
    visitor.press(" ")
    visitor.sees("optimal", "z = 63")
    visitor.open_copied_link()
    visitor.sees("step 1", "z = 63")


def test_a_dropped_table_of_costs_is_filled_and_solved(visitor):
    visitor.open()
    visitor.drop_file("costs.csv", COSTS)
    visitor.sees("Read as a transportation table", "step 0")
    visitor.press("f")
    visitor.sees("optimal", "z = 480")
    visitor.open_copied_link()
    visitor.sees("Transportation", "optimal", "z = 480")


def test_the_jump_and_the_integer_answer_need_nothing_installed(visitor):
    visitor.open("#problem=" + quote("max 5x + 8y\nx + y <= 6\n5x + 9y <= 45\nx, y integer"))
    visitor.sees("Tableau", "step 0")
    visitor.choose("jump opt")
    screen = visitor.sees("z = 165/4", "The integer maximum is z = 40")
    assert "install" not in screen and "highspy" not in screen
    visitor.open_copied_link()
    visitor.sees("step 1", "z = 165/4")
