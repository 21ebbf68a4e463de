"""Saved selections: a duty, its result and the catalog version, under a name."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import AwareDatetime, BaseModel, TypeAdapter, ValidationError

from ..catalog_db.atomic import write_atomically
from ..catalog_db.errors import UserError
from ..catalog_db.home import store_path
from ..catalog_db.queries import library
from ..catalog_db.store import selections as store
from ..catalog_db.store.errors import DamagedStoreError, NameTakenError
from ..catalog_db.terms import Verdict
from .drives.duty import Duty
from .select import SelectRequest, select
from .sheets import read_file
from .sizing.results import Candidate, Selection
from .values.plain import plain
from .values.wording import listed, rounded

EXPORT_KIND = "shaftmate saved selections"
EXPORT_FORMAT = 1


@dataclass(slots=True)
class SavedSummary:
    name: str
    note: str | None = None
    created: datetime | None = None
    updated: datetime | None = None
    torque_nm: float | None = None
    recommended: str | None = None
    order_code: str | None = None
    verdict: Verdict | None = None  # "fail" where nothing fitted
    catalog_version: str | None = None
    problem: str | None = None  # set, with nothing else, where the entry is damaged


@dataclass(slots=True)
class Reopened:
    name: str
    note: str | None
    created: datetime
    updated: datetime
    given: dict[str, Any]
    selection: Selection  # as it was saved
    today: Selection | None  # None if the duty can no longer be run
    changed: bool
    changes: list[str]
    summary: str


def save(
    name: str, selection: Selection, note: str | None = None, replace: bool = False
) -> SavedSummary:
    duty, result = plain(selection.given), plain(selection)
    return _summary(
        store.save(name, duty, result, selection.catalog_version, note, replace=replace)
    )


def list_saved() -> list[SavedSummary]:
    """Newest first. A damaged entry is listed as such, and hides no other."""
    try:
        return [_summary(record) for record in store.all()]
    except DamagedStoreError:
        return [_summary_or_problem(name) for name in store.names()]


def reopen(name: str) -> Reopened:
    """The selection as saved, and whether today's data gives another answer."""
    record = store.get(name)
    saved = _selection(record)
    today: Selection | None = None
    try:
        today = select(SelectRequest.parse(record.duty | {"sort": saved.sort}))
    except UserError as error:
        changes = [f"The duty cannot be run today: {error}."]
    else:
        changes = list(_changes(saved, today))
    if changes:
        summary = "Today's data gives another answer."
    elif record.catalog_version == library().version:
        summary = "The catalog data is unchanged, and so is the answer."
    else:
        summary = "The catalog data has changed, but the answer is the same."
    return Reopened(
        record.name, record.note, record.created, record.updated, record.duty, saved, today,
        bool(changes), changes, summary,
    )  # fmt: skip


def rename(name: str, new_name: str) -> SavedSummary:
    return _summary(store.rename(name, new_name))


def duplicate(name: str, new_name: str) -> SavedSummary:
    return _summary(store.duplicate(name, new_name))


def delete(name: str) -> None:
    store.delete(name)


def export_text(names: Sequence[str]) -> str:
    """Those named, or all of them, as JSON."""
    records = [store.get(name) for name in names] or store.all()
    if not records:
        raise UserError("Nothing is saved yet, so there is nothing to export.")
    exported = {"kind": EXPORT_KIND, "format": EXPORT_FORMAT, "selections": plain(records)}
    return json.dumps(exported, ensure_ascii=False, indent=1) + "\n"


def export_saved(names: Sequence[str], path: Path) -> list[str]:
    """Write `export_text` to a file, and return the names in it."""
    write_atomically(path, export_text(names), inputs=[store_path()])
    return list(names) or store.names()


class _Exported(BaseModel):
    name: str
    note: str | None = None
    created: AwareDatetime
    updated: AwareDatetime
    duty: dict[str, Any]
    result: dict[str, Any]
    catalog_version: str


