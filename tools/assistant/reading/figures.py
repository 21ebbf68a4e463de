"""Read a message's figures, and account for every one.

A reader marks an amount as `used`, or says in `other` whose it is. Any amount that it leaves alone
is reported, and is tried as the input that it may be: if that changes the size, the reply asks.
"""

import re
from dataclasses import replace

from .amounts import UNREADABLE, Amount, find_amounts, is_plate_speed, share_units
from .counts import read_counts
from .figure_roles import read_roles
from .lengths import read_lengths
from .nearby_words import Surroundings
from .parsed_message import Reading, question
from .text import words
from .unitless_numbers import counts_something, note_assumed_units, read_labelled, read_leftovers

_REASONS = {"length": "not taken as a shaft", "temperature": "not the air at the coupling"}


def read_figures(reading: Reading, asked: str | None) -> None:
    """`asked` is what the last question was about, which gives a bare number its meaning."""
    message = reading.message
    amounts = find_amounts(message)
    read_labelled(reading, amounts)
    share_units(message, amounts)
    around = Surroundings(message, amounts)
    rest = read_counts(reading, around)
    read_leftovers(around, rest, asked)
    note_assumed_units(reading, rest)
    for amount in rest:  # "not 5 kW but 7.5 kW"
        denied = around.before("instead_of", amount) or around.after("instead_of_after", amount)
        if denied and around.of(amount.dimension or "")[1:]:
            amount.other = "you ruled it out"
            message.denied(amount.start, amount.end)  # which accounts for the "not"
    usable = [each for each in rest if each.dimension and each.other is None]
    read_roles(reading, around, usable)
    read_lengths(reading, around, usable)
    for amount in amounts:
        if not amount.used and amount.typed.lower() not in ("once", "double"):
            _report(reading, around, amount)
        if amount.dimension:
            own_words = words("units")["own_words"].get(amount.dimension, "")
            span = around.left(amount)[0], around.right(amount)[1]
            hits = message.within(f"{own_words}|figure_verb|filler", *span)
            message.used += [(amount.start, amount.end), *(hit.span() for hit in hits)]
        message.aside.append((amount.start, amount.end))


def _report(reading: Reading, around: Surroundings, amount: Amount) -> None:
    if amount.other is not None:
        only_power = "apparent" in amount.other and "power_kw" not in reading.said
        reading.leave(amount.typed, amount.other, only_power or amount.other == UNREADABLE)
        return
    if not (amount.dimension or amount.may_be or _may_matter(reading, around, amount)):
        reading.leave(amount.typed)
        return
    reading.leave(amount.typed, _REASONS.get(amount.dimension or "", ""), matters=True)
    cues = words("units")["may_be_beside"]
    beside = next((name for name in cues if around.near(cues[name], amount)), None)
    if name := amount.may_be or words("units")["may_be"].get(amount.dimension, beside):
        value = amount.value if amount.dimension else amount.number
        reading.doubts.append(replace(question(name), trials=({name: value},)))


def _may_matter(reading: Reading, around: Surroundings, amount: Amount) -> bool:
    """Whether a bare number could be an input, and is no count, year, name or code."""
    text, given = reading.message.cased, reading.said.keys()
    if amount.link and "driven_shaft_mm" not in given and around.after("shafts", amount):
        return True  # "1.875 & 2 shafts"
    before, after = text[: amount.start][-20:], text[amount.end :]
    if (
        re.fullmatch(r"(?:19|20)\d\d|\d{6,}|0\d+|[12]", amount.digits)
        or re.search(r"[a-z] [A-Z][a-z]+ $", before)  # a Goulds 3196
        or re.match(r"(?i)[a-z~:]|-\d+[a-z]| of the[ms]| off\b", after)  # 1LA7
        or around.after("motor|screw_name", amount)
        or around.before("numbered", amount)
    ):
        return False
    if around.near("per_minute|per_hour|per_shift|per_day", amount):
        return True
    if amount.spelled or counts_something(around, amount):
        return False
    complete = given >= {"speeds", "driven_shaft_mm"} and given & {"power_kw", "torque_nm"}
    alone = text[slice(*reading.message.clause(amount.start, amount.end))].strip() == amount.typed
    heat = around.near("label_temperature", amount)
    return not complete or alone or heat or is_plate_speed(amount.number)
