"""From a duty as it was given to a drive as it is understood: speed, torque, load and shafts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, get_args

from ...catalog_db.queries import Library
from ...catalog_db.records import Series
from ...catalog_db.terms import Load
from ..values.inputs import InputError
from ..values.wording import exact, inches, listed, rounded
from .duty import Duty

# 60 000 / 2π, as all three procedures round it.
NM_RPM_PER_KW = 9550
# Only a two-pole motor runs faster than this on mains.
_FOUR_POLE_MAX_RPM = 1800
# An induction motor under load runs at no less than this share of its synchronous speed.
_LEAST_SHARE_OF_SYNCHRONOUS = 0.8
MAINS_HZ = (50, 60)
_DEFAULTS = Duty.model_construct()


@dataclass(slots=True)
class Drive:
    duty: Duty  # with the speed, shaft, load and series that follow from the other inputs
    given: dict[str, Any]
    torque_nm: float = 0.0
    torque_formula: str = ""
    assumptions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    machine_doubt: str | None = None
    present: set[str] = field(default_factory=set)  # the inputs that are neither absent nor 0


def understand(duty: Duty, catalogs: Library) -> Drive:
    """Raises InputError where the inputs are too few, or contradict each other."""
    inputs = Duty.inputs()
    given = {name: value for name, value in duty.given().items() if name in inputs}
    drive = Drive(duty, given)
    named = find_series(duty.series, catalogs, duty)
    values: dict[str, Any] = {"series": tuple(series.id for series in named)}
    values["speed_rpm"] = _speed(drive)
    _torque(drive, values["speed_rpm"])
    values["driver_shaft_mm"] = _driver_shaft(drive, values["speed_rpm"])
    values |= _load(drive, catalogs)
    drive.duty = _DEFAULTS.model_copy(update=given | values)
    drive.present = {name for name, value in vars(drive.duty).items() if value}
    _refuse_contradictions(drive.duty, named, catalogs)
    _state_defaults(drive)
    _note_shafts(drive, catalogs)
    return drive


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


def runs_at(speed_rpm: float, poles: int, hz: float) -> bool:
    """Whether an induction motor with these poles could have this on its nameplate."""
    return _LEAST_SHARE_OF_SYNCHRONOUS <= speed_rpm / (120 * hz / poles) <= 1


def _speed(drive: Drive) -> float | None:
    duty = drive.duty
    if duty.speed_rpm is not None:
        mains = [duty.hz] if duty.hz else MAINS_HZ
        if duty.poles and not any(runs_at(duty.speed_rpm, duty.poles, hz) for hz in mains):
            drive.notes.append(
                f"A {duty.poles}-pole motor on mains does not run at {exact(duty.speed_rpm)} rpm."
                " The stated speed is used: check it, unless there is a gearbox or an inverter."
            )
        return duty.speed_rpm
    if duty.poles and duty.hz:
        speed = 120 * duty.hz / duty.poles
        drive.assumptions.append(
            f"Synchronous speed, 120 × {exact(duty.hz)} Hz / {duty.poles} poles ="
            f" {rounded(speed)} rpm."
            " The nameplate speed is lower and the torque higher: give it if you can."
        )
        return speed
    if duty.poles:
        raise InputError("Poles give a speed only with the mains frequency; give that too", "hz")
    if duty.power_kw:
        message = "A power needs a speed; give it, or the poles and the mains frequency"
        raise InputError(message, "speed_rpm", "poles", "hz")
    drive.assumptions.append(
        "No speed: it is not checked, and the misalignment limits are the high-speed ones."
    )
    return None


def _torque(drive: Drive, speed_rpm: float | None) -> None:
    power_kw, stated_nm = drive.duty.power_kw, drive.duty.torque_nm
    if power_kw and speed_rpm:
        from_power = NM_RPM_PER_KW * power_kw / speed_rpm
        working = (
            f"{NM_RPM_PER_KW} × {exact(power_kw)} kW / {exact(speed_rpm)} rpm ="
            f" {rounded(from_power)} N·m"
        )
        drive.torque_nm, drive.torque_formula = from_power, f"Ta = {working}"
        if stated_nm and stated_nm > from_power:
            drive.torque_nm = stated_nm
            drive.torque_formula = (
                f"Ta = {rounded(stated_nm)} N·m as given, which is above {working}"
            )
        elif stated_nm:
            drive.torque_formula += f", which is not below the {rounded(stated_nm)} N·m given"
    elif stated_nm:
        drive.torque_nm, drive.torque_formula = stated_nm, f"Ta = {rounded(stated_nm)} N·m as given"
    else:
        raise InputError(
            "Give the power and speed, or the torque", "power_kw", "speed_rpm", "torque_nm"
        )


def _driver_shaft(drive: Drive, speed_rpm: float | None) -> float | None:
    duty = drive.duty
    if not duty.frame:
        return duty.driver_shaft_mm
    from .frames import find_frame

    poles = duty.poles
    if poles is None and speed_rpm:
        poles = 2 if speed_rpm > _FOUR_POLE_MAX_RPM else 4
    frame, how = find_frame(duty.frame, poles)
    if duty.driver_shaft_mm is None:
        drive.assumptions.append(how)
    elif duty.driver_shaft_mm != frame.shaft_mm:
        drive.notes.append(
            f"{how} The {exact(duty.driver_shaft_mm)} mm that you gave is used instead."
        )
    return duty.driver_shaft_mm or frame.shaft_mm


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
    duty, stated = drive.duty, {*drive.given, *["load"] * bool(drive.duty.machine)}
    defaults = {
        "driver": "an electric motor",
        "load": f"{duty.load} load fluctuation",
        "hours": f"{duty.hours:g} hours a day",
        "starts": f"{duty.starts:g} starts and brakings an hour",
        "temp_c": f"{duty.temp_c:g} °C",
    }
    if assumed := [words for name, words in defaults.items() if name not in stated]:
        drive.assumptions.insert(0, f"Assumed: {listed(assumed)}.")
    if duty.frequent_peak and not duty.peak_torque_nm:
        drive.notes.append("A frequent peak is checked only when its torque is given.")
    if bool(duty.driver_inertia_kgm2) != bool(duty.driven_inertia_kgm2):
        drive.notes.append("Resonance is checked only when both inertias are given.")


def nearest_bore_mm(shaft_mm: float, bores_mm: Iterable[float]) -> float | None:
    """A bore so close, within 0.5 mm or 2%, that the shaft could be mistaken for it."""
    nearest = min(bores_mm, key=lambda bore_mm: abs(bore_mm - shaft_mm), default=math.inf)
    return nearest if 0 < abs(nearest - shaft_mm) <= max(0.5, 0.02 * shaft_mm) else None


def _note_shafts(drive: Drive, catalogs: Library) -> None:
    for shaft_mm in dict.fromkeys(drive.duty.shafts_mm()):
        if shaft_mm.is_integer():
            continue
        metric = catalogs.keep(
            "metric bores",
            lambda: {mm for _, _, mm, _ in catalogs.standard_bores() if mm.is_integer()},
        )
        if near_mm := nearest_bore_mm(shaft_mm, metric):
            fraction = inches(shaft_mm)
            shaft = f"{exact(shaft_mm)} mm" + (f" ({fraction})" if fraction else "")
            advice = (
                "" if fraction else f" If it was measured, it may be a {exact(near_mm)} mm shaft."
            )
            drive.notes.append(
                f"A {shaft} shaft is near {exact(near_mm)} mm but not equal; it is not"
                f" rounded.{advice}"
            )
