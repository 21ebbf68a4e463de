"""Requests that need no part: failures, resonance, reasons, terms and looks at the catalogs."""

from ..answers import advice, checking, finding, installing, limits, motors, parts, sizing
from ..memory import FIGURES, INERTIAS, LOADS, MISALIGNMENT, SHAFTS
from ..reading.reading import Question
from ..turn import Turn

_STIFFNESS = "stiffness_nm_per_rad"
_TRAITS = {
    "series",
    "kind",
    "maker",
    "stainless",
    "zero_backlash",
    "brake",
    "flange",
    "speeds",
    "temp_c",
    "outdoor",
}
_WHICH_COUPLING = Question("part", "Which coupling is it for? Look on its hub or the parts list.")


def failure(turn: Turn) -> bool:
    reading, memory = turn.reading, turn.memory
    # Something happened to a coupling, and nothing else is asked.
    story = turn.has("happened") and not (
        turn.gave(*FIGURES) or turn.has("request") or memory.asked
    )
    story = story or (memory.failed and bool(reading.parts) and not turn.has("request"))
    story = story and not parts.facts_asked(reading.message)
    if not (story or reading.message.stance("failure")) or (
        turn.has("verdict") and memory.selection
    ):
        return False
    subject = reading.parts[:1] or (
        memory.parts[:1] if memory.task not in (None, "compare") else []
    )
    if reading.spares and not subject:
        parts.show(turn, reading.spares[0])
        subject = memory.parts[:1]
    memory.failed = not subject
    if not subject and turn.settled.sizable and turn.has("sizing", "replace"):
        sizing.size(turn)  # a new one is what is asked for, so that comes first
        advice.failure(turn, None)
        return True
    advice.failure(turn, subject[0] if subject else None)
    if not subject:
        if turn.settled.sizable:
            sizing.size(turn)
        elif turn.gave(*MISALIGNMENT):
            installing.without_part(turn)
        elif turn.gave(*SHAFTS) and turn.has("sizing", "replace", "which_type"):
            finding.by_shafts(turn)
    elif turn.has("replace") and not turn.has("spare"):
        parts.replace(turn, subject[0])
    elif turn.settled.sizable:
        checking.check(turn, subject)
    else:
        memory.task, memory.parts = "check", subject
        if turn.gave("temp_c", "speeds", "outdoor", *MISALIGNMENT):
            limits.within_limits(turn, subject[0], "Is it within its limits?")
        turn.add(checking.OFFER)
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
    """Saving, and the calculation sheet. A drive in the same message is answered first."""
    checked = turn.memory.parts if turn.memory.task == "check" else []
    if turn.reading.deeds:
        checking.report(turn, next(iter(turn.reading.parts or checked), None))
    return bool(turn.reading.deeds)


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
    """A bore code, or terms that are asked for by name."""
    if turn.gave(*LOADS) or not (named := advice.topics_named(turn)):
        return False
    specific = [topic for topic in named if topic not in ("types", "bore")] or named
    if named[0][0].isdigit() and turn.has("about"):
        specific = named[:1]
    elif not _asks_a_meaning(turn):
        return False
    elif turn.topics[0] == "sure" and len(turn.reading.message.text) > 25:
        # The search knows better, unless it has one topic for two that are set side by side.
        if not (
            turn.has("compare")
            and any(each not in turn.topics[1][0] for each in specific[1:] and specific)
        ):
            specific = turn.topics[1]
    elif (
        turn.topics[1] and not turn.has("means", "compare") and len(turn.reading.message.text) > 40
    ):
        return False
    for topic in specific[:3]:
        advice.explain(turn, topic, in_full=False)
    for topic in specific[:3]:
        advice.explain(turn, topic, in_full=len(specific) == 1 or topic not in turn.reading.kinds)
    turn.explained = turn.forget_message = True
    turn.reading.unplaced.clear()
    return True


def question(turn: Turn) -> bool:
    """Whatever asks for advice, and not for a size or with one more fact of the drive."""
    sizing_it = turn.has("which_type", "sizing") and (turn.told or turn.has("misaligned"))
    of_the_drive = turn.told and (turn.memory.selection or turn.memory.asked)
    if turn.gave(*LOADS) or turn.has("superlative", "options", "order_code") or not turn.topics[1]:
        return False
    if sizing_it or of_the_drive or turn.gave(*SHAFTS, "frame", "stepper"):
        certainty, (topic, *_) = turn.topics
        asks = (
            certainty == "sure" and turn.has("may_i", "how", "define") and not turn.has("what_if")
        )
        if (
            not asks
            or topic in advice.TOO_WIDE
            or (of_the_drive and turn.gave(*FIGURES, "hours", "starts"))
        ):
            return False
        turn.forget_message = bool(of_the_drive)
    advice.nearest_topic(turn)
    if turn.gave(*SHAFTS):
        finding.by_shafts(turn)
    return True


def key_size(turn: Turn) -> bool:
    """A shaft's key, or readings against the alignment tolerance: neither needs a part."""
    going_on = turn.memory.task == "tolerance" and turn.gave("speeds", *MISALIGNMENT)
    measured = turn.gave("parallel_mm", "angular_deg") and not (
        turn.gave(*SHAFTS) or turn.has("which_type", "which_have", "a_coupling")
    )
    usual = turn.has("tolerance") and turn.gave("speeds")
    keyed = turn.has("which_key") and turn.gave(*SHAFTS)
    in_hand = turn.reading.parts or turn.settled.sizable or (turn.memory.parts and not keyed)
    if asked := not in_hand and (going_on or measured or usual or keyed):
        installing.without_part(turn)
    return bool(asked)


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
    elif (
        turn.has("spare")
        and turn.topics[1] in ([], ["spider"])
        and not (reading.foreign or turn.has("which_type") or reading.kinds[1:])
    ):
        advice.explain(turn, "spider")
        turn.ask(_WHICH_COUPLING)
    elif not said and turn.has("list_all") and not (reading.kinds or advice.terms_named(turn)):
        advice.explain(turn, "types")
    else:
        return False
    return True
