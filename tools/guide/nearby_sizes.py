"""The sizes of a series on either side of a candidate, each against the same duty."""

from dataclasses import dataclass

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ...catalog_db.terms import Verdict
from ..check import CheckRequest, judge
from ..sizing.results import Candidate, Selection


@dataclass(frozen=True, slots=True)
class NearbySize:
    ref: str
    verdict: Verdict
    required_nm: float | None
    limit_nm: float | None  # the rating that was checked, with any derating
    why: list[str]  # the checks that give a verdict other than pass


def nearby_size(candidate: Candidate) -> NearbySize:
    torque = candidate.check_named("torque") or candidate.checks[0]
    why = [each.label for each in candidate.checks if each.status == candidate.verdict != "pass"]
    return NearbySize(candidate.ref, candidate.verdict, torque.required, torque.limit, why)


def nearby_sizes(
    selection: Selection, candidate: Candidate, each_side: int = 2
) -> list[NearbySize]:
    refs = [size.ref for size in library().sizes(candidate.series)]
    if candidate.ref not in refs:  # its catalog has changed since
        return [nearby_size(candidate)]
    at, nearby = refs.index(candidate.ref), []
    for ref in refs[max(at - each_side, 0) : at + each_side + 1]:
        if ref == candidate.ref:
            nearby.append(nearby_size(candidate))
            continue
        try:
            request = CheckRequest.parse(selection.given | {"part": ref})
            nearby.append(nearby_size(judge(request)))
        except UserError:  # such as an element that this size does not come with
            continue
    return nearby
