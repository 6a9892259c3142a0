"""A further file changes only what it names, in the scheme's own units."""

import pytest

from acp_engine import InputError, solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.row_edits import new_scheme
from acp_engine.reading.open_import import Importer, Mode
from acp_engine.reading.scheme_file import read_file
from acp_engine.report.shopping import shopping_list
from tests.untidy import ACRES, answered, margins, written

SCHEME = {
    "Scheme": "Area unit,acre\nTotal area (acre),10",
    "Crops": """
        Crop,Season,Irrigated fraction,Sold as,Yield (units/acre),Price (per unit),Other costs
        Tomato,Wet,0,crate of 50 kg,100,20,
        Tomato,Dry,0,crate of 50 kg,80,30,
        Maize,Wet,0,bag of 100 kg,20,40,300
    """,
    "Costs": """
        Crop,Season,Item,Quantity (per acre),Unit,Unit price
        Tomato,,Seed,,,100
        Tomato,,Fertiliser,200,kg,1
        Tomato,,Labour,50,day,4
    """,
}


def per_acre(scheme):
    return [round(margin / ACRES, 1) for margin in margins(scheme).values()]


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("Crop,Price (per t)\nOkra,5", ["Go on without this file"], [1500, 1900, 500]),
        ("Crop,Fertiliser ($/acre)\nTomato,260", [], [1440, 1840, 500]),
        ("Crop,Season,Fertiliser ($/acre)\nTomato,Dry,260", [], [1500, 1840, 500]),
        (f"Crop,Seed ($/ha)\nTomato,{150 * ACRES}", [], [1450, 1850, 500]),
        ("Crop,Fertilizer ($/acre)\nTomatoes,260", ["Tomato", "Fertiliser"], [1440, 1840, 500]),
        ("Crop,Price (per t)\nTomatoes,600", ["None"], [1500, 1900, 500]),
        ("Crop,Price ($/kg)\nMaize,0.5", [], [1500, 1900, 700]),
        ("Crop,Price ($/bag)\nMaize,50", [], [1500, 1900, 700]),
        ("Crop,Price\nMaize,50", ["As the crop is sold"], [1500, 1900, 700]),
        (f"Crop,Yield (t/ha)\nMaize,{2.5 * ACRES}", [], [1500, 1900, 700]),
        ("Crop,Seed ($/acre)\nMaize,50", ["Add"], [1500, 1900, 450]),
        ("Crop,Seed ($/acre)\nMaize,50", ["Already included"], [1500, 1900, 500]),
        ("Crop,Variable cost ($/acre)\nTomato,600", ["Replace the budget"], [1400, 1800, 500]),
        ("Crop,Other costs (per acre)\nTomato,60", [], [1440, 1840, 500]),
        ("Item,Unit,Price\nFertiliser,t,1500\nLabour,day,5", [], [1350, 1750, 500]),
        ("Input,Unit price\nLabour,5\nDiesel,2", [], [1450, 1850, 500]),
        ("Item,Unit,Price\nFertiliser,50 kg bag,75", [], [1400, 1800, 500]),
        (
            "Crop,Item,Quantity (per acre),Unit,Unit price\nTomato,Labour,60,day,4",
            [],
            [1460, 1860, 500],
        ),
    ],
)
def test_margins_after_an_update(tmp_path, text, choices, expected):
    more = [written(tmp_path, text, "more")]
    assert per_acre(answered(written(tmp_path, SCHEME), *choices, more=more)) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Crop,Unit,Price\nMaize,heap,5", "in heap, and the crop is sold by the bag"),
        (
            "Item,Unit,Price\nFertiliser,litre,5\nSeed,kg,5",
            'for "litre", and this line is by the kg',
        ),
    ],
)
def test_a_price_in_a_unit_that_cannot_be_converted_is_a_fault(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        answered(written(tmp_path, SCHEME), more=[written(tmp_path, text, "more")])


def test_further_files_may_give_what_the_first_lacks(tmp_path):
    first = written(tmp_path, "Crop,Yield (t/ha),Cost (per ha)\nTeff,2,400")
    texts = {"prices": "Crop,Price (per t)\nTeff,600", "water": "Crop,Irrigation (mm)\nTeff,100"}
    more = [written(tmp_path, text, name) for name, text in texts.items()]
    assert margins(answered(first, more=more)) == {"Teff": 700}


def test_old_is_shown_against_new(tmp_path):
    current = read_file(written(tmp_path, SCHEME)).draft
    importer = Importer.of_text("Crop\tPrice (per t)\nMaize\t450", tmp_path / "answers.json")
    outcome = importer.outcome({}, importer.likely_mode(current), current)
    assert outcome.differences == [("Maize, Wet", "Price (per unit)", "40.00", "45.00")]


def test_replacing_takes_the_old_budgets_away_and_keeps_the_area_unit(tmp_path):
    current = read_file(written(tmp_path, SCHEME)).draft
    text = f"Crop\tSeason\tYield (t/ha)\tPrice (per t)\tCost (per ha)\nTomato\tWet\t{ACRES}\t9\t0"
    outcome = Importer.of_text(text, tmp_path / "a.json").outcome({}, Mode.REPLACE, current)
    assert (outcome.faults, outcome.draft.area.name) == ([], "acre")
    assert [crop["crop_yield"] for crop in outcome.draft.rows(CROPS)] == [1]
    assert not any(table.sheet == "Costs" and rows for table, rows in outcome.draft.tables.items())


def test_other_crops_altogether_are_taken_for_a_new_scheme(tmp_path):
    text = "Crop\tYield (t/ha)\tPrice (per t)\tCost (per ha)\nTeff\t2\t600\t400"
    one = Importer.of_text(text, tmp_path / "answers.json")
    assert one.likely_mode(read_file(written(tmp_path, SCHEME)).draft) is Mode.UPDATE
    importer = Importer.of_text(f"{text}\nOkra\t5\t300\t500", tmp_path / "answers.json")
    assert importer.likely_mode(read_file(written(tmp_path, SCHEME)).draft) is Mode.NEW
    assert importer.likely_mode(new_scheme("acre", "KES", is_irrigated=False)) is Mode.REPLACE


INTERCROPPED = {
    "Scheme": "Area unit,acre\nTotal area (acre),10",
    "Crops": """
        Crop,Season,Irrigated fraction,Sold as,Yield (units/acre),Price (per unit),Other costs
        Maize,Wet,0,bag of 100 kg,20,40,300
        Maize and beans,Wet,0,bag of 100 kg,15,40,300
    """,
    "Costs": """
        Crop,Season,Item,Quantity (per acre),Unit,Unit price,Kind
        Maize and beans,,Beans,3,bag of 50 kg,50,Harvest
    """,
}


def updated_from(tmp_path, text, current):
    importer = Importer.of_text(text, tmp_path / "answers.json")
    return importer.outcome({}, Mode.UPDATE, current).draft


def test_an_intercrops_own_yield_is_doubted_until_it_is_named(tmp_path):
    draft = read_file(written(tmp_path, INTERCROPPED)).draft
    (doubt,) = review(draft).doubts
    assert "does not count as Maize" in doubt.text
    mended = review(doubt.mends[0].edit(draft))
    assert (mended.doubts, per_acre(mended.scheme)) == ((), [500, 15 * 40 + 3 * 50 - 300])


def test_new_prices_reach_an_intercrops_harvests(tmp_path):
    draft = read_file(written(tmp_path, INTERCROPPED)).draft
    draft = review(draft).doubts[0].mends[0].edit(draft)
    draft = updated_from(tmp_path, "Crop\tPrice (per kg)\nMaize\t0.5\nBeans\t1.2", draft)
    assert per_acre(review(draft).scheme) == [20 * 50 - 300, 15 * 50 + 3 * 60 - 300]


@pytest.mark.parametrize(("header", "acres"), [("Acres", 1), ("Ha", 1 / 0.40468564224)])
def test_a_register_with_a_bare_unit_and_a_total(tmp_path, header, acres):
    text = f"No\tName\t{header}\n1\tPlot A\t2\n2\tPlot B\t8\n\tTOTAL\t10"
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, SCHEME)).draft)
    assert [row["area"] for row in draft.rows(FARMERS)] == pytest.approx([2 * acres, 8 * acres])


