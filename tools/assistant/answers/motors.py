"""Answers from the maker's quick table for induction motors."""

from ...drives.speeds import MAINS_HZ
from ...motor import MotorResult
from ...registry import TOOLS
from ...values.sentences import amount, diameter, rounded, say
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
    turn.is_sure()
    turn.settled.notes.clear()
    turn.settled.duty = {k: v for k, v in turn.settled.duty.items() if k in memory.said}


def say_cells(turn: Turn, table: MotorResult) -> None:
    motor = "For {}, {} poles, {} Hz the "
    for cell in (each for each in table.cells if each.model):
        form = motor + "maker's motor table gives {}, bore {} (shaft {}, {})."
        figures = diameter(cell.shaft_mm), amount(cell.torque_nm, "N·m")
        turn.say(
            say(
                form,
                amount(cell.power_kw, "kW"),
                cell.poles,
                cell.hz,
                cell.model,
                cell.bore_code,
                *figures,
            )
        )
    for row in table.calculated:
        found = row.model or "no size", amount(row.selection.torque_nm, "N·m", rounded)
        turn.say(
            say(
                motor + "procedure gives {} ({}).",
                amount(row.power_kw, "kW"),
                row.poles,
                row.hz,
                *found,
            )
        )
    turn.add(*table.notes)
