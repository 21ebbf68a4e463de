"""Run every check on one size, and write up the result."""

from collections.abc import Callable, Set
from typing import NamedTuple

from ...catalog_db.records import Size
from ..parts.facts import source_words
from ..parts.orders.writing import write_order
from . import alignment, fit_checks, motor_table, notes, torque_checks, vibration
from .results import Candidate, Check, verdict_of
from .trial import SizeCheck, Trial


class Rule(NamedTuple):
    check: SizeCheck
    inputs: Set[str]  # the fields of Duty without which it is not checked
    applies: Callable[[Trial], object] | None = None  # where false, it is not even listed

    def judge(self, trial: Trial, size: Size) -> Check:
        """What only a typical figure rules out is consult."""
        check = self.check(trial, size)
        if trial.bare is None:
            return check
        if check.status in ("pass", "not_checked"):
            check.typical = check.status == "pass" and not self.inputs.isdisjoint(
                trial.drive.typical
            )
            return check
        stated = self.check(trial.bare, size)
        if stated.status == "fail" or stated.status == check.status:
            return stated
        check.status, check.typical = "consult", True
        return check


RULES = (
    Rule(torque_checks.torque, set()),
    Rule(torque_checks.peak_torque, {"peak_torque_nm"}),
    Rule(torque_checks.brake_torque, {"brake_torque_nm"}, lambda t: t.series.brake),
    Rule(fit_checks.brake_diameter, set(), lambda t: t.series.brake and t.duty.brake_diameter_mm),
    Rule(
        fit_checks.driver_bore,
        {"driver_shaft_mm"},
        lambda t: not _flanged(t, t.stated.driven_shaft_mm, t.stated.driver_shaft_mm),
    ),
    Rule(
        fit_checks.driven_bore,
        {"driven_shaft_mm"},
        lambda t: not _flanged(t, True, t.duty.driven_shaft_mm),
    ),
    Rule(fit_checks.keyless_bore, set(), fit_checks.strains_a_keyless_bore),
    Rule(motor_table.printed_size, set(), motor_table.applies),
    Rule(torque_checks.speed, {"speed_rpm"}),
    Rule(alignment.parallel, {"parallel_mm"}),
    Rule(alignment.angular, {"angular_deg"}),
    Rule(alignment.axial, {"axial_mm"}),
    Rule(
        alignment.combined,
        set(),
        lambda t: t.series.combined == "sum" and t.duty.parallel_mm and t.duty.angular_deg,
    ),
    Rule(fit_checks.diameter, {"max_diameter_mm"}),
    Rule(fit_checks.length, {"max_length_mm"}),
    Rule(vibration.resonance, {"driver_inertia_kgm2", "driven_inertia_kgm2"}),
)


def _flanged(trial: Trial, other_side_has_the_bore: object, shaft_mm: float | None) -> bool:
    """Whether this side is the flange, and so has no bore to check."""
    return trial.series.mount == "flange" and bool(other_side_has_the_bore) and shaft_mm is None


def rules_for(trial: Trial) -> list[Rule]:
    return [rule for rule in RULES if rule.applies is None or rule.applies(trial)]


def active_rules(trial: Trial, rules: list[Rule]) -> list[Rule]:
    """Those that have their inputs; the others cannot rule a size out."""
    return [rule for rule in rules if rule.inputs <= trial.drive.present]


def write_up(trial: Trial, size: Size, rules: list[Rule], series_checks: list[Check]) -> Candidate:
    checks = [rule.judge(trial, size) for rule in rules]
    notes.name_typical_figures(trial, checks)
    checks += series_checks
    verdict = verdict_of(checks)
    remarks = [*notes.notes(trial), *notes.twist(trial, size)]
    code = None
    if trial.order:
        code = trial.order.code if trial.order.valid else None
    elif verdict != "fail":
        written = write_order(trial.catalogs, trial.series, size, trial.stated)
        code, remarks = written.code, written.notes + remarks
    body = fit_checks.chosen_brake(trial, size) or size
    shortest_mm, longest_mm = fit_checks.length_range_mm(trial, size)
    return Candidate(
        model=size.model,
        ref=size.ref,
        series=size.series,
        title=trial.series.title,
        maker=trial.catalog.maker,
        verdict=verdict,
        design_torque_nm=trial.design.torque_nm,
        design_formula=trial.design.formula,
        service_factor=trial.design.service_factor,
        factors=trial.design.factors,
        order_code=code,
        checks=checks,
        notes=remarks,
        caveats=notes.caveats(trial, size, checks),
        source=source_words(trial.catalog, trial.series.source),
        nominal_torque_nm=size.nominal_torque_nm,
        max_speed_rpm=size.max_speed_rpm,
        outer_diameter_mm=fit_checks.outer_diameter_mm(trial, size),
        length_mm=longest_mm if shortest_mm == longest_mm else None,
        mass_kg=body.mass_kg,
        inertia_kgm2=body.inertia_kgm2,
        stiffness_nm_per_rad=size.stiffness_nm_per_rad,
        price_jpy=size.price_jpy,
        spare=size.spare,
    )
