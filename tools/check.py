"""One part against a duty, with every margin and the headroom that is left."""

from dataclasses import dataclass, fields
from typing import Annotated, Any

from ..catalog_db.queries import library
from .drives.build_drive import understand
from .drives.drive import ANY_TORQUE_NM
from .drives.inputs_and_aliases import Duty
from .drives.kind_names import find_kinds
from .parts.lookup import PART, Part, find_part
from .parts.model_names import shown_name
from .parts.orders.reading import Order, no_code_published
from .sizing.candidates import rules_for, write_up
from .sizing.check_context import Trial, start_trial
from .sizing.headroom import Headroom, headroom
from .sizing.results import REVIEW, Candidate, Check, Understood, understood
from .sizing.series_checks import kind_checks, shared_checks
from .sizing.series_search import ELEMENT_CHECKS, FoundSize, makers_size, other_element, search
from .sizing.top_candidates import recommended_size
from .sizing.vague_machine import ask_which_machine
from .sizing.valid_range_text import add_holds
from .values.input_types import InputError
from .values.ranges import Times
from .values.sentences import fmt, joined, sentence

# No other size of the same series would do better in these checks.
_WRONG_KIND = {"kind", "fail_safe", "backlash"}


class CheckRequest(Duty):
    part: Annotated[str, PART]


@dataclass(kw_only=True)
class CheckResult(Understood, Candidate):
    summary: str
    torque_nm: float
    torque_formula: str
    duty: Duty
    given: dict[str, Any]
    assumptions: list[str]
    headroom: Headroom
    order: Order | None
    catalog_version: str
    next_step: str = ""  # what to try instead, if it fails or probably will not do


def check(request: CheckRequest) -> CheckResult:
    return checked(request)


def _start(request: CheckRequest) -> tuple[Part, Trial, list[Check]]:
    """Return the part, its trial, and the checks that are the same for its whole series."""
    catalogs = library()
    part = find_part(request.part, catalogs)
    only_it = {"series": (part.series.id,), "maker": (), "kind": ()}
    drive = understand(request.model_copy(update=only_it), catalogs)
    for name in only_it:
        del drive.given[name], drive.origins[name]
    trial = start_trial(catalogs, part.series, drive, part.order)
    kinds = find_kinds(request.kind, catalogs) if request.kind else []
    return part, trial, [*kind_checks(part.series, kinds), *shared_checks(trial)]


def checked(request: CheckRequest, *, holds: bool = True) -> CheckResult:
    """Check the part. `holds=False` leaves out the valid ranges and the what-ifs."""
    part, trial, series_checks = _start(request)
    candidate = write_up(trial, part.size, rules_for(trial), series_checks)
    # The other sizes of its series do not have the ordered part's hubs and bores.
    any_size = start_trial(trial.catalogs, trial.series, trial.drive) if part.order else trial
    if trial.element != any_size.element and trial.element:
        any_size = any_size.with_element(trial.element)
    found = search(any_size, shared_checks(any_size))
    by_maker = makers_size(any_size, found)
    candidate.maker_model = by_maker.model if by_maker else None
    candidate.notes = trial.drive.notes + candidate.notes
    candidate.cautions = trial.drive.notes + candidate.cautions
    if part.order and not (part.series.order_code or part.size.order_pattern):
        candidate.notes.append(no_code_published(part.series))
    room, verdict = headroom(trial, part.size, candidate), candidate.verdict
    machine_note = ask_which_machine(trial, part.size, candidate)
    result = CheckResult(
        **{each.name: getattr(candidate, each.name) for each in fields(candidate)},
        **understood(trial.drive),
        summary=_summary(part, candidate),
        machine_note=machine_note,
        headroom=room,
        order=part.order,
        catalog_version=trial.catalogs.version,
    )
    if holds:
        add_holds(result, trial, part.size, verdict, one_series=True)
        result.next_step = _next_step(any_size, result, found, request.kind)
    return result