def test_a_registers_telephones_and_household_sizes_raise_no_doubt(tmp_path):
    text = "Name\tPhone\tAcres\tHousehold size\nA\t0700 000001\t2\t6\nB\t+254700000002\t8\t4"
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, SCHEME)).draft)
    assert (len(draft.rows(FARMERS)), review(draft).doubts) == (2, ())


def test_a_new_crops_man_days_are_counted_as_labour_in_one_step(tmp_path):
    sheets = SCHEME | {
        "Limits": "Limit,Unit,At most\nLabour,days,100",
        "Costs": """
            Crop,Item,Quantity (per acre),Unit,Unit price,Uses
            Tomato,Labour,50,day,4,Labour
            Maize,Weeding,20,man days,4,
        """,
    }
    draft = read_file(written(tmp_path, sheets)).draft
    (mend,) = (mend for doubt in review(draft).doubts for mend in doubt.mends)
    mended = review(mend.edit(draft))
    assert (mend.text, mended.doubts) == ("Count Weeding", ())
    assert mend.edit(draft).rows(COSTS)[1]["uses"] == "Labour"


@pytest.mark.parametrize(
    ("header", "answers", "days", "is_doubted"),
    [
        ("Labour (days per year)", {}, 20, False),
        ("Labour (days)", {}, 240, True),
        (
            "Own labour",
            {"2.is:farmers.own-labour": "Labour", "2.period:farmers.own-labour": "The whole year"},
            20,
            False,
        ),
        ("Help (days a year)", {"2.column:farmers.help-days-a-year": "Labour"}, 20, False),
    ],
)
def test_a_farmers_own_labour_is_for_a_month_where_the_limit_is(
    tmp_path, header, answers, days, is_doubted
):
    sheets = SCHEME | {"Limits": "Limit,Unit,At most,By month\nLabour,days,50,Yes"}
    register = written(tmp_path, f"Name,Acres,{header}\nA,2,240\nB,8,", name="register.csv")
    reading = read_file(written(tmp_path, sheets), answers, more=[register])
    assert not reading.questions()
    assert reading.draft.rows(FARMERS)[0]["limits:labour"] == pytest.approx(days)
    doubts = [each for each in review(reading.draft).doubts if each.table is FARMERS]
    assert [each.mends[0].text for each in doubts] == ["Change to 20"] * is_doubted


