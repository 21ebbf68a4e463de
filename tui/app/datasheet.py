"""A datasheet, beside the search or on its own, with one key for each thing to do with the part."""

from typing import ClassVar

from textual.app import ComposeResult

from ...catalog_db.errors import UserError
from ...catalog_db.queries import library
from ...tools.parts.datasheet import Datasheet
from ...tools.parts.lookup import find_part
from ...tools.registry import TOOLS
from ..views.datasheet import show_view
from .bars import KeyBar
from .common import Keys, key
from .dialogs import Dialog
from .messages import BuildOrder, Compare, Copy, OpenTool
from .paper import Paper


class DatasheetPane(Paper):
    HELP = "An underlined name opens its own datasheet: click it, or press g for a list."
    BINDINGS: ClassVar[Keys] = [
        key("c", "tool('check')", "check", "Check this part against a drive"),
        key("s", "tool('replace')", "substitutes", "Find substitutes for this part"),
        key("a", "compare", "compare", "Add this part to the comparison"),
        key("o", "order", "order code", "Build an order code from the standard bores"),
        key("f", "tool('fitting')", "fitting", "Fitting figures for this part"),
        key("y", "copy", "copy", "Copy this part's name"),
        key("r", "tool('resonance')", "resonance", "Natural frequency with this part"),
    ]

    def __init__(self) -> None:
        super().__init__("Datasheet")
        self.sheet: Datasheet | None = None
        self._asked: str | None = None

    def show_part(self, ref: str) -> None:
        try:
            sheet = TOOLS["show"].call({"part": ref})
        except UserError as error:
            self.show_nothing(str(error))
            return
        if self.sheet is None or (ref, sheet.catalog_version) != (
            self._asked,
            self.sheet.catalog_version,
        ):
            self._asked = ref
            self.show_sheet(sheet)

    def show_sheet(self, sheet: Datasheet) -> None:
        self.sheet, self.subject = sheet, sheet.ref
        self.show(lambda page: show_view(sheet, page))

    def show_nothing(self, words: str) -> None:
        self.sheet = None
        self.say(words, "")

    @property
    def _name_in_full(self) -> str:
        assert self.sheet
        size = find_part(self.sheet.ref, library()).size
        return size.qualified(self.sheet.order.code if self.sheet.order else None)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("tool", "compare", "order"):
            return self.sheet is not None and self.sheet.entry == "size"
        return action != "copy" or self.sheet is not None

    def action_tool(self, name: str) -> None:
        self.post_message(OpenTool(name, {"part": self._name_in_full}, with_drive=True))

    def action_compare(self) -> None:
        self.post_message(Compare(self._name_in_full))

    def action_order(self) -> None:
        self.post_message(BuildOrder(self._name_in_full))

    def action_copy(self) -> None:
        assert self.sheet
        self.post_message(Copy(self.sheet.order.code if self.sheet.order else self.sheet.model))


class DatasheetScreen(Dialog):
    def __init__(self, sheet: Datasheet) -> None:
        super().__init__(classes="sheet")
        self._sheet = sheet

    def compose(self) -> ComposeResult:
        yield DatasheetPane()
        yield KeyBar()

    def on_mount(self) -> None:
        self.query_one(DatasheetPane).show_sheet(self._sheet)
