"""What the guided selection draws beside its questions."""

from collections.abc import Iterator, Mapping

from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.table import Column, Table
from rich.text import Text
from textual.geometry import Size

from ...tools.drives.duty import Duty
from ...tools.guide.progress import Procedure, Progress
from ...tools.guide.steps import Step
from ...tools.sizing.factors import FactorRow, FactorTable
from ...tools.sizing.results import Check, Selection
from ...tools.values.wording import exact, listed, rounded, with_unit
from ..views.chart import chart
from ..views.page import STATUS, Page, bar, pairs, safe
from ..views.selection import named

_ROOMY_COLUMNS = 40
_ROOMY_ROWS = 16


def answers_in_words(answers: Mapping[str, str]) -> str:
    def words(name: str, text: str) -> str:
        spec = Duty.inputs()[name]
        bare = not text.strip("0123456789.- ")
        return f"{spec.label} {with_unit(text, spec.unit) if bare else text}"

    return "; ".join(words(name, text) for name, text in answers.items()) + "."


def _mark(status: str) -> Text:
    words, colour = STATUS[status]
    return Text(words[0], colour)


def _one_line_each(*columns: Column) -> Table:
    for column in columns:
        column.no_wrap = True
    return Table.grid(*columns, padding=(0, 1), expand=True)


def so_far_view(now: Progress, answers: Mapping[str, str], page: Page, room: Size) -> Group:
    """The design torque and the candidates that survive; no verdicts while an answer is wrong."""
    parts: list[RenderableType] = []
    if wrong := [Duty.inputs()[name].label for name in now.errors if name in answers]:
        parts += [safe(f"Not counting: {listed(wrong)}.", "yellow"), Text()]
    if now.so_far and not wrong:
        parts += _with_torque(now.so_far, page, room)
    else:
        rows = _one_line_each(Column(), Column(ratio=1))
        for each in now.survivors:
            rows.add_row(safe(each.series.id), Text("from ", "dim") + page.part(each.smallest))
        parts += [] if wrong else [Text("No torque yet.", "dim"), Text()]
        parts += [_count(len(now.survivors)), rows]
    if now.ruled_out:
        parts += [Text(), safe(f"Out: {', '.join(now.ruled_out)}", "dim")]
    if now.result and now.leader and room.width >= _ROOMY_COLUMNS and room.height >= 30:
        parts += [Text(), chart(now.result, page, min(room.height - 18, 20))]
    return Group(*parts)


def _count(series: int) -> Text:
    return Text(f"{series} series left", "bold cyan")


def _with_torque(selection: Selection, page: Page, room: Size) -> Iterator[RenderableType]:
    best = selection.best()
    torques = [("Running", page.figure(f"{rounded(selection.torque_nm)} N·m"))]
    if best:
        torques.append(("Design", page.figure(f"{rounded(best.design_torque_nm)} N·m", "bold")))
    yield pairs(torques)
    yield Text()
    if best is None:
        yield page.prose(selection.recommendation, "red")
        return
    yield _count(len(selection.candidates))
    roomy = room.width >= _ROOMY_COLUMNS
    rows = _one_line_each(Column(), Column(ratio=1), Column(justify="right"))
    if roomy:
        rows.add_row("", "", Text("torque used", "dim"))
    for each in selection.candidates:
        words = Text(*STATUS[each.verdict])
        if roomy:
            rows.add_row(words, page.part(each.ref), bar(each.checks[0].used_pct, each.verdict))
        else:
            rows.add_row(words[:1], page.part(each.ref), words[2:])
    yield rows
    if best.order_code:
        yield Group(Text(), Text("Order code", "bold cyan"), named(best, page))


