import shutil
from pathlib import Path

import pytest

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


@pytest.fixture(autouse=True)
def scratch(warm_home, tmp_path, monkeypatch):
    """Messages name folders as they were typed, so each test works in a folder of its own."""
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
