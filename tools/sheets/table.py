"""From the rows of a file to a table: find the header, square the rows up, and mark bad ones."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice

from . import limits
from .limits import SheetError, quoted
from .sheet import Row, Sheet
from .words import is_blank

Knows = Callable[[str], bool]

_UNIT = re.compile(
    r"[(\[]?(k?w|hp|ps|cv|rpm|[ru1]?/min|min(?:-1|⁻¹)|k?n[ ·・.•-]?m|kgf[ ·・.-]?c?m|mm|in|inch"
    r"|(?:in|ft)[ ·.-]?lb[fs]?|lb[fs]?[ ·.-]?(?:in|ft)|[°º] ?[cf]|℃|°|deg|h|h/d(?:ay)?|1?/h|hz|%)"
    r"[)\]]?",
    re.IGNORECASE,
)
_DELIMITER_NAMES = {",": "a comma", ";": "a semicolon", "\t": "a tab", "|": "a bar"}
_TOTAL = re.compile(
    r"(?:(?:grand )?total[se]?|sum|summe|gesamt|somme|suma|soma|合計|合计|总计) ?:?", re.IGNORECASE
)
_ERROR_VALUE = re.compile(r"#(?:[A-ZÀ-Ü/¡¿0]+[!?]|N/[AD]|NV|#{2,})|Err:5\d\d")
_MONTH = (
    "(?:jan|ene|gen|feb|f[eé]vr?|m[aä]r|mrz|a[pbv]r|ma[iyg]|jun|jul|aug|ago|sep|set|o[ck]t|out"
    "|nov|de[czs]|dic)"
)
_DATE_TEXT = re.compile(
    rf"\d\d?(?:-|\. ?|/){_MONTH}\.?(?:-\d\d)?|{_MONTH}[- ]\d\d|\d\d?月\d\d?日", re.IGNORECASE
)
DATE_ADVICE = (
    "is a date. A spreadsheet turns entries such as 1/2 or 1.5 into dates: "
    "format the column as text and type the value again."
)


def find_header(rows: Iterable[Row], knows: Knows) -> tuple[int, int]:
    """How many column names the best of the top rows holds, and that row's index."""
    best = (0, 0)
    for index, row in enumerate(islice(rows, limits.HEADER_SEARCH_ROWS)):
        names = {cell for cell in row.cells[: limits.MAX_COLUMNS] if 0 < len(cell) <= 200}
        count = sum(map(knows, names))
        if count > best[0]:
            best = (count, index)
    return best


def make_sheet(name: str, rows: list[Row], knows: Knows, delimiter: str | None = None) -> Sheet:
    """Build the table from all the rows of a file that are not empty."""
    if not rows:
        raise SheetError(f"{name} is empty. It needs a row of column names, and rows below it.")
    count, index = find_header(rows, knows)
    if not count:
        top = quoted(", ".join(filter(None, rows[0].cells)))
        raise SheetError(
            f"{name} has no row of column names that can be recognised. It begins {top}. "
            "Put the column names above the data."
        )
    header = rows[index]
    if header.problem:
        raise SheetError(f"{name}, row {header.number}: {header.problem}")
    sheet = Sheet(name, header.cells, header.number, rows[index + 1 :], delimiter=delimiter)
    if index:
        sheet.notices.append(
            f"The column names of {name} are in row {header.number}. The rows above were not read."
        )
    # A row of dashes is a ruled line, or says that no column has a unit.
    sheet.rows = [row for row in sheet.rows if row.problem or not all(map(is_blank, row.cells))]
    _drop_repeated_headers(sheet)
    _square(sheet)
    _join_unit_row(sheet)
    _drop_total_row(sheet)
    if len(sheet.rows) > limits.MAX_ROWS:
        raise limits.too_long(name)
    _refuse_duplicates(sheet, knows)
    for column in known_columns(sheet, knows):
        _flag_spoilt_cells(sheet, column)
    return sheet


def known_columns(sheet: Sheet, knows: Knows) -> list[int]:
    return [column for column, header in enumerate(sheet.headers) if header and knows(header)]


def flag(row: Row, problem: str, header: str | None = None) -> None:
    """Mark a row as bad. Its first problem stands, since later ones tend to follow from it."""
    if row.problem is None:
        row.problem, row.problem_column = problem, header


