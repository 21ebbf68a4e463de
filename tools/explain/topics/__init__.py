"""What `explain` and the chat can explain.

A topic's `summary` and `points` are general practice in our own words, and hold no catalog figure.
A shaft in braces, `{5 mm}`, is shown in the user's units. The other keys are:

question          the one question that it answers; the summary begins with the answer
by_kind           the answer for some kinds of coupling, which stand for its {}
part_of           the broader topic; only topics without one are listed
wide              it is often named in passing, so in the chat a narrower topic comes first
kinds             the kinds of coupling that it is about, if not all
names             words that name the topic, in lower case, with spaces for hyphens
asked             ways in which people describe the problem, between bars or on lines
clues             single words that hint at it, wherever they stand
failure_of        the kinds of coupling whose failure it explains
hands_on          whether the reader works on a drive, so that it gets the safety warnings;
                  true by default in the groups of `HANDS_ON_GROUPS`
sources           where its figures were read
blocks_sizing     its name counts even in a plain duty, because no standard size suits it
factors           fetches the factor tables of these names
tolerance_at_rpm  fetches the installation tolerance at these speeds
machines          fetches the makers' lists of driven machines
series            fetches the series with these values, or words in them; {} is all
fact              what to say of those series: one of `facts.SERIES_FACTS`, by default their range
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

Topic = dict[str, Any]

GROUPS = {
    "kinds": "Kinds",
    "procedure": "Sizing",
    "fitting": "Bores and fitting",
    "aligning": "Aligning",
    "failures": "Failures",
    "wear": "Wear, by kind",
}
HANDS_ON_GROUPS = ("fitting", "aligning", "failures", "wear")


@cache
def read(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text("utf-8"))


@cache
def topics() -> dict[str, Topic]:
    return {
        name: {"hands_on": group in HANDS_ON_GROUPS} | topic
        for group in GROUPS
        for name, topic in read(group).items()
    }


def wordings(topic: Topic) -> list[str]:
    """List the topic's question, and the other ways in which people ask it."""
    return [topic["question"], *filter(None, re.split(r"[|\n]", topic.get("asked", "")))]


def broad_topic(name: str) -> str:
    """Return the topic that this one is a part of, or else itself."""
    return str(topics()[name].get("part_of", name))
