"""The answer card, and its what-ifs."""

import pytest
from drives import call, drives, flags, motors, select
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from shaftmate.tools.card import build_card, card_text

pytestmark = pytest.mark.usefixtures("shared_home")

# 7 N·m × 1.25 = 8.75 of AL-095's 10 N·m. A medium load is 1.75, which needs AL-100's 25 N·m.
SMALL = {"torque": 7, "speed": 1450, "series": "AL", "driver_shaft": 19, "driven_shaft": 16}


def test_the_card_by_hand():
    card = build_card(select(**SMALL))
    assert (card.ref, card.verdict, card.alerts) == ("AL-095", "pass", [])
    assert card.description == "Miki Pulley jaw coupling"
    rows = dict(card.rows)
    assert rows["Order"].startswith("AL-095 16H-19N")
    assert rows["Torque"] == "7 N·m × service factor 1.25 = 8.75 N·m; rated 10 N·m"
    assert card.confirm[0] == ("Load fluctuation", "small", "small only", "if medium, use AL-100")
    assert ("Hours a day", "8", "up to 16", "up to 24, use AL-100") in card.confirm


def test_inch_units_round_to_three_figures_and_never_round_a_rating_up():
    text = card_text(build_card(select(**SMALL)), "inch")
    assert "62 lbf·in × service factor 1.25 = 77.4 lbf·in; rated 88.5 lbf·in" in text
    assert "N·m" not in text


def test_what_was_stated_is_not_asked_about():
    asked = {each.input for each in select(**SMALL, load="small", hours=8).what_if}
    assert not asked & {"load", "hours", "driver-shaft", "driven-shaft"}


@settings(max_examples=40)
@given(st.one_of(drives(), motors()))
def test_giving_the_value_of_a_what_if_gives_its_model(duty):
    selection = select(**duty)
    assert len(selection.what_if) <= 4
    for each in selection.what_if:
        best = select(**duty | {each.input.replace("-", "_"): each.beyond}).best()
        assert (best and best.model) == each.model, each
        assert each.model != selection.best().model
        if best and isinstance(each.beyond, float) and "shaft" not in each.input:
            # The card offers it "up to" that value.
            between = {each.input.replace("-", "_"): (each.limit + each.beyond) / 2}
            assert call("check", part=best.ref, **duty | between).verdict != "fail", each


@pytest.mark.parametrize(
    ("line", "first"),
    [
        ("select --power 15 --speed 970 --machine 'main hoist'", "load"),
        ("check AL-050 --torque 100", "AL-050 is not suitable"),
        ("select --torque 1e7", "Nothing fits"),
    ],
)
def test_a_review_or_a_failure_comes_above_the_part(cli, line, first):
    top = " ".join(cli(line).out.split("\n\n")[0].split())
    assert first in top and "✓" not in top and "Torque " not in top


@settings(max_examples=25)
@given(duty=st.one_of(drives(), motors()), units=st.sampled_from(["si", "inch"]))
def test_the_default_answer_fits_80_by_24(cli, duty, units):
    duty = {name: value for name, value in duty.items() if value is not False}
    lines = cli(f"select {flags(duty)} --units {units}").out.splitlines()
    assert len(lines) <= 23, "\n".join(lines)
    assert max(map(cell_len, lines)) <= 80
    assert "--all" in lines[-1]


def test_all_keeps_the_factors_the_checks_and_the_source(cli):
    shown = cli(f"select {flags(SMALL)} --all").out
    assert all(words in shown for words in ("K1 = 1.25", "design torque", "Source: Miki Pulley"))


def test_a_later_card_shows_what_changed_and_not_the_assumptions_again():
    card = build_card(select(**SMALL, hours=24), previous=select(**SMALL))
    assert card.ref == "AL-100"
    assert dict(card.rows)["Changed"] == "Hours a day 24. It was AL-095."
    assert "Load fluctuation" not in [row[0] for row in card.confirm]


def test_a_check_names_the_size_of_its_own_series():
    duty = {name: value for name, value in SMALL.items() if name != "series"}
    assert call("check", part="AL-095", **duty).what_if[0].model == "AL-100"


