"""What the catalog says of fitting one size."""

import math
from collections.abc import Iterator

from ...catalog_db.geometry import least_bore_mm
from ...catalog_db.records import Screw, Series, Size
from ..parts.facts import caveat_words, source_words
from ..parts.footnotes import conditions_of_limits
from ..parts.hub_fitting import hub_fitting
from ..parts.lookup import Part
from ..parts.orders.reading import OrderedBore
from ..parts.orders.writing import choose_hub
from ..sizing import variants
from ..sizing.alignment import derating
from ..sizing.hubs import seat
from ..sizing.trial import Trial
from ..values.inputs import InputError
from ..values.sentences import amount, diameter, say
from ..values.wording import sentence
from .request import FittingRequest
from .results import AlignmentLimits, Fitting


def for_part(part: Part, trial: Trial, request: FittingRequest) -> Fitting:
    size, series, catalogs = part.size, part.series, trial.catalogs
    ordered = part.order.bores if part.order else []
    bores = ordered or _bores_for_shafts(part, request, trial)
    seats = [seat(trial, size, int(bore.side == "driven")) for bore in bores if series.options]
    for each in seats:
        if each.check.status == "fail" and not ordered:
            name = each.check.name.replace("bore", "shaft_mm")
            raise InputError(say("{}: {}", part.name, each.check.words()), name)
    hubs = [each.hub for each in seats] or [None] * len(bores)
    screws = {
        s.thread: s.torque_nm
        for s in catalogs.all(Screw, catalog=series.catalog)
        if s.fastener == series.fastener
    }
    notes = list(_warnings(part, request))
    notes += [sentence(each.check.words()) for each in seats if each.check.status == "consult"]
    if size.element and len(catalogs.elements(size)) > 1:
        notes.append(f"The limits are those with the {size.element} element.")
    if not bores:
        notes.append(
            "Give the full order code, or the shafts, for the figures that depend on the bore."
        )
    if not bores and size.small_bore_mm:
        small = diameter(size.small_bore_mm)
        notes.append(say("With a {} bore the screw is {}.", small, size.small_bore_screw))
    notes += conditions_of_limits(series)
    cautions = [f"The brake {series.brake} goes on the driven shaft."] if series.brake else []
    return Fitting(
        model=size.ref,
        order_code=part.order.code if part.order else None,
        hubs=[
            hub_fitting(series, size, bore, screws, hub)
            for bore, hub in zip(bores, hubs, strict=True)
        ]
        or [hub_fitting(series, size, None, screws)],
        alignment=_limits(series, size, request.speed_rpm),
        shaft_gap_mm=variants.span(trial, size).gap_mm,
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
        limit = amount(size.max_speed_rpm or 0, "rpm")
        yield say("{} is limited to {}: do not run it at this speed.", size.model, limit)
    if part.order:
        yield from part.order.problems
    for shaft_mm in request.shafts().values():
        if (
            part.order
            and part.order.bores
            and shaft_mm not in [bore.bore_mm for bore in part.order.bores]
        ):
            yield say("Neither bore of this order code fits a {} shaft.", diameter(shaft_mm))
        elif not (part.order or part.series.options) and shaft_mm < (size.min_bore_mm or 0):
            yield diameter(shaft_mm) + " is below the smallest bore, so it is a special order."


def _bores_for_shafts(part: Part, request: FittingRequest, trial: Trial) -> list[OrderedBore]:
    size, catalogs, bores = part.size, trial.catalogs, []
    for side, shaft_mm in request.shafts().items():
        least_mm = (
            0 if catalogs.hubs(size) else least_bore_mm(part.series, size)
        )  # a hub has its own
        if not least_mm <= shaft_mm <= (size.max_bore_mm or shaft_mm):
            raise InputError(
                diameter(shaft_mm) + f" is outside the bores of {size.model}; choose another size",
                f"{side}_shaft_mm",
            )
        style = getattr(trial.duty, f"{side}_bore_style")
        hub = choose_hub(part.series, catalogs.bores(size), shaft_mm, side == "driver", style)
        bores.append(
            OrderedBore(side, shaft_mm, hub.style, hub.bore.length_mm, hub.bore)
            if hub
            else OrderedBore(side, shaft_mm, "" if catalogs.hubs(size) else style or "", None, None)
        )
    return bores


def _limits(series: Series, size: Size, speed_rpm: float | None) -> list[AlignmentLimits]:
    cases = (
        {1: "one kind alone", 2: "two or more together"}
        if series.combined == "derate"
        else {1: "each kind"}
    )
    limits = []
    for kinds, case in cases.items():
        share, why = derating(series, speed_rpm, kinds)
        when = case + (f" at {amount(speed_rpm, 'rpm')}" if speed_rpm else "")
        when += f" (printed {why})" if why else ""
        parallel, angular, axial, closing = (
            None if v is None else v * share
            for v in (size.parallel_mm, size.angular_deg, size.axial_mm, size.axial_closing_mm)
        )
        limits.append(
            AlignmentLimits(when, parallel, angular, axial, size.axial_direction, closing)
        )
    return limits
