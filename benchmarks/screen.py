"""The app in a real terminal: medians of the time from a key, or the launch, to the bytes that answer it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import mkdtemp

from benchmarks.figures import Figure, beside_each
from benchmarks.problems import dense, klee_minty
from benchmarks.released import CURRENT, Version, versions
from benchmarks.terminal import Terminal

BARE = "A bare Textual app"
RIGHT, DOWN, HOME = "\x1b[C", "\x1b[B", "\x1b[H"
_PEAK = "Peak memory with that history"


def launch(folder: Path, runs: int) -> Iterator[Figure]:
    def seconds(start: Callable[[], Terminal], text: str) -> float:
        with start() as terminal:
            return terminal.shows(text)

    programs = {version.name: (partial(_app, version, folder), "Lessons") for version in versions(folder)}
    programs[BARE] = partial(_bare_app, folder), "Ready"
    rounds = [{name: seconds(*program) for name, program in programs.items()} for _ in range(4 * runs)]
    yield from beside_each("Launch to the first frame", _medians(rounds))


def cursor(folder: Path, runs: int) -> Iterator[Figure]:
    def stepped(version: Version, source: str, steps: int) -> Terminal:
        terminal = stack.enter_context(_app(version, folder, source))
        terminal.shows("Tableau")
        terminal.press(" " * steps).shows(f"step {steps}")
        terminal.rests(0.5)
        return terminal

    def keys(terminals: Mapping[str, Terminal]) -> dict[str, float]:
        presses = [RIGHT, DOWN] * 8 * runs
        return _medians([{name: each.press(key).repaints() for name, each in terminals.items()} for key in presses])

    with ExitStack() as stack:
        bare = stack.enter_context(_bare_app(folder))
        bare.shows("Ready")
        lessons = {version.name: stepped(version, "three-variables", 1) for version in versions(folder)}
        yield from beside_each("Cursor key to repaint, on a lesson", keys(lessons | {BARE: bare}))
    with ExitStack() as stack:
        large, small = (_written(folder / f"{n}.txt", dense(n).text()) for n in (100, 30))
        tables = {version.name: stepped(version, large, 5) for version in versions(folder)}
        tables["The same at 30x60"] = stepped(CURRENT, small, 5)
        yield from beside_each("Cursor key to repaint at 100x200", keys(tables))


def long_run(folder: Path, runs: int) -> Iterator[Figure]:
    def switch(terminal: Terminal) -> float:
        """The key for decimals leaves a run running."""
        seconds = terminal.press("d").shows("is rounded")
        terminal.press("d").rests(0.1)
        return seconds

    def measures(version: Version) -> dict[str, float]:
        with _app(version, folder, endless) as terminal:
            terminal.shows("Tableau")
            terminal.press(" " * 20).shows("step 20")
            terminal.rests(0.5)
            idle = median(switch(terminal) for _ in range(5))
            terminal.press("f").shows("Running")
            return {"idle": idle, "running": median(switch(terminal) for _ in range(7))}

    endless = _written(folder / "cube30.txt", klee_minty(30).text())
    times = _in_turn(measures, folder, runs)
    idle = {"The same when idle": times["idle"][CURRENT.name]}
    yield from beside_each("Key to repaint during a long run", times["running"] | idle)


def long_history(folder: Path, runs: int, dimension: int = 16) -> Iterator[Figure]:
    def measures(version: Version) -> dict[str, float]:
        saved, found = Path(mkdtemp(dir=folder)) / "saved.toml", {}
        with _app(version, folder, cube) as terminal:
            terminal.shows("Tableau")
            work = f"Klee–Minty {dimension} in the app: all {2**dimension - 1:,} pivots"
            found[work] = terminal.press("f").shows("optimal")
            terminal.rests(2)
            found["Then an undo"] = median(terminal.press("u").repaints() for _ in range(20))
            found["The list of all steps"] = terminal.press("t").shows("Every step")
            found["A jump to step 15"] = terminal.press(f"{HOME}{DOWN * 15}\r").shows("step 15")
            terminal.press("w").shows("Save your work")
            terminal.press(str(saved)).rests(0.4)
            found["Saving"] = terminal.press("\r").shows("Saved to")
            peak = terminal.peak_megabytes()
        with _app(version, folder, str(saved)) as terminal:
            return found | {"Reopening, with the launch": terminal.shows("step 15"), _PEAK: peak}

    cube = _written(folder / "cube.txt", klee_minty(dimension).text())
    for work, measured in _in_turn(measures, folder, runs).items():
        yield from beside_each(work, measured, "MB" if work == _PEAK else "s")


def _app(version: Version, folder: Path, *arguments: str) -> Terminal:
    """The app of a new user, who has no settings and no kept work."""
    return Terminal(version, Path(mkdtemp(dir=folder)), "tableau_tui", *arguments)


def _bare_app(folder: Path) -> Terminal:
    return Terminal(CURRENT, folder, "benchmarks.bare_app")


def _written(path: Path, text: str) -> str:
    path.write_text(text)
    return str(path)


def _medians(rounds: list[dict[str, float]]) -> dict[str, float]:
    return {name: median(each[name] for each in rounds) for name in rounds[0]}


def _in_turn(measures: Callable[[Version], dict[str, float]], folder: Path, runs: int) -> dict[str, dict[str, float]]:
    """The median of each measure for each version. The versions take turns, so that noise falls on both."""
    rounds = [{version.name: measures(version) for version in versions(folder)} for _ in range(runs)]
    return {
        work: _medians([{name: found[work] for name, found in each.items()} for each in rounds])
        for work in rounds[0][CURRENT.name]
    }
