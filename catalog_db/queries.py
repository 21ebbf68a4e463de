"""Queries over all catalogs, built-in and the user's own. Start from `library()`."""

import threading
import time
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Executable, Row, select
from sqlalchemy.exc import DatabaseError

from . import cache, sources
from .errors import UserError
from .home import home, store_path
from .names import name_key, plain_text, spells
from .records import (
    Attached,
    Bore,
    Brake,
    Catalog,
    Caveat,
    Record,
    Series,
    Size,
    Spare,
)
from .store import catalogs as stored
from .tables import table_of

R = TypeVar("R", bound=Record)
A = TypeVar("A", bound=Attached)
T = TypeVar("T")


class SizeSummary(NamedTuple):
    """The few columns that a search index needs, without the cost of whole records."""

    ref: str
    model: str
    series: str
    name_key: str
    nominal_torque_nm: float | None
    max_speed_rpm: float | None
    min_bore_mm: float | None
    max_bore_mm: float | None
    mass_kg: float | None


class Library:
    """One unchanging view of the catalogs. Each query runs once; threads may share it."""

    def __init__(self, folder: Path, own: Mapping[str, str], notices: list[str]) -> None:
        self.folder, self.own = folder, own
        self.notices = notices
        self.notices_heard = 0
        self._connection = cache.open_database(folder, own, notices)
        self._lock = threading.RLock()
        self._kept: dict[Hashable, Any] = {}

    def keep(self, key: Hashable, make: Callable[[], T]) -> T:
        """Something derived from these catalogs, made once and dropped when they change."""
        if key not in self._kept:
            with self._lock:
                if key not in self._kept:
                    self._kept[key] = make()
        kept: T = self._kept[key]
        return kept

    def _rows(self, query: Executable) -> list[Row[Any]]:
        with self._lock:
            try:
                return list(self._connection.execute(query))
            except (DatabaseError, ValueError):
                self._connection.invalidate()
                self._connection = cache.rebuild_damaged(self.folder, self.own, self.notices)
                return list(self._connection.execute(query))

    def _query(self, record: type[R], where: Mapping[str, str | None]) -> list[R]:
        table = table_of(record)
        names = list(record.model_fields)
        query = select(*(table.c[name] for name in names)).order_by(table.c.row_id)
        rows = self._rows(query.filter_by(**where))
        return [record(**dict(zip(names, row, strict=True))) for row in rows]

    def all(self, record: type[R], **where: str | None) -> list[R]:
        """The records whose columns have these values, in catalog order."""
        return self.keep((record, *where.items()), lambda: self._query(record, where))

    @cached_property
    def catalogs(self) -> dict[str, Catalog]:
        return {catalog.catalog: catalog for catalog in self.all(Catalog)}

    @cached_property
    def series(self) -> dict[str, Series]:
        return {series.id: series for series in self.all(Series)}

    @cached_property
    def version(self) -> str:
        """Changes whenever any catalog's data does."""
        return sources.digest({name: c.version.encode() for name, c in self.catalogs.items()})

    def sizes(self, series_id: str) -> list[Size]:
        return self.all(Size, series=series_id)

    def size_summaries(self) -> list[SizeSummary]:
        table = table_of(Size)
        query = select(*(table.c[name] for name in SizeSummary._fields)).order_by(table.c.row_id)
        return [SizeSummary._make(row) for row in self._rows(query)]

    def standard_bores(self) -> list[tuple[str, str | None, float, str | None]]:
        """Series, model (None for the whole series), diameter and style of every standard bore."""
        c = table_of(Bore).c
        return [tuple(row) for row in self._rows(select(c.series, c.model, c.bore_mm, c.style))]

    def series_of_spares(self) -> dict[tuple[str, str], str]:
        """For each catalog and spare, a series that uses it."""
        c = table_of(Size).c
        query = select(c.catalog, c.spare, c.series).where(c.spare.is_not(None)).distinct()
        return {(catalog, spare): series for catalog, spare, series in reversed(self._rows(query))}

    def _split(self, text: str) -> tuple[str | None, str]:
        """`catalog:name` as its two parts, or no catalog and the whole text."""
        catalog, _, name = plain_text(text).partition(":")
        return (
            (catalog.lower(), name) if name and catalog.lower() in self.catalogs else (None, text)
        )

    def find_size(self, text: str) -> Size | None:
        """The size that `text` spells, as `model` or `catalog:model`. Never a near miss."""
        catalog, name = self._split(text)
        found = [
            size
            for size in self.all(Size, name_key=name_key(name))
            if (size.catalog == catalog if catalog else size.ref == size.model)
            and spells(name, size.model)
        ]
        exact = [size for size in found if size.model.upper() == plain_text(name).upper()]
        return exact[0] if exact else found[0] if len(found) == 1 else None

    def find_series(self, text: str) -> Series | None:
        return next((series for series in self.series.values() if spells(text, series.id)), None)

    def find_spare(self, text: str) -> Spare | None:
        catalog, name = self._split(text)
        for spare in self.keep("spares", self._spares_by_key).get(name_key(name), ()):
            named = any(spells(name, each) for each in (spare.model, *spare.aliases))
            if named and catalog in (None, spare.catalog):
                return spare
        return None

    def _spares_by_key(self) -> dict[str, list[Spare]]:
        by_key: dict[str, list[Spare]] = {}
        used = self.series_of_spares()
        for spare in (each for each in self.all(Spare) if (each.catalog, each.model) in used):
            for name in (spare.model, *spare.aliases):
                by_key.setdefault(name_key(name), []).append(spare)
        return by_key

    def _attached(self, record: type[A], size: Size) -> tuple[list[A], list[A]]:
        """The rows of the size itself, and those of its whole series."""
        if (Size, ("series", size.series)) not in self._kept:  # a look-up of one size
            own = self.all(record, series=size.series, model=size.model)
            return own, self.all(record, series=size.series, model=None)
        by_model = self.keep((record, size.series), lambda: self._by_model(record, size.series))
        return by_model.get(size.model, []), by_model.get(None, [])

    def _by_model(self, record: type[A], series_id: str) -> dict[str | None, list[A]]:
        grouped: dict[str | None, list[A]] = {}
        for row in self._query(record, {"series": series_id}):
            grouped.setdefault(row.model, []).append(row)
        return grouped

    def bores(self, size: Size) -> list[Bore]:
        """Its own standard bores, else those of its series that lie in its range."""

        def find() -> list[Bore]:
            own, shared = self._attached(Bore, size)
            low, high = size.min_bore_mm or 0, size.max_bore_mm or 0
            found = own or [bore for bore in shared if low <= bore.bore_mm <= high]
            return sorted(found, key=lambda bore: bore.bore_mm)

        return self.keep(("bores", size.ref), find)

    def brakes(self, size: Size) -> list[Brake]:
        """Its discs or wheels: those with full data first, smallest first."""
        own, shared = self._attached(Brake, size)
        return sorted(own or shared, key=lambda b: (b.width_mm is None, b.diameter_mm))

    def caveats(self, size: Size) -> list[Caveat]:
        own, shared = self._attached(Caveat, size)
        return own + shared


