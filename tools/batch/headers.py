"""What one column heading means: which input, and in which unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Annotated

from ..drives.duty import Duty
from ..values.inputs import Input, Peak, Quantity, Ratio
from ..values.unit_table import UNITS, Dimension, Unit, find_unit
from .synonyms import DRIVEN_QUALIFIERS, OUTPUT_QUALIFIERS, QUALIFIERS, SYNONYMS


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
    absorbed_kw: Annotated[float | None, Quantity(
        "absorbed", "Absorbed power", "What the machine takes; a higher motor power counts.",
        "power", high=1e6, worse="high",
    )] = None
    output_speed_rpm: Annotated[float | None, Quantity(
        "output-speed", "Output speed", "The machine's speed; with the motor's it gives the ratio.",
        "speed", high=1e6, worse="low",
    )] = None
    output_shaft_mm: Annotated[float | None, Quantity(
        "output-shaft", "Output shaft", "A gearbox's; it is the driver shaft on the output side.",
        "length", high=5000, decimals=3,
    )] = None
# fmt: on


@dataclass(frozen=True, slots=True)
class Meaning:
    name: str  # a field of ListedDrive
    unit: str = ""  # as the heading spells it
    rank: int = 0  # 0 for the input's own names, then the synonyms in their order
    fault: str | None = None  # why the unit cannot be used


# The inputs that a unit alone can stand for, as in a column headed "kW".
_NAMED_BY_UNIT = ("power_kw", "speed_rpm", "torque_nm", "temp_c")
# What a heading may say of a ratio in place of a unit: "Ratio (i)", "Ratio (n:1)".
_RATIO_REMARK = re.compile(r"i|[inx]? ?: ?1|1 ?[:/] ?[inx]?", re.IGNORECASE)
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
    if isinstance(spec, Peak) and (multiple := find_unit(text, "number")):
        return multiple
    return find_unit(text, spec.dimension) if isinstance(spec, Quantity) else None


def read_header(header: str) -> Meaning | None:
    """None if the heading names no input."""
    # NFKC would turn º into the letter o.
    text = " ".join(unicodedata.normalize("NFKC", header.replace("º", "°")).split())
    if not text or len(text) > _MAX_CHARS:
        return None
    if bracketed := _BRACKETED.fullmatch(text):
        name, unit = bracketed[1].strip(), _unit_text(bracketed[2])
        # What is in the brackets may qualify the name: "Power (absorbed)", "Temp (min)".
        if (
            name
            and not _dimension(unit)
            and len(unit) > 2
            and (turned := _names().get(fold(unit + name)))
        ):
            return turned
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
def _qualifiers() -> dict[str, tuple[str, ...]]:
    """The inputs that a unit can stand for, by the word before it."""

    def each(words: str, *names: str) -> dict[str, tuple[str, ...]]:
        return dict.fromkeys(map(fold, words.split(", ")), names)

    # A motor's temperature is not the ambient one.
    return (
        each(QUALIFIERS, "power_kw", "speed_rpm", "torque_nm")
        | each(DRIVEN_QUALIFIERS, "absorbed_kw", "output_speed_rpm")
        | each(OUTPUT_QUALIFIERS, "output_speed_rpm")
        | each("output", "power_kw", "output_speed_rpm", "torque_nm")
        | each("max, maximum", "max_speed_rpm", "peak_torque_nm")
        | each("shaft", "absorbed_kw", "speed_rpm")
        | {"": _NAMED_BY_UNIT}
    )


def _by_unit(qualifier: str, unit: str) -> Meaning | None:
    if len(unit) < 2 or unit.lower() in _NOT_ONLY_A_UNIT:
        return None
    names = _qualifiers().get(fold(qualifier), ())
    return next((Meaning(name, unit) for name in names if unit_of(name, unit)), None)


def _with_unit(meaning: Meaning, unit: str, name_text: str) -> Meaning | None:
    name, spec = meaning.name, ListedDrive.inputs()[meaning.name]
    if not unit.strip("-–— ") or (isinstance(spec, Ratio) and _RATIO_REMARK.fullmatch(unit)):
        return meaning
    if name == "quantity":
        return meaning if not _dimension(unit) else None
    if not isinstance(spec, Quantity):
        if not _dimension(unit):
            return meaning  # a remark, as in "Reversing (Y/N)"
        if name in ("tag", "driver", "installed") and (by_unit := _by_unit("motor", unit)):
            return by_unit  # "Drive (kW)"
        if name == "machine" and (by_unit := _by_unit("machine", unit)):
            return by_unit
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


def unit_in_heading(header: str, name: str) -> str:
    """The unit that any heading gives this input: hp in "P2 (hp)" or "Leist. hp"."""
    text = unicodedata.normalize("NFKC", header[:_MAX_CHARS].replace("º", "°")).rstrip("*:? ")
    bracketed = [_unit_text(inside) for inside in re.findall(r"[(\[【]([^)\]】]*)", text)]
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s_,/]+", text))]
    # A lone letter at the end is more often a label than a unit: "Motor W" may be, "Pump C" is not.
    ends = [text[start:] for start in starts if len(text) - start > 1 or text.endswith(('"', "%"))]
    return next((unit for unit in (*bracketed, *ends) if unit and unit_of(name, unit)), "")


def similar_inputs(header: str) -> list[str]:
    """The inputs that a heading which was not understood may have meant, the likeliest first."""
    from rapidfuzz import fuzz
    from rapidfuzz.distance import OSA

    words = re.split(r"[\s_]+", re.split(r"[(\[（【]", header[:_MAX_CHARS])[0].strip())
    whole = fold("".join(words))
    # The last word may be a unit.
    tries = {whole, fold("".join(words[:-1]))} - {""}
    folded_words = set(map(fold, words))
    scores: dict[str, float] = {}
    for key, meaning in _names().items():
        score = max((fuzz.ratio(text, key) for text in tries), default=0)
        long_enough = min(len(whole), len(key)) >= (4 if key.isascii() else 2)
        one_slip = len(key) >= 5 and OSA.distance(whole, key) == 1
        if long_enough and (one_slip or key in folded_words or key.endswith(whole)):
            score = max(score, _SIMILAR)
        elif not long_enough:
            continue
        if score >= _SIMILAR and not (meaning.name == "tag" and meaning.rank):
            scores[meaning.name] = max(score, scores.get(meaning.name, 0))
    best = max(scores.values(), default=0)
    return [name for name, score in scores.items() if score == best][:2]
