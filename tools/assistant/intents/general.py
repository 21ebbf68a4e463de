"""Requests that need no part: failures, resonance, reasons, terms and looks at the catalogs."""

import re

from ...drives.filters import makers
from ...registry import TOOLS
from ...values.sentences import listed, rounded
from ...values.units import LBF_IN_NM, value_in
from ..answers import advice, checking, finding, installing, limits, motors, parts, sizing
from ..answers.service_factors import say_service_factor
from ..memory import CHOICES, FIGURES, INERTIAS, LOADS, MISALIGNMENT, SHAFTS
from ..reading.parsed_message import Question, note
from ..turn import Turn

_NAME_START = re.compile(r"""\b[A-Z][A-Z-]{3,11}\b|(?<=["“])[A-Za-z-]{4,12}(?=["”])""")
_STIFFNESS = "stiffness_nm_per_rad"
_CONDITIONS = ("temp_c", "min_temp_c", "speeds", "outdoor")
_TRAITS = {"stainless", "zero_backlash", "brake", "flange", *_CONDITIONS, *CHOICES}
_MAY_BE_ASKED = 0.2  # this chance of a request is enough if something else confirms it
_WANTS_A_SIZE = "wants_one|which_type|options"
_SURELY_ASKED = 0.9
_TERM_CHARS, _DEFINITION_CHARS = 16, 40


def vague(turn: Turn) -> bool:
    """Ask one question if a first message says too little."""
    memory = turn.memory
    is_known = turn.had_drive or memory.parts or memory.said.keys() & {*LOADS, *SHAFTS}
    if is_known or not turn.asks("vague"):
        return False
    memory.failed = turn.has("failure") and not turn.has("to_buy")
    if memory.failed:
        turn.ask(Question("damage", "Which coupling is it, and what does the damage look like?"))
    else:
        text = "Which coupling or drive do you mean? Give its name, or the power and speed."
        turn.ask(Question("power_kw", text))
    return True


def failure(turn: Turn) -> bool:
    """Explain a failure. A coupling is selected or checked only if one is wanted."""
    memory, sizable = turn.memory, turn.settled.sizable
    corrects_the_drive = turn.had_drive and turn.told and not turn.has("failure")
    corrects_the_drive &= sizable or turn.gave(*FIGURES)
    if corrects_the_drive or not (turn.asks("failure") or turn.reading.parts):
        return False
    if sizable and turn.gave(*LOADS) and not (turn.reading.parts or _tells_of_trouble(turn)):
        return False
    in_hand = memory.parts if memory.task not in (None, "compare") else []
    part = next(iter(turn.reading.parts or in_hand), None)
    memory.failed = not part
    if part:
        _failure_of(turn, part)
        return True
    wants_size = turn.has("wants_one|which_type") or (turn.gave(*SHAFTS) and not turn.has("cause"))
    if sizable and wants_size:
        sizing.size(turn)
    advice.failure(turn, None)
    if sizable and not wants_size:
        turn.add("To choose a new coupling for this drive, say “size it”.")
    elif wants_size and not sizable:
        finding.by_shafts(turn)
    return True


def _tells_of_trouble(turn: Turn) -> bool:
    """Whether the message asks something or names a symptom, and does not only state a drive."""
    from ...explain.topic_search import key_words, word_list

    text = turn.reading.message.cased
    is_question = "?" in text or turn.has("failure|cause")
    return is_question or not word_list("trouble").isdisjoint(key_words(text))


def _failure_of(turn: Turn, part: str) -> None:
    """Explain a part's failure, and check it against what is known of its drive."""
    advice.failure(turn, part)
    if turn.settled.sizable:
        checking.check(turn, [part])
        return
    turn.memory.task, turn.memory.parts = "check", [part]
    if turn.gave(*_CONDITIONS, *MISALIGNMENT):
        limits.within_limits(turn, part, "Is it within its limits?")
    turn.add(checking.OFFER)


def torsion(turn: Turn) -> bool:
    """Say that a torsional problem needs the whole train, unless it is one of two inertias."""
    if not turn.asks("torsion") or turn.gave(*INERTIAS, _STIFFNESS):
        return False
    if turn.has("why|means"):
        advice.explain(turn, "resonance", in_full=False)
    turn.say(note("torsion"))
    if turn.settled.sizable and turn.has("wants_one"):
        sizing.size(turn)
    turn.explained = True
    return True


