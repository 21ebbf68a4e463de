"""What was stored in each format opens whole. The fixtures must never be regenerated."""

import json
import shutil

import pytest

from shaftmate.catalog_db.store import catalogs, settings
from shaftmate.tools.projects import overview

pytestmark = pytest.mark.usefixtures("own_home")
NAME = "Line 3 泵"


def within(old, new):
    """Whether everything in `old` is in `new`, which may have gained keys."""
    if isinstance(old, dict):
        return all(key in new and within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(within, old, new))
    return new == old


@pytest.mark.parametrize("way", ["store", "exports"])
def test_format_2_opens_whole(cli, home, fixtures, way):
    folder = fixtures / "format-2"
    if way == "store":
        shutil.copyfile(folder / "user.db", home / "user.db")
        assert settings.get("units") == "inch"
    else:
        assert cli("project import", folder / "project.shaftmate.json").status == 0
        assert cli("saved import", folder / "saved.json").status == 0
    (saved,) = json.loads((folder / "saved.json").read_text("utf-8"))["selections"]
    assert within(saved["result"], cli("saved show --json", saved["name"]).json["selection"])
    exported = json.loads((folder / "project.shaftmate.json").read_text("utf-8"))
    project = overview.load(NAME)
    assert [each.drive.stored() for each in project.entries] == [
        each["drive"] for each in exported["drives"]
    ]
    assert (project.title.revision, list(catalogs.versions())) == ("B", ["hrc"])

    assert cli("project edit", NAME, "P-2", "--cell", "HP=7,5").status == 0
    rows = cli("project size --json", NAME).json["rows"]
    assert rows[0]["given"] == rows[1]["given"]
    assert [row["verdict"] for row in rows[:3]] == ["pass", "pass", "consult"]
    assert rows[3]["model"].endswith("180")
    assert [row["given"]["driver_shaft_mm"] for row in rows[4:6]] == [28, 55]


def test_a_selection_of_format_1_becomes_a_drive(cli, home, fixtures):
    shutil.copyfile(fixtures / "format-1" / "user.db", home / "user.db")
    before = cli("saved show crane --json").json
    cli("project new Quay")
    (row,) = cli("project add Quay --saved crane --json").json["rows"]
    assert (row["given"], row["model"]) == (before["given"], before["today"]["recommended"])
    assert cli("saved show crane --json").json == before
