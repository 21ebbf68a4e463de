"""What plain words say of a drive: its switches, its driver, its gearbox and its load."""

import re
from typing import get_args

from ....catalog_db.queries import Library
from ....catalog_db.terms import Load
from ...drives.inputs_and_aliases import Duty
from ...values.input_types import Switch
from .coupling_wishes import read_wishes
from .driven_machine import read_driven_machine
from .parsed_message import Reading, facts
from .text import Message, words

LOADS: tuple[Load, ...] = get_args(Load)
# The owners of the two shafts that are given show which coupling is meant.
_SIDE_OF_SHAFTS: dict[frozenset[str | None], str] = {
    frozenset({"motor", "gearbox"}): "input",
    frozenset({"motor", "input"}): "input",
    frozenset({None, "input"}): "input",
    frozenset({"output", "driven_word"}): "output",
    frozenset({"gearbox", "driven_word"}): "output",
    frozenset({"output", None}): "output",
}


def read_traits(reading: Reading, catalogs: Library, asked: str | None) -> None:
    message, said = reading.message, reading.said
    _read_switches(reading)
    for rule in words("traits")["rule"]:
        stated = message.stance(rule["cue"])
        barred = any(said.get(name) for name in rule.get("unless_said", ())) or asked == rule["cue"]
        if stated is not None and not (barred or message.has(rule.get("unless", ""))):
            said |= facts(rule.get("stated" if stated else "denied", {}))
    # In "the site is open 24/7, but this pump runs 4 hours" the pump's hours count.
    own_hours = "hours" in said and message.has("site_hours") and message.has("but_this")
    if said.pop("all_day", False) and not own_hours:
        said["hours"] = 24.0
    if "cylinders" in said:
        said["driver"] = "engine"
    _read_gearbox(reading)
    _read_load(reading, asked)
    read_driven_machine(reading, catalogs, asked)
    read_wishes(reading, catalogs)


def _read_switches(reading: Reading) -> None:
    """Read each switch of the duty by the words in its declaration."""
    message = reading.message
    for name, spec in Duty.inputs().items():
        if not isinstance(spec, Switch):
            continue
        own = spec.cue or "|".join(map(re.escape, (spec.label.lower(), *spec.alias_list)))
        stated, opposite = message.stance_on(own), message.stance_on(spec.opposite_cue or "(?!)")
        if opposite is not None and (not stated or name == "zero_backlash"):
            stated = not opposite  # "backlash is fine" has the words of the wish in it
        if stated is not None:
            reading.said[name] = stated


def _read_gearbox(reading: Reading) -> None:
    """Read whether the speed is stepped down, and on which side the coupling is."""
    message, said = reading.message, reading.said
    two_speeds = said.get("speeds", ())[1:] and not message.has("inverter|two_speed")
    if said.get("ratio") or (two_speeds and message.has("belts")):
        said["geared"] = True
    side = None
    if said.get("geared"):
        side = _SIDE_OF_SHAFTS.get(frozenset(reading.shaft_owners), _side_in_words(message))
    elif message.has("belts") or not message.has("on_the_motor"):
        side = _side_in_words(message)
    if side and not said.get("both_couplings"):
        said.setdefault("gearbox_side", side)


def _side_in_words(message: Message) -> str | None:
    fast, slow = message.stance("fast_side"), message.stance("slow_side")
    if fast and slow:
        # The sentence that places the coupling counts, and not one that describes the gearbox.
        for hit in message.hits("coupling")[:5]:
            end = (message.text + ". ").find(". ", hit.end())
            span = message.clause(*hit.span())[0], end
            if any(sides := [message.within(cue, *span) for cue in ("fast_side", "slow_side")]):
                fast, slow = map(bool, sides)
    if not fast:
        at_machine = message.has("belts") and message.has("on_the_machine")
        return "output" if slow or at_machine or message.has("gearmotor") else None
    describes_both = message.has("output") and not message.has("surely_fast_side|on_the_motor")
    return None if slow or describes_both else "input"


def _read_load(reading: Reading, asked: str | None) -> None:
    """Take the heaviest that is stated. "No heavy shocks" states none; "not steady" a medium."""
    message = reading.message
    answers = asked in ("load", "machine") and len(message.text) < 25
    cues = "load_{0}|answer_{0}" if answers and not message.has("not_an_answer") else "load_{0}"
    hits = [(hit.span(), load) for load in LOADS for hit in message.hits(cues.format(load))[:20]]
    shocks = [hit.span() for hit in message.hits("shock")[:20]]  # of no stated strength
    hits += [(at, "large") for at in shocks if not any(a <= at[0] < b for (a, b), _ in hits)]
    message.used += [span for span, _ in hits]
    denied = {"constant": "medium"}
    stated = [denied.get(load) if message.denied(*span) else load for span, load in hits]
    for load in (each for each in LOADS if each in stated):
        reading.said["load"] = load
