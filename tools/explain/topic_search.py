"""Which topics answer a text, from a word to a long and messy post.

Each topic lists ways in which people ask about it. A word of the text counts for a topic by how
rare it is among the topics, and by how much of one such wording stands with it in its sentence. A
word that is only somewhere in the topic counts for less, but several such clues add up.

>>> best_topics("the hub is rusted on and my puller won't shift it")
Found(certainty='sure', topics=['removal'])
>>> best_topics("7.5 kW 1450 rpm pump, outdoors, on an inverter").certainty
'nothing'
"""

import math
import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from .topics import broad_topic, read, topics, wordings

_WORD = re.compile(r"[a-z]+\d*|(?<![\d.])\d\d[ad]\b|\d+(?:[.,]\d+)?|[\u3040-\u30ff\u4e00-\u9fff]")
_ENDING = re.compile(r"(?<=...)(?:ing|ed)$|(?<=....)ly$")
_PLURAL = re.compile(r"(?<=..[^su])s$")
# The ending is part of the word: without it, each would be another word of the trade.
_WHOLE = {"bearing", "spring", "speed", "rating", "setting", "holding", "tire", "tired", "mile"}


@lru_cache(maxsize=8192)
def stem(word: str) -> str:
    """Reduce every form of a word to the same stem.

    >>> [stem(word) for word in ("slips", "slipping", "wobbled", "wobble", "bushes", "bearings")]
    ['slip', 'slip', 'wobbl', 'wobbl', 'bush', 'bearing']
    """
    word = _PLURAL.sub("", re.sub(r"(?<=..)ie[sd]$", "y", word))
    if word in _WHOLE:
        return word
    word = re.sub(r"(?<=...)e$", "", _ENDING.sub("", word))
    return re.sub(r"(?<=..)([a-z])\1$", r"\1", word)


def stems(text: str) -> list[str]:
    """Split a text into stems. Each Chinese or Japanese character is one."""
    text = unicodedata.normalize("NFKD", text.casefold().replace("°", " degree "))
    text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f'’]", "", text))
    return [stem(word) for word in _WORD.findall(text)]


def is_unspaced(word: str) -> bool:
    return word >= "\u3040"


@cache
def synonyms() -> dict[tuple[str, ...], str]:
    """Map each phrase, as stems, to the keywords that stand for it."""
    names = (name for topic in topics().values() for name in topic.get("names", ()))
    lines = (line.split(",") for line in read("words")["synonyms"].splitlines())
    return {tuple(stems(name)): name for name in names if is_unspaced(name)} | {
        tuple(stems(phrase)): " ".join(map(stem, line[0].split()))
        for line in lines
        for phrase in line
    }


@cache
def _longest() -> dict[str, int]:
    """Map each word to the length of the longest phrase that starts with it."""
    return {phrase[0]: len(phrase) for phrase in sorted(synonyms(), key=len)}


@cache
def word_list(name: str) -> frozenset[str]:
    words = map(stem, read("words")[name].split())
    return frozenset(each for word in words for each in keywords([word]) or [word])


def keywords(words: list[str]) -> list[str]:
    """Replace each known phrase with its keyword, the longest phrase first."""
    found, at, phrases = [], 0, synonyms()
    while at < len(words):
        for length in range(min(_longest().get(words[at], 1), len(words) - at), 0, -1):
            if keyword := phrases.get(tuple(words[at : at + length])):
                break
        if keyword or not is_unspaced(words[at]):
            found += (keyword or words[at]).split()
        at += length
    return found


Certainty = Literal["sure", "unsure", "nothing"]

# A score of 1 is about one word that only this topic has, in a wording that is there whole.
WORTH_OFFERING = 0.7
SURE = 1.25
SURE_LEAD = 1.3  # times the next topic's score
MOST_OFFERED = 3
_STRONG = 1.0
_FAINT = 0.55  # enough, if none of it is from words that describe a drive
_RUNNER_UP = 0.45  # the least for a topic that is not the best
_OFFERED_SHARE = 0.5  # of the best score
_NEXT_SENTENCE = 0.6  # what a word counts for in a wording when it stands a sentence away
# What a word counts for by itself, by where the topic has it.
_ALONE = {"clues": 0.5, "asked": 0.3, "text": 0.15}
_NAME = 0.8  # a mention is weaker than a question
_BLOCKS_SIZING = 1.5
_ABOUT_THE_FAULT = 1.3  # for a topic that speaks of what has gone wrong
_NOT_ABOUT_THE_FAULT = 0.7  # and for one that does not
_DUTY_WORD = 0.4  # beside a figure, for a word that describes a drive
_BESIDES_DUTY = 0.75  # the score that must come from other words, where a figure is stated
_EXPLAINED_SHARE = 0.75  # of a text that has no word of the field
_MAX_CHARS = 20_000
_SHORTEST_MISSPELT = 6
_SHORTEST_SWAPPED = 4
_WEAK_WEIGHT = 0.15  # of a word such as "how" or "out"

