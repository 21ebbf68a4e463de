"""Find each number and its unit. What it is for is settled later."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal, cast, get_args

from ...values.typed_numbers import AmbiguousNumberError, QuantityError, read_quantity
from ...values.unit_table import UNITS, Dimension, unit_key
from .numerals import numeral_source, numeral_value
from .text import Message, words

MOST_AMOUNTS = 60
_LONGEST_UNIT = 26
_FRACTION = re.compile(r"(?:\d{1,2}[ -])?(\d{1,2})/(\d{1,3})(?![\d/]|[.,]\d)", re.ASCII)
_DIGITS = (
    r"(?:(?<![\d.,/-])\d{1,2} \d00(?!\d)|(?<![\d.,/-])[1-9] \d{3}(?!\d)"
    r"|[1-9]\d{0,2}(?:[.,]\d{3})+(?!\d)(?:[.,]\d{1,2}(?!\d))?"
    r"|\d+\.\d+|\d{1,3},\d{1,2}(?![\d.]?\d)|0,\d+|\d+|(?<![a-z\d.])\.\d+)"
    r"(?:e[+-]?\d{1,2}(?!\d)| ?[x×*·] ?10\^[+-]?\d{1,2})?"
)
_FIT = re.compile(r"(?: ?[fghjk]s?|[mn])[5-9](?![a-z\d.])")  # 28j6, 24 H7
_CODE_TAIL = re.compile(r"[a-z]{1,2}\d")
_PITCH = re.compile(r" ?[x×*] ?\d\d?(?:[.,]\d\d?)?(?!\d)")  # Tr8x2, M8 x 1.25
_MINUS = re.compile(r"(?<![a-z\d%°\"])-$|(?:minus|menos|零下|マイナス|氷点下) ?$")
_LATIN = re.compile(r"[a-zß]")
_INCH_BOTTOMS = (2, 4, 8, 16, 32, 64)

Link = Literal["range", "either", "list", "by"]


@dataclass(slots=True)
class Amount:
    start: int
    end: int
    typed: str
    digits: str
    unit: str = ""  # as the unit table spells it
    dimension: Dimension | None = None
    value: float = math.nan  # in the dimension's base unit
    readings: tuple[float, ...] = ()  # if it could be read two ways
    other: str | None = None  # what it is, if it is no input: "a voltage"
    link: Link | None = None  # how it is joined to the amount before
    spelled: bool = False
    claimed: int = 0  # the end of the words after it that describe it

    @property
    def bare(self) -> bool:
        return self.dimension is None and self.other is None

    def give_unit(self, dimension: Dimension, unit: str = "") -> None:
        self.dimension, self.unit = dimension, unit
        try:
            self.value = read_quantity(f"{self.digits} {unit}", dimension)
            # 1.500 is 1500 in much of the world, and nobody writes one and a half so.
            if dimension in ("power", "torque") and re.fullmatch(r"[1-9]\d*\.\d\d0", self.digits):
                self._two_ways(self.digits.replace(".", ""), self.digits)
        except AmbiguousNumberError as error:
            self._two_ways(*error.readings)
        except QuantityError:
            self.dimension, self.other = None, "not a number that I can read"

    def _two_ways(self, *numbers: str) -> None:
        sign = "-" * self.digits.startswith("-")
        dimension = self.dimension or "number"
        self.readings = tuple(
            read_quantity(f"{sign}{float(n):.5f} {self.unit}", dimension) for n in numbers
        )
        self.value = self.readings[0]


@cache
def _units() -> dict[str, tuple[Dimension, str]]:
    """Every spelling. Where two dimensions share one, the first in the unit table has it."""
    found: dict[str, tuple[Dimension, str]] = {}
    for dimension, table in UNITS.items():
        if dimension != "starts":  # a count needs its period, which may be anywhere near
            found |= {key: (dimension, key) for key in table if key not in found}
    for key, spellings in words("units")["spellings"].items():
        found |= {unit_key(each): found[key] for each in spellings.split(", ")}
    return {key: unit for key, unit in found.items() if key not in ("k", "'", "rad", "mil")}


@cache
def _number() -> re.Pattern[str]:
    return re.compile(rf"({_DIGITS})|{numeral_source()}", re.ASCII)


def unit_at(message: Message, at: int) -> tuple[Dimension, str, int] | None:
    """The longest unit that starts there, and its end."""
    text, best = message.unread, None
    for end in range(at + 1, min(at + _LONGEST_UNIT, len(text)) + 1):
        last, following = text[end - 1], text[end : end + 1]
        if last in ",;§" or (last.isdigit() and following.isdigit() and "/" not in text[at:end]):
            break
        glued = _LATIN.match(last) and _LATIN.match(following)
        if last in " .-*" or (glued and not re.match(r"x ?[φ\d]", text[end : end + 3])):
            continue
        key = unit_key(text[at:end].replace("per ", "/").replace("^-", ""))
        if last.isdigit() and re.match(r"[.,/]?\d", text[end : end + 2]):
            continue
        if unit := _units().get(unit_key(message.cased[at:end])) or _units().get(key):
            best = (*unit, end)
    if best and best[1] == "in" and text[at] == " " and message.follows("not_inch", best[2]):
        return None
    if best and best[1] == "w" and text[best[2] : best[2] + 1] == "/":  # "with"
        return None
    if best and best[1] in ("x", "×") and re.match(r" ?[φ.]?\d", text[best[2] : best[2] + 3]):
        return None
    return best


class TooManyNumbersError(Exception):
    """A table or a log, of which any reading would be a guess."""


def find_amounts(message: Message) -> list[Amount]:
    amounts: list[Amount] = []
    at, seen = 0, 0.0
    while found := _number().search(message.unread, at):
        amount = _fraction(message, found.start()) or _plain(message, found)
        at = amount.end if amount else found.end()
        if amount:
            amount.typed, amount.claimed = message.cased[amount.start : amount.end], amount.end
            amounts.append(amount)
        if (seen := seen + (1 if amount else 0.1)) > MOST_AMOUNTS:
            raise TooManyNumbersError
    for before, after in pairwise(amounts):
        between = message.text[before.end : after.start].strip(" φ")
        between = between.rstrip(" +") or between  # the sign in "-10 to +45"
        links = (name for name in get_args(Link) if message.cue(name).fullmatch(between))
        after.link = cast(Link | None, next(links, None))
    return amounts


def _fraction(message: Message, start: int) -> Amount | None:
    """5/8 is a fraction in inches or horsepower; 6/7 and 11/15 kW are two numbers."""
    found = _FRACTION.match(message.unread, start)
    if not found or not 0 < (top := int(found[1])) < (bottom := int(found[2])):
        return None
    dimension, unit, end = unit_at(message, found.end()) or (None, "", found.end())
    if dimension is None and bottom in _INCH_BOTTOMS and top % 2 and not _other(message, end):
        dimension, unit = "length", "in"
    scale = UNITS[dimension][unit].scale if dimension else 0
    small_power = dimension == "power" and (top == 1 or (scale < 1 and bottom in (3, 4, 8)))
    if not dimension or not (small_power or (dimension == "length" and scale == 25.4)):
        return None
    amount = Amount(start, end, "", found[0])
    amount.give_unit(dimension, unit)
    return amount


def _other(message: Message, at: int) -> tuple[str, int] | None:
    found = [
        (what, hit.end())
        for what, spellings in _other_units().items()
        if (hit := spellings.match(message.unread, at))
    ]
    return max(found, key=lambda each: each[1], default=None)


@cache
def _other_units() -> dict[str, re.Pattern[str]]:
    return {
        what: re.compile(rf"[ -]?(?:{spellings})(?:(?![a-z])|(?<![a-z]))")
        for what, spellings in words("units")["others"].items()
    }


def _plain(message: Message, found: re.Match[str]) -> Amount | None:
    text, (start, end) = message.unread, found.span()
    digits = found[1] or f"{numeral_value(found[0]):g}"
    if " " in digits[:3] and (
        message.precedes("shaft", start) or not _groups_thousands(message, end)
    ):
        digits = digits.partition(" ")[0]
        end = start + len(digits)
    if (scaled := re.compile(r"k(?= ?rpm)|万").match(text, end)) and digits.replace(
        ".", "", 1
    ).isdigit():
        digits, end = f"{digits}e{3 if scaled[0] == 'k' else 4}", scaled.end()
    unit, other = unit_at(message, end), _other(message, end)
    if unit and unit[1] == "/min" and len(digits) < 3 and message.near("start", start, end):
        unit = None  # "starts 2 per minute" is no speed
    if unit and unit[0] in ("hours", "temperature") and _CODE_TAIL.match(text, end):
        unit = None  # the stepper 23HS45, the steel 30C8
    if other and unit and unit[2] >= other[1]:
        other = None
    amount = Amount(start, end, "", digits, spelled=not found[1])
    unit_word = text[end : unit[2]].strip(" -") if unit else ""
    if amount.spelled and (other or len(unit_word) < 2 or unit_word == "in"):  # "put one in"
        counted = message.follows("count", end) or found[0] in ("once", "twice", "double")
        han_unit = unit and not text[end : unit[2]].isascii() and unit[0] in ("poles", "number")
        if not (counted or han_unit):
            return None
    if sign := _MINUS.search(text, max(0, start - 8), start):
        cold = not unit or unit[0] in ("temperature", "angle") or message.near("axial", start, end)
        amount.digits, amount.start = (f"-{digits}", sign.start()) if cold else (digits, start)
    frost = message.follows("below_zero", unit[2] if unit else end)
    if frost and not amount.digits.startswith("-"):
        amount.digits = f"-{digits}"
        unit = unit if unit and unit[0] == "temperature" else ("temperature", "c", frost.end())
    code = re.search(r"[a-z]+-?$", text[max(0, start - 12) : start]) if found[1] else None
    if re.search(r"[$€£¥] ?$", text[max(0, start - 2) : start]):
        amount.other = "a price"
    elif code and _is_threaded_shaft(message, code[0], start, end):
        pitch = _PITCH.match(text, end)
        amount.start, amount.end = start - len(code[0]), pitch.end() if pitch else end
        amount.give_unit("length", "mm")
    elif code and not message.cue("glued").fullmatch(code[0]) and not (unit and len(unit[1]) > 1):
        tail = re.compile(r"[a-z\d]*").match(text, end)
        amount.start, amount.end = start - len(code[0]), tail.end() if tail else end
        amount.other = ""
    elif fit := _FIT.match(text, end):
        amount.end = fit.end()
        amount.give_unit("length", "mm")
    elif other:
        amount.other, amount.end = other
    elif unit:
        amount.end = unit[2]
        amount.give_unit(*unit[:2])
    elif text[start - 1 : start] == "φ" or text[max(0, start - 2) : start] == "φ ":
        amount.give_unit("length", "mm")
    return amount


def _is_threaded_shaft(message: Message, letters: str, start: int, end: int) -> bool:
    """An M8 rod or a T8 lead screw, as opposed to an M8 bolt or a torque T2."""
    if letters not in ("m", "t", "tr") or message.follows("assigned", end):
        return False
    pitch = _PITCH.match(message.text, end)
    return bool(
        message.follows("threaded", pitch.end() if pitch else end)
        or message.precedes("threaded", start - len(letters))
        or (letters != "m" and message.has("threaded"))
    )


def _groups_thousands(message: Message, end: int) -> bool:
    unit = unit_at(message, end)
    return bool(unit and (unit[0] in ("speed", "torque", "stiffness") or unit[1] == "w"))


def _is_a_shaft(message: Message, amounts: list[Amount], amount: Amount) -> bool:
    """By its look, or by the word before it or before the pair that it ends."""
    at = amounts.index(amount)
    first = amounts[at - 1] if amount.link and amounts[at - 1].bare else amount
    return amount.digits.startswith(".") or bool(message.precedes("shaft", first.start))


def share_units(message: Message, amounts: list[Amount]) -> None:
    """In "24 and 28 mm" or "220/380 V" the first number has the second one's unit."""
    for before, after in reversed(list(pairwise(amounts))):
        if not (after.link and before.bare) or (after.link == "by" and after.dimension == "power"):
            continue
        other_list = after.link == "list" and after.dimension != "length"
        if other_list and _is_a_shaft(message, amounts, before):
            continue  # "the shaft is 19, 15 kW"
        if after.other and after.link != "list":
            before.other = after.other
        elif after.dimension:
            trial = Amount(0, 0, "", before.digits)
            trial.give_unit(after.dimension, after.unit)
            alike = after.value / 12 <= trial.value <= after.value * 12
            if (
                alike
                or after.dimension == "inertia"
                or (after.link != "list" and after.dimension != "length")
            ):
                before.give_unit(after.dimension, after.unit)
    for before, after in pairwise(amounts):  # "at 2900 rpm or 1450"
        if any(message.follows(noun, after.end) for noun in ("count", "shaft", "frame_after")):
            continue
        if (
            after.bare
            and after.link in ("either", "range")
            and before.dimension in ("speed", "torque", "hours")
        ):
            trial = Amount(0, 0, "", after.digits)
            trial.give_unit(before.dimension, before.unit)
            if before.value / 6 <= trial.value <= before.value * 6:
                after.give_unit(before.dimension, before.unit)
