"""Answers about named parts: facts, comparisons, substitutes, fitting and resonance."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...drives.filters import makers
from ...parts.alignment_tolerance import tolerance
from ...parts.datasheet import Datasheet
from ...parts.datasheet_labels import COMPARED_TOO, FACTS, Fact
from ...parts.lookup import read_part
from ...parts.model_names import shown_name
from ...values.sentences import amount, fmt, joined, listed, render, rounded, sentence
from ...values.units import LBF_IN_NM
from ..memory import CHOICES, INERTIAS, MISALIGNMENT, SHAFTS
from ..reading.parsed_message import note, question
from ..reading.part_questions import read_question
from ..reading.text import words
from ..resolve_inputs import in_words
from ..turn import Turn
from .limits import USUAL_RPM, bores_offered

_HEADLINE = (
    "nominal_torque_nm", "max_speed_rpm", "max_bore_mm", "outer_diameter_mm", "length_mm", "mass_kg"
)  # fmt: skip
_FACTS = {fact.key: fact for fact in (*FACTS, COMPARED_TOO[0])}
_NEEDS_NO_TORQUE = (*SHAFTS, *CHOICES, "stainless", "zero_backlash")


def _facts(keys: Iterable[str]) -> list[Fact]:
    return [_FACTS[key] for key in keys if key in _FACTS]


def _figure(turn: Turn, sheet: Datasheet, fact: Fact) -> str:
    """Word one figure, in inch units too if they were asked for."""
    if not (text := fact.text(sheet)):
        return "not published"
    if fact.key in MISALIGNMENT[:2]:
        text = fmt("{} at most", text)
    if fact.unit == "N·m" and turn.has("in_foot_pounds"):
        return f"{rounded(getattr(sheet, fact.key) / LBF_IN_NM / 12)} lbf·ft ({text})"
    inch = render(text, "inch") if turn.has("in_inch_units") else text
    return text if inch == text else f"{inch} ({text})"


def _stated(turn: Turn, sheet: Datasheet, facts: list[Fact]) -> str:
    labels = (fact.label.lower().replace("cad", "CAD") for fact in facts)
    figures = (_figure(turn, sheet, fact) for fact in facts)
    return joined("; ", (fmt("{} {}", *each) for each in zip(labels, figures, strict=True)))


def show(turn: Turn, name: str, unsure: bool = False) -> None:
    """Give the figures that are asked for, or else the main ones."""
    asked = read_question(turn.reading)
    keys = asked.figures or (turn.memory.facts if asked.request == "again" else ())
    sheet: Datasheet = turn.call("show", {"part": name}, brief=bool(keys))
    turn.expanded, turn.memory.facts = turn.has("whole_sheet"), list(keys)
    if sheet.entry in ("spare", "series"):
        turn.memory.parts = sheet.related
        _show_other(turn, sheet, _facts(keys))
        return
    if keys:
        is_guess = asked.figures and asked.is_guess
        turn.say("I am not sure which figure you ask for. This is the nearest." if is_guess else "")
        say_figures(turn, sheet, keys)
        turn.say(*(f"I do not know what you ask by “{each}”." for each in asked.unknown))
    else:
        _say_headline(turn, sheet, unsure)
    if (order := sheet.order) and not (keys and order.valid):
        verdict = "is a standard order code" if order.valid else "is not a standard combination"
        turn.say(f"{order.code} {verdict}.", *order.problems)
        turn.say(*(fmt("{}: {}.", piece.text, piece.meaning) for piece in order.pieces[1:]))


def _say_headline(turn: Turn, sheet: Datasheet, unsure: bool) -> None:
    """Give a part's main figures. If another may have been asked for, say so first."""
    unsure |= read_question(turn.reading).is_guess and not (turn.told or turn.has("overview"))
    turn.say("I am not sure what you ask, so here are its main figures." if unsure else None)
    headline = _stated(turn, sheet, [fact for fact in _facts(_HEADLINE) if fact.text(sheet)])
    turn.say(fmt("{}: {}, by {}; {}.", sheet.ref, sheet.title, sheet.maker, headline))
    turn.say(note("other_tasks") if unsure else None)
    if turn.catalogs.find_spare(sheet.model):
        turn.add(note("jaw_not_spider", sheet.model))


