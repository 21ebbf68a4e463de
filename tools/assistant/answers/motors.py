"""Answers about induction motors: the maker's quick table, and a motor's own figures."""

from typing import Any

from ...drives.shafts import find_frame
from ...drives.speeds import MAINS_HZ, column_of, least_rating_kw, synchronous_rpm, typical_row
from ...registry import TOOLS
from ...values.sentences import amount, diameter, rounded
from ..reading.parsed_message import note
from ..turn import Turn
from .finding import shafts_of

TABLE_INPUTS = {"power_kw", "poles", "hz", "driver", "table_shaft_mm", "maker"}


def is_in_motor_table(turn: Turn) -> bool:
    """Whether the drive is only a motor, and the maker has printed an answer for it."""
    said = turn.memory.said
    plain = said.keys() <= TABLE_INPUTS - {"maker"} and said.get("driver", "motor") == "motor"
    if not (plain and said.keys() >= {"power_kw", "poles"} and said.get("hz") in (None, *MAINS_HZ)):
        return False
    table = TOOLS["motor"].call({"poles": said["poles"], "hz": said.get("hz")})
    return any(cell.power_kw == said["power_kw"] and cell.model for cell in table.cells)


def motor_table(turn: Turn) -> None:
    memory, inputs = turn.memory, turn.memory.said.keys() & {"power_kw", "poles", "hz"}
    table = turn.call("motor", {name: memory.said[name] for name in inputs})
    if "power_kw" not in inputs:
        turn.say(f"The maker's quick table for motors has {len(table.cells)} cells.", *table.notes)
        turn.expanded = True
        return
    say_cells(turn, table)
    if len(table.cells) == 1 and table.cells[0].model:
        cell = table.cells[0]
        memory.said["table_shaft_mm"], memory.printed_model = cell.shaft_mm, cell.model
    memory.parts = list(dict.fromkeys(cell.model for cell in table.cells if cell.model))
    turn.is_sure()
    turn.settled.notes.clear()
    turn.settled.duty = {k: v for k, v in turn.settled.duty.items() if k in memory.said}


def say_cells(turn: Turn, table: Any) -> None:
    for cell in (each for each in table.cells if each.model):
        found = cell.model, cell.bore_code, diameter(cell.shaft_mm), amount(cell.torque_nm, "N·m")
        turn.say(note("motor_cell", amount(cell.power_kw, "kW"), cell.poles, cell.hz, *found))
    for row in table.calculated:
        size = row.model or "no size", amount(row.selection.torque_nm, "N·m", rounded)
        turn.say(note("motor_row", amount(row.power_kw, "kW"), row.poles, row.hz, *size))
    turn.add(*table.notes)


def look_up(turn: Turn) -> bool:
    """Give a motor's own shaft, frame or speed, where no coupling is asked for."""
    duty = turn.settled.duty
    if not turn.asks("motor") or turn.has("coupling"):
        return False
    poles = int(duty.get("poles") or (column_of(duty.get("speed_rpm", 0), None, None) or [4])[0])
    if "frame" in duty:
        shafts_of(turn)
    elif kw := duty.get("power_kw"):
        if (row := typical_row(kw, poles)) and least_rating_kw(kw) <= row.power_kw:
            typical = note("motor_frame", amount(row.power_kw, "kW"), poles, row.frame)
            turn.say(typical, find_frame(f"IEC {row.frame}", poles)[1])
        turn.say(None if turn.lines else note("no_frame"))
    if "poles" in duty and not (turn.lines or turn.gave("speeds")):
        for hz in [each for each in MAINS_HZ if each == turn.memory.said.get("hz")] or MAINS_HZ:
            rpm = amount(synchronous_rpm(poles, hz), "rpm", rounded)
            turn.say(note("synchronous", poles, amount(hz, "Hz"), rpm))
    turn.forget_message = bool(turn.lines) and turn.had_drive
    return bool(turn.lines)
