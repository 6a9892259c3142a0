"""One grammar reads an amount, whether it is typed, pasted or imported."""

import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column, Dimension
from acp_engine.draft.columns.tables import CROPS, TABLES
from acp_engine.draft.conversion import in_engine_units
from acp_engine.draft.edits.row_edits import new_scheme
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.rows import Unreadable
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import HECTARE, how_many, sale_measure
from acp_engine.notation.unit_grammar import Unit, read_unit
from acp_engine.notation.unit_words import is_same_unit, plural_of, singular_of

ACRE = 0.40468564224


@pytest.mark.parametrize(
    ("text", "value", "unit", "currency"),
    [
        ("1½", 1.5, "", ""),
        ("1 ½ bags", 1.5, "bags", ""),
        ("1 1/2", 1.5, "", ""),
        ("1/2 bag", 0.5, "bag", ""),
        ("¾", 0.75, "", ""),
        ("half", 0.5, "", ""),
        ("Half a bag", 0.5, "bag", ""),
        ("one and a half bags", 1.5, "bags", ""),
        ("2 x 8", 16, "", ""),
        ("2 × 8 MD", 16, "MD", ""),
        ("2 x 1½", 3, "", ""),
        ("2 x 50kg", 2, "pack of 50 kg", ""),
        ("70 x 50kg bags per acre", 70, "bags of 50 kg per acre", ""),
        ("2,500+9,000", 11_500, "", ""),
        ("=80000/16", 5000, "", ""),
        ("600 per 10 kg", 600, "per 10 kg", ""),
        ("600/10kg", 600, "per 10kg", ""),
        ("2 bags @ 3,500", 7000, "", ""),
        ("2 bags/acre at KSh 3,500 each", 7000, "per acre", "ksh"),
        ("500 per ¼ acre", 500, "per 0.25 acre", ""),
        ("500 per 1/4 acre", 500, "per 0.25 acre", ""),
        ("500 per half an acre", 500, "per 0.5 acre", ""),
        ("500 per 1,000 sq.m.", 500, "per 1000 m2", ""),
        ("S/. 0.90", 0.9, "", "s/."),
        ("S/ 12 por kg", 12, "per kg", "s/"),
        ("150 F", 150, "", "f"),
        ("150 F CFA/kg", 150, "per kg", "cfa"),
        ("3,200/= per bag", 3200, "per bag", ""),
        ("Rs. 2.6 lakh", 260_000, "", "rs."),
    ],
)
def test_an_amount_is_read_whole(text, value, unit, currency):
    amount = read_amount(text)
    assert (amount.value("."), str(amount.unit), amount.currency) == (value, unit, currency)


@pytest.mark.parametrize(
    "text",
    [
        *("15-20", "15 to 20 kg", "2 bags + 10 kg", "2 bags and 10 kg", "1½½", "2 x", "1 1/9"),
        *("2 bags @ 70 per kg", "2 @ 3 @ 4", "600 per", "600/10", "Half long carrots", "-2+5"),
        *("10 kg 20 kg 30 kg", "3/0", "=1/0", "Quarter"),
    ],
)
def test_a_text_that_is_only_partly_an_amount_is_refused(text):
    assert read_amount(text) is None


def test_a_currency_may_follow_the_unit():
    assert read_unit("per kg (KES)") == read_unit("KES/kg") == Unit("", ("kg",), "kes")


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("other_costs", "500 per 1,000 sq.m.", 5000),
        ("other_costs", "500 per ¼ ha", 2000),
        ("other_costs", "2 bags @ 3500", 7000),
        ("price", "600 per 10 kg", 60_000),
        ("crop_yield", "250 kg per 1000 m²", 2.5),
        ("max_area", "1½ acres", 1.5 * ACRE),
    ],
)
def test_a_unit_converts_to_its_column(key, text, value):
    assert read_cell(CROPS[key], text) == pytest.approx(value)