_SENTENCE_END = re.compile(r"[.!?;](?:\s|$)|[。！？]|\n\s*\n")
_FIGURE = re.compile(
    r"\d ?(?:k?w|hp|ps|cv|kilowatts?|watts?|horsepower|[kc]?n[ .·•・-]?c?m|kgf|mm|inch(?:es)?"
    r"|(?:in|ft|lbf?|oz)[ .·-]+(?:lbf?s?|in|ft|oz)|rpm|h(?:ou)?rs?|starts|hz|° ?[cf])(?![a-z])"
    r"|\d[\"″]|\d ?千瓦",
    re.IGNORECASE,
)
_DEFINE = re.compile(r"^(?:what(?:'?s| is| are)(?: meant by)?|explain|define) (?:an? |the )?")
_ORDER = re.compile(
    r"\W*(?:(?:can|could) you |please )?(?:size|select|choose|pick|find) (?:me )?an? ",
    re.IGNORECASE,
)


class Found(NamedTuple):
    certainty: Certainty
    topics: list[str]  # one if sure, up to three if unsure, the best first


class _Phrase(NamedTuple):
    topic: str
    words: tuple[str, ...]
    name: str | None  # a name counts only with its words together and in order


class _Sentence(NamedTuple):
    words: set[str]
    in_order: str


class _Question(NamedTuple):
    sentences: list[_Sentence]
    said: set[str]  # the words that a topic might account for
    in_field: bool
    in_trouble: bool
    has_figure: bool
    is_duty: bool  # it seems only to ask for a size


@dataclass(frozen=True)
class _Index:
    having: dict[str, list[_Phrase]]  # for each word, the wordings that have it
    hints: dict[str, dict[str, float]]  # for each word, what it counts for alone, by topic
    weights: dict[str, float]
    names: dict[str | tuple[str, ...], str]  # by their spelling, and by their stems
    spellings: list[str]


def _without_stop_words(words: list[str]) -> list[str]:
    ignored = word_list("ignored")
    return [word for word in words if word not in ignored]


def _sentence(words: list[str]) -> _Sentence:
    found = keywords(words)
    return _Sentence(set(_without_stop_words(found)), f" {' '.join(found)} ")


def _spread(hints: dict[str, float]) -> float:
    """Count the broad topics that have a word. One that has it only in its text counts less."""
    shares = {broad_topic(name): hints[name] for name in sorted(hints, key=hints.__getitem__)}
    return max(1, sum(min(1, worth / _ALONE["asked"]) for worth in shares.values()))


@cache
def _index() -> _Index:
    having = defaultdict(list)
    hints: dict[str, dict[str, float]] = defaultdict(dict)
    names: dict[str | tuple[str, ...], str] = {}
    for name, topic in topics().items():
        named = [name, *topic.get("names", ())]
        names |= {key: name for each in named for key in (each.lower(), tuple(stems(each)))}
        for text in (*named, *wordings(topic)):
            words, in_order = _sentence(stems(text))
            wording = _Phrase(name, tuple(sorted(words)), in_order if text in named else None)
            for word in words:
                having[word].append(wording)
        texts = {
            "text": " ".join([topic["summary"], *topic.get("points", ())]),
            "asked": " ".join([*named, topic.get("asked", "")]),
            "clues": topic.get("clues", ""),
        }
        for place, text in texts.items():
            for word in _sentence(stems(text)).words:
                if place == "clues" or not word[0].isdigit():
                    hints[word][name] = _ALONE[place]
    spread = {word: _spread(hints[word]) for word in {*having, *hints}}
    count = len(set(map(broad_topic, topics())))
    weights = {
        word: _WEAK_WEIGHT
        if word in word_list("weak")
        else math.log(1 + count / among) / math.log(1 + count)
        for word, among in spread.items()
    }
    spellings = {
        *weights,
        *(word for phrase in synonyms() for word in phrase),
        *word_list("ignored"),
    }
    return _Index(dict(having), dict(hints), weights, names, sorted(spellings))


def _correct_spelling(word: str, index: _Index) -> str:
    """Correct one typing error in a long word, or two swapped letters in a short one."""
    if len(word) < _SHORTEST_SWAPPED or word in index.weights:
        return word
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    near = process.extract(word, index.spellings, scorer=OSA.distance, score_cutoff=1)
    likely = (
        each
        for each, _, _ in near
        if each[0] == word[0] and (len(word) >= _SHORTEST_MISSPELT or sorted(word) == sorted(each))
    )
    return next(likely, word)


def _evidence(
    sentences: list[_Sentence], index: _Index, is_duty: bool
) -> dict[str, dict[str, float]]:
    """Work out what each word of the text counts for each topic."""
    evidence: dict[str, dict[str, float]] = defaultdict(dict)
    weights = index.weights
    for at, (here, in_order) in enumerate(sentences):
        for word in here - word_list("weak"):
            for topic, worth in index.hints.get(word, {}).items():
                evidence[topic][word] = max(weights[word] * worth, evidence[topic].get(word, 0))
        near = {word for each in sentences[max(0, at - 1) : at + 2] for word in each.words}
        for topic, words, name in {each for word in here for each in index.having.get(word, ())}:
            if name:
                # A duty names its keyway and its brake without asking about them.
                in_a_duty = _BLOCKS_SIZING if topics()[topic].get("blocks_sizing") else 0
                worth = 0 if name not in in_order else in_a_duty if is_duty else _NAME
            else:
                there = sum(
                    weights[word] * (1 if word in here else _NEXT_SENTENCE)
                    for word in words
                    if word in near
                )
                worth = (there / sum(weights[word] for word in words)) ** 2
            for word in here.intersection(words) if worth else ():
                evidence[topic][word] = max(weights[word] * worth, evidence[topic].get(word, 0))
    return evidence


