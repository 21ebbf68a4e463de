"""The card's rows "Torque", "Peak" and "Brake": each torque, with its factors and its limit."""

from collections.abc import Sequence

from .check import CheckResult
from .sizing.factors import causes_of
from .sizing.results import OURS, Candidate, Factor, Selection
from .values.sentences import fmt, short_amount, three_figures


def torque_text(result: Selection | CheckResult, part: Candidate, has_order: bool) -> str:
    """Show how the design torque follows from the drive, and the rating that it is held to."""
    running = short_amount(result.torque_nm, "N·m")
    design = short_amount(part.design_torque_nm, "N·m")
    if not _is_sized_by_peak(result, part):
        factor = three_figures(part.service_factor)
        text = fmt("{} × service factor {} = {}", running, factor, design)
    elif result.duty.peak_torque_nm or "peak_torque_nm" in result.typical:
        text = fmt("{} running; peak {}", running, _factored_peak(result, part.design_torque_nm))
    else:
        text = fmt("{} running; with its factors {}", running, design)
    limit_nm = (check := part.check_named("torque")) and check.limit
    if not (rated_nm := limit_nm or part.nominal_torque_nm):
        return text
    # With no order to name the element, say which one the rating is for.
    element = f" with the {part.element} element" if part.element and not has_order else ""
    return fmt("{}; rated {}{}", text, short_amount(rated_nm, "N·m", down=True), element)


def _is_sized_by_peak(result: Selection | CheckResult, part: Candidate) -> bool:
    """Whether the procedure takes its design torque from the peak, as those for servos do."""
    return abs(result.torque_nm * part.service_factor / part.design_torque_nm - 1) >= 0.005


def peak_text(result: Selection | CheckResult, part: Candidate) -> str:
    """Show the peak torque at the coupling, where it tells more than the other rows do."""
    peak = part.check_named("peak_torque")
    if not (peak and peak.required and peak.limit):
        return ""
    duty, is_in_table = result.duty, any(each.input == "peak-torque" for each in result.what_if)
    # A method that puts no factor on the running torque has its margin in the peak.
    has_margin = part.service_factor == 1 and (duty.load in ("medium", "large") or not is_in_table)
    is_telling = duty.peak_torque_nm or has_margin or duty.lifting or result.typical.get("lifting")
    is_deciding = peak.status == "consult" or peak.name in part.decided_by[:1]
    if is_deciding or (is_telling and not _is_sized_by_peak(result, part)):
        return _against_limit(
            _factored_peak(result, peak.required, part.peak_factors),
            peak.limit,
            not part.max_torque_nm,
        )
    return ""


def _factored_peak(
    result: Selection | CheckResult, required_nm: float, factors: Sequence[Factor] = ()
) -> str:
    """Show how the figure that is checked follows from the stated or the typical peak."""
    stated_nm, required = result.duty.peak_torque_nm, short_amount(required_nm, "N·m")
    if isinstance(stated_nm, float):
        peak_nm, origin = stated_nm * result.reduction, ""
    else:
        peak_nm, origin = result.typical.get("peak_torque_nm", required_nm), " (assumed)"
    peak, factor = short_amount(peak_nm, "N·m"), three_figures(required_nm / peak_nm)
    if factor == "1":
        return fmt("{}{}", required, origin)
    factor = f"{factor} for {causes}" if (causes := causes_of(factors)) else f"factor {factor}"
    return fmt("{}{} × {} = {}", peak, origin, factor, required)


def brake_text(part: Candidate) -> str:
    brake = part.check_named("brake_torque")
    if not (brake and brake.required and brake.limit):
        return ""
    return _against_limit(short_amount(brake.required, "N·m"), brake.limit, brake.whose == OURS)


def _against_limit(required: str, limit_nm: float, is_ours: bool) -> str:
    """A limit that the maker does not publish is shown as ours."""
    words = "our limit for this size is" if is_ours else "this size takes"
    return fmt("{}; {} {}", required, words, short_amount(limit_nm, "N·m", down=True))
