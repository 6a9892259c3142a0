"""What a budget's own sums settle. Each margin is worked out by hand, for a hectare."""

import pytest

from acp_engine import InputError, read_scheme
from tests.untidy import margins, written

PRICED = """
    Maize, 1 ha
    Item,Quantity,Unit,Price,Amount
    Grain,4,t,200,800
    Seed,20,kg,3,60
    Urea,100,kg,1.1,110
    Weeding,10,days,4.5,45
"""
PLAIN = {
    "a net profit, with its overheads allowed for": (
        PRICED + "    Land rent,,,,90\n    Total costs,,,,305\n    Net profit,,,,495",
        {"Maize": 585},
    ),
    "a ratio under the margin": (
        PRICED + "    Total,,,,215\n    Margin,,,,585\n    Return on outlay,,,,2.72",
        {"Maize": 585},
    ),
    "a net price": (
        """
        Crop,Yield (t/ha),Price ($/t),Haulage ($/t),Net price ($/t),Cost ($/ha),Margin ($/ha)
        Maize,4,200,15,185,300,440
        Beans,2,700,20,680,410,950
        """,
        {"Maize": 440, "Beans": 950},
    ),
    "an income and no price": (
        "Crop,Yield (t/ha),Income ($/ha),Cost ($/ha)\nMaize,4,800,300\nBeans,2,1400,410",
        {"Maize": 500, "Beans": 990},
    ),
    "margins alone": (
        "Crop,Gross margin ($/ha)\nMaize,500\nBeans,990",
        {"Maize": 500, "Beans": 990},
    ),
    "a plot with a space between its thousands": (
        "Onion budget for 1 500 m2\nItem,Quantity,Unit,Price\nYield,3000,kg,0.5\nSeed,1,kg,300",
        {"Onion": 8000},
    ),
    "costs below zero": (
        """
        Per hectare,Sorghum,Millet
        Yield (t/ha),2,1.5
        Price ($/t),220,250
        Sales,440,375
        Seed,-18,-11
        Fertiliser,-51,-40
        Weeding,-48,-33
        Gross margin,323,291
        """,
        {"Sorghum": 323, "Millet": 291},
    ),
    "headers from a survey tool": (
        "crop,yield_kg_ha,price_usd_kg,seed_cost_ha,labor_cost_ha\nMaize,3000,0.3,70,180",
        {"Maize": 650},
    ),
    "a row for each crop and line": (
        """
        Enterprise,Line,USD per ha
        Maize,Gross output,900
        Maize,Seed,70
        Maize,Urea,110
        Maize,Gross margin,720
        Beans,Gross output,800
        Beans,Seed,95
        Beans,Urea,20
        Beans,Gross margin,685
        """,
        {"Maize": 720, "Beans": 685},
    ),
    "two products' sales and no total": (
        """
        crop,category,item,usd_per_ha
        Groundnut,revenue,pod sales,1440
        Groundnut,revenue,haulm sales,110
        Groundnut,variable cost,seed,330
        Groundnut,fixed cost,tool depreciation,15
        """,
        {"Groundnut": 1220},
    ),
    "a column of sections that is headed like the items": (
        """
        Budgets par hectare
        Culture,Rubrique,Libellé,Quantité,Prix unitaire,Montant
        Soja,Recette,Grain (kg),1300,250,325000
        Soja,Charge,Semence (kg),50,500,25000
        """,
        {"Soja": 300000},
    ),
    "a form whose currency looks like a header": (
        """
        Crop,Sweet potato
        Area (ha),0.5
        Currency,J$
        Earnings,Unit,Quantity,Price,Total
        Market grade,kg,4000,8,32000
        Slips,bundle,30,50,1500
        Reaping,days,7,400,2800
        Gross profit,,,,27700
        """,
        {"Sweet potato": 55400},
    ),
    "a local unit whose size is in the title": (
        """
        Figures for 1 sao (500 m2)
        Item,Peanut,Sesame
        Output (kg/sao),125,38
        Price (per kg),25,48
        Seed,450,30
        Labour,900,500
        Profit,1775,1294
        """,
        {"Peanut": 35500, "Sesame": 25880},
    ),
    "an item that only a later crop has": (
        """
        crop,indicator,value,unit
        Wheat,Yield,1.4,t/ha
        Wheat,Selling price,920,USD/t
        Wheat,Seed,156,USD/ha
        Wheat,Gross margin,1132,USD/ha
        Linseed,Yield,0.8,t/ha
        Linseed,Selling price,1850,USD/t
        Linseed,Seed,124,USD/ha
        Linseed,Ammophos,110,USD/ha
        Linseed,Gross margin,1246,USD/ha
        """,
        {"Wheat": 1132, "Linseed": 1246},
    ),
    "a rate beside a price": (
        """
        Chickpea
        Item,Rate,Price,Budget $/ha
        Grain (t/ha),1.5,720,1080
        Seed (kg),60,1.5,90
        Sprays,4,27.5,110
        Gross margin,,,880
        """,
        {"Chickpea": 880},
    ),
    "a word that heads the prices and the amounts": (
        """
        Riz, 1 ha
        Rubrique,Qté,Unité,PU (Ar),Total (Ar)
        Semences,60,kg,3500,210000
        Recettes
        Paddy,2600,kg,1400,3640000
        Paille,10,charrette,12000,120000
        """,
        {"Riz": 3550000},
    ),
    "a currency that is not known": (
        """
        Crop,Yield (kg/ha),Price (zog/kg),Seed cost (zog/ha),Labour cost (zog/ha)
        Potato,9000,2,2300,880
        """,
        {"Potato": 14820},
    ),
    "a title that says the figures are money": (
        "Leones per hectare\nCrop,Yield (kg),Price per kg,Seed,Weeding\nRice,1300,6,350,610",
        {"Rice": 6840},
    ),
    "a header row for each section": (
        """
        Rice, 1 ha
        Output,Quantity,Unit,Price,Value
        Grain,3000,kg,7,21000
        Inputs,Quantity,Unit,Price,Value
        Seed,50,kg,16,800
        Urea,100,kg,13,1300
        """,
        {"Rice": 18900},
    ),
    "the revenue under a section of costs": (
        """
        Onion, 1 ha
        Yield (kg):,9000
        Price ($/kg):,0.5
        Material costs,Quantity,Unit,Price,Total
        Seed,2,kg,70,140
        Urea,100,kg,1.1,110
        Spray,3,litre,15,45
        Total operating expenditure,,,,295
        Projected revenue,,,,4500
        Gross margin,,,,4205
        """,
        {"Onion": 4205},
    ),
    "a break-even yield beside the price": (
        """
        €/ha,Barley,Oats
        Seed,60,70
        Nitrogen,140,80
        Total variable costs,200,150
        Tonnes to cover variable costs,0.8,0.75
        Net price (€/t),250,200
        Target yield (t/ha),4,3
        Gross margin,800,450
        """,
        {"Barley": 800, "Oats": 450},
    ),
    "a heading in the middle of a budget": (
        """
        Quantities per ha
        Input,Unit price,Maize,Beans
        Yield (t/ha),,3.5,2
        Price ($/t),,240,490
        Seed ($/ha),,50,92
        Quantities used
        Urea,0.5,140,90
        Bags,0.3,70,40
        Weeding,2,21,15
        Gross income,,840,980
        Total variable costs,,183,179
        Gross margin,,657,801
        """,
        {"Maize": 657, "Beans": 801},
    ),
}


