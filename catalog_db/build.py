"""Fill an empty database from catalog files."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import Connection

from .names import name_key
from .read_catalog import CatalogData
from .read_tables import FILES
from .records import Catalog, Record, Series, Size, Spare
from .tables import table_of


def fill(connection: Connection, catalogs: Iterable[CatalogData]) -> None:
    """Insert the catalogs in order. A name that is already taken gets its catalog's as a prefix."""
    every: list[type[Record]] = [Catalog, Series, *FILES]
    for each_record in every:
        table_of(each_record).create(connection, checkfirst=True)
    taken_ids: set[str] = set()
    taken_models: set[str] = set()
    for data in catalogs:
        prefix = f"{data.catalog.catalog}:"
        ids = {s.id: prefix + s.id if name_key(s.id) in taken_ids else s.id for s in data[Series]}
        keys = {size.model: name_key(size.model) for size in data[Size]}
        tables: dict[type[Record], list[Any]] = {Catalog: [data.catalog], **data.tables}
        for record, found in tables.items():
            # Only a series holds other records; for the rest, a copy is much quicker than a dump.
            rows = [each.model_dump() if record is Series else vars(each).copy() for each in found]
            for row in rows:
                if "series" in row:
                    row["series"] = ids[row["series"]]
                if record is Series:
                    row["id"] = ids[row["id"]]
                if record is Size:
                    row["name_key"] = key = keys[row["model"]]
                    row["ref"] = prefix + row["model"] if key in taken_models else row["model"]
            if rows:
                connection.execute(table_of(record).insert(), rows)
        taken_ids.update(map(name_key, ids))
        taken_models.update(keys.values(), taken_ids, (name_key(s.model) for s in data[Spare]))
    connection.commit()
