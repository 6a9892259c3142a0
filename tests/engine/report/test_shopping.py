"""What the shopping list keeps apart, and what it leaves out."""

import pytest

from acp_engine import solve
from acp_engine.model.scheme import BudgetLine, Limit, SeasonDates
from acp_engine.report.shopping import shopping_list
from tests.schemes import crop, field


def test_each_crops_seed_and_its_month_and_none_of_the_familys_days():
    lines = (
        BudgetLine("Maize", "", "Seed", 2, "kg", 3),
        BudgetLine("Beans", "", "Seed", 5, "kg", 1),
        BudgetLine("Maize", "", "Urea", 1, "bag", 4, when="May"),
        BudgetLine("Beans", "", "Urea", 2, "bags", 4, when="May"),
        BudgetLine("Maize", "", "Sacks", 10, "sack", 1, per="Maize"),
        BudgetLine("Maize", "", "Weeding", 9, "day", 0, uses="Labour"),
    )
    scheme = field(
        crop("Maize", 200, max_area=60),
        crop("Beans"),
        costs=lines,
        limits=(Limit("Labour", "days", at_most=900),),
        season_dates=(SeasonDates("Main", "1 March", "31 July"),),
    )
    bought = {(each.name, each.when): each.quantity for each in shopping_list(solve(scheme))}
    assert bought == pytest.approx(
        {
            ("Seed (Maize)", "March"): 120,
            ("Urea", "May"): 60 + 80,
            ("Sacks", "July"): 600,
            ("Seed (Beans)", "March"): 200,
        }
    )
