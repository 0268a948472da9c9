"""Starting is quick only while these modules are imported when they are needed, and no sooner."""

import subprocess
import sys
from importlib.util import find_spec

import pytest

SOLVE = "from tableau_tui.cli.main import run; assert run(['solve', 'first-pivots']) == 0"
NOT_FOR_A_SOLVE = """
textual highspy lark .analysis.optimal_set .fast .formats.given_tableau .formats.grids .formats.mathprog
.formats.matrices .formats.registry .formats.solver_files .interior .marking .networks .present.geometry
.present.pictures .render.html .render.latex .reports .session
"""
FIRST_FRAME = """
import asyncio, tableau_tui.cli.main, tableau_tui.cli.terminal
from tableau_tui.tui.app import TableauApp
from tableau_tui.tui.host import Host

class Idle(Host):
    def load(self):
        yield None

async def launch():
    async with TableauApp(host=Idle()).run_test() as pilot:
        await pilot.pause()

asyncio.run(launch())
"""
NOT_FOR_THE_FIRST_FRAME = """
sympy textual.widgets._text_area .analysis .formats.text .lessons.reader .lp.problem .present.views .session .simplex
.tui.dialogs .tui.open_sessions .tui.stepper
"""


@pytest.mark.parametrize(
    ("code", "unwanted"), [(SOLVE, NOT_FOR_A_SOLVE), (FIRST_FRAME, NOT_FOR_THE_FIRST_FRAME)], ids=["solve", "launch"]
)
def test_a_start_imports_only_what_it_needs(code, unwanted):
    names = {"tableau_tui" * name.startswith(".") + name for name in unwanted.split()}
    assert all(find_spec(name) for name in names if "." in name)
    command = [sys.executable, "-c", f"{code}\nimport sys; print(*sys.modules)"]
    imported = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout.splitlines()[-1]
    assert "tableau_tui.cli.main" in imported
    assert not names & set(imported.split())
