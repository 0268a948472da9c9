"""Print as JSON the Python files of the site, by archive, and their licences. They come from this Python's packages."""

import json
import re
import tomllib
from importlib.metadata import Distribution, distribution
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCUMENT_READERS = {"openpyxl", "et-xmlfile", "pypdf"}
_LINES = Path(__file__).with_name("left_out.txt").read_text(encoding="utf-8").splitlines()
LEFT_OUT = [line for line in _LINES if line and not line.startswith("#")]
NOT_RUN = re.compile(r"(^|/)(tests|benchmarks|__pycache__)/|^textual/tree-sitter/|\.dist-info/|^\.\.|\.pyi$")


def needed(requirements: list[str], found: dict[str, Distribution]) -> dict[str, Distribution]:
    """Add these packages to `found`, with all that they need. A requirement with a condition is not for a browser."""
    for requirement in requirements:
        name = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if ";" not in requirement and name not in found:
            found[name] = distribution(name)
            needed(found[name].requires or [], found)
    return found


def is_shipped(path: str) -> bool:
    return not NOT_RUN.search(path) and not is_left_out(path)


def is_left_out(path: str) -> bool:
    module = path.replace("/", ".")
    return any(module.startswith(f"{name}.") for name in LEFT_OUT)


def files_under(folder: Path, shipped_as: str) -> dict[str, str]:
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file() and "__pycache__" not in path.parts)
    return {f"{shipped_as}/{path.relative_to(folder).as_posix()}": str(path) for path in paths}


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    app = files_under(ROOT / "tableau_tui", "tableau_tui") | files_under(
        ROOT / "lessons", "tableau_tui/bundled_lessons"
    )
    app = {path: source for path, source in app.items() if not is_left_out(path)}
    archives: dict[str, dict[str, str]] = {"app": app, "libraries": {}, "documents": {}}
    licences = {"tableau-tui": [str(ROOT / "LICENSE")]}
    for name, package in sorted(needed(project["dependencies"], {}).items()):
        files = {file.as_posix(): str(file.locate()) for file in sorted(package.files or [])}
        archive = archives["documents" if name in DOCUMENT_READERS else "libraries"]
        if not (shipped := {path: source for path, source in files.items() if is_shipped(path)}):
            continue
        archive.update(shipped)
        # Textual asks for its own version.
        archive.update({path: source for path, source in files.items() if re.match(r"textual-.*/METADATA$", path)})
        licences[f"{name} {package.version}"] = [
            source for path, source in files.items() if re.search(r"\.dist-info/.*(LICEN[CS]E|COPYING)", path)
        ]
    print(json.dumps({"archives": archives, "licences": licences, "leftOut": LEFT_OUT}))


if __name__ == "__main__":
    main()
