"""Substitutes for a part, across series and makers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from ..catalog_db.queries import Library, library
from ..catalog_db.records import Size
from ..catalog_db.terms import PLAIN, Verdict
from .check import CheckRequest, CheckResult, check
from .compare import compared_rows
from .drives.duty import Duty
from .drives.understanding import find_series
from .parts.compile_sheet import datasheet
from .parts.lookup import PART, Part, find_orderable_part, find_part
from .parts.orders.writing import write_order
from .sizing import likeness
from .sizing.likeness import Findings
from .sizing.series_checks import suitability
from .values.inputs import InputError
from .values.wording import exact, listed

_SHOWN = (
    *likeness.RATINGS, "min_bore_mm", "max_bore_mm", "length_mm", "outer_diameter_mm",
    "parallel_mm", "angular_deg", "axial_mm", "zero_backlash", "stainless", "temp_max_c",
    "mass_kg", "price_jpy",
)  # fmt: skip
# What can be honoured with no torque to run the procedure with.
_WITHOUT_TORQUE = (
    "driver_shaft_mm", "driven_shaft_mm", "series", "stainless", "zero_backlash", "driver",
    "driver_bore_style", "driven_bore_style",
)  # fmt: skip


class ReplaceRequest(Duty):
    part: Annotated[str, PART]


@dataclass(slots=True)
class Difference:
    key: str
    label: str
    original: str | None  # None is not published
    substitute: str | None


@dataclass(slots=True)
class Substitute:
    model: str
    ref: str
    series: str
    title: str
    verdict: Verdict
    order_code: str | None
    drop_in: bool  # every printed dimension is the same, and it takes the same bores
    notes: list[str]
    differences: list[Difference]
    nominal_torque_nm: float | None
    max_speed_rpm: float | None
    mass_kg: float | None


@dataclass(slots=True)
class Replacement:
    model: str
    basis: str  # what a substitute had to meet
    spare: str | None
    substitutes: list[Substitute]
    next_size_up: Substitute | None  # listed whatever its verdict
    current: CheckResult | None  # the part itself against the duty, if one was given
    notes: list[str]


@dataclass(frozen=True, slots=True)
class _Job:
    catalogs: Library
    original: Part
    values: dict[str, Any]  # the user's inputs over what the part implies
    duty: Duty
    has_torque: bool


def replace(request: ReplaceRequest) -> Replacement:
    catalogs = library()
    part = find_orderable_part(request.part, catalogs)
    given = {name: value for name, value in request.given().items() if name != "part"}
    values = _inherited(part, given) | given
    current = None
    if request.power_kw or request.torque_nm:
        current = check(CheckRequest.parse(given | {"part": request.part}))
        duty = check(CheckRequest.parse(values | {"part": part.size.ref})).duty
        basis = "Each passes the duty by its maker's procedure"
    elif unused := [name for name in given if name not in _WITHOUT_TORQUE]:
        labels = listed(Duty.inputs()[name].label.lower() for name in unused)
        message = f"To take the {labels} into account, give the power or the torque too"
        raise InputError(message, "power_kw", "torque_nm")
    else:
        duty = Duty.parse(values)
        basis = f"Each matches or beats the torque and speed ratings of {part.size.model}"
    job = _Job(catalogs, part, values, duty.model_copy(update={"series": ()}), current is not None)
    if likeness.all_shafts_known(part, duty):
        basis += f", and takes {listed(f'{exact(mm)} mm' for mm in duty.shafts_mm())}."
    else:
        basis += f", and takes the largest bore of {part.size.model}, as your shafts are not known."

    substitutes = list(_first_of_each_series(job, request.series))
    substitutes.sort(key=lambda s: (s.verdict != "pass", not s.drop_in, s.mass_kg or math.inf))
    larger = next(
        (s for s in catalogs.sizes(part.series.id) if s.position > part.size.position), None
    )
    next_up = _written_up(job, larger, _judged(job, larger, next_size_up=True)) if larger else None
    notes = (
        [] if current else ["With no duty, it is not known whether the original was big enough."]
    )
    if part.size.spare:
        notes.append(f"If only the element is worn, order {part.size.spare}.")
    return Replacement(part.size.ref, basis, part.size.spare, substitutes, next_up, current, notes)


def _inherited(part: Part, given: dict[str, Any]) -> dict[str, Any]:
    """The mounting and shafts that the part itself implies."""
    values: dict[str, Any] = {"flange": part.series.mount == "flange", "brake": part.series.brake}
    if part.order is None:
        return values
    if part.order.brake:
        values["brake_diameter_mm"] = part.order.brake.diameter_mm
    # Where the code does not say which side is which, a motor-style bore is the driver's.
    bores = sorted(part.order.bores, key=lambda b: b.style not in part.series.motor_bore_styles)
    sides = ["driver", "driven"]
    if "frame" in given and "driver_shaft_mm" not in given:
        sides, bores = sides[1:], bores[1:]
    for side in [side for side in sides if f"{side}_shaft_mm" in given]:
        shaft_mm = given[f"{side}_shaft_mm"]
        taken = min(bores, key=lambda b: (b.side != side, abs(b.bore_mm - shaft_mm)), default=None)
        bores = [bore for bore in bores if bore is not taken]
        sides.remove(side)
        if taken and taken.bore_mm == shaft_mm:
            sides, bores = [side, *sides], [taken, *bores]
    for side, bore in zip(sides, bores, strict=False):
        values[f"{side}_shaft_mm"] = bore.bore_mm
        # The keys in the shafts stay, so the keyways must: 22 and 22H are not alike.
        if (style := bore.style or PLAIN) in part.series.bore_styles:
            values[f"{side}_bore_style"] = style
    return values


def _first_of_each_series(job: _Job, names: tuple[str, ...]) -> Iterator[Substitute]:
    """From each series of the same mounting, its first size that is sure to do, else that may."""
    catalogs = job.catalogs
    for series in find_series(names, catalogs) or catalogs.series.values():
        if any(each.status == "fail" for each in suitability(series, job.duty)):
            continue
        possible: list[tuple[Size, Findings]] = []
        for size in catalogs.sizes(series.id):
            if size.ref != job.original.size.ref and not (found := _judged(job, size)).short:
                possible.append((size, found))
                if not found.doubts:
                    break
        if possible:
            yield _written_up(job, *min(possible, key=lambda each: bool(each[1].doubts)))


def _judged(job: _Job, size: Size, next_size_up: bool = False) -> Findings:
    other = Part(size, job.catalogs.series[size.series])
    found = Findings()
    likeness.judge_bores(found, job.original, other, job.duty, job.catalogs, job.has_torque)
    likeness.judge_traits(found, job.original, other)
    if not job.has_torque:
        likeness.judge_ratings(found, job.original.size, size, next_size_up)
    elif next_size_up or not found.short:
        for each in check(CheckRequest.parse(job.values | {"part": size.ref})).checks:
            if each.status in ("fail", "consult"):
                (found.short if each.status == "fail" else found.doubts).append(each.words())
    return found


def _written_up(job: _Job, size: Size, found: Findings) -> Substitute:
    catalogs, series = job.catalogs, job.catalogs.series[size.series]
    verdict: Verdict = "fail" if found.short else "consult" if found.doubts else "pass"
    notes, code = [*found.short, *found.doubts, *found.remarks], None
    if verdict != "fail" and likeness.all_shafts_known(job.original, job.duty):
        written = write_order(catalogs, series, size, job.duty)
        code, notes = written.code, notes + [note.rstrip(".") for note in written.notes]
    other = find_part(size.qualified(code), catalogs)
    old, new = datasheet(job.original, catalogs), datasheet(other, catalogs)
    differences = [
        Difference(row.key, row.label, *row.texts)
        for row in compared_rows([old, new])
        if row.differs and row.key in _SHOWN and not (code and "bore" in row.key)
    ]
    drop_in = verdict != "fail" and likeness.is_drop_in(old, new, job.duty)
    return Substitute(
        size.model, size.ref, size.series, series.title, verdict, code, drop_in, notes, differences,
        size.nominal_torque_nm, size.max_speed_rpm, new.mass_kg,
    )  # fmt: skip