def resonance(turn: Turn) -> bool:
    """Work out the resonance of two inertias. A selection does that for each candidate itself."""
    sizable, has_news = turn.settled.sizable, turn.told or turn.reading.parts
    is_asked = turn.has("resonance") and (turn.memory.said or not turn.asks("advice", "failure"))
    goes_on = turn.memory.task == "resonance" and has_news and not turn.gave(*LOADS)
    if not (is_asked or goes_on or turn.gave(_STIFFNESS) or (turn.gave(*INERTIAS) and not sizable)):
        return False
    subject = turn.reading.parts if turn.gave(_STIFFNESS) else turn.subject()
    if sizable and turn.gave(*LOADS) and not (subject or _STIFFNESS in turn.memory.said):
        return False
    parts.resonance(turn, next(iter(subject), None))
    return True


def service_factor(turn: Turn) -> bool:
    """Give the service factor for the machine that is named, or for the drive in hand."""
    said = turn.memory.said
    has_subject = said.keys() & {"machine", "load"} or turn.settled.sizable
    goes_on = turn.memory.task == "factor" and turn.has("what_if") and not turn.gave(*FIGURES)
    may_be = turn.reading.requests.get("factor", 0) > _MAY_BE_ASKED and not turn.settled.sizable
    is_asked = turn.asks("factor") or (may_be and turn.gave("service_factor"))
    if not ((is_asked or goes_on) and has_subject) or turn.gave(*SHAFTS):
        return False
    turn.memory.task = turn.memory.task if turn.settled.sizable else "factor"
    say_service_factor(turn)
    return True


def tolerance(turn: Turn) -> bool:
    """Give the usual alignment tolerance at a speed. A part's own limits are another question."""
    goes_on = turn.memory.task == "tolerance" and turn.gave("speeds", *MISALIGNMENT)
    is_asked = turn.asks("tolerance") and not (turn.subject() and turn.has("it_takes"))
    if not (is_asked or (goes_on and not turn.settled.sizable)):
        return False
    turn.forget_message = turn.had_drive and not goes_on
    installing.tolerance(turn)
    return True


def key_size(turn: Turn) -> bool:
    """Give the key for a shaft, or ask for the shaft."""
    memory, duty = turn.memory, turn.settled.duty
    goes_on = memory.task == "key" and turn.gave(*SHAFTS) and not turn.has("wants_one")
    if turn.has("fit_key"):
        is_asked = turn.reading.requests.get("key", 0) > _MAY_BE_ASKED
    else:
        is_asked = turn.asks("key") and not (turn.gave(*LOADS) or turn.subject())
    if not (goes_on or is_asked):
        return False
    if turn.gave("frame"):
        duty[SHAFTS[0]] = finding.shafts_of(turn)[0]
    is_unclear = any("not taken as a shaft" in each for each in turn.reading.unplaced)
    if is_unclear and not turn.has("key_size"):  # a key's size may have been read as a shaft
        for name in filter(turn.gave, SHAFTS):
            memory.said.pop(name, None)
    elif duty.keys() & set(SHAFTS):
        turn.forget_message = turn.had_drive
        installing.keys(turn)
        return True
    memory.task = "key"
    turn.ask(Question(SHAFTS[0], "What is the shaft's diameter? The key follows from it."))
    return True


def convert(turn: Turn) -> bool:
    """Give a lone torque or power in the other units."""
    if not turn.has("convert") or turn.has("coupling") or turn.reading.parts:
        return False
    said, given = turn.reading.said, list(filter(turn.gave, (*FIGURES, "machine")))
    if given == ["torque_nm"]:
        nm, lbf_in = said["torque_nm"], said["torque_nm"] / LBF_IN_NM
        turn.say(
            f"That is {rounded(nm)} N·m, {rounded(lbf_in)} lbf·in or {rounded(lbf_in / 12)} lbf·ft."
        )
    elif given == ["power_kw"] and not turn.has("torque_unit_wanted"):
        kw = said["power_kw"]
        turn.say(f"That is {rounded(kw)} kW or {rounded(value_in('inch', kw, 'kW'))} hp.")
    else:
        return False
    turn.explained = turn.forget_message = True
    return True


def part_of_a_name(turn: Turn) -> bool:
    """Search for a word in capitals or in quotes that begins the names of some parts."""
    if turn.told or turn.reading.series or turn.reading.foreign:
        return False
    for text in _NAME_START.findall(turn.reading.message.cased)[:3]:
        hits = TOOLS["search"].call({"text": text, "limit": 1}).hits
        if hits and hits[0].ref.upper().startswith(text.upper()):
            finding.by_text(turn, text)
            turn.say(note("identify"))
            turn.explained = True
            return True
    return False


