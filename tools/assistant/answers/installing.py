"""Answers for whoever orders and fits a part."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...drives.speeds import synchronous_rpm
from ...explain.topics import topics
from ...parts.datasheet import Datasheet
from ...parts.keys import Key
from ...parts.lookup import find_part
from ...parts.orders.writing import write_order
from ...values.sentences import NOT_PUBLISHED, amount, fmt, joined, listed, render
from ..memory import SHAFTS
from ..reading.parsed_message import question
from ..turn import Turn
from .finding import shafts_of
from .limits import within_limits

_HUB_FIGURES = {"fit_screw": "screw torque", "fit_key": "keyway", "fit_depth": "shaft insertion"}


def order_code(turn: Turn, name: str) -> None:
    """The code for a size that the user has chosen, with the shafts that they gave."""
    part, duty = find_part(name, turn.catalogs), turn.settled.duty
    inputs = {key: duty[key] for key in (*SHAFTS, "frame", "poles", "driver") if key in duty}
    inputs |= {SHAFTS[0]: shafts_of(turn)[0]} if "frame" in inputs else {}
    written = write_order(turn.catalogs, part.series, part.size, Duty.parse(inputs))
    turn.about_drive = True
    if written.code:
        sheet: Datasheet = turn.call("show", {"part": written.code}, brief=True)
        pieces = sheet.order.pieces[1:] if sheet.order else []
        meanings = (fmt("{}: {}.", piece.text, piece.meaning) for piece in pieces)
        turn.say(f"Order {written.code}.", *meanings)
    else:
        within_limits(turn, part.size.ref)
    turn.say(*written.sentences(), "The load is not checked.")


def alignment_words(fitting: Any) -> str:
    form = "Alignment limits, {}: parallel {}, angular {}, axial {}."
    cases = ((each.when, *(t or NOT_PUBLISHED for t in each.texts())) for each in fitting.alignment)
    limits = (fmt(form, *case) for case in cases)
    return joined(" ", limits)


def keys(turn: Turn, sides: Sequence[str] = SHAFTS) -> None:
    """Give the standard key for each shaft, an inch key in inches. Judge one that is named."""
    turn.about_drive, turn.explained, turn.memory.task = True, True, "key"
    load = ("torque_nm", "power_kw", "speed_rpm") if turn.has("key_length") else ()
    duty = turn.load_inputs()
    result = turn.call("fitting", {name: duty.get(name) for name in (*sides, *load)}, True)
    if verdict := _judge_key(turn, [hub.key for hub in result.hubs if hub.key]):
        turn.say(verdict)
        turn.reading.unplaced.clear()
    for line in result.answer:
        turn.say(render(line, "inch") if "ANSI" in line else line)
    if turn.has("key_seat"):
        turn.say(
            "I do not hold the depth of the keyseat in the shaft, which is not the hub's, or the",
            "width's tolerance: see that standard's table.",
        )


def _judge_key(turn: Turn, keys: list[Key]) -> str | None:
    """Say whether the one width, or width and height, that is named is the shaft's key."""
    named = turn.reading.message.hits("key_size")
    if len(named) != 1 or len({key.size for key in keys}) != 1 or turn.has("versus"):
        return None
    figures = re.findall(r"[\d/]+", named[0][0])[:2]
    if f"{keys[0].shaft_mm:g}" in figures[:1]:  # that is the shaft, and its length
        return None
    sizes = (re.findall(r"[\d/]+", each) for each in (keys[0].size, keys[0].flat_size or ""))
    is_standard = any(each[: len(figures)] == figures for each in sizes)
    return "Yes, that is the standard key." if is_standard else "No, that is not the standard key."


def tolerance(turn: Turn) -> None:
    """Give the usual alignment tolerance at the speed, and judge any readings by it."""
    duty = turn.settled.duty
    inputs = {name: duty.get(name) for name in ("parallel_mm", "angular_deg", "shaft_gap_mm")}
    speed_rpm = duty.get("max_speed_rpm") or duty.get("speed_rpm")
    if not speed_rpm and "poles" in duty:
        speed_rpm = synchronous_rpm(duty["poles"], 60 if duty.get("hz") == 60 else 50)
    is_asked = turn.has("is_within") and not turn.has("doubted|goes_wrong")
    turn.about_drive, turn.explained, turn.memory.task = True, True, "tolerance"
    if not speed_rpm:
        turn.reading.notes.append("The tolerance depends on the speed: I took 1800 rpm for now.")
        turn.ask(question("speed_rpm"))
    result = turn.call("fitting", inputs | {"speed_rpm": speed_rpm or 1800}, True)
    if is_asked and speed_rpm and result.measured and result.measured.grade != "unknown":
        lead = "No." if result.measured.grade == "realign" else "Yes."
        result.answer[0] = joined(" ", [lead, result.answer[0]])
    for line in result.answer:
        turn.say(render(line, "inch") if turn.has("inch_units") else line)
    for part in turn.memory.parts[:1] if turn.memory.shown else ():
        own = turn.call("fitting", {"part": part, "speed_rpm": speed_rpm}, brief=True)
        turn.say(f"{own.model}:", alignment_words(own))
    if result.measured:
        turn.keep_safe(result)


