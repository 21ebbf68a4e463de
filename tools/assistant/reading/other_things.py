"""Hide the things that the coupling is not for from the rest of the reader, and list them.

So one thing's power never meets another's speed, and nothing is left out without a word.
"""

from dataclasses import dataclass, field
from functools import partial

from ....catalog_db.queries import Library
from ...drives.machines import Mention
from ...parts.lookup import parts_in
from .amounts import MOTOR_RPM, Amount, find_amounts, share_units
from .drive_choice import LEAST_SHARE, choose_drive, covers, find_rivals, leaning_of
from .machine_nouns import machines_in
from .text import Message, Span
from .things import FIGURES, LOADS, Thing, differ, find_things, is_one_thing, label_of, word_set

_CHOOSING = "every_drive|two_motors|the_first_thing|the_second_thing|the_small_thing|the_big_thing"
_SUPPLY = "the supply's"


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
    amounts = [each for each in amounts if each.dimension or not covers(parts, each.start)]
    choice = _Choice(message, find_things(message, amounts, machines))
    return choice.apply(amounts, machines, parts)


class _Choice:
    """The things that are kept as the drive, and the places to hide by the reason for it."""

    def __init__(self, message: Message, things: list[Thing]) -> None:
        self.message, self.kept, self.split = message, list(things), Split()
        self.hidden = {_SUPPLY: [hit.span() for hit in message.hits("fed_from")]}
        for thing in things:
            if found := _no_drive(message, thing, things):
                self._leave_out(thing, *found)
        if rivals := find_rivals(message, self.kept):
            self._settle(rivals, choose_drive(message, rivals, things))

    def _leave_out(self, thing: Thing, why: str, spans: list[Span]) -> None:
        self.hidden.setdefault(why, []).extend(spans)
        self.message.aside += [each.span for each in thing.phrases if each.figures or each.status]
        self.kept.remove(thing)

    def _settle(self, rivals: list[Thing], chosen: Thing | None) -> None:
        message, split = self.message, self.split
        choosing = [hit.span() for hit in message.hits(_CHOOSING)]
        if not chosen:
            common = choosing + [span for spans in self.hidden.values() for span in spans]
            split.others = dict(_own_text(message, each, rivals, common) for each in rivals)
            split.undecided = True
            split.all_wanted = message.has("every_drive") and not message.has("one_of_them")
            return
        self.kept.sort(key=lambda each: each is not chosen)
        for other in (each for each in rivals if each is not chosen):
            if _is_same_drive(other, chosen):
                self._leave_out(other, *_other_motor(message, other, chosen))
                continue
            split.others.update([_own_text(message, other, rivals, [])])
            self._leave_out(other, "another drive", [each.span for each in other.phrases])
            if other.machine and chosen.find("one_of_a_kind"):  # "mine", "the main one"
                split.machine = other.machine.name
        message.hide(choosing)

    def apply(self, amounts: list[Amount], machines: list[Mention], parts: list[Span]) -> Split:
        """Hide the words. This is the only place that does so, and it lists all that is lost."""
        split, text = self.split, self.message.cased
        places = sorted([each[:2] for each in machines] + [(e.start, e.end) for e in amounts])
        for why, spans in self.hidden.items():
            if lost := [text[start:end] for start, end in places if covers(spans, start)]:
                split.unused.append(f"{', '.join(lost)} ({why})")
            if why != _SUPPLY:
                split.other_machines += [each for each in machines if covers(spans, each.start)]
            split.other_parts += [text[start:end] for start, end in parts if covers(spans, start)]
        if not split.undecided:
            self.message.hide([span for spans in self.hidden.values() for span in spans])
            drive = Thing(phrases=[phrase for each in self.kept for phrase in each.phrases])
            split.label, split.name = (
                drive.label,
                _name(self.message, drive) if split.unused else "",
            )
            split.only_earlier = {each.status for each in self.kept if each.figures} == {"former"}
        return split


def _name(message: Message, thing: Thing) -> str:
    """Such as "the 45 kW main fan"."""
    loads = [each.typed for each in thing.amounts if each.dimension in LOADS]
    label = thing.label or "drive"
    at = message.text.find(label)
    typed = message.cased[at : at + len(label)] if at >= 0 else ""  # with its accents
    return " ".join(["the", *loads[:1], label if typed.isascii() else typed])


