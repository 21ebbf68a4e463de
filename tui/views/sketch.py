"""A part's dimensioned outline, in characters."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

from rich.console import Console, ConsoleOptions, RenderableType

from ...tools.parts.datasheet import Datasheet
from ...tools.parts.outline import Dimension, Outline, outline
from ...tools.values.wording import sentence
from .canvas import Canvas
from .page import Page, safe

_MOST_COLUMNS = 40
_MOST_ROWS_ABOVE_AXIS = 5
_CELL_HEIGHT = 2  # in cell widths
_CALLOUT_COLUMNS = 13
_FIGURE = "cyan"


def sketch(sheet: Datasheet, page: Page) -> RenderableType | None:
    """None where the catalog does not give the dimensions for one."""
    shape = outline(sheet)
    return _Sketch(shape, page) if shape else None


@dataclass(frozen=True)
class _Sketch:
    shape: Outline
    page: Page

    def __rich_console__(self, _: Console, options: ConsoleOptions) -> Iterator[RenderableType]:
        shape = self.shape
        room = max(min(options.max_width - _CALLOUT_COLUMNS - 2, _MOST_COLUMNS), 12)
        tallest = 2 * _MOST_ROWS_ABOVE_AXIS * _CELL_HEIGHT / shape.diameter_mm
        scale = min(room / shape.length_mm, tallest)  # columns for one mm
        drawing = _Drawing(shape, max(scale, 12 / shape.length_mm), scale)
        left_over = drawing.draw(self._figure)
        yield drawing.canvas.text()
        key = [f"{each.label.removesuffix(' diameter')} {self._figure(each)}" for each in left_over]
        unit = "mm" if self.page.unit("mm") == "mm" else "inches"
        yield safe(sentence(", ".join([*key, f"figures in {unit}"])), _FIGURE)
        yield self.page.prose(shape.note, "dim")

    def _figure(self, dimension: Dimension) -> str:
        number = self.page.number(dimension.value_mm, "mm").plain
        letter = f"{safe(dimension.letter).plain} " if dimension.letter else ""
        return f"{letter}{'ø' * (dimension.kind == 'diameter')}{number}"


class _Drawing:
    """x runs along the axis from the left face; y is 0 on the axis, and grows downwards."""

    def __init__(self, shape: Outline, along: float, across: float) -> None:
        self.canvas = Canvas()
        self._shape, self._along, self._across = shape, along, across
        self._right = self._x(shape.length_mm)
        self._body = max(self._radius(shape.blocks[0].diameter_mm), 2)
        self._top = self._body

    def _x(self, position_mm: float) -> int:
        return round(position_mm * self._along)

    def _span(self, start_mm: float, length_mm: float) -> tuple[int, int]:
        left = self._x(start_mm)
        return left, max(self._x(start_mm + length_mm), left + 1)

    def _radius(self, diameter_mm: float) -> int:
        return round(diameter_mm * self._across / 2 / _CELL_HEIGHT)

    def draw(self, figure: Callable[[Dimension], str]) -> list[Dimension]:
        """Returns the dimensions that there was no place for."""
        self._blocks()
        self._bores()
        for x in range(-1, self._right + 2):
            if self.canvas.is_clear(x, 0):
                self.canvas.write(x, 0, "─·"[x % 2], "dim")
        return [each for each in self._shape.dimensions if not self._call_out(each, figure(each))]

    def _blocks(self) -> None:
        for block in self._shape.blocks:
            left, right = self._span(block.start_mm, block.length_mm)
            if block.role != "brake":
                self.canvas.box(left, -self._body, right, self._body)
            else:
                self._top = max(self._radius(block.diameter_mm), self._body + 1)
                self.canvas.box(left, -self._top, right, -self._body)
                self.canvas.box(left, self._body, right, self._top)
            if block.role == "gap":
                for y in range(1 - self._body, self._body):
                    self.canvas.write(left + 1, y, "░" * (right - left - 1), "dim")

    def _bores(self) -> None:
        length_mm = self._shape.length_mm
        for hole in self._shape.bores:
            depth_mm = hole.depth_mm or length_mm / 4
            left, right = self._span(0 if hole.end == "left" else length_mm - depth_mm, depth_mm)
            radius = min(max(self._radius(hole.diameter_mm), 1), self._body - 1)
            for y in (-radius, radius):
                self.canvas.write(left + 1, y, "╌" * (right - left - 1))

    def _call_out(self, dimension: Dimension, words: str) -> bool:
        canvas = self.canvas
        if dimension.of in ("bore", "brake"):
            return False
        if dimension.kind == "diameter":
            x = self._right + 3
            canvas.down(x, -self._body, self._body, _FIGURE)
            canvas.write(x, -self._body, "┬", _FIGURE)
            canvas.write(x, self._body, "┴", _FIGURE)
            canvas.write(x + 2, 0, words, _FIGURE)
            return True
        left, right = self._span(dimension.start_mm or 0, dimension.value_mm)
        start = (left + right + 1 - len(words)) // 2
        y = -self._top - 1 if dimension.of == "whole" else self._top + 1
        ends = "├" if canvas.is_clear(left, y) else "┼", "┤" if canvas.is_clear(right, y) else "┼"
        canvas.write(left, y, ("─" * (right - left - 1)).join(ends), _FIGURE)
        if dimension.of == "whole":
            canvas.write(start - 1, y, f" {words} ", _FIGURE)
            return True
        row = next(row for row in count(y + 1) if canvas.is_clear(start - 1, row, len(words) + 2))
        canvas.write(start, row, words, _FIGURE)
        return True
