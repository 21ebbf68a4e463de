"""Which lengths are shafts, which are the gap, a misalignment or room, and which are neither."""

import re
from itertools import combinations

from .amounts import Amount
from .nearby_words import Surroundings
from .parsed_message import Reading
from .text import words
from .unitless_numbers import NO_NOUN

_SMALLEST_SHAFT_MM, _LARGEST_UNNAMED_SHAFT_MM, _LARGEST_SHAFT_MM = 1.5, 200, 600
_WIDEST_GAP_MM = 1500
_SAME_MM = 0.15
_WIDEST_STEP = 2.2  # from one shaft to the other
_SIDES = {"motor": "driver_shaft_mm", "driven_word": "driven_shaft_mm"}
# How surely a length is a shaft.
_HUB, _UNNAMED, _OWNED, _NAMED = range(4)
Candidate = tuple[int, Amount]


def read_lengths(reading: Reading, around: Surroundings, amounts: list[Amount]) -> None:
    inputs, others = words("units")["length_inputs"], words("units")["other_lengths"]
    identifying = reading.message.has("spare|identify") and not around.of("power", "torque")
    shafts: list[Candidate] = []
    rest: list[tuple[Amount, str]] = []
    for amount in (each for each in amounts if each.dimension == "length" and not each.used):
        twins = _in_other_units(around, amount)
        role = next(filter(None, (_role(around, each) for each in (amount, *twins))), None)
        amount.value = round(amount.value, 3)
        for twin in twins:
            twin.used = True
        if identifying and (role == "room_diameter" or around.after("across", amount)):
            reading.across_mm, amount.used = amount.value, True
        elif role in inputs:
            _set_input(reading, around, amount, inputs[role])
        elif role and role in others:
            rest.append((amount, role))
        elif (rank := _rank(around, amount, role)) is not None:
            shafts.append((rank, amount))
        else:
            _note_odd_size(around, amount, role)
    _place(reading, around, shafts)
    for amount, role in rest:
        _explain(reading, around, amount, role)


def _note_odd_size(around: Surroundings, amount: Amount, role: str | None) -> None:
    """Sort a length that is not of a usual shaft's size. Any other may be the gap."""
    all_large = min(each.value for each in around.of("length")) > _LARGEST_UNNAMED_SHAFT_MM
    diameter = amount.value > _LARGEST_UNNAMED_SHAFT_MM and around.says("diameter", amount)
    if not role and (amount.value > _LARGEST_SHAFT_MM or (diameter and not all_large)):
        amount.other = "too large for a shaft"
    elif role or diameter or (all_large and around.of("length")[1:]):
        amount.may_be = "driven_shaft_mm"


def _in_other_units(around: Surroundings, amount: Amount) -> list[Amount]:
    """Return the second figure of 1/4" (6.35 mm), which is one length said twice."""
    same = [a for a in around.of("length") if abs(a.value - amount.value) < _SAME_MM]
    return [each for each in same if 0 <= each.start - amount.end < 4 and each.unit != amount.unit]


def _set_input(reading: Reading, around: Surroundings, amount: Amount, name: str) -> None:
    """Of two figures, the smaller limit or the larger misalignment counts."""
    if name == "parallel_mm" and around.says("dial_total", amount):
        reading.note("dial_total")
    closing = name == "axial_mm" and around.says("closing", amount)
    both = (mm := -abs(amount.value) if closing else amount.value), reading.said.get(name, mm)
    reading.said[name] = min(both) if name.startswith("max_") else max(both, key=abs)
    amount.used = True


def _explain(reading: Reading, around: Surroundings, amount: Amount, role: str) -> None:
    """Say whose a length is, unless it may be the missing shaft or the gap."""
    shafts = [each for each in around.of("length") if each.used]
    missing = len(shafts) == 1 and not reading.said.keys() >= set(_SIDES.values())
    if role == "thing" and missing and not _is_far(amount, shafts, 1.5):
        amount.may_be = "driven_shaft_mm"
    elif role == "key" or not _may_be_the_gap(around, amount):
        amount.other = words("units")["other_lengths"][role]
        span = around.left(amount)[0], around.right(amount)[1]
        hits = reading.message.within(f"{role}|extent_after", *span)
        reading.message.aside += [hit.span() for hit in hits]
    if role == "not_round":
        reading.said["not_round"] = True


