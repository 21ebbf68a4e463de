"""What every record of a catalog is made of. Import these from `records`."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from .bands import read_band


def _valid_band(text: str) -> str:
    read_band(text)
    return text


Positive = Annotated[float, Field(gt=0, lt=1e12)]
NotNegative = Annotated[float, Field(ge=0, lt=1e12)]
Share = Annotated[float, Field(gt=0, le=1)]
BandText = Annotated[str, AfterValidator(_valid_band)]
Currency = Annotated[str, Field(pattern="^[A-Z]{3}$")]


class Record(BaseModel):
    """Plain pydantic, so that reading needs no SQLAlchemy. `tables` derives the SQLModel tables."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    catalog: str = ""
    position: int = 0  # the row of its file, which is also catalog order


class Attached(Record):
    """A row that belongs to one model or, with no model, to a whole series."""

    series: str = ""
    model: str | None = None
