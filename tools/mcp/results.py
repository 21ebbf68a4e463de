"""Shorten results and errors to fit a model's context.

A field that is not named here is given, so a new tool or field needs no entry.
"""

import json
from collections.abc import Collection
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, get_type_hints

from pydantic import BaseModel

from ...catalog_db.errors import UserError
from ...catalog_db.records import Attached, Bore, Record
from ..card import build_card, card_text
from ..check import CheckResult
from ..compare import ComparedRow
from ..drives.inputs_and_aliases import Duty
from ..dxf import Dxf
from ..motor import MotorResult
from ..parts.datasheet import Datasheet
from ..registry import TOOLS, Tool
from ..replace import Difference, Replacement, Substitute
from ..search import Hit
from ..sizing.results import Candidate, Check, Rejection, Selection, Understood
from ..values.input_types import InputError
from ..values.json_values import plain
from ..values.sentences import listed, render
from ..values.units import UnitSystem

# Bookkeeping, aids to drawing, and what another field already says.
_OMITTED: dict[type, tuple[str, ...]] = {
    Record: ("catalog", "position"),
    Attached: ("series", "model"),
    Datasheet: ("outline",),
    Hit: ("matched",),
    Check: ("label", "margin", "used_pct"),
    Candidate: ("decided_by", "printed_for_motor", "folded", "to_confirm", "peak_factors"),
    Replacement: ("holds_in_full",),
    Rejection: ("nearest", "unsuited"),
    Understood: ("holds_in_full", "reduction"),
    Dxf: ("text",),
    Selection: ("given", "sort"),
    CheckResult: ("given",),
    ComparedRow: ("label", "group"),
    Difference: ("label",),
}

# What else a thing loses when it is given in brief.
_NOT_IN_BRIEF: dict[type, tuple[str, ...]] = {
    Understood: (
        "origins", "holds", "coupling_speed_rpm", "coupling_top_speed_rpm", "torque_formula",
        "duty", "catalog_version",
    ),
    Selection: ("recommended", "rejected", "nearest"),
    CheckResult: ("torque_nm", "headroom", "order"),
    Candidate: (
        "title", "service_factor", "factors", "source", "max_speed_rpm", "outer_diameter_mm",
        "length_mm", "inertia_kgm2", "stiffness_nm_per_rad", "price_jpy", "spare", "decision",
        "smaller", "design_formula", "procedure", "hubs", "max_torque_nm",
    ),
    Substitute: ("differences", "title", "procedure"),
}  # fmt: skip

# These come by the hundred, so in brief they keep only this.
_BRIEF: dict[type, tuple[str, ...]] = {
    Datasheet: (
        "model", "ref", "series", "nominal_torque_nm", "max_speed_rpm", "min_bore_mm",
        "max_bore_mm",
    ),
    Bore: (
        "bore_mm", "style", "keyway_width_mm", "keyway_height_mm", "length_mm", "overall_length_mm",
    ),
}  # fmt: skip


def is_object(kind: Any) -> bool:
    return isinstance(kind, type) and (is_dataclass(kind) or issubclass(kind, BaseModel))


def brief_within(owner: type, kind: type) -> bool:
    """Whether `kind` is given in brief inside `owner`, as one tool's result is in another's."""
    return issubclass(kind, Selection | CheckResult | Datasheet) or (
        issubclass(kind, Bore) and issubclass(owner, Datasheet)
    )


@cache
def given_fields(kind: Any, brief: bool) -> dict[str, Any]:
    """Return the names and types of the fields that a model is given."""
    if hasattr(kind, "model_fields"):
        types = {name: info.annotation for name, info in kind.model_fields.items()}
    else:
        hints = get_type_hints(kind)
        types = {each.name: hints[each.name] for each in fields(kind)}
    omitted = {name for base in kind.__mro__ for name in _OMITTED.get(base, ())}
    if brief:
        omitted |= {name for base in kind.__mro__ for name in _NOT_IN_BRIEF.get(base, ())}
    kept = next((_BRIEF[base] for base in kind.__mro__ if brief and base in _BRIEF), types)
    return {name: hint for name, hint in types.items() if name in kept and name not in omitted}


