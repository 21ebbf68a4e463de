"""Lists, capitals and full stops, as results write them. Each keeps a sentence's quantities."""

import re
from collections.abc import Iterable

from .sentences import Sentence, amount, joined, render, say, worded
from .sentences import exact as exact
from .sentences import inches as inches
from .sentences import rounded as rounded
from .sentences import with_unit as with_unit

NOT_PUBLISHED = "not published"
# A symbol and a word, so that colour is never needed.
VERDICT_WORDS = {"pass": "✓ pass", "consult": "? consult", "fail": "✗ fail"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: str) -> str:
    """Text as it is, less the control characters that would command a terminal or break a file."""
    return _CONTROL.sub("�", text)


def listed(items: Iterable[str], last: str = "and") -> str:
    *first, final = items
    return say("{} {} {}", joined(", ", first), last, final) if first else final


def figure(value: float | None, unit: str) -> str | None:
    return None if value is None else amount(value, unit)


def capital(text: str) -> str:
    capitalised = text[:1].upper() + text[1:]
    if isinstance(text, Sentence):
        return worded(capitalised, lambda units: capital(render(text, units)))
    return capitalised


def sentence(text: str) -> str:
    return capital(text) + ("" if text.endswith((".", "?")) else ".")
