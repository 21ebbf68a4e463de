"""List the checks that depend on the size, run them, and write up a candidate."""

from collections.abc import Callable, Iterable, Set
from typing import Literal, NamedTuple

from ...catalog_db.records import Size
from ..values.sentences import fmt, listed
from . import (
    application_review,
    elements_and_spacers,
    fit_checks,
    hubs,
    misalignment,
    motor_table,
    notes,
    torque_checks,
    vibration,
)
from .check_context import SizeCheck, Trial
from .results import OURS, REVIEW, STATUS_ORDER, Candidate, Check, verdict_of
from .series_checks import element_temperature, has_temperatures_by_size
from .supplied_part import Configuration, configuration_of, details_of

# For each typical figure: its name in a check's detail, and what to give in its place.
_TYPICAL_WORDS = {
    "peak_torque_nm": ("the typical peak", "give the real peak"),
    "driver_shaft_mm": ("the typical shaft", "give the motor's own, or its frame"),
    "reversing": ("reversing, as is typical", "say if it runs one way only"),
    "starts": ("the typical starts", "give the starts an hour"),
}


class Rule(NamedTuple):
    """One check that depends on the size."""

    check: SizeCheck
    inputs: Set[str]  # the fields of Duty without which it is not checked
    applies: Callable[[Trial], object] | None = None  # where false, it is not even listed
    torque: Literal["running", "peak"] | None = None  # the one that it cannot do without
    on_shaft: bool = False  # it is checked with a typical shaft as with a stated one

    def run(self, trial: Trial, size: Size) -> Check:
        """Make the check as if the typical figures were the real ones."""
        if self.on_shaft and trial.without_typical:
            trial = trial.as_if_stated()
        return self.check(trial, size)

    def judge(self, trial: Trial, size: Size, check: Check | None = None) -> Check:
        """Make the check. What only a typical figure rules out is consult, never fail.

        `check` is the result of `run`, where the caller has it.
        """
        check = check or self.run(trial, size)
        if trial.without_typical is None or not STATUS_ORDER[check.status] or check.name == REVIEW:
            return check
        stated = self.check(trial.without_typical, size)
        if stated.status == "fail" or stated.status == check.status:
            return stated
        check.status, check.typical, check.whose = "consult", True, OURS
        return check

    def explain(self, trial: Trial, size: Size, check: Check | None = None) -> Check:
        """Like `judge`, and say which typical figure it rests on."""
        check = self.judge(trial, size, check)
        if words := plan_for(trial).typical_words.get(self.check):
            self.name_typical(trial, check, words)
        return check

    def name_typical(self, trial: Trial, check: Check, words: tuple[str, str]) -> None:
        if check.status == "pass" and not self.inputs.isdisjoint(trial.drive.typical):
            check.typical = True
        if check.typical:
            basis = words[check.status != "pass"]
            check.detail = fmt("{}; {}", check.detail, basis) if check.detail else basis


class Plan(NamedTuple):
    """The rules for one series and every drive that states the same inputs."""

    listed: list[Rule]
    idle: set[SizeCheck]  # the checks of those that lack their inputs
    active: list[Rule]  # those that have their inputs
    sizing: list[Rule]  # those that can rule a size out: the active ones but for the review
    # By check: the words on its typical figure, for a pass and for a consult.
    typical_words: dict[SizeCheck, tuple[str, str]]


def _printed_size(trial: Trial, size: Size) -> Check:
    """Check the motor table. It is printed for the standard element, and binds no other."""
    standard = trial.series.standard_elements
    if trial.element and standard and size.element not in standard:
        detail = "it is printed for the standard element"
        return Check("motor_table", "printed motor table", "not_checked", detail=detail)
    return motor_table.printed_size(trial, size)


