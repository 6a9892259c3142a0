"""Land that is shared by date, and limits that hold by month."""

from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given, settings

from acp_engine import NoPlanError, solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.conversion import draft_of, with_area_unit
from acp_engine.draft.edits.calendar_edits import (
    months_of_use,
    with_limit_by_month,
    with_plot_by_date,
)
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.model.scheme import Limit, MonthlyUse, PlotType
from acp_engine.model.stays import rows_together
from acp_engine.notation.stay_dates import read_end
from acp_engine.report.allocation import allocation_of
from acp_engine.report.land_calendar import clashes_of, patches_of
from acp_engine.report.reason_sentences import reason_sections
from tests.oracle import best_profit, days_of
from tests.schemes import case, case_draft, crop, dated_schemes, field, scheme_of, without_rows

BY_DATE = (PlotType("Field", ("By date",)),)


def dated(name, first, last, margin=100, **others):
    return crop(name, margin, from_date=first, to_date=last, **others)


@pytest.mark.parametrize(("name", "profit"), [("by-date", 14_213_517.04), ("demo1", 998.52)])
def test_known_answers_in_any_area_unit(name, profit):
    for draft in (case_draft(name), with_area_unit(case_draft(name), "acre")):
        assert solve(scheme_of(draft)).profit == pytest.approx(profit, abs=0.006)
    assert "Labour in March" in solve(case(name)).limits


@settings(max_examples=30)
@given(dated_schemes(smallest=True))
def test_it_agrees_with_a_day_by_day_implementation(scheme):
    expected = best_profit(scheme)
    if expected is None:
        with pytest.raises(NoPlanError):
            solve(scheme)
        return
    plan = solve(scheme)
    assert plan.profit == pytest.approx(expected, rel=1e-7, abs=1e-4)
    for band in (band for band in allocation_of(plan).bands if band.is_by_date):
        entries = band.seasons[0].entries
        patches = patches_of([(e.row, e.stay, e.area) for e in entries], band.area)
        for day in (0, 30, 31, 150, 201, 364):
            here = sorted((p.top, p.area) for p in patches if p.first <= day < p.first + p.days)
            standing = sum(e.area for e in entries if day + 1 in days_of(e.planting.crop))
            assert sum(area for _, area in here) == pytest.approx(standing)
            tops = [*(top for top, _ in here[1:]), band.area]
            assert all(a + b <= top + 1e-6 for (a, b), top in zip(here, tops, strict=False))


@pytest.mark.parametrize(("sowing", "profit"), [("11 December", 15_000), ("12 December", 25_000)])
def test_the_last_day_counts(sowing, profit):
    crops = dated("Cotton", "15 June", "11 December", 150), dated("Wheat", sowing, "14 June")
    assert solve(field(*crops, plot_types=BY_DATE)).profit == pytest.approx(profit)


def test_only_the_days_that_can_bind_are_rules():
    crops = dated("A", "1 May", "9 July"), dated("B", "1 June", "1 August")
    scheme = field(*crops, dated("C", "20 July", "2 January"), plot_types=BY_DATE)
    assert rows_together(scheme) == {("Field", "1 June"): [0, 1], ("Field", "20 July"): [1, 2]}


def test_the_reason_names_the_weeks():
    crops = dated("A", "1 May", "9 July", max_area=60), dated("B", "1 June", "1 August", 50)
    reasons = reason_sections(solve(field(*crops, plot_types=BY_DATE)))[0].sentences
    assert "Field is full from 1 June to 9 July. 10 ha more would add 500." in reasons[0]


@pytest.mark.parametrize("method", ["bpa", "ibpa", "lada", "ts", "sa"])
def test_the_searches_keep_the_dates_and_the_months(method):
    assert 0 <= solve(case("by-date"), method, evaluations=30_000).gap < 0.1


def test_every_clash_whatever_the_order_and_its_cure():
    crops = (
        dated("Cotton", "15 June", "11 December", 300, season="Kharif"),
        dated("Mung", "25 March", "2 June", season="Zaid"),
        dated("Wheat", "1 November", "10 March", season="Rabi"),
    )
    for order in permutations(crops):
        scheme = field(*order, plot_types=(PlotType("Field", tuple(c.season for c in order)),))
        (clash,) = clashes_of(solve(scheme))
        assert (
            "Cotton stands until 11 December, and Wheat is to be planted on 1 Nov" in clash.sentence
        )
    plan = solve(scheme_of(with_plot_by_date(draft_of(scheme), clash.plot_type)))
    assert (plan.profit, clashes_of(plan)) == (pytest.approx(40_000), [])
    assert [each.season for each in plan.scheme.crops] == ["Rabi", "Zaid", "Kharif"]


def test_a_years_labour_is_spread_over_the_crops_months():
    maize = dated("Maize", "17 March", "30 April", uses={"Labour": 30})
    scheme = field(maize, limits=(Limit("Labour", "days", at_most=9000),))
    draft = with_limit_by_month(draft_of(scheme), 0, {"at_most": 500.0})
    months = months_of_use(draft, draft.rows(LIMITS)[0], 0)
    assert [months[key] for key in MONTH_KEYS[1:5]] == [None, 15, 15, None]
    draft = with_cells(
        with_cells(draft, LIMITS, {(0, "name"): "Work"}), CROPS, {(0, "name"): "Corn"}
    )
    assert solve(scheme_of(draft)).areas == pytest.approx([500 / 15])
    assert solve(scheme_of(without_rows(draft, LIMITS, [0]))).areas == pytest.approx([100])


def test_a_bare_month_is_its_first_or_last_day():
    assert [read_end("Feb", is_last) for is_last in (False, True)] == ["1 February", "28 February"]
    assert (read_end("Oct 2024", True), read_end("2024-03-05", False)) == (
        "31 October 2024",
        "5 March 2024",
    )


@pytest.mark.parametrize(
    ("table", "cells", "key", "said"),
    [
        (CROPS, {"to_date": None}, "to_date", "needs its first and last day"),
        (CROPS, {"from_date": "1 May 2024", "to_date": "1 May 2025"}, "to_date", "than a year"),
        (CROPS, {"use:0": 12.0}, "use:0", "holds month by month"),
        (MONTHLY_USE, {"name": "Labor"}, "name", 'Did you mean "Labour"'),
        (MONTHLY_USE, {"crop": "Okra"}, "crop", "not a crop"),
    ],
)
def test_a_fault_names_its_cell(table, cells, key, said):
    draft = with_cells(case_draft("by-date"), table, {(1, k): cell for k, cell in cells.items()})
    (fault,) = review(draft).faults
    assert (fault.table, fault.row, fault.key) == (table, 1, key)
    assert said in fault.message


def test_rows_of_one_crop_need_no_labels():
    early, late = dated("Maize", "1 March", "1 June"), dated("Maize", "2 June", "1 October")
    scheme = field(*(replace(each, season="") for each in (early, late)), plot_types=BY_DATE)
    assert solve(scheme).scheme.labels() == ["Maize (1 March)", "Maize (2 June)"]


def test_months_that_hold_each_other_back_get_one_step():
    """100 days a month allow 10 ha, and 110 in both months allow 11, at 500 a hectare."""
    work = MonthlyUse("Labour", "Maize", "", (10.0, 10.0, *[0.0] * 10))
    scheme = field(
        crop("Maize", 500), limits=(Limit("Labour", "days", at_most=100),), monthly_uses=(work,)
    )
    assert reason_sections(solve(scheme))[0].sentences[0] == (
        "Labour runs out in January and February. 10 days more in every month would add 500."
    )
