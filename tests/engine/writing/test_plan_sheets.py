import errno
import os
import re
from dataclasses import replace
from zipfile import ZipFile

import openpyxl
import pytest

from acp_engine import InputError, SolverError, read_scheme, solve, write_plan
from acp_engine.analysis.method_study import compare
from acp_engine.analysis.what_if import solve_what_if
from acp_engine.model.scheme import BudgetLine
from acp_engine.version import __version__
from acp_engine.writing.workbook.study_sheets import write_study
from tests.engine.writing.exports import NAMES, a_dry_year, odd_names
from tests.schemes import TAUNG_PROFIT, crop, field, taung


@pytest.fixture
def export(tmp_path):
    def write(scheme, **options):
        path = tmp_path / "plán.xlsx"
        write_plan(solve(scheme, **options), path)
        return path

    return write


def beside(sheet, label):
    return next(row[1] for row in sheet.values if row[0] == label)


def test_the_summary(export):
    path = export(taung(), method="ts", seed=42)
    summary = openpyxl.load_workbook(path, data_only=True)["Summary"]
    assert beside(summary, "Gross profit (ZAR)") == pytest.approx(TAUNG_PROFIT, rel=1e-4)
    assert (beside(summary, "Method"), beside(summary, "Seed")) == ("Tabu Search", "42")
    assert __version__ in beside(summary, "Version")
    assert "Illustrative" in summary["A3"].value
    assert "xl/charts/chart1.xml" in ZipFile(path).namelist()
    assert {sheet.page_setup.paperSize for sheet in summary.parent} == {9}


def test_a_users_text_stays_text(export):
    workbook = openpyxl.load_workbook(export(odd_names()))
    for title in ("Allocation", "Workings", "Crops"):
        texts = {c.value for row in workbook[title] for c in row if c.data_type == "s"}
        assert {*NAMES, "=P"} <= texts
        assert not any(cell.hyperlink for row in workbook[title] for cell in row)
    assert workbook["Summary"]["A1"].data_type == "s"


def test_a_plan_that_was_tampered_with_is_not_saved(tmp_path):
    with pytest.raises(SolverError):
        write_plan(replace(solve(taung()), scheme=taung(water_quota=100)), tmp_path / "p.xlsx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("step", "number", "words"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "open in another program")],
)
def test_a_failed_write_leaves_the_old_file_whole(export, monkeypatch, step, number, words):
    path = export(taung())
    before = path.read_bytes()

    def fail(*_):
        raise OSError(number, "no")

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(InputError, match=words):
        export(odd_names())
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def texts_in(path):
    """Those of every cell, and of every chart."""
    book, archive = openpyxl.load_workbook(path, data_only=True), ZipFile(path)
    charts = (archive.read(name).decode() for name in archive.namelist() if "charts/" in name)
    texts = [text for chart in charts for text in re.findall(r"<(?:a:t|c:v)>([^<]*)", chart)]
    return texts + [c for sheet in book for row in sheet.values for c in row if isinstance(c, str)]


@pytest.mark.parametrize("name", ["acres", "smallholder", "doubted"])
def test_a_scheme_in_acres_and_bags_reads_of_no_other_unit(workbooks, name):
    texts = texts_in(workbooks[name])
    assert "Area planted (acres)" in texts
    assert not [text for text in texts if re.search(r"\b(ha|t|hectares?|tonnes?)\b", text)]


def test_harvests_that_are_sold_differently_are_not_added_up(workbooks):
    book = openpyxl.load_workbook(workbooks["acres"], data_only=True)
    rows = list(book["Allocation"].values)
    assert next(row for row in rows if row[2] == "Kale")[5] == "bunches"
    assert {row[4] for row in rows if "Total" in row or "Season total" in row} == {None}
    assert not [row for row in book["Summary"].values if "Harvest" in str(row[0])]


