"""Work by the bounded-variable method is refused for its true reason, and work with limits as rows is marked."""

import pytest

from tableau_tui import check
from tableau_tui.errors import InputError
from tests.support.command import command

PROBLEM = "max 3x + 2y\nx - y <= 4\n2x + y <= 9\nx <= 3\ny <= 5"
REASON = "bounded-variable method cannot be marked"
FIRST = "basis x y s1 s2 rhs\n-z 3 2 0 0 0\ns1 1 -1 1 0 4\ns2 2 1 0 1 9\n"
FLIPPED = "basis x' y s1 s2 rhs\n-z -3 2 0 0 -9\ns1 -1 -1 1 0 1\ns2 -2 1 0 1 3\n"
AS_ROWS = """x y s1 s2 s3 s4 rhs
1 -1 1 0 0 0 4
2 1 0 1 0 0 9
1 0 0 0 1 0 3
0 1 0 0 0 1 5
-3 -2 0 0 0 0 0
"""


@pytest.mark.parametrize(
    "work", [FIRST, f"{FIRST}\n{FLIPPED}", f"{FIRST}upper 3 5\n\n{FLIPPED}upper 3 5\n", FIRST.replace("9", "8")]
)
def test_the_reason_is_given(work):
    with pytest.raises(InputError, match=REASON):
        check(PROBLEM, work)


def test_text_with_no_tableau_keeps_its_own_reason():
    with pytest.raises(InputError) as caught:
        check(PROBLEM, "I did not get to this one.")
    assert REASON not in str(caught.value)


def test_a_slip_in_the_row_of_a_limit_is_marked():
    assert check(PROBLEM, AS_ROWS.replace("1 5", "1 6")).mistakes[0].kind == "cell"


def test_the_lesson_marks_work_with_its_limits_as_rows(tmp_path):
    paper = tmp_path / "work.txt"
    paper.write_text(AS_ROWS)
    assert command("check", "upper-bounds", str(paper)).status == 1  # It is unfinished.
    paper.write_text(f"{FIRST}\n{FLIPPED}")
    refused = command("check", "upper-bounds", str(paper))
    assert (refused.status, REASON in " ".join(refused.err.split())) == (2, True)
