"""A tool's inputs, declared once for flags, dialog fields, spreadsheet columns and schemas."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, model_validator

from ...catalog_db.errors import UserError
from ...catalog_db.names import plain_text
from ...catalog_db.rows import unvalidated
from .parse_quantity import QuantityError, read_quantity
from .ranges import Pair, Written, as_typed, ends, read_ends, read_times, refuse_several
from .sentences import amount, fmt, listed, message_of
from .units import BASE_UNIT, Dimension
from .yes_no import yes_or_no


class InputError(UserError):
    """Bad input. `fields` names the inputs to change, the likeliest first."""

    def __init__(self, message: str, *fields: str, choices: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.fields = fields
        self.choices = choices
        self.specs: dict[str, Input] = {}  # the inputs of the request, once a tool has been called


@dataclass(frozen=True)
class Input:
    """A line of text, and the base of the other kinds."""

    flag: str
    label: str
    help: str
    positional: bool = field(default=False, kw_only=True)
    longest: int = field(default=500, kw_only=True)  # characters
    # Other names for it in a list's heading or a message, with commas between. The flag, the
    # field's name and the label need no entry. A name that could mean two inputs is left out.
    aliases: str = field(default="", kw_only=True, repr=False)
    dialog_step: str = field(default="", kw_only=True)
    # Its place among the inputs of that step that most drives need, from 1. With 0 it is rarer.
    main: int = field(default=0, kw_only=True)
    question: str = field(default="", kw_only=True)  # what to ask when it is missing
    wording: str = field(default="", kw_only=True)  # a value in a sentence: "{} hours a day"

    @property
    def alias_list(self) -> list[str]:
        return self.aliases.split(", ") if self.aliases else []

    def phrase(self, value: Any) -> str:
        """Word a value for a sentence: "8 hours a day", "outdoors", "an electric motor"."""
        return fmt(self.wording or self.label.lower() + " {}", self._value_text(value))

    def _value_text(self, value: Any) -> str:
        return listed(value) if isinstance(value, list | tuple) else str(value)

    @property
    def unit(self) -> str:
        return ""

    def read(self, value: Any) -> Any:
        """Return the value as the request holds it. Raises ValueError or QuantityError."""
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError("it must be text")
        if len(text := str(value).strip()) > self.longest:
            raise ValueError(f"it is longer than {self.longest} characters")
        return text.encode(errors="replace").decode()  # undecodable bytes from a command line

    def schema(self) -> dict[str, Any]:
        return {"type": "string"}

    def __get_pydantic_json_schema__(self, _core: Any, _handler: Any) -> dict[str, Any]:
        unit = f" A number is in {self.unit}; text may carry another unit." if self.unit else ""
        kind = {"type": ["number", "string"]} if isinstance(self, Quantity) else self.schema()
        return {
            "anyOf": [kind, {"type": "null"}],
            "title": self.label,
            "description": self.help + unit,
        }


@dataclass(frozen=True)
class Quantity(Input):
    """A number within limits, which may be written with a unit."""

    dimension: Dimension
    low: float = 0
    high: float = 1e9
    low_allowed: bool = False
    step: int = 0  # if set, the value is a whole multiple of it
    decimals: int = 0  # if set, the value is rounded to so many
    # Which end of a pair or a range is the worse; with none, two figures are refused.
    worse: Literal["high", "low"] | None = field(default=None, kw_only=True)

    @property
    def unit(self) -> str:
        return BASE_UNIT[self.dimension]

    @property
    def is_count(self) -> bool:
        """Whether its label and its wording name the unit already."""
        return self.dimension in ("hours", "starts", "poles")

    def _value_text(self, value: Any) -> str:
        return amount(value, "" if self.is_count else self.unit)

    def read(self, value: Any) -> float:
        if isinstance(value, Written):
            value = value.text
        if isinstance(value, str):
            try:
                value = self._read_text(value)
            except QuantityError as error:
                return self._read_pair(value, error)
        if isinstance(value, bool) or not isinstance(value, int | float) or value != value:
            raise ValueError(f"{value!r} is not a number")
        if self.decimals:
            value = round(value, self.decimals)
        if not (self.low <= value <= self.high) or (value == self.low and not self.low_allowed):
            if value > self.high:
                raise ValueError(fmt("it must be at most {}", amount(self.high, self.unit)))
            bound = "at least" if self.low_allowed else "above"
            raise ValueError(fmt("it must be {} {}", bound, amount(self.low, self.unit)))
        if 0 < abs(value) < 1e-12:
            raise ValueError(f"{value!r} is too small; check its exponent")
        if self.step and value % self.step:
            raise ValueError(f"it must be {'an even' if self.step == 2 else 'a whole'} number")
        return int(value) if self.step else float(value)

    def _read_pair(self, text: str, not_one: QuantityError) -> float:
        if self.dimension in ("power", "torque"):
            refuse_several(text)
        # A bare 1/16 may be a fraction of an inch, and its message says so.
        doubtful = self.dimension == "length" and re.fullmatch(r"\s*\d+/\d+\s*", text)
        if not self.worse or doubtful or not (found := read_ends(text, self.dimension)):
            raise not_one
        low, high = self.read(min(found)), self.read(max(found))
        return low if low == high else Pair.of(low, high, high if self.worse == "high" else low)

    def _read_text(self, text: str) -> float:
        either_way = (
            re.match(r"\s*(±|\+/?-)", text) if self.dimension in ("length", "angle") else None
        )
        if not either_way:
            return read_quantity(text, self.dimension)
        # Where the sign matters, closing is the harder of the two ways.
        return read_quantity(text[either_way.end() :], self.dimension) * (-1 if self.low < 0 else 1)

    def schema(self) -> dict[str, Any]:
        """Both are read, but Gemini refuses a list of types. As text it can carry its unit."""
        return {"type": "string" if self.unit or self.worse else "number"}


class Peak(Quantity):
    """A torque, or a multiple of the running torque: `250%`, `2.5x`."""

    def read(self, value: Any) -> float:
        text = as_typed(value)
        if not isinstance(text, str) or (times := read_times(text)) is None:
            return super().read(value)
        if not 1 <= times <= 1000:
            raise ValueError("it must be from 100% to 1000 times the running torque")
        return times


class Ratio(Quantity):
    """A reduction, however it is written: `40`, `40:1`, `1/40`, `i=40`."""

    def read(self, value: Any) -> float:
        if isinstance(value, str):
            value = re.sub(r"^i ?=? ?", "", plain_text(value[:100]), flags=re.IGNORECASE)
            if found := re.fullmatch(r"(.+?) ?(?::|/|to) ?1|1 ?[:/] ?(.+)", value):
                value = found[1] or found[2]
        ratio = super().read(value)
        if ends(ratio)[0] < 1:
            raise ValueError(
                "write a reduction as 1 or more, such as 40; for a step-up, leave it out and give"
                " the coupling's own speed"
            )
        return ratio


@dataclass(frozen=True)
class Choice(Input):
    """One of a few words."""

    choices: tuple[str, ...]
    synonyms: Mapping[str, str | None] = field(default_factory=dict, hash=False)
    # For a word that could be several of the choices: what to write instead.
    hints: Mapping[str, str] = field(default_factory=dict, hash=False, kw_only=True)
    # A choice in a sentence, where the wording does not serve.
    phrases: Mapping[str, str] = field(default_factory=dict, hash=False, kw_only=True)

    def phrase(self, value: Any) -> str:
        return self.phrases.get(value) or super().phrase(value)

    def read(self, value: Any) -> str | None:
        text = re.sub(r"[\s_]+", "-", plain_text(super().read(value)).lower())
        if text in self.choices:
            return text
        if text in self.synonyms:
            return self.synonyms[text]
        if near := [each for word, each in self.hints.items() if word in text]:
            raise ValueError(f"for {value!r}, {near[0]}")
        raise ValueError(f"{value!r} is not known; use {listed(self.choices, 'or')}")

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.choices)}


@dataclass(frozen=True)
class Switch(Input):
    """Yes or no."""

    # What `--no-<flag>` says, where a no differs from saying nothing.
    denial: str | None = field(default=None, kw_only=True)
    on: str = field(default="", kw_only=True)  # in a sentence: "outdoors"
    off: str = field(default="", kw_only=True)  # "indoors"
    # How a message says yes, and the words that mean no by themselves. Each is a regular
    # expression in the format of the assistant's word files, but that its lines are indented.
    cue: str = field(default="", kw_only=True, repr=False)
    opposite_cue: str = field(default="", kw_only=True, repr=False)

    def phrase(self, value: Any) -> str:
        on = self.on or self.label.lower()
        return on if value else self.off or f"not {on}"

    def read(self, value: Any) -> bool:
        if isinstance(value, bool):
            return value
        text = super().read(value)
        if (answer := yes_or_no(text)) is None:
            raise ValueError(f"“{text}” is neither yes nor no. Write yes or no.")
        return answer

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


class Names(Input):
    """Several names. One text may hold them all, with commas between."""

    def read(self, value: Any) -> tuple[str, ...]:
        items = value if isinstance(value, list | tuple) else [value]
        texts = [Input.read(self, item) for item in items]
        if not self.positional:
            texts = [name.strip() for text in texts for name in re.split("[,;]", text)]
        return tuple(filter(None, texts))

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": {"type": "string"}}


class Request(BaseModel):
    """A tool's arguments. Each field is `Annotated[type, Input]`.

    A key is the field's name or its flag, and a value may be text with a unit. None and empty
    text mean "not given". Anything wrong raises InputError.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def inputs(cls) -> dict[str, Input]:
        return _inputs(cls)

    @classmethod
    def parse(cls, arguments: Mapping[str, Any]) -> Self:
        """Read the arguments into a request."""
        if not cls.__module__.startswith("shaftmate."):  # it may have validators of its own
            return cls.model_validate(dict(arguments))
        # Each Input checks its own value. Pydantic's validator would add a tenth to start-up.
        values = cls._read_all(cls._prepared(dict(arguments)))
        return unvalidated(cls, _defaults(cls) | values, set(values))

    @classmethod
    def read_input(cls, name: str, value: Any) -> Any:
        """Return one value, read as it would be in a whole request; None if it is not given."""
        if value is None or (isinstance(value, str) and not value.strip()):
            return None
        spec = cls.inputs()[name]
        try:
            return spec.read(value)
        except (ValueError, OverflowError, QuantityError, UserError) as error:
            raise InputError(fmt("{}: {}", spec.label, message_of(error)), name) from error

    def given(self) -> dict[str, Any]:
        """Return the inputs that were stated, as opposed to defaults."""
        stated = self.model_fields_set
        return {name: value for name, value in self.__dict__.items() if name in stated}

    @model_validator(mode="wrap")
    @classmethod
    def _validated(cls, arguments: Any, validate: Callable[[Any], Self]) -> Self:
        if not isinstance(arguments, dict):
            return validate(arguments)
        values = cls._read_all(cls._prepared(arguments))
        request = validate(values)
        # Pydantic would flatten a pair to its worse end.
        vars(request).update({k: v for k, v in values.items() if isinstance(v, Written)})
        return request

    @classmethod
    def _prepared(cls, arguments: dict[str, Any]) -> dict[str, Any]:
        return arguments

    @classmethod
    def _read_all(cls, arguments: dict[str, Any]) -> dict[str, Any]:
        names = _names(cls)
        values: dict[str, Any] = {}
        for key, raw in arguments.items():
            spelled = str(key).lstrip("-").replace("-", "_")
            if (name := names.get(spelled)) is None:
                raise InputError(f"Unknown input {key!r}; use {listed(cls.inputs(), 'or')}")
            if (value := cls.read_input(name, raw)) is None or value == ():
                continue
            if spelled == f"no_{name}":
                if not value:
                    continue
                value = False
            if values.setdefault(name, value) != value:
                raise InputError(f"{cls.inputs()[name].label} is given twice; keep one", name)
        for name in _required(cls):
            if name not in values:
                raise InputError(f"{cls.inputs()[name].label} is needed", name)
        return values


@cache
def _inputs(request: type[Request]) -> dict[str, Input]:
    return {
        name: next(item for item in info.metadata if isinstance(item, Input))
        for name, info in request.model_fields.items()
    }


@cache
def _names(request: type[Request]) -> dict[str, str]:
    inputs = request.inputs()
    flags = {spec.flag.replace("-", "_"): name for name, spec in inputs.items()}
    denials = {
        f"no_{n}": n for n, spec in inputs.items() if isinstance(spec, Switch) and spec.denial
    }
    return flags | denials | {name: name for name in inputs}


@cache
def _defaults(request: type[Request]) -> dict[str, Any]:
    return {name: info.default for name, info in request.model_fields.items()}


@cache
def _required(request: type[Request]) -> list[str]:
    return [name for name, info in request.model_fields.items() if info.is_required()]
