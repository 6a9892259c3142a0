"""One list may price produce and inputs, by the pack, the town and the date."""

import pytest

from acp_engine import InputError
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.checklist.building import checklist_of
from acp_engine.reading.checklist.items import Topic
from acp_engine.reading.holds import holds_of
from acp_engine.reading.open_import import Importer, Mode
from acp_engine.reading.scheme_file import read_file
from tests.untidy import written

SCHEME = {
    "Scheme": "Area unit,acre\nTotal area (acre),10",
    "Crops": """
        Crop,Season,Irrigated fraction,Sold as,Yield (units/acre),Price (per unit),Other costs
        Maize,Wet,0,bag of 90 kg,20,3000,0
        Rice,Wet,0,kg,2000,50,0
        Rice,Dry,0,kg,2500,50,0
    """,
    "Costs": """
        Crop,Item,Quantity (per acre),Unit,Unit price
        Maize,Seed,10,kg,250
        Maize,DAP,2,50 kg bag,3500
        Maize,Ploughing,,,3000
        Maize,CAN,1,bag,2800
        Rice,Seed,20,kg,100
        Rice,Urea,100,kg,60
        Rice,Herbicide,2,litre,900
    """,
}


def updated(tmp_path, content, answers):
    answers = {f"2.{id_}": answer for id_, answer in answers.items()}
    return read_file(written(tmp_path, SCHEME, "base"), answers, more=[written(tmp_path, content)])


def prices_in(draft):
    prices = {f"{row['name']} {row['season']}": row["price"] for row in draft.rows(CROPS)}
    for row in draft.rows(COSTS):
        name = " ".join(filter(None, (row["name"], row.get("season"), row["item"])))
        prices[name] = row["unit_price"]
    return prices


def changes(tmp_path, content, answers):
    """The prices that a list changes, if it leaves nothing open and nothing in doubt."""
    reading = updated(tmp_path, content, answers)
    assert not [each for each in reading.scheme().doubts if "not used" in each.text]
    old = prices_in(reading.survey.draft)
    return {name: new for name, new in prices_in(reading.draft).items() if old.get(name) != new}


def asked(tmp_path, content, answers=None):
    return [each.id for each in updated(tmp_path, content, answers or {}).questions()]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "Item,Unit,Price\nProduce\nMaize,kg,40\nInputs\nDAP,25kg,2000\nDiesel,l,180",
            {"Maize Wet": 3600, "Maize DAP": 4000},
        ),
        ("Commodity,Unit,Kg,Price\nMaize,Bag,50,2000", {"Maize Wet": 3600}),
        ("Item,Pack size,Unit,Price\nHerbicide,5,L,5000", {"Rice Herbicide": 1000}),
        ("Product,Pack,Price\nHerbicide,500ml,600", {"Rice Herbicide": 1200}),
        ("Item,Old price,New price,% change\nUrea (50 kg bag),3000,3250,8%", {"Rice Urea": 65}),
        (
            "Commodity,Price\nMaize,40/kg\nUrea,3500 per 50kg bag",
            {"Maize Wet": 3600, "Rice Urea": 70},
        ),
        ("Commodity,Price ('000 KES/t)\nMaize,40", {"Maize Wet": 3600}),
        ("Item,Price\nMaize seed,300", {"Maize Seed": 300}),
        ("Operation,Rate (per acre)\nPloughing,3500", {"Maize Ploughing": 3500}),
        ("Item,Qty,Unit,Price,Total\nUrea,5,50 kg bag,3500,17500", {"Rice Urea": 70}),
        (
            "Crop,Unit,Price,,Input,Unit,Price\nMaize,bag,3300,,DAP,bag,3700",
            {"Maize Wet": 3300, "Maize DAP": 3700},
        ),
        ("Crop,Season,Price per kg\nRice,Dry,60", {"Rice Dry": 60}),
        ("Item,Season,Unit,Price\nUrea,Dry,kg,70", {"Rice Wet Urea": 60, "Rice Dry Urea": 70}),
    ],
)
def test_a_list_that_needs_no_question(tmp_path, content, expected):
    assert changes(tmp_path, content, {}) == expected


