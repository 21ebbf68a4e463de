"""Put a sheet together: title block, finding, sections, and where the figures come from."""

from datetime import date
from importlib.metadata import version

from ...catalog_db.queries import library
from ..check import CheckResult
from ..parts.facts import caveat_words
from ..values.unit_systems import UnitSystem
from ..values.wording import capital, listed
from . import calculation, coupling
from .document import (
    Block,
    Document,
    Paragraph,
    Section,
    bullets,
    prose,
    section,
)
from .subject import Subject

STATEMENT = (
    "The ratings, factors and dimensions on this sheet are the makers', from their catalogs;"
    " a limit that is ours says so. Confirm a final choice with the maker before you order."
)
_UNITS: dict[UnitSystem, str] = {
    "si": "SI",
    "inch": "inch-pound; worked in SI",
    "kgf": "kgf·m; worked in SI",
}


def compose(
    subject: Subject, units: UnitSystem, project: str | None, author: str | None, note: str | None
) -> Document:
    chosen, sheet, duty = subject.chosen, subject.sheet, subject.result.duty
    sections = [
        calculation.inputs(subject, units),
        calculation.steps(subject, units),
        calculation.checks(subject, units, coupling.order_notes(sheet, duty) if sheet else []),
        calculation.why(subject, units),
    ]
    if chosen and sheet:
        sections += [
            coupling.outline_section(sheet, duty, units),
            coupling.data_section(sheet, chosen, duty, units),
            coupling.order_section(sheet, chosen, duty, units),
            coupling.fitting_section(sheet, duty, units),
        ]
    sections.append(_sources(subject))
    kind = "check" if isinstance(subject.result, CheckResult) else "selection"
    return Document(
        title=f"Shaft coupling {kind}: calculation sheet",
        project=project or "",
        author=author or "",
        date=date.today().isoformat(),
        particulars=_particulars(subject, units, note),
        name=subject.name,
        description=f"{chosen.title}, {chosen.maker}" if chosen else "",
        verdict=subject.verdict,
        findings=_findings(subject, units),
        sections=[each for each in sections if each and each.blocks],
        statement=STATEMENT,
    )


def _particulars(subject: Subject, units: UnitSystem, note: str | None) -> list[tuple[str, str]]:
    rows = [("Note", note or "")]
    if saved := subject.saved:
        rows.append(("Saved as", f"{saved.name} ({saved.updated.astimezone().date()})"))
        rows.append(("Saved note", saved.note or ""))
    made_with = f"shaftmate {version('shaftmate')}, catalog data {subject.result.catalog_version}"
    rows.append(("Made with", f"{made_with}. Units: {_UNITS[units]}."))
    return [row for row in rows if row[1]]


def _findings(subject: Subject, units: UnitSystem) -> list[Block]:
    result, chosen = subject.result, subject.chosen
    said = result.summary if isinstance(result, CheckResult) else result.recommendation
    blocks: list[Block | None] = [prose(said.removeprefix("Nothing fits. "), units)]
    skipped = [each for each in chosen.checks if each.status == "not_checked"] if chosen else []
    if skipped and subject.verdict != "fail":
        blocks.append(Paragraph(f"Not checked: {listed(c.label for c in skipped)}.", "small"))
    if saved := subject.saved:
        today = library().version
        words = f"This is the result as it was saved. {saved.summary}"
        if today != result.catalog_version:
            words += f" Today's catalog data is {today}."
            if subject.sheet:
                words += " The sections from the outline on are taken from it."
        if chosen and not subject.sheet:
            words += (
                f" {chosen.model} is not in today's data, so its outline, spares and fitting"
                " figures are left out."
            )
        blocks += [
            Paragraph(words, "warning" if saved.changed else "plain"),
            bullets(saved.changes, units),
        ]
    return [block for block in blocks if block]


def _sources(subject: Subject) -> Section:
    worked, sheet = subject.worked, subject.sheet
    catalogs = library()
    sources = [worked.source] if worked else []
    if sheet:
        catalog = catalogs.catalogs[sheet.catalog]
        unused = {
            "brakes": not sheet.brake,
            "spares": not sheet.spare,
            "machines": not subject.result.duty.machine,
            "motors": True,
        }
        sources += [f"Edition: {catalog.edition}"] if catalog.edition else []
        places = [
            f"{name}: {place}" for name, place in catalog.sources.items() if not unused.get(name)
        ]
        sources += [" · ".join(map(capital, places))] if places else []
    selection = subject.selection
    compared = [each.series for each in selection.candidates]
    compared += [each.series for each in selection.rejected]
    others = dict.fromkeys(
        catalogs.series[name].catalog for name in compared if name in catalogs.series
    )
    titles = [
        f"{catalog.maker}, {catalog.title}"
        for catalog in map(catalogs.catalogs.__getitem__, others)
        if not (worked and worked.source.startswith(f"{catalog.maker}, {catalog.title}"))
    ]
    sources += [f"{'Also compared' if worked else 'Compared'}: {'; '.join(titles)}"] * bool(titles)
    caveats = [
        *(worked.caveats if worked else ()),
        *map(caveat_words, sheet.caveats if sheet else ()),
    ]
    none = "None is recorded for this size." if sheet else "None bears on the figures above."
    return section(
        "Sources and data caveats",
        bullets(sources),
        Paragraph("Data caveats", "heading") if worked else None,
        (bullets(caveats) or Paragraph(none)) if worked else None,
    )
