"""Procedures, and the choices that one size offers. Import these from `records`."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from .record_base import Attached, NotNegative, Positive, Record, Share
from .terms import Driver


class TorqueCheck(BaseModel):
    """One step of a procedure: a torque, times some factors, against a rating."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    torque: Literal["running", "peak", "peak or running"] = "running"
    factors: list[str] = Field(default_factory=list)
    rating: Literal["nominal", "maximum"] = "nominal"
    inertia_ratio: bool = False
    when: Literal["always", "no peak", "frequent peak"] = "always"


class Procedure(BaseModel):
    """How a maker sizes a coupling. Its factors are those of its catalog's factors.csv."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    id: str = Field(min_length=1)
    title: str | None = None
    source: str | None = None
    checks: list[TorqueCheck] = Field(min_length=1)
    rated_drivers: list[Driver] = Field(default_factory=list)
    consult_when: list[Literal["reversing", "misaligned"]] = Field(default_factory=list)
    balance_share: Share | None = None


class Element(Attached):
    """A spider, tyre or disc that a size can have. In the database each size has its own rows."""

    element: str
    code: str | None = None
    material: str | None = None
    caution: str | None = None
    aliases: list[str] = Field(default_factory=list)
    nominal_torque_nm: Positive | None = None
    max_torque_nm: Positive | None = None
    max_speed_rpm: Positive | None = None
    parallel_mm: NotNegative | None = None
    angular_deg: NotNegative | None = None
    stiffness_nm_per_rad: Positive | None = None
    least_stiffness_nm_per_rad: Positive | None = None
    temp_min_c: float | None = None
    temp_max_c: float | None = None


class Hub(Attached):
    """A hub that either side can have. In the database each size has its own rows."""

    hub: str
    code: str | None = None
    description: str | None = None
    pilot_bore_mm: Positive | None = None
    min_bore_mm: Positive | None = None
    max_bore_mm: Positive | None = None
    unbored: bool | None = None
    bush: str | None = None
    keyed: bool | None = None
    clamped: bool | None = None
    hub_length_mm: Positive | None = None
    hub_diameter_mm: Positive | None = None
    mass_kg: Positive | None = None


class Bush(Record):
    """A taper bush, with the bores that are stocked. It cannot be bored to another."""

    bush: str
    stock_bores_mm: list[Positive] = Field(default_factory=list)
    stock_bores_in: list[Positive] = Field(default_factory=list)
    shallow_key_bores_mm: list[Positive] = Field(default_factory=list)


class Spacer(Attached):
    """A standard distance between the shaft ends, and the figures that go with it."""

    shaft_gap_mm: Positive
    description: str | None = None
    parallel_mm: NotNegative | None = None
    length_mm: Positive | None = None
    mass_kg: Positive | None = None
    inertia_kgm2: Positive | None = None
    stiffness_nm_per_rad: Positive | None = None


class BoreTorque(Attached):
    """What a hub carries on a shaft of this diameter or more."""

    bore_mm: Positive
    torque_nm: Positive
    hub: str | None = None