TOWNS = "Town,Product,Pack,Price\nHill,Urea,50 kg,3500\nLake,Urea,50 kg,4500"
DATES = "Date,Crop,Price per kg\n15/02/2026,Maize,40\n03/03/2026,Maize,50"


@pytest.mark.parametrize(
    ("content", "id_", "answer", "expected"),
    [
        (TOWNS, "town", "Lake", {"Rice Urea": 90}),
        (TOWNS, "town", "Mean", {"Rice Urea": 80}),
        (DATES, "date", "The latest", {"Maize Wet": 4500}),
        (DATES, "date", "15/02/2026", {"Maize Wet": 3600}),
        ("Crop,Price per kg\nPaddy,55", "pair:paddy", "Rice", {"Rice Wet": 55, "Rice Dry": 55}),
        ("Crop,Price per kg\nCorn,40", "pair:corn", "Maize", {"Maize Wet": 3600}),
        ("Item,Qty,Unit,Price\nUrea,2,kg,140", "for:qty", "The whole quantity", {"Rice Urea": 70}),
        ("Item,Qty,Unit,Price\nUrea,2,kg,140", "for:qty", "One unit", {"Rice Urea": 140}),
        ("Item,Price\nUrea,3500", "in:price:urea", "50 kg bag", {"Rice Urea": 70}),
        ("Item,Unit,Price\nCAN,kg,60", "weight:bag:can", "50", {"Maize CAN": 3000}),
        (
            "Crop,Unit,Wholesale,Retail\nMaize,kg,40,50",
            "which:wholesale",
            "Retail",
            {"Maize Wet": 4500},
        ),
        ("Prices per kg\nCrop,Hill,Lake\nMaize,40,60", "which:hill", "Mean", {"Maize Wet": 4500}),
        (
            "Crop,Unit,Price,\n,,Low,High\nMaize,kg,40,50",
            "which:price-low",
            "Mean",
            {"Maize Wet": 4050},
        ),
        (
            "Item,Pack,Price\nUrea,50 kg,3500\nUrea,10 kg,800",
            "price:urea",
            "Urea, 10 kg, 800",
            {"Rice Urea": 80},
        ),
    ],
)
def test_a_list_that_needs_one_answer(tmp_path, content, id_, answer, expected):
    assert asked(tmp_path, content) == [f"2.{id_}"]
    assert changes(tmp_path, content, {id_: answer}) == expected


def test_rows_that_are_not_used_are_named(tmp_path):
    content = "Item,Unit,Price\nMaize,kg,40\nOkra,kg,70\nRice,kg,-"
    notices = " ".join(updated(tmp_path, content, {}).notices)
    assert "not used: Okra and Rice" in notices
    assert "no price is given for Rice" in notices


@pytest.mark.parametrize(
    "content",
    [
        "Crop,Price per kg\nOkra,70",
        "Crop,Season,Price per kg\nMaize,Dry,70",
        "Crop,Yield (t/ha)\nOkra,7",
        "Year,Crop,Yield (t/ha)\n2020,Okra,7\n2021,Okra,8\n2022,Okra,7",
    ],
)
def test_an_update_that_matches_nothing_is_a_question(tmp_path, content):
    answers = {"year": "Good and bad years"} if "Year" in content else {}
    assert asked(tmp_path, content, answers) == ["2.unmatched"]


def test_names_that_are_like_none_of_ours_can_be_matched_by_hand(tmp_path):
    content, answers = "Crop,Price per kg\nKemb,40", {"unmatched": "Match its names by hand"}
    assert asked(tmp_path, content, answers) == ["2.pair:kemb"]
    assert changes(tmp_path, content, answers | {"pair:kemb": "Maize"}) == {"Maize Wet": 3600}


def test_one_crops_budget_does_not_price_the_items_of_others(tmp_path):
    reading = updated(tmp_path, "Maize budget\nItem,Cost (per acre)\nSeed,3000", {})
    assert prices_in(reading.draft)["Rice Seed"] == 100


UNKNOWN = "Aa,Bb,Cc\none,Maize,40\ntwo,Urea,70"


