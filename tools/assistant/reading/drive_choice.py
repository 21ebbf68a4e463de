"""Choose the thing that the coupling is for, and hide the others from the rest of the reader.

So one thing's power never meets another's speed. If the words do not decide, the user is asked.
"""

from dataclasses import dataclass, field

from ....catalog_db.queries import Library
from ...drives.machines import Mention
from ...parts.lookup import parts_in
from ..classifier import classify
from .amounts import MOTOR_RPM, find_amounts, is_too_thick, share_units
from .machine_nouns import machines_in
from .text import Message, Span
from .things import (
    FIGURES,
    LOADS,
    Phrase,
    Thing,
    differ,
    find_things,
    is_one_thing,
    label_of,
    word_set,
)

_STATUS_SCORES = {"new": 1, "former": -2.5, "past": -0.5}
# How far a drive's score must lead: a hint chooses the larger drive, but not the smaller.
_LEAD_OF_LARGER, _LEAD_OF_SMALLER = 0.9, 1.6
_LEAST_SHARE = 0.3  # of its motor's power, that a machine absorbs
_CHOOSING = "every_drive|two_motors|the_first_thing|the_second_thing|the_small_thing|the_big_thing"
_Hidden = dict[Thing, tuple[str, list[Span]]]  # why words of each are hidden, and their places


@dataclass(slots=True)
class Split:
    label: str = ""  # of the chosen drive
    machine: str = ""  # another thing's, which stands in if the chosen one names none
    other_machines: list[Mention] = field(default_factory=list)  # hidden with other things
    other_parts: list[str] = field(default_factory=list)  # hidden with other things
    unused: list[str] = field(default_factory=list)  # what was hidden, and whose it is
    others: dict[str, str] = field(default_factory=dict)  # each other drive's name, and its text
    undecided: bool = False  # all the drives are in `others`
    all_wanted: bool = False
    only_earlier: bool = False  # its only figures are those of an earlier motor
    name: str = ""  # of the chosen drive, if something was hidden: "the 11 kW purge fan"


def split_things(message: Message, catalogs: Library) -> Split:
    """Choose the drive that the coupling is for, and hide the other things in the message."""
    amounts = find_amounts(message)
    share_units(message, amounts)
    machines = machines_in(message, catalogs, [a.start for a in amounts if a.dimension in LOADS])
    for each in machines[:5]:  # so that "45 on the mincer" has a side
        message.add_spelling("driven_word", message.text[each.start : each.end].split()[-1])
    if is_one_thing(message, amounts):
        return Split(label_of(message, next(iter(machines), None), (0, len(message.text))))
    parts = [(start, end) for start, end, _ in parts_in(message.cased, catalogs)]
    amounts = [each for each in amounts if each.dimension or not _covers(parts, each.start)]
    things, split = find_things(message, amounts, machines), Split()
    hidden = _no_drives(message, things)
    drives = [each for each in things if each.figures and each not in hidden]
    rivals = [a for a in drives if any(a is not b and _are_rivals(message, a, b) for b in drives)]
    chosen = _choose(message, rivals, things) if rivals else None
    for other in (each for each in rivals if each is not chosen):
        hidden |= _pass_over(message, other, chosen, rivals, hidden, split)
    for thing, (why, spans) in hidden.items():  # nothing is hidden without being listed
        lost = sorted((e.start, e.end) for e in (*machines, *amounts) if _covers(spans, e.start))
        if lost:
            split.unused.append(f"{', '.join(message.cased[a:b] for a, b in lost)} ({why})")
        if thing.status != "supply":
            split.other_machines += [each for each in machines if _covers(spans, each.start)]
        message.aside += [each.span for each in thing.phrases if each.figures or each.status]
        split.other_parts += [message.cased[a:b] for a, b in parts if _covers(spans, a)]
    if rivals and not chosen:
        split.undecided = True
        split.all_wanted = message.has("every_drive") and not message.has("one_of_them")
        return split
    message.hide([hit.span() for hit in message.hits(_CHOOSING) if rivals])
    message.hide([span for _, spans in hidden.values() for span in spans])
    kept = sorted((e for e in things if e not in hidden), key=lambda each: each is not chosen)
    drive = Thing(phrases=[phrase for each in kept for phrase in each.phrases])
    split.label, split.name = drive.label, drive.name if split.unused else ""
    split.only_earlier = {each.status for each in kept if each.figures} == {"former"}
    return split


