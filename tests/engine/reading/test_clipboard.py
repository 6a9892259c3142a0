import pytest

from acp_engine.reading.clipboard import block_in, clipboard_text
from acp_engine.reading.formats.text import book_of_text


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ('200\r\n"\r\n"\r\n150\r\n', [["200"], ['"'], ['"'], ["150"]]),
        ('"\t"\t5\n"\t"\t6', [['"', '"', "5"], ['"', '"', "6"]]),
        ('"Yield\n(t/ha)"\tPrice\n', [["Yield\n(t/ha)", "Price"]]),
        ('"Pipe, 2"" wide"\t3\n', [['Pipe, 2" wide', "3"]]),
        ('Pipe, 2" wide\t3\n"Roma" tomato\t4', [['Pipe, 2" wide', "3"], ['"Roma" tomato', "4"]]),
        ("a\t\n\n\tb\n\n", [["a", ""], [""], ["", "b"]]),
    ],
)
def test_pasted_text_keeps_its_rows_and_cells(text, rows):
    assert block_in(text) == rows


def test_what_is_copied_is_pasted_the_same():
    rows = [['"', "=Maize", 'a "b"'], ["two\nlines", "", "-3"]]
    assert block_in(clipboard_text(rows)) == rows


def test_a_table_with_headers_keeps_the_rows_between_its_ditto_marks():
    text = 'Crop\tYield\tPrice\nOkra\t3\t200\nKale\t6\t"\nLeek\t4\t"\nYam\t5\t150\n'
    (sheet,) = book_of_text(text, "Pasted", "\t").sheets
    assert [cells[0] for cells in sheet.rows.values()] == ["Crop", "Okra", "Kale", "Leek", "Yam"]
