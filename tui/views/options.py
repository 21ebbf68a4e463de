"""What a size can be had with: elements, hubs, taper bushes and spacers."""

from collections.abc import Iterator, Sequence
from typing import Any

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from ...catalog_db.records import Element, Hub
from ...tools.parts.datasheet import Datasheet
from ...tools.values.sentences import exact, inches
from .page import Page, pairs, safe, section, table

Figure = tuple[str, str, str]  # heading, field and SI unit

_OF_ELEMENT = (
    ("Nominal", "nominal_torque_nm", "N·m"),
    ("Maximum", "max_torque_nm", "N·m"),
    ("Speed", "max_speed_rpm", "rpm"),
    ("Offset", "parallel_mm", "mm"),
    ("Angle", "angular_deg", "°"),
    ("Stiffness", "stiffness_nm_per_rad", "N·m/rad"),
    ("From", "temp_min_c", "°C"),
    ("To", "temp_max_c", "°C"),
)
_OF_HUB = (
    ("Pilot", "pilot_bore_mm", "mm"),
    ("Smallest", "min_bore_mm", "mm"),
    ("Largest", "max_bore_mm", "mm"),
    ("Length", "hub_length_mm", "mm"),
    ("Mass", "mass_kg", "kg"),
)
_OF_SPACER = (
    ("Shaft gap", "shaft_gap_mm", "mm"),
    ("Length", "length_mm", "mm"),
    ("Offset", "parallel_mm", "mm"),
    ("Mass", "mass_kg", "kg"),
    ("Stiffness", "stiffness_nm_per_rad", "N·m/rad"),
)
_OF_BORE = (("From a bore of", "bore_mm", "mm"), ("Torque", "torque_nm", "N·m"))


def options(sheet: Datasheet, page: Page) -> Iterator[RenderableType]:
    # What all the elements share stands among the ratings already.
    differing = [f for f in _OF_ELEMENT if len({getattr(e, f[1]) for e in sheet.elements}) > 1]
    elements = [_element_name(each, sheet) for each in sheet.elements]
    yield section("Elements", _table("Element", elements, sheet.elements, differing, page))
    hubs = _table("Hub", [_hub_name(each) for each in sheet.hubs], sheet.hubs, _OF_HUB, page)
    yield section("Hubs for either side, and their bores", hubs)
    yield section("Stock bores of the taper bushes", _bushes(sheet))
    kinds = [each.description or "spacer" for each in sheet.spacers]
    yield section("Shaft gaps", _table("With", kinds, sheet.spacers, _OF_SPACER, page))
    of = [each.hub or "any" for each in sheet.bore_torques]
    yield section("What a hub carries", _table("Hub", of, sheet.bore_torques, _OF_BORE, page))


def _element_name(element: Element, sheet: Datasheet) -> str:
    material = f" {element.material}" if element.material not in (None, element.element) else ""
    return element.element + material + " (as rated above)" * (element.element == sheet.element)


def _hub_name(hub: Hub) -> str:
    about = [hub.description, hub.bush and f"taper bush {hub.bush}"]
    return hub.hub + (f": {', '.join(filter(None, about))}" if any(about) else "")


def _table(
    heading: str, names: list[str], rows: Sequence[Any], figures: Sequence[Figure], page: Page
) -> Table | None:
    if not rows:
        return None
    shown = [each for each in figures if any(getattr(row, each[1]) is not None for row in rows)]
    made = table(heading, *(f">{label}\n{page.unit(unit)}" for label, _, unit in shown))
    for name, row in zip(names, rows, strict=True):
        made.add_row(safe(name), *(page.number(getattr(row, key), unit) for _, key, unit in shown))
    return made


def _bushes(sheet: Datasheet) -> RenderableType | None:
    rows: list[tuple[str, Text]] = []
    for bush in sheet.bushes:
        metric = " ".join(map(exact, bush.stock_bores_mm))
        inch = " ".join(inches(each * 25.4) or f'{each:g}"' for each in bush.stock_bores_in)
        rows.append((bush.bush, safe("; ".join(filter(None, (metric and f"{metric} mm", inch))))))
    return pairs(rows) if rows else None
