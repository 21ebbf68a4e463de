"""Which lengths are shafts, which are misalignment or room, and which are neither."""

import re

from .amounts import Amount
from .labels import Surroundings
from .reading import Reading

_LARGEST_UNNAMED_SHAFT_MM = 200
_SMALLEST_SHAFT_MM = 1.5
_SAME_MM = 0.15
_WIDEST_STEP = 3  # of one shaft to the other, where only one is called a shaft
_INPUTS = {
    "parallel": "parallel_mm",
    "axial": "axial_mm",
    "room_diameter": "max_diameter_mm",
    "room_length": "max_length_mm",
    "brake_part": "brake_diameter_mm",
    "shaft_gap": "shaft_gap_mm",
}
_NO_INPUT = {
    "key": "a key, not a shaft",
    "thing": "not a shaft",
    "extent": "a length, not a diameter",
    "not_round": "not a round shaft",
}
_LABELS = (*_INPUTS, *_NO_INPUT, "shaft", "hub", "measured")
_SIDES = {"motor": "driver_shaft_mm", "driven_word": "driven_shaft_mm"}


def read_lengths(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    shafts: list[tuple[Amount, str | None]] = []
    for amount in (each for each in amounts if each.dimension == "length"):
        labels = (_label(around, each) for each in (amount, *_in_other_units(around, amount)))
        label = next(filter(None, labels), None)
        amount.value = round(amount.value, 3)
        if _measures_the_old_part(around, amount, label):
            reading.across_mm = amount.value
        elif label in _INPUTS:
            _limit(reading, around, amount, _INPUTS[label])
        elif label in _NO_INPUT:
            reading.leave(amount.typed, _NO_INPUT[label])
            if label == "not_round":
                reading.said["not_round"] = True
        elif amount.value < _SMALLEST_SHAFT_MM and label != "shaft":
            reading.leave(amount.typed, "too small for a shaft", matters=True)
        elif amount.value > _LARGEST_UNNAMED_SHAFT_MM * (3 if label == "shaft" else 1):
            reading.leave(amount.typed, "too large for a shaft", matters=label == "shaft")
        else:
            shafts.append((amount, label))
    _place(reading, around, _likeliest(reading, around, shafts))


def _in_other_units(around: Surroundings, amount: Amount) -> list[Amount]:
    """1/4" (6.35 mm) is one length, said twice."""
    return [
        each
        for step in (-1, 1)
        if (each := around.neighbour(amount, step))
        and each.dimension == "length"
        and each.unit != amount.unit
        and abs(each.value - amount.value) < _SAME_MM
        and max(each.start - amount.end, amount.start - each.end) < 4
    ]


def _label(around: Surroundings, amount: Amount) -> str | None:
    message = around.message
    before = around.neighbour(amount, -1)
    if message.follows("shaft_gap_after", amount.end):
        return "shaft_gap"
    bracketed = message.text[amount.end : amount.end + 1] == ")"
    if after := message.follows("extent_after", amount.end + bracketed):
        amount.claimed = after.end()
        limited = message.near("at_most", amount.start, amount.end)
        return (
            "room_length"
            if limited and not message.near("shaft", amount.start, amount.end)
            else "extent"
        )
    counted = (
        before
        and before.other == "a count"
        and message.cue("each_of").match(message.text, before.end)
    )
    if counted and message.only_fillers(counted.end(), amount.start):
        return "thing"  # 4 bolts of 12 mm
    if message.follows("off_centre", amount.end):
        return "parallel"
    if len(pair := around.group(amount)) == 2 and message.follows("coupling", pair[1].end):
        return "shaft"  # a 5 mm to 7 mm coupler, whatever is then said of it
    if symbol := message.precedes("diameter_symbol", amount.start):  # drum diameter D = 400 mm
        for owner in ("brake_part", "thing"):
            if message.precedes(owner, symbol.start()):
                return owner
    label = around.label(amount, _LABELS)
    group = around.group(amount)
    if label is None and len(group) > 1:
        label = around.shared_label(amount, _LABELS)
        # In "a 24 mm shaft and 8 mm key" or "0.2 mm offset, 24 mm" the label is not shared.
        for_all = label in ("shaft", "hub") or message.precedes("several", group[0].start)
        if not for_all and any(each.link == "list" for each in group[1:]):
            label = None
    if label in _NO_INPUT and message.follows("coupling", group[-1].end):
        return None  # the set screws of a 5x8 coupler
    if label == "room_diameter" and message.within("of_a_thing", *around.left(amount)):
        return "thing"  # the outside diameter of the flange
    if label is None and _of_something_else(around, amount):
        return "thing"
    if label == "thing" and message.precedes("room_diameter", amount.start):
        return "room_diameter"  # it fits inside a 35 mm tube
    if label == "room_diameter" and message.within("tube", *around.phrase(amount)):
        return "shaft"  # a 1" OD tube
    if label is None and message.precedes("no_larger", amount.start):
        return "room_diameter"
    in_phrase = message.within("shaft", *around.phrase(amount))
    owned = message.within("shaft_of", *around.left(amount)) and not message.within(
        "thing", *around.phrase(amount)
    )
    if label in ("thing", "brake_part") and (in_phrase or owned):
        return "shaft"  # the drum's shaft
    if label == "shaft" and message.precedes("not_round", amount.start):
        return "not_round"
    if label == "shaft" and message.precedes("not_round_shaft", amount.start):
        return "not_round"
    if before and amount.link == "by" and before.dimension == "length" and label in (None, "shaft"):
        long_enough = amount.value >= 2 * before.value and amount.value >= 30
        if long_enough or (before.link == "by" and len(around.group(amount)) > 2):
            return "extent"  # 24 x 50 is a diameter and a length
    if label in (None, "shaft") and amount.value < _SMALLEST_SHAFT_MM:
        return "parallel" if message.near("misaligned", amount.start, amount.end) else label
    if label is None and re.match(r" [a-z]{3}", message.unread[group[-1].end :]):
        return None if message.follows("of_a_shaft", group[-1].end) else "thing"  # a 150 mm duct
    if label == "extent" and around.says("at_most", amount) and not around.says("shaft", amount):
        return "room_length"
    return label


def _measures_the_old_part(around: Surroundings, amount: Amount, label: str | None) -> bool:
    message = around.message
    outside = label == "room_diameter" or message.follows("across", amount.end)
    loaded = any(each.dimension in ("power", "torque") for each in around.amounts)
    sought = message.has("spare") or message.has("identify")
    return bool(outside and sought and not loaded and not around.says("at_most", amount))


def _of_something_else(around: Surroundings, amount: Amount) -> bool:
    """ "The recess diameter": a noun that is neither a shaft nor a machine owns the figure."""
    message = around.message
    owned = message.within("noun_diameter", *around.left(amount))
    harmless = ("filler", "phrase_end", "both", "gearbox", "output", "input", "pronoun", *_SIDES)
    return any(not any(message.within(name, *hit.span(1)) for name in harmless) for hit in owned)


def _limit(reading: Reading, around: Surroundings, amount: Amount, name: str) -> None:
    value = amount.value
    if name == "axial_mm" and value > 0 and around.says("closing", amount):
        value = -value
    earlier = reading.said.get(name, value)
    reading.said[name] = (
        min(earlier, value) if name.startswith("max_") else max(earlier, value, key=abs)
    )


def _likeliest(
    reading: Reading, around: Surroundings, shafts: list[tuple[Amount, str | None]]
) -> list[Amount]:
    """At most two. A measured shaft beats a hub's size, and a named shaft a bare length."""
    kept = shafts
    if measured := [a for a, _ in shafts if around.says("measured", a)]:
        reading.said["measured"] = True
        kept = [(a, label) for a, label in kept if label != "hub" or a in measured]
    elif any(label == "shaft" for _, label in shafts):
        kept = [(a, label) for a, label in kept if label != "hub"]
    geared = len(kept) == 4 and around.message.has("gearbox")
    if len(kept) > 2 and not geared:
        named = [
            (a, label)
            for a, label in kept
            if label in ("shaft", "measured") or around.label(a, _SIDES)
        ]
        kept = named if len(named) >= 2 else kept
    named_mm = [a.value for a, label in kept if label == "shaft"]
    amounts = [
        a
        for a, label in kept
        if not any(twin.start < a.start for twin in _in_other_units(around, a))
        and (label or not _is_stray(around, a, named_mm))
    ]
    if geared and len(amounts) == 4:  # the slow side has the thicker two
        ordered = sorted(amounts, key=lambda each: each.value)
        reading.said["output_shafts"] = tuple(a.value for a in amounts if a in ordered[2:])
        return [each for each in amounts if each in ordered[:2]]
    for amount, _ in shafts:
        if all(abs(amount.value - each.value) > _SAME_MM for each in amounts[-2:]):
            reading.leave(amount.typed, "not taken as a shaft", matters=amount in amounts)
    return amounts[-2:]


def _is_stray(around: Surroundings, amount: Amount, named_mm: list[float]) -> bool:
    """A length with no word of its own, and of quite another size than the shaft that is named."""
    joined = len(around.group(amount)) > 1 or around.message.precedes("joined_to", amount.start)
    if not named_mm or joined or around.label(amount, _SIDES):
        return False
    return all(max(mm, amount.value) > _WIDEST_STEP * min(mm, amount.value) for mm in named_mm)


def _place(reading: Reading, around: Surroundings, shafts: list[Amount]) -> None:
    message, said = reading.message, reading.said
    sides = [_side(around, each) for each in shafts]
    if len(shafts) == 1:
        shaft = shafts[0]
        both = (
            around.says("both", shaft)
            or message.has("both_sides")
            or (around.says("shafts", shaft) and not around.says("one_of", shaft))
        )
        if both and not (
            sides[0]
            and not around.says("both", shaft)
            and not (around.says("motor", shaft) and around.says("driven_word", shaft))
        ):
            said |= dict.fromkeys(_SIDES.values(), shaft.value)
        else:
            said[_SIDES.get(sides[0] or "", "a_shaft")] = shaft.value
    elif shafts:
        first, second = shafts
        swapped = (sides[0] == "driven_word" or sides[1] == "motor") and sides[0] != sides[1]
        if second.link and sides[1] is None:
            # "pump and motor shafts are 28 and 24" gives them in its own order.
            named = sorted(
                (h.start(), name)
                for name in _SIDES
                for h in message.within(name, *around.left(first))
            )
            swapped = [name for _, name in named[-2:]] == ["driven_word", "motor"]
        driver, driven = (second, first) if swapped else (first, second)
        said |= {"driver_shaft_mm": driver.value, "driven_shaft_mm": driven.value}


def _side(around: Surroundings, shaft: Amount) -> str | None:
    message = around.message
    side = around.label(shaft, (*_SIDES, "gearbox", "output", "input"))
    if side is None and (which := message.precedes("which_is", shaft.start)):
        # "…a NEMA 14, which is 5 mm" is about the noun before the comma.
        reach = max(0, which.start() - 25), which.start()
        named = [(hit.end(), name) for name in _SIDES for hit in message.within(name, *reach)]
        side = max(named)[1] if named else None
    if side in ("gearbox", "output", "input"):
        driving = (
            around.says("output", shaft) or message.has("gearmotor") or message.has("slow_side")
        )
        return "motor" if driving and not around.says("input", shaft) else "driven_word"
    return side
