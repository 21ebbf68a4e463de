"""Journeys through the guided selection. The figures are worked by hand from the catalogs."""

import shutil
from pathlib import Path

import pytest
from piloting import LARGE, PUMP, TO_THE_BORES, running

from shaftmate.catalog_db.store import settings
from shaftmate.tools.catalogs.manage import import_catalog

pytestmark = pytest.mark.usefixtures("warm_home")
HRC = Path(__file__).parent.parent / "fixtures" / "hrc"
MOTOR = (":0.75", "enter", ":1450", "enter")
SHAFTS = (":19", "enter", ":16")


async def test_enter_alone_reaches_an_order_code_and_leaves_the_defaults_assumed():
    async with running() as user:
        await user.press("f3", *PUMP)
        assert user.keystrokes < 30
        assert "Recommended  AL-090 16H-19N  ✓ pass" in user.screen
        assert "6.17 N·m 8 N·m +30% ████████░░" in " ".join(user.screen.split())
        assert "Why not AL-075" in user.words
        assert "Assumed: an electric motor, small load fluctuation, 8 hours a day" in user.words
        await user.press("y")
        assert user.app.clipboard == "AL-090 16H-19N"


async def test_the_sprflex_procedure():
    async with running(LARGE) as user:
        await user.press("f3", "enter", ":AL", "enter", *MOTOR)
        await user.press("m", "enter", ":16", "enter", ":30", "enter", ":50")
        assert "4.94 N·m × 1.75 × 1.12 × 1.1 × 1.1 = 11.71 N·m" in user.screen
        assert "▸over 40 to 60 °C: 1.1" in user.screen
        assert "Design   11.71 N·m" in user.screen
        await user.press("enter", "enter", *SHAFTS, *["enter"] * 4)
        assert "Recommended  AL-100 16H-19N" in user.screen


async def test_the_baumannflex_procedure():
    async with running() as user:
        await user.press("f3", "enter", ":MM", "enter", *MOTOR)
        assert "Temperature" not in user.screen
        await user.press("m", "enter", ":16", "enter", ":30", "enter", "enter", *SHAFTS)
        assert "✓ driver shaft 19 mm ≤ 19 mm" in user.screen
        await user.press(*["enter"] * 4)
        assert "Recommended  MM-19K 16H-19N" in user.screen
        assert "= 10.65 N·m" in user.screen


async def test_the_ml_procedure_for_a_crane_with_a_brake():
    async with running() as user:
        await user.press("f3", "down", "down", "d")
        assert "1 series left" in user.screen
        await user.press("enter", ":90", "enter", ":980", "enter")
        assert "Hours a day" not in user.screen
        await user.press("l", "enter", ":150", "enter")
        assert "Brake torque" in user.screen
        await user.press("enter", "enter", ":80", "enter", ":75", "ctrl+r")
        assert "Recommended  MLPK9-" in user.screen
        assert "877 N·m × 2 × 1.3 = 2280 N·m" in user.screen


async def test_going_back_keeps_the_answers_and_a_change_counts():
    async with running() as user:
        await user.press("f3", *TO_THE_BORES, *SHAFTS, "pageup", "up", *["up"] * 5)
        assert "● Torque" in user.screen and "0.75" in user.screen and "1450" in user.screen
        await user.press("up", ":1.5", "ctrl+r")
        assert "Recommended  AL-100 16H-19N" in user.screen  # 12.35 N·m is above AL-095's 10
        await user.press("e", "down", "down", ":0.37")
        assert "Recommended  AL-075 16H-19N" in user.screen  # 3.05 N·m is above AL-070's 3
        await user.press(":x")
        assert "Recommended" not in user.screen and "unknown unit 'x'" in user.words


async def test_nothing_fits():
    async with running() as user:
        await user.press("f3", "enter", ":AL", "enter", ":30", "enter", ":1450", "ctrl+r")
        assert "✗ fail  Nothing fits. The nearest is AL-110" in user.screen
        assert "y copy" not in user.screen
        await user.press("t")
        assert "no limits to draw" in user.screen


