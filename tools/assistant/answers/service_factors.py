"""Answers on the service factor that a machine needs."""

import re
from typing import Any

from ...drives.inputs_and_aliases import Duty
from ...drives.machines import find_machines, read_machine
from ...select import shortlist
from ...values.sentences import listed, three_figures
from ..turn import Turn
from . import advice

_SETS_THE_FACTOR = ("machine", "load", "driver", "hours", "starts", "temp_c", "reversing")


def say_service_factor(turn: Turn) -> None:
    """Give each maker's service factor for the machine, the load, the driver and the running."""
    duty = {name: value for name, value in turn.settled.duty.items() if name in _SETS_THE_FACTOR}
    turn.explained, turn.forget_message = True, turn.had_drive
    read, factors = _factors(duty)
    named = [m.name for m in find_machines(turn.reading.message.text, turn.catalogs) if m.listed]
    if not factors:
        turn.say("No maker here gives a service factor for that: ask the maker.")
        return
    if named[1:] and turn.has("compare|versus|several_factors"):
        _compare(turn, {n: _factors(duty | {"machine": n, "load": None})[1] for n in named[:4]})
    else:
        subject = f"{read.machine or 'this drive'} ({read.load} load fluctuation)"
        answer = f"The service factor is {_span(factors)} for {subject}."
        turn.say(_is_enough(turn, factors), answer)
        _say_machine(turn, duty, read)
        turn.say("By maker:", listed(f"{m} {three_figures(f)}" for m, f in factors.items()) + ".")
    basis = (Duty.inputs()[n].phrase(getattr(read, n)) for n in ("driver", "hours", "starts"))
    turn.say(f"That is with {listed(basis)}. Use each maker's factor with its own ratings.")
    advice.explain(turn, "service factor", aside=True)


def _factors(duty: dict[str, Any]) -> tuple[Duty, dict[str, float]]:
    """Return the drive as it was understood, and each maker's own factor. No torque changes it."""
    selection = shortlist(Duty.parse(duty | {"torque_nm": 50, "speed_rpm": 1450}))
    own = (each for each in selection.candidates[::-1] if each.factors and not each.borrowed)
    return selection.duty, dict(sorted({c.maker: c.service_factor for c in own}.items()))


def _span(factors: dict[str, float]) -> str:
    ends = (min(factors.values()), max(factors.values()))
    return " to ".join(dict.fromkeys(map(three_figures, ends)))


def _compare(turn: Turn, by_machine: dict[str, dict[str, float]]) -> None:
    """Give the factors of several machines, the hardest first."""
    means = {name: sum(each.values()) / len(each) for name, each in by_machine.items() if each}
    order = sorted(means, key=lambda name: -means[name])
    if order[1:] and means[order[0]] > means[order[1]]:
        turn.say(f"The {order[0]} needs the larger factor.")
    spans = (f"{_span(by_machine[name])} for {name}" for name in order)
    turn.say(f"By maker, the service factor is {listed(spans)}.")


def _say_machine(turn: Turn, duty: dict[str, Any], read: Duty) -> None:
    """Add what the machine's name leaves open, and what a factor does not cover."""
    machine = read_machine(duty["machine"], turn.catalogs) if "machine" in duty else None
    if machine and turn.has("load_class") and (row := machine.listing(None).row).label:
        turn.say(f"It is a {row.load} load ({row.label}).")
    if duty.get("load", read.load) not in (read.load, "constant" if read.load == "small" else ""):
        turn.say(f"You gave a {duty['load']} load, but the makers' class for the machine counts.")
    options = machine.options if machine and "load" not in duty else ()
    lighter = ((each.label, _factors(duty | each.inputs)[1]) for each in options[:2])
    if spans := [f"{_span(found)} for {label}" for label, found in lighter if found]:
        turn.say(f"That is for the heaviest kind. It is {listed(spans)}.")
    if read.driver.startswith("engine") or (machine and "periodic_torque" in machine.implies):
        turn.say("The torque pulses, so the drive also needs a torsional analysis.")


def _is_enough(turn: Turn, factors: dict[str, float]) -> str | None:
    """Say yes or no to a factor that the message holds, with or without its name beside it."""
    bare = (float(each) for each in turn.reading.unplaced if re.fullmatch(r"[1-4](\.\d+)?", each))
    if not (own := turn.reading.said.get("service_factor") or next(bare, None)):
        return None
    turn.reading.unplaced.clear()
    more = [maker for maker, factor in factors.items() if round(factor, 2) > own]
    if not more:
        return f"Yes, {own:g} is enough."
    enough = [maker for maker in factors if maker not in more]
    if len(enough) >= len(more):
        return f"Yes for {listed(enough)}, but {own:g} is too low for {listed(more)}."
    return f"No, {own:g} is too low" + (f", except for {listed(enough)}." if enough else ".")
