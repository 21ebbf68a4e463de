"""What one message says, as the stages fill it in."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...values.input_types import Switch
from ...values.sentences import fmt
from .other_things import Split
from .requests import request_chances
from .text import Message, words

# What is known of a drive: Duty inputs, and the facts that `settle` turns into Duty inputs.
Said = dict[str, Any]
HARMLESS = "harmless"


@dataclass(frozen=True, slots=True)
class Option:
    """One answer to a question. It is chosen by its place, its number or its cue."""

    means: Said
    cue: str | None = None
    number: float | None = None


@dataclass(frozen=True, slots=True)
class Question:
    about: str  # a Duty input, which a bare number in the answer then fills, or another fact
    text: str
    options: tuple[Option, ...] = ()
    unread: "Unread | None" = None  # the clause that it is asked about
    trials: tuple[Said, ...] = ()  # answers to try: if none changes the size, it is not asked


@dataclass(slots=True)
class Guess:
    """A name that is not a whole model, and the models that it may mean."""

    typed: str
    models: list[str]
    size_only: bool  # such as 075; else it is a misspelling


@dataclass(frozen=True, slots=True)
class Unread:
    """A clause of which nothing was made, or not all."""

    clause: str
    bears: str | None  # the classifier's label, or None if it was not understood
    whole: bool  # nothing at all was made of it, or of a number in it
    sure: bool = True  # the classifier has little doubt of `bears`
    also: tuple[str, ...] = ()  # the other labels that are plausible

    def question(self) -> Question | None:
        """The question on the input that it bears on, if there is one."""
        name = str(self.bears)
        known = name in words("replies")["questions"] or name in Duty.inputs()
        return replace(question(name), unread=self) if known else None


def question(name: str, *values: object) -> Question:
    """Build a question from words/replies.toml and from the declaration of its input."""
    entry = words("replies")["questions"].get(name, {})
    spec = Duty.inputs().get(about := entry.get("about", name))
    if isinstance(spec, Switch):
        entry = {"answers": {"yes": {about: True}}, "trials": [{about: True}]} | entry
    options = tuple(Option(facts(each), cue) for cue, each in entry.get("answers", {}).items())
    text = entry["text"].format(*values) if "text" in entry or not spec else spec.question
    return Question(about, text, options, trials=tuple(map(facts, entry.get("trials", ()))))


def facts(table: Said) -> Said:
    """TOML has no null, so there "" withdraws a fact."""
    return {name: None if value == "" else value for name, value in table.items()}


def note(name: str, *values: object) -> str:
    return fmt(words("replies")["notes"][name], *values)


@dataclass(frozen=True, slots=True)
class Action:
    """Something to write: a saved selection or a report."""

    what: str
    name: str | None
    replace: bool | None = None  # the answer to "replace it?"


@dataclass
class Reading:
    message: Message
    said: Said = field(default_factory=dict)
    parts: list[str] = field(default_factory=list)  # models and order codes
    spares: list[str] = field(default_factory=list)
    series: list[str] = field(default_factory=list)
    kinds: list[str] = field(default_factory=list)  # of coupling: jaw, bellows
    unwanted_kinds: list[str] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    foreign: list[str] = field(default_factory=list)  # other makers' names
    across_mm: float | None = None  # the outside diameter of a part that is to be identified
    doubts: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unplaced: list[str] = field(default_factory=list)
    loose: list[str] = field(default_factory=list)  # those of the unplaced that may matter
    harmless_figures: list[str] = field(default_factory=list)  # programs written for 0.3 pass it
    stray_noun: str = ""  # with no machine and no load read, a word that may name the machine
    old_kinds: list[str] = field(default_factory=list)  # named as what they have, or had
    superseded: bool = False  # the user has moved on from another part to the one that is named
    deeds: list[Action] = field(default_factory=list)
    things: Split = field(default_factory=Split)
    respelt: dict[str, str] = field(default_factory=dict)
    typed_names: dict[int, str] = field(default_factory=dict)  # parts and spares, by their places
    shaft_owners: set[str | None] = field(default_factory=set)  # as cues: "motor", "gearbox"
    load_at: int = 0  # the place of the power or the torque
    under_way: bool = False  # a drive is in hand
    recalled: bool = False  # the message goes back to an earlier drive

    @cached_property
    def requests(self) -> dict[str, float]:
        """How likely the message is to ask for each thing, the likeliest first."""
        return request_chances(self)

    @property
    def request(self) -> str:
        return next(iter(self.requests))

    def note(self, name: str, *values: object) -> None:
        self.notes.append(note(name, *values))

    def leave(self, typed: str, why: str = "", matters: bool = False) -> None:
        self.unplaced.append(f"{typed[:40]} ({why})" if why else typed[:40])
        if matters:
            self.loose.append(typed)

    set_aside = leave  # its name in 0.3, for a figure that does not matter
