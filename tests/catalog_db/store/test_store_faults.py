"""Files that are damaged, foreign, newer, locked or out of space."""

import random
import sqlite3
from contextlib import closing

import pytest

from shaftmate.catalog_db.store import _file, catalogs, projects, selections, settings
from shaftmate.catalog_db.store.errors import DamagedStoreError, NewerStoreError, StoreError

READS = [
    catalogs.versions,
    lambda: catalogs.files("hrc"),
    lambda: settings.get("units"),
    lambda: selections.get("Pump"),
    selections.all,
    selections.names,
    projects.names,
]
WRITES = [
    lambda: catalogs.put("hrc", {"a": b"1"}, "d2", replace=True),
    lambda: catalogs.remove("hrc"),
    lambda: settings.put("units", "metric"),
    lambda: settings.delete("units"),
    lambda: selections.save("Pump", 1, 2, "v", replace=True),
    lambda: selections.rename("Pump", "Fan"),
    lambda: selections.duplicate("Pump", "Copy"),
    lambda: selections.delete("Pump"),
    lambda: projects.create(projects.TitleBlock("Plant")),
]


def assert_refused(path, error, way_out, calls=READS + WRITES):
    before = path.read_bytes()
    for call in calls:
        with pytest.raises(error, match=way_out) as caught:
            call()
        assert str(path) in str(caught.value)
    assert path.read_bytes() == before


