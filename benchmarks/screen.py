"""The app in a real terminal: medians of the time from a key, or the launch, to the bytes that answer it."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.figures import Figure
from benchmarks.problems import dense, klee_minty
from benchmarks.terminal import Terminal

APP, BARE = "tableau_tui", "benchmarks.bare_app"
RIGHT, DOWN, HOME = "\x1b[C", "\x1b[B", "\x1b[H"


def figures(folder: Path, runs: int) -> Iterator[Figure]:
    def source(name: str, text: str) -> str:
        (folder / name).write_text(text)
        return str(folder / name)

    def launch(text: str, *arguments: str) -> float:
        with Terminal(folder / "launch", *arguments) as terminal:
            return terminal.shows(text)

    def cursor(text: str, *arguments: str, first: str = "") -> float:
        with Terminal(folder, *arguments) as terminal:
            terminal.shows(text)
            terminal.press(first).rests(1)
            return median(terminal.press(key).repaints() for key in [RIGHT, DOWN] * 10 * runs)

    launches = [(launch("Lessons", APP), launch("Ready", BARE)) for _ in range(4 * runs)]
    mine, bare = map(median, zip(*launches, strict=True))
    yield Figure("Launch to the first frame", mine, "A bare Textual app", bare)
    lesson = cursor("Tableau", APP, "three-variables", first=" ")
    yield Figure("Cursor key to repaint, on a lesson", lesson, "A bare Textual app", cursor("Ready", BARE))
    large, small = (cursor("Tableau", APP, source(f"{n}.txt", dense(n).text()), first=" " * 5) for n in (100, 30))
    yield Figure("Cursor key to repaint at 100x200", large, "The same at 30x60", small)
    yield _during_a_run(folder, source("cube30.txt", klee_minty(30).text()), runs)
    yield from _long_history(folder, source("cube16.txt", klee_minty(16).text()))


def _during_a_run(folder: Path, endless: str, runs: int) -> Figure:
    def switch(terminal: Terminal) -> float:
        """The key for decimals leaves a run running."""
        seconds = terminal.press("d").shows("is rounded")
        terminal.press("d").rests(0.1)
        return seconds

    with Terminal(folder, APP, endless) as terminal:
        terminal.shows("Tableau")
        terminal.press(" " * 20).rests(1)
        idle = median(switch(terminal) for _ in range(5 * runs))
        terminal.press("f").shows("Running")
        running = median(switch(terminal) for _ in range(5 * runs))
    return Figure("Key to repaint during a long run", running, "The same when idle", idle)


def _long_history(folder: Path, cube: str) -> Iterator[Figure]:
    saved = folder / "saved.toml"
    with Terminal(folder, APP, cube) as terminal:
        terminal.shows("Tableau")
        yield Figure("Klee–Minty 16 in the app: all 65,535 pivots", terminal.press("f").shows("optimal"))
        terminal.rests(2)
        yield Figure("Then an undo", median(terminal.press("u").repaints() for _ in range(40)))
        yield Figure("The list of all steps", terminal.press("t").shows("Every step"))
        yield Figure("A jump to step 15", terminal.press(f"{HOME}{DOWN * 15}\r").shows("step 15"))
        terminal.press("w").shows("Save your work")
        terminal.press(str(saved)).rests(0.4)
        yield Figure("Saving", terminal.press("\r").shows("Saved to"))
        peak = terminal.peak_megabytes()
    with Terminal(folder, APP, str(saved)) as terminal:
        yield Figure("Reopening, with the launch", terminal.shows("step 15"))
    yield Figure("Peak memory with that history", peak, unit="MB")
