"""The keys of a fitting sheet, and the pressure on them."""

import math
from collections.abc import Iterator

from ...catalog_db.queries import Library
from ..parts.hub_fitting import HubFitting
from ..parts.keys import standard_key, why_no_key
from ..values.inputs import InputError
from ..values.sentences import amount, diameter, say
from ..values.wording import capital
from .request import FittingRequest
from .results import Fitting


def add_keys(sheet: Fitting, request: FittingRequest, catalogs: Library) -> None:
    hubs = [hub for hub in sheet.hubs if hub.bore_mm]
    torque_nm = None
    if request.power_kw and not request.speed_rpm:
        raise InputError("A power needs a speed; give it, or the torque", "speed_rpm", "torque_nm")
    if request.power_kw or request.torque_nm:
        drive = request.drive(catalogs, "power_kw", "torque_nm", "speed_rpm")
        torque_nm, sheet.torque_formula = drive.torque_nm, drive.torque_formula
        sheet.key_notes.append(
            "Whether the coupling itself carries the torque is for `check` to say."
            if hubs
            else "The pressure on the keys is checked only when the shafts are given."
        )
    for hub in hubs:
        if request.hub_length_mm:
            hub.length_mm = min(request.hub_length_mm, hub.length_mm or math.inf)
        if torque_nm:
            hub.check_key(torque_nm)
        sheet.key_notes += _key_notes(hub, sheet.model)
        if hub.key and not sheet.model:
            shaft = diameter(hub.key.shaft_mm)
            sheet.answer.append(say("The key for a {} shaft is {}.", shaft, hub.key.with_depth))
        if (pressure := hub.key_pressure) and (pressure.status == "consult" or not sheet.model):
            sheet.answer.append(say("{}, key pressure: {}.", capital(hub.name), pressure.working))
    sheet.key_notes = list(dict.fromkeys(sheet.key_notes))
    sheet.answer = list(dict.fromkeys(sheet.answer)) or ([] if sheet.model else sheet.key_notes[:])


def _key_notes(hub: HubFitting, model: str | None) -> Iterator[str]:
    assert hub.bore_mm
    shaft = diameter(hub.bore_mm)
    if not hub.takes_key:
        yield say("The {} bore of {} has no keyway, so no key carries the torque.", shaft, model)
    elif standard_key(hub.bore_mm) is None:
        yield why_no_key(hub.bore_mm)
    elif hub.key is None:
        yield say("The {} bore is tapered, and the key tables are for parallel shafts.", shaft)
    elif hub.keyway_width_mm and not math.isclose(
        hub.keyway_width_mm, hub.key.width_mm, abs_tol=0.03
    ):
        yield say(
            "{}: this keyway is {} wide and the standard key is {}. Measure the shaft's key.",
            capital(hub.name), amount(hub.keyway_width_mm, "mm"), amount(hub.key.width_mm, "mm"),
        )  # fmt: skip
    elif hub.key.standard == "ANSI B17.1":
        british = standard_key(hub.bore_mm, "BS 46")
        if british and british.size != hub.key.size:
            yield say("A British {} shaft may have a {} key.", shaft, british.words)
