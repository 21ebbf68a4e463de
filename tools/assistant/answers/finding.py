"""Answers from the search: sizes by their shafts or traits, and names that are not quite right."""

from typing import TYPE_CHECKING, Any

from ...drives.frames import find_frame
from ...drives.understanding import find_series
from ...sizing.results import Selection
from ...values.sentences import amount, diameter, say
from ...values.wording import exact, inches, listed
from ..gearing import poles_of
from ..memory import SHAFTS
from ..reading.reading import Guess, Option, Question
from ..turn import Turn

if TYPE_CHECKING:
    from ...search import Hit, SearchResult

_MOST_NAMED = 8
_NO_SERIES = "No series here is made for those conditions."
_WORN_MM = 0.15  # how far under its nominal size a shaft may measure
_SAME_OUTSIDE = 0.04  # as a share: a ruler on a worn part is no better
_EXTREMES = {
    "most_torque": ("torque", True),
    "most_speed": ("speed", True),
    "most_bore": ("bore", True),
    "least_bore": ("bore", False),
    "least_mass": ("mass", False),
}


def wanted_series(turn: Turn) -> list[str]:
    """The series that have every trait asked for; empty if nothing narrows them."""
    duty = turn.settled.duty
    named = find_series(duty.get("series", ()), turn.catalogs)
    pool = named or [each for each in turn.catalogs.series.values() if each.size_count]
    if kinds := duty.get("kind"):
        pool = [each for each in pool if any(kind in (each.kind or "") for kind in kinds)]
    if makers := duty.get("maker"):
        pool = [each for each in pool if turn.catalogs.catalogs[each.catalog].maker in makers]
    for trait in ("zero_backlash", "stainless"):
        pool = [each for each in pool if getattr(each, trait) or not duty.get(trait)]
    if duty.get("outdoor"):
        pool = [each for each in pool if each.outdoor == "pass"]
    if (temp_c := duty.get("temp_c")) is not None:
        pool = [s for s in pool if (s.temp_min_c or 0) <= temp_c <= (s.temp_max_c or 0)]
    if not named:
        mount = "flange" if duty.get("flange") else "shafts"
        pool = [each for each in pool if (each.mount, each.brake) == (mount, duty.get("brake"))]
    return [each.id for each in pool]


def _search(turn: Turn, arguments: dict[str, Any], brief: bool = False) -> "list[Hit]":
    found: SearchResult = turn.call("search", arguments, brief)
    return [hit for hit in found.hits if hit.entry == "size"]


def _rated(hit: "Hit") -> str:
    return say("{} ({})", hit.ref, amount(nm, "N·m")) if (nm := hit.nominal_torque_nm) else hit.ref


def _named(turn: Turn, hits: "list[Hit]") -> str:
    turn.memory.parts = [hit.ref for hit in hits]
    more = [f"{len(hits) - _MOST_NAMED} more"] * (len(hits) > _MOST_NAMED)
    return listed([*map(_rated, hits[:_MOST_NAMED]), *more])


def shafts_of(turn: Turn) -> list[float]:
    duty = turn.settled.duty
    shafts = [duty[name] for name in SHAFTS if name in duty]
    if "frame" in duty and SHAFTS[0] not in duty:
        frame, how = find_frame(duty["frame"], poles_of(duty))
        turn.say(how)
        shafts.insert(0, frame.shaft_mm)
    if not turn.reading.said.get("measured"):
        return shafts
    for measured_mm in dict.fromkeys(shafts):
        if (nominal_mm := _nominal(measured_mm)) != measured_mm:
            size = inches(nominal_mm) or f"{exact(nominal_mm)} mm"
            form = "{} measured, so it is probably a {} shaft, which needs a {} bore."
            words = say(form, amount(round(measured_mm, 2), "mm"), size, diameter(nominal_mm))
            turn.say(words, "Measure an unworn part of it before you order.")
    return list(map(_nominal, shafts))


def _nominal(measured_mm: float) -> float:
    """The nearest whole millimetre or sixteenth of an inch that a shaft could have worn from."""
    sixteenth_mm = 25.4 / 16
    sizes = (round(measured_mm), round(round(measured_mm / sixteenth_mm) * sixteenth_mm, 3))
    near = [each for each in sizes if -0.03 <= each - measured_mm <= _WORN_MM]
    return min(near, key=lambda each: abs(each - measured_mm), default=measured_mm)


def _bores_text(shafts: list[float]) -> str:
    return " x ".join(f"{exact(each)}mm" for each in sorted(set(shafts)))


def by_shafts(turn: Turn) -> None:
    """The sizes whose bores take the shafts, while the load is not known."""
    shafts, series = sorted(set(shafts_of(turn))), wanted_series(turn)
    if not series:
        turn.say(_NO_SERIES)
    if not (series and shafts):
        return
    both, duty = listed(map(diameter, shafts)), turn.settled.duty
    arguments = {"text": _bores_text(shafts), "series": series, "speed_rpm": duty.get("speed_rpm")}
    if not (hits := _search(turn, arguments)):
        turn.say(_why_no_bore(turn, shafts, series))
        return
    purpose = "servo" if duty.get("driver") == "servo" or duty.get("zero_backlash") else "general"
    hits.sort(key=lambda hit: purpose not in turn.catalogs.series[hit.series].suits)
    smallest = list({hit.series: hit for hit in reversed(hits)}.values())
    hits = hits if len(hits) <= _MOST_NAMED else [hit for hit in hits if hit in smallest]
    words = say("These take {}, with their rated torques: {}.", both, _named(turn, hits))
    turn.say(words, "That is by bore alone, not by load.")


