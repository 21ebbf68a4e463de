"""One size as a substitute: where it falls short, where that cannot be told, and what differs."""

from dataclasses import dataclass, field
from typing import Any

from ...catalog_db.queries import Library
from ...catalog_db.records import Size
from ...catalog_db.terms import Verdict
from ..check import CheckRequest, CheckResult, checked
from ..compare import compared_rows
from ..drives.duty import Duty
from ..parts.compile_sheet import datasheet
from ..parts.foreign import Foreign
from ..parts.kinds import kind_of, trade
from ..parts.lookup import Part, read_part
from ..parts.orders.writing import write_order
from ..sizing import likeness
from ..sizing.likeness import Findings
from ..sizing.series_checks import suitability
from ..values.sentences import diameter, render, say, worded
from .results import Difference, Substitute

_SHOWN = (
    *likeness.RATINGS, "min_bore_mm", "max_bore_mm", "length_mm", "outer_diameter_mm",
    "parallel_mm", "angular_deg", "axial_mm", "zero_backlash", "stainless", "temp_max_c",
    "mass_kg", "price_jpy",
)  # fmt: skip
# These choose among series, and say nothing of a part that is named.
FILTERS = ("series", "maker", "kind")


@dataclass(frozen=True, slots=True)
class Job:
    catalogs: Library
    # For another maker's part, its like size if it has one. That stands in for its bores and for
    # what it may be taking, which can only make a verdict worse. It never stands in for a rating.
    original: Part | None
    foreign: Foreign | None
    values: dict[str, Any]  # the user's inputs over what the part implies
    duty: Duty
    has_torque: bool
    _checked: dict[str, CheckResult] = field(default_factory=dict)

    def check(self, ref: str, *, holds: bool = False) -> CheckResult:
        if holds or ref not in self._checked:
            duty = {name: value for name, value in self.values.items() if name not in FILTERS}
            self._checked[ref] = checked(CheckRequest.parse(duty | {"part": ref}), holds=holds)
        return self._checked[ref]

    def all_shafts_known(self) -> bool:
        return len(self.duty.shafts_mm()) == (1 if self.duty.flange else 2)


def by_likeness(job: Job, size: Size, next_size_up: bool = False) -> Findings:
    """All that needs no procedure."""
    other, found = Part(size, job.catalogs.series[size.series]), Findings()
    if job.foreign:
        _against_foreign(found, job, job.foreign, other)
        return found
    assert job.original
    likeness.judge_bores(found, job.original, other, job.duty, job.catalogs, job.has_torque)
    likeness.judge_traits(found, job.original, other, job.values)
    likeness.judge_conditions(found, job.original, other, job.duty, job.values, "the original")
    if not job.has_torque:
        likeness.judge_ratings(found, job.original.size, size, next_size_up)
    return found


def _against_foreign(found: Findings, job: Job, foreign: Foreign, other: Part) -> None:
    like = job.original
    if any(each.ref == other.size.ref for each in foreign.like):
        likeness.judge_bores(found, other, other, job.duty, job.catalogs, job.has_torque)
        if not job.has_torque:
            found.short += [
                each.words()
                for each in suitability(other.series, job.duty)
                if each.status == "fail"
            ]
            found.doubts.append(
                f"a like size is not a like rating, and that of {foreign.name} is not held here:"
                " give the duty to have it checked"
            )
        if not job.all_shafts_known() and (largest_mm := other.size.max_bore_mm):
            found.remarks.append(
                say("check your shafts: its bores end at {}", diameter(largest_mm))
            )
    elif like:
        likeness.judge_bores(found, like, other, job.duty, job.catalogs, job.has_torque)
        whose = f"the like size {like.size.model}"
        likeness.judge_conditions(found, like, other, job.duty, job.values, whose)
    elif not job.all_shafts_known():
        found.doubts.append(f"the bores of {foreign.name} are not known here: give both shafts")
    same_kind = foreign.kind == kind_of(other.series)
    unknown = not (like and like.size.parallel_mm) and "parallel_mm" not in job.values
    if unknown and not same_kind and not any(s.ref == other.size.ref for s in foreign.like):
        found.doubts.append(
            f"it is of another kind, and the offset that {foreign.name} takes is not known here"
        )


def add_procedure(found: Findings, job: Job, size: Size) -> Findings:
    for each in job.check(size.ref).checks if job.has_torque else ():
        if each.status in ("fail", "consult"):
            (found.short if each.status == "fail" else found.doubts).append(each.words())
    return found


def _clause(note: str) -> str:
    return worded(note.rstrip("."), lambda units: render(note, units).rstrip("."))


def written_up(job: Job, size: Size, found: Findings) -> Substitute:
    catalogs, series = job.catalogs, job.catalogs.series[size.series]
    verdict: Verdict = "fail" if found.short else "consult" if found.doubts else "pass"
    notes, code = [*found.short, *found.doubts, *found.remarks], None
    result = job.check(size.ref) if job.has_torque else None
    if verdict != "fail" and job.all_shafts_known():
        written = write_order(catalogs, series, size, job.duty)
        code, notes = written.code, notes + [_clause(note) for note in written.notes]
    new = datasheet(read_part(size.qualified(code), catalogs) or Part(size, series), catalogs)
    differences, drop_in = [], False
    if job.original and not job.foreign:
        old = datasheet(job.original, catalogs)
        differences = [
            Difference(row.key, row.label, *row.texts)
            for row in compared_rows([old, new])
            if row.differs and row.key in _SHOWN and not (code and "bore" in row.key)
        ]
        drop_in = verdict != "fail" and likeness.is_drop_in(old, new, job.duty)
    like = next((s for s in job.foreign.like if s.ref == size.ref), None) if job.foreign else None
    return Substitute(
        size.model, size.ref, size.series, series.title, verdict, code, drop_in, notes, differences,
        size.nominal_torque_nm, size.max_speed_rpm, new.mass_kg, new.maker, kind_of(series),
        trade(series), like=like, checks=result.checks if result else [],
    )  # fmt: skip
