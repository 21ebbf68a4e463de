"""Answers from the maker's quick table for induction motors."""

from ...drives.speeds import MAINS_HZ
from ...motor import MotorResult
from ...registry import TOOLS
from ...values.wording import exact, rounded
from ..questions import next_doubt
from ..turn import Turn

TABLE_INPUTS = {"power_kw", "poles", "hz", "driver", "table_shaft_mm"}


def is_in_motor_table(turn: Turn) -> bool:
    """A bare motor that the maker has printed an answer for."""
    said = turn.memory.said
    plain = said.keys() <= TABLE_INPUTS and said.get("driver", "motor") == "motor"
    if not (plain and said.keys() >= {"power_kw", "poles"} and said.get("hz") in (None, *MAINS_HZ)):
        return False
    table: MotorResult = TOOLS["motor"].call({"poles": said["poles"], "hz": said.get("hz")})
    return any(cell.power_kw == said["power_kw"] and cell.model for cell in table.cells)


def motor_table(turn: Turn) -> None:
    memory = turn.memory
    table: MotorResult = turn.call(
        "motor", {name: memory.said.get(name) for name in ("power_kw", "poles", "hz")}
    )
    if "power_kw" not in memory.said:
        turn.say(
            f"The maker's quick table for induction motors has {len(table.cells)} cells.",
            *table.notes,
        )
        return
    say_cells(turn, table)
    if len(table.cells) == 1 and table.cells[0].model:
        cell = table.cells[0]
        memory.said["table_shaft_mm"], memory.printed_model = cell.shaft_mm, cell.model
    memory.parts = list(dict.fromkeys(cell.model for cell in table.cells if cell.model))
    turn.ask(next_doubt(memory, turn.settled))
    turn.settled.notes.clear()
    turn.settled.duty = {k: v for k, v in turn.settled.duty.items() if k in memory.said}


def say_cells(turn: Turn, table: MotorResult) -> None:
    for cell in (each for each in table.cells if each.model):
        turn.say(
            f"For {exact(cell.power_kw)} kW, {cell.poles} poles,"
            f" {cell.hz} Hz the maker's motor table gives"
            f" {cell.model}, bore {cell.bore_code} (shaft {exact(cell.shaft_mm)} mm,"
            f" {exact(cell.torque_nm)} N·m)."
        )
    for row in table.calculated:
        turn.say(
            f"For {exact(row.power_kw)} kW, {row.poles} poles, {row.hz} Hz the procedure gives"
            f" {row.model or 'no size'} ({rounded(row.selection.torque_nm)} N·m)."
        )
    turn.say(*table.notes)
