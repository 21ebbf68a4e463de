"""The filters under the search box, and the cells of a hit."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Input, Label

from ...catalog_db.errors import UserError
from ...tools.search import Hit, SearchRequest
from ..views.page import Page, safe
from ..views.tables import rating_cells
from .fields import KnownValues

_FILTERS = {"series": "", "torque_nm": " ≥", "speed_rpm": " ≥", "bore_mm": ""}


class Filters(Horizontal):
    def compose(self) -> ComposeResult:
        for name, sign in _FILTERS.items():
            spec = SearchRequest.inputs()[name]
            yield Label(safe(spec.label + sign))
            yield Input(
                placeholder=spec.unit or "all",
                name=name,
                compact=True,
                suggester=KnownValues(name, spec),
                tooltip=safe(spec.help),
            )

    @property
    def values(self) -> dict[str, str]:
        return {box.name: box.value for box in self.query(Input) if box.name and box.value.strip()}

    def complain(self, error: UserError | None) -> None:
        for box in self.query(Input):
            box.set_class(box.name in getattr(error, "fields", ()), "wrong")


def hit_cells(hit: Hit, page: Page) -> list[Text]:
    """The name, with the characters that were typed picked out, then its ratings."""
    name = safe(hit.ref, "" if hit.entry == "size" else "italic")
    offset = len(hit.ref) - len(hit.model)
    for at in hit.matched:
        name.stylize("bold underline yellow", offset + at, offset + at + 1)
    cells = rating_cells(hit, page)
    if hit.entry != "size":
        cells = [Text(hit.entry, "dim italic"), *(Text() for _ in cells[1:])]
    return [Text(" ") + name, *(Text.assemble(" ", cell, justify="right") for cell in cells)]
