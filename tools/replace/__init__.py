"""Substitutes for a part, across series and makers."""

import math
import re
from collections.abc import Iterator
from typing import Annotated, Any

from ...catalog_db.queries import Library, library
from ...catalog_db.records import Series, Size
from ..check import CheckRequest, CheckResult, check
from ..drives.filters import is_element
from ..drives.inputs_and_aliases import Duty
from ..parts.as_ordered import as_ordered
from ..parts.kind_properties import is_same_kind, kind_of
from ..parts.lookup import ForeignPartError, Part, find_orderable_part, find_part
from ..parts.model_names import shown_name
from ..parts.other_makers import Foreign, similar_sizes
from ..select import shortlist
from ..sizing import preferred_kinds
from ..sizing.ranking import job_of
from ..sizing.results import STATUS_ORDER, Understood
from ..sizing.series_checks import suited_series
from ..sizing.valid_range_text import add_holds
from ..values.input_types import Input, InputError
from ..values.sentences import amount, diameter, fmt, listed, sentence
from .similarity import Findings
from .substitutes import (
    MISALIGNMENT_CHECKS,
    Job,
    add_checks,
    build_substitute,
    compare_with_original,
    drive_for,
    implied_inputs,
)
from .substitutes import Difference as Difference
from .substitutes import Replacement as Replacement
from .substitutes import Substitute as Substitute

# The inputs that can be checked without a torque.
_WITHOUT_TORQUE = (
    "driver_shaft_mm", "driven_shaft_mm", "series", "maker", "kind", "element", "stainless",
    "zero_backlash", "driver", "driver_bore_style", "driven_bore_style", "shaft_gap_mm",
    "parallel_mm", "angular_deg", "axial_mm", "max_diameter_mm", "max_length_mm", "speed_rpm",
    "lifting", "sleeve_bearings", "explosive", "vertical",
)  # fmt: skip
# How many sizes past the first one that is consult we look for a pass.
_MOST_STEPS_UP = 2
# A substitute that is this much wider than the original may not fit in its guard.
_MUCH_WIDER = 1.25
_BY_DUTY = "Each is checked against the duty by its maker's method"
Rank = tuple[float, ...]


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
    result = _for_other_maker(job, job.foreign) if job.foreign else _for_catalog_part(job, request)
    if job.has_torque or not job.foreign:
        too_small = bool(result.current and _is_too_small(result.current))
        found = _best_of_each_series(job, result.substitutes)
        ranked = sorted(found, key=lambda pair: _rank(pair[0], pair[1], job, too_small))
        result.substitutes += [each for each, _ in ranked]
        if any(each.verdict == "consult" for each in result.substitutes):
            result.notes += _missing_inputs_note(job)
    best = _recommended(result, job)
    result.recommended = best.ref if best else None
    result.answer = _answer(result, best, job)
    _hide_same_kinds(result.substitutes, best)
    drive = job.drive
    if job.has_torque:
        result.assumptions, result.torque_nm = drive.assumptions, drive.torque_nm
        result.origins, result.typical = drive.origins, drive.typical
    elif drive.origins.get("maker") == "assumed":
        result.assumptions = [f"Only the makers that you buy from: {listed(drive.duty.maker)}."]
    if job.has_torque and best:
        held, size = Understood(), job.size(best.ref)
        add_holds(held, job.trial(size), size, job.candidate(size).verdict)
        result.holds, result.holds_summary = held.holds, held.holds_summary
        result.holds_in_full = held.holds_in_full
    return result


def _takes_misalignment(each: Substitute, job: Job) -> bool:
    """Whether it is confirmed to take all the misalignment that is stated."""
    checks = job.candidate(job.size(each.ref)).checks
    return not any(c.name in MISALIGNMENT_CHECKS and STATUS_ORDER[c.status] for c in checks)


def _is_too_small(current: CheckResult) -> bool:
    return current.verdict == "fail" or any(c.too_small_if_typical() for c in current.checks)


def _recommended(result: Replacement, job: Job) -> Substitute | None:
    """Return the first that takes the stated misalignment."""
    offered = result.substitutes
    if job.foreign:  # its similar sizes are listed first, whatever their rank
        offered = sorted(offered, key=lambda each: each.verdict != "pass")
    elif result.current and result.current.verdict == "pass":
        offered = [each for each in offered if each.series != result.current.series]
    return next((each for each in offered if _takes_misalignment(each, job)), None)


