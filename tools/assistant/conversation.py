"""The offline assistant: read the message, remember the drive, call the tools, word the reply."""

import copy
import re
from collections.abc import Mapping
from typing import Any

from ...catalog_db.errors import UserError
from ...catalog_db.queries import Library, library
from ..values.inputs import InputError
from .answers import advice
from .changes import proportional_change
from .gearing import Settled
from .intents.order import respond
from .intents.scope import is_in_field, outside
from .memory import Memory
from .questions import short_answer
from .reading.amounts import TooManyNumbersError
from .reading.reader import read
from .reading.reading import Reading
from .reading.text import Message
from .reply import Reply, check_message
from .settle import in_words, settle
from .turn import Turn

_MOST_UNPLACED = 10
_NO_WORDS = "."  # an answer whose words are used up, so that the last task just goes on
_NOT_ROUND = (
    "No catalog here has a square, hex or splined bore: that side needs an adapter,"
    " or a hub machined for it."
)


class Conversation:
    def __init__(self, duty: Mapping[str, Any] | None = None) -> None:
        """`duty` is a drive to go on from, as Duty inputs in SI."""
        said = dict(duty or {})
        if speed_rpm := said.pop("speed_rpm", None):
            said["speeds"] = (speed_rpm,)
        self._memory = Memory(said)
        self._unsure: str | None = None  # the message whose part name is being confirmed

    @property
    def duty(self) -> dict[str, Any]:
        """The drive so far, as Duty inputs."""
        return settle(self._memory.said).duty

    def say(self, text: str) -> Reply:
        """Raises UserError only for a message that is empty or too long."""
        check_message(text)
        catalogs, message = library(), Message(text)
        if restarted := message.has("reset") and (
            len(message.text) < 22 or bool(self._memory.said)
        ):
            self._memory = Memory()
        before = copy.copy(self._memory)
        before.said, before.unknown = dict(before.said), set(before.unknown)
        try:
            reading = self._read(text, message, catalogs)
            turn = self._answer(reading, catalogs, restarted)
        except TooManyNumbersError:
            return Reply(
                "That is too many numbers to read safely. Give me one drive at a time;"
                " `shaftmate batch` sizes a list."
            )
        except UserError as error:
            # Nothing of a message that cannot be used is kept, or every later one would fail too.
            self._memory = before
            choices = isinstance(error, InputError) and error.choices
            return Reply(
                f"{str(error).rstrip('.')}."
                + ("" if choices else " I have kept nothing of this message.")
            )
        if turn.forget_message:
            self._memory.said = before.said
        if turn.question or turn.about_drive or restarted:
            self._memory.asked = turn.question
        if turn.question and turn.question.about == "part":
            self._unsure = text
        return _reply(turn)

    def _read(self, text: str, message: Message, catalogs: Library) -> Reading:
        memory, asked = self._memory, self._memory.asked
        if changed := proportional_change(message, memory.said):
            return Reading(Message(_NO_WORDS), changed)
        if asked is None:
            return read(text, catalogs)
        means = short_answer(asked, message)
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

    def _answer(self, reading: Reading, catalogs: Library, restarted: bool) -> Turn:
        memory = self._memory
        under_way = bool(memory.said or memory.parts or memory.asked)
        _resolve_guesses(reading, memory, catalogs)
        turn = Turn(memory, reading, catalogs, Settled(), told=False)
        if not is_in_field(reading, under_way):
            outside(turn, restarted)
            return turn
        if restarted:
            reading.notes.append("I have dropped the earlier drive.")
        _note_kind(turn)
        turn.told = memory.absorb(reading)
        turn.settled = settle(memory.said)
        blocking = [each for each in reading.doubts if each.about in ("power_kw", "side")]
        turn.ask(next(iter(reading.doubts), None))
        if blocking:
            turn.about_drive = True
        else:
            respond(turn)
        return turn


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
    wanted = sized or (advice.held_kinds(turn) if len(reading.kinds) == 1 else [])
    # Beside a part the kind describes that part, unless a substitute is sought.
    described = (reading.parts or reading.guesses) and not (turn.has("replace") and sized)
    if turn.has("any_kind"):
        reading.said["series"] = None
    elif reading.unwanted_kinds and not wanted:
        held = dict.fromkeys(
            s.kind for s in turn.catalogs.series.values() if s.size_count and s.kind
        )
        if held.keys() & set(reading.unwanted_kinds):
            reading.said["series"] = (
                tuple(k for k in held if k not in reading.unwanted_kinds) or None
            )
    elif wanted and not (described or turn.has("failure", "complaint", "why", "compare", "means")):
        reading.said["series"] = tuple(wanted)


def _reply(turn: Turn) -> Reply:
    reading = turn.reading
    if turn.has("not_round") and turn.about_drive:
        turn.say(_NOT_ROUND)
    if turn.has("tapered") and turn.about_drive:
        turn.say("These are straight bores. A tapered shaft needs a tapered bore: ask the maker.")
    turn.say(*reading.notes, *(turn.settled.notes if turn.about_drive else ()))
    unplaced = list(dict.fromkeys(reading.unplaced))
    if unplaced:
        more = len(unplaced) - _MOST_UNPLACED
        turn.say(
            "Not used:"
            f" {'; '.join(unplaced[:_MOST_UNPLACED])}{f'; and {more} more' if more > 0 else ''}."
        )
    understood = [f"Part {name}" for name in (*reading.parts, *reading.spares)]
    if turn.about_drive or (turn.told and not turn.forget_message):
        understood += in_words(turn.settled.duty)
    if not turn.lines and understood:
        turn.say(f"So far: {'; '.join(each[0].lower() + each[1:] for each in understood)}.")
    question = turn.question.text if turn.question else None
    turn.say(question)
    return Reply("\n".join(turn.lines), turn.calls, question, understood, unplaced)