async def test_bad_input_is_explained_at_its_field_and_holds_the_result_back():
    async with running() as user:
        await user.press("f3", "ctrl+r")
        assert "✗ Give the power and speed, or the torque." in user.screen
        await user.press(":[/b]", "enter")
        lines = user.screen.splitlines()
        at = next(y for y, line in enumerate(lines) if "▸ Power" in line)
        assert "'[/b]' is not a number" in lines[at + 1]
        await user.press("ctrl+u", ":1hp", "enter", "enter")
        assert "= 0.7457 kW" in user.screen and "✗ A power needs a speed" in user.screen
        await user.press(":1450", "enter", "enter", ":25", "down", "ctrl+r")
        assert "▸ Hours a day" in user.screen and "✗ It must be at most 24 h/day." in user.screen
        assert "Not counting: Hours a" in user.screen and "pass" not in user.screen


async def test_the_mouse_picks_choices_questions_and_steps():
    async with running() as user:
        await user.click("F3 Guided")
        await user.click("Torque")
        await user.click("Speed ")
        await user.press(":1450", "up", ":0.75")
        await user.click("Factors")
        await user.click("large")
        assert "Design   11.11 N·m" in user.screen
        await user.click("result")
        assert "4.94 N·m × 2.25 × 1 × 1 × 1 = 11.11 N·m" in user.screen


async def test_a_part_opened_from_the_result_is_checked_against_the_same_drive():
    async with running() as user:
        await user.press("f3", *PUMP, "g")
        assert "AL-075" in user.screen
        await user.click("AL-075")
        await user.press("c")
        assert "AL-075 fails: design torque 6.17 N·m is above 5 N·m" in user.screen


async def test_an_unfinished_selection_is_offered_again_until_it_is_finished():
    async with running() as user:
        await user.press("f3", *TO_THE_BORES, ":19")
    async with running() as user:
        assert "unfinished selection" in user.app.said[0]
        await user.press("f3")
        assert "Power 0.75 kW; Speed 1450 rpm; Driver shaft 19 mm." in user.screen
        await user.press("escape", "f2", "f3", "enter")
        assert "● Bores" in user.screen
        await user.press("enter", ":16", "ctrl+r")
        assert "AL-090 16H-19N" in user.screen
    assert settings.get("guided_draft") is None


async def test_a_draft_is_discarded_only_on_request():
    settings.put("guided_draft", {"answers": {"power_kw": "7", "gone": "1", "hz": 5}, "step": "?"})
    async with running() as user:
        await user.press("f4", "s")
        assert "This would replace: Power 7 kW." in user.screen
        await user.press("down", "enter", "down", "enter")
        await user.written()
        assert settings.get("guided_draft") is None


async def test_the_result_writes_a_report_and_asks_before_replacing_one():
    Path("AL-090.html").write_text("mine", encoding="utf-8")
    async with running() as user:
        await user.press("f3", *PUMP, "r", "enter")
        await user.press("enter")
        assert Path("AL-090.html").read_text(encoding="utf-8") == "mine"
        await user.press("enter")
        await user.press("down", "enter")
        assert "AL-090 16H-19N" in Path("AL-090.html").read_text(encoding="utf-8")
        await user.press("r", ":nowhere/a.md", "enter")
        assert "There is no folder nowhere" in user.screen


async def test_the_result_sorts_unfolds_and_compares_its_candidates():
    async with running() as user:
        await user.press("f3", *PUMP)
        assert "DSR-200 ·" not in user.words
        await user.press("a")
        assert "DSR-200 ·" in user.words
        await user.press("a", "o", "down", "down", "enter")
        assert "Candidates, by diameter" in user.screen
        await user.press("c")
        assert user.app.session.compared == ["AL-090", "ML1", "MM-19K", "MM-20K-S"]
        assert "Nominal torque" in user.screen


async def test_an_imported_catalog_appears_at_once():
    async with running() as user:
        await user.press(":hrc", "f3")
        assert "HRC" not in user.words
        import_catalog(HRC)
        await user.until(lambda: "HRC" in user.words)
        await user.press("f2")
        assert "SATI" in user.screen


async def test_a_draft_in_a_store_of_format_1_is_offered(home):
    shutil.copy(Path(__file__).parent.parent / "fixtures" / "format-1" / "user.db", home)
    async with running() as user:
        await user.press("f3")
        assert "Power 1/2 hp; Speed 17 rpm." in user.screen
