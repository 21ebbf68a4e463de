"""The assistant's released functions that only old programs call."""

from typing import Any

from shaftmate.tools.assistant.answers import advice, installing, parts
from shaftmate.tools.assistant.answers.checking import for_check
from shaftmate.tools.assistant.reading.part_questions import question_in, read_question
from shaftmate.tools.assistant.reading.text import Message
from shaftmate.tools.assistant.turn import Turn
from shaftmate.tools.explain.topics import topics
from shaftmate.tools.parts.datasheet_labels import COMPARED_TOO, FACTS, Fact


def other_temperature(turn: Turn, parts: list[str], duty: dict[str, Any]) -> None:
    """Parts at both ends of a range of temperatures, which is how `check` takes any range."""
    for part in parts if "min_temp_c" in duty else ():
        turn.say(turn.call("check", for_check(duty) | {"part": part}, brief=True).summary)


def terms_named(turn: Turn) -> set[str]:
    """The narrow topics that the message holds by name."""
    return set(advice.topics_named(turn)) - set(advice.TOO_WIDE)


def wear_topics() -> dict[str, str]:
    """The topic on the failure of each kind of coupling."""
    return {kind: name for name, each in topics().items() for kind in each.get("failure_of", ())}


def without_part(turn: Turn) -> None:
    """Give keys for shafts, or the usual tolerance at a speed."""
    asks_key = turn.has("fit_key") and not turn.asks("tolerance")
    (installing.keys if asks_key else installing.tolerance)(turn)


def grease_amount(turn: Turn) -> bool:
    """Answer a question on a part's quantity of grease. Return whether it was one."""
    if "grease_amount" not in read_question(turn.reading).figures or not turn.subject():
        return False
    parts.show(turn, turn.subject()[0])
    return True


def facts_asked(message: Message) -> list[Fact]:
    """The lines of a datasheet that the message asks for."""
    facts = {fact.key: fact for fact in (*FACTS, *COMPARED_TOO)}
    return [facts[key] for key in question_in(message).figures if key in facts]