def _answer(result: Replacement, best: Substitute | None, job: Job) -> str:
    model = shown_name(result.model)
    if result.current and result.current.verdict == "pass":
        text = f"Replace {model} with the same size, as it passes."
        return fmt("{} The best substitute is {}", text, _name_and_doubt(best)) if best else text
    up = result.next_size_up
    up = up if up and up.verdict != "fail" and _takes_misalignment(up, job) else None
    if best is None:
        return _no_substitute(result, up, job)
    if best.verdict == "pass":
        return fmt("Replace {} with {}", model, _name_and_doubt(best))
    text = fmt("The best substitute for {} is {}", model, _name_and_doubt(best))
    asked = {series.id for series in suited_series(job.catalogs, job.duty)}
    if up and up.series in asked and _construction(up, job) != _construction(best, job):
        name = shown_name(up.ref)
        return fmt("{} To keep the same kind, consider the next size up, {}.", text, name)
    return text


def _no_substitute(result: Replacement, usable_next: Substitute | None, job: Job) -> str:
    model, up = shown_name(result.model), result.next_size_up
    if result.substitutes:
        return f"No substitute for {model} is confirmed to take that misalignment."
    if job.foreign and not (job.has_torque or result.like_sizes):
        return f"To replace {model}, give the power and speed, or the torque."
    if up and not _takes_misalignment(up, job):
        return (
            f"No size here can replace {model} with that misalignment. Check the figures and their"
            " units, or align the shafts closer."
        )
    text = f"No size here can replace {model}."
    if usable_next:
        name = shown_name(usable_next.ref)
        text = f"No other size matches {model}, but the next size up, {name}, may suit."
    if job.has_torque or job.foreign:
        return text
    return f"{text} With the real duty or speed, a smaller rating may be enough."


def _name_and_doubt(best: Substitute) -> str:
    """Return the end of a sentence: its name, and the first thing to confirm."""
    name = f"{best.maker} {best.order_code or best.model}"
    if best.verdict == "pass":
        return f"{name}."
    return fmt("{}, but it needs confirmation. {}", name, sentence(best.notes[0]))


def _construction(each: Substitute, job: Job) -> tuple[str, bool]:
    series = job.catalogs.series[each.series]
    return preferred_kinds.kind_of(series), series.stainless


def _given(request: ReplaceRequest) -> dict[str, Any]:
    return {name: value for name, value in request.given().items() if name != "part"}


def _job(request: ReplaceRequest, catalogs: Library) -> Job:
    """Find the original, and build its drive from the inputs and what the part implies."""
    values = _given(request)
    has_torque = bool(request.power_kw or request.torque_nm)
    foreign, element, styles = None, None, dict[str, str]()
    original: Part | None
    try:
        original = find_orderable_part(request.part, catalogs)
    except ForeignPartError as error:
        foreign, similar = error.foreign, error.foreign.like
        original = find_part(similar[0].ref, catalogs) if similar else None
    else:
        similar = similar_sizes(original.size, catalogs)
        # An element that the original can have describes it, and rules no other series out.
        named = (
            e for e in catalogs.elements(original.size) if is_element(request.element or "", e)
        )
        if element := next((each.element for each in named), None):
            del values["element"]
        element = element or (original.order.element if original.order else None)
        values, styles = _with_implied_inputs(original, values)
    if not has_torque:
        _refuse_unchecked_inputs(request)
    original = original and as_ordered(original, catalogs, element)
    drive = drive_for(values, catalogs)
    return Job(
        catalogs, original, foreign, values, drive, has_torque, bool(element), similar, styles
    )


def _with_implied_inputs(
    part: Part, given: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, str]]:
    """Add what the part implies. Its keyway styles are returned apart: only a taper is required."""
    implied = implied_inputs(part, given)
    styles = {
        name: style
        for name, style in implied.items()
        if name.endswith("_bore_style")
        and name not in given
        and style not in part.series.tapered_bore_styles
    }
    return {name: value for name, value in implied.items() if name not in styles} | given, styles


def _refuse_unchecked_inputs(request: ReplaceRequest) -> None:
    if unused := [name for name in _given(request) if name not in _WITHOUT_TORQUE]:
        labels = listed(Duty.inputs()[name].label.lower() for name in unused)
        message = f"To take the {labels} into account, give the power or the torque too"
        raise InputError(message, "power_kw", "torque_nm")


