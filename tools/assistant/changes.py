"""A follow-up that changes a figure by a proportion: "double the power", "20% less speed"."""

import re

from .reading.reading import Said
from .reading.text import Message

_LONGEST_CHARS = 60
_FIGURES = {"label_power": "power_kw", "label_torque": "torque_nm", "changed_speed": "speeds"}
_FACTORS = {"doubled": 2.0, "tripled": 3.0, "halved": 0.5}
_SHARE = re.compile(r"(\d{1,3}) ?(?:%|per ?cent)")


def proportional_change(message: Message, said: Said) -> Said | None:
    """The new figure, if the message does nothing but scale one that is known."""
    named = [name for cue, name in _FIGURES.items() if message.has(cue)]
    of_a_peak = any(map(message.has, ("peak", "starting", "braking", "service_factor")))
    if len(message.text) > _LONGEST_CHARS or len(named) != 1 or of_a_peak:
        return None
    if not (factor := _factor(message)):
        return None
    if named == ["speeds"]:
        speeds = tuple(rpm * factor for rpm in said.get("speeds", ()))
        return {"speeds": speeds, "full_power_rpm": None} if speeds else None
    # At one speed, power and torque change together.
    return {name: said[name] * factor for name in ("power_kw", "torque_nm") if name in said} or None


def _factor(message: Message) -> float | None:
    share = _SHARE.search(message.text)
    if re.search(r"\d", _SHARE.sub("", message.text, 1)):
        return None
    if not share:
        return next((factor for cue, factor in _FACTORS.items() if message.has(cue)), None)
    if message.has("raised") == message.has("lowered"):
        return None
    return max(0.0, 1 + int(share[1]) / (100 if message.has("raised") else -100))