def identify(turn: Turn) -> bool:
    """Say what an unmarked coupling may be, or how to find out."""
    reading, asks_more = turn.reading, turn.gave(*FIGURES) or turn.has("failure|question_word")
    if reading.across_mm and (reading.parts or turn.settled.sizable):
        reading.leave(f"{reading.across_mm:g} mm", "an outside diameter")
    elif reading.across_mm:
        finding.by_outside_diameter(turn, reading.across_mm)
        return True
    elif turn.has("identify") and not (turn.told or reading.parts or turn.has("failure")):
        turn.memory.task = "identify"
        turn.say(note("identify"))
        return True
    elif turn.memory.task == "identify" and reading.kinds and not (reading.parts or asks_more):
        turn.say(f"That sounds like a {reading.kinds[0]} coupling.", note("identify"))
        turn.explained = True
        return True
    return False


def report(turn: Turn) -> bool:
    """Save or write up the part that was checked, or else the selection."""
    checked = turn.memory.parts if turn.memory.task == "check" else []
    if turn.reading.deeds:
        checking.report(turn, next(iter(turn.reading.parts or checked), None))
    return bool(turn.reading.deeds)


def why(turn: Turn) -> bool:
    """Say why a size was chosen, or how another part or kind fared."""
    reading, memory = turn.reading, turn.memory
    if not (turn.has("why") and turn.settled.sizable) or turn.gave(*FIGURES):
        return False
    if turn.asks("failure") and turn.has("failure") and not turn.has("verdict"):
        return False
    if reading.parts or memory.task == "check":
        checking.check(turn, reading.parts[:1] or memory.parts)
    elif names := reading.series or reading.kinds or advice.kinds_named(turn):
        checking.why_not(turn, names)
    else:
        checking.why(turn)
    return True


def term(turn: Turn) -> bool:
    """Explain a bore code, or a term that stands alone or is asked for in a few words."""
    length = len(turn.reading.message.text)
    is_alone = length <= _TERM_CHARS and not turn.had_drive
    if turn.gave(*FIGURES) or not (is_alone or turn.has("means")):
        return False
    named = advice.topics_named(turn)
    defines = turn.has("means") and len(named) == 1 and length <= _DEFINITION_CHARS
    if not (is_alone or "bore code" in named or (defines and turn.topics[0] != "sure")):
        named = [name for name in named if name[0].isdigit()]
    for topic in named[:3]:
        advice.explain(turn, topic)
        turn.explained = turn.forget_message = True
        turn.reading.unplaced.clear()
    return bool(named)


def advise(turn: Turn) -> bool:
    """Answer a request for advice. A drive that it describes is sized only if that is wanted."""
    sizable, is_asked = turn.settled.sizable, turn.asks("advice", "factor")
    chance = sum(turn.reading.requests.get(name, 0) for name in ("advice", "failure"))
    may_be_asked = chance > _MAY_BE_ASKED and not (turn.had_drive or turn.gave(*LOADS))
    if not (is_asked or may_be_asked) or (sizable and turn.has(_WANTS_A_SIZE)):
        return False
    certainty, topics = turn.topics
    is_sure = certainty == "sure" and advice.is_direct(topics[0])
    if not (is_sure or (topics and is_asked and _is_worth_offering(turn, chance))):
        return False
    turn.forget_message = turn.had_drive
    advice.nearest_topic(turn)
    is_misfit = turn.gave(*SHAFTS) and {*topics} & {"loose bore", "tight hub"}
    if is_misfit or (all(map(turn.gave, SHAFTS)) and not sizable):
        finding.by_shafts(turn)  # it also says which standard shaft has been measured
    return True


def _is_worth_offering(turn: Turn, chance: float) -> bool:
    """Whether the nearest topic serves better than sizing, or than saying that none fits."""
    gives_load = turn.gave(*LOADS) and chance < _SURELY_ASKED
    chooses_type = turn.has(_WANTS_A_SIZE) and (turn.told or turn.has("misaligned|wet"))
    changes_drive = turn.had_drive and (turn.gave(*FIGURES) or turn.reading.recalled)
    is_ours = (
        turn.topics[0] != "unsure" or turn.has("field") or turn.reading.kinds or turn.subject()
    )
    return bool(is_ours) and not (gives_load or chooses_type or changes_drive)


def catalog(turn: Turn) -> bool:
    """Look through the catalogs, with no drive to size."""
    said = turn.memory.said.keys()
    if turn.has("motor_table") and said <= motors.TABLE_INPUTS:
        motors.motor_table(turn)
    elif not turn.asks("catalog") or said & {*LOADS, *SHAFTS, "frame", "stepper"}:
        return False
    elif turn.has("superlative") or said & _TRAITS:
        finding.by_traits(turn)
    else:
        turn.say(f"The makers here are {listed(makers(turn.catalogs))}.")
        advice.explain(turn, "types")
    return True
