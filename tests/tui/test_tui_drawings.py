"""The outline sketch and the chart."""

import re

import pytest
from rich.console import Console

from shaftmate.tools.registry import TOOLS
from shaftmate.tui.views.chart import chart
from shaftmate.tui.views.page import Page
from shaftmate.tui.views.sketch import sketch

pytestmark = pytest.mark.usefixtures("emptied_home")


def drawn(renderable, width=76):
    console = Console(width=width, color_system=None)
    with console.capture() as captured:
        console.print(renderable)
    return "".join(line.rstrip() + "\n" for line in captured.get().splitlines())


def sketched(part, width=76, units="si"):
    return drawn(sketch(TOOLS["show"].call({"part": part}), Page(units)), width)


def test_sketches(snapshot):
    parts = ["AL-050 12H-14N", "MM-16K", "MLPK10-500×30×154 YA100×212/ZC90×172"]
    assert "\n".join(f"{part}\n{sketched(part)}" for part in parts) == snapshot


def test_a_sketch_has_the_catalogs_figures_in_the_chosen_units():
    assert all(each in sketched("AL-050") for each in ("L 43.2", "D ø27", "L1 15.5", "L2 12.2"))
    assert "D ø1.063" in sketched("AL-050", units="inch")
    assert sketch(TOOLS["show"].call({"part": "L-050"}), Page()) is None


def test_no_sketch_is_cut_off_beside_the_search_at_80_columns():
    for sheet in TOOLS["list"].call({}).sizes:
        if picture := sketch(sheet, Page()):
            text = drawn(picture, 35)
            assert f"ø{sheet.outer_diameter_mm:g}" in text and "┐" in text, sheet.ref


def charted(**duty):
    return drawn(chart(TOOLS["select"].call(duty), Page()))


def test_the_chart_has_the_sizes_on_either_side_and_only_enough_crosses_the_line():
    # 6.39 × 1.25 = 7.99 N·m, against AL-075's 5 N·m and AL-090's 8.
    title, *rows = charted(torque=6.39, speed=1000, series="AL").splitlines()
    assert "7.99 N·m" in title
    assert [row.split()[:2] for row in rows] == [
        ["✗", "AL-070"], ["✗", "AL-075"], ["✓", "AL-090"], ["✓", "AL-095"], ["✓", "AL-100"],
    ]  # fmt: skip
    assert ["┿━" in row for row in rows] == [False, False, True, True, True]
    assert len({row.replace("┿", "┊").index("┊") for row in rows}) == 1


def test_the_chart_says_why_a_strong_enough_size_will_not_do():
    rows = charted(torque=1, driver_shaft=19, series="AL").splitlines()
    (row,) = (row for row in rows if "AL-050" in row)  # 1.5 N·m, and bores to 16 mm
    assert row.startswith("✗") and "┿" in row and row.endswith("driver shaft")


def test_the_chart_draws_the_limit_that_was_checked():
    text = charted(torque=1.2, speed=3000, load="constant", reversing=True, series="DSR")
    assert re.search(r"✗ DSR-100 ━+ +┊ +0.9 ", text)  # half of its 1.8 N·m


def test_no_chart_when_nothing_fits():
    assert "no limits to draw" in charted(torque=500, series="AL")