def test_one_list_may_price_both_crops_and_inputs(tmp_path):
    sheets = SCHEME | {"Costs": "Crop,Item,Quantity,Unit,Unit price\nMaize,DAP,2,bag,170"}
    text = "Commodity\tUnit\tPrice\nMaize\tt\t1100\nCassava\tt\t700\nDAP\tbag\t190"
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, sheets)).draft)
    assert (draft.rows(CROPS)[2]["price"], draft.rows(COSTS)[0]["unit_price"]) == (110, 190)
    assert not review(draft).doubts


def test_a_list_with_inputs_still_prices_an_intercrops_harvest(tmp_path):
    sheets = SCHEME | {
        "Crops": "Crop,Season,Irrigated fraction,Yield,Price\nMaize and beans,Wet,0",
        "Costs": "Crop,Item,Quantity,Unit,Unit price,Kind\nMaize and beans,Maize,900,kg,4,Harvest\n"
        "Maize and beans,DAP,2,bag,170",
    }
    text = "Commodity\tUnit\tPrice\nMaize\tkg\t5\nDAP\tbag\t190"
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, sheets)).draft)
    assert [line["unit_price"] for line in draft.rows(COSTS)] == [5, 190]


def test_a_new_crops_doubt_outlasts_the_schemes_name_for_its_season(tmp_path):
    sheets = {
        "Scheme": SCHEME["Scheme"],
        "Crops": SCHEME["Crops"].replace("Wet", "Season A").replace("Dry", "Season B"),
    }
    text = "Soya budget - Season B 2026 (per acre)\nItem\tQty\tUnit\tUnit price\tTotal\n"
    text += "Yield\t900\tkg\t2\t1800\nSeed\t60\tkg\t3\t90"
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, sheets)).draft)
    assert [draft.rows(CROPS)[-1][key] for key in ("name", "season")] == ["Soya", "Season B"]
    assert any("gives 90 for Seed" in each.text for each in review(draft).doubts)