def _read_question(text: str, in_field: bool, index: _Index) -> _Question:
    sentences = [
        _sentence([_correct_spelling(word, index) for word in words])
        for words in map(stems, _SENTENCE_END.split(text))
        if words
    ]
    every = {word for each in sentences for word in each.in_order.split()}
    has_figure, in_trouble = bool(_FIGURE.search(text)), bool(every & word_list("trouble"))
    of_the_field = len(every & word_list("field"))
    if every & word_list("elsewhere"):
        in_field |= of_the_field > 1
    else:
        in_field |= (
            of_the_field > 0 or len(every & word_list("machinery")) + (has_figure or in_trouble) > 1
        )
    said = {word for each in sentences for word in each.words if not word.isdigit()}
    is_duty = (has_figure or bool(_ORDER.match(text))) and not in_trouble
    return _Question(sentences, said - word_list("weak"), in_field, in_trouble, has_figure, is_duty)


def _score(counts: dict[str, float], reading: _Question) -> float:
    explained = len(reading.said & counts.keys()) / max(1, len(reading.said))
    score = math.fsum(counts.values())
    # One word of machinery is enough where the evidence for a topic is strong.
    near_field = score >= _STRONG and bool(reading.said & word_list("machinery"))
    near_field = near_field or explained >= _EXPLAINED_SHARE
    if not reading.in_field and (not near_field or reading.said & word_list("elsewhere")):
        return 0
    besides_duty = math.fsum(counts[word] for word in counts.keys() - word_list("duty"))
    if reading.is_duty:
        if besides_duty < _BESIDES_DUTY:
            return 0
        score = besides_duty + _DUTY_WORD * (score - besides_duty)
    if reading.in_trouble:
        score *= _ABOUT_THE_FAULT if counts.keys() & word_list("trouble") else _NOT_ABOUT_THE_FAULT
    if besides_duty >= _FAINT and reading.in_field and not reading.has_figure:
        score = max(score, WORTH_OFFERING + (besides_duty - _FAINT) / 2)  # better than silence
    # A short text that the topic accounts for whole needs no rare word.
    return round(score * (1 + explained**2), 3)


def key_words(text: str) -> list[str]:
    """Put a text into English keywords, with its typing errors corrected."""
    return keywords([_correct_spelling(word, _index()) for word in stems(text[:_MAX_CHARS])])


def missing_words(topic: str, words: list[str]) -> dict[str, float]:
    """Return the keywords that other topics have and this one lacks, with their weights."""
    index = _index()
    known = set(words) & index.hints.keys() - word_list("weak")
    return {word: index.weights[word] for word in known if topic not in index.hints[word]}


def topic_scores(text: str, in_field: bool) -> dict[str, float]:
    """Score each topic for which the text has any evidence."""
    index, text = _index(), text[:_MAX_CHARS]
    reading = _read_question(text, in_field, index)
    evidence = _evidence(reading.sentences, index, reading.is_duty)
    scores = {topic: _score(counts, reading) for topic, counts in evidence.items()}
    term = _DEFINE.sub("", text.strip().lower())
    if named := index.names.get(term) or index.names.get(tuple(stems(term))):
        scores[named] = round(SURE + SURE_LEAD * max(scores.values(), default=0), 3)
    return scores


def ranked_topics(text: str, in_field: bool = False) -> list[tuple[str, float]]:
    """Rank the topics worth offering. A plain duty or another subject has none.

    `in_field`: the caller knows that the text is about couplings, as when it names a part.
    """
    ranked = sorted(topic_scores(text, in_field).items(), key=lambda item: (-item[1], item[0]))
    if not ranked or ranked[0][1] < WORTH_OFFERING:
        return []
    return [(topic, score) for topic, score in ranked if score >= _RUNNER_UP]


def certainty(ranked: list[tuple[str, float]]) -> Certainty:
    if not ranked:
        return "nothing"
    best, second = ranked[0][1], ranked[1][1] if ranked[1:] else 0
    return "sure" if best >= max(SURE, SURE_LEAD * second) else "unsure"


def best_topics(text: str, in_field: bool = False) -> Found:
    """Choose the topic to answer with, or up to three to offer."""
    ranked = ranked_topics(text, in_field)
    if (how := certainty(ranked)) != "unsure":
        return Found(how, [topic for topic, _ in ranked[:1]])
    least = _OFFERED_SHARE * ranked[0][1]
    return Found(how, [topic for topic, score in ranked[:MOST_OFFERED] if score >= least])
