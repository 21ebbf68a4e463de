"""A user's list of drives: which column holds which input, and how a cell is read."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ..drives.duty import Duty
from ..drives.understanding import find_series
from ..sheets import Sheet, SheetError, is_blank, read_file, read_sheet, yes_no
from ..sheets.limits import quoted
from ..values.inputs import Choice, Quantity
from ..values.typed_numbers import tidy
from ..values.wording import listed
from .added import earlier_results
from .headers import ListedDrive, Meaning, read_header, similar_inputs, unit_of

_BARE_NUMBER = re.compile(r"[φΦϕØø⌀∅]?[-+\d .,/'’]*\d\.?(?: ?[eEx×*][-+\d^ ]+)?")
_PIECES = re.compile(r" ?(?:pcs?|ea|off|stk|stück|台|個|个)\.?$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    header: str
    name: str  # a field of ListedDrive
    unit: str  # of a cell that has none; empty for the input's own


@dataclass(frozen=True, slots=True)
class UnknownColumn:
    header: str
    suggestions: list[str]  # labels of inputs

    def words(self) -> str:
        hint = f" (did you mean {listed(self.suggestions, 'or')}?)" if self.suggestions else ""
        return (quoted(self.header) if self.header else "a column with no name") + hint


@dataclass(slots=True)
class DriveList:
    sheet: Sheet
    columns: list[Column]  # those that were understood
    unknown: list[UnknownColumn]
    kept: list[int]  # the user's own columns: all but the results of an earlier run
    defaults: dict[str, Any]  # for empty cells
    notices: list[str]

    def column(self, name: str) -> Column | None:
        return next((column for column in self.columns if column.name == name), None)

    def read_cell(self, column: Column, cell: str) -> Any:
        """The input's value. Raises UserError."""
        spec = ListedDrive.inputs()[column.name]
        if isinstance(spec, Quantity):
            cell = self.sheet.plain(with_header_unit(column, cell))
        elif isinstance(spec, Choice) and "no" in spec.synonyms and says_no(cell):
            cell = "no"
        return ListedDrive.read_input(column.name, cell)


def says_no(cell: str) -> bool:
    with suppress(SheetError):
        return cell.casefold() == "none" or not yes_no(cell)
    return False


def with_header_unit(column: Column, cell: str) -> str:
    """The cell with the column's unit, unless it has one of its own."""
    if column.name == "quantity":
        return _PIECES.sub("", cell)
    if not column.unit:
        return cell
    if column.name == "temp_c":
        cell = cell.rstrip("°º度 ")  # 104° in a column of °F is not in °C
    text = tidy(cell)
    if not _BARE_NUMBER.fullmatch(text):
        return cell
    # 5/8 under "mm" is an inch size in the wrong column. Left bare, it is refused.
    if "/" in text and column.name.endswith("_mm") and column.unit != "in":
        return cell
    return f"{cell} {column.unit}"


def with_option(message: str, option: str | None) -> str:
    """A message of the table reader's, with the flag that settles it."""
    return f"{message} (--{option})" if option else message


def open_list(
    path: Path,
    defaults: Mapping[str, Any] | None = None,
    *,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
    worksheet: str | None = None,
) -> DriveList:
    """Read a CSV or XLSX list. Raises UserError if no row of it could be sized."""
    duty = Duty.parse(defaults or {})
    find_series(duty.series, library())
    try:
        sheet = read_sheet(
            path.name,
            read_file(path),
            knows=lambda header: read_header(header) is not None,
            encoding=encoding,
            decimal=decimal,
            worksheet=worksheet,
        )
    except SheetError as error:
        raise SheetError(with_option(str(error), error.option)) from None
    notices = [with_option(notice, sheet.guesses.get(notice)) for notice in sheet.notices]
    if earlier := earlier_results(sheet.headers):
        notices.append(f"The results of an earlier run in {sheet.name} were not read.")
    kept = [index for index in range(len(sheet.headers)) if index not in earlier]
    columns = _columns(sheet, kept)
    unknown = _unknown(sheet, kept, columns)
    drives = DriveList(sheet, columns, unknown, kept, duty.given(), notices)
    _refuse_unusable(drives)
    return drives


def _columns(sheet: Sheet, kept: list[int]) -> list[Column]:
    meanings = {index: m for index in kept if (m := read_header(sheet.headers[index]))}
    tags = sorted((m.rank, index) for index, m in meanings.items() if m.name == "tag")
    for _, index in tags[1:]:
        del meanings[index]
    columns: list[Column] = []
    for index, meaning in meanings.items():
        header = sheet.headers[index]
        if meaning.fault:
            raise UserError(f"{sheet.name}, column {quoted(header)}: {meaning.fault}.")
        column = Column(index, header, meaning.name, _unit(meaning))
        for other in columns:
            if other.name == column.name and not _two_powers(column, other):
                raise UserError(
                    f"{sheet.name} has two columns for {ListedDrive.inputs()[column.name].label}, "
                    f"{quoted(other.header)} and {quoted(header)}. Rename or remove one."
                )
        columns.append(column)
    return columns


def _two_powers(first: Column, second: Column) -> bool:
    """Motor lists often have a column of kW beside one of HP."""
    units = {unit_of("power_kw", column.unit or "kW") for column in (first, second)}
    return first.name == "power_kw" and len(units) == 2


def _unit(meaning: Meaning) -> str:
    """Rpm and inches in the one spelling, since they tell the reader what 1,450 or 1.125 is."""
    unit = unit_of(meaning.name, meaning.unit or "rpm")
    usual = (name for name in ("rpm", "in") if unit and unit == unit_of(meaning.name, name))
    return next(usual, meaning.unit)


def _unknown(sheet: Sheet, kept: list[int], columns: list[Column]) -> list[UnknownColumn]:
    used, present = {column.index for column in columns}, {column.name for column in columns}
    unknown = []
    for index in kept:
        header = sheet.headers[index]
        if index in used or not (header or any(not is_blank(r.cells[index]) for r in sheet.rows)):
            continue
        names = [name for name in similar_inputs(header) if name not in present]
        unknown.append(UnknownColumn(header, [ListedDrive.inputs()[n].label for n in names]))
    return unknown


def _refuse_unusable(drives: DriveList) -> None:
    name = drives.sheet.name
    stated = {column.name for column in drives.columns} | set(drives.defaults)
    if "torque_nm" not in stated and not ("power_kw" in stated and stated & {"speed_rpm", "poles"}):
        lacking = "speed" if "power_kw" in stated else "power or torque"
        unknown = ", ".join(column.words() for column in drives.unknown[:20])
        raise UserError(
            f"{name} has no column for the {lacking}. "
            + (f"Not understood: {unknown}. " if unknown else "")
            + "Add or rename one; --template writes an example."
        )
    if not drives.sheet.rows:
        raise UserError(f"{name} has column names but no drives. Add a row for each drive.")
