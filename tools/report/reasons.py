"""Why this size: what decided it, the alternatives, and the series that are out."""

from collections import defaultdict

from ...catalog_db.queries import library
from ..check import CheckResult
from ..sizing.results import Candidate, Rejection, Selection
from ..values.sentences import amount, joined, render, rounded, say
from ..values.unit_systems import UnitSystem
from ..values.wording import VERDICT_WORDS, listed
from .document import Block, Paragraph, Section, Table, bullets, prose, section
from .subject import Subject

# A series whose bores end this many times short of a shaft is no near miss.
_FAR_FROM_THE_SHAFT = 1.5
# More series than this that fail the same checks share a line.
_MOST_ALIKE = 3


def why(subject: Subject, units: UnitSystem) -> Section:
    selection, best = subject.selection, subject.selection.best()
    if isinstance(subject.result, CheckResult):
        return section(
            "Why this size", prose(_beside_the_procedure(subject.result, selection), units)
        )
    if best is None:
        return section("Why nothing fits", *_rejected(subject, units))
    others = [each for each in selection.candidates if each.ref != best.ref]
    return section(
        "Why this size",
        prose(_deciding(best), units),
        *_alternatives(others, units),
        *_rejected(subject, units),
    )


def _deciding(candidate: Candidate) -> str:
    smaller = candidate.smaller
    why_not = say(" Why not {}: {}.", smaller.model, smaller.reason) if smaller else ""
    return say("{}{}", candidate.decision or "", why_not)


def _beside_the_procedure(checked: CheckResult, in_series: Selection) -> str:
    named = f"{checked.model} was named for checking."
    if (best := in_series.best()) is None:
        return f"{named} No size of series {checked.series} fits this duty."
    size = "the same size" if best.ref == checked.ref else best.model
    return (
        f"{named} For this duty the procedure selects {size} in series {checked.series},"
        f" with the verdict “{best.verdict}”. "
    ) + _deciding(best)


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
    headings = ("Result", "Coupling", "Kind, maker", ">Design torque", ">Rated", ">Mass", "Trade")
    lines = [
        f"{lead}: {', '.join(models)}."
        for verdict, lead in (("pass", "These pass too"), ("consult", "These are consult"))
        if (models := [each.model for each in others if each.folded and each.verdict == verdict])
    ]
    return [
        Paragraph("Alternatives", "heading") if others else None,
        Table(headings, rows).without_empty_columns() if rows else None,
        bullets(lines),
    ]


def _open_points(candidate: Candidate) -> str:
    points = ", ".join(check.label for check in candidate.checks if check.status == "consult")
    return points and f"open: {points}"


def _rejected(subject: Subject, units: UnitSystem) -> list[Block | None]:
    """A near miss has a row, shared with those that are out for the same reason."""
    selection = subject.selection
    misses: list[Rejection] = []
    far: dict[str, list[str]] = defaultdict(list)
    unsuited: dict[str, list[str]] = defaultdict(list)
    for each in selection.rejected:
        if each.unsuited:
            unsuited[each.reason].append(each.series)
        elif words := _far_off(each, selection):
            far[words].append(each.series)
        else:
            misses.append(each)
    near: dict[str, list[str]] = defaultdict(list)
    for words, alike in _by_fault(misses, subject).items():
        for each in alike:
            common = words and len(alike) > _MOST_ALIKE
            (far[f"Out on the {words}"] if common else near[each.reason]).append(each.series)
    lines = [f"{words}: {', '.join(ids)}." for words, ids in far.items()]
    if unsuited:
        groups = (say("{} ({})", ", ".join(ids), reason) for reason, ids in unsuited.items())
        lines.append(say("Of another kind: {}.", joined("; ", groups)))
    rows = [(", ".join(ids), render(reason, units)) for reason, ids in near.items()]
    return [
        Paragraph("Rejected", "heading") if selection.rejected else None,
        Table(("Series", "Reason"), rows) if rows else None,
        bullets(lines, units),
    ]


def _by_fault(misses: list[Rejection], subject: Subject) -> dict[str, list[Rejection]]:
    """By the checks that each one's nearest size fails, or under "" to keep its row."""
    groups: dict[str, list[Rejection]] = defaultdict(list)
    nearest = subject.selection.nearest
    for each in misses:
        labels = []
        if len(misses) > _MOST_ALIKE and subject.current and each.nearest not in (None, nearest):
            checks = subject.check_of(each.nearest.ref).checks if each.nearest else []
            labels = [check.label for check in checks if check.status == "fail"]
        groups[listed(labels) if labels else ""].append(each)
    return groups


def _far_off(rejection: Rejection, selection: Selection) -> str | None:
    """Words for a series that no change of a factor would bring in."""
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
