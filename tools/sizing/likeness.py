"""What makes one size a fair substitute for another."""

import math
from dataclasses import dataclass, field

from ...catalog_db.queries import Library
from ...catalog_db.records import Size
from ..drives.duty import Duty
from ..parts.datasheet import Datasheet
from ..parts.lookup import Part
from ..values.wording import exact
from .series_checks import taper_fault

RATINGS = {
    "nominal_torque_nm": ("nominal torque", "N·m"),
    "max_torque_nm": ("maximum torque", "N·m"),
    "brake_torque_nm": ("brake torque", "N·m"),
    "max_speed_rpm": ("maximum speed", "rpm"),
}
_ESSENTIAL_RATINGS = ("nominal_torque_nm", "max_speed_rpm")


@dataclass(slots=True)
class Findings:
    short: list[str] = field(default_factory=list)  # where it will not do
    doubts: list[str] = field(default_factory=list)  # where that cannot be told
    remarks: list[str] = field(default_factory=list)


def all_shafts_known(part: Part, duty: Duty) -> bool:
    return len(duty.shafts_mm()) == (1 if part.series.mount == "flange" else 2)


def judge_ratings(found: Findings, original: Size, size: Size, next_size_up: bool) -> None:
    for name, (label, unit) in RATINGS.items():
        needed, has = getattr(original, name), getattr(size, name)
        if needed is None:
            if name in _ESSENTIAL_RATINGS:
                found.doubts.append(f"the original has no published {label} to compare with")
        elif has is None and name in _ESSENTIAL_RATINGS:
            found.short.append(f"no {label} is published")
        elif has is None and (size.nominal_torque_nm or 0) >= needed:
            found.remarks.append(
                f"no {label} is published, but its nominal torque covers the old one"
            )
        elif has is None:
            found.doubts.append(f"no {label} is published")
        elif has < needed:
            lower = f"{label} {exact(has)} {unit} is below {exact(needed)} {unit}"
            if next_size_up and name == "max_speed_rpm":  # as it nearly always is
                found.doubts.append(f"{lower}: check your speed")
            else:
                found.short.append(lower)


def judge_bores(
    found: Findings, original: Part, other: Part, duty: Duty, catalogs: Library, by_procedure: bool
) -> None:
    """With `by_procedure`, the known shafts and the brake are left to the procedure's checks."""
    size, series = other.size, other.series
    low, high = size.min_bore_mm or math.inf, size.max_bore_mm or 0
    bores = [] if by_procedure else duty.shafts_mm()
    if not all_shafts_known(original, duty):
        bores.append(original.size.max_bore_mm or math.inf)
        if (original.size.min_bore_mm or 0) < low < math.inf:
            found.doubts.append(f"its bores start at {exact(low)} mm: check your shafts")
    found.short += [
        f"it does not take a {exact(mm)} mm bore" for mm in bores if not low <= mm <= high
    ]
    if (finished_mm := series.finished_bore_max_mm) and max(bores, default=0) > finished_mm:
        found.doubts.append(f"finished bores end at {exact(finished_mm)} mm")
    if original.order and original.series.keyway_note != series.keyway_note and series.keyway_note:
        found.remarks.append(f"check your keys against its keyways ({series.keyway_note})")
    if by_procedure:
        return
    if fault := taper_fault(catalogs, series, duty):
        found.short.append(fault)
    offered = (
        [brake.diameter_mm for brake in catalogs.brakes(size) if brake.width_mm]
        if series.brake
        else []
    )
    if duty.brake_diameter_mm and duty.brake_diameter_mm not in offered:
        found.short.append(f"it has no {exact(duty.brake_diameter_mm)} mm {series.brake}")


def judge_traits(found: Findings, original: Part, other: Part) -> None:
    """The original may have been chosen for these."""
    if original.series.zero_backlash and not other.series.zero_backlash:
        found.doubts.append("it has backlash, and the original has none")
    if original.series.stainless and not other.series.stainless:
        found.doubts.append("it is not stainless, and the original is")


def is_drop_in(old: Datasheet, new: Datasheet, duty: Duty) -> bool:
    """Hubs of different series sit differently on the shafts, so every letter must agree."""
    body = ("outer_diameter_mm", "length_mm", "gap_mm", "dimensions_mm", "bolt_holes")
    if old.brake or not (old.length_mm and old.outer_diameter_mm):
        return False
    if any(getattr(old, name) != getattr(new, name) for name in body):
        return False
    if duty.shafts_mm():
        return new.order is not None
    return bool(old.bores) and [bore.code for bore in old.bores] == [
        bore.code for bore in new.bores
    ]
