"""Work that is written as a generator, so that a caller can do other things between its steps."""

from collections.abc import Callable, Generator
from typing import TypeVar

_Step = TypeVar("_Step")
_Result = TypeVar("_Result")
Stepwise = Generator[object, None, _Result]
"""Work that yields wherever it may be interrupted, and returns its result."""


def completed(work: Generator[_Step, None, _Result], watch: Callable[[_Step], None] | None = None) -> _Result:
    """What a generator returns, once it has been run to its end. `watch` is told of each value that it yields."""
    while True:
        try:
            step = next(work)
        except StopIteration as end:
            result: _Result = end.value
            return result
        if watch:
            watch(step)
