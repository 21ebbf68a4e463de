"""The cells of one worksheet, as values and as text."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cache, lru_cache

from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601

from . import limits
from .sheet import Row, Value
from .words import trim
from .xlsx_package import Attributes, LocalNames, Package, unescape

_SUFFIX = re.compile(r'(?:[0#?]|General)((?:"[^"]*"|\\.|[ °℃])+)$')


class Uncalculated(str):
    """The text of a formula that was saved without its result."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class _Format:
    """What a number format adds to the meaning of a number."""

    date: bool = False
    duration: bool = False
    percent: bool = False
    digits: int = 0
    unit: str = ""


@lru_cache(maxsize=1024)
def _read_format(code: str) -> _Format:
    code = code.split(";")[0][:255]
    if is_date_format(code):
        return _Format(date=True, duration=is_timedelta_format(code))
    # With the format 0.0 "HP" the user sees 20.0 HP, and means it.
    suffix = _SUFFIX.search(code)
    unit = re.sub(r'\\(.)|"', r"\1", suffix[1]).rstrip() if suffix else ""
    return _Format(
        percent=code.endswith("0%"),
        digits=len(code) if set(code) == {"0"} else 0,
        unit=unit,
    )


class Cells:
    """Reads one worksheet. `merged` and `hidden` are complete once the last row is read."""

    def __init__(self, package: Package, part: str) -> None:
        self.merged: list[str] = []
        self.hidden: set[int] = set()
        self._package, self._part = package, part
        self._formats = [_read_format(code) for code in package.formats] or [_Format()]

    def rows(self) -> Iterator[Row]:
        """The rows that are not empty. The dimensions that the worksheet states are ignored."""
        names, name = LocalNames(), self._package.name
        convert, column_of = cache(self._convert), cache(column_index_from_string)
        ready: list[Row] = []
        pieces: list[str] = []
        cells: list[str] = []
        typed: list[Value] = []
        cell: Attributes = {}
        formula: str | None = None
        stored: str | None = None
        number = column = row_count = cell_count = 0
        phonetic = False

        # Closures, not methods: these run several times for each cell.
        def start(tag: str, attributes: Attributes) -> None:
            nonlocal cell, stored, formula, number, column, phonetic
            tag = names[tag]
            pieces.clear()
            if tag == "c":
                cell, stored, formula = attributes, None, None
                place = attributes.get("r")
                column = column_of(place.rstrip("0123456789")) if place else column + 1
            elif tag == "row":
                number, column = int(attributes.get("r", number + 1)), 0
                if attributes.get("hidden") in ("1", "true"):
                    self.hidden.add(number)
            elif tag == "rPh":
                phonetic = True
            elif tag == "mergeCell":
                self.merged.append(attributes["ref"])

        def end(tag: str) -> None:
            nonlocal stored, formula, cells, typed, row_count, cell_count, phonetic
            tag = names[tag]
            if tag == "v" or (tag == "t" and not phonetic):
                stored = (stored or "") + "".join(pieces)
            elif tag == "c":
                kind = cell.get("t", "n")
                if stored:
                    text, value = convert(stored, kind, cell.get("s", "0"))
                elif formula is not None and (stored is None or kind != "str"):
                    text = value = Uncalculated(f"={formula}")
                else:
                    return
                if not text:
                    return
                gap = column - 1 - len(cells)
                if gap < 0:
                    cells[column - 1], typed[column - 1] = text, value
                    return
                if column > limits.MAX_COLUMNS:
                    raise limits.too_wide(name)
                if gap:
                    cells += [""] * gap
                    typed += [None] * gap
                cells.append(text)
                typed.append(value)
            elif tag == "row" and cells:
                row_count, cell_count = row_count + 1, cell_count + len(cells)
                if row_count > limits.MAX_ROWS + limits.HEADER_SEARCH_ROWS:
                    raise limits.too_long(name)
                if cell_count > limits.MAX_CELLS:
                    raise limits.too_wide(name)
                ready.append(Row(number, cells, typed=typed))
                cells, typed = [], []
            elif tag == "f":
                formula = "".join(pieces)
            elif tag == "rPh":
                phonetic = False

        for _ in self._package.parse(self._part, start, end, pieces.append):
            yield from ready
            ready.clear()
        yield from ready

    def _convert(self, stored: str, kind: str, style: str) -> tuple[str, Value]:
        if kind == "n":
            index = int(style)
            known = index < len(self._formats)
            return self._number(stored, self._formats[index] if known else _Format())
        if kind == "b":
            truth = stored in ("1", "true")
            return str(truth).upper(), truth
        if kind == "d":
            return _moment(from_ISO8601(stored))
        text = self._package.texts[int(stored)] if kind == "s" else unescape(stored)
        return trim(text), text

    def _number(self, stored: str, shown: _Format) -> tuple[str, Value]:
        value = float(stored)
        if not math.isfinite(value):
            return "#NUM!", "#NUM!"
        if shown.date:
            epoch = MAC_EPOCH if self._package.dates_from_1904 else WINDOWS_EPOCH
            try:
                return _moment(from_excel(value, epoch, timedelta=shown.duration))
            except (OverflowError, ValueError):
                return "#####", value  # As Excel shows it.
        exact = Decimal(repr(value)).scaleb(2 if shown.percent else 0).normalize()
        text = format(exact, "f" if abs(exact.adjusted()) < 20 else "e").zfill(shown.digits)
        whole = value.is_integer() and abs(value) < 2**53
        return text + ("%" if shown.percent else shown.unit), int(value) if whole else value


def _moment(value: Value) -> tuple[str, Value]:
    text = str(value)
    return text.removesuffix(" 00:00:00") if isinstance(value, datetime) else text, value