def _own_text(
    message: Message, thing: Thing, rivals: list[Thing], hidden: list[Span]
) -> tuple[str, str]:
    """Return a drive's name, and the message as it would be if it spoke of no other."""
    copy = Message(message.cased)
    copy.hide(hidden + [p.span for each in rivals if each is not thing for p in each.phrases])
    speeds = [f" at {each.typed}" for each in thing.amounts if each.dimension == "speed"]
    return _name(message, thing) + "".join([] if thing.label else speeds[:1]), copy.cased


def _no_drive(message: Message, thing: Thing, things: list[Thing]) -> tuple[str, list[Span]] | None:
    """If a thing cannot be a drive that needs a coupling, say why, and what to hide."""
    if not thing.figures:  # "a tractor used to turn it"
        replaced = thing.status == "former" and message.has("electric")
        return ("the earlier engine's", thing.find("engine|fuel")) if replaced else None
    drives = [each for each in things if each.has_load and each.status not in ("supply", "rating")]
    spans, machine = _figure_spans(message, thing, FIGURES), thing.machine
    if thing.status == "supply" and (drives or not machine or message.has("fed_from")):
        # The site's generator is neither the driver nor the driven machine.
        if machine and (thing.noun == "generator" or not machine.listed):
            spans.append(machine[:2])
        return _SUPPLY, spans + thing.find("engine|fuel")
    if thing.status == "rating" and drives:
        return "a rating, not the load", spans
    if motor := next(filter(partial(_is_driven_by, message, thing), drives), None):
        kinds = FIGURES if motor.has_speed or message.has("belts") else LOADS  # else one speed
        return f"the {thing.label}'s, not the coupling's", _figure_spans(message, thing, kinds)
    return None


def _is_driven_by(message: Message, machine: Thing, drive: Thing) -> bool:
    """Return whether a machine's figures are of no use, as the coupling carries the drive's."""
    if not machine.machine or machine.has_motor or message.has("gearbox|inverter"):
        return False
    same_machine = drive.noun in ("", machine.noun)
    if differ(machine, drive, {"speed"}):
        elsewhere = message.has("on_the_motor") or not (same_machine or message.has("belts"))
        return elsewhere and not machine.has_load
    if machine.noun == "generator" and drive.find("engine|fuel"):
        return same_machine and machine is not drive
    absorbs = LEAST_SHARE * drive.power_kw < machine.power_kw < drive.power_kw
    coupled = drive.has_speed or not machine.has_speed or bool(machine.find("absorbed"))
    return same_machine and absorbs and coupled and drive.has_motor


def _is_same_drive(other: Thing, chosen: Thing) -> bool:
    """Return whether it is an earlier or a mistaken motor of the chosen drive, whose duty holds."""
    if other.label and chosen.label and not word_set(other.label) & word_set(chosen.label):
        return False
    if other.status == "former" or chosen.status == "new":
        return True
    both_named = other.label and (chosen.label or chosen.find("one_of_a_kind"))
    return not (both_named or other.find("bystander|another_one"))


def _figure_spans(message: Message, thing: Thing, kinds: set[str]) -> list[Span]:
    """Return the places of a thing's figures, but for those that are called the same."""
    kinds = {kind for kind in kinds if not message.has(f"same_{kind}")}
    speeds = [each for each in thing.amounts if each.bare and each.read_as("number") >= MOTOR_RPM]
    lost = (
        each for each in thing.amounts if ("speed" if each in speeds else each.dimension) in kinds
    )
    return [(each.start, each.end) for each in lost]


def _other_motor(message: Message, thing: Thing, chosen: Thing) -> tuple[str, list[Span]]:
    """Say whose they are, and where a motor's figures, kind and shaft are. Its duty still holds."""
    spans = _figure_spans(message, thing, FIGURES)
    spans += thing.find("engine|fuel|turbine|servo|stepper|gearmotor|motor_frame")
    for each in () if message.has("same_shaft") else thing.shafts:
        start, end = message.clause(each.start, each.end)
        around = max(start, each.start - 20), min(end, each.end + 12)
        if message.within("motor", *around) or not message.within("driven_word|gearbox", *around):
            spans.append((each.start, each.end))
    message.aside += [each.span for each in thing.phrases if leaning_of(each) < -0.75]
    if thing.status or chosen.status:
        return "the earlier motor's", spans
    low, high = sorted((thing.power_kw, chosen.power_kw))
    if thing.machine and 0 < low < LEAST_SHARE * high:  # as a cooling fan, it has its own motor
        spans.append(thing.machine[:2])
    return "not this drive's", spans
