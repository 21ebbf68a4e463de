"""Find the unstated inputs of which a believable value changes the recommended size.

Each answer comes from selecting again with that value, so it is true for any catalog.
"""

from collections.abc import Iterator, Sequence
from typing import Any, get_args

from ...catalog_db.records import Size
from ...catalog_db.terms import Load
from ..drives.build_drive import understand
from ..drives.drive import Drive
from ..drives.inputs_and_aliases import Duty
from ..drives.shafts import shaft_for_stress_mm
from ..values.input_types import InputError
from .results import Span, WhatIf
from .top_candidates import recommended_size
from .valid_range import RangeFinder, keeps, known_inputs, range_searches

MOST_WHAT_IFS = 4
_OFTEN_UNPUBLISHED = (
    "temp_c",
    "reversing",
    "outdoor",
    "max_speed_rpm",
    "parallel_mm",
    "angular_deg",
)
# In the typical motors' catalog, a direct start peaks at up to 4.2 times the rated torque.
_PEAK_TIMES_RUNNING = (1.5, 2, 2.5, 3, 3.5, 4.2)
# A machine's shaft is seldom more than this many times its motor's.
_THICKER_SHAFT = 1.3
# A lightly loaded shaft, such as a small motor's, runs at about this shear stress.
_LOW_SHAFT_STRESS_N_PER_MM2 = 4
_METRIC_SHAFTS_MM = (
    4, 5, 6, 8, 9, 10, 11, 12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48,
    *range(50, 100, 5), *range(100, 601, 10),
)  # fmt: skip
_INCH_SHAFTS_MM = tuple(round(eighths * 3.175, 3) for eighths in range(2, 161))


def _believable_values(drive: Drive) -> Iterator[tuple[str, Any, Sequence[Any]]]:
    """Yield each input, likeliest first, with its assumed value and harder ones in order."""
    duty, loads = drive.expected, get_args(Load)
    if duty.driver == "servo" and drive.stated.peak_torque_nm:  # it may come with every move
        yield "frequent_peak", False, (True,)
    yield "load", duty.load, loads[loads.index(duty.load) + 1 :]
    for name in ("driver_shaft_mm", "driven_shaft_mm"):
        yield name, getattr(duty, name), _believable_shafts_mm(drive, name)
    if not drive.stepper:  # it cannot exceed its holding torque
        running_nm = drive.torque_nm / drive.reduction
        typical_nm = duty.peak_torque_nm and duty.peak_torque_nm / drive.reduction
        peaks_nm = [float(f"{times * running_nm:.3g}") for times in _PEAK_TIMES_RUNNING]
        yield "peak_torque_nm", typical_nm, [nm for nm in peaks_nm if nm > 1.01 * (typical_nm or 0)]
    yield "hours", duty.hours, [hours for hours in (16.0, 24.0) if hours > duty.hours]
    yield "starts", duty.starts, [n for n in (30.0, 60.0, 120.0, 240.0) if n > duty.starts]
    yield "temp_c", duty.temp_c, (40.0, 50.0, 60.0)
    yield "reversing", False, () if duty.reversing else (True,)
    yield "outdoor", False, (True,)
    if "min_temp_c" not in drive.given:
        yield "temp_c", duty.temp_c, (0.0, -10.0, -20.0)
    if rpm := drive.duty.max_speed_rpm or drive.duty.speed_rpm:
        yield "max_speed_rpm", rpm, [float(f"{rpm * times:.3g}") for times in (1.2, 1.5)]
    yield "parallel_mm", None, (0.1,)
    yield "angular_deg", None, (0.2,)


def _believable_shafts_mm(drive: Drive, name: str) -> list[float]:
    duty = drive.expected
    usual_mm = getattr(duty, name) or max(duty.shafts_mm(), default=0)
    if not usual_mm:
        usual_mm = (
            shaft_for_stress_mm(drive.torque_nm, _LOW_SHAFT_STRESS_N_PER_MM2) / _THICKER_SHAFT
        )
    sizes_mm = _INCH_SHAFTS_MM if drive.buys_inch else _METRIC_SHAFTS_MM
    least_mm = usual_mm if duty.shafts_mm() else usual_mm / 2
    return [float(mm) for mm in sizes_mm if least_mm < mm <= usual_mm * _THICKER_SHAFT]