def _takes_shafts(job: Job) -> str:
    """Return the end of the sentence that says what a substitute had to meet."""
    if job.all_shafts_known():
        return fmt(", and takes {}.", listed(map(diameter, job.duty.shafts_mm())))
    if job.original is None:
        return "."
    return (
        f", and takes the largest bore of {job.original.size.model}, as your shafts are not known."
    )


def _for_catalog_part(job: Job, request: ReplaceRequest) -> Replacement:
    assert job.original
    size, current = job.original.size, None
    if job.has_torque:
        duty = {k: v for k, v in _given(request).items() if k != "element" or job.element_known}
        duty.pop("kind", None)  # that is the kind to change to
        current = check(CheckRequest.parse(duty | {"part": request.part}))
        basis, notes = _BY_DUTY, []
    else:
        by_speed = size.max_speed_rpm and "speed_rpm" not in job.values
        ratings = "torque and speed ratings" if by_speed else "torque ratings"
        basis = f"Each matches or beats the {ratings} of {size.model}"
        basis += f" with the {size.element} element" if size.element else ""
        notes = ["Give the duty to check that the original was large enough."]
    if size.spare:
        notes.append(f"If only the element is worn, order {size.spare}.")
    notes += _harder_elements(size, job)
    next_up = _next_size_up(size, job)
    return Replacement(
        size.ref, basis + _takes_shafts(job), size.spare, [], next_up, current, notes
    )


def _for_other_maker(job: Job, foreign: Foreign) -> Replacement:
    like = [_judge_size(job, job.size(s.ref)) for s in foreign.like]
    like.sort(key=lambda each: STATUS_ORDER[each.verdict])
    basis = (
        _BY_DUTY + _takes_shafts(job)
        if job.has_torque
        else "Nothing is checked without the duty. Give the shafts, and the power and speed or the"
        " torque."
    )
    usable = [each for each in like if each.verdict != "fail"]
    if job.values.keys() & {"maker", "kind", "series"}:  # it is still named, but not offered
        asked = {series.id for series in suited_series(job.catalogs, job.duty)}
        usable = [each for each in usable if each.series in asked]
    result = Replacement(
        foreign.name, basis, None, usable, None, None, [foreign.words], foreign, like
    )
    if job.original:
        result.notes += _harder_elements(job.original.size, job)
        result.next_size_up = _next_size_up(job.original.size, job)
    return result


def _next_size_up(size: Size, job: Job) -> Substitute | None:
    """Return the next size that carries more, of the same type and with the same element."""
    catalogs = job.catalogs

    def torque_nm(each: Size) -> float:
        rated = (e for e in catalogs.elements(each) if e.element == size.element)
        return next(rated, each).nominal_torque_nm or 0

    stronger = [
        each
        for each in catalogs.sizes(size.series)
        if each.position > size.position and torque_nm(each) > (size.nominal_torque_nm or 0)
    ]
    # RF70B is followed by RF80B, not by RF80A.
    same_type = [each for each in stronger if _letters(each.model) == _letters(size.model)]
    if not (larger := next(iter(same_type or stronger), None)):
        return None
    if size.element != larger.element and size.element in [
        e.element for e in catalogs.elements(larger)
    ]:
        job = job.with_element(size.element or "")
    return _judge_size(job, larger, next_size_up=True)


def _letters(model: str) -> str:
    return re.sub(r"[\d.]", "", model)


def _harder_elements(size: Size, job: Job) -> list[str]:
    harder = [
        fmt("{} with {}", amount(nm, "N·m"), each.element)
        for each in job.catalogs.elements(size)
        if (nm := each.nominal_torque_nm) and nm > (size.nominal_torque_nm or math.inf)
    ]
    if not harder:
        return []
    maker = job.catalogs.catalogs[size.catalog].maker
    text = "A harder element carries more and damps less: {} rates {} at {}."
    return [fmt(text, maker, size.model, listed(harder))]


def _judge_size(job: Job, size: Size, next_size_up: bool = False) -> Substitute:
    found = compare_with_original(job, size, next_size_up)
    return build_substitute(job, size, add_checks(found, job, size))


