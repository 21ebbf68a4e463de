"""Percentages and plain factors: a service factor, a peak as a multiple, or a swing of torque."""

import math

from .amounts import Amount
from .labels import Surroundings
from .reading import Reading


def read_factors(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    said = reading.said
    factors = [each for each in amounts if not each.unit and around.says("any_factor", each)]
    if len(factors) > 1 and reading.message.has("part_factor"):
        said["service_factor"] = _product(reading, factors)
        amounts = [each for each in amounts if each not in factors]
    for amount in amounts:
        if amount.unit == "%" and _is_torque_swing(around, amount):
            said["peak_ratio"] = max(1 + amount.value, said.get("peak_ratio", 0))
            said["frequent_peak"] = True
            continue
        names = ("starting", "peak", "service_factor", "margin", "no_factor")
        label = around.label(amount, names)
        label = label or next((name for name in names if around.says(name, amount)), None)
        factor, more = amount.value, reading.message.follows("more", amount.end)
        if amount.unit == "%" and (factor < 1 or more):
            factor += 1
        if (
            label is None
            and (amount.value > 1 or more)
            and any(around.says(n, amount) for n in ("label_torque", "rated"))
        ):
            label = "margin"
        if label in (None, "no_factor") or not 1 <= factor <= 20:
            reading.leave(amount.typed, matters=label != "no_factor")
        elif label in ("starting", "peak"):
            said["peak_ratio"] = max(factor, said.get("peak_ratio", 0))
            if around.says("starting", amount) or around.says("often", amount):
                said["frequent_peak"] = True
        else:
            said["service_factor"] = max(round(factor, 6), said.get("service_factor", 0))


def _is_torque_swing(around: Surroundings, share: Amount) -> bool:
    """ "500 Nm ± 30%" and "20% torque ripple", but not "400 V ± 10%"."""
    before = around.neighbour(share, -1)
    of_torque = (before and before.dimension == "torque") or around.says("label_torque", share)
    return bool(of_torque and is_swing(around, share))


def _product(reading: Reading, factors: list[Amount]) -> float:
    """Another maker's factors for shock, heat and starts multiply, unless the last is the total."""
    *parts, last = (each.value for each in factors)
    if len(parts) > 1 and math.isclose(math.prod(parts), last, rel_tol=0.03):
        return last
    reading.notes.append("I multiplied your factors to make the service factor.")
    return max(1.0, round(math.prod(parts) * last, 6))


def is_swing(around: Surroundings, amount: Amount) -> bool:
    """An amplitude about the mean. In "300 Nm ± 50 Nm" only the second figure is one."""
    message, after = around.message, around.neighbour(amount, 1)
    word = message.follows("swing", amount.end)
    leads_on = word and after and message.only_fillers(word.end(), after.start)
    return bool(message.precedes("swing", amount.start) or (word and not leads_on))
