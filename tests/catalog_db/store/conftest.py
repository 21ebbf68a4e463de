import shutil
import sqlite3
import subprocess
import sys
import textwrap
from contextlib import closing

import pytest
from permissions import OBEY_PERMISSIONS

from shaftmate.catalog_db.store import _file, _upgrade, catalogs, selections, settings

TODAY = _file.FORMAT
PRELUDE = (
    OBEY_PERMISSIONS
    + """
import os, signal, sys
from shaftmate.catalog_db.store import _file, catalogs, settings
from shaftmate.catalog_db.store.errors import *

def refusal(call, *args):
    try:
        call(*args)
    except StoreError as error:
        return f"{type(error).__name__}: {error}"
    raise AssertionError(f"{call.__name__} was not refused")
"""
)

NEXT_MIGRATION = """
import os
import sqlalchemy as sa
from alembic import op

revision = "{next:04d}"
down_revision = "{last:04d}"

def upgrade():
    op.create_table("trial", sa.Column("id", sa.Integer, primary_key=True))
    op.execute("UPDATE selection SET note = note || ' (upgraded)'")
    with op.batch_alter_table("selection", recreate="always") as table:
        table.add_column(sa.Column("trial_id", sa.Integer))
    {ending}
"""


@pytest.fixture
def path(home):
    return home / "user.db"


@pytest.fixture
def filled(path):
    """A store with one entry of each kind."""
    settings.put("units", "inch")
    catalogs.put("hrc", {"sizes.csv": b"model,torque\n180,950\n"}, "d1")
    selections.save("Pump", {"power_kw": 15}, {"model": "AL-090"}, "v1", "north hall")
    return path


@pytest.fixture
def sql(path):
    """Runs a statement as another program would."""

    def run(statement, file=path):
        with closing(sqlite3.connect(file, isolation_level=None)) as db:
            return db.execute(statement).fetchall()

    return run


@pytest.fixture
def start():
    """Starts a real process, with the test's home."""
    children = []

    def run(code, *args):
        command = [sys.executable, "-c", PRELUDE + textwrap.dedent(code), *map(str, args)]
        pipe = subprocess.PIPE
        children.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8"))
        return children[-1]

    yield run
    for child in children:
        with child:
            child.kill()


@pytest.fixture
def run(start):
    """Runs a real process to its end, and gives the lines that it printed."""

    def finish(code, *args, status=0):
        child = start(code, *args)
        output, _ = child.communicate(timeout=120)
        assert child.returncode == status
        return output.splitlines()

    return finish


@pytest.fixture
def together(start):
    """Runs processes that all pass `ready()` at the same moment."""

    def race(code, count):
        barrier = "def ready(): print(flush=True); sys.stdin.readline()\n"
        children = [start(barrier + textwrap.dedent(code), number) for number in range(count)]
        for child in children:
            assert child.stdout.readline() == "\n"
        for child in children:
            child.stdin.close()
        assert [child.wait(timeout=120) for child in children] == [0] * count

    return race


@pytest.fixture
def next_format(tmp_path, monkeypatch):
    """Makes this a version with one more format. Gives the code that does the same in a child."""

    def install(ending=""):
        folder = tmp_path / f"100% migrations {len(ending)}"
        shutil.copytree(_upgrade.MIGRATIONS, folder, ignore=shutil.ignore_patterns("__pycache__"))
        for later in sorted(folder.glob("versions/v*.py"))[TODAY:]:
            later.unlink()
        script = NEXT_MIGRATION.format(ending=ending, last=TODAY, next=TODAY + 1)
        (folder / "versions" / "v9999_trial.py").write_text(script, encoding="utf-8")
        monkeypatch.setattr(_upgrade, "MIGRATIONS", folder)
        monkeypatch.setattr(_file, "FORMAT", TODAY + 1)
        return (
            "from shaftmate.catalog_db.store import _upgrade, selections\n"
            f"_upgrade.MIGRATIONS, _file.FORMAT = {str(folder)!r}, {TODAY + 1}\n"
        )

    return install
