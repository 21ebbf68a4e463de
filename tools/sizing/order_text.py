"""Put a candidate's order in words for the answer card, and say what its order code means."""

from collections.abc import Iterator

from ...catalog_db.queries import library
from ...catalog_db.records import Hub, Series
from ..drives.inputs_and_aliases import Duty
from ..parts.lookup import Part, read_part
from ..parts.model_names import shown_name
from ..parts.orders.reading import Order
from ..values.sentences import (
    amount,
    diameter,
    fmt,
    in_shafts_unit,
    joined,
    listed,
    sentence,
)
from .results import Candidate

# The subjects of `Candidate.to_confirm` that must be written in the order itself.
PART_OF_ORDER = ("Balance", "Order")


def order_rows(candidate: Candidate, duty: Duty, order: Order | None) -> list[tuple[str, str]]:
    """Return the row "Order", and the row "Meaning" if the order code needs explaining.

    `order` is the code that the user gave, when a part is checked.
    """
    text = candidate.order_text or shown_name(candidate.order_name())
    text = in_shafts_unit(text, duty.shafts_mm())
    bores_mm = [bore.bore_mm for bore in order.bores] if order else []
    missing = (1 if duty.flange else 2) - len(duty.shafts_mm())
    meaning = _code_meaning(candidate, bores_mm or duty.shafts_mm())
    if bores_mm and not candidate.order_code:
        text = fmt("{}, bored {}", text, listed(map(diameter, bores_mm)))
    if missing > 0 and bores_mm:
        text += ". Check that your shafts have these diameters."
    elif missing > 1:
        text += ". Give both shaft diameters to complete the order."
    elif missing == 1:
        text += f". Give the {'' if duty.flange else 'other '}shaft diameter to complete the order."
    if extras := [candidate.to_confirm[it] for it in PART_OF_ORDER if it in candidate.to_confirm]:
        text = joined(" ", [text if missing > 0 else text + ".", *extras])
    return [("Order", text), ("Meaning", meaning)] if meaning else [("Order", text)]


def _code_meaning(candidate: Candidate, bores_mm: list[float]) -> str:
    if candidate.order_code in (None, candidate.model):
        return _option_meaning(candidate)
    part, name = read_part(candidate.order_name(), library()), shown_name(candidate.ref)
    if part and part.order and part.order.bores:
        return sentence(joined("; ", _clauses(part, part.order)))
    if bores_mm and "bored" not in candidate.order_text:
        return fmt("Size {}, bored {}.", name, listed(map(diameter, bores_mm)))
    return f"{candidate.order_code} is the maker's order code for size {name}."


def _option_meaning(candidate: Candidate) -> str:
    """Explain the names of the hubs and the element, in an order that is written in words."""
    part = read_part(candidate.ref, library())
    hubs = [hub for hub in library().hubs(part.size) if hub.hub in candidate.hubs] if part else []
    clauses = [
        f"{hub.hub} is the hub type ({about})"
        for hub in {hub.hub: hub for hub in hubs}.values()
        if hub.hub in candidate.order_text and (about := _about_hub(hub))
    ]
    for row in library().elements(part.size) if part else ():
        hardness = next((name for name in (row.element, *row.aliases) if "Sh" in name), None)
        is_code = any(map(str.isdigit, row.element)) and row.element in candidate.order_text
        if hardness and is_code and row.element == candidate.element:
            clauses.append(_element_words(row.element, hardness))
    return "; ".join(clauses) + "." if clauses else ""


def _about_hub(hub: Hub) -> str:
    if hub.bush:
        return f"taper bush {hub.bush}"
    material = hub.material if hub.material and hub.material not in hub.hub else None
    return " ".join(filter(None, (hub.description, material)))


def _hub_name(hub: Hub) -> str:
    about = _about_hub(hub)
    return f"hub type {hub.hub} ({about})" if about else f"hub type {hub.hub}"


def _element_words(element: str, hardness: str | None = None) -> str:
    if hardness not in (None, element):
        return f"{element} is the element, with a hardness of {hardness}"
    return f"{element} is the element's hardness" if "Sh" in element else f"element {element}"


def _clauses(part: Part, order: Order) -> Iterator[str]:
    """Yield the bores first, then each other piece of a code that holds its bores."""
    hubs = [hub for name in order.hubs for hub in library().hubs(part.size) if hub.hub == name]
    bores_mm, series = [bore.bore_mm for bore in order.bores], part.series
    keyways = _keyways(series, hubs, bores_mm)
    if len(hubs) == len(bores_mm) == 2 and hubs[0].hub != hubs[1].hub:
        each = (
            fmt("{} bored {}", _hub_name(h), diameter(mm))
            for h, mm in zip(hubs, bores_mm, strict=True)
        )
        yield fmt("{}{}", listed(each), keyways)
    else:
        both = f"{_hub_name(hubs[0])} on both sides, " if hubs else ""
        yield fmt("{}bored {}{}", both, listed(map(diameter, bores_mm)), keyways)
    for style in dict.fromkeys(bore.style for bore in order.bores):
        if words := series.bore_styles.get(style):
            yield f"{style}: {words}"
    if order.element:
        yield _element_words(order.element)
    if order.shaft_gap_mm:
        yield fmt("spacer for a shaft gap of {}", amount(order.shaft_gap_mm, "mm"))
    if order.brake:
        across, wide = (
            amount(mm or 0, "mm") for mm in (order.brake.diameter_mm, order.brake.width_mm)
        )
        yield fmt("brake {} of {}, {} wide", series.brake, across, wide)


def _keyways(series: Series, hubs: list[Hub], bores_mm: list[float]) -> str:
    """Return the words on the keyways, after a comma. They are empty if that is not known."""
    if hubs:
        keyed = [hub.keyed for hub in hubs]
    elif series.keyway_from_mm:
        keyed = [bore_mm >= series.keyway_from_mm for bore_mm in bores_mm]
    else:
        return ", with keyways" if series.keyed else ""
    if all(keyed):
        return ", with keyways"
    return ", one with a keyway" if any(keyed) else ", with no keyways"
