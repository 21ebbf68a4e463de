"""Which topics answer a text, from a word to a long and messy post.

Each topic lists ways in which people ask about it. A word of the text counts for a topic by how
rare it is among the topics, and by how much of one such wording stands with it in its sentence. So
scattered words count for little, and several clues to one topic add up.

>>> best_topics("the hub is rusted on and my puller won't shift it")
Found(certainty='sure', topics=['removal'])
>>> best_topics("7.5 kW 1450 rpm pump, outdoors, on an inverter").certainty
'nothing'
"""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from .terms import alike, ideas, stems, word_list
from .topics import topics

Certainty = Literal["sure", "unsure", "nothing"]

# A score of 1 is about one word that only this topic has, in a wording that is there whole.
WORTH_OFFERING = 0.55
SURE = 0.9
SURE_LEAD = 1.3  # times the next topic's score
MOST_OFFERED = 3
_OFFERED_SHARE = 0.5  # of the best score
_NEXT_SENTENCE = 0.6  # what a word counts for in a wording when it stands a sentence away
_NAME = 0.8  # a mention is weaker than a question
_BESIDE_THE_TROUBLE = 0.65  # for a topic that says nothing of what has gone wrong
_DUTY_WORD = 0.4  # beside a figure, for a word that describes a drive
_BESIDES_DUTY = 0.5  # the score that must come from other words, where a figure is stated
_EXPLAINED_SHARE = 0.6  # of a text that has no word of the field
_MAX_CHARS = 20_000
_SHORTEST_MISSPELT = 6
# These hold a wording together, but are no clue by themselves.
_WEAK = frozenset(
    stems("how why when where or not no too only out off up over one two work go way")
)
_WEAK_WEIGHT = 0.15

_SENTENCE_END = re.compile(r"[.!?;](?:\s|$)|[。！？]|\n\s*\n")
_FIGURE = re.compile(
    r"\d ?(?:k?w|hp|ps|cv|kilowatts?|watts?|horsepower|[kc]?n[ .·•・-]?c?m|kgf|mm|inch(?:es)?"
    r"|(?:in|ft|lbf?|oz)[ .·-]+(?:lbf?s?|in|ft|oz)|rpm|h(?:ou)?rs?|starts|hz|° ?[cf])(?![a-z])"
    r"|\d[\"″]|\d ?千瓦",
    re.IGNORECASE,
)


class Found(NamedTuple):
    certainty: Certainty
    topics: list[str]  # one if sure, up to three if unsure, the best first


class _Wording(NamedTuple):
    topic: str
    words: tuple[str, ...]
    name: str | None  # a name counts only with its words together and in order


class _Sentence(NamedTuple):
    words: set[str]
    in_order: str


@dataclass(frozen=True)
class _Index:
    having: dict[str, list[_Wording]]  # for each word, the wordings that have it
    weights: dict[str, float]
    names: dict[str | tuple[str, ...], str]  # by their spelling, and by their stems
    spellings: list[str]


def _clues(words: list[str]) -> list[str]:
    ignored = word_list("ignored")
    return [word for word in words if word not in ignored and not word.replace(".", "").isdigit()]


def _sentence(words: list[str]) -> _Sentence:
    found = ideas(words)
    return _Sentence(set(_clues(found)), f" {' '.join(found)} ")


@cache
def _index() -> _Index:
    having = defaultdict(list)
    names: dict[str | tuple[str, ...], str] = {}
    for name, topic in topics().items():
        named = [name, *topic.get("names", ())]
        names |= {key: name for each in named for key in (each.lower(), tuple(stems(each)))}
        for text in (*named, *re.split(r"[|\n]", topic.get("asked", ""))):
            words, in_order = _sentence(stems(text))
            wording = _Wording(name, tuple(sorted(words)), in_order if text in named else None)
            for word in words:
                having[word].append(wording)
    spread = {word: len({each.topic for each in found}) for word, found in having.items()}
    count = len(topics())
    weights = {
        word: _WEAK_WEIGHT if word in _WEAK else math.log(1 + count / among) / math.log(1 + count)
        for word, among in spread.items()
    }
    spellings = {*weights, *(word for phrase in alike() for word in phrase), *word_list("ignored")}
    return _Index(dict(having), weights, names, sorted(spellings))


