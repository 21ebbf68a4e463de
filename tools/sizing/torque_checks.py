"""Running, peak and braking torque, and speed."""

from ...catalog_db.records import Size
from ..drives.torques import newton_metres
from ..values.sentences import amount, exact, joined, say
from .results import Check
from .trial import Trial, at_most, within

# Our limit: with no rating published, no torque above this many times the nominal is considered.
UNRATED_TORQUE_TIMES_NOMINAL = 2


def _nominal(trial: Trial, size: Size) -> tuple[float | None, str]:
    share = trial.series.reversing_factor
    if size.nominal_torque_nm is None or not trial.duty.reversing or share == 1:
        return size.nominal_torque_nm, ""
    detail = say(
        "nominal {} × {} for reversing", amount(size.nominal_torque_nm, "N·m"), exact(share)
    )
    return size.nominal_torque_nm * share, detail


def torque(trial: Trial, size: Size) -> Check:
    limit, detail = _nominal(trial, size)
    return at_most("torque", "design torque", "N·m", trial.design.torque_nm, limit, detail)


def peak_torque(trial: Trial, size: Size) -> Check:
    name, label = "peak_torque", "peak torque"
    peak_nm, factor = trial.duty.peak_torque_nm, trial.design.peak_factor
    if peak_nm is None:
        return at_most(name, label, "N·m", None, size.max_torque_nm)
    if size.max_torque_nm is None and not (trial.stated.peak_torque_nm or trial.duty.frequent_peak):
        covered = "no maximum is published; the maker's factors are taken to cover starting"
        return Check(name, label, "not_checked", detail=covered)
    details: list[str] = []
    if factor != 1:
        names = " × ".join(trial.catalog.peak_factors)
        details.append(say("{} × {} ({})", newton_metres(peak_nm), exact(factor), names))
    nominal_nm, derating = _nominal(trial, size)
    if trial.duty.frequent_peak:
        details += ["a frequent peak is held to the nominal torque", derating]
        return at_most(
            name, label, "N·m", peak_nm * factor, nominal_nm, joined("; ", filter(None, details))
        )
    if size.max_torque_nm is not None:
        return at_most(
            name, label, "N·m", peak_nm * factor, size.max_torque_nm, joined("", details)
        )
    if nominal_nm and within(peak_nm * factor, nominal_nm):
        details.append("no maximum is published, but it is within the nominal torque")
        return at_most(name, label, "N·m", peak_nm * factor, nominal_nm, joined("; ", details))
    return _unrated(name, label, peak_nm * factor, nominal_nm, "no maximum torque is published")


def brake_torque(trial: Trial, size: Size) -> Check:
    name, label, required = "brake_torque", "brake torque", trial.duty.brake_torque_nm
    if required is None or size.brake_torque_nm is not None:
        return at_most(name, label, "N·m", required, size.brake_torque_nm)
    if size.nominal_torque_nm and within(required, size.nominal_torque_nm):
        detail = "no brake torque is published, but it is within the nominal torque"
        return at_most(name, label, "N·m", required, size.nominal_torque_nm, detail)
    return _unrated(name, label, required, size.nominal_torque_nm, "no brake torque is published")


def _unrated(name: str, label: str, required: float, nominal_nm: float | None, why: str) -> Check:
    limit = nominal_nm and nominal_nm * UNRATED_TORQUE_TIMES_NOMINAL
    check = at_most(name, label, "N·m", required, limit, f"{why}; twice the nominal is our limit")
    if check.status == "pass":
        check.status = "consult"
    return check


def speed(trial: Trial, size: Size) -> Check:
    return at_most("speed", "speed", "rpm", trial.duty.speed_rpm, size.max_speed_rpm)
