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

MILD_C = 30  # the middle of the band that needs no temperature factor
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
    if reading.message.has("several_motors"):
        reading.notes.append(
            "That is one motor's power: if several drive through this coupling, give their sum."
        )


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
    powers = [each for each in around.amounts if each.dimension == "power"]
    ranged = any(each.link == "range" for each in (*moving[1:], *powers[1:]))
    if len(powers) == len(moving) == 2 and not ranged and not reading.message.has("gearbox"):
        # A two-speed motor, or one plate for 50 and 60 Hz: each power has its own speed.
        power, speed = max(zip(powers, speeds, strict=True), key=lambda p: p[0].value / p[1])
        if said["power_kw"] and (powers[1].link or powers[1].start > moving[0].start):
            said |= {"power_kw": power.value, "full_power_rpm": speed}
            reading.unplaced = [u for u in reading.unplaced if not u.startswith(power.typed + " (")]
            reading.notes.append("Of the two ratings, the one with the higher torque counts.")
    elif len(powers) == 1 and len(moving) == 2 and not ranged and _has_torque_speed(around):
        rated_at = _speed_of(around, powers[0])
        said["full_power_rpm"] = rated_at.value if rated_at else None
    elif len(moving) > 1 and reading.message.has("inverter"):
        # Below its rated speed an inverter drive gives no more than the rated torque.
        rated = [
            each.value
            for each, label in zip(moving, labels, strict=True)
            if len(around.group(each)) == 1
            and (
                label == "rated"
                or (each is moving[0] and not around.says("slowest", each) and each.value >= 700)
            )
        ]
        said["full_power_rpm"] = min(rated, default=None)


def _has_torque_speed(around: Surroundings) -> bool:
    """One of the speeds is that of an engine's highest torque, and not of its full power."""
    torques = (each for each in around.amounts if each.dimension == "torque")
    return around.message.has("engine") and any(_speed_of(around, each) for each in torques)


def _degrees(reading: Reading, around: Surroundings, amount: Amount) -> None:
    label = around.shared_label(amount, ("label_temperature", "angular", "other_angle"))
    if label == "other_angle":
        amount.dimension = None
        reading.leave(amount.typed, "not a misalignment")
    elif label == "label_temperature" or (label is None and not 0 <= amount.value <= _STEEPEST_DEG):
        amount.give_unit("temperature")
        if amount.value > 45 and any(each.unit in _US_UNITS for each in around.amounts):
            fahrenheit = read_quantity(f"{amount.digits} F", "temperature")
            options = (
                Option({"temp_c": amount.value}, "celsius"),
                Option({"temp_c": fahrenheit}, "fahrenheit"),
            )
            reading.doubts.append(Question("scale", f"Is {amount.typed} in °C or °F?", options))
    elif label is None and not reading.message.has("misaligned") and amount.value > 5:
        amount.give_unit("temperature")


def _temperature(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    ambient = []
    for amount in amounts:
        if around.label(amount, ("ambient", "medium")) == "medium":
            reading.leave(amount.typed, "not the air at the coupling")
        else:
            ambient.append(amount.value)
    if ambient:
        # Heat raises the design torque, so the hot end of a range sets the size.
        worst = max(ambient) if max(ambient) > MILD_C else min(ambient)
        other = min(ambient) if worst > MILD_C else max(ambient)
        reading.said |= {"temp_c": worst, "other_temp_c": other if other != worst else None}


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
            reading.leave(amount.typed, "a GD² is four times the inertia: give the inertia")
        elif len(amounts) == 1 and name is None:
            reading.said["an_inertia"] = amount.value
        elif name in free or (name is None and free):
            reading.said[free.pop(free.index(name) if name else 0)] = amount.value
        else:
            reading.leave(amount.typed, "only two inertias are used")


def _frequency(reading: Reading, _: Surroundings, amounts: list[Amount]) -> None:
    if len(amounts) == 1 and "poles" in reading.said:
        reading.said["hz"] = amounts[0].value
        return
    mains = [each for each in amounts if each.value in (50, 60)]
    for amount in amounts:
        if amount.value not in (50, 60):
            reading.leave(amount.typed, "not a mains frequency: give the speed")
    _keep(reading, "hz", mains, lambda each: -each.value, "the lower speed has the higher torque")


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
