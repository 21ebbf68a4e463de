"""Real processes that race, are killed, or may not write."""

import signal

import pytest

from shaftmate.catalog_db.store import catalogs, selections, settings

KILLED = -signal.SIGKILL

# More than SQLite's page cache holds, so that the file itself is half-written before COMMIT.
BIG = 3_000_000
KILL_AT_COMMIT = """
connect = _file.connect
def doomed(*args):
    db = connect(*args)
    db.set_trace_callback(lambda sql: sql == "COMMIT" and os.kill(os.getpid(), signal.SIGKILL))
    return db
_file.connect = doomed
from shaftmate.catalog_db.store import selections
"""


def test_eight_first_writes_at_once(together, home, sql):
    together(
        """
        from shaftmate.catalog_db.store import _upgrade, selections
        me = sys.argv[1]
        ready()
        catalogs.versions()
        selections.save(me, me, None, "v")
        catalogs.put(me, {"a": me.encode()}, me)
        """,
        8,
    )
    everyone = {name: name for name in "01234567"}
    assert {each.name: each.duty for each in selections.all()} == everyone
    assert catalogs.versions() == everyone
    assert sql("PRAGMA integrity_check") == [("ok",)]
    assert [file.name for file in home.iterdir()] == ["user.db"]


def test_two_processes_writing_together_lose_nothing(together):
    together(
        """
        from shaftmate.catalog_db.store import _upgrade, selections
        me, won = sys.argv[1], []
        ready()
        for step in range(25):
            selections.save(f"{me}-{step}", step, None, "v")
            try:
                won.append(selections.save(f"shared-{step}", me, None, "v").name)
            except NameTakenError:
                pass
            settings.put(me, won)
        """,
        2,
    )
    expected = {f"{me}-{step}": step for me in "01" for step in range(25)}
    winners = [(name, me) for me in "01" for name in settings.get(me)]
    assert len(winners) == 25
    assert {each.name: each.duty for each in selections.all()} == expected | dict(winners)


@pytest.mark.parametrize(
    "write",
    [
        f"selections.save('Pump', 1, 'x' * {BIG}, 'v2', replace=True)",
        f"catalogs.put('hrc', dict(a=b'x' * {BIG}, b=b'y'), 'd2', replace=True)",
        f"settings.put('units', 'x' * {BIG})",
    ],
    ids=["selection", "catalog", "setting"],
)
def test_a_kill_with_the_file_half_written_leaves_the_old_state(write, filled, run):
    before = filled.read_bytes()
    run(KILL_AT_COMMIT + write, status=KILLED)
    assert filled.stat().st_size > len(before)
    assert catalogs.versions() == {"hrc": "d1"}
    assert catalogs.files("hrc") == {"sizes.csv": b"model,torque\n180,950\n"}
    assert (selections.get("Pump").result, settings.get("units")) == ({"model": "AL-090"}, "inch")
    assert filled.stat().st_size == len(before)
    settings.put("units", "metric")
    assert settings.get("units") == "metric"


def test_a_kill_in_the_first_write_is_not_taken_for_lost_data(run, path, home):
    run(KILL_AT_COMMIT + "settings.put('a', 0)", status=KILLED)
    assert path.stat().st_size == 0
    assert settings.get("a") is None
    settings.put("a", 1)
    assert settings.get("a") == 1
    assert list(home.iterdir()) == [path]


def test_a_kill_at_any_moment_leaves_one_whole_state(filled, run):
    lines = run("""
        import time
        from shaftmate.catalog_db.store import selections

        def write(n):
            files = {name: str(n).encode() * 50_000 for name in "abc"}
            catalogs.put("hrc", files, str(n), replace=True)
            selections.save("Pump", n, [n] * 20_000, str(n), replace=True)

        write(0)
        for attempt in range(20):
            if (child := os.fork()) == 0:
                for n in range(1, 10_000):
                    write(n)
                os._exit(0)
            time.sleep(0.004 * attempt)
            os.kill(child, signal.SIGKILL)
            status = os.waitpid(child, 0)[1]
            digest, saved = catalogs.versions()["hrc"], selections.get("Pump")
            print(
                os.waitstatus_to_exitcode(status),
                catalogs.files("hrc") == dict.fromkeys("abc", digest.encode() * 50_000),
                (saved.result, saved.catalog_version) == ([saved.duty] * 20_000, str(saved.duty)),
            )
    """)
    assert lines == [f"{KILLED} True True"] * 20


@pytest.mark.parametrize(
    ("file_mode", "folder_mode"), [(0o444, 0o555), (0o644, 0o555), (0o444, 0o755)]
)
def test_a_read_only_home_reads_and_explains_why_it_cannot_write(
    file_mode, folder_mode, filled, home, run
):
    before = filled.read_bytes()
    filled.chmod(file_mode)
    home.chmod(folder_mode)
    read, *refusals = run("""
        from shaftmate.catalog_db.store import selections
        obey_permissions()
        print(catalogs.versions(), *catalogs.files("hrc"), settings.get("units"),
              selections.get("Pump").note)
        print(refusal(settings.put, "a", 1))
        print(refusal(catalogs.put, "x", {}, "d"))
        print(refusal(catalogs.remove, "hrc"))
        print(refusal(selections.save, "x", 1, 2, "v"))
        print(refusal(selections.delete, "Pump"))
    """)
    home.chmod(0o755)
    assert read == "{'hrc': 'd1'} sizes.csv inch north hall"
    assert len(refusals) == 5
    for message in refusals:
        assert message.startswith(f"ReadOnlyStoreError: Cannot write to {filled}")
        assert "SHAFTMATE_HOME" in message
    assert filled.read_bytes() == before
    assert list(home.iterdir()) == [filled]


@pytest.mark.parametrize("obstacle", ["read-only parent", "read-only home", "a file"])
def test_a_home_where_no_store_can_be_created(obstacle, home, run):
    if obstacle == "read-only parent":
        home.parent.chmod(0o555)
    elif obstacle == "read-only home":
        home.mkdir(0o555)
    else:
        home.write_bytes(b"")
    read, message = run("""
        obey_permissions()
        print(catalogs.versions(), settings.get("units", "metric"))
        print(refusal(settings.put, "a", 1))
    """)
    home.parent.chmod(0o755)
    assert read == "{} metric"
    assert message.startswith(f"ReadOnlyStoreError: Cannot write to {home}")


def test_an_unreadable_store_is_not_taken_for_an_empty_one(filled, run):
    filled.chmod(0)
    (message,) = run("obey_permissions(); print(refusal(catalogs.versions))")
    assert message.startswith(f"StoreError: Cannot open {filled}")


def test_a_half_written_read_only_store_is_not_read(filled, home, run):
    run(KILL_AT_COMMIT + f"settings.put('units', 'x' * {BIG})", status=KILLED)
    filled.chmod(0o444)
    (message,) = run("obey_permissions(); print(refusal(settings.get, 'units'))")
    assert "interrupted save" in message
    filled.chmod(0o644)
    assert settings.get("units") == "inch"
