"""The offline assistant: read the message, remember the drive, call the tools, word the reply."""

import copy
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...catalog_db.errors import UserError
from ...catalog_db.queries import Library, library
from ..values.inputs import InputError
from ..values.unit_systems import UnitSystem
from ..values.wording import sentence
from .answers import advice
from .changes import proportional_change
from .gearing import Settled
from .intents.order import respond
from .intents.scope import is_in_field, outside
from .memory import Memory
from .questions import short_answer
from .reading.amounts import TooManyNumbersError
from .reading.clauses import is_settled, unread_clauses
from .reading.reader import read
from .reading.reading import Deed, Reading, Unread
from .reading.text import Message
from .reply import Reply, check_message
from .settle import settle
from .turn import Turn
from .wording import worded

_NO_WORDS = "."  # an answer whose words are used up, so that the last task just goes on


class Conversation:
    def __init__(
        self,
        duty: Mapping[str, Any] | None = None,
        *,
        writes: bool | None = False,
        units: UnitSystem = "si",
    ) -> None:
        """`duty` is a drive to go on from, as Duty inputs in SI. `writes`: it may save and write
        reports when told to; None while earlier messages are read again."""
        said = dict(duty or {})
        if speeds := tuple(
            rpm for n in ("speed_rpm", "max_speed_rpm") if (rpm := said.pop(n, None))
        ):
            said["speeds"] = speeds
        if said.keys() & {"ratio", "side"}:
            said |= {
                "geared": True,
                "gearbox_side": said.pop("side", "output"),
                "torque_at_motor": "ratio" in said,
            }
        self.writes, self.units = writes, units
        self._memory = Memory(said)
        self._unsure: str | None = None  # the message whose part name is being confirmed
        self._last: Reply | None = None

    @property
    def duty(self) -> dict[str, Any]:
        """The drive so far, as Duty inputs."""
        return settle(self._memory.said).duty

    def say(self, text: str) -> Reply:
        """Raises UserError only for a message that is empty or too long."""
        check_message(text)
        catalogs, message = library(), Message(text)
        if (last := self._last) and last.has_working and message.has("show_working"):
            return replace(last, expanded=True, wrote=None)
        if restarted := message.has("reset") and (
            len(message.text) < 22 or bool(self._memory.said)
        ):
            self._memory = Memory()
        before = copy.copy(self._memory)
        before.said, before.unknown = dict(before.said), set(before.unknown)
        try:
            reading = self._read(text, message, catalogs)
            turn, fresh = self._answer(reading, catalogs, restarted)
        except TooManyNumbersError:
            return Reply(
                "That is too many numbers to read safely. Give me one drive at a time;"
                " `shaftmate batch` sizes a list."
            )
        except UserError as error:
            # Nothing of a message that cannot be used is kept, or every later one would fail too.
            self._memory = before
            choices = isinstance(error, InputError) and error.choices
            words = sentence(error.args[0] if error.args else str(error))
            return Reply(words + ("" if choices else " I have kept nothing of this message."))
        if turn.forget_message:
            self._memory.said, self._memory.unread = before.said, before.unread
        fleeting = before.asked and before.asked.about in ("deed", "name", "topic")
        if turn.question or turn.about_drive or restarted or fleeting:
            self._memory.asked = turn.question
        if turn.question and turn.question.about == "part":
            self._unsure = text
        self._last = worded(turn, fresh)
        return self._last

    def _read(self, text: str, message: Message, catalogs: Library) -> Reading:
        memory, asked = self._memory, self._memory.asked
        if changed := proportional_change(message, memory.said):
            return Reading(Message(_NO_WORDS), changed)
        if asked is None:
            return read(text, catalogs)
        means = short_answer(asked, message)
        if asked.about == "name" and len(text) < 60 and not message.has("not_a_name"):
            means = {"deed": Deed("save", re.sub(r"(?i)^(?:as|call it) ", "", text.strip()))}
        if means and "deed" in means:
            return Reading(Message(_NO_WORDS), deeds=[means["deed"]])
        if means and "topic" in means:
            return read(f"explain {means['topic']}", catalogs)
        if asked.unread and message.has("go_on" if asked.unread.bears == "place" else "no_matter"):
            # One "no" answers for every clause that was asked about in those words.
            memory.unread = [each for each in memory.unread if each.question().text != asked.text]
            means = {"passed": None} if not re.search(r"\d|but", message.text) else None
        if asked.about == "part" and self._unsure:
            return self._with_part(text, means, catalogs)
        if asked.about == "driven_shaft_mm" and message.has("the_same"):
            driver_mm = self.duty.get("driver_shaft_mm")
            means = {asked.about: driver_mm} if driver_mm else None
        if means is not None:
            memory.answered = True
            return Reading(Message(_NO_WORDS), means)
        reading = read(text, catalogs, "speed_rpm" if asked.about == "output_rpm" else asked.about)
        if (
            asked.about == "load"
            and "unlisted" in memory.said
            and not reading.said
            and len(text) < 40
        ):
            # "It's a centrifugal" finishes the name of the pump that was asked about.
            kind = re.sub(r"(?: type| kind| one)?\W*$", "", text)
            named = read(f"{kind} {memory.said['unlisted'][0]}", catalogs)
            if named.said.get("unlisted") != memory.said["unlisted"]:
                reading = named
        if asked.unread and (
            reading.said.get(asked.about) or (asked.about == "unread" and reading.said)
        ):
            memory.unread = [each for each in memory.unread if each != asked.unread]
        if message.has("dont_know") or (message.has("no") and not reading.said):
            memory.unknown.add(asked.about)
            if not (reading.said or reading.parts):
                reading.message = Message(_NO_WORDS)
            reading.said.setdefault("passed", None)  # news of the drive, though it adds no fact
        memory.answered |= any(reading.said.values()) and not message.has("correction")
        return reading

    def _with_part(self, text: str, means: dict[str, Any] | None, catalogs: Library) -> Reading:
        """The earlier message again, now that its part is known."""
        reading = read(text, catalogs)
        self._memory.asked = None
        if means == {"part": None}:
            self._memory.parts, self._memory.task = [], None
            return Reading(Message(_NO_WORDS), foreign=["that part"])
        named = [means["part"]] if means else reading.parts
        if not named or reading.said or len(reading.message.text) > 30:
            return reading
        earlier = read(self._unsure or "", catalogs)
        earlier.parts += named
        earlier.guesses, earlier.series = [], []
        return earlier

    def _answer(
        self, reading: Reading, catalogs: Library, restarted: bool
    ) -> tuple[Turn, list[Unread]]:
        memory = self._memory
        under_way = bool(memory.said or memory.parts or memory.asked)
        _resolve_guesses(reading, memory, catalogs)
        turn = Turn(
            memory, reading, catalogs, Settled(), told=False, writes=self.writes, units=self.units
        )
        if not is_in_field(reading, under_way):
            outside(turn, restarted)
            return turn, []
        if restarted:
            reading.notes.append("I have dropped the earlier drive.")
        _note_kind(turn)
        turn.told = memory.absorb(reading)
        turn.settled = settle(memory.said)
        fresh = list(unread_clauses(reading, memory.said))
        earlier = [each for each in memory.unread if not is_settled(each.bears, memory.said)]
        memory.unread = list(dict.fromkeys(earlier + fresh))
        memory.unknown -= {each.question().about for each in fresh}
        blocking = [each for each in reading.doubts if each.about in ("power_kw", "side")]
        turn.ask(next(iter(reading.doubts), None))
        if blocking:
            turn.about_drive = True
        else:
            respond(turn)
        if not turn.verdict and (turn.explained or not turn.about_drive):
            # Of a message that did not describe the drive, only a failure's hard words are kept.
            memory.unread = earlier + [each for each in fresh if each.bears and turn.has("failure")]
        return turn, fresh


