"""A scrolling pane that shows the views which the command line prints."""

import ast
import re
from collections.abc import Callable, Iterator
from typing import Any, ClassVar

from rich.console import Console, RenderableType
from rich.segment import Segment
from rich.style import Style
from textual.app import ComposeResult
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ...catalog_db.queries import library
from ...tools.parts.name_search.index import index
from ..views.page import Page, safe
from .bars import KeyBar
from .base import Keys, key, show_error
from .dialogs import Dialog
from .messages import Copy
from .session import session

Drawing = Callable[[Page], RenderableType]

_OPEN_PART = "app.open_part("
_WORD = re.compile(r"\w+(?:[-/:.]\w+)*")
_MOST_WORDS_IN_NAME = 3
_UNDERLINE = Style(underline=True)


class ViewPane(ScrollView, can_focus=True):
    """Shows drawings, and draws them again when the width or the units change."""

    def __init__(self, title: str = "", **options: Any) -> None:
        super().__init__(**options)
        self._drawings: list[Drawing] = []
        self._drawn = 0
        self._lines: list[Strip] = []
        self._drawn_for = Size()
        self._follow = False
        self._top: int | None = None
        self._top_row = 0
        self._title: str | None = None
        self._base, self._width = Style(), 0
        self.subject = ""  # a part that needs no link, as this is its datasheet
        self.set_title(title)

    def set_title(self, title: str) -> None:
        if title != self._title:
            self._title, self.border_title = title, safe(title)

    def show(self, drawing: Drawing, *, keep_place: bool = False) -> None:
        self._drawings, self._follow, self._top = [drawing], False, None
        if self.scroll_y and not keep_place:
            self.scroll_to(y=0, animate=False, force=True, immediate=True)
        self.redraw()

    def show_message(self, words: str, style: str = "dim") -> None:
        self.show(lambda page: page.prose(words, style))

    def add(self, drawing: Drawing, *, top: bool = False) -> None:
        """Append a drawing and scroll down, but not past the last one that was marked `top`."""
        self._top = len(self._drawings) if top else self._top
        self._drawings.append(drawing)
        self._follow = True
        self.call_after_refresh(self._draw)

    def redraw(self) -> None:
        self._drawn = 0
        typed_ahead = self.is_attached and not session(self).keys.waiting.empty()
        (self.call_after_refresh if typed_ahead else self.call_later)(self._draw)

    @property
    def needs_drawing(self) -> bool:
        """Whether it is on the screen with something still to draw."""
        return bool(self.size) and (self._drawn < len(self._drawings) or self._resized)

    @property
    def _resized(self) -> bool:
        return self.size != self._drawn_for

    def on_resize(self) -> None:
        self._draw()

    def on_show(self) -> None:
        self._draw()

    def _draw(self) -> None:
        if not self.needs_drawing:
            return
        if self._resized:  # a size that is undone before the next layout gets no Resize event
            self.call_after_refresh(self._draw)
        before = [] if self._resized else [*self._lines]
        if self._resized or not self._drawn:
            self._lines, self._drawn, self._drawn_for = [], 0, self.size
        width = max(self.size.width - self.styles.scrollbar_size_vertical, 1)
        shared = session(self)
        console, names = self.app.console, shared.part_names or _part_names()
        shared.part_names = names
        options = console.options.update(width=width, height=None, highlight=False, markup=False)
        for at, drawing in enumerate(self._drawings[self._drawn :], self._drawn):
            self._top_row = len(self._lines) if at == self._top else self._top_row
            try:
                lines = console.render_lines(drawing(shared.page), options, pad=False)
            except Exception as error:  # an error in one pane must not end the app
                show_error(self.app, error)
                continue
            self._lines += [
                Strip(_linked(line, lambda word: word in names and word != self.subject))
                for line in lines
            ]
        self._drawn = len(self._drawings)
        # Any change of this size lays out the whole screen again.
        self.virtual_size = Size(width, max(len(self._lines), self.size.height))
        if self._follow:
            row = len(self._lines) if self._top is None else self._top_row
            self.scroll_to(y=row, animate=False, force=True, immediate=True)
        self._repaint(before)

    def _repaint(self, before: list[Strip]) -> None:
        """Repaint only the changed lines: painting is most of what a key costs."""
        if not before:
            self.refresh()
            return
        top = self.scroll_offset.y
        for row in range(top, top + self.size.height):
            if before[row : row + 1] != self._lines[row : row + 1]:
                self.refresh_line(row)

    def render_lines(self, crop: Region) -> list[Strip]:
        self._base, self._width = self.rich_style, self.size.width  # too slow to ask for each line
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        row = y + self.scroll_offset.y
        line = self._lines[row] if row < len(self._lines) else Strip([])
        return line.adjust_cell_length(self._width, Style()).apply_style(self._base)

    @property
    def text(self) -> str:
        self._draw()
        return "\n".join(line.text.rstrip() for line in self._lines)

    def parts(self) -> list[str]:
        """Return the parts that it names, starting with the first that is visible."""
        self._draw()
        top = self.scroll_offset.y
        lines = self._lines[top:] + self._lines[:top]
        return [ref for line in lines for segment in line if (ref := _part_of(segment))]