def test_a_what_if_never_names_a_smaller_size_of_the_same_series():
    checked = call("check", part="ROTEX 42", power=7.5, speed=1450, driver_shaft=38, load="small")
    assert "ROTEX 38" not in [each.model for each in checked.what_if]


def rows_of(result):
    return {label: str(text) for label, text in build_card(result).rows}


def confirm_notes(result):
    return dict(build_card(result).confirm_notes)


def test_an_order_code_is_put_in_words():
    rows = rows_of(select(power=15, speed=1460, driver_shaft=42, driven_shaft=38, series="ROTEX"))
    # ROTEX 38's hub 1 is bored up to 40 mm, so the 42 mm shaft needs the large hub 1a.
    assert rows["Meaning"].startswith(
        "Hub type 1a (large, cast iron GJL) bored 42 mm and"
        " hub type 1 (standard, cast iron GJL) bored 38 mm, with keyways;"
    )
    pinflex = rows_of(select(torque=1230, driver_shaft=60, driven_shaft=65, series="PINFLEX"))
    assert pinflex["Meaning"].startswith(pinflex["Order"].partition(",")[0] + " is the maker's")


def test_a_checked_part_keeps_its_bores_in_the_order():
    rows = rows_of(call("check", part="Rathi L095 19-24", power=1.5, speed=1450))
    assert rows["Order"].startswith("Rathi L095, bored 19 mm and 24 mm.")


@pytest.mark.parametrize(
    ("part", "duty", "next_step"),
    [
        # 49.4 N·m × 1.2 = 59.3 N·m: RSC70 is rated 32 N·m, and RSC90 80 N·m.
        ("RSC70", {"power": 7.5, "driver_shaft": 28}, "that fits is RSC90."),
        # A 1.5 kW motor has a 24 mm shaft, and MM-16K is bored to 16 mm.
        ("MM-16K", {"power": 1.5}, "Do not order it yet: it may be too small."),
        ("TY60", {"power": 4, "machine": "hoist"}, "Do not order it yet. Try "),
        ("AL-090 16H-19N", {"torque": 2, "driver_shaft": 20}, "Check AL-090 alone"),
        ("AL-090", {"torque": 1e7}, "No other coupling fits"),
    ],
)
def test_a_part_that_will_not_do_has_a_next_step_and_no_order(part, duty, next_step):
    rows = rows_of(call("check", part=part, speed=1450, **duty))
    assert next_step in rows["Next"] and "Order" not in rows


def test_a_lowest_temperature_is_a_limit_downwards():
    card = build_card(select(driver="stepper", torque=0.5, driver_shaft=6.35, driven_shaft=8))
    assert ("Lowest temperature", "20 °C", "down to 0 °C") in [row[:3] for row in card.confirm]


def test_a_later_check_gives_the_earlier_verdict():
    duty = {name: value for name, value in SMALL.items() if name != "series"}
    before, now = (call("check", part="AL-095", **duty, hours=hours) for hours in (8, 24))
    assert dict(build_card(now, before).rows)["Changed"].endswith("It passed before.")


@pytest.mark.parametrize(
    "line",
    [
        "show ROTEX 38",
        "show AL-090 16H-19N",
        "fitting AL-090 16H-19N --speed 1450",
        "motor 7.5 --poles 4 --hz 50",
    ],
)
def test_other_default_answers_fit_one_screen(cli, line):
    lines = cli(line).out.splitlines()
    assert len(lines) <= 23 and "--all" in " ".join(lines[-2:])
    assert len(cli(f"{line} --all").out.splitlines()) > 23


def test_a_short_fitting_sheet_keeps_its_warnings(cli):
    out = cli("fitting AL-090 16H-19N --speed 9000 --parallel 0.1 --torque 5").out
    assert "do not run it at this speed" in out


def test_a_motor_in_hp_is_not_given_an_iec_frame():
    (row,) = call("motor", power="5hp", poles=4, hz=60).calculated
    assert (row.frame, row.shaft_mm) == (None, 28.575)  # NEMA 184T has a 1-1/8" shaft


def test_spare_capacity_does_not_depend_on_how_light_the_drive_is():
    most_kw = {
        call("check", part="TY70", torque=torque, speed=1440).headroom.max_power_kw
        for torque in (0.001, 1, 100)
    }
    assert len(most_kw) == 1 and most_kw.pop() >= 22  # 146 N·m × 1.2 is within its 250 N·m


