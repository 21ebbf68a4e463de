"""Which column a header names, and in what unit."""

import re
from functools import cache
from typing import NamedTuple

from ...catalog_db.read_tables import DIMENSION, REMARK, columns_of, kind_of
from ...catalog_db.records import Attached, Record
from ..parts.facts import FACTS
from ..values.typed_numbers import tidy
from ..values.unit_table import Unit
from .values import Measure, squeezed

RANGES = ("hours", "starts", "temp_c", "high_speed_rpm")
# Beside these, a column answers to its name, with or without the unit, and to its datasheet label.
_OTHER_NAMES = {
    "model": ("size",),
    "applies_to": ("model", "size"),
    "nominal_torque_nm": ("rated torque", "nominal"),
    "outer_diameter_mm": ("od",),
    "mass_kg": ("weight",),
    "angular_deg": ("angular misalignment",),
    "parallel_mm": ("parallel misalignment",),
    "temp_c": ("temperature",),
}
_LETTERED = re.compile(r"dim[_ ]([^\W_]+)(.*)", re.IGNORECASE)
_WORD_END = re.compile(r"(?<=[^\W_])(?![^\W_])")


class Header(NamedTuple):
    column: str
    unit: Unit | None = None
    problem: str | None = None


def measure_of(record: type[Record], column: str) -> Measure | None:
    """None for a field that holds no figure."""
    if column.startswith(DIMENSION):
        return Measure("mm")
    numeric = column in RANGES or kind_of(record, column)[0] in (float, int)
    return Measure.of(column) if numeric else None


def _key(text: str) -> str:
    return squeezed(text).replace("maximum", "max").replace("minimum", "min")


@cache
def _names(record: type[Record]) -> dict[str, tuple[str, bool]]:
    """The column for each name, and whether that name already says the unit."""
    labels = {} if issubclass(record, Attached) else {fact.key: fact.label for fact in FACTS}
    names: dict[str, tuple[str, bool]] = {}
    for column in columns_of(record):
        measure = measure_of(record, column)
        stem = column.removesuffix(f"_{measure.ending}") if measure else column
        for name in (*_OTHER_NAMES.get(column, ()), labels.get(column, stem), stem):
            names[_key(name)] = (column, False)
        names[_key(column)] = (column, stem != column)
    return names


def read_header(record: type[Record], text: str) -> Header | None:
    """None if it names no column of this table."""
    text = tidy(text)
    if text.startswith(REMARK) or len(text) > 100:
        return None
    if "dimensions_mm" in record.model_fields and (lettered := _LETTERED.fullmatch(text)):
        return _with_unit(record, DIMENSION + lettered[1], lettered[2], False)
    for end in reversed([match.start() for match in _WORD_END.finditer(text)]):
        if named := _names(record).get(_key(text[:end])):
            return _with_unit(record, named[0], text[end:], named[1])
    return None


def _with_unit(record: type[Record], column: str, rest: str, unit_in_name: bool) -> Header | None:
    unit_text = re.sub(r"^in (?=\S)", "", re.sub(r"[][()]", " ", rest).strip(" _,.:*-"))
    unit_text = unit_text.replace("_per_", "/")
    if not unit_text:
        return Header(column)
    if (measure := measure_of(record, column)) is None:
        return None
    if (unit := measure.unit(unit_text) or measure.unit(unit_text.lstrip("/ "))) is None:
        bracketed = rest.lstrip().startswith(("(", "["))
        return Header(column, None, measure.unknown_unit(unit_text)) if bracketed else None
    if unit_in_name and (unit.scale, unit.offset) != (1, 0):
        return Header(column, None, "this name has two different units; remove one")
    return Header(column, unit)
