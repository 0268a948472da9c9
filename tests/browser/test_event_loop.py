import asyncio
from contextvars import ContextVar

from tableau_tui.browser.event_loop import run_in_batches


def in_batches(work):
    async def main():
        run_in_batches(loop := asyncio.get_running_loop())
        return await work(loop)

    return asyncio.run(main())


def test_callbacks_keep_their_order_and_their_context_and_can_be_cancelled():
    name, seen = ContextVar("name"), []

    async def work(loop):
        for each in "abc":
            name.set(each)
            handle = loop.call_soon(lambda: seen.append(name.get()))
        handle.cancel()
        loop.set_exception_handler(lambda _, fault: seen.append(type(fault["exception"])))
        loop.call_soon(lambda: 1 / 0)
        loop.call_soon(seen.append, "d")
        await asyncio.sleep(0)

    in_batches(work)
    assert seen == ["a", "b", ZeroDivisionError, "d"]


def test_a_task_that_never_rests_does_not_keep_a_timer_waiting_for_ever():
    async def work(loop):
        rung = []
        loop.call_later(0.001, rung.append, True)
        for _ in range(1_000_000):
            if rung:
                break
            await asyncio.sleep(0)
        return bool(rung)

    assert in_batches(work)
