"""Pilot waits for an app by sleeping for 20 ms or more, twice after each key. This looks at the app instead."""

import asyncio
import time

from textual._context import active_app
from textual._wait import wait_for_idle

LONGEST_SECONDS = 1.0
"""How long a key waits for work in the background. A test of work that never ends makes it shorter."""
_STUCK_SECONDS = 2.0
_QUIET_TURNS = 3


async def until_idle(min_sleep=0):
    """Return when every key has had its effect, the screen is painted, and the event loop has nothing to run."""
    app, loop, quiet = active_app.get(), asyncio.get_running_loop(), 0
    began = time.monotonic()
    while quiet < _QUIET_TURNS and time.monotonic() < began + _STUCK_SECONDS:
        await asyncio.sleep(0)
        if loop._ready:
            quiet = 0
        elif not app.is_running or app._exit or app._exception or not app.screen_stack:
            quiet += 1
        elif getattr(app, "taking_input", False) or app._resize_timer:
            quiet = 0
            await asyncio.sleep(0.002)
        elif app.screen._update_timer._active.is_set():
            quiet = 0
            app.screen._on_timer_update()
        else:
            quiet += 1
    if any(not worker.is_finished for worker in app.workers):
        await wait_for_idle(min_sleep, LONGEST_SECONDS)
