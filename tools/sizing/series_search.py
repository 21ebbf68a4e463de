"""Find the size that a series offers, or its nearest miss.

A size's `place` is its position in its series, from 0, as in the columns of `SizeIndex`.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from ...catalog_db.records import Element, Size
from ...catalog_db.size_index import SizeIndex
from ...catalog_db.terms import Verdict
from ..drives.inputs_and_aliases import Duty
from ..values.sentences import fmt, joined, sentence
from .candidates import Rule, plan_for, write_up_checked
from .check_context import SizeCheck, Trial
from .elements_and_spacers import fitted
from .factors import makers_design
from .results import OURS, STATUS_ORDER, Candidate, Check, Miss, verdict_of
from .why_text import SMALLEST_OF_SERIES, why_this_size

# What another element can change.
ELEMENT_CHECKS = {"torque", "peak_torque", "maximum_torque", "temperature"}
# Wider than the rounding that a check forgives, so that no size is skipped that it would pass.
_SLACK = 1 - 1e-8


class NearestMiss(NamedTuple):
    distance: tuple[int, float]  # checks failed, then by how much
    miss: Miss


class FoundSize(NamedTuple):
    """The size that a series offers, before it is written up. The review is left out."""

    place: int
    size: Size  # with its element and spacer
    verdict: Verdict
    missed: int  # the typical figures that it is too small for
    open_points: int  # its checks that are consult, beside those of its series
    checks: dict[SizeCheck, Check]  # those of the rules that can rule a size out


def first_place(index: SizeIndex, torque_nm: float, shaft_mm: float) -> int:
    """Return the place before which no size carries this torque and takes this shaft."""
    return max(
        bisect_left(index.strongest_nm, torque_nm * _SLACK),
        bisect_left(index.widest_mm, shaft_mm * _SLACK),
    )


def widest_shaft_mm(duty: Duty) -> float:
    return max(duty.driver_shaft_mm or 0, duty.driven_shaft_mm or 0)


def _needs(trial: Trial) -> tuple[float, float]:
    """Return the least torque and speed that a size must have with its standard element."""
    if trial.element and "elements" in trial.series.options:
        gains = _element_gains(trial)
        return trial.design.torque_nm / (gains.get(trial.element) or max(gains.values())), 0
    return trial.design.torque_nm, trial.duty.speed_rpm or 0


def _element_gains(trial: Trial) -> dict[str, float]:
    """Return, by element, the most times that it carries the torque of a size's weakest one."""

    def find() -> dict[str, float]:
        rows = trial.catalogs.all(Element, series=trial.series.id)
        weakest_nm: dict[str | None, float] = {}
        gains: dict[str, float] = {}
        for row in sorted(rows, key=lambda row: row.nominal_torque_nm or math.inf):
            weakest_nm.setdefault(row.model, row.nominal_torque_nm or 1)
        for row in rows:
            gain = (row.nominal_torque_nm or math.inf) / weakest_nm[row.model]
            gains[row.element] = max(gain, gains.get(row.element, 1))
        return gains

    return trial.catalogs.keep(("element gains", trial.series.id), find)


def _possible_places(trial: Trial) -> Iterator[int]:
    """Yield the place of each size that the torque, the shafts and the speed do not rule out."""
    index, stated = trial.catalogs.size_index(trial.series.id), trial.stated
    (torque_nm, speed_rpm), wide_mm = _needs(trial), widest_shaft_mm(trial.duty)
    thin_mm = min(stated.driver_shaft_mm or math.inf, stated.driven_shaft_mm or math.inf)
    start = first_place(index, torque_nm, wide_mm)
    torque_nm, speed_rpm, wide_mm = torque_nm * _SLACK, speed_rpm * _SLACK, wide_mm * _SLACK
    for place in range(start, len(index.row_id)):
        if index.narrowest_mm[place] > thin_mm or index.fastest_rpm[place] < speed_rpm:
            return
        if (
            index.nominal_nm[place] >= torque_nm
            and index.max_bore_mm[place] >= wide_mm
            and index.least_bore_mm[place] <= thin_mm
            and index.max_speed_rpm[place] >= speed_rpm
        ):
            yield place


def _size_at(trial: Trial, place: int) -> Size:
    return fitted(trial, trial.catalogs.size_at(trial.series.id, place))


def search(trial: Trial, series_checks: list[Check]) -> FoundSize | None:
    """Find the first size that passes, or else the first consult that misses the least."""
    series_verdict = verdict_of(series_checks)
    if series_verdict == "fail":
        return None
    if series_verdict == "pass" and (found := _first_pass(trial, _possible_places(trial))):
        return found
    found = _best_consult(trial, _possible_places(trial))
    if trial.without_typical and (found is None or found.missed):
        found = _best_consult(trial, _possible_places(trial.without_typical))
    return found


