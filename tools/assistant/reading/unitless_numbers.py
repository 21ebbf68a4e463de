"""Numbers without a unit. Only a word beside one, or the last question, says what it is."""

import re
from collections.abc import Callable

from ...drives.inputs_and_aliases import Duty
from ...values.input_types import Quantity
from ...values.units import BASE_UNIT, Dimension
from .amounts import MOTOR_RPM, Amount, has_other_unit, is_plate_speed, is_too_thick, unit_at
from .nearby_words import Surroundings
from .parsed_message import Reading
from .text import Message, words

# The cues for words that may follow a number and are not the thing that it counts.
NO_NOUN = "shaft_gap_after|phrase_end|filler|shaft|motor|driven_word|phrase_lead|after_number|field"
_LARGEST_BARE_MM = 400
_INDEXES = ("1", "2", "3", "4")  # "pump 2" is a name
_INCH_DECIMAL = r"\.\d+|\d\.\d\d\d?5|[01]\.(?:[27]50?|\d\d\d)|\d\.(?:[27]50|[05]00)"
Test = Callable[[Surroundings, Amount], bool]


def read_labelled(reading: Reading, amounts: list[Amount]) -> None:
    """Read "speed 1450", "kW: 7.5", "torque (ft-lb) = 40" and "2.4 Nm rated, 7.2 max"."""
    around = Surroundings(reading.message, amounts)
    for amount in amounts:
        if not amount.bare or amount.spelled:
            continue
        if amount.digits in ("50", "60") and around.after("mains_cycles", amount):
            amount.give_unit("frequency", "hz")
        elif (ounces := around.after("ounces", amount)) and reading.message.has("motor"):
            amount.end = amount.claimed = ounces.end()
            amount.give_unit("torque", "oz-in")
            reading.notes.append(f"I read {amount.typed} oz as oz·in, as steppers are sold.")
        elif not around.after("count", amount) and (unit := _labelled_unit(around, amount)):
            amount.give_unit(*unit)


def _labelled_unit(around: Surroundings, amount: Amount) -> tuple[Dimension, str] | None:
    message, before = around.message, around.neighbour(amount, -1)
    if before and before.dimension and _is_like_the_last(around, amount, before):
        return before.dimension, before.unit
    if amount.number >= MOTOR_RPM and around.after("in_or_out", amount) and message.has("gearbox"):
        return "speed", ""  # "1750 in, 58 out"
    named = around.after("air_after", amount)
    if named or (amount.number < 0 and message.has("label_temperature")):
        return "temperature", ""
    if message.text.endswith(", ", 0, amount.start):
        return None  # it has no label, so none need be compiled
    low = before.end if before else 0
    if unit := _unit_before(message, low, amount.start):
        return unit
    to = around.before("up_to", amount)  # "change the power to 22"
    for dimension in words("units")["labelled"]:
        hit = message.precedes(f"label_{dimension}", to.start() if to else amount.start)
        if hit and hit.start() >= low:
            return None if message.precedes("not_label", hit.start()) else (dimension, "")
    return None


def _is_like_the_last(around: Surroundings, amount: Amount, last: Amount) -> bool:
    """Whether it has the last figure's unit: its peak, "58 out", or "for 4 of them"."""
    if last.dimension == "hours":
        return bool(around.after("of_them", amount))
    if last.dimension == "speed" and around.after("in_or_out", last):
        return bool(around.after("in_or_out", amount))
    peak = around.after("peak", amount) or around.before("peak|peaks_to", amount)
    return bool(peak) and last.dimension in ("torque", "speed") and amount.number > last.number


def _unit_before(message: Message, low: int, start: int) -> tuple[Dimension, str] | None:
    """Find the unit of "kW: 7.5". One that is also a short word does not count."""
    lead = message.unread[max(low, start - 18) : start]
    for word in re.finditer(r"(?<![a-z/])(?<!per )[a-z°]", lead):
        unit = unit_at(message, start - len(lead) + word.start())
        if unit and re.fullmatch(r"[ )\].]*(?:[:=]|is|of)? ?", message.text[unit.end : start]):
            return None if len(unit.name) < 2 or unit.name in ("in", "um", "grad") else unit[:2]
    return None


def note_assumed_units(reading: Reading, amounts: list[Amount]) -> None:
    for each in amounts:
        if each.dimension in ("power", "torque") and not each.unit:
            reading.note("no_unit", each.typed, BASE_UNIT[each.dimension])