def test_a_quantity_at_a_price_fills_a_budget_line():
    draft = with_texts(new_scheme("acre", "", False), COSTS, {(0, "quantity"): "2 bags @ 3,500"})
    assert draft.rows(COSTS)[0] == {"quantity": 2, "unit": "bag", "unit_price": 3500}
    draft = with_texts(draft, COSTS, {(0, "unit"): "kg", (0, "unit_price"): "600 per 10 kg"})
    assert draft.rows(COSTS)[0]["unit_price"] == 60
    draft = with_texts(draft, COSTS, {(0, "unit_price"): "600 per litre"})
    assert isinstance(draft.rows(COSTS)[0]["unit_price"], Unreadable)


def budget(tmp_path, title, line):
    path = tmp_path / "budget.csv"
    rows = f"{title},,,\nItem,Quantity,Unit,Unit price\nYield,20,bags,3000\n{line}\n"
    path.write_text(rows, encoding="utf-8")
    return solve(read_scheme(path, area=ACRE))


@pytest.mark.parametrize(
    ("title", "line", "profit"),
    [
        ("Maize budget per acre", "DAP,1½,bags,3000", 55_500),
        ("Maize budget per acre", "Weeding,2 x 8,days,400", 53_600),
        ("Maize budget per acre", "Seed,20,kg,600 per 10 kg", 58_800),
        ("Maize budget per 1/4 acre", "Seed,half,kg,400", 4 * 59_800),
        ("Maize budget for half an acre", "Seed,1,kg,400", 2 * 59_600),
        ("Maize budget per 1000 sq.m.", "Seed,1,kg,400", ACRE * 10 * 59_600),
    ],
)
def test_a_file_is_read_by_the_same_grammar(tmp_path, title, line, profit):
    plan = budget(tmp_path, title, line)
    assert (plan.scheme.crops[0].name, plan.profit) == ("Maize", pytest.approx(profit))


@pytest.mark.parametrize(
    ("line", "cell"), [("Seed,15-20,kg,400", "B4"), ("Seed,2,litres,600 per 10 kg", "D4")]
)
def test_a_file_keeps_no_part_of_a_cell(tmp_path, line, cell):
    with pytest.raises(InputError, match=f"{cell}: Maize"):
        budget(tmp_path, "Maize budget per acre", line)


def test_a_header_may_end_with_its_currency(tmp_path):
    path = tmp_path / "crops.csv"
    path.write_text("Crop,Yield (kg/ha),Price per kg (KES),Cost per ha (KES)\nMaize,900,30,7000\n")
    plan = solve(read_scheme(path, area=1))
    assert (plan.profit, plan.scheme.currency) == (pytest.approx(20_000), "KES")


def test_only_a_column_that_says_so_follows_sold_as():
    manure = Column("manure", "Manure", "", unit="t/ha", dimension=Dimension.PER_AREA)
    in_bags = {"sold_as": "bag of 90 kg"}
    assert in_engine_units(CROPS, in_bags, manure, 5, HECTARE) == 5
    assert in_engine_units(CROPS, in_bags, CROPS["crop_yield"], 5, HECTARE) == 0.45


def test_every_column_with_hectares_in_its_unit_converts_with_the_area():
    for column in (column for table in TABLES for column in table.columns):
        assert bool(column.area_power) == column.unit.endswith("ha"), column


def test_an_officers_own_unit_is_shown_as_it_was_typed():
    assert [plural_of(unit) for unit in ("lorry", "gunia", "bag", "Box")] == [
        *("lorry", "gunia", "bags", "Boxes")
    ]
    assert [singular_of(unit) for unit in ("lorries", "jornales", "man-days")] == [
        *("lorries", "jornales", "man-day")
    ]
    assert sale_measure("lorry").amount(3) == "3 lorry"


@pytest.mark.parametrize(
    ("one", "many"),
    [("lorry", "Lorries"), ("jornal", "jornales"), ("debe", "debes"), ("glass", "glasses")],
)
def test_one_and_many_are_the_same_unit(one, many):
    assert is_same_unit(one, many)
    assert sale_measure(one) == sale_measure(many)
    assert how_many(f"3 {many}", one) == 3