def _used_width(cells: list[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def _drop_repeated_headers(sheet: Sheet) -> None:
    """A printed list repeats its header on each page. A header that differs may change a unit."""
    names = set(filter(None, sheet.headers))
    header = sheet.headers[: _used_width(sheet.headers)]
    kept = []
    for row in sheet.rows:
        shared = len(names.intersection(row.cells))
        if shared and row.cells[: _used_width(row.cells)] == header:
            continue
        if shared >= max(2, len(names) / 2) and not any(cell[:1].isdigit() for cell in row.cells):
            raise SheetError(
                f"{sheet.name} has different column names in rows {sheet.header_row} and "
                f"{row.number}. Put each table in a file or worksheet of its own."
            )
        kept.append(row)
    if len(kept) < len(sheet.rows):
        sheet.notices.append(f"Rows of {sheet.name} that repeat the column names were skipped.")
    sheet.rows = kept


def _square(sheet: Sheet) -> None:
    """Cut or pad each row to the header's width, and drop empty columns on the left."""
    written, width = len(sheet.headers), _used_width(sheet.headers)
    named = width
    usual = Counter(len(row.cells) for row in sheet.rows).most_common(1)
    for row in sheet.rows:
        if len(row.cells) <= named:
            continue
        used = _used_width(row.cells)
        if sheet.delimiter is None or len(row.cells) <= written:
            width = max(width, used)  # A column with no name: nothing has shifted.
        elif used > named or (sheet.delimiter == "," and len(row.cells) > usual[0][0]):
            # An unquoted 7,5 shifts the row even when all that it pushes out is an empty cell.
            extra = sheet.delimiter.join(row.cells[named:used])
            flag(
                row,
                f"The row has {len(row.cells)} cells and the header has {written}"
                f"{f' (left over: {quoted(extra)})' if extra else ''}. Put quotes round a value "
                f"that holds {_DELIMITER_NAMES[sheet.delimiter]}, or remove the extra cells.",
            )
    if width > limits.MAX_COLUMNS or width * len(sheet.rows) > limits.MAX_CELLS:
        raise limits.too_wide(sheet.name)
    left = next(column for column, header in enumerate(sheet.headers) if header)
    for row in sheet.rows if left else ():
        left = next((column for column, cell in enumerate(row.cells[:left]) if cell), left)
    sheet.headers = (sheet.headers + [""] * width)[left:width]
    for row in sheet.rows:
        if left or len(row.cells) != width:
            row.cells = (row.cells + [""] * width)[left:width]
            if row.typed is not None:
                row.typed = (row.typed + [None] * width)[left:width]


def _join_unit_row(sheet: Sheet) -> None:
    """Units in a row of their own belong to the header: without them HP would be read as kW."""
    if not sheet.rows or sheet.rows[0].problem:
        return
    row = sheet.rows[0]
    units = {column: cell for column, cell in enumerate(row.cells) if not is_blank(cell)}
    recognised = sum(bool(_UNIT.fullmatch(cell)) for cell in units.values())
    has_number = any(cell[0].isdigit() and "/" not in cell for cell in units.values())
    if has_number or recognised * 2 <= len(units):
        return
    for column, unit in units.items():
        header, bare = sheet.headers[column], unit.strip("()[]")
        if not header.endswith((f"({bare})", f"[{bare}]")):
            sheet.headers[column] = f"{header} ({bare})".strip()
    sheet.notices.append(f"Row {row.number} of {sheet.name} was read as the columns' units.")
    del sheet.rows[0]


def _drop_total_row(sheet: Sheet) -> None:
    """The sum of a plant's power is not one more drive."""
    if len(sheet.rows) > 1 and _TOTAL.fullmatch(next(filter(None, sheet.rows[-1].cells), "")):
        row = sheet.rows.pop()
        sheet.notices.append(f"Row {row.number} of {sheet.name} is a total. It was not read.")


def _refuse_duplicates(sheet: Sheet, knows: Knows) -> None:
    seen = set()
    for column in known_columns(sheet, knows):
        header = sheet.headers[column]
        if header.casefold() in seen:
            raise SheetError(
                f"{sheet.name}, row {sheet.header_row}, has two columns named {quoted(header)}. "
                "Rename or remove one."
            )
        seen.add(header.casefold())


def _flag_spoilt_cells(sheet: Sheet, column: int) -> None:
    spoilt = {}
    for cell in {row.cells[column] for row in sheet.rows}:
        if _ERROR_VALUE.fullmatch(cell):
            spoilt[cell] = f"{quoted(cell)} is a spreadsheet error. Correct the cell."
        elif _DATE_TEXT.fullmatch(cell):
            spoilt[cell] = f"{quoted(cell)} {DATE_ADVICE}"
    for row in sheet.rows if spoilt else ():
        if row.cells[column] in spoilt:
            flag(row, spoilt[row.cells[column]], sheet.headers[column])
