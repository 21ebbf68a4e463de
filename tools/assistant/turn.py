"""One reply, as it is put together."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...catalog_db.queries import Library
from ..card import Card
from ..registry import TOOLS
from ..values.ranges import as_typed
from ..values.sentences import joined
from ..values.units import UnitSystem
from .gearing import Settled
from .memory import Memory
from .questions import PLACES, could_change_size, next_doubt
from .reading.parsed_message import Question, Reading, Unread
from .reply import Call


@dataclass
class Turn:
    memory: Memory
    reading: Reading
    catalogs: Library
    settled: Settled
    told: bool  # the message said something of the drive
    lines: list[str | Card] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    question: Question | None = None
    about_drive: bool = False  # the answer rests on the drive, so the reply shows how it was read
    forget_message: bool = False  # it asked about something, and stated nothing of the drive
    spare: list[int] = field(default_factory=list)  # lines that may move to the working
    unread: list[Unread] = field(default_factory=list)  # of this message
    verdict: bool = False  # a size is given or judged, so what is unread is quoted beside it
    explained: bool = False  # the topic search has answered, and it reads every word
    expanded: bool = False  # the working was asked for
    writes: bool | None = False  # None while a conversation is replayed
    units: UnitSystem = "si"
    wrote: str | None = None
    had_drive: bool = False  # a drive was under way before this message
    harmless: list[Unread] = field(default_factory=list)  # this message's other clauses
    open_clauses: list[Unread] = field(default_factory=list)  # those that could change the size
    working: list[str] = field(default_factory=list)  # shown only on request
    text: str = ""  # the message, less the words that only point at a drive
    heading: str | None = None  # which of several drives the answer is for
    last_line: str | None = None  # it closes the answer, as the safety line does

    def has(self, *cues: str) -> bool:
        """Whether the message holds any of these cues."""
        return any(map(self.reading.message.has, cues))

    def gave(self, *names: str) -> bool:
        """Whether this message, and not an earlier one, gave any of these facts."""
        return any(self.reading.said.get(name) is not None for name in names)

    def asks(self, *requests: str) -> bool:
        """Whether the classifier takes the message for one of these requests."""
        return self.reading.request in requests

    @cached_property
    def topics(self) -> tuple[str, list[str]]:
        """The certainty, and the topics that answer the message: see `choose_topics`."""
        from .topic_choice import choose_topics

        return choose_topics(self.reading.message.cased, self.reading.kinds)

    def may_ask_advice(self) -> bool:
        """Whether a message with no drive could ask for advice. Programs for 0.3 call it."""
        chance = sum(self.reading.requests.get(name, 0) for name in ("advice", "failure"))
        return chance > 0.1 and not (self.settled.sizable or self.had_drive)

    def is_sure(self) -> bool:
        """Call this before giving a verdict. It asks the one question that could change it."""
        self.verdict = self.about_drive = True
        memory = self.memory
        self.open_clauses = [
            each
            for each in memory.unread
            if not (asked := each.question()) or could_change_size(memory, asked)
        ]
        doubts = [each for each in self.reading.doubts if could_change_size(memory, each)]
        self.ask(doubt := doubts[0] if doubts else next_doubt(memory, self.settled))
        return not (doubt or self.open_clauses or any(each.sure for each in memory.unread))

    def subject(self) -> list[str]:
        """The parts that the message names, or points at: "it", "the second one"."""
        reading, earlier = self.reading, self.memory.parts
        if reading.parts or reading.spares or reading.series or reading.foreign:
            return reading.parts
        # The list of substitutes does not count the original, which comes first.
        listed = earlier[1:] if self.memory.task == "replace" else earlier
        picked = [part for part, place in zip(listed, PLACES, strict=False) if self.has(place)]
        return picked or earlier[:1]

    def say(self, *sentences: str | None) -> None:
        """One paragraph."""
        if paragraph := joined(" ", filter(None, sentences)):
            self.lines.append(paragraph)

    def add(self, *sentences: str | None) -> None:
        """A paragraph that goes to the working if the screen is full, the last one first."""
        if any(sentences):
            self.spare.append(len(self.lines))
        self.say(*sentences)

    def ask(self, question: Question | None) -> None:
        self.question = self.question or question

    def call(self, tool: str, arguments: dict[str, Any], brief: bool = False) -> Any:
        request = TOOLS[tool].request_type.parse(arguments)
        given = {name: as_typed(value) for name, value in request.given().items()}
        self.calls.append(Call(tool, given, TOOLS[tool].call(given), brief))
        return self.calls[-1].result

    def keep_safe(self, result: Any) -> None:
        """Give a result's first safety line here, once, and its last at the end of the answer."""
        if (first := getattr(result, "safety_before", None)) and first not in self.lines:
            self.say(first)
            self.last_line = result.safety_after

    def load_inputs(self) -> dict[str, Any]:
        """The duty, less a power that has no speed yet."""
        self.about_drive = True
        duty = dict(self.settled.duty)
        if not self.settled.has_speed and duty.pop("power_kw", None):
            self.reading.notes.append("Without a speed the power is not used, only the torque.")
        return duty
