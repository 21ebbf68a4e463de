"""Driven machines by name. Spelling may be loose, but a name is never stretched to fit."""

import re

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from ...catalog_db.names import plain_text
from ...catalog_db.queries import Library
from ...catalog_db.records import Machine
from ..values.inputs import InputError
from ..values.wording import listed

_NUMBER_WORDS = {
    word: number
    for words in (
        ("single", "two", "three", "four", "five", "six", "seven", "eight"),
        ("one", "twin"),
        "单两三四五六七八",
        "一二",
    )
    for number, word in enumerate(words, 1)
}
_CYLINDERS = re.compile(
    rf"(\d{{1,2}}|{'|'.join(_NUMBER_WORDS)})[ -]?(?:cylinders?\b|cyl\b|缸)(?:以上)?"
)
_FILLERS = {"a", "an", "the", "with", "of", "for", "type"}


def find_machine(text: str, catalogs: Library) -> tuple[Machine, int | None]:
    """The listed machine and, if stated, its cylinders. Raises InputError with the choices."""
    name = plain_text(text).lower()
    cylinders = None
    if stated := _CYLINDERS.search(name):
        cylinders = _NUMBER_WORDS.get(stated[1]) or int(stated[1])
        name = name.replace(stated[0], " ")
    words = _words(name)
    machines = list(
        {machine.name: machine for machine in reversed(catalogs.all(Machine))}.values()
    )[::-1]
    spellings = [(m, _words(alias.lower())) for m in machines for alias in (m.name, *m.aliases)]
    for same in (str.__eq__, _alike):
        matches = [
            machine
            for machine, known in spellings
            if len(known) == len(words) and all(any(same(w, k) for w in words) for k in known)
        ]
        if len({machine.load for machine in matches}) == 1:
            return matches[0], cylinders
    related = [
        machine
        for machine, known in spellings
        if any(
            _alike(w, k) or (not w.isascii() and (w in k or w[-1:] == k[-1:] == "泵"))
            for w in words
            for k in known
        )
    ]
    near = sorted(machines, key=lambda machine: -fuzz.WRatio(name, machine.name))[:3]
    choices = tuple(dict.fromkeys(machine.name for machine in related or near))
    lead = "could be" if related else "is not in the catalog's list, which has, for example,"
    raise InputError(
        f"The machine {text!r} {lead} {listed(choices, 'or')}. Name one, or give the load instead",
        "machine",
        "load",
        choices=choices,
    )


def _words(name: str) -> list[str]:
    words = [word for word in re.findall(r"\w+", name) if word not in _FILLERS]
    return [word.removesuffix("s") for word in words]


def _alike(typed: str, known: str) -> bool:
    """One slip in a word of four letters or more, two from nine. Chinese must match exactly."""
    slips = 0 if not known.isascii() or len(known) < 4 else 1 if len(known) < 9 else 2
    # The first letter is rarely the slip, and "hoist" is not "joist".
    return typed[:1] == known[:1] and OSA.distance(typed, known) <= slips
