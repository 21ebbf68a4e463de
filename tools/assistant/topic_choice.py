"""Which written topics answer a message, and how surely.

The classifier and the search of `explain` vote together. A topic loses for each keyword of the
message that it does not speak of, and most for a symptom or for the subject of another topic.
"""

import math
import re
from functools import cache

from ..explain.topic_search import key_words, missing_words, topic_scores, word_list
from ..explain.topics import Topic, broad_topic, topics
from .classifier import classify

# The weights and the limits were set on questions that the classifier had not seen.
_CLASSIFIER, _SEARCH = 0.8, 0.5
_MISSING_WORD, _MISSING_SUBJECT, _MISSING_SYMPTOM = 0.6, 1.2, 0.7
_SAME_KIND, _NO_KIND = 1.3, 0.5  # factors for a topic on one kind, if that is named or none is
_UNLIKELY = 0.12  # the factor for a wide topic, and for one on another kind
_SURE, _CLOSE, _NEAREST = 0.9, 0.5, 0.15  # probabilities; _CLOSE is of the best two together
_SOME_EVIDENCE = 0.3  # the search's score of a second topic that is worth offering
_TERM_ASKED = re.compile(
    r"(?:what(?:.?s| is| does)? (?:meant by )?(?:an? |the )?)?(.*?)(?: mean| stand for)?\W*"
)
_SENTENCE_END = re.compile(
    r"(?<=[.?!;]) |(?<=[。？！])|,? and (?=(?:how|what|why|when|which|is|can|should|do|does) )"
)


def for_classifier(text: str) -> str:
    """Reduce a text to English keywords, so that an example teaches every language and synonym."""
    return ", ".join(word for word in key_words(text) if not word[0].isdigit())


@cache
def _subjects() -> frozenset[str]:
    """Return the keywords that some topic is named by."""
    return frozenset(key_words(", ".join(topics())))


def _missing_symptoms(name: str, words: list[str]) -> set[str]:
    return missing_words(name, words).keys() & word_list("trouble") - {"fail"}


def covers(name: str, text: str) -> bool:
    """Whether a topic speaks of every symptom in the text."""
    return not _missing_symptoms(name, key_words(text))


def _is_on_other_kinds(topic: Topic, kinds: list[str]) -> bool:
    own = topic.get("kinds") or topic.get("failure_of")
    needed = 2 if topic.get("part_of") == "types" else 1  # a comparison is of both its kinds
    return bool(kinds and own and len(set(kinds) & set(own)) < needed)


def _prior(topic: Topic, kinds: list[str]) -> float:
    if kinds and (topic.get("kinds") or topic.get("failure_of")):
        return _UNLIKELY if _is_on_other_kinds(topic, kinds) else _SAME_KIND
    return _UNLIKELY if topic.get("wide") else _NO_KIND if "kinds" in topic else 1


def _ranked(text: str, kinds: list[str]) -> list[tuple[str, float]]:
    """Return each topic with its probability, the likeliest first."""
    found, words, odds = topic_scores(text, in_field=True), key_words(text), {}
    for name, chance in classify("topics", for_classifier(text)).items():
        score = _SEARCH * min(found.get(name, 0), 12)
        score -= _MISSING_SYMPTOM * len(_missing_symptoms(name, words))
        for word, weight in missing_words(name, words).items():
            score -= weight * (_MISSING_WORD + (_MISSING_SUBJECT if word in _subjects() else 0))
        odds[name] = chance**_CLASSIFIER * math.exp(max(score, -99)) * _prior(topics()[name], kinds)
    total = sum(odds.values())
    return sorted(((name, each / total) for name, each in odds.items()), key=lambda each: -each[1])


def _sure_answers(text: str, kinds: list[str]) -> list[str]:
    """Return the sure topics of the last questions, if the text has several sentences."""
    sentences = [each for each in _SENTENCE_END.split(text) if len(key_words(each)) > 3]
    questions = [each for each in sentences if "?" in text and not each.endswith(".")]
    best = (_ranked(each, kinds)[0] for each in questions[-3:] if sentences[1:])
    return list(dict.fromkeys(name for name, chance in best if chance > _SURE))


def _defined_term(text: str) -> str | None:
    """Return the topic whose name the text is, alone or after "what is"."""
    term = _TERM_ASKED.fullmatch(text[:100].lower())
    names = {name: (name.lower(), *topic.get("names", ())) for name, topic in topics().items()}
    return next((name for name in names if term and term[1] in names[name]), None)


def _has_evidence(name: str, text: str) -> bool:
    return topic_scores(text, in_field=True).get(name, 0) > _SOME_EVIDENCE


def choose_topics(text: str, kinds: list[str]) -> tuple[str, list[str]]:
    """Return the certainty and the topics. `kinds` are the kinds of coupling that the text names.

    "sure": each topic answers a part of the text. "close": one of them probably does.
    "unsure": they are only the nearest. "nothing": there are none.
    """
    if named := _defined_term(text):
        return "sure", [named]
    if (answers := _sure_answers(text, kinds))[1:]:
        return "sure", answers[-2:]
    (best, chance), (second, next_chance) = _ranked(text, kinds)[:2]
    others = [name for name in answers if name != best]
    if not others and next_chance > chance / 4 and _has_evidence(second, text):
        others = [second]
    if second == broad_topic(best):  # the narrower answer serves for both
        chance, next_chance, others = chance + next_chance, 0, []
    elif best == broad_topic(second) and chance + next_chance > _SURE and covers(second, text):
        return "sure", [best, second] if next_chance > chance / 10 else [best]
    fits = covers(best, text) and not (kinds[1:] and _is_on_other_kinds(topics()[best], kinds))
    if (chance > _SURE or best in answers) and fits:
        return "sure", list(dict.fromkeys([best, *answers]))
    if chance + next_chance > _CLOSE or answers:
        return "close", [best, *others]
    return ("unsure", [best, *others]) if chance > _NEAREST else ("nothing", [])
