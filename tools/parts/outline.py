"""A part's side view as plain geometry, from the dimensions whose meaning is certain.

The catalogs' pictures are lost, so this is an envelope: the room that it takes, not its shape.
Positions run along the axis from the left face, in mm. Everything is centred on the axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...catalog_db.geometry import overall_length_mm
from ...catalog_db.records import Bore, Brake
from .datasheet import Datasheet
from .orders.reading import OrderedBore
from .orders.writing import choose_brake

End = Literal["left", "right"]


@dataclass(frozen=True, slots=True)
class Block:
    """A cylinder. Where `placed` is false its size is known, but `start_mm` is only for drawing."""

    role: Literal["body", "hub", "gap", "brake"]
    start_mm: float
    length_mm: float
    diameter_mm: float
    placed: bool = True

    @property
    def end_mm(self) -> float:
        return self.start_mm + self.length_mm


@dataclass(frozen=True, slots=True)
class Hole:
    """A bore, from one end face inwards. Its depth is None where it is not known."""

    end: End
    diameter_mm: float
    depth_mm: float | None


@dataclass(frozen=True, slots=True)
class Dimension:
    """A figure to call out. A length has the position where it starts; a diameter has none."""

    of: Literal["whole", "hub", "gap", "bore", "brake"]
    kind: Literal["length", "diameter"]
    label: str
    value_mm: float
    letter: str | None = None
    start_mm: float | None = None
    end: End | None = None  # for a hub or a bore


@dataclass(slots=True)
class Outline:
    """`length_mm` is between the end faces; `diameter_mm` includes a disc or wheel."""

    length_mm: float
    diameter_mm: float
    blocks: list[Block] = field(default_factory=list)
    bores: list[Hole] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    note: str = ""  # all that a picture of it needs said
    remarks: list[str] = field(default_factory=list)  # what holds however it is drawn
    left_out: list[str] = field(default_factory=list)
    longest: bool = False  # the length depends on bores that are not known, and is the greatest


_ENDS: tuple[End, End] = ("left", "right")
_LONGEST = "The length depends on the bores: with no order code, the longest is drawn."


def outline(
    sheet: Datasheet, shafts_mm: Sequence[float | None] = (), brake_diameter_mm: float | None = None
) -> Outline | None:
    """None without a certain diameter and length.

    Bores and brake come from the sheet's order code. Without one, the other arguments give them,
    the driver's shaft first.
    """
    diameter_mm = sheet.outer_diameter_mm
    order = sheet.order if sheet.order and sheet.order.buildable else None
    ordered = order.bores if order else []
    notes = ["This is an envelope: the room that the part takes, not its shape."]
    length_mm, hubs_mm = _lengths_mm(sheet, ordered, notes)
    if not (diameter_mm and length_mm):
        return None
    letter = sheet.outline.get
    view = Outline(length_mm, diameter_mm, longest=_LONGEST in notes)
    view.dimensions += [
        Dimension(
            "whole", "diameter", "outside diameter", diameter_mm, letter("outer_diameter_mm")
        ),
        Dimension("whole", "length", "overall length", length_mm, letter("length_mm"), 0.0),
    ]
    sides: Sequence[str | None] = (
        [bore.side for bore in ordered] if len(ordered) == 2 else [None, None]
    )
    if hubs_mm:
        _add_hubs(view, sheet, hubs_mm, sides)
    else:
        view.blocks.append(Block("body", 0.0, length_mm, diameter_mm))
    bores_mm: Sequence[float | None] = [bore.bore_mm for bore in ordered]
    if not ordered and sheet.mount == "flange":
        bores_mm = [mm for mm in shafts_mm if mm][:1]
    elif not ordered:
        bores_mm, sides = shafts_mm, ["driver", "driven"]
    depths_mm = hubs_mm if hubs_mm and not view.longest else (None, None)
    for end, side, bore_mm, depth_mm in zip(_ENDS, sides, bores_mm, depths_mm, strict=False):
        if bore_mm and (sheet.min_bore_mm or 0) / 2 <= bore_mm <= (
            sheet.max_bore_mm or diameter_mm
        ):
            view.bores.append(Hole(end, bore_mm, depth_mm))
            label = f"{side} bore" if side else "bore"
            view.dimensions.append(Dimension("bore", "diameter", label, bore_mm, end=end))
    unsure = ["The depth of a bore is not drawn to scale."] * any(
        hole.depth_mm is None for hole in view.bores
    )
    if sheet.brake:
        brake = order.brake if order else choose_brake(sheet.brakes, brake_diameter_mm)
        if brake and not order and brake_diameter_mm is None and len(sheet.brakes) > 1:
            notes.append(f"The first {sheet.brake} that the catalog lists is drawn.")
        unsure.append(_add_brake(view, sheet.brake, brake))
    if sheet.mount == "flange":
        notes.append("The flange lies within it.")
    view.remarks, view.left_out = notes, ["steps, tapers, keyways and fasteners"]
    view.note = " ".join([*notes, *unsure, f"Left out: {'; '.join(view.left_out)}."])
    return view


def _lengths_mm(
    sheet: Datasheet, ordered: list[OrderedBore], notes: list[str]
) -> tuple[float | None, tuple[float, float] | None]:
    """The overall length, and the two hubs' lengths where they are known."""
    if sheet.length_mm:
        hub_mm = sheet.hub_length_mm
        return sheet.length_mm, (
            hub_mm,
            hub_mm,
        ) if hub_mm and 2 * hub_mm < sheet.length_mm else None
    if len(ordered) == 2 and all(bore.length_mm for bore in ordered):
        first, second = (
            bore.standard or Bore(bore_mm=bore.bore_mm, length_mm=bore.length_mm)
            for bore in ordered
        )
    elif sheet.bores:
        first = second = max(sheet.bores, key=lambda bore: bore.length_mm or 0)
        notes.append(_LONGEST)
    else:
        return None, None
    if not (first.length_mm and second.length_mm):
        return None, None
    return overall_length_mm(sheet, first, second), (first.length_mm, second.length_mm)


