"""Machines read from descriptions. The classes are those of the catalogs' machine lists."""

import pytest

from shaftmate.catalog_db.queries import library
from shaftmate.catalog_db.records import Machine
from shaftmate.tools.drives.descriptions import read_description
from shaftmate.tools.drives.machines import find_machine


@pytest.mark.parametrize(
    ("text", "inputs"),
    [
        ("BFW Pump 1", {"machine": "boiler feed pump"}),
        ("I.D. Fan 2A", {"machine": "induced draft fan"}),
        ("Pump, centrifugal (standby)", {"machine": "centrifugal pump"}),
        ("Belt Conveyors BC-3", {"machine": "belt conveyor"}),
        ("CT fan", {"machine": "induced draft cooling tower fan"}),
        ("1号离心泵", {"machine": "centrifugal pump"}),
        ("Extruder 2", {"load": "medium"}),  # a blow moulder is one
        ("Kiln", {"load": "medium"}),
        ("Cooling water pump", {"load": "large"}),  # it may be a reciprocating one
        ("냉각수 펌프", {"load": "large"}),
        ("Belt conveyor to crusher", {"load": "large"}),
        ("Film extruder 2", {"machine": "film extruder"}),
        ("Dust collector", {"load": "medium"}),
        ("Skid 7", {"load": "medium"}),
        ("Main drive unit", {"load": "medium"}),
        ("", {"load": "medium"}),
    ],
)
def test_descriptions(shared_home, text, inputs):
    assert read_description(text, library()).inputs() == inputs


@pytest.mark.parametrize(
    ("text", "said"),
    [("Kiln", "is taken as a medium load"), ("Pump 3", "The heavier counts"), ("Skid", "no listed machine")],
)  # fmt: skip
def test_each_reading_is_said(shared_home, text, said):
    assert said in read_description(text, library()).words()


def test_every_listed_machine_is_found_and_the_engine_takes_its_name(shared_home):
    for machine in library().all(Machine):
        described = read_description(f"{machine.name} 2", library())
        assert machine.name in {each.name for each in described.machines}
        if described.name:
            assert find_machine(described.name, library())
