"""What a message asks of a part, by the `tasks` classifier and the datasheet's own labels.

A label of the classifier is a request, and then its details: "check margin", "show mass_kg".
"""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ...parts.datasheet_labels import FACTS
from ..classifier import classify
from .parsed_message import Reading
from .text import TAKEN, Message

_NAME = " xx "  # stands for a part's name in the training examples
_SURE, _PLAIN, _LIKELY, _FAINT = 0.7, 0.6, 0.4, 0.15
_OF_THE_PART = re.compile(r"(?: (?:of|for|on)(?: an?| the)?)? +xx ")
_SENTENCE = re.compile(r".+?(?:\?|[.!;](?= |$)|$)")
_LIST_JOINT = re.compile(
    r"[,;:&+?!]|\.(?= |$)|(?<!min)(?:/(?!\d)| (?:and|plus|und|y|e) )|[和及与と]"
)
# A word of the trade, such as "spider", makes its request this many times as likely.
_CUES = {
    "spares": "spare",
    "replace": "replace",
    "fitting": "fit_screw|fit_key",
    "failure": "failure",
}
_CUE_WEIGHT = 3


class PartQuestion(NamedTuple):
    request: str  # a heading's first word in training/tasks.txt
    chance: float
    doubts: bool = False  # as "is it too small?", to which "yes" would not mean that it passes
    margin: bool = False
    figures: tuple[str, ...] = ()  # the datasheet's fields that are asked for
    listed: tuple[str, ...] = ()  # the requests of its items: "the gap, and which spider?"
    unknown: tuple[str, ...] = ()  # the items of a list that were not recognised
    is_guess: bool = False  # a figure that is asked for was not surely recognised


def read_question(reading: Reading) -> PartQuestion:
    return question_in(reading.message, tuple(reading.typed_names))


@lru_cache(maxsize=4)
def question_in(message: Message, name_starts: tuple[int, ...] = ()) -> PartQuestion:
    """Classify a message. Its questions count more than the story around them."""
    text = _without_names(message, name_starts)
    if not re.search(r"[^\W\d]", text.replace(_NAME, "")):  # a name alone
        return PartQuestion("show", 1.0)
    questions = [each for each in _SENTENCE.findall(text) if each.endswith("?") and each != text]
    labels: dict[str, float] = defaultdict(float)
    for each in (text, *questions[-3:]):
        for label, chance in classify("tasks", each).items():
            labels[label] += chance
    request, chance = _request(labels, message)
    items = [_figures(each) for each in _items(text)]
    found = [each for each in items if each[0]] or [_figures(text)]
    likeliest = [_likeliest(each) for each in _items(" ".join(questions) or text)]
    return PartQuestion(
        request,
        chance,
        doubts=labels["check doubt"] > max(labels["check"] / 3, _FAINT),
        margin=labels["check margin"] > max(labels["check"], labels["check doubt"], _FAINT),
        figures=tuple(dict.fromkeys(key for keys, _ in found for key in keys)),
        listed=tuple(label.split()[0] for label, chance in likeliest if chance > _SURE),
        unknown=tuple(_unknown_items(questions[-1] if questions else text)),
        is_guess=any(chance < _PLAIN for _, chance in found),
    )


def _without_names(message: Message, name_starts: tuple[int, ...]) -> str:
    text = message.text
    for start in sorted(name_starts, reverse=True):
        end = len(message.unread) - len(message.unread[start:].lstrip(TAKEN))
        text = text[:start] + TAKEN + text[end:]
    return re.sub(f"{TAKEN}+", _NAME, text[:2000])


def _request(labels: dict[str, float], message: Message) -> tuple[str, float]:
    """Add up the labels of each request, and return the likeliest with its chance."""
    requests: dict[str, float] = defaultdict(float)
    # Unknown words spread some chance over every figure, so only the likeliest ones count.
    for label in sorted(labels.keys() - {"context"}, key=lambda each: -labels[each])[:5]:
        request = label.split()[0]
        requests[request] += labels[label] * _CUE_WEIGHT ** message.has(_CUES.get(request, ""))
    request = max(requests, key=requests.__getitem__)
    return request, requests[request] / sum(requests.values())


def _unknown_items(sentence: str) -> list[str]:
    """Return the sides of "this and that" that the classifier can make nothing of."""
    sides = [each for clause in sentence.split(",") if " and " in clause for each in _items(clause)]
    unknown = (each for each in sides if _likeliest(each)[1] < _LIKELY)
    return [_OF_THE_PART.sub("", each).strip() for each in unknown]


def _items(text: str) -> list[str]:
    return list(filter(str.strip, _LIST_JOINT.split(text)[:20]))


def _likeliest(text: str) -> tuple[str, float]:
    return next(iter(classify("tasks", text).items()))


def _figures(text: str) -> tuple[list[str], float]:
    """Return the fields that a text asks for, and their chance. A datasheet's label is sure."""
    if named := [fact.key for fact in FACTS if " " in fact.label and fact.label.lower() in text]:
        return named, 1
    label, chance = _likeliest(text)
    request, *keys = label.split()
    return keys if request == "show" and chance > _LIKELY else [], chance
