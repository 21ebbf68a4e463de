"""Select for each row of a list, and check the part that it has installed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ...catalog_db.errors import UserError
from ..check import CheckResult
from ..drives.duty import Duty
from ..registry import TOOLS
from ..select import select, shortlist
from ..sheets import Row, SheetError, is_blank
from ..sheets.limits import quoted
from ..sizing.results import Selection
from ..values.inputs import InputError
from ..values.wording import rounded, sentence
from .drive_list import Column, DriveList, says_no, with_option
from .headers import ListedDrive

# A default must not displace what the row says in another way.
_ALSO_GIVEN_BY = {"speed_rpm": "poles", "driver_shaft_mm": "frame"}
# Makers list a 4 kW motor as 5 hp, which is 3.73 kW.
_SAME_MOTOR = 1.15


class _RowError(Exception):
    def __init__(self, column: str | None, reason: str) -> None:
        super().__init__(sentence(f"column {quoted(column)}: {reason}" if column else reason))
        self.column = column


@dataclass(slots=True)
class Outcome:
    """What became of one row. It has either a selection or an error."""

    row: Row
    tag: str | None
    quantity: int | None = None  # None where the list does not say
    defaulted: dict[str, Any] = field(default_factory=dict)
    selection: Selection | None = None
    error: str | None = None
    error_column: str | None = None
    installed: CheckResult | None = None
    installed_error: str | None = None

    def to_json(self) -> dict[str, Any]:
        entry: dict[str, Any] = {"row": self.row.number, "tag": self.tag}
        if self.selection is None:
            return entry | {"error": self.error, "column": self.error_column}
        if self.quantity is not None:
            entry["quantity"] = self.quantity
        entry["result"] = TOOLS["select"].to_json(self.selection)
        if self.installed:
            entry["installed"] = TOOLS["check"].to_json(self.installed)
        elif self.installed_error:
            entry["installed"] = {"error": self.installed_error}
        return entry


def size_all(drives: DriveList, in_full: bool = True) -> Iterator[Outcome]:
    """One outcome for each row, made as it is asked for: a selection is too large to keep.

    Only JSON shows why each series was rejected, so other outputs need not ask for it `in_full`.
    """
    tag, installed = drives.column("tag"), drives.column("installed")
    inputs = [column for column in drives.columns if column not in (tag, installed)]
    read_cell = lru_cache(maxsize=4096)(drives.read_cell)  # values repeat down a column
    for row in drives.sheet.rows:
        outcome = Outcome(row, (row.cells[tag.index] or None) if tag else None)
        try:
            duty = _select(drives, _read_row(row, inputs, read_cell), outcome, in_full)
        except _RowError as error:
            outcome.error, outcome.error_column = str(error), error.column
        else:
            if installed:
                _audit(outcome, duty, row.cells[installed.index])
        yield outcome


def _select(
    drives: DriveList, stated: dict[str, Any], outcome: Outcome, in_full: bool
) -> dict[str, Any]:
    outcome.quantity = stated.pop("quantity", None)
    outcome.defaulted = {
        name: value
        for name, value in drives.defaults.items()
        if name not in stated and _ALSO_GIVEN_BY.get(name) not in stated
    }
    duty = stated | outcome.defaulted
    try:
        outcome.selection = (select if in_full else shortlist)(Duty.parse(duty))
    except InputError as error:
        if error.fields and error.fields[0] in outcome.defaulted:
            flag = ListedDrive.inputs()[error.fields[0]].flag
            raise _RowError(None, with_option(str(error), flag)) from None
        columns = filter(None, map(drives.column, error.fields))
        raise _RowError(next((column.header for column in columns), None), str(error)) from None
    return duty


def _read_row(
    row: Row, inputs: list[Column], read_cell: Callable[[Column, str], Any]
) -> dict[str, Any]:
    # A tag or an installed part that looks like a date does not stop the sizing.
    if row.problem and row.problem_column in (None, *(column.header for column in inputs)):
        raise _RowError(row.problem_column, row.problem)
    stated: dict[str, Any] = {}
    for column in inputs:
        if is_blank(cell := row.cells[column.index]):
            continue
        try:
            value = read_cell(column, cell)
        except SheetError as error:
            raise _RowError(column.header, with_option(str(error), error.option)) from None
        except InputError as error:
            reason = str(error.__cause__ or error)
            named = cell[:20] in reason or quoted(cell) in reason or repr(cell) in reason
            reason = reason if named else f"{quoted(cell)} cannot be used: {reason}"
            raise _RowError(column.header, reason) from None
        if column.name in stated:
            value = _one_power(column, value, stated[column.name])
        stated[column.name] = value
    return stated


def _one_power(column: Column, power_kw: float, other_kw: float) -> float:
    low, high = sorted((power_kw, other_kw))
    if high > low * _SAME_MOTOR:
        raise _RowError(
            column.header,
            f"this is {rounded(power_kw)} kW, but the row also gives {rounded(other_kw)} kW. "
            "Correct or clear one",
        )
    return high


def _audit(outcome: Outcome, duty: dict[str, Any], part: str) -> None:
    if is_blank(part) or says_no(part):
        return
    try:
        outcome.installed = TOOLS["check"].call(duty | {"part": part})
    except UserError as error:
        outcome.installed_error = sentence(str(error))
