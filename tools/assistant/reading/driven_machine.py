"""Choose the driven machine among those that a message names, and account for the others."""

import re
from dataclasses import replace

from ....catalog_db.queries import Library
from ...drives.machines import Mention, find_machines, read_machine, weight
from ..classifier import is_known_word
from .amounts import is_too_thin
from .machine_nouns import is_read, machines_in, name_start, noun_at, stray_noun
from .parsed_message import Reading, question
from .text import Message
from .things import noun_of

_UNLISTED_DISTANCE = 200  # a listed machine anywhere near counts before an unlisted noun
_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm", "a_shaft")
_THICKEST_ENCODER_SHAFT_MM = 16


def read_driven_machine(reading: Reading, catalogs: Library, asked: str | None) -> None:
    """A machine that is in no list is passed on as it was typed."""
    message, said = reading.message, reading.said
    loaded = bool(said.keys() & {"power_kw", "torque_nm"})
    found = machines_in(message, catalogs, [reading.load_at] if loaded else [])
    message.aside += [each[:2] for each in found if each.listed]
    candidates = _candidates(reading, found)
    chosen = min(candidates, key=lambda each: _rank(reading, each, candidates), default=None)
    if chosen and chosen.listed:
        said["machine"] = _fullest_name(message, chosen, candidates, catalogs)
        _follow_from_machine(reading, catalogs)
    elif name := chosen.name if chosen else _unknown_machine(reading, asked):
        message.used += [hit.span() for hit in re.finditer(re.escape(name), message.text)]
        said["machine"] = name
    elif reading.things.machine:
        said["machine"] = reading.things.machine
    elif loaded and "load" not in said:
        reading.stray_noun = stray_noun(message, reading.load_at)
        _doubt_other_machines(reading, catalogs)
    if message.stance("steady_torque") and not (chosen and chosen.listed):
        said.setdefault("load", "constant")  # a listed machine keeps its maker's class
    if loaded:
        _list_others(reading, found, chosen)


def _list_others(reading: Reading, found: list[Mention], chosen: Mention | None) -> None:
    message, said = reading.message, reading.said
    for each in found:
        own_name = not (chosen and each.start <= chosen.start < each.end)
        named = each.listed or (own_name and message.precedes("article|owned", each.start))
        if named and each is not chosen and each.name not in said.get("machine", ""):
            reading.leave(message.cased[each.start : each.end], "not the driven machine")


def _candidates(reading: Reading, found: list[Mention]) -> list[Mention]:
    """Leave out places: what the drive stands beside, and what it is "at" if another is named."""
    message = reading.message
    places = "beside" if reading.said.keys() & {"power_kw", "torque_nm"} else "beside|its_place"
    found = [e for e in found if not message.precedes(places, name_start(message, e.start))]
    found = [each for each in found if not message.denied(*each[:2])]
    present = [each for each in found if not message.precedes("at_a_place", each.start)]
    found = present or [each for each in found if reading.load_at or each.name != "door"]
    if message.has("servo|stepper"):  # there a mill is a machine tool
        found = [each for each in found if each.name != "mill"]
    return _settle_encoder(reading, found) if reading.said.get("power_kw") else found


def _settle_encoder(reading: Reading, found: list[Mention]) -> list[Mention]:
    """Beside a motor's power, an encoder is either the only machine or none."""
    encoders = [e for e in found if e.name == "encoder" and _is_for_the_encoder(reading, e)]
    return encoders or [each for each in found if each.name != "encoder"]


def _is_for_the_encoder(reading: Reading, encoder: Mention) -> bool:
    """Tell by the shafts, else by the words: "a motor with an encoder" drives something else."""
    message, said = reading.message, reading.said
    if shaft_mm := min((said[name] for name in _SHAFTS if name in said), default=0):
        torque_nm = 9550 * said["power_kw"] / max(said.get("speeds", [3000]))
        return shaft_mm <= _THICKEST_ENCODER_SHAFT_MM and is_too_thin(shaft_mm, torque_nm)
    joined = message.precedes("machine_follows", encoder.start)
    return bool(joined or message.follows("coupling", encoder.end))


