"""The next thing to ask, and what a short answer to it means."""

import re
from collections.abc import Iterator

from .gearing import Settled
from .memory import SHAFTS, Memory
from .reading.numerals import numeral_source, numeral_value
from .reading.reading import Question, Said
from .reading.text import Message

_LOAD = Question("power_kw", "What is the motor's power and speed, or the torque?")
_TORQUE = Question(
    "torque_nm", "What torque must it carry? The motor's power and speed will do too."
)
_SPEED = Question("speed_rpm", "At what speed does the coupling turn, in rpm?")
_POLES = Question("poles", "How many poles does the motor have?")
_DRIVER_SHAFT = Question(SHAFTS[0], "What is the diameter of the driving shaft?")
_DRIVEN_SHAFT = Question(SHAFTS[1], "What is the diameter of the driven shaft?")
_MACHINE = Question("machine", "What machine does it drive?")
_LESSER = (
    Question("hours", "How many hours a day does it run?"),
    Question("starts", "How many starts and brakings an hour?"),
    Question("temp_c", "How warm is it at the coupling, in °C?"),
)


def next_question(memory: Memory, settled: Settled, with_shafts: bool = True) -> Question | None:
    wanted = (
        question
        for question in _missing(memory, settled)
        if question.about not in memory.unknown and (with_shafts or question.about not in SHAFTS)
    )
    return next(wanted, None)


def next_doubt(memory: Memory, settled: Settled) -> Question | None:
    return next((each for each in settled.doubts if each.about not in memory.unknown), None)


def _missing(memory: Memory, settled: Settled) -> Iterator[Question]:
    duty, said = settled.duty, memory.said
    shafts = [_DRIVER_SHAFT] * (not duty.keys() & {SHAFTS[0], "frame"})
    shafts += [_DRIVEN_SHAFT] * (SHAFTS[1] not in duty)
    if duty.get("flange") or said.get("not_round"):
        shafts = shafts[:1] if len(shafts) == 2 else []
    if "stepper" in said and _DRIVER_SHAFT in shafts:
        yield Question(SHAFTS[0], f"What is the diameter of your {said['stepper']}'s shaft?")
    yield from (doubt for doubt in settled.doubts if doubt.about in ("output_rpm", "ratio"))
    if not duty.keys() & {"power_kw", "torque_nm"}:
        if not memory.unknown & {"power_kw", "torque_nm"}:
            small = duty.get("driver") == "servo" or duty.get("zero_backlash")
            speed_known = Question("power_kw", "What is the motor's power, or the torque?")
            yield _TORQUE if small else speed_known if settled.has_speed else _LOAD
    elif not settled.has_speed and "power_kw" in duty and "output_rpm" not in memory.unknown:
        yield _SPEED
        if duty.get("driver", "motor") == "motor" and not said.get("geared"):
            yield _POLES
    if settled.sizable:
        yield from settled.doubts
    elif "power_kw" in duty:
        return  # the shafts are of little use to someone who cannot find the speed
    yield from shafts
    if not settled.sizable:
        return
    if not settled.has_speed:
        yield _SPEED
    if not duty.keys() & {"machine", "load", "service_factor"}:
        yield _MACHINE
    if memory.answered and "service_factor" not in duty:
        yield from (question for question in _LESSER if question.about not in duty)


def short_answer(question: Question, message: Message) -> Said | None:
    """What the message means if it only picks one of the options, or gives the count asked for."""
    numbers = [
        float(n.replace(",", "."))
        for n in re.findall(r"\d{1,9}(?:[.,]\d{1,2}(?!\d)|\.\d+)?", message.text)
    ]
    if len(message.text) > 60 or message.has("dont_know"):
        return None
    if question.about == "ratio" and re.fullmatch(r"[\d.,]+", message.text) and numbers[:1] > [1]:
        return {"ratio": numbers[0]}
    if question.about == "cylinders" and len(numbers) < 2:
        word = re.fullmatch(rf"(?:it has |it's an? )?(\d\d?|{numeral_source()})\.?", message.text)
        return {"cylinders": numeral_value(word[1])} if word else None
    options = question.options
    picked = [
        option
        for option in options
        if (option.number is not None and numbers == [option.number])
        or (
            option.cue
            and not numbers
            and (hit := message.cue(option.cue).search(message.text))
            and not message.denied(*hit.span())
        )
    ]
    if not picked and not numbers and len(message.text) < 20:
        picked = [
            o
            for o, name in zip(options, ("first", "second", "third"), strict=False)
            if message.has(name)
        ]
    return dict(picked[0].means) if len(picked) == 1 else None
