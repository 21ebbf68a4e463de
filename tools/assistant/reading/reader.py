"""The stages of reading, in order."""

import re

from ....catalog_db.queries import Library
from ...drives.inputs_and_aliases import Duty
from ...drives.machines import find_machines
from .counts import read_set_phrases
from .drive_words import read_traits
from .figures import read_figures
from .other_things import split_things
from .parsed_message import Action, Reading
from .part_names import read_names
from .spelling import respell
from .text import Message, words

_BEFORE_SLIP = re.compile(r"(?: motor)?[ ,.(–—-]+")
_AFTER_SLIP = re.compile(r"[ ,:]+(?:an? |the )?")


def read(text: str, catalogs: Library, asked: str | None = None) -> Reading:
    """`asked` is what the last question was about, which gives a bare answer its meaning."""
    text, respelt = respell(text)
    split = split_things(message := _without_slips(Message(text), catalogs), catalogs)
    if split.undecided:
        return Reading(message, things=split, unplaced=split.unused)
    reading = Reading(message, things=split, unplaced=[*split.unused], respelt=respelt)
    _read_actions(reading)
    withdrawn = _read_withdrawals(message, catalogs)
    read_names(reading, catalogs)
    for name in split.other_parts:
        reading.note("other_part", name)
    read_set_phrases(reading)
    read_figures(reading, asked)
    read_traits(reading, catalogs, asked)
    # A new figure replaces a withdrawn one. A switch's words only give the reason for the order.
    reading.said |= {name: None for name in withdrawn if reading.said.get(name, True) is True}
    return reading


def _without_slips(message: Message, catalogs: Library) -> Message:
    """Drop a driver or a machine that is taken back at once: "a stepper, I mean a servo"."""
    for hit in message.hits("self_correction")[:3]:
        drivers = [each.span() for each in message.hits("servo|stepper|engine|fuel|electric")]
        machines = [(each.start, each.end) for each in find_machines(message.text, catalogs)]
        for spans in (drivers, machines):
            wrong = [a for a, b in spans if _BEFORE_SLIP.fullmatch(message.text, b, hit.start())]
            right = [a for a, _ in spans if _AFTER_SLIP.fullmatch(message.text, hit.end(), a)]
            if wrong and right:
                return Message(message.cased[: min(wrong)] + message.cased[min(right) :])
    return message


def _read_actions(reading: Reading) -> None:
    """Read "save" and "write the report" first, since a name such as C-201 is no figure."""
    message = reading.message
    for what in ("save", "report"):
        if (hit := message.cue(what).search(message.unread)) and not message.denied(*hit.span()):
            named = re.compile(words("intents")[f"{what}_name"]).match(message.text, hit.end())
            name = named and message.cased[slice(*named.span(1))].strip("\"' ")
            reading.deeds.append(Action(what, name))
            message.take(hit.start(), (named or hit).end())


def _read_withdrawals(message: Message, catalogs: Library) -> set[str]:
    """Find the facts in "forget the reversing": those that the words name, or would give."""
    names: set[str] = set()
    for hit in message.hits("withdraw")[:3]:
        start, end = message.clause(*hit.span())
        if stop := message.cue("withdraw_end").search(message.text, hit.end(), end):
            end = stop.start()
        rest = message.text[hit.end() : end]
        is_order = (
            not message.cue("withdraw_lead").sub("", message.text[start : hit.start()]).strip()
        )
        if not is_order or re.search(r"\b(?:to|by) \d", rest) or Message(rest).has("withdraw"):
            continue
        found = _inputs_named(Message(rest)) or set(read(rest, catalogs).said) - {"machine"}
        if found:
            message.erase(hit.start(), end)
        names |= found
    return names | {each for name in names for each in words("traits")["goes_with"].get(name, ())}


def _inputs_named(message: Message) -> set[str]:
    """Inputs by their own words. Of "peak torque" and "torque", the longer name counts."""
    found = {name: name for cue, name in words("traits")["named"].items() if message.has(cue)}
    for name, spec in Duty.inputs().items():
        for each in (spec.flag.replace("-", " "), spec.label, *spec.alias_list):
            if re.search(rf"\b{re.escape(each.lower())}\b", message.text):
                found[each.lower()] = name
    return {name for text, name in found.items() if not any(f" {text}" in each for each in found)}