@pytest.mark.parametrize("case", PLAIN)
def test_it_is_read_with_no_question_or_doubt(tmp_path, case):
    content, expected = PLAIN[case]
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert margins(scheme) == expected
    assert not scheme.doubts


MISSED = PRICED + "    Bags,40,bags,0.7,28\n    Total costs,,,,215\n    Gross margin,,,,585"


def test_a_line_that_the_total_misses_is_counted_and_the_crop_differs(tmp_path):
    scheme = read_scheme(written(tmp_path, MISSED), area=1)
    assert margins(scheme) == {"Maize": 557}
    (doubt,) = scheme.doubts
    assert all(each in doubt.text for each in ("585", "557", "E7"))


def test_a_missed_line_can_be_left_out(tmp_path):
    answers = {"missed:file-csv-a7": "Leave out"}
    scheme = read_scheme(written(tmp_path, MISSED), area=1, answers=answers)
    assert margins(scheme) == {"Maize": 585}
    assert not scheme.doubts


def test_a_sum_that_holds_for_only_some_crops_is_asked_about(tmp_path):
    content = """
        Crop,Yield (t/ha),Price ($/t),Ploughing cost,Sowing cost,Interculture
        Rice,4,200,140,70,210
        Ragi,2,300,90,30,120
        Gram,1,800,70,36,90
    """
    path = written(tmp_path, content)
    with pytest.raises(InputError) as raised:
        read_scheme(path, area=1)
    assert raised.value.questions[0].id == "is:interculture"
    scheme = read_scheme(path, area=1, answers={"is:interculture": "A cost item"})
    assert margins(scheme) == {"Rice": 380, "Ragi": 360, "Gram": 604}


