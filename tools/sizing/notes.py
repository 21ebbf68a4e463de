"""Write the notes and caveats of a candidate: what its checks do not say."""

import math
from collections.abc import Iterator

from ...catalog_db.records import Caveat, Series, Size
from ..parts.build_datasheet import balance_footnote
from ..parts.datasheet_labels import caveat_words
from ..parts.orders.patterns import Choices
from ..values.sentences import amount, capital, fmt, sentence
from .application_review import CARRIES_PEOPLE
from .check_context import Trial
from .factors import INERTIA_RATIO
from .fit_checks import chosen_brake
from .hubs import may_slip
from .preferred_kinds import FOR_ENGINES, kind_of
from .results import Check
from .series_checks import passes_outdoors_by_kind

NOTABLE_TWIST_DEG = 1
CLOSE_TO_LIMIT_PCT = 70
SECOND_HAND = "These ratings are from a copy. Check them in the maker's own catalog."
_REALIGN = "Realign the machines if you can. So much misalignment wears out bearings and seals."
# The figures that each check rests on, to tell which caveats affect a result.
_FIGURES_BY_CHECK = {
    "torque": ("nominal_torque_nm",),
    "peak_torque": ("max_torque_nm",),
    "speed": ("max_speed_rpm",),
    "driver_bore": ("min_bore_mm", "max_bore_mm"),
    "driven_bore": ("min_bore_mm", "max_bore_mm"),
    "parallel": ("parallel_mm",),
    "angular": ("angular_deg",),
    "axial": ("axial_mm",),
    "shaft_gap": ("gap_mm", "shaft_gap_mm"),
    "diameter": ("outer_diameter_mm",),
    "length": ("length_mm", "gap_mm", "overall_length_mm"),
    "resonance": ("stiffness_nm_per_rad",),
}


def drive_notes(
    trial: Trial, size: Size, choices: Choices, checks: list[Check]
) -> tuple[list[str], list[str]]:
    """Return the notes that matter for this drive, and the lesser ones."""
    cautions, remarks = list(series_cautions(trial)), list(series_remarks(trial))
    if advice := _advice_to_realign(trial, choices, checks):
        cautions.append(_REALIGN)
        remarks.append(advice)
    twist_deg = math.degrees(trial.drive.torque_nm / (size.stiffness_nm_per_rad or math.inf))
    if twist_deg > NOTABLE_TWIST_DEG:
        twist = f"It twists by {twist_deg:.3g}° at the running torque."
        (cautions if trial.duty.zero_backlash else remarks).append(twist)
    return cautions, remarks


def series_cautions(trial: Trial) -> Iterator[str]:
    """Yield the notes that hold for every size of the series, the most important first."""
    series, duty = trial.series, trial.duty
    if duty.lifting and series.sold_for_cranes:
        yield f"This series is sold for cranes. {CARRIES_PEOPLE}"
    if trial.stated.reversing and duty.driver != "servo" and not _allows_for_reversing(trial):
        yield (
            "This method has no factor for reversing. Count each reversal as a start, and give"
            " the peak torque if it reverses under load."
        )
    if series.brake:
        yield f"The brake {series.brake} goes on the driven shaft."
    if duty.load == "large" and kind_of(series) == "disc":
        yield "A steel disc does not damp shock. It passes it on to the motor."
    if duty.outdoor:
        yield from _outdoor_cautions(series)
    if series.kind == FOR_ENGINES and series.mount == "shafts" and duty.driver.startswith("engine"):
        yield "For a coupling that bolts to the flywheel, ask for a flange mount."
    if duty.driver == "servo" and series.servo_caution:
        yield series.servo_caution
    if duty.load in ("medium", "large") and any(
        factor.name == INERTIA_RATIO and factor.value < 0.5 for factor in trial.design.factors
    ):
        yield (
            "M is for a peak from the driver. If the machine makes the peak, more of it reaches"
            " the coupling: leave the inertias out to size for that."
        )
    if series.lubricated:
        yield "It needs grease."


def _allows_for_reversing(trial: Trial) -> bool:
    return "reversing" in trial.method.inputs or trial.series.reversing_factor < 1


def _outdoor_cautions(series: Series) -> Iterator[str]:
    if series.outdoor == "pass" and series.outdoor_note:
        yield f"Outdoors, {series.outdoor_note}."
    elif passes_outdoors_by_kind(series):
        yield "Outdoors, cover it against rain and sunlight."


def series_remarks(trial: Trial) -> Iterator[str]:
    duty = trial.duty
    if trial.stated.peak_torque_nm and trial.catalog.peak_note:
        yield trial.catalog.peak_note
    if duty.load == "large" and not (trial.drive.machine or duty.driver.startswith("engine")):
        yield "If the torque pulses strongly, study torsional vibration too."


def part_cautions(trial: Trial, size: Size, choices: Choices) -> Iterator[str]:
    """Yield the notes on the chosen hubs and element."""
    series, shafts_mm = trial.series, (trial.stated.driver_shaft_mm, trial.stated.driven_shaft_mm)
    if (series.clamped or "hubs" in series.options) and may_slip(trial, size, list(choices.hubs)):
        yield "A hub with no key can slip on a small shaft. Ask the maker for its slip torque."
    if choices.element and choices.element.caution:
        yield f"{capital(choices.element.element)}: {choices.element.caution}."
    for hub, shaft_mm in zip(choices.hubs, shafts_mm, strict=True):
        bush = trial.catalogs.bush(hub) if hub and hub.bush else None
        if bush and shaft_mm in bush.shallow_key_bores_mm:
            yield fmt("Bush {} takes a shallow key at {}.", bush.bush, amount(shaft_mm or 0, "mm"))


