"""Requests about parts: those that the message names, or the last ones spoken of."""

import re

from ...parts.lookup import find_part, read_part
from ...values.sentences import listed
from ..answers import advice, checking, finding, installing, parts
from ..answers.follow_up import is_question
from ..memory import CHOICES, FIGURES, LOADS, MISALIGNMENT, SHAFTS
from ..questions import PLACES
from ..reading.parsed_message import note
from ..reading.part_questions import read_question
from ..turn import Turn

_MOST_CHECKED = 4
_GENERAL = "failure|why|how_often"  # cues of a question that a topic answers
_LIKELY, _FAIR, _SURE, _PLAIN = 0.5, 0.7, 0.75, 0.9  # the classifier's chance of a request
_ANSWERS = {
    "capacity": checking.capacity,
    "replace": parts.replace,
    "spares": parts.spares,
    "fitting": installing.fitting,
}


def unsure_name(turn: Turn) -> bool:
    """Ask which part is meant. Return whether the rest of the answer must wait for that."""
    for guess in turn.reading.guesses[:1]:
        if guess.size_only and turn.has("failure"):
            del guess.models[1:]  # the advice is the same for each
        finding.confirm(turn, guess)
        if not (guess.size_only and len(guess.models) == 1):
            return not (turn.settled.sizable and turn.gave(*LOADS))
        turn.reading.parts.append(guess.models[0])
        turn.say(note("size_number", guess.typed, guess.models[0]))
    return False


def _worded_request(turn: Turn) -> str:
    """Return what the words ask of a named part: a request of the classifier, or "unsure"."""
    asked = read_question(turn.reading)
    if turn.has("what_if") and not (asked.figures or turn.has("replace|spare|compare|fitting")):
        return "again"
    if turn.has("how_to_fit") and not asked.figures:
        return "fitting"
    if "not_held" in asked.figures and turn.settled.sizable and turn.has("can_be_used"):
        return "check"  # "we have one in stock, can it be used?"
    if asked.chance < _LIKELY:
        return "show" if asked.figures or turn.has("overview") else "unsure"
    has_duty = turn.told or turn.settled.duty
    if asked.request == "check" and not (has_duty or turn.has("check")):
        return "unsure"
    if asked.request == "order_code" and not turn.settled.duty.keys() & {*SHAFTS, "frame"}:
        return "show"
    return asked.request


def _request(turn: Turn) -> str:
    """Choose what to do with a named part, from the words, the figures and the last task."""
    asked, request, last_task = read_question(turn.reading), _worded_request(turn), turn.memory.task
    if turn.gave(*LOADS, *MISALIGNMENT):  # they are checked, unless the words plainly say otherwise
        return request if request in ("replace", "spares") and asked.chance > _SURE else "check"
    if request == "show" and turn.gave(*FIGURES):
        return "fitting" if asked.figures and {*asked.figures} <= {*MISALIGNMENT} else "check"
    if request == "again" and last_task in _ANSWERS:
        return last_task
    if request in ("again", "unsure"):
        is_for_the_drive = turn.settled.sizable and not turn.memory.facts
        return "check" if last_task == "check" or is_for_the_drive else request
    is_bare = request == "show" and not (asked.figures or turn.has("about"))
    return "check" if is_bare and last_task == "check" else request


def named_part(turn: Turn) -> bool:
    """Answer what is asked of a part that is named. Its failure is left to `general.failure`."""
    reading = turn.reading
    if not (reading.parts or reading.foreign or reading.spares):
        return False
    request = _request(turn)
    if _is_about_failure(turn):
        return False
    if reading.foreign and turn.gave(*LOADS) and request == "check":
        _say_not_checked(turn)
    compares_elements = turn.gave("element") and request in ("check", "compare")
    mixes_parts = len(reading.typed_names) > 1 and turn.has("spare") and not turn.gave(*LOADS)
    if not ((request == "spares" or compares_elements or mixes_parts) and spares(turn)):
        if comparison(turn) or foreign_part(turn):
            return True
        if not part(turn):
            return False
    if len(reading.parts) == 1:
        _answer_the_rest(turn, reading.parts[0])
    return True


