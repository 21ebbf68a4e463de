"""Requests about parts: those that the message names, or the last ones spoken of."""

from ..answers import advice, checking, finding, installing, parts
from ..memory import FIGURES, LOADS, MISALIGNMENT, SHAFTS
from ..turn import PLACES, Turn

_MOST_CHECKED = 4


def unsure_name(turn: Turn) -> bool:
    if not turn.reading.guesses:
        return False
    guess = turn.reading.guesses[0]
    finding.confirm(turn, guess)
    if not (guess.size_only and len(guess.models) == 1):
        return not ((turn.settled.sizable and turn.gave(*LOADS)) or turn.has("failure"))
    turn.reading.parts.append(guess.models[0])
    turn.say(
        f"I take {guess.typed} to be {guess.models[0]};",
        "another maker's part of that number may differ.",
    )
    return False


def comparison(turn: Turn) -> bool:
    reading = turn.reading
    names = reading.parts
    if len(names) > 1 and turn.settled.sizable and (turn.gave(*LOADS) or turn.has("check")):
        checking.check(turn, names[:_MOST_CHECKED])
        return True
    if len(names) < 2:
        if not turn.has("compare") or turn.gave(*FIGURES):
            return False
        if len(groups := [*reading.series, *reading.spares]) > 1:
            for name in groups[:_MOST_CHECKED]:
                parts.show_group(turn, name)
            return True
        if len(names := _to_compare(turn)) < 2:
            return False
    parts.compare(turn, names)
    turn.memory.task = "compare"
    if turn.has("replace") and not turn.has("compare"):
        turn.say("A substitute must also pass the duty.", checking.OFFER)
        turn.memory.task, turn.memory.parts = "check", names[-1:]
    return True


def _to_compare(turn: Turn) -> list[str]:
    reading, earlier = turn.reading, turn.memory.parts
    if reading.parts:
        return [*[each for each in earlier if each not in reading.parts][:1], *reading.parts]
    if reading.kinds or advice.topics_named(turn):
        return []
    if len(picked := turn.subject()) > 1:
        return picked
    return earlier[: 3 if turn.has("three") else 2 if turn.has("first") else _MOST_CHECKED]


def foreign_part(turn: Turn) -> bool:
    """Its like size has been given. With a duty, that size is checked among the substitutes."""
    shown = [call.result for call in turn.calls if call.tool == "show"]
    if not shown or turn.reading.parts:
        return False
    if shown[0].related and (turn.settled.sizable or turn.has("replace")):
        parts.replace(turn, shown[0].model)
        return True
    return not (turn.told or turn.has("sizing", "how", "may_i"))


def part(turn: Turn) -> bool:
    if not turn.reading.parts:
        return False
    name, facts = turn.reading.parts[0], parts.facts_asked(turn.reading.message)
    checking_on = turn.memory.task == "check"
    turn.memory.parts, turn.memory.task = [name], None
    no_load = not turn.gave(*LOADS)
    limits_at_speed = turn.gave("speeds") and any(f.group == "Misalignment" for f in facts)
    to_fit = (_asks_fitting(turn) or limits_at_speed) and not turn.gave(*MISALIGNMENT)
    if turn.settled.sizable:
        to_check = checking_on or turn.has("check", "would")
    else:
        to_check = turn.has("check") and (turn.told or turn.has("my_drive"))
    if no_load and turn.has("capacity"):
        checking.capacity(turn, name)
    elif no_load and turn.has("order_code") and turn.settled.duty.keys() & {*SHAFTS, "frame"}:
        installing.order_code(turn, name)
    elif turn.has("replace") and not (turn.reading.foreign or (no_load and turn.has("spare"))):
        parts.replace(turn, name)
    elif no_load and to_fit:
        installing.fitting(turn, name)
    elif turn.gave(*FIGURES, "outdoor") or (to_check and not facts):
        checking.check(turn, [name])
    elif not facts and turn.has("how", "may_i") and turn.topics[0] == "sure":
        advice.nearest_topic(turn)
        parts.show(turn, name)
    else:
        parts.show(turn, name)
        sheet = turn.calls[-1].result
        wishes = [each for each in ("stainless", "zero_backlash") if turn.reading.said.get(each)]
        if not all(getattr(sheet, each) for each in wishes):
            parts.replace(turn, name)
    return True


def _asks_fitting(turn: Turn) -> bool:
    """An insert is a spare, unless it is a shaft that is inserted."""
    return turn.has("fitting") and (not turn.has("spare") or turn.has("fit_screw", "shaft"))


def spare_or_series(turn: Turn) -> bool:
    reading = turn.reading
    found = [turn.catalogs.find_series(name) for name in reading.series]
    sizeless = [series.id for series in found if series and not series.size_count]
    for name in (*reading.spares[:3], *sizeless[:3]):
        parts.show(turn, name)
    if reading.spares or sizeless:
        return not turn.gave(*FIGURES)
    narrows_the_drive = turn.memory.said.keys() & FIGURES and not turn.has("about")
    if not reading.series or turn.gave(*FIGURES) or turn.has("superlative") or narrows_the_drive:
        return False
    if turn.has("means") and advice.topics_named(turn, reading.message.unread):
        return False
    for name in reading.series[:3]:
        parts.show_group(turn, name)
    turn.forget_message = True
    return True


def last_part(turn: Turn) -> bool:
    """A further fact for the last task, or a further question on the last part."""
    subject = turn.subject()
    if not subject or turn.has("any_kind", "superlative"):
        return False
    if turn.has("capacity") and not turn.gave(*LOADS):
        checking.capacity(turn, subject[0])
        return True
    if turn.told and _carry_on(turn, subject[0]):
        return True
    if turn.gave(*FIGURES) or (turn.told and not turn.has("is_it")):
        return False
    return _ask_about(turn, subject[0])


def _carry_on(turn: Turn, name: str) -> bool:
    memory, task = turn.memory, turn.memory.task
    looked_up = not task and not memory.selection
    tried = (turn.has("check") and turn.has("it")) or (
        memory.parts == [name]
        and memory.said.keys() <= turn.reading.said.keys()
        and turn.has("would")
        and turn.gave(*FIGURES)
    )
    if (looked_up and tried) or (task == "capacity" and turn.gave(*LOADS)):
        checking.check(turn, [name])
    elif task == "compare" and turn.has("which_of_them"):
        checking.check(turn, memory.parts[:_MOST_CHECKED])
    elif turn.has("which_type") or "series" in turn.reading.said:
        return False
    elif task == "check":
        checking.check(turn, memory.parts[:_MOST_CHECKED])
    elif task == "capacity":
        checking.capacity(turn, name)
    elif task == "replace":
        parts.replace(turn, name)
    elif task == "fitting" and not turn.gave(*LOADS):
        installing.fitting(turn, name)
    else:
        return False
    return True


def _ask_about(turn: Turn, name: str) -> bool:
    selection = turn.memory.selection
    if turn.has("options") and selection and not turn.memory.task:
        return False
    if turn.has("replace") and not turn.has("spare"):
        parts.replace(turn, name)
    elif _asks_fitting(turn):
        codes = {each.ref: each.order_code for each in selection.candidates} if selection else {}
        installing.fitting(turn, codes.get(name) or name)
    elif (
        parts.facts_asked(turn.reading.message)
        or (turn.has("about") and turn.has("it"))
        or turn.has(*PLACES)
    ):
        parts.show(turn, name)
        turn.forget_message = True
    else:
        return False
    return True
