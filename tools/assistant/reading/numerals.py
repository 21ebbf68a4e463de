"""Numbers written as words."""

import re
from functools import cache

from .text import EDGE, words

_HAN_DIGITS = dict(zip("一二三四五六七八九", range(1, 10), strict=True)) | {"两": 2, "兩": 2}
_HAN = "[一二两兩三四五六七八九]?十[一二三四五六七八九]?|[一二两兩三四五六七八九]"


@cache
def _values() -> dict[str, float]:
    table = words("units")["numerals"]
    return {word: float(value) for value, names in table.items() for word in names.split(", ")}


@cache
def numeral_source() -> str:
    spelled = "|".join(sorted(_values(), key=len, reverse=True)).replace(" ", "[ -]")
    return f"{EDGE}(?:{spelled})|{_HAN}"


def numeral_value(word: str) -> float:
    if word[0].isdigit():
        return float(word.replace(",", "."))
    if not re.fullmatch(_HAN, word):
        return _values()[word.replace("-", " ")]
    tens, ten, ones = word.rpartition("十")
    return (10 * _HAN_DIGITS.get(tens, 1) if ten else 0) + _HAN_DIGITS.get(ones, 0)
