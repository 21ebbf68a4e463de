"""The sections that show the working: inputs, steps, checks, and what set the size."""

from collections import defaultdict

from ...catalog_db.queries import library
from ..check import CheckResult
from ..drives.torques import newton_metres
from ..sizing.procedures import Method, method_of
from ..sizing.results import Candidate, Rejection, Selection
from ..values.sentences import (
    VERDICT_WORDS,
    amount,
    capital,
    exact,
    fmt,
    joined,
    listed,
    render,
    rounded,
    sentence,
)
from ..values.units import UnitSystem
from .document import Block, CheckRow, Checks, Paragraph, Section, Table, bullets, prose, section
from .duty_rows import duty_rows, geared, unset_switches
from .sheet_data import Subject

_NO_FACTOR = " (no factor is published: ask the maker)"
_BASES = {
    "derived": "“Derived” follows from another input.",
    "typical": "“Typical” is usual for such a drive: please confirm it.",
    "assumed": "“Assumed” is a default: please confirm it.",
}


def inputs(subject: Subject, units: UnitSystem, with_notes: bool = True) -> Section:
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
    remarks = list(result.assumptions)
    if with_notes and isinstance(result, Selection):
        remarks += result.notes
    if unset := unset_switches(result):
        remarks.append(f"Not given, and so assumed not to apply: {listed(unset)}.")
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
        prose(peak_formula(subject), units, "formula") or Paragraph("No peak was given."),
    ]
    if (worked := subject.worked) is None:
        return section("Calculation", *torques)
    factors = [
        (
            factor.name,
            factor.title,
            render(factor.band, units) + (_NO_FACTOR if factor.consult else ""),
            factor.figure(),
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
        prose(_peak_outcome(subject, worked), units),
    )


def method_used(subject: Subject) -> Method | None:
    """Return the result's procedure, or None if today's data no longer has it."""
    catalogs, worked = library(), subject.worked
    if worked is None or worked.series not in catalogs.series:
        return None
    method = method_of(catalogs, catalogs.series[worked.series], subject.result.duty.driver)
    return method if method.words == worked.procedure else None


def _procedure(subject: Subject, worked: Candidate) -> str:
    sentences = [f"{worked.maker} publishes no method for this series."] if worked.borrowed else []
    if method := method_used(subject):
        sentences.append(f"The procedure requires: {'; '.join(method.steps)}.")
    return " ".join(sentences)


def peak_formula(subject: Subject) -> str | None:
    result, duty = subject.result, subject.result.duty
    if typical_nm := result.typical.get("peak_torque_nm"):
        times = typical_nm / result.torque_nm
        return fmt(
            "Ts = {:.3g} × Ta = {}, typical of such a driver", times, newton_metres(typical_nm)
        )
    if not duty.peak_torque_nm:
        return None
    formula = fmt("Ts = {} as given", newton_metres(duty.peak_torque_nm))
    if geared(duty) and (ratio := duty.ratio) and ratio != 1:
        at_coupling = newton_metres(duty.peak_torque_nm * ratio)
        formula += fmt("; × {} on the gearbox's output side = {}", exact(ratio), at_coupling)
    return formula


def _peak_outcome(subject: Subject, worked: Candidate) -> str | None:
    check = worked.check_named("peak_torque")
    if check is None or not peak_formula(subject):
        return None
    required, limit = check.figures()
    if required and limit:
        return fmt("The peak is checked as {} against {}: {}.", required, limit, check.status)
    lead = "is not checked" if check.status == "not_checked" else "cannot be confirmed"
    return sentence(fmt("The peak {}{}", lead, check.detail and ": " + check.detail))


def check_table(part: Candidate, units: UnitSystem) -> Checks:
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
        for check in part.checks
        if check.status != "not_checked"
    ]
    return Checks(rows)


def checks(subject: Subject, units: UnitSystem, said_elsewhere: list[str]) -> Section | None:
    if (worked := subject.worked) is None:
        return None
    skipped = [
        fmt("{} ({})", check.label, check.detail) if check.detail else check.label
        for check in worked.checks
        if check.status == "not_checked"
    ]
    return section(
        f"Checks of {worked.model}" + ("" if subject.chosen else ", the nearest size"),
        check_table(worked, units),
        Paragraph(
            "The margin is the reserve, as a share of what is required. A bar is the share of the"
            " limit that is used. “Consult” means that the catalog cannot confirm it."
            " “Ours” is a rule of shaftmate, which no maker publishes.",
            "small",
        ),
        prose(fmt("Not checked: {}.", listed(skipped)), units, "warning") if skipped else None,
        prose("Headroom. " + subject.headroom.summary, units) if subject.headroom else None,
        bullets([note for note in worked.notes if note not in said_elsewhere], units),
    )


def holds(subject: Subject, units: UnitSystem) -> Section | None:
    if (found := subject.holding) is None:
        return None
    verb = "still passes" if subject.verdict == "pass" else "does not fail"
    lead = (
        f"These inputs were not given. {subject.name} {verb} within these limits, one at a time."
        " The closest limit is first. Check them against the machine."
    )
    if found is not subject.result:
        lead += " They were not saved with the result, and are by today's rules."
    return section(
        "Valid range",
        Paragraph(lead),
        bullets(map(capital, found.holds_in_full), units, halves=True),
    )


# A series whose bores end this many times short of a shaft is no near miss.
_FAR_FROM_THE_SHAFT = 1.5
# More series than this that fail the same checks share a line.
_MOST_ALIKE = 3


