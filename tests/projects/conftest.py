from pathlib import Path

import pytest

from shaftmate.tools.projects import editing, overview


@pytest.fixture
def fixtures():
    return Path(__file__).parents[1] / "fixtures"


@pytest.fixture(autouse=True)
def plant(warm_home, tmp_path, monkeypatch):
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
