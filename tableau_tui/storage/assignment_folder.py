"""The names in an assignment's folder, and whether a path means one. Every launch loads this, so it is light."""

import os.path
import re
from contextlib import suppress
from pathlib import Path

ASSIGNMENT_FILE = "assignment.toml"
RESULTS_FILE = "results.json"
OVERRIDES_FILE = "overrides.json"
PROBLEMS, SHEETS, KEYS = "problems", "sheets", "keys"
_OWN_TABLES = re.compile(rb"^\[+(?:rubric|difficulty|students)\]", re.MULTILINE)


def is_assignment(folder: str | Path) -> bool:
    """Whether a folder has an assignment's file, sound or not."""
    return os.path.isfile(Path(folder) / ASSIGNMENT_FILE)  # noqa: PTH113 (Path.is_file raises on some names)


def assignment_folder(path: Path) -> Path | None:
    """The folder of the assignment that a path names, by its folder or its file. A lesson may have that name too."""
    file = path / ASSIGNMENT_FILE if os.path.isdir(path) else path  # noqa: PTH112 (pathlib's can raise)
    with suppress(OSError, ValueError):
        if file.name == ASSIGNMENT_FILE and file.is_file() and _OWN_TABLES.search(file.read_bytes()):
            return file.parent
    return None
