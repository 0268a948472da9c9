"""Textual's driver for a Unix terminal, changed so that the keys of one read reach the app together.

Textual posts them one by one, so the app would have to wait after each letter to learn whether it began a paste.
"""

import os
from codecs import getincrementaldecoder
from select import select
from threading import current_thread

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message

from tableau_tui.tui.input.ordered_app import OrderedApp
from tableau_tui.tui.slices import Slicer

_MOST_BYTES = 4096
_IDLE_SECONDS = 0.1
_GAP_SECONDS = 0.001
"""A terminal that writes a paste byte by byte leaves less than this between them."""


class UnixDriver(LinuxDriver):
    _read: list[Message]

    def run_input_thread(self) -> None:
        parser, decoder = XTermParser(self._debug), getincrementaldecoder("utf-8")()
        while not self.exit_event.is_set():
            self._read = []
            text = decoder.decode(read_together(self.fileno))
            for message in [*(parser.feed(text) if text else ()), *parser.tick()]:
                self.process_message(message)
            if self._read:
                self._loop.call_soon_threadsafe(self._post, self._read)

    def send_message(self, message: Message) -> None:
        if current_thread() is self._key_thread:
            self._read.append(message)
        else:
            super().send_message(message)

    def _post(self, messages: list[Message]) -> None:
        for message in messages:
            self._app.post_message(message)


def read_together(terminal: int) -> bytes:
    """The bytes that come next with no gap between them. There are none if the terminal stays idle for a while."""
    if not select([terminal], [], [], _IDLE_SECONDS)[0]:
        return b""
    Slicer.pause_for_key()  # Long work on the event loop would hold this thread up at each call.
    data = more = os.read(terminal, _MOST_BYTES)
    # An escape begins a special key, a click or a marked paste, and the parser knows where those end.
    while more and not data.startswith(b"\x1b") and len(data) < _MOST_BYTES:
        data += (more := os.read(terminal, _MOST_BYTES) if select([terminal], [], [], _GAP_SECONDS)[0] else b"")
    return data


def read_keys_together(app: OrderedApp) -> None:
    """Give this driver to an app that would have Textual's usual one."""
    if app.driver_class is LinuxDriver:
        app.driver_class, app.key_wait_seconds = UnixDriver, 0
