"""A program in a pseudo-terminal of 80x24, with a stopwatch on what it writes. Unix only."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time
from pathlib import Path
from typing import Self

from benchmarks.released import Version

_QUIET_SECONDS = 0.06
_PATIENCE_SECONDS = 60


class Terminal:
    def __init__(self, version: Version, home: Path, *arguments: str) -> None:
        self._screen, inner = pty.openpty()
        fcntl.ioctl(inner, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        own = {"TERM": "xterm-256color", "XDG_CONFIG_HOME": str(home), "XDG_STATE_HOME": str(home)}
        self._since = time.perf_counter()
        command = [sys.executable, "-m", *arguments]
        environment = version.environment | own
        self._process = subprocess.Popen(command, stdin=inner, stdout=inner, stderr=inner, env=environment)
        os.close(inner)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        os.close(self._screen)

    def press(self, keys: str) -> Self:
        self._since = time.perf_counter()
        os.write(self._screen, keys.encode())
        return self

    def shows(self, text: str) -> float:
        """The seconds from the launch, or the last key, until this text is written."""
        seen = b""
        while text.encode() not in seen:
            if not self._ready(_PATIENCE_SECONDS):
                raise SystemExit(f"The screen never showed {text!r}")
            seen = seen[-100:] + os.read(self._screen, 1 << 16)
        return time.perf_counter() - self._since

    def repaints(self) -> float:
        """The seconds from the last key until the last byte before the screen falls quiet."""
        self._ready(_PATIENCE_SECONDS)
        return self.rests()

    def rests(self, seconds: float = _QUIET_SECONDS) -> float:
        last = time.perf_counter()
        while self._ready(seconds):
            os.read(self._screen, 1 << 16)
            last = time.perf_counter()
        return last - self._since

    def peak_megabytes(self) -> float:
        """This ends the program."""
        self._process.kill()
        peak = os.wait4(self._process.pid, 0)[2].ru_maxrss
        return peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)

    def _ready(self, seconds: float) -> bool:
        return bool(select.select([self._screen], [], [], seconds)[0])
