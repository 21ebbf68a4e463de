"""The one place where users' tables, CSV and XLSX, are read and written."""

from .limits import MAX_BYTES, MAX_ROWS, SheetError
from .reading import read_file, read_sheet
from .sheet import Row, Sheet, Value
from .words import is_blank, yes_no
from .writing import csv_lines, write_csv, write_xlsx

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "Row",
    "Sheet",
    "SheetError",
    "Value",
    "csv_lines",
    "is_blank",
    "read_file",
    "read_sheet",
    "write_csv",
    "write_xlsx",
    "yes_no",
]
