"""The best size of each series for a duty, by each maker's own procedure."""

from typing import Annotated

from ..catalog_db.queries import library
from ..catalog_db.records import Series
from .drives.duty import Duty
from .drives.understanding import understand
from .sizing import ranking, series_checks
from .sizing.holds_words import add_holds
from .sizing.results import Candidate, Check, Rejection, Selection, understood
from .sizing.series_search import NearestMiss, nearest_miss, offer
from .sizing.trial import Trial, start_trial
from .values.inputs import Choice
from .values.sentences import say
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
    return selection(request)


def shortlist(request: Duty) -> Selection:
    """The same candidates, sooner: no `holds`, and a rejected series is named but not explained."""
    return selection(request, explain_rejections=False, holds=False)


def selection(request: Duty, *, explain_rejections: bool = True, holds: bool = True) -> Selection:
    catalogs = library()
    drive = understand(request, catalogs)
    duty = drive.duty

    def tried(series: Series, checks: list[Check]) -> tuple[Trial, list[Check]]:
        trial = start_trial(catalogs, series, drive)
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
            rejection.reason = say("nearest is {}: {}", miss.model, miss.reason)
        elif not candidates and checks[0].name != "mounting":
            # Giving up stainless or zero backlash may be the smallest change.
            misses.append(nearest_miss(*tried(series, checks)))

    nearest = None
    if candidates:
        recommendation = ranking.rank(candidates, catalogs.series, duty)
    elif misses:
        nearest = min(misses, key=lambda each: each.distance).miss
        changes = listed(nearest.changes)
        recommendation = say(
            "Nothing fits. The nearest is {}; it would take: {}.", nearest.model, changes
        )
    else:
        recommendation = "Nothing fits: no series has this mounting."
    recommended = candidates[0].ref if candidates else None
    sort = request.sort if isinstance(request, SelectRequest) else None
    if sort:
        ranking.sort_by(candidates, sort)
    result = Selection(
        **understood(drive),
        notes=drive.notes,
        recommended=recommended,
        recommendation=recommendation,
        candidates=candidates,
        rejected=[rejection for rejection, _, _ in out],
        nearest=nearest,
        sort=sort,
        catalog_version=catalogs.version,
    )
    if holds and (best := result.best()):
        size = next(each for each in catalogs.sizes(best.series) if each.ref == best.ref)
        trial = start_trial(catalogs, catalogs.series[best.series], drive)
        add_holds(result, trial, size, best.verdict)
    return result
