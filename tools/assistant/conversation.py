"""The offline assistant: read the message, remember the drives, call the tools, word the reply."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ..drives.inputs_and_aliases import Duty
from ..values.sentences import listed, sentence
from ..values.units import UnitSystem
from .answers import diagnosis, follow_up, side_questions, sizing
from .gearing import Settled
from .intents.dispatch import respond
from .intents.scope import is_in_field, narrow, outside
from .memory import FIGURES, LOADS, Memory
from .part_references import with_subject
from .reading.amounts import TooManyNumbersError
from .reading.clauses import is_settled
from .reading.parsed_message import HARMLESS, Question, Reading, Said, Unread, note
from .reading.reader import read
from .reading.spelling import respell
from .reading.text import Message
from .reply import Reply, check_message
from .reply_text import worded
from .resolve_inputs import settle
from .short_messages import read_in_context
from .switch_drive import DriveList, Pointer, name_in, tell
from .turn import Turn

_SUBJECT = ("parts", "facts", "foreign", "fault", "ruled_out")  # a side question sets these


def _is_side_question(message: Message) -> bool:
    return message.has("question_word|thanks|farewell") and not message.has("wants_one")


def _without_opening(text: str) -> str:
    """Leave out the "thanks," or "cool" before a question, so that it starts as a question does."""
    message = Message(text)
    opening = message.follows("opening", 0)
    rest = message.cased[opening.end() :].lstrip(",.! ") if opening else ""
    return rest if "?" in rest or Message(rest).follows("question_word", 0) else text


class Conversation:
    def __init__(
        self,
        duty: Mapping[str, Any] | None = None,
        *,
        writes: bool = False,
        units: UnitSystem = "si",
    ) -> None:
        """`duty` is a drive to go on from, in SI. With `writes` it may save and write."""
        said = dict(duty or {})
        if speeds := tuple(filter(None, (said.pop("speed_rpm", 0), said.pop("max_speed_rpm", 0)))):
            said["speeds"] = speeds
        if said.keys() & {"ratio", "side"}:
            said |= {"gearbox_side": said.pop("side", "output"), "geared": True}
        self.writes: bool | None = writes  # None while earlier messages are read again
        self.units, self._last = units, Reply("")
        self._drives = DriveList([Memory(said, label=said.get("machine", ""))])
        self._side_question: Turn | None = None  # the last turn, if it was a side question

    @property
    def _memory(self) -> Memory:
        return self._drives.current

    @property
    def duty(self) -> dict[str, Any]:
        """The drive that is being spoken of, as Duty inputs."""
        return settle(self._memory.said).duty

    def say(self, text: str) -> Reply:
        """Raises UserError only for a message that is empty or too long."""
        check_message(text)
        text = _without_opening(text)
        message, tools = Message(text), [call.tool for call in self._last.calls]
        # Why a size was chosen has words of its own.
        reasons = message.has("why") and tools[:1] == ["select"] and "select" not in tools[1:]
        if message.has("show_working") and self._last.has_working and not reasons:
            return replace(self._last, expanded=True, wrote=None)
        restarted = message.has("reset") and (len(message.text) < 22 or self._has_load())
        before, self._drives = self._drives, DriveList() if restarted else self._drives.copy()
        try:
            turn = self._turn(text, message, restarted)
        except TooManyNumbersError:
            self._drives = before
            return Reply(note("too_many_numbers"))
        except UserError as error:
            # Nothing of a message that cannot be used is kept, or every later one would fail too.
            self._drives = before
            kept = "" if getattr(error, "choices", ()) else " I have kept nothing of this message."
            return Reply(sentence(error.args[0]) + kept)
        self._last = worded(turn)
        self._remember(turn, text, DriveList() if restarted else before)
        return self._last

    def _has_load(self) -> bool:
        return any(each.said.keys() & FIGURES for each in self._drives.drives)

    def _remember(self, turn: Turn, text: str, before: DriveList) -> None:
        diagnosis.remember_fault(turn)
        memory = self._memory
        # "Why not the 38?" checks that part, but the selection stays in hand.
        selecting = before.current.selection and not before.current.task
        why_not = selecting and turn.has("why_not") and not turn.told
        if turn.forget_message or why_not:  # a side question leaves the drives as they were
            if turn.reading.recalled:
                before.go_to(self._drives.at)
            subject = {} if why_not else {name: getattr(memory, name) for name in _SUBJECT}
            memory = replace(before.current, **subject)
            before.drives[before.at], self._drives = memory, before
        elif turn.told:
            memory.texts = [*memory.texts[:1], *memory.texts[1:][-8:], turn.text]
        fleeting = memory.asked and memory.asked.about in ("deed", "name", "drive")
        if turn.question or fleeting or (turn.about_drive and not turn.forget_message):
            memory.asked = turn.question
        if turn.question and turn.question.about == "part":
            memory.unconfirmed_text = text
        self._side_question = turn if turn.explained or turn.forget_message or why_not else None

    def _turn(self, text: str, message: Message, restarted: bool) -> Turn:
        """Answer a message, after writing in the part that it leaves out."""
        alone = read(text, library())
        names = alone.parts or alone.foreign or alone.guesses or alone.series or alone.kinds
        loads, memory = alone.said.keys() & LOADS, self._memory
        if self._has_load() and loads and message.has("ignore_that_drive"):
            return self._new_turn(None, note("ignored", memory.name))
        if not (names or self._has_load() or memory.parts) and message.has("earlier_job"):
            alone.note("no_history")
            if not loads:
                turn = self._new_turn(None, note("no_history"))
                turn.ask(Question("power_kw", note("which_coupling")))
                return turn
        needs_part = not names and (loads or "maker" in alone.said or message.has("equivalent"))
        if full := self._offered(message) or (needs_part and with_subject(message, memory)):
            text, message, alone = full, Message(full), read(full, library())
        return self._about_several(text, message, alone) or self._about_one(text, alone, restarted)

    def _offered(self, message: Message) -> str | None:
        """Read "use that" as a check of the size that was offered in place of one that failed."""
        results = {call.tool: call.result for call in self._last.calls}
        offered = [*results] == ["check", "select"] and results["select"].recommended
        return f"check {offered}" if offered and message.has("the_offered") else None

    def _about_one(self, text: str, alone: Reading, restarted: bool) -> Turn:
        """Settle which drive a message is about, and answer it. `alone` is read with no context."""
        drives = self._drives
        pointer = drives.find(Message(respell(text)[0]))
        pointer = pointer if pointer.describes else drives.find_described(alone) or pointer
        if new := drives.new_drive(alone, pointer):
            drives.go_to(drives.add(new))
            reading = read_in_context(text, new, None) if new.selection else alone
            turn = self._answer_on_drive(text, reading, restarted, "A new drive,")
        elif pointer.places[1:]:
            return self._which(pointer.places, "" if drives.choices else pointer.rest)
        elif pointer.places:
            turn = self._go_back(pointer, restarted)
        elif drives.choices and not (alone.parts or _is_side_question(Message(text))):
            return self._which(drives.choices, text if alone.said else "")
        elif self._last.reply or self._memory.said:
            reading = read_in_context(text, self._memory, self._side_question)
            turn = self._answer_on_drive(text, reading, restarted)
        else:
            turn = self._answer_on_drive(text, alone, restarted)
        if drives.choices:
            turn.ask(self._which(drives.choices).question)
        for other in turn.reading.things.others.items() if self._memory.said else ():
            drives.before = drives.add_text(*other)
        return turn

    def _about_several(self, text: str, message: Message, alone: Reading) -> Turn | None:
        """Answer a message that brings several drives, or is about all of them."""
        drives = self._drives
        if drives.choices and len(text) < 40 and message.has("every_drive|both"):
            for at in drives.choices:
                tell(drives.drives[at], f"{drives.waiting} {text if alone.said else ''}.")
            return self._size_each(drives.choices)
        if alone.things.undecided and is_in_field(alone, False):
            places = [drives.add_text(*each) for each in alone.things.others.items()]
            drives.go_to(places[0])
            return self._size_each(places) if alone.things.all_wanted else self._which(places)
        of_one = alone.said.keys() & LOADS or _is_side_question(message)
        changes_all = message.has("all_drives") and not of_one
        compares = message.has("compare_drives") and not self._memory.named
        if not (drives.drives[1:] and (changes_all or compares)):
            return None
        for drive in drives.drives if changes_all else ():
            tell(drive, text)
        return self._size_each(range(len(drives.drives)))

    def _go_back(self, pointer: Pointer, restarted: bool) -> Turn:
        """Answer a message that points at a drive, with what waited for that drive to be chosen."""
        drives = self._drives
        text = f"{drives.waiting} {pointer.rest}".strip(" ,:") or "."
        moved = bool(drives.choices) or drives.at != pointer.places[0]
        left = self._memory
        left.asked = None if drives.choices else left.asked
        drives.go_to(pointer.places[0])
        reading = read_in_context(text, self._memory, self._side_question)
        is_bare = reading.said.keys() <= {"machine"} and not re.search(r"\d\d|\?", text)
        if moved and is_bare and left.history[1:] and reading.message.stance("ditto"):
            reading.said |= left.last_change()  # "and so does the fan"
        reading.recalled = moved or pointer.describes
        for word in self._memory.label.lower().split():  # its name is no news
            hits = re.finditer(rf"\b{re.escape(word)}", reading.message.text)
            reading.message.used += [hit.span() for hit in hits]
        return self._answer_on_drive(text, reading, restarted, "For" if moved else "")

    def _answer_on_drive(
        self, text: str, reading: Reading, restarted: bool, lead: str = ""
    ) -> Turn:
        """With a `lead`, the reply starts with it and the drive's name."""
        memory = self._memory
        reading.recalled |= bool(memory.shown) and reading.message.has("recap")
        if lead or reading.recalled:
            reading.said.setdefault("passed", None)  # news of the drive, though it adds no fact
        if not memory.said.keys() & LOADS:
            memory.label = name_in(reading) or memory.label
        turn = self._answer(reading, restarted)
        turn.text, turn.heading = text, f"{lead} {memory.name}:" if lead and memory.said else None
        return turn

    def _new_turn(self, reading: Reading | None = None, first_line: str | None = None) -> Turn:
        turn = Turn(self._memory, reading or Reading(Message(".")), library(), Settled(), False)
        turn.writes, turn.units = self.writes, self.units
        turn.say(first_line)
        return turn

    def _which(self, places: Sequence[int], said_of_it: str = "") -> Turn:
        """Ask which drive is meant. What was said of it waits for the answer."""
        drives, turn = self._drives, self._new_turn()
        drives.choices = places
        drives.waiting += f"{said_of_it}. " if said_of_it else ""
        names = (drives.drives[at].long_name for at in places)
        turn.ask(Question("drive", note("which_drive", listed(names, "or"))))
        return turn

    def _size_each(self, places: Sequence[int]) -> Turn:
        self._memory.asked, turn = None, self._new_turn()
        for at in places:
            self._drives.go_to(at)
            turn.memory, turn.settled = self._memory, settle(self._memory.said)
            turn.say(f"For {self._memory.name}:")
            sizing.size(turn)
            if turn.question:
                return turn
        chosen = [call.result.recommended for call in turn.calls if call.tool == "select"]
        if len(chosen) == len(places) > 1 and len(set(chosen)) == 1 and chosen[0]:
            turn.say(f"The size is the same for each drive: {chosen[0]}.")
        return turn

    def _answer(self, reading: Reading, restarted: bool) -> Turn:
        memory, turn = self._memory, self._new_turn(reading)
        reading.under_way = bool(memory.selection or memory.task == "check")
        narrow(turn)
        in_field = is_in_field(reading, bool(memory.said or memory.parts or memory.asked))
        turn.settled, turn.had_drive = settle(memory.said), reading.under_way
        if side_questions.answer(turn, self._side_question) or diagnosis.go_on(turn):
            return turn
        if follow_up.accept(turn):
            return turn
        in_field |= bool(memory.asked) and turn.gave("machine") and not turn.has("question_word")
        if not (in_field or follow_up.is_about_the_drive(reading)):
            if reading.message.has("thanks|farewell") or not follow_up.nothing_read(turn):
                outside(turn, restarted)
            return turn
        if restarted:
            reading.notes.append("I have dropped the earlier drives.")
            reading.message.used += [hit.span() for hit in reading.message.hits("reset")]
        earlier = _take_in(turn)
        _respond(turn)
        if not turn.verdict and (turn.explained or not turn.about_drive):
            memory.unread = earlier  # the message did not describe the drive
        return turn


