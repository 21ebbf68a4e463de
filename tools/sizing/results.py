"""What a selection or a check returns. Each carries its own working."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

from ...catalog_db.terms import Verdict
from ..drives.drive import Drive, Origin
from ..drives.inputs_and_aliases import Duty
from ..values.sentences import amount, exact, fmt, rounded, three_figures
from ..values.units import UnitSystem

Status = Literal["pass", "consult", "fail", "not_checked"]
STATUS_ORDER: dict[Status, int] = {"not_checked": 0, "pass": 0, "consult": 1, "fail": 2}
OURS = "ours"
REVIEW = "application"  # the name of the check that is a review
_ABOVE = {
    "torque": "above the rated",
    "driver_bore": "above the largest bore of",
    "driven_bore": "above the largest bore of",
}
_DIGITS_BY_UNIT: dict[str, Callable[[float], str]] = {
    "mm": exact,
    "°": exact,
    "%": three_figures,
    "N/mm²": three_figures,
}


@dataclass(slots=True)
class Factor:
    name: str
    title: str
    value: float
    band: str
    consult: bool = False

    def figure(self) -> str:
        """Return the value as text. Only a ratio that is worked out has more decimals."""
        return exact(round(self.value, 4))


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
    typical: bool = False  # it rests on a typical figure, so it is never "fail"
    whose: str = ""  # whose rule it is: a maker's name, or "ours"

    def copy(self) -> "Check":
        return Check(
            self.name, self.label, self.status, self.required, self.limit, self.unit, self.detail,
            self.margin, self.margin_pct, self.used_pct, self.typical, self.whose,
        )  # fmt: skip

    def too_small_if_typical(self) -> bool:
        """Whether the size would be ruled out, were the typical figure the real one."""
        if not (self.typical and self.status == "consult"):
            return False
        too_large = (self.required or 0) < (self.limit or 0)  # a shaft below the smallest bore
        return self.name == "motor_table" or ((self.margin or 0) < 0 and not too_large)

    def figures(self) -> tuple[str, str]:
        """Return `required` and `limit` as text, with enough digits to tell them apart."""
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
        """Describe it in a clause, such as "speed 3000 rpm is above the limit of 2500 rpm"."""
        if self.name == REVIEW:
            return self.detail
        required, limit = self.figures()
        if self.required is None or self.limit is None or (self.margin or 0) >= 0:
            lead = fmt("{} {}", self.label, required) if required else self.label
            return fmt("{}: {}", lead, self.detail) if self.detail else lead
        side = "below the limit of"
        if self.required > self.limit:
            side = _ABOVE.get(self.name, "above the limit of")
        form = "{} {} is {} {} ({})" if self.detail else "{} {} is {} {}"
        return fmt(form, self.label, required, side, limit, self.detail)


@lru_cache(maxsize=4096)  # formatting is a sixth of a selection's time, and the same pairs recur
def _figures(required: float | None, limit: float | None, unit: str | None) -> tuple[str, str]:
    show = _DIGITS_BY_UNIT.get(unit or "", rounded)
    for finer in (rounded, exact):
        if required and limit and show is not exact and show(required) == show(limit):
            show = finer
    return (
        "" if required is None else amount(required, unit, show),
        "" if limit is None else amount(limit, unit, show),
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
    folded: str | None = None  # why a view for people may hide it
    kind: str | None = None
    trade: str = ""  # its advantages and drawbacks, in a few words
    procedure: str = ""  # whose it is
    borrowed: bool = False  # its maker publishes no procedure
    printed_for_motor: bool = False  # its maker's motor table names it, or a smaller size
    element: str | None = None
    hubs: list[str | None] = field(default_factory=list)  # the driver's and the driven shaft's
    shaft_gap_mm: float | None = None  # its own, or with its spacer
    price: float | None = None
    currency: str | None = None
    maker_model: str | None = None  # the size of this series by the maker's procedure alone
    torque_ratio: float | None = None  # its nominal torque ÷ the running torque
    max_torque_nm: float | None = None  # as published
    order_text: str = ""  # what to order, in a clause
    cautions: list[str] = field(default_factory=list)  # the notes that matter for this drive
    to_confirm: dict[str, str] = field(default_factory=dict)  # those to act on, by their subject
    peak_factors: list[Factor] = field(default_factory=list)

    def check_named(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.name == name), None)

    def meets_tables(self) -> bool:
        """Whether it passes every check but the application review."""
        return verdict_of(check for check in self.checks if check.name != REVIEW) == "pass"

    def order_name(self) -> str:
        """Return its order code or else its model, as `show` and `check` take it."""
        return self.ref.removesuffix(self.model) + (self.order_code or self.model)


@dataclass(slots=True)
class Alternative:
    """The best candidate of another kind than the recommended one."""

    ref: str
    order_name: str
    series: str
    kind: str | None
    verdict: Verdict
    trade: str


@dataclass(slots=True)
class Span:
    """How far one input may go. None is no limit; a load is its word."""

    min: float | str | None
    max: float | str | None


@dataclass(slots=True)
class WhatIf:
    """An unstated input of which a believable value changes the recommended size."""

    input: str  # the flag's name
    assumed: float | str | bool | None
    limit: float | str | bool | None  # the last value that the recommended size is valid for
    beyond: float | str | bool  # a value past the limit
    model: str | None  # what is recommended when the flag has the value `beyond`
    ref: str | None = None  # that model's ref
    # At `beyond` the recommended size does not fail: it needs the maker's confirmation.
    consult: bool = False


@dataclass(kw_only=True)
class Understood:
    """What a selection and a check both say of the drive, beyond the duty."""

    origins: dict[str, Origin] = field(default_factory=dict)  # by input
    typical: dict[str, Any] = field(default_factory=dict)  # the figures taken for unstated inputs
    coupling_speed_rpm: float | None = None  # the slowest at full power
    coupling_top_speed_rpm: float | None = None
    reduction: float = 1.0  # the torque at the coupling ÷ the torque at the driver
    # For each unstated input, taken alone and tightest first: how far the verdict holds.
    holds: dict[str, Span | bool] = field(default_factory=dict)
    holds_summary: str = ""  # the tightest, in a line or two
    holds_in_full: list[str] = field(default_factory=list)
    what_if: list[WhatIf] = field(default_factory=list)  # the likeliest first
    what_if_searched: bool = False  # if not, an empty `what_if` says nothing
    warnings: list[str] = field(default_factory=list)  # shown above the part
    machine_note: str = ""  # for a vague name: what the other machines that it may be would need


def understood(drive: Drive) -> dict[str, Any]:
    """Return the fields that a selection and a check both take from the drive."""
    return {
        "torque_nm": drive.torque_nm,
        "torque_formula": drive.torque_formula,
        "duty": drive.duty,
        "given": drive.given,
        "assumptions": drive.assumptions,
        "origins": drive.origins,
        "typical": drive.typical,
        "coupling_speed_rpm": drive.speed_rpm,
        "coupling_top_speed_rpm": drive.top_speed_rpm,
        "reduction": drive.reduction,
    }


@dataclass(slots=True)
class Rejection:
    series: str
    reason: str
    nearest: Miss | None = None
    unsuited: bool = False  # the wrong kind of coupling, whatever the size


@dataclass(slots=True, kw_only=True)
class Selection(Understood):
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
    alternatives: list[Alternative] = field(default_factory=list)  # best first

    def best(self) -> Candidate | None:
        """Return the recommended candidate, wherever a sort has put it."""
        return next((each for each in self.candidates if each.ref == self.recommended), None)
