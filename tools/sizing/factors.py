"""Work out the design torque and the factors of one procedure for one drive."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...catalog_db.records import TorqueCheck
from ..drives.drive import Drive
from ..drives.inputs_and_aliases import Duty
from ..drives.torques import newton_metres
from ..values.sentences import exact, fmt, listed
from .factor_tables import FactorTable, Service
from .procedures import Method
from .results import Factor

INERTIA_RATIO = "M"
# Ours. KTR's worked example, a screw compressor, has 0.70.
_LIGHT_INERTIA = Factor(INERTIA_RATIO, "inertia ratio", 2 / 3, "our 2/3 for a light machine")
_UNKNOWN_INERTIA = Factor(INERTIA_RATIO, "inertia ratio", 1.0, "1 without both inertias")


class Demand(NamedTuple):
    """One check of a procedure, worked out."""

    torque_nm: float
    symbol: str  # Ta or Ts
    base_nm: float
    product: float
    factors: list[Factor]


class Design:
    """The design torque and its factors. Most are never shown, so the formula is worded late."""

    __slots__ = (
        "_formula", "_peak", "derating", "factors", "overload", "peak_factor", "peak_factors",
        "rating_share", "service_factor", "torque_nm", "typical",
    )  # fmt: skip

    def __init__(
        self,
        factors: list[Factor],
        service_factor: float,
        torque_nm: float,
        formula: str | Callable[[], str],
        peak_factor: float,
    ) -> None:
        self.factors, self.service_factor, self.torque_nm = factors, service_factor, torque_nm
        self._formula = formula
        self.peak_factor = peak_factor  # on a peak, against the maximum rating
        self._peak: tuple[float, str] | None = None
        self.peak_factors: list[Factor] = []
        self.overload: Demand | None = None  # of the running torque, against the maximum rating
        self.derating: list[Factor] = []
        self.rating_share = 1.0
        self.typical = False  # a typical figure has raised the design torque

    def peak_words(self, peak_nm: float) -> str:
        if self._peak is None or self._peak[0] != peak_nm:
            self._peak = peak_nm, times(peak_nm, self.peak_factors)
        return self._peak[1]

    @property
    def formula(self) -> str:
        if not isinstance(self._formula, str):
            self._formula = self._formula()
        return self._formula


def designs(method: Method, drive: Drive) -> tuple[Design, Design]:
    """Return the design with the typical figures, and the design without them."""
    if (found := drive.worked_out.get(method)) is None:
        has_peak = bool(drive.expected.peak_torque_nm)
        expected = stated = _design(method, drive, drive.expected, has_peak)
        if not method.design_inputs.isdisjoint(drive.typical):
            stated = _design(method, drive, drive.stated, has_peak)
            expected.typical = expected.torque_nm > stated.torque_nm
        found = drive.worked_out[method] = expected, stated
    return found


def service_for(method: Method, drive: Drive, duty: Duty | None = None) -> Service:
    """Return the duty with this maker's own class for the machine."""
    duty = duty or drive.expected
    peak_ratio = round((duty.peak_torque_nm or drive.torque_nm) / drive.torque_nm, 9)
    service = Service(
        duty.driver, duty.load, duty.hours, duty.starts, duty.temp_c, duty.min_temp_c,
        duty.reversing, bool(drive.side), peak_ratio,
    )  # fmt: skip
    if drive.machine is None:
        return service
    row, _, own = drive.machine.listing(method.catalog.catalog)
    return service._replace(
        load=drive.load_for(method.catalog.catalog),
        hours=max(duty.hours, (own and row.min_hours) or 0),
        machines=frozenset([row.name] if own else []),
        load_stated="load" in drive.given,
    )


def makers_design(method: Method, drive: Drive) -> Design:
    """Return the design by the maker's procedure alone, with no typical figure."""
    if "peak_torque_nm" not in drive.typical or not method.has_step_for_no_peak:
        return designs(method, drive)[1]
    if (found := drive.worked_out.get((method, "maker"))) is None:
        found = drive.worked_out[method, "maker"] = _design(method, drive, drive.stated, False)
    return found


def _applies(step: TorqueCheck, duty: Duty, has_peak: bool) -> bool:
    if step.when == "no peak":
        return not has_peak
    if step.when == "frequent peak" and not (duty.frequent_peak and duty.peak_torque_nm):
        return False
    return step.torque != "peak" or bool(duty.peak_torque_nm)


def _inertia_ratio(drive: Drive, load: str) -> Factor:
    """Return M, the share of the driver's peak that reaches the coupling."""
    driver, driven = drive.duty.driver_inertia_kgm2, drive.duty.driven_inertia_kgm2
    if driver and driven:
        # Rounded up, so that the working can be followed by hand and is never the kinder.
        share = math.ceil(driven / (driver + driven) * 1e4 - 1e-6) / 1e4
        band = f"JL / (JA + JL) = {exact(driven)} / ({exact(driver)} + {exact(driven)})"
        return Factor(INERTIA_RATIO, "inertia ratio", share, band)
    if load in ("constant", "small") and not drive.high_inertia:
        return _LIGHT_INERTIA
    return _UNKNOWN_INERTIA


