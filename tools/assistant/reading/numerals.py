"""Numbers written as words."""

import re
from functools import cache

from .text import EDGE, words

_HAN_DIGITS = dict(zip("一二三四五六七八九", range(1, 10), strict=True)) | {"两": 2, "兩": 2}
_ONES = "one|two|three|four|five|six|seven|eight|nine"
_TENS = f"(?:twen|thir|for|fif|six|seven|eigh|nine)ty(?:[ -](?:{_ONES}))?"
_TEENS = "ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen"
# "seventy five", "fourteen hundred and fifty", "three thousand"
_COMPOUND = f"(?:(?:{_TENS}|{_TEENS}|{_ONES}) )?(?:hundred|thousand)(?: (?:and )?{_TENS})?|{_TENS}"
_HAN = "[一二两兩三四五六七八九]?十[一二三四五六七八九]?|[一二两兩三四五六七八九]"


@cache
def _values() -> dict[str, float]:
    table = words("units")["numerals"]
    return {word: float(value) for value, names in table.items() for word in names.split(", ")}


@cache
def numeral_source() -> str:
    spelled = "|".join(sorted(_values(), key=len, reverse=True)).replace(" ", "[ -]")
    return f"{EDGE}(?:{_COMPOUND}|{spelled})|{_HAN}"


def with_numerals(text: str) -> bool:
    """Whether a text may hold a number in words. The pattern for those is slow to compile."""
    starts = (*_values(), "hundred", "thousand")
    word_starts = (word.start() for word in re.finditer("[a-z]+", text))
    return not text.isascii() or any(text.startswith(starts, at) for at in word_starts)


def numeral_value(word: str) -> float:
    if word[0].isdigit():
        return float(word.replace(",", "."))
    if (word := word.replace("-", " ")) in _values():
        return _values()[word]
    if word.isascii():
        total = 0.0
        for each in word.replace(" and ", " ").split():
            scale = {"hundred": 100, "thousand": 1000}.get(each)
            total = (total or 1) * scale if scale else total + _values()[each]
        return total
    tens, ten, ones = word.rpartition("十")
    return (10 * _HAN_DIGITS.get(tens, 1) if ten else 0) + _HAN_DIGITS.get(ones, 0)
