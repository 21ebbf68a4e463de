"""What a catalog holds. A field is a column of its CSV file or a key of catalog.toml.

A figure that is not published is None. docs/catalog-format.md explains each field.
"""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict
from pydantic import Field as Bounds
from sqlalchemy import JSON, String
from sqlmodel import Field, SQLModel
from sqlmodel.main import SQLModelConfig  # type: ignore[attr-defined]

from .bands import read_band
from .terms import BrakeKind, Driver, Load, Purpose, Verdict


def _valid_band(text: str) -> str:
    read_band(text)
    return text


Positive = Annotated[float, Bounds(gt=0, lt=1e12)]
NotNegative = Annotated[float, Bounds(ge=0, lt=1e12)]
Share = Annotated[float, Bounds(gt=0, le=1)]
BandText = Annotated[str, AfterValidator(_valid_band)]
OutlineRole = Literal["outer_diameter_mm", "length_mm", "hub_length_mm", "gap_mm"]


def _json(default: type) -> Any:
    return Field(default_factory=default, sa_type=JSON)


def _word(default: Any = None) -> Any:
    """SQLModel has no column type of its own for a Literal. `...` makes the field required."""
    return Field(default=default, sa_type=String)


class Record(SQLModel):
    model_config = SQLModelConfig(
        frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True
    )

    catalog: str = ""
    position: int = 0  # the row of its file, which is also catalog order


class Catalog(Record):
    """One maker's catalog, with the parts of its procedure that are not factor tables."""

    title: str
    maker: str
    edition: str | None = None
    sources: dict[str, str] = _json(dict)
    rated_drivers: list[Driver] = _json(list)
    factor_titles: dict[str, str] = _json(dict)
    peak_factors: list[str] = _json(list)
    peak_note: str | None = None
    version: str = ""
    built_in: bool = False


