"""What holds for every row of a drive list that does not say otherwise."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from textual.app import App

from ....catalog_db.errors import UserError
from ....tools.batch.drive_list import DriveList
from ....tools.drives.duty import Duty
from ....tools.guide.progress import as_answers, progress
from ....tools.guide.typed import meant, shown
from ....tools.projects.from_lists import rows_without_mains
from ...views.project import counted
from ..dialogs import Pick
from ..session import session
from .steps import ask

_ASKED = ("hz", "hours", "starts", "temp_c", "maker", "kind", "series")

Then = Callable[[DriveList], Any]


def ask_defaults(app: App[Any], drives: DriveList, then: Then) -> None:
    page, specs, given = session(app).page, Duty.inputs(), as_answers(drives.defaults)

    def read(values: dict[str, str], _: bool) -> DriveList:
        typed = {n: meant(text, specs[n], page.units) for n, text in values.items() if text}
        defaults = Duty.parse(typed).given()
        # Tried on some torque, so that a wrong name is refused here and not in every row.
        if errors := progress(typed | {"torque_nm": "1"}, brief=True).errors:
            raise UserError(next(iter(errors.values())))
        return replace(drives, defaults=defaults)

    def label(name: str) -> str:
        return specs[name].label + f", {page.unit('°C')}" * (name == "temp_c")

    boxes = {n: (label(n), shown(given.get(n, ""), specs[n], page.units)) for n in _ASKED}
    words = "For each row that does not state its own. Any may stay empty."
    ask(app, "For all rows", words, boxes, read, then)


def settle_mains(app: App[Any], drives: DriveList, then: Then) -> None:
    """Plants list poles and take their mains for granted; without it each such row is an error."""
    if not (rows := rows_without_mains(drives)):
        then(drives)
        return
    choices = {
        f"{hz} Hz": partial(then, replace(drives, defaults=drives.defaults | {"hz": hz}))
        for hz in (50, 60)
    }
    choices["It differs: I will give it for each drive"] = partial(then, drives)
    words = (
        f"The list has {counted(rows, 'drive')} with poles and no speed. Poles give a speed only"
        " with the mains frequency. Choose with ↓."
    )
    app.push_screen(Pick("Mains frequency", choices, words, default=False))
