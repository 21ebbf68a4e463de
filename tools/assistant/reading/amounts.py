"""Find each number and its unit. What it is for is settled later."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal, NamedTuple, get_args

from ...values.parse_quantity import AmbiguousNumberError, QuantityError, read_quantity
from ...values.units import UNITS, Dimension, unit_key
from ..classifier import is_known_word
from .numerals import numeral_source, numeral_value, with_numerals
from .text import Message, words

MOST_AMOUNTS = 60
MOTOR_RPM = 500  # from here up a speed is a motor's, and a bare number beside a power is a speed
UNREADABLE = "not a number that I can read"
_HIGHEST_SHAFT_STRESS = 100  # N/mm² from the running torque, which no working shaft carries
_LONGEST_UNIT = 26
_DIGITS = (
    r"(?:(?<![\d.,/-])(?:\d{1,2} \d00|[1-9] \d{3})(?= ?(?:rpm|[ur]/?m|min|n.?m|w\b))"  # 1 450 rpm
    r"|[1-9]\d{0,2}(?:[.,]\d{3})+(?!\d)(?:[.,]\d{1,2}(?!\d))?"
    r"|\d+\.\d+|\d{1,3},\d{1,2}(?![\d.]?\d)|0,\d+|\d+|(?<![a-z\d.])\.\d+)"
    r"(?:e[+-]?\d{1,2}(?!\d)| ?[x×*·] ?10\^[+-]?\d{1,2})?"
)
_FRACTION = r"(?:\d{1,2}[ -])?(\d{1,2})/(\d{1,3})(?![\d/]|[.,]\d)"
_MINUS = r"(?<![a-z\d%°\"])-$|(?:minus|menos|零下|マイナス|氷点下) ?$"
_FIT = r"(?: ?[fghjk]s?|[mn])[5-9](?![a-z\d.])"  # 28j6, 24 H7
_UNIT_GOES_ON = r"[\d^每]| ?(?:/|per |w\.?[gc]|h2o|shore|sh ?[ad]?\b)"  # m3, m/s, in WG

Link = Literal["range", "either", "list", "by"]


class Unit(NamedTuple):
    dimension: Dimension
    name: str  # as the unit table spells it
    end: int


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
    other: str | None = None  # what it is, if it is shown to be no input: "a voltage"
    link: Link | None = None  # how it is joined to the amount before
    spelled: bool = False
    claimed: int = 0  # the end of the words after it that describe it
    used: bool = False  # it gave an input
    may_be: str | None = None  # the input that it could be, though it was not taken as that

    @property
    def bare(self) -> bool:
        return self.dimension is None and self.other is None

    @property
    def number(self) -> float:
        """The number alone, in which 1,500 is fifteen hundred."""
        return self.read_as("starts")

    def give_unit(self, dimension: Dimension, unit: str = "") -> None:
        self.dimension, self.unit = dimension, unit
        try:
            self.value = read_quantity(f"{self.digits} {unit}", dimension)
            # 1.500 is 1500 in much of the world, and nobody writes one and a half so.
            if dimension in ("power", "torque") and re.fullmatch(r"[1-9]\d*\.\d\d0", self.digits):
                self._two_ways(dimension, self.digits.replace(".", ""), self.digits)
        except AmbiguousNumberError as error:
            self._two_ways(dimension, *error.readings)
        except QuantityError:
            self.dimension, self.other = None, UNREADABLE

    def read_as(self, dimension: Dimension, unit: str = "") -> float:
        (trial := Amount(0, 0, "", self.digits)).give_unit(dimension, unit)
        return trial.value

    def _two_ways(self, dimension: Dimension, *numbers: str) -> None:
        sign = "-" if self.digits.startswith("-") else ""
        texts = (f"{sign}{float(number):.5f} {self.unit}" for number in numbers)
        self.readings = tuple(read_quantity(text, dimension) for text in texts)
        self.value = self.readings[0]


class TooManyNumbersError(Exception):
    """A table or a log, of which any reading would be a guess."""


def is_plate_speed(rpm: float) -> bool:
    return any(low <= rpm <= high for low, high in words("units")["plate_rpm"])


def is_too_thin(shaft_mm: float, torque_nm: float) -> bool:
    return 16_000 * torque_nm > _HIGHEST_SHAFT_STRESS * math.pi * shaft_mm**3


def is_too_thick(shaft_mm: float, torque_nm: float) -> bool:
    return shaft_mm >= 30 and not is_too_thin(shaft_mm / 8, torque_nm)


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


def unit_at(message: Message, at: int) -> Unit | None:
    """Return the longest unit that starts there."""
    text = message.unread
    # Its ends are those of whole words, numbers and signs, up to a break in the sentence.
    span = re.split(r"[,;§]|^\. ", text[at : at + _LONGEST_UNIT])[0]
    pieces = re.finditer(r"mm(?=x ?[φ\d])|[a-zß]+|\d+(?:[.,/]\d+)*|[^ .*-]", span)
    for end in reversed([at + piece.end() for piece in pieces]):
        key = unit_key(re.sub("per |(?<= )a (?=sec)", "/", text[at:end]).replace("^-", ""))
        if found := _units().get(unit_key(message.cased[at:end])) or _units().get(key):
            unit = Unit(*found, end)
            return None if _is_a_word(message, unit) else unit
    return None


def _is_a_word(message: Message, unit: Unit) -> bool:
    """Tell "5 in the yard", "24 x 50" and "1750 w/ brake" from inches, a factor and watts."""
    rest = message.unread[unit.end : unit.end + 3]
    if unit.name == "in":
        return bool(message.follows("not_inch", unit.end))
    if unit.name in ("x", "×"):
        return bool(re.match(r" ?[φ.]?\d", rest))
    return unit.name == "w" and rest.startswith("/")


def find_amounts(message: Message) -> list[Amount]:
    amounts: list[Amount] = []
    spelled = numeral_source() if with_numerals(message.unread) else "(?!)"
    at, number = 0, re.compile(f"({_DIGITS})|{spelled}", re.ASCII)
    while found := number.search(message.unread, at):
        amount = _fraction(message, found.start()) or _figure(message, found)
        at = amount.end if amount else found.end()
        if amount:
            amount.typed, amount.claimed = message.cased[amount.start : amount.end], amount.end
            amounts.append(amount)
        if len(amounts) > MOST_AMOUNTS:
            raise TooManyNumbersError
    for before, after in pairwise(amounts):
        between = message.text[before.end : after.start].strip(" φ")
        between = between.rstrip(" +") or between  # the sign in "-10 to +45"
        after.link = next((n for n in get_args(Link) if message.cue(n).fullmatch(between)), None)
    return amounts


def _fraction(message: Message, start: int) -> Amount | None:
    """5/8 is a fraction of an inch or a horsepower; 6/7 and 3/4 kW are two numbers."""
    found = "/" in message.unread and re.compile(_FRACTION).match(message.unread, start)
    if not found or not 0 < (top := int(found[1])) < (bottom := int(found[2])):
        return None
    unit = unit_at(message, found.end())
    if (
        not unit
        and bottom in (2, 4, 8, 16, 32, 64)
        and top % 2
        and not _other_unit(message, found.end())
    ):
        unit = Unit("length", "in", found.end())
    scale = UNITS[unit.dimension][unit.name].scale if unit else 0
    small_power = unit and unit.dimension == "power" and (top == 1 or (scale < 1 and bottom <= 8))
    if not unit or not (scale == 25.4 or small_power):
        return None
    amount = Amount(start, unit.end, "", found[0])
    amount.give_unit(unit.dimension, unit.name)
    return amount


def _other_unit(message: Message, at: int) -> tuple[int, str] | None:
    """Find the unit of something that is no input. Return its end, and what that thing is."""
    if message.cased.startswith(" A ", at):
        return at + 2, "a current"  # in lower case it may be the Spanish "to"
    if re.match(r"$|[,;.]| (?:and|to) ", message.unread[at : at + 5]):
        return None  # and nothing need be compiled
    form, units = r"[ -]?(?:%s)(?:(?![a-z])|(?<![a-z]))", words("units")["others"].items()
    hits = ((what, re.compile(form % unit).match(message.unread, at)) for what, unit in units)
    return max(((hit.end(), what) for what, hit in hits if hit), default=None)


def _figure(message: Message, found: re.Match[str]) -> Amount | None:
    """Read a number with its sign and its unit. One in words may turn out to be no figure."""
    text, (start, end) = message.unread, found.span()
    amount = Amount(start, end, "", found[1] or f"{numeral_value(found[0]):g}")
    amount.spelled = not found[1]
    if " " in amount.digits[:3] and message.precedes("shaft", start):  # "shaft 25 100 Nm"
        amount.digits = amount.digits.split()[0]
        amount.end = end = start + len(amount.digits)
    if scale := re.match(r"k(?= ?rpm)|万", text[end : end + 5]):
        amount.digits = f"{amount.number * (1000 if scale[0] == 'k' else 10_000):g}"
        amount.end = end = end + 1
    unit = _with_sign(message, amount, _unit_after(message, amount))
    other = None
    if not unit or re.match(_UNIT_GOES_ON, text[unit.end : unit.end + 8]):
        other = _other_unit(message, end)
    if amount.spelled and not _is_a_figure(message, found, unit):
        return None
    if not amount.spelled and _read_code(message, amount, unit):
        return amount
    if re.search(r"[$€£¥] ?$", text[max(0, start - 2) : start]):
        amount.other = "a price"
    elif fit := re.compile(_FIT).match(text, end):
        amount.end = fit.end()
        amount.give_unit("length", "mm")
    elif other and not (unit and unit.end >= other[0]):
        amount.end, amount.other = other
    elif unit:
        amount.end = unit.end
        amount.give_unit(unit.dimension, unit.name)
    elif text.endswith(("φ", "φ "), 0, start):
        amount.give_unit("length", "mm")
    return amount


def _unit_after(message: Message, amount: Amount) -> Unit | None:
    """Return the unit, unless it only looks like one."""
    start, end = amount.start, amount.end
    if not (unit := unit_at(message, end)):
        return None
    starts = unit.name == "/min" and message.near("start", start, end) and amount.number < 100
    code = unit.dimension in ("hours", "temperature") and message.unread[unit.end :][:1].isdigit()
    a_word = unit.name == "in" and amount.digits.isdigit() and len(amount.digits) > 2
    # "Starts 2 per minute", the stepper 23HS45, and "1750 in, 58 out".
    return None if starts or code or a_word else unit


def _is_a_figure(message: Message, word: re.Match[str], unit: Unit | None) -> bool:
    """A number in words is a figure if it has a unit or counts something: not "put one in"."""
    if message.text.endswith(("that ", "this ", "the "), 0, word.start()) and word[0] == "one":
        return False
    if unit:
        typed = message.unread[word.end() : unit.end].strip(" -")
        short = len(typed) == 1 and (typed.isascii() or unit.dimension not in ("poles", "number"))
        return not (short or typed == "in")
    return bool(message.follows("count", word.end()) or word[0] in ("once", "twice", "double"))


def _with_sign(message: Message, amount: Amount, unit: Unit | None) -> Unit | None:
    """Apply "minus" or "below zero". In words, they also show that it is a temperature."""
    start, end, dimension = amount.start, amount.end, unit and unit.dimension
    sign = re.compile(_MINUS).search(message.unread, max(0, start - 8), start)
    if sign and (dimension in (None, "temperature", "angle") or message.near("axial", start, end)):
        amount.digits, amount.start = f"-{amount.digits}", sign.start()
        return unit or (Unit("temperature", "c", end) if len(sign[0]) > 1 else None)
    if frost := message.follows("below_zero", unit.end if unit else end):
        amount.digits = f"-{amount.digits}"
        scale = "f" if frost[0] == "below" or frost[0].endswith(" f") else "c"  # as Americans say
        return unit if dimension == "temperature" else Unit("temperature", scale, frost.end())
    return unit


def _read_code(message: Message, amount: Amount, unit: Unit | None) -> bool:
    """Read a number that letters lead: a threaded shaft such as M8, or a code such as IP55."""
    text, start, end = message.unread, amount.start, amount.end
    if not (letters := re.search(r"[a-z]+-?$", text[max(0, start - 12) : start])):
        return False
    if message.cue("glued").fullmatch(letters[0]) or (unit and len(unit.name) > 1):
        return False
    amount.start -= len(letters[0])
    tail = re.compile(r" ?[x×*] ?\d[\d.,]{0,3}(?<=\d)|[a-z\d]*").match(text, end)  # Tr8x2
    amount.end = tail.end() if tail else end
    beside = message.follows("threaded", amount.end) or message.precedes("threaded", amount.start)
    threaded = beside or (letters[0] != "m" and message.has("threaded"))
    if letters[0] in ("m", "t", "tr") and threaded and amount.number >= 3:
        amount.give_unit("length", "mm")
    else:
        amount.other = ""
    return True


def share_units(message: Message, amounts: list[Amount]) -> None:
    """Give a bare number its neighbour's unit: "24 and 28 mm", "220/380 V", "2900 rpm or 1450"."""
    for before, after in reversed(list(pairwise(amounts))):
        if before.bare and after.link and after.dimension:
            if _goes_with_next(message, before, after, after.dimension):
                before.give_unit(after.dimension, after.unit)
        elif before.bare and after.link not in (None, "list"):
            before.other = after.other or None
    for before, after in pairwise(amounts):
        if not after.bare or message.follows("count|shaft|motor|frame_after", after.end):
            continue
        if before.dimension == "power" and _is_its_speed(message, before, after):
            after.give_unit("speed")
            after.link = None
        elif before.dimension in ("speed", "torque", "hours") and after.link in ("either", "range"):
            ratio = after.number / (before.number or math.inf)
            if 1 / 6 <= ratio <= 6 and not re.fullmatch(r"\d\.\d\d5", after.digits):  # inches
                after.give_unit(before.dimension, before.unit)


