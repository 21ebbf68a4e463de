"""The usual tolerance, and a measurement against it and against the coupling's own limits."""

from ...catalog_db.records import Size
from ..parts.alignment_tolerance import judge, needs_speed, tolerance
from ..sizing.candidates import rules_for
from ..sizing.results import verdict_of
from ..sizing.trial import Trial
from ..values.sentences import joined, say
from .request import FittingRequest
from .results import Fitting

_ALIGNMENT_CHECKS = ("parallel", "angular", "axial", "combined_misalignment", "shaft_gap")


def add_tolerance(sheet: Fitting, request: FittingRequest, spacer_mm: float | None) -> None:
    offset_mm, angle_deg = request.parallel_mm, request.angular_deg
    if request.speed_rpm:
        sheet.tolerance = tolerance(request.speed_rpm, spacer_mm)
        sheet.measured = judge(sheet.tolerance, offset_mm, angle_deg)
    if sheet.measured:
        sheet.answer.append(sheet.measured.words)
    elif offset_mm is not None or angle_deg is not None:
        sheet.answer.append(needs_speed(offset_mm, angle_deg, spacer_mm))
    elif sheet.tolerance and not sheet.hubs:
        sheet.answer.append(sheet.tolerance.words)


def add_measured_checks(sheet: Fitting, trial: Trial, size: Size) -> None:
    made = (rule.judge(trial, size) for rule in rules_for(trial))
    checks = [c for c in made if c.name in _ALIGNMENT_CHECKS and c.status != "not_checked"]
    if not checks:
        return
    sheet.measured_checks, verdict = checks, verdict_of(checks)
    faults = joined("; ", (each.words() for each in checks if each.status == verdict))
    if verdict == "fail":
        sheet.answer.insert(0, say("Do not run {} like this: {}.", sheet.model, faults))
    elif verdict == "consult":
        sheet.answer.append(say("Ask the maker whether {} takes it: {}.", sheet.model, faults))
    else:
        sheet.answer.append(f"It is within the limits of {sheet.model} itself.")