def plain_text(drawn: RenderableType) -> str:
    console = Console(width=80, color_system=None, highlight=False, markup=False)
    lines = console.render_lines(drawn, pad=False)
    return "\n".join("".join(segment.text for segment in line).rstrip() for line in lines)


def _part_of(segment: Segment) -> str | None:
    action = segment.style.meta.get("@click", "") if segment.style else ""
    if not action.startswith(_OPEN_PART):
        return None
    return str(ast.literal_eval(action[len(_OPEN_PART) : -1]))


def _part_names() -> frozenset[str]:
    """Return the names of parts, except those that could be taken for a number or a word."""
    catalogs = library()
    return catalogs.keep(
        "part names in prose",
        lambda: frozenset(
            entry.ref
            for entry in index(catalogs).entries
            if entry.entry != "series" and not (entry.ref.isdigit() or entry.ref.isalpha())
        ),
    )


def _linked(line: list[Segment], names: Callable[[str], bool]) -> Iterator[Segment]:
    """Underline the views' links, and make a link of each part that a sentence names."""
    for segment in line:
        style = segment.style or Style()
        if "@click" in style.meta:
            yield Segment(segment.text, style + _UNDERLINE)
            continue
        done = 0
        for start, end in _part_spans(segment.text, names):
            name = segment.text[start:end]
            link = Style(meta={"@click": f"{_OPEN_PART}{name!r})"})
            yield Segment(segment.text[done:start], style)
            yield Segment(name, style + link + _UNDERLINE)
            done = end
        yield Segment(segment.text[done:], style)


def _part_spans(text: str, names: Callable[[str], bool]) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each part's name. It may be several words, as "ROTEX GS 19" is."""
    words, done = [word.span() for word in _WORD.finditer(text)], 0
    for at, (start, _) in enumerate(words):
        ends = (end for _, end in reversed(words[at : at + _MOST_WORDS_IN_NAME]))
        if start >= done and (end := next((e for e in ends if names(text[start:e])), 0)):
            yield start, end
            done = end


class PaneScreen(Dialog):
    """A screen that is one pane."""

    def __init__(self, pane: ViewPane) -> None:
        super().__init__(classes="sheet")
        self.pane = pane

    def compose(self) -> ComposeResult:
        yield self.pane
        yield KeyBar()


class TextScreen(PaneScreen):
    BINDINGS: ClassVar[Keys] = [
        key("y", "copy", "copy", "Copy the text"),
        key("s", "save", "save", "Save the text in a file"),
    ]

    def __init__(
        self,
        title: str,
        drawing: Drawing,
        text: str | None = None,
        save: Callable[[], Any] | None = None,
    ) -> None:
        """`text` is what is copied, if not the page as it is shown."""
        super().__init__(ViewPane(title))
        self._text, self._save = text, save
        self.pane.show(drawing)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "save" or self._save is not None

    def action_copy(self) -> None:
        self.post_message(Copy(self._text or self.pane.text))

    def action_save(self) -> None:
        assert self._save
        self._save()
