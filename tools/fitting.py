"""What a fitter needs for one coupling: bores, keyways, screws, insertion and alignment."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from ..catalog_db.geometry import least_bore_mm
from ..catalog_db.queries import Library, library
from ..catalog_db.records import Bore, Screw, Series, Size
from .drives.duty import DRIVEN_SHAFT, DRIVER_SHAFT, SPEED
from .parts.facts import caveat_words, source_words
from .parts.footnotes import alignment_footnotes
from .parts.lookup import PART, Part, find_orderable_part
from .parts.orders.reading import OrderedBore
from .parts.orders.writing import choose_hub
from .sizing.alignment import derating
from .values.inputs import InputError, Request
from .values.wording import capital, exact, figure


class FittingRequest(Request):
    part: Annotated[str, PART]
    speed_rpm: Annotated[float | None, replace(SPEED, help="For the alignment limits.")] = None
    driver_shaft_mm: Annotated[
        float | None, replace(DRIVER_SHAFT, help="If the part has no bores in it.")
    ] = None
    driven_shaft_mm: Annotated[
        float | None, replace(DRIVEN_SHAFT, help="If the part has no bores in it.")
    ] = None


@dataclass(slots=True)
class HubFitting:
    """One side. None is not published."""

    name: str
    bore_mm: float | None
    bore_tolerance: str | None
    shaft_fit: str | None
    keyway: str | None
    keyway_width_mm: float | None
    keyway_height_mm: float | None
    fastener: str | None
    screw: str | None
    tightening_torque_nm: float | None
    screw_distance_mm: float | None
    insertion: str | None

    def rows(self) -> dict[str, str | None]:
        return {
            "Bore": figure(self.bore_mm, "mm"),
            "Bore tolerance": self.bore_tolerance,
            "Shaft fit": self.shaft_fit,
            "Keyway": self.keyway,
            capital(self.fastener or "screw"): self.screw,
            "Tightening torque": figure(self.tightening_torque_nm, "N·m"),
            "Screw from end face": figure(self.screw_distance_mm, "mm"),
            "Shaft insertion": self.insertion,
        }


@dataclass(slots=True)
class AlignmentLimits:
    when: str
    parallel_mm: float | None
    angular_deg: float | None
    axial_mm: float | None
    axial_direction: str | None

    def texts(self) -> tuple[str | None, str | None, str | None]:
        """Parallel, angular and axial, each with its unit."""
        sign = {"both": "±", "apart": "+"}.get(self.axial_direction or "", "")
        axial = figure(self.axial_mm, "mm")
        return figure(self.parallel_mm, "mm"), figure(self.angular_deg, "°"), axial and sign + axial


@dataclass(slots=True)
class Fitting:
    model: str
    order_code: str | None
    hubs: list[HubFitting]
    alignment: list[AlignmentLimits]
    screws: dict[str, float]  # every tightening torque of this fastener, in N·m, by thread
    spare: str | None
    notes: list[str]
    cautions: list[str]
    caveats: list[str]
    source: str


def fitting(request: FittingRequest) -> Fitting:
    catalogs = library()
    part = find_orderable_part(request.part, catalogs)
    size, series = part.size, part.series
    bores = part.order.bores if part.order else _bores_for_shafts(part, request, catalogs)
    screws = {
        s.thread: s.torque_nm
        for s in catalogs.all(Screw, catalog=series.catalog)
        if s.fastener == series.fastener
    }
    notes = list(_warnings(part, request))
    if not bores:
        notes.append(
            "Give the full order code, or the shafts, for the figures that depend on the bore."
        )
    if not bores and size.small_bore_mm:
        notes.append(
            f"With a {exact(size.small_bore_mm)} mm bore the screw is {size.small_bore_screw}."
        )
    if series.combined == "sum":
        notes += alignment_footnotes(series)[-1:]
    cautions = [f"The brake {series.brake} goes on the driven shaft."] if series.brake else []
    return Fitting(
        model=size.ref,
        order_code=part.order.code if part.order else None,
        hubs=[_hub(series, size, bore, screws) for bore in bores]
        or [_hub(series, size, None, screws)],
        alignment=_alignment(series, size, request.speed_rpm),
        screws=screws,
        spare=size.spare,
        notes=notes,
        cautions=cautions + series.handling,
        caveats=[
            caveat_words(each)
            for each in catalogs.caveats(size)
            if each.field in ("bores", "screw_distance_mm")
        ],
        source=source_words(catalogs.catalogs[series.catalog], series.source),
    )


def _warnings(part: Part, request: FittingRequest) -> Iterator[str]:
    size = part.size
    if (request.speed_rpm or 0) > (size.max_speed_rpm or math.inf):
        yield (
            f"{size.model} is limited to {exact(size.max_speed_rpm or 0)} rpm: do not run it at"
            " this speed."
        )
    if part.order:
        yield from part.order.problems
    for shaft_mm in filter(None, (request.driver_shaft_mm, request.driven_shaft_mm)):
        if part.order and shaft_mm not in [bore.bore_mm for bore in part.order.bores]:
            yield f"Neither bore of this order code fits a {exact(shaft_mm)} mm shaft."
        elif not part.order and shaft_mm < (size.min_bore_mm or 0):
            yield f"{exact(shaft_mm)} mm is below the smallest bore, so it is a special order."


def _bores_for_shafts(part: Part, request: FittingRequest, catalogs: Library) -> list[OrderedBore]:
    size, bores = part.size, []
    for side in ("driver", "driven"):
        if (shaft_mm := getattr(request, f"{side}_shaft_mm")) is None:
            continue
        if not least_bore_mm(part.series, size) <= shaft_mm <= (size.max_bore_mm or shaft_mm):
            raise InputError(
                f"{exact(shaft_mm)} mm is outside the bores of {size.model}; choose another size",
                f"{side}_shaft_mm",
            )
        hub = choose_hub(part.series, catalogs.bores(size), shaft_mm, motor=side == "driver")
        bores.append(
            OrderedBore(
                side,
                shaft_mm,
                hub.style if hub else "",
                hub.bore.length_mm if hub else None,
                hub.bore if hub else None,
            )
        )
    return bores


def _tolerance(upper_mm: float | None, lower_mm: float | None) -> str | None:
    if upper_mm is None or lower_mm is None:
        return None
    return f"{upper_mm:+g}/{f'{lower_mm:+g}' if lower_mm else 0} mm"


def _keyway(series: Series, bore: Bore | None) -> str | None:
    if bore is None or bore.keyway_width_mm is None or bore.keyway_height_mm is None:
        if series.keyway_note or bore is None:
            return series.keyway_note
        # Keyways start at some diameter, so an empty cell above it is a gap in the data.
        return "none" if bore.bore_mm < (series.keyway_from_mm or 0) else None
    sides = (
        ("wide", bore.keyway_width_mm, _tolerance(bore.width_upper_mm, bore.width_lower_mm)),
        ("high", bore.keyway_height_mm, _tolerance(bore.height_upper_mm, bore.height_lower_mm)),
    )
    return ", ".join(
        f"{exact(mm)} mm {word}" + (f" ({limits})" if limits else "") for word, mm, limits in sides
    )


def _hub_name(ordered: OrderedBore) -> str:
    bore = exact(ordered.bore_mm)
    return (
        f"{ordered.side or 'bore'}"
        f" {ordered.style + bore if ordered.length_mm else bore + ordered.style}"
    )


def _hub(
    series: Series, size: Size, ordered: OrderedBore | None, screws: dict[str, float]
) -> HubFitting:
    bore = ordered.standard if ordered else None
    bore_mm = ordered.bore_mm if ordered else None
    screw = size.screw or (bore.screw if bore else None)
    if bore_mm and size.small_bore_mm and bore_mm <= size.small_bore_mm:
        screw = size.small_bore_screw
    torque_nm = screws.get(re.sub(r"^\d+-", "", screw or "")) or (
        size.screw_torque_nm if screw == size.screw else None
    )
    tapered = bool(ordered and ordered.style in series.tapered_bore_styles)
    fits = [
        f.fit
        for f in series.shaft_fits
        if f.up_to_mm is None or (bore_mm and bore_mm <= f.up_to_mm)
    ]
    fit = fits[0] if fits and not tapered and (bore_mm or len(series.shaft_fits) == 1) else None
    depth_mm = (
        (ordered and ordered.length_mm) or size.hub_length_mm
        if series.insert_to_hub_length
        else None
    )
    return HubFitting(
        name=_hub_name(ordered) if ordered else "either side",
        bore_mm=bore_mm,
        bore_tolerance=(bore and _tolerance(bore.bore_upper_mm, bore.bore_lower_mm))
        or (None if tapered else series.bore_tolerance),
        shaft_fit=fit,
        keyway=_keyway(series, bore),
        keyway_width_mm=bore.keyway_width_mm if bore else None,
        keyway_height_mm=bore.keyway_height_mm if bore else None,
        fastener=series.fastener,
        screw=screw,
        tightening_torque_nm=torque_nm,
        screw_distance_mm=size.screw_distance_mm,
        insertion=f"{exact(depth_mm)} mm" if depth_mm else series.insertion_note,
    )


def _alignment(series: Series, size: Size, speed_rpm: float | None) -> list[AlignmentLimits]:
    cases = (
        {1: "one kind alone", 2: "two or more together"}
        if series.combined == "derate"
        else {1: "each kind"}
    )
    limits = []
    for kinds, case in cases.items():
        share, why = derating(series, speed_rpm, kinds)
        when = case + (f" at {exact(speed_rpm)} rpm" if speed_rpm else "")
        when += f" (printed {why})" if why else ""
        parallel, angular, axial = (
            None if v is None else v * share
            for v in (size.parallel_mm, size.angular_deg, size.axial_mm)
        )
        limits.append(AlignmentLimits(when, parallel, angular, axial, size.axial_direction))
    return limits
