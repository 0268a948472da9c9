"""The built site in headless Chromium. The page's own clock takes the times, so the driver adds nothing to them."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.figures import Figure
from benchmarks.problems import dense
from tests.site.file_host import FileHost
from tests.site.visitor import Visitor, visiting

_HELPERS = """
const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const screen = () => window.screenText?.() ?? "";
const until = async (condition) => { while (!condition()) await pause(1); };
const press = (key, keyCode) => {
  for (const type of ["keydown", "keypress", "keyup"]) {
    const charCode = type === "keypress" && key.length === 1 ? key.charCodeAt(0) : 0;
    const event = new KeyboardEvent(type, { key, keyCode, charCode, bubbles: true, cancelable: true });
    if (!document.querySelector(".xterm-helper-textarea").dispatchEvent(event)) break;
  }
};
const answer = async (key, keyCode, shown) => {
  const before = screen(), start = performance.now();
  press(key, keyCode);
  await until(() => (shown ? shown() : screen() !== before));
  return (performance.now() - start) / 1000;
};
"""
_FIRST_PIVOT = """
await until(() => document.body.dataset.state === "ready" && screen().includes("step 0 of"));
await answer(" ", 32, () => screen().includes("step 1 of"));
const seconds = performance.now() / 1000;
await answer("u", 85, () => screen().includes("step 0 of"));
await pause(1000);
return seconds;
"""
_KEYS = """
const times = [];
for (let round = 0; round < arguments[1]; round++) {
  for (const [key, keyCode] of arguments[0]) {
    await pause(100);
    times.push(await answer(key, keyCode));
  }
}
return times;
"""
_DURING_A_COMPARISON = """
const done = () => screen().includes("Every rule, from the start"), times = [];
times.push(await answer("C", 67));
while (!done()) {
  await pause(30);
  const before = screen().includes("is rounded");
  times.push(await answer("d", 68, () => done() || screen().includes("is rounded") !== before));
}
return times;
"""


def figures(folder: Path, site: Path, runs: int) -> Iterator[Figure]:
    with FileHost(site) as host, visiting(host, _program, folder) as visitor:
        visitor.open()
        visitor.reaches("ready", "offline")
        yield Figure("The site's download, compressed", host.megabytes_sent(), unit="MB")
        starts = [_first_pivot(visitor) for _ in range(runs)]
        yield Figure("In a browser: a warm start to the first pivot", median(starts))
        for work, keys in [
            ("a pivot or an undo", [(" ", 32), ("u", 85)]),
            ("cursor key to repaint", [("ArrowRight", 39), ("ArrowDown", 40)]),
        ]:
            yield Figure(f"In a browser: {work}", median(_times(visitor, _KEYS, keys, 5 * runs)))
        (folder / "dense.txt").write_text(dense(40).text())
        visitor.choose_file(folder / "dense.txt")
        visitor.sees("Tableau", "step 0")
        visitor.press(*" " * 5)
        visitor.sees("step 5")
        waits = _times(visitor, _DURING_A_COMPARISON)
        yield Figure(f"In a browser: the longest wait of {len(waits)} keys, comparing rules at 40x40", max(waits))


def _first_pivot(visitor: Visitor) -> float:
    visitor.browser.open("about:blank")  # Going to the address that is open already would load nothing.
    visitor.browser.open(f"{visitor.host.address}index.html#lesson=three-variables")
    return visitor.browser.awaited(_HELPERS + _FIRST_PIVOT)


def _times(visitor: Visitor, script: str, *arguments: object) -> list[float]:
    return visitor.browser.awaited(_HELPERS + script, *arguments)


def _program(name: str) -> str:
    if not (found := shutil.which(name)):
        raise SystemExit(f"The browser's figures need {name}, which is not installed.")
    return found
