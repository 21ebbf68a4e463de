"""Questions that take their shaft, speed or part from the drive in hand, and do not change it."""

import re
from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...parts.model_names import shown_name
from ...sizing.results import Selection
from ...values.sentences import exact, fmt, listed
from ..memory import FIGURES, LOADS, SHAFTS, SIDES, numbers
from ..reading.amounts import find_amounts
from ..reading.parsed_message import note
from ..reading.text import Message
from ..turn import Turn
from . import checking, installing, sizing
from .follow_up import is_question

_ROUNDING = 0.05  # "why so big for 9 kW?" means the 9.2 kW in hand
_NO_NEWS = ("machine", "driver", "passed", "kind")
_ASSUMED = ("driver", "load", "hours", "starts", "temp_c")


def answer(turn: Turn, earlier: Turn | None) -> bool:
    """Answer the message if it is such a question. `earlier` is a side question just before it."""
    reading = turn.reading
    other_key = earlier and earlier.has("asks_key") and turn.has("what_if") and turn.has(*SIDES)
    if turn.had_drive and turn.has("size_equipment") and not turn.gave(*FIGURES):
        turn.say(note("only_couplings"))
    elif not is_question(reading) or reading.foreign or _has_news(turn):
        return False
    elif turn.settled.duty.keys() & SHAFTS and (turn.has("asks_key") or other_key):
        _say_keys(turn)
    elif turn.had_drive and turn.settled.sizable and not reading.parts:
        _answer_on_result(turn)
    if turn.lines:
        turn.forget_message = True
        reading.unplaced.clear()
    return bool(turn.lines)


def _answer_on_result(turn: Turn) -> None:
    """Answer a question on the last selection or check, if it is one of these."""
    its_factor = turn.has("service_factor") and turn.has("it|show_again") and not turn.has("means")
    if turn.has("asks_alignment") and not turn.has("it_takes|how_to_align"):
        installing.tolerance(turn)
    elif (turn.has("was_assumed|drive_torque") or its_factor) and turn.memory.shown:
        _say_basis(turn)
    elif turn.has("bores_in_mm") and turn.settled.duty.keys() >= {*SHAFTS}:
        bores = (f"{exact(round(turn.settled.duty[name], 3))} mm" for name in SHAFTS)
        turn.say(f"The bores are {listed(bores)}.")
    elif turn.memory.task == "check":
        return
    elif turn.has("asks_card") and not turn.has("spare"):
        sizing.size(turn)
    elif turn.has("why_not_others") or (turn.has("why") and turn.gave(*FIGURES)):
        checking.why(turn)


def _has_news(turn: Turn) -> bool:
    """Return whether a message gives an input that the drive does not have already."""
    if turn.has("was_assumed") and not re.search(r"\d", turn.reading.message.text):
        return False  # "did you allow for reversing?" does not say that it reverses
    said = turn.memory.said
    known = [each for value in said.values() for each in numbers(value)]
    return any(
        not (numbers(value) or value == said.get(name))
        or any(all(abs(a - b) > _ROUNDING * abs(b) for b in known) for a in numbers(value))
        or (name not in said and name in LOADS)
        for name, value in turn.reading.said.items()
        if name not in _NO_NEWS
    )


def _say_keys(turn: Turn) -> None:
    """Give the key of the shaft that is named, by its machine or its size; or else of both."""
    sizes = [each.read_as("length") for each in find_amounts(Message(turn.reading.message.cased))]
    duty, sides = turn.settled.duty, zip(SHAFTS, SIDES, strict=True)
    named = [n for n, cue in sides if n in duty and (duty[n] in sizes or turn.has(cue))]
    installing.keys(turn, named or SHAFTS)


def _say_basis(turn: Turn) -> None:
    """Give the torque and the service factor of the last card, and the inputs behind them."""
    shown = turn.memory.shown
    best: Any = shown.best() if isinstance(shown, Selection) else shown
    inputs = [(Duty.inputs()[name], getattr(shown.duty, name)) for name in _ASSUMED]
    for name in filter(turn.gave, ("reversing", "outdoor")):
        turn.say("Yes." if getattr(shown.duty, name) else "No. If that applies, say so.")
    basis = f"I used {listed(spec.phrase(value) for spec, value in inputs if value is not None)}."
    torque = best and fmt("{}: {}.", shown_name(best.ref), checking.rating(best, shown.torque_nm))
    yes = "Yes." if best and turn.has("service_factor") and turn.has("is_included") else None
    turn.say(
        yes, *((torque, basis) if turn.has("drive_torque|service_factor") else (basis, torque))
    )
