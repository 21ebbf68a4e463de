"""What a part's own name says of the drive that it sits in."""

from typing import Any

from ...catalog_db.terms import PLAIN
from ..parts.lookup import Part


def inherited(part: Part, given: dict[str, Any]) -> dict[str, Any]:
    """The mounting and shafts that the part itself implies."""
    values: dict[str, Any] = {"flange": part.series.mount == "flange", "brake": part.series.brake}
    if part.order is None:
        return values
    if part.order.shaft_gap_mm:
        values["shaft_gap_mm"] = part.order.shaft_gap_mm
    if part.order.brake:
        values["brake_diameter_mm"] = part.order.brake.diameter_mm
    # Where the code does not say which side is which, a motor-style bore is the driver's.
    bores = sorted(part.order.bores, key=lambda b: b.style not in part.series.motor_bore_styles)
    sides = ["driver", "driven"]
    if "frame" in given and "driver_shaft_mm" not in given:
        sides, bores = sides[1:], bores[1:]
    for side in [side for side in sides if f"{side}_shaft_mm" in given]:
        shaft_mm = given[f"{side}_shaft_mm"]
        taken = min(bores, key=lambda b: (b.side != side, abs(b.bore_mm - shaft_mm)), default=None)
        bores = [bore for bore in bores if bore is not taken]
        sides.remove(side)
        if taken and taken.bore_mm == shaft_mm:
            sides, bores = [side, *sides], [taken, *bores]
    for side, bore in zip(sides, bores, strict=False):
        values[f"{side}_shaft_mm"] = bore.bore_mm
        # The keys in the shafts stay, so the keyways must: 22 and 22H are not alike.
        style = bore.style or PLAIN
        if style in part.series.bore_styles | part.series.special_bore_styles:
            values[f"{side}_bore_style"] = style
    return values