WITH_LABOUR = SCHEME | {
    "Limits": "Limit,Unit,At most\nLabour,days,100",
    "Costs": "Crop,Item,Quantity (per acre),Unit,Unit price,Uses\nTomato,Labour,50,day,4,Labour",
}


@pytest.mark.parametrize("scheme", [WITH_LABOUR, SCHEME | {"Limits": WITH_LABOUR["Limits"]}])
@pytest.mark.parametrize(
    "text",
    [
        "Soya, wet season, per acre\nItem\tQty\tUnit\tPrice\tTotal\nYield\t700\tkg\t1\t700\n"
        "Seed\t30\tkg\t2\t60\nLabour\t40\tman-days\t3\t120",
        "Crop\tSeason\tYield (kg/acre)\tPrice (per kg)\tSeed\tLabour\nSoya\tWet\t700\t1\t60\t120",
    ],
)
def test_the_cost_of_labour_is_not_read_as_its_days(tmp_path, scheme, text):
    draft = updated_from(tmp_path, text, read_file(written(tmp_path, scheme)).draft)
    assert 120 not in draft.rows(CROPS)[-1].values()
    assert per_acre(review(draft).scheme)[-1] == 700 - 60 - 120


def test_new_days_of_labour_replace_those_of_the_budget(tmp_path):
    current = read_file(written(tmp_path, WITH_LABOUR)).draft
    draft = updated_from(tmp_path, "Crop\tLabour (days/acre)\nTomato\t70", current)
    assert (draft.rows(CROPS), draft.rows(COSTS)[0]["quantity"]) == (current.rows(CROPS), 70)


def test_a_yield_that_cannot_be_read_is_asked_for_in_its_own_unit(tmp_path):
    text = "Crop,Yield (bags/acre),Price (per bag),Cost (per acre)\nMaize,6-8 bags,40,100"
    with pytest.raises(InputError, match="in bags/acre"):
        read_file(written(tmp_path, text), settings={"total_area": 1.0}).scheme()


def test_crops_with_no_labour_are_doubted_even_if_they_are_the_most(tmp_path):
    costs = "Crop,Item,Quantity (per acre),Unit,Unit price,Uses\nMaize,Labour,50,day,4,Labour"
    sheets = WITH_LABOUR | {"Costs": f"{costs}\nTomato,Seed,,,100"}
    doubts = review(read_file(written(tmp_path, sheets)).draft).doubts
    assert any("Tomato's budget uses Labour" in each.text for each in doubts)


def test_a_top_up_on_a_wage_is_not_shown_as_the_wage(tmp_path):
    sheets = WITH_LABOUR | {"Limits": "Limit,Unit,At most,Extra price\nLabour,days,100,1"}
    draft = read_file(written(tmp_path, sheets), settings={"water_price": 0.0}).draft
    *_, hired = shopping_list(solve(review(draft).scheme))
    # Tomato takes 10 acres in both seasons, at 50 days.
    assert hired.name == "Extra Labour, top-up on the price above"
    assert hired.amount == pytest.approx(20 * 50 - 100)
