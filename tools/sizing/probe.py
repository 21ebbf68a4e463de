"""Ask the engine what one size would get if one input were different."""

from dataclasses import replace
from typing import Any

from ...catalog_db.records import Size
from ...catalog_db.terms import Verdict
from ..drives.drive import Drive
from ..drives.duty import Duty
from ..drives.typical import without
from ..drives.understanding import understand
from ..values.inputs import InputError
from .candidates import listed_and_active
from .series_checks import shared_checks
from .trial import Trial, start_trial
from .variants import fitted

# Nothing else follows from these, so the drive need not be understood afresh.
_PLAIN_INPUTS = {
    "load", "hours", "starts", "driver_shaft_mm", "driven_shaft_mm", "parallel_mm", "angular_deg",
    "axial_mm", "reversing", "outdoor", "zero_backlash", "stainless", "service_factor",
}  # fmt: skip


def _varied(trial: Trial, values: dict[str, Any]) -> Drive:
    drive = trial.drive
    if drive.duty.flange or not values.keys() <= _PLAIN_INPUTS:
        given = drive.given | {"series": drive.duty.series} | values
        return understand(Duty.parse(given), trial.catalogs)
    typical = drive.typical
    for name in values:
        typical = without(typical, name)
    varied = replace(
        drive,
        duty=drive.duty.changed(**values),
        given=drive.given | values,
        typical=typical,
        worked_out={},
    )
    varied.settle(drive.stated.changed(**values))
    return varied


def keeps(trial: Trial, size: Size, verdict: Verdict, **values: Any) -> bool:
    """Whether the size is no worse than `verdict` with these inputs stated."""
    worse = ("fail", "consult") if verdict == "pass" else ("fail",)
    try:
        other = start_trial(trial.catalogs, trial.series, _varied(trial, values), trial.order)
    except InputError:
        return False
    rules, size = listed_and_active(other)[1], fitted(other, size)
    if any(rule.judge(other, size).status in worse for rule in rules):
        return False
    return not any(check.status in worse for check in shared_checks(other))
