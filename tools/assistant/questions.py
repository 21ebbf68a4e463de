"""The one question to ask, and what a short answer to it means.

A question is asked only if its answer could change the size. The engine is asked whether it could.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...catalog_db.errors import UserError
from ..drives.inputs_and_aliases import Duty
from ..registry import TOOLS
from .gearing import Settled
from .memory import CHOICES, SHAFTS, Memory
from .reading.clauses import is_settled
from .reading.numerals import numeral_source, numeral_value
from .reading.parsed_message import Option, Question, Said, question
from .reading.text import Message
from .resolve_inputs import settle

PLACES = ("first", "second", "third")


def next_question(memory: Memory, settled: Settled, with_shafts: bool = True) -> Question | None:
    """Ask for what is needed before anything can be sized."""
    if settled.sizable:
        return next_doubt(memory, settled)
    passed = memory.unknown | set(() if with_shafts else SHAFTS)
    return next((each for each in _missing(memory, settled) if each.about not in passed), None)


def next_doubt(memory: Memory, settled: Settled) -> Question | None:
    """Return the first open point whose answer could change the size."""
    doubts = filter(None, (*(each.question() for each in memory.unread), *settled.doubts))
    forms = (form for each in doubts for form in _forms(memory, each))
    unanswered = (each for each in forms if each.about not in memory.unknown)
    return next((each for each in unanswered if _changes_answer(memory, each)), None)


def could_change_size(memory: Memory, asked: Question) -> bool:
    """Whether an answer could change the size, its element or its verdict."""
    return any(_changes_answer(memory, each) for each in _forms(memory, asked))


def _forms(memory: Memory, asked: Question) -> Iterator[Question]:
    """Yield a question, and one for each other input that its clause may bear on."""
    yield asked
    for label in asked.unread.also if asked.unread else ():
        if not is_settled(label, memory.said):
            yield replace(question(label), unread=asked.unread)


def _changes_answer(memory: Memory, asked: Question) -> bool:
    """Size the drive with each of the question's trial answers, and compare."""
    if not asked.trials or not (now := _outcome(memory, {})):
        return True
    return any(_outcome(memory, trial) != now for trial in asked.trials)


def _outcome(memory: Memory, trial: Said) -> list[Any]:
    """The verdicts of the parts being checked, and the size that the reply would offer."""
    from ..select import leading

    said = {name: value for name, value in (memory.said | trial).items() if value is not None}
    if not (settled := settle(said)).sizable:
        return []
    duty, verdicts = settled.duty, []
    try:
        if memory.task == "check":
            duty = {name: value for name, value in duty.items() if name not in CHOICES}
            verdicts = [TOOLS["check"].call(duty | {"part": part}).verdict for part in memory.parts]
            if set(verdicts) != {"fail"}:  # else another size is offered
                return verdicts
        best = leading(Duty.parse(duty), 0).best()
    except UserError:
        return []
    return [*verdicts, best and (best.ref, best.order_code, best.spare, best.verdict)]


def _missing(memory: Memory, settled: Settled) -> Iterator[Question]:
    duty, said = settled.duty, memory.said
    shafts = [name for name in SHAFTS["frame" in duty :] if name not in duty]
    shafts = shafts[:-1] if duty.get("flange") or said.get("not_round") else shafts
    if "stepper" in said and SHAFTS[0] in shafts:
        yield question("stepper", said["stepper"])
    yield from (doubt for doubt in settled.doubts if doubt.about in ("output_rpm", "ratio"))
    if not (duty.keys() | memory.unknown) & {"power_kw", "torque_nm"}:
        small = duty.get("driver") in ("servo", "stepper") or duty.get("zero_backlash")
        name = "power_kw" if settled.has_speed else "load_figures"
        yield question("torque_nm" if small else name)
    elif "power_kw" in duty and "output_rpm" not in memory.unknown:
        yield question("speed_rpm")
        if duty.get("driver", "motor") == "motor" and not said.get("geared"):
            yield question("poles")
    if "power_kw" not in duty:  # the shafts are of little use to someone who cannot find the speed
        yield from map(question, shafts)


def short_answer(question: Question, message: Message) -> Said | None:
    """Return what a message means if it only picks an option, or gives the count asked for."""
    text = message.text
    digits = re.findall(r"\d{1,9}(?:[.,]\d{1,2}(?!\d)|\.\d+)?", text)
    numbers = [float(each.replace(",", ".")) for each in digits]
    if len(text) > 60 or message.has("dont_know"):
        return None
    if question.about == "ratio" and re.fullmatch(r"[\d.,]+", text) and numbers[:1] > [1]:
        return {"ratio": numbers[0]}
    if question.about == "cylinders":
        word = re.fullmatch(rf"(?:it has |it's an? )?(\d\d?|{numeral_source()})\.?", text)
        return {"cylinders": numeral_value(word[1])} if word else None
    return _picked(question.options, message, numbers)


def _picked(options: tuple[Option, ...], message: Message, numbers: list[float]) -> Said | None:
    """Return what the one option means that a message picks by its number, cue or place."""
    if numbers:
        picked = [each for each in options if numbers == [each.number]]
    else:
        places = zip(options, PLACES if len(message.text) < 20 else (), strict=False)
        picked = [each for each in options if message.stance(each.cue or "")]
        picked = picked or [each for each, place in places if message.has(place)]
    return dict(picked[0].means) if len(picked) == 1 else None
