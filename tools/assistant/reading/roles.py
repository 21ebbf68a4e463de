"""What each amount is for. Where there is a choice, the reading that asks more of the coupling."""

from collections.abc import Callable

from ...values.typed_numbers import read_quantity
from ...values.unit_table import BASE_UNIT, Dimension
from ...values.wording import exact
from .amounts import Amount
from .counts import SHIFT_HOURS
from .factors import is_swing, read_factors
from .labels import Surroundings
from .reading import Option, Question, Reading

MILD_C = 30  # above it, a stated temperature accounts for words such as "hot"
_STEEPEST_DEG = 15
_WORKING_DAYS = {"week": 5, "year": 250}
_US_UNITS = ("hp", "horsepower", "in", "inch", "inches", '"')


def read_roles(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    for amount in amounts:
        if amount.unit in ("°", "deg", "degree", "degrees", "grad", "度"):
            _degrees(reading, around, amount)
    for dimension, read in _READERS.items():
        if found := [each for each in amounts if each.dimension == dimension]:
            read(reading, around, found)


def _keep(
    reading: Reading, name: str, amounts: list[Amount], worst: Callable[[Amount], float], why: str
) -> None:
    if not amounts:
        return
    kept = max(amounts, key=worst)
    reading.said[name] = kept.value
    for other in amounts:
        if abs(other.value - kept.value) > 0.03 * abs(kept.value):  # else the same, in other units
            reading.leave(other.typed, why)


def _highest(reading: Reading, name: str, amounts: list[Amount]) -> None:
    _keep(reading, name, amounts, lambda each: each.value, "the higher figure counts")


def _note_readings(reading: Reading, amounts: list[Amount]) -> None:
    reading.notes += [
        f"I read {each.typed} as {exact(each.value)} {BASE_UNIT[each.dimension]}."
        for each in amounts
        if each.readings and each.dimension
    ]


def _power(reading: Reading, _: Surroundings, amounts: list[Amount]) -> None:
    for amount in amounts:
        if amount.readings and amount.readings[1] >= 0.1:  # 1.500 W is never a watt and a half
            high, low = (exact(each) for each in amount.readings)
            options = tuple(Option({"power_kw": kw}, number=kw) for kw in amount.readings)
            text = f"Is {amount.typed} {high} kW or {low} kW?"
            reading.doubts.append(Question("power_kw", text, options))
            reading.said["power_kw"] = None
            return
    _highest(reading, "power_kw", amounts)
    if reading.message.stance("several_motors"):
        text = "That is one motor's power. If several drive this coupling, what is their sum?"
        reading.doubts.append(Question("motors", text))


def _torque(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    _note_readings(reading, amounts)
    said = reading.said
    groups: dict[str, list[Amount]] = {"torque_nm": [], "peak_torque_nm": [], "brake_torque_nm": []}
    for amount in amounts:
        has_mean = "power_kw" in said or not all(is_swing(around, each) for each in amounts)
        if has_mean and is_swing(around, amount):
            said |= {"swing_nm": amount.value, "frequent_peak": True}
            continue
        label = around.label(
            amount, ("peak", "starting", "braking", "rated", "holding", "tightening")
        )
        if label == "peak" and reading.message.has("engine") and _speed_of(around, amount):
            label = "rated"  # an engine can hold its "maximum torque at 2400 rpm"
        if label == "tightening":
            reading.leave(amount.typed, "a tightening torque")
        elif label in ("peak", "starting"):
            groups["peak_torque_nm"].append(amount)
            if label == "starting" or reading.message.near("often", amount.start, amount.end):
                said["frequent_peak"] = True
        else:
            groups["brake_torque_nm" if label == "braking" else "torque_nm"].append(amount)
            if label == "holding":
                reading.notes.append("The holding torque is taken as the running torque.")
    for name, group in groups.items():
        _highest(reading, name, group)
    if running := groups["torque_nm"] or groups["peak_torque_nm"]:
        strongest = max(running, key=lambda each: each.value)
        side = around.label(strongest, ("output", "motor", "driven_word", "gearmotor"))
        if side is None and not groups["torque_nm"]:
            return  # a peak that is added later lies on the side of the running torque
        if side is None and reading.message.has("gearmotor"):
            side = "output"
        said["torque_at_motor"] = side == "motor" and not reading.message.has("gearmotor")
        said["torque_at_output"] = side in ("output", "driven_word", "gearmotor")


def _speed_of(around: Surroundings, amount: Amount) -> Amount | None:
    """The speed in "25 hp at 3600 rpm"."""
    after = around.neighbour(amount, 1)
    at = after and after.dimension == "speed" and around.message.precedes("at", after.start)
    return after if at else None


def _speed(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    _note_readings(reading, amounts)
    moving = [each for each in amounts if each.value > 0]
    for amount in amounts:
        if amount.value <= 0:
            reading.leave(amount.typed, "give the lowest speed at which it has its full power")
    if not moving:
        return
    said = reading.said
    labels = [around.label(each, ("output", "rated", "motor", "coupling")) for each in moving]
    own = [each for each, label in zip(moving, labels, strict=True) if label == "coupling"]
    if len(own) == 1 and len(moving) > 1:
        for other in moving:
            if other is not own[0]:
                reading.leave(other.typed, "not the coupling's own speed")
        moving, labels = own, ["output"]
    speeds = [each.value for each in moving]
    said["speeds"] = tuple(sorted(set(speeds)))
    said["speed_at_output"] = labels == ["output"] or labels == ["coupling"]
    said["full_power_rpm"] = None
    # Full power is not had at every speed: not below an inverter's rated speed, nor at the
    # speed of an engine's highest torque.
    message, powers = reading.message, [a for a in around.amounts if a.dimension == "power"]
    peaks_at = [_speed_of(around, each) for each in around.amounts if each.dimension == "torque"]
    if len(moving) == 2 and len(powers) == 1 and message.has("engine") and any(peaks_at):
        said["full_power_rpm"] = at.value if (at := _speed_of(around, powers[0])) else None
    elif len(moving) > 1 and message.has("inverter"):
        first = not around.says("slowest", moving[0]) and moving[0].value >= 700
        rated = [
            each.value
            for each, label in zip(moving, labels, strict=True)
            if len(around.group(each)) == 1 and (label == "rated" or (each is moving[0] and first))
        ]
        said["full_power_rpm"] = min(rated, default=None)


def _degrees(reading: Reading, around: Surroundings, amount: Amount) -> None:
    """With no word to say which, it is taken as what it could be, and asked."""
    label = around.shared_label(amount, ("label_temperature", "angular", "other_angle"))
    if label == "other_angle":
        amount.dimension = None
        reading.leave(amount.typed, "not a misalignment or a temperature")
    elif label == "label_temperature" or (label is None and not 0 <= amount.value <= _STEEPEST_DEG):
        amount.give_unit("temperature")
        if amount.value > 45 and any(each.unit in _US_UNITS for each in around.amounts):
            fahrenheit = read_quantity(f"{amount.digits} F", "temperature")
            options = (
                Option({"temp_c": amount.value}, "celsius"),
                Option({"temp_c": fahrenheit}, "fahrenheit"),
            )
            reading.doubts.append(Question("scale", f"Is {amount.typed} in °C or °F?", options))
        elif label is None and amount.value > 0 and amount.unit != "度":
            options = (Option({"passed": None}, "yes"), Option({"temp_c": None}, "no"))
            text = f"Is “{amount.typed}” the temperature at the coupling, in °C?"
            reading.doubts.append(Question("scale", text, options))
    elif label is None and not reading.message.near("misaligned", amount.start, amount.end):
        amount.dimension = None
        reading.leave(amount.typed, "an angle, or a temperature?", matters=True)


def _temperature(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    ambient = []
    for amount in amounts:
        if around.label(amount, ("ambient", "medium")) == "medium":
            reading.leave(amount.typed, "not the air at the coupling", matters=amount.value > 80)
        else:
            ambient.append(amount.value)
    if ambient:
        low, high = min(ambient), max(ambient)
        reading.said |= {"temp_c": high, "min_temp_c": low if low < high else None}


def _hours(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    daily = []
    for amount in amounts:
        message = reading.message
        if period := next(
            (p for p in _WORKING_DAYS if message.follows(f"per_{p}", amount.end)), ""
        ):
            days = _WORKING_DAYS[period]
            reading.notes.append(f"I spread {amount.typed} a {period} over {days} days.")
            amount.value = min(24.0, amount.value / days)
            daily.append(amount)
        elif (
            amount.value > 24
            or message.follows("per_long", amount.end)
            or message.precedes("after", amount.start)
        ):
            reading.leave(amount.typed, "not hours a day")
        elif "hours" in reading.said and around.says("per_shift", amount):
            shifts = reading.said["hours"] / SHIFT_HOURS
            reading.said["hours"] = min(24.0, shifts * amount.value)
        else:
            if message.precedes("more_than", amount.start):  # a band includes its upper edge
                amount.value = min(24.0, (amount.value // SHIFT_HOURS + 1) * SHIFT_HOURS)
            daily.append(amount)
    shifts_hours = reading.said.get("hours", 0)
    _highest(reading, "hours", daily)
    if daily:
        reading.said["hours"] = max(shifts_hours, reading.said["hours"])


def _inertia(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    free = ["driver_inertia_kgm2", "driven_inertia_kgm2"]
    sides = [around.label(each, ("motor", "driven_word")) for each in amounts]
    if len(amounts) == 2 and sides[0] == sides[1]:
        sides = [None, None]
    for amount, side in sorted(zip(amounts, sides, strict=True), key=lambda p: p[1] is None):
        name = {"motor": "driver_inertia_kgm2", "driven_word": "driven_inertia_kgm2"}.get(
            side or ""
        )
        if around.says("flywheel_effect", amount):
            reading.leave(amount.typed, "a GD² is four times the inertia: give the inertia", True)
        elif len(amounts) == 1 and name is None:
            reading.said["an_inertia"] = amount.value
        elif name in free or (name is None and free):
            reading.said[free.pop(free.index(name) if name else 0)] = amount.value
        else:
            reading.leave(amount.typed, "only two inertias are used", True)


def _frequency(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    """The mains, and an inverter's highest. Below the mains an inverter gives no more torque."""
    ends = sorted({each.value for each in amounts if not around.says("resonance", each)})
    driven = reading.message.has("inverter") or "poles" in reading.said
    kept = [
        hz
        for hz in ends
        if hz in (50, 60)
        or (driven and hz == ends[-1] and (hz > 50 or "speeds" not in reading.said))
    ]
    for amount in (each for each in amounts if each.value not in kept):
        reading.leave(amount.typed, "neither the mains nor a top speed", amount.value > 60)
    if kept:
        reading.said["hz"] = kept[0] if len(kept) == 1 else f"{kept[0]:g} to {kept[-1]:g}"


def _stiffness(reading: Reading, _: Surroundings, amounts: list[Amount]) -> None:
    _note_readings(reading, amounts)
    _keep(reading, "stiffness_nm_per_rad", amounts, lambda a: -a.start, "one stiffness is used")


_READERS: dict[Dimension, Callable[[Reading, Surroundings, list[Amount]], None]] = {
    "power": _power,
    "torque": _torque,
    "speed": _speed,
    "temperature": _temperature,
    "hours": _hours,
    "number": read_factors,
    "inertia": _inertia,
    "stiffness": _stiffness,
    "poles": lambda reading, _, found: _highest(reading, "poles", found),
    "frequency": _frequency,
    "starts": lambda reading, _, found: _highest(reading, "starts", found),
    "angle": lambda reading, _, found: _highest(reading, "angular_deg", found),
}
