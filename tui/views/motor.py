"""The motor table, and what was calculated beside it."""

from collections.abc import Iterator
from itertools import groupby

from rich.cells import cell_len
from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.card import Card, build_card
from ...tools.motor import Calculated, Cell, MotorResult
from ...tools.parts.model_names import shown_name
from ...tools.sizing.results import Candidate
from ...tools.values.sentences import amount, diameter, exact, fmt, listed, sentence
from .card_layout import card_view
from .page import Page, all_hint, safe, section, status, table
from .selection import select_view


def motor_view(result: MotorResult, page: Page) -> RenderableType:
    """The answer comes first: the card of a single selection, or else the printed size."""
    selections = result.selections()
    if page.one_screen and (card := _only_answer(result)):
        return Group(card_view(card, page), all_hint("the maker's table and the working"))
    parts: list[RenderableType] = []
    if len(selections) == 1:
        parts.append(select_view(selections[0], page))
        parts += [Group(Text(), page.prose(each.basis, "dim")) for each in result.calculated]
    elif not selections:
        parts += _printed_answers(result.cells, page)
    if not parts:
        parts.append(Text(_what_to_give(result)))
    if result.cells:
        parts.append(_printed(result, page))
    for each in result.harder:
        title = f"With your duty, {each.cell.poles} poles at {each.cell.hz} Hz (calculated)"
        parts.append(section(title, page.prose(each.summary)))
    if len(selections) > 1 and result.calculated:
        parts.append(section("Calculated, not printed", _calculated(result.calculated, page)))
    parts.append(section("Notes", page.bullets(result.notes)))
    return Group(*parts)


def _only_answer(result: MotorResult) -> Card | None:
    """Return the card, if the result is for a single motor."""
    selections, cells = result.selections(), result.cells
    if len(selections) > 1 or len(cells) > 1:
        return None
    if not selections:
        return _printed_card(cells[0], result) if cells and cells[0].ref else None
    card = build_card(selections[0])
    if not result.harder:
        card.notes.insert(0, _table_note(selections[0].best()))
    elif (of_table := result.harder[0].printed).ref != card.ref:
        verdict = "also passes" if of_table.verdict == "pass" else "does not pass"
        name = shown_name(of_table.ref)
        card.notes.insert(0, f"The motor table's size, {name}, {verdict} with your duty.")
    card.notes[:0] = result.assumptions
    return card


def _table_note(best: Candidate | None) -> str:
    """Say how the recommended size stands to its maker's motor table."""
    if not (best and best.printed_for_motor and (printed := best.check_named("motor_table"))):
        return "This size is calculated, and not read from a motor table."
    if f" {best.model} for " in printed.detail:
        return sentence(printed.detail)
    return fmt("{} We advise a larger size, for the reason above.", sentence(printed.detail))


def _printed_card(cell: Cell, result: MotorResult) -> Card:
    """Word a printed cell as a card. It has no title, because no check gave it a verdict."""
    style = f" (bore code {cell.bore_code})" if cell.bore_code else ""
    order = fmt(
        "{}, with one hub bored {} for the motor{}. Give the driven shaft to complete the order.",
        shown_name(cell.ref or ""), diameter(cell.shaft_mm), style,
    )  # fmt: skip
    why = fmt(
        "The maker's table gives {} for a motor of {}, {} poles at {} Hz.",
        cell.model, amount(cell.power_kw, "kW"), cell.poles, cell.hz,
    )  # fmt: skip
    confirm = fmt("Check that the motor's shaft is {}.", diameter(cell.shaft_mm))
    rows = [("Order", order), ("Why", why), ("Confirm", confirm), ("Source", result.source)]
    alerts = [cell.note] if cell.note else []  # it may say that this size does not do
    notes = [note for note in result.notes if note not in alerts]
    return Card("pass", alerts=alerts, rows=rows, notes=notes)