def _first_pass(trial: Trial, places: Iterable[int]) -> FoundSize | None:
    rules = plan_for(trial).sizing
    for place in places:
        size, checks = _size_at(trial, place), {}
        for rule in rules:
            check = rule.run(trial, size) if rule.on_shaft else rule.check(trial, size)
            checks[rule.check] = check
            if STATUS_ORDER[check.status]:
                if rule is not rules[0]:  # it is the likeliest to rule the next size out too
                    rules = [rule, *(each for each in rules if each is not rule)]
                break
        else:
            return FoundSize(place, size, "pass", 0, 0, checks)
    return None


def _best_consult(trial: Trial, places: Iterable[int]) -> FoundSize | None:
    found, fewest_missed = None, math.inf
    for place in places:
        size, checks, points, missed = _size_at(trial, place), {}, 0, 0
        for rule in plan_for(trial).sizing:
            checks[rule.check] = check = rule.judge(trial, size)
            if check.status == "consult":
                points, missed = points + 1, missed + check.too_small_if_typical()
            if check.status == "fail" or missed >= fewest_missed:
                break
        else:
            found, fewest_missed = FoundSize(place, size, "consult", missed, points, checks), missed
            if not missed:
                break
    return found


def makers_size(trial: Trial, found: FoundSize | None = None) -> Size | None:
    """Find the first size by the maker's procedure alone: no typical figure and no rule of ours.

    It is never above `found`.
    """
    duty, design = trial.stated, makers_design(trial.method, trial.drive)
    index = trial.catalogs.size_index(trial.series.id)
    if found and not trial.element:
        first = first_place(index, design.torque_nm, widest_shaft_mm(duty))
        if first >= found.place:
            return found.size
    if duty.frequent_peak:
        duty = duty.changed(frequent_peak=False)
    alone = Trial(
        trial.catalogs, trial.catalog, trial.series, trial.drive, duty, design, None, None,
        trial.element, trial.method,
    )  # fmt: skip
    for place in _possible_places(alone):
        if found and place >= found.place:
            break
        size = _size_at(alone, place)
        if not any(_maker_rules_out(alone, size, rule) for rule in plan_for(trial).sizing):
            return size
    return found and found.size


def _maker_rules_out(trial: Trial, size: Size, rule: Rule) -> bool:
    check = rule.check(trial, size)
    if check.status == "fail":
        return not (rule.torque and check.whose == OURS)
    return (check.margin or 0) < 0 and check.whose in ("", trial.catalog.maker, trial.method.maker)


def write_up_found(trial: Trial, found: FoundSize, series_checks: list[Check]) -> Candidate:
    """Write up the size that was found, with the reason why the next smaller one will not do."""
    candidate = write_up_checked(trial, found.size, found.checks, series_checks)
    candidate.maker_model = (makers_size(trial, found) or found.size).model
    doubts = [check for check in found.checks.values() if check.status == "consult"]
    if found.place == 0:
        candidate.decision = SMALLEST_OF_SERIES
    else:
        smaller = _size_at(trial, _next_below(trial, found))
        faults = [
            rule.explain(trial, smaller, check)
            for rule in plan_for(trial).sizing
            if STATUS_ORDER[(check := rule.run(trial, smaller)).status]
        ]
        if faults:
            deciding = _deciding(faults, doubts)
            candidate.smaller = _miss(smaller, deciding)
            candidate.decided_by = [check.name for check in deciding]
            candidate.decision = why_this_size(trial, smaller, deciding)
    if "elements" in trial.series.options:
        # Where a figure is not published for one element, it is not for the others either.
        may_pass = any(c.name in ELEMENT_CHECKS and c.typical for c in doubts)
        may_be_smaller = candidate.decided_by and ELEMENT_CHECKS.issuperset(candidate.decided_by)
        if (may_pass or may_be_smaller) and (hint := other_element(trial, series_checks, found)):
            candidate.notes.append(sentence(hint))
    return candidate


def _deciding(faults: list[Check], doubts: list[Check]) -> list[Check]:
    """Return the smaller size's failures, or else those of its doubts that this size clears."""
    still_open = {check.name for check in doubts}
    failed = [check for check in faults if check.status == "fail"]
    return failed or [check for check in faults if check.name not in still_open] or faults


def _next_below(trial: Trial, found: FoundSize) -> int:
    """Return the place of the earlier size that a reader would ask about.

    A series may list two types of each size, side by side or one whole type after the other.
    """
    nominal_nm = trial.catalogs.size_index(trial.series.id).nominal_nm
    own_nm, last = nominal_nm[found.place], found.place - 1
    if own_nm <= nominal_nm[last] <= 2 * own_nm:
        return last
    earlier = range(last, -1, -1)
    if weaker := [place for place in earlier if nominal_nm[place] < own_nm]:
        return max(weaker, key=nominal_nm.__getitem__)
    return min(earlier, key=nominal_nm.__getitem__)


