import pytest
from drives import call, check

from shaftmate.tools.parts.lookup import NotFoundError

pytestmark = pytest.mark.usefixtures("shared_home")

CATALOG_EXAMPLES = [
    "AL-050 12H-14N",
    "ZG-14 10-14",
    "LM-14-1 12-12",
    "MM-16K-S 12H-14N",
    "MF-16K 12H",
    "ML10 YA100×212/YA95×172",
    "MLS9 YA80×172/ZC90×172",
    "MLPK10-500×30×154 YA100×212/ZC90×172",
    "MLLZ10-500×210×104 YA90×172/YA100×212",
    "MLL10-I-500×210×212 YA90×172/ZC100×212",
]


@pytest.mark.parametrize("code", CATALOG_EXAMPLES)
def test_the_catalogs_examples_however_typed(code):
    wide = "".join(chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in code)
    for typed in (
        code,
        code.lower().replace("×", "x"),
        wide,
        code.replace("-", "–"),
        code.replace("×", " × "),
    ):
        order = call("show", part=typed).order
        assert (order.code, order.valid, order.problems) == (code, True, [])


def test_each_piece_is_explained():
    pieces = call("show", part="MLPK10-500×30×154联轴器 Ya100×212/Zc90×172").order.pieces
    assert [piece.text for piece in pieces] == ["MLPK10", "500×30×154", "YA100×212", "ZC90×172"]
    assert "driven side: 90 mm bore, 172 mm long; long tapered" in pieces[3].meaning


@pytest.mark.parametrize(
    ("code", "problem"),
    [
        ("AL-050 12H-19N", "above the largest bore"),
        ("AL-100 10-19N", "below the smallest bore"),
        ("AL-050 14N-12H", "write AL-050 12H-14N"),
        ("AL-050 12J-14N", "no bore style J"),
        ("AL-050 12N-14N", "there is 12 and 12H"),
        ("AL-050 10H-14N", "10H is not a standard bore"),
        ("AL-050 6.35-14N", "6.35 mm is not a standard bore"),
        ("AL-050 12H", "two bores"),
        ("ZG-14 10-14H", "no bore style H"),
        ("MF-16K 12H-14N", "one bore"),
        ("DSR-100 10-8", "No order code is published"),
        ("ML10 YA100×172/YA95×172", "212 mm long, not 172"),
        ("ML10 YC100×212/YA95×172", "not a bore"),
        ("ML10 J1A100×167/YA95×172", "no lengths for style J1A"),
        ("ML10 YA100×212", "two bores"),
        ("ML10-500×30×154 YA100×212/YA95×172", "not a bore"),
        ("MLPK10 YA100×212/ZC90×172", "disc is missing"),
        ("MLPK10-500×30×152 YA100×212/ZC90×172", "C = 154"),
        ("MLPK10-800×30×154 YA100×212/ZC90×172", "no such disc"),
        ("MLPK10-500×40×149 YA100×212/ZC90×172", "no such disc"),
        ("MLLZ10-400×170×104 YA90×172/YA100×212", "gives no data"),
    ],
)
def test_what_is_wrong_is_said(code, problem):
    order = call("show", part=code).order
    assert not order.valid
    assert problem in " ".join(order.problems)


@pytest.mark.parametrize(
    ("part", "duty", "code"),
    [
        ("AL-050", {"driver_shaft": 14, "driven_shaft": 12}, "AL-050 12H-14N"),
        ("AL-050", {"driver_shaft": 11, "driven_shaft": 14}, "AL-050 11-14H"),
        ("AL-050", {"driver_shaft": 14, "driven_shaft": 12, "driver": "servo"}, "AL-050 12H-14H"),
        ("MM-16K", {"driver_shaft": 14, "driven_shaft": 12, "driver_bore_style": "j", "driven_bore_style": "plain"}, "MM-16K 12-14J"),
        ("MM-12K", {"driver_shaft": '3/8"', "driven_shaft": '1/4"'}, "MM-12K 6.35-9.525"),
        ("AL-050", {"driver_shaft": '3/8"', "driven_shaft": 12}, None),
        ("AL-050", {"driver_shaft": 16, "driven_shaft": 12, "driver_bore_style": "N"}, None),
        ("AL-035", {"driver_shaft": 5, "driven_shaft": 6}, None),
        ("MF-16K", {"driver_shaft": 14}, "MF-16K 14N"),
        ("MLS9", {"driver_shaft": 80, "driven_shaft": 90, "driven_bore_style": "ZC"}, "MLS9 YA80×172/ZC90×172"),
        ("MLPK7", {"driver_shaft": 60, "driven_shaft": 50}, "MLPK7-400×30×95 YA60×142/YA50×112"),
        ("MLPK10", {"driver_shaft": 70, "driven_shaft": 90, "brake_diameter": 630}, "MLPK10-630×30×154 YA70×142/YA90×172"),
        ("MLLZ4", {"driver_shaft": 40, "driven_shaft": 25}, "MLLZ4-200×85×18 YA40×112/YA25×62"),
    ],
)  # fmt: skip
def test_the_code_that_is_written(part, duty, code):
    assert check(part, **duty).order_code == code


@pytest.mark.parametrize(
    ("typed", "model"),
    [("al50", "AL-050"), ("AL-O5O", "AL-050"), ("lm 6 1", "LM-6-1"), ("ml 1", "ML1"), ("MLLZ10-500", "MLLZ10"),
     ("mll10i", "MLL10-I"), ("L-075", "L-075"), ("mt10-B", "MT10-b"), ("L-095", "L-090/095"), ("1441", "1441")],
)  # fmt: skip
def test_spellings_of_a_name(typed, model):
    sheet = call("show", part=typed)
    assert (sheet.model, sheet.order) == (model, None)


def test_a_spare_names_its_couplings():
    assert call("show", part="L-090/095").related == ["AL-090", "AL-095"]
    assert call("show", part="MT10-b").related == ["ML10", "MLS10", "MLPK10", "MLLZ10", "MLL10-I"]


@pytest.mark.parametrize(
    ("typed", "suggested"),
    [("AL-060", "AL-050"), ("AL-060 12H-14N", "AL-070"), ("LA-050", "AL-050"), ("MM-16", "MM-16K"),
     ("LM-6-2", "LM-6-1"), ("ML17", "ML16"), ("MM-14K-S", "MM-14K"), ("MM-14K-S 12H-14N", "MM-14K"), ("MLL3-I", "MLL4-I")],
)  # fmt: skip
def test_a_near_miss_is_never_shown_as_the_part(typed, suggested):
    with pytest.raises(NotFoundError) as missing:
        call("show", part=typed)
    assert suggested in missing.value.suggestions


def test_a_space_between_digits_does_not_make_another_size():
    assert call("show", part="ML1 2").model == "ML1"


@pytest.mark.parametrize(("typed", "warned"), [("LM10", True), ("AL-060", False)])
def test_a_name_that_means_another_coupling_elsewhere_is_warned_of(typed, warned):
    with pytest.raises(NotFoundError) as missing:
        call("show", part=typed)
    assert str(missing.value).endswith("?") != warned
