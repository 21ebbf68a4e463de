"""Numbers without a unit: what the words before them, or the last question, make of them."""

import re

from ...drives.duty import Duty
from ...values.inputs import Quantity
from ...values.unit_table import BASE_UNIT, Dimension
from .amounts import Amount, unit_at
from .counts import plain_number
from .labels import Surroundings
from .reading import Reading
from .text import Message

_LABELLED: tuple[Dimension, ...] = (
    "speed", "power", "torque", "temperature", "hours", "poles", "frequency", "inertia",
    "stiffness",
)  # fmt: skip
# What an induction motor's plate shows, at 50 and 60 Hz.
_PLATE_RPM = (
    (680, 750), (830, 1000), (1100, 1200), (1330, 1500), (1650, 1800), (2700, 3000), (3300, 3600),
)  # fmt: skip
_SIXTEENTHS = re.compile(r"[0-3]?\.(?:[16]25|[38]75|[27]50|500|[05]625|[16]875|[38]125|[49]375)")
_INCH_DECIMAL = re.compile(r"\.\d+|[0-3]\.\d\d5|[01]\.(?:[27]50?|\d\d\d)")


def read_labelled(reading: Reading, amounts: list[Amount]) -> None:
    """ "speed 1450", "kW: 7.5", "torque (ft-lb) = 40", "1.5 kW at 1450"."""
    message = reading.message
    dimensions = {each.dimension for each in amounts}
    lacks_speed = dimensions & {"power", "torque"} and "speed" not in dimensions
    for before, amount in zip([None, *amounts], amounts, strict=False):
        mains = amount.digits in ("50", "60") and message.follows("mains_cycles", amount.end)
        if mains and amount.bare:
            amount.give_unit("frequency", "hz")
        if not amount.bare or amount.spelled or message.follows("count", amount.end):
            continue
        if (ounces := message.follows("ounces", amount.end)) and message.has("motor"):
            amount.end = amount.claimed = ounces.end()
            amount.give_unit("torque", "oz-in")
            reading.notes.append(f"I read {amount.typed} oz as oz·in, as steppers are sold.")
            continue
        peak = message.follows("peak", amount.end) or message.precedes("peak", amount.start)
        if (
            peak
            and before
            and before.dimension in ("torque", "speed")
            and plain_number(amount) > plain_number(before)
        ):
            amount.give_unit(before.dimension, before.unit)  # "2.4 Nm rated, 7.2 max"
            continue
        if unit := _unit_before(message, before.end if before else 0, amount.start):
            amount.give_unit(*unit)
            continue
        if amount.digits.startswith("-") and message.has("label_temperature"):
            amount.give_unit("temperature")  # nothing else is below zero
            continue
        to = message.precedes("up_to", amount.start)  # "change the power to 22"
        for dimension in _LABELLED:
            hit = message.precedes(f"label_{dimension}", to.start() if to else amount.start)
            if hit and (before is None or hit.start() >= before.end):
                if not message.precedes("not_label", hit.start()):
                    amount.give_unit(dimension)
                break
        else:
            at = lacks_speed and _comes_after_at(message, amount)
            if at and plain_number(amount) >= 10 and not message.follows("motor", amount.end):
                amount.give_unit("speed")


def _comes_after_at(message: Message, amount: Amount) -> bool:
    """The Spanish "a 1400" is a speed, and the English "a 2005 ball screw" is not."""
    at = message.precedes("at", amount.start)
    return bool(at and not (at[0] == "a" and message.has("english")))


def note_assumed_units(reading: Reading, amounts: list[Amount]) -> None:
    reading.notes += [
        f"{each.typed} has no unit, so I read it in {BASE_UNIT[each.dimension]}."
        for each in amounts
        if each.dimension in ("power", "torque") and not each.unit
    ]


def _unit_before(message: Message, low: int, start: int) -> tuple[Dimension, str] | None:
    lead = message.unread[max(low, start - 18) : start]
    offset = start - len(lead)
    for word in re.finditer(r"(?<![a-z/])(?<!per )[a-z°]", lead):
        unit = unit_at(message, offset + word.start())
        if (
            unit
            and unit[2] <= start
            and re.fullmatch(r"[ )\].]*(?:[:=]|is|of)? ?", message.text[unit[2] : start])
        ):
            wordlike = len(unit[1]) < 2 or unit[1] in ("in", "ps", "ch", "um", "pol", "grad")
            return None if wordlike else unit[:2]
    return None


