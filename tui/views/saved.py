"""Saved selections."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.saved import Reopened, SavedSummary
from .page import Page, safe, section, status, table
from .selection import headline, select_view


def saved_list_view(entries: list[SavedSummary], page: Page) -> RenderableType:
    if not entries:
        return Text(
            "Nothing is saved yet. Try: shaftmate saved save pump --power 0.75 --speed 1450"
        )
    rows = table("Name", "Saved", "", "Recommended", "Note")
    for entry in entries:
        if entry.verdict and entry.updated:
            part = (
                page.part(entry.recommended, entry.order_code)
                if entry.recommended
                else "nothing fits"
            )
            rows.add_row(
                safe(entry.name),
                f"{entry.updated:%Y-%m-%d}",
                status(entry.verdict),
                part,
                safe(entry.note or ""),
            )
    return Group(
        rows, page.bullets(safe(entry.problem, "red") for entry in entries if entry.problem)
    )


def reopened_view(reopened: Reopened, page: Page) -> RenderableType:
    saved = reopened.selection
    about = f"  saved {reopened.updated:%Y-%m-%d}, catalog data {saved.catalog_version}"
    parts: list[RenderableType] = [Text.assemble(safe(reopened.name, "bold"), safe(about, "dim"))]
    if reopened.note:
        parts.append(safe(reopened.note))
    parts.append(
        Text(
            f"{'!' if reopened.changed else '✓'} {reopened.summary}",
            "bold yellow" if reopened.changed else "green",
        )
    )
    parts.append(page.bullets(reopened.changes))
    if reopened.changed and reopened.today:
        parts.append(section("Today", headline(reopened.today, page)))
        parts.append(Text("\nAs saved", "bold cyan"))
    return Group(*parts, Text(), select_view(saved, page))
