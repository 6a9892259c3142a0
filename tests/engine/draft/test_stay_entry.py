import pytest

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable


@pytest.mark.parametrize(
    ("typed", "first", "last"),
    [
        ("February", "1 February", "28 February"),
        ("Oct-15", "15 October", "15 October"),
        ("Nov 2026", "1 November 2026", "30 November 2026"),
        ("2027-03-20", "20 March 2027", "20 March 2027"),
    ],
)
def test_from_and_to_take_a_bare_month_and_keep_a_year(typed, first, last):
    assert read_typed(CROPS["from_date"], typed) == first
    assert read_typed(CROPS["to_date"], typed) == last


def test_a_planting_date_still_needs_its_day():
    assert isinstance(read_typed(CALENDAR["planting_date"], "February"), Unreadable)
    assert isinstance(read_typed(CROPS["from_date"], "03/04"), Unreadable)
