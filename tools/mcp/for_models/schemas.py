"""Each tool's description and JSON schemas, from its request and result types."""

from datetime import datetime
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from ...drives.duty import Duty
from ...parts.facts import FACTS
from ...registry import Tool
from ...values.inputs import Choice, Input
from ...values.unit_table import BASE_UNIT
from .fields import brief_within, given_fields, is_object

Schema = dict[str, Any]

INSTRUCTIONS = (
    "These tools choose and check shaft couplings from the makers' catalogs. A wrong size breaks a"
    " machine, so take every figure from a tool result and work none out yourself. Pass only the"
    " inputs that the user gave. A number is in the unit that its description names; text may carry"
    ' another unit, such as "1/2 hp" or "104F". The tools remember nothing: pass the whole duty'
    " each time. Tell the user the verdict, the assumptions, and each fail or consult check."
    " Consult means that the catalog cannot confirm it and the maker must be asked; not_checked is"
    " not a pass. A figure that is null or absent is not published, or was not given."
)

# A result's field carries its unit at the end of its name.
_UNIT_BY_ENDING = {
    "_nm_per_rad": BASE_UNIT["stiffness"],
    "_kgm2": BASE_UNIT["inertia"],
    "_nm": BASE_UNIT["torque"],
    "_kw": BASE_UNIT["power"],
    "_rpm": BASE_UNIT["speed"],
    "_mm": BASE_UNIT["length"],
    "_deg": "degrees",
    "_c": BASE_UNIT["temperature"],
    "_hz": BASE_UNIT["frequency"],
    "_cpm": "cycles a minute",
    "_kg": "kg",
    "_jpy": "yen",
    "_pct": "%",
}
_MEANINGS = {
    "ref": "The name to pass as `part`, where it is not the model.",
    "required": "What the drive asks, in `unit`.",
    "limit": "What the part allows, in `unit`.",
    "values": "One for each part, in `unit`.",
    "screws": "Tightening torque by thread, in N·m.",
    "folded": "Why it is a poor choice.",
}
_TYPE_NAMES = {
    str: "string", datetime: "string", bool: "boolean", int: "integer", float: "number",
    NoneType: "null",
}  # fmt: skip
_TEXTS = {"type": "array", "items": {"type": "string"}}


def description(tool: Tool) -> str:
    if any(spec.unit for spec in tool.request_type.inputs().values()):
        return f'{tool.summary} A quantity is a number in the unit named, or text such as "1/2 hp".'
    return tool.summary


def with_defaults(tool: Tool, arguments: dict[str, Any]) -> dict[str, Any]:
    """A document comes as Markdown unless HTML is asked for, which is three times as long."""
    spec = tool.request_type.inputs().get("format")
    chosen = any(value for key, value in arguments.items() if key.lstrip("-") == "format")
    if isinstance(spec, Choice) and "markdown" in spec.choices and not chosen:
        return arguments | {"format": "markdown"}
    return arguments


def input_schema(tool: Tool) -> Schema:
    """It does not forbid other keys, since a flag's name is as good as a field's."""
    request = tool.request_type
    declared = request.model_fields
    defaults = {name: info.default for name, info in declared.items()} | with_defaults(tool, {})
    inputs = sorted(request.inputs().items(), key=lambda item: not item[1].positional)
    return {
        "type": "object",
        "properties": {name: _input(spec, defaults[name]) for name, spec in inputs},
        "required": [name for name, info in declared.items() if info.is_required()],
    }


def _input(spec: Input, default: Any) -> Schema:
    unit = {"°": "degrees", "poles": ""}.get(spec.unit, spec.unit)
    label = f"{spec.label}, in {unit}" if unit and " " not in unit else spec.label
    schema = spec.schema() | {"description": f"{label}. {spec.help}"}
    if default and isinstance(default, str | int | float):
        schema["default"] = default
    return schema


def output_schema(tool: Tool) -> Schema:
    schema = _object(tool.result_type, brief=False)
    schema["required"] = [name for name in schema["properties"] if name != "ref"]
    schema["properties"] |= {
        "left_out": _TEXTS | {"description": "What was cut to keep this short."},
        "notices": _TEXTS | {"description": "Trouble with the stored catalogs; tell the user."},
    }
    return schema


def _object(kind: type, brief: bool) -> Schema:
    return {
        "type": "object",
        "properties": {
            name: _schema(hint, kind, brief) | _described(name)
            for name, hint in given_fields(kind, brief).items()
        },
    }


def _schema(hint: Any, owner: type, brief: bool) -> Schema:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _schema(arguments[0], owner, brief)
    if origin is Literal:
        return {"type": _TYPE_NAMES[type(arguments[0])], "enum": list(arguments)}
    if origin in (Union, UnionType):
        return _either([_schema(each, owner, brief) for each in arguments])
    if origin in (list, tuple):
        items = [_schema(each, owner, brief) for each in arguments if each is not ...]
        return {"type": "array", "items": _either(items)}
    if origin is dict:
        return {"type": "object", "additionalProperties": _schema(arguments[1], owner, brief)}
    if is_object(hint):
        return _object(hint, brief or brief_within(owner, hint))
    return {"type": _TYPE_NAMES[hint]} if hint in _TYPE_NAMES else {}


def _either(options: list[Schema]) -> Schema:
    if len(options) == 1:
        return options[0]
    if all(list(option) == ["type"] and isinstance(option["type"], str) for option in options):
        return {"type": list(dict.fromkeys(option["type"] for option in options))}
    return {"anyOf": options}


def _described(name: str) -> Schema:
    if name in _MEANINGS:
        return {"description": _MEANINGS[name]}
    units = (unit for ending, unit in _UNIT_BY_ENDING.items() if name.endswith(ending))
    unit = next(units, None) or _declared_unit(name)
    return {"description": f"In {unit}."} if unit else {}


def _declared_unit(name: str) -> str | None:
    if (spec := Duty.inputs().get(name)) and spec.unit != name:
        return spec.unit
    return next((fact.unit for fact in FACTS if fact.key == name), None)
