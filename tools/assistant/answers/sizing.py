"""The answer to a drive: a selection, or as much as can be shown without one."""

from dataclasses import replace

from ...card import Card, build_card
from ...sizing.results import Selection
from ...values.sentences import fmt, listed
from ..memory import FIGURES, SHAFTS
from ..questions import next_question
from ..reading.parsed_message import note
from ..resolve_inputs import settle
from ..turn import Turn
from . import advice, checking, finding, motors

_SORTS = ("least_price", "least_mass", "least_bore", "most_stiffness", "least_inertia")


def size(turn: Turn) -> None:
    """Size the drive. If it lacks the figures for that, show what can be shown, and ask."""
    turn.about_drive, turn.memory.task = True, None
    said = turn.memory.said
    if motors.is_in_motor_table(turn):
        motors.motor_table(turn)
    elif turn.settled.sizable:
        (_both_sides if said.get("both_couplings") else _select)(turn)
    else:
        finding.by_shafts(turn)
        advice.suitable_type(turn)
        advice.stepper_shaft(turn)
        answered = turn.lines and turn.asks("advice") and not turn.memory.said.keys() & FIGURES
        turn.ask(None if answered else next_question(turn.memory, turn.settled))
        if turn.question or answered:
            return
        turn.say(note("no_load"))
        if "power_kw" in said and said.get("driver", "motor") == "motor" and not said.get("geared"):
            motors.say_cells(turn, turn.call("motor", {"power_kw": said["power_kw"]}))


def _select(turn: Turn) -> None:
    memory, duty = turn.memory, turn.load_inputs()
    sort = next(filter(turn.has, _SORTS), "").partition("_")[2].replace("bore", "diameter")
    selection: Selection = turn.call("select", duty | {"sort": sort})
    best = selection.best()
    turn.is_sure()
    turn.say(selection.torque_formula + "." if turn.has("the_torque") else None)
    if best and sort:
        turn.say(f"By {sort}, where it is published, {selection.candidates[0].ref} comes first.")
    if best and turn.has("options"):
        passing = (c for c in selection.candidates if c is not best and c.verdict == "pass")
        others = [each.order_code or each.ref for each in passing]
        turn.say(f"Also passing: {listed(others[:12])}." if others else "Nothing else passes.")
    turn.say(None if best else finding.bore_conflict(turn, selection))
    checking.show_card(turn, selection)
    if printed := memory.printed_model:
        checked = turn.call("check", checking.for_check(duty) | {"part": printed}, brief=True)
        turn.say(fmt("What changed: the motor table's {}", checked.summary))
    advice.kinds_in_selection(turn, selection)
    turn.working += filter(None, [checking.unchecked(selection), *selection.assumptions])
    memory.selection, memory.parts = selection, [each.ref for each in selection.candidates]
    memory.printed_model = None


def _brief(card: Card, earlier: list[str | Card]) -> Card:
    """Cut a card down, so that two fit a screen."""
    cards = [each for each in earlier if isinstance(each, Card)]
    told = [alert for each in cards for alert in each.alerts]
    subjects = {subject for each in cards for subject, _ in each.confirm_notes}
    card.confirm_notes = [each for each in card.confirm_notes if each[0] not in subjects]
    alerts = [each for each in card.alerts if each not in told]
    rows = [row for row in card.rows if row[0] in ("Order", "Torque")]
    return replace(
        card, alerts=alerts, rows=rows, notes=[], confirm=[], confirm_notes=[], alternatives=[]
    )


def _both_sides(turn: Turn) -> None:
    """A shaft belongs to the side that it was given for; else each to its own end."""
    said = turn.memory.said
    own = said.get("gearbox_side")
    for side, other_shaft in zip(("input", "output"), SHAFTS[::-1], strict=True):
        foreign = () if own == side or "output_shafts" in said else SHAFTS if own else [other_shaft]
        settled = settle({k: said[k] for k in said if k not in foreign} | {"gearbox_side": side})
        turn.settled.doubts = settled.doubts
        heading = f"{side.capitalize()} side:"
        if settled.sizable:
            turn.memory.selection = selection = turn.call("select", settled.duty)
            turn.is_sure()
            turn.say(heading)
            turn.lines.append(_brief(build_card(selection), earlier=turn.lines))
            chosen = filter(None, [selection.recommended])
            turn.memory.parts = [*turn.memory.parts[: side == "output"], *chosen]
        else:
            turn.say(heading, "not sized yet.")
            turn.ask(next_question(turn.memory, settled))
    turn.settled.duty.pop("side", None)
