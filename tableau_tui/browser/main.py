"""Run the app for a page. `web/src/worker.ts` calls `run_in_worker`, and `web/src/protocol.ts` lists the messages."""

import asyncio
import os
import sys
import traceback
from collections.abc import Awaitable, Callable, Iterable
from importlib.machinery import ModuleSpec
from pathlib import Path
from typing import Any
from zipimport import zipimporter

from tableau_tui.browser.driver import PageDriver
from tableau_tui.browser.event_loop import run_in_batches
from tableau_tui.browser.host import Post, handle, make_app
from tableau_tui.browser.kept_files import KeptFiles
from tableau_tui.errors import InputError

_STORING_INTERVAL = 0.1
_FAULT = "Sorry: that is a fault in tableau-tui. Reload the page to resume your work."


async def run(start: dict[str, Any], receive: Callable[[], Awaitable[dict[str, Any]]], post: Post, home: str) -> None:
    """Run the app until it ends. `receive` waits for the page's next message, and `home` is for the kept files."""
    for kind in ("config", "state", "data"):
        os.environ[f"XDG_{kind.upper()}_HOME"] = f"{home}/{kind}"
    kept = KeptFiles(Path(home))
    for name, stored in start["files"].items():
        kept.take(name, bytes(stored))

    app = make_app(post, start["fragment"])
    app.key_wait_seconds = 0  # The page marks every paste.
    driver = PageDriver(app, lambda data: post({"type": "output", "data": data}), (start["cols"], start["rows"]))
    app.driver_class = lambda *_, **__: driver  # type: ignore[assignment]

    def end_on_fault() -> None:
        """Textual's own report of a fault needs Pygments, which the site leaves out."""
        traceback.print_exc()
        app.panic()

    app._fatal_error = end_on_fault  # type: ignore[method-assign]

    def store_changes() -> None:
        for name, stored in kept.changes():
            post({"type": "store", "path": name, "bytes": stored})

    async def keep_storing() -> None:
        while True:
            await asyncio.sleep(_STORING_INTERVAL)
            store_changes()

    async def listen() -> None:
        post({"type": "ready"})
        while True:
            match message := await receive():
                case {"type": "input", "data": data}:
                    driver.feed(data)
                case {"type": "resize", "cols": columns, "rows": rows}:
                    driver.resize(columns, rows)
                case {"type": "stored", "path": name, "bytes": stored}:
                    store_changes()
                    kept.take(name, stored)
                case _:
                    handle(app, message)

    tasks = [asyncio.create_task(keep_storing())]

    async def start_listening(_: object) -> None:
        """Textual calls a pilot once the first screen is up, and cannot end until the pilot has returned."""
        tasks.append(asyncio.create_task(listen()))

    try:
        await app.run_async(auto_pilot=start_listening)
    finally:
        for task in tasks:
            task.cancel()
        store_changes()
    post({"type": "failed", "text": _FAULT} if app.return_code else {"type": "exit"})


class FetchedOnImport:
    """Finds modules in an archive that is fetched when one of them is first imported."""

    def __init__(self, modules: Iterable[str], fetch: Callable[[str], bool], archive: str) -> None:
        self._modules, self._fetch, self._archive = set(modules), fetch, archive

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in self._modules:
            return None
        if not Path(self._archive).exists() and not self._fetch(self._archive):
            raise InputError("the reader for this kind of file could not be fetched", hint="Go online and try again.")
        return zipimporter(self._archive).find_spec(name)


async def run_in_worker(
    start: dict[str, Any],
    receive: Callable[[], Awaitable[dict[str, Any]]],
    post: Post,
    document_modules: Iterable[str],
    fetch_documents: Callable[[str], bool],
) -> None:
    """`run` under Pyodide, which gives JavaScript's bytes as a memoryview, and its null as a value of its own."""
    run_in_batches(asyncio.get_running_loop())
    sys.meta_path.append(FetchedOnImport(document_modules, fetch_documents, "/documents.zip"))

    async def receive_plain() -> dict[str, Any]:
        message = await receive()
        if "bytes" in message:
            message["bytes"] = bytes(message["bytes"]) if isinstance(message["bytes"], memoryview) else None
        return message

    await run(start, receive_plain, post, "/kept")
