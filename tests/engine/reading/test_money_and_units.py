"""Which sums are costs, and what each figure is counted in. Water costs 1 for each mm."""

import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.scheme_file import read_file
from tests.untidy import ACRES, answered, margins, whole, workbook, written

TOP = "Crop,Net irrigation (mm),Yield (t/ha),Price (per t)"


def teff(headers, figures):
    """Teff earns 1,100 before these costs. Oats have twice the costs, and earn 2,200."""
    twice = ",".join(f"{2 * float(f):g}" if f[:1].isdigit() else f for f in figures.split(","))
    return f"{TOP},{headers}\nTeff,100,2,600,{figures}\nOats,200,4,600,{twice}"


@pytest.mark.parametrize(
    ("headers", "figures", "choices", "cost"),
    [
        ("Seed ($/ha),Fuel ($/ha),Other costs ($/ha)", "50,40,10", [], 100),
        ("Seed,Fuel,Sundries", "50,40,10", ["Costs", "A cost item"], 100),
        ("Seed,Fuel,Sundries,Gesamt", "50,40,10,100", [], 100),
        ("Total,Seed,Fuel,Sundries", "100,50,40,10", [], 100),
        ("Seed,Fuel,Depreciation,Total cost", "50,40,300,390", [], 90),
        ("Seed,Fuel,Total variable costs,Rent,Total costs", "50,40,90,300,390", [], 90),
        ("Total cost,Fixed costs", "400,300", [], 100),
        ("Total cost,Depreciation", "400,300", ["Yes"], 100),
        ("Input costs,Labour cost,Total cost", "70,30,100", [], 100),
        ("Cost,Transport", "100,20", ["Add"], 120),
        ("Cost,Transport", "100,20", ["Already included"], 100),
        ("Cost,Household labour ($/ha)", "100,20", ["A cost item"], 120),
        ("Cost,Seed price (per ha)", "100,20", ["A cost item"], 120),
        ("Seed ($/ha),Fuel ($/ha),Weed management ($/ha)", "50,40,30", ["A cost item"], 120),
        ("Cost,Misc", "100,20", ["A cost item"], 120),
        ("Cost,Levy ($/t)", "100,0", ["Add"], 100),
        ("Seed ($/ha),Fuel ($/ha),Straw ($/ha)", "50,40,30", [], 60),
        ("Seed ($/ha),Fuel ($/ha),Insurance ($/ha)", "50,40,NA", [], 90),
        ("Variable cost,Water charges", "150,50", ["Take it out"], 100),
        ("Seed,Pumping cost,Direct costs", "100,50,150", ["Keep it"], 150),
    ],
)
def test_costs(tmp_path, headers, figures, choices, cost):
    scheme = answered(written(tmp_path, teff(headers, figures)), *choices)
    assert margins(scheme) == {"Teff": 1100 - cost, "Oats": 2200 - 2 * cost}
    assert not scheme.doubts


def test_a_cost_for_each_tonne_follows_the_yield(tmp_path):
    text = f"{TOP},Seed ($/ha),Harvesting ($/t)\nTeff,100,2,600,50,30"
    assert margins(answered(written(tmp_path, text))) == {"Teff": 1100 - 50 - 60}


def test_a_total_holds_where_its_items_differ_by_rounding(tmp_path):
    text = f"{TOP},Seed,Fuel,Variable cost\nTeff,100,2,600,50.01,50.01,100\nOats,0,1,600,9.99,10,20"
    assert margins(answered(written(tmp_path, text))) == {"Teff": 1000, "Oats": 580}


@pytest.mark.parametrize(
    ("headers", "figures", "said"),
    [
        (
            "Cost,Gross margin",
            "100,900",
            '900 as "Gross margin", but its figures as read give 1,100',
        ),
        ("Cost,Revenue", "100,1500", '1,500 as "Revenue", but its figures as read give 1,200'),
        ("Seed ($/ha),Fuel ($/ha),Total cost", "50,40,150", "its items add up to 90"),
        ("Seed ($/ha),Fuel ($/ha),Total cost", "50,40,60", "its items add up to 90"),
    ],
)
def test_a_sum_of_the_files_own_that_differs_is_a_doubt(tmp_path, headers, figures, said):
    doubt = answered(written(tmp_path, teff(headers, figures))).doubts[0]
    assert doubt.text.startswith("Teff")
    assert said in doubt.text


