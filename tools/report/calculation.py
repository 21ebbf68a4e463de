"""The sections that show the working: inputs, steps, checks, and what the verdict holds for."""

from ...catalog_db.queries import library
from ..drives.torques import newton_metres
from ..sizing.procedures import Method, method_of
from ..sizing.results import Candidate, Check, Selection, Span
from ..values.sentences import exact, render, say
from ..values.unit_systems import UnitSystem
from ..values.wording import capital, listed, sentence
from .document import Block, CheckRow, Checks, Paragraph, Section, Table, bullets, prose, section
from .duty_rows import duty_rows, geared, unset_switches
from .reasons import why as why
from .subject import Subject

_BASES = {
    "derived": "“Derived” follows from another input.",
    "typical": "“Typical” is usual for such a driver: confirm it. It never makes a check fail.",
    "assumed": "“Assumed” is a default: confirm it.",
}


def inputs(subject: Subject, units: UnitSystem) -> Section:
    result = subject.result
    rows = duty_rows(result)
    table = [
        # Capitals mark what the checker has to confirm, on a page printed without colour.
        (
            label,
            render(value, units),
            origin.upper() if origin in ("typical", "assumed") else origin,
        )
        for _, label, value, origin in rows
    ]
    remarks = [*result.assumptions, *(result.notes if isinstance(result, Selection) else ())]
    if unset := unset_switches(result):
        remarks.append(f"Not stated, and so assumed not to apply: {listed(unset)}.")
    key = [words for origin, words in _BASES.items() if any(r.origin == origin for r in rows)]
    return section(
        "Inputs and assumptions",
        Table(("Input", "Value", "Basis"), table, halves=True),
        prose(" ".join(key), units, "small"),
        bullets(remarks, units),
    )


def steps(subject: Subject, units: UnitSystem) -> Section:
    result = subject.result
    peak = "peak torque" if result.duty.driver == "servo" else "starting peak"
    torques = [
        Paragraph("Step 1: running torque", "heading"),
        prose(result.torque_formula, units, "formula"),
        Paragraph(f"Step 2: {peak}", "heading"),
        prose(_peak_formula(subject), units, "formula") or Paragraph("No peak was given."),
    ]
    if (worked := subject.worked) is None:
        return section("Calculation", *torques)
    factors = [
        (
            factor.name,
            factor.title,
            render(factor.band, units) + " (no factor published: ask the maker)" * factor.consult,
            exact(factor.value),
        )
        for factor in worked.factors
    ]
    whose = worked.procedure or f"the procedure of {worked.maker}"
    return section(
        "Calculation",
        *torques,
        Paragraph(f"Step 3: factors, by {whose}", "heading"),
        prose(_procedure(subject, worked), units),
        Table(("Factor", "Depends on", "Band", ">Value"), factors)
        if factors
        else Paragraph("The catalog has no factor tables."),
        Paragraph("Step 4: design torque", "heading"),
        prose(worked.design_formula, units, "formula"),
        *_peak_outcome(subject, worked, units),
    )


def method_used(subject: Subject) -> Method | None:
    """None where today's data no longer has the procedure that the result names."""
    catalogs, worked = library(), subject.worked
    if worked is None or worked.series not in catalogs.series:
        return None
    method = method_of(catalogs, catalogs.series[worked.series], subject.result.duty.driver)
    return method if method.words == worked.procedure else None


def _procedure(subject: Subject, worked: Candidate) -> str:
    said = [f"No procedure of {worked.maker}'s own is known for this series."] * worked.borrowed
    if method := method_used(subject):
        said.append(f"The procedure requires: {'; '.join(method.steps)}.")
    return " ".join(said)


def _peak_formula(subject: Subject) -> str | None:
    result, duty = subject.result, subject.result.duty
    if typical_nm := result.typical.get("peak_torque_nm"):
        times = typical_nm / result.torque_nm
        return say(
            "Ts = {:.3g} × Ta = {}, typical of such a driver", times, newton_metres(typical_nm)
        )
    if not duty.peak_torque_nm:
        return None
    formula = say("Ts = {} as given", newton_metres(duty.peak_torque_nm))
    if (ratio := _reduction(subject)) != 1:
        at_coupling = newton_metres(duty.peak_torque_nm * ratio)
        formula += say("; × {} on the gearbox's output side = {}", exact(ratio), at_coupling)
    return formula


def _reduction(subject: Subject) -> float:
    duty = subject.result.duty
    return duty.ratio if duty.ratio and geared(duty) else 1


def _peak_outcome(subject: Subject, worked: Candidate, units: UnitSystem) -> list[Block | None]:
    check = next((each for each in worked.checks if each.name == "peak_torque"), None)
    if check is None or not _peak_formula(subject):
        return []
    blocks: list[Block | None] = [prose(_peak_words(check), units)]
    typical_nm = subject.result.typical.get("peak_torque_nm")
    span = subject.result.holds.get("peak_torque_nm")
    if typical_nm and isinstance(span, Span) and isinstance(span.max, int | float):
        most_nm = span.max * _reduction(subject)
        if check.status == "not_checked" and typical_nm > most_nm * 1.01:  # it is rounded down
            words = "For any other peak, such as a jam or braking, the catalog confirms only {}."
            blocks.append(prose(say(words, newton_metres(most_nm)), units, "warning"))
    return blocks


def _peak_words(check: Check) -> str:
    required, limit = check.figures()
    if required and limit:
        return say("The peak is checked as {} against {}: {}.", required, limit, check.status)
    lead = "is not checked" if check.status == "not_checked" else "cannot be confirmed"
    return sentence(say("The peak {}{}", lead, check.detail and ": " + check.detail))


def checks(subject: Subject, units: UnitSystem, said_elsewhere: list[str]) -> Section | None:
    if (worked := subject.worked) is None:
        return None
    rows = [
        CheckRow(
            check.status,
            capital(check.label),
            render(check.detail, units),
            render(check.figures()[0], units),
            render(check.figures()[1], units),
            check.margin_words(units),
            check.used_pct,
            check.whose,
        )
        for check in worked.checks
        if check.status != "not_checked"
    ]
    skipped = [
        say("{} ({})", check.label, check.detail) if check.detail else check.label
        for check in worked.checks
        if check.status == "not_checked"
    ]
    return section(
        f"Checks of {worked.model}" + ", the nearest miss" * (subject.chosen is None),
        Checks(rows),
        Paragraph(
            "Margin is the room left, as a share of what is required. A bar is the share of the"
            " limit that is used. “Consult” means that the catalog cannot confirm it."
            " “Ours” is a rule of shaftmate, which no maker publishes.",
            "small",
        ),
        prose(say("Not checked: {}.", listed(skipped)), units, "warning") if skipped else None,
        prose("Headroom. " + subject.headroom.summary, units) if subject.headroom else None,
        bullets([note for note in worked.notes if note not in said_elsewhere], units),
    )


def holds(subject: Subject, units: UnitSystem) -> Section | None:
    if (found := subject.holding) is None:
        return None
    passes = subject.verdict == "pass"
    lead = (
        f"Each input that was not stated, taken alone and tightest first: {subject.name}"
        f" {'still passes' if passes else 'does not fail'} within these limits."
        " Check them against the machine."
    )
    if found is not subject.result:
        lead += " They were not saved with the result, and are by today's rules."
    return section(
        "What the pass holds for" if passes else "What the result holds for",
        Paragraph(lead),
        bullets(map(capital, found.holds_in_full), units, halves=True),
    )