def _sizes_to_try(job: Job) -> Iterator[list[Size]]:
    """Yield the sizes of each suitable series. With a duty, they start where `select` does."""
    catalogs = job.catalogs
    if job.has_torque:
        for offered in shortlist(Duty.parse(job.values)).candidates:
            sizes = catalogs.sizes(offered.series)
            yield sizes[[size.ref for size in sizes].index(offered.ref) :]
        return
    for series in suited_series(catalogs, job.duty):
        yield catalogs.sizes(series.id)


def _best_of_each_series(
    job: Job, similar: list[Substitute]
) -> Iterator[tuple[Substitute, Findings]]:
    """Yield each series' similar size, its first without a doubt, or its first that may do."""
    own = job.original.size.ref if job.original else None
    listed_refs = {each.ref for each in similar}
    for sizes in _sizes_to_try(job):
        if any(size.ref in listed_refs for size in sizes):  # the similar size is large enough
            continue
        possible: list[tuple[Size, Findings]] = []
        for size in (each for each in sizes if each.ref != own):
            if possible and _is_much_wider(size, job):
                break
            found = compare_with_original(job, size)
            if found.faults or add_checks(found, job, size).faults:
                continue
            possible.append((size, found))
            if not found.doubts or len(possible) > _MOST_STEPS_UP:
                break
        if possible:
            size, found = min(
                possible,
                key=lambda each: (
                    each[1].lost_traits,
                    not job.is_similar(each[0]),
                    bool(each[1].doubts),
                ),
            )
            yield build_substitute(job, size, found), found


def _rank(each: Substitute, found: Findings, job: Job, too_small: bool) -> Rank:
    """Rank first by what the original was for, and only then by how close the substitute is.

    Its own series is no substitute, and leads only if the original is `too_small` for the duty.
    """
    series = job.catalogs.series[each.series]
    old = job.original.series if job.original else None
    kind = kind_of(old) if old else job.foreign and job.foreign.kind
    # An application that needs a review also rules on the kind: an engine needs a soft one.
    unsuitable = (
        bool(found.reviews) and preferred_kinds.preference(series, job_of(job.drive)) is None
    )
    return (
        not _takes_misalignment(each, job),
        unsuitable and preferred_kinds.kind_of(series) in job_of(job.drive).never,
        found.lost_traits,
        unsuitable,
        any(check.too_small_if_typical() for check in each.checks),
        old is not None and _is_other_sort(series, old),
        not each.like,
        _is_much_wider(job.size(each.ref), job),
        bool(found.doubts),
        not each.drop_in,
        bool(old and not job.foreign and old.id == series.id) != too_small,
        bool(old and "servo" in old.suits) != ("servo" in series.suits),
        not (each.like and each.like.said_by),
        not is_same_kind(each.kind, kind or ""),
        series.lubricated != bool(old and old.lubricated),
        series.zero_backlash != bool(old and old.zero_backlash),
        len(found.doubts),
        each.mass_kg or math.inf,
    )


def _is_much_wider(size: Size, job: Job) -> bool:
    """Whether it is far wider than the original. With a duty, the duty sets the size."""
    old_mm = job.original and not job.has_torque and job.original.size.outer_diameter_mm
    return (size.outer_diameter_mm or 0) > _MUCH_WIDER * (old_mm or math.inf)


def _is_other_sort(new: Series, old: Series) -> bool:
    """Whether it brings grease, or puts a precision coupling in place of an industrial one."""
    precision = preferred_kinds.is_industrial(old) and not preferred_kinds.is_industrial(new)
    return precision or (new.lubricated and not old.lubricated)


def _missing_inputs_note(job: Job) -> list[str]:
    names = ("parallel_mm", "angular_deg", "axial_mm", "temp_c")
    if not (unstated := [Duty.inputs()[n].label.lower() for n in names if n not in job.values]):
        return []
    with_duty = "" if job.has_torque else "the duty with "
    return [f"To have more of them checked, give {with_duty}the {listed(unstated)}."]


def _hide_same_kinds(substitutes: list[Substitute], recommended: Substitute | None) -> None:
    """Leave similar sizes, drop-ins and the best of each kind in view."""
    best: dict[str, Substitute] = {}
    for each in substitutes:
        first = best.setdefault(each.kind, each)
        if each is recommended or (first.verdict != "pass" and each.verdict == "pass"):
            best[each.kind] = each
        elif first is not each and not (each.like or each.drop_in):
            each.folded = f"{first.model} is of the same kind"
