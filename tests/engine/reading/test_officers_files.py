"""Budgets as officers type them. Each is planned on one hectare, and its profit worked by hand."""

from typing import NamedTuple

import openpyxl
import pytest

from acp_engine import InputError, read_scheme, solve
from tests.untidy import workbook, written


class Case(NamedTuple):
    content: str
    profit: float
    answers: dict = {}  # noqa: RUF012
    # Whether every figure in it bears on the scheme.
    is_all_used: bool = True


ITEMS = "Item,Quantity,Unit,Unit price"
DATED = "Yield (t/ha),Price ($/t),Cost ($/ha)"
FILES = {
    "a plot in the title": Case(
        f"Kale budget for ¼ ha\n{ITEMS}\nYield,500,kg,2\nSeed,2,packet,30\nWeeding,1½,day,40",
        4 * (1000 - 60 - 60),
    ),
    "a plot in the title of a table": Case(
        '"Returns per 1,000 sq.m."\nCrop,Yield (kg),Price ($/kg),Total cost ($)\nOkra,900,2,700',
        10 * 1100,
    ),
    "a local unit whose size is in a note": Case(
        "Budget per lima\nCrop,Yield (kg),Price ($/kg),Cost ($)\nMaize,900,2,700\n1 lima = 0.25 ha",
        4 * 1100,
    ),
    "sums in thousands": Case(
        "Money in TZS '000\nCrop,Yield (kg/ha),Price (TZS/kg),Total cost\nMaize,5000,600,1680",
        3_000_000 - 1_680_000,
        is_all_used=False,
    ),
    "people and days": Case(
        "Maize per ha\nItem,Quantity,Unit,Days,Unit price\nYield,20,bags,,30\n"
        "Weeding,4,persons,5,3",
        600 - 60,
    ),
    "harvest as a cost, and a commission": Case(
        f"Maize per ha\n{ITEMS}\nSales,20,bags,30\nSeed,10,kg,2\nHarvest,8,MD,5\nCommission,10,%,",
        600 - 20 - 40 - 60,
    ),
    "interest as a line of a budget": Case(
        "Maize per ha\nYield (t),4\nPrice ($/t),200\nSeed ($),60\nInterest,12\nFuel ($),8",
        800 - 80,
        {"costs": "Costs"},
    ),
    "a credit limit with no cash by month": Case(
        f"Crop,{DATED}\nMaize,4,200,300\n\nCredit limit,150", 250
    ),
    "a plot in a title that reads like a heading": Case(
        f"Cost of growing millet for ½ ha\n{ITEMS}\nYield,5,bags,30\nSeed,2,kg,10", 2 * 130
    ),
    "a plot in a heading": Case(
        f"Millet\n{ITEMS}\nIncome per ½ ha\nGrain,5,bags,30\nCosts\nSeed,2,kg,10", 2 * 130
    ),
    "a title about costs over crops that run across": Case(
        "Cost of production per ha\n\nParticulars,Maize,Beans\nYield (t),4,1\n"
        'Price (per t),"2,000/=",900\nSeed cost,600,100\nLabour cost,400,100',
        7000,
    ),
    "two grades with the crop's own word in each": Case(
        f"Beans per ha\n{ITEMS}\nIncome\nGrain grade 1,13,bags,19\nGrain grade 2,3,bags,13\n"
        "Costs\nSeed,8,kg,3",
        247 + 39 - 24,
        is_all_used=False,
    ),
    "a fertiliser that is named by its analysis": Case(
        f"Maize per ha\n{ITEMS}\nYield,20,bags,30\nFertiliser 2:3:2,3,bag,50", 600 - 150
    ),
    "a weight that is answered as it is said": Case(
        "Crop,Yield (bags/ha),Price ($/kg),Cost ($/ha)\nBeans,6,2,80",
        6 * 90 * 2 - 80,
        {"weight:bag": "1 bag = 90 kg"},
    ),
    "a subtotal with more costs below it": Case(
        f"Beans per ha\n{ITEMS},Total\nOUTPUT\nBeans,400,kg,4,1600\nINPUTS\nSeed,35,kg,7,245\n"
        "Ploughing,,,,120\nSub-total,,,,365\nLABOUR\nWeeding,24,days,6,144\nTotal costs,,,,509",
        1600 - 509,
        is_all_used=False,
    ),
    "quantities headed only by a count for an area": Case(
        "Wheat\nItem,Unit,No./ha,Rate/unit ($),Cost/ha ($)\nSeed,kg,45,2,90\nUrea,bag,2,46,92\n"
        "Returns\nGrain,bags,19,31,589",
        589 - 182,
        is_all_used=False,
    ),
    "a yield and a price beside their labels, below the table": Case(
        "Maize per ha\nOperation,Remarks,Unit,Cost ($/ha)\nPloughing,,,200\nSeed,,,65\n"
        "Weeding,,,35\nYield (kg/ha),1700\nPrice ($/kg),0.5",
        850 - 300,
    ),
    "rows that are numbered": Case(
        f"Maize per ha\nNo,{ITEMS}\n1,Yield,20,bags,30\n2,Seed,10,kg,2\n3,Weeding,5,days,4",
        600 - 20 - 20,
        is_all_used=False,
    ),
    "a margin by its initials": Case(
        "Maize per ha\nItem,Qty,Unit,Price,Amount\nYield,20,bags,30,600\nSeed,10,kg,2,20\n"
        "G.M.,,,,580",
        600 - 20,
    ),
    "budgets one under another, with no totals": Case(
        f"Budgets per ha\nMAIZE\n{ITEMS}\nMaize,20,bags,30\nCosts\nSeed,10,kg,2\n\n"
        f"BEANS\n{ITEMS}\nBeans,8,bags,90\nCosts\nSeed,20,kg,3",
        720 - 60,
    ),
    "a plot in the title over several budgets": Case(
        f"Budgets for 2 ha\nMAIZE\n{ITEMS}\nYield,20,bags,30\nSeed,10,kg,2\n\n"
        f"BEANS\n{ITEMS}\nYield,8,bags,90\nSeed,20,kg,3",
        (720 - 60) / 2,
    ),
    "a plot in the title of the first budget only": Case(
        f"MAIZE on 2 ha\n{ITEMS}\nYield,20,bags,30\nSeed,10,kg,2\n\n"
        f"BEANS\n{ITEMS}\nYield,8,bags,90\nSeed,20,kg,3",
        (720 - 60) / 2,
        {"plot": "2 ha"},
    ),
    "another plot in a heading within a table": Case(
        "Vegetables per 1000 m2\nCrop,Season,Yield (kg),Price ($/kg),Total cost ($)\n"
        "Okra,Summer,900,2,700\n\nField crops per ha\nPeas,Winter,6000,2,5000",
        10 * 1100 + 7000,
    ),
    "other units in a repeated header": Case(
        f"Crop,Season,{DATED}\nMaize,Summer,4,200,300\n"
        "Crop,Season,Yield (kg/ha),Price ($/kg),Cost ($/ha)\nPeas,Winter,300,2,100",
        500 + 500,
        {"crops": "All of them"},
    ),
    "ploughing in Portuguese": Case(
        "Milho por ha\nDescrição,Quantidade,Unidade,Preço unitário\nVenda de grão,900,kg,2\n"
        "Lavoura,1,ha,300\nSemente,20,kg,5",
        1800 - 400,
    ),
    "a plot in a footnote": Case(
        "Crop,Yield (kg),Price ($/kg),Total cost ($)\nOkra,900,2,700\n\nAll figures are for ½ ha",
        2 * 1100,
    ),
    "a local unit whose size is in its title": Case(
        "Budget per timad (0.25 ha)\nCrop,Yield (kg),Price ($/kg),Cost ($)\nMaize,900,2,700",
        4 * 1100,
    ),
    "crops across numbered rows, under a title": Case(
        "Costs per ½ ha\nNo,Item,Maize,Beans\n1,Yield (kg),900,300\n2,Price ($/kg),2,5\n"
        "3,Total cost ($),700,600",
        2 * 1100,
        is_all_used=False,
    ),
    "prices under an at sign": Case(
        "Maize per ha\nItem,Unit,Qty,@ Ksh\nYield,bags,20,30\nSeed,kg,10,2", 600 - 20
    ),
    "a zone that is written once beside its crops": Case(
        f"Zone,Crop,{DATED}\nHill,Maize,9,200,300\n,Beans,1,900,200\nLake,Maize,4,200,300\n"
        ",Beans,1,990,200",
        790,
        {"zone": "Lake"},
        is_all_used=False,
    ),
    "a form": Case(
        f"""
        Enterprise:,Crop
        Commodity:,Rye
        Plot size:,2 ha
        Gross income
        {ITEMS},Total
        Rye,50,bushel,6,300
        Variable costs
        Seed,4,kg,5,20
        Lime,,,,
        Fuel,10,litre,3,30
        Total variable costs,,,,50
        """,
        250 / 2,
    ),
    "subtotals above and below": Case(
        f"""
        Potato (1 ha)
        {ITEMS},Total
        Yield,900,kg,1,900
        A. LABOUR,,,,100
        1st weeding,10,day,4,40
        2nd weeding,15,day,4,60
        Seed,50,kg,2,100
        Urea,2,bag,25,50
        Subtotal,,,,150
        Total variable costs,,,,250
        G.M.,,,,650
        """,
        650,
        is_all_used=False,
    ),
    "a line that happens to equal those above": Case(
        "Maize per ha,\nYield (t),4\nPrice ($/t),200\nSeed cost,20\nFuel cost,30\nGuarding,50",
        700,
        {"is:guarding": "A cost item"},
    ),
    "cost concepts": Case(
        "Crop,Yield (q/ha),Price (Rs/q),Cost A1 (Rs/ha),Cost C2 (Rs/ha)\nWheat,50,20,300,600",
        700,
        {"cost-concept": "Cost A1 (Rs/ha)"},
        False,
    ),
    "check and demonstration plots": Case(
        "Crop,Yield (t/ha),,Price ($/t),Cost ($/ha),\n,Check,Demo,,Check,Demo\n"
        "Lentil,1,2,500,90,150",
        850,
        {"set:check-demo": "Demo"},
        False,
    ),
    "input levels across a budget": Case(
        """
        Maize per ha
        Item,Unit,Unit price,Low input,,High input,
        ,,,Qty,Total,Qty,Total
        Yield,bag,30,8,240,20,600
        Urea,bag,40,0,0,2,80
        """,
        240,
        {"set:low-input-high-input": "Low input"},
        False,
    ),
    "crops across a budget": Case(
        """
        Budgets per ha
        Item,Maize,,,Beans,,
        ,Qty,Unit cost,Amount,Qty,Unit cost,Amount
        Seed (kg),9,4,36,10,3,30
        Sales (bags),14,50,700,5,130,650
        """,
        664,
    ),
    "costs under one heading": Case(
        "Crop,Yield (t/ha),Price ($/t),Costs ($/ha),,\n,,,Seed,Fert.,Guards\nMaize,4,200,25,70,90",
        615,
    ),
    "grades and a premium": Case(
        "Crop,Grade 1 yield (t/ha),Grade 1 price ($/t),Grade 2 yield (t/ha),Grade 2 price ($/t),"
        "Subsidy ($/t),Variable costs ($/ha)\nTomato,6,400,4,200,10,1500",
        2400 + 800 + 60 - 1500,
    ),
    "a by-product on its own row": Case(
        f"Crop,{DATED}\nFlax fibre,2,600,700\nFlax seed,0.5,400,0",
        700,
        {"joins:flax-seed": "A harvest of Flax fibre"},
    ),
    "sowing and harvest times": Case(
        f"Crop,Sowing time,Harvest,{DATED}\nRice,June,October,5,300,700\n"
        "Wheat,November,March,4,300,600",
        1400,
    ),
    "days to maturity": Case(
        f"Crop,Planting date,Days to maturity,{DATED}\nMaize,15 March,140,4,300,600\n"
        "Beans,20 September,90,2,800,400",
        1800,
    ),
    "seasons that share a month": Case(
        f"Crop,Season,{DATED}\nSoya,Safra (out-fev),3,400,500\nMaize,Safrinha (fev-jul),5,200,600",
        1100,
        is_all_used=False,
    ),
    "a note of several lines": Case(
        f'Crop,{DATED},Source\nMaize,4,200,300,"a, b, c, d, e, f, g,\nh, i, j, k,\nl, m"', 500
    ),
    "29 February": Case(
        f"Crop,From,To,{DATED}\nMaize,1 November,29 February,4,200,300", 500, {}, False
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_it_gives_its_profit(tmp_path, name):
    case, path = FILES[name], written(tmp_path, FILES[name].content)
    scheme = read_scheme(path, area=1, answers=case.answers)
    assert solve(scheme).profit == pytest.approx(case.profit)
    assert not scheme.doubts
    if case.answers:
        with pytest.raises(InputError) as caught:
            read_scheme(path, area=1)
        assert [each.id for each in caught.value.questions] == list(case.answers)


def test_an_intercrop_gives_its_two_products(tmp_path):
    content = f"Maize + beans per ha\n{ITEMS}\nMaize,15,bags,30\nBeans,3,bags,80\nSeed,10,kg,2"
    (planting,) = solve(read_scheme(written(tmp_path, content), area=1)).plantings
    assert [each.harvest.product for each in planting.reaped] == ["Maize", "Beans"]


def test_windows_of_dates_hold_the_land_throughout_and_say_so(tmp_path):
    content = f"Crop,Sowing time,Harvesting time,{DATED}\nRice,June-July,Oct-Nov,5,300,700"
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert (scheme.crops[0].from_date, scheme.crops[0].to_date) == ("1 June", "30 November")
    assert "earliest sowing" in scheme.doubts[0].text


def test_a_crop_sown_and_cut_in_one_month_stands_a_year_with_a_doubt(tmp_path):
    rows = "Cane,March,March,80,40,1500\nBeans,September,December,2,800,400"
    path = written(tmp_path, f"Crop,Planting month,Harvest month,{DATED}\n{rows}")
    scheme = read_scheme(path, area=1)
    assert solve(scheme).profit == pytest.approx(1700)
    assert ["taken to stand a year" in each.text for each in scheme.doubts] == [True]
    assert not read_scheme(path, area=1, answers={"stay:cane": "Twelve months"}).doubts
    scheme = read_scheme(path, area=1, answers={"stay:cane": "That month only"})
    assert solve(scheme).profit == pytest.approx(1700 + 1200)


def test_a_calendar_of_work_is_a_limit_for_each_month(tmp_path):
    sheets = {
        "Budgets": f"Crop,{DATED}\nMaize,4,200,300",
        "Labour": "Man-days per ha\nCrop,Mar,Apr,May,Jun\nMaize,3,10,3,0\nAvailable,9,5,9,9",
    }
    assert solve(read_scheme(written(tmp_path, sheets), area=1)).areas == pytest.approx([0.5])


def test_a_row_that_is_struck_out_is_asked_about(tmp_path):
    def strike(book):
        book["Crops"]["A3"].font = openpyxl.styles.Font(strike=True)

    rows = [["Crop", *DATED.split(",")], ["Maize", 4, 200, 300], ["Tobacco", 2, 2000, 1500]]
    path = workbook(tmp_path, {"Crops": rows}, strike)
    assert len(read_scheme(path, area=1, answers={"struck:tobacco": "Leave out"}).crops) == 1
    with pytest.raises(InputError, match="struck out"):
        read_scheme(path, area=1)


@pytest.mark.parametrize("count", [2, 8])
def test_a_workbook_of_forms_asks_for_its_region(tmp_path, count):
    form = "Crop:,Crop {}\nRegion:,{}\nUnit:,ha\n" + ITEMS + "\nYield,{},t,100\nSeed,1,kg,30"
    sheets = {
        f"{region} {at}": form.format("ABCDEFGH"[at], region, size)
        for region, size in (("Hill", 2), ("Lake", 5))
        for at in range(count)
    }
    scheme = read_scheme(written(tmp_path, sheets), area=1, answers={"region": "Hill"})
    assert (len(scheme.crops), solve(scheme).profit) == (count, pytest.approx(170))


def test_cells_that_are_named_by_hand_hold_for_every_sheet_like_theirs(tmp_path):
    form = "Mavuno,,{}\nBei,,{}\nMbegu,,30\nMbolea,,50"
    path = written(tmp_path, {"Mahindi": form.format(4, 200), "Maharage": form.format(2, 700)})
    answers = {"cell:mahindi:C1": "Yield", "unit:cell-c1": "t/ha", "cell:mahindi:C2": "Price"}
    answers |= {"unit:cell-c2": "per t", "cell:mahindi:C3:C4": "A cost item"}
    scheme = read_scheme(path, area=1, answers=answers)
    assert [(line.name, line.item) for line in scheme.costs][-1] == ("Maharage", "Mbolea")
    assert solve(scheme).profit == pytest.approx(1320)


def test_a_rate_of_interest_beside_a_table_is_doubted_and_is_no_setting(tmp_path):
    scheme = read_scheme(
        written(tmp_path, f"Crop,{DATED}\nMaize,4,200,300\n\nInterest,12%"), area=1
    )
    assert scheme.interest == 0
    assert ['"12%"' in each.text for each in scheme.doubts] == [True]


def test_an_answer_may_call_a_column_by_its_letter(tmp_path):
    path = written(tmp_path, f"Crop,Practice,{DATED}\nMaize,Pits,4,200,300\nMaize,Ox,3,200,250")
    assert solve(read_scheme(path, area=1, answers={"b": "Ox"})).profit == pytest.approx(350)


@pytest.mark.parametrize(("answer", "cost"), [("Decimals", 10), ("Thousands", 10_000)])
def test_a_quantity_is_multiplied_under_the_decimal_mark_that_is_answered(tmp_path, answer, cost):
    rows = [
        ["Maize per ha"],
        ITEMS.split(","),
        ["Yield", 20, "bags", 900],
        ["Herbicide", "1,250", "litre", 8],
    ]
    scheme = read_scheme(workbook(tmp_path, {"Maize": rows}), area=1, answers={"comma": answer})
    assert solve(scheme).profit == pytest.approx(18_000 - cost)


def test_a_sheet_for_each_season_by_a_name_that_is_not_known(tmp_path):
    table = f"Crop,{DATED}\nMaize,{{}},200,300"
    path = written(tmp_path, {"Grande saison": table.format(4), "Petite saison": table.format(2)})
    answers = {"crops": "All of them", "season:petite-saison": "A season of its own"}
    assert solve(read_scheme(path, area=1, answers=answers)).profit == pytest.approx(500 + 100)


@pytest.mark.parametrize(
    "title",
    [
        '"Gross margin for Groundnuts, 1 ha, second rains 2026"',
        'Hill District - crop budget\n"Crop: Groundnuts (second season), per ha"',
    ],
)
def test_a_title_gives_a_clean_name_and_its_season(tmp_path, title):
    path = written(tmp_path, f"{title}\n{ITEMS}\nYield,5,bags,30\nSeed,2,kg,10")
    (crop,) = read_scheme(path, area=1).crops
    assert (crop.name, crop.season) == ("Groundnuts", "Second")


def test_a_label_that_is_named_by_hand_stands_for_its_figure(tmp_path):
    path = written(tmp_path, "Mavuno,,4\nBei,,200\nMbegu,,30")
    answers = {"cell:A1": "Yield", "unit:cell-a1": "t/ha", "cell:A2": "Price"}
    answers |= {"unit:cell-a2": "per t", "cell:A3": "A cost item"}
    assert solve(read_scheme(path, area=1, answers=answers)).profit == pytest.approx(770)
