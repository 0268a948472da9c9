"""Run every lesson and every command in Pyodide, on just the files that the site ships."""

import contextlib
import importlib
import io
import pkgutil
import sys
from pathlib import Path

MODEL = "var x{1..2} >= 0; maximize z: x[1]; s.t. c: sum{j in 1..2} x[j] <= 4;"
OTHER_COMMANDS = [
    "lessons --verify",
    "solve diet --steps --sensitivity --all-optima --forms --format latex",
    "solve first-pivots --steps --picture --format html",
    "solve first-pivots --steps --view revised --format markdown",
    "solve big-m --steps --view dictionary --decimals",
    "solve big-m --format json",
    "solve model.mod",
    "solve diet --method fast",
    "solve branch-and-bound --method fast",
    "solve max-flow --steps --format slides",
    "bases first-pivots",
    "compare cycling",
    "convert diet --to dual -o dual.txt",
    "check diet dual.txt --as dual",
    "convert diet --to mps -o diet.mps",
    "check diet diet.mps --as model",
    "solve two-phase --steps -o work.txt",
    "check two-phase work.txt",
    "point first-pivots 0,0",
    "generate",
    "generate --question unknowns",
    "generate --question find-the-error",
    "experiment klee-minty --sizes 2..4",
]


class _Watcher:
    """Notes each module that was wanted and left out, even where the importer hides the failure."""

    def __init__(self, left_out: list[str]) -> None:
        self.left_out, self.wanted = set(left_out), set[str]()

    def find_spec(self, name: str, *_: object) -> None:
        self.wanted |= {name} & self.left_out


def faults(left_out: list[str]) -> str:
    """What went wrong, or nothing."""
    sys.meta_path.append(watcher := _Watcher(left_out))
    import tableau_tui
    from tableau_tui.cli.main import COMMANDS, run
    from tableau_tui.lessons.catalog import catalog

    for module in pkgutil.walk_packages(tableau_tui.__path__, "tableau_tui."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    Path("model.mod").write_text(MODEL, encoding="utf-8")
    lines = [*(f"replay {name}" for name in catalog()), *OTHER_COMMANDS]
    found = [f"No line here runs {name}." for name in COMMANDS.keys() - {line.split()[0] for line in lines}]
    for line in lines:
        with contextlib.redirect_stdout(io.StringIO()) as said, contextlib.redirect_stderr(said):
            status = run(line.split())
        if status != (line == "replay cycling"):  # That lesson ends with no answer.
            found.append(f"tableau-tui {line} ended with status {status}: {said.getvalue()[-300:]}")
    return "\n".join(found + [f"{name} is needed, so take it out of left_out.txt." for name in sorted(watcher.wanted)])
