"""What a conversation remembers, and how a new message changes it."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from ..drives.inputs_and_aliases import Duty
from ..drives.speeds import MAINS_HZ, runs_at
from ..sizing.results import Selection
from ..values.input_types import InputError
from ..values.sentences import exact, three_figures
from .reading.parsed_message import Option, Question, Reading, Said, Unread
from .reading.text import words

SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
SIDES = ("motor", "driven_word")  # the cues that name each shaft's machine
INERTIAS = ("driver_inertia_kgm2", "driven_inertia_kgm2")
MISALIGNMENT = ("parallel_mm", "angular_deg", "axial_mm")
LOADS = {"power_kw", "torque_nm", "peak_torque_nm"}
FIGURES = {*LOADS, *SHAFTS, *MISALIGNMENT, "speeds", "frame", "poles", "temp_c", "min_temp_c"}
CHOICES = ("series", "kind", "maker")
# A "no" to these differs from saying nothing.
_DENIABLE = [name for name, spec in Duty.inputs().items() if getattr(spec, "denial", None)]
_MOST_CHANGES = 20
# The input whose unit and limits hold for a fact that is no input itself.
_STANDS_FOR = {"a_shaft": SHAFTS[0], "an_inertia": INERTIAS[0], "speeds": "speed_rpm"}


def input_of(fact: str) -> str:
    return _STANDS_FOR.get(fact, fact)


def numbers(value: object) -> list[float]:
    """Return the figures in a fact, which may be a range, a word or a switch."""
    return [v for v in (value if isinstance(value, tuple) else [value]) if isinstance(v, float)]


def refusal(fact: str, value: float) -> str | None:
    """Return why no drive can have this figure, if that is so."""
    if fact == "stiffness_nm_per_rad" and not 1e-6 < value < 1e13:
        return "not a stiffness"
    try:
        if input_of(fact) in Duty.inputs():
            Duty.read_input(input_of(fact), value)
    except InputError as error:
        return str(error)
    return None


def _refuse_impossible(reading: Reading) -> None:
    for fact, figures in list(reading.said.items()):
        for value in numbers(figures):
            if reason := refusal(fact, value):
                reading.leave(f"{value:g}", reason, matters=True)
                reading.said.pop(fact, None)


@dataclass(slots=True)
class Memory:
    said: Said = field(default_factory=dict)
    asked: Question | None = None
    unknown: set[str] = field(default_factory=set)  # what the user could not answer
    answered: bool = False  # no longer read; programs written for 0.1 pass it
    failed: bool = False  # a coupling has failed, and the user has not yet said which
    parts: list[str] = field(default_factory=list)  # what "it" and "the first two" mean
    task: str | None = None  # what a further fact is for: "check", "replace", "resonance"…
    facts: list[str] = field(default_factory=list)  # what "and the AL-110?" asks for
    selection: Selection | None = None
    printed_model: str | None = None  # the motor table's answer, until it has been checked
    unread: list[Unread] = field(default_factory=list)  # until the user has said what they mean
    foreign: str | None = None  # the last part that was named, if nothing here is like it
    saved_as: str | None = None
    named: list[str] = field(default_factory=list)  # parts that the user named, the last first
    label: str = ""  # what the user calls this drive: "purge fan"
    full_name: str = ""  # as "which one?" calls it: "the 45 kW purge fan"
    texts: list[str] = field(default_factory=list)  # the last messages that described it
    unconfirmed_text: str = ""  # the message whose part name is being confirmed
    history: list[Said] = field(default_factory=list)  # what was said before each change
    fault: str | None = None  # the topic of the fault whose cause is being sought
    ruled_out: list[str] = field(default_factory=list)  # causes of that fault
    shown: Any = None  # the result on the last card, so that the next shows what changed
    noted: tuple[str, ...] = ()  # the assumptions that the last card came with

    @property
    def name(self) -> str:
        if re.fullmatch(r"[A-Z]+-?\d+[A-Z]?|[A-Z]", self.label):  # a tag has no article
            return self.label
        return f"the {self.label}" if self.label else self.long_name

    @property
    def long_name(self) -> str:
        """Its name with its power or torque, to tell it from a drive of the same name."""
        loads = (("power_kw", "kW"), ("torque_nm", "N·m"))
        load = [
            f"{three_figures(self.said[name])} {unit}" for name, unit in loads if name in self.said
        ]
        return self.full_name or " ".join(["the", *load[:1], self.label or "drive"])

    def copy(self) -> "Memory":
        return replace(self, said=dict(self.said), unknown=set(self.unknown))

    def last_change(self) -> Said:
        """Return the facts that the last change set, with None for those that it withdrew."""
        before, now = self.history[-1] if self.history else {}, self.said
        return {name: now.get(name) for name in now | before if now.get(name) != before.get(name)}

    def absorb(self, reading: Reading) -> bool:
        """Returns whether the message said anything of the drive."""
        new = reading.said
        _refuse_impossible(reading)
        self._rename(reading)
        before = dict(self.said)
        self._place_single(reading, "a_shaft", SHAFTS, "mm shaft")
        self._place_single(reading, "an_inertia", INERTIAS, "kg·m² inertia")
        self._reconcile(reading)
        self._reconcile_speeds(reading)
        for name in new:
            for stale in words("traits")["replaces"].get(name, ()):
                self.said.pop(stale, None)
        self.said |= {name: value for name, value in new.items() if name != "measured"}
        kept = {k: v for k, v in self.said.items() if v is not False or k in _DENIABLE}
        self.said = {k: v for k, v in kept.items() if v is not None}
        if self.said != before:
            self.history = [*self.history[-_MOST_CHANGES:], before]
        return bool(new)

    def _rename(self, reading: Reading) -> None:
        """ "The pump" does not replace "centrifugal pump", but "a crusher" does."""
        new, old = reading.said.get("machine") or "", self.said.get("machine") or ""
        renamed = set(new.split()) > set(old.split()) or reading.message.has("is_a")
        recalled = reading.recalled and not renamed
        if new and (recalled or set(new.split()) <= set(old.split())):
            reading.said.setdefault("passed", None)
            del reading.said["machine"]
        elif not self.label or (new and old and not set(new.split()) & set(old.split())):
            self.label = reading.things.label or new

    def _place_single(self, reading: Reading, key: str, names: tuple[str, str], what: str) -> None:
        """One shaft or inertia whose side was not said."""
        if (value := reading.said.pop(key, None)) is None:
            return
        known = self.said | reading.said
        free = [name for name in names if name not in known]
        if known.keys() & {"frame", "table_shaft_mm"} and free == list(SHAFTS):
            free = free[1:]
        earlier = [name for name in names if any(s.get(name) == value for s in self.history)]
        message = reading.message
        spans = [hit.span() for hit in message.hits("a_shaft")] or [(0, len(message.text))]
        names_machine = any(message.near("driven_word", *span) for span in spans)
        if self.asked and self.asked.about in names:
            reading.said[self.asked.about] = value
        elif free:
            reading.said[free[0]] = value
        elif value in (known[name] for name in names):
            pass
        elif reading.said.keys() & LOADS and not names_machine:
            reading.said[names[0]] = value  # another motor comes with its own shaft
        elif len(earlier) == 1:
            reading.said[earlier[0]] = value
        else:
            options = (Option({names[0]: value}, "motor"), Option({names[1]: value}, "driven_word"))
            text = f"Is the {exact(value)} {what} the driver's or the driven machine's?"
            reading.doubts.append(Question("side", text, options))

    def _reconcile(self, reading: Reading) -> None:
        """Drop the earlier load or driver that a message replaces in other words."""
        new, old = reading.said, self.said
        if reading.message.has("correction") and "peak_torque_nm" not in new:
            for name, rival in (("power_kw", "torque_nm"), ("torque_nm", "power_kw")):
                if name in new and rival not in new and name not in old:
                    old.pop(rival, None)
        if "torque_nm" in old and reading.message.has("that_was_the_peak"):
            new.setdefault("peak_torque_nm", old["torque_nm"])
        if new.get("reversing") is False and "reversing" in (machine := old.get("machine", "")):
            old["machine"] = re.sub(r"(?<!non-)reversing ", "", machine)
        servo = old.get("driver") in ("servo", "stepper") and new.get("driver") == "motor"
        if servo and not reading.message.has("correction"):
            del new["driver"]  # a servo is an electric motor too

    def _is_other_side(self, reading: Reading) -> bool:
        """Return whether a new speed is on the other side of the gearbox from the known one."""
        new, known = reading.said, self.said.get("speeds") or []
        is_faster = len(known) == 1 and min(new["speeds"]) > 2 * known[0]
        of_motor = is_faster and reading.message.has("motor") and not new.get("speed_at_output")
        asked = self.asked and self.asked.about == "output_rpm"
        return bool(asked or (of_motor and self.said.get("speed_at_output")))

    def _reconcile_speeds(self, reading: Reading) -> None:
        """Keep the motor's speed beside an output speed, and drop one that new poles rule out."""
        new, old = reading.said, self.said
        if new.get("speeds") and self._is_other_side(reading):
            new["speeds"] = tuple(sorted({*new["speeds"], *old.get("speeds", ())}))
            new["speed_at_output"] = True
        poles, hz = (new.get(name) or old.get(name) for name in ("poles", "hz"))
        changed = ("poles" in new or new.get("hz") in MAINS_HZ) and "speeds" not in new
        if poles and changed and "speeds" in old and not old.get("geared"):
            mains = [hz] if hz in MAINS_HZ else MAINS_HZ
            if not any(runs_at(old["speeds"][-1], poles, f) for f in mains):
                del old["speeds"]
                reading.notes.append("The earlier speed does not fit these poles, so I dropped it.")
