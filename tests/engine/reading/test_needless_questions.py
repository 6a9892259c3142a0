"""What a file settles by itself is not asked. Each margin is worked out by hand, for a hectare."""

import pytest

from acp_engine import InputError, read_scheme
from tests.untidy import margins, written

# On its plot, the margin is 1,000 × 0.3 − 5 × 4 − 10 × 3 = 250.
ITEMS = """
    Crop,Category,Item,Quantity,Unit,Price,Amount
    Maize,Cost,Seed,5,kg,4,20
    Maize,Cost,Labour,10,days,3,30
    Maize,Revenue,Grain,1000,kg,0.3,300
"""
SETTLED = {
    "a plot's area in the title of an item table": (
        "    Farm analysis. Plot area 0.25 ha" + ITEMS,
        {"Maize": 1000},
    ),
    "one title over two crops side by side": (
        """
        ,Gross margins for a 0.4 ha plot
        ,Maize,,,,,Beans
        ,Item,Qty,Price,Amount,,Item,Qty,Price,Amount
        ,Sales (kg),1000,0.3,300,,Sales (kg),500,1,500
        ,Seed (kg),5,4,20,,Seed (kg),20,3,60
        ,Gross margin,,,280,,Gross margin,,,440
        """,
        {"Maize": 700, "Beans": 1100},
    ),
    "an area in the heading of each of two crops side by side": (
        """
        Maize for 2 ha,,Beans per ha
        Item,Amount,Item,Amount
        Sales,800,Sales,1200
        Seed,60,Seed,100
        Urea,140,Weeding,200
        Gross margin,600,Gross margin,900
        """,
        {"Maize": 300, "Beans": 900},
    ),
    "a kind of bag": (
        """
        Crop,Yield (maxi bags/ha),Price ($ per maxi bag),Cost ($/ha)
        Maize,12,40,180
        """,
        {"Maize": 300},
    ),
    "a harvest's unit with words that describe it": (
        """
        Cotton per ha
        Item,Quantity,Price,Amount
        Income (kg seed cotton),1500,0.5,750
        Seed (kg),20,1.5,30
        Gross margin,,,720
        """,
        {"Cotton": 720},
    ),
    "a currency that is known only by the sums": (
        """
        Beans per ha
        Seed,1900
        Labour,4000
        Total costs,5900
        Yield (qq),15
        Price (L/qq),1000
        Gross income,15000
        Gross margin,9100
        """,
        {"Beans": 9100},
    ),
    "a unit of area on each row": (
        """
        Crop,Basis,Yield (t),Price ($/t),Cost ($)
        Maize,1 ha,4,200,300
        Beans,1 acre,1,700,295.314
        """,
        {"Maize": 500, "Beans": 1000},
    ),
    "a local unit that is also written short": (
        """
        Beans for 1 manzana (0.7 ha)
        Seed ($),140
        Labour ($),210
        Yield (t/mz),1.4
        Price ($/t),500
        """,
        {"Beans": 500},
    ),
    "a main product that is a sum of money": (
        """
        Per hectare,Rice,Jute
        Seed,650,350
        Labour,6500,10500
        Total variable cost,7150,10850
        Main product,18600,23400
        By-product,2500,3200
        Gross return,21100,26600
        Gross margin,13950,15750
        """,
        {"Rice": 13950, "Jute": 15750},
    ),
    "a percentage in a label that stands further out": (
        """
        Maize per ha
        Item,,Quantity,Price,Amount
        ,Grain (t),4,200,800
        ,Seed (kg),20,3,60
        ,Urea (kg),100,1.4,140
        ,Weeding (days),10,5,50
        Contingency (10% of costs),,,,25
        Total costs,,,,275
        Gross margin,,,,525
        """,
        {"Maize": 525},
    ),
    "a grid of what-ifs with no labels": (
        """
        Maize per ha
        Item,Quantity,Price,Amount
        Grain (t),4,200,800
        Seed (kg),20,3,60
        Urea (kg),100,1.4,140
        Gross margin,,,600
        Effect of yield and price
        Yield against price,150,200
        3,250,400
        4,400,600
        """,
        {"Maize": 600},
    ),
}


@pytest.mark.parametrize("case", SETTLED)
def test_it_is_read_with_no_question_or_doubt(tmp_path, case):
    content, expected = SETTLED[case]
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert margins(scheme) == expected
    assert not scheme.doubts


