"""Service factors, looked up in a catalog's tables, and the design torque that they give."""

import math
from dataclasses import dataclass, replace

from ...catalog_db.bands import Band, read_band
from ...catalog_db.queries import Library
from ...catalog_db.records import Catalog, FactorBand
from ..drives.drive import Drive
from ..drives.duty import Duty
from ..drives.torques import newton_metres
from ..values.sentences import amounts, exact, joined, say
from .results import Factor

# The duty inputs that a factor may depend on; each is also a column of factors.csv.
_WORD_INPUTS = ("driver", "load")
_RANGE_INPUTS = {"hours": "h/day", "starts": "an hour", "temp_c": "°C"}


@dataclass(frozen=True, slots=True)
class FactorRow:
    band: str
    value: float
    consult: bool
    words: tuple[tuple[str, frozenset[str]], ...]
    ranges: tuple[tuple[str, Band], ...]

    def applies(self, duty: Duty) -> bool:
        for name, allowed in self.words:
            if getattr(duty, name) not in allowed:
                return False
        for name, band in self.ranges:  # noqa: SIM110 - a generator here slows every selection
            if not band.holds(getattr(duty, name)):
                return False
        return True


@dataclass(frozen=True, slots=True)
class FactorTable:
    name: str
    title: str
    inputs: tuple[str, ...]  # the fields of Duty that it depends on
    rows: tuple[FactorRow, ...]

    def chosen(self, duty: Duty) -> FactorRow | None:
        """Where bands overlap, the larger factor is the safer one."""
        rows = [row for row in self.rows if row.applies(duty)]
        if rows and duty.min_temp_c is not None and "temp_c" in self.inputs:
            cold = self.chosen(duty.changed(temp_c=duty.min_temp_c, min_temp_c=None))
            if cold is None or cold.consult:
                return cold and replace(cold, value=max(row.value for row in (cold, *rows)))
            rows.append(cold)
        return max(rows, key=lambda row: (row.value, row.consult), default=None)

    def factor(self, duty: Duty) -> Factor:
        if row := self.chosen(duty):
            return Factor(self.name, self.title, row.value, row.band, row.consult)
        largest = max(row.value for row in self.rows)
        return Factor(self.name, self.title, largest, "outside the table", consult=True)


@dataclass(frozen=True, slots=True)
class Design:
    factors: list[Factor]
    service_factor: float
    torque_nm: float
    formula: str
    peak_factor: float


def factor_tables(catalogs: Library, catalog: Catalog) -> list[FactorTable]:
    def build() -> list[FactorTable]:
        bands: dict[str, list[FactorRow]] = {}
        for band in catalogs.all(FactorBand, catalog=catalog.catalog):
            bands.setdefault(band.factor, []).append(_row(band))
        tables = []
        for name, rows in bands.items():
            inputs = tuple({used: None for row in rows for used, _ in (*row.words, *row.ranges)})
            title = catalog.factor_titles.get(name) or ", ".join(
                Duty.inputs()[i].label.lower() for i in inputs
            )
            tables.append(FactorTable(name, title, inputs, tuple(rows)))
        return tables

    return catalogs.keep(("factor tables", catalog.catalog), build)


def _row(band: FactorBand) -> FactorRow:
    words = tuple((name, getattr(band, name)) for name in _WORD_INPUTS if getattr(band, name))
    ranges = tuple(
        (name, read_band(getattr(band, name))) for name in _RANGE_INPUTS if getattr(band, name)
    )
    parts = ["/".join(allowed) for _, allowed in words]
    parts += [band_words(within, _RANGE_INPUTS[name]) for name, within in ranges]
    allowed_words = tuple((name, frozenset(allowed)) for name, allowed in words)
    return FactorRow(
        band.label or joined(", ", parts) or "always",
        band.value,
        band.consult,
        allowed_words,
        ranges,
    )


def band_words(band: Band, unit: str) -> str:
    edges = [edge for edge in (band.low, band.high) if math.isfinite(edge)]
    return amounts(band.form(), edges, unit)


def design_torque(catalogs: Library, catalog: Catalog, drive: Drive) -> Design:
    """Ta times the catalog's factors, or times the user's service factor if that is higher."""
    if catalog.catalog not in drive.worked_out:
        drive.worked_out[catalog.catalog] = _design(
            factor_tables(catalogs, catalog), catalog, drive
        )
    design: Design = drive.worked_out[catalog.catalog]
    return design


def _design(tables: list[FactorTable], catalog: Catalog, drive: Drive) -> Design:
    factors = [table.factor(drive.stated) for table in tables]
    product = math.prod(factor.value for factor in factors)
    own = drive.duty.service_factor
    applied = max(product, own or 0)
    torque_nm = drive.torque_nm * applied
    names = " × ".join(factor.name for factor in factors) or "1"
    values = " × ".join(exact(factor.value) for factor in factors) or "1"
    remark = ""
    if own and own > product:
        remark = f" (yours is above {names} = {product:.4g})" if factors else ""
        names, values = "service factor", exact(own)
    elif own:
        remark = f" (your service factor {exact(own)} is not above {product:.4g})"
    formula = say(
        "Td = Ta × {} = {} × {} = {}{}",
        names, newton_metres(drive.torque_nm), values, newton_metres(torque_nm), remark,
    )  # fmt: skip
    peak_factor = math.prod(f.value for f in factors if f.name in catalog.peak_factors)
    return Design(factors, applied, torque_nm, formula, peak_factor)
