import re
from datetime import date
from importlib.metadata import version

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from report.report_text import Seen

from shaftmate.catalog_db.queries import library
from shaftmate.tools.registry import TOOLS

PUMP = {"power": 0.75, "speed": 1450, "driver_shaft": 19, "driven_shaft": 16}
HOIST = {
    "power": 132, "speed": 740, "machine": "hoist", "brake": "disc", "brake_diameter": 560,
    "brake_torque": 4000, "driver_shaft": 100, "driven_shaft": 95,
}  # fmt: skip
CASES = {
    "selection": PUMP | {"peak_torque": 10, "parallel": 0.1, "project": "<b>泵 #2 & co"},
    "brake": HOIST,
    "failing": PUMP | {"part": "AL-050 12H-14H"},
    "nothing": {"power": 9000, "speed": 100},
    "inch": {
        "torque": 1, "speed": 3000, "driver": "servo", "zero_backlash": True,
        "driver_shaft": '1/4"', "driven_shaft": 8, "units": "inch",
    },
}  # fmt: skip
both_formats = pytest.mark.parametrize("form", ["html", "markdown"])


def sheet(arguments, **more):
    return TOOLS["report"].call(arguments | more)


@pytest.mark.parametrize(
    ("case", "form"), [("selection", "html"), *((case, "markdown") for case in CASES)]
)
def test_sheet(case, form, snapshot):
    text = sheet(CASES[case], format=form).text
    for varying, name in (
        (date.today().isoformat(), "DATE"),
        (f"catalog data {library().version}", "catalog data DIGEST"),
        (f"shaftmate {version('shaftmate')}", "shaftmate VERSION"),
    ):
        assert varying in text
        text = text.replace(varying, name)
    assert text == snapshot


@both_formats
def test_the_steps_and_margins_are_those_of_hand_arithmetic(form):
    # 9550 × 0.75 / 1450 = 4.94; × 1.25 = 6.17; AL-090 is rated 8: 30% over, 77% used.
    made = sheet(PUMP, format=form)
    seen = Seen(made)
    assert (made.verdict, made.model, made.order_code) == ("pass", "AL-090", "AL-090 16H-19N")
    assert "Ta = 9550 × 0.75 kW / 1450 rpm = 4.94 N·m" in seen.texts
    assert seen.after("K1", 3) == ["load", "small", "1.25"]
    required, limit, margin, used = seen.texts[seen.texts.index("6.17 N·m") :][:4]
    assert (required, limit, margin, used[-3:]) == ("6.17 N·m", "8 N·m", "+30%", "77%")
    assert ('class="used" y="3" width="77.2"' if form == "html" else "████████░░") in made.text


def test_stated_derived_and_assumed_inputs_are_told_apart():
    seen = Seen(sheet({"power": 1.5, "poles": 4, "hz": 50, "hours": 8, "machine": "hoist"}))
    assert seen.after("Hours a day", 2) == ["8", "stated"]
    assert seen.after("Highest speed", 2) == ["1500 rpm", "derived"]
    assert seen.after("Speed", 2)[1] == seen.after("Driver shaft", 2)[1] == "TYPICAL"
    assert seen.after("Load", 2) == ["large", "derived"]
    assert seen.after("Temperature", 2) == ["20 °C", "ASSUMED"]


@pytest.mark.parametrize("case", CASES)
def test_markdown_has_all_that_the_page_has(case):
    page, markdown = (Seen(sheet(CASES[case], format=form)) for form in ("html", "markdown"))
    words = [set(re.findall(r"\w+(?:\.\d+)?", seen.all)) for seen in (page, markdown)]
    assert words[0] - words[1] <= {"date", "and"}  # "Signature and date"


def test_the_page_has_no_script_and_no_outside_resource():
    made = sheet(HOIST)
    seen = Seen(made)
    assert "svg" in seen.tags and not seen.tags & {"script", "link", "img", "iframe", "object"}
    assert not seen.attributes & {"src", "href"}
    assert not re.search(r"url\(|@import|https?:", made.text)