def say_figures(turn: Turn, sheet: Datasheet, keys: Sequence[str]) -> None:
    """Answer for each key. Where a figure is not published, add the nearest useful thing."""
    traits = words("part_requests")["traits"]
    if "nominal_torque_nm" in keys and sheet.max_torque_nm:  # "torque" may mean either
        keys = list(dict.fromkeys([*keys, "max_torque_nm"]))
    # A datasheet mentions grease only where it is needed.
    known = [
        k for k in traits if k in keys and (k == "lubricated" or getattr(sheet, k) is not None)
    ]
    facts = _facts(key for key in keys if key not in known)
    turn.say(
        *(f"{sheet.ref} {traits[key][bool(getattr(sheet, key))]}." for key in known),
        fmt("{}: {}.", sheet.ref, _stated(turn, sheet, facts)) if facts else None,
    )
    for key in keys:
        turn.say(_detail(sheet, key))
    missing = {fact.key for fact in facts if not fact.text(sheet)}
    if missing & set(MISALIGNMENT[:2]):
        turn.say(tolerance(USUAL_RPM).words)
    elif missing and "not_held" not in keys:
        turn.say(f"Ask {sheet.maker} for what is not published.")
    turn.add(*_footnotes(sheet, {*keys} - missing))


def _footnotes(sheet: Datasheet, keys: set[str]) -> list[str]:
    """Return the datasheet's notes that change what these figures mean."""
    marks = [word for key, word in words("part_requests")["footnotes"].items() if key in keys]
    notes = [each for each in sheet.notes if "balance" not in each or "max_speed_rpm" in keys]
    return [each for each in notes if any(word in each.lower() for word in marks)]


def _detail(sheet: Datasheet, key: str) -> str | None:
    """Word what a datasheet holds in its tables, and not as one figure."""
    name = sheet.ref
    if key == "hub_gap":
        gap = (mm := sheet.gap_mm or sheet.shaft_gap_mm) and amount(mm, "mm")
        return note("hub_gap" if gap else "no_hub_gap", name, gap)
    if key == "grease_amount":
        unknown = f"I have no grease quantity for {name}: see the maker's fitting sheet."
        return unknown if sheet.lubricated else f"{name} needs no grease."
    if key == "not_held":
        return f"The catalog data here does not give that for {name}. Ask {sheet.maker}."
    if key == "bores":
        return bores_offered(sheet) if sheet.bores else None
    title, items = _tables(sheet).get(key, ("", []))
    if items:
        return fmt("{}, {}: {}.", name, title, listed(dict.fromkeys(items)))
    is_choice = key in ("bushes", "elements", "brakes")
    return f"The catalog lists no {title} for {name}." if is_choice else None


def _tables(sheet: Datasheet) -> dict[str, tuple[str, list[str]]]:
    """Return the title and the items of each table, by the key that asks for it."""
    smaller = (hub for hub in sheet.hubs if hub.max_bore_mm != sheet.max_bore_mm)
    bores = {f"hub {each.hub}": each.max_bore_mm for each in smaller}
    return {
        "bushes": ("taper bushes", [f"{h.bush} in hub {h.hub}" for h in sheet.hubs if h.bush]),
        "elements": ("choice of elements", list(map(_element, sheet.elements))),
        "brakes": ("brake diameters", [amount(each.diameter_mm, "mm") for each in sheet.brakes]),
        "dimensions": ("as the maker letters it", _lengths(sheet.dimensions_mm)),
        "max_bore_mm": ("smaller bores", _lengths(bores)),
    }


def _lengths(by_name: Mapping[str, float | None]) -> list[str]:
    return [fmt("{} ({})", name, amount(mm, "mm")) for name, mm in by_name.items() if mm]


