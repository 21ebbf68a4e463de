"""Answers for whoever orders and fits a part."""

from ...drives.duty import Duty
from ...drives.frames import find_frame
from ...fitting import Fitting
from ...parts.datasheet import Datasheet
from ...parts.lookup import find_part
from ...parts.orders.writing import write_order
from ...values.wording import exact, listed, with_unit
from ..gearing import poles_of
from ..memory import SHAFTS
from ..reading.reading import Question
from ..turn import Turn
from .limits import within_limits


def order_code(turn: Turn, name: str) -> None:
    """The code for a size that the user has chosen, with the shafts that they gave."""
    part, duty = find_part(name, turn.catalogs), turn.settled.duty
    inputs = {key: duty[key] for key in (*SHAFTS, "frame", "poles", "driver") if key in duty}
    if "frame" in inputs:
        inputs.setdefault(SHAFTS[0], find_frame(inputs["frame"], poles_of(duty))[0].shaft_mm)
    written = write_order(turn.catalogs, part.series, part.size, Duty.parse(inputs))
    turn.about_drive = True
    if written.code:
        sheet: Datasheet = turn.call("show", {"part": written.code}, brief=True)
        pieces = sheet.order.pieces[1:] if sheet.order else []
        turn.say(f"Order {written.code}.", *(f"{piece.text}: {piece.meaning}." for piece in pieces))
    else:
        within_limits(turn, part.size.ref)
    turn.say(*written.notes, "The load is not checked.")


def alignment_words(fitting: Fitting) -> str:
    def limit(value: float | None, unit: str) -> str:
        return "not published" if value is None else with_unit(exact(value), unit)

    return " ".join(
        f"Alignment limits, {each.when}: parallel {limit(each.parallel_mm, 'mm')}, angular"
        f" {limit(each.angular_deg, '°')}, axial {limit(each.axial_mm, 'mm')}."
        for each in fitting.alignment
    )


def fitting(turn: Turn, part: str) -> None:
    duty = turn.settled.duty
    asked = [name for name in ("fit_screw", "fit_key", "fit_depth") if turn.has(name)]
    size = find_part(part, turn.catalogs).size
    inputs = {"speed_rpm": duty.get("speed_rpm")} | {
        name: duty[name]
        for name in duty.keys() & set(SHAFTS)
        # The shafts of an earlier drive need not fit the part that is now asked about.
        if name in turn.reading.said
        or (size.min_bore_mm or 0) <= duty[name] <= (size.max_bore_mm or 0)
    }
    result: Fitting = turn.call("fitting", inputs | {"part": part}, brief=bool(asked))
    turn.memory.task, turn.memory.parts = "fitting", [part]
    sides: dict[str, list[str]] = {}
    for hub in result.hubs:
        facts = []
        if "fit_screw" in asked or not asked:
            nm = hub.tightening_torque_nm
            torque = f"{exact(nm)} N·m" if nm else "a torque that is not published"
            facts += [f"{hub.fastener or 'screw'} {hub.screw}, tightened to {torque}"] * bool(
                hub.screw
            )
        if "fit_key" in asked or not asked:
            facts += [f"keyway {hub.keyway}"] * bool(hub.keyway)
            facts += [f"bore tolerance {hub.bore_tolerance}"] * bool(hub.bore_tolerance and asked)
        if "fit_depth" in asked or not asked:
            facts += [f"shaft insertion {hub.insertion}"] * bool(hub.insertion)
        if facts:
            sides.setdefault("; ".join(facts), []).append(hub.name)
    for facts_text, hubs in sides.items():
        turn.say(f"{result.order_code or result.model}, {listed(hubs)}: {facts_text.rstrip('.')}.")
    no_bores = result.hubs[0].bore_mm is None
    if asked and not sides:
        by_thread = (
            listed(f"{thread} {exact(nm)} N·m" for thread, nm in result.screws.items())
            if result.screws
            else ""
        )
        depends = no_bores and (by_thread or "fit_key" in asked)
        turn.say(
            f"For {result.model} that {'depends on the bore' if depends else 'is not published'}."
        )
        turn.say(
            f"The tightening torques by thread are {by_thread}."
            if by_thread and "fit_screw" in asked
            else None
        )
        turn.ask(Question(SHAFTS[0], "What are its bores?") if depends else None)
    elif asked and no_bores:
        turn.say(*result.notes[1:])
    if not asked:
        turn.say(alignment_words(result))
        turn.say(*result.cautions[:2])