def _pass_over(
    message: Message,
    other: Thing,
    chosen: Thing | None,
    rivals: list[Thing],
    hidden: _Hidden,
    split: Split,
) -> _Hidden:
    """Return what to hide of a rival. Another drive is kept in `split` for a later message."""
    if chosen and _is_same_drive(message, other, chosen):
        why = "the earlier motor's" if other.status or chosen.status else "not this drive's"
        return {other: (why, _figures_of(message, other) + _motor_of(message, other, chosen))}
    copy = Message(message.cased)  # as it would be if it spoke of no other drive
    copy.hide([span for each in hidden if each not in rivals for span in hidden[each][1]])
    copy.hide([span for each in rivals if each is not other for span in each.spans])
    speeds = [f" at {each.typed}" for each in other.amounts if each.dimension == "speed"]
    split.others[other.name + "".join([] if other.label else speeds[:1])] = copy.cased
    if chosen and other.machine and chosen.says(message, "one_of_a_kind"):  # "mine", "the main one"
        split.machine = other.machine.name
    return {other: ("another drive", other.spans)} if chosen else {}


def _no_drives(message: Message, things: list[Thing]) -> _Hidden:
    """Return what to hide of the things that cannot be a drive that needs a coupling."""
    drives = [each for each in things if each.has_load and each.status not in ("supply", "rating")]
    # The site's generator is neither the driver nor the driven machine.
    supply = [hit.span() for hit in message.hits("fed_from")]
    hidden: _Hidden = {Thing("supply"): ("the supply's", supply)}
    for thing in things:
        spans, machine = _figures_of(message, thing), thing.machine
        if not thing.figures:
            if thing.status == "former" and message.has("electric"):  # "a tractor used to turn it"
                hidden[thing] = "the earlier engine's", thing.find(message, "engine|fuel")
        elif thing.status == "supply" and (drives or not machine or message.has("fed_from")):
            supply += spans + thing.find(message, "engine|fuel")
            if machine and (thing.noun == "generator" or not machine.listed):
                supply.append(machine[:2])
            hidden[thing] = "the supply's", []
        elif thing.status == "rating" and drives:
            hidden[thing] = "a rating, not the load", spans
        elif motors := [each for each in drives if _is_driven_by(message, thing, each)]:
            if not (motors[0].has_speed or message.has("belts")):  # they turn together
                spans = [
                    (each.start, each.end) for each in thing.amounts if each.dimension in LOADS
                ]
            hidden[thing] = f"the {thing.label}'s, not the coupling's", spans
    return hidden


def _is_driven_by(message: Message, machine: Thing, drive: Thing) -> bool:
    """Return whether a machine's figures are of no use, as the coupling carries the drive's."""
    if not machine.machine or machine.has_motor(message) or message.has("gearbox|inverter"):
        return False
    same_machine = drive.noun in ("", machine.noun)
    if differ(machine, drive, {"speed"}):
        elsewhere = message.has("on_the_motor") or not (same_machine or message.has("belts"))
        return elsewhere and not machine.has_load
    if machine.noun == "generator" and drive.says(message, "engine|fuel"):
        return same_machine and machine is not drive
    absorbs = _LEAST_SHARE * drive.power_kw < machine.power_kw < drive.power_kw
    coupled = drive.has_speed or not machine.has_speed or machine.says(message, "absorbed")
    return same_machine and absorbs and coupled and drive.has_motor(message)


def _are_rivals(message: Message, first: Thing, second: Thing) -> bool:
    """Return whether two things cannot be parts of one drive."""
    lesser, greater = sorted((first, second), key=lambda each: (each.has_load, each.power_kw))
    statuses = {first.status, second.status}
    past = "past" in statuses and not message.has("gearbox|inverter|belts")
    if len(statuses) == 2 and (past or "former" in statuses):
        return differ(first, second) or statuses == {"former", "new"}
    if not lesser.has_load:  # "The fan does 1450 rpm. Beside it is a 30 kW pump."
        apart = len(first.nouns(message) | second.nouns(message)) > 1
        apart = apart or lesser.says(message, "someone_elses|bystander")
        return apart and greater.has_load and not greater.has_speed
    if first.label and second.label and first.label != second.label:
        return differ(first, second)
    if not lesser.power_kw:  # a gearbox has a torque on each side
        whole = first.has_speed and second.has_speed and not message.has("gearbox")
        return whole and differ(first, second, {"torque"})
    if first.has_speed and second.has_speed:
        return differ(first, second) and not message.has("two_speed")
    # In one breath and with one speed, two powers are one drive's, and the higher will count.
    later = max(first.phrases[0], second.phrases[0], key=lambda each: each.span)
    apart = later.opens_sentence or message.follows("contrast", later.span[0]) or statuses != {None}
    apart = apart or lesser.power_kw < _LEAST_SHARE * greater.power_kw
    return bool(apart) and differ(first, second, {"power"}) and not lesser.says(message, "absorbed")


