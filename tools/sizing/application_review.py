"""The application review: jobs for which a maker's tables are not enough. These rules are ours.

A review is one check named `application`, with the status consult. It never changes the size.
"""

import math
from collections.abc import Iterator

from ...catalog_db.records import Size
from ..drives.drive import NM_RPM_PER_KW, Drive
from ..drives.shafts import shear_stress_n_per_mm2
from ..values.sentences import amount, diameter, exact, fmt, joined, listed, three_figures
from .check_context import Trial
from .elements_and_spacers import span
from .results import OURS, REVIEW, Check

HIGH_POWER_KW = 375
MOST_STARTS = 240
BALANCE_POWER_KW = 30
BALANCE_SPEED_SHARE = 0.9
MOST_SHAFT_STRESS_N_PER_MM2 = 60

NO_REVIEW = Check(REVIEW, "application", "not_checked")
_TORSION = (
    "{} needs a torsional analysis before you order. Ask the maker for one, or start your own"
    " with `shaftmate train --template`."
)
_LIFTING = (
    "It holds a load. Before you order, ask the maker whether this coupling is approved for"
    " lifting. Put the brake between the coupling and the load."
)
_HIGH_POWER = (
    f"The power is above {HIGH_POWER_KW} kW (500 hp). Before you order, ask the maker whether it"
    " needs balancing, a limit on axial movement, or a study of torsional vibration."
)
_NEAR_SPEED_LIMIT = (
    f"It runs at over {BALANCE_SPEED_SHARE:.0%} of its speed limit. Ask the maker whether it must"
    " be balanced."
)
CARRIES_PEOPLE = "If the machine carries people, the safety standards for lifts (elevators) apply."
_SWITCH_REVIEWS = {
    "sleeve_bearings": "With sleeve bearings, the coupling must limit end float (axial movement)."
    " Ask the maker for that design.",
    "explosive": "An explosive atmosphere needs a certificate. Before you order, ask the maker"
    " for the ATEX or IECEx certificate of this coupling.",
}


def power_kw(drive: Drive) -> float:
    """Return the power at the coupling, or 0 if the speed is not known."""
    return round(drive.torque_nm * (drive.speed_rpm or 0) / NM_RPM_PER_KW, 6)


def application(trial: Trial, size: Size) -> Check:
    """Return the review, or NO_REVIEW."""
    drive, duty = trial.drive, trial.duty
    if (reasons := drive.worked_out.get(REVIEW)) is None:
        reasons = drive.worked_out[REVIEW] = list(_drive_reasons(drive))
    if duty.lifting or drive.referred_by or duty.starts > MOST_STARTS or duty.vertical:
        reasons = [*_series_reasons(trial, size), *reasons]
    if is_near_speed_limit(trial, size):
        reasons = [*reasons, _NEAR_SPEED_LIMIT]
    if not reasons:
        return NO_REVIEW
    return Check(REVIEW, "application", "consult", detail=joined(" ", reasons), whose=OURS)


def is_near_speed_limit(trial: Trial, size: Size) -> bool:
    limit_rpm = size.max_speed_rpm or math.inf
    return (
        BALANCE_SPEED_SHARE * limit_rpm < (trial.duty.speed_rpm or 0) <= limit_rpm
        and power_kw(trial.drive) > BALANCE_POWER_KW
    )


def torsion_reason(drive: Drive) -> str | None:
    """Return the review's sentence that asks for a torsional analysis, if it has one."""
    if drive.expected.driver.startswith("engine"):
        return _TORSION.format("An engine drive")
    return _TORSION.format("Periodic torque") if drive.periodic_torque else None


def _drive_reasons(drive: Drive) -> Iterator[str]:
    """Yield the reasons that hold for every series."""
    duty = drive.expected
    for side, shaft_mm in (
        ("driver", drive.stated.driver_shaft_mm),
        ("driven", drive.stated.driven_shaft_mm),
    ):
        stress = shear_stress_n_per_mm2(drive.torque_nm, shaft_mm) if shaft_mm else 0
        if shaft_mm and stress > MOST_SHAFT_STRESS_N_PER_MM2:
            yield fmt(
                "Check the {} shaft: {} is thin for this torque ({})."
                " Is it in inches, or on the other side of a gearbox?",
                side, diameter(shaft_mm), amount(stress, "N/mm²", three_figures),
            )  # fmt: skip
            break
    if torsion := torsion_reason(drive):
        yield torsion
    if power_kw(drive) > HIGH_POWER_KW:
        yield _HIGH_POWER
    yield from (words for name, words in _SWITCH_REVIEWS.items() if getattr(duty, name))


def _series_reasons(trial: Trial, size: Size) -> Iterator[str]:
    drive, duty, series = trial.drive, trial.duty, trial.series
    made_for_it = duty.lifting and series.sold_for_cranes and not drive.carries_people
    if duty.lifting and not made_for_it:
        yield f"{_LIFTING} {CARRIES_PEOPLE}"
    if drive.referred_by and not made_for_it:
        who = listed(f"{maker}'s catalog" for maker in drive.referred_by)
        verb = "advise" if drive.referred_by[1:] else "advises"
        yield f"Ask the maker which service factor this machine needs, as {who} {verb}."
    if duty.starts > MOST_STARTS and duty.driver != "servo" and not _has_band_for_starts(trial):
        starts = exact(duty.starts)
        yield f"Ask the maker whether this size takes {starts} starts an hour."
    if duty.vertical and (series.lubricated or size.min_spacer_mm or _has_spacer(trial, size)):
        yield "The shafts are vertical. Ask the maker for the vertical design of this coupling."


def _has_spacer(trial: Trial, size: Size) -> bool:
    return "spacers" in trial.series.options and span(trial, size).spacer is not None


def _has_band_for_starts(trial: Trial) -> bool:
    """Whether the procedure has a factor for this many starts, in a band with an upper edge."""
    return any(
        name == "starts" and band.high < math.inf and band.holds(trial.duty.starts)
        for table in trial.method.tables
        for row in table.rows
        if not row.consult
        for name, band in row.ranges
    )
