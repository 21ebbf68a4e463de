import shutil
from pathlib import Path

import pytest

from shaftmate.catalog_db import sources
from shaftmate.catalog_db.queries import Library

HRC = Path(__file__).parent.parent / "fixtures" / "hrc"
MANIFEST = """\
format = 1
title = "Test couplings"
maker = "Test"

[[series]]
id = "T"
title = "Jaw coupling"
temp_min_c = -20
temp_max_c = 80
"""
SIZES = "model,nominal_torque_nm,min_bore_mm,max_bore_mm\nT1,10,6,20\nT2,20,8,30\n"


EVERY_CATALOG = sources.built_in()
FEW = ("sprflex", "ml")


def only(*names):
    return lambda: {name: files for name, files in EVERY_CATALOG.items() if name in names}


@pytest.fixture(scope="session")
def small_database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sources, "built_in", only(*FEW))
        Library(folder, {}, [])
    return folder / "catalog.db"


@pytest.fixture
def ship(monkeypatch):
    """Choose the built-in catalogs: ship("ml"), or ship() for all of them."""
    return lambda *names: monkeypatch.setattr(sources, "built_in", only(*names or EVERY_CATALOG))


@pytest.fixture(autouse=True)
def scratch(home, small_database, ship, tmp_path, monkeypatch):
    """Each import builds the database again, so only a few catalogs are built in.

    Messages name folders as they were typed, so each test works in a folder of its own.
    """
    ship(*FEW)
    home.mkdir()
    shutil.copy(small_database, home)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def hrc():
    """A copy of SATI's catalog that a test may change."""
    return Path(shutil.copytree(HRC, "hrc"))


@pytest.fixture
def write():
    """Writes a small catalog: `series` is added to its one series, and keywords are its tables."""

    def make(series="", manifest=MANIFEST, folder="mine", **tables):
        path = Path(folder)
        path.mkdir(exist_ok=True)
        files = {"catalog.toml": manifest + series}
        files |= {f"{name}.csv": text for name, text in ({"sizes": SIZES} | tables).items()}
        for name, text in files.items():
            if text is not None:
                (path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    return make


@pytest.fixture
def found(cli):
    """What `catalog check` says of a folder: {(file, row, column): message}."""

    def check(folder, kind="problems"):
        ran = cli("catalog check --json", folder)
        assert ran.status == (2 if ran.json["problems"] else 0)
        return {(p["file"], p["row"], p["column"]): p["message"] for p in ran.json[kind]}

    return check
