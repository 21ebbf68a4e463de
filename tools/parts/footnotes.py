"""A series' rules in words: the footnotes that change what its ratings mean."""

from ...catalog_db.bands import read_band
from ...catalog_db.records import Catalog, Series, Size
from ..values.sentences import diameter, exact, say


def alignment_footnotes(series: Series) -> list[str]:
    notes = []
    if series.high_speed_rpm:
        when = read_band(series.high_speed_rpm).words()
        notes.append(f"Misalignment limits are × {exact(series.high_speed_factor)} {when} rpm.")
    if series.combined == "derate":
        share = exact(series.combined_factor)
        notes.append(f"With two or more kinds of misalignment together, each limit is × {share}.")
    if series.combined == "sum":
        notes.append(
            "With offset and angle together, keep their shares of the limits to 100% in all."
        )
    return notes


def balance_footnote(series: Series) -> str:
    return (
        f"The speed limit ignores balance, which matters from {exact(series.balance_rpm or 0)} rpm."
    )


def footnotes(catalog: Catalog, series: Series, size: Size) -> list[str]:
    outdoors = {
        "pass": "Outdoors",
        "consult": "Outdoors, ask the maker",
        "fail": "Not for outdoors",
    }
    notes = [
        size.max_torque_nm and catalog.peak_note,
        series.reversing_factor < 1
        and f"When reversing, the nominal torque is × {exact(series.reversing_factor)}.",
        *alignment_footnotes(series),
        series.balance_rpm and balance_footnote(series),
        series.outdoor_note and f"{outdoors[series.outdoor]}: {series.outdoor_note}.",
        series.finished_bore_max_mm
        and series.finished_bore_max_mm < (size.max_bore_mm or 0)
        and say("Finished bores end at {}.", diameter(series.finished_bore_max_mm)),
        series.order_note and f"Order by model and bores, {series.order_note}.",
        series.mass_basis and f"Mass and inertia: {series.mass_basis}.",
        size.price_jpy and series.price_basis and f"Price: {series.price_basis}.",
        series.name_note,
    ]
    return [note for note in notes if isinstance(note, str)]
