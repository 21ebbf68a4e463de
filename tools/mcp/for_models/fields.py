"""Which fields of a result a model is given. Results and their schemas both follow this.

A field that is not named here is given, so a new tool or field needs no entry.
"""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, get_type_hints

from pydantic import BaseModel

from ....catalog_db.records import Attached, Bore, Record
from ...check import CheckResult
from ...compare import ComparedRow
from ...parts.datasheet import Datasheet
from ...replace import Difference
from ...search import Hit
from ...sizing.results import Candidate, Check, Rejection, Selection

# Bookkeeping, aids to drawing, and what another field already says.
_OMITTED: dict[type, tuple[str, ...]] = {
    Record: ("catalog", "position"),
    Attached: ("series", "model"),
    Datasheet: ("outline",),
    Hit: ("matched",),
    Check: ("label", "margin", "used_pct"),
    Candidate: ("decided_by",),
    Rejection: ("nearest", "unsuited"),
    Selection: ("given", "sort"),
    CheckResult: ("given",),
    ComparedRow: ("label", "group"),
    Difference: ("label",),
}

# What remains of a thing that is given in brief.
_BRIEF: dict[type, tuple[str, ...]] = {
    Selection: ("torque_nm", "assumptions", "notes", "recommendation", "candidates"),
    Candidate: (
        "model", "ref", "series", "verdict", "design_torque_nm", "nominal_torque_nm", "order_code",
        "design_formula", "checks", "notes", "caveats", "mass_kg", "folded", "summary",
        "assumptions",
    ),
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
    """One tool's whole result is brief inside another's, and so is a datasheet's list of bores."""
    return issubclass(kind, Selection | CheckResult | Datasheet) or (
        issubclass(kind, Bore) and issubclass(owner, Datasheet)
    )


@cache
def given_fields(kind: Any, brief: bool) -> dict[str, Any]:
    """Names and types."""
    if hasattr(kind, "model_fields"):
        types = {name: info.annotation for name, info in kind.model_fields.items()}
    else:
        hints = get_type_hints(kind)
        types = {each.name: hints[each.name] for each in fields(kind)}
    omitted = {name for base in kind.__mro__ for name in _OMITTED.get(base, ())}
    kept = next((_BRIEF[base] for base in kind.__mro__ if brief and base in _BRIEF), types)
    return {name: hint for name, hint in types.items() if name in kept and name not in omitted}
