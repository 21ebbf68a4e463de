import shutil
import signal
from pathlib import Path

import pytest
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine, inspect
from sqlmodel import SQLModel

from shaftmate.catalog_db.store import _file, _upgrade, catalogs, projects, selections, settings
from shaftmate.catalog_db.store._tables import StoreTable
from shaftmate.catalog_db.store.errors import DamagedStoreError, StoreError

TODAY = _file.FORMAT
FIXTURES = Path(__file__).parents[2] / "fixtures"


def backups(home):
    return sorted(home.glob("*.backup.db"))


def schema(engine):
    found = inspect(engine)
    tables = {
        name: (
            {c["name"]: (str(c["type"]), c["nullable"], c["default"]) for c in columns},
            found.get_pk_constraint(name),
            found.get_foreign_keys(name),
            found.get_unique_constraints(name),
            found.get_check_constraints(name),
            found.get_indexes(name),
        )
        for (_, name), columns in found.get_multi_columns().items()
        if name != "alembic_version"
    }
    engine.dispose()
    return tables


def test_the_migrations_produce_exactly_the_tables(filled):
    declared = create_engine("sqlite://")
    StoreTable.metadata.create_all(declared)
    migrated = schema(create_engine(f"sqlite:///{filled}"))
    assert migrated == schema(declared)
    assert set(migrated) == {
        "setting",
        "catalog",
        "catalog_file",
        "selection",
        "project",
        "project_drive",
    }
    assert StoreTable.metadata is not SQLModel.metadata


def test_the_format_number_is_the_last_migration(filled, sql):
    scripts = ScriptDirectory(str(_upgrade.MIGRATIONS)).walk_revisions()
    numbers = [f"{number:04d}" for number in range(_file.FORMAT, 0, -1)]
    assert [script.revision for script in scripts] == numbers
    assert sql("SELECT * FROM alembic_version") == [(numbers[0],)]
    assert sql("PRAGMA user_version") == [(_file.FORMAT,)]
    assert list(filled.parent.iterdir()) == [filled]


@pytest.mark.parametrize("first_use", [selections.names, lambda: settings.put("a", 1)])
def test_an_upgrade_keeps_the_data_and_a_backup(first_use, filled, home, sql, next_format):
    filled.chmod(0o600)
    next_format()
    first_use()
    assert sql("PRAGMA user_version") == [(TODAY + 1,)]
    assert sql("SELECT * FROM alembic_version") == [(f"{TODAY + 1:04d}",)]
    assert selections.get("Pump").note == "north hall (upgraded)"
    assert (catalogs.versions(), settings.get("units")) == ({"hrc": "d1"}, "inch")
    (backup,) = backups(home)
    assert backup.name.startswith(f"user-format-{TODAY:04d}-")
    assert backup.stat().st_mode & 0o777 == 0o600
    assert sql("SELECT note FROM selection", backup) == [("north hall",)]
    assert sql("PRAGMA user_version", backup) == [(TODAY,)]


def test_a_damaged_store_names_its_backup_which_restores_it(filled, home, next_format):
    next_format()
    selections.names()
    filled.write_bytes(b"garbage")
    (backup,) = backups(home)
    with pytest.raises(DamagedStoreError, match=backup.name):
        selections.names()
    filled.write_bytes(backup.read_bytes())
    assert selections.get("Pump").duty == {"power_kw": 15}


def test_a_new_store_runs_every_migration_and_needs_no_backup(home, sql, next_format):
    next_format()
    settings.put("a", 1)
    assert sql("SELECT * FROM trial") == []
    assert backups(home) == []


@pytest.mark.parametrize("ending", ["1 / 0", "op.execute('UPDATE nowhere SET x = 1')"])
def test_a_migration_that_fails_half_way_changes_nothing(ending, filled, home, next_format):
    before = filled.read_bytes()
    next_format(ending)
    for _ in range(3):
        with pytest.raises(
            StoreError, match=rf"Could not upgrade .*user\.db to format {TODAY + 1}"
        ):
            selections.all()
    assert filled.read_bytes() == before
    assert sorted(home.iterdir()) == [*backups(home)[:1], filled]
    next_format()
    assert selections.get("Pump").note == "north hall (upgraded)"


def test_a_kill_during_a_migration_changes_nothing(filled, run, sql, next_format):
    run(next_format("os.kill(os.getpid(), 9)") + "selections.names()", status=-signal.SIGKILL)
    assert sql("SELECT note FROM selection") == [("north hall",)]
    assert sql("PRAGMA user_version") == [(TODAY,)]
    next_format()
    assert selections.get("Pump").note == "north hall (upgraded)"


def test_no_backup_means_no_upgrade(filled, home, run, next_format):
    before = filled.read_bytes()
    (message,) = run(
        next_format()
        + "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192))\n"
        + "print(refusal(settings.put, 'a', 1))"
    )
    assert "Nothing was changed" in message
    assert filled.read_bytes() == before
    assert list(home.iterdir()) == [filled]


def test_processes_that_start_together_upgrade_once(filled, home, together, next_format):
    together(next_format() + "ready(); assert selections.names() == ['Pump']", 3)
    assert selections.get("Pump").note == "north hall (upgraded)"
    assert len(backups(home)) == 1


@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o555), (0o444, 0o755)])
def test_an_older_store_still_reads_when_read_only(
    file_mode, folder_mode, filled, home, run, next_format
):
    before = filled.read_bytes()
    filled.chmod(file_mode)
    home.chmod(folder_mode)
    code = next_format() + "obey_permissions(); print(selections.get('Pump').note)"
    assert run(code) == ["north hall (upgraded)"]
    assert filled.read_bytes() == before
    home.chmod(0o755)


@pytest.fixture
def released(path, home):
    """The store that release 0.1.0 wrote."""
    home.mkdir()
    return shutil.copyfile(FIXTURES / "format-1" / "user.db", path)


def test_a_store_of_format_1_migrates_whole(released, home, sql):
    tables = ("setting", "catalog", "catalog_file", "selection")
    before = [sql(f"SELECT * FROM {table}") for table in tables]
    assert [len(rows) for rows in before] == [2, 1, 3, 3]
    projects.create(projects.TitleBlock("Plant"))
    assert sql("PRAGMA user_version") == [(TODAY,)]
    assert [sql(f"SELECT * FROM {table}") for table in tables] == before
    assert settings.get("guided_draft")["answers"]["power_kw"] == "1/2 hp"
    (backup,) = backups(home)
    assert [sql(f"SELECT * FROM {table}", backup) for table in tables] == before


def test_settings_and_catalogs_of_format_1_are_read_as_they_lie(released, home, run):
    assert run("""
        print(settings.get("units"), *catalogs.versions(), len(catalogs.files("hrc")))
        print({"sqlalchemy", "alembic"} & set(sys.modules))
    """) == ["kgf hrc 3", "set()"]
    assert released.read_bytes() == (FIXTURES / "format-1" / "user.db").read_bytes()
    assert list(home.iterdir()) == [released]


@pytest.mark.parametrize(
    ("module", "tables"), [(settings, "'setting'"), (catalogs, "'catalog', 'catalog_file'")]
)
def test_tables_that_are_read_without_an_upgrade_have_not_changed(module, tables, filled, sql):
    query = f"SELECT sql FROM sqlite_master WHERE tbl_name IN ({tables}) ORDER BY name"
    old = shutil.copy(FIXTURES / f"format-{module._SINCE}" / "user.db", filled.with_name("old.db"))
    assert sql(query) == sql(query, old) != []
