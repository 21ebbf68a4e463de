import tomllib
from importlib.resources import files

import pytest

from shaftmate.tools.registry import TOOLS

pytestmark = pytest.mark.usefixtures("warm_home")

TOPICS = tomllib.loads(files("shaftmate.tools.explain").joinpath("topics.toml").read_text("utf-8"))


def explain(topic):
    return TOOLS["explain"].call({"topic": topic})


def test_every_name_finds_its_topic_and_its_facts():
    for topic, entry in TOPICS.items():
        for name in (topic, *entry.get("names", ())):
            assert explain(name).topic == topic
        assert bool(explain(topic).facts) == bool(entry.keys() & {"factors", "series", "machines"})


def test_k2_is_hours_for_one_maker_and_starts_for_the_other():
    hours, starts = explain("k2").facts
    assert "over 8 to 16: 1.12" in hours
    assert starts.startswith("ML")
    assert "over 120 to 240: 1.3" in starts


def test_a_bore_code_has_its_keyway():
    assert all("6 mm wide, 21.8 mm high" in fact for fact in explain("19n").facts)


def test_an_unknown_topic_lists_the_known(cli):
    ran = cli("explain flux capacitor")
    assert ran.status == 2
    assert "pilot bore" in ran.err


def test_view(cli, snapshot):
    assert cli("explain backlash").out == snapshot
