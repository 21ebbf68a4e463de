import io

import pytest
from rich.console import Console

from shaftmate.catalog_db.queries import library
from shaftmate.tools.explain.tool import Explanation
from shaftmate.tools.explain.topics import topics
from shaftmate.tools.registry import TOOLS
from shaftmate.tui.views.explain import explain_view
from shaftmate.tui.views.page import Page

pytestmark = pytest.mark.usefixtures("warm_home")


def explain(topic):
    return TOOLS["explain"].call({"topic": topic})


def test_every_name_finds_its_topic_and_its_facts():
    for topic, entry in topics().items():
        for name in (topic, *entry.get("names", ())):
            found = explain(name)
            assert (found.topic, found.sure) == (topic, True)
        if not entry.keys() & {"factors", "series", "machines", "tolerance_at_rpm"}:
            assert explain(topic).facts == []


def test_the_installation_tolerance_is_the_tables():
    found = explain("installation tolerance")
    assert any("1800 rpm" in fact and "(3 mils)" in fact for fact in found.facts)
    assert "Prüftechnik" in found.sources[0]


@pytest.mark.parametrize("units", ["si", "inch"])
def test_every_answer_fits_a_screen(cli, units):
    for topic in (*topics(), ""):
        lines = cli(f'explain "{topic}" --units {units}').out.splitlines()
        assert 2 <= len(lines) <= (22 if topic else 30), topic  # with none, it is the index
        assert max(map(len, lines)) <= 80, topic


def test_what_is_folded_away_comes_with_all():
    result = Explanation("long", "Thirty facts.", facts=[f"Fact {n}." for n in range(30)])

    def shown(page):
        console = Console(width=80, record=True, file=io.StringIO())
        console.print(explain_view(result, page))
        return console.export_text().splitlines()

    # Of 22 lines, two are the topic, two the heading and one the hint.
    assert shown(Page())[-2:] == ["  • Fact 16.", "Add --all for 13 more."]
    assert "Fact 29." in shown(Page(everything=True))[-1]


def test_each_kind_with_sizes_has_a_topic_that_lists_its_series():
    for series in (each for each in library().series.values() if each.size_count):
        found = explain(series.kind)
        assert found.topic.casefold() == series.kind.casefold()
        assert any(series.id in fact.partition(":")[0].split(", ") for fact in found.facts)


@pytest.mark.parametrize(
    ("topic", "fact"),
    [
        ("lubrication", "Grid: RGTH, RGTV."),
        ("servo factor", "Flender: FB for load. Constant, small: 1.5; medium, large: 2."),
        ("hardness", "L: nitrile, polyurethane or Hytrel."),
        ("temperature", "TYREFLEX: -50 to 50 °C."),
        ("backlash", "Bellows: AKD, AKN."),
        ("other makers", "KTR: ROTEX-GS."),
        ("large misalignment", "TYREFLEX (tyre): "),
        ("taper bushes", "TYREFLEX: bushes 1008 to "),
        ("spacers", "RSK: shaft gaps of "),
        ("changing the spider", "TYREFLEX: "),
        ("borrowed procedure", "Renold's procedure, borrowed: RGTH, RGTV, L, "),
        ("service factor", "Renold's procedure: fD, "),
    ],
)
def test_a_topic_has_the_catalogs_facts(topic, fact):
    assert any(each.startswith(fact) for each in explain(topic).facts)


def test_a_kind_with_no_sizes_says_so():
    assert explain("rigid").facts == ["No catalog here has sizes of this kind."]


def test_k2_is_hours_for_one_maker_and_starts_for_the_other():
    hours, starts = explain("k2").facts
    assert "over 8 to 16: 1.12" in hours
    assert starts.startswith("ML")
    assert "over 120 to 240: 1.3" in starts


def test_a_bore_code_has_its_keyway():
    facts = explain("19n").facts
    assert facts
    assert all("6 mm wide, 21.8 mm high" in fact for fact in facts)


def test_figures_follow_the_units(cli):
    assert "-4 to 176 °F" in cli("explain temperature --all --units inch").out
    assert '1/4"' in cli("explain nema 23 --units inch").out
    assert "0.2362 in wide" in " ".join(cli("explain 19N --units inch").out.split())


def test_a_long_post_is_answered():
    post = "Hello all, long time reader. " * 30 + "The hub is seized on the motor shaft. Ideas?"
    assert explain(post).topic == "removal"


def test_when_unsure_it_offers_the_nearest(cli):
    found = explain("backlash or runout")
    assert not found.sure
    assert {found.topic, *(each.topic for each in found.alternatives)} == {"backlash", "runout"}
    out = cli("explain backlash or runout").out
    assert "One of these" in out
    assert "Backlash is free play" in out
    assert "Runout is a hub" in out


def test_an_unknown_topic_says_what_to_do(cli):
    ran = cli("explain flux capacitor")
    assert ran.status == 2
    assert "pilot bore" in ran.err


def test_view(cli, snapshot):
    assert cli("explain reading a fracture").out == snapshot