def to_confirm(trial: Trial, size: Size, choices: Choices) -> Iterator[tuple[str, str]]:
    """Yield the subject and the words of each thing to settle before the part is ordered."""
    series, duty = trial.series, trial.duty
    if words := _balance_words(trial, size):
        yield "Balance", words
    if series.mount == "flange":
        holes = f": {size.bolt_holes}" if size.bolt_holes else ""
        yield "Flange", f"Check that its flange fits yours{holes}."
    if series.brake and duty.brake_torque_nm is None:
        yield "Brake torque", "The brake's torque is not given, so it is not checked."
    if trial.order:
        return
    if duty.brake_diameter_mm is None and (brake := chosen_brake(trial, size)):
        words = "Check that your brake takes a {} of {}."
        yield f"Brake {series.brake}", fmt(words, series.brake, amount(brake.diameter_mm, "mm"))
    if duty.shaft_gap_mm is None and choices.spacer and choices.spacer.shaft_gap_mm:
        words = "The shaft ends must be {} apart. If yours differ, give the shaft gap."
        yield "Shaft gap", fmt(words, amount(choices.spacer.shaft_gap_mm, "mm"))
    if series.order_note and not (series.order_code or size.order_pattern):
        note = series.order_note  # a clause that can follow "Order it by model and bores,"
        is_step = note.startswith("and ")
        yield "Order", sentence(note[4:] if is_step else f"order it by model and bores, {note}")


def _balance_words(trial: Trial, size: Size) -> str:
    series, speed_rpm = trial.series, trial.duty.speed_rpm or 0
    share = series.balance_share or trial.method.procedure.balance_share
    if share and size.max_speed_rpm and speed_rpm >= share * size.max_speed_rpm:
        from_rpm = amount(math.floor(share * size.max_speed_rpm), "rpm")
        return fmt("Order it balanced. The maker advises that from {}.", from_rpm)
    if series.balance_rpm and speed_rpm >= series.balance_rpm:
        return f"{balance_footnote(series)} Ask the maker whether to balance it."
    return ""


def _advice_to_realign(trial: Trial, choices: Choices, checks: list[Check]) -> str | None:
    """Return a note where the coupling takes the misalignment, but bearings and seals may not."""
    duty = trial.duty
    if not (duty.speed_rpm and (duty.parallel_mm or duty.angular_deg)):
        return None
    if any(check.name in ("parallel", "angular") and check.status == "fail" for check in checks):
        return None
    from ..parts.alignment_tolerance import judge, tolerance

    spacer = choices.spacer
    spacer_mm = spacer.shaft_gap_mm if spacer and not spacer.description else None
    found = judge(tolerance(duty.speed_rpm, spacer_mm), duty.parallel_mm, duty.angular_deg)
    return found.words if found and found.grade == "realign" else None


def caveats(trial: Trial, size: Size, checks: list[Check]) -> list[str]:
    """Return the doubts about figures that these checks used. A plain repair is not a doubt."""
    if not (doubts := _doubts_of(trial, size)):
        return []
    made = {check.name for check in checks if check.status != "not_checked"}
    return [words for names, words in doubts if not names or not made.isdisjoint(names)]


def close_caveats(trial: Trial, size: Size, checks: list[Check]) -> dict[str, str]:
    """Return a sentence, by subject, on each doubtful limit that the drive comes close to."""
    # Where a figure is not published, the limit is our own, and a cautious one.
    sure = ("repaired", "not published")
    doubtful = {each.field for each in trial.catalogs.caveats(size) if each.kind not in sure}
    words = "The catalog's limit is in doubt. Ask {} whether it takes {}."
    return {
        capital(check.label): fmt(words, trial.catalog.maker, check.figures()[0])
        for check in checks
        for figure in doubtful.intersection(_FIGURES_BY_CHECK.get(check.name, ()))
        if CLOSE_TO_LIMIT_PCT < _used_pct(size, check, figure) <= 100
    }


def _used_pct(size: Size, check: Check, figure: str) -> float:
    """Return how near the check is to one figure of the size. A bore has two."""
    if figure == "min_bore_mm":
        return 100 * (size.min_bore_mm or 0) / (check.required or math.inf)
    return check.used_pct or 0


def _doubts_of(trial: Trial, size: Size) -> list[tuple[list[str], str]]:
    return trial.catalogs.keep(("doubts", size.ref), lambda: _doubts(trial.catalogs.caveats(size)))


def _doubts(found: list[Caveat]) -> list[tuple[list[str], str]]:
    """Return each doubt with the checks that it affects. One on the mass affects every result."""
    doubts = []
    for caveat in found:
        names = [name for name, figures in _FIGURES_BY_CHECK.items() if caveat.field in figures]
        if caveat.kind != "repaired" and (names or caveat.field == "mass_kg"):
            doubts.append((names, caveat_words(caveat)))
    return doubts
