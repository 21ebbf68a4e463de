"""What each amount is for. Where there is a choice, the reading that asks more of the coupling."""

from collections.abc import Callable
from dataclasses import replace

from ...values.sentences import exact
from ...values.units import BASE_UNIT, Dimension
from .amounts import Amount
from .counts import SHIFT_HOURS
from .factors import is_swing, read_factors
from .nearby_words import Surroundings
from .parsed_message import Option, Question, Reading, question

MILD_C = 30  # from here up, a stated temperature accounts for words such as "hot"
_HOTTEST_AIR_C, _HARMLESS_FLUID_C = 150, 80
_STEEPEST_DEG = 15
_WORKING_DAYS = {"week": 5, "year": 250}
_TORQUES = {"peak": "peak_torque_nm", "starting": "peak_torque_nm", "braking": "brake_torque_nm"}
_INERTIAS = {"motor": "driver_inertia_kgm2", "driven_word": "driven_inertia_kgm2"}
_PLAIN = {
    "poles": "poles", "angle": "angular_deg", "stiffness": "stiffness_nm_per_rad",
    "starts": "starts",
}  # fmt: skip


def read_roles(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    for each in amounts:
        if each.unit in ("°", "deg", "degree", "degrees", "grad", "度"):
            _degrees(reading, around, each)
        elif each.readings and each.dimension and each.dimension != "power":
            reading.note("read_as", each.typed, exact(each.value), BASE_UNIT[each.dimension])
    reading.load_at = next((a.start for a in amounts if a.dimension in ("power", "torque")), 0)
    for dimension, name in _PLAIN.items():
        _highest(reading, name, [each for each in amounts if each.dimension == dimension])
    for dimension, read in _READERS.items():
        if found := [each for each in amounts if each.dimension == dimension]:
            read(reading, around, found)


def _highest(reading: Reading, name: str, amounts: list[Amount]) -> None:
    """Of two figures for one input the worse counts, and unless they are a range it is asked."""
    for amount in amounts:
        reading.said[name] = (worst := max(amounts, key=lambda each: each.value)).value
        if worst.value - amount.value <= 0.03 * abs(worst.value):  # or the same, in other units
            amount.used = True
            continue
        amount.other = "the higher figure counts"
        ranged = any(each.link in ("range", "either") for each in amounts)
        ranged = ranged and not (name == "power_kw" and worst.value > 5 * amount.value)
        if not (ranged or reading.message.near("lesser", amount.start, amount.end)):
            doubt = question("two_values", worst.typed, amount.typed)
            reading.doubts.append(replace(doubt, about=name, trials=({name: amount.value},)))


def _power(reading: Reading, _: Surroundings, amounts: list[Amount]) -> None:
    _highest(reading, "power_kw", amounts)
    if reading.message.stance("several_motors"):
        reading.doubts.append(question("motors"))
    # 1.500 W is never a watt and a half.
    for amount in [each for each in amounts if each.readings and each.readings[1] >= 0.1][:1]:
        options = tuple(Option({"power_kw": kw}, number=kw) for kw in amount.readings)
        text = "Is {} {} kW or {} kW?".format(amount.typed, *map(exact, amount.readings))
        reading.doubts.insert(0, Question("power_kw", text, options))
        reading.said["power_kw"] = None


def _torque(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    said, message = reading.said, reading.message
    groups: dict[str, list[Amount]] = {"torque_nm": [], "peak_torque_nm": [], "brake_torque_nm": []}
    for amount in amounts:
        label = around.label(amount, (*_TORQUES, "rated", "holding", "tightening"))
        if label == "peak" and message.has("engine") and _speed_of(around, amount):
            label = "rated"  # an engine can hold its "maximum torque at 2400 rpm"
        if rating := around.after("rated", amount):  # "35 lb-in continuous" gives no hours
            message.erase(*rating.span())
        if around.of("power", "torque")[1:] and is_swing(around, amount):
            said["swing_nm"], said["frequent_peak"], amount.used = amount.value, True, True
        elif label == "tightening":
            amount.other = "a tightening torque"
        else:
            groups[_TORQUES.get(label or "", "torque_nm")].append(amount)
        if label == "starting" or (label == "peak" and around.near("often", amount)):
            said["frequent_peak"] = True
        elif label == "holding":
            reading.notes.append("The holding torque is taken as the running torque.")
    for name, group in groups.items():
        _highest(reading, name, group)
    _side_of_torque(reading, around, groups["torque_nm"] or groups["peak_torque_nm"])


def _side_of_torque(reading: Reading, around: Surroundings, torques: list[Amount]) -> None:
    """Note on which side of a gearbox the highest torque is given."""
    for torque in sorted(torques, key=lambda each: -each.value)[:1]:
        side = around.label(torque, ("output", "motor", "driven_word", "gearmotor"))
        geared = reading.message.has("gearmotor")
        if side or "torque_nm" in reading.said:  # a peak added later is on the running one's side
            reading.said["torque_at_motor"] = side == "motor" and not geared
            reading.said["torque_at_output"] = side != "motor" and bool(side or geared)


def _speed_of(around: Surroundings, amount: Amount) -> float | None:
    """Return the speed in "25 hp at 3600 rpm"."""
    after = around.neighbour(amount, 1)
    return after.value if after and after.dimension == "speed" else None


def _speed(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    labels = [around.label(each, ("output", "rated", "motor", "coupling")) for each in amounts]
    slowest_rpm = min((each.value for each in amounts if each.value > 0), default=0)
    fixed = not reading.message.has("inverter|gearbox|belts")
    for amount, label in zip(amounts, labels, strict=True):
        elsewhere = labels.count("coupling") == 1 and label != "coupling"
        # "Rated to 3600 rpm, but driven at 1465."
        limit = fixed and amount.value > slowest_rpm and around.before("rated_to", amount)
        if elsewhere or limit or amount.value <= 0:
            amount.other = "not the coupling's own speed at full power"
        else:
            amount.used, at_output = True, label in ("output", "coupling")
    if running := [each for each in amounts if each.used]:
        reading.said |= {
            "speeds": tuple(sorted({each.value for each in running})),
            "speed_range": len(running) > 1 or None,
            "speed_at_output": len(running) == 1 and at_output,
            "full_power_rpm": _full_power_rpm(around, running) if running[1:] else None,
        }


def _full_power_rpm(around: Surroundings, speeds: list[Amount]) -> float | None:
    """There is no full power below an inverter's rated speed, nor at an engine's highest torque."""
    powers, peak_speed = around.of("power"), any(_speed_of(around, a) for a in around.of("torque"))
    if len(speeds) == 2 and len(powers) == 1 and peak_speed and around.message.has("engine"):
        return _speed_of(around, powers[0])
    if not around.message.has("inverter"):
        return None
    rated = [each for each in speeds if around.label(each, ("rated", "output")) == "rated"]
    rated += [a for a in speeds[:1] if a.value >= 700 and not around.says("slowest", a)]
    return min((each.value for each in rated if len(around.group(each)) == 1), default=None)


def _degrees(reading: Reading, around: Surroundings, amount: Amount) -> None:
    """Tell a temperature from an angle. With no word to say which, its size decides."""
    label = around.shared_label(amount, ("label_temperature", "angular", "other_angle"))
    slight = 0 < amount.value <= (5 if reading.parts else 3)  # as a temperature it would not matter
    if label == "other_angle":
        amount.dimension, amount.other = None, "not a misalignment or a temperature"
    elif label == "label_temperature" or not (label or 0 <= amount.value <= _STEEPEST_DEG):
        amount.give_unit("temperature")
        if amount.value > 45 and any(each.unit in ("hp", "in", '"') for each in around.amounts):
            scales = {"celsius": amount.value, "fahrenheit": amount.read_as("temperature", "f")}
            options = tuple(Option({"temp_c": value}, name) for name, value in scales.items())
            reading.doubts.append(Question("scale", f"Is {amount.typed} in °C or °F?", options))
        elif label is None and amount.value > 0 and amount.unit != "度":
            reading.doubts.append(question("degrees", amount.typed))
    elif not (label or slight or around.near("misaligned", amount)):
        amount.dimension, amount.may_be = None, "angular_deg"


def _temperature(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    own = [each for each in amounts if around.near("at_the_coupling", each)]
    air = [a for a in amounts if _is_air(around, a) and (a in own or not own or a.value < MILD_C)]
    for amount in (each for each in amounts if each not in air):
        if air or amount.value <= _HARMLESS_FLUID_C:
            amount.other = "not the air at the coupling"
            reading.message.aside.append((around.left(amount)[0], amount.end))
    if air:
        _air_temperatures(reading, around, air)


def _air_temperatures(reading: Reading, around: Surroundings, air: list[Amount]) -> None:
    _highest(reading, "temp_c", [a for a in air if a.value >= MILD_C and not around.group(a)[1:]])
    for amount in air:
        amount.used = amount.other is None
    low, high = min(each.value for each in air), max(each.value for each in air)
    if low < min(high, MILD_C):
        reading.said |= {"temp_c": high, "min_temp_c": low}
    elif high < MILD_C and around.near("coldest", air[0]):  # it says nothing of the summer
        reading.said["min_temp_c"] = low
    else:  # a lowest temperature from an earlier message stays, unless this may be lower
        reading.said |= {"temp_c": high} | ({"min_temp_c": None} if high < 0 else {})


def _is_air(around: Surroundings, amount: Amount) -> bool:
    """ "Beside the kiln at 75 C" gives the air there, and "beside the kiln at 900 C" does not."""
    if around.label(amount, ("ambient", "medium")) != "medium":
        return True
    return amount.value <= _HOTTEST_AIR_C and around.says("beside", amount)


def _hours(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    said = reading.said
    for amount in amounts:
        if amount.value == 1 and said.get("starts") and around.near("start", amount):
            amount.used = True  # "100 starts in one hour"
        elif around.is_anothers(amount):
            amount.other = "another machine's hours"
        elif period := next((p for p in _WORKING_DAYS if around.after(f"per_{p}", amount)), ""):
            reading.note("spread_hours", amount.typed, period, _WORKING_DAYS[period])
            amount.value /= _WORKING_DAYS[period]
        elif (
            amount.value > 24 or around.after("per_long", amount) or around.before("after", amount)
        ):
            amount.other = "not hours a day"
        elif "hours" in said and amount.value <= 12 and around.says("each_shift", amount):
            amount.value *= said.pop("hours") / SHIFT_HOURS
        elif around.before("more_than", amount):  # a band includes its upper edge
            amount.value = (amount.value // SHIFT_HOURS + 1) * SHIFT_HOURS
    by_shifts = said.get("hours", 0)
    _highest(reading, "hours", [each for each in amounts if not (each.used or each.other)])
    if "hours" in said:
        said["hours"] = min(24.0, max(by_shifts, said["hours"]))


def _inertia(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    """Take up to two. A GD² is four times the inertia, so it is left to be reported."""
    amounts = [each for each in amounts if not around.near("flywheel_effect", each)][:2]
    owners = [around.label(each, _INERTIAS) for each in amounts]
    names = list(_INERTIAS.values())
    if len(amounts) == 1:
        names = [_INERTIAS.get(owners[0] or "", "an_inertia")]
    elif len(set(owners)) == 2 and (owners[0] == "driven_word" or owners[1] == "motor"):
        names.reverse()
    for amount, name in zip(amounts, names, strict=False):
        reading.said[name], amount.used = amount.value, True


def _frequency(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    """Take the mains, and an inverter's highest. Below the mains it gives no more torque."""
    said, ends = reading.said, sorted({a.value for a in amounts if not around.says("resonance", a)})
    driven = reading.message.has("inverter") or "poles" in said or "power_kw" in said
    top = [hz for hz in ends[-1:] if driven and (hz > 50 or "speeds" not in said)]
    kept = sorted({*top, *(hz for hz in ends if hz in (50, 60))})
    for amount in amounts:
        amount.used = amount.value in kept
        if not amount.used and (amount.value < 60 or kept or amount.value not in ends):
            amount.other = "neither the mains nor a top speed"
    if kept:
        said["hz"] = f"{kept[0]:g} to {kept[-1]:g}" if kept[1:] else kept[0]


_READERS: dict[Dimension, Callable[[Reading, Surroundings, list[Amount]], None]] = {
    "power": _power, "torque": _torque, "speed": _speed, "temperature": _temperature,
    "hours": _hours, "number": read_factors, "inertia": _inertia, "frequency": _frequency,
}  # fmt: skip