def _may_be_the_gap(around: Surroundings, amount: Amount) -> bool:
    """Whether it is a distance or a short length that no named thing owns."""
    if around.near("thing|key|hub", amount) or amount.value > _WIDEST_GAP_MM:
        return False
    owned = around.message.within("thing|key|hub|shaft|several", *_sentence(around, amount))
    vague = around.says("plain_extent", amount) and amount.value < 500 and not owned
    return vague or around.says("distance", amount)


def _sentence(around: Surroundings, amount: Amount) -> tuple[int, int]:
    """Return the span from the start of its sentence to the end of its own words."""
    return around.message.text.rfind(". ", 0, amount.start) + 1, around.right(amount)[1]


def _role(around: Surroundings, amount: Amount) -> str | None:
    """Return the cue that describes a length: the one that touches it, or else the nearest."""
    if role := _role_by_next_word(around, amount):
        return role
    group, table = around.group(amount), words("units")
    labels = (*table["length_inputs"], *table["other_lengths"], "shaft", "hub", "measured")
    symbol = around.before("diameter_symbol", amount)  # drum diameter D = 400 mm
    for owner in ("brake_part", "thing"):
        if symbol and around.message.precedes(owner, symbol.start()):
            return owner
    if (role := around.label(amount, labels)) is None:
        role = around.shared_label(amount, labels)
        # In "a 24 mm shaft and 8 mm key" or "0.2 mm offset, 24 mm" the label is not shared.
        for_all = role in ("shaft", "hub") or around.before("several", group[0])
        role = role if for_all or all(each.link != "list" for each in group[1:]) else None
    if role in ("thing", "brake_part") and _is_its_shaft(around, amount):
        return "shaft"
    if role in (None, "thing") and around.before("room_diameter" if role else "no_larger", amount):
        return "room_diameter"  # it fits inside a 35 mm tube
    if role == "room_diameter" and around.message.within("of_a_thing", *around.left(amount)):
        return "thing"  # the outside diameter of the flange
    return (_other_role(around, amount, role) or role) if role in (None, "shaft") else role


def _is_the_gap(around: Surroundings, amount: Amount) -> bool:
    """Read "140 mm spacer", "the ends are 140 mm apart" and "a spacer, 140 mm"."""
    message, second = around.message, around.neighbour(amount, 1)
    if gap := around.after("shaft_gap_after", amount):  # unless that word leads the next length
        return not (second and second.dimension == "length" and second.start - gap.end() < 2)
    if around.after("apart", amount) and not around.near("thing|key|hub", amount):
        return bool(message.within("shafts", *_sentence(around, amount)))
    if around.before("measured", amount) and message.within("shaft_gap", *around.left(amount)):
        return True
    alone = not (around.group(amount)[1:] or around.says("shaft", amount))
    return alone and bool(
        around.before("a_spacer", amount) or message.text.endswith("spacer, ", 0, amount.start)
    )


def _role_by_next_word(around: Surroundings, amount: Amount) -> str | None:
    group = around.group(amount)
    if _is_the_gap(around, amount):
        return "shaft_gap"
    closed = amount.end + around.message.text.startswith(")", amount.end)
    if after := around.message.follows("extent_after", closed):
        amount.claimed = after.end()
        limit = "room_diameter" if around.after("across", amount) else "room_length"
        limited = around.near("at_most|room_diameter", amount) and not around.near("shaft", amount)
        return limit if limited else "extent"
    if around.after("off_centre", amount) and amount.value < 10:
        return "parallel"
    # "A 5 mm to 7 mm coupler", whatever is then said of it; "the key for 38 mm".
    named = around.after("coupling", group[-1]) and len(group) == 2
    return "shaft" if named or around.before("key_for", group[0]) else None


def _is_its_shaft(around: Surroundings, amount: Amount) -> bool:
    """Whether a drum's figure is its shaft's: so called, or hardly above the one other length."""
    if around.message.within("shaft", *around.phrase(amount)):
        return True
    lengths = sorted(each.value for each in around.of("length"))
    alike = len(lengths) == 2 and lengths[1] < 1.3 * lengths[0] < _LARGEST_UNNAMED_SHAFT_MM
    return alike and around.says("driven_word", amount)


