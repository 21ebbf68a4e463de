"""A built-in catalog, exported and imported under another name, is the same catalog."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shaftmate.catalog_db import sources
from shaftmate.catalog_db.queries import library
from shaftmate.catalog_db.read_catalog import read_catalog
from shaftmate.catalog_db.store import catalogs as stored
from shaftmate.tools.registry import TOOLS

SHAFTS = st.none() | st.sampled_from([3, 6, 8, 12, 14, 19, 24, 28, 38, 55, 80, 100])
DUTIES = st.fixed_dictionaries(
    {
        "torque": st.floats(-1, 4).map(lambda power: round(10**power, 2)),
        "speed": st.sampled_from([100, 960, 1450, 2900, 6000]),
        "driver_shaft": SHAFTS,
    },
    optional={
        "driver": st.sampled_from(["servo", "turbine", "engine-4plus", "engine-1-3"]),
        "load": st.sampled_from(["constant", "medium", "large"]),
        "hours": st.integers(1, 24),
        "starts": st.integers(0, 300),
        "temp": st.integers(-40, 110),
        "parallel": st.sampled_from([0.1, 0.3, 1]),
        "angular": st.sampled_from([0.5, 2]),
        "axial": st.sampled_from([-0.3, 0.5]),
        "reversing": st.booleans(),
    },
)


@pytest.fixture(params=sorted(sources.built_in()))
def original(request, cli):
    assert cli(f"catalog export {request.param} out").status == 0
    assert cli("catalog import out --name copy").status == 0
    return request.param


def test_every_record_is_the_same(original):
    before = read_catalog("x", sources.built_in()[original])
    after = read_catalog("x", stored.files("copy"))
    assert after.tables == before.tables
    assert after.catalog.model_copy(update={"version": before.catalog.version}) == before.catalog


@settings(max_examples=40)
@given(duty=DUTIES, two_shafts=st.booleans())
def test_the_selections_are_the_same(original, duty, two_shafts):
    series = [s for s in library().series.values() if s.catalog == original and s.size_count]
    duty = duty | {"driven_shaft": duty["driver_shaft"] if two_shafts else None}

    def selection(prefix):
        tool = TOOLS["select"]
        result = tool.to_json(tool.call(duty | {"series": [prefix + s.id for s in series]}))
        mine = [each for each in result["rejected"] if each["series"].startswith(prefix)]
        assert all(each["series"].startswith(prefix) for each in result["candidates"])
        assert len(mine) + len(result["candidates"]) == len(series)
        return repr((result["candidates"], mine, result["recommendation"]))

    assert selection("copy:").replace("copy:", "") == selection("")
