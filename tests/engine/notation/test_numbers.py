import pytest
from hypothesis import given
from hypothesis import strategies as st

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable

PRICE = CROPS["price"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("9,99", 9.99),
        ("R 1\u00a0185,52", 1185.52),
        ("1\u202f185.52 €", 1185.52),
        ("Rs. 12,34,567", 1234567),
        ("1'234.5", 1234.5),
        ("1.234.567", 1234567),
        ("0,125", 0.125),
        ("KSh 4 500/=", 4500),
        ("(250)", -250),
        ("−3", -3),
        ("1.5E+03", 1500),
        ("٤٥٠", 450),
        ("R4.33/kg", 4330),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert read_cell(PRICE, text) == value


@pytest.mark.parametrize(
    "text",
    [
        "1,234",
        "1.234",
        "25-30",
        "25 to 30",
        "1,2,3",
        "12 34",
        "5k",
        "nan",
        "inf",
        "15/10",
        "2 bags and 10 kg",
        "3,500 or 4,000",
        "20 bags @ 3,000",
        "5%",
        "<5",
    ],
)
def test_what_could_be_misread_is_not_read(text):
    assert isinstance(read_cell(PRICE, text), Unreadable)


@given(
    st.integers(0, 10**12),
    st.sampled_from([",.", ".,", " ,", "\u00a0,", "\u202f.", "'."]),
    st.sampled_from(["{}", "R{}", "ZAR {}", "{} €", "${}", " {} "]),
)
def test_any_sum_of_money_in_any_style(cents, marks, pattern):
    text = f"{cents // 100:,}.{cents % 100:02}".translate(str.maketrans(",.", marks))
    assert read_cell(PRICE, pattern.format(text)) == float(f"{cents}e-2")


@given(st.text("0123456789.,' -+eE%R$()/²٣", max_size=12) | st.text(max_size=12))
def test_any_text_gives_a_finite_number_or_a_reason(text):
    cell = read_cell(PRICE, text)
    assert cell is None or (cell.reason if isinstance(cell, Unreadable) else abs(cell) < 1e300)
