"""A bore's keyway and tolerances in words. Only here is "none" told from "not published"."""

from ...catalog_db.records import Bore
from ..values.sentences import amount, exact, joined, say, worded
from ..values.unit_systems import UnitSystem

NO_KEYWAY = "none"  # a series' note that starts so says the same


def keyway_words(
    bore: Bore | None, keyway_from_mm: float | None, note: str | None, *, limits: bool = True
) -> str | None:
    """A bore's keyway: its figures, the series' note, `NO_KEYWAY`, or None for not published."""
    if bore is None:
        return note
    if bore.keyway_width_mm is None or bore.keyway_height_mm is None:
        # Keyways start at some diameter, so an empty cell above it is a gap in the data.
        return note or (NO_KEYWAY if bore.bore_mm < (keyway_from_mm or 0) else None)
    if not limits:
        return f"{exact(bore.keyway_width_mm)} × {exact(bore.keyway_height_mm)}"
    sides = (
        ("wide", bore.keyway_width_mm, limits_words(bore.width_upper_mm, bore.width_lower_mm)),
        ("high", bore.keyway_height_mm, limits_words(bore.height_upper_mm, bore.height_lower_mm)),
    )
    return joined(
        ", ",
        (
            say("{} {}{}", amount(mm, "mm"), word, say(" ({})", within) if within else "")
            for word, mm, within in sides
        ),
    )


def limits_words(upper_mm: float | None, lower_mm: float | None) -> str | None:
    if upper_mm is None or lower_mm is None:
        return None

    def wording(units: UnitSystem) -> str:
        if units == "inch":
            ends = (f"{mm / 25.4:+.4f}" if mm else "0" for mm in (upper_mm, lower_mm))
            return "/".join(ends) + " in"
        return f"{upper_mm:+g}/{f'{lower_mm:+g}' if lower_mm else 0} mm"

    return worded(wording("si"), wording)
