"""Choose the thing that the coupling is for. If the words do not decide, none is chosen."""

from ..classifier import classify
from .amounts import is_too_thick
from .text import Message, Span
from .things import Phrase, Thing, differ, noun_of

LEAST_SHARE = 0.3  # of its motor's power, that a machine absorbs
_STATUS_SCORES = {"new": 1, "former": -2.5, "past": -0.5}
# How far a drive's score must lead: a hint chooses the larger drive, but not the smaller.
_LEAD_OF_LARGER, _LEAD_OF_SMALLER = 0.9, 1.6


def find_rivals(message: Message, things: list[Thing]) -> list[Thing]:
    """Return the things that cannot all be parts of one drive."""
    things = [each for each in things if each.figures]
    return [a for a in things if any(a is not b and _are_rivals(message, a, b) for b in things)]


def _are_rivals(message: Message, first: Thing, second: Thing) -> bool:
    lesser, greater = sorted((first, second), key=lambda each: (each.has_load, each.power_kw))
    statuses = {first.status, second.status}
    past = "past" in statuses and not message.has("gearbox|inverter|belts")
    if len(statuses) == 2 and (past or "former" in statuses):
        return differ(first, second) or statuses == {"former", "new"}
    if not lesser.has_load:  # "The fan does 1450 rpm. Beside it is a 30 kW pump."
        apart = len(_nouns(first) | _nouns(second)) > 1 or lesser.find("someone_elses|bystander")
        return bool(apart) and greater.has_load and not greater.has_speed
    named = first.label and second.label and first.label != second.label
    return differ(first, second) and bool(named or _are_two_loads(message, lesser, greater))


def _nouns(thing: Thing) -> set[str]:
    """Return the machines that have its figures. A drum or an impeller is only a part of one."""
    return {
        noun_of(each.machine)
        for each in thing.phrases
        if each.figures and each.machine and not each.find("driven_part")
        if each.machine.listed or not thing.find("engine|motor")  # "a Kohler engine"
    }


def _are_two_loads(message: Message, lesser: Thing, greater: Thing) -> bool:
    """Return whether two things with no names to tell them apart are two drives."""
    if lesser.has_speed and greater.has_speed:
        if lesser.power_kw:
            return not message.has("two_speed")
        return differ(lesser, greater, {"torque"}) and not message.has("gearbox")
    # In one sentence and with one speed, two powers are one drive's, and the higher will count.
    later = max(lesser.phrases[0], greater.phrases[0], key=lambda each: each.span)
    apart = later.opens_sentence or later.find("contrast") or lesser.status or greater.status
    if not apart and lesser.power_kw >= LEAST_SHARE * greater.power_kw:
        return False
    return differ(lesser, greater, {"power"}) and not lesser.find("absorbed")


def choose_drive(message: Message, rivals: list[Thing], things: list[Thing]) -> Thing | None:
    """Return the rival that the words point to. People also describe it in full, and last."""
    by_words = {each: _score_of_words(each) for each in rivals}
    scores = {each: by_words[each] + _score_of_figures(each, rivals, things) for each in rivals}
    scores[rivals[-1]] += 0.3
    best, *others = sorted(rivals, key=scores.__getitem__, reverse=True)
    if not best.shafts and min((by_words[e] for e in others if e.shafts), default=-1) > -1:
        return None  # the words and the shafts disagree
    for other in others:
        lead = _LEAD_OF_LARGER
        if other.torque_nm > best.torque_nm:  # a standby machine needs a coupling too
            lead = _LEAD_OF_SMALLER + (2 if other.find("stand_by") else 0)
        if scores[best] - scores[other] < lead + message.has("one_of_them|every_drive"):
            return None
    return best


def _score_of_figures(thing: Thing, rivals: list[Thing], things: list[Thing]) -> float:
    """Score a complete drive, the only one with shafts, and one far too weak for the shafts."""
    score = 1.0 if thing.has_load and thing.has_speed else 0.0
    if [each for each in rivals if each.shafts] == [thing]:
        score += 1.25
    sizes = [e.read_as("length", e.unit or "mm") for each in things for e in each.shafts]
    thinnest_mm = min((size if size > 8 else size * 25.4 for size in sizes), default=0)  # inches
    return score - 5 if thing.has_load and is_too_thick(thinnest_mm, thing.torque_nm) else score


def _score_of_words(thing: Thing) -> float:
    """Score how plainly the words say that the coupling is for this thing, or is not."""
    scores = [0.0]
    for phrase in thing.remarks:
        leaning = leaning_of(phrase)
        weight = 4 if leaning > 0 and phrase.find("coupling") else 2.5
        scores.append(weight * leaning * abs(leaning))  # squared, so that a doubt counts little
    score = min(scores) + _STATUS_SCORES.get(thing.status or "", 0)
    if max(scores) < 1.5 and thing.find("bystander"):
        score -= 2.5
    return score if thing.status == "former" else score + max(scores)


def leaning_of(phrase: Phrase) -> float:
    """Return from 1, if a phrase calls its thing wanted, to -1, if it calls it unwanted."""
    hidden = [(each.start, each.end) for each in (*phrase.amounts, phrase.machine) if each]
    if not phrase.figures:  # "the standby" then only says which one is meant
        hidden += [hit.span() for hit in phrase.find("stand_by")]
    chances = classify("things", wording(phrase.message, phrase.span, hidden))
    return chances["wanted"] - chances["unwanted"]


def wording(message: Message, span: Span, hidden: list[Span]) -> str:
    """Return a phrase less its figures and its machine, which say nothing of what is wanted."""
    return "".join(message.text[at] for at in range(*span) if not covers(hidden, at))


def covers(spans: list[Span], at: int) -> bool:
    return any(start <= at < end for start, end in spans)
