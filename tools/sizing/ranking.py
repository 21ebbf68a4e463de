"""Rank the series' offers by the job. These preferences are ours, not a maker's."""

import math
from typing import NamedTuple

from ...catalog_db.records import Series, Size
from ...catalog_db.terms import Purpose
from ..drives.drive import Drive
from ..drives.inputs_and_aliases import Duty
from . import application_review, preferred_kinds
from .candidates import is_printed_for_motor
from .check_context import Trial
from .preferred_kinds import Job
from .results import Alternative, Candidate, Check
from .series_search import FoundSize
from .supplied_part import configuration_of
from .why_text import why_this_kind

# Misalignment beyond what a light jaw coupling takes.
LARGE_PARALLEL_MM = 0.3
LARGE_ANGULAR_DEG = 1.0
# A coupling that takes less offset than this takes none in practice.
LEAST_OFFSET_MM = 0.05
# A slow shaft with a high torque, as after a gearbox.
SLOW_RPM = 300
SLOW_TORQUE_NM = 200
VERY_HIGH_TORQUE_NM = 2500
SMALL_ENGINE_NM = 100
HOT_C = 120  # too hot for the usual elastomers and greases
# Oversized: this many times the torque needed, and this many times the best one's mass.
OVERSIZED_TORQUE = 10
OVERSIZED_MASS = 3
# Oversized whatever its torque: this many times the best one's mass.
FAR_HEAVIER = 10
# A part that needs grease counts as this many times its mass.
GREASE_WEIGHT = 3

SORT_FIELDS = {
    "mass": "mass_kg",
    "diameter": "outer_diameter_mm",
    "inertia": "inertia_kgm2",
    "stiffness": "stiffness_nm_per_rad",
    "price": "price",
}


class Standing(NamedTuple):
    """The place of a candidate. The lower leads, field by field."""

    barred: bool  # its kind would harm this drive
    missed: int  # the typical figures that it is too small for
    no_offset: bool
    consult: bool  # for a reason other than the review
    near_speed_limit: bool
    unsuitable: bool  # not of a kind that suits the job
    open_points: int
    other_market: bool  # sold in inches for a metric drive, or the other way round
    preference: int  # the place of its kind among those that suit
    second_hand: bool
    unprinted: bool  # its maker's motor table does not name it for this motor
    weighted_kg: float


class Offer(NamedTuple):
    """The size that one series offers, and its standing."""

    standing: Standing
    trial: Trial
    series_checks: list[Check]
    found: FoundSize
    mass_kg: float | None


def purpose_of(duty: Duty) -> Purpose:
    if duty.driver == "servo" or duty.zero_backlash:
        return "servo"
    if (duty.parallel_mm or 0) > LARGE_PARALLEL_MM or (duty.angular_deg or 0) > LARGE_ANGULAR_DEG:
        return "misalignment"
    return "general"


def job_of(drive: Drive) -> Job:
    """Return the first job that describes the drive."""
    duty = drive.expected
    purpose = purpose_of(duty)
    if purpose == "servo":
        return preferred_kinds.SERVO
    if duty.driver.startswith("engine"):
        return (
            preferred_kinds.SMALL_ENGINE
            if drive.torque_nm < SMALL_ENGINE_NM
            else preferred_kinds.ENGINE
        )
    if drive.periodic_torque:
        return preferred_kinds.PERIODIC
    if duty.sleeve_bearings:
        return preferred_kinds.SLEEVE_BEARINGS
    if duty.lifting:
        return preferred_kinds.LIFTING
    if duty.temp_c > HOT_C:
        return preferred_kinds.HOT
    if application_review.power_kw(drive) > application_review.HIGH_POWER_KW and _may_run_smoothly(
        drive
    ):
        return preferred_kinds.HIGH_POWER
    if purpose == "misalignment":
        return preferred_kinds.MISALIGNED
    if duty.load == "large":
        return preferred_kinds.SHOCK
    if (duty.speed_rpm or math.inf) <= SLOW_RPM and drive.torque_nm >= SLOW_TORQUE_NM:
        return preferred_kinds.HIGH_TORQUE
    return (
        preferred_kinds.VERY_HIGH_TORQUE
        if drive.torque_nm >= VERY_HIGH_TORQUE_NM
        else preferred_kinds.ORDINARY
    )


def _may_run_smoothly(drive: Drive) -> bool:
    """Whether the load may be light. A "pump" of high power nearly always is."""
    if drive.expected.load != "large":
        return True
    machine = drive.machine
    return bool(machine and drive.machine_options and machine.with_load("small").load == "small")


