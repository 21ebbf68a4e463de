"""The sections that show the working: inputs, steps, checks, and what the verdict holds for."""

from ..drives.torques import newton_metres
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
    running = [
        Paragraph("Step 1: running torque", "heading"),
        prose(subject.result.torque_formula, units, "formula"),
    ]
    if (worked := subject.worked) is None:
        return section("Calculation", *running)
    factors = [
        (
            factor.name,
            factor.title,
            render(factor.band, units) + " (no factor published: ask the maker)" * factor.consult,
            exact(factor.value),
        )
        for factor in worked.factors
    ]
    return section(
        "Calculation",
        *running,
        Paragraph(f"Step 2: service factors, by the procedure of {worked.maker}", "heading"),
        Table(("Factor", "Depends on", "Band", ">Value"), factors)
        if factors
        else Paragraph("The catalog has no factor tables."),
        Paragraph("Step 3: design torque", "heading"),
        prose(worked.design_formula, units, "formula"),
        *_peak(subject, worked, units),
    )


def _peak(subject: Subject, worked: Candidate, units: UnitSystem) -> list[Block | None]:
    result, duty = subject.result, subject.result.duty
    kind = "peak torque" if duty.driver == "servo" else "starting peak"
    heading = Paragraph(f"Step 4: {kind}", "heading")
    if typical_nm := result.typical.get("peak_torque_nm"):
        formula = say(
            "Peak = {:.3g} × Ta = {}, typical of such a driver",
            typical_nm / result.torque_nm, newton_metres(typical_nm),
        )  # fmt: skip
    elif duty.peak_torque_nm:
        formula = say("Peak = {} as given", newton_metres(duty.peak_torque_nm))
        if duty.ratio and geared(duty):
            at_coupling = newton_metres(duty.peak_torque_nm * duty.ratio)
            formula += say("; × {} on the output side = {}", exact(duty.ratio), at_coupling)
    else:
        return [heading, Paragraph("No peak was given, so none is checked.")]
    outcomes = [_outcome(check) for check in worked.checks if "peak" in check.name]
    blocks: list[Block | None] = [heading, prose(formula, units, "formula")]
    blocks += [prose(each, units) for each in outcomes]
    span = result.holds.get("peak_torque_nm")
    if typical_nm and isinstance(span, Span) and isinstance(span.max, float):
        most_nm = span.max * (duty.ratio if duty.ratio and geared(duty) else 1)
        if typical_nm > most_nm * 1.01:  # the edge is rounded down
            words = say(
                "The catalog confirms a peak of only {}. Look up the real one, and give it.",
                newton_metres(most_nm),
            )
            blocks.append(prose(words, units, "warning"))
    return blocks


def _outcome(check: Check) -> str:
    required, limit = check.figures()
    if check.status == "not_checked" or not (required and limit):
        lead = "Not checked" if check.status == "not_checked" else capital(check.status)
        return sentence(say("{}: {}", lead, check.detail) if check.detail else lead)
    return say("Checked as {} against a limit of {}: {}.", required, limit, check.status)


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
            " limit that is used. “Consult” means that the catalog cannot confirm it.",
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
