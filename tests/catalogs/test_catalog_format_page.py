"""docs/catalog-format.md is complete, and its example works."""

import re
from pathlib import Path

import pytest

from shaftmate.catalog_db.read_manifest import keys_of
from shaftmate.catalog_db.read_tables import FILES, columns_of, kind_of
from shaftmate.catalog_db.records import Catalog, Series, ShaftFit

PAGE = (Path(__file__).parents[2] / "docs" / "catalog-format.md").read_text(encoding="utf-8")


def named_in(heading, depth="#+"):
    section = re.search(rf"^#+ {heading}\n(.*?)^{depth} ", PAGE, re.MULTILINE | re.DOTALL)[1]
    return {name.strip("[]") for name in re.findall(r"`([^`]+)`", section)}


def with_their_words(record, fields):
    return {*fields, *(word for name in fields for word in kind_of(record, name)[1])}


@pytest.mark.parametrize(("record", "file"), FILES.items())
def test_each_table_has_a_section_that_names_every_column(record, file):
    assert with_their_words(record, columns_of(record)) - named_in(file) == set()


def test_the_manifest_section_names_every_key():
    wanted = with_their_words(Catalog, keys_of(Catalog)) | with_their_words(Series, keys_of(Series))
    assert (wanted | set(ShaftFit.model_fields)) - named_in("catalog.toml", "##") == set()


def test_the_example_imports_and_selects_what_the_page_says(cli):
    Path("acme").mkdir()
    for name, text in re.findall(r"^`([\w.]+)`.*\n\n```\w+\n([^`]+)```", PAGE, re.MULTILINE):
        Path("acme", name).write_text(text, encoding="utf-8")
    check, imported, selected = re.search(r"```sh\n([^`]+)```", PAGE)[1].splitlines()
    for line in (check, imported):
        ran = cli(line.removeprefix("shaftmate") + " --json")
        assert (ran.status, ran.json["warnings"]) == (0, [])
    (best,) = cli(selected.removeprefix("shaftmate") + " --json").json["candidates"]
    assert (best["model"], best["verdict"]) == ("AJ-60", "pass")
    assert best["design_torque_nm"] == pytest.approx(43.5, abs=0.05)
