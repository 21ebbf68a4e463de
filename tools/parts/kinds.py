"""A series' kind, and its trade in a few words."""

from ...catalog_db.records import Series


def kind_of(series: Series) -> str:
    return series.kind or series.id


def trade(series: Series) -> str:
    if series.trade:
        return series.trade
    return "no backlash" if series.zero_backlash else "not free of backlash"


def are_akin(kind: str, other: str) -> bool:
    """A curved jaw coupling is a jaw coupling."""
    return kind.rpartition(" ")[2] == other.rpartition(" ")[2]
