from urllib.parse import quote

import pytest

from tableau_tui.errors import InputError
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.present.look import Look
from tableau_tui.session.links import Link, opening, writing
from tableau_tui.session.opening import begin
from tableau_tui.simplex.moves import Pivot
from tableau_tui.simplex.stepwise import completed

TEXT = "max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18\nx, y >= 0"
PROBLEM = f"problem={quote(TEXT)}"


def opened(fragment):
    return completed(opening(Link(fragment), Look()))


def test_a_lesson_on_its_script_has_a_short_link():
    session = begin(open_source("cycling"))
    session.step()
    session.step()
    assert completed(writing(session)) == "lesson=cycling&step=2"
    assert opened("lesson=cycling&step=2").following


def test_a_link_holds_the_moves_the_method_and_the_look():
    flags = {"rule": "bland", "view": "dictionary", "slacks": ("r", "s", "t")}
    session = begin(from_text(TEXT, "/private/homework.txt"), flags)
    session.play(Pivot("x", "t"))
    fragment = completed(writing(session))
    again = opened(fragment)
    assert again.state.point == {"x": 6, "y": 0}
    assert (again.strategy.rule, again.look.view) == ("bland", "dictionary")
    assert "homework" not in fragment


def test_the_step_may_be_past_the_moves_or_among_them():
    assert opened(f"{PROBLEM}&step=2").state.point == {"x": 2, "y": 6}
    assert opened(f"{PROBLEM}&slacks=r,s,t&moves=x/r,y/t&step=1").state.point == {"x": 4, "y": 0}


@pytest.mark.parametrize(
    ("fragment", "said"),
    [
        ("lesson=../README.md", "no lesson called"),
        ("view=tableau", "either a lesson or a problem"),
        ("lesson=cycling&file=a", "no key called file"),
        ("lesson=cycling&lesson=cycling", "twice"),
        ("lesson=cycling&step=-1", "not a whole number"),
        ("lesson=cycling&step=301", "300 steps"),
        ("lesson=cycling&rule=best", "no rule called best"),
        ("problem=%FF", "damaged"),
        pytest.param("problem=" + "x" * 32_000, "32,000 characters", id="long"),
        (f"{PROBLEM}&step=3", "step 3 of the link"),
        (f"{PROBLEM}&moves=x/nothing", "step 1 of the link"),
        (f"{PROBLEM}&moves=x", "step 1 of the link"),
        ("problem=" + quote("max x\nx <= 1e40"), "30 digits"),
        ("problem=" + quote("max x1 + ... + x200\nx1 <= 1"), "120 variables"),
    ],
)
def test_a_bad_link_is_refused(fragment, said):
    with pytest.raises(InputError, match=said):
        opened(fragment)