@pytest.mark.parametrize(
    ("headers", "figures", "choices", "sold_as", "income"),
    [
        ("Yield (bales/ha),Price ($/bale)", "8,150", [], "bale", 1200),
        ("Yield (units/ha),Price ($/unit)", "8,150", [], "unit", 1200),
        ("Yield (cwt/ha),Price ($/cwt)", "8,150", [], "cwt", 1200),
        ("Yield (90 kg bags/ha),Price (per bag)", "8,150", [], "bag of 90 kg", 1200),
        ("Bags/ha,Price per 50kg bag", "8,150", [], "bag of 50 kg", 1200),
        ("Yield (bags/ha),kg/bag,Price (per kg)", "8,50,3", [], "bag of 50 kg", 1200),
        ("Yield (bags/ha),Price (per t)", "8,3000", ["50"], "t", 1200),
        ("Yield (bu/ha),Price (per t)", "8,6000", ["25"], "t", 1200),
        ("Yield (t/ha),Price ($/cwt)", "2,45.359237", ["100 lb"], "t", 2000),
        ("Yield per ha,Price,Unit", "8,150,crate", [], "crate", 1200),
        ("Yield,Unit,Price,Unit", "2000,kg/ha,60,per quintal", [], "kg", 1200),
        ("Yield,Yield unit,Price,Price unit", "2,t/ha,60,c/kg", [], "t", 1200),
        ("Yield (per ha),Price", "8 bags,150 per bag", [], "bag", 1200),
        ("Yield (kg/ha),Price", "2000,600", ["t"], "t", 1200),
        ("Yield (kg/ha),Price,Revenue", "2000,0.6,1200", [], "kg", 1200),
    ],
)
def test_what_a_crop_is_sold_as(tmp_path, headers, figures, choices, sold_as, income):
    text = f"Crop,Net irrigation (mm),Cost (per ha),{headers}\nTeff,100,400,{figures}"
    scheme = answered(written(tmp_path, text), *choices)
    assert (scheme.crops[0].sold_as, margins(scheme)) == (sold_as, {"Teff": income - 500})


BAGS = """
    Crop,Yield (bags/acre),Bag weight (kg),KES/bag,Seed (KES/acre),Urea (KES/acre),Labour (day/acre)
    Maize,25,90,3500,2500,9000,20
    Potato,100,50,1800,40000,15000,45
"""


def test_a_files_units_become_the_schemes_and_its_figures_stay_as_typed(tmp_path):
    draft = read_file(written(tmp_path, BAGS), settings={"total_area": 4.0468564224}).draft
    assert draft.settings == {"area_unit": "acre", "currency": "KES", "total_area": 10}
    harvests = [(c["sold_as"], c["crop_yield"], c["price"]) for c in draft.rows(CROPS)]
    assert harvests == [("bag of 90 kg", 25, 3500), ("bag of 50 kg", 100, 1800)]
    assert draft.rows(COSTS)[1] == {"name": "Maize", "item": "Urea", "unit_price": 9000}


def test_a_column_of_days_can_become_a_limit(tmp_path):
    scheme = read_scheme(written(tmp_path, BAGS), area=100, answers={"limit:labour": "200"})
    # Maize earns 3,800 a day and potato 2,778, so the 200 days go to 10 acres of maize.
    assert solve(scheme).profit == pytest.approx(10 * 76_000)


@pytest.mark.parametrize(
    ("headers", "choices", "hectares"),
    [
        ("Yield (kg/mu),Price (per kg),Cost (per mu)", [], 1 / 15),
        ("Yield (kg/feddan),Price (per kg),Cost", [], 0.42),
        ("Yield (kg/bigha),Price (per kg),Cost (per bigha)", ["0.25"], 0.25),
        ("Yield (kg),Price (per kg),Cost", ["acre"], 1 / ACRES),
    ],
)
def test_units_of_area(tmp_path, headers, choices, hectares):
    text = f"Crop,Net irrigation (mm),{headers}\nTaro,0,1000,2,800"
    scheme = answered(written(tmp_path, text), *choices)
    assert solve(scheme).profit == pytest.approx(100 * 1200 / hectares)


def test_a_headers_own_unit_wins_over_area_unit_and_sold_as(tmp_path):
    sheets = {
        "Scheme": "Area unit,acre\nTotal area (ha),10\nWater quota (mm),500\nWater price,0",
        "Crops": "Crop,Irrigated fraction,Sold as,Yield (t/ha),Price (per unit),Other costs,"
        "Max area (ha)\nMaize,0,bag of 50 kg,2,30,100,4",
    }
    scheme = read_scheme(written(tmp_path, sheets))
    (maize,) = scheme.crops
    figures = (scheme.total_area, scheme.water_quota, maize.crop_yield, maize.price, maize.max_area)
    assert figures == pytest.approx((10, 5000, 2, 600, 4))
    assert (scheme.area_unit, maize.other_costs) == ("acre", pytest.approx(100 * ACRES))


