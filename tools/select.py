"""The best size of each series for a duty, by each maker's own procedure."""

from typing import Annotated

from ..catalog_db.queries import library
from ..catalog_db.records import Series
from .drives.duty import Duty
from .drives.understanding import understand
from .sizing import ranking, series_checks
from .sizing.factors import Design, design_torque
from .sizing.results import Candidate, Check, Rejection, Selection
from .sizing.series_search import NearestMiss, nearest_miss, offer
from .sizing.trial import Trial
from .values.inputs import Choice
from .values.wording import listed

SORT = Choice(
    "sort",
    "Sort by",
    "Order of the candidates; else the recommended one is first.",
    tuple(ranking.SORT_FIELDS),
)


class SelectRequest(Duty):
    sort: Annotated[str | None, SORT] = None


def select(request: Duty) -> Selection:
    return _selection(request, explain_rejections=True)


def shortlist(request: Duty) -> Selection:
    """The same candidates, sooner: beside them, a rejected series is named but not explained."""
    return _selection(request, explain_rejections=False)


def _selection(request: Duty, explain_rejections: bool) -> Selection:
    catalogs = library()
    drive = understand(request, catalogs)
    duty = drive.duty
    designs: dict[str, Design] = {}

    def tried(series: Series, checks: list[Check]) -> tuple[Trial, list[Check]]:
        catalog = catalogs.catalogs[series.catalog]
        if series.catalog not in designs:
            designs[series.catalog] = design_torque(catalogs, catalog, drive)
        trial = Trial(catalogs, catalog, series, drive, duty, designs[series.catalog])
        return trial, [*checks, *series_checks.conditions(trial)]

    candidates: list[Candidate] = []
    out: list[tuple[Rejection, Series, list[Check]]] = []
    for series in catalogs.series.values():
        if not series.size_count or (duty.series and series.id not in duty.series):
            continue
        checks = list(series_checks.suitability(series, duty))
        if faults := [check.detail for check in checks if check.status == "fail"]:
            out.append((Rejection(series.id, faults[0], unsuited=True), series, checks))
        elif candidate := offer(*tried(series, checks)):
            candidates.append(candidate)
        else:
            out.append((Rejection(series.id, "no size fits"), series, checks))

    misses: list[NearestMiss] = []
    for rejection, series, checks in out if explain_rejections or not candidates else ():
        if not rejection.unsuited:
            misses.append(nearest_miss(*tried(series, checks)))
            rejection.nearest = miss = misses[-1].miss
            rejection.reason = f"nearest is {miss.model}: {miss.reason}"
        elif not candidates and checks[0].name != "mounting":
            # Giving up stainless or zero backlash may be the smallest change.
            misses.append(nearest_miss(*tried(series, checks)))

    nearest = None
    if candidates:
        recommendation = ranking.rank(candidates, catalogs.series, duty)
    elif misses:
        nearest = min(misses, key=lambda each: each.distance).miss
        changes = listed(nearest.changes)
        recommendation = f"Nothing fits. The nearest is {nearest.model}; it would take: {changes}."
    else:
        recommendation = "Nothing fits: no series has this mounting."
    recommended = candidates[0].ref if candidates else None
    sort = request.sort if isinstance(request, SelectRequest) else None
    if sort:
        ranking.sort_by(candidates, sort)
    return Selection(
        torque_nm=drive.torque_nm,
        torque_formula=drive.torque_formula,
        duty=duty,
        given=drive.given,
        assumptions=drive.assumptions,
        notes=drive.notes,
        recommended=recommended,
        recommendation=recommendation,
        candidates=candidates,
        rejected=[rejection for rejection, _, _ in out],
        nearest=nearest,
        sort=sort,
        catalog_version=catalogs.version,
    )