def bore_conflict(turn: Turn, selection: Selection) -> str | None:
    """Why nothing fits, if the two shafts alone are the reason."""
    shafts = sorted({mm for name in SHAFTS if (mm := getattr(selection.duty, name))})
    sizes = [size for each in wanted_series(turn) for size in turn.catalogs.sizes(each)]
    if len(shafts) < 2 or not sizes:
        return None
    fits = any(
        (s.min_bore_mm or 0) <= shafts[0] and shafts[1] <= (s.max_bore_mm or 0) for s in sizes
    )
    return None if fits else _why_no_bore(turn, shafts, wanted_series(turn))


def _why_no_bore(turn: Turn, shafts: list[float], series: list[str]) -> str:
    sizes = [size for each in series for size in turn.catalogs.sizes(each)]
    lead = say("No size takes {}{}. ", "both " * (len(shafts) > 1), listed(map(diameter, shafts)))
    if big_enough := [each for each in sizes if (each.max_bore_mm or 0) >= shafts[-1]]:
        size = min(big_enough, key=lambda each: each.min_bore_mm or 0)
    else:
        size = max(sizes, key=lambda each: each.max_bore_mm or 0)
    sheet = turn.call("show", {"part": size.ref}, brief=True)
    if not big_enough:
        return lead + say(
            "The largest bore of this kind is {}, in {}.", diameter(sheet.max_bore_mm), sheet.ref
        )
    if (sheet.min_bore_mm or 0) <= shafts[0]:
        return lead + f"{sheet.ref} takes the bores, but not the speed."
    form = "Of the sizes that reach {}, {} has the smallest bore, and that is {}."
    words = say(form, diameter(shafts[-1]), sheet.ref, diameter(sheet.min_bore_mm))
    return lead + words + " Turn down the end of the larger shaft, or sleeve the smaller."


def by_traits(turn: Turn) -> None:
    """ "Which are stainless?", "what is the largest?", "anything for 20000 rpm?"."""
    turn.about_drive = True
    duty, series = turn.settled.duty, wanted_series(turn)
    if not series:
        turn.say(_NO_SERIES)
        return
    arguments = {
        "series": series,
        "speed_rpm": duty.get("speed_rpm"),
        "text": _bores_text(shafts_of(turn)),
    }
    extreme = next((each for cue, each in _EXTREMES.items() if turn.has(cue)), None)
    if extreme:
        arguments |= {"sort": extreme[0], "descending": extreme[1] or None, "limit": 5}
    hits = _search(turn, arguments)
    if not hits:
        turn.say("No size here meets that.")
    elif extreme:
        first = hits[0]
        turn.memory.parts = [hit.ref for hit in hits]
        figures = (
            (first.max_speed_rpm, "rpm", "{}"),
            (first.max_bore_mm, "mm", "{} largest bore"),
            (first.mass_kg, "kg", "{}"),
        )
        stated = listed(say(form, amount(value, unit)) for value, unit, form in figures if value)
        turn.say(say("{} comes first by {}: {}.", _rated(first), extreme[0], stated))
    elif turn.has("most_stiffness"):
        sizes = {hit.ref: turn.catalogs.find_size(hit.ref) for hit in hits}
        stiffness = {ref: size and size.stiffness_nm_per_rad for ref, size in sizes.items()}
        hits.sort(key=lambda hit: -(stiffness[hit.ref] or 0))
        turn.say(say("The stiffest in torsion first, where published: {}.", _named(turn, hits)))
    else:
        in_series = listed(dict.fromkeys(hit.series for hit in hits))
        turn.say(say("{} sizes, in series {}: {}.", len(hits), in_series, _named(turn, hits)))


def by_outside_diameter(turn: Turn, across_mm: float) -> None:
    """What an unmarked coupling or spider could be."""
    kinds = turn.reading.kinds or ["jaw"] * turn.has("spare")
    series = [n for n in wanted_series(turn) if not kinds or turn.catalogs.series[n].kind in kinds]
    sheets = turn.call("list", {"series": series}, brief=True).sizes if series else []
    near = [
        each
        for each in sheets
        if abs((each.outer_diameter_mm or 0) - across_mm) <= _SAME_OUTSIDE * across_mm
    ][:_MOST_NAMED]
    turn.memory.parts = [each.ref for each in near]
    found = (
        say("{} ({}", each.ref, amount(each.outer_diameter_mm, "mm"))
        + (f", spare element {each.spare})" if each.spare else ")")
        for each in near
    )
    turn.say(
        say("These have about that outside diameter: {}.", listed(found))
        if near
        else "No coupling here has that outside diameter.",
        "Other makers' parts of the same diameter may not interchange: look for a mark on the hub.",
    )


def by_text(turn: Turn, text: str) -> None:
    found: SearchResult = turn.call("search", {"text": text, "limit": 20})
    turn.memory.parts = [hit.ref for hit in found.hits if hit.entry == "size"]
    turn.say(f"The search finds {listed(hit.ref for hit in found.hits[:_MOST_NAMED])}.")


def confirm(turn: Turn, guess: Guess) -> None:
    """A name is never stretched to a part that it only resembles."""
    models = guess.models[:4]
    if not guess.size_only:
        turn.call("search", {"text": guess.typed, "limit": 6})
        series = turn.catalogs.find_series(guess.typed.rstrip("0123456789- "))
        turn.say(f"No part is named {guess.typed}.", series.name_note if series else None)
    if len(models) == 1:
        text = f"Is it {'an' if models[0][0] in 'AEFHILMNORSX' else 'a'} {models[0]}?"
        options = (Option({"part": models[0]}, "yes"), Option({"part": None}, "no"))
        turn.ask(Question("part", text, options))
    elif models:
        turn.ask(
            Question(
                "part",
                f"Do you mean {listed(models, 'or')}?",
                tuple(Option({"part": m}) for m in models),
            )
        )
