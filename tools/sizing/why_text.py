"""The words of the answer's "Why": why this kind, and why this size.

Each job's own sentence stands beside its kinds, in `preferred_kinds`.
"""

from collections.abc import Collection

from ...catalog_db.records import Size
from ..parts.model_names import shown_name
from ..values.sentences import diameter, fmt, in_shafts_unit, joined, listed, sentence, short_amount
from .check_context import Trial
from .preferred_kinds import ORDINARY, Job
from .results import Candidate, Check

SMALLEST_OF_SERIES = "It is the smallest size of its series."
_SHORT_LABELS = {
    "hub_torque": "hub's torque rating",
    "torque": "torque",
    "driver_bore": "bore",
    "driven_bore": "bore",
    "motor_table": "maker's motor table",
}


def why_this_kind(trial: Trial, checks: Collection[Check], job: Job, suits_job: bool) -> str:
    """Say in one sentence why the series of this trial is recommended."""
    duty, series = trial.drive.duty, trial.series
    if any(map(_lacks_dimension, checks)):
        return "Nothing is known to fit the room, but this one might."
    spans = any(check.name == "shaft_gap" and check.status == "pass" for check in checks)
    if duty.shaft_gap_mm and "spacers" in series.options and spans:
        return "This kind spans the shaft gap."
    if len(duty.series) == 1 or duty.kind:
        return "It is the kind that you asked for."
    if duty.brake:
        return f"It has the brake {duty.brake} that you asked for."
    if duty.stainless or duty.flange:
        return f"It is {'stainless' if duty.stainless else 'for a flange'}, as you asked."
    if not suits_job:
        return "It is not the usual kind for this job, but it meets your figures best."
    if series.sold_in_inches and trial.drive.buys_inch and job is ORDINARY:
        return "It is the usual kind for a drive in hp or inches."
    return job.reason


def _lacks_dimension(check: Check) -> bool:
    return check.status == "consult" and check.name in ("diameter", "length") and not check.required


def why_this_size(trial: Trial, smaller: Size, deciding: list[Check]) -> str:
    """Name the checks that rule out the next smaller size, and the first limit that it breaks."""
    labels = _SHORT_LABELS
    if trial.drive.motor and "peak_torque_nm" in trial.drive.typical:
        labels = labels | {"peak_torque": "starting peak"}
    design = trial.design
    is_by_peak = design.torque_nm > 1.005 * design.service_factor * trial.drive.torque_nm
    if is_by_peak:  # the design torque is taken from the peak
        labels = labels | {"torque": "peak torque"}
    names = {labels.get(check.name, check.label): None for check in deciding}
    if "bore" in names:  # a hub has no rating for a bore that it does not take
        names.pop(labels["hub_torque"], None)
    reasons = listed(f"the {name}" for name in list(names)[:2])
    cause = sentence(f"{reasons} {'set' if len(names) > 1 else 'sets'} the size")
    return joined(" ", filter(None, [cause, _shortfall(smaller, deciding[0], is_by_peak)]))


def _shortfall(size: Size, check: Check, is_by_peak: bool) -> str:
    """Return a sentence on the limit that the smaller size breaks. It may be empty."""
    if not check.limit or (check.required or 0) <= check.limit:
        return ""
    name = shown_name(size.ref)
    if check.name in ("driver_bore", "driven_bore"):
        bore = in_shafts_unit(diameter(check.limit), [check.required or 0])
        return fmt("The smaller {} takes shafts only up to {}.", name, bore)
    limit = short_amount(check.limit, check.unit, down=True)
    if check.name == "torque" and not is_by_peak:
        return fmt("The smaller {} is rated only {}.", name, limit)
    needed = short_amount(check.required or 0, check.unit)
    what = "a peak of only" if check.name == "peak_torque" else "only"
    return fmt("The smaller {} takes {} {}, and {} is needed.", name, what, limit, needed)


def why_it_passes(part: Candidate) -> str:
    """Name the limit that a checked part comes closest to. It is empty if the part breaks one."""
    rated = [check for check in part.checks if check.status == "pass" and check.used_pct]
    if not (rated and part.meets_tables()):
        return ""
    # A shaft that fills the largest bore is no strain, and a typical figure is not the user's.
    closest = max(rated, key=lambda it: ("bore" not in it.name, not it.typical, it.used_pct or 0))
    return (
        "It is within every limit that was checked."
        f" The closest is the {closest.label}, at {closest.used_pct:.0f}% of its limit."
    )


def why_above_makers_size(part: Candidate) -> str:
    """Say why the size is larger than the maker's method asks."""
    checks = [check for check in part.checks if check.name in part.decided_by]
    cause = "a check of our own"
    if checks and part.smaller and part.smaller.model == part.maker_model:
        cause = f"the {checks[0].label}"
        if checks[0].typical and checks[0].name != "motor_table":
            cause = f"the assumed {checks[0].label}; give the real one if you know it"
    return f"The maker's method alone gives {part.maker_model}. We go larger because of {cause}."
