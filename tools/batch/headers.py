"""What one column heading means: which input, and in which unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Annotated

from ..drives.duty import Duty
from ..values.inputs import Input, Quantity
from ..values.unit_table import UNITS, Dimension, Unit, find_unit
from .synonyms import QUALIFIERS, SYNONYMS


# fmt: off
class ListedDrive(Duty):
    """Every column that a list may have."""

    tag: Annotated[str | None, Input("tag", "Tag", "Your name for the drive.")] = None
    installed: Annotated[str | None, Input(
        "installed", "Installed coupling", "The model or order code fitted now, to be checked.",
    )] = None
    quantity: Annotated[int, Quantity(
        "quantity", "Quantity", "How many such drives there are, for the bill of materials.",
        "number", high=1e6, low_allowed=True, step=1,
    )] = 1
# fmt: on


@dataclass(frozen=True, slots=True)
class Meaning:
    name: str  # a field of ListedDrive
    unit: str = ""  # as the heading spells it
    rank: int = 0  # 0 for the input's own names, then the synonyms in their order
    fault: str | None = None  # why the unit cannot be used


# The inputs that a unit alone can stand for, as in a column headed "kW".
_NAMED_BY_UNIT = ("power_kw", "speed_rpm", "torque_nm", "temp_c")
_NOT_ONLY_A_UNIT = {"pk", "ch"}
_BRACKETED = re.compile(r"(.*?)[(\[{<【〔]([^(\[{<【〔]*)[)\]}>】〕][\s*:?]*")
_UNIT_LEAD = re.compile(r"^[\s_,:-]*(?:(?:in|en)[\s_]+(?=\S))?(?:[Øø⌀φΦ]\s*)?", re.IGNORECASE)
_MAX_CHARS = 80
_SIMILAR = 78


def fold(text: str) -> str:
    """Only the letters and digits of a name, without case, width or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


@cache
def _names() -> dict[str, Meaning]:
    names = {
        fold(synonym): Meaning(name, rank=rank)
        for name, synonyms in SYNONYMS.items()
        for rank, synonym in enumerate(synonyms.split(", "), 1)
    }
    for name, spec in ListedDrive.inputs().items():
        names |= dict.fromkeys(map(fold, (name, spec.flag, spec.label)), Meaning(name))
    return names


def heading(name: str) -> str:
    """The heading that the template gives an input."""
    spec = ListedDrive.inputs()[name]
    counted = not isinstance(spec, Quantity) or spec.dimension in ("hours", "starts", "poles")
    return spec.label if counted or not spec.unit else f"{spec.label} ({spec.unit})"


def unit_of(name: str, text: str) -> Unit | None:
    spec = ListedDrive.inputs()[name]
    return find_unit(text, spec.dimension) if isinstance(spec, Quantity) else None


def read_header(header: str) -> Meaning | None:
    """None if the heading names no input."""
    # NFKC would turn º into the letter o.
    text = " ".join(unicodedata.normalize("NFKC", header.replace("º", "°")).split())
    if not text or len(text) > _MAX_CHARS:
        return None
    if bracketed := _BRACKETED.fullmatch(text):
        name, unit = bracketed[1].strip(), _unit_text(bracketed[2])
        if meaning := read_header(name):
            return meaning if meaning.fault else _with_unit(meaning, unit, name)
        return _by_unit(name, unit)
    return _unbracketed(text.rstrip("*:? "))