def _add_hubs(
    view: Outline, sheet: Datasheet, hubs_mm: tuple[float, float], sides: Sequence[str | None]
) -> None:
    left_mm, right_mm = hubs_mm
    right_start_mm = round(view.length_mm - right_mm, 6)
    view.blocks += [
        Block("hub", 0.0, left_mm, view.diameter_mm),
        Block("gap", left_mm, round(right_start_mm - left_mm, 6), view.diameter_mm),
        Block("hub", right_start_mm, right_mm, view.diameter_mm),
    ]
    what = "hub length" if sheet.length_mm else "bore length"
    letter = sheet.outline.get("hub_length_mm")
    left, right = (
        Dimension("hub", "length", f"{side} {what}" if side else what, mm, letter, start_mm, end)
        for end, side, mm, start_mm in zip(
            _ENDS, sides, hubs_mm, (0.0, right_start_mm), strict=True
        )
    )
    view.dimensions.append(left)
    if sheet.gap_mm:
        letter = sheet.outline.get("gap_mm")
        view.dimensions.append(Dimension("gap", "length", "gap", sheet.gap_mm, letter, left_mm))
    view.dimensions.append(right)


def _add_brake(view: Outline, kind: str, brake: Brake | None) -> str:
    """Adds it at the middle of the driven hub, and returns what the note should say."""
    if brake is None:
        return f"The {kind} is not drawn: the catalog does not list this one."
    view.dimensions.append(Dimension("brake", "diameter", f"{kind} diameter", brake.diameter_mm))
    view.diameter_mm = max(view.diameter_mm, brake.diameter_mm)
    if brake.width_mm is None:
        return f"The {kind} is not drawn: its width is not published."
    hub = view.blocks[-1]
    start_mm = hub.start_mm + (hub.length_mm - brake.width_mm) / 2
    view.blocks.append(Block("brake", start_mm, brake.width_mm, brake.diameter_mm, placed=False))
    view.dimensions.append(
        Dimension("brake", "length", f"{kind} width", brake.width_mm, None, start_mm)
    )
    return (
        f"The {kind} is on the driven hub, but its place along the hub is not to scale: "
        "the catalog's text does not say where C is measured from."
    )
