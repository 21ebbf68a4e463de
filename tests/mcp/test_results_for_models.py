"""Compact results: small, true to their schemas, and never short of a warning."""

import re
from dataclasses import dataclass, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from shaftmate.tools.mcp.for_models.results import as_text, compact
from shaftmate.tools.mcp.for_models.schemas import input_schema, output_schema
from shaftmate.tools.registry import TOOLS

pytestmark = pytest.mark.usefixtures("warm_home")

PUMP = {"power_kw": 0.75, "speed_rpm": 1450, "driver_shaft_mm": 19, "driven_shaft_mm": 16}
DUTIES = st.fixed_dictionaries(
    {
        "torque_nm": st.sampled_from([0.05, 0.4, 2, 9, 40, 300, 5000, 90_000]),
        "speed_rpm": st.sampled_from([100, 1450, 3600, 12_000]),
    },
    optional={
        "driver_shaft_mm": st.sampled_from([6, 14, 19, 25.4, 60]),
        "driver": st.sampled_from(["servo", "engine-1-3"]),
        "temp_c": st.sampled_from([-30, 70, 110]),
        "starts": st.sampled_from([100, 500]),
        "peak_torque_nm": st.just(100_000),
        "angular_deg": st.sampled_from([0.2, 2]),
        "outdoor": st.booleans(),
        "sort": st.sampled_from(["price", "stiffness"]),
    },
)


def size(value):
    return len(as_text(value).encode())


def closed(schema):
    """The schema, refusing keys that it does not describe."""
    if isinstance(schema, list):
        return [closed(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    shut = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | shut


def valid(tool, result):
    value = compact(result)
    Draft202012Validator(closed(output_schema(TOOLS[tool]))).validate(value)
    return value


def properties(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", {}).items()
    if isinstance(schema, dict | list):
        for each in schema.values() if isinstance(schema, dict) else schema:
            yield from properties(each)


def warnings(checks):
    return [(c["name"], c["status"]) for c in checks if c["status"] in ("fail", "consult")]


@pytest.mark.parametrize("name", TOOLS)
def test_schemas_are_sound_and_give_units(name):
    units = {"nm": "N·m", "mm": "mm", "kw": "kW", "rpm": "rpm", "kg": "kg", "kgm2": "kg·m²"}
    units |= {"deg": "degrees", "c": "°C", "hz": "Hz", "rad": "N·m/rad", "jpy": "yen"}
    for schema in (input_schema(TOOLS[name]), output_schema(TOOLS[name])):
        Draft202012Validator.check_schema(schema)
        for key, described in properties(schema):
            assert described.keys() & {"type", "anyOf"}, key
            if unit := units.get(key.rpartition("_")[2]):
                assert re.search(rf"[Ii]n {unit}\.", described["description"]), key


def test_the_list_of_tools_is_small():
    assert sum(size(input_schema(tool)) for tool in TOOLS.values()) < 30_000
    assert sum(size(output_schema(tool)) for tool in TOOLS.values()) < 45_000


def test_every_datasheet_is_whole_within_the_budget():
    for sheet in TOOLS["list"].call({}).sizes:
        value = compact(sheet)
        assert size(value) <= 8000
        assert len(value["bores"]) == len(sheet.bores)


@pytest.mark.parametrize("part", ["AL-110 28N-38H", "AL-050 99-6", "MLLZ10", "L-070", "MM-S"])
def test_each_kind_of_datasheet_matches_the_schema(part):
    assert size(valid("show", TOOLS["show"].call({"part": part}))) <= 8000


@pytest.mark.parametrize(("tool", "key"), [("list", "sizes"), ("search", "hits")])
def test_a_long_list_is_cut_from_its_end_and_says_so(tool, key):
    result = TOOLS[tool].call({})
    models = [each.model for each in getattr(result, key)]
    value = valid(tool, result)
    kept = [each["model"] for each in value[key]]
    assert 7000 < size(value) <= 8000
    assert kept == models[: len(kept)]
    assert f"{key}: {len(kept)} of {len(models)} are given" in value["left_out"][-1]


@settings(max_examples=40)
@given(DUTIES)
def test_a_selection_keeps_every_fail_consult_and_assumption(duty):
    selection = TOOLS["select"].call(duty)
    whole, value = TOOLS["select"].to_json(selection), valid("select", selection)
    assert value["assumptions"] == whole["assumptions"]
    assert value["rejected"] == [
        {"series": each["series"], "reason": each["reason"]} for each in whole["rejected"]
    ]
    kept = {each["model"]: each for each in value["candidates"]}
    for each in whole["candidates"]:
        if each["model"] == whole["recommended"]:
            assert len(kept[each["model"]]["checks"]) == len(each["checks"])
        if each["verdict"] != "pass" or each["model"] in kept:
            assert warnings(kept[each["model"]]["checks"]) == warnings(each["checks"])
            assert kept[each["model"]]["notes"] == each["notes"]
            assert kept[each["model"]].get("caveats", []) == each["caveats"]


def test_among_many_series_only_passing_runners_up_are_cut():
    selection = TOOLS["select"].call(PUMP)
    best, runner_up = selection.candidates[:2]
    doubtful = replace(selection.candidates[-1], verdict="consult")
    selection.candidates = [*[runner_up] * 100, doubtful, best]
    value = valid("select", selection)
    assert size(value) <= 8000
    assert [each["model"] for each in value["candidates"][-2:]] == [doubtful.model, "AL-090"]
    assert "of 102 are given" in value["left_out"][-1]


def test_a_result_inside_another_keeps_its_fail_and_assumptions():
    duty = {"power": 0.75, "poles": 4, "hz": 50, "hours": 24, "load": "large"}
    (harder,) = valid("motor", TOOLS["motor"].call(duty))["harder"]
    assert warnings(harder["printed"]["checks"]) == [("torque", "fail")]
    assert harder["printed"]["assumptions"] == harder["selection"]["assumptions"] != []
    assert len(harder["selection"]["candidates"]) == 1


def test_an_empty_printed_cell_stays_null():
    value = valid("motor", TOOLS["motor"].call({"power": 3.7, "poles": 6, "hz": 50}))
    assert value["cells"][0]["model"] is None


def test_the_result_of_a_new_tool_needs_no_entry():
    @dataclass
    class Loads:
        loads_nm: list[float]
        notes: list[str]

    value = compact(Loads([1 / 3] * 5000, ["Mind the guard."] * 20))
    assert value["loads_nm"][0] == 0.3333333
    assert len(value["notes"]) == 20
    assert size(value) <= 8000
