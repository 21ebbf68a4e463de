"""Substitutes for a part, across series and makers."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from ...catalog_db.queries import Library, library
from ...catalog_db.records import Size
from ..check import CheckRequest, check
from ..drives.duty import Duty
from ..drives.understanding import find_series, understand
from ..parts.foreign import Foreign
from ..parts.kinds import kind_of
from ..parts.lookup import ForeignPartError, Part, find_orderable_part, find_part
from ..select import shortlist
from ..sizing.likeness import Findings
from ..sizing.series_checks import suitability
from ..values.inputs import Input, InputError
from ..values.sentences import diameter, say
from ..values.wording import listed
from .inherited import inherited
from .judging import FILTERS, Job, add_procedure, by_likeness, written_up
from .results import Difference as Difference
from .results import Replacement as Replacement
from .results import Substitute as Substitute

# What can be honoured with no torque to run the procedure with.
_WITHOUT_TORQUE = (
    "driver_shaft_mm", "driven_shaft_mm", *FILTERS, "stainless", "zero_backlash", "driver",
    "driver_bore_style", "driven_bore_style",
)  # fmt: skip
# How far past the first size that may do we look for one that is sure to.
_MOST_STEPS_UP = 2


class ReplaceRequest(Duty):
    part: Annotated[
        str,
        Input(
            "part",
            "Part",
            "A model, a full order code, or another maker's part such as Lovejoy L100.",
            positional=True,
        ),
    ]


def replace(request: ReplaceRequest) -> Replacement:
    job = _job(request, library())
    result = _for_foreign(job, job.foreign) if job.foreign else _for_own(job, request)
    if job.has_torque or not job.foreign:
        taken = {each.series for each in result.like_sizes if each.verdict != "fail"}
        result.substitutes += sorted(_best_of_each_series(job, taken), key=lambda s: _rank(s, job))
    best = min(result.substitutes, key=lambda each: each.verdict != "pass", default=None)
    result.recommended = best.ref if best else None
    _fold(result.substitutes)
    if job.has_torque:
        drive = understand(Duty.parse(job.values), job.catalogs)
        result.torque_nm, result.assumptions = drive.torque_nm, drive.assumptions
        result.origins, result.typical = drive.origins, drive.typical
    if job.has_torque and best:
        held = job.check(best.ref, holds=True)
        result.holds, result.holds_summary = held.holds, held.holds_summary
        result.holds_in_full = held.holds_in_full
    return result


def _given(request: ReplaceRequest) -> dict[str, Any]:
    return {name: value for name, value in request.given().items() if name != "part"}


def _job(request: ReplaceRequest, catalogs: Library) -> Job:
    values, foreign = _given(request), None
    has_torque = bool(request.power_kw or request.torque_nm)
    original: Part | None
    try:
        original = find_orderable_part(request.part, catalogs)
    except ForeignPartError as error:
        foreign = error.foreign
        original = find_part(foreign.like[0].ref, catalogs) if foreign.like else None
    if not has_torque and (unused := [name for name in values if name not in _WITHOUT_TORQUE]):
        labels = listed(Duty.inputs()[name].label.lower() for name in unused)
        message = f"To take the {labels} into account, give the power or the torque too"
        raise InputError(message, "power_kw", "torque_nm")
    if original and not foreign:
        values = inherited(original, values) | values
    duty = Duty.parse(values)
    duty = understand(duty, catalogs).duty if has_torque else duty
    return Job(catalogs, original, foreign, values, duty.changed(series=()), has_torque)


def _takes_shafts(job: Job) -> str:
    if job.all_shafts_known():
        return say(", and takes {}.", listed(map(diameter, job.duty.shafts_mm())))
    if job.original is None:
        return "."
    return (
        f", and takes the largest bore of {job.original.size.model}, as your shafts are not known."
    )


def _for_own(job: Job, request: ReplaceRequest) -> Replacement:
    assert job.original
    size, current = job.original.size, None
    if job.has_torque:
        duty = {k: v for k, v in _given(request).items() if k not in (*FILTERS, "element")}
        current = check(CheckRequest.parse(duty | {"part": request.part}))
        basis, notes = "Each is checked against the duty by its own procedure", []
    else:
        basis = f"Each matches or beats the torque and speed ratings of {size.model}"
        notes = ["With no duty, it is not known whether the original was big enough."]
    if size.spare:
        notes.append(f"If only the element is worn, order {size.spare}.")
    larger = next((s for s in job.catalogs.sizes(size.series) if s.position > size.position), None)
    next_up = _whatever_its_verdict(job, larger, next_size_up=True) if larger else None
    return Replacement(
        size.ref, basis + _takes_shafts(job), size.spare, [], next_up, current, notes
    )


def _for_foreign(job: Job, foreign: Foreign) -> Replacement:
    like = [_whatever_its_verdict(job, find_part(s.ref, job.catalogs).size) for s in foreign.like]
    like.sort(key=lambda each: ("pass", "consult", "fail").index(each.verdict))
    basis = (
        "Each is checked against the duty by its own procedure" + _takes_shafts(job)
        if job.has_torque
        else "With no duty, nothing is checked and no other kind can be offered: give the power"
        " and speed, or the torque, and the shafts."
    )
    usable = [each for each in like if each.verdict != "fail"]
    return Replacement(
        foreign.name, basis, None, usable, None, None, [foreign.words], foreign, like
    )


def _whatever_its_verdict(job: Job, size: Size, next_size_up: bool = False) -> Substitute:
    return written_up(job, size, add_procedure(by_likeness(job, size, next_size_up), job, size))


def _sizes_to_try(job: Job) -> Iterator[list[Size]]:
    """For each series that suits. With a duty, they start at the size that `select` gives."""
    catalogs = job.catalogs
    if job.has_torque:
        for offered in shortlist(Duty.parse(job.values)).candidates:
            sizes = catalogs.sizes(offered.series)
            yield sizes[[size.ref for size in sizes].index(offered.ref) :]
        return
    for series in find_series(job.values.get("series", ()), catalogs) or catalogs.series.values():
        if not any(each.status == "fail" for each in suitability(series, job.duty)):
            yield catalogs.sizes(series.id)


def _best_of_each_series(job: Job, but_not: set[str]) -> Iterator[Substitute]:
    """From each series its first size that is sure to do, else its first that may."""
    own = job.original.size.ref if job.original else None
    for sizes in _sizes_to_try(job):
        possible: list[tuple[Size, Findings]] = []
        for size in sizes:
            if size.ref == own or size.series in but_not:
                continue
            found = by_likeness(job, size)
            if found.short or add_procedure(found, job, size).short:
                continue
            possible.append((size, found))
            if not found.doubts or len(possible) > _MOST_STEPS_UP:
                break
        if possible:
            yield written_up(job, *min(possible, key=lambda each: bool(each[1].doubts)))


def _rank(each: Substitute, job: Job) -> tuple[bool, bool, bool, bool, float]:
    kind = kind_of(job.original.series) if job.original else job.foreign and job.foreign.kind
    return (
        each.verdict != "pass",
        any(check.too_small_if_typical() for check in each.checks),
        not each.drop_in,
        each.kind != kind,
        each.mass_kg or math.inf,
    )


def _fold(substitutes: list[Substitute]) -> None:
    """Like sizes, drop-ins and the best of each kind lead."""
    best: dict[str, Substitute] = {}
    for each in substitutes:
        first = best.setdefault(each.kind, each)
        if first.verdict != "pass" and each.verdict == "pass":  # after a like size in doubt
            best[each.kind] = each
        elif first is not each and not (each.like or each.drop_in):
            each.folded = f"{first.model} is of the same kind"
