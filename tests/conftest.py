import json
import os
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from shaftmate.catalog_db.queries import Library
from shaftmate.tui.cli.main import run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has an empty home of its own."""
    folder = tmp_path / "home"
    monkeypatch.setenv("SHAFTMATE_HOME", str(folder))
    return folder


@pytest.fixture(scope="session", autouse=True)
def no_model_configured():
    """A developer's own model must not get the tests' questions."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("SHAFTMATE_LLM_")]:
            patch.delenv(name)
        yield


@pytest.fixture(scope="session")
def built_database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    Library(folder, {}, [])
    return folder / "catalog.db"


@pytest.fixture
def warm_home(home, built_database):
    """A home whose catalog database is already built, which saves a test a quarter second."""
    home.mkdir()
    shutil.copy(built_database, home)
    return home


@pytest.fixture
def shared_home(home, built_database, monkeypatch):
    """For tests that only read: they share one home and its loaded catalogs."""
    monkeypatch.setenv("SHAFTMATE_HOME", str(built_database.parent))
    return built_database.parent


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command line in this process, at 80 columns: cli("show AL-050 --json")."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def call(line, *more):
        status = run([*shlex.split(line), *map(str, more)])
        return Ran(status, *capsys.readouterr())

    return call


class TopLevelSnapshots(SingleFileSnapshotExtension):
    """One readable text file for each snapshot, under snapshots/."""

    _write_mode = WriteMode.TEXT
    file_extension = "txt"

    @classmethod
    def dirname(cls, *, test_location):
        return str(Path(__file__).parent.parent / "snapshots" / test_location.basename)


@pytest.fixture
def snapshot(snapshot):
    return snapshot.use_extension(TopLevelSnapshots)
