"""What a selection or a check returns. Each carries its own working."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

from ...catalog_db.terms import Verdict
from ..drives.duty import Duty
from ..values.unit_systems import UnitSystem
from ..values.wording import exact, rounded, with_unit

Status = Literal["pass", "consult", "fail", "not_checked"]


@dataclass(slots=True)
class Factor:
    name: str
    title: str
    value: float
    band: str
    consult: bool = False


@dataclass(slots=True)
class Check:
    """`required` is what the drive asks and `limit` what the part allows, both in `unit`."""

    name: str
    label: str
    status: Status
    required: float | None = None
    limit: float | None = None
    unit: str | None = None
    detail: str = ""
    margin: float | None = None  # room left, in `unit`; negative when the limit is broken
    margin_pct: float | None = None  # the margin as a share of what is required
    used_pct: float | None = None  # what is required as a share of the limit

    def figures(self) -> tuple[str, str]:
        """Required and limit as text, with enough digits to tell them apart."""
        return _figures(self.required, self.limit, self.unit)

    def margin_words(self, units: UnitSystem = "si") -> str:
        if (share := self.margin_pct) is not None:
            if share >= 1000:
                return ">+999%"
            return f"{share:+.2g}%" if abs(share) < 9.95 else f"{share:+.0f}%"  # a hair is not -0%
        if self.margin is None:
            return ""
        # Only a temperature has a margin that is no share of anything.
        return f"{self.margin * 1.8:+.4g} °F" if units == "inch" else f"{self.margin:+.4g} K"

    def words(self) -> str:
        """One clause, such as "torque 11.71 N·m is above 10 N·m"."""
        required, limit = self.figures()
        if self.required is None or self.limit is None or (self.margin or 0) >= 0:
            return f"{self.label} {required}".strip() + (f": {self.detail}" if self.detail else "")
        side = "above" if self.required > self.limit else "below"
        detail = f" ({self.detail})" if self.detail else ""
        return f"{self.label} {required} is {side} {limit}{detail}"


@lru_cache(maxsize=4096)  # formatting is a sixth of a selection's time, and the same pairs recur
def _figures(required: float | None, limit: float | None, unit: str | None) -> tuple[str, str]:
    show = exact if unit in ("mm", "°") else rounded
    if required and limit and show(required) == show(limit):
        show = exact
    return (
        "" if required is None else with_unit(show(required), unit),
        "" if limit is None else with_unit(show(limit), unit),
    )


def verdict_of(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "consult" if "consult" in statuses else "pass"


@dataclass(slots=True)
class Miss:
    """A size that does not pass, with why, and what would have to change."""

    model: str
    ref: str
    verdict: Verdict
    reason: str
    changes: list[str]


@dataclass(slots=True, kw_only=True)
class Candidate:
    model: str
    ref: str  # the name that `show` and `check` take: the model, unless two catalogs share it
    series: str
    title: str
    maker: str
    verdict: Verdict
    design_torque_nm: float
    design_formula: str
    service_factor: float  # the one applied: the catalog's product, or the user's if higher
    factors: list[Factor]
    order_code: str | None
    checks: list[Check]
    notes: list[str]
    caveats: list[str]
    source: str
    nominal_torque_nm: float | None
    max_speed_rpm: float | None
    outer_diameter_mm: float | None  # with the disc or wheel
    length_mm: float | None  # with the chosen bores
    mass_kg: float | None
    inertia_kgm2: float | None
    stiffness_nm_per_rad: float | None
    price_jpy: float | None
    spare: str | None
    decided_by: list[str] = field(default_factory=list)  # the checks that rule out the size below
    decision: str | None = None
    smaller: Miss | None = None
    folded: str | None = None  # why a view for people may tuck this one away

    def order_name(self) -> str:
        """Its order code or else its model, as `show` and `check` take it."""
        return self.ref.removesuffix(self.model) + (self.order_code or self.model)


@dataclass(slots=True)
class Rejection:
    series: str
    reason: str
    nearest: Miss | None = None
    unsuited: bool = False  # the wrong kind of coupling, whatever the size


@dataclass(slots=True, kw_only=True)
class Selection:
    torque_nm: float
    torque_formula: str
    duty: Duty
    given: dict[str, Any]  # only the inputs that were stated; enough to run it again
    assumptions: list[str]
    notes: list[str]
    recommended: str | None  # a candidate's ref
    recommendation: str
    candidates: list[Candidate]
    rejected: list[Rejection]
    nearest: Miss | None  # set when nothing fits
    sort: str | None
    catalog_version: str

    def best(self) -> Candidate | None:
        """The recommended candidate, wherever a sort has put it."""
        return next((each for each in self.candidates if each.ref == self.recommended), None)
