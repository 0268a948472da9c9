"""Run the app as a page declares, and read its screen."""

import asyncio
import io
import os
import shlex
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from rich.segment import Segment
from textual import events
from textual.pilot import Pilot

from tableau_tui.cli.main import COMMANDS, run
from tableau_tui.tui.app import TableauApp

from .pages import DOCS, DeclaredPicture, code_blocks, save, save_files

Frame = list[list[Segment]]


def frames_of(picture: DeclaredPicture, page: Path) -> list[Frame]:
    """The screen after the last key. A recording has the screen before the first key, and after each."""
    # With settings and kept work of its own, so that it neither shows nor touches yours.
    with (
        TemporaryDirectory() as home,
        chdir(home),
        patch.dict(os.environ, HOME=home, COLORTERM="truecolor", TEXTUAL_ANIMATIONS="none"),
        patch("platformdirs.user_config_path", lambda *_, **__: Path(home, ".config")),
        patch("platformdirs.user_state_path", lambda *_, **__: Path(home, ".state")),
    ):
        os.environ.pop("NO_COLOR", None)
        _set_up(page, picture.line)
        frames = asyncio.run(_play(_app(picture.arguments), picture))
    shown = "".join(segment.text for frame in frames for row in frame for segment in row)
    if Path(home).name in shown or str(DOCS.parent) in shown:
        raise SystemExit(f"{page.name}:{picture.line}: the screen shows a path of this machine")
    return frames


def _set_up(page: Path, line: int) -> None:
    """Save the tutorial's files and the page's, and run the page's commands above this line."""
    save_files(DOCS / "tutorial.md")
    save_files(page)
    for block in code_blocks(page.read_text("utf-8")):
        if block.line < line and block.kind == "file":
            save(block)
        elif block.line < line and block.kind in ("sh", "console"):
            for command in block.text.replace(" && ", "\n").splitlines():
                if command.removeprefix("$ ").startswith(tuple(f"tableau-tui {name}" for name in COMMANDS)):
                    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")), redirect_stderr(io.StringIO()):
                        run(shlex.split(command.removeprefix("$ "), comments=True)[1:])


def _app(arguments: list[str]) -> TableauApp:
    """The app that the command would run with these arguments."""
    with (
        patch("sys.stdin.isatty", lambda: True),
        patch("sys.stdout.isatty", lambda: True),
        patch.object(TableauApp, "run", autospec=True) as started,
    ):
        run(arguments)
    if not started.called:
        raise SystemExit(f"tableau-tui {shlex.join(arguments)} does not open the app")
    return started.call_args.args[0]


async def _play(app: TableauApp, picture: DeclaredPicture) -> list[Frame]:
    async with app.run_test(size=picture.size, notifications=True) as pilot:
        frames = [await _settled(pilot)]
        for key in picture.keys:
            app.last_key = None  # However quick the machine is, no enter counts as a held key.
            if key.startswith("paste:"):
                app.post_message(events.Paste(Path(key.removeprefix("paste:")).read_text("utf-8")))
            else:
                await pilot.press(*(key.removeprefix("type:") if key.startswith("type:") else [key]))
            frames.append(await _settled(pilot))
        await pilot.pause(0.5)  # Some panes follow the typing after a delay.
        frames[-1] = await _settled(pilot)
    return frames if picture.is_recording else frames[-1:]


async def _settled(pilot: Pilot) -> Frame:
    """The screen, once no work is under way and it has stopped changing."""
    app, before = pilot.app, None
    for _ in range(600):
        for field in app.screen.query("Input, TextArea"):
            field.cursor_blink = False
        await pilot.pause(0.05)
        with app._context():
            update = app.screen._compositor.render_update(full=True, screen_stack=app._background_screens)
            frame = list(Segment.split_lines(Segment.filter_control(app.console.render(update))))
        if frame == before and all(worker.is_finished for worker in app.workers):
            return frame
        before = frame
    raise SystemExit("the screen does not stop changing")
