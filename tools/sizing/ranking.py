"""Which candidate to recommend, and why. These preferences are ours, not a maker's."""

import math
from collections.abc import Mapping

from ...catalog_db.records import Series
from ...catalog_db.terms import Purpose
from ..drives.duty import Duty
from ..values.sentences import amount, rounded, say
from ..values.wording import listed
from .results import Candidate

# Misalignment beyond what a light jaw coupling takes.
LARGE_PARALLEL_MM = 0.3
LARGE_ANGULAR_DEG = 1.0
# Grossly oversized: this many times the torque needed, and this many times the best one's mass.
OVERSIZED_TORQUE = 10
OVERSIZED_MASS = 3

SORT_FIELDS = {
    "mass": "mass_kg",
    "diameter": "outer_diameter_mm",
    "inertia": "inertia_kgm2",
    "stiffness": "stiffness_nm_per_rad",
    "price": "price_jpy",
}
_PURPOSE_WORDS: dict[Purpose, str] = {
    "general": "an ordinary motor or engine drive",
    "servo": "a servo or zero backlash",
    "misalignment": "large misalignment",
}


def purpose_of(duty: Duty) -> Purpose:
    if duty.driver == "servo" or duty.zero_backlash:
        return "servo"
    if (duty.parallel_mm or 0) > LARGE_PARALLEL_MM or (duty.angular_deg or 0) > LARGE_ANGULAR_DEG:
        return "misalignment"
    return "general"


def rank(candidates: list[Candidate], series: Mapping[str, Series], duty: Duty) -> str:
    """Put the recommended one first, mark those to fold away, and return the reason."""
    purpose = purpose_of(duty)

    def aptness(candidate: Candidate) -> int:
        its = series[candidate.series]
        return 0 if purpose in its.suits else 2 if purpose == "servo" and its.servo_caution else 1

    def standing(candidate: Candidate) -> tuple[bool, int, int]:
        """A size that is too small for the typical figures never leads one that meets them."""
        missed = sum(check.too_small_if_typical() for check in candidate.checks)
        return candidate.verdict != "pass", missed, aptness(candidate)

    candidates.sort(key=lambda c: (standing(c), c.mass_kg or math.inf))
    best = candidates[0]
    for other in candidates[1:]:
        other.folded = _fold_reason(other, best)
    peers = [c for c in candidates if standing(c) == standing(best)]
    reason: str = ""
    if best.verdict != "pass":
        points = [check for check in best.checks if check.status == "consult"]
        ask = "look up" if all(check.typical for check in points) else "ask the maker about"
        reason = f"Nothing passes outright: {ask} the {listed(check.label for check in points)}. "
    job = _PURPOSE_WORDS[purpose]
    if aptness(best) == 0:
        reason += f"A {series[best.series].kind or best.series} coupling suits {job}"
    elif duty.series or duty.stainless or duty.flange:
        reason += "It is of the kind that you asked for"
    else:
        reason += f"No coupling of the usual kind for {job} does as well"
    if len(peers) > 1 and best.mass_kg:
        tied = peers[1].mass_kg == best.mass_kg
        lightest = "none is lighter" if tied else "this is the lightest"
        reason += say(", and {} at {}", lightest, amount(best.mass_kg, "kg", rounded))
    return reason + "."


def _fold_reason(candidate: Candidate, best: Candidate) -> str | None:
    if best.verdict != "pass":
        return None
    if candidate.verdict != "pass":
        return "consult only"
    strong = (candidate.nominal_torque_nm or 0) >= OVERSIZED_TORQUE * candidate.design_torque_nm
    heavy = (candidate.mass_kg or 0) >= OVERSIZED_MASS * (best.mass_kg or math.inf)
    return "oversized" if strong and heavy else None


def sort_by(candidates: list[Candidate], key: str) -> None:
    """Lowest first, but stiffest first. Passes stay ahead, and unpublished figures go last."""
    sign = -1 if key == "stiffness" else 1

    def position(candidate: Candidate) -> tuple[bool, float]:
        value = getattr(candidate, SORT_FIELDS[key])
        return candidate.verdict != "pass", math.inf if value is None else sign * value

    candidates.sort(key=position)
