"""Account for every clause: it gave an input or an intent, it does not matter, or it is unread.

The burden is on the reader. A word passes only if a stage used it, or words/clauses.toml lists it
as saying nothing of the duty; so a wording that nobody foresaw is quoted, and not dropped.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from .reading import Reading, Said, Unread
from .roles import MILD_C
from .text import BREAK, TAKEN, Message, words

_JOINT = re.compile(
    r"[()]| [-–—] |: |\. (?=[A-Z][a-z])| (?=(?:but|because|although|though|except|however) )"
)
_WORD = re.compile(r"[a-zß]+(?:'[a-z]+)?|[^\W\da-z_]{2,}")
# Not -er: to cut is a plain word, and a cutter is a machine.
_ENDINGS = ("", "s", "es", "ies", "ed", "ied", "ing", "ings", "ly", "ily", "est", "iest", "ment")
_FROST_C = 5
Span = tuple[int, int]


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(words("clauses")[name].split())


def _is_in(word: str, *lists: str) -> bool:
    stems = [word.partition("'")[0].removesuffix(ending) for ending in _ENDINGS]
    forms = {form for stem in stems for form in (stem, stem + "e", stem + "y")}
    forms |= {stem[:-1] for stem in stems[1:] if stem[-2:-1] == stem[-1:]}  # fitted
    return any(forms & _listed(name) for name in lists)


def respelt(word: str) -> str | None:
    """The word of the trade that an unknown one is a single slip away from."""
    if _is_in(word, "plain", "aside", "spelt", "no_slips"):
        return None
    from rapidfuzz.distance import OSA

    near = (each for each in sorted(_listed("spelt")) if each[0] == word[0] and word not in each)
    return next((each for each in near if OSA.distance(each, word) == 1), None)


def is_settled(bears: str | None, said: Said) -> bool:
    """Whether the drive states the condition that some words bear on, so that they add nothing."""
    temps = [said[name] for name in ("temp_c", "min_temp_c") if said.get(name) is not None]
    if bears in ("heat", "cold"):
        return any(c >= MILD_C if bears == "heat" else c <= _FROST_C for c in temps)
    if bears == "load":
        return said.get("load") == "large" or (said.get("unlisted") or [None])[-1] == "large"
    return any(said.get(name) for name in words("clauses")["settled_by"].get(bears, ()))


def unread_clauses(reading: Reading, said: Said) -> Iterator[Unread]:
    """`said` is the whole drive, with this message's part of it."""
    message, table = reading.message, words("clauses")
    spans = message.used + message.aside
    for fact, names in table["explains"].items():
        if reading.said.get(fact) is not None:
            spans += [hit.span() for name in names for hit in message.hits(name)]
    left = _without(message.unread, spans)
    cuts = {hit.end() for hit in (*BREAK.finditer(message.text), *_JOINT.finditer(message.cased))}
    cuts -= {hit.end() for hit in re.finditer(r"\d,(?=\d)", message.text)}
    for start, end in pairwise(sorted({0, *cuts, len(left)})):
        clause = message.cased[start:end].strip(" ,;:.!?|()-–—")
        bears = _bears_on(message, left, (start, end), said)
        partly = any(start <= at < end for at, _ in message.used)
        loose = any(re.search(rf"(?<![\d./]){re.escape(n)}(?!\d)", clause) for n in reading.loose)
        if loose or bears or _has_strange_words(message, left, (start, end), said, partly):
            whole = TAKEN not in left[start:end] and not message.within("request", start, end)
            yield Unread(clause[:300], bears, whole or loose, partly and not loose)


def _without(text: str, spans: list[Span]) -> str:
    characters = list(text)
    for start, end in spans:
        characters[start:end] = TAKEN * (end - start)
    return "".join(characters)


def _bears_on(message: Message, left: str, span: Span, said: Said) -> str | None:
    """Words of a hard duty that no input covers, or words of an easy one that are denied."""
    for name, spellings in words("clauses")["bears"].items() if _WORD.search(left, *span) else ():
        for hit in message.pattern(spellings).finditer(left, *span):
            if message.denied(*hit.span()) == (name == "comfort") and not is_settled(name, said):
                return str(name)
            message.used.append(hit.span())
    return None


def _has_strange_words(message: Message, left: str, span: Span, said: Said, used: bool) -> bool:
    found = list(_WORD.finditer(left := _without(left, message.used), *span))
    gave = used or TAKEN in message.unread[slice(*span)]
    if not gave and message.within("behaves", *span) and not message.within("request", *span):
        return True  # how the drive behaves, in words that are each plain
    personal = message.within("personal", *span) and not message.within("the_drive", *span)
    if not gave and (personal or any(hit[0] in _listed("aside") for hit in found)):
        return False  # about people, money or paperwork
    # A "no" that denies nothing that was recognised may deny an input, or a roof.
    denies = any(hit[0] in _listed("negations") for hit in found)
    if denies and not message.within("harmless_no", *span):
        return True
    # In "a juice pump" the next word says what it is; "a debarker motor" may name the machine.
    noun = "named_thing" if said.keys() & {"machine", "unlisted", "load"} else "coupling"
    strange = [h for h in found if not (_is_plain(message, h) or message.follows(noun, h.end()))]
    for name in words("clauses")["known"]:
        if strange and (hits := message.within(name, *span)):
            left = _without(left, [hit.span() for hit in hits])
            rest = (hit for each in strange for hit in _WORD.finditer(left, *each.span()))
            strange = [hit for hit in rest if not _is_plain(message, hit)]
    # What became of a coupling is for the topic search, which reads every word.
    return bool(strange) and not (message.within("failure", *span) and message.has("its_part"))


def _is_plain(message: Message, hit: re.Match[str]) -> bool:
    word, (start, end) = hit[0], hit.span()
    if _is_in(word, "plain", "aside", "negations") or (len(word) < 3 and word.isascii()):
        return True
    # A name or a code: Grundfos, WEG, IP55. A sentence's first word, or shouting, proves nothing.
    before, typed = message.cased[max(0, start - 2) : start], message.cased[start:end]
    initials = typed.isupper() and len(word) < 5 and not message.cased.isupper()
    named = initials or (typed.istitle() and re.fullmatch(r"[a-zPW\d] ", before))
    return bool(named or re.search(r"\d", message.text[max(0, start - 1) : end + 1]))