class ShaftFit(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    fit: str
    up_to_mm: Positive | None = None


class Series(Record):
    """A family of sizes and its rules. Each default is the safer reading."""

    id: str = Field(min_length=1)
    title: str
    family: str | None = None
    kind: str | None = None
    description: str | None = None
    keywords: list[str] = _json(list)
    material: str | None = None
    source: str | None = None
    name_note: str | None = None
    size_count: int = 0

    suits: list[Purpose] = _json(list)
    servo_caution: str | None = None
    mount: Literal["shafts", "flange"] = _word("shafts")
    brake: BrakeKind | None = _word()
    zero_backlash: bool = False
    stainless: bool = False
    outdoor: Verdict = _word("consult")
    outdoor_note: str | None = None
    temp_min_c: float | None = None
    temp_max_c: float | None = None

    reversing_factor: Share = 1.0
    balance_rpm: Positive | None = None
    high_speed_rpm: BandText | None = None
    high_speed_factor: Share = 0.5
    combined: Literal["separate", "derate", "sum"] = _word("sum")
    combined_factor: Share = 0.5

    below_min_bore: Literal["fail", "consult"] = _word("fail")
    finished_bore_max_mm: Positive | None = None
    special_bore_note: str | None = None
    order_code: Literal["bore-pair", "bore-and-length"] | None = _word()
    order_note: str | None = None
    bore_styles: dict[str, str] = _json(dict)
    special_bore_styles: dict[str, str] = _json(dict)
    default_bore_styles: list[str] = _json(list)
    motor_bore_styles: list[str] = _json(list)
    tapered_bore_styles: list[str] = _json(list)

    fastener: str | None = None
    bore_tolerance: str | None = None
    keyway_note: str | None = None
    keyway_from_mm: Positive | None = None
    shaft_fits: list[ShaftFit] = _json(list)
    insert_to_hub_length: bool = False
    insertion_note: str | None = None
    handling: list[str] = _json(list)
    mass_basis: str | None = None
    price_basis: str | None = None
    outline: dict[OutlineRole, str] = _json(dict)


class Size(Record):
    model: str = Field(index=True)
    series: str = Field(index=True)
    # The model, or `catalog:model` where an earlier catalog has the same name.
    ref: str = ""
    nominal_torque_nm: Positive | None = None
    max_torque_nm: Positive | None = None
    brake_torque_nm: Positive | None = None
    max_speed_rpm: Positive | None = None
    pilot_bore_mm: Positive | None = None
    min_bore_mm: Positive | None = None
    max_bore_mm: Positive | None = None
    parallel_mm: NotNegative | None = None
    angular_deg: NotNegative | None = None
    axial_mm: NotNegative | None = None
    axial_direction: Literal["both", "apart"] | None = _word()
    stiffness_nm_per_rad: Positive | None = None
    inertia_kgm2: Positive | None = None
    mass_kg: Positive | None = None
    price_jpy: Positive | None = None
    outer_diameter_mm: Positive | None = None
    length_mm: Positive | None = None
    hub_length_mm: Positive | None = None
    gap_mm: Positive | None = None
    c_offset_mm: NotNegative | None = None
    dimensions_mm: dict[str, Positive] = _json(dict)
    bolt_holes: str | None = None
    screw: str | None = None
    screw_torque_nm: Positive | None = None
    screw_distance_mm: Positive | None = None
    small_bore_mm: Positive | None = None
    small_bore_screw: str | None = None
    spare: str | None = None
    cad_file: str | None = None

    def qualified(self, order_code: str | None) -> str:
        """The order code, or else the model, with the catalog's prefix if it needs one."""
        return self.ref.removesuffix(self.model) + (order_code or self.model)


class Attached(Record):
    """A row that belongs to one model or, with no model, to a whole series."""

    series: str = ""
    model: str | None = None


class Bore(Attached):
    bore_mm: Positive
    style: str | None = None
    bore_upper_mm: float | None = None
    bore_lower_mm: float | None = None
    keyway_width_mm: Positive | None = None
    width_upper_mm: float | None = None
    width_lower_mm: float | None = None
    keyway_height_mm: Positive | None = None
    height_upper_mm: float | None = None
    height_lower_mm: float | None = None
    screw: str | None = None
    length_mm: Positive | None = None
    overall_length_mm: Positive | None = None
    c_mm: Positive | None = None

    @property
    def code(self) -> str:
        return f"{self.bore_mm:g}{self.style or ''}"


class Brake(Attached):
    """A disc or wheel. One with no width is only named in the catalog."""

    diameter_mm: Positive
    width_mm: Positive | None = None
    mass_kg: Positive | None = None
    inertia_kgm2: Positive | None = None
    printed_c_mm: Positive | None = None


class Caveat(Attached):
    """A figure that was repaired, inferred or is in doubt, with what was printed."""

    field: str
    kind: Literal["repaired", "editions differ", "kept as printed", "inferred", "not published"] = (
        _word(...)
    )
    printed: str | None = None
    reason: str


class Spare(Record):
    model: str
    description: str = "spare element"
    material: str | None = None
    aliases: list[str] = _json(list)
    dimensions_mm: dict[str, Positive] = _json(dict)


class FactorBand(Record):
    """One cell of a factor table: its value, and the conditions under which it applies."""

    factor: str
    value: Annotated[float, Bounds(ge=0.5, le=20)]
    driver: list[Driver] = _json(list)
    load: list[Load] = _json(list)
    hours: BandText | None = None
    starts: BandText | None = None
    temp_c: BandText | None = None
    consult: bool = False
    label: str | None = None


class Machine(Record):
    name: str
    load: Load = _word(...)
    label: str | None = None
    aliases: list[str] = _json(list)
    min_cylinders: int | None = None


class MotorCell(Record):
    power_kw: Positive
    poles: int
    hz: int
    shaft_mm: Positive
    torque_nm: Positive
    model: str | None = None
    bore_code: str | None = None


class Screw(Record):
    fastener: str
    thread: str
    torque_nm: Positive
