"""What an engineer should be told about a candidate, beyond its checks."""

import math
from collections.abc import Iterator

from ...catalog_db.records import Caveat, Size
from ..parts.facts import caveat_words
from ..parts.footnotes import balance_footnote
from ..values.sentences import say
from .results import Check
from .trial import Trial

NOTABLE_TWIST_DEG = 1
# The figures that each check rests on, to tell which caveats bear on a result.
_FIGURES_BY_CHECK = {
    "torque": ("nominal_torque_nm",),
    "peak_torque": ("max_torque_nm",),
    "speed": ("max_speed_rpm",),
    "driver_bore": ("min_bore_mm", "max_bore_mm"),
    "driven_bore": ("min_bore_mm", "max_bore_mm"),
    "parallel": ("parallel_mm",),
    "angular": ("angular_deg",),
    "axial": ("axial_mm",),
    "length": ("gap_mm", "overall_length_mm"),
    "resonance": ("stiffness_nm_per_rad",),
}


def notes(trial: Trial) -> Iterator[str]:
    series, duty = trial.series, trial.duty
    if trial.stated.peak_torque_nm and trial.catalog.peak_note:
        yield trial.catalog.peak_note
    if duty.load == "large":
        yield "If the torque fluctuates strongly and periodically, study torsional vibration too."
    if series.balance_rpm and (duty.speed_rpm or 0) >= series.balance_rpm:
        yield balance_footnote(series)
    if duty.driver == "servo" and series.servo_caution:
        yield series.servo_caution
    if duty.outdoor and series.outdoor == "pass" and series.outdoor_note:
        yield f"Outdoors, {series.outdoor_note}."
    if series.brake:
        yield f"The brake {series.brake} goes on the driven shaft."


def twist(trial: Trial, size: Size) -> Iterator[str]:
    if size.stiffness_nm_per_rad:
        twist_deg = math.degrees(trial.drive.torque_nm / size.stiffness_nm_per_rad)
        if twist_deg > NOTABLE_TWIST_DEG:
            yield f"It twists by {twist_deg:.3g}° at the running torque."


def name_typical_figures(trial: Trial, checks: list[Check]) -> None:
    """Say which typical figure a check rests on and, where it does not pass, what to look up."""
    typical = trial.drive.typical
    for check in checks:
        if not check.typical or check.name == "motor_table":
            continue
        if "peak" in check.name:
            basis, remedy = "the typical peak", "give the real one"
        elif "torque" in check.name and "reversing" in typical:
            basis, remedy = "a servo's typical reversing", "say so if it runs one way only"
        elif "torque" in check.name:
            basis, remedy = "the typical peak", "give the real one"
        else:
            basis, remedy = "the typical shaft", "give the motor's own, or its frame"
        words = f"with {basis}" + (f": {remedy}" if check.status != "pass" else "")
        check.detail = say("{}; {}", check.detail, words) if check.detail else words


def caveats(trial: Trial, size: Size, checks: list[Check]) -> list[str]:
    """Doubts about the figures that these checks used. A plain repair is not a doubt."""
    found: list[Caveat] = [each for each in trial.catalogs.caveats(size) if each.kind != "repaired"]
    if not found:
        return []
    made = (check.name for check in checks if check.status != "not_checked")
    used = {"mass_kg", *(figure for name in made for figure in _FIGURES_BY_CHECK.get(name, ()))}
    return [caveat_words(caveat) for caveat in found if caveat.field in used]
