import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftmate.tools import saved
from shaftmate.tools.registry import TOOLS

PUMP = "--power 0.75 --speed 1450 --driver-shaft 19 --driven-shaft 16 --series AL"
HTML, MARKDOWN = "<!DOCTYPE html>", "# Shaft coupling"


def pump():
    return TOOLS["select"].call(
        {"power": 0.75, "speed": 1450, "driver_shaft": 19, "driven_shaft": 16, "series": "AL"}
    )


@pytest.mark.parametrize(
    ("name", "more", "start"),
    [
        ("a.html", "", HTML),
        ("a.HTM", "", HTML),
        ("a.md", "", MARKDOWN),
        ("a.txt", "--format md", MARKDOWN),
    ],
)
def test_the_extension_gives_the_format(cli, tmp_path, name, more, start):
    ran = cli(f"report {PUMP} {more} -o", tmp_path / name)
    assert (ran.status, ran.out) == (0, "") and "AL-095 16H-19N" in ran.err
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


@pytest.mark.parametrize("line", [f"AL-050 12H-14H {PUMP}", "--power 9000 --speed 100"])
def test_a_failure_exits_1_with_the_sheet_written(cli, tmp_path, line):
    ran = cli(f"report {line} --json -o", tmp_path / "a.md")
    assert (ran.status, ran.json["verdict"]) == (1, "fail")
    assert (tmp_path / "a.md").read_text(encoding="utf-8") == ran.json["text"]


@pytest.mark.parametrize(
    ("line", "name", "message"),
    [
        (PUMP, "old.pdf", "print the HTML from a browser"),
        (PUMP, "missing/a.md", "There is no folder"),
        ("--power 1", "old.md", "A power needs a speed"),
    ],
)
def test_bad_input_leaves_the_files_alone(cli, tmp_path, line, name, message):
    old = [tmp_path / "old.pdf", tmp_path / "old.md"]
    for path in old:
        path.write_bytes(b"kept")
    ran = cli(f"report {line} -o", tmp_path / name)
    assert ran.status == 2 and message in ran.err
    assert [path.read_bytes() for path in old] == [b"kept", b"kept"]


def test_in_a_folder_the_file_is_named_after_the_selection_and_replaces_nothing(cli, tmp_path):
    saved.save("P-101 / feed: A", pump())
    for line in (
        f"{PUMP} --project Plant",
        f"{PUMP} --project Plant",
        "'P-101 / feed: A' --format md",
    ):
        assert cli(f"report {line} -o", tmp_path).status == 0
    assert {path.name for path in tmp_path.glob("*.*")} == {
        "Plant-AL-095-16H-19N.html", "Plant-AL-095-16H-19N-2.html", "P-101-feed-A.md",
    }  # fmt: skip


def test_it_is_never_written_over_the_saved_selections(cli, home):
    saved.save("pump", pump())
    assert cli("report pump --format html -o", home / "user.db").status == 2
    assert saved.reopen("pump").selection.recommended == "AL-095"


