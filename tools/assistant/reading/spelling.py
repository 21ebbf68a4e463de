"""Read the trade's words through a slip ("compresor") or an abbreviation ("cplg", "mtr")."""

import re
from functools import cache

from ..classifier import is_known_word
from .text import words

_WORD = re.compile(r"(?<![\w.-])[A-Za-z]{3,20}(?![\w-]|\.\w)")
_COUNTS = {"a": 1, "an": 1, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "seven": 7}
_COUNTS |= {"nine": 9, "eleven": 11, "thirteen": 13, "fifteen": 15, "inch": 1}
_PARTS = {"half": 2, "quarter": 4, "eighth": 8, "sixteenth": 16}
_COUNT = "|".join(_COUNTS)
# "inch and three eighths", "two and a half inch", "five-eighths"
_INCHES = re.compile(
    rf"(?i)\b(?:(?:an? |one )?({_COUNT}|\d)( inch(?:es)?)? and )?"
    rf"({_COUNT})[ -]({'|'.join(_PARTS)})s?\b((?: of an)?[ -]inch(?:es)?)?"
)
# A nameplate that has each unit before its figure: "HP 25 VOLTS 460 RPM 1770"
_UNIT_FIRST = re.compile(r"(?i)\b(?:hp|kw|rpm|volts?|v|amps?|fla|hz|ph|phase|frame)\.?[ :=]+(?=\d)")
_N_FOR_AND = re.compile(r"(?<![\d.,])(\d\d(?: ?mm)?) '?n'? (?=\d\d(?!,?\d))")  # "42 n 45"
_SHORTEST_SLIP = 5


def respell(text: str) -> tuple[str, dict[str, str]]:
    """Return the text with such words in full, and what each was taken for."""
    text = _with_commas(_INCHES.sub(_in_figures, text))
    text = _N_FOR_AND.sub(r"\1 and ", text)
    found = {word: meant for word in _WORD.findall(text) if (meant := _meant(word.lower()))}
    return _WORD.sub(lambda word: found.get(word[0], word[0]), text), found


def _in_figures(words: re.Match[str]) -> str:
    whole, whole_unit, top, part, unit = (each.lower() for each in words.groups(""))
    if not (whole == "inch" or whole_unit or unit or _PARTS[part] > 4):
        return words[0]  # "a quarter turn", "one and a half hours"
    lead = f"{_COUNTS.get(whole, whole)}-" if whole else ""
    return f'{lead}{_COUNTS[top]}/{_PARTS[part]}"'


def _with_commas(text: str) -> str:
    """Part the fields of such a nameplate, so that no figure takes the next field's unit."""
    # "Frame" stands before its figure on any plate, so it shows nothing.
    fields = [each for each in _UNIT_FIRST.finditer(text) if "frame" not in each[0].lower()]
    if not fields[1:] or re.search(r"\d ?$", text[: fields[0].start()]):
        return text
    return _UNIT_FIRST.sub(
        lambda field: f", {field[0]}" if field.start() > fields[0].start() else field[0], text
    )


@cache
def _meant(word: str) -> str | None:
    """Return the nearest word of the trade, if this one is strange and may stand for it."""
    table = words("units")["spelling"]
    # A machine needs a closer likeness, as "extruded" and "feeler" are none.
    near = [each for each in table["machines"].split() if each[-1] == word[-1]]
    near = [each for each in near if len(each) > 7 or _consonants(each) == _consonants(word)]
    near = [each for each in near + table["words"].split() if each[0] == word[0]]
    plain = not near or word.removesuffix("s") in near or word in table["as_typed"].split()
    if plain or is_known_word(word):
        return None
    from rapidfuzz.distance import OSA

    distance, meant = min((OSA.distance(word, e), e) for e in near)
    long = len(word) > 8 and word.endswith(("or", "er", "al", "nt", "ng"))
    same_letters = len(word) > 3 and _consonants(word) == _consonants(meant)
    if distance <= (len(word) >= _SHORTEST_SLIP or same_letters) + long:
        return str(meant)
    return min((each for each in near if _abbreviates(word, each)), key=len, default=None)


def _consonants(word: str) -> set[str]:
    return set(word) - set("aeiouy")


def _abbreviates(short: str, word: str) -> bool:
    """Return whether it is the word's start ("recip"), or some of its consonants ("cplg")."""
    if re.search("[aeiou]", short[1:]):
        return len(short) > 3 and word.startswith(short) and len(word) > len(short) + 2
    return bool(re.fullmatch(".*".join(short) + "e?", word))
