"""Standard parallel keys by shaft diameter.

Renold prints the end of BS 46's first row as 0.05 in; the next row starts at 0.50, which keys.csv
has. Its three-place sizes (0.187) are written out as the sixteenths that they stand for.
"""

from functools import cache
from typing import NamedTuple

from ._files import rows

_RENOLD = "Renold, Resilient and Soft Start Couplings, 06/2010"
SOURCES = {
    "BS 4235": f"BS 4235 part 1 (1972), as printed in {_RENOLD}, p. 14",
    "BS 46": f"BS 46 part 1 (1958), as printed in {_RENOLD}, p. 14",
    "ANSI B17.1": "ANSI B17.1, read second-hand and not from the standard",
}
PERMITTED_N_PER_MM2 = 70.0
PRESSURE_SOURCE = f"{_RENOLD}, p. 13"


class KeyRow(NamedTuple):
    """For a shaft above `shaft_over_mm`, up to and including `shaft_to_mm`."""

    shaft_over_mm: float
    shaft_to_mm: float
    width_mm: float
    height_mm: float
    flat_height_mm: float | None  # of the rectangular key, where the square one is listed too
    hub_depth_mm: float | None


@cache
def key_rows(standard: str) -> list[KeyRow]:
    def mm(row: dict[str, str], name: str) -> float:
        return round(float(row[name] or 0) * (25.4 if row["unit"] == "in" else 1), 6)

    return [
        KeyRow(
            mm(row, "shaft_over"),
            mm(row, "shaft_to"),
            mm(row, "width"),
            mm(row, "height"),
            mm(row, "flat_height") or None,
            mm(row, "hub_depth") or None,
        )
        for row in rows("keys.csv")
        if row["standard"] == standard
    ]
