"""The documented Python API."""

import copy
import json
import pickle

import pytest
from pydantic import TypeAdapter

import shaftmate
from shaftmate import (
    Selection,
    UserError,
    check,
    compare,
    motor,
    render,
    replace,
    resonance,
    search,
    select,
    show,
    to_json,
)

pytestmark = pytest.mark.usefixtures("shared_home")


def test_one_import_and_one_call():
    selection = select(power="1 hp", speed=1450, series="AL")
    assert isinstance(selection, Selection)
    assert selection.torque_nm == pytest.approx(9550 * 0.7457 / 1450)
    assert to_json(selection)["candidates"][0]["model"] == "AL-095"
    assert render(selection.torque_formula, "inch") == "Ta = 63030 × 1 hp / 1450 rpm = 43.47 lbf·in"


def test_every_verb():
    assert check("AL-050", torque=100).verdict == "fail"
    assert [cell.model for cell in motor(0.75, poles=4, hz=50).cells] == ["AL-095"]
    assert show("al50").model == search("al50")[0].model == "AL-050"
    assert compare("AL-050", "AL-070").rows
    assert replace("AL-050").next_size_up.model == "AL-070"
    published = resonance(stiffness=9.775e6, driver_inertia=211.4, driven_inertia=8.3)
    assert published.frequency_hz == pytest.approx(176.1, abs=0.05)


def test_bad_input_and_unknown_names():
    with pytest.raises(UserError, match="needs a speed"):
        select(power=1)
    assert not hasattr(shaftmate, "no_such_name")


@pytest.mark.parametrize(
    "make",
    [
        lambda: select(power="11/15", speed=1450, peak_torque="250%"),
        lambda: check("AL-095 16H-19N", power=0.75, speed=1450),
        lambda: replace("MM-16K", torque=5),
        lambda: motor(0.75, hours=24),
        lambda: show("TY60"),
        lambda: compare("AL-050", "TY60"),
    ],
)
def test_a_result_can_be_pickled_copied_and_serialised(make):
    result = make()
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result
    dumped = json.loads(TypeAdapter(type(result)).dump_json(result))
    assert dumped.keys() == to_json(result).keys()
