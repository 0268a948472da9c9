"""A model and its data through the commands, the API, lessons, links and the app."""

import re
from pathlib import Path

import pytest
from textual import events

from tableau_tui import Stepper, load_problem, read_problem, solve
from tableau_tui.errors import InputError
from tableau_tui.lessons.sources import from_text, open_source
from tableau_tui.lessons.writer import problem_text
from tableau_tui.present.look import Look
from tableau_tui.render.registry import FORMATS
from tableau_tui.session.links import Link, opening, writing
from tableau_tui.session.opening import begin
from tableau_tui.session.recording import write_session
from tableau_tui.simplex.stepwise import completed
from tests.support.command import command
from tests.tui.driver import using

ROOT = Path(__file__).parents[3]
MODEL = """set R dimen 2; param gain{R};
var x{R} >= 0;
maximize z: sum{(i, j) in R} gain[i, j] * x[i, j];
s.t. top{(i, j) in R}: x[i, j] <= 2;
s.t. all: sum{(i, j) in R} x[i, j] <= 5;
solve;
end;
"""
DATA = "param: R: gain := a b 4  San-Diego 'New York' 3  1 0.5 2  'km/h' 'a,b' 1;\nend;\n"
NAMES = ("x[a,b]", "x[San-Diego,'New York']", "x[1,0.5]", "x['km/h','a,b']")
SOURCE = ("ship.mod", "--data", "ship.dat")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ship.mod").write_text(MODEL)
    Path("ship.dat").write_text(DATA)


def test_the_manuals_model_is_the_problem_of_the_diet_lesson():
    page = (ROOT / "docs" / "mathprog.md").read_text(encoding="utf-8")
    model, data = re.findall(r"<!-- file: diet\.\w+ -->\n```\n(.*?)```", page, re.S)
    ours, lesson = read_problem(model, data=data), open_source("diet")

    def numbers(problem):
        rows = [([*row.coefficients.values()], row.relation, row.rhs) for row in problem.rows]
        return problem.sense, [*problem.objective.values()], rows, [(v.lower, v.upper) for v in problem.variables]

    assert numbers(ours) == numbers(lesson.problem)
    assert ours.names == tuple(f"x[{name}]" for name in lesson.problem.names)
    assert [row.name for row in ours.rows] == [f"need[{row.name}]" for row in lesson.problem.rows]
    quoted = re.findall(r"(?:minimize|subject).*?;", lesson.main.steps[-1].answer)
    assert len(quoted) == 2 and all(line in model for line in quoted)


def test_names_with_subscripts_in_flags():
    report = command("solve", *SOURCE, "--pivots", f"{NAMES[3]}/s4,{NAMES[1]}/s2", "--steps", "--format", "json").json
    assert report["solution"] == dict(zip(NAMES, "2210", strict=True))
    assert report["not_read"] == [{"line": 6, "text": "solve;"}]
    assert f"{NAMES[3]} in, s4 out" in command("solve", *SOURCE, "--pivots", f"{NAMES[3]}/s4", "--steps").prose
    assert "after 0 pivots" in command("solve", *SOURCE, "--basis", ",".join([*NAMES[:3], "s3", "s4"])).prose


def test_names_with_subscripts_in_a_point():
    values = [f"{name}={value}" for name, value in zip(NAMES, "2210", strict=True)]
    assert command("point", *SOURCE, *values, "--format", "json").json["optimal"] is True


@pytest.mark.parametrize("format", FORMATS)
def test_every_export(format):
    ran = command("solve", *SOURCE, "--steps", "--format", format)
    assert ran.status == 0 and "Diego" in ran.out


@pytest.mark.parametrize("form", ["text", "lp", "mps", "inequality", "slack", "dual"])
def test_every_conversion_reads_back(form):
    command("convert", *SOURCE, "--to", form, "-o", f"written.{form}")
    problem = load_problem(f"written.{form}")
    assert solve(problem).objective == 16
    assert form != "text" or problem == load_problem("ship.mod", data="ship.dat")


def test_missing_and_misplaced_data():
    assert "ship.mod:1:5: the set R has no data" in (missing := command("solve", "ship.mod").err)
    assert "--data ship.dat" in missing
    assert "the data of a MathProg model" in command("solve", "ship.dat").err
    assert "only a MathProg model takes a data file" in command("solve", "diet", "--data", "ship.dat").err
    assert "no.dat: there is no such file" in command("solve", "ship.mod", "--data", "no.dat").err
    assert "overwrite" in command("convert", *SOURCE, "--to", "text", "-o", "ship.dat").err
    with pytest.raises(InputError, match=r"data='ship\.dat'"):
        load_problem("ship.mod")


def test_data_in_python():
    assert read_problem(MODEL, data=DATA).names == load_problem("ship.mod", data=Path("ship.dat")).names == NAMES
    assert solve(Path("ship.mod"), data="ship.dat").objective == 16
    assert Stepper(MODEL, data=DATA).finish().objective == 16


def test_saved_work_and_links_need_neither_file():
    session = begin(open_source("ship.mod", data=["ship.dat"]))
    session.step()
    session.step()
    saved, link = write_session(session, as_script=False), completed(writing(session))
    Path("ship.mod").unlink()
    Path("ship.dat").unlink()
    without_exact_copy = saved[: saved.index("# The program's exact copy")]
    reopened = [begin(from_text(text, "work.toml")) for text in (saved, without_exact_copy)]
    for other in (*reopened, completed(opening(Link(link), Look()))):
        assert other.state.problem == session.state.problem and other.state.point == session.state.point
        assert "sum{(i, j) in R}" in (text := problem_text(other.lesson)) and "San-Diego" in text


def test_a_lessons_problem_may_be_a_model_and_take_other_data():
    steps = '[[steps]]\nenter = "x[a,b]"\nleave = "s1"\nobjective = "8"\n'
    Path("lesson.toml").write_text(f'version = 2\ntitle = "Ships"\nproblem = """\n{MODEL}{DATA}"""\n{steps}')
    assert "x[a,b] in, s1 out" in command("replay", "lesson.toml").prose
    Path("other.dat").write_text("param: R: gain := p q 7;")
    assert command("solve", "lesson.toml", "--data", "other.dat", "--format", "json").json["objective"] == "14"


async def test_the_app_takes_the_data_beside_a_model_and_says_so():
    async with using(size=(140, 40)) as user:
        user.app.post_message(events.Paste(str(Path("ship.mod").absolute())))
        await user.until("x[a,b]")
        await user.press()
        assert "with the data in ship.dat" in user.why and "was found beside it" in user.why
        await user.press("space")
        assert "z = 8" in user.screen


async def test_a_page_is_given_the_model_and_then_its_data():
    async with using() as user:
        user.app.open_file("week.dat", DATA.encode())
        await user.until("the data of a MathProg model")
        user.app.open_file("week.mod", MODEL.encode())
        await user.until("Open the model's data file next.")
        user.app.open_file("week.dat", DATA.encode())
        await user.until("x[a,b]")
        await user.press()
        assert "with the data in week.dat" in user.why
