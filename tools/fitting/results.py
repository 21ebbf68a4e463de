"""What `fitting` returns."""

from dataclasses import dataclass, field

from ..parts.alignment_tolerance import Judgement, Tolerance
from ..parts.hub_fitting import HubFitting
from ..sizing.results import Check
from ..values.sentences import amounts
from ..values.wording import figure


@dataclass(slots=True)
class AlignmentLimits:
    when: str
    parallel_mm: float | None
    angular_deg: float | None
    axial_mm: float | None
    axial_direction: str | None
    axial_closing_mm: float | None = None  # where it differs

    def texts(self) -> tuple[str | None, str | None, str | None]:
        """Parallel, angular and axial, each with its unit."""
        sign = {"both": "±", "apart": "+"}.get(self.axial_direction or "", "")
        axial = figure(self.axial_mm, "mm")
        axial = axial and sign + axial
        if self.axial_mm and self.axial_closing_mm:
            axial = amounts("+{}/−{}", (self.axial_mm, self.axial_closing_mm), "mm")
        return figure(self.parallel_mm, "mm"), figure(self.angular_deg, "°"), axial


@dataclass(slots=True)
class Fitting:
    model: str | None = None
    order_code: str | None = None
    hubs: list[HubFitting] = field(default_factory=list)
    alignment: list[AlignmentLimits] = field(default_factory=list)
    # Every tightening torque of this fastener, in N·m, by thread.
    screws: dict[str, float] = field(default_factory=dict)
    spare: str | None = None
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)
    source: str = ""  # of the part; a key, a pressure and a tolerance each name their own
    answer: list[str] = field(default_factory=list)  # to what was asked, most urgent first
    torque_formula: str | None = None
    tolerance: Tolerance | None = None
    measured: Judgement | None = None  # against the tolerance
    measured_checks: list[Check] = field(default_factory=list)  # against the coupling's limits
    key_notes: list[str] = field(default_factory=list)
    shaft_gap_mm: float | None = None  # to set between the shaft ends, or the hubs
