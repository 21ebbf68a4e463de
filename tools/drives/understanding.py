"""From a duty as it was given to a drive as it is understood: speed, torque, load and shafts."""

from typing import Any, get_args

from ...catalog_db.queries import Library
from ...catalog_db.records import Series
from ...catalog_db.terms import Load
from ..values.inputs import InputError
from ..values.pairs import Pair, as_typed, ends
from ..values.sentences import amount, amounts, say
from ..values.wording import listed
from .drive import Drive
from .duty import Duty
from .shafts import driver_shaft_mm, note_odd_shafts
from .speeds import read_speeds
from .torques import peak_torque, running_torque, through_gearbox
from .typical import fill_typical

_DEFAULTS = Duty.model_construct()
# Both ends of these are used, and the working says how.
_BOTH_ENDS = ("speed_rpm", "poles", "hz", "temp_c")


def understand(duty: Duty, catalogs: Library) -> Drive:
    """Raises InputError where the inputs are too few, or contradict each other."""
    inputs = Duty.inputs()
    given = {name: value for name, value in duty.given().items() if name in inputs}
    drive = Drive(duty, {name: as_typed(value) for name, value in given.items()})
    drive.origins = dict.fromkeys(given, "stated")
    named = find_series(duty.series, catalogs, duty)
    speeds = read_speeds(drive)
    running_torque(drive, speeds.slowest_rpm)
    peak_nm = peak_torque(drive)
    through_gearbox(drive, speeds)
    values = given | _worse_ends(drive, given) | _load(drive, catalogs)
    values |= {
        "series": tuple(series.id for series in named),
        "speed_rpm": speeds.slowest_rpm,
        "max_speed_rpm": speeds.highest_rpm if speeds.highest_rpm != speeds.slowest_rpm else None,
        "side": drive.side,
        "peak_torque_nm": peak_nm,
        "driver_shaft_mm": driver_shaft_mm(drive, speeds),
    }
    drive.duty = _DEFAULTS.changed(**{k: v for k, v in values.items() if v is not None})
    _refuse_contradictions(drive.duty, named, catalogs)
    fill_typical(drive)
    _state_defaults(drive)
    note_odd_shafts(drive, catalogs)
    at_coupling = peak_nm and peak_nm * drive.reduction
    drive.settle(drive.duty.changed(speed_rpm=drive.top_speed_rpm, peak_torque_nm=at_coupling))
    return drive


def _worse_ends(drive: Drive, given: dict[str, Any]) -> dict[str, Any]:
    """Each pair as a plain number, and a word on which end that is."""
    values: dict[str, Any] = {}
    for name, pair in given.items():
        if not isinstance(pair, Pair):
            continue
        values[name] = worse = int(pair) if name == "poles" else float(pair)
        if name == "axial_mm" and pair.low < 0:  # closing is the harder way
            values[name] = worse = -max(-pair.low, pair.high)
        if name not in _BOTH_ENDS:
            spec = Duty.inputs()[name]
            both = amounts("{} and {}", ends(pair), spec.unit)
            drive.assumptions.append(
                say("{}: of {}, {} counts.", spec.label, both, amount(worse, spec.unit))
            )
    duty = drive.duty
    coldest = [each for each in (duty.min_temp_c, ends(duty.temp_c)[0]) if each is not None]
    if duty.min_temp_c is not None and duty.min_temp_c > duty.temp_c:
        if "temp_c" in given:
            raise InputError("The lowest temperature is above the temperature", "min_temp_c")
        values["temp_c"] = float(duty.min_temp_c)
    elif min(coldest) < duty.temp_c:
        values["min_temp_c"] = float(min(coldest))
        span = amounts("{} to {}", (min(coldest), duty.temp_c), "°C")
        drive.assumptions.append(say("Temperature: both ends of {} are checked.", span))
    return values