@both_formats
@pytest.mark.parametrize(
    "typed",
    [
        "<b>泵 #2 & co",
        "a | b \\| \"c\" 'd' &amp; `e`",
        "{{ 7*7 }} {% raw %} {# x #}",
        '"; } </style></title><script>x</script>',
        "**b** _i_ ~~s~~ [l](x) ![i](x) $1$ :smile: \\",
        "1. first\n- second\n\n# third  spaced",
        "25 mm shaft, 5 kW at 40 °C",
    ],
)
def test_users_text_comes_out_as_typed(typed, form):
    made = sheet(PUMP, project=typed, note=typed, author=typed, format=form, units="inch")
    seen = Seen(made)
    assert seen.after("Project") == seen.after("Note") == [typed]
    assert seen.all.count(typed) == (4 if form == "html" else 3)  # the page has a title too
    assert seen.tags - {"br"} == Seen(sheet(PUMP, format=form)).tags


@settings(max_examples=40)
@given(st.text("\\`*_[]()<>&|~#!-+=.:;{}$\"' \n1a泵", min_size=1, max_size=12).map(str.strip))
def test_any_punctuation_survives_markdown(typed):
    assert Seen(sheet(PUMP, project=typed, format="markdown")).after("Project") == [typed]


@both_formats
def test_control_characters_do_not_reach_the_output(form):
    assert Seen(sheet(PUMP, project="a\x1b[2Jb", format=form)).after("Project") == ["a�[2Jb"]


def test_other_units():
    # 8 N·m is 70.81 lbf·in and 0.8158 kgf·m; 54 mm is 2.126 in; 60 K is 108 °F.
    inch, kgf = (sheet(PUMP | {"temp": 20.001}, units=units) for units in ("inch", "kgf"))
    assert {"70.81 lbf·in", "2.126", "+108 °F"} <= set(Seen(inch).texts)
    assert "D = Ø2.126" in inch.text and "Dimensions in inches" in inch.text
    assert "0.8158 kgf·m" in Seen(kgf).texts and "D = Ø54" in kgf.text


def test_a_part_that_fails_by_a_hair_does_not_look_like_a_pass():
    made = sheet({"part": "AL-090", "torque": 8.01, "load": "constant"})
    seen = Seen(made)
    assert made.verdict == "fail"
    assert seen.after("8.01 N·m", 1) == ["stated"]
    assert {"-0.12%", ">100%", "Do not order it for this duty: it fails."} <= set(seen.texts)
    assert "the procedure selects AL-095" in seen.all


def test_nothing_fits_shows_the_nearest_miss_and_offers_nothing_to_order():
    made = sheet(CASES["nothing"])
    assert (made.verdict, made.model, made.order_code) == ("fail", None, None)
    assert "Checks of ML16, the nearest miss" in made.text
    assert "Order code" not in made.text and 'class="drawing"' not in made.text


def test_the_mass_is_given_for_the_chosen_disc_too():
    seen = Seen(sheet(HOIST))
    assert seen.after("Mass") + seen.after("Mass with this disc") == ["139 kg", "150 kg"]


@pytest.mark.parametrize(
    "part", ["AL-050 12H-40H", "ML10 YA999×1/YA0×0", "MLPK10-561×30 YA100×212/YA95×172"]
)
def test_an_impossible_order_code_gives_a_failing_sheet(part):
    made = sheet({"part": part, "torque": 1})
    assert made.verdict == "fail" and "This is not a standard catalog code." in made.text


def test_every_size_has_a_sheet_that_agrees_with_check():
    for size in TOOLS["list"].call({}).sizes:
        arguments = {"part": size.ref, "torque": 20, "driver_shaft": size.max_bore_mm}
        arguments["driven_shaft"] = size.min_bore_mm
        made, checked = sheet(arguments, format="markdown"), TOOLS["check"].call(arguments)
        assert (made.verdict, made.order_code) == (checked.verdict, checked.order_code)
        assert "| Overall length |" in made.text and not re.search(r"\| None \|", made.text)