def test_one_cost_below_zero_is_a_fault(tmp_path):
    content = "Crop,Yield (t/ha),Price ($/t),Seed ($/ha),Fuel ($/ha)\nMaize,4,200,-30,45"
    with pytest.raises(InputError, match="-30 is below zero"):
        read_scheme(written(tmp_path, content), area=1)


def test_a_question_that_the_margins_answer_is_not_asked(tmp_path):
    content = """
        Crop,Yield (t/ha),Price 2023 ($/t),Price 2024 ($/t),Cost ($/ha),Gross margin ($/ha)
        Maize,4,200,230,300,500
        Beans,2,700,640,410,990
    """
    assert margins(read_scheme(written(tmp_path, content), area=1)) == {"Maize": 500, "Beans": 990}


def test_an_answer_to_a_question_that_is_no_longer_asked_is_honoured(tmp_path):
    content = """
        Crop,Yield (t/ha),Price ($/t),Seed,Fuel,Total variable costs,Rent,Total costs
        Maize,4,200,50,40,90,300,390
        Beans,2,700,80,35,115,280,395
    """
    path = written(tmp_path, content)
    assert margins(read_scheme(path, area=1)) == {"Maize": 710, "Beans": 1285}
    scheme = read_scheme(path, area=1, answers={"is:rent": "A cost item"})
    assert margins(scheme) == {"Maize": 410, "Beans": 1005}


def test_rows_with_a_name_and_no_figures_are_left_out_together(tmp_path):
    content = "Crop,Yield (t/ha),Price ($/t),Cost ($/ha)\nMaize,4,200,300\nTeff,,,\nOats,,,"
    assert margins(read_scheme(written(tmp_path, content), area=1)) == {"Maize": 500}


@pytest.mark.parametrize(("plot", "margin"), [("All 2 hectares", 440), ("Each hectare", 880)])
def test_a_budget_that_gives_only_its_farms_size_is_asked_about(tmp_path, plot, margin):
    content = """
        Crop:,Soybean
        Farm size:,2,hectares
        Item,Quantity,Unit,Price,Amount
        Yield,3,t,400,1200
        Seed,100,kg,2,200
        Weeding,20,days,6,120
    """
    path = written(tmp_path, content)
    with pytest.raises(InputError, match="What area are its figures for"):
        read_scheme(path, area=1)
    scheme = read_scheme(path, area=1, answers={"plot": plot})
    assert margins(scheme) == {"Soybean": margin}


def test_an_income_after_the_revenue_is_doubted_if_no_sum_places_it(tmp_path):
    content = "Crop,Revenue ($/ha),Straw ($/ha),Cost ($/ha)\nTeff,900,70,300"
    (doubt,) = read_scheme(written(tmp_path, content), area=1).doubts
    assert '"Revenue ($/ha)" is taken to include "Straw ($/ha)"' in doubt.text