REVIEW_RULE = Rule(application_review.application, set())
RULES = (
    Rule(torque_checks.torque, set(), torque="running"),
    Rule(torque_checks.peak_torque, {"peak_torque_nm"}, torque="peak"),
    Rule(torque_checks.maximum_torque, set(), lambda t: t.design.overload, "running"),
    Rule(elements_and_spacers.element, set(), lambda t: t.element),
    Rule(torque_checks.brake_torque, {"brake_torque_nm"}, lambda t: t.series.brake),
    Rule(fit_checks.brake_diameter, set(), lambda t: t.series.brake and t.duty.brake_diameter_mm),
    Rule(
        fit_checks.driver_bore,
        {"driver_shaft_mm"},
        lambda t: not _flanged(t, t.stated.driven_shaft_mm, t.stated.driver_shaft_mm),
        on_shaft=True,
    ),
    Rule(
        fit_checks.driven_bore,
        {"driven_shaft_mm"},
        lambda t: not _flanged(t, True, t.duty.driven_shaft_mm),
    ),
    Rule(
        hubs.hub_style,
        set(),
        lambda t: any(hubs.wanted_hubs(t.catalogs, t.series, t.duty, s) for s in (0, 1)),
    ),
    Rule(fit_checks.keyless_bore, set(), fit_checks.strains_a_keyless_bore, "running"),
    Rule(hubs.key_pressure, set(), lambda t: hubs.may_be_keyed(t.as_if_stated()), "running", True),
    Rule(hubs.hub_torque, set(), lambda t: "bore_torques" in t.series.options, "peak", True),
    Rule(_printed_size, set(), motor_table.applies),
    Rule(torque_checks.speed, {"speed_rpm"}),
    Rule(misalignment.parallel, {"parallel_mm"}),
    Rule(misalignment.angular, {"angular_deg"}),
    Rule(misalignment.axial, {"axial_mm"}),
    Rule(
        misalignment.combined,
        set(),
        lambda t: (
            t.duty.parallel_mm
            and t.duty.angular_deg
            and t.series.combined in ("sum", "shares", "either")
        ),
    ),
    Rule(
        misalignment.unknown_factor,
        set(),
        lambda t: (
            "misaligned" in t.method.procedure.consult_when
            and (t.duty.parallel_mm or t.duty.angular_deg or t.duty.axial_mm)
        ),
    ),
    Rule(elements_and_spacers.shaft_gap, set(), lambda t: t.duty.shaft_gap_mm is not None),
    Rule(fit_checks.diameter, {"max_diameter_mm"}),
    Rule(fit_checks.length, {"max_length_mm"}),
    Rule(vibration.resonance, {"driver_inertia_kgm2", "driven_inertia_kgm2"}),
    Rule(element_temperature, set(), lambda t: has_temperatures_by_size(t.series)),
    REVIEW_RULE,
)


def _flanged(trial: Trial, other_side_has_the_bore: object, shaft_mm: float | None) -> bool:
    """Whether this side is the flange, and so has no bore to check."""
    return trial.series.mount == "flange" and bool(other_side_has_the_bore) and shaft_mm is None


def rules_for(trial: Trial) -> list[Rule]:
    return list(plan_for(trial).listed)


def plan_for(trial: Trial) -> Plan:
    """Return the rules for this trial. They are chosen once for all drives like this one."""
    plan: Plan | None = trial.plan
    if plan:
        return plan
    drive, duty = trial.drive, trial.duty
    if (shape := drive.worked_out.get("shape")) is None:
        shape = (
            frozenset(drive.present), tuple(drive.typical), duty.shaft_gap_mm is None,
            duty.driver_bore_style, duty.driven_bore_style,
        )  # fmt: skip
        drive.worked_out["shape"] = shape
    # Drives share their plans, so the key holds all that a rule's `applies` reads.
    key = (
        trial.series.id, trial.method, shape, trial.without_typical is None, trial.element is None,
        trial.design.overload is None, fit_checks.strains_a_keyless_bore(trial),
        motor_table.applies(trial),
    )  # fmt: skip
    plan = trial.catalogs.cached.get(key) or trial.catalogs.cache_put(key, _make_plan(trial))
    trial.plan = plan
    return plan


def _make_plan(trial: Trial) -> Plan:
    rules = [rule for rule in RULES if rule.applies is None or rule.applies(trial)]
    present = trial.drive.present
    if trial.duty.driver_bore_style or trial.duty.driven_bore_style:  # a size may lack that hub
        present = present | {"driver_shaft_mm", "driven_shaft_mm"}
    active = [rule for rule in rules if rule.inputs <= present]
    words = {rule.check: found for rule in active if (found := _typical_words(trial, rule))}
    idle = {rule.check for rule in rules if not rule.inputs <= present}
    return Plan(rules, idle, active, [rule for rule in active if rule is not REVIEW_RULE], words)


def _typical_words(trial: Trial, rule: Rule) -> tuple[str, str] | None:
    read = {"driver_shaft_mm"} if rule.on_shaft else set()
    if rule.torque == "peak":
        read.add("peak_torque_nm")
    elif rule.torque and not rule.on_shaft:
        read |= trial.method.design_inputs
        if trial.series.reversing_factor < 1:
            read.add("reversing")
    found = [pair for name, pair in _TYPICAL_WORDS.items() if name in read & {*trial.drive.typical}]
    if not found:
        return None
    basis = f"with {listed(name for name, _ in found)}"
    return basis, f"{basis}, so {found[0][1]}"


