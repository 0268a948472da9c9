import pytest

from tableau_tui.lessons.catalog import catalog
from tableau_tui.lessons.sources import open_lesson


def test_every_lesson_runs_to_its_end_with_the_host_gone(visitor, host):
    """With no host, a lesson also fails if it needs a file that the first visit did not keep."""
    visitor.open()
    visitor.reaches("ready", "offline")
    host.stop()
    visitor.browser.devtools("Network.clearBrowserCache")
    visitor.open("index.html")
    visitor.sees(f" 0 of {len(catalog())} done")
    loaded = visitor.browser.value("performance.timeOrigin")
    for name, entry in catalog().items():
        script = open_lesson(name).main
        last = script.last
        visitor.follow(f"lesson={name}")
        visitor.sees(entry.title, "step 0")
        for step in range(1, last + 1):
            if script.steps[step - 1].question:
                visitor.press("A")
            visitor.press(" ")
            visitor.sees(f"step {step} of {last}")
        if script.steps[-1].question:
            visitor.press("A")
        visitor.has_stored(f'"{name}"')
    assert visitor.browser.value("performance.timeOrigin") == loaded
    visitor.open()
    visitor.sees(f" {len(catalog())} of {len(catalog())} done")


@pytest.mark.parametrize("pointer", ["mouse", "touch"])
def test_a_lesson_is_finished_with_no_keyboard(visitor, pointer):
    if pointer == "touch":
        visitor.browser.emulate("setDeviceMetricsOverride", width=820, height=1180, deviceScaleFactor=1, mobile=True)
        visitor.browser.emulate("setTouchEmulationEnabled", enabled=True)
    visitor.open()
    visitor.click("enter open", pointer)
    script = open_lesson("graphical-method").main
    last = script.last
    for step in range(last):
        visitor.sees("The graphical method", f"step {step} of {last}")
        if script.steps[step].question:
            visitor.click("space answer", pointer)
            visitor.sees("space next")
        visitor.click("space next", pointer)
    visitor.sees(f"step {last} of {last}")
    visitor.click("enter next lesson", pointer)
    visitor.sees("Building a tableau", "step 0")
