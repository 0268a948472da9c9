"""Problem text as students write their flow problems."""

import pytest

from tableau_tui.errors import InputError
from tableau_tui.formats.text.reader import read_text


@pytest.mark.parametrize(
    "text",
    [
        "max sa + 5 st\n- as + sa + st = 2",
        "max sa + 5st\nst\nst + sa - as = 2\nst, sa, as >= 0",
        "max sa + 5 st\nsubject to\nst + sa - as = 2",
        "max 5 st + sa st sa + st - as = 2",
        "max sa + 5 st\nst: sa + st = 2 + as",
    ],
)
def test_st_may_be_an_arc(text):
    problem = read_text(text).problem
    assert problem.objective == {"sa": 1, "st": 5}
    assert [(row.coefficients, row.rhs) for row in problem.rows] == [({"sa": 1, "st": 1, "as": -1}, 2)]


def test_st_is_refused_where_it_has_two_readings_and_in_version_1():
    assert read_text("max x + y st -x + y <= 4").problem.names == ("x", "y")
    assert read_text("max x + y\nsubject to\nx <= 3\nst - x + y <= 4").problem.names == ("x", "y")
    with pytest.raises(InputError, match="could also stand for subject to"):
        read_text("max sa + st\nst - sa <= 4")
    with pytest.raises(InputError):
        read_text("max sa\nsa + st = 2", version=1)


@pytest.mark.parametrize(
    ("limits", "warns"),
    [("ba <= 0\nsa <= 3", True), ("sa >= 0, ba <= 0", False), ("0 <= ba <= 0\nsa <= 3", False)],
)
def test_a_zero_among_capacities_is_said_to_be_a_sign(limits, warns):
    causes = [each.cause for each in read_text(f"max sa + ba\nsa + ba <= 4\n{limits}").warnings]
    assert ('"ba <= 0" is read as the sign of "ba", so it may be negative' in causes) == warns
