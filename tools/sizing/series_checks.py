"""Checks that come out the same for every size of a series."""

from collections.abc import Iterator

from ...catalog_db.queries import Library
from ...catalog_db.records import Series
from ..drives.duty import Duty
from ..values.sentences import amounts, exact, say
from .order_checks import order_checks
from .results import Check
from .trial import NOT_PUBLISHED, Trial


def mounting_fault(series: Series, duty: Duty) -> str | None:
    """Why it is the wrong shape. Naming a flange or brake series asks for that shape."""
    named = series.id in duty.series
    if duty.flange and series.mount != "flange":
        return "it has no flange"
    if series.mount == "flange" and not (duty.flange or named):
        return "it is for a flange mount"
    if series.mount == "flange" and duty.driver_shaft_mm and duty.driven_shaft_mm:
        return "it has one bore and one flange, so it cannot join two shafts"
    if duty.brake and series.brake != duty.brake:
        return f"it has no brake {duty.brake}"
    if series.brake and not (duty.brake or named):
        return f"it carries a brake {series.brake}"
    if (duty.brake_torque_nm or duty.brake_diameter_mm) and not series.brake:
        return "it has no brake"
    return None


def suitability(series: Series, duty: Duty) -> Iterator[Check]:
    """Whether it is the kind of coupling that was asked for."""
    if fault := mounting_fault(series, duty):
        yield Check("mounting", "mounting", "fail", detail=fault)
    if duty.zero_backlash:
        yield _wanted(
            "backlash", "zero backlash", series.zero_backlash, "it is not free of backlash"
        )
    if duty.stainless:
        yield _wanted("stainless", "stainless", series.stainless, "it is not of stainless steel")


def _wanted(name: str, label: str, has_it: bool, lack: str) -> Check:
    return Check(name, label, "pass") if has_it else Check(name, label, "fail", detail=lack)


def taper_fault(catalogs: Library, series: Series, duty: Duty) -> str | None:
    """Any other bore style that a series lacks has a near equivalent. A taper has none."""
    for style in filter(None, (duty.driver_bore_style, duty.driven_bore_style)):
        tapered = {s.upper() for each in catalogs.series.values() for s in each.tapered_bore_styles}
        if style.upper() in tapered and style.upper() not in map(str.upper, series.bore_styles):
            return f"it has no tapered bore {style.upper()}"
    return None


def shared_checks(trial: Trial) -> list[Check]:
    checks = [*suitability(trial.series, trial.stated), *conditions(trial)]
    return checks + order_checks(trial.order, trial.series, trial.stated) if trial.order else checks


def conditions(trial: Trial) -> Iterator[Check]:
    """Whether the catalog covers these working conditions."""
    series, duty, catalog = trial.series, trial.duty, trial.catalog
    yield _temperatures(series, duty)
    if "zero_backlash" in trial.drive.typical:
        check = Check("backlash", "zero backlash", "pass", typical=True)
        if not series.zero_backlash:
            check.status = "consult"
            check.detail = (
                "it has play, which a servo typically must not; say so if that is no harm"
            )
        yield check
    if fault := taper_fault(trial.catalogs, series, duty):
        yield Check("taper", "tapered bore", "fail", detail=fault)
    if duty.outdoor:
        unknown = "the catalog does not say" if series.outdoor == "consult" else ""
        yield Check("outdoor", "outdoor use", series.outdoor, detail=series.outdoor_note or unknown)
    if catalog.rated_drivers and duty.driver not in catalog.rated_drivers:
        detail = f"{catalog.maker} has no factor for this driver ({duty.driver})"
        yield Check("driver", "driver", "consult", detail=detail)
    if trial.drive.machine_doubt:
        yield Check("machine", "machine", "consult", detail=trial.drive.machine_doubt)
    for factor in trial.design.factors:
        if factor.consult:
            detail = say(
                "the catalog has no factor ({}); sized with {}", factor.band, exact(factor.value)
            )
            yield Check(
                f"factor_{factor.name}", f"{factor.name}, {factor.title}", "consult", detail=detail
            )
    if not trial.design.factors and duty.service_factor is None:
        detail = "the catalog has no factor tables; give a service factor"
        yield Check("service_factor", "service factor", "consult", detail=detail)


def _temperatures(series: Series, duty: Duty) -> Check:
    """Of a range, the end with the worse status, or else with less room."""
    ends = [_temperature(series, c) for c in (duty.temp_c, duty.min_temp_c) if c is not None]
    return min(ends, key=lambda end: (end.status != "fail", end.status == "pass", end.margin or 0))


def _temperature(series: Series, temp_c: float) -> Check:
    low, high = series.temp_min_c, series.temp_max_c
    check = Check("temperature", "temperature", "consult", temp_c, None, "°C", NOT_PUBLISHED)
    # The limit shown is the end that matters: the cold one in frost, else the hot one.
    if low is not None and (high is None or (temp_c < max(low, 0) and temp_c <= high)):
        check.limit, check.margin = low, temp_c - low
    elif high is not None:
        check.limit, check.margin = high, high - temp_c
    else:
        return check
    if low is not None and high is not None:
        check.status, check.detail = "pass", amounts("range {} to {}", (low, high), "°C")
    else:
        check.detail = "only one end of the range is published"
    if check.margin < 0:
        check.status = "fail"
    return check