def _resolve_guesses(reading: Reading, memory: Memory, catalogs: Library) -> None:
    """ "The 075" is the one of that kind, or of a series that was just spoken of."""
    for guess in [each for each in reading.guesses if each.size_only]:
        series = {
            ref: catalogs.series[size.series]
            for ref in guess.models
            if (size := catalogs.find_size(ref))
        }
        kinds = reading.kinds or ["jaw"] * reading.message.has("spare")
        guess.models = [ref for ref, each in series.items() if each.kind in kinds] or guess.models
        for name in (*reading.series, *reading.parts, *memory.parts):
            size = catalogs.find_size(name.partition(" ")[0])
            if known := [
                ref for ref in guess.models if series[ref].id == (size.series if size else name)
            ]:
                reading.parts.append(known[0])
                reading.guesses.remove(guess)
                break


def _note_kind(turn: Turn) -> None:
    """One kind or series that is asked for, and not complained of, narrows the choice."""
    reading = turn.reading
    sized = [n for n in reading.series if not (s := turn.catalogs.find_series(n)) or s.size_count]
    kinds = advice.held_kinds(turn) if len(reading.kinds) == 1 else []
    # Beside a part the kind describes that part, unless a substitute is sought.
    described = (reading.parts or reading.guesses or reading.foreign) and not (
        turn.has("replace") and sized
    )
    if turn.has("any_kind"):
        reading.said |= {"series": None, "kind": None, "maker": None}
    elif reading.unwanted_kinds and not (sized or kinds):
        held = dict.fromkeys(
            s.kind for s in turn.catalogs.series.values() if s.size_count and s.kind
        )
        kept = (
            k for k in held if not any(each.lower() in k.lower() for each in reading.unwanted_kinds)
        )
        reading.said["kind"] = tuple(kept) or None
    elif (sized or kinds) and not (
        described or turn.has("failure", "complaint", "why", "compare", "means")
    ):
        reading.said["series" if sized else "kind"] = tuple(sized or kinds)
