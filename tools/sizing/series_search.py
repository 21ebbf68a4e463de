"""Find the size that a series offers, or its nearest miss."""

import math
from typing import NamedTuple

from ...catalog_db.records import Size
from ..values.sentences import joined, say
from ..values.wording import listed, sentence
from .candidates import active_rules, rules_for, write_up
from .notes import name_typical_figures
from .results import Candidate, Check, Miss, verdict_of
from .trial import Trial

_SHORT_LABELS = {"torque": "torque", "driver_bore": "bore", "driven_bore": "bore"}


class NearestMiss(NamedTuple):
    distance: tuple[int, float]  # checks failed, then by how much
    miss: Miss


def offer(trial: Trial, series_checks: list[Check]) -> Candidate | None:
    """Its first size that passes; else the first consult that meets the most typical figures."""
    best_possible = verdict_of(series_checks)
    if best_possible == "fail":
        return None
    rules = rules_for(trial)
    active = active_rules(trial, rules)
    sizes = trial.catalogs.sizes(trial.series.id)
    chosen, fewest_missed = None, math.inf
    for index, size in enumerate(sizes):
        clean, missed = True, 0
        for rule in active:
            check = rule.judge(trial, size)
            if check.status == "consult":
                clean, missed = False, missed + check.too_small_if_typical()
            # Once a consult is in hand, only a pass or fewer misses can beat it.
            if check.status == "fail" or not (clean or missed < fewest_missed):
                break
        else:
            chosen, fewest_missed = index, missed
            if not missed and (clean or best_possible == "consult"):
                break
    if chosen is None:
        return None
    candidate = write_up(trial, sizes[chosen], rules, series_checks)
    if chosen == 0:
        candidate.decision = "It is the smallest size of its series."
    else:
        made = [rule.judge(trial, sizes[chosen - 1]) for rule in active]
        name_typical_figures(trial, made)
        still_open = {check.name for check in candidate.checks if check.status == "consult"}
        faults = [c for c in made if c.status in ("fail", "consult")]
        cleared = [c for c in faults if c.status == "fail" or c.name not in still_open]
        _explain_size(candidate, sizes[chosen - 1], cleared or faults)
    return candidate


def nearest_miss(trial: Trial, series_checks: list[Check]) -> NearestMiss:
    """For a series with nothing to offer: the size that fails the fewest checks, by the least."""
    trial = trial.bare or trial  # no typical figure makes a size fail
    active = active_rules(trial, rules_for(trial))
    sizes = trial.catalogs.sizes(trial.series.id)
    shared = [check for check in series_checks if check.status == "fail"]
    failed = [
        shared + [c for rule in active if (c := rule.check(trial, size)).status == "fail"]
        for size in sizes
    ]
    distance, index = min((_distance(checks), index) for index, checks in enumerate(failed))
    return NearestMiss(distance, _miss(sizes[index], failed[index]))


def _explain_size(candidate: Candidate, smaller: Size, faults: list[Check]) -> None:
    deciding = [check for check in faults if check.status == "fail"] or faults
    candidate.smaller = _miss(smaller, deciding)
    candidate.decided_by = [check.name for check in deciding]
    labels = dict.fromkeys(f"the {_SHORT_LABELS.get(c.name, c.label)}" for c in deciding)
    aside = "" if "torque" in candidate.decided_by else ", not the torque,"
    candidate.decision = sentence(f"{listed(labels)}{aside} decided the size")


def _distance(failed: list[Check]) -> tuple[int, float]:
    overshoot = 0.0
    for check in failed:
        if check.required and check.limit and check.required * check.limit > 0:
            overshoot += abs(math.log(check.required / check.limit))
        else:
            overshoot += 1
    return len(failed), overshoot


def _miss(size: Size, faults: list[Check]) -> Miss:
    reason = joined("; ", [check.words() for check in faults])
    return Miss(
        size.model, size.ref, verdict_of(faults), reason, [_change(check) for check in faults]
    )


def _change(check: Check) -> str:
    """What would have to be different for this check to pass."""
    if check.required is None or check.limit is None or (check.margin or 0) >= 0:
        return (
            f"do without {check.label}"
            if check.status == "fail" and check.unit is None
            else check.words()
        )
    required, limit = check.figures()
    if check.name in ("diameter", "length"):
        return say("room for an {} of {}", check.label, required)
    bound = "at most" if check.required > check.limit else "at least"
    return say("{} of {} {}", check.label, bound, limit)
