"""What a message asks for, by the `requests` classifier."""

import re
from typing import Any, Protocol

from ..classifier import classify
from .text import Message

# What was read tells more than the words do: any power is a load, and any model is a part.
_FACTS = {
    "gaveload": ("power_kw", "torque_nm", "peak_torque_nm"),
    "gavespeed": ("speeds", "poles"),
    "gaveshaft": ("driver_shaft_mm", "driven_shaft_mm", "a_shaft", "frame"),
    "gavemachine": ("machine",),
    "gaveoffset": ("parallel_mm", "angular_deg"),
}


class Read(Protocol):
    """What this module needs of a `Reading`, which imports it."""

    message: Message
    said: dict[str, Any]
    parts: list[str]
    foreign: list[str]
    spares: list[str]
    guesses: list[Any]
    series: list[str]
    kinds: list[str]
    under_way: bool


def with_facts(reading: Read) -> str:
    """Return the message as the classifier reads it: after a word for each kind of fact in it."""
    found = {word: reading.said.keys() & names for word, names in _FACTS.items()} | {
        "namedpart": reading.parts or reading.foreign or reading.spares or reading.guesses,
        "namedseries": reading.series,
        "namedkind": reading.kinds,
    }
    return ", ".join([*filter(found.get, found), reading.message.cased])


def request_chances(reading: Read) -> dict[str, float]:
    """Return the probability of each request, the likeliest first."""
    message, text = reading.message, reading.message.cased
    is_short = len(text if re.search(r"\d", text) else text.encode()) < 20  # Chinese is denser
    states_a_fact = is_short and reading.said and not reading.parts
    picks_a_kind = reading.under_way and reading.kinds and (is_short or message.has("switch_to"))
    is_statement = "?" not in text and not message.has("failure|means|why")
    if ((states_a_fact or picks_a_kind) and is_statement) or not re.search(r"[^\W\d]", text):
        return {"size": 1.0}
    if _wants_another_product(reading):
        return {"outside": 1.0}
    chances = classify("requests", with_facts(reading))
    if not (reading.said or reading.under_way or message.has("wants_one|coupling")):
        chances["size"] /= 4  # the commonest request, but not with nothing to size
    ranked = sorted(chances.items(), key=lambda each: -each[1])
    return {name: chance / sum(chances.values()) for name, chance in ranked}


def _wants_another_product(reading: Read) -> bool:
    """Whether the thing asked for is a belt, a bearing or the like, whatever its figures."""
    has = reading.message.has
    if has("for_a_pipe"):
        return not has("shafts")
    return has("product_wanted") and not has("coupling|spare")