def _is_same_drive(message: Message, other: Thing, chosen: Thing) -> bool:
    """Return whether it is an earlier or a mistaken motor of the chosen drive, whose duty holds."""
    if other.label and chosen.label and not word_set(other.label) & word_set(chosen.label):
        return False
    if other.status == "former" or chosen.status == "new":
        return True
    both_named = other.label and (chosen.label or chosen.says(message, "one_of_a_kind"))
    return not (both_named or other.says(message, "bystander|another_one"))


def _figures_of(message: Message, thing: Thing) -> list[Span]:
    """Return the places of a thing's figures. Its duty still holds, so the other words stay."""
    kinds = {kind for kind in FIGURES if not message.has(f"same_{kind}")}
    speeds = [each for each in thing.amounts if each.bare and each.read_as("number") >= MOTOR_RPM]
    lost = (e for e in thing.amounts if ("speed" if e in speeds else e.dimension) in kinds)
    return [(each.start, each.end) for each in lost]


def _motor_of(message: Message, thing: Thing, chosen: Thing) -> list[Span]:
    """Return the places of a motor's kind and its shaft. The driven shaft outlives the motor."""
    spans = thing.find(message, "engine|fuel|turbine|servo|stepper|gearmotor|motor_frame")
    for each in () if message.has("same_shaft") else thing.shafts(message):
        start, end = message.clause(each.start, each.end)
        around = max(start, each.start - 20), min(end, each.end + 12)
        if message.within("motor", *around) or not message.within("driven_word|gearbox", *around):
            spans.append((each.start, each.end))
    message.aside += [each.span for each in thing.phrases if _leaning(message, each) < -0.75]
    # A machine of a far other power has its own motor, as a cooling fan does.
    low, high = sorted((thing.power_kw, chosen.power_kw))
    if thing.machine and 0 < low < _LEAST_SHARE * high and not (thing.status or chosen.status):
        spans.append(thing.machine[:2])
    return spans


def _choose(message: Message, rivals: list[Thing], things: list[Thing]) -> Thing | None:
    """Return the one that the words point to. People also describe it in full, and last."""
    by_words = {each: _score_of_words(message, each) for each in rivals}
    scores = {each: by_words[each] + (each.has_load and each.has_speed) for each in rivals}
    scores[rivals[-1]] += 0.3
    with_shafts = [each for each in rivals if each.shafts(message)]
    sizes = [e.read_as("length", e.unit or "mm") for each in things for e in each.shafts(message)]
    thinnest_mm = min((size if size > 8 else size * 25.4 for size in sizes), default=0)  # inches
    for each in rivals:
        if with_shafts == [each]:
            scores[each] += 1.25
        if each.has_load and is_too_thick(thinnest_mm, each.torque_nm):
            scores[each] -= 5
    best, *others = sorted(rivals, key=scores.__getitem__, reverse=True)
    if best not in with_shafts and min(map(by_words.__getitem__, with_shafts), default=-1) > -1:
        return None  # the words and the shafts disagree
    for other in others:
        lead = _LEAD_OF_LARGER
        if other.torque_nm > best.torque_nm:  # a standby machine needs a coupling too
            lead = _LEAD_OF_SMALLER + 2 * other.says(message, "stand_by")
        if scores[best] - scores[other] < lead + message.has("one_of_them|every_drive"):
            return None
    return best


def _score_of_words(message: Message, thing: Thing) -> float:
    """Score how plainly the words say that the coupling is for this thing, or is not."""
    scores = [0.0]
    for phrase in thing.remarks:
        leaning = _leaning(message, phrase)
        weight = 4 if leaning > 0 and message.within("coupling", *phrase.span) else 2.5
        scores.append(weight * leaning * abs(leaning))  # squared, so that a doubt counts little
    score = min(scores) + _STATUS_SCORES.get(thing.status or "", 0)
    if max(scores) < 1.5 and thing.says(message, "bystander"):
        score -= 2.5
    return score if thing.status == "former" else score + max(scores)


def _leaning(message: Message, phrase: Phrase) -> float:
    """Return from 1, if a phrase calls its thing wanted, to -1, if it calls it unwanted."""
    hidden = [(each.start, each.end) for each in (*phrase.amounts, phrase.machine) if each]
    if not phrase.figures:  # "the standby" then only says which one is meant
        hidden += [hit.span() for hit in message.within("stand_by", *phrase.span)]
    chances = classify("things", wording(message, phrase.span, hidden))
    return chances["wanted"] - chances["unwanted"]


def wording(message: Message, span: Span, hidden: list[Span]) -> str:
    """Return a phrase less its figures and its machine, which say nothing of what is wanted."""
    return "".join(message.text[at] for at in range(*span) if not _covers(hidden, at))


def _covers(spans: list[Span], at: int) -> bool:
    return any(start <= at < end for start, end in spans)
