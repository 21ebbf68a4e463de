"""The sections for the fitter: keys, hubs and screws, alignment limits and the usual tolerance."""

from dataclasses import replace

from ...catalog_db.queries import library
from ..check import CheckResult
from ..drives.duty import Duty
from ..fitting import AlignmentLimits, Fitting, FittingRequest, fitting
from ..parts.datasheet import Datasheet
from ..parts.hub_fitting import HubFitting
from ..sizing.results import Candidate, Selection
from ..values.sentences import amount, joined, render, rounded, say
from ..values.unit_systems import UnitSystem
from ..values.wording import NOT_PUBLISHED, VERDICT_WORDS, capital, sentence
from .choices import as_chosen, hubs_of, spacer_gap_mm
from .document import Block, Paragraph, Section, Table, bullets, prose, section


def sections(
    sheet: Datasheet, chosen: Candidate, result: Selection | CheckResult, units: UnitSystem
) -> list[Section]:
    duty = result.duty
    found = _fitting(
        sheet,
        duty,
        speed_rpm=result.coupling_top_speed_rpm or duty.speed_rpm,
        spacer_mm=None if sheet.gap_mm else spacer_gap_mm(chosen),
    )
    _follow_choices(found, sheet, chosen)
    for hub in found.hubs:
        hub.check_key(result.torque_nm)
    return [_keys(found, units), _fitting_section(found, sheet, units)]


def fitting_section(sheet: Datasheet, duty: Duty, units: UnitSystem) -> Section:
    """For the size as it is listed, at the duty's own speed."""
    return _fitting_section(_fitting(sheet, duty, speed_rpm=duty.speed_rpm), sheet, units)


def _fitting(sheet: Datasheet, duty: Duty, **more: float | None) -> Fitting:
    """For the bores as ordered, else for those shafts that the size can take."""
    arguments: dict[str, object] = {"part": sheet.ref, **more}
    if sheet.order and sheet.order.buildable and sheet.order.bores:
        arguments["part"] = sheet.qualified(sheet.order.code)
    least_mm = sheet.min_bore_mm or sheet.pilot_bore_mm or 0
    for name in ("driver_shaft_mm", "driven_shaft_mm"):
        shaft_mm = getattr(duty, name)
        if shaft_mm and least_mm <= shaft_mm <= (sheet.max_bore_mm or shaft_mm):
            arguments[name] = shaft_mm
            if sheet.mount == "flange":
                break
    return fitting(FittingRequest.parse(arguments))


def _follow_choices(found: Fitting, sheet: Datasheet, chosen: Candidate) -> None:
    """A fitting sheet is for the standard element and hub, and the shortest spacer."""
    series = library().series[sheet.series]
    seats = dict(zip(("driver", "driven"), hubs_of(chosen), strict=True))
    for side in found.hubs:
        if hub := seats.get(side.name.partition(" ")[0]):
            side.takes_key = bool(hub.keyed)
            side.length_mm = hub.hub_length_mm or side.length_mm
        elif series.clamped and not series.keyed:
            side.takes_key = False
    fitted = as_chosen(sheet, chosen)

    def scaled(limits: AlignmentLimits, name: str) -> float | None:
        limit, listed, own = (getattr(each, name) for each in (limits, sheet, fitted))
        return limit if listed == own else limit and own and limit * own / listed

    found.alignment = [
        replace(
            each, parallel_mm=scaled(each, "parallel_mm"), angular_deg=scaled(each, "angular_deg")
        )
        for each in found.alignment
    ]


def _keys(found: Fitting, units: UnitSystem) -> Section:
    hubs = [hub for hub in found.hubs if hub.bore_mm]
    if not hubs:
        return section("Keys", Paragraph("The keys follow from the shafts: give them."))
    keyed = [hub for hub in hubs if hub.takes_key and hub.key]
    rows = [[render(cell, units) for cell in _key_row(hub)] for hub in hubs]
    sources = [f"Keys: {hub.key.source}." for hub in keyed if hub.key]
    sources += [f"Pressure: {hub.key_pressure.source}." for hub in keyed if hub.key_pressure]
    return section(
        "Keys",
        Table(("Hub", "Key", "Pressure on it, at Ta", "Result"), rows).without_empty_columns(),
        bullets(found.key_notes if keyed else (), units),
        prose(" ".join(dict.fromkeys(sources)), units, "small"),
    )


def _key_row(hub: HubFitting) -> tuple[str, str, str, str]:
    name, pressure = capital(hub.name), hub.key_pressure
    if not hub.takes_key:
        return name, "none: this hub has no keyway", "", ""
    key = "no standard one is listed"
    if hub.key:
        key = hub.key.words if hub.keyway_height_mm else hub.key.with_depth
    if pressure is None:
        return name, key, "", ""
    return name, key, pressure.working, VERDICT_WORDS.get(pressure.status, "not checked")


def _fitting_section(found: Fitting, sheet: Datasheet, units: UnitSystem) -> Section:
    columns = [hub.rows() for hub in found.hubs]
    hubs = [
        [label, *(render(column[label] or NOT_PUBLISHED, units) for column in columns)]
        for label in columns[0]
        if any(column[label] for column in columns)
    ]
    limits = [
        [render(text or NOT_PUBLISHED, units) for text in (capital(each.when), *each.texts())]
        for each in found.alignment
    ]
    said = [*sheet.notes, *(sheet.order.problems if sheet.order else ())]
    notes = [note for note in (*found.notes, *found.cautions) if note not in said]
    if found.screws and not all(hub.screw for hub in found.hubs):
        torques = (say("{} {}", thread, amount(nm, "N·m")) for thread, nm in found.screws.items())
        notes.insert(0, say("Tightening torques: {}.", joined(", ", torques)))
    names = (render(capital(hub.name), units) for hub in found.hubs)
    return section(
        "Fitting",
        Table(("Hub", *names), hubs) if hubs[1:] else None,
        Table(("Alignment limits of the coupling", ">Parallel", ">Angular", ">Axial"), limits),
        *_tolerance(found, units),
        bullets(notes, units),
    )


def _tolerance(found: Fitting, units: UnitSystem) -> list[Block | None]:
    if (usual := found.tolerance) is None:
        return [Paragraph("Shafts are aligned far closer than this: give the speed to see how.")]
    heading = f"Installation tolerance at {rounded(min(usual.speed_rpm, usual.row_rpm))} rpm"
    rows = [
        (grade, render(each.offset_words, units), render(each.angle_words, units))
        for grade, each in (("Acceptable", usual.acceptable), ("Excellent", usual.excellent))
    ]
    said: list[str] = ["Align to this tolerance: bearings and seals take less than the coupling."]
    said += ["The table ends at that speed, and yours needs closer alignment."] * usual.beyond_table
    said += (
        [say("It is for a {} spacer.", amount(usual.spacer_mm, "mm"))] if usual.spacer_mm else []
    )
    said += ["Where the coupling's or the machine's own limit is closer, that one counts."]
    return [
        Table((heading, ">Offset", ">Angle"), rows),
        prose(joined(" ", [*said, sentence(f"Source: {usual.source}")]), units, "small"),
    ]