def test_stdout_is_utf8_on_any_console():
    line = ["report", *PUMP.split(), "--project", "泵", "--format", "markdown"]
    ran = subprocess.run(
        [sys.executable, "-c", "from shaftmate.tui.cli.main import main; main()", *line],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert "| Project | 泵 |" in ran.stdout.decode("utf-8")


def test_the_remembered_units_are_the_default(cli):
    cli("units inch")
    assert "88.51 lbf·in" in cli(f"report {PUMP}").out
    assert "lbf·in" not in cli(f"report {PUMP} --units si").out


@pytest.mark.parametrize("name", ["pump 5 kW", "ML10 line 2"])
@pytest.mark.parametrize("flag", ["--saved", ""])
def test_a_saved_selection_by_flag_or_by_name(cli, name, flag):
    saved.save(name, pump(), note="25 mm spare")
    ran = cli(f"report --format md --units inch {flag}", name)
    assert ran.status == 0 and "✓ pass: AL-095 16H-19N" in ran.out
    assert f"| Saved as | {name} (" in ran.out and "| Saved note | 25 mm spare |" in ran.out
    assert "The catalog data is unchanged" in ran.out


def test_a_part_wins_over_a_saved_name(cli):
    saved.save("AL-050", pump())
    assert cli("report AL-050 --torque 1 --json").json["model"] == "AL-050"


def test_the_saved_result_is_shown_when_todays_differs(cli):
    then = pump()
    then.catalog_version = "0123456789ab"
    then.best().checks[0].limit = 7.0
    saved.save("pump", then)
    ran = cli("report pump --format md --json")
    assert (ran.json["changed"], ran.json["catalog_version"]) == (True, "0123456789ab")
    text = ran.json["text"]
    assert "| 6.17 N·m | 7 N·m |" in text and "catalog data 0123456789ab" in text
    assert "another answer" in text and "was 7 N·m, and is 10 N·m" in text
    assert "another answer" in ran.err


def test_a_saved_sheet_is_in_the_readers_units_too(cli):
    saved.save("pump", pump())
    assert (
        "> Ta = 63030 × 1.006 hp / 1450 rpm = 43.72 lbf·in"
        in cli("report pump --format md --units inch").out
    )


def test_a_result_of_the_first_release_stands_though_todays_rules_take_a_larger_size(cli):
    then = TOOLS["select"].call(
        {"torque": 4.94, "driver_shaft": 19, "driven_shaft": 16, "series": "AL"}
    )
    then.given, then.origins, then.holds, then.holds_in_full = pump().given, {}, {}, []
    saved.save("pump", then)
    out = cli("report pump --format md").out
    assert "✓ pass: AL-090 16H-19N" in out and "AL-090 then, AL-095 now" in out
    assert "holds for" not in out and "Headroom" not in out


def test_holds_that_were_not_saved_are_marked_as_todays(cli):
    then = pump()
    then.holds, then.holds_summary, then.holds_in_full = {}, "", []
    saved.save("pump", then)
    assert (
        "They were not saved with the result, and are by today's rules."
        in cli("report pump --format md").out
    )


def test_all_that_the_first_release_saved_has_its_papers(cli, home):
    shutil.copy(Path(__file__).parent.parent / "fixtures" / "format-1" / "user.db", home)
    stored = saved.list_saved()
    assert stored
    for each in stored:
        for command in ("report", "enquiry"):
            made = cli(f"{command} --units inch --json --saved", each.name).json
            assert (made["verdict"], made["model"]) == (each.verdict, each.recommended)


def test_a_saved_part_that_is_gone_keeps_its_working(cli):
    then = pump()
    best = then.best()
    then.recommended = best.ref = best.model = "XY-9"
    best.order_code = "XY-9 16-19"
    saved.save("pump", then)
    out = cli("report pump --format md").out
    assert "✓ pass: XY-9 16-19" in out and "Checks of XY-9" in out
    assert "XY-9 is not in today's data" in out and "Outline" not in out


def test_a_saved_selection_where_nothing_fitted(cli):
    saved.save("mill", TOOLS["select"].call({"power": 9000, "speed": 100}))
    ran = cli("report mill")
    assert ran.status == 1 and "Why nothing fits" in ran.out and "859500 N·m" in ran.out


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("--saved pump --power 5", 2, "has its own duty"),
        ("pump --hours 24", 2, "has its own duty"),
        ("AL-050 --saved pump", 2, "not both"),
        ("pmup", 1, "No saved selection has that name"),
        ("AL-051 --torque 1", 1, "Did you mean AL-050"),
        ("", 2, "Give the power and speed, or the torque"),
    ],
)
def test_what_cannot_be_reported_is_explained(cli, line, status, message):
    saved.save("pump", pump())
    ran = cli(f"report {line}")
    assert (ran.status, ran.out) == (status, "") and message in ran.err
