"""Every figure is used, shown to belong to something else, or reported."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftmate.catalog_db.queries import library
from shaftmate.tools.assistant.reading.reader import read

pytestmark = pytest.mark.usefixtures("warm_home")

DRIVE = "4 kW 1450 rpm fan, shafts 28 and 24 mm"
LEADS = ["", "it is", "we measured", "the drum is", "a hub of", "at most", "the oil is at", "then"]
TAILS = ["", "long", "away", "wide", "apart", "on the pump", "in winter", "shaft", "or so"]


@given(
    lead=st.sampled_from(LEADS),
    unit=st.sampled_from(["mm", "C", "Hz", "°", "Nm"]),
    tail=st.sampled_from(TAILS),
)
def test_no_figure_is_dropped_without_a_word(lead, unit, tail):
    reading = read(f"{DRIVE}, {lead} 73 {unit} {tail}", library())
    listed = any("73" in each for each in reading.unplaced)
    assert listed or "73" in str(reading.said) or reading.things.undecided


def test_a_reader_that_forgets_a_figure_cannot_hide_it(monkeypatch):
    monkeypatch.setattr("shaftmate.tools.assistant.reading.figures.read_lengths", lambda *_: None)
    reading = read("4 kW 1450 rpm, DBSE 140 mm", library())
    assert reading.loose == ["140 mm"]
    assert [each.trials for each in reading.doubts] == [({"shaft_gap_mm": 140},)]