def fitting(turn: Turn, part: str) -> None:
    """Give each fitting figure that is asked for, or else all of them with the steps."""
    duty, size = turn.settled.duty, find_part(part, turn.catalogs).size
    asked = list(filter(turn.has, _HUB_FIGURES))
    inputs = {"speed_rpm": duty.get("speed_rpm")} | {
        name: duty[name]
        for name in duty.keys() & set(SHAFTS)
        # The shafts of an earlier drive need not fit the part that is now asked about.
        if turn.gave(name) or (size.min_bore_mm or 0) <= duty[name] <= (size.max_bore_mm or 0)
    }
    result = turn.call("fitting", inputs | {"part": part}, brief=bool(asked))
    turn.memory.task, turn.memory.parts = "fitting", [part]
    for name in asked:
        for line in _hub_lines(result, [name]) or _not_published(turn, result, name):
            turn.say(line)
    if asked and not turn.has("how_to_fit"):
        turn.add(*(each for each in result.notes if "screw" in each and "fit_screw" in asked))
        return
    if turn.has("how_to_fit") or not (turn.has("misaligned") or turn.gave("speeds")):
        _say_steps(turn, result, find_part(part, turn.catalogs).series.kind, asked)
        asked.append("fit_screw")
    turn.say(f"{result.model}:", alignment_words(result))
    turn.say(result.tolerance.words if result.tolerance else "Align it closer than its limits.")
    turn.keep_safe(result)
    for line in (*_hub_lines(result, _HUB_FIGURES.keys() - asked), *result.steps):
        turn.add(line)
    turn.add(*result.cautions[:2])


def _say_steps(turn: Turn, result: Any, kind: str | None, asked: list[str]) -> None:
    """Give the steps for the part's kind, with its gap and its screw torque."""
    own = (t for t in topics().values() if t.get("part_of") == "installation")
    steps = next((t for t in own if kind in t.get("kinds", ())), topics()["installation"])
    turn.keep_safe(result)
    general = (steps["summary"], *steps["points"])
    sentences = (each for text in general for each in re.split(r"(?<=\.) ", text))
    turn.say(*(each for each in sentences if "its figures" not in each))  # they follow here
    gap = amount(result.shaft_gap_mm, "mm") if result.shaft_gap_mm else NOT_PUBLISHED
    screws = _hub_lines(result, ["fit_screw"]) or _not_published(turn, result, "fit_screw")
    turn.say(fmt("The shaft gap (DBSE) is {}.", gap), *(() if "fit_screw" in asked else screws))


def _hub_lines(result: Any, asked: Collection[str]) -> list[str]:
    """Word what was asked of each hub. Hubs that are alike share a line."""
    sides: dict[str, list[str]] = {}
    for hub in result.hubs:
        nm = hub.tightening_torque_nm
        torque = amount(nm, "N·m") if nm else "a torque that is not published"
        screw = hub.screw and f"{hub.fastener or 'screw'} {hub.screw}, tightened to " + torque
        facts = (
            ("fit_screw", "{}", screw),
            ("fit_key", "keyway {}", hub.keyway),
            ("fit_key", "bore tolerance {}", hub.bore_tolerance),
            ("fit_depth", "shaft insertion {}", hub.insertion),
        )
        if found := [fmt(form, value) for name, form, value in facts if value and name in asked]:
            sides.setdefault(joined("; ", found), []).append(hub.name)
    name = result.order_code or result.model
    lines = (fmt("{}, {}: {}", name, listed(hubs), words) for words, hubs in sides.items())
    return [line if line.endswith(".") else line + "." for line in lines]


def _not_published(turn: Turn, result: Any, asked: str) -> Iterator[str]:
    """Name the one figure that is missing, and give the nearest thing."""
    screws = asked == "fit_screw" and result.screws
    depends = result.hubs[0].bore_mm is None and (screws or asked == "fit_key")
    why = "depends on the bore" if depends else "is not published"
    yield f"For {result.model} the {_HUB_FIGURES[asked]} {why}."
    if screws:
        each = (fmt("{} {}", thread, amount(nm, "N·m")) for thread, nm in screws.items())
        yield fmt("The tightening torques by thread are {}.", listed(each))
    elif asked == "fit_screw":
        yield "Use the figure on the maker's fitting sheet, and not a general bolt table."
    turn.ask(question("bores") if depends else None)
