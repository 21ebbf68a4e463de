"""Every model-labelled question is answered as labelled, with figures that a tool gave.

All of them take minutes, so they are dealt into six parts, and a plain run takes the first.
Set CHAT_PARTS to others, such as `2,3`, or to `all`.
"""

import json
import math
import os
import re
from pathlib import Path

import pytest
from assistant.scoring import cases, missed

from shaftmate.tools.assistant.conversation import Conversation

pytestmark = pytest.mark.usefixtures("warm_home")

FILES = sorted((Path(__file__).parent / "questions").glob("*.txt"))
PARTS = 6
WANTED = os.environ.get("CHAT_PARTS", "1").replace("all", "1,2,3,4,5,6").split(",")
FIGURE = re.compile(r"(?<![\w.,])(?<!e-)(\d+(?:\.\d+)?) ?(?:N·m|mm|rpm|kW|kg|Hz|°)")


def numbers(text):
    return {float(each) for each in re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", text)}


def unsourced(text, reply):
    """Figures with a unit that are neither in a tool's result nor the user's own."""
    said = [text.replace(",", "."), text.replace(",", ""), *reply.understood, *reply.unplaced]
    known = numbers(json.dumps([call.to_json() for call in reply.calls], ensure_ascii=False))
    known |= numbers(" ".join(said))
    # These two quote the result before, and a tool's refusal.
    lines = [
        line
        for line in reply.reply.splitlines()
        if not line.startswith(("What changed", "Changed", "Frame"))
    ]
    if not reply.calls and FIGURE.search(reply.reply):
        # "What did you assume?" quotes the result of an earlier turn.
        conversation = Conversation()
        for turn in text.split(" >> ")[:-1]:
            calls = [call.to_json() for call in conversation.say(turn).calls]
            known |= numbers(json.dumps(calls, ensure_ascii=False))
    return [
        figure
        for figure in FIGURE.findall("\n".join(lines))
        if not any(math.isclose(float(figure), each, rel_tol=0.01) for each in known)
    ]


@pytest.mark.parametrize("part", WANTED)
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_questions(path, part):
    faults = {}
    for text, labels in cases(path)[int(part) - 1 :: PARTS]:
        wrong, reply = missed(text, labels)
        if wrong := wrong + unsourced(text, reply):
            faults[text] = wrong
    assert not faults


def test_a_wrong_label_is_noticed():
    labels = ["ta=21", "check", "+reversing", "hours=24", "shafts=19,20", "says:ML9", "doubt"]
    assert missed("20 Nm, 19 mm shafts", labels)[0] == labels
