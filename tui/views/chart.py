"""Torque against speed: the duty point, and the corner within which each candidate is rated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderableType
from rich.table import Column, Table
from rich.text import Text

from ...tools.sizing.results import Candidate, Selection
from ...tools.values.wording import rounded
from .canvas import Canvas
from .page import Page

_COLOURS = ("green", "cyan", "magenta", "blue")
_LETTERS = "ABCD"
_LABEL_COLUMNS = 7
_DUTY = "bold yellow"


@dataclass(frozen=True)
class _Limit:
    candidate: Candidate
    torque_nm: float
    speed_rpm: float


def chart(selection: Selection, page: Page, rows: int = 16) -> RenderableType:
    """`rows` includes the key."""
    best, speed_rpm = selection.best(), selection.coupling_top_speed_rpm
    if best is None:
        return Text("Nothing fits, so there are no limits to draw.", "dim")
    if speed_rpm is None:
        return Text("Give the speed to see torque against speed.", "dim")
    others = [each for each in selection.candidates if each is not best and not each.folded]
    limits = [
        _Limit(each, torque_nm, each.max_speed_rpm)
        for each in (best, *others)
        if (torque_nm := each.checks[0].limit) and each.max_speed_rpm
    ]
    if not limits:
        return Text("No torque and speed limits are published to draw.", "dim")
    return _Chart(best, speed_rpm, limits[: len(_LETTERS)], page, rows)


class _LogScale:
    """Each value gets a cell of its own, so that rounding never hides which is the larger."""

    def __init__(self, values: list[float], cells: int) -> None:
        ordered = sorted(set(values))
        low, high = ordered[0] / 1.6, ordered[-1] * 1.05
        self.cells = cells
        self.cell: dict[float, int] = {}
        last = 0
        for place, value in enumerate(ordered, 1):
            true = round(cells * math.log(value / low) / math.log(high / low))
            last = self.cell[value] = min(max(true, last + 1), cells - len(ordered) + place)


@dataclass(frozen=True)
class _Chart:
    best: Candidate
    speed_rpm: float
    limits: list[_Limit]
    page: Page
    rows: int

    def __rich_console__(self, _: Console, options: ConsoleOptions) -> Iterator[RenderableType]:
        width = max(options.max_width - _LABEL_COLUMNS - 3, 10)
        height = max(self.rows - len(self.limits) - 4, len(self.limits) + 1)
        torque_nm = self.best.design_torque_nm
        speeds = _LogScale([self.speed_rpm, *(each.speed_rpm for each in self.limits)], width)
        torques = _LogScale([torque_nm, *(each.torque_nm for each in self.limits)], height)
        canvas = Canvas()
        self._axes(canvas, speeds, torques)
        x, y = speeds.cell[self.speed_rpm], torques.cell[torque_nm]
        corners = [
            (speeds.cell[each.speed_rpm], torques.cell[each.torque_nm]) for each in self.limits
        ]
        for (right, top), colour in reversed(list(zip(corners, _COLOURS, strict=False))):
            canvas.across(1, right, -top, colour)
            canvas.down(right, -top, -1, colour)
        for place, (right, top) in enumerate(corners):
            shared = corners[:place].count((right, top))
            canvas.write(right - shared, -top, _LETTERS[place], f"bold {_COLOURS[place]}")
        canvas.write(x, -y, "●", _DUTY)
        yield canvas.text()
        yield self._key()

    def _axes(self, canvas: Canvas, speeds: _LogScale, torques: _LogScale) -> None:
        canvas.down(0, -torques.cells, 0, "dim")
        canvas.across(0, speeds.cells + 2, 0, "dim")
        unit = self.page.unit("N·m")
        canvas.write(-len(unit), -torques.cells - 1, f"{unit}  (roughly logarithmic)", "dim")
        canvas.write(-3, 1, "rpm", "dim")
        for value, y in torques.cell.items():
            label = self.page.number(float(rounded(value)), "N·m").plain
            canvas.write(-len(label), -y, f"{label}┤", "dim")
        for value in (self.speed_rpm, *(each.speed_rpm for each in self.limits)):
            label, x = rounded(value), speeds.cell[value]
            start = x - len(label) // 2
            if canvas.is_clear(start - 1, 1, len(label) + 2):
                canvas.write(x, 0, "┬", "dim")
                canvas.write(start, 1, label, "dim")

    def _key(self) -> Table:
        page = self.page
        key = Table.grid(
            *(Column(no_wrap=True, justify="right" if at > 1 else "left") for at in range(4)),
            padding=(0, 1),
        )

        def add(mark: Text, name: Text, torque_nm: float, speed_rpm: float) -> None:
            figures = f"{rounded(torque_nm)} N·m", f"{rounded(speed_rpm)} rpm"
            key.add_row(mark, name, *map(page.figure, figures))

        leads = self.limits[0].candidate is self.best
        duty = Text(f"design, for {_LETTERS[0]}" if leads else "design")
        add(Text("●", _DUTY), duty, self.best.design_torque_nm, self.speed_rpm)
        for letter, colour, each in zip(_LETTERS, _COLOURS, self.limits, strict=False):
            name = page.part(each.candidate.ref)
            add(Text(letter, f"bold {colour}"), name, each.torque_nm, each.speed_rpm)
        return key
