"""The driven machine in a description such as "BFW Pump 1" or "ID Fan".

A description is only ever narrowed by what it says: "Pump 3" may be any listed pump, and takes
the heaviest load of them.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, get_args

from ...catalog_db.names import plain_text
from ...catalog_db.queries import Library
from ...catalog_db.records import Machine
from ...catalog_db.terms import Load
from ..values.wording import listed

UNKNOWN_LOAD: Load = "medium"

# Plant shorthand and other spellings, in the words of the makers' lists.
_SAME_AS = {
    "bfw": "boiler feed water", "bfp": "boiler feed pump", "bfwp": "boiler feed water pump",
    "feedwater": "feed water", "id": "induced draft", "idf": "induced draft fan",
    "fd": "forced draft", "fdf": "forced draft fan", "draught": "draft", "ct": "cooling tower",
    "recip": "reciprocating", "plunger": "reciprocating", "centrif": "centrifugal",
    "conv": "conveyor", "conveyer": "conveyor", "compr": "compressor", "pmp": "pump",
    "dosing": "proportioning", "metering": "proportioning", "root": "lobe", "gen": "generator",
    "genset": "generator", "alternator": "generator", "exhauster": "fan", "auger": "screw conveyor",
    "pumpe": "pump", "kreiselpumpe": "centrifugal pump", "lüfter": "fan", "gebläse": "blower",
    "förderband": "belt conveyor", "rührwerk": "agitator", "brecher": "crusher",
    "kompressor": "compressor", "насос": "pump", "вентилятор": "fan", "конвейер": "conveyor",
    "компрессор": "compressor", "дробилка": "crusher", "мешалка": "agitator",
}  # fmt: skip
# Scripts that put no space between words.
_WITHIN = {
    "泵": "pump", "ポンプ": "pump", "펌프": "pump", "风机": "fan", "送風機": "fan", "ファン": "fan",
    "송풍기": "fan", "输送机": "conveyor", "コンベ": "conveyor", "컨베이어": "conveyor",
    "压缩机": "compressor", "圧縮機": "compressor", "압축기": "compressor", "搅拌": "agitator",
    "攪拌": "agitator", "撹拌": "agitator", "교반기": "agitator", "破碎机": "crusher",
    "破砕機": "crusher", "离心": "centrifugal", "渦巻": "centrifugal",
}  # fmt: skip
_FILLERS = {"a", "an", "the", "and", "or", "with", "of", "for", "type"}
# Too common to name a machine, or to tell one of a kind from another.
_VAGUE = {
    "machine", "machinery", "drive", "equipment", "gear", "unit", "duty", "load", "appliance",
    "transmission", "boiler", "water", "oil", "air", "feed", "main", "auxiliary", "line", "shaft",
    "plant", "system", "motor", "small", "light", "liquid", "supply", "flow", "cooling", "tower",
}  # fmt: skip
_CLASSES = get_args(Load)


@dataclass(frozen=True, slots=True)
class _Spelling:
    machine: Machine
    text: str
    words: frozenset[str]
    noun: str  # what kind of machine it is: pump
    sort: str  # the word before that: centrifugal


@dataclass(frozen=True, slots=True)
class Described:
    text: str
    machines: tuple[Machine, ...]  # those that it may be, the heaviest first

    @property
    def load(self) -> Load:
        return self.machines[0].load if self.machines else UNKNOWN_LOAD

    @property
    def certain(self) -> bool:
        """Whether all that it may be are of one class."""
        return len({machine.load for machine in self.machines}) == 1

    def names(self) -> list[str]:
        return list(dict.fromkeys(machine.name for machine in self.machines))

    def inputs(self) -> dict[str, Any]:
        """For a duty. One machine goes by its name, so that each maker uses its own class."""
        names = self.names()
        return {"machine": names[0]} if len(names) == 1 else {"load": self.load}

    def words(self) -> str:
        names, subject = self.names(), f"“{self.text}”"
        if not names:
            lead = f"{subject} names no listed machine" if self.text else "There is no description"
            return f"{lead}, so a {self.load} load is assumed."
        if len(names) == 1:
            return f"{subject} is read as: {names[0]}."
        if self.certain:
            some = listed(names[:2] + ["the like"] * (len(names) > 2), "or")
            return f"{subject} may be {some}: each is a {self.load} load."
        return (
            f"{subject} may be anything from {names[-1]} to {names[0]}. The heavier counts, a"
            f" {self.load} load; name the machine or the load if it is lighter."
        )


def read_description(text: str, catalogs: Library) -> Described:
    return Described(" ".join(text[:80].split()), machines_in(text, catalogs))


def machines_in(text: str, catalogs: Library) -> tuple[Machine, ...]:
    """The listed machines that a description may mean, the heaviest first."""
    # Without their numbers, the descriptions of a list repeat.
    return _machines_in(re.sub(r"[\d_]+", " ", plain_text(text[:200]).lower()), catalogs)


@lru_cache(maxsize=2048)
def _machines_in(text: str, catalogs: Library) -> tuple[Machine, ...]:
    words = {*_words(text), *(word for sign, word in _WITHIN.items() if sign in text)}
    spellings = catalogs.keep("machine spellings", lambda: _spellings(catalogs))
    whole = [
        each
        for each in spellings
        if (each.words and each.words <= words) or (not each.words and each.text in text)
    ]
    # "Overhead crane" says more than "crane".
    whole = [each for each in whole if not any(_says_less(each, other) for other in whole)]
    found = [each.machine for each in whole]
    # Only a name of several words says which machine of its kind this is.
    named = {word for each in whole if len(each.words) > 1 for word in each.words}
    named |= {word for each in whole for sign, word in _WITHIN.items() if sign in each.text}
    for noun in sorted(words - named - _VAGUE):
        kind = [each for each in spellings if each.noun == noun]
        of_its_sort = [each for each in kind if each.sort in words - _VAGUE]
        found += [each.machine for each in of_its_sort or kind]
    different = {(machine.name, machine.load): machine for machine in found}
    return tuple(sorted(different.values(), key=lambda machine: -_CLASSES.index(machine.load)))


def _says_less(one: _Spelling, other: _Spelling) -> bool:
    if one.words:
        return one.words < other.words
    return one.text != other.text and one.text in other.text


def _spellings(catalogs: Library) -> list[_Spelling]:
    spellings = []
    for machine in catalogs.all(Machine):
        for name in (machine.name, *machine.aliases):
            text = name.lower()
            # What follows a comma or a bracket qualifies the name: "belt conveyor, heavy duty".
            head = _words(re.split(r"[,(:]| - | for | with ", text)[0]) if text.isascii() else []
            while len(head) > 1 and head[-1] in ("drive", "unit"):
                head.pop()
            *_, sort, noun = ["", "", *head]
            words = frozenset(_words(text) if head else ())
            if not words or not words <= _VAGUE:
                spellings.append(_Spelling(machine, text, words, noun, sort))
    return spellings


def _words(text: str) -> list[str]:
    typed = (_singular(word) for word in re.findall(r"[^\W\d_]+", re.sub(r"\b(\w)\.", r"\1", text)))
    spelt_out = " ".join(_SAME_AS.get(word, word) for word in typed)
    return [word for word in spelt_out.split() if word not in _FILLERS]


def _singular(word: str) -> str:
    if word.endswith(("sses", "ches")):
        return word[:-2]
    return word if word.endswith("ss") or len(word) < 4 else word.removesuffix("s")