def is_printed_for_motor(trial: Trial, checks: Iterable[Check]) -> bool:
    """Whether its maker's motor table has this motor, and names this size or a smaller one."""
    for check in checks:
        if check.name == "motor_table":
            covered = motor_table.covers(trial.catalogs, trial.series, trial.drive)
            return covered and check.status == "pass"
    return False


def write_up(trial: Trial, size: Size, rules: list[Rule], series_checks: list[Check]) -> Candidate:
    """Make the checks of one size, and return it as a candidate."""
    size = elements_and_spacers.fitted(trial, size)
    checks = [rule.explain(trial, size) for rule in rules]
    return _candidate(trial, size, configuration_of(trial, size), checks + series_checks)


def write_up_checked(
    trial: Trial, size: Size, made: dict[SizeCheck, Check], series_checks: list[Check]
) -> Candidate:
    """Like `write_up`, for a fitted size of which some checks are already made."""
    plan, configuration, checks = plan_for(trial), configuration_of(trial, size), []
    for rule in plan.listed:
        run = rule.check
        if run in plan.idle:
            if (check := configuration.unchecked.get(run)) is None:
                check = configuration.unchecked[run] = run(trial, size)
        else:
            check = made.get(run) or rule.judge(trial, size)
            if run in plan.typical_words:
                rule.name_typical(trial, check, plan.typical_words[run])
        checks.append(check)
    return _candidate(trial, size, configuration, checks + series_checks)


def _candidate(
    trial: Trial, size: Size, configuration: Configuration, checks: list[Check]
) -> Candidate:
    checks = [check for check in checks if check is not application_review.NO_REVIEW]
    verdict, method, series, design = verdict_of(checks), trial.method, trial.series, trial.design
    for check in checks:
        if not check.whose:
            by_procedure = check.name in ("torque", "maximum_torque")
            check.whose = method.maker if by_procedure else trial.catalog.maker
    details, choices = details_of(trial, size, configuration), configuration.choices
    cautions, remarks = notes.drive_notes(trial, size, choices, checks)
    cautions += details.cautions
    to_confirm = dict(notes.to_confirm(trial, size, choices))
    # The remarks of the order already say how it is written.
    all_notes = [
        *cautions,
        *(text for name, text in to_confirm.items() if name != "Order"),
        *remarks,
    ]
    can_be_ordered = verdict != "fail" or trial.order
    if can_be_ordered:
        all_notes += details.remarks
    if caveats := notes.caveats(trial, size, checks):
        to_confirm |= notes.close_caveats(trial, size, checks)
    cautions += to_confirm.values()
    if series.second_hand:
        cautions.append(notes.SECOND_HAND)
    return Candidate(
        model=size.model,
        ref=size.ref,
        series=size.series,
        title=series.title,
        maker=trial.catalog.maker,
        kind=series.kind,
        verdict=verdict,
        design_torque_nm=design.torque_nm,
        design_formula=design.formula,
        service_factor=design.service_factor,
        factors=design.factors,
        procedure=method.words,
        borrowed=method.borrowed,
        printed_for_motor=is_printed_for_motor(trial, checks),
        torque_ratio=size.nominal_torque_nm and size.nominal_torque_nm / trial.drive.torque_nm,
        checks=checks,
        notes=all_notes,
        caveats=caveats,
        cautions=cautions,
        to_confirm=to_confirm,
        peak_factors=design.peak_factors,
        order_code=details.written.code if can_be_ordered else None,
        order_text=details.written.text if can_be_ordered else "",
        source=details.source,
        trade=details.trade,
        nominal_torque_nm=size.nominal_torque_nm,
        max_torque_nm=size.max_torque_nm,
        max_speed_rpm=size.max_speed_rpm,
        outer_diameter_mm=details.outer_diameter_mm,
        length_mm=details.length_mm,
        mass_kg=configuration.mass_kg,
        inertia_kgm2=details.inertia_kgm2,
        stiffness_nm_per_rad=size.stiffness_nm_per_rad,
        element=size.element,
        hubs=[hub.hub if hub else None for hub in choices.hubs] if "hubs" in series.options else [],
        shaft_gap_mm=details.shaft_gap_mm,
        spare=size.spare,
        price_jpy=size.price_jpy,
        price=size.price,
        currency=size.currency,
    )
