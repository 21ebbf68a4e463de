"""The table of an open project, with a row for each coupling."""

from collections.abc import Sequence

from rich.text import Text
from textual.widgets import DataTable

from ....tools.parts.model_names import shown_name
from ....tools.projects.overview import Row
from ...views.page import Page, safe
from ...views.project import SIDES, margin, torque, verdict

# Textual measures every row that it is given, so a long project is added as it is scrolled to.
_AT_A_TIME = 300
_TAG_COLUMNS = 20
_ORDER_COLUMNS = 16


class CouplingTable(DataTable[Text]):
    def __init__(self) -> None:
        super().__init__(cursor_type="row", cursor_foreground_priority="renderable")
        self.shown: Sequence[Row] = ()
        self._page = Page()

    @property
    def current(self) -> Row | None:
        return self.shown[self.cursor_row] if self.cursor_row < len(self.shown) else None

    def fill(self, rows: Sequence[Row], page: Page, number: int | None = None) -> None:
        """The cursor goes to the drive of that `number`, else stays on its coupling or its line."""
        was, line = self.current, self.cursor_row
        places = [i for i, row in enumerate(rows) if row.number == (number or (was and was.number))]
        same = [
            i for i in places if was and (rows[i].number, rows[i].side) == (was.number, was.side)
        ]
        line = next(iter(same or places), min(line, max(len(rows) - 1, 0)))
        self.shown = ()  # clearing scrolls, which would add more of them
        self.clear(columns=True)
        self.add_columns("No.", "Tag", "Qty", "Verdict", "Coupling", page.unit("N·m"), "Margin")
        self.shown, self._page = rows, page
        self.go_to(line)

    def go_to(self, line: int) -> None:
        self._extend(line)
        self.move_cursor(row=line)

    def _extend(self, line: int) -> None:
        if line + _AT_A_TIME // 2 > self.row_count:
            self.add_rows(map(self._cells, self.shown[self.row_count : line + _AT_A_TIME]))

    def _cells(self, row: Row) -> list[Text]:
        tag = safe(" ".join(row.tag.split()))
        order = safe(shown_name(row.order_code or row.model or ""))
        if order.cell_len > _ORDER_COLUMNS:  # the card has the whole code
            order = safe(row.model or "")
        tag.truncate(_TAG_COLUMNS - len(SIDES[row.side]), overflow="ellipsis")
        tag += safe(SIDES[row.side]) + safe(f" {row.description}".rstrip(), "dim")
        tag.truncate(_TAG_COLUMNS, overflow="ellipsis")
        order.truncate(_ORDER_COLUMNS, overflow="ellipsis")
        if row.chosen:
            order.append(" *")
        figures = [Text(str(row.number)), Text(f"{row.quantity:,}"), torque(row, self._page)]
        number, quantity, running, spare = right = [*figures, Text(margin(row))]
        for each in right:
            each.justify = "right"
        return [number, tag, quantity, verdict(row.verdict), order, running, spare]

    def on_data_table_row_highlighted(self) -> None:
        self._extend(self.cursor_row)

    def on_resize(self) -> None:
        """A line of news below may have taken the row that the cursor is on."""
        self.call_after_refresh(self._scroll_cursor_into_view)

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self._extend(round(new_value))

    def action_scroll_bottom(self) -> None:
        self._extend(len(self.shown))
        super().action_scroll_bottom()