_current: tuple[object, Library] | None = None
_opening = threading.Lock()


def library() -> Library:
    """The catalogs as they are now, even if another process has just imported one."""
    global _current
    folder = home()
    with _opening:
        state = (folder, _store_state(folder))
        if _current is None or _current[0] != state:
            notices: list[str] = []
            try:
                own = stored.versions()
            except UserError as error:
                own = {}
                notices.append(f"Going on without your own catalogs. {error}")
            old = _current[1] if _current else None
            if old and old.folder == folder and list(old.own.items()) == list(own.items()):
                old.notices.extend(n for n in notices if n not in old.notices)
                _current = (state, old)
            else:
                _current = (state, Library(folder, own, notices))
        return _current[1]


def take_notices() -> list[str]:
    """What the user should hear and has not yet, such as that a file is damaged."""
    if _current is None:
        return []
    catalogs = _current[1]
    unheard, catalogs.notices_heard = (
        catalogs.notices[catalogs.notices_heard :],
        len(catalogs.notices),
    )
    return unheard


def _store_state(folder: Path) -> object:
    """Equal between two calls only if the store has not changed. Cheaper than a query."""
    try:
        found = store_path(folder).stat()
    except OSError:
        return None
    # File times are coarse, so a very recent one could hide a second change.
    settled = time.time() - found.st_mtime > 2
    return (found.st_mtime_ns, found.st_size, found.st_ino) if settled else object()