def find_series(
    names: tuple[str, ...], catalogs: Library, duty: Duty | None = None
) -> list[Series]:
    """The series that the names mean.

    A kind, family or catalog means all of its series, or those that mount as `duty` does.
    """
    found: dict[str, Series] = {}
    sized = [series for series in catalogs.series.values() if series.size_count] if names else []
    for name in names:
        if series := catalogs.find_series(name):
            if not series.size_count:
                raise InputError(no_size_table(series), "series")
            found[series.id] = series
            continue
        group = [s for s in sized if name.lower() in (s.catalog, (s.family or "").lower(), s.kind)]
        if not group:
            ids = [series.id for series in sized]
            raise InputError(f"Unknown series {name!r}; use {listed(ids[:40], 'or')}", "series")
        if duty:
            mounting = ("flange" if duty.flange else "shafts", duty.brake)
            group = [s for s in group if (s.mount, s.brake) == mounting] or group
        found |= {series.id: series for series in group}
    return list(found.values())


def no_size_table(series: Series) -> str:
    return f"{series.id} has no size table here" + (
        f" (source: {series.source})" if series.source else ""
    )


def _load(drive: Drive, catalogs: Library) -> dict[str, Any]:
    duty = drive.duty
    if not duty.machine:
        return {}
    from .machines import find_machine

    machine, cylinders = find_machine(duty.machine, catalogs)
    listing = f"{machine.label or 'listed'} in {catalogs.catalogs[machine.catalog].maker}'s list"
    said = f"Machine: {machine.name}, {listing}, read as a {machine.load} load."
    load = machine.load
    if "load" in drive.given and duty.load != load:
        load = max(load, duty.load, key=get_args(Load).index)
        said += f" You gave {duty.load}; the heavier counts."
    drive.assumptions.append(said)
    drive.origins.setdefault("load", "derived")
    if machine.min_cylinders and (cylinders or 0) < machine.min_cylinders:
        example = f"'{machine.min_cylinders}-cylinder {machine.name}'"
        drive.machine_doubt = (
            f"a {machine.name} is listed only from {machine.min_cylinders} cylinders"
        )
        drive.machine_doubt += "" if cylinders else f"; if it has as many, write {example}"
    return {"load": load, "machine": machine.name}


def _refuse_contradictions(duty: Duty, named: list[Series], catalogs: Library) -> None:
    braked = duty.brake or any(series.brake for series in named)
    if (duty.brake_torque_nm or duty.brake_diameter_mm) and not braked:
        what = "torque" if duty.brake_torque_nm else "diameter"
        raise InputError(f"A brake {what} needs the kind of brake: disc or wheel", "brake")
    if duty.flange and duty.driver_shaft_mm and duty.driven_shaft_mm:
        message = "A flange mount takes one shaft; give only the shaft that goes in the bore"
        raise InputError(message, "driven_shaft_mm", "flange")
    for name in ("driver_bore_style", "driven_bore_style"):
        if style := getattr(duty, name):
            known = {s: None for series in catalogs.series.values() for s in series.bore_styles}
            if style.lower() not in map(str.lower, known):
                raise InputError(f"Unknown bore style {style!r}; use {listed(known, 'or')}", name)


def _state_defaults(drive: Drive) -> None:
    duty = drive.duty
    defaults = {
        "driver": "an electric motor",
        "load": f"{duty.load} load fluctuation",
        "hours": f"{duty.hours:g} hours a day",
        "starts": f"{duty.starts:g} starts and brakings an hour",
        "temp_c": amount(duty.temp_c, "°C"),
    }
    if assumed := {name: words for name, words in defaults.items() if name not in drive.origins}:
        drive.assumptions.insert(0, say("Assumed: {}.", listed(assumed.values())))
        drive.origins.update(dict.fromkeys(assumed, "assumed"))
    if drive.side:
        drive.origins.setdefault("side", "assumed")
    if duty.frequent_peak and not (duty.peak_torque_nm or "peak_torque_nm" in drive.typical):
        drive.notes.append("A frequent peak is checked only when its torque is given.")
    if bool(duty.driver_inertia_kgm2) != bool(duty.driven_inertia_kgm2):
        drive.notes.append("Resonance is checked only when both inertias are given.")