def test_a_rain_fed_scheme_is_told_nothing_about_water(workbooks):
    texts = texts_in(workbooks["smallholder"])
    assert not [text for text in texts if re.search("(?i)water|m³", text)]
    assert "Water" not in openpyxl.load_workbook(workbooks["rain fed with a climate"])


def test_lump_sums_need_no_budgets_and_no_list(workbooks):
    sheets = {"Budgets", "Shopping list"}
    assert not sheets & set(openpyxl.load_workbook(workbooks["taung"]).sheetnames)
    assert sheets <= set(openpyxl.load_workbook(workbooks["acres"]).sheetnames)


def test_doubts_are_said_at_the_top(plans, workbooks, tmp_path):
    scheme = plans["doubted"].scheme
    write_study(compare(scheme, runs=1, evaluations=200), tmp_path / "study.xlsx")
    for path in (workbooks["doubted"], tmp_path / "study.xlsx"):
        first = openpyxl.load_workbook(path, data_only=True).worksheets[0]
        assert "in doubt" in first["A2"].value
        assert first["A3"].value == scheme.doubts[0].text
    book = openpyxl.load_workbook(workbooks["doubted"], data_only=True)
    assert all("in doubt" in book[name]["A2"].value for name in ("Allocation", "Shopping list"))


def test_a_what_ifs_own_workbook_says_so_everywhere(workbooks):
    path, said = workbooks["under a what-if"], 'What if "Dry year": water at 60%.'
    book = openpyxl.load_workbook(path, data_only=True)
    assert "What-ifs" not in book
    assert all(said in sheet.oddHeader.left.text for sheet in book)
    for sheet in book.worksheets[: book.sheetnames.index("Scheme")]:
        assert "Dry year" in sheet["A1"].value
        assert said in sheet["A2"].value
    note = read_scheme(path).note
    assert f"not the scheme's own. {said} {taung().note}" in note


def test_a_long_note_leaves_room_for_the_what_ifs(tmp_path):
    plan = solve_what_if(replace(a_dry_year(), note="word " * 199), "Dry year", solve)
    write_plan(plan, tmp_path / "dry.xlsx")
    assert "water at 60%" in read_scheme(tmp_path / "dry.xlsx").note


def test_what_ifs_stand_beside_the_base_plan_as_figures(plans, workbooks):
    one = openpyxl.load_workbook(workbooks["under a what-if"])["Comparison"]
    rows = [row[:3] for row in one.values]
    assert (None, "Base plan", "Dry year (this plan)") in rows
    assert ("Gross profit (ZAR), if known before planting", 285_908_440, 176_972_483) in rows
    path = workbooks["twelve what ifs"]
    rows = list(openpyxl.load_workbook(path)["Comparison"].values)
    profits = [
        cell for row in rows if str(row[0]).startswith("Gross profit (ZAR)") for cell in row[2:]
    ]
    *solved, last_year = solve(read_scheme(path)).outlooks
    assert profits[:-1] == [round(each.plan.profit) if each.plan else "No plan" for each in solved]
    assert profits[-1] == round(last_year.own.totals.profit)
    assert "Comparison" not in openpyxl.load_workbook(workbooks["taung"])


def test_of_very_many_crops_only_the_planted_get_a_budget(export):
    crops = [crop(f"C{at}", 100 + at, max_area=50) for at in range(201)]
    costs = tuple(BudgetLine(each.name, "", "Seed", 2, "kg", 3) for each in crops)
    budgets = openpyxl.load_workbook(export(field(*crops, costs=costs)), data_only=True)["Budgets"]
    assert [row[4] for row in budgets.values if row[0] == "Gross margin"] == [293, 294]


def test_the_study_of_a_rain_fed_scheme_has_no_water(tmp_path):
    scheme = field(crop("Maize", irrigated_fraction=0, water_requirement=None, rainfall=None))
    write_study(compare(scheme, runs=1, evaluations=200), tmp_path / "study.xlsx")
    assert not [text for text in texts_in(tmp_path / "study.xlsx") if "water" in text.lower()]
