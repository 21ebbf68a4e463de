"""What a sheet is about: a check, a new selection or a saved one."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ...catalog_db.terms import Verdict
from ..check import CheckRequest, CheckResult, check
from ..drives.duty import Duty
from ..parts.compile_sheet import datasheet
from ..parts.datasheet import Datasheet
from ..parts.lookup import not_found, read_part
from ..select import select
from ..sizing.headroom import Headroom
from ..sizing.results import Candidate, Selection
from ..values.inputs import InputError

if TYPE_CHECKING:
    from ..saved import Reopened


@dataclass(slots=True)
class Subject:
    result: Selection | CheckResult
    chosen: Candidate | None  # None where nothing fits
    worked: Candidate | None  # whose working is shown: the chosen one, else the nearest miss
    selection: Selection  # for a check, the selection within the part's series
    sheet: Datasheet | None = None  # of the chosen one, from today's data
    headroom: Headroom | None = None
    saved: "Reopened | None" = None

    @property
    def verdict(self) -> Verdict:
        return self.chosen.verdict if self.chosen else "fail"

    @property
    def name(self) -> str:
        if isinstance(self.result, CheckResult) and self.result.order:
            return self.result.order.code
        return (self.chosen.order_code or self.chosen.model) if self.chosen else "Nothing fits"

    @property
    def summary(self) -> str:
        if isinstance(self.result, CheckResult):
            return self.result.summary
        return f"{self.name} is recommended. " * bool(self.chosen) + self.result.recommendation


def subject_of(duty: dict[str, Any], part: str | None, saved: str | None) -> Subject:
    if saved and part:
        raise InputError("Give a part or a saved selection, not both", "saved", "part")
    if saved:
        from ..saved import reopen

        return _of_saved(reopen(saved), duty)
    if not part:
        return _of_selection(duty)
    found = read_part(part, library())
    # "ML10 line 2" reads as a model with a senseless order code, and may well be a saved name.
    if found is None or (found.order and not found.order.buildable):
        if reopened := _saved_under(part, bool(duty)):
            return _of_saved(reopened, duty)
        if found is None and not duty and not library().find_spare(part):
            error = not_found(part, library())
            error.args = (f"{error} No saved selection has that name either.",)
            raise error
    return _of_check(duty, part)


def _saved_under(name: str, has_duty: bool) -> "Reopened | None":
    from ...catalog_db.store.errors import NoSuchSelectionError
    from ..saved import reopen

    try:
        return reopen(name)
    except NoSuchSelectionError:
        return None
    except UserError:
        if has_duty:  # then a part was meant, and trouble with the store is beside the point
            return None
        raise


def _of_check(duty: dict[str, Any], part: str) -> Subject:
    result = check(CheckRequest.parse(duty | {"part": part}))
    in_series = select(Duty.parse(duty | {"series": result.series}))
    sheet = _datasheet(part if result.order else result.order_name())
    return Subject(result, result, result, in_series, sheet, result.headroom)


def _of_selection(duty: dict[str, Any]) -> Subject:
    selection = select(Duty.parse(duty))
    best, nearest = selection.best(), selection.nearest
    if best:
        headroom = check(CheckRequest.parse(duty | {"part": best.ref})).headroom
        return Subject(selection, best, best, selection, _datasheet(best.order_name()), headroom)
    if nearest is None:
        return Subject(selection, None, None, selection)
    miss = check(CheckRequest.parse(duty | {"part": nearest.ref}))
    return Subject(selection, None, miss, selection, headroom=miss.headroom)


def _of_saved(reopened: "Reopened", duty: dict[str, Any]) -> Subject:
    """Nothing is calculated afresh, so that no figure of today passes for a saved one."""
    if duty:
        raise InputError(
            f"The saved selection {reopened.name!r} has its own duty; leave out the other inputs",
            *duty,
        )
    selection = reopened.selection
    best = selection.best()
    sheet = _datasheet(best.order_name()) if best else None
    if best and sheet and (sheet.maker, sheet.series) != (best.maker, best.series):
        sheet = None  # the name now belongs to another catalog's part
    return Subject(selection, best, best, selection, sheet, saved=reopened)


def _datasheet(name: str) -> Datasheet | None:
    catalogs = library()
    part = read_part(name, catalogs)
    return datasheet(part, catalogs) if part else None
