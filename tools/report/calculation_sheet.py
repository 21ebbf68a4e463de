"""Put a sheet together: title block, finding, sections, and where the figures come from."""

from datetime import date
from functools import cache
from importlib.metadata import version

from ...catalog_db.queries import library
from ..card import CONFIRM_HEADINGS, Card, build_card
from ..check import CheckResult
from ..parts.datasheet import Datasheet
from ..parts.datasheet_labels import caveat_words, dated_source, source_words
from ..values.sentences import capital, render
from ..values.units import UnitSystem
from . import calculation_steps, coupling, installation
from .chosen_options import described
from .document import (
    Block,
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
from .sheet_data import Subject

STATEMENT = (
    "The ratings, factors and dimensions are from the makers' catalogs."
    " Our own limits are marked as ours. Confirm a final choice with the maker before you order."
)
_UNITS: dict[UnitSystem, str] = {
    "si": "SI",
    "inch": "inch-pound, converted from SI",
    "kgf": "kgf·m, converted from SI",
}


def sheet_for(subject: Subject, units: UnitSystem, title: TitleBlock, tag: str = "") -> Document:
    result, chosen, sheet = subject.result, subject.chosen, subject.sheet
    duty = result.duty
    sections = [
        calculation_steps.inputs(subject, units),
        calculation_steps.steps(subject, units),
        calculation_steps.checks(subject, units, _order_notes(subject)),
        calculation_steps.holds(subject, units),
        calculation_steps.why(subject, units),
    ]
    if chosen and sheet:
        sections += [
            coupling.outline_section(sheet, duty, units, chosen),
            coupling.data_section(sheet, chosen, duty, units),
            coupling.order_section(sheet, chosen, duty, units),
            *installation.sections(sheet, chosen, result, units),
        ]
    sections.append(_sources(subject))
    kind = "check" if isinstance(result, CheckResult) else "selection"
    page = new_document(
        title, f"Shaft coupling {kind}: calculation sheet", [result.catalog_version], units
    )
    if saved := subject.saved:
        rows = [("Saved as", f"{saved.name} ({saved.updated.astimezone().date()})")]
        page.particulars[-1:-1] = [*rows, ("Saved note", saved.note)] if saved.note else rows
    page.tag = tag
    add_card(page, subject, units)
    page.findings += _about_the_saved_result(subject, units)
    page.sections = [each for each in sections if each and each.blocks]
    return page


def add_card(page: Document, subject: Subject, units: UnitSystem) -> Card:
    """Put the answer card at the top of the page. Its notes and alternatives are left out."""
    card, chosen = build_card(subject.result), subject.chosen
    page.name, page.verdict = subject.name, subject.verdict
    page.alerts = [render(each, units).removeprefix("Nothing fits. ") for each in card.alerts]
    if chosen:
        page.description = render(described(chosen, f"{chosen.title}, {chosen.maker}"), units)
    rows = card.other_rows_and_notes()[0] + [("Confirm", text) for _, text in card.confirm_notes]
    rows = [(label, render(text, units)) for label, text in rows if text != subject.name]
    page.findings = [Pairs(rows)]
    if card.confirm:
        cells = [[render(cell, units) for cell in row] for row in card.confirm]
        page.findings.append(Table(CONFIRM_HEADINGS, cells))
    return card


def _order_notes(subject: Subject) -> list[str]:
    sheet = subject.sheet
    return coupling.order_notes(sheet, subject.result.duty, subject.chosen) if sheet else []


def new_document(
    title: TitleBlock, heading: str, versions: list[str], units: UnitSystem
) -> Document:
    """Return a document that has only its title block."""
    data = f", catalog data {', '.join(versions)}" if versions else ""
    made_with = f"shaftmate {_own_version()}{data}. Units: {_UNITS[units]}."
    note = [("Note", title.note)] if title.note else []
    return Document(
        title=heading,
        project=title.project,
        document=title.document,
        revision=title.revision,
        author=title.author,
        date=date.today().isoformat(),
        particulars=[*note, ("Made with", made_with)],
        name="",
        description="",
        verdict="fail",
        findings=[],
        sections=[],
        statement=STATEMENT,
    )


@cache
def _own_version() -> str:
    return version("shaftmate")


def _about_the_saved_result(subject: Subject, units: UnitSystem) -> list[Block]:
    if (
        not (subject.saved or subject.changes)
        and subject.result.catalog_version == library().version
    ):
        return []
    lead = prose(_as_saved(subject), units, "warning" if subject.changes else "plain")
    return [block for block in (lead, bullets(subject.changes, units)) if block]


def _as_saved(subject: Subject) -> str:
    words, today = "This is the result as it was saved.", library().version
    if subject.saved:
        words += " " + subject.saved.summary
    elif subject.changes:
        words += " Today's rules give another answer."
    if today != subject.result.catalog_version:
        words += f" Today's catalog data is {today}."
        if subject.sheet:
            words += " The sections from the outline on are taken from it."
    if subject.chosen and not subject.sheet:
        words += (
            f" {subject.chosen.model} is not in today's data, so its outline, spares and fitting"
            " figures are left out."
        )
    return words


def _catalog_sources(sheet: Datasheet, has_machine: bool) -> list[str]:
    """Return the catalog's date, and where it prints each table that was used."""
    used = {"brakes": sheet.brake, "spares": sheet.spare, "machines": has_machine, "motors": False}
    tables = library().catalogs[sheet.catalog].sources
    places = [capital(f"{name}: {where}") for name, where in tables.items() if used.get(name, True)]
    return [*dated_source(sheet)[1:], *filter(None, [" · ".join(places)])]


def _compared_catalogs(subject: Subject) -> list[str]:
    """Return the titles of the catalogs that were compared, except the chosen part's."""
    catalogs, selection = library(), subject.selection
    compared = [each.series for each in selection.candidates]
    compared += [each.series for each in selection.rejected]
    names = dict.fromkeys(catalogs.series[id].catalog for id in compared if id in catalogs.series)
    titles = (f"{each.maker}, {each.title}" for each in map(catalogs.catalogs.__getitem__, names))
    own = subject.worked.source if subject.worked else ""
    return [title for title in titles if not own.startswith(title)]


def _sources(subject: Subject) -> Section:
    worked, sheet = subject.worked, subject.sheet
    sources = [worked.source] if worked else []
    if sheet:
        sources += _catalog_sources(sheet, bool(subject.result.duty.machine))
    if (method := calculation_steps.method_used(subject)) and method.borrowed:
        sources.append(f"Procedure: {source_words(method.catalog, method.procedure.source)}")
    if titles := _compared_catalogs(subject):
        sources.append(f"{'Also compared' if worked else 'Compared'}: {'; '.join(titles)}")
    caveats = [
        *(worked.caveats if worked else ()),
        *map(caveat_words, sheet.caveats if sheet else ()),
    ]
    none = "None is recorded for this size." if sheet else "None affects the figures above."
    return section(
        "Sources and data caveats",
        bullets(sources),
        Paragraph("Data caveats", "heading") if worked else None,
        (bullets(caveats) or Paragraph(none)) if worked else None,
    )