def _goes_with_next(message: Message, number: Amount, after: Amount, dimension: Dimension) -> bool:
    """Whether a bare number has the next one's unit, unlike "2 x 5 kW" or "FLA 19, 15 kW"."""
    alike = after.value / 12 <= number.read_as(dimension, after.unit) <= after.value * 12
    if after.link == "list" and message.text[number.end] == ",":
        named = number.link or message.precedes("numbered|any_factor", number.start)
        return alike and dimension == "length" and not named
    if dimension == "length":
        return alike
    if after.link == "list":
        return (alike or dimension == "inertia") and not message.precedes("shaft", number.start)
    return (after.link, dimension) != ("by", "power")


def _is_its_speed(message: Message, power: Amount, number: Amount) -> bool:
    """Tell by its place and size: "25HP/1800", "3 hp 1755", "55 kW at 1485"."""
    between = message.text[power.end : number.start].strip()
    if message.cue("at").fullmatch(between):
        fits = number.number >= MOTOR_RPM
    else:
        fits = between in ("", "/", "-") and is_plate_speed(number.number)
    return fits and not has_other_unit(message, number)


def has_other_unit(message: Message, amount: Amount) -> bool:
    """Whether something like a unit follows, though it is in no list: "at 1800 mmWG"."""
    token = re.match(r" ?([a-z]{1,4})(?:(/[a-z]|\d)|\b)", message.unread[amount.end :])
    plain = "phrase_end|phrase_lead|after_number|filler|motor|driven_word|inverter|after_speed"
    if not token or message.follows(plain, amount.end):
        return False
    return bool(token[2]) or len(token[1]) < 3 or not is_known_word(token[1])
