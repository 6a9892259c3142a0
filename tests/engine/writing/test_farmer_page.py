"""A farmer's page adds up with a pencil, and the pages add up to the group's order."""

import re
from dataclasses import replace

import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from acp_engine import InputError, NoPlanError
from acp_engine.analysis.group import group_plan
from acp_engine.draft.checks.review import checked
from acp_engine.model.scheme import BudgetLine, Farmer, Phrase, PlotType, Product, SeasonDates
from acp_engine.solvers.mixed import Patience
from tests.engine.writing.test_handout import pages_of, printed
from tests.schemes import ACRE, crop, field, household_schemes, maize_farm, maize_group, member

FIGURE = r"(−?\d[\d,]*(?:\.\d+)?)"


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def sums_on(page):
    """Each sum under "Your money", as its figures and its total."""
    money = re.sub(r"Annual Crop Planner .*? Page \d+", "", page).partition("Your money")[2]
    for lines, total in re.findall(rf"([^=]+)= [A-Za-z ]+ {FIGURE}", money):
        yield [number(each) for each in re.findall(FIGURE, lines)], number(total)


def test_a_year_that_ends_in_debt_says_so(tmp_path):
    """The debts of March to February come to 81,000 a month, which costs 1,620 at 2%."""
    scheme = maize_farm(cash=10_000, cash_from="March", home_spending=4500)
    page = pages_of(replace(scheme, credit=25_000, interest=2), tmp_path)[0]
    assert list(sums_on(page)) == [
        ([45_000, -10_000, -1620], 33_380),
        ([10_000, 33_380, -54_000], -10_620),
    ]
    assert "Debt at the end KES 10,620" in page


def test_other_income_is_on_it(tmp_path):
    premium = BudgetLine("Maize", "", "Premium", 1, "bag", 800, kind="Income", per="Maize")
    scheme = maize_farm()
    page = pages_of(replace(scheme, costs=(*scheme.costs, premium)), tmp_path)[0]
    assert "Sales 45,000 Other income 12,000 You spend −10,000" in page


@pytest.mark.parametrize(
    ("quantity", "unit", "said"),
    [(1, "acre", "1¼ acres"), (1.2, "bag of 50 kg", "1½ × 50 kg"), (5.6, "50kg bags", "7 × 50 kg")],
)
def test_an_amount_is_the_one_that_its_cost_is_for(quantity, unit, said, tmp_path):
    line = BudgetLine("Maize", "", "Input", quantity / ACRE, unit, 1000)
    page = pages_of(maize_farm(total_area=1.25 * ACRE, costs=(line,)), tmp_path)[0]
    assert f"Input {said} {1250 * quantity:,.0f}" in page


def test_it_says_which_harvest_to_keep_if_the_purse_needs_the_other(tmp_path):
    scheme = maize_farm(cash=20_000, cash_from="March", home_spending=2000)
    twice = replace(
        scheme,
        plot_types=(PlotType("Field", ("Rains", "Late")),),
        season_dates=(*scheme.season_dates, SeasonDates("Late", "1 October", "28 February")),
        crops=(*scheme.crops, replace(scheme.crops[0], season="Late")),
        costs=(replace(scheme.costs[0], season=""),),
        products=(Product("Maize", "bag", needed=15),),
    )
    assert "Keep for food (Maize): Maize (Late) 15 bags" in pages_of(twice, tmp_path)[0]


def test_a_seasons_dates_are_not_called_planting_and_harvest_days(tmp_path):
    assert "Rains 1 March – 31 July" in pages_of(maize_farm(), tmp_path)[0]
    own = maize_farm().with_crop(0, from_date="10 March", to_date="20 July")
    assert "Plant: 10 March · Harvest: 20 July" in pages_of(own, tmp_path)[0]


def test_a_small_bed_is_in_square_metres(tmp_path):
    assert "Chilli 166 m²" in pages_of(field(crop("Chilli"), area=0.0166), tmp_path)[0]


def test_the_poorest_has_a_page_that_says_what_is_short(tmp_path):
    members = member("Better off", 2, cash=40_000), member("Poorest", 1, cash=9500)
    page = pages_of(maize_group(*members, cash_from="March", home_spending=4000), tmp_path)[1]
    assert page.startswith("Poorest")
    assert "Maize 0.311 acre" in page
    assert "Money for the home that is short: June KES 1,611; July KES 2,000" in page
    assert "More cash needed to plant it all: KES 10,500" in page


def test_phrases_that_version_3_saved_still_apply(tmp_path):
    phrases = (Phrase("You spend", "Mumawononga"), Phrase("Left in a usual year", "Zotsala"))
    page = pages_of(maize_farm(language="Chichewa", phrases=phrases), tmp_path)[0]
    assert "Mumawononga −10,000 = Zotsala 35,000" in page


# Printing is too slow for a failure to be shrunk.
@settings(max_examples=12, phases=[Phase.generate])
@given(household_schemes(), st.sampled_from([0.1, 0.3, 0.5]), st.sampled_from([None, 2000]))
def test_random_pages_add_up_and_agree_with_the_order(tmp_path_factory, scheme, share, cash):
    area = scheme.total_area
    listed = Farmer("A", share * area, cash=cash), Farmer("B", (1 - share) * area / 2, count=2)
    try:
        plan = group_plan(checked(replace(scheme, listed=listed, currency="")), Patience())
    except (InputError, NoPlanError):
        assume(False)
    # A farm with a dozen seasons runs on to a second sheet.
    text, spent = " ".join(printed(plan, tmp_path_factory.mktemp("pages"))), 0.0
    pages = [each.partition("Rent is not")[0] for each in text.split("Your land:")[1:]]
    farmers = [each.farmer for each in plan.farmers if each.plan or each.nearest]
    for farmer, page in zip(farmers, pages, strict=True):
        sums = list(sums_on(page))
        assert len(sums) == 1 + bool(scheme.cash_from)
        for figures, total in sums:
            assert sum(figures) == pytest.approx(total, abs=1e-6)
        for cost in re.findall(
            rf"(?:You spend|Interest) {FIGURE}", page.partition("Your money")[2]
        ):
            spent -= farmer.count * number(cost)
    if order := text.partition("order for inputs")[2]:
        total = re.search(rf"Total {FIGURE}", order)[1]
        # Each of a page's lines is rounded by itself.
        assert spent == pytest.approx(number(total), abs=15)
