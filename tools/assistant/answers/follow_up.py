"""Messages that the conversation answers itself: a further fact, or one that gives no input."""

from typing import Any

from ...card import Card
from ...parts.model_names import shown_name
from ...sizing.results import Selection
from ..classifier import classify
from ..memory import CHOICES, LOADS, Memory
from ..reading.clauses import is_settled, leftover_clauses
from ..reading.parsed_message import HARMLESS, Reading, Unread, note
from ..reading.part_questions import read_question
from ..reading.text import Message
from ..turn import Turn
from . import checking, sizing

_QUOTE_CHARS = 100
_PLAINLY = 0.93  # the classifier's chance that a statement is harmless
_NEEDS_A_FIGURE = {"needs_spacer": "shaft_gap_mm", "inverter": "speed"}
_OTHER_REQUESTS = "failure|why|means|compare|spare|fitting|resonance|superlative|options"


def _is_plain(reading: Reading) -> bool:
    """Return whether a message names no part, and asks for nothing but a size."""
    names = reading.parts or reading.spares or reading.foreign or reading.guesses
    return not (names or reading.deeds or reading.across_mm or reading.message.has(_OTHER_REQUESTS))


def is_question(reading: Reading) -> bool:
    return "?" in reading.message.text or reading.message.has("question_word")


def is_about_the_drive(reading: Reading) -> bool:
    """Return whether a message comes back to a drive, or states a fact of the one in hand."""
    tries_load = reading.said.keys() & LOADS and reading.message.has("same_drive")
    states = reading.under_way and reading.said and (tries_load or not is_question(reading))
    return "passed" in reading.said or bool(states)


def accept(turn: Turn) -> bool:
    """Keep the part in hand after "we'll go with it". If it has not passed, say why."""
    memory, reading = turn.memory, turn.reading
    news = reading.said or reading.unplaced or is_question(reading) or not _is_plain(reading)
    part: Any = memory.shown.best() if isinstance(memory.shown, Selection) else memory.shown
    if news or not turn.has("accepts") or memory.parts[:1] != [getattr(part, "ref", None)]:
        return False
    if part.verdict == "pass" and not (memory.unread or memory.asked):
        turn.say(f"Good: {shown_name(part.ref)} it is. Ask me for its fitting or spares.")
    else:
        checking.check(turn, [part.ref])
    return True


def go_on(turn: Turn) -> bool:
    """Size or check the drive again, if the message changes it or comes back to it."""
    memory = turn.memory
    if not turn.settled.sizable:
        return False
    if turn.has("size_it") and _is_plain(turn.reading) and (memory.parts or not turn.told):
        sizing.size(turn)
        return True
    # A look at the spares or the substitutes of the selected size does not end the selection.
    looked_aside = memory.selection and not memory.named and memory.task != "resonance"
    if not (turn.had_drive and (memory.task in (None, "check") or looked_aside) and _goes_on(turn)):
        return False
    chooses = turn.gave(*CHOICES) or turn.has("wants_one|which_type|any_kind")
    if memory.task == "check" and not chooses:
        checking.check(turn, memory.parts)
    else:
        sizing.size(turn)
    return True


def _goes_on(turn: Turn) -> bool:
    reading, chooses = turn.reading, turn.gave(*CHOICES)
    lacks_figure = any(c.sure and c.bears in _NEEDS_A_FIGURE.values() for c in turn.unread)
    requires = not is_question(reading) and (lacks_figure or reading.unwanted_kinds)
    if (requires or (chooses and turn.has("what_if"))) and not (reading.parts or turn.has("why")):
        return True
    if not _is_plain(reading):
        return False
    if not is_question(reading):
        return bool(turn.told or turn.unread or turn.has("dont_know")) and not turn.has("replace")
    again = turn.has("show_again") or not turn.has("question_word") or turn.asks("outside")
    return (reading.recalled and again) or (chooses and turn.has("in_that_kind"))


