import subprocess
import sys
from importlib.metadata import version

import pytest

from tableau_tui.cli.main import main
from tests.support.command import command, solve_text
from tests.support.examples import LECTURES, POLYGON, klee_minty


def assert_refused(ran, *phrases):
    assert (ran.status, ran.out) == (2, "")
    for phrase in phrases:
        assert phrase in ran.err


def test_version():
    ran = command("--version")
    assert (ran.status, ran.out) == (0, f"tableau-tui {version('tableau-tui')}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), (b"", "empty"), (b"\x89PNG\x00\x01", "binary"), (b"max x\nx * y <= 1", "problem.txt:2:")],
)
def test_a_file_that_cannot_be_used(tmp_path, content, cause):
    path = tmp_path / "problem.txt"
    if content is not None:
        path.write_bytes(content)
    assert_refused(command("solve", path), str(path), cause)


@pytest.mark.parametrize("name", ["solve", "replay"])
def test_the_input_is_not_overwritten(tmp_path, name):
    (path := tmp_path / "problem.txt").write_text(POLYGON)
    assert_refused(command(name, path, "-o", path), "overwrite")
    assert path.read_text() == POLYGON


def test_an_output_file_that_cannot_be_written(tmp_path):
    assert_refused(solve_text(POLYGON, "-o", tmp_path / "missing" / "out.txt"), "cannot be written")


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("solve frist-pivots", "Did you mean first-pivots?"),
        ("replay frist-pivots", "Did you mean first-pivots?"),
        ("slove first-pivots", "Did you mean solve?"),
        ("--rule bland solve first-pivots", "Put solve first"),
        ("solve", "SOURCE"),
        ("solve - --rule blnad", "Did you mean bland?"),
        ("solve - --start auxilary", "Did you mean auxiliary?"),
        ("solve - --max-pivots -1", "--max-pivots"),
        ("solve - --pivots x1", "ENTERING/LEAVING"),
        ("solve - --pivots X1/x4", "Did you mean x1?"),
        ("solve - --pivots x1/x4,x1/x3", "pivot 2, x1/x3: x1 is basic already"),
        ("solve - --basis x1,x9", "x9, which is no column"),
        ("solve - --basis x1,x1", "x1 twice"),
        ("solve - --basis x1", "names 1 variable, but the tableau has 2 rows"),
        ("solve - --basis x1,x2,x3", "names 3 variables"),
        ("solve - --basis x1,x4", "infeasible: it gives x1 = -2"),
        ("", "needs a terminal"),
        ("first-pivots", "needs a terminal"),
    ],
)
def test_a_bad_command_line(line, phrase):
    assert_refused(command(*line.split(), stdin=POLYGON), phrase)


def test_a_singular_basis():
    assert_refused(solve_text(LECTURES["auxiliary-feasible"]["problem"], "--basis", "x1,x2"), "singular", "x2")


def test_a_basis_for_equations_that_contradict_each_other():
    assert_refused(solve_text("max x\nx + y = 1\nx + y = 2", "--basis", "x"), "contradict")


def test_a_closed_pipe_ends_quietly(tmp_path):
    (path := tmp_path / "cube.txt").write_text(klee_minty(8))
    line = [sys.executable, "-m", "tableau_tui", "solve", str(path), "--steps"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().strip() == b"Problem"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 1


def test_a_closed_standard_output_is_no_fault(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["tableau-tui", "solve", "first-pivots"])
    monkeypatch.setattr(sys, "stdout", None)
    with pytest.raises(SystemExit) as ending:
        main()
    sys.stdout.close()
    assert ending.value.code == 0


def test_solve_does_not_load_textual_or_lark():
    script = (
        "import sys; from tableau_tui.cli.main import run;"
        "print(run(['solve', 'first-pivots', '--steps']), 'textual' in sys.modules or 'lark' in sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert ran.stdout.splitlines()[-1] == b"0 False"
