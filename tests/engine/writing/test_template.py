import re
from dataclasses import replace

import openpyxl
import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.draft.checks.review import checked
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.conversion import draft_of
from acp_engine.reading.examples import example
from acp_engine.writing.workbook.template import write_template
from tests.engine.writing.exports import a_dry_year, two_plantings_of_maize, with_a_floor
from tests.schemes import ACRES_PROFIT, TAUNG_PROFIT, case_draft


def blank(folder, *area_unit):
    write_template(folder / "blank.xlsx", *area_unit)
    return openpyxl.load_workbook(folder / "blank.xlsx")


def typed_into(book, draft, path):
    """Each figure goes under the header that begins with its name, whatever unit that states."""
    for column in SETTINGS.columns:
        if column.key in draft.settings:
            row = next(r for r in book["Scheme"] if r[0].value.partition(" (")[0] == column.name)
            row[1].value = draft.settings[column.key]
    book["Plot types"].delete_rows(3, 2)
    for column in draft.columns(CROPS)[len(CROPS.columns) :]:
        book["Crops"].cell(1, book["Crops"].max_column + 1, column.header)
    for table in (each for each in TABLES if each is not SETTINGS):
        for row in draft.rows(table):
            places = {cell.value.partition(" (")[0]: cell.column for cell in book[table.sheet][1]}
            cells = {places[c.name]: row.get(c.key) for c in draft.columns(table) if c.key in row}
            book[table.sheet].append(cells)
    book.save(path)
    return path


def rule_at(sheet, cell):
    return next((rule for rule in sheet.data_validations.dataValidation if cell in rule), None)


def test_filled_in_with_acres_and_bags(tmp_path):
    path = typed_into(blank(tmp_path, "acre"), case_draft("acres"), tmp_path / "filled.xlsx")
    assert solve(read_scheme(path)).profit == pytest.approx(ACRES_PROFIT)


def test_filled_in_with_no_sold_as_it_is_in_tonnes(tmp_path):
    path = typed_into(blank(tmp_path), example(), tmp_path / "filled.xlsx")
    assert solve(read_scheme(path)).profit == pytest.approx(TAUNG_PROFIT)


@pytest.mark.parametrize("make", [two_plantings_of_maize, with_a_floor, a_dry_year])
def test_filled_in_with_dates_months_years_and_what_ifs(tmp_path, make):
    scheme = make()
    # As they would be typed. openpyxl drops a seventeenth digit.
    scheme = replace(scheme, years=tuple(replace(y, price=round(y.price)) for y in scheme.years))
    again = read_scheme(typed_into(blank(tmp_path), draft_of(scheme), tmp_path / "filled.xlsx"))
    for key in ("crops", "monthly_uses", "years", "worst_year", "what_ifs"):
        assert getattr(again, key) == getattr(checked(scheme), key)


def test_it_opens_on_a_guide_that_names_every_sheet(tmp_path):
    guide, *sheets = blank(tmp_path)
    linked = [row[0].value for row in guide if row[0].hyperlink]
    assert sorted(linked) == sorted(each.title for each in sheets)


def test_one_for_acres_never_speaks_of_hectares_and_holds_to_its_unit(tmp_path):
    book = blank(tmp_path, "acre")
    texts = [cell for sheet in book for row in sheet.values for cell in row if cell]
    assert not [text for text in texts if re.search(r"\b(ha|hectares?|tonnes?)\b", str(text))]
    assert "per acre" in rule_at(book["Limits"], "A2").prompt
    assert rule_at(book["Scheme"], "B4").formula1 == 'B4="acre"'


def test_what_may_be_typed(tmp_path):
    book = blank(tmp_path)
    sold_as = next(cell for cell in book["Crops"][1] if cell.value == "Sold as")
    bags, kind = rule_at(book["Crops"], f"{sold_as.column_letter}3"), rule_at(book["Costs"], "H3")
    assert "bag of 90 kg" in bags.formula1
    assert not bags.showErrorMessage
    assert (kind.formula1, kind.showErrorMessage) == ('"Cost,Income,Harvest"', True)
    latitude = next(row[1] for row in book["Scheme"] if row[0].value == "Latitude")
    assert rule_at(book["Scheme"], latitude.coordinate) is None
    dates = next(each for each in book["Crop calendar"].column_dimensions.values() if each.max >= 3)
    assert dates.number_format == "@"
    assert "Doubts" not in book


def test_an_unknown_unit_is_refused_with_the_cure(tmp_path):
    with pytest.raises(InputError, match="give its size"):
        blank(tmp_path, "bigha")
