"""What selection and order codes rely on. Checked at import, and never on loading."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from .consistent_options import option_faults
from .names import name_key
from .problems import Problem
from .read_catalog import CatalogData
from .read_manifest import MANIFEST, key_label
from .read_tables import FILES
from .records import (
    Bore,
    BoreTorque,
    Brake,
    Bush,
    Catalog,
    Element,
    FactorBand,
    Hub,
    Machine,
    MotorCell,
    Record,
    Screw,
    Series,
    Size,
    Spacer,
    Spare,
)
from .terms import PLAIN

MAX_NAME_CHARS = 60
# In an order code X is read as ×, and an O beside a digit as 0.
_STYLES = {
    "bore-pair": (re.compile(rf"{PLAIN}|[A-NP-WYZ]{{1,2}}"), f"{PLAIN}, or one or two capitals"),
    "bore-and-length": (
        re.compile(r"[A-NP-WYZ][A-NP-WYZ\d]*"),
        "a capital, then capitals or digits",
    ),
}
_ALIKE = "once case, dashes and leading zeros are ignored and O is read as 0; rename one"
_REPEATS: dict[type[Record], tuple[str, Callable[[Any], Hashable]]] = {
    Bore: ("bore_mm", lambda bore: (bore.series, bore.model, bore.bore_mm, bore.style)),
    Brake: ("diameter_mm", lambda b: (b.series, b.model, b.diameter_mm, b.width_mm)),
    Spare: ("model", lambda spare: spare.model),
    Machine: ("name", lambda machine: (machine.name.casefold(), machine.min_cylinders)),
    Element: ("element", lambda row: (row.model, row.element.casefold())),
    Hub: ("hub", lambda row: (row.model, row.hub.casefold())),
    Bush: ("bush", lambda row: row.bush),
    Spacer: ("shaft_gap_mm", lambda row: (row.model, row.shaft_gap_mm)),
    BoreTorque: ("bore_mm", lambda row: (row.model, row.hub, row.bore_mm)),
    MotorCell: ("power_kw", lambda cell: (cell.power_kw, cell.poles, cell.hz)),
    Screw: ("thread", lambda screw: (screw.fastener, screw.thread)),
}


def inconsistent(data: CatalogData) -> list[Problem]:
    """Every place where the catalog contradicts itself, or lacks what one of its rules needs."""
    problems = [*_names(data), *_repeats(data), *_bores(data), *_brakes(data)]
    problems += [_at(*fault) for fault in option_faults(data)]
    for series in data[Series]:
        problems += [
            Problem(MANIFEST, None, key_label(series.id, key), message)
            for key, message in _series(series)
        ]
    problems += [
        _at(size, "small_bore_screw", "a value is needed where small_bore_mm has one")
        for size in data[Size]
        if size.small_bore_mm and not size.small_bore_screw
    ]
    return list(dict.fromkeys(problems))


def _at(row: Record, column: str, message: str) -> Problem:
    if isinstance(row, Catalog):
        return Problem(MANIFEST, None, column, message)
    if isinstance(row, Series):
        return Problem(MANIFEST, None, key_label(row.id, column), message)
    return Problem(FILES[type(row)], row.position, column, message)


def _names(data: CatalogData) -> Iterator[Problem]:
    """Each name must lead to one part, however it is typed."""
    parts = [(size, "model", size.model) for size in data[Size]]
    spares = {size.spare: (size, "spare", size.spare) for size in data[Size] if size.spare}
    for group in ([(s, "id", s.id) for s in data[Series]], [*parts, *spares.values()]):
        seen: dict[str, tuple[str, str]] = {}
        for row, column, name in group:
            key = name_key(name)
            first_column, first = seen.setdefault(key, (column, name))
            if not key:
                yield _at(row, column, f"{name!r} needs a letter or a digit")
            elif ":" in name or "：" in name:
                yield _at(row, column, f"{name!r} has a colon, which is kept for catalog:name")
            elif len(name) > MAX_NAME_CHARS:
                yield _at(row, column, f"shorten the name to {MAX_NAME_CHARS} characters")
            elif first_column != column:
                yield _at(row, column, f"{name} is also the name of a size; rename one")
            elif first != name and (column != "model" or first.casefold() != name.casefold()):
                yield _at(row, column, f"{name} is the same as {first} {_ALIKE}")
    # K1 and k1 would be two factors, and be multiplied.
    spellings = Counter(band.factor for band in data[FactorBand]).most_common()
    usual = {name_key(factor): factor for factor, _ in reversed(spellings)}
    for band in data[FactorBand]:
        if (other := usual[name_key(band.factor)]) != band.factor:
            yield _at(band, "factor", f"{band.factor} is {other} in other rows; write them alike")


def _repeats(data: CatalogData) -> Iterator[Problem]:
    for record, (column, identity) in _REPEATS.items():
        seen: dict[Hashable, Record] = {}
        for row in data[record]:
            if (first := seen.setdefault(identity(row), row)) is not row:
                yield _at(row, column, f"row {first.position} already has this one; remove one")


def _series(series: Series) -> Iterator[tuple[str, str]]:
    low, high = series.temp_min_c, series.temp_max_c
    if low is not None and high is not None and low > high:
        yield "temp_min_c", f"{low:g} is above temp_max_c {high:g}"
    if series.order_code == "bore-and-length":
        if not series.bore_styles:
            yield "bore_styles", 'bore-and-length needs one, such as { Y = "cylindrical bore" }'
        if series.mount == "flange":
            yield "order_code", "bore-and-length has two bores; for a flange use bore-pair"
    pattern, rule = _STYLES[series.order_code or "bore-pair"]
    for key in ("bore_styles", "special_bore_styles"):
        for style in getattr(series, key):
            if not pattern.fullmatch(style):
                yield key, f"{style!r} cannot be read in an order code; write {rule}, but no O or X"
    for key in ("default_bore_styles", "motor_bore_styles", "tapered_bore_styles"):
        special = series.special_bore_styles if key == "tapered_bore_styles" else {}
        for style in getattr(series, key):
            if style not in series.bore_styles | special:
                yield key, f"{style!r} is not in bore_styles; add it there"
    limits = [fit.up_to_mm or float("inf") for fit in series.shaft_fits]
    if limits != sorted(set(limits)):
        yield "shaft_fits", "list them by rising up_to_mm, with the one that has none last"


def _bores(data: CatalogData) -> Iterator[Problem]:
    series = {each.id: each for each in data[Series]}
    for bore in data[Bore]:
        for what in ("bore", "width", "height"):
            upper, lower = getattr(bore, f"{what}_upper_mm"), getattr(bore, f"{what}_lower_mm")
            if upper is not None and lower is not None and lower > upper:
                yield _at(bore, f"{what}_lower_mm", f"{lower:g} is above the upper limit {upper:g}")
        if not (its := series.get(bore.series)):
            continue
        if its.order_code == "bore-and-length":
            if bore.length_mm is None:
                yield _at(bore, "length_mm", f"series {its.id} orders by bore and length; give it")
            if bore.style:
                yield _at(bore, "style", f"every bore of {its.id} takes each style; leave it empty")
        elif bore.style and bore.style not in its.bore_styles:
            yield _at(bore, "style", f"{bore.style!r} is not in the bore_styles of {its.id}")
    with_bores = {bore.series for bore in data[Bore]}
    for its in series.values():
        if its.order_code and its.size_count and its.id not in with_bores:
            message = f"an order code needs standard bores; list them in {FILES[Bore]}"
            yield _at(its, "order_code", f"{message}, or remove this key")


def _brakes(data: CatalogData) -> Iterator[Problem]:
    kinds = {series.id: series.brake for series in data[Series]}
    for brake in data[Brake]:
        if brake.series in kinds and not kinds[brake.series]:
            message = f'series {brake.series} has no brake; give it brake = "disc" or "wheel"'
            yield _at(brake, "applies_to", message)
    owners = {(brake.series, brake.model) for brake in data[Brake]}
    for size in data[Size]:
        kind = kinds.get(size.series)
        if kind and owners.isdisjoint([(size.series, size.model), (size.series, None)]):
            yield _at(size, "model", f"{size.model} needs its {kind} in {FILES[Brake]}")
