"""Fuzzy search over names, bores and words."""

import math
from dataclasses import dataclass
from itertools import filterfalse, islice
from typing import Annotated, Literal

from ..catalog_db.names import plain_text
from ..catalog_db.queries import library
from .drives.duty import SERIES
from .drives.understanding import find_series
from .parts.name_search.index import Entry, Index, index
from .parts.name_search.matching import tiers
from .values.inputs import Choice, Input, Quantity, Request, Switch

SORT_FIELDS = {
    "model": "model",
    "torque": "nominal_torque_nm",
    "speed": "max_speed_rpm",
    "bore": "max_bore_mm",
    "mass": "mass_kg",
}


# fmt: off
class SearchRequest(Request):
    text: Annotated[str, Input(
        "text", "Search text",
        "A name (al50, AL-0?5), bores (14mm, 8x10, 19N) or words (jaw, stainless, brake disc).",
        positional=True,
    )] = ""
    series: Annotated[tuple[str, ...], SERIES] = ()
    torque_nm: Annotated[float | None, Quantity(
        "torque", "Torque", "Least nominal torque, with no service factor applied.", "torque",
    )] = None
    speed_rpm: Annotated[float | None, Quantity(
        "speed", "Speed", "A speed that it must allow.", "speed", high=1e6,
    )] = None
    bore_mm: Annotated[float | None, Quantity(
        "bore", "Bore", "A diameter that must lie in its range of bores.", "length", high=5000,
    )] = None
    sort: Annotated[str | None, Choice(
        "sort", "Sort by", "Order of the hits; else the best match is first.", tuple(SORT_FIELDS),
    )] = None
    descending: Annotated[bool, Switch("descending", "Descending", "Highest first.")] = False
    limit: Annotated[int, Quantity(
        "limit", "Limit", "Most hits to return.", "number", high=1e6, step=1,
    )] = 150
# fmt: on


@dataclass(slots=True)
class Hit:
    model: str
    ref: str
    series: str
    entry: Literal["size", "spare", "series"]
    title: str
    match: str  # why it was found
    matched: list[int]  # the characters of `model` that were typed
    nominal_torque_nm: float | None
    max_speed_rpm: float | None
    min_bore_mm: float | None
    max_bore_mm: float | None
    mass_kg: float | None
    source: str | None = None  # for a series without sizes: where to look


@dataclass(slots=True)
class SearchResult:
    hits: list[Hit]
    total: int  # before the limit


def search(request: SearchRequest) -> SearchResult:
    catalogs = library()
    found = index(catalogs)
    matches: dict[int, str] = {}
    for why, places in tiers(request.text, found):
        matches |= dict.fromkeys(filterfalse(matches.__contains__, places), why)
    kept = _filtered(
        list(matches), request, found, {s.id for s in find_series(request.series, catalogs)}
    )
    if request.sort:
        _sort(kept, found, SORT_FIELDS[request.sort], request.descending)
    typed = [c for c in plain_text(request.text).upper() if c.isalnum()]
    hits = []
    for at in islice(kept, request.limit):
        entry, why = found.entries[at], matches[at]
        series = catalogs.series[entry.series]
        by_name = "bore" not in why and (why != "word" or entry.key.startswith("".join(typed)))
        hits.append(
            Hit(
                entry.model, entry.ref, entry.series, entry.entry, entry.title or series.title, why,
                _matched(typed, entry) if by_name else [],
                entry.nominal_torque_nm, entry.max_speed_rpm, entry.min_bore_mm, entry.max_bore_mm,
                entry.mass_kg, series.source if entry.entry == "series" else None,
            )
        )  # fmt: skip
    return SearchResult(hits, len(kept))


def _filtered(
    places: list[int], request: SearchRequest, found: Index, series: set[str]
) -> list[int]:
    entries = found.entries
    if series:
        places = [at for at in places if entries[at].series in series]
    if torque_nm := request.torque_nm:
        places = [at for at in places if (entries[at].nominal_torque_nm or 0) >= torque_nm]
    if speed_rpm := request.speed_rpm:
        places = [at for at in places if (entries[at].max_speed_rpm or 0) >= speed_rpm]
    if bore_mm := request.bore_mm:
        places = [at for at in places if found.takes(at, bore_mm)]
    return places


def _sort(places: list[int], found: Index, field: str, descending: bool) -> None:
    if field == "model":  # catalog order within a series keeps ML2 before ML10
        places.sort(key=lambda at: (found.entries[at].series, at), reverse=descending)
        return
    sign = -1 if descending else 1
    places.sort(key=lambda at: sign * (getattr(found.entries[at], field) or sign * math.inf))


def _matched(typed: list[str], entry: Entry) -> list[int]:
    """Each typed character's place in the name: the next one along, else any that is still free."""
    name = entry.model.upper().replace("O", "0")
    places: list[int] = []
    for character in typed[: len(name)]:
        character = "0" if character == "O" else character
        at = name.find(character, places[-1] + 1 if places else 0)
        if at < 0 or at in places:
            at = next((i for i, c in enumerate(name) if c == character and i not in places), -1)
        if at >= 0:
            places.append(at)
    return sorted(places)
