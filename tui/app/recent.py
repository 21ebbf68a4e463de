"""Offering the work that was put aside."""

from collections.abc import Callable
from functools import partial
from typing import Any

from textual.app import App

from ...tools.guide.recent import Kept
from .dialogs import Pick
from .session import session


def offer_recent(
    app: App[Any], shelf: str, reopen: Callable[[Kept], Any], but: str | None = None
) -> None:
    """All but the one in hand, whose id is `but`."""
    entries = [each for each in session(app).shelves[shelf].entries if each.id != but]
    if not entries:
        app.notify(f"There are no recent {shelf} yet.")
        return
    choices = {
        f"{place:>2}  {each.day_and_time}  {each.title}": partial(reopen, each)
        for place, each in enumerate(entries, 1)
    }
    app.push_screen(Pick(f"Recent {shelf}", choices))