def _merit(found: FoundSize | None) -> tuple[float, ...]:
    return (STATUS_ORDER[found.verdict], found.missed, found.place) if found else (math.inf,)


def other_element(trial: Trial, series_checks: list[Check], found: FoundSize | None) -> str | None:
    """Return a clause on the element, if any, that would give a smaller size or a pass."""
    if trial.element or "elements" not in trial.series.options:
        return None
    best = found
    for name in _element_gains(trial):
        if name in trial.series.standard_elements[:1]:
            continue
        other = trial.with_element(name)
        if best is None or best.missed:
            best = min(best, search(other, series_checks), key=_merit)
        else:  # only a smaller size is better
            smaller_places = takewhile(best.place.__gt__, _possible_places(other))
            find = _first_pass if best.verdict == "pass" else _best_consult
            best = min(best, find(other, smaller_places), key=_merit)
    if best is None or best is found:
        return None
    outcome = "pass" if best.verdict == "pass" else "do, if the maker confirms it"
    smaller = "the smaller " if found and best.place < found.place else ""
    rows = trial.catalogs.elements(best.size)
    caution = next((row.caution for row in rows if row.element == best.size.element), None)
    but = f", but {caution}" if caution else ""
    return f"with the {best.size.element} element, {smaller}{best.size.ref} would {outcome}{but}"


def nearest_miss(trial: Trial, series_checks: list[Check]) -> NearestMiss:
    """Find the size that fails the fewest checks, by the least."""
    trial = trial.without_typical or trial  # no typical figure makes a size fail
    active = plan_for(trial).sizing
    shared = [check for check in series_checks if check.status == "fail"]
    count, overshoot = _distance(shared)
    best: tuple[tuple[int, float], int, Size, list[Check]] | None = None
    for (fails, beyond), place in sorted(_least_distances(trial)):
        if best and (count + fails, overshoot + beyond - 1e-6) > best[0]:
            break
        size = _size_at(trial, place)
        failed = shared + [c for rule in active if (c := rule.check(trial, size)).status == "fail"]
        if best is None or (_distance(failed), place) < best[:2]:
            best = _distance(failed), place, size, failed
    assert best is not None  # a series that is tried has sizes
    return NearestMiss(best[0], _miss(*best[2:]))


def _least_distances(trial: Trial) -> Iterator[tuple[tuple[int, float], int]]:
    """Yield what each size fails by the index alone. Its checks can only fail it by more."""
    index, shafts = trial.catalogs.size_index(trial.series.id), trial.duty.shafts_mm()
    torque_nm, speed_rpm = _needs(trial)
    columns = (index.nominal_nm, index.max_speed_rpm, index.max_bore_mm, index.least_bore_mm)
    for place, (nominal_nm, top_rpm, most_mm, least_mm) in enumerate(zip(*columns, strict=True)):
        fails, product = 0, 1.0
        ratios = [torque_nm / nominal_nm, speed_rpm / top_rpm]
        for shaft_mm in shafts:
            ratios.append(max(shaft_mm / most_mm, least_mm / shaft_mm))
        for ratio in ratios:
            if ratio * _SLACK > 1:
                fails, product = fails + 1, product * ratio
        yield (fails, math.log(product)), place


def _distance(failed: list[Check]) -> tuple[int, float]:
    count, overshoot = len(failed), 0.0
    for check in failed:
        if check.required and check.limit and check.required * check.limit > 0:
            overshoot += abs(math.log(check.required / check.limit))
        else:
            overshoot += 1
        if check.name in ("parallel", "angular") and check.whose == OURS:
            count += 1  # our limit is far above what the part takes, so it is no near miss
    return count, overshoot


def _miss(size: Size, faults: list[Check]) -> Miss:
    reason = joined("; ", [check.words() for check in faults])
    return Miss(
        size.model, size.ref, verdict_of(faults), reason, [_change(check) for check in faults]
    )


def _change(check: Check) -> str:
    """Say what would have to be different for this check to pass."""
    if check.required is None or check.limit is None or (check.margin or 0) >= 0:
        return (
            f"do without {check.label}"
            if check.status == "fail" and check.unit is None
            else check.words()
        )
    required, limit = check.figures()
    if check.name in ("diameter", "length"):
        return fmt("room for an {} of {}", check.label, required)
    bound = "at most" if check.required > check.limit else "at least"
    return fmt("{} of {} {}", check.label, bound, limit)
