"""What is saved opens again as it was, and nothing of the officer's is saved over."""

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acp_engine import read_scheme, solve, write_plan
from acp_engine.draft import snapshot
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.conversion import with_area_unit
from acp_engine.draft.edits.row_edits import new_scheme, starter
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.model.scheme import BudgetLine, Limit
from acp_engine.reading.examples import example
from acp_engine.reading.ownership import lost_by_saving
from acp_engine.reading.scheme_file import read_file
from acp_engine.writing.workbook.input_sheets import write_draft
from acp_engine.writing.workbook.template import write_template
from tests.engine.reading.test_layouts import assert_taung
from tests.schemes import (
    budgeted_schemes,
    case_draft,
    crop,
    dated_schemes,
    field,
    household_schemes,
    saved,
    schemes,
    taung,
)
from tests.untidy import SCHEME, table, whole

STARTS = [
    starter,
    example,
    lambda: case_draft("acres"),
    lambda: example("smallholder"),
    lambda: new_scheme("mu", "CNY", False),
    lambda: with_area_unit(case_draft("all-rules"), "bigha of 0.25 ha"),
]
TYPED = st.sampled_from(
    [
        *("Total", "Crop", "Price", "Summer", "=1+1", "<b>x</b>", "Maïs (s)", "Note: x", "Area"),
        *("ask", "25-30", "-4", "12", "0.1", "1e3", "#N/A", "5 bags", "_x0041_", "Format version"),
    ]
) | st.text(max_size=8)


@settings(max_examples=40)
@given(schemes() | dated_schemes() | budgeted_schemes() | household_schemes())
def test_a_scheme_opens_as_it_was_saved(tmp_path_factory, scheme):
    path = saved(scheme, tmp_path_factory.mktemp("saved") / "s.xlsx")
    assert read_scheme(path) == scheme
    assert not lost_by_saving(path)


@settings(max_examples=70)
@given(st.data())
def test_work_with_mistakes_opens_as_it_was_saved(tmp_path_factory, data):
    draft = data.draw(st.sampled_from(STARTS))()
    for _ in range(data.draw(st.integers(1, 6))):
        table_ = TABLES[data.draw(st.integers(0, len(TABLES) - 1))]
        row = 0 if table_ is SETTINGS else data.draw(st.integers(0, len(draft.rows(table_))))
        columns = draft.columns(table_)
        column = columns[data.draw(st.integers(0, len(columns) - 1))]
        draft = with_texts(draft, table_, {(row, column.key): data.draw(TYPED)})
    path = tmp_path_factory.mktemp("saved") / "s.xlsx"
    write_draft(draft, path)
    opened = read_file(path).draft
    assert not lost_by_saving(path)
    for each in TABLES:
        assert cells_of(opened, each) == cells_of(draft, each)
    assert snapshot.draft_from_snapshot(snapshot.snapshot_of(draft)).tables == draft.tables


def cells_of(draft, table_):
    rows = ([row.get(column.key) for column in draft.columns(table_)] for row in draft.rows(table_))
    return [row for row in rows if any(cell is not None for cell in row)]


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "is_safe"),
    [
        ("Crops", "H3", 5000, True),
        ("Crops", "H3", "=2*2500", False),
        ("Crops", "N1", "Remarks", False),
        ("Crops", "L4", "ask Thabo", False),
        ("Crops", "A20", "Source: survey", False),
        ("Scheme", "C4", "from the deed", False),
        ("Scheme", "A20", "Checked", False),
        ("Mine", "A1", "notes", False),
        ("Mine", "A1", None, False),
    ],
)
def test_anything_of_the_officers_own_is_noticed(tmp_path, sheet, cell, value, is_safe):
    path = saved(taung(), tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(path)
    (book[sheet] if sheet in book else book.create_sheet(sheet))[cell] = value
    book.save(path)
    assert bool(lost_by_saving(path)) != is_safe


def test_other_peoples_files_and_exported_plans_are_not_saved_over(tmp_path):
    write_plan(solve(taung()), tmp_path / "plan.xlsx")
    for path in (whole(tmp_path), tmp_path / "plan.xlsx"):
        assert lost_by_saving(path)


def test_totals_and_titles_added_to_our_own_file(tmp_path):
    path = saved(taung(), tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(path)
    book["Crops"].append(["Total", *[None] * 8, 102.5])
    book["Crops"].append(["Source: district survey"])
    book["Crops"].insert_rows(1, 2)
    book["Crops"]["A1"] = "Budgets"
    book.save(path)
    assert_taung(path)


def test_the_template_filled_in_is_a_scheme(tmp_path):
    write_template(path := tmp_path / "t.xlsx")
    assert len(review(read_file(path).draft).faults) == 3
    book = openpyxl.load_workbook(path)
    assert book["Crops"]["A2"].value == CROPS["name"].help
    assert {"list", "decimal"} == {r.type for r in book["Crops"].data_validations.dataValidation}
    for label, value in SCHEME:
        next(row for row in book["Scheme"].rows if row[0].value == label)[1].value = value
    headers, *rows = table()
    places = {cell.value.partition(" (")[0]: cell.column for cell in book["Crops"][1]}
    headers = [header.partition(" (")[0] for header in headers]
    for row in rows:
        book["Crops"].append({places[name]: cell for name, cell in zip(headers, row, strict=True)})
    book.save(path)
    assert_taung(path)
    assert read_file(path).notices == []


@pytest.mark.parametrize("start", STARTS[1:4])
def test_an_exported_plan_opens_as_its_scheme_with_nothing_to_say(tmp_path, start):
    scheme = review(start()).scheme
    write_plan(solve(scheme), path := tmp_path / "plan.xlsx")
    assert (read_scheme(path), read_file(path).notices) == (scheme, [])


@pytest.mark.parametrize("by_month", [False, True])
def test_a_limit_that_only_budget_lines_use_opens_with_no_question(tmp_path, by_month):
    scheme = field(
        crop("Tomato", from_date="1 March", to_date="30 June"),
        costs=(BudgetLine("Tomato", "", "Weeding", 10, "day", 0, uses="Labour"),),
        limits=(Limit("Labour", "days", at_most=200, by_month=by_month),),
    )
    assert read_scheme(saved(scheme, tmp_path / "s.xlsx")) == scheme
