"""A real `catalog import`, killed at each step that writes."""

import json
import signal
import subprocess
import sys

import pytest

COMMAND = """
import os, signal
from pathlib import Path
from shaftmate.catalog_db import build, sources
from shaftmate.catalog_db.store import _file

every = sources.built_in()
sources.built_in = lambda: dict(sprflex=every["sprflex"])  # quicker to build

def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)

def die_at(statement, connect=_file.connect):
    def doomed(*args):
        db = connect(*args)
        wrote = lambda sql: sql.startswith(statement) and db.total_changes and die()
        db.set_trace_callback(wrote)
        return db
    _file.connect = doomed

{fault}
from shaftmate.tui.cli.main import main
main()
"""


def shaftmate(*args, fault=""):
    command = [sys.executable, "-c", COMMAND.format(fault=fault), *args]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize(
    ("fault", "state"),
    [
        ("die_at('INSERT INTO catalog_file')", "old"),
        ("die_at('COMMIT')", "old"),
        ("build.fill = die", "new"),
        ("Path.replace = die", "new"),
    ],
    ids=["storing", "committing", "building", "renaming"],
)
def test_a_killed_import_leaves_the_old_or_the_new_catalog(cli, write, ship, fault, state):
    ship("sprflex")
    cli("catalog import", write(sizes="model\nold\n", factors="factor,value\nold,1\n"))
    write(sizes="model\nnew\n", factors="factor,value\nnew,2\n")
    killed = shaftmate("catalog", "import", "mine", "--replace", fault=fault)
    assert killed.returncode == -signal.SIGKILL
    after = shaftmate("select", "--torque", "1", "--series", "T", "--json")
    assert (after.returncode, after.stderr) == (0, "")
    (candidate,) = json.loads(after.stdout)["candidates"]
    assert (candidate["model"], candidate["factors"][0]["name"]) == (state, state)
    assert cli("catalog import mine --replace").status == 0
