"""How long a part is, with its hubs, bores or spacer, as far as the catalog makes that certain."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...catalog_db.geometry import overall_length_mm
from ...catalog_db.records import Bore, Hub
from ..values.sentences import amount, say
from .datasheet import Datasheet
from .orders.reading import OrderedBore

# Catalogs round each figure, so the parts may miss the printed whole by this much.
_ROUNDING_MM = 1.01
_UNSEEN_MM = 0.25  # too little to show on a drawing


@dataclass(slots=True)
class Lengths:
    whole_mm: float
    hubs_mm: tuple[float, float] | None = None
    gap_mm: float | None = None  # only where it is what the hubs leave
    printed: bool = True  # the whole is the catalog's own lettered figure
    longest: bool = False  # it depends on what is not known, and this is the greatest
    remarks: list[str] = field(default_factory=list)


def lengths(
    sheet: Datasheet, ordered: list[OrderedBore], hubs: Sequence[Hub | None], gap_mm: float | None
) -> Lengths | None:
    """`gap_mm` chooses a spacer."""
    if not sheet.length_mm and any(bore.length_mm for bore in sheet.bores):
        return _by_bores(sheet, ordered)
    found = _as_listed(sheet, gap_mm)
    if found and found.hubs_mm:
        _with_hubs(found, sheet, hubs)
    if found and found.gap_mm and abs(_slack_mm(found)) > _UNSEEN_MM:
        words = "The hubs and the printed gap of {} do not add up to the printed length."
        found.remarks.append(say(words, amount(found.gap_mm, "mm")))
        found.gap_mm = None
    return found


def _slack_mm(found: Lengths) -> float:
    return found.whole_mm - sum(found.hubs_mm or ()) - (found.gap_mm or 0)


def _by_bores(sheet: Datasheet, ordered: list[OrderedBore]) -> Lengths | None:
    known = len(ordered) == 2 and all(bore.length_mm for bore in ordered)
    if known:
        first, second = (
            bore.standard or Bore(bore_mm=bore.bore_mm, length_mm=bore.length_mm)
            for bore in ordered
        )
    else:
        first = second = max(sheet.bores, key=lambda bore: bore.length_mm or 0)
    whole_mm = overall_length_mm(sheet, first, second)
    if not (whole_mm and first.length_mm and second.length_mm):
        return None
    remark = "The length depends on the bores: with no order code, the longest is drawn."
    hubs_mm = first.length_mm, second.length_mm
    return Lengths(
        whole_mm, hubs_mm, sheet.gap_mm, longest=not known, remarks=[remark] * (not known)
    )


def _as_listed(sheet: Datasheet, gap_mm: float | None) -> Lengths | None:
    """With the hubs that the size is listed with."""
    hub_mm = sheet.hub_length_mm
    own_mm = sheet.gap_mm or sheet.shaft_gap_mm
    whole_mm = sheet.length_mm
    remarks: list[str] = []
    if gap_mm is None and own_mm is None and sheet.spacers:
        gap_mm = sheet.spacers[0].shaft_gap_mm
    if gap_mm is None or gap_mm in (own_mm, sheet.shaft_gap_mm):
        gap_mm, spaced = own_mm, False
    else:
        spacer = next((each for each in sheet.spacers if each.shaft_gap_mm == gap_mm), None)
        whole_mm, spaced = spacer.length_mm if spacer else None, True
        how = (spacer.description or "a standard spacer") if spacer else "a spacer made to order"
        remarks.append(say("Drawn for a shaft gap of {}, with {}.", amount(gap_mm, "mm"), how))
    printed = bool(whole_mm) and not spaced
    if not whole_mm:
        if not (hub_mm and gap_mm):
            return None
        whole_mm = round(2 * hub_mm + gap_mm, 6)
        remarks.append("No overall length is printed: it is the two hubs and the gap.")
    if not hub_mm or 2 * hub_mm >= whole_mm:
        return Lengths(whole_mm, printed=printed, remarks=remarks)
    return Lengths(whole_mm, (hub_mm, hub_mm), gap_mm, printed, remarks=remarks)


def _with_hubs(found: Lengths, sheet: Datasheet, hubs: Sequence[Hub | None]) -> None:
    """A hub of another length changes the whole by as much, where the whole is hubs and gap."""
    listed_mm = sheet.hub_length_mm or 0
    offered_mm = {hub.hub_length_mm or listed_mm for hub in sheet.hubs} or {listed_mm}
    left_mm, right_mm = (
        (hub.hub_length_mm or listed_mm) if hub else max(offered_mm) for hub in hubs
    )
    if len(offered_mm) > 1 and not all(hubs):
        found.longest = True
        found.remarks.append(
            "The length depends on the hubs: where not known, the longest is drawn."
        )
    if (left_mm, right_mm) == found.hubs_mm:
        return
    change_mm = left_mm + right_mm - 2 * listed_mm
    if found.gap_mm and abs(_slack_mm(found)) <= _ROUNDING_MM:
        found.hubs_mm = left_mm, right_mm
        if found.printed:
            found.remarks.append("The printed length is for other hubs, and is adjusted to these.")
    else:
        change_mm = max(0, left_mm - listed_mm) + max(0, right_mm - listed_mm)
        found.hubs_mm, found.gap_mm, found.longest = None, None, True
        found.remarks.append(
            "No length is printed for these hubs: the most that it can be is drawn."
        )
    found.whole_mm, found.printed = round(found.whole_mm + change_mm, 6), False
