"""The steps of the makers' procedure, and the inputs that each asks for the series in play."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...catalog_db.queries import Library
from ...catalog_db.records import Series
from ..drives.duty import Duty
from ..sizing.factors import factor_tables


@dataclass(frozen=True, slots=True)
class Step:
    key: str
    title: str
    question: str
    main: tuple[str, ...] = ()  # the inputs that most drives need
    more: tuple[str, ...] = ()
    rule: str = ""
    checks: tuple[str, ...] = ()  # the checks that its answers bear on

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.main + self.more


STEPS = (
    Step(
        "drive", "Drive", "What kind of drive is it?",
        ("driver", "series"), ("brake", "zero_backlash", "stainless", "outdoor", "flange"),
    ),
    Step(
        "torque", "Torque", "What does it transmit?",
        ("power_kw", "speed_rpm", "torque_nm"), ("poles", "hz", "max_speed_rpm", "ratio", "side"),
    ),
    Step(
        "factors", "Factors", "How hard is the service?",
        ("load", "hours", "starts", "temp_c"),
        ("machine", "reversing", "service_factor"),
        checks=("torque",),
    ),
    Step(
        "peak", "Peak", "What is the highest torque?",
        ("peak_torque_nm", "brake_torque_nm"), ("frequent_peak",),
        "Each peak must be within the coupling's rating for it.",
        ("peak_torque", "brake_torque"),
    ),
    Step(
        "bores", "Bores", "What must it fit?",
        ("driver_shaft_mm", "driven_shaft_mm"),
        ("frame", "brake_diameter_mm", "driver_bore_style", "driven_bore_style",
         "max_diameter_mm", "max_length_mm"),
        "Smallest bore ≤ shaft ≤ largest bore.",
        ("driver_bore", "driven_bore", "brake_diameter", "diameter", "length"),
    ),
    Step(
        "alignment", "Alignment", "Speed and misalignment",
        ("parallel_mm", "angular_deg", "axial_mm"),
        ("driver_inertia_kgm2", "driven_inertia_kgm2", "order"),
        "The speed and each misalignment must be within their limits.",
        ("speed", "parallel", "angular", "axial", "combined_misalignment", "temperature",
         "resonance"),
    ),
    Step("result", "Result", "Your answers"),
)  # fmt: skip


def steps_for(
    series: list[Series], duty: Duty, answered: Collection[str], catalogs: Library
) -> list[Step]:
    """An input that has an answer is always shown, since it bears on the result."""
    idle = _not_needed(series, bool(duty.series), catalogs)
    # Reversing lowers the rating of the series that such drives get, so Enter must not pass it by.
    likely = {"reversing"} if duty.driver == "servo" or duty.zero_backlash or duty.series else set()
    # Every series has a range of temperature, even one whose procedure has no factor for it.
    moved = {"temp_c"} & idle
    placed = {name for step in STEPS for name in step.inputs} - moved
    unplaced = tuple(name for name in Duty.inputs() if name not in placed)
    hidden = idle.difference(answered) | moved

    def kept(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if name not in hidden)

    steps = []
    for step in STEPS[:-1]:
        main = kept(step.main + tuple(name for name in step.more if name in likely))
        more = kept(tuple(name for name in step.more if name not in likely))
        if step is STEPS[-2]:
            more = unplaced + more
        steps.append(replace(step, main=main or more, more=more if main else ()))
    every = [name for step in steps for name in step.inputs]
    first = [name for step in steps for name in step.main]
    rest = tuple(name for name in every if name not in first)
    return [*steps, replace(STEPS[-1], main=tuple(first), more=rest)]


def _not_needed(series: list[Series], named: bool, catalogs: Library) -> set[str]:
    in_tables = {
        name
        for catalog in {each.catalog for each in series}
        for table in factor_tables(catalogs, catalogs.catalogs[catalog])
        for name in table.inputs
    }
    braked = any(each.brake for each in series)
    styled = any(len(each.bore_styles) > 1 for each in series)
    stiff = any(size.stiffness_nm_per_rad for each in series for size in catalogs.sizes(each.id))
    needed = {
        **dict.fromkeys(("brake", "zero_backlash", "stainless", "flange"), not named),
        **{name: name in in_tables for name in ("load", "hours", "starts", "temp_c")},
        "machine": "load" in in_tables,
        "outdoor": any(each.outdoor != "pass" or each.outdoor_note for each in series),
        "reversing": any(each.reversing_factor != 1 for each in series),
        "brake_torque_nm": braked,
        "brake_diameter_mm": braked,
        "driven_shaft_mm": any(each.mount == "shafts" for each in series),
        "driver_bore_style": styled,
        "driven_bore_style": styled and any(each.mount == "shafts" for each in series),
        **dict.fromkeys(("driver_inertia_kgm2", "driven_inertia_kgm2", "order"), stiff),
    }
    return {name for name, wanted in needed.items() if not wanted}
