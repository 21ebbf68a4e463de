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
from ...dxf import Dxf
from ...parts.datasheet import Datasheet
from ...replace import Difference
from ...search import Hit
from ...sizing.results import Candidate, Check, Rejection, Selection, Understood

# Bookkeeping, aids to drawing, and what another field already says.
_OMITTED: dict[type, tuple[str, ...]] = {
    Record: ("catalog", "position"),
    Attached: ("series", "model"),
    Datasheet: ("outline",),
    Hit: ("matched",),
    Check: ("label", "margin", "used_pct"),
    Candidate: ("decided_by", "printed_for_motor"),
    Rejection: ("nearest", "unsuited"),
    Understood: ("holds_in_full",),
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
        "smaller",
    ),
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
    if brief:
        omitted |= {name for base in kind.__mro__ for name in _NOT_IN_BRIEF.get(base, ())}
    kept = next((_BRIEF[base] for base in kind.__mro__ if brief and base in _BRIEF), types)
    return {name: hint for name, hint in types.items() if name in kept and name not in omitted}
