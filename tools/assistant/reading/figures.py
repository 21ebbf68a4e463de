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

# The input that an unused figure is tried as, and what the reply says of it.
_LIKELY_INPUTS: dict[str | None, tuple[str | None, str]] = {
    "length": ("shaft_gap_mm", "not taken as a shaft"),
    "temperature": ("temp_c", "not the air at the coupling"),
}
_INPUTS_BY_CUE = {
    "per_minute|per_hour|per_shift|per_day": "starts",
    "label_temperature": "temp_c",
    "shaft_gap|spacing": "shaft_gap_mm",
}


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
            report_figure(reading, around, amount)
        if amount.dimension:
            own_words = words("units")["own_words"].get(amount.dimension, "")
            span = around.left(amount)[0], around.right(amount)[1]
            hits = message.within(f"{own_words}|figure_verb|filler", *span)
            message.used += [(amount.start, amount.end), *(hit.span() for hit in hits)]
        message.aside.append((amount.start, amount.end))


def report_figure(reading: Reading, around: Surroundings, amount: Amount) -> None:
    """List a figure that gave no input, and try it as the input that it may be."""
    if amount.other is not None:
        only_power = "apparent" in amount.other and "power_kw" not in reading.said
        reading.leave(amount.typed, amount.other, only_power or amount.other == UNREADABLE)
        return
    name, reason = _LIKELY_INPUTS.get(amount.dimension, (None, ""))
    if not (amount.dimension or amount.may_be):
        name = next(
            (name for cue, name in _INPUTS_BY_CUE.items() if around.says(cue, amount)), None
        )
        if not _may_matter(reading, around, amount, name):
            reading.leave(amount.typed)
            return
    reading.leave(amount.typed, reason, matters=True)
    if name := amount.may_be or name:
        value = amount.value if amount.dimension else amount.number
        reading.doubts.append(replace(question(name), trials=({name: value},)))


def _is_a_name(around: Surroundings, amount: Amount) -> bool:
    """Whether a bare number is a year, a code, or the name of a model or a place."""
    text = around.message.cased
    return bool(
        re.fullmatch(r"(?:19|20)\d\d|\d{6,}|0\d+|[12]", amount.digits)
        or re.search(r"[a-z] [A-Z][a-z]+ $", text[: amount.start][-20:])  # a Goulds 3196
        or re.match(r"(?i)[a-z~:]|-\d+[a-z]| of the[ms]| off\b", text[amount.end :])  # 1LA7
        or around.after("motor|screw_name", amount)
        or around.before("numbered", amount)
    )


def _may_matter(reading: Reading, around: Surroundings, amount: Amount, name: str | None) -> bool:
    """Whether a bare number could be an input: the one that its clause suggests, or one missing."""
    if amount.link and around.after("shafts", amount):  # "1.875 & 2 shafts"
        return "driven_shaft_mm" not in reading.said
    counts = name != "starts" and (amount.spelled or counts_something(around, amount))
    if counts or _is_a_name(around, amount):
        return False
    given, message = reading.said.keys(), reading.message
    complete = given >= {"speeds", "driven_shaft_mm"} and given & {"power_kw", "torque_nm"}
    alone = message.cased[slice(*message.clause(amount.start, amount.end))].strip() == amount.typed
    return bool(name) or not complete or alone or is_plate_speed(amount.number)