def test_a_figure_that_is_not_published_is_no_prohibition():
    # KTR prints no factor for a reversing drive. AL's limit on the hours is printed.
    rows = build_card(select(power=5.5, speed=1450, driver_shaft=38, driven_shaft=38)).confirm
    assert next(row for row in rows if row[0] == "Reversing")[3].startswith(
        "if yes, ask KTR or use "
    )
    assert not any("ask" in row[3] for row in build_card(select(**SMALL)).confirm[:2])


@pytest.mark.parametrize(("torque", "tight"), [(7.9, True), (7.5, False)])
def test_a_size_with_almost_nothing_to_spare_says_so(torque, tight):
    # 7.9 × 1.25 is 98.75% of AL-095's 10 N·m, and 7.5 × 1.25 is 93.75%.
    card = build_card(select(**SMALL | {"torque": torque}))
    assert card.ref == "AL-095"
    assert any("almost no torque to spare" in note for note in card.notes) == tight


def test_inch_shafts_are_ordered_in_inches():
    duty = {"power": "25hp", "speed": 1770, "frame": "284T", "driven_shaft": '1-5/8"'}
    assert 'bored 1-7/8" and 1-5/8"' in dict(build_card(select(**duty, kind="grid")).rows)["Order"]


def test_great_heat_gets_an_all_metal_kind_and_no_plain_order():
    card = build_card(select(power=5, speed=1450, temp=300))
    assert (card.verdict, card.description.endswith("disc coupling")) == ("consult", True)
    assert dict(card.rows)["Order"].startswith("First settle the point above")
    assert "Also suitable" not in card_text(card)


def test_each_cover_keeps_its_own_order():
    duty = {"torque": 100, "speed": 1450, "driver_shaft": 42, "driven_shaft": 38}
    for name in ("1050T10", "1050T20"):
        assert name in dict(build_card(call("check", part=name, **duty)).rows)["Order"]


def test_a_positional_input_may_be_given_by_its_flag(cli):
    assert (
        cli("motor --power 0.75 --poles 4 --json").json == cli("motor 0.75 --poles 4 --json").json
    )
    assert "given twice" in cli("motor 4 --power 0.75").err


def test_the_peak_behind_a_gearbox_is_shown_at_the_coupling():
    # 9550 × 4 / 1440 × 25 = 663 N·m, and twice that is 1326 N·m.
    card = build_card(select(power=4, speed=1440, ratio=25, peak_torque="2x", kind="tyre"))
    assert dict(card.rows)["Peak"].startswith("1330 N·m")


def test_the_installation_tolerance_is_not_shown_as_the_couplings_limit():
    # KTR prints ROTEX's misalignment limits only up to 1500 rpm.
    duty = {"power": 15, "speed": 2930, "frame": "160M", "driven_shaft": 32, "hours": 24}
    card = build_card(select(**duty, machine="centrifugal pump"))
    assert card.ref.startswith("ROTEX") and any("Align to within" in n for n in card.notes)
    assert not {"Angle", "Parallel offset"} & {row[0] for row in card.confirm}


def test_the_next_size_after_a_failed_check_keeps_the_review():
    result = call("check", part="RSC110", power=18.5, speed=1460, machine="piston compressor")
    assert "RSC130" in result.next_step and "torsional" in result.next_step


def test_a_servos_stated_peak_may_be_frequent():
    # 7.2 N·m is within DSR-150's maximum torque, but above its nominal 3.15 N·m.
    duty = {"torque": 2.4, "peak_torque": 7.2, "speed": 3000, "driver": "servo", "series": "DSR"}
    assert build_card(select(**duty)).confirm[0][:3] == ("Frequent peak", "no", "a rare peak")
    assert "frequent-peak" not in {w.input for w in select(**duty, frequent_peak=False).what_if}


def test_both_ends_of_a_temperature_range_are_named():
    # Rathi publishes no range for RSK, so both are beyond our 0 to 40 °C.
    result = call("check", part="RSK 75", torque=100, speed=1450, temp=45, min_temp=-25)
    (alert,) = build_card(result).alerts
    assert "-25 °C" in alert and "45 °C" in alert


