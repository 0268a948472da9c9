"""The package as it is now and as it was released, each to be run in a process of its own."""

import compileall
import os
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from zipfile import ZipFile

COMMIT = "fe1baf9"


@dataclass(frozen=True)
class Version:
    name: str
    root: Path
    """The folder that holds `tableau_tui`, `lessons` and `benchmarks`."""

    @property
    def environment(self) -> dict[str, str]:
        """The variables under which Python imports this version, whichever is installed or in the current folder."""
        return os.environ | {"PYTHONPATH": str(self.root), "PYTHONSAFEPATH": "1"}

    def python(self, *arguments: str) -> str:
        """What Python prints with these arguments, such as `"-c", code`."""
        command = [sys.executable, *arguments]
        return subprocess.run(command, env=self.environment, stdout=subprocess.PIPE, check=True, text=True).stdout

    def command(self, *arguments: str) -> str:
        """What `tableau-tui` prints with these arguments."""
        return self.python("-m", "tableau_tui", *arguments)

    def compile(self) -> None:
        """Write the bytecode, as installing does."""
        compileall.compile_dir(self.root / "tableau_tui", quiet=1)


CURRENT = Version("This checkout", Path(__file__).resolve().parent.parent)


@cache
def released(folder: Path) -> Version | None:
    """The release, unpacked in this folder and compiled. Where git cannot give it, this says so once."""
    version, archive = Version(f"Commit {COMMIT}", folder / COMMIT), folder / f"{COMMIT}.zip"
    try:
        command = ["git", "-C", str(CURRENT.root), "archive", "--output", str(archive.resolve()), COMMIT]
        subprocess.run(command, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        print(f"The rows beside commit {COMMIT} are left out. They need git, and a clone that has it.", file=sys.stderr)
        return None
    with ZipFile(archive) as files:
        files.extractall(version.root)
    version.compile()
    return version


def versions(folder: Path) -> list[Version]:
    """This checkout, and then the release if it is to be had."""
    return [version for version in (CURRENT, released(folder)) if version]
