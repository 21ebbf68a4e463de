"""Find the machines in a message: the listed ones, and nouns that stand where a machine would."""

import re

from ....catalog_db.queries import Library
from ...drives.machine_words import machine_data
from ...drives.machines import Mention, find_machines
from ..classifier import is_known_word
from .text import Message

_WORD = re.compile(
    r"(?<![\w'/-])[a-z][a-z-]{1,29}(?![\w/-])|(?:(?![\x00-\xff])\w){2,3}[机機](?![座构械])"
)
_NOUN_PHRASE = re.compile(r" ?((?:\b[a-z][a-zß-]{2,29} ?){1,3})")
_OWNS_POWER = re.compile(r" (?:has (?:an? )?|drive[,:]? )")
_MOST_NAME_WORDS = 3
_FARTHEST = 60  # characters between an unlisted machine and the drive's figures


def machines_in(message: Message, catalogs: Library, loads_at: list[int]) -> list[Mention]:
    """Return the mentions in order. `loads_at` are the places of the powers and torques."""
    found = find_machines(message.unread, catalogs)[:40]
    conveyors = "carrying_belt|a_belt|a_screw" if message.has("conveying") else "carrying_belt"
    for hit in message.hits(conveyors)[:5]:
        if not any(each.start - 2 < hit.end() and hit.start() < each.end for each in found):
            found.append(
                Mention(*hit.span(), f"{'belt' if 'belt' in hit[0] else 'screw'} conveyor")
            )
    placed = loads_at or message.has("machine_follows")
    for word in list(_WORD.finditer(message.unread))[:400] if placed else ():
        start, end = word.span()
        taken = any(each.start - 2 < end and start < each.end for each in found)
        if taken or not _is_machine_noun(message, word):
            continue
        start = name_start(message, start)
        if message.precedes("inside", start):  # "in a blast freezer" is a place
            continue
        called_for = message.precedes("machine_follows", start)
        if called_for or any(start - _FARTHEST < at < end + _FARTHEST for at in loads_at):
            found.append(Mention(start, end, message.unread[start:end], listed=False))
    return sorted(found)


def _is_machine_noun(message: Message, word: re.Match[str]) -> bool:
    """Tell by its form ("debarker", "table"), and by its being the last word of a name."""
    noun, data = word[0].removesuffix("s"), machine_data()
    generic = noun in data["generic_nouns"]
    if not (generic or noun in data["nouns"] or message.cue("machine_ending").fullmatch(noun)):
        return False
    start = name_start(message, word.start())
    placed = message.precedes("machine_follows", start) or message.text.startswith(
        " drive", word.end()
    )
    if not (generic or placed or noun in data["nouns"]) and is_known_word(noun):
        return False  # an everyday word, such as "daughter", needs more than its ending
    if generic and (start == word.start() or message.follows("vague_word", start)):
        return False
    if not generic and any(map(message.cue("no_machine").fullmatch, (noun, word[0]))):
        return False
    ends_name = not re.match(r" ?[a-z]", message.unread[word.end() :])
    return ends_name or bool(message.follows("after_machine", word.end()))


def stray_noun(message: Message, load_at: int) -> str:
    """Return a noun in a machine's place that is strange, or that has the power or the coupling."""
    for lead in message.hits("before_a_machine")[:30]:
        name = noun_at(message, lead.end())
        end = (start := message.unread.find(name, lead.end())) + len(name)
        if (
            not name
            or is_read(message, start, end)
            or message.follows("coupling|a_shaft|motor|gearbox|foreign_article", end)
        ):
            continue
        before_power = message.text[end:load_at] if end < load_at else "."
        placed = _OWNS_POWER.fullmatch(before_power) or message.precedes("coupling_for", start)
        nouns = (each for each in name.split() if placed or not is_known_word(each))
        if not all(map(message.pattern("<no_machine>|<no_modifier>").fullmatch, nouns)):
            return message.cased[start:end]
    return ""


def noun_at(message: Message, at: int) -> str:
    """Return the few words there, up to one that cannot be a part of a machine's name."""
    found = _NOUN_PHRASE.match(message.unread, at)
    return message.cue("after_machine").split(found[1])[0].rstrip() if found else ""


def is_read(message: Message, start: int, end: int) -> bool:
    return any(low < end and start < high for low, high in message.used + message.aside)


def name_start(message: Message, start: int) -> int:
    """Return where a name begins, with the words that describe it: "almond huller fan"."""
    for _ in range(_MOST_NAME_WORDS - 1):
        before = message.unread[max(0, start - 25) : start]
        word = re.search(r"(?<![\w'/-])(?<!\d )([a-z][a-z-]{2,}) $", before)
        if not word or message.cue("no_modifier").fullmatch(word[1]):
            break
        start -= len(word[0])
    return start
