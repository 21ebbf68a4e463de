"""A part with the figures of the element, hubs and spacer that it has."""

from typing import Any

from ...catalog_db.queries import Library
from ...catalog_db.records import Element, Spacer
from .lookup import Part

_OF_SPACER = ("length_mm", "mass_kg", "inertia_kgm2", "stiffness_nm_per_rad")


def as_ordered(part: Part, catalogs: Library, element: str | None = None) -> Part:
    """The order code's choices, else `element`, else the standard ones."""
    size, series, order = part.size, part.series, part.order
    if not series.options:
        return part
    figures: dict[str, Any] = {}
    name = (order.element if order else None) or element or size.element
    for each in (each for each in catalogs.elements(size) if each.element == name):
        ends = {"temp_min_c": each.temp_min_c, "temp_max_c": each.temp_max_c}
        series = series.model_copy(update=ends)
        if name != size.element:
            figures |= _of_element(each)
    if order and (hubs := [hub for hub in catalogs.hubs(size) if hub.hub in order.hubs]):
        least = [hub.min_bore_mm for hub in hubs if hub.min_bore_mm]
        figures["min_bore_mm"] = min(least) if len(least) == len(hubs) else None
        figures["max_bore_mm"] = max(hub.max_bore_mm or 0 for hub in hubs) or None
        figures["unbored"] = any(hub.unbored for hub in hubs)
    if order and (gap_mm := order.shaft_gap_mm):
        made = Spacer.model_construct(shaft_gap_mm=gap_mm)  # to order, so with no figures
        spacer = next((s for s in catalogs.spacers(size) if s.shaft_gap_mm == gap_mm), made)
        figures |= {name: getattr(spacer, name) for name in _OF_SPACER}
        figures |= {"shaft_gap_mm": gap_mm, "parallel_mm": spacer.parallel_mm or size.parallel_mm}
    return Part(size.model_copy(update=figures) if figures else size, series, order)


def _of_element(element: Element) -> dict[str, Any]:
    from ...catalog_db.link_options import ELEMENT_FIGURES

    return {name: getattr(element, name) for name in ("element", *ELEMENT_FIGURES)}