def _unbracketed(text: str) -> Meaning | None:
    if meaning := _by_unit("", text):
        return meaning
    # Folding would drop these signs, and "Load %" is no load class.
    if not text.endswith(('"', "'", "′", "”", "%", "°")) and (meaning := _names().get(fold(text))):
        return meaning
    for cut in range(len(text) - 1, 0, -1):
        name, rest = text[:cut], text[cut:]
        if not name[-1].isalnum():
            continue
        meaning = _names().get(fold(name))
        for unit in (_unit_text(rest), _unit_text(rest.lstrip(" /"))):
            if meaning and unit_of(meaning.name, unit):
                return _with_unit(meaning, unit, name)
            if by_unit := _by_unit(name, unit):
                return by_unit
            # "Power mm" has a wrong unit, but "Power factor" and "Frame M" are other things.
            a_word = not rest[0].isalnum() and (len(unit) > 1 or unit == "%")
            if meaning and meaning.name != "tag" and a_word and _dimension(unit):
                return _with_unit(meaning, unit, name)
    return None


def _unit_text(text: str) -> str:
    return _UNIT_LEAD.sub("", text).strip()


def _dimension(unit: str) -> Dimension | None:
    return next((dimension for dimension in UNITS if find_unit(unit, dimension)), None)


@cache
def _qualifiers() -> set[str]:
    return {"", *map(fold, QUALIFIERS.split(", "))}


def _by_unit(qualifier: str, unit: str) -> Meaning | None:
    if len(unit) < 2 or unit.lower() in _NOT_ONLY_A_UNIT or fold(qualifier) not in _qualifiers():
        return None
    # A motor's temperature is not the ambient one.
    names = [name for name in _NAMED_BY_UNIT if name != "temp_c" or not fold(qualifier)]
    return next((Meaning(name, unit) for name in names if unit_of(name, unit)), None)


def _with_unit(meaning: Meaning, unit: str, name_text: str) -> Meaning | None:
    name, spec = meaning.name, ListedDrive.inputs()[meaning.name]
    if not unit.strip("-–— "):
        return meaning
    if name == "quantity":
        return meaning if not _dimension(unit) else None
    if not isinstance(spec, Quantity):
        if not _dimension(unit):
            return meaning  # a remark, as in "Reversing (Y/N)"
        if name in ("tag", "driver", "installed") and (by_unit := _by_unit("motor", unit)):
            return by_unit  # "Drive (kW)"
        fault = f"{spec.label} takes no unit. Rename the column"
        return None if name == "tag" else Meaning(name, unit, fault=fault)
    if (found := unit_of(name, unit)) is None:
        kind = _dimension(unit)
        what = f"is a unit of {kind}" if kind and kind != "number" else "is not a known unit"
        wanted = f"a unit such as {spec.unit}" if spec.unit else "no unit"
        fault = f"“{unit}” {what}, and {spec.label} takes {wanted}. Correct or rename the column"
        return Meaning(name, unit, fault=fault)
    in_field_name = fold(name_text) == fold(name) != fold(spec.flag)
    earlier = meaning.unit or (spec.unit if in_field_name else "")
    if earlier and unit_of(name, earlier) != found:
        return Meaning(name, unit, fault=f"it has two units, {earlier} and {unit}. Keep one")
    return Meaning(name, unit, meaning.rank)


def similar_inputs(header: str) -> list[str]:
    """The inputs that a heading which was not understood may have meant, the likeliest first."""
    from rapidfuzz import fuzz

    words = re.split(r"[\s_]+", re.split(r"[(\[（【]", header[:_MAX_CHARS])[0].strip())
    whole = fold("".join(words))
    # The last word may be a unit.
    tries = {whole, fold("".join(words[:-1]))} - {""}
    folded_words = set(map(fold, words))
    scores: dict[str, float] = {}
    for key, meaning in _names().items():
        score = max((fuzz.ratio(text, key) for text in tries), default=0)
        long_enough = min(len(whole), len(key)) >= (4 if key.isascii() else 2)
        if long_enough and (key in folded_words or key.endswith(whole)):
            score = max(score, _SIMILAR)
        elif not long_enough:
            continue
        if score >= _SIMILAR and not (meaning.name == "tag" and meaning.rank):
            scores[meaning.name] = max(score, scores.get(meaning.name, 0))
    best = max(scores.values(), default=0)
    return [name for name, score in scores.items() if score == best][:2]