def test_a_spacer_for_a_gap_that_was_not_given_is_pointed_out():
    duty = {"power": 450, "speed": 1490, "series": "RSK", "driver_shaft": 100, "driven_shaft": 90}
    assert "shaft ends must be 180 mm" in confirm_notes(select(**duty))["Shaft gap"]
    assert "Shaft gap" not in confirm_notes(select(**duty, shaft_gap=180))


def test_the_closest_limit_is_not_that_of_a_shaft_that_was_assumed():
    card = build_card(call("check", part="ROTEX 75", power=110, speed=1485, load="small"))
    assert "shaft" not in dict(card.rows)["Why"]


def test_a_factor_of_one_beside_a_hard_load_is_explained():
    # DIN 740-2 puts the load on the peak, and only the temperature on the running torque.
    duty = {"speed": 1460, "series": "ROTEX", "driven_shaft": 45}
    # 3 × 9550 × 7.5 / 1460 = 147 N·m, and KTR's shock factor for a medium load is 1.8.
    peak = rows_of(select(**duty, power=7.5, load="medium"))["Peak"]
    assert peak == "147 N·m (assumed) × 1.8 for starting shocks = 265 N·m; this size takes 380 N·m"


def test_spare_power_says_when_a_typical_shaft_limits_it():
    # 1050T takes 47.6 mm, and a motor above 15 kW has a shaft of 48 mm.
    assert "typical shaft" in call("check", part="1050T", power=15, speed=1750).headroom.summary


def test_a_part_that_is_probably_too_small_is_not_asked_about_reversing():
    # 3 × 120 N·m × 1.8 is above ROTEX 38's 380 N·m, whichever way it turns.
    result = call("check", part="ROTEX 38", power=18.5, speed=1470, load="medium")
    inputs = {each.input: each for each in result.what_if}
    assert "reversing" not in inputs
    # The assumed peak is itself too high: 3 × 120.2 N·m.
    assert inputs["peak-torque"].beyond == pytest.approx(360.6, abs=0.1)
    # 380 N·m ÷ 1.8 = 211 N·m.
    assert "at most 211 N·m. A typical motor gives 361 N·m" in build_card(result).alerts[0]


def test_a_stronger_element_is_offered_for_a_size_that_is_too_weak():
    # ROTEX 38 is rated 190 N·m with the 92 ShA spider, and 325 N·m with 98 ShA.
    duty = {"part": "ROTEX 38", "speed": 1450, "peak_torque": 400}
    next_step = call("check", **duty, torque=250).next_step
    assert "With the 98 ShA element, ROTEX 38 would pass" in next_step
    assert "element" not in call("check", **duty, torque=150, driver_shaft=60).next_step


def test_what_an_order_must_also_name_is_on_the_card():
    duty = {"torque": 100, "speed": 1450, "driver_shaft": 42, "driven_shaft": 38}
    assert "keyways. Name the cover (T10" in rows_of(call("check", part="1050T", **duty))["Order"]
    assert "cover" not in rows_of(call("check", part="1050T10", **duty))["Order"]
    # KTR advises balancing from 57% of POLY-NORM 60 AZR's 5150 rpm.
    duty = {"torque": 100, "speed": 2960, "driver_shaft": 55, "driven_shaft": 42, "shaft_gap": 140}
    assert "Order it balanced" in rows_of(call("check", part="POLY-NORM 60 AZR", **duty))["Order"]


def test_a_limit_that_the_maker_does_not_publish_is_shown_as_ours():
    # MLLZ9 is rated 2800 N·m, with no maximum and no brake torque. The motor gives 1066 N·m.
    duty = {"power": 110, "speed": 985, "frame": "315M", "driven_shaft": 75, "brake": "wheel"}
    result = select(**duty, machine="crane hoist", brake_torque=2000)
    rows = rows_of(result)
    assert rows["Peak"] == "3200 N·m (assumed); our limit for this size is 5600 N·m"
    assert rows["Brake"] == "2000 N·m; our limit for this size is 2800 N·m"
    assert confirm_notes(result) == {
        "Brake wheel": "Check that your brake takes a wheel of 500 mm."
    }
    given = select(**duty, machine="crane hoist", brake_diameter=500)
    assert list(confirm_notes(given)) == ["Brake torque"]