def open_clauses(reading: Reading, memory: Memory) -> list[Unread]:
    """Return the clauses that gave no input. "I need a spacer" bears on the figure it lacks."""
    message = Message(reading.message.cased)
    if reading.under_way and message.has("dont_know") and len(message.text) < 20:
        return []
    clauses = list(leftover_clauses(reading, memory.said))
    if reading.under_way and reading.said.keys() & {"power_kw", "torque_nm"}:
        # "We have moved to a larger motor" comes with its figure, but a later change does not.
        clauses = [c for c in clauses if c.bears != "power" or Message(c.clause).has("still_open")]
    for cue, bears in _NEEDS_A_FIGURE.items():
        is_stated = reading.under_way and not is_question(reading) and message.stance(cue)
        if is_stated and not (is_settled(bears, memory.said) or message.has("spare")):
            start, end = message.clause(*message.hits(cue)[0].span())
            clause = message.cased[start:end].strip(" .!")
            clauses = [each for each in clauses if each.clause not in clause]
            clauses.append(Unread(clause, bears, whole=True))
    return clauses


def _is_bare_statement(turn: Turn) -> bool:
    """Return whether a message gives no input and asks for nothing."""
    reading = turn.reading
    figures = reading.unplaced and not turn.memory.selection
    content = any((reading.said, reading.kinds, reading.series, figures))
    asks = is_question(reading) or turn.has("wants_one|replace|which_type|dont_know")
    if content or asks or not (_is_plain(reading) or turn.has("must")):
        return False
    requests = turn.has("show_again|check|about|order_code") or read_question(reading).figures
    tells_of_failure = reading.requests.get("failure", 0) > 0.8 and not reading.unplaced
    return not (tells_of_failure or (requests and not turn.has("a_statement")))


def nothing_read(turn: Turn) -> bool:
    """Answer a statement that gave no input, and never as if the selection allowed for it."""
    reading, memory = turn.reading, turn.memory
    waiting = memory.asked and memory.said.keys() & LOADS and not (memory.parts or turn.unread)
    is_done = memory.parts and not (memory.asked or turn.settled.doubts)
    if not ((waiting or is_done) and _is_bare_statement(turn)):
        return False
    turn.ask(memory.asked)
    harmless = classify("clauses", reading.message.text)[HARMLESS] > _PLAINLY
    is_chat = harmless or waiting or (turn.has("small_talk") and not turn.has("field"))
    if is_chat and not (reading.unplaced or turn.has("must")):
        turn.say("Noted. I took no input from that.")
    else:
        quote = note("unread", f"“{reading.message.cased[:_QUOTE_CHARS]}”")
        turn.say(quote, "If it bears on the coupling, say it another way, or give its figure.")
    return True


def admit_doubt(turn: Turn) -> None:
    """Say so if a message gave no input, and got only the same card or a nearby topic."""
    if turn.told or turn.reading.parts or turn.has("failure") or not turn.memory.selection:
        return
    tools = {call.tool for call in turn.calls}
    wants_card = turn.has("wants_the_card") and not turn.has("size_of_another")
    if is_question(turn.reading) and tools == {"select"} and not wants_card:
        lead = "I am not sure what you ask, so here is the selection again."
    elif tools == {"explain"} and not is_question(turn.reading) and turn.has("a_statement"):
        lead = "I took no input from that, so the selection does not allow for it."
    else:
        return
    _lead_with(turn, lead)


def admit_no_change(turn: Turn, earlier: Any) -> None:
    """Say so if the card comes again with the same inputs, and nothing else tells why."""
    shown, reading = turn.memory.shown, turn.reading
    has_card = any(isinstance(line, Card) for line in turn.lines)
    repeated = has_card and type(shown) is type(earlier) and shown.given == earlier.given
    asked_for = reading.recalled or (is_question(reading) and not turn.told)
    explained = reading.notes or turn.unread or turn.has("dont_know") or reading.message.text == "."
    if repeated and not (asked_for or explained):
        _lead_with(turn, note("same_inputs"))


def _lead_with(turn: Turn, lead: str) -> None:
    turn.lines.insert(0, lead)
    turn.spare[:] = [at + 1 for at in turn.spare]
