"""The report of a project: a summary, the bill of materials, and a page for each coupling."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from tempfile import SpooledTemporaryFile
from typing import Literal

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ...catalog_db.terms import Verdict
from ..check import CheckResult
from ..sizing.results import Candidate, Selection
from ..values.sentences import (
    NOT_PUBLISHED,
    VERDICT_WORDS,
    capital,
    counted,
    fmt,
    joined,
    listed,
    render,
    rounded,
    sentence,
)
from ..values.units import UnitSystem, number_in, unit_in
from . import calculation_steps
from .bill_of_materials import BillOfMaterials, Item, bore_and_keyway, spare_of
from .calculation_sheet import add_card, new_document, sheet_for
from .document import (
    Block,
    Bullets,
    Checks,
    Document,
    Pairs,
    Paragraph,
    Section,
    Table,
    TitleBlock,
    bullets,
    prose,
    section,
)
from .file_names import Format
from .installation import fitting_of
from .render import render_cover, render_page
from .sheet_data import Subject, of_result

# What each coupling gets after the summary: one page, its whole calculation sheet, or nothing.
Sheets = Literal["page", "full", "none"]

_OUTCOMES = {
    "pass": "pass",
    "consult": "consult",
    "fail": "fail",
    "nothing": "where nothing fits",
    "error": "not sized",
}
_PIECE = 1 << 20  # characters of the pages that are in memory at one time


@dataclass(frozen=True, slots=True)
class ProjectDrive:
    """One coupling of a project. It has a result, or else an error."""

    tag: str
    result: Selection | CheckResult | None = None
    error: str | None = None
    quantity: int = 1
    note: str = ""
    installed: CheckResult | None = None  # the part that is there now, against the same duty
    changes: Sequence[str] = ()  # how the result differs from the stored one
    description: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # the user's own
    chosen: str = ""  # words for a part that was chosen in place of the recommended one


@dataclass(slots=True)
class ProjectReport:
    verdict: Verdict  # the worst; "fail" too where a drive has no coupling
    summary: str
    format: Format
    text: str


class ReportWriter:
    """Takes the drives one at a time. Their pages wait in a temporary file, behind the summary."""

    def __init__(
        self,
        title: TitleBlock,
        units: UnitSystem = "si",
        text_format: Format = "html",
        sheets: Sheets = "page",
    ) -> None:
        self._title, self._units, self._format, self._sheets = title, units, text_format, sheets
        self._pages = SpooledTemporaryFile(_PIECE, "w+", encoding="utf-8", newline="")  # noqa: SIM115
        self._rows: list[tuple[str, ...]] = []
        self._bill = BillOfMaterials()
        self._counts: Counter[str] = Counter()
        self._versions: set[str] = set()
        self._sheet_count = self._changed = 0

    def __enter__(self) -> "ReportWriter":
        return self

    def __exit__(self, *_: object) -> None:
        self._pages.close()

    def add(self, drive: ProjectDrive) -> None:
        label, number = drive.tag or f"Drive {len(self._rows) + 1}", ""
        subject = of_result(drive.result, in_full=self._sheets == "full") if drive.result else None
        if subject:
            duty = subject.result.duty
            if duty.side and duty.side not in label.lower():
                label += f", {duty.side} side"
            if subject.chosen:
                served = bool(drive.installed and drive.installed.verdict == "pass")
                self._bill.add(subject.chosen, duty, label, drive.quantity, served)
            if self._sheets != "none":
                number = str(self._add_page(subject, drive, label))
            self._versions.add(subject.result.catalog_version)
            self._counts[subject.verdict if subject.chosen else "nothing"] += 1
        else:
            self._counts["error"] += 1
        self._changed += bool(drive.changes)
        remarks = render(joined(" ", map(sentence, _remarks(drive, subject))), self._units)
        cells = _cells(subject, self._units)
        self._rows.append(
            (number, label, drive.description, f"{drive.quantity:,}", *cells, remarks)
        )

    @property
    def verdict(self) -> Verdict:
        if self._incomplete or not self._rows:
            return "fail"
        return "consult" if self._counts["consult"] else "pass"

    @property
    def summary(self) -> str:
        return "{}: {}.".format(*self._headline())

    def pieces(self) -> Iterator[str]:
        """Yield the text of the report, in order."""
        start, end = render_cover(self._cover(), self._format)
        yield start
        self._pages.seek(0)
        while piece := self._pages.read(_PIECE):
            yield piece
        yield end

    def whole(self) -> ProjectReport:
        return ProjectReport(self.verdict, self.summary, self._format, "".join(self.pieces()))

    @property
    def _incomplete(self) -> int:
        return self._counts["fail"] + self._counts["nothing"] + self._counts["error"]

    def _add_page(self, subject: Subject, drive: ProjectDrive, label: str) -> int:
        about = [("Quantity", f"{drive.quantity:,}"), *drive.columns.items()]
        if drive.installed:
            about.append(("Installed", render(drive.installed.summary, self._units)))
        if drive.note:
            about.append(("Note", render(drive.note, self._units)))
        if self._sheets == "full":
            page = sheet_for(subject, self._units, self._title)
            page.particulars[:0] = about
        else:
            page = drive_page(subject, self._units, self._title, about)
        page.findings += [Paragraph(change, "warning") for change in drive.changes]
        self._sheet_count += 1
        page.tag, page.number = label, self._sheet_count
        if page.one_page:
            fit_to_page(page)
        try:
            self._pages.write(render_page(page, self._format))
        except OSError as error:
            raise UserError(
                f"The report's pages cannot be held in the temporary folder ({error.strerror})."
                " Free some space there, or leave out the pages."
            ) from None
        return self._sheet_count

    def _headline(self) -> tuple[str, str]:
        count, counts = len(self._rows), self._counts
        tallies = [f"{counts[key]:,} {words}" for key, words in _OUTCOMES.items() if counts[key]]
        return counted(count, "coupling"), ", ".join(tallies) or "the project has no drives yet"

    def _cover(self) -> Document:
        heading = "Shaft couplings: project report"
        cover = new_document(self._title, heading, sorted(self._versions), self._units)
        (cover.name, cover.description), cover.verdict = self._headline(), self.verdict
        if cover.verdict == "fail":
            cover.verdict_words = "✗ incomplete"
        if self._incomplete:
            left_out = f"the {self._incomplete:,} with no part to order"
            words = f"The bill of materials leaves out {left_out}."
            cover.findings.append(Paragraph(words, "warning"))
        if self._changed:
            words = f"Today's rules have changed the stored answer for {self._changed:,}."
            cover.findings.append(Paragraph(words, "warning"))
        if self._rows:
            cover.sections = [self._summary(), _bill(self._bill.items(), self._units)]
        return cover

    def _summary(self) -> Section:
        headings = (
            ">Sheet", "Drive", "Description", ">Qty", f">{unit_in(self._units, 'kW')}", ">rpm",
            f">{unit_in(self._units, 'N·m')}", "Result", "Coupling", "Remarks",
        )  # fmt: skip
        return section(
            "Summary",
            Table(headings, self._rows).without_empty_columns(),
            Paragraph(
                "The speed and the running torque are those at the coupling. Typical and assumed"
                " figures are used where none were given. Each sheet says which to confirm.",
                "small",
            ),
        )


def _cells(subject: Subject | None, units: UnitSystem) -> tuple[str, ...]:
    if subject is None:
        return "", "", "", "✗ not sized", ""
    result = subject.result
    speed_rpm = result.coupling_speed_rpm or result.duty.speed_rpm
    return (
        _number(result.duty.power_kw, "kW", units) if result.duty.power_kw else "",
        rounded(speed_rpm) if speed_rpm else "",
        _number(result.torque_nm, "N·m", units),
        VERDICT_WORDS[subject.verdict],
        subject.name,
    )


def _number(value: float, unit: str, units: UnitSystem) -> str:
    return rounded(value) if unit_in(units, unit) == unit else number_in(units, value, unit)


def _remarks(drive: ProjectDrive, subject: Subject | None) -> list[str]:
    if subject is None:
        return [drive.error or "it has not been sized"]
    remarks: list[str] = [drive.chosen] if drive.chosen else []
    if (part := subject.chosen) is None:
        if nearest := subject.selection.nearest:
            remarks.append(fmt("the nearest is {}: {}", nearest.model, nearest.reason))
    elif part.verdict != "pass":
        labels = dict.fromkeys(c.label for c in part.checks if c.status == part.verdict)
        remarks.append(f"{'fails on' if part.verdict == 'fail' else 'confirm:'} {listed(labels)}")
    if drive.installed:
        remarks.append(f"installed {drive.installed.model}: {drive.installed.verdict}")
    return [*remarks, *drive.changes]


def _bill(items: list[Item], units: UnitSystem) -> Section:
    rows = [
        (f"{item.quantity:,}", item.code, item.maker, item.drives, render(item.remark, units))
        for item in items
    ]
    table = Table((">Qty", "Order", "Maker", "For", "Remarks"), rows)
    return section(
        "Bill of materials",
        table.without_empty_columns() if rows else Paragraph("There is nothing to order."),
    )


# What an A4 page holds in the style `one-page` of sheet.css, with some room to spare.
_LINES = 70
_CHARACTERS = 125


def drive_page(
    subject: Subject, units: UnitSystem, title: TitleBlock, about: list[tuple[str, str]]
) -> Document:
    """Make one coupling's page. `about` has the quantity and the user's own columns."""
    page = new_document(title, "", [], units)
    page.one_page, page.particulars, page.statement = True, about, ""
    card, part = add_card(page, subject, units), subject.chosen
    sections = [calculation_steps.inputs(subject, units, with_notes=False)]
    if part:
        skipped = [check.label for check in part.checks if check.status == "not_checked"]
        sections += [
            section("Calculation", *_calculation(subject, part, units)),
            section(
                "Checks",
                calculation_steps.check_table(part, units),
                prose(f"Not checked: {listed(skipped)}.", units) if skipped else None,
                bullets(card.notes, units),
                prose(f"Source: {part.source}", units, "small"),
            ),
        ]
        if part.verdict != "fail" and part.series in library().series:
            sections.append(_ordering_and_fitting(subject, part, units))
    else:
        sections.append(calculation_steps.why(subject, units))
    page.sections = [each for each in sections if each.blocks]
    return page


def fit_to_page(page: Document) -> None:
    """Set the zoom at which it fits on one page. Nothing is left out."""
    blocks = [*page.findings, *(block for each in page.sections for block in each.blocks)]
    about = " · ".join(f"{label} {text}" for label, text in page.particulars)
    fixed = 6 + 1.8 * len(page.sections) + 1.7 * (len(page.tag) // 60)
    for percent in range(100, 25, -5):
        width = _CHARACTERS * 100 / percent
        texts = _lines([about, *page.alerts, page.description], width)
        if (fixed + texts + sum(_height(each, width) for each in blocks)) * percent <= _LINES * 100:
            break
    page.zoom = percent / 100


def _calculation(subject: Subject, part: Candidate, units: UnitSystem) -> list[Block | None]:
    factors = [fmt("{} {} for {} ({})", f.name, f.figure(), f.title, f.band) for f in part.factors]
    whose = part.procedure or f"the procedure of {part.maker}"
    return [
        prose(subject.result.torque_formula, units, "formula"),
        prose(calculation_steps.peak_formula(subject), units, "formula"),
        prose(part.design_formula, units, "formula"),
        prose(fmt("Factors, by {}: {}.", whose, joined("; ", factors) or "none"), units),
    ]


def _ordering_and_fitting(subject: Subject, part: Candidate, units: UnitSystem) -> Section:
    result = subject.result
    found = fitting_of(part, result.duty, result.coupling_top_speed_rpm)
    hubs = [
        [render(text, units) for text in (capital(hub.name), hub.hub or "", *bore_and_keyway(hub))]
        for hub in found.hubs
        if hub.bore_mm
    ]
    limits = [
        fmt("{}: parallel {}, angular {}, axial {}", each.when,
            *(text or NOT_PUBLISHED for text in each.texts()))
        for each in found.alignment
    ]  # fmt: skip
    rows = [("Spare", spare_of(part)), ("Limits", joined("; ", limits))]
    if usual := found.tolerance:
        words = (usual.acceptable.offset_words, usual.acceptable.angle_words)
        rows.append(("Align to", fmt("an offset of {} and an angle of {}, or less", *words)))
    return section(
        "Ordering and fitting",
        prose(found.safety_before, units, "warning"),
        Table(("Side", "Hub", "Bore", "Keyway"), hubs).without_empty_columns() if hubs else None,
        Pairs([(label, render(text, units)) for label, text in rows if text]),
        prose(found.safety_after, units, "warning"),
    )


def _lines(texts: Iterable[str], width: float) -> int:
    """Count the lines of these texts. A wide character, as in Chinese, counts as two."""
    return sum(ceil((len(text) + sum(c > "\u2e7f" for c in text)) / width) for text in texts)


def _height(block: Block, width: float) -> float:
    """Estimate a block's height, in lines."""
    if isinstance(block, Paragraph):
        return _lines([block.text], width) + 0.2
    if isinstance(block, Bullets):
        return _lines(block.items, width) + 0.2
    if isinstance(block, Pairs):
        return sum(_lines([text], width * 0.85) + 0.2 for _, text in block.rows)
    if isinstance(block, Checks):
        labels = (f"{row.label} ({row.detail})" for row in block.rows)
        return 1.5 + sum(_lines([label], width - _CHARACTERS * 0.6) + 0.25 for label in labels)
    assert isinstance(block, Table)
    share = 0.4 if block.halves else 0.8
    height = sum(_lines([" ".join(row)], width * share) + 0.25 for row in block.rows)
    return 1.5 + (height / 2 + 1 if block.halves else height)