def _rank(reading: Reading, machine: Mention, found: list[Mention]) -> tuple[int, ...]:
    """The lowest is driven: the one after "driving", else the one nearest to the figures."""
    message, (start, end) = reading.message, machine[:2]
    # In "crusher feed conveyor" the last name is the machine.
    followers = (each.start for each in found if each.listed or not machine.listed)
    qualifies = any(name_start(message, at) < end <= at for at in followers)
    is_part = message.pattern("<driven_part>|shaft").fullmatch(machine.name.split()[-1])
    driven = message.precedes("drives", start) or message.follows("owns_a_figure", end)
    # In "the pump on the mixing tank" the first name is.
    owners = (each.end for each in found if each.listed)
    served = any(message.cue("belongs_to").fullmatch(message.text, at, start) for at in owners)
    distance = abs(start - reading.load_at)
    if not machine.listed:
        distance += _UNLISTED_DISTANCE * (-1 if _has_the_load(reading, machine, found) else 1)
    return (
        qualifies or bool(is_part),
        not (machine.listed and driven),
        served or bool(message.precedes("serves", start)),
        distance,
    )


def _has_the_load(reading: Reading, noun: Mention, found: list[Mention]) -> bool:
    """Whether the power is this noun's, and each listed machine only comes up in a later remark."""
    message, (start, end) = reading.message, noun[:2]
    if ". " in message.text[min(start, reading.load_at) : max(start, reading.load_at)]:
        return False
    return all(
        each.start > message.clause(reading.load_at, max(end, reading.load_at))[1]
        and message.precedes("remarked_on", name_start(message, each.start))
        for each in found
        if each.listed
    )


def _fullest_name(
    message: Message, chosen: Mention, found: list[Mention], catalogs: Library
) -> str:
    """Finish "the pump" from another mention, or from a later clause: "it is a centrifugal"."""
    alike = [each for each in found if each.listed and noun_of(each) == noun_of(chosen)]
    message.used += [(name_start(message, each.start), each.end) for each in alike]
    kinds = [read_machine(each.name, catalogs) for each in (chosen, *alike)]
    if certain := [each for each in kinds if each.certain]:  # of two pumps, the heavier counts
        return max(certain, key=lambda each: weight(each.load)).name
    name = chosen.name
    last_words = re.compile(r"([a-z]{4,})(?: type| one)?(?=$|[,.;)])")
    taken = {end for _, end in message.aside}
    for hit in list(last_words.finditer(message.unread, found[0].end))[:12]:
        if hit.end(1) not in taken and not message.precedes("at_a_place", hit.start()):
            for each in find_machines(f"{hit[1]} {name}", catalogs)[:1]:
                if each.start == 0 and each.end > len(name) + 4:
                    return each.name
    return name


def _follow_from_machine(reading: Reading, catalogs: Library) -> None:
    """An encoder takes none of its motor's power, and an even load makes a conveyor lighter."""
    said = reading.said
    if said["machine"] == "encoder" and said.pop("power_kw", None):
        said.setdefault("zero_backlash", True)
        reading.notes.append("An encoder takes almost no torque, so the motor's power is not used.")
    elif said.get("load") == "constant":
        name = f"uniformly fed {said['machine'].removeprefix('heavy-duty ')}"
        if read_machine(name, catalogs).listed_name == name:
            said["machine"] = name


def _doubt_other_machines(reading: Reading, catalogs: Library) -> None:
    """Ask what is driven. Until then, another drive's machine counts if its load is not small."""
    names = [each.name for each in reading.things.other_machines]
    if loads := {name: weight(read_machine(name, catalogs).load) for name in names}:
        name = max(loads, key=loads.__getitem__)
        if heavier := loads[name] > weight("small"):
            reading.said["machine"] = name
        reading.note("heavier_machine" if heavier else "other_machine", name)
        reading.doubts.append(replace(question("machine"), trials=()))


def _unknown_machine(reading: Reading, asked: str | None) -> str:
    """Return the noun after "driving a", a strange heading, or the answer to "what is driven?"."""
    message = reading.message
    for hit in message.hits("drives")[:5]:
        name = noun_at(message, hit.end())
        if name and not message.cue("no_machine").fullmatch(name.split()[-1]):
            return name
    heading = re.fullmatch(
        r"(?:[a-z]+ ){0,2}([a-z]{6,20})[,:]? ", message.unread[: reading.load_at]
    )
    if heading and "speeds" in reading.said and not is_read(message, *heading.span(1)):
        other = message.within("no_machine|motor_maker|field", *heading.span(1))
        if not (other or is_known_word(heading[1])):
            return heading[1]
    few_words = r"(?:it'?s |it is )?(?:an? )?([^\W\d]+(?: [^\W\d]+){0,2})\.?"
    answer = asked == "machine" and not reading.said and re.fullmatch(few_words, message.unread)
    return answer[1][:40] if answer and not message.has("no_machine|not_an_answer") else ""
