"""Fault finding over several turns: causes are ruled out or found, and the rest are listed."""

from typing import Any

from ...explain.topics import broad_topic, topics
from ...values.sentences import capital, listed
from ..classifier import classify
from ..memory import FIGURES, LOADS, SHAFTS
from ..reading.text import Message, words
from ..turn import Turn
from . import advice, checking, parts
from .follow_up import is_question

_MOST_LISTED = 4
_LIKELY = 0.6
_HOT_C = 60
_CAUSES: dict[str, dict[str, Any]] = words("conversation")["causes"]


def remember_fault(turn: Turn) -> None:
    """Keep the topic that has just explained a fault, so that the next message can go on."""
    memory = turn.memory
    asked = (call.arguments["topic"] for call in turn.calls if call.tool == "explain")
    explained = [name for name in asked if name in topics()]
    being_sized = memory.said.keys() & FIGURES or turn.question
    signs = turn.has("failure"), turn.asks("failure")
    reported = all(signs) if being_sized else any(signs) or not is_question(turn.reading)
    if explained and reported and not memory.fault:
        memory.fault, memory.ruled_out = explained[0], _findings(turn.reading.message)[0]
    elif turn.verdict and not explained:
        memory.fault = None


def _is_other_request(turn: Turn) -> bool:
    """Return whether a message names a part, describes a drive or answers a question."""
    reading = turn.reading
    named = any((reading.parts, reading.foreign, reading.guesses, reading.deeds, reading.across_mm))
    answers = bool(turn.memory.asked and reading.said)
    return named or answers or turn.gave(*LOADS, *SHAFTS, "a_shaft", "speeds")


def go_on(turn: Turn) -> bool:
    """Answer a statement on the fault in hand, or "what next?", with the causes that are left."""
    memory, reading = turn.memory, turn.reading
    if memory.fault and turn.subject() and turn.has("wants_spare") and not turn.gave(*FIGURES):
        parts.spares(turn, turn.subject()[0])  # "what do I order?" means the part that wore
        return True
    if not memory.fault or _is_other_request(turn):
        return False
    ruled_out, found = _findings(reading.message)
    found += ["heat"] if (reading.said.get("temp_c") or 0) > _HOT_C and "heat" not in found else []
    memory.ruled_out = memory.ruled_out + ruled_out
    if not (turn.has("what_next") or (found and turn.has("could_it_be"))):
        if is_question(reading) or turn.has("a_coupling|size_it|reset|thanks|farewell|would_like"):
            return False
        if not ruled_out and _explain_symptom(turn, memory.fault, any_topic=not found):
            return True
    turn.explained = turn.forget_message = True
    if topics()[memory.fault]["question"].startswith("How do I"):
        turn.say("Then go on with the steps that you have not tried.")
        advice.explain(turn, memory.fault)
    else:
        _say_causes(turn, memory.fault, ruled_out, found)
    return True


def _explain_symptom(turn: Turn, fault: str, any_topic: bool) -> bool:
    """Answer with the topic of a further symptom, if it has one: alone, or beside the fault."""
    from ..topic_choice import choose_topics

    text, broad = turn.reading.message.cased, broad_topic(fault)
    certainty, found = choose_topics(text, turn.reading.kinds)
    if certainty != "sure" or not any_topic:
        found = choose_topics(f"{broad} {text}", turn.reading.kinds)[1][:1]
        found = [
            name for name in found if broad_topic(name) == broad and name not in (broad, fault)
        ]
    if found:
        turn.topics, turn.forget_message = ("sure", found), True
        advice.nearest_topic(turn)
    return bool(found)


def _say_causes(turn: Turn, fault: str, ruled_out: list[str], found: list[str]) -> None:
    causes = dict.fromkeys(_causes_of(fault) + _causes_of("failure"))
    left = [name for name in causes if name not in turn.memory.ruled_out + found][:_MOST_LISTED]
    if found:
        lead = f"That points to {listed(found)}, so start there."
    else:
        lead = "Check these causes next." if left else "I know of no other cause: ask the maker."
    if not (ruled_out or found or turn.has("what_next")):
        turn.say("I cannot tell the cause from that.", lead)
    else:
        turn.say(f"Then I leave out {listed(ruled_out)}." if ruled_out else None, lead)
    turn.keep_safe(turn.call("explain", {"topic": fault}, brief=True))
    for name in found or left:
        turn.say(f"• {capital(name)}: {_CAUSES[name]['check']}")
    if found and left:
        turn.say(f"If that does not cure it, check for {listed(left, 'or')}.")
    turn.say(None if turn.settled.sizable else checking.OFFER)


def _findings(message: Message) -> tuple[list[str], list[str]]:
    """Return the causes that a message rules out, and those that it reports."""
    ruled_out, found = [], []
    for name, cause in _CAUSES.items():
        if not (hit := message.pattern(cause["words"]).search(message.text)):
            continue
        start, end = message.clause(*hit.span())
        if message.follows("it_is", end + 1):  # "we checked the gap, it's fine"
            end = message.clause(end + 2, end + 2)[1]
        if message.within("neglected", start, end):
            found.append(name)
        elif message.denied(*hit.span()):
            ruled_out.append(name)
        elif message.within("at_fault", start, end):
            found.append(name)
        elif message.within("in_order", start, end):
            ruled_out.append(name)
        elif cause.get("bad_in_itself"):
            found.append(name)
    if not (ruled_out or found):  # "you can't hold your hand on the guard"
        label, chance = next(iter(classify("clauses", message.text).items()))
        found = [n for n, c in _CAUSES.items() if label in c.get("labels", ()) and chance > _LIKELY]
    return ruled_out, found


def _causes_of(topic: str) -> list[str]:
    """Return the causes that a topic and its broad topic name, in their order."""
    entries = (topics()[name] for name in (topic, broad_topic(topic)))
    text = Message(
        " ".join(t for each in entries for t in (each["summary"], *each.get("points", ())))
    )
    hits = {name: text.pattern(each["words"]).search(text.text) for name, each in _CAUSES.items()}
    return [name for _, name in sorted((hit.start(), name) for name, hit in hits.items() if hit)]