def _take_in(turn: Turn) -> list[Unread]:
    """Add a message's facts and clauses to its drive. Return the earlier clauses still open."""
    memory, reading = turn.memory, turn.reading
    turn.had_drive = bool(reading.under_way or memory.asked or reading.recalled)
    before = dict(memory.said)
    turn.told, turn.settled = memory.absorb(reading), settle(memory.said)
    _sort_clauses(turn, before)
    earlier = [each for each in memory.unread if not is_settled(each.bears, memory.said)]
    if turn.told:  # a number that was not understood has now come with its unit
        earlier = [
            e for e in earlier if e.clause not in re.findall(r"[\d.]+", reading.message.cased)
        ]
    if reading.said.keys() & LOADS:  # what was left of the words on the old motor goes with it
        earlier = [e for e in earlier if e.whole or not Message(e.clause).has("engine|motor")]
    memory.unread = list(dict.fromkeys(earlier + turn.unread))
    memory.unknown -= {asked.about for each in turn.unread if (asked := each.question())}
    return earlier


def _sort_clauses(turn: Turn, before: Said) -> None:
    """Sort the clauses that gave no input into the harmless and the unread."""
    reading = turn.reading
    withdraws = any(before.get(name) and not reading.said.get(name, True) for name in Duty.inputs())
    no_news = reading.under_way and turn.memory.said == before
    if no_news and turn.has("recap"):
        return
    for each in follow_up.open_clauses(reading, turn.memory):
        # "They have dropped that from the spec" only gives the reason for a withdrawal.
        is_reason = withdraws and Message(each.clause).has("a_reason") and not reading.loose
        if is_reason or each.bears == HARMLESS:
            turn.harmless.append(each)
        else:  # if the same card comes again, the reply must say what became of the clause
            turn.unread.append(replace(each, sure=True) if no_news else each)


def _respond(turn: Turn) -> None:
    doubts = turn.reading.doubts
    unclear = {each.about for each in doubts}
    turn.about_drive = "side" in unclear or ("power_kw" in unclear and not turn.gave("power_kw"))
    if turn.about_drive:  # with those doubts, there is nothing safe to size
        turn.ask(doubts[0])
        return
    shown, parts = turn.memory.shown, turn.memory.parts
    if not (follow_up.go_on(turn) or follow_up.nothing_read(turn)):
        respond(turn)
        follow_up.admit_doubt(turn)
    if shown and turn.memory.parts == parts:
        follow_up.admit_no_change(turn, shown)
    if not (turn.verdict or turn.explained):  # a doubt with trials is about the size
        turn.ask(next((each for each in doubts if turn.about_drive or not each.trials), None))