def _respelt(word: str, index: _Index) -> str:
    """A long word that is one slip away from one of ours."""
    if len(word) < _SHORTEST_MISSPELT or word in index.weights:
        return word
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    near = process.extractOne(word, index.spellings, scorer=OSA.distance, score_cutoff=1)
    return near[0] if near and near[0][0] == word[0] else word


def _evidence(sentences: list[_Sentence], index: _Index) -> dict[str, dict[str, float]]:
    """For each topic, what each word of the text counts for it."""
    evidence: dict[str, dict[str, float]] = defaultdict(dict)
    weights = index.weights
    for at, (here, in_order) in enumerate(sentences):
        near = {word for each in sentences[max(0, at - 1) : at + 2] for word in each.words}
        for topic, words, name in {each for word in here for each in index.having.get(word, ())}:
            if name:
                worth = _NAME * (name in in_order)
            else:
                there = sum(
                    weights[word] * (1 if word in here else _NEXT_SENTENCE * (word in near))
                    for word in words
                )
                worth = (there / sum(weights[word] for word in words)) ** 2
            for word in here.intersection(words) if worth else ():
                evidence[topic][word] = max(weights[word] * worth, evidence[topic].get(word, 0))
    return evidence


def ranked_topics(text: str, in_field: bool = False) -> list[tuple[str, float]]:
    """The topics worth offering, the best first. None for a plain duty or another subject.

    `in_field`: the caller knows that the text is about couplings, as when it names a part.
    """
    index, text = _index(), text[:_MAX_CHARS]
    sentences = [
        _sentence([_respelt(word, index) for word in words])
        for words in map(stems, _SENTENCE_END.split(text))
        if words
    ]
    every = {word for each in sentences for word in each.in_order.split()}
    in_field |= bool(every & word_list("field"))
    in_trouble = bool(every & word_list("trouble"))
    said = {word for each in sentences for word in each.words} - _WEAK
    duty = word_list("duty") if _FIGURE.search(text) and not in_trouble else frozenset()
    scores = {}
    for topic, counts in _evidence(sentences, index).items():
        besides = math.fsum(count for word, count in counts.items() if word not in duty)
        score = besides + _DUTY_WORD * math.fsum(counts[word] for word in counts.keys() & duty)
        if in_trouble and not counts.keys() & word_list("trouble"):
            score *= _BESIDE_THE_TROUBLE
        explained = len(said & counts.keys()) / max(1, len(said))
        if besides >= _BESIDES_DUTY * bool(duty) and (in_field or explained >= _EXPLAINED_SHARE):
            # A short text that the topic accounts for whole needs no rare word.
            scores[topic] = round(score * (1 + explained**2), 3)
    if named := index.names.get(text.strip().lower()) or index.names.get(tuple(stems(text))):
        scores[named] = round(SURE + SURE_LEAD * max(scores.values(), default=0), 3)
    ranked = sorted(scores.items(), key=lambda item: (-item[1], item[0]))
    return [(topic, score) for topic, score in ranked if score >= WORTH_OFFERING]


def certainty(ranked: list[tuple[str, float]]) -> Certainty:
    if not ranked:
        return "nothing"
    best, second = ranked[0][1], ranked[1][1] if ranked[1:] else 0
    return "sure" if best >= max(SURE, SURE_LEAD * second) else "unsure"


def best_topics(text: str, in_field: bool = False) -> Found:
    """What to answer with, or to offer."""
    ranked = ranked_topics(text, in_field)
    if (how := certainty(ranked)) != "unsure":
        return Found(how, [topic for topic, _ in ranked[:1]])
    least = _OFFERED_SHARE * ranked[0][1]
    return Found(how, [topic for topic, score in ranked[:MOST_OFFERED] if score >= least])
