"""A table as a person saved it, turned into its stored form."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ...catalog_db.errors import UserError
from ...catalog_db.problems import Problem
from ...catalog_db.read_tables import DIMENSION, FILES, REMARK, Table, column_hint, kind_of
from ...catalog_db.records import Caveat, FactorBand, Machine, Record, Size
from ...catalog_db.terms import PLAIN
from ..sheets import Sheet, is_blank, read_file, read_sheet, yes_no
from ..sheets.numbers import Mark
from . import values
from .headers import RANGES, Header, measure_of, read_header


@dataclass(slots=True)
class Tidied:
    """Problems name the file and the columns as the format does; `headers` has the user's."""

    table: Table = field(default_factory=Table)
    headers: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def tidy_table(
    record: type[Record],
    path: Path,
    letters: Collection[str],
    encoding: str | None,
    decimal: Mark | None,
) -> Tidied:
    """`letters` are the dimensions that the manifest names."""
    file, tidied = FILES[record], Tidied()

    def knows(text: str) -> bool:
        # read_sheet takes known names that differ in case for one; on a drawing, d is not D.
        return not re.match(r"(?i:dim)[_ ][a-z]", text) and read_header(record, text) is not None

    if record is Caveat:  # it has no numbers, and may quote a misprinted comma
        decimal = "."
    try:
        data = read_file(path)
        sheet = read_sheet(path.name, data, knows=knows, encoding=encoding, decimal=decimal)
    except UserError as error:
        tidied.problems.append(Problem(file, None, None, _with_flags(str(error))))
        return tidied
    tidied.warnings += [Problem(file, None, None, notice) for notice in sheet.notices]
    readers = _columns(record, sheet, letters, tidied)
    _read_rows(file, sheet, readers, tidied)
    if record is Size:
        _find_remarks(tidied)
        if not sheet.rows:
            tidied.problems.append(Problem(file, None, None, "add a row for each size"))
    return tidied


def _with_flags(message: str) -> str:
    message = message.replace("state its encoding.", "state its encoding with --encoding.")
    return message.replace("state the decimal mark.", "state the decimal mark with --decimal.")


def _columns(
    record: type[Record], sheet: Sheet, letters: Collection[str], tidied: Tidied
) -> dict[int, Callable[[str], str]]:
    """Name the table's columns, and return how to read the cells of each."""
    file = FILES[record]
    readers: dict[int, Callable[[str], str]] = {}
    tidied.table.header_row = sheet.header_row
    headers = [read_header(record, text) for text in sheet.headers]
    named = [header.column for header in headers if header]
    in_capitals = {
        (DIMENSION + letter).lower(): DIMENSION + letter
        for letter in letters
        if DIMENSION + letter not in named and letter.lower() not in letters
    }
    for index, (text, header) in enumerate(zip(sheet.headers, headers, strict=True)):
        if not text:
            if row := next((row for row in sheet.rows if not is_blank(row.cells[index])), None):
                message = (
                    f"{row.cells[index][:40]!r} is in a column with no name, which is not read"
                )
                tidied.warnings.append(Problem(file, row.number, None, message))
            continue
        if header is None:
            column = _unknown_column(record, text, tidied)
            readers[index] = values.read_text
        else:
            column = in_capitals.get(header.column, header.column)
            readers[index] = cache(_cell_reader(record, header, sheet))
            if header.problem:
                tidied.problems.append(Problem(file, sheet.header_row, column, header.problem))
        tidied.table.columns.append(column)
        tidied.headers[column] = text if header else column
    return readers


def _unknown_column(record: type[Record], text: str, tidied: Tidied) -> str:
    """Its name as a remark; or as it is, to be refused when the records are read."""
    name = " ".join("".join(c if c.isprintable() else " " for c in text[:100]).split())
    # A rating that is not read makes its check consult, but a lost condition could give a pass.
    if name.startswith(REMARK) or record in (FactorBand, Machine) or column_hint(record, name):
        return name
    message = "unknown column, so it is kept as a remark and not used"
    tidied.warnings.append(Problem(FILES[record], tidied.table.header_row, name, message))
    return REMARK + name


def _cell_reader(record: type[Record], header: Header, sheet: Sheet) -> Callable[[str], str]:
    column = header.column
    kind, words = kind_of(record, column)
    measure = measure_of(record, column)

    def read(text: str) -> str:
        text = values.read_text(text)
        if header.problem or is_blank(text):
            return ""
        if measure and column in RANGES:
            return values.read_range(text, measure, header.unit, sheet.notation)
        if measure:
            number = values.read_number(text, measure, header.unit, sheet.notation)
            return repr(number).removesuffix(".0")
        if kind is bool:
            return "yes" if yes_no(text) else "no"
        if words and kind is list:
            return " ".join(values.read_word(w, words) for w in re.findall(r"[^\s,;/|]+", text))
        if words:
            return values.read_word(text, words)
        if column == "style":
            return "" if text.lower() == PLAIN else text.upper()
        if record is Caveat and column == "field" and (figure := read_header(Size, text)):
            return figure.column
        return text

    return read


def _read_rows(
    file: str, sheet: Sheet, readers: dict[int, Callable[[str], str]], tidied: Tidied
) -> None:
    table = tidied.table
    for row in sheet.rows:
        if row.cells[0].startswith(REMARK + " ") and not any(row.cells[1:]):
            continue
        if row.problem:
            tidied.problems.append(Problem(file, row.number, row.problem_column, row.problem))
            if row.problem_column is None:
                table.unread.update(row.cells)
                continue
        cells = []
        for column, (index, read) in zip(table.columns, readers.items(), strict=True):
            try:
                spoilt = sheet.headers[index] == row.problem_column
                cells.append("" if spoilt else read(row.cells[index]))
            except UserError as error:
                cells.append("")
                tidied.problems.append(Problem(file, row.number, column, _with_flags(str(error))))
        if any(cells):
            table.rows.append((row.number, cells))


def _find_remarks(tidied: Tidied) -> None:
    """A subheading or a footnote in the first column would otherwise become a size."""
    table = tidied.table
    if "model" not in table.columns:
        return
    model, faulty = table.columns.index("model"), {problem.row for problem in tidied.problems}
    lone = [n for n, cells in table.rows if cells[model] and sum(map(bool, cells)) == 1]
    if len(lone) < len(table.rows):
        message = "the row has only a name; fill in its series, or start a remark with “# ”"
        tidied.problems += [
            Problem(FILES[Size], n, "model", message) for n in lone if n not in faulty
        ]