def _other_role(around: Surroundings, amount: Amount, role: str | None) -> str | None:
    """Find what else a length is, which has no label or only a shaft's."""
    before = around.neighbour(amount, -1)
    if amount.link == "by" and before and amount.value >= max(2 * before.value, 30):
        return "extent"  # 24 x 50 is a diameter and a length
    if amount.value < _SMALLEST_SHAFT_MM and around.message.has("misaligned"):
        return "parallel"
    if role:
        return None
    if before and before.other == "a count" and around.before("each_of", amount):
        return "thing"  # 4 bolts of 12 mm
    noun = re.match(r" [a-z]{3}", around.message.unread[amount.end :])  # a 150 mm duct
    alone = amount.unit and not around.group(amount)[1:]
    return "thing" if noun and alone and not around.after(f"{NO_NOUN}|of_a_shaft", amount) else None


def _rank(around: Surroundings, amount: Amount, role: str | None) -> int | None:
    """Score how surely a length is a shaft. None if it is not of a shaft's size."""
    if role == "shaft":
        return _NAMED if amount.value <= _LARGEST_SHAFT_MM else None
    if not _SMALLEST_SHAFT_MM <= amount.value <= _LARGEST_UNNAMED_SHAFT_MM:
        return None
    if role == "hub" and not around.says("measured", amount):
        return _HUB
    joined = around.group(amount)[1:] or around.before("joined_to", amount)
    owned = _owner(around, amount) and not around.before("at_most", amount)
    return _OWNED if role or joined or owned else _UNNAMED


def _plausible(around: Surroundings, candidates: list[Candidate]) -> list[Candidate]:
    """Leave out the lengths that a better candidate shows to be something else."""
    named = [amount for rank, amount in candidates if rank == _NAMED]
    called = [each for each in named if around.near("a_shaft", each)]
    better = named or any(around.says("measured", amount) for _, amount in candidates)
    for rank, amount in candidates:
        if rank == _HUB and better:
            amount.other = "a hub, not a shaft"
        elif amount.value > _LARGEST_UNNAMED_SHAFT_MM and _is_far(amount, called):
            amount.other = "too large for a shaft"  # the screw of a conveyor
        elif len(candidates) == 3 and around.after("screw_name", amount):
            amount.other = "a screw's thread"
        elif not _is_far(amount, named):
            amount.may_be = "driven_shaft_mm"
    return [(rank, a) for rank, a in candidates if not a.other and (rank > _UNNAMED or a.may_be)]


def _score(around: Surroundings, pair: tuple[Candidate, ...]) -> tuple[float, int]:
    """Two lengths are the shafts if they are so called and are alike. The later ones win a tie."""
    (_, first), (_, second) = pair
    score = sum(rank + around.says("a_shaft", amount) / 4 for rank, amount in pair)
    return score - 2 * _is_far(first, [second]), first.start + second.start


def _place(reading: Reading, around: Surroundings, candidates: list[Candidate]) -> None:
    """Take the likeliest two shafts, or two on each side of a gearbox."""
    said, rest = reading.said, _plausible(around, candidates)
    if any(around.says("measured", amount) for _, amount in candidates):
        said["measured"] = True
    geared = around.message.has("gearbox") or "ratio" in said
    if geared and (slow := _slow_shafts(around, [amount for _, amount in rest])):
        said["output_shafts"] = _by_side(around, slow)
        rest = [each for each in rest if each[1] not in slow]
    best = max(combinations(rest, 2), key=lambda pair: _score(around, pair), default=rest)
    shafts = [amount for _, amount in best]
    owners = [_owner(around, each) for each in shafts]
    for shaft, owner in zip(shafts, owners, strict=True):
        if owner == "motor" and not around.says("output|gearbox", shaft):
            said.setdefault("motors_own_mm", shaft.value)  # it is not on a gearbox's output side
    if len(shafts) == 2 and "output_shafts" not in said:
        reading.shaft_owners = set(owners)
    said |= _by_side(around, shafts)
    taken_mm = [each.value for _, each in candidates if each.used]
    for _, amount in candidates:  # a shaft may be given twice
        amount.used = any(abs(amount.value - mm) <= _SAME_MM for mm in taken_mm)


