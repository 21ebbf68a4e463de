"""Answers from the search: sizes by their shafts or traits, and names that are not quite right."""

from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...drives.shafts import find_frame
from ...sizing.results import Selection
from ...sizing.series_checks import suited_series
from ...values.sentences import amount, diameter, exact, fmt, inches, listed
from ..gearing import poles_of
from ..memory import CHOICES, SHAFTS
from ..reading.parsed_message import Guess, Option, Question, note
from ..turn import Turn

_MOST_NAMED = 8
_WORN_MM = 0.15  # how far under its nominal size a shaft may measure
_SAME_OUTSIDE = 0.04  # as a share: a ruler on a worn part is no better
_EXTREMES = ("most_torque", "most_speed", "most_bore", "least_bore", "least_mass")


def wanted_series(turn: Turn) -> list[str]:
    """Return the series that have every trait that is asked for."""
    duty, catalogs = turn.settled.duty, turn.catalogs
    temps_c = [duty[name] for name in ("temp_c", "min_temp_c") if name in duty]
    traits = duty.keys() & {*CHOICES, "flange", "brake", "zero_backlash", "stainless"}
    return [
        each.id
        for each in suited_series(catalogs, Duty.parse({name: duty[name] for name in traits}))
        if each.outdoor == "pass" or not duty.get("outdoor")
        if all((each.temp_min_c or 0) <= temp_c <= (each.temp_max_c or 40) for temp_c in temps_c)
    ]


def _search(turn: Turn, shafts: list[float], **arguments: Any) -> list[Any]:
    """Find the sizes that take the shafts and have the traits that are asked for."""
    if not (series := wanted_series(turn)):
        turn.say("No series here is made for those conditions.")
        return []
    arguments |= {"text": " x ".join(f"{exact(mm)}mm" for mm in shafts), "series": series}
    found = turn.call("search", arguments | {"speed_rpm": turn.settled.duty.get("speed_rpm")})
    if not (hits := [hit for hit in found.hits if hit.entry == "size"]):
        turn.say(_why_no_bore(turn, shafts) if shafts else "No size here meets that.")
    return hits


def _named(turn: Turn, hits: list[Any]) -> str:
    turn.memory.parts = [hit.ref for hit in hits]
    rated = [(hit.ref, hit.nominal_torque_nm) for hit in hits[:_MOST_NAMED]]
    names = [fmt("{} ({})", ref, amount(nm, "N·m")) if nm else ref for ref, nm in rated]
    if hits[_MOST_NAMED:]:
        names.append(f"{len(hits) - _MOST_NAMED} more")
    return listed(names)


def shafts_of(turn: Turn) -> list[float]:
    """Return the shafts. A measured one is the millimetre or sixteenth that it has worn from."""
    duty = turn.settled.duty
    shafts = [duty[name] for name in SHAFTS if name in duty]
    if "frame" in duty and SHAFTS[0] not in duty:
        frame, how = find_frame(duty["frame"], poles_of(duty))
        turn.say(how)
        shafts.insert(0, frame.shaft_mm)
    for mm in dict.fromkeys(shafts) if turn.gave("measured") else ():
        sizes = (round(mm), round(round(mm / 25.4 * 16) * 25.4 / 16, 3))
        near = [(abs(each - mm), each) for each in sizes if -0.03 <= each - mm <= _WORN_MM]
        if near and (bore := min(near)[1]) != mm:
            size = inches(bore) or f"{exact(bore)} mm"
            turn.say(note("worn_shaft", amount(round(mm, 2), "mm"), size, diameter(bore)))
            shafts = [bore if each == mm else each for each in shafts]
    return shafts


def by_shafts(turn: Turn) -> None:
    """Name the sizes whose bores take the shafts, while the load is not known."""
    duty, shafts = turn.settled.duty, sorted(set(shafts_of(turn)))
    if hits := _search(turn, shafts) if shafts or not wanted_series(turn) else []:
        precise = duty.get("driver") in ("servo", "stepper") or duty.get("zero_backlash")
        purpose = "servo" if precise else "general"
        hits.sort(key=lambda hit: purpose not in turn.catalogs.series[hit.series].suits)
        firsts = {turn.catalogs.series[hit.series].kind: hit for hit in reversed(hits)}.values()
        hits.sort(key=lambda hit: hit not in firsts)  # one of each kind, before any second
        form = "These take {}, with their rated torques: {}. That is by bore alone, not by load."
        turn.say(fmt(form, listed(map(diameter, shafts)), _named(turn, hits)))


