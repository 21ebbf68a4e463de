"""One part against a duty, with every margin and the headroom that is left."""

import math
from collections import Counter
from dataclasses import dataclass, fields
from typing import Annotated, Any

from ..catalog_db.queries import library
from ..catalog_db.records import Series
from ..catalog_db.terms import PLAIN
from .drives.duty import Duty
from .drives.understanding import NM_RPM_PER_KW, understand
from .parts.lookup import PART, find_part
from .parts.orders.reading import Order, no_code_published
from .sizing import series_checks
from .sizing.candidates import rules_for, write_up
from .sizing.factors import design_torque
from .sizing.results import Candidate, Check, Status
from .sizing.trial import Trial, within
from .values.wording import exact, listed, sentence


class CheckRequest(Duty):
    part: Annotated[str, PART]


@dataclass(slots=True)
class Headroom:
    """The most that the part would still pass, each with all else unchanged. Rounded down."""

    max_power_kw: float | None
    max_torque_nm: float | None
    max_service_factor: float | None
    summary: str


@dataclass(slots=True, kw_only=True)
class CheckResult(Candidate):
    summary: str
    torque_nm: float
    torque_formula: str
    duty: Duty
    given: dict[str, Any]
    assumptions: list[str]
    headroom: Headroom
    order: Order | None
    catalog_version: str


def check(request: CheckRequest) -> CheckResult:
    catalogs = library()
    part = find_part(request.part, catalogs)
    drive = understand(request.model_copy(update={"series": (part.series.id,)}), catalogs)
    drive.given.pop("series")
    catalog = catalogs.catalogs[part.series.catalog]
    design = design_torque(catalogs, catalog, drive)
    trial = Trial(catalogs, catalog, part.series, drive, drive.duty, design, part.order)
    shared = [*series_checks.suitability(part.series, drive.duty), *series_checks.conditions(trial)]
    if part.order:
        shared += _order_checks(part.order, part.series, drive.duty)
    candidate = write_up(trial, part.size, rules_for(trial), shared)
    candidate.notes = drive.notes + candidate.notes
    if part.order and not part.series.order_code:
        candidate.notes.append(no_code_published(part.series))
    faults = [
        each.words() for each in candidate.checks if each.status == candidate.verdict != "pass"
    ]
    outcome = {
        "pass": "passes every check made",
        "consult": "needs the maker's word",
        "fail": "fails",
    }
    reasons = f": {'; '.join(faults)}" if faults else ""
    return CheckResult(
        **{each.name: getattr(candidate, each.name) for each in fields(candidate)},
        summary=f"{part.name} {outcome[candidate.verdict]}{reasons}.",
        torque_nm=drive.torque_nm,
        torque_formula=drive.torque_formula,
        duty=drive.duty,
        given=drive.given,
        assumptions=drive.assumptions,
        headroom=_headroom(trial, candidate.checks),
        order=part.order,
        catalog_version=catalogs.version,
    )


def checks_without_torque(request: CheckRequest) -> list[Check]:
    """Those checks that can be made before the running torque is known. They never size a part."""
    any_torque = request.model_copy(update={"power_kw": None, "torque_nm": 1.0})
    return [
        each
        for each in check(any_torque).checks
        if each.status != "not_checked" and each.name not in ("torque", "service_factor")
    ]


def _order_checks(order: Order, series: Series, duty: Duty) -> list[Check]:
    # That a series has no order codes says nothing about whether the part will hold.
    problems = [each for each in order.problems if each != no_code_published(series)]
    checks = []
    if problems or series.order_code:
        status: Status = "pass" if not problems else "consult" if order.buildable else "fail"
        checks.append(
            Check("order_code", "order code", status, detail=" ".join(problems).rstrip("."))
        )
    shafts = {"driver": duty.driver_shaft_mm, "driven": duty.driven_shaft_mm}
    bores = Check("ordered_bores", "bores as ordered", "not_checked")
    if order.bores and any(shafts.values()):
        if order.bores[0].side:
            fit = all(
                shafts[bore.side] in (None, bore.bore_mm) for bore in order.bores if bore.side
            )
        else:
            fit = Counter(filter(None, shafts.values())) <= Counter(b.bore_mm for b in order.bores)
        ordered = listed(f"{b.side or ''} {exact(b.bore_mm)} mm".strip() for b in order.bores)
        given = listed(f"{side} {exact(shaft)} mm" for side, shaft in shafts.items() if shaft)
        bores.status = "pass" if fit else "fail"
        bores.detail = "" if fit else f"the bores are {ordered}, but the shafts are {given}"
    styles = {"driver": duty.driver_bore_style, "driven": duty.driven_bore_style}
    for side, style in styles.items():
        offered = [(b.style or PLAIN).upper() for b in order.bores if b.side in (None, side)]
        if style and offered and style.upper() not in offered and bores.status != "fail":
            bores.status, bores.detail = "fail", f"the {side} bore is not in style {style}"
    return [*checks, bores]


def _headroom(trial: Trial, checks: list[Check]) -> Headroom:
    torque, *others = checks
    if failing := [each.label for each in others if each.status == "fail"]:
        return Headroom(
            None, None, None, sentence(f"none: it fails on {listed(failing)} at any power")
        )
    if torque.limit is None:
        return Headroom(None, None, None, "Unknown: no nominal torque is published.")
    torque_nm = torque.limit / trial.design.service_factor
    speed_rpm = trial.duty.speed_rpm
    power_kw = speed_rpm and _floor(torque_nm * speed_rpm / NM_RPM_PER_KW)
    factor: float | None = _floor(torque.limit / trial.drive.torque_nm)
    catalogs_own = math.prod(each.value for each in trial.design.factors)
    summary = f"Up to {exact(_floor(torque_nm))} N·m of running torque"
    if power_kw and speed_rpm:
        summary = (
            f"Up to {exact(power_kw)} kW at {exact(speed_rpm)} rpm ({exact(_floor(torque_nm))} N·m)"
        )
    if factor and not within(trial.drive.torque_nm * catalogs_own, torque.limit):
        summary += (
            f". At the present torque it has a factor of only {exact(factor)}, below the catalog's"
        )
        factor = None  # no service factor would let it pass
    elif factor:
        summary += f", or a service factor of up to {exact(factor)} at the present torque"
    if any(each.status == "consult" for each in others):
        summary += ". This holds only once the maker has confirmed the open points"
    return Headroom(power_kw, _floor(torque_nm), factor, summary + ".")


def _floor(value: float) -> float:
    """Four digits, never rounded up: the figure must itself pass."""
    step = 10.0 ** (math.floor(math.log10(value)) - 3)
    return float(f"{math.floor(value / step + 1e-7) * step:.4g}")
