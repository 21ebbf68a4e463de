"""What `explain` and the chat can explain.

A topic's `summary` and `points` are general practice in our own words, and hold no catalog figure.
A shaft in braces, `{5 mm}`, is shown in the user's units. The other keys:

names             words that name the topic, in lower case, with spaces for hyphens
asked             ways in which people describe the problem, between bars or on lines
clues             single words that hint at it, wherever they stand
failure_of        the kinds of coupling whose failure it explains
bars_a_size       its name counts even in a plain duty, as no size here would do
factors           fetches the factor tables of these names
tolerance_at_rpm  fetches the installation tolerance at these speeds
machines          fetches the makers' lists of driven machines
series            fetches the series with these values, or words in them; {} is all
tell              what to say of those series: one of `facts.TELLS`, by default their range
"""

import tomllib
from functools import cache
from importlib.resources import files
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


@cache
def read(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text("utf-8"))


@cache
def topics() -> dict[str, Topic]:
    return {name: topic for group in GROUPS for name, topic in read(group).items()}
