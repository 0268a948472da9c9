"""The bundled lessons. Listing them needs no mathematics, so the home screen can paint before SymPy is loaded."""

import json
import os.path
import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

CHAPTERS = {
    100: "Before any pivot",
    200: "The simplex method",
    300: "Finding a start",
    400: "Degeneracy and running time",
    500: "Duality and sensitivity",
    600: "Integer programs",
    700: "Models and networks",
    800: "Exam questions",
    900: "Other methods",
}
"""Each chapter by the least `order` of a lesson in it."""
_HEAD_LINE = re.compile(r"^(order|title|summary) = (.+)", re.MULTILINE)


@dataclass(frozen=True)
class CatalogEntry:
    name: str
    title: str
    summary: str
    path: Path
    chapter: str


def lesson_folder() -> Path:
    """Inside an installed package, or beside the package in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "bundled_lessons"
    return installed if installed.is_dir() else package.parent / "lessons"


@cache
def catalog() -> dict[str, CatalogEntry]:
    """By name, in teaching order."""
    tables = {path: _head(path) for path in lesson_folder().glob("*.toml")}
    paths = sorted(tables, key=lambda path: (tables[path].get("order", 0), path.stem))
    return {path.stem: _entry(path, tables[path]) for path in paths}


@cache
def chapters() -> dict[str, list[CatalogEntry]]:
    """The lessons of each chapter that has any, in teaching order."""
    found: dict[str, list[CatalogEntry]] = {}
    for entry in catalog().values():
        found.setdefault(entry.chapter, []).append(entry)
    return found


def bundled(source: str) -> CatalogEntry | None:
    """The bundled lesson that a source names, by its name or its path. A file wins over a lesson of the same name."""
    entry = catalog().get(Path(source).stem)
    by_name = source in catalog() and not os.path.isfile(source)  # noqa: PTH113 (pathlib's can raise)
    return entry if entry and (by_name or os.path.realpath(source) == os.path.realpath(entry.path)) else None


def lesson_after(entry: CatalogEntry) -> CatalogEntry | None:
    entries = list(catalog().values())
    return next(iter(entries[entries.index(entry) + 1 :]), None)


def next_to_do(done: Sequence[str]) -> CatalogEntry | None:
    """The first lesson that is not done, counting on from the one that was done last."""
    names = list(catalog())
    after = next((names.index(name) + 1 for name in reversed(done) if name in names), 0)
    return next((catalog()[name] for name in names[after:] + names[:after] if name not in done), None)


def _entry(path: Path, head: dict[str, Any]) -> CatalogEntry:
    first = max((order for order in CHAPTERS if order <= head.get("order", 0)), default=min(CHAPTERS))
    return CatalogEntry(path.stem, head["title"], head.get("summary", ""), path, CHAPTERS[first])


@cache
def problem_as_written(entry: CatalogEntry) -> str:
    return str(tomllib.loads(entry.path.read_text(encoding="utf-8")).get("problem", ""))


def _head(path: Path) -> dict[str, Any]:
    """A bundled lesson's order, title and summary, which stand above its problem.

    A number or a string on one line is the same in JSON, which is read many times faster than TOML.
    """
    head = path.read_text(encoding="utf-8").partition("\nproblem =")[0]
    try:
        return {key: json.loads(value) for key, value in _HEAD_LINE.findall(head)}
    except ValueError:
        return tomllib.loads(head)