def bore_conflict(turn: Turn, selection: Selection) -> str | None:
    """Say why nothing fits, if the two shafts alone are the reason."""
    shafts = sorted(set(selection.duty.shafts_mm()))
    sizes = [size for each in wanted_series(turn) for size in turn.catalogs.sizes(each)]
    bores = [(size.min_bore_mm or 0, size.max_bore_mm or 0) for size in sizes]
    fits = (low <= shafts[0] and shafts[1] <= high for low, high in bores)
    return _why_no_bore(turn, shafts) if shafts[1:] and sizes and not any(fits) else None


def _why_no_bore(turn: Turn, shafts: list[float]) -> str:
    sizes = [size for each in wanted_series(turn) for size in turn.catalogs.sizes(each)]
    lead = fmt("No size takes {}{}. ", "both " if shafts[1:] else "", listed(map(diameter, shafts)))
    big_enough = [each for each in sizes if (each.max_bore_mm or 0) >= shafts[-1]]
    largest = max(sizes, key=lambda each: each.max_bore_mm or 0)
    ref = min(big_enough, key=lambda each: each.min_bore_mm or 0, default=largest).ref
    sheet = turn.call("show", {"part": ref}, brief=True)
    if not big_enough:
        return lead + fmt("The largest bore here is {}, in {}.", diameter(sheet.max_bore_mm), ref)
    if (sheet.min_bore_mm or 0) <= shafts[0]:
        return lead + f"{ref} takes the bores, but not the speed."
    return lead + note("smallest_bore", diameter(shafts[-1]), ref, diameter(sheet.min_bore_mm))


def by_traits(turn: Turn) -> None:
    """Search by a trait or an extreme, as in "which are stainless?" or "what is the largest?"."""
    turn.about_drive = True
    end, _, sort = next(filter(turn.has, _EXTREMES), "").partition("_")
    order = {"sort": sort, "descending": end == "most" or None, "limit": 5} if sort else {}
    if not (hits := _search(turn, sorted(set(shafts_of(turn))), **order)):
        return
    if sort:
        figures = {"max_speed_rpm": "rpm", "max_bore_mm": "mm", "mass_kg": "kg"}.items()
        stated = listed(amount(v, unit) for name, unit in figures if (v := getattr(hits[0], name)))
        form = "{} comes first by {}; its speed, bore and mass: {}."
        turn.say(fmt(form, _named(turn, hits[:1]), sort, stated))
        turn.memory.parts = [hit.ref for hit in hits]
    else:
        series = listed(dict.fromkeys(hit.series for hit in hits))
        turn.say(fmt("{} sizes, in series {}: {}.", len(hits), series, _named(turn, hits)))


def by_outside_diameter(turn: Turn, across_mm: float) -> None:
    """Say what an unmarked coupling or spider could be."""
    kinds = turn.reading.kinds or ["jaw" if turn.has("spare") else ""]
    held = turn.catalogs.series
    series = [name for name in wanted_series(turn) if any(k in str(held[name].kind) for k in kinds)]
    sheets = turn.call("list", {"series": series}, brief=True).sizes if series else []
    near = [s for s in sheets if abs((s.outer_diameter_mm or 0) / across_mm - 1) <= _SAME_OUTSIDE]
    turn.memory.parts = [each.ref for each in near[:_MOST_NAMED]]
    figures = ((s.ref, amount(s.outer_diameter_mm, "mm"), s.spare) for s in near)
    found = [fmt("{} ({}, spare {})" if each[2] else "{} ({})", *each) for each in figures]
    words = fmt("These have about that outside diameter: {}.", listed(found[:_MOST_NAMED] or [""]))
    turn.say(words if near else "No coupling here has that outside diameter.")
    turn.say(note("same_diameter"))


def by_text(turn: Turn, text: str) -> None:
    hits = turn.call("search", {"text": text, "limit": 20}).hits
    turn.memory.parts = [hit.ref for hit in hits if hit.entry == "size"]
    turn.say(f"The search finds {listed(hit.ref for hit in hits[:_MOST_NAMED])}.")


def confirm(turn: Turn, guess: Guess) -> None:
    """Ask which part is meant. A name is never stretched to a part that it only resembles."""
    if not guess.size_only:
        turn.call("search", {"text": guess.typed, "limit": 6})
        series = turn.catalogs.find_series(guess.typed.rstrip("0123456789- "))
        turn.say(f"No part is named {guess.typed}.", series.name_note if series else None)
    if len(models := guess.models[:4]) == 1:
        text = f"Is it {'an' if models[0][0] in 'AEFHILMNORSX' else 'a'} {models[0]}?"
        options = (Option({"part": models[0]}, "yes"), Option({"part": None}, "no"))
        turn.ask(Question("part", text, options))
    elif models:
        text = f"Do you mean {listed(models, 'or')}?"
        turn.ask(Question("part", text, tuple(Option({"part": each}) for each in models)))