def _next_step(
    trial: Trial, result: CheckResult, found: FoundSize | None, kinds: tuple[str, ...]
) -> str:
    """Name a size to try instead: `found`, which is of the same series, or else of any."""
    faults = {each.name for each in result.checks if _probably_rules_out(each)}
    if not faults:
        return ""
    is_same, wrong_kind = found and found.size.ref == result.ref, faults & _WRONG_KIND
    if faults <= {"ordered_bores", "order_code"} or (is_same and result.order and not wrong_kind):
        name = shown_name(result.ref)
        return f"The size may do, but not as ordered. Check {name} alone to get its order."
    if found and found.verdict == "pass" and not (is_same or wrong_kind):
        reviews = [each.detail for each in result.checks if each.name == REVIEW]
        fits = _sizes_that_fit(trial, found, faults)
        return joined(" ", [fits, *reviews]) if result.verdict == "fail" else fits
    try:
        drive = understand(Duty.parse(trial.drive.given | {"kind": kinds}), trial.catalogs)
    except InputError:  # some inputs, such as a brake's diameter, lean on the part's series
        return ""
    best = recommended_size(trial.catalogs, drive)
    if best is None:
        return "No other coupling fits either. Check your figures and their units."
    if best.ref == result.ref:
        return ""
    return f"Try {shown_name(best.ref)}. It is the first choice for the same figures."


def _sizes_that_fit(trial: Trial, found: FoundSize, faults: set[str]) -> str:
    """Name the size that was found, and a smaller one if another element allows that."""
    fits = f"the smallest size of this series that fits is {shown_name(found.size.ref)}"
    if faults <= ELEMENT_CHECKS and (hint := other_element(trial, shared_checks(trial), found)):
        other = sentence(hint.replace("the smaller ", ""))  # it may be larger than the checked one
        return f"With the {found.size.element} element, {fits}. {other}"
    return sentence(fits)


def _probably_rules_out(check: Check) -> bool:
    wrong_kind = check.status == "consult" and check.name in _WRONG_KIND
    return check.status == "fail" or wrong_kind or check.too_small_if_typical()


def judge(request: CheckRequest) -> Candidate:
    """Return the verdict and the checks alone: no headroom, maker's size or valid ranges."""
    part, trial, series_checks = _start(request)
    candidate = write_up(trial, part.size, rules_for(trial), series_checks)
    ask_which_machine(trial, part.size, candidate)
    return candidate


def _summary(part: Part, candidate: Candidate) -> str:
    if candidate.verdict == "pass":
        return f"{part.name} passes."
    faults = [each for each in candidate.checks if each.status == candidate.verdict]
    reviews = [each.detail for each in faults if each.name == REVIEW]
    others = [each for each in faults if each.name != REVIEW]
    if not others:
        return fmt("{} meets the maker's tables. {}", part.name, reviews[0])
    outcome = "needs the maker's confirmation"
    if candidate.verdict == "fail":
        outcome = "fails"
    elif all(each.typical for each in others):
        outcome = "depends on figures that were not given"
    reasons = joined("; ", map(Check.words, others))
    return joined(" ", [fmt("{} {}: {}.", part.name, outcome, reasons), *reviews])


def checks_without_torque(request: CheckRequest) -> list[Check]:
    """Make the checks that do not need the running torque. They never size a part."""
    # A drive needs some torque to be understood. No check that reads it is kept.
    part, trial, series_checks = _start(request.changed(power_kw=None, torque_nm=ANY_TORQUE_NM))
    has_peak = request.peak_torque_nm and not isinstance(request.peak_torque_nm, Times)
    rules = [r for r in rules_for(trial) if not r.torque or (r.torque == "peak" and has_peak)]
    checks = write_up(trial, part.size, rules, series_checks).checks
    return [c for c in checks if c.status != "not_checked" and c.name != "service_factor"]
