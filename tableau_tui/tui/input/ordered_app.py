"""An app that takes keys, clicks and pastes one at a time, however fast they come.

Textual hands a key to the widget that has the focus when it arrives, so every key of a burst would go to a dialog that
the first one closes. Here each waits until the one before it has had its effect. No screen has to do anything for that.
"""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from itertools import islice
from typing import Any

from textual import events
from textual.app import App
from textual.await_complete import AwaitComplete
from textual.keys import key_to_character
from textual.message import Message
from textual.screen import Screen
from textual.walk import walk_depth_first

from tableau_tui.tui.input.pastes import character_of, is_paste, with_plain_line_ends
from tableau_tui.tui.slices import Slicer

_BURST_SECONDS = 0.03
"""Keys that come closer together than this were not pressed one by one."""
_REPEAT_SECONDS = 0.15
"""A key that comes again as soon as this is held down, or was pressed with no look at the screen."""
_PASTE_WAIT_SECONDS = 0.1
"""How long a paste waits for its next part."""
_LONGEST_EFFECT_SECONDS = 1.0
_CURSOR_KEYS = ("left", "right", "up", "down", "home", "end")
_QUIET_TURNS = 3
"""The turns of the event loop with no message waiting, after which an event has had its effect."""


class OrderedApp(App[None]):
    ENABLE_COMMAND_PALETTE = False
    key_wait_seconds = 0.012
    """How long a character waits for others, in case it is the first of a paste that the terminal does not mark."""

    def __init__(self) -> None:
        self._waiting: deque[events.Event] = deque()
        self.taking_input = False
        """Whether some key, click or paste has yet to have its effect."""
        self.last_key: events.Key | None = None
        """The event that was taken last, if it was a key."""
        self.key_is_repeat = False
        """Whether that key came hard on another press of itself."""
        super().__init__()

    def post_message(self, message: Message) -> bool:
        if not isinstance(message, events.InputEvent | events.Paste) or message.is_forwarded:
            return super().post_message(message)
        if isinstance(message, events.Key):
            Slicer.pause_for_key()
        self._waiting.append(message)
        if not self.taking_input:
            self.taking_input = self.call_later(self._take_next)
        return True

    def push_screen(self, screen: Any, *arguments: Any, **options: Any) -> Any:
        """Open a screen that can close only itself. Textual's `dismiss` closes whichever screen is on top."""
        dismiss = screen.dismiss
        screen.dismiss = lambda result=None: dismiss(result) if screen.is_active else AwaitComplete()
        # The answer goes to whoever opens the screen. That must be the app, since a screen may have closed by then.
        with self._context():
            return super().push_screen(screen, *arguments, **options)

    def is_command(self, character: str) -> bool:
        """Whether a character does something on the present screen."""
        return character in map(key_to_character, self.screen.active_bindings)

    def drop_repeats(self) -> None:
        """Drop the waiting repeats of the key that is being taken."""
        while self._waiting and self._repeats(event := self._waiting[0]) and isinstance(event, events.Key):
            self.last_key = event
            self._waiting.popleft()

    def _repeats(self, event: events.Event) -> bool:
        last = self.last_key
        return bool(
            last and isinstance(event, events.Key) and event.key == last.key and _together(last, event, _REPEAT_SECONDS)
        )

    async def _take_next(self) -> None:
        if not self._waiting or self._exit or not self.screen_stack:
            self.taking_input = False
            return
        event, screen = await self._next_event(), self.screen
        self.key_is_repeat = self._repeats(event)
        if not isinstance(event, events.MouseMove):
            self.last_key = event if isinstance(event, events.Key) else None
        await self.on_event(event)
        # A cursor key opens and closes nothing, so only another kind of event has to wait for its effects.
        pair = event, *islice(self._waiting, 1)
        only_moves = all(isinstance(each, events.Key) and each.key in _CURSOR_KEYS for each in pair)
        if isinstance(event, events.MouseMove) or only_moves:
            self.call_later(self._take_next)
        else:
            deadline = time.monotonic() + _LONGEST_EFFECT_SECONDS
            self.call_later(self._after_effects, lambda: self._go_on(event, screen), deadline)

    def _go_on(self, taken: events.Event, screen: Screen[Any]) -> None:
        """Drop the repeats of an enter that has closed a dialog, since they would pivot and hide what it reported."""
        if screen.is_modal and self.screen_stack and not self.screen.is_modal and character_of(taken) == "\r":
            while self._waiting and character_of(self._waiting[0]) == "\r" and _together(taken, self._waiting[0]):
                taken = self._waiting.popleft()
        self.call_later(self._take_next)

    async def _after_effects(self, then: Callable[[], None], deadline: float) -> None:
        """Call `then` once no widget has a message waiting. The app's own messages go first, whenever it has any."""
        quiet = 0
        while quiet <= _QUIET_TURNS and time.monotonic() <= deadline:
            await asyncio.sleep(0)
            if self.message_queue_size:
                self.call_later(self._after_effects, then, deadline)
                return
            nodes = (node for screen in self.screen_stack[:-3:-1] for node in walk_depth_first(screen))
            quiet = 0 if any(node.message_queue_size or not node._is_mounted for node in nodes) else quiet + 1
        then()

    async def _next_event(self) -> events.Event:
        """The first event that is waiting, or one Paste in place of the keys that spell it."""
        burst, before = self._burst(), ""
        while burst != before and len(burst) == len(self._waiting):
            pasting = bool(self._pasted(burst))
            if not pasting and not _together(self._waiting[0], self._waiting[-1], _PASTE_WAIT_SECONDS):
                break  # A key that is held and repeats very fast must act before it is let go.
            if not (wait := _PASTE_WAIT_SECONDS if pasting else self.key_wait_seconds):
                break
            await asyncio.sleep(self._waiting[-1].time + wait - time.monotonic())
            for _ in range(_QUIET_TURNS):  # What the terminal's thread has read meanwhile takes some turns to arrive.
                await asyncio.sleep(0)
            burst, before = self._burst(), burst
        if text := self._pasted(burst):
            for _ in text:
                self._waiting.popleft()
            return events.Paste(with_plain_line_ends(text))
        event = self._waiting.popleft()
        if isinstance(event, events.Paste):
            event.text = with_plain_line_ends(event.text)
        return event

    def _burst(self) -> str:
        """The characters at the front of the queue that came all at once. A paste may have short pauses in it."""
        characters: list[str] = []
        last, pasting = self._waiting[0], False
        for event in self._waiting:
            if not character_of(event):
                break
            if not _together(last, event):
                pasting = pasting or bool(self._pasted("".join(characters)))
                if not (pasting and _together(last, event, _PASTE_WAIT_SECONDS)):
                    break
            characters.append(character_of(event))
            last = event
        return "".join(characters)

    def _pasted(self, burst: str) -> str:
        """The part of a burst that is a paste, which may be none of it."""
        if self.focused is None:
            return burst if is_paste(burst, self.is_command) else ""
        from textual.widgets import Input, TextArea  # The first frame needs neither.

        if isinstance(self.focused, Input):  # One line and its enter are typed, but further lines must not be run.
            return burst if is_paste(with_plain_line_ends(burst).partition("\n")[2]) else ""
        if isinstance(self.focused, TextArea):  # Tab and enter at the end press the first button.
            return burst.removesuffix("\t\r") if is_paste(burst) or "\n" in burst else ""
        return burst if is_paste(burst, self.is_command) else ""


def _together(first: events.Event, second: events.Event, seconds: float = _BURST_SECONDS) -> bool:
    return second.time - first.time < seconds