def import_saved(path: Path, replace: bool = False) -> list[str]:
    """All of an exported file, or none of it. Returns the names."""
    try:
        content = json.loads(read_file(path))
    except (ValueError, RecursionError) as error:
        raise UserError(
            f"{path} is not JSON in UTF-8 or UTF-16 ({error}). Export it again."
        ) from None
    entries = (
        content.get("selections")
        if isinstance(content, dict) and content.get("kind") == EXPORT_KIND
        else None
    )
    if not isinstance(entries, list):
        raise UserError(
            f"{path} holds no saved selections. Make one with `shaftmate saved export`."
        )
    if content.get("format") != EXPORT_FORMAT:
        raise UserError(
            f"{path} has format {content.get('format')!r}. Upgrade shaftmate to read it."
        )
    records = []
    for number, entry in enumerate(entries, 1):
        try:
            record = store.SavedSelection(**dict(_Exported.model_validate(entry)))
            Duty.parse(record.duty)
            _selection_reader().validate_python(record.result)
        except (ValidationError, UserError) as error:
            reason = _first_fault(error) if isinstance(error, ValidationError) else error
            raise UserError(
                f"{path}, selection {number}: {reason}. Nothing was imported; export it again."
            ) from None
        records.append(record)
    taken = sorted({record.name for record in records} & set(store.names()))
    if taken and not replace:
        raise NameTakenError(
            f"Already saved: {listed(map(repr, taken[:5]))}. Nothing was imported."
            " Rename yours first, or import with replace."
        )
    store.save_many(records, replace=replace)
    return [record.name for record in records]


@cache
def _selection_reader() -> TypeAdapter[Selection]:
    return TypeAdapter(Selection)


def _first_fault(error: ValidationError) -> str:
    fault = error.errors()[0]
    return f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}"


def _selection(record: store.SavedSelection) -> Selection:
    try:
        return _selection_reader().validate_python(record.result)
    except (ValidationError, UserError) as error:
        reason = _first_fault(error) if isinstance(error, ValidationError) else error
        raise DamagedStoreError(
            f"The saved selection {record.name!r} cannot be read ({reason}). It is left as it is;"
            " `shaftmate saved export` shows what it holds."
        ) from None


def _summary(record: store.SavedSelection) -> SavedSummary:
    selection = _selection(record)
    best = selection.best()
    return SavedSummary(
        record.name, record.note, record.created, record.updated, selection.torque_nm,
        selection.recommended, best.order_code if best else None, best.verdict if best else "fail",
        record.catalog_version,
    )  # fmt: skip


def _summary_or_problem(name: str) -> SavedSummary:
    try:
        return _summary(store.get(name))
    except UserError as error:
        return SavedSummary(name, problem=str(error))


def _answer(candidate: Candidate | None) -> str:
    if candidate is None:
        return "nothing"
    figures = f"{candidate.verdict}, design torque {rounded(candidate.design_torque_nm)} N·m"
    return f"{candidate.order_code or candidate.ref} ({figures})"


def _changes(saved: Selection, today: Selection) -> Iterator[str]:
    if saved.recommended != today.recommended:
        yield (
            f"Recommended: {saved.recommended or 'nothing'} then,"
            f" {today.recommended or 'nothing'} now."
        )
    then, now = ({c.series: c for c in each.candidates} for each in (saved, today))
    for series in then | now:
        old, new = then.get(series), now.get(series)
        if _answer(old) != _answer(new):
            yield f"{series}: {_answer(old)} then, {_answer(new)} now."
        elif old and new:
            limits = {
                check.name: check.figures()[1]
                for check in old.checks
                if check.status != "not_checked"
            }
            for check in new.checks:
                if (was := limits.get(check.name)) and was != (limit := check.figures()[1]):
                    yield (
                        f"{new.ref}: the limit for {check.label} was {was}, and is"
                        f" {limit or 'not published'}."
                    )
