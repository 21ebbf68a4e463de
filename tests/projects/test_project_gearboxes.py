"""A drive through a gearbox has two couplings, and each input goes to the right one."""

import pytest

MOTOR = "--power 4 --speed 1440 --ratio 20"  # 26.53 N·m, and 530.6 after the gearbox


def shafts(couplings):
    return [(each.get("driver_shaft_mm"), each.get("driven_shaft_mm")) for each in couplings]


def results(cli):
    return [each["result"] for each in cli("project show Plant 1 --json").json["couplings"]]


def test_each_side_has_its_torque_speed_and_shafts(cli):
    own = "--frame 112M --gearbox-input-shaft 24 --gearbox-output-shaft 55 --driven-shaft 60"
    cli(f"project add Plant {MOTOR} {own} --series ML")
    fast, slow = results(cli)
    assert [round(each["torque_nm"], 1) for each in (fast, slow)] == [26.5, 530.6]
    assert [each["coupling_speed_rpm"] for each in (fast, slow)] == [1440, 72]
    assert shafts([fast["duty"], slow["duty"]]) == [(28, 24), (55, 60)]
    alone = cli(f"select {MOTOR} --driver-shaft 55 --driven-shaft 60 --series ML --json").json
    assert slow["candidates"] == alone["candidates"]
    assert len(cli("project bill Plant --json").json) == 4  # two couplings, and their elements


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ("--driver-shaft 28", [(28, None), (None, 60)]),  # a 4 kW motor's
        ("--driver-shaft 55", [(None, None), (55, 60)]),  # no such motor's: as `select` reads it
        ("--driver-shaft 30 --frame 112M", [(None, None), (30, 60)]),
        ("--driver-shaft 28 --side output", [(28, 60)]),
    ],
)
def test_a_driver_shaft_goes_to_one_side(cli, given, stated, expected):
    cli(f"project add Plant {MOTOR} --driven-shaft 60 {stated}")
    assert shafts(given()) == expected


def test_a_lists_headings_say_whose_shaft_it_is(add_list, given):
    add_list("Tag,kW,rpm,Ratio,Motor shaft,Output shaft\na,4,1440,20,42,55\nb,4,1440,20,42,\n")
    assert shafts(given()) == [(42, None), (55, None), (42, None), (None, None)]


def test_a_limit_holds_for_both_until_one_side_is_given_its_own(cli, given):
    cli(f"project add Plant {MOTOR} --parallel 0.3 --max-diameter 300 --shaft-gap 40 --hours 24")
    cli("project edit Plant 1 --on input --max-diameter 120 --power 5.5")
    keys = ("power_kw", "hours", "parallel_mm", "max_diameter_mm", "shaft_gap_mm")
    assert [[each.get(key) for key in keys] for each in given()] == [
        [5.5, 24, 0.3, 120, None],
        [5.5, 24, 0.3, 300, 40],
    ]


def test_a_brake_sits_on_the_input_side_and_its_torque_reaches_the_output(cli):
    cli(f"project add Plant {MOTOR} --brake wheel --brake-torque 100")
    fast, slow = results(cli)
    assert (fast["duty"]["brake"], slow["duty"]["brake"]) == ("wheel", None)
    # 100 N·m is above the typical start of 3 × 26.53, and is 2000 N·m after the gearbox.
    assert (slow["duty"]["peak_torque_nm"], slow["duty"]["frequent_peak"]) == (100, True)
    cli("project edit Plant 1 --brake-torque 50")
    assert results(cli)[1]["typical"]["peak_torque_nm"] == pytest.approx(3 * 530.56, 1e-4)


def test_a_brake_on_the_output_side_reaches_the_input(cli):
    cli(f"project add Plant {MOTOR}")
    cli("project edit Plant 1 --on output --brake disc --brake-torque 3000")
    assert results(cli)[0]["duty"]["peak_torque_nm"] == 150


def test_a_gearbox_can_be_put_in_and_taken_out(cli, given):
    cli("project add Plant --power 4 --speed 1440 --driver-shaft 42 --driven-shaft 60")
    direct = given()
    cli("project edit Plant 1 --ratio 20 --gearbox-input-shaft 24 --gearbox-output-shaft 55")
    assert shafts(given()) == [(42, 24), (55, 60)]
    cli("project edit Plant 1 --clear ratio")
    assert given() == direct
    assert cli("project edit Plant 1 --gearbox-input-shaft 24").status == 2


@pytest.mark.parametrize(("side", "kept"), [("input", (28, 24)), ("output", (55, 60))])
def test_stating_a_side_leaves_that_coupling(cli, given, side, kept):
    own = "--driver-shaft 28 --gearbox-input-shaft 24 --gearbox-output-shaft 55 --driven-shaft 60"
    cli(f"project add Plant {MOTOR} {own}")
    cli(f"project edit Plant 1 --side {side}")
    assert shafts(given()) == [kept]


def test_a_saved_selection_stays_the_output_side(cli, given):
    cli(f"saved save slow {MOTOR} --driver-shaft 28 --driven-shaft 60")
    cli("project add Plant --saved slow")
    assert shafts(given()) == [(None, None), (28, 60)]
