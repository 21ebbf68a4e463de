"""A part against the drive, in words, where there is no torque to run the whole procedure with."""

import re

from ...check import CheckRequest, checks_without_torque
from ...parts.datasheet import Datasheet
from ...parts.lookup import find_part
from ...sizing.results import Check, verdict_of
from ...values.sentences import amount, amounts, fmt, joined, listed, render, rounded
from ..memory import CHOICES, MISALIGNMENT, SHAFTS
from ..reading.part_questions import read_question
from ..turn import Turn
from .finding import shafts_of

USUAL_RPM = 1800  # for the alignment tolerance, where no speed is given
_LIMITS = {"slips": "hub_torque", "speed_limit": "speed", "heat_limit": "temperature"}
_VERBS = {"fail": "fails", "consult": "needs the maker's confirmation", "pass": "passes on"}


def yes_or_no(turn: Turn, verdict: str) -> str:
    """Return the first word of a verdict. After "is it too small?" it would mislead."""
    if read_question(turn.reading).doubts or turn.has("doubted|goes_wrong|why") or turn.explained:
        return ""
    return {"pass": "Yes.", "consult": "Not certain.", "fail": "No."}[verdict]


def asked_limit(turn: Turn, checks: list[Check]) -> str | None:
    """Word the checks of the one limit that is asked about."""
    names = [name for cue, name in _LIMITS.items() if turn.has(cue)]
    made = [each for each in checks if each.name in names and each.status != "not_checked"]
    words: list[str] = [fmt("It passes on {}.", _clause(c)) for c in made if c.status == "pass"]
    if turn.has("slips") and not any(each.name == "hub_torque" for each in made):
        words.append(
            "Slip is not checked: I hold no slip torque for it. Only keyless hubs need one."
        )
    return joined(" ", words) or None


def within_limits(turn: Turn, part: str, heading: str | None = None) -> None:
    """Check the shafts, speed, temperature and misalignment that are given."""
    sheet: Datasheet = turn.call("show", {"part": part}, brief=True)
    duty, checks = turn.settled.duty, _checks(turn, part)
    handling = sheet.handling if turn.has("machining") else ()
    if any(line.startswith("Do not machine") for line in handling):
        detail = "it must be ordered with finished bores"
        checks.append(Check("machining", "machining", "fail", detail=detail))
    unpublished = any(name in duty and getattr(sheet, name) is None for name in MISALIGNMENT[:2])
    if unpublished:
        checks = [each for each in checks if each.status != "consult" or each.limit]
        turn.say(f"No misalignment limit is published for {sheet.ref}.", against_tolerance(turn))
    if checks:
        turn.say(heading, *_verdict(turn, sheet.ref, checks, unpublished))
    elif sheet.nominal_torque_nm and not unpublished:
        rated = amount(sheet.nominal_torque_nm, "N·m", rounded)
        turn.say(fmt("{} is rated {}, before any service factor.", sheet.ref, rated))
    turn.say("Slip is not checked without the torque." if turn.has("slips") else None)
    if duty.keys() & {*SHAFTS, "frame"}:
        turn.add(bores_offered(sheet))
    turn.say(*(line for line in handling if re.search("^Do not machine|boring", line)))


def _verdict(turn: Turn, part: str, checks: list[Check], unpublished: bool) -> list[str | None]:
    alignment = None if unpublished else against_tolerance(turn)
    verdict, sure = verdict_of(checks), turn.is_sure()
    # There is no use in asking the maker about a part that fails.
    statuses = [each for each in _VERBS if (verdict, each) != ("fail", "consult")]
    found = [_sentence(part, checks, status) for status in statuses]
    if top_rpm := _speed_of_limits(turn, part):
        found.append(fmt("That holds up to {}.", amount(top_rpm, "rpm")))
    if verdict == "fail" or (sure and not (alignment or unpublished)):
        return [yes_or_no(turn, verdict), *found, alignment]
    # Unless the limit is asked for, a fitter wants to know first whether to realign.
    return [*found, alignment] if turn.has("limit_asked") else [alignment, *found]


def _speed_of_limits(turn: Turn, part: str) -> float | None:
    """With no speed given, return the one up to which the misalignment limits are published."""
    if turn.settled.has_speed or not turn.settled.duty.keys() & set(MISALIGNMENT):
        return None
    return find_part(part, turn.catalogs).series.misalignment_up_to_rpm


def against_tolerance(turn: Turn) -> str | None:
    """Judge a measured misalignment. What a coupling survives can still wear out the bearings."""
    duty = turn.settled.duty
    if not (measured := {name: duty[name] for name in MISALIGNMENT[:2] if name in duty}):
        return None
    if not (speed_rpm := duty.get("speed_rpm")):
        turn.reading.notes.append(f"The usual tolerance is for {USUAL_RPM} rpm: give your speed.")
    result = turn.call("fitting", measured | {"speed_rpm": speed_rpm or USUAL_RPM}, brief=True)
    judged: str = result.measured.words
    return render(judged, "inch") if turn.has("inch_units") else judged


def bores_offered(sheet: Datasheet) -> str | None:
    if not (sheet.min_bore_mm and sheet.max_bore_mm):
        return None
    span = "Its bores run from " + amounts("{} to {}", (sheet.min_bore_mm, sheet.max_bore_mm), "mm")
    standard = sorted({bore.bore_mm for bore in sheet.bores})
    each = amounts(listed(["{}"] * len(standard)), standard, "mm") if standard else None
    return fmt("{}; the standard ones are {}.", span, each) if each else span + "."


def _checks(turn: Turn, part: str) -> list[Check]:
    """Make the checks of what the user gave, with a frame or a worn shaft as its bore."""
    duty = turn.settled.duty
    sides = [name for name in SHAFTS if name in duty or (name == SHAFTS[0] and "frame" in duty)]
    inputs = {n: duty[n] for n in duty.keys() - {*CHOICES, "frame", "power_kw"}}
    if not (inputs := inputs | dict(zip(sides, shafts_of(turn), strict=True))):
        return []
    if up_to_rpm := _speed_of_limits(turn, part):
        inputs["speed_rpm"] = up_to_rpm
    checks = checks_without_torque(CheckRequest.parse(inputs | {"part": part}))
    assumed = {"temperature": not duty.keys() & {"temp_c", "min_temp_c"}, "speed": up_to_rpm}
    return [each for each in checks if each.status != "pass" or not assumed.get(each.name)]


def _sentence(part: str, checks: list[Check], status: str) -> str | None:
    clauses = dict.fromkeys(_clause(each) for each in checks if each.status == status)
    return fmt("{} {}: {}.", part, _VERBS[status], joined("; ", clauses)) if clauses else None


def _clause(check: Check) -> str:
    required, limit = check.figures()
    if check.status != "pass" or not limit:
        return check.words().removesuffix(".")
    form = "{} {}, limit {} ({})" if check.detail else "{} {}, limit {}"
    return fmt(form, check.label, required, limit, check.detail)
