"""Every model-labelled question is answered as labelled, with figures that a tool gave."""

import json
import math
import re
from pathlib import Path

import pytest
from assistant.scoring import cases, missed

from shaftmate.tools.select import leading

pytestmark = pytest.mark.usefixtures("warm_home")

FILES = sorted((Path(__file__).parent / "questions").glob("*.txt"))
NEEDS_EVERY_SERIES = re.compile(r">>.*(?:compare|differ|why|other|else|second)|\b(?:or|vs)\b|est\b")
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
        line for line in reply.reply.splitlines() if not line.startswith(("What changed", "Frame"))
    ]
    return [
        figure
        for figure in FIGURE.findall("\n".join(lines))
        if not any(math.isclose(float(figure), each, rel_tol=0.006) for each in known)
    ]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_questions(path, monkeypatch):
    # What a pass holds for, and every series but the leading ones, is most of the time.
    monkeypatch.setattr("shaftmate.tools.select.add_holds", lambda *_: None)
    monkeypatch.setattr("shaftmate.tools.check.add_holds", lambda *_: None)
    faults = {}
    for text, labels in cases(path):
        with monkeypatch.context() as quick:
            if not NEEDS_EVERY_SERIES.search(text):
                quick.setattr("shaftmate.tools.select.select", leading)
            wrong, reply = missed(text, labels)
        if wrong := wrong + unsourced(text, reply):
            faults[text] = wrong
    assert not faults


def test_a_wrong_label_is_noticed():
    labels = ["ta=21", "check", "+reversing", "hours=24", "shafts=19,20", "says:ML9", "done"]
    assert missed("20 Nm, 19 mm shafts", labels)[0] == labels