BUDGET_BYTES = 8000
EVERYTHING = "all"  # as a `detail`: the whole of `--json`
_MAX_ERROR_CHARS = 2000
_OPEN = ("fail", "consult")
_FIRST_KEYS = ("safety_before", "answer", "summary", "verdict", "warnings")
# These are given whole, even if that takes a result over the budget.
_NEVER_CUT = {
    "assumptions", "notes", "caveats", "cautions", "handling", "checks", "rows", "warnings",
    "what_if", "steps", "points", "facts", "ask_for", "measured_checks", "key_notes",
}  # fmt: skip
_FEWEST_ITEMS = 3
# What is cut from these lists is still named.
_NAMED_WHEN_CUT = {
    "candidates": "Call check before you offer one of these",
    "substitutes": "Call check or compare before you offer one of these",
    "like_sizes": "Call check or compare before you offer one of these",
    "rejected": "These series were rejected too",
    "harder": "Give the poles and Hz for the working of one of these",
    "calculated": "Give the power, poles and Hz before you offer one of these",
}
# Below the top level an empty field is dropped, unless its emptiness is an answer.
_KEPT_EMPTY = {
    "model", "order_code", "checks", "notes", "required", "limit", "unit", "original", "substitute",
}  # fmt: skip
_IN_BRIEF: dict[type, str] = {
    Selection: "An inner selection has only its recommended candidate; call select for all.",
    Candidate: "A candidate without factors is in brief, with only the checks that are fail or"
    " consult; call check for its working.",
    Substitute: "A substitute without differences is in brief; call compare with the old part.",
    Datasheet: "Sizes are in brief; call show for a datasheet.",
    Bore: "Bores are in brief; for tolerances and screws, call fitting with the shafts.",
}
_HOW_TO_GET_MORE = 'For a whole list, narrow the request, or repeat it with detail: ["{}"].'
_NO_DRAWING = "The drawing is too long to give; the user can write it with `shaftmate dxf PART`."


def as_text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def compact(result: Any, detail: Collection[str] = (), units: UnitSystem = "si") -> dict[str, Any]:
    """Return a result with the keys of `--json`, led by its card. `left_out` says what was cut.

    The lists that `detail` names are not cut. `units` are those of the texts; numbers stay in SI.
    """
    left_out: list[str] = []
    if EVERYTHING in detail:
        value: dict[str, Any] = plain(result)
    else:
        value = _in_units(_short_object(result, False, left_out, top=True), units)
        if isinstance(result, Dxf):
            left_out.append(_NO_DRAWING)
    if unknown := sorted(set(detail) - {*value, EVERYTHING}):
        lists = [name for name, item in value.items() if isinstance(item, list)]
        choices = listed([*lists, EVERYTHING], "or")
        raise InputError(f"The result has no {unknown[0]!r}; use {choices}", "detail")
    value = _card(result, units) | {key: value[key] for key in _FIRST_KEYS if key in value} | value
    if EVERYTHING not in detail:
        _fit_budget(value, left_out, _NEVER_CUT.union(detail))
    return value | ({"left_out": left_out} if left_out else {})


def _in_units(value: Any, units: UnitSystem) -> Any:
    if isinstance(value, dict):
        return {key: _in_units(item, units) for key, item in value.items()}
    if isinstance(value, list):
        return [_in_units(item, units) for item in value]
    return str(render(value, units)) if isinstance(value, str) else value


def _card(result: Any, units: UnitSystem) -> dict[str, str]:
    if isinstance(result, MotorResult):
        selections = result.selections()
        result = selections[0] if len(selections) == 1 else None
    if isinstance(result, Selection | CheckResult):
        return {"card": card_text(build_card(result), units)}
    return {}


def _short_object(
    thing: Any, brief: bool, left_out: list[str], top: bool = False
) -> dict[str, Any]:
    """Return the fields that a model is given. `left_out` gains a note on what is in brief."""
    values = {name: getattr(thing, name) for name in given_fields(thing.__class__, brief)}
    if brief:
        left_out += [
            words
            for kind, words in _IN_BRIEF.items()
            if isinstance(thing, kind) and words not in left_out
        ]
        if isinstance(thing, Candidate | Substitute):
            values["checks"] = [check for check in thing.checks if check.status in _OPEN]
        if isinstance(thing, Selection):
            values["candidates"] = [best] if (best := thing.best()) else []
    if isinstance(thing, Substitute):
        values["checks"] = [check for check in values["checks"] if check.status != "not_checked"]
    if "duty" in values and isinstance(thing, Selection | CheckResult):
        values["duty"] = _duty_as_sized(thing)
    if "ref" in values and values["ref"] == values.get("model"):
        del values["ref"]
    return {
        name: _short_value(value, thing, brief, left_out)
        for name, value in values.items()
        if top or name in _KEPT_EMPTY or not _is_empty(name, value, thing)
    }


def _duty_as_sized(result: Selection | CheckResult) -> Duty:
    """Show a stepper as a stepper, and a machine's typical starts in place of the default."""
    update = {"driver": result.given.get("driver", result.duty.driver)}
    if "starts" in result.typical:
        update["starts"] = result.typical["starts"]
    return result.duty.model_copy(update=update)


