"""A fitting sheet."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.fitting import Fitting
from ...tools.values.wording import exact
from .page import Page, safe, section, table


def fitting_view(sheet: Fitting, page: Page) -> RenderableType:
    columns = [hub.rows() for hub in sheet.hubs]
    bores_known = sheet.hubs[0].bore_mm is not None
    optional = [
        "Screw from end face",
        *["Screw", "Tightening torque"] * (not sheet.hubs[0].fastener),
    ]
    hubs = table("", *(hub.name for hub in sheet.hubs))
    for label in columns[0]:
        if columns[0][label] or (bores_known and label not in optional):
            hubs.add_row(safe(label, "dim"), *(page.figure(column[label]) for column in columns))
    by_thread = ", ".join(
        f"{thread} {exact(torque)} N·m" for thread, torque in sheet.screws.items()
    )
    unknown_screw = by_thread and not sheet.hubs[0].screw
    limits = table("", ">Parallel", ">Angular", ">Axial")
    for each in sheet.alignment:
        limits.add_row(safe(each.when), *map(page.figure, each.texts()))
    return Group(
        Text.assemble(("Fitting ", "bold cyan"), page.part(sheet.model, sheet.order_code)),
        section(
            "Hubs", hubs, page.figure(f"Tightening torques: {by_thread}") if unknown_screw else None
        ),
        section("Alignment limits", limits),
        section("Notes", page.bullets([*sheet.notes, *map(safe, sheet.caveats)])),
        section("Cautions", page.bullets(sheet.cautions)),
        section("Spare element", page.part(sheet.spare) if sheet.spare else None),
        section("Source", safe(sheet.source)),
    )