def why(subject: Subject, units: UnitSystem) -> Section:
    selection, best = subject.selection, subject.selection.best()
    if isinstance(subject.result, CheckResult):
        return section(
            "Why this size", prose(_compared_with_selection(subject.result, selection), units)
        )
    if best is None:
        return section("Why nothing fits", *_rejected(subject, units))
    others = [each for each in selection.candidates if each.ref != best.ref]
    return section(
        "Why this size",
        prose(_why_not_smaller(best) or best.decision or selection.recommendation, units),
        *_alternatives(others, units),
        *_rejected(subject, units),
    )


def _why_not_smaller(candidate: Candidate) -> str:
    smaller = candidate.smaller
    sentences: list[str] = []
    if smaller:
        sentences.append(fmt("Why not {}: {}.", smaller.model, smaller.reason))
    if candidate.maker_model not in (None, candidate.model):
        sentences.append(f"The maker's method alone gives {candidate.maker_model}.")
    return joined(" ", sentences)


def _compared_with_selection(checked: CheckResult, in_series: Selection) -> str:
    named = f"{checked.model} is the part that was checked."
    if (best := in_series.best()) is None:
        return f"{named} No size of series {checked.series} fits this duty."
    size = "the same size" if best.ref == checked.ref else best.model
    return (
        f"{named} For this duty the procedure selects {size} in series {checked.series},"
        f" with the verdict “{best.verdict}”. "
    ) + _why_not_smaller(best)


def _alternatives(others: list[Candidate], units: UnitSystem) -> list[Block | None]:
    def figure(value: float | None, unit: str) -> str:
        return "–" if value is None else render(amount(value, unit, rounded), units)

    rows = [
        (
            VERDICT_WORDS[each.verdict],
            each.order_code or each.model,
            ", ".join(filter(None, (each.kind, each.maker))),
            figure(each.design_torque_nm, "N·m"),
            figure(each.checks[0].limit, "N·m"),
            figure(each.mass_kg, "kg"),
            render(joined("; ", filter(None, (each.trade, _open_points(each)))), units),
        )
        for each in others
        if not each.folded
    ]
    headings = ("Result", "Coupling", "Kind, maker", ">Design torque", ">Rated", ">Mass", "Remarks")
    lines = [
        f"{lead}: {', '.join(models)}."
        for verdict, lead in (("pass", "These pass too"), ("consult", "These need confirmation"))
        if (models := [each.model for each in others if each.folded and each.verdict == verdict])
    ]
    return [
        Paragraph("Alternatives", "heading") if others else None,
        Table(headings, rows).without_empty_columns() if rows else None,
        bullets(lines),
    ]


def _open_points(candidate: Candidate) -> str:
    points = ", ".join(check.label for check in candidate.checks if check.status == "consult")
    return points and f"confirm: {points}"


def _rejected(subject: Subject, units: UnitSystem) -> list[Block | None]:
    """List the rejected series. Near misses get a row, and the others share lines."""
    selection = subject.selection
    misses: list[Rejection] = []
    far: dict[str, list[str]] = defaultdict(list)
    unsuited: dict[str, list[str]] = defaultdict(list)
    for each in selection.rejected:
        if each.unsuited:
            unsuited[each.reason].append(each.series)
        elif words := _far_from_fitting(each, selection):
            far[words].append(each.series)
        else:
            misses.append(each)
    near: dict[str, list[str]] = defaultdict(list)
    for words, alike in _by_fault(misses, subject).items():
        for each in alike:
            common = words and len(alike) > _MOST_ALIKE
            (far[f"These fail on the {words}"] if common else near[each.reason]).append(each.series)
    lines = [f"{words}: {', '.join(ids)}." for words, ids in far.items()]
    if unsuited:
        groups = (fmt("{} ({})", ", ".join(ids), reason) for reason, ids in unsuited.items())
        lines.append(fmt("Not suitable: {}.", joined("; ", groups)))
    rows = [(", ".join(ids), render(reason, units)) for reason, ids in near.items()]
    return [
        Paragraph("Rejected", "heading") if selection.rejected else None,
        Table(("Series", "Reason"), rows) if rows else None,
        bullets(lines, units),
    ]


def _by_fault(misses: list[Rejection], subject: Subject) -> dict[str, list[Rejection]]:
    """Group the series by the checks that their nearest sizes fail. "" holds the rest."""
    groups: dict[str, list[Rejection]] = defaultdict(list)
    nearest = subject.selection.nearest
    for each in misses:
        labels = []
        if len(misses) > _MOST_ALIKE and subject.current and each.nearest not in (None, nearest):
            checks = subject.check_of(each.nearest.ref).checks if each.nearest else []
            labels = [check.label for check in checks if check.status == "fail"]
        groups[listed(labels) if labels else ""].append(each)
    return groups


def _far_from_fitting(rejection: Rejection, selection: Selection) -> str | None:
    """Return why a series is far from fitting, or None if it is a near miss."""
    catalogs = library()
    if rejection.series not in catalogs.series or rejection.nearest is None:
        return None
    if selection.nearest and selection.nearest.ref == rejection.nearest.ref:
        return None
    sizes, shafts_mm = catalogs.sizes(rejection.series), selection.duty.shafts_mm()

    def all_below(limit: float, figures: list[float | None]) -> bool:
        return all(each is not None and each < limit for each in figures)

    if all_below(selection.torque_nm, [size.nominal_torque_nm for size in sizes]) or all_below(
        max(shafts_mm, default=0) / _FAR_FROM_THE_SHAFT, [size.max_bore_mm for size in sizes]
    ):
        return "Far too small for the running torque or the shafts, in every size"
    if shafts_mm and all(
        (size.min_bore_mm or 0) > min(shafts_mm) * _FAR_FROM_THE_SHAFT for size in sizes
    ):
        return "Far too large for the shafts, in every size"
    return None