def test_a_servos_peak_is_shown_with_its_factor():
    duty = {"torque": 2.4, "peak_torque": 7.2, "speed": 3000, "driver": "servo"}
    torque = rows_of(call("check", part="TOOLFLEX 20 S", **duty))["Torque"]
    assert torque == "2.4 N·m running; peak 7.2 N·m × factor 1.5 = 10.8 N·m; rated 15 N·m"


@pytest.mark.parametrize(("part", "is_noted"), [("1090T", True), ("DSR-150", False)])
def test_a_method_with_no_factor_for_reversing_says_so(part, is_noted):
    # Renold's method, which sizes Falk's grids, has none. HELI-CAL's rating is halved.
    notes = build_card(call("check", part=part, torque=1, speed=90, reversing=True)).notes
    assert any("no factor for reversing" in note for note in notes) == is_noted


def test_what_there_is_to_confirm_stands_in_one_block(cli):
    out = cli("select --power 5.5 --speed 1450 --machine mixer").out
    assert out.index("Please confirm") < out.index("can be several machines")
    assert "\nConfirm" not in out


def test_a_program_that_lays_out_the_rows_and_notes_still_has_all_to_confirm():
    card = build_card(select(power=22, speed=975, machine="fan", brake="wheel"))
    texts = [*dict(card.rows).values(), *card.notes]
    assert len(card.confirm_notes) > 1 and all(text in texts for _, text in card.confirm_notes)
    assert all(card_text(card).count(text) == 1 for _, text in card.confirm_notes)


def test_a_motor_says_when_its_size_is_above_the_printed_one(cli):
    # KTR prints size 42. 3 × 182 N·m is above that size's 530 N·m.
    out = " ".join(cli("motor 18.5 --poles 6 --hz 50").out.split())
    assert out.startswith("ROTEX 48") and "ROTEX 42 for 18.5 kW, 6 poles at 50 Hz. We advise" in out
    assert "We advise" not in cli("motor 15 --poles 4 --hz 50").out


def test_an_engine_by_its_fuel_is_refused_with_the_choice_to_make(cli):
    error = cli("select --power 45 --speed 2200 --driver diesel").err
    assert "engine-4plus if it has 4 or more cylinders" in error


def test_a_doubt_about_the_smallest_bore_is_not_raised_for_a_large_shaft():
    # Rathi's two editions differ by 0.5 mm on RGTH 1060's smallest bore. Its largest is 57 mm.
    def is_raised(shaft_mm):
        result = call("check", part="RGTH 1060", torque=10, driver_shaft=shaft_mm)
        return "in doubt" in confirm_notes(result).get("Driver shaft", "")

    assert is_raised(22) and not is_raised(54)


def test_a_flange_is_to_be_confirmed_and_its_element_is_explained():
    duty = {"driver": "engine-4plus", "power": 75, "speed": 1800, "driven_shaft": 48}
    card = build_card(select(**duty, flange=True, series="BOWEX-HE"))
    assert dict(card.confirm_notes)["Flange"].startswith("Check that its flange fits yours: SAE")
    assert dict(card.rows)["Meaning"] == "T50 is the element, with a hardness of 50 ShA."


def test_a_failed_torque_is_rounded_in_one_way():
    # 9550 × 55.93 kW / 1180 × 2.1 = 950.5 N·m, and 1060T is rated 6050 lbf·in = 683.6 N·m.
    card = build_card(call("check", part="1060T", power="75hp", speed=1180, machine="crusher"))
    assert "951 N·m is above the rated 683 N·m" in card.alerts[0]
    assert dict(card.rows)["Torque"].endswith("951 N·m; rated 683 N·m")


def test_the_smaller_size_is_compared_in_inches_for_an_inch_shaft():
    duty = {"power": "40hp", "speed": 1775, "frame": "324T", "series": "RGTH"}
    assert "up to 2.008 in [51 mm]" in rows_of(select(**duty))["Why"]  # 51 / 25.4 = 2.008


def test_a_short_card_keeps_its_first_note(cli):
    out = cli("ask '22 kW 975 rpm crane hoist with a brake wheel, shafts 55 and 50'").out
    assert "safety standards for lifts" in " ".join(out.split()) and "Brake torque" in out
