"""Account for every clause: it gave an input, it is harmless, or it may bear on the size.

The rules take what they can. The classifier sorts what is left, and never sets a value.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from ....catalog_db.queries import library
from ...drives.machines import read_machine
from ..classifier import classify, is_known_word, tokens
from .figure_roles import MILD_C
from .machine_nouns import name_start
from .parsed_message import HARMLESS, Reading, Said, Unread
from .text import BREAK, TAKEN, Message, Span, words

_JOINT = re.compile(
    r"[()]| [-–—] |: |\. (?=[A-Z][a-z])| (?=(?:but|because|although|though|except|however) )"
)
_FROST_C = 5
_SIGNATURE_CHARS = 80  # a name, a post and a firm
_MOST_CLAUSES, _MOST_CHARS = 100, 300
# A lower chance than the first is noise. No trial size can clear a special duty, so it needs more.
_PLAUSIBLE, _WORTH_A_TRIAL, _LIKELY_SPECIAL = 0.08, 0.14, 0.3
# From this sum of the plausible chances, a clause bears on an input. The remains of a clause that
# gave an input are mostly its grammar, so they need more.
_WHOLE_MATTERS, _REMAINS_MATTER, _SURE = 0.25, 0.55, 0.7


def is_settled(bears: str | None, said: Said) -> bool:
    """Whether the drive states the input that some words bear on, so that they add nothing."""
    temps = [said[name] for name in ("temp_c", "min_temp_c") if said.get(name) is not None]
    if bears in ("heat", "cold"):
        return any(c >= MILD_C if bears == "heat" else c <= _FROST_C for c in temps)
    if bears == "load":
        machine = read_machine(said["machine"], library()) if "machine" in said else None
        return said.get("load", machine and machine.certain and machine.load) == "large"
    entry = words("replies")["questions"].get(bears, {})
    return any(name in said for name in entry.get("settled_by", [entry.get("about", bears)]))


def leftover_clauses(reading: Reading, said: Said) -> Iterator[Unread]:
    """Yield the clauses that have words which gave no input. `said` is the whole drive."""
    message = reading.message
    left = list(message.unread)
    for start, end in message.used + message.aside:
        left[start:end] = TAKEN * (end - start)
    for start, end in message.aside:  # "next to the kiln" tells of the place, not of a machine
        is_place = message.precedes("beside|inside", name_start(message, start))
        if is_place and not _is_used(message, (start, end)):
            left[start:end] = message.unread[start:end]
    if reading.stray_noun and not is_settled("machine", said):
        yield Unread(reading.stray_noun, "machine", True, sure=False)
    for start, end in _clause_spans(message):
        if found := _judge(reading, said, (start, end), "".join(left[start:end])):
            yield found


def _is_used(message: Message, span: Span) -> bool:
    return any(start < span[1] and span[0] < end for start, end in message.used)


def _judge(reading: Reading, said: Said, span: Span, rest: str) -> Unread | None:
    """Judge one clause by `rest`, which is its text with the words that were read blanked out."""
    message, (start, end), whole = reading.message, span, TAKEN not in rest
    clause = _trimmed(message.cased[start:end])
    loose = any(re.search(rf"(?<![\d./]){re.escape(n)}(?!\d)", clause) for n in reading.loose)
    signature = clause.istitle() and message.within(
        "sign_off", max(0, start - _SIGNATURE_CHARS), end
    )
    if whole and not (loose or signature) and _is_foreign(rest):
        return Unread(clause, None, True)
    chances = _chances(rest, said)
    if reading.things.unused or start <= reading.load_at - 1 < end:
        chances.pop("power", None)  # the change of power has been read
    matters = sum(chances.values()) if max(chances.values(), default=0) >= _WORTH_A_TRIAL else 0
    if matters < (_REMAINS_MATTER if _is_used(message, span) else _WHOLE_MATTERS):
        if loose:
            return Unread(clause, None, True)
        listed = tokens(clause) and (whole or matters >= _WHOLE_MATTERS)
        return Unread(clause, HARMLESS, whole) if listed else None
    first, *others = _labels(chances)
    if lead := not loose and re.match(rf"\W*{TAKEN} ", rest):
        clause = _trimmed(message.cased[start + lead.end() : end])  # quote only what was not read
    return Unread(clause, first, whole or loose, loose or matters >= _SURE, tuple(others))


def _labels(chances: dict[str, float]) -> list[str]:
    """Return the inputs to try, the likeliest first. A special duty counts only if it leads."""
    labels = [each for each in chances if chances[each] >= _WORTH_A_TRIAL]
    leads = labels[0] == "special" and chances["special"] >= _LIKELY_SPECIAL
    return labels if leads else [each for each in labels if each != "special"] or labels


def _trimmed(clause: str) -> str:
    return clause.strip(" ,;:.!?|()-–—")[:_MOST_CHARS]


def _clause_spans(message: Message) -> list[tuple[int, int]]:
    cuts = {hit.end() for hit in (*BREAK.finditer(message.text), *_JOINT.finditer(message.cased))}
    cuts -= {hit.end() for hit in re.finditer(r"\d,(?=\d)|\bn[or]\.(?= \d)", message.text)}
    return list(pairwise(sorted({0, *cuts, len(message.text)})))[:_MOST_CLAUSES]


def _is_foreign(clause: str) -> bool:
    """Whether it has several long words, and none that the classifier has seen."""
    long_words = [word for word in tokens(clause) if len(word) > 3]
    return len(long_words) > 1 and not any(map(is_known_word, long_words))


def _chances(rest: str, said: Said) -> dict[str, float]:
    """Return the chance of each open input that the words may bear on, the likeliest first."""
    if not re.search(r"[a-z]{3}|[^\W\da-z]{2}", rest):
        return {}
    return {
        label: chance
        for label, chance in classify("clauses", rest).items()
        if chance >= _PLAUSIBLE and label != HARMLESS and not is_settled(label, said)
    }
