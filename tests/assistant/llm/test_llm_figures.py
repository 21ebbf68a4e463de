import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftmate.tools.assistant.llm.figures import unsupported

SOURCES = ["0.75 kW at 1450 rpm", '{"model": "AL-090", "td": 6.174569, "inertia": 5.1e-06}']


@pytest.mark.parametrize(
    ("prose", "flagged"),
    [
        ("6.17, 6.2 or about 6 N·m", []),
        ("6.3 or 6.18 N·m", ["6.3", "6.18"]),
        ("1,450 rpm and 0,75 kW, or .75 kW", []),
        ("1,500 rpm", ["1,500"]),
        ("750 W", ["750"]),
        ("5.1e-06 kg·m², 5.1 × 10⁻⁶ or 0.0000051", []),
        ("5.1e-05", ["5.1e-05"]),
        ("AL-090 or AL90", []),
        ("AL-095, and again AL-095", ["AL-095"]),
        ("ML6 takes 6 N·m", ["ML6"]),
        ("11. Clean it.\n12) Tighten to 14 N·m.", ["14"]),
        ("扭矩为９９牛米", ["99"]),
    ],
)
def test_what_is_flagged(prose, flagged):
    assert unsupported(prose, SOURCES) == flagged


@given(st.text("0123456789.,-+eE ×^AL", max_size=80))
def test_any_text_is_read_and_nothing_is_flagged_that_it_does_not_hold(text):
    assert all(figure[0] in text for figure in unsupported(text, [text[::-1]]))
