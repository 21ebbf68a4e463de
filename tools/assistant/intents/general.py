"""Requests that need no part: failures, resonance, reasons, terms and looks at the catalogs."""

from ...explain.tool import find_topics
from ..answers import (
    advice,
    checking,
    finding,
    limits,
    motors,
    parts,
    sizing,
)
from ..memory import FIGURES, INERTIAS, LOADS, MISALIGNMENT, SHAFTS
from ..reading.reading import Question
from ..turn import Turn

_STIFFNESS = "stiffness_nm_per_rad"
_TRAITS = {"series", "stainless", "zero_backlash", "brake", "flange", "speeds", "temp_c", "outdoor"}
_KEYED_STYLE = "H"
_WHICH_COUPLING = Question("part", "Which coupling is it for? Look on its hub or the parts list.")


def failure(turn: Turn) -> bool:
    reading, memory = turn.reading, turn.memory
    # Something happened to a coupling, and nothing else is asked.
    story = turn.has("happened") and not (
        turn.gave(*FIGURES) or turn.has("request") or memory.asked
    )
    story = story or (memory.failed and bool(reading.parts) and not turn.has("request"))
    story = story and not parts.facts_asked(reading.message)
    if not (story or turn.has("failure")) or (turn.has("verdict") and memory.selection):
        return False
    subject = reading.parts[:1] or (
        memory.parts[:1] if memory.task not in (None, "compare") else []
    )
    if reading.spares and not subject:
        parts.show(turn, reading.spares[0])
        subject = memory.parts[:1]
    advice.failure(turn, subject[0] if subject else None)
    memory.failed = not subject
    if not subject:
        sizing.size(turn)
    elif turn.has("replace") and not turn.has("spare"):
        parts.replace(turn, subject[0])
    elif turn.settled.sizable:
        checking.check(turn, subject)
    else:
        memory.task, memory.parts = "check", subject
        if turn.gave("temp_c", "speeds", "outdoor", *MISALIGNMENT):
            limits.within_limits(turn, subject[0], "Is it within its limits?")
        turn.say(checking.OFFER)
    return True


def identify(turn: Turn) -> bool:
    reading = turn.reading
    if reading.across_mm is None:
        return False
    if reading.parts or turn.settled.sizable:
        reading.leave(f"{reading.across_mm:g} mm", "an outside diameter")
        return False
    finding.by_outside_diameter(turn, reading.across_mm)
    return True


def resonance(turn: Turn) -> bool:
    memory, sizable = turn.memory, turn.settled.sizable
    news = turn.told or turn.reading.parts
    asked = turn.has("resonance") and (news or memory.said or not turn.has("define"))
    going_on = memory.task == "resonance" and news and not turn.gave(*LOADS)
    if not (asked or going_on or turn.gave(_STIFFNESS) or (turn.gave(*INERTIAS) and not sizable)):
        return False
    subject = turn.reading.parts if turn.gave(_STIFFNESS) else turn.subject()
    if not subject and turn.gave(*LOADS) and sizable and _STIFFNESS not in memory.said:
        return False  # the selection checks the resonance of each candidate
    parts.resonance(turn, subject[0] if subject else None)
    return True


def report(turn: Turn) -> bool:
    if not (turn.has("report") and turn.settled.sizable):
        return False
    checked = turn.memory.parts if turn.memory.task == "check" else []
    checking.report(turn, next(iter(turn.reading.parts or checked), None))
    return True


def why(turn: Turn) -> bool:
    if not (turn.has("why") and turn.settled.sizable) or turn.gave(*FIGURES):
        return False
    reading, memory = turn.reading, turn.memory
    recommended = memory.selection.recommended if memory.selection else None
    if reading.parts and (turn.has("why_not") or reading.parts != [recommended]):
        checking.check(turn, reading.parts[:1])
    elif turn.has("why_not") and (reading.series or reading.kinds):
        checking.why_not(turn, reading.series or reading.kinds)
    elif memory.task == "check":
        checking.check(turn, memory.parts)
    else:
        checking.why(turn)
    return True


def term(turn: Turn) -> bool:
    topics = find_topics(turn.reading.message.cased, turn.catalogs)
    bore_code = bool(topics) and topics[0][0].isdigit() and turn.has("about")
    if not topics or not (bore_code or _asks_a_meaning(turn)):
        return False
    specific = [topic for topic in topics if topic not in ("types", "bore")] or topics
    for topic in specific[: 1 if bore_code else 3]:
        advice.explain(turn, topic, in_full=len(specific) == 1 or topic not in turn.reading.kinds)
    turn.reading.unplaced.clear()
    turn.forget_message = True
    return True


def key_size(turn: Turn) -> bool:
    """ "What key does a 24 mm shaft take?" is answered from the standard bores."""
    if not turn.has("which_key") or turn.reading.parts or turn.gave(*LOADS):
        return False
    codes = [f"{mm:g}{_KEYED_STYLE}" for mm in dict.fromkeys(finding.shafts_of(turn))]
    for topic in [code for code in codes if find_topics(code, turn.catalogs)] or ["keyway"]:
        advice.explain(turn, topic)
    return True


def _asks_a_meaning(turn: Turn) -> bool:
    """As opposed to using the term: of a drive, a job or the last part."""
    reading, memory = turn.reading, turn.memory
    if turn.gave(*FIGURES, "hours", "starts", "service_factor"):
        return False
    if turn.has("means", "difference"):
        return True
    if turn.has("superlative") or (memory.selection and turn.has("order_code")):
        return False
    if memory.parts and turn.has("it", "the_fact") and parts.facts_asked(reading.message):
        return False
    if memory.parts and turn.has("it", "the_fact") and turn.has("fitting"):
        return False
    choosing = turn.has("which_type") and (turn.told or not turn.has("versus"))
    if choosing or turn.has("what_if") or (turn.has("which_have") and not turn.has("versus")):
        return False
    alone = len(reading.message.text) <= 16 and memory.said.keys() <= reading.said.keys()
    return alone or turn.has("define", "compare") or (turn.has("fitting") and not memory.parts)


def catalog(turn: Turn) -> bool:
    """A look through the catalogs, with no drive to size."""
    said, reading = turn.memory.said.keys(), turn.reading
    if turn.has("motor_table") and said <= motors.TABLE_INPUTS:
        motors.motor_table(turn)
        return True
    if said & LOADS or (said & {*SHAFTS, "frame", "stepper"} and not turn.has("superlative")):
        return False
    browsing = turn.has("listing", "which_have") and not turn.has("sizing")
    browsing = browsing and not turn.has("wet")  # a place is a job, and calls for advice
    job = said & {"machine", "unlisted", "driver", "geared"}
    if turn.has("superlative") or (said & _TRAITS and browsing and not job):
        finding.by_traits(turn)
    elif turn.has("spare") and not (reading.foreign or turn.has("which_type") or reading.kinds[1:]):
        advice.explain(turn, "spider")
        turn.ask(_WHICH_COUPLING)
    elif not said and turn.has("list_all") and not (reading.kinds or advice.terms_named(turn)):
        advice.explain(turn, "types")
    else:
        return False
    return True