def test_any_table_can_be_named_by_hand(tmp_path):
    answers = {"holds": "Prices", "column:a": "Leave out", "column:b": "Item", "column:c": "Price"}
    expected = {"Maize Wet": 3600, "Rice Urea": 70}
    assert changes(tmp_path, UNKNOWN, answers | {"unit:c": "per kg"}) == expected


def test_a_table_with_no_known_header_is_no_dead_end(tmp_path):
    assert asked(tmp_path, UNKNOWN) == ["2.holds"]
    reading = updated(tmp_path, UNKNOWN, {"holds": "Prices"})
    assert reading.questions()[0].id == "2.needs:price"
    recipe = reading.surveys[1].recipe
    (table,) = recipe.tables
    assert (holds_of(recipe), [role.id for role in table.roles]) == ("Prices", ["aa", "bb", "cc"])
    assert all("Price" in role.senses and "Yield" not in role.senses for role in table.roles)


def test_a_meaning_of_another_kind_of_file_is_asked_again(tmp_path):
    answers = {"holds": "Prices", "column:c": "Price", "unit:c": "per kg", "column:a": "Yield"}
    assert asked(tmp_path, UNKNOWN, answers) == ["2.column:a"]


def test_the_officer_may_say_that_a_list_is_crop_budgets(tmp_path):
    reading = updated(tmp_path, "Crop,Price per kg\nMaize,40", {"holds": "Crop budgets"})
    assert holds_of(reading.surveys[1].recipe) == "Crop budgets"
    assert prices_in(reading.draft)["Maize Wet"] == 3600


def test_prices_alone_make_no_scheme(tmp_path):
    with pytest.raises(InputError, match="makes no scheme by itself"):
        read_file(written(tmp_path, UNKNOWN), {"holds": "Prices"})


def test_grades_and_inputs_with_figures_for_names(tmp_path):
    base = {
        "Crops": "Crop,Irrigated fraction,Sold as,Yield (units/ha),Price (per unit),Other costs\n"
        "Potatoes,0,pocket of 10 kg,2000,50,0",
        "Costs": """
            Crop,Item,Quantity (per ha),Unit,Unit price,Kind
            Potatoes,Class 2,500,pocket of 10 kg,30,Harvest
            Potatoes,Seed potatoes,100,25kg bag,300
            Potatoes,3:2:1 (25),10,50kg bag,700
        """,
    }
    content = """
        Item,Unit,Price
        Potatoes class 1,kg,6
        Potatoes class 2,10kg pocket,40
        3:2:1 (25),50kg bag,750
        Seed potatoes,50kg bag,640
    """
    answers = {"2.pair:potatoes-class-1": "Potatoes"}
    reading = read_file(written(tmp_path, base, "base"), answers, more=[written(tmp_path, content)])
    assert not reading.questions()
    assert list(prices_in(reading.draft).values()) == [60, 40, 320, 750]


@pytest.mark.parametrize(
    "content",
    [
        "Input,Packing,KSh per pack\nUrea,50 kg bag,3500",
        "Item,Per,KSh\nUrea,50 kg bag,3500\nHire,day,9",
    ],
)
def test_a_price_that_is_headed_by_its_currency_alone(tmp_path, content):
    assert changes(tmp_path, content, {}) == {"Rice Urea": 70}


def test_a_crops_seed_in_another_language_is_offered(tmp_path):
    content = "Producto,Unidad,Precio\nSemilla de maíz,kg,290"
    assert updated(tmp_path, content, {}).questions()[0].choices[0] == "Maize Seed"


def test_the_checklist_names_the_rows_that_are_not_used(tmp_path):
    current = read_file(written(tmp_path, SCHEME, "base"), {}).draft
    prices = written(tmp_path, "Item,Price per kg\nMaize,40\nVanilla,900")
    outcome = Importer.of_file(prices, tmp_path / "memory").outcome({}, Mode.UPDATE, current)
    (item,) = checklist_of(outcome).items(Topic.MERGING)
    assert item.details[-1].endswith("not used: Vanilla.")