def _is_far(amount: Amount, shafts: list[Amount], step: float = _WIDEST_STEP) -> bool:
    alike = (each.value / step <= amount.value <= each.value * step for each in shafts)
    return bool(shafts) and not any(alike)


def _owner(around: Surroundings, shaft: Amount) -> str | None:
    """Return whose shaft it is: a key of _SIDES, "gearbox", "input" or "output"."""
    owner = around.label(shaft, (*_SIDES, "gearbox", "output", "input"))
    if owner in (None, "gearbox"):
        owner = next((end for end in ("input", "output") if around.says(end, shaft)), owner)
    if owner is None and around.near("output", shaft) and not around.near("input|motor", shaft):
        return "output"
    return "output" if owner == "motor" and around.message.has("gearmotor") else owner


def _slow_shafts(around: Surroundings, shafts: list[Amount]) -> list[Amount]:
    """If shafts on both sides of a gearbox are given, return those on its slow side."""
    by_size = sorted(shafts, key=lambda each: each.value)
    if len(shafts) == 4:
        return [each for each in shafts if each in by_size[2:]]
    owners = [_owner(around, each) for each in shafts]
    slow = [each for each in shafts if _owner(around, each) in ("output", "driven_word")]
    fast = {"motor", "input"} & set(owners) or (len(slow) == 2 and by_size[0] not in slow)
    return slow if fast and (len(shafts) == 3 or "output" in owners) and len(slow) < 3 else []


def _by_side(around: Surroundings, shafts: list[Amount]) -> dict[str, float]:
    """Use one or two shafts. Return them by input, or as "a_shaft" if the side is not given."""
    sides = [_side(around, each) for each in shafts]
    for shaft in shafts:
        shaft.used = True
    if len(shafts) < 2:
        both = shafts and _is_both_shafts(around, shafts[0], sides[0])
        names = _SIDES.values() if both else [_SIDES.get(side or "", "a_shaft") for side in sides]
        return dict.fromkeys(names, shafts[0].value) if shafts else {}
    swapped = (sides[0] == "driven_word" or sides[1] == "motor") and sides[0] != sides[1]
    if shafts[1].link and sides[1] is None:  # "pump and motor shafts are 28 and 24"
        swapped = _sides_named(around, *around.left(shafts[0]))[-2:] == ["driven_word", "motor"]
    values = [each.value for each in (reversed(shafts) if swapped else shafts)]
    return dict(zip(_SIDES.values(), values, strict=True))


def _is_both_shafts(around: Surroundings, shaft: Amount, side: str | None) -> bool:
    if around.says("both", shaft) or around.after("shafts", shaft):
        return True
    several = around.message.has("both_sides") or around.says("shafts", shaft)
    one_side = side and not (around.says("motor", shaft) and around.says("driven_word", shaft))
    one_side = one_side and not (around.before("shafts", shaft) and around.near("gearbox", shaft))
    return around.message.has("same_size") or (several and not one_side)


def _sides_named(around: Surroundings, start: int, end: int) -> list[str]:
    hits = ((hit.end(), name) for name in _SIDES for hit in around.message.within(name, start, end))
    return [name for _, name in sorted(hits)]


def _side(around: Surroundings, shaft: Amount) -> str | None:
    """Return the key of _SIDES for the end of the coupling that a shaft is on."""
    message, owner = around.message, _owner(around, shaft)
    noun = around.after("a_shaft", shaft)
    if owner is None and noun and (place := message.follows("on_a_side", noun.end())):
        return next(iter(_sides_named(around, *place.span())), None)  # 40 mm shaft on the machine
    if owner is None and around.before("which_has", shaft):
        # In "a bigger stepper, 4.5 Nm with a 14 mm shaft" it is the thing that was last named.
        start = max((a.end for a in around.of("length") if a.end <= shaft.start), default=0)
        last = next(reversed(_sides_named(around, start, shaft.start)), None)
        # A power between a machine and its shaft is its motor's, so the shaft may be as well.
        by_motor = any(start <= each.start < shaft.start for each in around.of("power", "torque"))
        return None if by_motor and last != "motor" else last
    if owner == "gearbox":
        return "motor" if message.has("gearmotor|slow_side") else "driven_word"
    return {"output": "motor", "input": "driven_word"}.get(owner or "", owner)
