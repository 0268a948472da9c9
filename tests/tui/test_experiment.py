import pytest

from tableau_tui.experiments import counting
from tableau_tui.experiments.design import EXPERIMENTS
from tests.support.command import command
from tests.tui.driver import using


@pytest.fixture(autouse=True)
def few_trials(monkeypatch):
    for experiment in EXPERIMENTS.values():
        monkeypatch.setitem(experiment.defaults, "trials", 2)


async def test_from_home_to_the_plot_and_the_csv(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with using() as user:
        assert "e" in {item.key for item in user.app.screen.menu_items()}
        await user.press("e", "enter")
        await user.until("D dantzig = lexicographic = perturbation")
        assert any("B bland" in line and "177" in line for line in user.lines)
        await user.press("g")
        assert "visiting every vertex" in user.screen
        await user.press("s")
        await user.until("visiting every vertex")
        await user.press("x", "enter")
        written = (tmp_path / "klee-minty.csv").read_text(encoding="utf-8")
        assert written.startswith("\ufeff")
        written = written[1:]
        assert written == command("experiment", "klee-minty", "--seed", 1, "--format", "csv").out
        await user.press("x", *"klee-minty.csv/a", "enter", "escape")
        assert "Lessons" in user.screen


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_both_sweeps_are_in_sight(size):
    async with using(size=size, ascii_only=True) as user:
        await user.press("e", "down", "enter")
        await user.until("Mean pivots against columns")
        assert "Mean pivots against rows" in user.screen and "S steepest-edge" in user.screen


async def test_keys_work_during_a_run_and_escape_stops_it(monkeypatch):
    steps = []

    def endless(history, plan):
        while True:
            steps.append(None)
            yield

    monkeypatch.setattr(counting, "solving", endless)
    monkeypatch.setattr("tests.support.pilot.LONGEST_SECONDS", 0.05)
    async with using() as user:
        await user.press("e", "down", "down", "enter")
        assert "Escape stops" in user.screen
        await user.press("question_mark")
        assert "Reading the plot" in user.screen
        await user.press("escape", "x", "g", "down", "escape")
        assert "Stopped" in user.screen
        made = len(steps)
        await user.press("escape")
        assert "Lessons" in user.screen and len(steps) == made > 0


async def test_m_adds_a_method_whose_steps_are_called_iterations(monkeypatch):
    monkeypatch.setitem(EXPERIMENTS["klee-minty"].defaults, "sizes", (2, 3))
    async with using() as user:
        await user.press("e", "enter", "m")
        await user.until("I interior-point (iterations)")
        await user.press("g")
        assert "then exact pivots" in user.screen
