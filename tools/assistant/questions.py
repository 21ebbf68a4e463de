"""The next thing to ask, and what a short answer to it means."""

import re
from collections.abc import Iterator

from .gearing import Settled
from .memory import SHAFTS, Memory
from .reading.numerals import numeral_source, numeral_value
from .reading.reading import Question, Said, question
from .reading.text import Message

PLACES = ("first", "second", "third")


def next_question(memory: Memory, settled: Settled, with_shafts: bool = True) -> Question | None:
    passed = memory.unknown | set(() if with_shafts else SHAFTS)
    return next((each for each in _missing(memory, settled) if each.about not in passed), None)


def next_doubt(memory: Memory, settled: Settled) -> Question | None:
    """What must be answered before a size is recommended."""
    doubts = (*(each.question() for each in memory.unread), *settled.doubts)
    return next((each for each in doubts if each.about not in memory.unknown), None)


def _missing(memory: Memory, settled: Settled) -> Iterator[Question]:
    duty, said = settled.duty, memory.said
    shafts = [name for name in SHAFTS["frame" in duty :] if name not in duty]
    shafts = shafts[:-1] if duty.get("flange") or said.get("not_round") else shafts
    if "stepper" in said and SHAFTS[0] in shafts:
        yield question("stepper", said["stepper"])
    yield from (doubt for doubt in settled.doubts if doubt.about in ("output_rpm", "ratio"))
    if not (duty.keys() | memory.unknown) & {"power_kw", "torque_nm"}:
        small = duty.get("driver") == "servo" or duty.get("zero_backlash")
        name = "power_kw" if settled.has_speed else "load_figures"
        yield question("torque_nm" if small else name)
    elif not settled.has_speed and "power_kw" in duty and "output_rpm" not in memory.unknown:
        motor = duty.get("driver", "motor") == "motor" and not said.get("geared")
        yield from map(question, ["speed_rpm", *["poles"] * motor])
    if not settled.sizable:  # the shafts are of little use to someone who cannot find the speed
        yield from map(question, [] if "power_kw" in duty else shafts)
        return
    lesser = ("hours", "starts", "temp_c") * (memory.answered and "service_factor" not in duty)
    machine = ["machine"] * (not duty.keys() & {"load", "service_factor"})
    names = (*shafts, *["speed_rpm"] * (not settled.has_speed), *machine, *lesser)
    yield from settled.doubts + settled.later
    yield from (question(name) for name in names if name not in duty)


def short_answer(question: Question, message: Message) -> Said | None:
    """What the message means if it only picks one of the options, or gives the count asked for."""
    text, options = message.text, question.options
    digits = re.findall(r"\d{1,9}(?:[.,]\d{1,2}(?!\d)|\.\d+)?", text)
    numbers = [float(each.replace(",", ".")) for each in digits]
    if len(text) > 60 or message.has("dont_know"):
        return None
    if question.about == "ratio" and re.fullmatch(r"[\d.,]+", text) and numbers[:1] > [1]:
        return {"ratio": numbers[0]}
    if question.about == "cylinders":
        word = re.fullmatch(rf"(?:it has |it's an? )?(\d\d?|{numeral_source()})\.?", text)
        return {"cylinders": numeral_value(word[1])} if word else None
    picked = [each for each in options if numbers == [each.number]]
    picked += [each for each in options if not numbers and message.stance(each.cue or "")]
    if not picked and not numbers and len(text) < 20:
        picked = [o for o, name in zip(options, PLACES, strict=False) if message.has(name)]
    return dict(picked[0].means) if len(picked) == 1 else None