def _show_other(turn: Turn, sheet: Datasheet, asked: list[Fact]) -> None:
    """Describe a spare or a series."""
    if sheet.entry == "spare":
        what = f"{sheet.model} is the {sheet.title.lower()} of {listed(sheet.related)}."
        turn.say(what, sheet.material and f"Material: {sheet.material}.", *sheet.notes)
        return
    if not sheet.related:
        turn.say(f"I hold no sizes or ratings of {sheet.model}, so ask {sheet.maker} for them.")
    known = [fact for fact in asked if fact.text(sheet)]
    turn.say(f"{sheet.model}: {sheet.title}, by {sheet.maker}.", sheet.description)
    turn.say(fmt("Its {}.", _stated(turn, sheet, known)) if known else None)
    turn.add(f"Sizes: {listed(sheet.related)}." if sheet.related else f"See: {sheet.source}.")
    if (rest := [fact for fact in asked if fact not in known]) and sheet.related:
        for each in turn.call("list", {"series": [sheet.model]}, brief=True).sizes:
            turn.add(fmt("{}: {}.", each.ref, _stated(turn, each, rest)))
    turn.add(*sheet.notes)


def show_group(turn: Turn, name: str) -> None:
    """Describe a series, a spare, or a family of series."""
    if turn.catalogs.find_series(name) or turn.catalogs.find_spare(name):
        show(turn, name)
        return
    family = [s for s in turn.catalogs.series.values() if s.family == name and s.size_count]
    sizes = turn.call("list", {"series": [each.id for each in family]}).sizes
    turn.say(f"{name} has {len(sizes)} sizes.", *(f"{each.id}: {each.title}." for each in family))
    turn.memory.parts = [each.ref for each in sizes]


def compare(turn: Turn, names: list[str]) -> None:
    from ...compare import MOST_PARTS

    if len(names) > MOST_PARTS:
        turn.say(f"I compare the first {MOST_PARTS}.")
    comparison = turn.call("compare", {"parts": names[:MOST_PARTS]})
    turn.memory.parts = names
    asked = ["spare"] if turn.reading.spares else read_question(turn.reading).figures
    rows = {row.key: row for row in comparison.rows}
    models = list(map(shown_name, comparison.models))
    turn.say(_leader(rows.get(asked[0]), models) if _facts(asked) else comparison.answer)
    if len(set(comparison.titles)) > 1 and not asked:
        turn.say(*map("{}: {}.".format, models, comparison.titles))
    for fact in _facts(asked) or _facts(key for key in _HEADLINE if key in rows):
        texts = rows[fact.key].texts if fact.key in rows else [None] * len(models)
        blank = "no" if fact.key == "lubricated" else "not published"
        each = (fmt("{} for {}", t or blank, m) for t, m in zip(texts, models, strict=True))
        turn.say(fmt("{}: {}.", fact.label, joined("; ", each)))


def _leader(row: Any, models: list[str]) -> str | None:
    """Say which part has the highest figure, if each publishes it and they differ."""
    values = row.values if row and all(isinstance(each, float) for each in row.values) else []
    if not values or values.count(max(values)) > 1:
        return None
    most, least = (models[values.index(pick(values))] for pick in (max, min))
    return f"The {row.label.lower()} is higher for {most} than for {least}."


def _wishes(turn: Turn, part: str) -> dict[str, Any]:
    """Return the duty for a substitute, with the makers and series that are wanted."""
    duty, catalogs = turn.load_inputs(), turn.catalogs
    if not (own := read_part(part, catalogs)):
        return duty
    maker = catalogs.catalogs[own.size.catalog].maker
    before_name = turn.reading.message.text[: min(turn.reading.typed_names, default=0)]
    only_whose = maker.lower() in before_name or turn.has("other_makers|unavailable")
    if duty.get("maker") == (maker,) and only_whose:  # "Falk cannot deliver a 1090T"
        del duty["maker"]
        turn.memory.said.pop("maker", None)
    others = [each for each in makers(catalogs) if each != maker]
    named = [each for each in others if each.lower() in turn.reading.message.unread]
    if named or turn.has("other_makers"):
        duty.setdefault("maker", tuple(named or others))
    if own.series.lubricated and turn.has("grease") and not duty.keys() & {"kind", "series"}:
        dry = (each for each in catalogs.series.values() if each.size_count and not each.lubricated)
        duty["series"] = tuple(each.id for each in dry)
        turn.reading.notes.append("I looked only at couplings that need no grease.")
    return duty


