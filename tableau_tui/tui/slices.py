"""Long work in short slices on the event loop, so that the keys stay alive where there are no threads."""

import asyncio
import time
from collections.abc import Callable, Generator, Iterable
from typing import TypeVar

_Result = TypeVar("_Result")
Sliced = Generator[object, None, _Result]
"""Work that yields wherever it may be interrupted, and returns its result."""

_SLICE_SECONDS = 0.008
_REST_SECONDS = 0.001
_KEY_SECONDS = 0.03


class Slicer:
    """It does work a slice at a time. To stop the work, cancel the task that awaits it."""

    _paused_until = 0.0

    @classmethod
    def pause_for_key(cls) -> None:
        """End the present slice, and let all work rest until what a key has done is on the screen."""
        cls._paused_until = time.monotonic() + _KEY_SECONDS

    async def run(self, work: Sliced[_Result], between: Callable[[], object] = lambda: None) -> _Result:
        """The work's result. `between` is called after each slice but the last."""
        while True:
            await asyncio.sleep(_REST_SECONDS)
            if (rest := self._paused_until - time.monotonic()) > 0:
                await asyncio.sleep(rest)
            until = time.monotonic() + _SLICE_SECONDS
            try:
                next(work)
                while self._paused_until < time.monotonic() < until:
                    next(work)
            except StopIteration as end:
                result: _Result = end.value
                return result
            between()


def gathered(items: Iterable[_Result]) -> Sliced[list[_Result]]:
    """The items in a list, made one at a time."""
    made = []
    for item in items:
        made.append(item)
        yield None
    return made
