"""What a message asks for, by the `requests` classifier."""

import re
from typing import TYPE_CHECKING

from ..classifier import classify

if TYPE_CHECKING:
    from .parsed_message import Reading

# What was read tells more than the words do: any power is a load, and any model is a part.
_FACTS = {
    "gaveload": ("power_kw", "torque_nm", "peak_torque_nm"),
    "gavespeed": ("speeds", "poles"),
    "gaveshaft": ("driver_shaft_mm", "driven_shaft_mm", "a_shaft", "frame"),
    "gavemachine": ("machine",),
    "gaveoffset": ("parallel_mm", "angular_deg"),
}


def with_facts(reading: "Reading") -> str:
    """Return the message as the classifier reads it: after a word for each kind of fact in it."""
    found = {word: reading.said.keys() & names for word, names in _FACTS.items()} | {
        "namedpart": reading.parts or reading.foreign or reading.spares or reading.guesses,
        "namedseries": reading.series,
        "namedkind": reading.kinds,
    }
    return ", ".join([*filter(found.get, found), reading.message.cased])


def request_chances(reading: "Reading") -> dict[str, float]:
    """Return the probability of each request, the likeliest first."""
    text = reading.message.cased
    short = len(text if re.search(r"\d", text) else text.encode()) < 20  # Chinese is denser
    a_fact = reading.said and short and "?" not in text and not reading.parts
    amends = reading.under_way and reading.kinds and (short or reading.message.has("switch_to"))
    amends = amends and not ("?" in text or reading.message.has("failure|means|why"))
    if a_fact or amends or not re.search(r"[^\W\d]", text):
        return {"size": 1.0}
    if reading.message.has("for_a_pipe") and not reading.message.has("shafts"):
        return {"outside": 1.0}
    chances = classify("requests", text)
    if not (reading.said or reading.parts or reading.under_way or reading.message.has("wants_one")):
        # With no fact and no name, the two commonest requests are less likely.
        chances |= {"size": chances["size"] / 4, "part": chances["part"] / 2}
    ranked = sorted(chances.items(), key=lambda each: -each[1])
    return {name: chance / sum(chances.values()) for name, chance in ranked}
