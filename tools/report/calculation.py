"""The sections that show the working: inputs, steps, checks, and why this size."""

from collections import defaultdict
from typing import Any

from ..check import CheckResult
from ..drives.duty import Duty
from ..sizing.results import Candidate, Selection
from ..values.inputs import Input, Quantity, Switch
from ..values.unit_systems import UnitSystem
from ..values.units_in_text import annotate, convert
from ..values.wording import VERDICT_WORDS, capital, exact, listed, rounded, with_unit
from .document import (
    Block,
    CheckRow,
    Checks,
    Paragraph,
    Section,
    Table,
    bullets,
    prose,
    section,
)
from .subject import Subject


def inputs(subject: Subject, units: UnitSystem) -> Section:
    result = subject.result
    duty, given = result.duty, result.given
    rows: dict[str, list[list[str]]] = {"stated": [], "derived": [], "ASSUMED": []}
    unset = []
    for name, spec in Duty.inputs().items():
        used = getattr(duty, name)
        if name in given:
            rows["stated"].append([spec.label, _value(spec, given[name], units)])
            if name == "load" and used != given[name]:
                rows["derived"].append([spec.label, f"{used}, for this machine"])
        elif isinstance(spec, Switch):
            unset.append(spec.label.lower())
        elif used is None or name == "series" or (name == "order" and not _has_inertias(duty)):
            continue
        else:
            derived = Duty.model_fields[name].default is None or (name == "load" and duty.machine)
            rows["derived" if derived else "ASSUMED"].append(
                [spec.label, _value(spec, used, units)]
            )
    remarks = [*result.assumptions, *(result.notes if isinstance(result, Selection) else ())]
    if unset:
        remarks.append(f"Not stated, and so assumed not to apply: {listed(unset)}.")
    table = [[*row, basis] for basis, group in rows.items() for row in group]
    return section(
        "Inputs and assumptions",
        Table(("Input", "Value", "Basis"), table, halves=True),
        bullets(remarks, units),
    )


def _has_inertias(duty: Duty) -> bool:
    return bool(duty.driver_inertia_kgm2 and duty.driven_inertia_kgm2)


def _value(spec: Input, value: Any, units: UnitSystem) -> str:
    if isinstance(spec, Quantity):
        text = with_unit(exact(value), spec.unit)
        # The steps are worked in SI, so the reader needs that figure too.
        return text if (shown := convert(text, units)) == text else f"{shown} ({text})"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ", ".join(value) if isinstance(value, tuple | list) else str(value)


def steps(subject: Subject, units: UnitSystem) -> Section:
    running = [
        Paragraph("Step 1: running torque", "heading"),
        Paragraph(annotate(subject.result.torque_formula, units), "formula"),
    ]
    if (worked := subject.worked) is None:
        return section("Calculation", *running)
    factors = [
        (
            factor.name,
            factor.title,
            annotate(factor.band, units) + " (no factor published: ask the maker)" * factor.consult,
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
        Paragraph(annotate(worked.design_formula, units), "formula"),
    )


def checks(subject: Subject, units: UnitSystem, said_elsewhere: list[str]) -> Section | None:
    if (worked := subject.worked) is None:
        return None
    rows = [
        CheckRow(
            check.status,
            capital(check.label),
            convert(check.detail, units),
            convert(check.figures()[0], units),
            convert(check.figures()[1], units),
            check.margin_words(units),
            check.used_pct,
        )
        for check in worked.checks
        if check.status != "not_checked"
    ]
    skipped = [
        check.label + f" ({check.detail})" * bool(check.detail)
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
        Paragraph(annotate(f"Not checked: {listed(skipped)}.", units), "warning")
        if skipped
        else None,
        prose(f"Headroom. {subject.headroom.summary}", units) if subject.headroom else None,
        bullets([note for note in worked.notes if note not in said_elsewhere], units),
    )


def why(subject: Subject, units: UnitSystem) -> Section:
    selection, best = subject.selection, subject.selection.best()
    if isinstance(subject.result, CheckResult):
        return section(
            "Why this size", prose(_beside_the_procedure(subject.result, selection), units)
        )
    if best is None:
        return section("Why nothing fits", *_rejected(selection, units))
    others = [each for each in selection.candidates if each.ref != best.ref]
    return section(
        "Why this size",
        prose(_deciding(best), units),
        *_alternatives(others, units),
        *_rejected(selection, units),
    )


def _deciding(candidate: Candidate) -> str:
    smaller = candidate.smaller
    why_not = f" Why not {smaller.model}: {smaller.reason}." if smaller else ""
    return f"{candidate.decision or ''}{why_not}"


def _beside_the_procedure(checked: CheckResult, in_series: Selection) -> str:
    named = f"{checked.model} was named for checking."
    if (best := in_series.best()) is None:
        return f"{named} No size of series {checked.series} fits this duty."
    size = "the same size" if best.ref == checked.ref else best.model
    return (
        f"{named} For this duty the procedure selects {size} in series {checked.series},"
        f" with the verdict “{best.verdict}”. {_deciding(best)}"
    )


def _alternatives(others: list[Candidate], units: UnitSystem) -> list[Block]:
    def figure(value: float | None, unit: str) -> str:
        return "–" if value is None else convert(f"{rounded(value)} {unit}", units)

    rows = [
        (
            VERDICT_WORDS[each.verdict],
            each.order_code or each.model,
            figure(each.design_torque_nm, "N·m"),
            figure(each.checks[0].limit, "N·m"),
            figure(each.mass_kg, "kg"),
            ", ".join(check.label for check in each.checks if check.status == "consult"),
        )
        for each in others
    ]
    headings = ("Result", "Coupling", ">Design torque", ">Rated", ">Mass", "Ask the maker about")
    if not any(row[-1] for row in rows):
        return _titled("Alternatives", Table(headings[:-1], [row[:-1] for row in rows]))
    return _titled("Alternatives", Table(headings, rows))


def _rejected(selection: Selection, units: UnitSystem) -> list[Block]:
    """Series that are out for the same reason share a row."""
    by_reason: dict[str, list[str]] = defaultdict(list)
    for each in sorted(selection.rejected, key=lambda each: each.unsuited):
        by_reason[each.reason].append(each.series)
    rows = [(", ".join(ids), annotate(reason, units)) for reason, ids in by_reason.items()]
    return _titled("Rejected", Table(("Series", "Reason"), rows))


def _titled(title: str, table: Table) -> list[Block]:
    return [Paragraph(title, "heading"), table] if table.rows else []
