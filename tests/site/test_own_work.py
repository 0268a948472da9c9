from urllib.parse import quote

from tableau_tui.lessons.catalog import catalog
from tests.support.chromium import DOWN, ENTER, ESCAPE, TAB
from tests.support.command import command

HOMEWORK = "maximize z = 3x1 + 5x2\nsubject to\n  x1 ≤ 4\n  2x2 <= 12\n  3x1 + 2x2 <= 18\n"
OTHER = "maximize z = 17x + 2y\nsubject to\n  x <= 3\n  y <= 7\n"
PAPER = """\
 1   0   1   0     0   4
 0   2   0   1     0   12
 3   2   0   0     1   18
-3  -5   0   0     0   0

 1   0   1   0     0   4
 0   1   0   1/2   0   6
 3   0   0   -1    1   7
-3   0   0   5/2   0   30
"""


def paste_and_pivot(visitor, problem, reached):
    visitor.sees("Your own homework")
    visitor.paste(problem)
    visitor.sees("As understood", "c2:")
    visitor.press(TAB, ENTER)
    visitor.sees("Tableau", "step 0")
    visitor.press(" ")
    visitor.sees("step 1", reached)


def downloaded(visitor, folder, suffix):
    (path,) = visitor.until(lambda: list((folder / "downloads").glob(f"*{suffix}")), f"a download of {suffix}")
    visitor.until(lambda: path.stat().st_size and not list(path.parent.glob("*.crdownload")), "the download to end")
    return path


def test_a_pasted_problem_is_solved_and_a_paper_on_it_is_marked(visitor):
    visitor.open()
    paste_and_pivot(visitor, HOMEWORK, "z = 30")
    visitor.press(" ")
    visitor.sees("optimal", "z = 36, x1 = 2, x2 = 6")
    visitor.press("c")
    visitor.sees("Where did I go wrong?")
    visitor.paste(PAPER)
    visitor.sees("5/2")
    visitor.press(TAB, ENTER)
    visitor.sees("Your work, marked: 2 mistakes", "7 → 6!", "Not finished.")


def test_a_chosen_file_is_opened_and_its_solution_is_downloaded(visitor, tmp_path):
    (tmp_path / "week 2.txt").write_text(HOMEWORK, encoding="utf-8")
    visitor.open()
    visitor.choose_file(tmp_path / "week 2.txt")
    visitor.sees("Tableau", "step 0")
    visitor.press("f")
    visitor.sees("optimal", "z = 36")
    visitor.press("w")
    visitor.sees("Save your work")
    visitor.press(ENTER)
    assert "z = 36" in command("replay", str(downloaded(visitor, tmp_path, ".toml"))).out

    visitor.press("x")
    visitor.click("latex fragment")
    visitor.sees("Export as latex fragment")
    visitor.press(ENTER)
    assert "z = 36" in downloaded(visitor, tmp_path, ".tex").read_text(encoding="utf-8")


def test_two_tabs_keep_each_others_work_and_progress_through_a_reload(visitor):
    first = visitor.tab()
    visitor.open()
    second = visitor.new_tab()
    visitor.open()
    for tab, lesson, problem, reached in [
        (first, "first-pivots", HOMEWORK, "z = 30"),
        (second, "ratio-test", OTHER, "z = 51"),
    ]:
        visitor.turn_to(tab)
        visitor.follow(f"lesson={lesson}")
        visitor.sees(catalog()[lesson].title, "step 0")
        visitor.press("f")
        if "space answer" in visitor.sees("optimal"):
            visitor.press("A")
        visitor.sees("enter next lesson")
        visitor.press(ESCAPE)
        paste_and_pivot(visitor, problem, reached)
        visitor.has_stored(lesson, reached)
    for tab in (first, second):
        visitor.turn_to(tab)
        visitor.open()
        if "Older work" in visitor.sees(f" 2 of {len(catalog())} done", "step 1, z = 51", "M menu"):
            visitor.press(DOWN, ENTER)
        visitor.sees("step 1, z = 30", "step 1, z = 51")
    visitor.press(ENTER)
    visitor.sees("Tableau", "step 1", "z = 51, x = 3, y = 0")


def test_a_reload_keeps_the_work_on_a_linked_problem(visitor):
    visitor.open(f"index.html#problem={quote(HOMEWORK)}")
    visitor.sees("Tableau", "step 0")
    visitor.press(" ")
    visitor.has_stored("step 1, z = 30")
    visitor.reload()
    visitor.sees("Tableau", "step 1", "z = 30, x1 = 0, x2 = 6")
