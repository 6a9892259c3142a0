"""Budgets whose costs stand beside their income. Each margin is worked out by hand."""

import textwrap

import pytest

from acp_engine import InputError, read_scheme
from tests.untidy import margins, written

# Every maize crop has an income of 800 and costs of 215.
ACCOUNTS = {
    "costs on the left, with labels that are not known": """
        Maize per ha
        Item,Qty,Unit,Price,Amount,Item,Qty,Unit,Price,Amount
        Mbegu,20,kg,3,60,Mahindi,4,t,200,800
        Mbolea,2,gunia,55,110
        Kupalilia,10,siku,4.5,45
        Jumla,,,,215
        Faida,,,,585
    """,
    "income on the left, and other columns on each side": """
        Maize per ha
        Product,Qty,Price,Amount,,Item,Cost
        Grain (t),4,185,740,,Seed,60
        Straw (t),3,20,60,,Urea,110
        ,,,,,Weeding,45
        Total income,,,800,,Total costs,215
        Gross margin,,,585
    """,
    "a profit that balances the two sides": """
        Maize per ha
        Expenses,Amount,Receipts,Amount
        Seed,60,Grain sales,740
        Urea,110,Straw,60
        Weeding,45
        Profit,585
        Total,800,Total,800
    """,
}


@pytest.mark.parametrize("case", ACCOUNTS)
def test_the_two_sides_are_one_budget(tmp_path, case):
    scheme = read_scheme(written(tmp_path, ACCOUNTS[case]), area=1)
    assert margins(scheme) == {"Maize": 585}
    assert not scheme.doubts


def test_each_of_several_accounts_has_its_own_crop_and_plot(tmp_path):
    content = """
        Maize for 1 ha
        Costs,Amount,Income,Amount
        Seed,60,Grain,740
        Urea,110,Straw,60
        Weeding,45,Total income,800
        Total variable costs,215,Gross margin,585
        Beans for 2 ha
        Costs,Amount,Income,Amount
        Seed,200,Grain,2400
        Weeding,400,Total income,2400
        Total variable costs,600,Gross margin,1800
    """
    assert margins(read_scheme(written(tmp_path, content), area=1)) == {"Maize": 585, "Beans": 900}


def test_a_wrong_margin_is_doubted_at_its_own_cell(tmp_path):
    content = """
        Maize per ha
        Costs,Amount,,Income,Amount
        Seed,60,,Yield (t),4
        Urea,110,,Price ($/t),200
        Weeding,45,,Total income,800
        Total costs,215,,Gross margin,485
    """
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert margins(scheme) == {"Maize": 585}
    (doubt,) = scheme.doubts
    assert 'E6 gives 485 as "Gross margin"' in doubt.text


def test_two_sides_with_no_margin_are_not_joined(tmp_path):
    content = """
        Maize per ha
        Costs,$/ha,,Beans,$/ha
        Seed,60,,Yield (t),2
        Urea,110,,Price ($/t),700
        Weeding,45
    """
    with pytest.raises(InputError):
        read_scheme(written(tmp_path, content), area=1)


STACKED = """
    Sunflower - 1 ha
    Item,Quantity,Unit,Unit price,Amount
    {sales}
    {product},10,bag,70,700
    {costs}
    Ploughing,,,,50
    Weeding,2,round,30,60
    Sorghum - 1 ha
    Item,Quantity,Unit,Unit price,Amount
    {sales}
    Sorghum sold,9,bag,60,540
    {costs}
    Ploughing,,,,50
    Weeding,2,round,35,70
"""


def test_seed_that_is_sold_is_an_income_under_its_heading(tmp_path):
    text = STACKED.format(sales="Sales", product="Sunflower seed sold", costs="Production costs")
    (path := tmp_path / "ward.csv").write_text(textwrap.dedent(text), encoding="utf-8")
    assert margins(read_scheme(path, area=1)) == {"Sunflower": 590, "Sorghum": 420}


def test_two_crops_are_never_added_up_where_one_shows_no_income(tmp_path):
    text = STACKED.format(sales="", product="Mbegu zilizouzwa", costs="")
    (path := tmp_path / "ward.csv").write_text(textwrap.dedent(text), encoding="utf-8")
    scheme = read_scheme(path, area=1, answers={"costs": "Costs"})
    assert margins(scheme) == {"Sorghum": 420}
    assert scheme.doubts