def step_view(now: Progress, step: Step, question: str | None, page: Page, room: Size) -> Group:
    """The step's formula with the user's numbers in it."""
    if step.key == "drive":
        rows = _one_line_each(Column(), Column(ratio=1))
        for each in now.survivors:
            rows.add_row(safe(each.series.id, "bold"), safe(each.series.title))
        return Group(rows if now.survivors else Text("No series offers all of that.", "red"))
    if step.key == "torque":
        said = [line for line in now.so_far.assumptions if "speed" in line] if now.so_far else []
        units = "A value may carry its unit: 1/2hp, 25kgf-m, 90in-lb."
        return Group(page.prose(now.torque_formula, "bold"), page.bullets([*said, units], "dim"))
    if step.key == "factors":
        first = question if room.height < _ROOMY_ROWS else None
        parts = [part for each in now.procedures for part in _procedure(each, first, page)]
        return Group(*parts[:1], *_about(question, now, brief=first == "load"), *parts[1:])
    if not (leader := now.leader):
        why = now.so_far.recommendation if now.so_far else "The limits show once there is a torque."
        return Group(safe(step.rule, "dim"), page.prose(why))
    checks = [check for check in leader.checks if check.name in step.checks]
    heading = Text.assemble(page.part(leader.ref), " leads. ", (step.rule, "dim"))
    decided = leader.smaller and set(leader.decided_by) & set(step.checks)
    return Group(
        heading,
        *(_inequality(check, page) for check in checks),
        page.prose(leader.decision or "", "cyan") if decided else Group(),
    )


def _about(question: str | None, now: Progress, brief: bool) -> Iterator[RenderableType]:
    """What the leading procedure's tables do not say about the question in hand."""
    if question in ("load", "machine"):
        rows = Table.grid(Column(), Column(ratio=1, no_wrap=brief), padding=(0, 1), expand=True)
        for load, names in now.machines.items():
            rows.add_row(safe(load, "dim"), safe(", ".join(names)))
        yield rows
    elif question and now.leader:
        used = [any(question in t.inputs for t, _ in each.tables) for each in now.procedures]
        if any(used) and not used[0]:
            label = Duty.inputs()[question].label.lower()
            yield safe(f"{now.leader.ref} has no factor for {label}; other series do.", "yellow")


def _inequality(check: Check, page: Page) -> RenderableType:
    required, limit = check.figures()
    if check.status == "not_checked":
        known = f"up to {limit}" if limit else required or "not checked"
        words = f"{check.label}: {known}"
    elif check.required is None or check.limit is None:
        words = f"{check.label} {required}"
    else:
        sign = "≤" if check.required <= check.limit else ">"
        words = f"{check.label} {required} {sign} {limit}"
    line = page.prose(words) + page.prose(f"  {check.detail}" if check.detail else "", "dim")
    grid = Table.grid(Column(width=2), Column(overflow="fold"))
    grid.add_row(_mark(check.status), line)
    return grid


def _procedure(procedure: Procedure, first: str | None, page: Page) -> Iterator[RenderableType]:
    """Where there is little room, the table of the question in hand comes first."""
    wanted = "load" if first == "machine" else first
    yield page.prose(procedure.formula, "bold")
    for table, chosen in sorted(procedure.tables, key=lambda each: wanted not in each[0].inputs):
        yield _factor_table(table, chosen)
    yield safe(f"From {procedure.title}\n", "dim italic")


def _factor_table(table: FactorTable, chosen: FactorRow | None) -> RenderableType:
    """Bands flow along the line, and none is broken across two."""
    bands = []
    for row in table.rows:
        words = f"{row.band}: {exact(row.value)}{' (consult)' * row.consult}"
        bands.append(
            safe(f"▸{words}", "bold reverse cyan") if row is chosen else safe(words, "dim")
        )
    if chosen is None:
        bands.append(Text("▸outside the table (consult)", "bold yellow"))
    value = f" = {exact(chosen.value)}" if chosen else ""
    return Group(safe(f"{table.name}{value}, by {table.title}", "cyan"), _Flow(bands))


class _Flow:
    def __init__(self, cells: list[Text]) -> None:
        self._cells = cells

    def __rich_console__(self, _: Console, options: ConsoleOptions) -> Iterator[Text]:
        line = Text()
        for cell in self._cells:
            if line and line.cell_len + cell.cell_len + 2 > options.max_width:
                yield line
                line = Text()
            line = Text.assemble(line, "  ", cell)
        yield line
