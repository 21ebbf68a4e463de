import dataclasses
from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from shaftmate.catalog_db.store import selections
from shaftmate.catalog_db.store.errors import NameTakenError, NoSuchSelectionError, StoreError
from shaftmate.catalog_db.store.selections import SavedSelection

THEN = datetime(2020, 1, 2, 3, 4, 5, tzinfo=UTC)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text() | st.floats(-1e300, 1e300),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=6,
)


def record(name, **changes):
    fields = {"created": THEN, "updated": THEN, "duty": {}, "result": {}, "catalog_version": "v"}
    return SavedSelection(name=name, **fields | changes)


def test_a_selection_comes_back_as_saved():
    before = datetime.now(UTC)
    saved = selections.save(" Pump 3\u3000", {"power_kw": 1.5}, {"model": None}, "v1", "a\nb")
    assert before <= saved.created == saved.updated <= datetime.now(UTC)
    assert selections.get("Pump 3 ") == saved
    assert (saved.name, saved.note, saved.catalog_version) == ("Pump 3", "a\nb", "v1")
    assert (saved.duty, saved.result) == ({"power_kw": 1.5}, {"model": None})


@hypothesis_settings(max_examples=25)
@given(value=JSON, note=st.text())
def test_any_json_and_any_note_are_kept(value, note):
    selections.save("x", value, [value], "v", note, replace=True)
    found = selections.get("x")
    assert (found.duty, found.result, found.note) == (value, [value], note)


def test_names_are_only_text():
    names = [
        "%",
        "_",
        "a",
        "A",
        "'; DROP TABLE selection; --",
        '5/8"',
        "[/b]",
        "ポンプ🔧",
        "007",
        "7",
    ]
    for name in names:
        selections.save(name, name, None, "v")
    assert [selections.get(name).duty for name in names] == names
    selections.delete("%")
    assert sorted(selections.names()) == sorted(names[1:])


def test_an_accent_matches_however_it_was_typed():
    selections.save("cafe\u0301", 1, 2, "v")
    assert selections.get("caf\u00e9").name == "caf\u00e9"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("", "needs a name"),
        (" \t", "needs a name"),
        ("x" * 201, "at most 200"),
        ("a\nb", "control character"),
        ("a\x00", "control character"),
        ("\udcff", "not valid Unicode"),
        (None, "must be text"),
    ],
)
def test_a_bad_name_is_refused_everywhere(name, cause):
    selections.save("x" * 200, 1, 2, "v")
    for call in (
        lambda: selections.save(name, 1, 2, "v"),
        lambda: selections.save_many([record(name)]),
        lambda: selections.rename("x" * 200, name),
        lambda: selections.duplicate("x" * 200, name),
    ):
        with pytest.raises(StoreError, match=cause):
            call()
    assert selections.names() == ["x" * 200]


@pytest.mark.parametrize("value", [float("nan"), {"a": float("inf")}, {1}, b"x"])
def test_what_is_not_json_is_refused(value, home):
    with pytest.raises(StoreError, match="The result of 'x' cannot be saved"):
        selections.save("x", {}, value, "v")
    assert not home.exists()


def test_replacing_must_be_asked_for_and_keeps_the_note_and_creation_time():
    selections.save_many([record("x", note="mine", duty=1)])
    with pytest.raises(NameTakenError, match="'x'"):
        selections.save("x", 2, 2, "v2")
    assert selections.get("x").duty == 1
    selections.save("x", 2, 3, "v2", replace=True)
    (found,) = selections.all()
    assert (found.duty, found.result, found.catalog_version) == (2, 3, "v2")
    assert (found.note, found.created) == ("mine", THEN)
    assert found.updated > THEN
    assert selections.save("x", 2, 3, "v2", "", replace=True).note == ""


def test_rename_duplicate_and_delete():
    selections.save_many([record("a", note="n", duty=1)])
    assert selections.rename("a", "b") == selections.get("b") == record("b", note="n", duty=1)
    assert selections.rename("b", " b ").name == "b"
    copy = selections.duplicate("b", "c")
    assert copy == selections.get("c")
    assert copy.created > THEN
    assert dataclasses.replace(copy, created=THEN, updated=THEN) == record("c", note="n", duty=1)
    for call in (selections.rename, selections.duplicate):
        with pytest.raises(NameTakenError):
            call("b", "c")
    assert selections.names() == ["c", "b"]
    selections.delete("b")
    assert selections.all() == [copy]


@pytest.mark.parametrize("store_exists", [False, True])
def test_a_missing_selection_is_named(store_exists, home):
    if store_exists:
        selections.save("other", 1, 2, "v")
    for call, *args in (
        (selections.get, "x"),
        (selections.delete, "x"),
        (selections.rename, "x", "y"),
        (selections.duplicate, "x", "y"),
    ):
        with pytest.raises(NoSuchSelectionError, match="'x'"):
            call(*args)
    assert home.exists() == store_exists


def test_an_import_keeps_its_times_in_utc_and_lists_the_latest_first():
    noon_in_tokyo = datetime(2021, 5, 6, 12, tzinfo=timezone(timedelta(hours=9)))
    selections.save_many(
        [record("a", updated=noon_in_tokyo), record("b", updated=datetime(2021, 5, 6, 4))]
    )
    assert [(each.name, each.created, each.updated.isoformat()) for each in selections.all()] == [
        ("b", THEN, "2021-05-06T04:00:00+00:00"),
        ("a", THEN, "2021-05-06T03:00:00+00:00"),
    ]


def test_an_import_is_all_or_nothing():
    old = selections.save("old", 1, 2, "v")
    for last in (record("old"), record(" new"), record(""), record("z", duty={1})):
        with pytest.raises(StoreError):
            selections.save_many([record("new"), last])
        assert selections.all() == [old]
    selections.save_many([record("new"), record("old")], replace=True)
    assert selections.all() == [record("new"), record("old")]
