"""Remake the screenshots and the table of keys in docs/ from the app itself: `make screenshots`."""

import asyncio
import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import platformdirs

from tableau_tui.tui import keys
from tableau_tui.tui.app import TableauApp

DOCS = Path(__file__).parent
SHOTS = {
    "stepper": ("first-pivots", (140, 40), ["space", "A"]),
    "cube": ("klee-minty", (140, 40), ["space"] * 5),
    "practice": ("first-pivots", (80, 24), ["p", "up", "enter", "enter", "enter"]),
}


async def shoot(name: str, lesson: str, size: tuple[int, int], presses: list[str]) -> None:
    app = TableauApp()
    async with app.run_test(size=size) as pilot:
        app.sessions.open_lesson(lesson)
        await pilot.pause()
        await pilot.press(*presses)
        picture = app.export_screenshot(title="tableau-tui")
    # Without its web font the picture needs no network.
    (DOCS / "pictures" / f"{name}.svg").write_text(
        re.sub(r"@font-face \{.*?\}", "", picture, flags=re.DOTALL), encoding="utf-8"
    )


def key_table() -> str:
    return "| key | action |\n| --- | --- |\n" + "".join(f"| `{key.shown}` | {key.help} |\n" for key in keys.STEPPER)


def main() -> None:
    os.environ["COLORTERM"] = "truecolor"  # With fewer colours the region is stippled.
    for name, shot in SHOTS.items():
        # With settings and kept work of its own, so that it neither shows nor touches yours.
        with TemporaryDirectory() as home:
            platformdirs.user_config_path = platformdirs.user_state_path = lambda *_, home=home, **__: Path(home)
            asyncio.run(shoot(name, *shot))
    page = DOCS / "reference" / "app.md"
    text = re.sub(r"\| key \| action \|\n(\|.*\n)+", lambda _: key_table(), page.read_text(encoding="utf-8"), count=1)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
