"""Expected dimensions are from the catalogs' tables and the ML catalog's order examples."""

import pytest

from shaftmate.tools.parts.outline import outline
from shaftmate.tools.registry import TOOLS
from shaftmate.tools.report.drawing import draw


def view_of(part, **more):
    return outline(TOOLS["show"].call({"part": part}), **more)


def blocks(view):
    return [(b.role, b.start_mm, b.length_mm, b.diameter_mm) for b in view.blocks]


def test_a_jaw_coupling_has_two_hubs_a_gap_and_its_printed_letters():
    view = view_of("AL-050 12H-14H")
    assert blocks(view) == [("hub", 0, 15.5, 27), ("gap", 15.5, 12.2, 27), ("hub", 27.7, 15.5, 27)]
    letters = {each.letter: each.value_mm for each in view.dimensions if each.letter}
    assert letters == {"D": 27, "L": 43.2, "L1": 15.5, "L2": 12.2}
    assert [(hole.end, hole.diameter_mm) for hole in view.bores] == [("left", 12), ("right", 14)]


def test_bores_and_disc_come_from_the_order_code_and_the_disc_is_not_placed():
    view = view_of("MLPK10-560×30×154 YA100×212/YA95×172")
    assert (view.length_mm, view.diameter_mm) == (212 + 95 + 172, 560)
    assert [(hole.diameter_mm, hole.depth_mm) for hole in view.bores] == [(100, 212), (95, 172)]
    disc = view.blocks[-1]
    assert (disc.role, disc.length_mm, disc.diameter_mm, disc.placed) == ("brake", 30, 560, False)
    assert 154 not in [each.value_mm for each in view.dimensions]
    assert "envelope" in view.note and "not to scale" in view.note


def test_without_an_order_code_the_longest_is_drawn_and_said():
    view = view_of("MLS5", shafts_mm=[30, 30])
    assert (view.length_mm, view.longest) == (284, True)
    assert [(hole.diameter_mm, hole.depth_mm) for hole in view.bores] == [(30, None)] * 2
    assert "the longest is drawn" in view.note
    assert "longest" not in view_of("MLS5 YA30×82/YA30×82").note


def test_a_disc_can_be_chosen_without_an_order_code():
    assert view_of("MLPK10").diameter_mm == 500
    assert view_of("MLPK10", brake_diameter_mm=560).diameter_mm == 560
    unlisted = view_of("MLPK10", brake_diameter_mm=561)
    assert unlisted.diameter_mm == 262 and "not drawn" in unlisted.note


def test_a_flange_coupling_has_one_bore_of_unknown_depth():
    view = view_of("MF-16K", shafts_mm=[14, 12])
    assert blocks(view) == [("body", 0, 50, 58)]
    assert [(hole.diameter_mm, hole.depth_mm) for hole in view.bores] == [(14, None)]


def test_an_impossible_bore_is_not_drawn():
    assert view_of("AL-050 12H-40H").bores == []
    assert [hole.diameter_mm for hole in view_of("AL-050", shafts_mm=[40, 12]).bores] == [12]


def test_a_bush_hub_shortens_the_part_and_its_bore_has_no_certain_depth():
    # Renold's half lengths for TY60 are 55 mm with hub B and 42 mm with hub F.
    view = view_of("TY60BF", shafts_mm=[42, 14])
    assert (view.length_mm, view.longest) == (55 + 42, False)
    assert [(hole.diameter_mm, hole.depth_mm) for hole in view.bores] == [(42, 38), (14, None)]
    assert "taper bush 1610" in view.note
    assert (view_of("TY60").length_mm, view_of("TY60").longest) == (110, True)


def test_with_no_printed_length_it_is_the_hubs_and_the_gap():
    view = view_of("PF1BB3")
    assert view.length_mm == 44 + 4 + 44 and "No overall length is printed" in view.note


@pytest.mark.parametrize(
    ("part", "gap_mm", "length_mm", "said"),
    [
        ("RSK 13", None, 180, "gap of 100 mm"),
        ("RSK 13", 140, 220, "a standard spacer"),
        ("RSK 13", 120, 200, "made to order"),
        ("RF40B", 26, 60, "gap of 26 mm"),
    ],
)
def test_the_spacer_gives_the_length(part, gap_mm, length_mm, said):
    view = view_of(part, shaft_gap_mm=gap_mm)
    assert view.length_mm == length_mm and said in view.note


@pytest.mark.parametrize("part", ["L-050", "AL", "L150"])
def test_a_spare_a_series_or_a_size_of_unknown_length_has_no_outline(part):
    assert view_of(part) is None


def test_every_size_is_drawn_at_the_scale_stated_and_inside_its_frame():
    for sheet in TOOLS["list"].call({}).sizes:
        if (view := outline(sheet)) is None:
            assert not sheet.length_mm and not (sheet.hub_length_mm and sheet.gap_mm), sheet.model
            continue
        body = [block for block in view.blocks if block.role != "brake"]
        assert sum(block.length_mm for block in body) == pytest.approx(view.length_mm)
        drawing = draw(view, "si")
        on_paper, real = map(float, drawing.caption.split()[1].split(":"))
        for block, (_, x, y, width, height) in zip(view.blocks, drawing.boxes, strict=True):
            assert width == pytest.approx(block.length_mm * on_paper / real)
            assert height == pytest.approx(block.diameter_mm * on_paper / real)
            assert 0 < x < x + width < drawing.width and 0 < y < y + height < drawing.height
        for label in drawing.labels:
            assert 2 < label.x < drawing.width and 2 < label.y < drawing.height, sheet.model