def _is_about_failure(turn: Turn) -> bool:
    """Whether it asks why a part failed, or tells of a failure and asks for nothing else."""
    asked = read_question(turn.reading)
    if asked.request in ("show", "again") or asked.chance < _LIKELY:
        return (turn.memory.failed or turn.asks("failure")) and not asked.figures
    if asked.request == "failure" and not turn.gave(*LOADS):
        return True
    asks_more = "?" in turn.reading.message.text or turn.has("to_buy|replace|check|about")
    return turn.asks("failure") and (turn.has("cause") or not asks_more)


def _answer_the_rest(turn: Turn, name: str) -> None:
    """Answer each other item of a list: "the gap, the screw torque and which spider?"."""
    asked, memory = read_question(turn.reading), turn.memory
    in_hand = memory.task, memory.parts
    rest = set(asked.listed if asked.listed[1:] else ()) - {call.tool for call in turn.calls}
    for request, cue in (("spares", "spare"), ("fitting", "fitting"), ("replace", "replace")):
        if request in rest and turn.has(cue):
            _ANSWERS[request](turn, name)
    if "show" in rest:
        parts.say_figures(turn, turn.call("show", {"part": name}, brief=True), asked.figures)
    memory.task, memory.parts = in_hand


def _say_not_checked(turn: Turn) -> None:
    """Say first, and in one line, that another maker's part has no ratings to check."""
    names = [name for name in turn.reading.foreign if re.search(r"\d", name)]
    if names and (turn.reading.parts or not any(call.result.like for call in turn.calls)):
        turn.working += [line for line in turn.lines if isinstance(line, str)]
        turn.lines[:], turn.spare[:] = [], []
        turn.say(
            f"I cannot say whether {listed(names, 'or')} will do: I hold no ratings of it.",
            None if turn.reading.parts else "This is what the drive needs:",
        )


def comparison(turn: Turn) -> bool:
    """Compare several parts or, if a drive is given, check each of them."""
    names = turn.reading.parts
    if names[1:] and _request(turn) == "check" and turn.settled.duty.keys() - set(CHOICES):
        checking.check(turn, names[:_MOST_CHECKED])
        return True
    names = names if names[1:] or turn.gave(*FIGURES) else _with_earlier_parts(turn)
    if not names[1:]:
        return False
    parts.compare(turn, names)
    turn.memory.task = "compare"
    if turn.has("replace") and not turn.has("compare"):
        turn.say("A substitute must also pass the duty.", checking.OFFER)
        turn.memory.task, turn.memory.parts = "check", names[-1:]
    return True


def _with_earlier_parts(turn: Turn) -> list[str]:
    """Return the parts to compare, where the message names one at most."""
    reading, earlier, task = turn.reading, turn.memory.parts, turn.memory.task
    if reading.parts and task == "compare" and turn.has("as_well"):
        return list(dict.fromkeys([*earlier, *reading.parts]))
    if not reading.parts and task == "replace" and turn.has("like_the_original"):
        return [*earlier[:1], *(turn.subject() if turn.has(*PLACES) else earlier[1:2])]
    if not turn.has("compare"):
        return []
    if reading.parts or reading.foreign:  # another maker's part is compared by its similar size
        return list(dict.fromkeys([*earlier[: _request(turn) == "compare"], *reading.parts]))
    if reading.kinds or reading.series or advice.topics_named(turn):
        return []
    count = 3 if turn.has("three") else 2 if turn.has("first") else _MOST_CHECKED
    last_named = [*dict.fromkeys(turn.memory.named)][1::-1]
    return next((each for each in (turn.subject(), earlier[:count]) if each[1:]), last_named)


def foreign_part(turn: Turn) -> bool:
    """Answer for the similar size of another maker's part, and say whose figures they are."""
    if turn.reading.parts or not turn.reading.foreign:
        return False
    sheet, request = turn.calls[0].result if turn.calls else None, _request(turn)
    if not (sheet and sheet.like):  # the reply has said what little is known of it
        wants_advice = turn.asks("advice") and request not in ("spares", "show", "replace")
        wants_more = turn.told or wants_advice or (sheet and turn.has("wants_one|compare"))
        return bool(turn.lines) and not wants_more
    asks_check = turn.has("check|goes_wrong") or read_question(turn.reading).doubts
    if request == "replace" or (turn.settled.sizable and not asks_check):
        parts.replace(turn, sheet.model)
    elif request in ("check", "fitting", "capacity") or read_question(turn.reading).figures:
        like, description = sheet.like[0], turn.lines.pop(0)
        turn.reading.parts = [like.ref]
        turn.say(note("like_figures", sheet.model, like.maker, like.model))
        part(turn)
        turn.add(description if isinstance(description, str) else None)
    else:
        return not (turn.told or turn.asks("advice"))
    return True