def read_leftovers(around: Surroundings, unused: list[Amount], asked: str | None) -> None:
    """An answer to the last question; else a plate speed, or shafts, by their look."""
    message = around.message
    free = [a for a in unused if a.bare and not _counts_something(message, a)]
    spec = Duty.inputs().get(asked or "")
    if isinstance(spec, Quantity) and spec.dimension != "length":
        answers = [a for a in free if not around.label(a, ("shaft",))]
        pair = sorted(map(plain_number, answers)) if len(answers) == 2 else None
        if pair and spec.dimension in ("power", "torque") and pair[1] <= 3 * pair[0]:
            answers = []  # "14 and 16" are the shafts, whatever was asked
        if answers and not any(each.dimension == spec.dimension for each in around.amounts):
            first = answers[0]
            for amount in around.group(first) if spec.dimension != "power" else [first]:
                amount.give_unit(spec.dimension)
    dimensions = {each.dimension for each in around.amounts}
    wants_speed = "speed" not in dimensions and ("power" in dimensions or message.has("motor"))
    for amount in (a for a in unused if a.bare and (a in free or "power" in dimensions)):
        named = message.follows("motor", amount.end) and plain_number(amount) < 1000  # a 775 motor
        inches = "." in amount.digits and message.precedes("shaft", amount.start)  # 1.125
        plate = any(low <= plain_number(amount) <= high for low, high in _PLATE_RPM)
        if wants_speed and plate and not (named or inches) and _is_on_a_plate(around, amount):
            amount.give_unit("speed")
    for amount in [a for a in free if a.bare and _is_length(around, a, asked)]:
        amount.give_unit("length", "in" if _is_in_inches(around, amount) else "")


def _is_on_a_plate(around: Surroundings, amount: Amount) -> bool:
    """Next to another figure, or to the motor's name: not "order 1450"."""
    message, (low, start) = around.message, around.left(around.group(amount)[0])
    beside = any(message.precedes(name, start) for name in ("motor", "at", "plate"))
    return beside or message.only_fillers(low, start)


def may_matter(message: Message, amount: Amount) -> bool:
    """A number that is not used, and is not plainly a count, a year, a code or someone's number."""
    if not amount.bare:
        return amount.other in ("an apparent power: give kW", "not a number that I can read")
    plain = re.fullmatch(r"(?:19|20)\d\d|\d{6,}|0\d+|[12]", amount.digits) or amount.spelled
    named = re.search(r"[a-z] [A-Z][a-z]+ $", message.cased[: amount.start][-20:])  # a Goulds 3196
    return not (
        plain
        or named
        or message.follows("motor", amount.end)
        or message.precedes("numbered", amount.start)
        or _counts_something(message, amount)
    )


def _is_in_inches(around: Surroundings, amount: Amount) -> bool:
    """.625 and 1.375 are; so is 2 beside a power in hp. A misalignment is not guessed so."""
    if around.shared_label(amount, ("parallel", "axial")):
        return False
    american = any(each.unit in ("hp", "in", '"') for each in around.amounts)
    return bool(_INCH_DECIMAL.fullmatch(amount.digits)) or (american and plain_number(amount) < 4)


def _counts_something(message: Message, amount: Amount) -> bool:
    """ "3 pumps" is a count; "19 and 24" and "24 on the pump" are not."""
    word = re.compile(r"[ -]?([a-z]+|[台个個本根套])").match(message.unread, amount.end)
    if not word or word[1] == "x":
        return False
    plural = word[1].endswith("s") and plain_number(amount) < 5
    return plural or not message.follows("no_noun", amount.end)


def _is_length(around: Surroundings, amount: Amount, asked: str | None) -> bool:
    message, group = around.message, around.group(amount)
    if _SIXTEENTHS.fullmatch(amount.digits) and message.near("shaft", amount.start, amount.end):
        return True
    if not 0 < plain_number(amount) <= 400 or amount.spelled:
        return False
    measured = message.near("measured", amount.start, amount.end) and not amount.digits.isdigit()
    if measured or (asked or "").endswith("_mm"):
        return True
    names = ("shaft", "hub", "measured", "parallel", "axial", "key", "shaft_gap")
    if any(message.precedes(name, group[0].start) for name in names):
        return True
    if message.follows("shaft", group[-1].end) or message.follows("key", group[-1].end):
        return True
    before = around.neighbour(group[0], -1)
    if before and before.dimension == "length" and group[0].link:
        return True
    if len(group) == 2:
        low, high = sorted(map(plain_number, group))
        alike = group[1].link in ("either", "list") and low >= 3 and high <= 2 * low
        # Two like figures that stand alone beside a drive are its shafts: "3 kW, 28/28".
        alone = message.only_fillers(*around.left(group[0])) and (low, high) != (50, 60)
        sized = (
            group[1].link == "by"
            or len(message.text) < 12
            or (
                alone
                and (
                    alike
                    or (group[1].link == "range" and high <= 2 * low and message.has("coupling"))
                )
            )
        )
        return sized or any(message.near(n, amount.start, amount.end) for n in ("shaft", "field"))
    sided = message.precedes("motor", amount.start) or message.precedes("driven_word", amount.start)
    return bool(sided and (message.has("shaft") or message.has("correction")))
