"""The records as tables of catalog.db."""

from sqlalchemy import Index, Table
from sqlmodel import Field, SQLModel

from . import records


class Row(SQLModel):
    model_config = records.Record.model_config

    row_id: int | None = Field(default=None, primary_key=True)


class CatalogTable(records.Catalog, Row, table=True):
    __tablename__ = "catalog"


class SeriesTable(records.Series, Row, table=True):
    __tablename__ = "series"


class SizeTable(records.Size, Row, table=True):
    __tablename__ = "size"

    name_key: str = Field(index=True)


class BoreTable(records.Bore, Row, table=True):
    __tablename__ = "bore"
    __table_args__ = (Index("ix_bore_owner", "series", "model"),)


class BrakeTable(records.Brake, Row, table=True):
    __tablename__ = "brake"
    __table_args__ = (Index("ix_brake_owner", "series", "model"),)


class CaveatTable(records.Caveat, Row, table=True):
    __tablename__ = "caveat"
    __table_args__ = (Index("ix_caveat_owner", "series", "model"),)


class SpareTable(records.Spare, Row, table=True):
    __tablename__ = "spare"


class FactorBandTable(records.FactorBand, Row, table=True):
    __tablename__ = "factor_band"


class MachineTable(records.Machine, Row, table=True):
    __tablename__ = "machine"


class MotorCellTable(records.MotorCell, Row, table=True):
    __tablename__ = "motor_cell"


class ScrewTable(records.Screw, Row, table=True):
    __tablename__ = "screw"


def table_of(record: type[records.Record]) -> Table:
    (mapped,) = (each for each in Row.__subclasses__() if issubclass(each, record))
    table: Table = mapped.__table__  # type: ignore[attr-defined]
    return table
