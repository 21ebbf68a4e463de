"""Percentages and plain factors: a service factor, a peak as a multiple, or a swing of torque."""

import math

from .amounts import Amount
from .nearby_words import Surroundings
from .parsed_message import Reading

_LABELS = ("starting", "peak", "service_factor", "margin", "no_factor")
_HIGHEST_MOTOR_FACTOR = 1.25


def read_factors(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    factors = [each for each in amounts if not each.unit and around.says("any_factor", each)]
    if len(factors) > 1 and reading.message.has("part_factor"):
        # Another maker's factors for shock, heat and starts multiply, unless the last is the total.
        *parts, last = (each.value for each in factors)
        if not (len(parts) > 1 and math.isclose(math.prod(parts), last, rel_tol=0.03)):
            reading.notes.append("I multiplied your factors to make the service factor.")
            last = max(1.0, round(math.prod(parts) * last, 6))
        reading.said["service_factor"] = last
        for amount in factors:
            amount.used = True
    for amount in (each for each in amounts if not each.used):
        _read_factor(reading, around, amount)


def _label(around: Surroundings, amount: Amount) -> str | None:
    of_torque = around.says("label_torque|rated", amount)
    # "500 Nm ± 30%" and "20% torque ripple", but not "400 V ± 10%".
    if is_swing(around, amount):
        by_torque = of_torque or around.neighbour(amount, -1) in around.of("torque")
        return "swing" if by_torque else "no_factor"
    margin = (of_torque and amount.value > 1) or around.after("more", amount)
    nearby = (name for name in _LABELS if around.says(name, amount))
    return around.label(amount, _LABELS) or next(nearby, "margin" if margin else None)


def _read_factor(reading: Reading, around: Surroundings, amount: Amount) -> None:
    label = _label(around, amount)
    on_top = amount.unit == "%" and (amount.value < 1 or around.after("more", amount))
    factor = amount.value + bool(on_top)
    if label == "service_factor" and factor <= _HIGHEST_MOTOR_FACTOR and _is_on_a_plate(around):
        amount.other = "the motor's service factor"
        around.message.hide([h.span() for h in around.message.within(label, *around.left(amount))])
    elif label == "no_factor" or (not label and amount.value < 1 and _is_on_a_plate(around)):
        amount.other = "not a factor on the torque"
    elif label and 1 <= factor <= 20:
        name = "peak_ratio" if label in ("starting", "peak", "swing") else "service_factor"
        reading.said[name], amount.used = max(round(factor, 6), reading.said.get(name, 0)), True
        if label == "swing" or (name == "peak_ratio" and around.says("starting|often", amount)):
            reading.said["frequent_peak"] = True


def _is_on_a_plate(around: Surroundings) -> bool:
    electrical = any(each.other in ("a voltage", "a current") for each in around.amounts)
    return bool(around.of("power")) and (electrical or around.message.has("motor_plate"))


def is_swing(around: Surroundings, amount: Amount) -> bool:
    """Whether it is an amplitude about the mean, as the second figure of "300 Nm ± 50 Nm" is."""
    word, after = around.after("swing", amount), around.neighbour(amount, 1)
    leads_on = word and after and around.message.only_fillers(word.end(), after.start)
    return bool(around.before("swing", amount) or (word and not leads_on))
