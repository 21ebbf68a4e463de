"""Suggested tolerances for installing two shafts, by speed.

The source has a table in mm for 50 Hz speeds and one in mils for 60 Hz speeds. alignment.csv holds
both in order of speed, in which every column falls. It prints an angle as the gap across a
diameter: 0.1 mm in 100 mm, or 10 mils in 10 in, is 1 mrad.
"""

from functools import cache
from typing import NamedTuple

from ._files import rows

SOURCE = "Prüftechnik, ROTALIGN manual, 01.2000, p. 6-6"
MM_PER_MIL = 0.0254


class Grades(NamedTuple):
    acceptable: float
    excellent: float


class ToleranceRow(NamedTuple):
    rpm: float
    offset_mm: Grades
    angle_mrad: Grades
    spacer_mrad: Grades  # the angle at each end of a spacer, or its offset over its length


@cache
def tolerance_rows() -> list[ToleranceRow]:
    def grades(row: dict[str, str], column: str, scale: float = 1) -> Grades:
        return Grades(*(round(float(row[column.format(g)]) * scale, 6) for g in Grades._fields))

    return [
        ToleranceRow(
            float(row["rpm"]),
            grades(row, "offset_{}", MM_PER_MIL if row["offset_unit"] == "mils" else 1),
            grades(row, "angle_{}_mrad"),
            grades(row, "spacer_{}_mrad"),
        )
        for row in rows("alignment.csv")
    ]
