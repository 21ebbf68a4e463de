"""The steps of the makers' procedures, and which of their inputs bear on the series in play."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...catalog_db.queries import Library
from ...catalog_db.records import Series
from ..drives.duty import Duty
from ..sizing.factors import factor_tables


@dataclass(frozen=True, slots=True)
class Step:
    """Its inputs keep their places whatever is answered; only `stops` and `idle` change."""

    key: str
    title: str
    question: str
    main: tuple[str, ...] = ()  # the inputs that most drives need
    more: tuple[str, ...] = ()
    rule: str = ""
    checks: tuple[str, ...] = ()  # the checks that its answers bear on
    stops: tuple[str, ...] = ()  # the inputs to walk through for this drive
    idle: frozenset[str] = frozenset()  # those that no series in play has a use for

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.main + self.more


STEPS = (
    Step(
        "drive", "Drive", "What kind of drive is it?",
        ("machine", "driver"),
        ("kind", "maker", "series", "element", "brake", "zero_backlash", "stainless", "outdoor",
         "flange"),
    ),
    Step(
        "torque", "Torque", "What does it transmit?",
        ("power_kw", "speed_rpm", "torque_nm"), ("poles", "hz", "max_speed_rpm", "ratio", "side"),
    ),
    Step(
        "factors", "Factors", "How hard is the service?",
        ("load", "hours", "starts", "temp_c"), ("reversing", "min_temp_c", "service_factor"),
        checks=("torque",),
    ),
    Step(
        "peak", "Peak", "What is the highest torque?",
        ("peak_torque_nm",),
        ("frequent_peak", "brake_torque_nm", "driver_inertia_kgm2", "driven_inertia_kgm2", "order"),
        "Each peak must be within the coupling's rating for it.",
        ("peak_torque", "maximum_torque", "brake_torque", "resonance"),
    ),
    Step(
        "bores", "Bores", "What must it fit?",
        ("driver_shaft_mm", "driven_shaft_mm"),
        ("frame", "shaft_gap_mm", "brake_diameter_mm", "driver_bore_style", "driven_bore_style",
         "max_diameter_mm", "max_length_mm"),
        "Smallest bore ≤ shaft ≤ largest bore.",
        ("driver_bore", "driven_bore", "key_pressure", "hub_torque", "bore_style", "shaft_gap",
         "brake_diameter", "diameter", "length"),
    ),
    Step(
        "alignment", "Alignment", "Speed and misalignment",
        ("parallel_mm", "angular_deg", "axial_mm"), (),
        "The speed and each misalignment must be within their limits.",
        ("speed", "parallel", "angular", "axial", "combined_misalignment", "misalignment_factor",
         "temperature"),
    ),
    Step("result", "Result", "Your answers"),
)  # fmt: skip
_INERTIAS = ("driver_inertia_kgm2", "driven_inertia_kgm2")


def steps_for(
    series: list[Series], duty: Duty, answered: Collection[str], catalogs: Library
) -> list[Step]:
    """An input that has an answer is never idle, since it bears on the result."""
    used = [_procedure_inputs(each, duty, catalogs) for each in series]
    idle = frozenset(_not_needed(series, set().union(*used), catalogs).difference(answered))
    likely = _likely(series, used, duty)
    placed = {name for step in STEPS for name in step.inputs}
    steps = []
    for step in STEPS[:-1]:
        if step is STEPS[-2]:  # a new input of the duty is asked somewhere
            step = replace(step, more=tuple(name for name in Duty.inputs() if name not in placed))
        stops = (name for name in step.inputs if name in step.main or name in likely)
        steps.append(replace(step, stops=tuple(n for n in stops if n not in idle), idle=idle))
    main = tuple(name for step in steps for name in step.main)
    more = tuple(name for step in steps for name in step.more)
    return [*steps, replace(STEPS[-1], main=main, more=more, stops=main, idle=idle)]


def _procedure_inputs(series: Series, duty: Duty, catalogs: Library) -> Collection[str]:
    tables = factor_tables(catalogs, catalogs.catalogs[series.catalog])
    return {name for table in tables for name in table.inputs}


def _likely(series: list[Series], used: list[Collection[str]], duty: Duty) -> set[str]:
    """The rarer inputs that this drive, or the procedure that was asked for, does need."""
    narrowed = bool(duty.series or duty.kind or duty.maker)
    wanted = {
        "reversing": duty.driver == "servo" or duty.zero_backlash or narrowed,
        "zero_backlash": duty.driver == "servo",
        "brake_torque_nm": all(each.brake for each in series),
        "shaft_gap_mm": narrowed and all("spacers" in each.options for each in series),
        "element": narrowed and all("elements" in each.options for each in series),
        **{name: narrowed and all(name in each for each in used) for name in _INERTIAS},
    }
    return {name for name, yes in wanted.items() if yes}


def _not_needed(series: list[Series], used: set[str], catalogs: Library) -> set[str]:
    braked = any(each.brake for each in series)
    styled = any(len(each.bore_styles) > 1 or "hubs" in each.options for each in series)
    shafts = any(each.mount == "shafts" for each in series)
    stiff = any(size.stiffness_nm_per_rad for each in series for size in catalogs.sizes(each.id))
    needed = {
        **{name: name in used for name in ("load", "hours", "starts")},
        "reversing": "reversing" in used or any(each.reversing_factor != 1 for each in series),
        "brake_torque_nm": braked,
        "brake_diameter_mm": braked,
        "driven_shaft_mm": shafts,
        "driver_bore_style": styled,
        "driven_bore_style": styled and shafts,
        **{name: stiff or name in used for name in _INERTIAS},
        "order": stiff,
    }
    return {name for name, wanted in needed.items() if not wanted}