def part(turn: Turn) -> bool:
    """Do what is asked with the one part that is named. If that is unclear, give its datasheet."""
    if not turn.reading.parts:
        return False
    name, request = turn.reading.parts[0], _request(turn)
    turn.memory.parts, turn.memory.task = [name], None
    # With no drive, all that can be checked of an order code is whether it is a standard one.
    is_bare_code = not turn.settled.duty and find_part(name, turn.catalogs).order
    if request in _ANSWERS:
        _ANSWERS[request](turn, name)
    elif request == "order_code":
        installing.order_code(turn, name)
    elif turn.gave(*FIGURES) or (request == "check" and not is_bare_code):
        checking.check(turn, [name])
    elif request == "advice" and turn.topics[1]:
        advice.nearest_topic(turn)
    else:
        parts.show(turn, name, unsure=request in ("unsure", "advice"))
        wishes = [each for each in ("stainless", "zero_backlash") if turn.reading.said.get(each)]
        if not all(getattr(turn.calls[-1].result, each, True) for each in wishes):
            parts.replace(turn, name)
    return True


def spares(turn: Turn) -> bool:
    """Say which element a part takes, whether one is enough, or whether another's fits."""
    reading, message = turn.reading, turn.reading.message
    names = dict(sorted(reading.typed_names.items()))
    if not all(name in names.values() and re.search(r"\d", name) for name in reading.foreign):
        return False
    if len(names) > 1 and turn.has("fits_in"):
        words = [hit.start() for hit in message.hits("spare")]
        hubs = [at for at in names if message.follows("hub", at + len(names[at]))]
        # The name beside the word "spider" is the element's, and the one before "hubs" is not.
        its = min(names, key=lambda at: (at in hubs, min((abs(at - w) for w in words), default=0)))
        parts.spares(turn, next(name for at, name in names.items() if at != its), names[its])
    elif not names and turn.memory.task == "compare" and turn.has("fits_in"):
        parts.spares(turn, *turn.memory.parts[:2])
    elif not (len(names) > 1 and turn.has("compare")):
        for name in names.values() or turn.subject()[:1]:
            parts.spares(turn, name)
    return any(call.tool == "spares" for call in turn.calls)


def spare_or_series(turn: Turn) -> bool:
    """Describe a spare or a series, unless it only narrows a selection."""
    reading, catalogs = turn.reading, turn.catalogs
    sizeless = [n for n in reading.series if not getattr(catalogs.find_series(n), "size_count", 1)]
    narrows = turn.gave(*FIGURES) or (turn.memory.said.keys() & FIGURES and not turn.has("about"))
    asks_else = turn.has("superlative") or (turn.asks("advice") and not turn.has("compare"))
    names = [*reading.spares, *(sizeless if narrows or asks_else else reading.series)]
    for name in names[:_MOST_CHECKED]:
        parts.show_group(turn, name)
    turn.forget_message = bool(names) and not narrows
    return turn.forget_message


def _is_plainly_on_the_part(turn: Turn) -> bool:
    """Whether a question needs no "it" to be about the part in hand: "which is lighter?"."""
    asked, reading = read_question(turn.reading), turn.reading
    if asked.request not in ("show", "spares", "replace") or not is_question(reading):
        return False
    in_hand = filter(None, (read_part(name, turn.catalogs) for name in turn.subject()))
    other_kinds = {*reading.kinds} - {"jaw", *(each.series.kind for each in in_hand)}
    is_general = (other_kinds and asked.request != "replace") or turn.has(_GENERAL)
    has_failed = getattr(turn.memory.shown, "verdict", None) == "fail"  # then a size is selected
    if is_general or turn.gave(*FIGURES) or (has_failed and asked.request == "replace"):
        return False
    may_be = asked.chance > _FAIR and (asked.request != "spares" or turn.has("to_buy"))
    return asked.chance > _PLAIN or (may_be and turn.topics[0] != "sure")