def replace(turn: Turn, part: str) -> None:
    """List substitutes, checked against as much of the drive as is known."""
    duty = _wishes(turn, part)
    turn.about_drive = bool(turn.settled.duty.keys() - set(CHOICES))
    if turn.about_drive:
        turn.is_sure()
    unused = {} if turn.settled.sizable else {k: duty[k] for k in duty if k not in _NEEDS_NO_TORQUE}
    found = turn.call("replace", {k: duty[k] for k in duty if k not in unused} | {"part": part})
    others = found.substitutes
    if found.like_sizes and not (others or turn.settled.sizable):
        turn.say(note("by_like_size", like := found.like_sizes[0].ref, found.model))
        replace(turn, like)
        return
    turn.memory.task, turn.memory.parts = "replace", [part, *(each.ref for each in others)]
    _say_substitutes(turn, found, unused)


def _say_substitutes(turn: Turn, found: Any, unused: dict[str, Any]) -> None:
    others = found.substitutes
    if (larger := found.next_size_up) and turn.has("size_up"):
        turn.say(f"The next size up is {larger.ref}.", *map(sentence, larger.notes))
    # Whoever asks for a substitute does not need to be told to buy the same part again.
    passes = others and found.current and found.current.verdict == "pass"
    turn.say(None if passes else found.answer, found.current and found.current.summary)
    names = [f"{each.order_code or each.ref} ({each.kind}, {each.verdict})" for each in others[:3]]
    turn.say(note("substitutes", found.model, listed(names)) if names else None)
    turn.say(note("needs_torque", listed(in_words(unused))) if unused else None)
    turn.add(*found.notes[:1], *found.assumptions[:1])
    turn.working += [found.basis, *found.notes[1:]]


def spares(turn: Turn, part: str, fits: str | None = None) -> None:
    """Name a part's element. It is checked against the drive only if the message is about that."""
    duty = {"element": turn.reading.said.get("element")}
    if turn.settled.sizable and not fits and (turn.told or turn.has("check")):
        duty = {k: v for k, v in turn.load_inputs().items() if k not in CHOICES}
        turn.is_sure()
    result = turn.call("spares", duty | {"part": part, "fits": fits}, brief=True)
    turn.memory.task, turn.memory.parts = "spares", [result.model]
    if turn.reading.foreign and set(turn.reading.foreign) <= set(turn.reading.typed_names.values()):
        turn.lines[:], turn.spare[:] = [], []  # the answer names other makers' parts itself
    turn.say(result.answer)
    if (own := read_part(part, turn.catalogs)) and own.series.lubricated and not fits:
        turn.say("Order its seals, gaskets and coupling grease as well.")
    if result.elements[1:] and not (fits or result.verdict):
        turn.say(None if result.spare else "No part number is published: order it by name.")
        turn.say(fmt("It comes in {}.", listed(map(_element, result.elements))))
    for line in result.notes:
        (turn.working.append if line.startswith("Give the power") else turn.add)(line)


def _element(each: Any) -> str:
    rated = each.nominal_torque_nm and amount(each.nominal_torque_nm, "N·m")
    details = joined(", ", filter(None, (getattr(each, "colour", None), rated)))
    return fmt("{} ({})" if details else "{}", each.element, details)


def resonance(turn: Turn, part: str | None) -> None:
    memory, duty = turn.memory, turn.settled.duty
    turn.about_drive, memory.task = True, "resonance"
    memory.parts = [part] if part else []
    stiffness = memory.said.get("stiffness_nm_per_rad")
    known = duty | {"stiffness_nm_per_rad": part or stiffness}
    missing = [question(n) for n in (*INERTIAS, "stiffness_nm_per_rad") if not known.get(n)]
    if missing:
        turn.say("The resonance takes both inertias and the coupling's stiffness.")
        turn.ask(next((each for each in missing if each.about not in memory.unknown), None))
        return
    inputs = {name: duty.get(name) for name in (*INERTIAS, "speed_rpm", "torque_nm")}
    if "speed_rpm" in duty:
        inputs["power_kw"] = duty.get("power_kw")
    result = turn.call("resonance", inputs | {"part": part, "stiffness_nm_per_rad": stiffness})
    turn.say(result.summary, *result.notes)
    if result.twist_deg and result.torque_nm:
        torque = amount(result.torque_nm, "N·m", rounded)
        turn.say(fmt("It twists {}° at {}.", rounded(result.twist_deg), torque))
