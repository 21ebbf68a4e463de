"""Lay out the answer card."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.segment import Segment, SegmentLines
from rich.table import Column, Table
from rich.text import Text

from ...tools.card import CONFIRM_HEADINGS, Card
from ...tools.values.sentences import render
from .page import STATUS, Page, safe, status

# With the last line and the shell's prompt, this fills a terminal of 24 lines.
CARD_LINES = 21
_MOST_ALTERNATIVES = 3
_RATIO_WIDTH = 8
# These rows are left out, in this order, if leaving out notes and alternatives is not enough.
# The first note is the most important, so it outlasts all of them but the last.
_LESSER_ROWS = ("Peak", "Brake", "Drive", "Meaning", "Why")

_Lines = list[list[Segment]]


def card_view(card: Card, page: Page, lines: int | None = CARD_LINES) -> RenderableType:
    """Show the card in at most `lines`, where leaving out its lesser parts is enough."""
    return _CardView(card, page, None if page.everything else lines)


@dataclass
class _Rendered:
    """Each part of a card as lines. They are rendered once, and then some may be left out."""

    top: _Lines
    rows: list[tuple[str, _Lines]]
    notes: list[_Lines]
    confirm: _Lines
    alternatives: list[_Lines]  # the first is the heading
    hidden_notes: list[_Lines] = field(default_factory=list)

    def blocks(self) -> list[_Lines]:
        rows = [lines for _, lines in self.rows]
        return [self.top, *rows, *self.notes, self.confirm, *self.alternatives]

    def shorten(self, most_lines: int) -> None:
        """Leave out the least important parts until it fits. A line is kept to say so of notes."""
        lesser = [row for label in _LESSER_ROWS for row in self.rows if row[0] == label]
        while sum(map(len, self.blocks())) + bool(self.hidden_notes) > most_lines:
            if len(self.alternatives) > 2:
                self.alternatives.pop()
            elif len(self.notes) > (3 if self.alternatives else 1 if lesser[1:] else 0):
                self.hidden_notes.append(self.notes.pop())
            elif self.alternatives:
                self.alternatives.clear()
            elif lesser:
                self.rows.remove(lesser.pop(0))
            else:
                return


@dataclass
class _CardView:
    card: Card
    page: Page
    most_lines: int | None

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        card, page, options = self.card, self.page, options.update(height=None)

        def lines_of(*parts: RenderableType) -> _Lines:
            return console.render_lines(Group(*parts), options, pad=False)

        count = _MOST_ALTERNATIVES if self.most_lines else None
        confirm = lines_of(Text(), _confirm_table(card, page))
        width = max(len(row[0]) for row in (CONFIRM_HEADINGS, *card.confirm, *card.confirm_notes))
        confirm[2:2] = lines_of(  # below the blank line and the headings
            *(_row(label, page.prose(text), width + 1, "") for label, text in card.confirm_notes)
        )
        rows, notes = card.other_rows_and_notes()
        shown = _Rendered(
            lines_of(*_alerts_and_title(card, page)),
            [(label, lines_of(_row(label, page.prose(text)))) for label, text in rows],
            [lines_of(_note(number, page.prose(note))) for number, note in enumerate(notes)],
            confirm if card.confirm or card.confirm_notes else [],
            [lines_of(row) for row in _alternatives(card, page, count, options.max_width)],
        )
        if self.most_lines:
            shown.shorten(self.most_lines)
        if sum(map(len, shown.hidden_notes)) == 1:  # it is no longer than saying so
            shown.notes += shown.hidden_notes
        elif hidden := len(shown.hidden_notes):
            more = Text(f"Not shown: {hidden} more note{'s' if hidden > 1 else ''}.", "dim")
            shown.notes.append(lines_of(_note(len(shown.notes), more)))
        for block in shown.blocks():
            yield SegmentLines(block, new_lines=True)


def _alerts_and_title(card: Card, page: Page) -> list[RenderableType]:
    colour = STATUS[card.verdict][1] if card.verdict != "pass" else "yellow"
    parts: list[RenderableType] = [page.prose(alert, f"bold {colour}") for alert in card.alerts]
    if card.alerts:
        parts.append(Text())
    if card.ref:
        title = (page.part(card.ref), safe(card.description), status(card.verdict))
        parts.append(Text("   ").join(title))
    return parts


def _row(label: str, text: Text, width: int = 8, style: str = "dim") -> Table:
    row = Table.grid(Column(width=width, style=style), Column(overflow="fold"), padding=(0, 1))
    row.add_row(label, text)
    return row


def _note(number: int, text: Text) -> Table:
    return _row("" if number else "Note", text)


def _headings(headings: Sequence[str]) -> list[Text]:
    return [Text(text, "dim" if number else "bold cyan") for number, text in enumerate(headings)]


def _confirm_table(card: Card, page: Page) -> Table:
    columns = [Column(overflow="fold", no_wrap=not n) for n in range(len(CONFIRM_HEADINGS))]
    table = Table.grid(*columns, padding=(0, 2))
    table.add_row(*_headings(CONFIRM_HEADINGS if card.confirm else CONFIRM_HEADINGS[:1]))
    for row in card.confirm:
        table.add_row(*map(page.prose, row))
    return table


def _alternatives(card: Card, page: Page, count: int | None, width: int) -> list[RenderableType]:
    """Return the heading and each alternative apart, so that any of them can be left out."""
    if not (shown := card.alternatives[:count]):
        return []
    cells = [
        _headings(card.alternative_headings()),
        *([page.part(r), safe(k)] for r, k, _, _ in shown),
    ]
    widths = [max(row[column].cell_len for row in cells) + 2 for column in (0, 1)]
    room = width - sum(widths) - _RATIO_WIDTH
    for row, (_, _, ratio, words) in zip(cells[1:], shown, strict=True):
        remark = render(words, page.units)
        while cell_len(remark) > room and "; " in remark and not page.everything:
            remark = remark.rpartition("; ")[0] + "."  # keep to one line, in whole clauses
        row.append(safe(f"{ratio:>6}  {remark}"))
    tables: list[RenderableType] = []
    for row in cells:
        table = Table.grid(*(Column(width=each) for each in widths), Column(overflow="fold"))
        table.add_row(*row)
        tables.append(table)
    return [Group(Text(), tables[0]), *tables[1:]]
