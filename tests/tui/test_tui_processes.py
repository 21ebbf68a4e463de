"""The installed command on a real pseudo-terminal."""

import os
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from piloting import PATIENCE_S, running

from shaftmate.catalog_db.store import selections, settings

pty = pytest.importorskip("pty")
pytestmark = pytest.mark.usefixtures("warm_home")
SHAFTMATE = Path(sys.executable).with_name("shaftmate")
F3, F6, CTRL_Q, CTRL_R = "\x1bOR", "\x1b[17~", "\x11", "\x12"
DRIVE = f"{F3}\r\r0.75\r1450\r"


def until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Terminal:
    def __init__(self):
        self.keyboard, far_end = pty.openpty()
        self.output = b""
        env = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), far_end)
        self.process = subprocess.Popen([SHAFTMATE], env=env, start_new_session=True, **streams)
        os.close(far_end)
        self.reader = threading.Thread(target=self._read, daemon=True)
        self.reader.start()

    def _read(self):
        with suppress(OSError):
            while chunk := os.read(self.keyboard, 65536):
                self.output += chunk

    def type(self, text):
        os.write(self.keyboard, text.encode())

    def wait_for(self, words):
        until(lambda: words.encode() in self.output or self.process.poll() is not None)
        assert words.encode() in self.output, self.output[-3000:].decode(errors="replace")

    def quit(self):
        self.type(CTRL_Q)
        return self.process.wait(PATIENCE_S)


@contextmanager
def terminal():
    opened = Terminal()
    try:
        opened.wait_for("F3")
        yield opened
    finally:
        opened.process.kill()
        opened.process.wait()
        opened.reader.join()
        os.close(opened.keyboard)


def answers():
    return settings.get("guided_draft", {}).get("answers")


async def test_an_unfinished_selection_survives_a_kill():
    with terminal() as tui:
        tui.type(DRIVE)
        until(lambda: settings.get("guided_draft", {}).get("step") == "factors")
    async with running() as user:
        await user.press("f3", "enter")
        assert "● Factors" in user.screen and "Torque 4.94 N·m" in user.screen


def test_quitting_straight_after_typing_loses_nothing():
    with terminal() as tui:
        tui.wait_for("found")
        tui.type(DRIVE)
        assert tui.quit() == 0
    assert answers() == {"power_kw": "0.75", "speed_rpm": "1450"}


def test_the_tui_and_commands_write_together():
    theirs = [f"command-{number}" for number in range(3)]
    with terminal() as tui:
        commands = [
            subprocess.Popen(
                [SHAFTMATE, "saved", "save", name, "--torque", "5"], stdout=subprocess.DEVNULL
            )
            for name in theirs
        ]
        tui.type(f"{DRIVE}\r")
        while any(command.poll() is None for command in commands):  # each key rewrites the draft
            for key, hours in (("9", "9"), ("\x7f", None)):
                tui.type(key)
                until(lambda hours=hours: answers() and answers().get("hours") == hours)
        tui.type(f"{CTRL_R}sours\r")
        tui.wait_for("Saved as")
        tui.type(F6)
        tui.wait_for("4 saved")
        late = subprocess.run(
            [SHAFTMATE, "saved", "duplicate", "ours", "late"], capture_output=True
        )
        tui.wait_for("5 saved")
        assert [each.returncode for each in (*commands, late)] + [tui.quit()] == [0] * 5
    assert sorted(selections.names()) == [*theirs, "late", "ours"]
    assert selections.get("ours").duty == {"power_kw": 0.75, "speed_rpm": 1450}


def test_the_first_paint_needs_neither_the_database_nor_the_other_views():
    code = """
import sys
from shaftmate.tui.app.main import Shaftmate, startup
async def painted(app):
    app.exit(sorted(sys.modules))
startup.load_then_watch = painted
print(*Shaftmate().run(headless=True))
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.split())
    assert "shaftmate.tui.app.search" in loaded
    assert not loaded & {
        "sqlmodel",
        "sqlalchemy",
        "pydantic",
        "rapidfuzz",
        "shaftmate.tui.app.guided",
    }