def _follow_up_request(turn: Turn) -> str | None:
    """Return what is asked of the part in hand, if the message points at it and that is sure."""
    asked, on_part = read_question(turn.reading), _is_plainly_on_the_part(turn)
    points_at_it = turn.has("it|what_if|screw_torque|instructions", *PLACES) or turn.asks("part")
    is_short = len(turn.reading.message.text) < 25
    is_worn = turn.memory.task in ("spares", "check") and not turn.memory.said.keys() & FIGURES
    if is_worn and turn.has("order_code"):
        return "spares"
    if not on_part and (turn.asks("failure") or not (points_at_it or is_short)):
        return None
    is_plain = turn.asks("part") and not turn.has("superlative|spare")
    is_confirmed = {
        "capacity": not turn.gave(*LOADS),
        "spares": on_part or (turn.has("which_element") and not turn.gave(*FIGURES)),
        "check": asked.margin and turn.settled.sizable,
        "replace": not (turn.memory.selection and turn.has("options|superlative")),
        "fitting": turn.has("fitting|it"),
        "show": asked.figures,
    }.get(asked.request)
    is_likely = on_part or asked.chance > (_LIKELY if is_plain else _SURE)
    return asked.request if is_confirmed and is_likely else None


def last_part(turn: Turn) -> bool:
    """Take a further fact for the last task, or answer a question on the part in hand."""
    name, selection = next(iter(turn.subject()), None), turn.memory.selection
    if not name or turn.reading.parts or turn.has("any_kind|means"):
        return False
    request = _follow_up_request(turn)
    if request in ("show", "spares"):
        _explain_too(turn)
    if request == "spares":
        return spares(turn)
    if turn.told and request != "capacity" and (request != "replace" or selection):
        return _carry_on(turn, name)
    if request == "fitting" and selection:  # the bores decide the screws and the keys
        name = next((c.order_code for c in selection.candidates if c.ref == name), None) or name
    if request in _ANSWERS:
        _ANSWERS[request](turn, name)
    elif request == "check":
        checking.check(turn, [name])
    elif request == "show" or turn.has(*PLACES):
        _show_last(turn, name)
    else:
        return False
    return True


def _explain_too(turn: Turn) -> None:
    """A question that may be meant generally gets the general answer before the part's own."""
    is_general = turn.asks("advice") and not (turn.told or turn.has("its"))
    is_general &= turn.memory.task != "compare"
    if is_general and turn.topics[0] == "sure" and turn.topics[1] != ["spider"]:
        advice.explain(turn, turn.topics[1][0], in_full=False)


def _show_last(turn: Turn, name: str) -> None:
    if turn.memory.task == "compare" and not turn.has("its", *PLACES):
        parts.compare(turn, turn.memory.parts)
    else:
        parts.show(turn, name)
    turn.forget_message = True


def _carry_on(turn: Turn, name: str) -> bool:
    """Do the last task again with the new facts of the drive, or check the part against them."""
    memory, task, changed = turn.memory, turn.memory.task, turn.gave(*FIGURES)
    chooses = turn.gave(*CHOICES) and (task != "replace" or turn.settled.sizable)
    wants_another = chooses or (turn.has("which_type") and task != "compare")
    if wants_another or (turn.asks("advice", "failure") and not changed):
        return False
    if _asks_for_check(turn, name):
        checking.check(turn, [name])
    elif task == "check" or (task == "compare" and turn.has("which_of_them")):
        checking.check(turn, memory.parts[:_MOST_CHECKED])
    elif task in _ANSWERS and not (task in ("spares", "fitting") and memory.selection):
        _ANSWERS[task](turn, name)
    else:
        return False
    return True


def _asks_for_check(turn: Turn, name: str) -> bool:
    """Whether new facts of the drive turn the last task into a check of this one part."""
    memory = turn.memory
    is_asked = turn.has("check|would") and not turn.has("spare|what_if")
    was_shown = memory.parts == [name] and memory.said.keys() <= turn.reading.said.keys()
    is_tried = (was_shown and turn.has("would|it")) or (is_asked and turn.has("it"))
    return {
        None: is_tried and not memory.selection,
        "compare": turn.has(*PLACES),
        "spares": is_asked,
        "capacity": turn.gave(*LOADS),
        "replace": turn.gave(*LOADS) and is_asked and turn.has("it"),
    }.get(memory.task, False)