def best_standing(series: Series, job: Job, buys_inch: bool) -> Standing:
    """Return the standing of a size of 1 kg that is as good as any of this series could be."""
    place = preferred_kinds.preference(series, job)
    kind = preferred_kinds.kind_of(series)
    barred = (
        kind in job.never
        or (place is None and (job.only or kind == preferred_kinds.FOR_ENGINES))
        or (job is preferred_kinds.SERVO and series.servo_caution)
    )
    return Standing(
        barred=bool(barred),
        missed=0,
        no_offset=False,
        consult=False,
        near_speed_limit=False,
        unsuitable=place is None,
        open_points=0,
        other_market=series.sold_in_inches != buys_inch,
        preference=int(not preferred_kinds.is_industrial(series)) if place is None else place,
        second_hand=series.second_hand,
        unprinted=False,
        weighted_kg=GREASE_WEIGHT if series.lubricated else 1,
    )


def ranked_offer(
    trial: Trial, series_checks: list[Check], found: FoundSize, best: Standing
) -> Offer:
    """Return the size that was found, with its standing. `best` is the series' `best_standing`."""
    size, kg = found.size, configuration_of(trial, found.size).mass_kg
    doubts = [check.name for check in series_checks if check.status == "consult"]
    standing = Standing(
        best.barred or "backlash" in doubts or "fail_safe" in doubts,
        found.missed,
        _takes_no_offset(trial, size) and size.series not in trial.duty.series,
        found.verdict != "pass",
        application_review.is_near_speed_limit(trial, size),
        best.unsuitable,
        found.open_points + len(doubts),
        best.other_market,
        best.preference,
        best.second_hand,
        not is_printed_for_motor(trial, found.checks.values()),
        math.inf if kg is None else kg * best.weighted_kg,
    )
    return Offer(standing, trial, series_checks, found, kg)


def _takes_no_offset(trial: Trial, size: Size) -> bool:
    if size.parallel_mm is not None:
        return size.parallel_mm < LEAST_OFFSET_MM
    # A single disc pack has a blank in a table that gives the offset of the double ones.
    return trial.series.kind == "disc" and bool(trial.catalogs.most_misalignment()[size.series][0])


def hide_reason(offer: Offer, leader: Offer) -> str | None:
    """Say why a view for people may hide this offer beside the recommended one."""
    standing, leading, series = offer.standing, leader.standing, offer.trial.series
    if not leading.consult:
        if standing.consult:
            return "consult only"
        times = (offer.mass_kg or 0) / (leader.mass_kg or math.inf)
        spare = (offer.found.size.nominal_torque_nm or 0) / offer.trial.design.torque_nm
        if times >= FAR_HEAVIER or (times >= OVERSIZED_MASS and spare >= OVERSIZED_TORQUE):
            return "oversized"
    return wrong_job_reason(series, standing, leading)


def wrong_job_reason(series: Series, standing: Standing, leading: Standing) -> str | None:
    if standing.barred and not leading.barred:
        return "not for this job"
    if series.suits == ["servo"] and standing.unsuitable > leading.unsuitable:
        return "for servos"
    return None


def hide_repeats(candidates: list[Candidate], offers: list[Offer]) -> None:
    """Mark all but the best of each kind, and any that is a poor alternative. Both are ranked."""
    shown = {candidates[0].kind or candidates[0].series}
    for candidate, offer in zip(candidates[1:], offers[1:], strict=True):
        kind = candidate.kind or candidate.series
        candidate.folded = hide_reason(offer, offers[0])
        if candidate.folded is None and kind in shown:
            candidate.folded = f"another {kind}"
        elif candidate.folded is None:
            shown.add(kind)


def alternatives(ranked: list[Candidate]) -> list[Alternative]:
    return [
        Alternative(each.ref, each.order_name(), each.series, each.kind, each.verdict, each.trade)
        for each in ranked[1:]
        if not each.folded
    ]


def reason(leader: Offer) -> str:
    """Say in one sentence why this kind is recommended."""
    trial, checks = leader.trial, leader.found.checks.values()
    return why_this_kind(trial, checks, job_of(trial.drive), not leader.standing.unsuitable)


def sort_by(candidates: list[Candidate], key: str) -> None:
    """Sort lowest first, but stiffest first. Passes stay ahead, and unpublished figures go last.

    Prices are not converted, so each currency is sorted by itself.
    """
    sign = -1 if key == "stiffness" else 1

    def position(candidate: Candidate) -> tuple[bool, bool, str, float]:
        value = getattr(candidate, SORT_FIELDS[key])
        currency = (candidate.currency or "") if key == "price" else ""
        return candidate.verdict != "pass", value is None, currency, sign * (value or 0)

    candidates.sort(key=position)