@pytest.mark.parametrize(
    ("header", "figure", "choices", "m3"),
    [
        ("Irrigation (ML/ha)", 4, [], 4000),
        ("Water applied (m3/acre)", 4046.8564224, [], 10_000),
        ("Net irrigation (mm)", 400, [], 5000),
        ("Irrigation (acre-inches/acre)", 10, [], 2540),
        ("Water use (ML/ha)", 4, ["Irrigation applied"], 4000),
        ("Water requirement (mm)", 400, ["No rain"], 5000),
        ("Water requirement (mm)", 400, ["Rain-fed"], 0),
        ("Irrigation", 4, ["Water applied", "ML/ha"], 4000),
        ("Irrigated?", "No", [], 0),
        ("Water regime", "Dryland", [], 0),
    ],
)
def test_water_with_an_efficiency_of_80(tmp_path, header, figure, choices, m3):
    sheets = {
        "Scheme": "Total area (ha),1\nIrrigation efficiency (%),80\nWater price (per m³),0.01",
        "Crops": f"Crop,{header},Yield (t/ha),Price (per t),Cost (per ha)\nTeff,{figure},2,600,400",
    }
    scheme = answered(written(tmp_path, sheets), *choices, area=1, quota=20_000, water_price=0.01)
    assert solve(scheme).water_m3 == pytest.approx(m3)


def test_a_file_with_no_water_is_asked_nothing_about_it_unless_there_is_water(tmp_path):
    path = written(tmp_path, "Crop,Yield (t/ha),Price (per t),Cost (per ha)\nTeff,2,600,400")
    assert solve(read_scheme(path, area=10)).profit == pytest.approx(8000)
    assert answered(path, "Rain-fed").is_rain_fed


def test_a_years_rain_is_not_given_to_each_season(tmp_path):
    top = "Crop,Season,Water need (mm),Rain (mm/year),Yield (t/ha),Price (per t),Cost (per ha)"
    path = written(tmp_path, f"{top}\nTeff,Wet,500,400,2,600,400\nOats,Dry,300,400,1,600,100")
    assert margins(answered(path, "Share it among the seasons")) == {"Teff": 500, "Oats": 400}


def test_a_quota_for_a_season_and_a_hidden_column_are_asked_about(tmp_path):
    def hide(book):
        book["Crops"].column_dimensions["E"].hidden = True

    top = [
        "Crop",
        "Season",
        "Net irrigation (mm)",
        "Yield (t/ha)",
        "Price (per t)",
        "Cost (per ha)",
    ]
    crops = [
        [*top, "New price"],
        ["Teff", "Wet", 0, 2, 1, 400, 600],
        ["Oats", "Dry", 50, 1, 1, 9, 300],
    ]
    scheme = [["Total area (ha)", 9], ["Quota per season (m³/ha)", 500], ["Water price", 0]]
    path = workbook(tmp_path, {"Scheme": scheme, "Crops": crops}, hide)
    answers = {"which:new-price": "New price", "season-water-quota": "each season"}
    assert [question.id for question in read_file(path).questions()] == list(answers)
    read = read_scheme(path, answers=answers)
    assert (read.water_quota, read.crops[0].price) == (1000, 600)


def test_one_decimal_comma_does_not_make_twelve_of_twelve_thousand(tmp_path):
    path = written(tmp_path, f"{TOP},Cost (per ha)".replace(",", ";") + "\nMaize;0;7,5;3500;12,000")
    assert margins(answered(path, "Thousands")) == {"Maize": 14_250}


@pytest.mark.parametrize(
    "note", ["approx", "Price", "was 20 ha", "Total area: 5", "acres in 1990", 2019]
)
def test_a_note_beside_a_setting_does_no_harm(tmp_path, note):
    settings = [("Total area (ha)", 9), ("Water quota (m³/ha)", None), ("Water price (per m³)", 0)]
    rows = [("Setting", "Value"), *((*row, note) for row in [*settings, ("Farmers", 3)])]
    scheme = read_scheme(whole(tmp_path, Scheme=rows))
    assert (scheme.total_area, scheme.water_quota, scheme.farmers) == (9, float("inf"), 3)


@pytest.mark.parametrize("cell", ["#REF!", "=B2*3", "ask"])
def test_a_cost_that_cannot_be_read_is_a_fault_and_is_not_left_out(tmp_path, cell):
    text = f"{TOP},Seed ($/ha),Fuel ($/ha)\nTeff,100,2,600,50,{cell}"
    with pytest.raises(InputError, match="F2: Teff, Unit price"):
        answered(written(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("Yield (t/ha),Price,Per,Cost (per ha)\n2,0.6,kg,400", []),
        ("Yield (t/ha),Price (per t),Unit,Cost (per ha)\n2,0.6,kg,400", ["Unit"]),
        ("Area (ha),Yield (t/ha),Price (per t),Total cost\n10,2,600,4000", ["The whole area"]),
        (
            "Yield (t/ha),Price (per t),Seed 2022 ($/ha),Seed 2023 ($/ha),Fuel ($)\n"
            "2,600,90,110,300",
            ["Mean"],
        ),
        ("Yield (t/ha),Price (per t),Rent,Seed,Total cost\n2,600,900,400,1300", ["An overhead"]),
    ],
)
def test_a_column_that_changes_what_another_means(tmp_path, text, choices):
    top, row = text.split("\n")
    path = written(tmp_path, f"Crop,Net irrigation (mm),{top}\nTeff,100,{row}")
    assert margins(answered(path, *choices)) == {"Teff": 700}
