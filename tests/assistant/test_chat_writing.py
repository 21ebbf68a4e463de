"""Saving and writing the report: in a conversation, never from `ask`, and never over anything."""

import io
from pathlib import Path

import pytest

from shaftmate.tools import saved
from shaftmate.tools.assistant.start import restore_conversation, start_conversation

DRIVE = "4 kW 1450 rpm centrifugal pump, shafts 28 and 28"


@pytest.fixture(autouse=True)
def folder(warm_home, tmp_path, monkeypatch):
    (made := tmp_path / "work").mkdir()
    monkeypatch.chdir(made)
    return made


def talk(*messages):
    conversation = start_conversation(offline=True, writes=True)
    return [conversation.say(text) for text in messages][-1]


def powers():
    return {each.name: saved.reopen(each.name).given["power_kw"] for each in saved.list_saved()}


@pytest.mark.parametrize(
    "messages",
    [
        (DRIVE, "Save that as C-201"),
        (f"{DRIVE}, save it as C-201.",),
        (DRIVE, "save it", "C-201"),
        (DRIVE, 'please save as "C-201" and write the report'),
    ],
)
def test_it_is_saved_under_the_name_as_typed(messages):
    assert "Saved as C-201" in talk(*messages).reply
    assert powers() == {"C-201": 4}
    assert "temp_c" not in saved.reopen("C-201").given


@pytest.mark.parametrize(("answer", "power_kw"), [("yes", 3), ("no", 4), ("what is K3?", 4)])
def test_a_name_that_is_taken_needs_a_yes(answer, power_kw):
    talk(DRIVE, "save as P1")
    assert "Replace it?" in talk("3 kW 1450 rpm", "save as P1").question
    talk("3 kW 1450 rpm", "save as P1", answer)
    assert powers() == {"P1": power_kw}


def test_a_later_yes_replaces_nothing():
    talk(DRIVE, "save as P1")
    talk("3 kW 1450 rpm", "save as P1", "what is K3?", "yes")
    assert powers() == {"P1": 4}


def test_the_report_is_written_and_a_file_is_replaced_only_after_a_yes(folder):
    assert "26.34 N·m" in Path(talk(DRIVE, "write the report").wrote).read_text("utf-8")
    (mine := folder / "Pump.md").write_text("mine", "utf-8")
    assert talk(DRIVE, "write the report to Pump.md").wrote is None
    assert mine.read_text("utf-8") == "mine"
    talk(DRIVE, "write the report to Pump.md", "yes")
    assert mine.read_text("utf-8").startswith("#")


def test_what_was_unread_goes_on_the_record():
    reply = talk(f"{DRIVE}, it thumps", "save as P1 and write the report")
    assert "it thumps" in saved.reopen("P1").note
    assert "it thumps" in Path(reply.wrote).read_text("utf-8")


@pytest.mark.parametrize(
    "messages",
    [
        ("save that as P1",),
        (DRIVE, "the report says that vibration is high"),
        (DRIVE, "don't save it"),
        (DRIVE, "would a smaller one save money?"),
        (DRIVE, "write the report to nowhere/sheet.html"),
        (DRIVE, "write the report to sheet.exe"),
    ],
)
def test_nothing_is_written(messages, folder):
    assert talk(*messages).wrote is None
    assert (powers(), list(folder.iterdir())) == ({}, [])


def test_ask_writes_nothing_and_gives_commands_that_do(cli, folder):
    reply = cli("ask", f"{DRIVE}, save as P1 and write the report", "--json").json
    assert (powers(), list(folder.iterdir())) == ({}, [])
    for line in reply["reply"].splitlines():
        if command := line.partition("run: shaftmate ")[2]:
            assert cli(command).status == 0
    assert (powers(), len(list(folder.iterdir()))) == ({"P1": 4}, 1)


def test_the_chat_command_writes(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(f"{DRIVE}\nsave that as P1"))
    assert "Saved as P1" in cli("chat").out
    assert powers() == {"P1": 4}


def test_a_restored_conversation_writes_nothing_again_and_goes_on(folder):
    messages = [DRIVE, "save as P1", "write the report", "yes", "24 hours a day"]
    conversation, replies = restore_conversation(messages, writes=True)
    assert (len(replies), powers(), list(folder.iterdir())) == (5, {}, [])
    assert conversation.duty["hours"] == 24
    assert conversation.say("save as P2").wrote == "P2"
