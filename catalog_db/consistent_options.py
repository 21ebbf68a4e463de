"""What procedures, elements, hubs and order patterns rely on. Part of `consistency`."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator

from . import sources
from .problems import did_you_mean
from .read_catalog import CatalogData
from .read_manifest import MANIFEST
from .read_tables import FILES
from .records import BoreTorque, Bush, Element, FactorBand, Hub, Machine, Record, Series, Size

# What an order pattern may have in braces, and the table that each needs.
PATTERN_FIELDS = {
    "model": None, "driver_bore": None, "driven_bore": None, "driver_hub": "hubs",
    "driven_hub": "hubs", "element": "elements", "spacer": "spacers",
}  # fmt: skip
_LEAST_SERVICE_FACTOR = 0.5

Fault = tuple[Record, str, str]


def option_faults(data: CatalogData) -> list[Fault]:
    return [*_procedures(data), *_factors(data), *_options(data), *_patterns(data)]


def _procedures(data: CatalogData) -> Iterator[Fault]:
    catalog, factors = data.catalog, {band.factor for band in data[FactorBand]}
    ids = Counter(procedure.id for procedure in catalog.procedures)
    for procedure in catalog.procedures:
        faults = [
            f"factor {name} has no rows in {FILES[FactorBand]}"
            for check in procedure.checks
            for name in check.factors
            if name not in factors
        ]
        if ids[procedure.id] > 1:
            faults.append("this id is used twice")
        if not any(
            (check.rating, check.when) == ("nominal", "always") and check.torque != "peak"
            for check in procedure.checks
        ):
            faults.append("it needs a check of the running torque against the nominal rating")
        if any(check.inertia_ratio and check.torque != "peak" for check in procedure.checks):
            faults.append('inertia_ratio is only for a check with torque = "peak"')
        yield from ((catalog, "procedures", f"{procedure.id}: {fault}") for fault in faults)
    if catalog.procedures:
        for key in ("rated_drivers", "peak_factors"):
            if getattr(catalog, key):
                yield catalog, key, "with [[procedures]] this is not used; say it in each of them"
    for series in data[Series]:
        for key in ("procedure", "servo_procedure"):
            name = getattr(series, key)
            if name and name not in ids and name not in (lent := _built_in_procedures()):
                hint = did_you_mean(name, [*ids, *lent])
                yield series, key, f"{name!r} is not a procedure here or a built-in one{hint}"
        for name in set(series.rating_factors) - factors:
            yield series, "rating_factors", f"factor {name} has no rows in {FILES[FactorBand]}"


def _built_in_procedures() -> list[str]:
    names = []
    for name, files in sources.built_in().items():
        procedures = tomllib.loads(files[MANIFEST].decode()).get("procedures", ())
        names += [name, *(f"{name}:{procedure['id']}" for procedure in procedures)]
    return names


def _factors(data: CatalogData) -> Iterator[Fault]:
    derating = {name for series in data[Series] for name in series.rating_factors}
    used = {n for each in data.catalog.procedures for check in each.checks for n in check.factors}
    machines = {machine.name for machine in data[Machine]}
    based = {band.factor for band in data[FactorBand] if not band.add}
    for band in data[FactorBand]:
        if band.factor in derating:
            if band.value > 1 or band.add:
                yield band, "value", "a factor of rating_factors lowers a rating: 1 at most, no add"
        elif band.value < _LEAST_SERVICE_FACTOR and not band.add:
            yield band, "value", f"a factor on a torque must be at least {_LEAST_SERVICE_FACTOR}"
        elif data.catalog.procedures and band.factor not in used:
            yield band, "factor", f"no check of [[procedures]] uses {band.factor}; add it to one"
        if band.factor not in based:
            yield band, "add", f"{band.factor} has no row to add this to"
        for name in set(band.machines) - machines:
            yield band, "machines", f"{name!r} is not a name in {FILES[Machine]}"


def _options(data: CatalogData) -> Iterator[Fault]:
    for series in data[Series]:
        names = {row.element.casefold() for row in data[Element] if row.series == series.id}
        if names and not series.standard_elements:
            yield series, "standard_elements", 'name the one to offer, such as ["92 ShA"]'
        for name in series.standard_elements:
            if name.casefold() not in names:
                yield series, "standard_elements", f"{name!r} is not in {FILES[Element]}"
    bushes = {bush.bush for bush in data[Bush]}
    for hub in data[Hub]:
        if hub.bush and bushes and hub.bush not in bushes:
            yield hub, "bush", f"{hub.bush!r} is not in {FILES[Bush]}"
    hubs = {(hub.model, hub.hub) for hub in data[Hub]}
    for row in data[BoreTorque]:
        if row.hub and (row.model, row.hub) not in hubs:
            yield row, "hub", f"{row.model} has no hub {row.hub!r} in {FILES[Hub]}"
    for size in data[Size]:
        if size.price and not size.currency:
            yield size, "price", f'say its currency, here or as currency = "EUR" in {MANIFEST}'


def _patterns(data: CatalogData) -> Iterator[Fault]:
    series = {each.id: each for each in data[Series]}
    for size in data[Size]:
        if not (size.order_pattern and (its := series.get(size.series))):
            continue
        row = its if its.order_pattern else size
        if its.order_code:
            yield row, "order_pattern", "a series has an order_code or a pattern; remove one"
        if set("{}") & set(re.sub(r"\{\w*\}", "", size.order_pattern)):
            yield row, "order_pattern", "a brace has no partner"
        fields = Counter(re.findall(r"\{(\w*)\}", size.order_pattern))
        for field, count in fields.items():
            if field not in PATTERN_FIELDS:
                known = ", ".join(PATTERN_FIELDS)
                yield row, "order_pattern", f"{{{field}}} is not known; use {known}"
            elif (table := PATTERN_FIELDS[field]) and table not in its.options:
                yield row, "order_pattern", f"{{{field}}} needs rows in {table}.csv"
            elif count > 1:
                yield row, "order_pattern", f"{{{field}}} is there twice"
