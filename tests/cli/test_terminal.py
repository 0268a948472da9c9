import os
import select
import subprocess
import sys

import pytest

pty = pytest.importorskip("pty", reason="pseudo-terminals need Unix")


def wait_for(screen, text):
    seen = b""
    while text not in seen:
        assert select.select([screen], [], [], 60)[0], f"the screen never showed {text}"
        seen += os.read(screen, 1 << 16)


@pytest.mark.parametrize("keys", [b"", b"a"], ids=["idle", "playing"])
def test_the_app_ends_with_its_terminal_though_no_signal_tells_it(keys):
    screen, inner = pty.openpty()
    command = [sys.executable, "-m", "tableau_tui", "klee-minty"]
    app = subprocess.Popen(command, stdin=inner, stdout=inner, stderr=inner, env=os.environ | {"TERM": "xterm"})
    try:
        os.close(inner)
        wait_for(screen, b"help")
        os.write(screen, keys)
        os.close(screen)
        assert app.wait(30) != 0
    finally:
        app.kill()
        app.wait()


def test_an_unmarked_paste_runs_no_command_though_a_letter_alone_does():
    screen, inner = pty.openpty()
    command = [sys.executable, "-m", "tableau_tui", "klee-minty"]
    app = subprocess.Popen(command, stdin=inner, stdout=inner, stderr=inner, env=os.environ | {"TERM": "xterm"})
    try:
        wait_for(screen, b"help")
        os.write(screen, b"d")
        wait_for(screen, b"is rounded")
        os.write(screen, b"quarry plan\rmax 3x + 5y\rx + y <= 4\r")
        wait_for(screen, b"quarry")
    finally:
        app.kill()
        app.wait()
        os.close(inner)
        os.close(screen)
