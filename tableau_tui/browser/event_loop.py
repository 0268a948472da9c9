"""Run the callbacks of Pyodide's event loop many at a time.

Pyodide makes each callback a task of the browser's, which costs more than most callbacks do, and a key needs dozens.
"""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from contextvars import Context

_BATCH_SECONDS = 0.004
"""After so long, the timers and the page's messages have their turn."""


def run_in_batches(loop: asyncio.AbstractEventLoop) -> None:
    """From now on, what `call_soon` is given runs in the same order, but in fewer of the loop's own turns."""
    ready: deque[asyncio.Handle] = deque()
    schedule = loop.call_soon
    is_scheduled = False

    def run_batch() -> None:
        nonlocal is_scheduled
        until = time.monotonic() + _BATCH_SECONDS
        try:
            while ready and time.monotonic() < until:
                if not (handle := ready.popleft()).cancelled():
                    handle._run()
        finally:
            if is_scheduled := bool(ready):
                schedule(run_batch, context=Context())

    def call_soon(
        callback: Callable[..., object], *arguments: object, context: Context | None = None
    ) -> asyncio.Handle:
        nonlocal is_scheduled
        ready.append(handle := asyncio.Handle(callback, arguments, loop, context))
        if not is_scheduled:
            is_scheduled = True
            schedule(run_batch, context=Context())
        return handle

    loop.call_soon = call_soon  # type: ignore[method-assign]
