"""A sized list of drives, and its bill of materials."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.batch.drive_list import DriveList
from ...tools.batch.row_summary import ERROR, NOT_CHECKED, NOTHING_FITS, RowSummary
from ...tools.batch.totals import Totals
from ...tools.parts.model_names import shown_name
from ...tools.values.sentences import fmt, joined
from .page import STATUS, Page, safe, section, status, table

_ROWS_NAMED = 8
_OTHER_VERDICTS = {
    NOTHING_FITS: ("✗ no fit", "red"),
    ERROR: ("! error", "bold red"),
    NOT_CHECKED: STATUS["not_checked"],
}
COLUMN_STATES = {
    "read": ("✓", "green"),
    "ignored": ("–", "dim"),
    "unused": ("–", "dim"),
    "doubtful": ("?", "yellow"),
    "fault": ("✗", "bold red"),
}


def _verdict(name: str) -> Text:
    return Text(*_OTHER_VERDICTS[name]) if name in _OTHER_VERDICTS else status(name)


def _named(line: RowSummary) -> str:
    return f"Row {line.row}" + (f" ({line.tag})" if line.tag else "")


def _about(line: RowSummary, text: str) -> str:
    return fmt("{}. {}", _named(line), text)


def columns_view(drives: DriveList, page: Page) -> RenderableType:
    """Show how each column was read."""
    rows = table("", "Heading", "For example", "Read as")
    for each in drives.readings:
        symbol, style = COLUMN_STATES[each.state]
        examples = "; ".join(cell[:20] for cell in each.examples)
        rows.add_row(
            each.letter,
            safe(each.header[:80], "bold"),
            safe(examples, "dim"),
            page.prose(f"{symbol} {each.words()}", style),
        )
    return rows


def _drives_table(lines: Sequence[RowSummary], page: Page) -> RenderableType:
    rows = table(
        ">Row", "Tag", "", "Order", f">Design\n{page.unit('N·m')}", ">Torque\nmargin", "Decided by"
    )
    for column in (rows.columns[0], rows.columns[2]):
        column.no_wrap = True
    for line in lines:
        rows.add_row(
            str(line.row),
            safe(line.tag or ""),
            _verdict(line.verdict),
            safe(shown_name(line.order_code or line.model or ""), "bold")
            + safe(f"\ngearbox {line.side} side" if line.side else "", "not bold"),
            page.number(line.design_torque_nm, "N·m") if line.model else "",
            "" if line.margin_pct is None else f"{line.margin_pct:+}%",
            safe(line.deciding_check or ""),
        )
    return rows


def drives_view(lines: Sequence[RowSummary], page: Page) -> RenderableType:
    """Show some rows of the list, with their errors and remarks."""
    errors = (_about(line, line.error) for line in lines if line.error)
    doubts = _shared((line.row, [line.doubt]) for line in lines if line.doubt)
    holds = (_about(line, line.holds) for line in lines if line.holds)
    audits = (
        Text.assemble(
            safe(f"{_named(line)} "),
            _verdict(line.installed_verdict),
            page.prose(fmt(": {}", line.installed_findings)),
        )
        for line in lines
        if line.installed_verdict
    )
    return Group(
        _drives_table(lines, page),
        section("Errors", page.bullets(errors)),
        section("Why there is no pass", page.bullets(doubts)),
        section("Please confirm", page.bullets(_shared((n.row, n.warnings) for n in lines))),
        section("Installed parts", page.bullets(audits)),
        section("What each verdict is valid for", page.bullets(holds)),
        section("Assumptions", page.bullets(_shared((n.row, n.assumptions) for n in lines))),
        *(_details(lines, page) if page.everything else ()),
        Text(),
    )


def _details(lines: Sequence[RowSummary], page: Page) -> Iterable[RenderableType]:
    yield section("Notes", page.bullets(_shared((line.row, line.notes) for line in lines)))
    working = (_about(line, joined(" ", line.working)) for line in lines if line.working)
    yield section("Working", page.bullets(working))
    others = (safe(f"{_named(line)}. {line.alternatives}") for line in lines if line.alternatives)
    yield section("Alternatives", page.bullets(others))


def _shared(remarks: Iterable[tuple[int, list[str]]]) -> Iterable[str]:
    """Yield each remark once, with the rows that it is about."""
    rows_of: dict[str, list[int]] = defaultdict(list)
    for row, texts in remarks:
        for text in texts:
            rows_of[text].append(row)
    for text, rows in rows_of.items():
        more = f" and {len(rows) - _ROWS_NAMED} more" if len(rows) > _ROWS_NAMED else ""
        named = ", ".join(map(str, rows[:_ROWS_NAMED]))
        yield fmt("{} {}{}. {}", "Rows" if len(rows) > 1 else "Row", named, more, text)


def totals_view(totals: Totals, page: Page) -> RenderableType:
    rows = table(">Qty", "Order code", "Item")
    for item in totals.bill():
        remark = page.prose("\n" + item.remark if item.remark else "", "yellow")
        rows.add_row(f"{item.quantity:,}", safe(item.code, "bold"), safe(item.description) + remark)
    bill = (
        Group(safe("Bill of materials", "bold cyan"), rows, Text()) if rows.row_count else Group()
    )
    hint = "Add --all for notes, working and alternatives, or -o to write them to a file."
    return Group(
        bill, *map(safe, totals.summary()), *([] if page.everything else [safe(hint, "dim")])
    )