def _safer_factor(table: FactorTable, service: Service) -> Factor:
    """Return the higher of the factors by name and by class, for a name that is not exact."""
    by_class = table.factor(service._replace(machines=frozenset()))
    return max(table.factor(service), by_class, key=lambda factor: factor.value)


def _demands(
    method: Method, drive: Drive, duty: Duty, service: Service, has_peak: bool
) -> tuple[dict[str, Factor], dict[str, Demand]]:
    """Return the factors that were used, and the highest demand of each sort.

    The sorts are "nominal", and "peak" and "overload", which are held to the maximum torque.
    """
    used: dict[str, Factor] = {}
    highest: dict[str, Demand] = {}
    look_up = _safer_factor if drive.machine and drive.machine.shortened else FactorTable.factor
    for step, tables in method.steps_with_tables:
        factors = [look_up(table, service) for table in tables]
        if not _applies(step, duty, has_peak):
            if step.when == "always":  # no peak is known, but the table's range still counts
                used |= {factor.name: factor for factor in factors if factor.consult}
            continue
        if step.inertia_ratio:
            factors.insert(0, _inertia_ratio(drive, service.load))
        product = 1.0
        for factor in factors:
            used[factor.name] = factor
            product *= factor.value
        peak_nm = None if step.torque == "running" else duty.peak_torque_nm
        base_nm = peak_nm or drive.torque_nm
        sort = "nominal" if step.rating == "nominal" else "peak" if peak_nm else "overload"
        if sort not in highest or base_nm * product > highest[sort].torque_nm:
            symbol = "Ts" if peak_nm else "Ta"
            highest[sort] = Demand(base_nm * product, symbol, base_nm, product, factors)
    return used, highest


def _design(method: Method, drive: Drive, duty: Duty, has_peak: bool) -> Design:
    service, running_nm = service_for(method, drive, duty), drive.torque_nm
    used, highest = _demands(method, drive, duty, service, has_peak)
    nominal = highest.get("nominal") or Demand(0, "Ta", running_nm, 1, [])
    own = duty.service_factor
    service_factor, torque_nm = max(1.0, own or 0), nominal.torque_nm
    if running_nm * service_factor > torque_nm:
        torque_nm = running_nm * service_factor
    else:
        service_factor = nominal.product
    design = Design(
        list(used.values()),
        service_factor,
        torque_nm,
        lambda: _formula(nominal, running_nm, torque_nm, own),
        1.0,
    )
    design.overload = highest.get("overload")
    if peak := highest.get("peak"):
        design.peak_factor, design.peak_factors = peak.product, peak.factors
    for table in method.derating:
        design.derating.append(factor := table.factor(service))
        design.factors.append(factor)
        design.rating_share *= factor.value
    return design


def _formula(demand: Demand, running_nm: float, torque_nm: float, own: float | None) -> str:
    names = " × ".join(factor.name for factor in demand.factors) or "1"
    values = " × ".join(factor.figure() for factor in demand.factors) or "1"
    symbol, base_nm, remark = demand.symbol, demand.base_nm, ""
    overall = demand.torque_nm / running_nm
    if torque_nm > demand.torque_nm:
        of_peak = " × Ts / Ta" if symbol == "Ts" else ""
        its = f"{names}{of_peak} = {overall:.4g}"
        symbol, base_nm = "Ta", running_nm
        if own and own >= 1:
            remark = f" (yours is above {its})" if demand.factors else ""
            names, values = "service factor", exact(own)
        else:
            names, values, remark = "1", "1", f" ({its}, but it is never taken below Ta)"
    elif own:
        remark = f" (your service factor {exact(own)} is not above {overall:.4g})"
    return fmt(
        "Td = {} × {} = {} × {} = {}{}",
        symbol, names, newton_metres(base_nm), values, newton_metres(torque_nm), remark,
    )  # fmt: skip


def times(torque_nm: float, factors: list[Factor]) -> str:
    """Write a torque times its factors, as working: "30 N·m × 1.3 for temperature"."""
    if not (causes := causes_of(factors)):
        return newton_metres(torque_nm)
    product = math.prod(factor.value for factor in factors)
    return fmt("{} × {:.5g} for {}", newton_metres(torque_nm), product, causes)


def causes_of(factors: Iterable[Factor]) -> str:
    """Name what the factors that are not 1 are for: "starting shocks and temperature"."""
    # A title may end in a remark in brackets, and the working is itself shown in brackets.
    causes = [factor.title.partition(" (")[0] for factor in factors if factor.value != 1]
    return listed(causes) if causes else ""