DAMAGE = {
    "garbage": lambda data: b"not a database, " * 512,
    "short garbage": lambda data: b"notes",
    "zeros": lambda data: bytes(len(data)),
    "no bytes": lambda data: b"",
    "one byte": lambda data: data[:1],
    "header only": lambda data: data[:100],
    "one page": lambda data: data[:4096],
    "last page gone": lambda data: data[:-4096],
    "last byte gone": lambda data: data[:-1],
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_file_is_kept_and_named(kind, filled, home):
    filled.write_bytes(DAMAGE[kind](filled.read_bytes()))
    assert_refused(filled, DamagedStoreError, "move it away")
    assert list(home.iterdir()) == [filled]
    filled.rename(home / "kept.db")
    settings.put("a", 1)
    assert settings.get("a") == 1


@pytest.mark.parametrize("pragma", ["user_version = 0", "user_version = 9", "journal_mode = WAL"])
def test_another_programs_database_is_left_alone(pragma, path, home, sql):
    home.mkdir()
    sql("CREATE TABLE recipe (name)")
    sql(f"PRAGMA {pragma}")
    assert_refused(path, DamagedStoreError, "another program's database")


def test_a_folder_in_the_way_is_named(path):
    path.mkdir(parents=True)
    for call in READS + WRITES:
        with pytest.raises(DamagedStoreError, match="not a file"):
            call()


@pytest.mark.parametrize("change", ["DROP TABLE alembic_version", "PRAGMA user_version = 0"])
def test_a_store_that_lost_its_format_is_not_started_afresh(change, filled, sql):
    sql(change)
    assert_refused(filled, DamagedStoreError, "move it away")


def test_a_damaged_page_stops_every_write_and_spares_other_reads(filled, sql):
    ((page,),) = sql("SELECT rootpage FROM sqlite_master WHERE name = 'selection'")
    with filled.open("r+b") as file:
        file.seek((page - 1) * 4096)
        file.write(b"\xff" * 4096)
    assert_refused(filled, DamagedStoreError, "move it away", [*WRITES, selections.all])
    assert settings.get("units") == "inch"


def test_rows_that_lost_their_ids_are_damage(filled):
    filled.write_bytes(filled.read_bytes().replace(b"\tid INTEGER", b"\tid INTEGEX"))
    calls = [READS[1], READS[3], selections.all, *WRITES]
    assert_refused(filled, DamagedStoreError, "move it away", calls)


def test_no_other_exception_escapes_from_random_damage(filled):
    whole, chance, refused = filled.read_bytes(), random.Random(1), 0
    used = [place for place, byte in enumerate(whole) if byte]
    for _ in range(40):
        data = bytearray(whole)
        data[chance.choice(used)] = chance.randrange(256)
        filled.write_bytes(data)
        for call in [*READS, WRITES[0], WRITES[2], WRITES[4]]:
            try:
                call()
            except StoreError:
                refused += 1
    assert refused


@pytest.mark.parametrize(
    "change",
    [
        "duty = '{\"power'",
        "result = ''",
        "result = CAST(x'ff' AS TEXT)",
        "note = x'00'",
        "created = 'yesterday'",
    ],
)
def test_a_damaged_selection_is_kept_until_it_is_deleted(change, filled, sql):
    sql(f"UPDATE selection SET {change}")
    fan = selections.save("Other", 1, 2, "v")
    calls = [READS[3], selections.all, *WRITES[4:7]]
    assert_refused(filled, DamagedStoreError, "'Pump' .* damaged.*saved delete", calls)
    assert selections.names() == ["Other", "Pump"]
    assert selections.get("Other") == fan
    selections.delete("Pump")
    assert selections.all() == [fan]


def test_a_changed_digit_in_a_catalog_is_noticed(filled):
    filled.write_bytes(filled.read_bytes().replace(b"180,950", b"180,990"))
    assert_refused(filled, DamagedStoreError, "'sizes.csv' .*'hrc'.*Remove", [READS[1], WRITES[0]])
    catalogs.remove("hrc")
    assert catalogs.versions() == {}


@pytest.mark.parametrize(("write", "then"), [(WRITES[2], "metric"), (WRITES[3], None)])
def test_a_damaged_setting_is_set_aside(write, then, filled, sql):
    sql("UPDATE setting SET value = '{cut'")
    assert_refused(filled, DamagedStoreError, "'units' .* Set it again", [READS[2]])
    write()
    assert settings.get("units") == then
    assert sql("SELECT value FROM setting WHERE key LIKE 'damaged:units:%'") == [("{cut",)]


@pytest.mark.parametrize(
    "change", ["PRAGMA user_version = 99", "UPDATE alembic_version SET version_num = '0099'"]
)
def test_a_newer_store_is_refused_untouched(change, filled, home, sql):
    sql(change)
    assert_refused(filled, NewerStoreError, "newer version.*Upgrade shaftmate")
    assert list(home.iterdir()) == [filled]


@pytest.mark.parametrize("kind", ["damaged", "newer"])
def test_a_real_process_is_refused_too(kind, filled, sql, run):
    if kind == "newer":
        sql("PRAGMA user_version = 99")
    else:
        filled.write_bytes(b"garbage")
    before = filled.read_bytes()
    lines = run("print(refusal(catalogs.versions)); print(refusal(settings.put, 'a', 1))")
    assert [line.partition(":")[0] for line in lines] == [f"{kind.title()}StoreError"] * 2
    assert filled.read_bytes() == before


def test_a_locked_store_says_so(filled, monkeypatch):
    monkeypatch.setattr(_file, "LOCK_WAIT_S", 0.01)
    with closing(sqlite3.connect(filled, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert_refused(filled, StoreError, "locked by another program")
        other.execute("ROLLBACK")
        other.execute("BEGIN")
        other.execute("SELECT * FROM setting").fetchall()  # a reader holds up only the commit
        assert_refused(filled, StoreError, "locked by another program", WRITES)
    assert settings.get("units") == "inch"


def test_a_full_disk_says_so(filled, monkeypatch):
    connect = _file.connect

    def cramped(*args):
        db = connect(*args)
        db.execute("PRAGMA max_page_count = 24")  # SQLite then reports a full disk
        return db

    monkeypatch.setattr(_file, "connect", cramped)
    big = "x" * 200_000
    calls = [
        lambda: settings.put("units", big),
        lambda: catalogs.put("hrc", {"a": big.encode()}, "d2", replace=True),
        lambda: selections.save("Pump", 1, big, "v", replace=True),
    ]
    assert_refused(filled, StoreError, "is full.*Free some space", calls)


def test_a_write_that_the_system_cuts_short_changes_nothing(filled, run):
    (message,) = run("""
        import resource
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))
        print(refusal(settings.put, "units", "x" * 200_000))
    """)
    assert message.startswith(f"StoreError: Cannot write to {filled}")
    assert settings.get("units") == "inch"
