"""One reply, as it is put together."""

from dataclasses import dataclass, field
from typing import Any

from ...catalog_db.queries import Library
from ..registry import TOOLS
from .gearing import Settled
from .memory import Memory
from .reading.reading import Question, Reading
from .reply import Call

PLACES = ("first", "second", "third")


@dataclass(slots=True)
class Turn:
    memory: Memory
    reading: Reading
    catalogs: Library
    settled: Settled
    told: bool  # the message said something of the drive
    lines: list[str] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    question: Question | None = None
    about_drive: bool = False  # the answer rests on the drive, so the reply shows how it was read
    forget_message: bool = False  # it asked about something, and stated nothing of the drive

    def has(self, *cues: str) -> bool:
        """Whether the message holds any of these cues."""
        return any(map(self.reading.message.has, cues))

    def gave(self, *names: str) -> bool:
        """Whether this message, and not an earlier one, gave any of these facts."""
        return any(self.reading.said.get(name) is not None for name in names)

    def subject(self) -> list[str]:
        """The parts that the message names, or points at: "it", "the second one"."""
        reading, earlier = self.reading, self.memory.parts
        if reading.parts or reading.spares or reading.series or reading.foreign:
            return reading.parts
        picked = [part for part, place in zip(earlier, PLACES, strict=False) if self.has(place)]
        return picked or earlier[:1]

    def say(self, *sentences: str | None) -> None:
        """One paragraph."""
        if paragraph := " ".join(filter(None, sentences)):
            self.lines.append(paragraph)

    def ask(self, question: Question | None) -> None:
        self.question = self.question or question

    def call(self, tool: str, arguments: dict[str, Any], brief: bool = False) -> Any:
        given = TOOLS[tool].request_type.parse(arguments).given()
        result = TOOLS[tool].call(given)
        self.calls.append(Call(tool, given, result, brief))
        return result

    def load_inputs(self) -> dict[str, Any]:
        """The duty, less a power that has no speed yet."""
        self.about_drive = True
        duty = dict(self.settled.duty)
        if not self.settled.has_speed and duty.pop("power_kw", None):
            self.say("Without a speed the power is not used, only the torque.")
        return duty