def find_what_ifs(finder: RangeFinder, holds: dict[str, Any], one_series: bool) -> list[WhatIf]:
    """`holds` has the valid ranges that are already known. `one_series` is for `check`."""
    trial = finder.trial
    skipped, searches = known_inputs(trial.drive), dict(range_searches(finder))
    given = trial.drive.given | ({"series": (trial.series.id,)} if one_series else {})
    found: list[WhatIf] = []
    instead = _size_instead(finder, given) if one_series else None
    for name, assumed, values in _believable_values(trial.drive):
        if name in skipped or not values or (name not in searches and values[0] is not True):
            continue
        if name not in holds and finder.allows(name, values[-1]):
            continue
        span = holds.get(name) if name in holds or name not in searches else searches[name](name)
        is_typical = name in trial.drive.typical
        if instead and is_typical and assumed and not isinstance(assumed, bool):
            values = [assumed, *values]  # the typical figure may itself be beyond the limit
        limit, beyond = _first_beyond(span or False, values)
        if beyond is None:
            continue
        try:
            drive = understand(Duty.parse(given | {name: beyond}), trial.catalogs)
        except InputError:
            continue
        best = recommended_size(trial.catalogs, drive)
        if instead and best and best.ref == instead.ref and not is_typical:
            continue  # that size is needed whatever this input is
        if best is None or not _is_no_larger(best, finder.size):
            found.append(_what_if(finder, name, (assumed, limit, beyond), best))
            skipped.add(name)
        if len(found) == MOST_WHAT_IFS:
            break
    return found


def _what_if(
    finder: RangeFinder, name: str, values: tuple[Any, Any, Any], best: Size | None
) -> WhatIf:
    """`values` are the assumed one, the limit and the one beyond it, at which `best` leads."""
    model, ref = (best.model, best.ref) if best else (None, None)
    other_series = not best or best.series != finder.trial.series.id
    consult = other_series and _is_for_the_maker(finder, name, values[-1])
    return WhatIf(Duty.inputs()[name].flag, *values, model, ref, consult)


def _size_instead(finder: RangeFinder, given: dict[str, Any]) -> Size | None:
    """Return the larger size of its series, if the checked part may be too small."""
    if finder.verdict == "pass":
        return None
    catalogs = finder.trial.catalogs
    best = recommended_size(catalogs, understand(Duty.parse(given), catalogs))
    return None if best is None or _is_no_larger(best, finder.size) else best


def _is_for_the_maker(finder: RangeFinder, name: str, value: Any) -> bool:
    """Whether this value breaks no limit of the size, but only goes beyond what is published."""
    return name in _OFTEN_UNPUBLISHED and keeps(
        finder.trial, finder.listed, "consult", **{name: value}
    )


def _is_no_larger(other: Size, size: Size) -> bool:
    """Whether the doubt is about the whole series, so that no other size of it would help."""
    weaker = (other.nominal_torque_nm or 0) < (size.nominal_torque_nm or 0)
    return other.series == size.series and (other.model == size.model or weaker)


def _first_beyond(span: Span | bool, values: Sequence[Any]) -> tuple[Any, Any]:
    """Return the limit that the first value outside the range breaks, and that value."""
    if isinstance(span, bool):
        return False, True if values[0] is True and not span else None
    if isinstance(span.max, str):
        loads = get_args(Load)
        return span.max, loads[loads.index(span.max) + 1]
    falling = len(values) > 1 and values[0] > values[1]
    limit = span.min if falling else span.max
    # A limit of 0 is a figure that the maker does not publish, which is no prohibition.
    if limit is None or (limit == 0 and not falling):
        return None, None
    return limit, next((v for v in values if (v < limit if falling else v > limit)), None)