def read_leftovers(around: Surroundings, unused: list[Amount], asked: str | None) -> None:
    """Read a factor, or an answer to the last question; else a speed, a length or the air."""
    _give_unit(around, unused, _is_factor, "number")
    free = [each for each in unused if each.bare and _is_free(around, each)]
    spec = Duty.inputs().get(asked or "")
    if isinstance(spec, Quantity) and spec.dimension != "length" and not around.of(spec.dimension):
        _read_answer(around, free, spec.dimension)
    _give_unit(around, unused, _is_speed, "speed")
    for amount in [a for a in free if a.bare and _is_length(around, a, asked)]:
        amount.give_unit("length", "in" if _is_in_inches(around, amount) else "")
    _give_unit(around, free, _is_air, "temperature")
    _shafts_by_elimination(around, unused)


def _give_unit(
    around: Surroundings, amounts: list[Amount], test: Test, dimension: Dimension
) -> None:
    for amount in [each for each in amounts if each.bare and test(around, each)]:
        amount.give_unit(dimension)


def counts_something(around: Surroundings, amount: Amount) -> bool:
    """ "3 pumps" is a count; "19 and 24" and "24 on the pump" are not."""
    word = re.match(r"[ -]?(?!x\b|x\d)([a-z]+|[台个個本根套])", around.message.unread[amount.end :])
    plural = word and word[1].endswith("s") and amount.digits in _INDEXES
    return bool(word and (plural or not around.after(f"{NO_NOUN}|key", amount)))


def _is_free(around: Surroundings, amount: Amount) -> bool:
    """Whether it counts nothing, or a label or its pair says what it is."""
    first = around.group(amount)[0]
    paired = amount is not first and not re.match(r" ?[a-z]{4}", around.message.text[amount.end :])
    placed = amount.number > 5 and (paired or around.before("a_shaft|shaft_gap", first))
    return bool(placed) or not counts_something(around, amount)


def _is_factor(around: Surroundings, amount: Amount) -> bool:
    if not 0 < amount.number <= 10:
        return False
    if around.after("times", amount) or amount.typed.lower() in ("twice", "double"):
        return around.says("rated|label_torque", amount)
    names = "any_factor" if amount.digits.isdigit() else "any_factor|over_load"
    labelled = around.after("service_factor", amount) or around.before("peak", amount)
    return bool(labelled or around.message.within(names, *around.left(amount)))


def _read_answer(around: Surroundings, free: list[Amount], dimension: Dimension) -> None:
    answers = [a for a in free if not (around.label(a, ("shaft",)) or around.after("on_both", a))]
    answers = [each for each in answers if not around.before("shafts", around.group(each)[0])]
    pair = sorted(each.number for each in answers)
    # "14 and 16" are the shafts, whatever was asked.
    shafts = len(pair) == 2 and dimension in ("power", "torque") and pair[1] <= 3 * pair[0]
    if answers and not shafts:
        for amount in around.group(answers[0]) if dimension != "power" else answers[:1]:
            if amount in answers:  # not the 42 of "1450, 42 shaft"
                amount.give_unit(dimension)


def _is_speed(around: Surroundings, amount: Amount) -> bool:
    """Whether it follows "at", or is an induction motor's speed where a nameplate has one."""
    message, first, rpm = around.message, around.group(amount)[0], amount.number
    if not rpm >= 10 or around.after("count", amount) or has_other_unit(message, amount):
        return False
    if rpm < 1000 and around.after("motor", amount):
        return False  # a 775 motor
    at = around.before("at", first)
    at = None if at and at[0] == "a" and message.has("english") else at  # else it is Spanish
    if around.of("speed"):  # "rated for 3600 rpm, but we run it at 1750"
        return bool(at and around.of("power")) and is_plate_speed(rpm)
    if at and (around.of("power", "torque") or rpm >= MOTOR_RPM):
        return not around.before("label_temperature|not_label", first) or rpm >= MOTOR_RPM
    return _is_on_a_plate(around, amount)


def _is_on_a_plate(around: Surroundings, amount: Amount) -> bool:
    message, first, rpm = around.message, around.group(amount)[0], amount.number
    beside = around.before("motor|plate", first) or message.only_fillers(*around.left(first))
    motor = around.of("power") or (message.has("motor") and not counts_something(around, amount))
    return bool(motor and beside) and is_plate_speed(rpm) and not around.before("shaft", amount)


def _is_air(around: Surroundings, amount: Amount) -> bool:
    """Read "the air round it is about 65", and "that is in the oven; at the coupling it is 60"."""
    only = [each for each in around.amounts if around.near("weather", each)] == [amount]
    if around.amounts == [amount] and around.near("at_the_coupling", amount):
        only = around.message.has("label_temperature") and not around.message.has("shaft")
    return only and not around.of("temperature") and bool(around.before("reaches|measured", amount))


