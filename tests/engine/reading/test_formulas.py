"""The cells that a formula refers to."""

from acp_engine.reading.formats.formulas import Formula, from_open_document


def cells_of(formula):
    return list(formula.references("Own"))


def test_ranges_and_other_sheets():
    formula = Formula("SUM(B2:B3)-'Ann''s plot'!$C$4")
    assert cells_of(formula) == [("Own", 1, 1), ("Own", 2, 1), ("Ann's plot", 3, 2)]


def test_a_function_or_a_text_is_no_cell():
    assert cells_of(Formula('IF(A1>0,LOG10(5),"B2")')) == [("Own", 0, 0)]


def test_a_filled_formula_moves_unless_it_is_fixed():
    formula = Formula("B2*$C2*D$1", down=2, across=1)
    assert cells_of(formula) == [("Own", 3, 2), ("Own", 3, 2), ("Own", 0, 4)]


def test_a_lookup_table_is_no_sum():
    assert cells_of(Formula("VLOOKUP(A2,Prices!A1:Z900,2)")) == [("Own", 1, 0)]


def test_an_open_document_formula():
    formula = from_open_document("of:=SUM([.E5:.E6])+[$Prices.B1]")
    assert cells_of(formula) == [("Own", 4, 4), ("Own", 5, 4), ("Prices", 0, 1)]