def _what_to_give(result: MotorResult) -> str:
    """Name the inputs that would narrow several motors down to one."""
    motors: list[Cell | Calculated] = [*result.cells, *result.calculated]
    labels = {"power_kw": "the power", "poles": "the poles", "hz": "the mains frequency (Hz)"}
    differing = [
        label for name, label in labels.items() if len({getattr(m, name) for m in motors}) != 1
    ]
    return f"Find your motor below. For one answer, give {listed(differing or ['the series'])}."


def _printed_answers(cells: list[Cell], page: Page) -> Iterator[Text]:
    """Name the printed size of each series, where the cells are those of one motor."""
    if len({(cell.power_kw, cell.poles) for cell in cells}) != 1:
        return
    for ref, group in groupby(cells, lambda cell: cell.ref):
        same = list(group)
        mains, power = listed((str(cell.hz) for cell in same), "or"), amount(same[0].power_kw, "kW")
        motor = fmt(
            "   for {}, {} poles at {} Hz, by the maker's table", power, same[0].poles, mains
        )
        yield Text.assemble(page.part(ref or ""), page.prose(motor))
        # A cell's note may say that this size does not do.
        yield from map(page.prose, dict.fromkeys(cell.note for cell in same if cell.note))


def short_name(cell: Cell) -> str:
    """`ROTEX 38` is `38` in ROTEX's own table, so that four columns fit."""
    return (cell.model or "").removeprefix(f"{cell.series} ")


def _printed(result: MotorResult, page: Page) -> RenderableType:
    tables = {name: list(cells) for name, cells in groupby(result.cells, lambda c: c.series)}
    others = [name for name in result.tables if name not in tables]
    key = f"Each cell: size, motor-side bore in mm, motor torque in {page.unit('N·m')}."
    return Group(
        *(
            section(f"{name}, as printed by the maker", _grid(cells, page))
            for name, cells in tables.items()
        ),
        Text(key, "dim"),
        safe(f"Source: {result.source}", "dim"),
        safe(f"Other tables: --series {listed(others, 'or')}.", "dim") if others else Group(),
    )


def _grid(cells: list[Cell], page: Page) -> RenderableType:
    poles = sorted({cell.poles for cell in cells})
    # With one motor there is room for the whole name.
    whole = len({cell.power_kw for cell in cells}) == 1 and len(poles) < 3
    names = {id(cell): cell.model or "" if whole else short_name(cell) for cell in cells}
    width = max(map(cell_len, names.values()))
    grid = table(">kW", ">Hz", *(f"{count} poles" for count in poles))
    ordered = sorted(cells, key=lambda cell: (cell.power_kw, cell.hz))
    for (power_kw, hz), row in groupby(ordered, key=lambda cell: (cell.power_kw, cell.hz)):
        texts = {cell.poles: _cell(cell, names[id(cell)], width, page) for cell in row}
        grid.add_row(exact(power_kw), str(hz), *(texts.get(n, Text("–", "dim")) for n in poles))
    return grid


def _cell(cell: Cell, name: str, width: int, page: Page) -> Text:
    size = page.part(cell.ref, name) if cell.ref else Text("(none)", "dim")
    size.pad_right(max(0, width - size.cell_len))
    torque = page.number(cell.torque_nm, "N·m")
    torque.pad_left(max(0, 5 - torque.cell_len))
    bore = f"{cell.bore_code:<3}" if cell.bore_code else f"Ø{exact(cell.shaft_mm):<3}"
    return Text.assemble(size, " ", safe(bore), torque, " ")


def _calculated(rows: list[Calculated], page: Page) -> RenderableType:
    made = table(
        ">kW", ">Poles", ">Hz", "Frame", f">Shaft, {page.unit('mm')}", ">rpm", "Recommended", ""
    )
    for row in rows:
        best = row.selection.best()
        made.add_row(
            f"{row.power_kw:.4g}",
            str(row.poles),
            str(row.hz),
            safe(row.frame or "–"),
            page.number(row.shaft_mm, "mm"),
            f"{row.speed_rpm:.0f}",
            page.part(best.ref) if best else "nothing fits",
            status(best.verdict if best else "fail"),
            style="italic",
        )
    return made