def _is_empty(name: str, value: Any, owner: Any) -> bool:
    if value is False:
        if isinstance(owner, Duty):  # a stated no differs from silence
            return name not in owner.model_fields_set
        return isinstance(owner, Check) and name == "typical"
    return value in (None, "", [], (), {}, [None, None])


def _short_value(value: Any, owner: Any, brief: bool, left_out: list[str]) -> Any:
    if isinstance(value, str):  # a sentence keeps its quantities, for `_in_units`
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(f"{value:.7g}")
    if isinstance(value, list | tuple):
        return [_short_value(item, owner, brief, left_out) for item in value]
    if isinstance(value, dict):
        return {key: _short_value(item, owner, brief, left_out) for key, item in value.items()}
    if not is_object(type(value)):
        return plain(value)
    runner_up = (
        isinstance(owner, Selection | Replacement)
        and isinstance(value, Candidate | Substitute)
        and value.ref != owner.recommended
    )
    return _short_object(
        value, brief or runner_up or brief_within(type(owner), type(value)), left_out
    )


def _byte_count(value: Any) -> int:
    return len(as_text(value).encode())


def _fit_budget(value: dict[str, Any], left_out: list[str], whole: Collection[str]) -> None:
    """Drop the last entry of whichever list is the longest, until the result fits."""
    lists = {n: item for n, item in value.items() if isinstance(item, list) and n not in whole}
    # The places and sizes of the entries that may go.
    spare = {
        name: [
            (at, _byte_count(item) + 1)
            for at, item in enumerate(items)
            if at >= _fewest_entries(name, value)
            and not (_ref(item) and _ref(item) == value.get("recommended"))
        ]
        for name, items in lists.items()
    }
    spare_bytes = {name: sum(size for _, size in spare[name]) for name in lists}
    cut: dict[str, list[Any]] = {}
    size = _byte_count(value | {"left_out": left_out})
    while any(spare.values()) and size + _byte_count(_cut_notes(lists, cut)) > BUDGET_BYTES:
        name = max(lists, key=spare_bytes.__getitem__)
        if spare.get("rejected") and value.get("candidates"):  # these matter least
            name = "rejected"
        at, item_bytes = spare[name].pop()
        cut.setdefault(name, []).append(lists[name].pop(at))
        spare_bytes[name] -= item_bytes
        size -= item_bytes
    left_out += _cut_notes(lists, cut)


def _fewest_entries(name: str, value: dict[str, Any]) -> int:
    if name == "rejected" and value.get("candidates"):
        return 0
    return 1 if name in _NAMED_WHEN_CUT else _FEWEST_ITEMS


def _ref(item: Any) -> str | None:
    return item.get("ref") or item.get("model") if isinstance(item, dict) else None


def _entry_name(item: dict[str, Any]) -> str:
    """Name a part with its verdict, a motor with its answer, or a rejected series."""
    if "selection" in item:
        motor = "{power_kw} kW, {poles} poles, {hz} Hz".format_map(item.get("cell", item))
        parts = [_entry_name(best) for best in item["selection"].get("candidates", ())]
        return f"{motor}: {item.get('summary') or ''.join(parts) or 'nothing fits'}".rstrip(".")
    return f"{_ref(item)} ({item['verdict']})" if _ref(item) else str(item["series"])


def _cut_notes(lists: dict[str, list[Any]], cut: dict[str, list[Any]]) -> list[str]:
    notes = []
    for name, items in cut.items():
        note = f"{name}: {len(lists[name])} of {len(lists[name]) + len(items)} are given."
        if name in _NAMED_WHEN_CUT:
            note += f" {_NAMED_WHEN_CUT[name]}: {'; '.join(map(_entry_name, reversed(items)))}."
        notes.append(note)
    return [*notes, _HOW_TO_GET_MORE.format(next(iter(cut)))] if cut else []


def find_tool(name: str) -> Tool:
    if name not in TOOLS:
        raise UserError(f"No tool is named {name[:80]!r}; use {listed(TOOLS, 'or')}.")
    return TOOLS[name]


def error_text(error: UserError) -> str:
    """Return the cause, and the inputs to change, named as in the schema."""
    text = str(error)
    if len(text) > _MAX_ERROR_CHARS:  # it quotes a long argument; the fix is at the end
        text = f"{text[: _MAX_ERROR_CHARS // 4]}…{text[-_MAX_ERROR_CHARS // 2 :]}"
    if isinstance(error, InputError):
        names = [name for name in error.fields if name in error.specs or not error.specs]
        if names:
            return f"{text.rstrip('.')}. Input to fix: {listed(names, 'or')}."
    return text
