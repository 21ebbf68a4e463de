import json
from pathlib import Path

import pytest
from piloting import AL_PUMP, running

from shaftmate.catalog_db.store import selections
from shaftmate.tools import saved
from shaftmate.tools.registry import TOOLS
from shaftmate.tools.values.json_values import plain

pytestmark = pytest.mark.usefixtures("emptied_home")
FAN = {"power_kw": 1.5, "speed_rpm": 1450, "series": ["AL"]}


def names():
    return sorted(entry.name for entry in saved.list_saved())


async def test_a_saved_selection_from_first_to_last():
    async with running() as user:
        await user.guide(AL_PUMP, "result", "s", "enter")
        assert "needs a name" in user.screen
        await user.press(":泵 [/3]", "enter")
        await user.press("f6")
        assert "泵 [/3]" in user.screen and "AL-095 16H-19N" in user.screen
        await user.press("D", ":spare", "enter")
        await user.press("n", ":spare", "enter")
        assert "already named 'spare'" in user.screen
        await user.press("ctrl+u", ":Pump", "enter")
        assert names() == ["Pump", "spare"]
        await user.press("E", "down", "enter", "enter")
        assert len(json.loads(Path("selections.json").read_text("utf-8"))["selections"]) == 2
        await user.press("x", "enter")
        assert names() == ["Pump", "spare"]
        for _ in range(2):
            await user.press("x", "down", "enter")
        assert "Nothing is saved yet" in user.screen
        await user.press("i", ":missing.json", "enter")
        assert "✗" in user.screen
        await user.press("ctrl+u", ":selections.json", "enter")
        assert names() == ["Pump", "spare"] and "2 saved" in user.screen
        await user.press("r", "up", ":sheet.md", "enter")
        assert "AL-095 16H-19N" in Path("sheet.md").read_text("utf-8")


async def test_saving_over_a_name_asks_first():
    saved.save("fan", TOOLS["select"].call(FAN))
    async with running() as user:
        await user.press("f6", "enter")
        assert "● Result" in user.screen and "AL-100" in user.screen
        await user.press("e", ":0.75", "ctrl+r", "s", "enter")
        assert saved.reopen("fan").given == FAN
        await user.press("down", "enter")
        assert saved.reopen("fan").given == FAN | {"power_kw": 0.75}


async def test_reopening_says_when_todays_data_gives_another_answer():
    stale = TOOLS["select"].call(FAN | {"power_kw": 0.75})
    selections.save("old", FAN, plain(stale), "earlier")
    async with running() as user:
        await user.press("f6")
        assert "another answer" in user.screen and "! differs" in user.screen
        assert "AL-095 then, AL-100 now" in user.screen
        await user.press("enter")
        assert "AL-100" in user.order and "This is today's" in user.screen


async def test_the_chat_answers_first_keeps_its_working_one_key_away_and_acts():
    async with running() as user:
        await user.press("f7", ":0.75 kW at 1450 rpm, series AL", "enter")
        assert "› 0.75 kW at" in user.screen and "AL-095" in user.screen
        assert "shaftmate select" not in user.words
        assert "Drive so far: 0.75 kW, 1450 rpm" in user.screen
        await user.press("ctrl+y")
        assert "shaftmate select --power 0.75 --speed 1450" in user.words
        await user.press("escape", ":save that as C-201", "enter")
        await user.press(":write the report", "enter")
        assert names() == ["C-201"]
        assert ["AL-095" in each.read_text("utf-8") for each in Path().glob("*.html")] == [True]
        await user.press("ctrl+t")
        assert "AL-095" in user.order
        await user.press("f7", "ctrl+n")
        assert "Drive so far" not in user.screen and "0.75 kW at" not in user.words


@pytest.mark.parametrize(
    ("part", "title"),
    [("MM-19K", "Three-layer coil spring coupling"), ("ROTEX 38", "Curved jaw coupling")],
)
async def test_a_part_named_in_a_sentence_opens_its_datasheet(part, title):
    async with running() as user:
        await user.press("f7", f":max speed of the {part.lower().replace('-', ' ')}?", "enter")
        await user.click(part, occurrence=-1)
        assert f"{part}  {title}" in user.screen


async def test_an_error_in_the_assistant_does_not_end_the_app(monkeypatch):
    monkeypatch.setattr("shaftmate.tui.app.chat.start_conversation", lambda **_: 1 / 0)
    async with running() as user:
        await user.press("f7", ":hello", "enter")
        assert "✗ That failed: ZeroDivisionError" in user.screen
        await user.press("f4")
        assert "2 poles" in user.screen


async def test_an_unread_clause_is_in_view_with_the_verdict_at_80_by_24():
    async with running() as user:
        await user.press("f7", ":11 kW 970 rpm crusher, 42/48, the qwixo vrenzy", "enter")
        assert "Renold pin and bush coupling" in user.screen
        assert "I did not understand “the qwixo vrenzy”" in user.screen
