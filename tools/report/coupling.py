"""The sections about the part itself: outline, catalog data, order code, spares and fitting."""

from ...catalog_db.queries import library
from ..drives.duty import Duty
from ..fitting import Fitting, FittingRequest, fitting
from ..parts.datasheet import Datasheet
from ..parts.facts import FACTS
from ..parts.orders.writing import choose_brake, write_order
from ..parts.outline import outline
from ..show import ShowRequest, show
from ..sizing.results import Candidate
from ..values.sentences import amount, joined, render, say
from ..values.unit_systems import UnitSystem, number_in, unit_in
from ..values.wording import NOT_PUBLISHED, capital, figure
from .document import (
    Block,
    Figure,
    Paragraph,
    Section,
    Table,
    bullets,
    section,
)
from .drawing import draw

_SHOWN_ELSEWHERE = (
    "outer_diameter_mm",
    "length_mm",
    "spare",
    "fastener",
    "screw",
    "screw_torque_nm",
)


def outline_section(sheet: Datasheet, duty: Duty, units: UnitSystem) -> Section:
    view = outline(sheet, duty.shafts_mm(), duty.brake_diameter_mm)
    if view is None:
        return section("Outline", Paragraph("The catalog gives no certain diameter and length."))
    rows = {
        (capital(each.label), each.letter or "", number_in(units, each.value_mm, "mm")): None
        for each in view.dimensions
    }
    table = Table(("Dimension", "Letter", f">{unit_in(units, 'mm')}"), list(rows))
    return section("Outline", Figure(draw(view, units), table), Paragraph(view.note, "small"))


def data_section(sheet: Datasheet, chosen: Candidate, duty: Duty, units: UnitSystem) -> Section:
    # The notes describe the size's own mass and inertia, so another disc gets its own rows.
    bare = show(ShowRequest(part=sheet.ref))
    rows = [
        (fact.label, text)
        for fact in FACTS
        if fact.key not in _SHOWN_ELSEWHERE and ((text := fact.text(bare)) or fact.always)
    ]
    brake = (sheet.order and sheet.order.brake) or choose_brake(
        sheet.brakes, duty.brake_diameter_mm
    )
    if brake and brake != sheet.brakes[0]:
        rows += [
            (f"Mass with this {sheet.brake}", figure(brake.mass_kg, "kg")),
            (f"Inertia with this {sheet.brake}", figure(brake.inertia_kgm2, "kg·m²")),
        ]
    shown = [(label, render(text or NOT_PUBLISHED, units)) for label, text in rows]
    return section(
        f"Catalog data of {sheet.model}",
        Table(("Property", "Value"), shown, halves=True),
        bullets([note for note in sheet.notes if note not in chosen.notes], units),
    )


def order_notes(sheet: Datasheet, duty: Duty) -> list[str]:
    """What is wrong with the order code, or why there is none."""
    if sheet.order:
        return sheet.order.problems
    catalogs = library()
    return write_order(catalogs, catalogs.series[sheet.series], sheet, duty).notes


def order_section(sheet: Datasheet, chosen: Candidate, duty: Duty, units: UnitSystem) -> Section:
    blocks: list[Block | None] = []
    if chosen.verdict == "fail":
        blocks.append(Paragraph("Do not order it for this duty: it fails.", "warning"))
    if order := sheet.order:
        blocks += [
            Paragraph(order.code, "formula"),
            Table(
                ("Piece", "Meaning"),
                [(piece.text, render(piece.meaning, units)) for piece in order.pieces],
            ),
            None if order.valid else Paragraph("This is not a standard catalog code.", "warning"),
        ]
    if order or chosen.verdict != "fail":
        blocks.append(bullets(order_notes(sheet, duty), units))
    spares = (Paragraph("Spares", "heading"), Paragraph(_spare(sheet)))
    return section("Order code and spares", *blocks, *spares)


def _spare(sheet: Datasheet) -> str:
    if not sheet.spare:
        return "The catalog lists no spare part for this size."
    spare = library().find_spare(sheet.spare)
    if spare is None or spare.catalog != sheet.catalog:
        return f"{sheet.spare}: spare element."
    return f"{sheet.spare}: {', '.join(filter(None, (spare.description, spare.material)))}."


def fitting_section(
    sheet: Datasheet, duty: Duty, units: UnitSystem, speed_rpm: float | None = None
) -> Section:
    """`speed_rpm` is the coupling's highest, where that is not the duty's speed."""
    found = _fitting(sheet, duty, speed_rpm or duty.speed_rpm)
    columns = [hub.rows() for hub in found.hubs]
    hubs = [
        [label, *(render(column[label] or NOT_PUBLISHED, units) for column in columns)]
        for label in columns[0]
        if any(column[label] for column in columns)
    ]
    limits = [
        (
            render(capital(each.when), units),
            *(render(text or NOT_PUBLISHED, units) for text in each.texts()),
        )
        for each in found.alignment
    ]
    said = [*sheet.notes, *(sheet.order.problems if sheet.order else ())]
    notes = [note for note in (*found.notes, *found.cautions) if note not in said]
    if found.screws and not all(hub.screw for hub in found.hubs):
        torques = (say("{} {}", thread, amount(nm, "N·m")) for thread, nm in found.screws.items())
        notes.insert(0, say("Tightening torques: {}.", joined(", ", torques)))
    return section(
        "Fitting",
        Table(("Hub", *(capital(hub.name) for hub in found.hubs)), hubs) if hubs else None,
        Table(("Alignment limits", ">Parallel", ">Angular", ">Axial"), limits),
        bullets(notes, units),
    )


def _fitting(sheet: Datasheet, duty: Duty, speed_rpm: float | None) -> Fitting:
    """For the bores as ordered, else for those shafts that the size can take."""
    arguments: dict[str, object] = {"part": sheet.ref, "speed_rpm": speed_rpm}
    if sheet.order and sheet.order.buildable:
        arguments["part"] = sheet.qualified(sheet.order.code)
    for name in ("driver_shaft_mm", "driven_shaft_mm"):
        shaft_mm = getattr(duty, name)
        if shaft_mm and (sheet.min_bore_mm or 0) <= shaft_mm <= (sheet.max_bore_mm or shaft_mm):
            arguments[name] = shaft_mm
            if sheet.mount == "flange":
                break
    return fitting(FittingRequest.parse(arguments))
