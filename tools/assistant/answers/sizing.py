"""The answer to a drive: a selection, or as much as can be shown without one."""

from typing import Any

from ...sizing.results import Selection
from ...values.wording import listed, rounded, sentence
from ..memory import SHAFTS
from ..questions import next_doubt, next_question
from ..settle import in_words
from ..turn import Turn
from . import advice, checking, finding, motors

_SORTS = {
    "least_price": "price",
    "least_mass": "mass",
    "least_bore": "diameter",
    "most_stiffness": "stiffness",
    "least_inertia": "inertia",
}


def size(turn: Turn) -> None:
    """As much as the drive so far allows, and then the next question."""
    turn.about_drive, turn.memory.task = True, None
    if motors.is_in_motor_table(turn):
        motors.motor_table(turn)
        return
    if turn.settled.sizable:
        _select(turn)
    else:
        advice.suitable_type(turn)
        finding.by_shafts(turn)
        advice.nearest_topic(turn)
    advice.stepper_shaft(turn)
    if turn.settled.sizable and not turn.memory.parts:  # more facts can only rule more sizes out
        turn.ask(next_doubt(turn.memory, turn.settled))
        return
    turn.ask(next_question(turn.memory, turn.settled))
    if not turn.settled.sizable and not turn.question:
        _without_load(turn)


def _without_load(turn: Turn) -> None:
    duty = turn.settled.duty
    if (
        "power_kw" in duty
        and duty.get("driver", "motor") == "motor"
        and not turn.memory.said.get("geared")
    ):
        turn.say(
            "Without the speed I can only show the usual motors of this power."
            " Look at the nameplate."
        )
        motors.say_cells(turn, turn.call("motor", {"power_kw": duty["power_kw"]}))
    else:
        turn.say(
            "No size can be confirmed without the torque, or the power and speed:"
            " look at the nameplate."
        )


def _select(turn: Turn) -> None:
    memory, duty = turn.memory, turn.load_inputs()
    sort = next((key for cue, key in _SORTS.items() if turn.has(cue)), None)
    selection: Selection = turn.call("select", duty | {"sort": sort})
    best = selection.best()
    turn.say(f"{selection.torque_formula}.")
    if best is None:
        turn.say(finding.bore_conflict(turn, selection), selection.recommendation)
    else:
        name = best.order_code or best.ref
        lead = (
            f"Choose {name}"
            if best.verdict == "pass"
            else f"Nothing passes outright. The nearest is {name}"
        )
        turn.say(
            f"{lead} ({best.title.lower()}): {checking.rating(best)}.",
            checking.open_points(best),
            best.decision and sentence(best.decision),
        )
        if not best.order_code and duty.keys() >= set(SHAFTS):
            turn.say(*(note for note in best.notes if "order" in note.lower() or "pair" in note))
        passing = [c for c in selection.candidates if not c.folded and c.verdict == "pass"]
        others = [c for c in passing if c is not best][:4]
        turn.say(
            f"Also passing: {listed(c.order_code or c.ref for c in others)}." if others else None
        )
        if sort:
            turn.say(
                f"Sorted by {sort}, where it is published,"
                f" {selection.candidates[0].ref} comes first."
            )
        checking.other_temperature(turn, [each.ref for each in (best, *others)], duty)
    advice.kinds_in_selection(turn, selection)
    _changes(turn, selection, duty)
    turn.say(*selection.assumptions, *selection.notes, checking.unchecked(selection))
    memory.selection, memory.parts = selection, [each.ref for each in selection.candidates]


def _changes(turn: Turn, selection: Selection, duty: dict[str, Any]) -> None:
    memory = turn.memory
    if printed := memory.printed_model:
        checked = turn.call("check", checking.for_check(duty) | {"part": printed}, brief=True)
        turn.say(
            f"What changed: this duty gives a {checking.rating(checked)}."
            f" The motor table's {checked.summary}"
        )
        memory.printed_model = None
    earlier = memory.selection
    if earlier is None or earlier.given == selection.given:
        return
    changed = in_words(
        {k: v for k, v in selection.given.items() if earlier.given.get(k) != v and k in duty}
    )
    before, after = earlier.best(), selection.best()
    if before and after:
        torques = dict.fromkeys(rounded(each.design_torque_nm) for each in (before, after))
        effect = (
            f"the design torque {'stays at' if len(torques) == 1 else 'goes from'}"
            f" {' to '.join(torques)} N·m"
        )
        effect += (
            f", and the size stays {after.ref}"
            if before.ref == after.ref
            else f", and {before.ref} becomes {after.ref}"
        )
    elif before or after:
        effect = f"{before.ref} no longer does" if before else "now there is a size that fits"
    else:
        effect = "still nothing fits"
    cause = f"with {listed(each[0].lower() + each[1:] for each in changed)}, " if changed else ""
    turn.say(f"What changed: {cause}{effect}.")
