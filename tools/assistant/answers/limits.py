"""A part against the drive, in words, where there is no torque to run the whole procedure with."""

from collections.abc import Iterator
from typing import Any

from ...check import CheckRequest, checks_without_torque
from ...explain.tool import find_topics
from ...parts.datasheet import Datasheet
from ...sizing.results import Check, verdict_of
from ...values.wording import exact, listed
from ..memory import MISALIGNMENT, SHAFTS
from ..turn import Turn
from .finding import shafts_of

_LEAD = {"pass": "Yes, so far.", "consult": "Not certain.", "fail": "No."}
_VERBS = {"fail": "fails", "consult": "needs the maker's word", "pass": "passes on"}


def within_limits(turn: Turn, part: str, heading: str | None = None) -> None:
    sheet: Datasheet = turn.call("show", {"part": part}, brief=True)
    checks = _checks(turn, part)
    if turn.has("machining"):
        checks += [
            Check("machining", "machining", "fail", detail="it must be ordered with finished bores")
            for line in sheet.handling
            if line.startswith("Do not machine")
        ]
    if checks:
        lead = None if turn.has("doubted") else _LEAD[verdict_of(checks)]
        turn.say(heading, lead, *_sentences(sheet.ref, checks))
    if turn.settled.duty.keys() & {*SHAFTS, "frame"}:
        turn.say(bores_offered(sheet))
    if turn.has("machining"):
        turn.say(*(line for line in sheet.handling if "bore" in line or "boring" in line))
    if sheet.nominal_torque_nm:
        rating = exact(sheet.nominal_torque_nm)
        turn.say(f"{sheet.ref} is rated {rating} N·m, before any service factor.")


def bores_offered(sheet: Datasheet) -> str | None:
    if not (sheet.min_bore_mm and sheet.max_bore_mm):
        return None
    span = f"Its bores run from {exact(sheet.min_bore_mm)} to {exact(sheet.max_bore_mm)} mm"
    standard = [exact(mm) for mm in sorted({bore.bore_mm for bore in sheet.bores})]
    return f"{span}; the standard ones are {listed(standard)} mm." if standard else f"{span}."


def _checks(turn: Turn, part: str) -> list[Check]:
    """The engine's checks of what the user gave, at both ends of a range of temperatures."""
    if not (duty := _inputs(turn)):
        return []
    if duty.keys() & set(MISALIGNMENT):  # it shows where the reduced limits come from
        turn.call("fitting", {"part": part, "speed_rpm": duty.get("speed_rpm")}, brief=True)
    checks = checks_without_torque(CheckRequest.parse(duty | {"part": part}))
    if (temp_c := turn.memory.said.get("other_temp_c")) is not None:
        checks += checks_without_torque(CheckRequest.parse(duty | {"part": part, "temp_c": temp_c}))
    for factor in dict.fromkeys(each.name.partition("factor_")[2] for each in checks):
        if find_topics(factor, turn.catalogs):  # the table that ends too soon
            turn.call("explain", {"topic": factor}, brief=True)
    assumed = () if "temp_c" in duty else ("temperature",)
    return [each for each in checks if each.status != "pass" or each.name not in assumed]


def _inputs(turn: Turn) -> dict[str, Any]:
    """The drive, with a frame or a measured shaft as the bore that it needs."""
    duty = turn.settled.duty
    sides = [name for name in SHAFTS if name in duty or (name == SHAFTS[0] and "frame" in duty)]
    inputs = {name: duty[name] for name in duty.keys() - {"series", "frame", "power_kw"}}
    return inputs | dict(zip(sides, shafts_of(turn), strict=True))


def _sentences(part: str, checks: list[Check]) -> Iterator[str]:
    for status, verb in _VERBS.items():
        clauses = dict.fromkeys(_clause(each) for each in checks if each.status == status)
        if clauses:
            yield f"{part} {verb}: {'; '.join(clauses)}."


def _clause(check: Check) -> str:
    required, limit = check.figures()
    if check.status != "pass" or not limit:
        return check.words()
    return f"{check.label} {required}, limit {limit}" + f" ({check.detail})" * bool(check.detail)