def _is_in_inches(around: Surroundings, amount: Amount) -> bool:
    """.625 and 1.375 are; so is 2 beside a power in hp. A misalignment is not guessed so."""
    american = any(each.unit in ("hp", "in", '"') for each in around.amounts)
    small = amount.number < (8 if "." in amount.digits else 4)
    inches = re.fullmatch(_INCH_DECIMAL, amount.digits) or (american and small)
    return bool(inches) and not around.shared_label(amount, ("parallel", "axial"))


def _is_length(around: Surroundings, amount: Amount, asked: str | None) -> bool:
    group = around.group(amount)
    if amount.spelled or not 0 < amount.read_as("length") <= _LARGEST_BARE_MM:
        return False
    if around.near("at_the_coupling", amount) and _is_air(around, amount):
        return False
    return bool(
        "_mm" in str(asked)
        or around.before("shaft|hub|measured|parallel|axial|key|shaft_gap|several", group[0])
        or around.before("a_spacer|outside_diameter", amount)
        or (around.before("reaches", amount) and around.label(amount, ["shaft_gap"]))
        or around.after("shaft|named_shaft|key|shaft_gap_after|on_both|apart|diameter", group[-1])
        or (group[0].link and around.neighbour(group[0], -1) in around.of("length"))
        or (not amount.digits.isdigit() and around.near("measured", amount))
        or (_is_a_pair(around, group) if len(group) == 2 else _has_a_side(around, amount))
    )


def _is_a_pair(around: Surroundings, pair: list[Amount]) -> bool:
    """Two like figures that stand alone, or beside a drive, are its shafts: "3 kW, 28/28"."""
    message, link = around.message, pair[1].link
    if link == "by" or around.near("shaft|field", pair[0]):
        return True
    low, high = sorted(each.read_as("length") for each in pair)
    alike = (low >= 3 or "." in pair[0].digits) and high <= 2 * low
    of_a_drive = link != "range" or len(message.text) < 12 or message.has("field")
    mains = (low, high, link) == (50, 60, "either")
    alone = message.only_fillers(*around.left(pair[0])) or around.before("plate", pair[0])
    return alike and of_a_drive and not mains and bool(alone)


def _has_a_side(around: Surroundings, amount: Amount) -> bool:
    """Whether it is one of "motor 38, pump 32" or "38 on the motor, 32 pump"."""
    sides, after = "motor|driven_word|gearbox|input", "on_a_side|motor|driven_word"
    sided = [a for a in around.amounts if around.before(sides, a) or around.after(after, a)]
    sided = [a for a in sided if (a.bare or a.dimension == "length") and a.digits not in _INDEXES]
    another = sided[1:] or around.of("length") or around.message.has("shaft|correction")
    opens = not amount.start and around.after("on_a_side", amount)
    return amount in sided and bool(another or opens)


def _shafts_by_elimination(around: Surroundings, unused: list[Amount]) -> None:
    """If a drive lacks shafts, and just so many numbers are left that would suit, take them."""
    torque_nm = _highest_torque_nm(around)
    free = (each for each in unused if torque_nm and each.bare and _is_unnamed(around, each))
    found = [each for each in free if each.number > 4 and not is_too_thick(each.number, torque_nm)]
    known = [a for a in around.of("length") if not around.says("shaft_gap|extent|thing", a)]
    sizes = [each.value for each in known] + [each.number for each in found]
    sided = all(around.says("motor|driven_word|gearbox", each) or each.link for each in found)
    if len(sizes) == 2 and max(sizes) <= 1.8 * min(sizes) and (sided or not known):
        for amount in found:
            amount.give_unit("length")


def _highest_torque_nm(around: Surroundings) -> float:
    powers, speeds = around.of("power"), around.of("speed")
    torques = [9550 * power.value / rpm.value for power in powers for rpm in speeds if rpm.value]
    return max([*torques, *(each.value for each in around.of("torque"))], default=0)


def _is_unnamed(around: Surroundings, amount: Amount) -> bool:
    """Whether a number is no name ("the 92", "zone 21") and no count."""
    text = around.message.text
    counts = re.match(r"[a-z:]| [a-z]+[^s]s\b", text[amount.end :]) and not amount.link
    label = around.before("numbered|label_temperature", amount)
    named = label and not around.before("driven_word", amount)
    return not (counts or named or text.endswith(("-", "the "), 0, amount.start))