def test_an_average_plot_is_not_taken_for_that_of_the_figures(tmp_path):
    path = written(tmp_path, "    Average plot size 0.25 ha" + ITEMS)
    with pytest.raises(InputError, match="Which unit of area"):
        read_scheme(path, area=1)


def test_a_plot_is_only_doubted_if_the_headers_name_an_area(tmp_path):
    content = "    Plot area 0.25 ha" + ITEMS.replace("Quantity", "Quantity per ha")
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert margins(scheme) == {"Maize": 250}
    assert "0.25 ha" in scheme.doubts[0].text


def test_a_kind_of_bag_is_not_taken_for_a_plain_one(tmp_path):
    content = "Crop,Yield (maxi bags/ha),Price ($/bag),Cost ($/ha)\nMaize,12,20,180"
    path = written(tmp_path, content)
    with pytest.raises(InputError, match="different units"):
        read_scheme(path, area=1)
    scheme = read_scheme(path, area=1, answers={"weight:maxi-bag": "100", "weight:bag": "50"})
    assert margins(scheme) == {"Maize": 300}


ODD_UNITS = """
    Maize per ha
    Item,Quantity,Unit,Price,Amount
    Grain,1500,shelled dry kg,0.5,750
    Seed,20,kg,1.5,30
    Gross margin,,,,720
"""


def test_a_match_does_not_settle_the_units_of_both_the_yield_and_the_price(tmp_path):
    path = written(tmp_path, ODD_UNITS)
    with pytest.raises(InputError, match="not a known unit for Yield"):
        read_scheme(path, area=1)
    scheme = read_scheme(path, area=1, answers={"unit:yield": "kg/ha"})
    assert margins(scheme) == {"Maize": 720}
    assert scheme.crops[0].crop_yield == 1.5


def test_a_question_about_a_harvests_yield_shows_the_yield_and_not_its_amount(tmp_path):
    with pytest.raises(InputError, match=r'"Yield" \(which has 1500\)'):
        read_scheme(written(tmp_path, ODD_UNITS), area=1)


@pytest.mark.parametrize(("answer", "margin"), [("The whole area", 2500), ("One ha", 500)])
def test_a_column_of_areas_also_names_their_unit(tmp_path, answer, margin):
    content = "Crop,Plot area (ha),Yield (t),Price ($/t),Cost ($)\nMaize,0.2,4,200,300"
    path = written(tmp_path, content)
    with pytest.raises(InputError) as asked:
        read_scheme(path, area=1)
    assert [question.id for question in asked.value.questions] == ["whole-area"]
    assert margins(read_scheme(path, area=1, answers={"whole-area": answer})) == {"Maize": margin}


def test_each_rows_whole_area_is_in_its_own_unit(tmp_path):
    content = """
        Crop,Area,Yield (t),Price ($/t),Cost ($)
        Maize,2 ha,8,200,600
        Beans,2 acres,2,700,590.628
    """
    scheme = read_scheme(
        written(tmp_path, content), area=1, answers={"whole-area": "The whole area"}
    )
    assert margins(scheme) == {"Maize": 500, "Beans": 1000}


def test_a_sum_for_each_hectare_is_not_taken_for_an_area(tmp_path):
    content = "Crop,Land,Yield (t),Price ($/t),Cost ($)\nMaize,90/ha,4,200,300"
    with pytest.raises(InputError, match='"Land"'):
        read_scheme(written(tmp_path, content), area=1, answers={"area": "ha"})


def test_a_weighed_bag_keeps_its_name(tmp_path):
    content = "    Maize per ha" + ITEMS.replace("1000,kg,0.3", "10,100 kg bags,30")
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert scheme.crops[0].sold_as == "bag of 100 kg"


@pytest.mark.parametrize(
    ("note", "is_doubted"),
    [
        ("Produce is sold in 50 kg bags.", False),
        ("Bags are 50 kg.", False),
        ("Prices are for 50 kg.", True),
        ("Yields are in 90 kg bags and prices for 50 kg bags.", True),
    ],
)
def test_a_note_of_what_a_bag_weighs_is_no_doubt_if_all_is_in_bags(tmp_path, note, is_doubted):
    content = f"{note}\nCrop,Yield (bags/ha),Price ($/bag),Cost ($/ha)\nMaize,40,20,300"
    scheme = read_scheme(written(tmp_path, content), area=1)
    assert margins(scheme) == {"Maize": 500}
    assert bool(scheme.doubts) == is_doubted
