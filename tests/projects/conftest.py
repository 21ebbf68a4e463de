import shutil
from pathlib import Path

import pytest

from shaftmate.tools.projects import editing, overview


@pytest.fixture
def fixtures():
    return Path(__file__).parents[1] / "fixtures"


@pytest.fixture(scope="session")
def one_folder(tmp_path_factory, built_database):
    folder = tmp_path_factory.mktemp("projects")
    shutil.copy(built_database, folder)
    return folder


@pytest.fixture
def own_home():
    """For a test that changes the catalogs."""


@pytest.fixture(autouse=True)
def home(request, tmp_path, one_folder, built_database, monkeypatch):
    """With no store; and in one folder for most tests, so that the catalogs stay loaded."""
    folder = tmp_path / "home" if "own_home" in request.fixturenames else one_folder
    if folder != one_folder:
        folder.mkdir()
        shutil.copy(built_database, folder)
    for path in folder.glob("user*"):
        path.unlink()
    monkeypatch.setenv("SHAFTMATE_HOME", str(folder))
    return folder


@pytest.fixture(autouse=True)
def plant(home, tmp_path, monkeypatch):
    """An empty project, and a scratch folder to work in."""
    monkeypatch.chdir(tmp_path)
    editing.new("Plant", "M-204", "A", "Design office")


@pytest.fixture
def add_list(cli, tmp_path):
    def add(text, options=""):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        return cli(f"project add Plant list.csv --json {options}")

    return add


@pytest.fixture
def given():
    """What each coupling of the project is sized for."""
    return lambda: [row.given for row in overview.rows(overview.load("Plant"))]
