"""A visitor to the site, who acts with real keys, clicks and the clipboard, and waits for what the screen shows."""

import time
from contextlib import contextmanager

from tests.support.chromium import CONTROL, ENTER, started

PATIENCE_SECONDS = 120
_FLAGS = ("--window-size=1366,768", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
_STORED = """
const result = (request) => new Promise((done, fail) => {
  request.onsuccess = () => done(request.result);
  request.onerror = () => fail(request.error);
});
let text = "";
for (const { name } of await indexedDB.databases()) {
  const base = await result(indexedDB.open(name));
  for (const store of base.objectStoreNames) {
    const files = await result(base.transaction(store).objectStore(store).getAll());
    text += files.map((bytes) => new TextDecoder().decode(bytes)).join();
  }
  base.close();
}
return text;
"""
_DROP = """
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[1]], arguments[0]));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
"""


class Visitor:
    def __init__(self, browser, host):
        self.browser, self.host = browser, host

    def screen(self):
        return self.browser.value("window.screenText?.() ?? ''")

    def state(self, name="state"):
        return self.browser.value(f"document.body?.dataset.{name}")

    def until(self, condition, what):
        """Wait for a condition to give something true, and return that."""
        end = time.monotonic() + PATIENCE_SECONDS
        while not (found := condition()):
            if (state := self.state()) == "failed" or time.monotonic() > end:
                shown = self.screen() if state == "ready" else self.browser.value("document.body.innerText")
                raise AssertionError(f"Waited in vain for {what}. The page is {state}, and shows:\n{shown}")
            time.sleep(0.02)
        return found

    def sees(self, *texts):
        """Wait until the screen shows all of these, and return it."""

        def showing():
            screen = self.screen().replace("\xa0", " ")
            return all(text in screen for text in texts) and screen

        return self.until(showing, texts)

    def reaches(self, state, name="state"):
        self.until(lambda: self.state(name) == state, f"{name} to be {state}")

    def open(self, link=""):
        self.browser.open(self.host.address + link)
        self.reaches("ready")

    def reload(self):
        self.browser.ask("/refresh")
        self.reaches("ready")

    def follow(self, fragment):
        """Go to another link of the site, which does not load the page again."""
        self.browser.awaited("location.hash = arguments[0]", fragment)

    def press(self, *keys):
        self.browser.press(*keys)

    def paste(self, text):
        self.browser.awaited("await navigator.clipboard.writeText(arguments[0])", text)
        strokes = [("keyDown", CONTROL), ("keyDown", "v"), ("keyUp", "v"), ("keyUp", CONTROL)]
        self._act("key", "keys", [{"type": kind, "value": key} for kind, key in strokes])

    def clipboard(self):
        return self.browser.awaited("return navigator.clipboard.readText()")

    def click(self, text, pointer="mouse"):
        """Click, or touch, the middle of the lowest place where the screen shows this text."""
        lines = self.sees(text).split("\n")
        row = max(at for at, line in enumerate(lines) if text in line)
        box = self.browser.value("document.querySelector('.xterm-screen').getBoundingClientRect().toJSON()")
        x = box["x"] + box["width"] * (lines[row].index(text) + len(text) / 2) / max(map(len, lines))
        y = box["y"] + box["height"] * (row + 0.5) / len(lines)
        moves = [{"type": "pointerMove", "x": round(x), "y": round(y)}]
        moves += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", pointer, moves, parameters={"pointerType": pointer})

    def choose_file(self, path):
        (element,) = self.browser.ask("/element", using="css selector", value="#file").values()
        self.browser.ask(f"/element/{element}/value", text=str(path))

    def drop_file(self, name, text):
        self.browser.awaited(_DROP, name, text)

    def choose(self, words):
        """Choose the entry of the menu that these words find."""
        self.press("M")
        self.sees("Menu")
        self.press(*words, ENTER)

    def open_copied_link(self):
        """Copy a link to the step, and open it in a new tab."""
        self.browser.awaited("await navigator.clipboard.writeText('')")
        self.press("K")
        link = self.until(self.clipboard, "a link")
        self.new_tab()
        self.open(link.removeprefix(self.host.address))

    def has_stored(self, *texts):
        """Wait until the browser's storage holds all of these, since work is written a moment after it is done."""
        self.until(lambda: all(text in self.browser.awaited(_STORED) for text in texts), f"{texts} to be stored")

    def tab(self):
        return self.browser.ask("/window", "GET")

    def new_tab(self):
        self.turn_to(self.browser.ask("/window/new", type="tab")["handle"])
        return self.tab()

    def turn_to(self, tab):
        self.browser.ask("/window", handle=tab)

    def _act(self, kind, name, actions, **more):
        self.browser.ask("/actions", actions=[{"type": kind, "id": name, "actions": actions, **more}])


@contextmanager
def visiting(host, program, folder, *flags):
    """A first visitor, whose downloads go to `downloads` in the folder. The browser can reach no other machine."""
    with started(program, folder / "profile", *_FLAGS, *flags) as browser:
        browser.ask("/timeouts", script=PATIENCE_SECONDS * 1000)
        browser.devtools("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder / "downloads"))
        clipboard = ["clipboardReadWrite", "clipboardSanitizedWrite"]
        browser.devtools("Browser.grantPermissions", origin=host.origin, permissions=clipboard)
        yield Visitor(browser, host)
