"""Past yields and prices of any shape become the same good and bad years."""

import pytest

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.reading.open_import import Importer, Mode
from acp_engine.reading.scheme_file import read_file
from tests.untidy import answered, written

SCHEME = {
    "Scheme": "Total area (ha),10",
    "Crops": """
        Crop,Season,Irrigated fraction,Yield (t/ha),Price (per t),Other costs (per ha)
        Maize,Summer,0,6,1600,3000
        Beans,Summer,0,2,5000,3000
        Beans,Winter,0,2,5000,3000
    """,
}
AS_YEARS = "Good and bad years"
YEAR = range(2018, 2023)
# Maize gains a tonne a year and halves in 2020. Its price doubles yearly, and halves in 2021.
YIELDS = {"Maize": [2, 3, 2, 5, 6], "Beans": [2, 2, 1.5, 2, 2]}
PRICES = {"Maize": [100, 200, 400, 400, 1600], "Beans": [2000, 2000, 2600, 2000, 2000]}
UNUSUAL = {("2020", "Maize"): (50, 100), ("2021", "Maize"): (100, 50), ("2020", "Beans"): (75, 130)}


def text(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def across(figures, corner="Crop"):
    return text([corner, *YEAR], *([crop, *own] for crop, own in figures.items()))


def down(*headers, figures):
    return text(*headers, *zip(YEAR, *figures, strict=True))


def long(row):
    return [
        row(crop, year, YIELDS[crop][at], PRICES[crop][at])
        for crop in YIELDS
        for at, year in enumerate(YEAR)
    ]


BOTH = [*YIELDS.values(), *PRICES.values()]
LONG = text(["Crop", "Year", "Yield (t/ha)", "Price (per t)"], *long(lambda *row: row))
SHAPES = {
    "long": (LONG, [AS_YEARS]),
    "long in French": (
        text(["Année", "Culture", "Rendement", "Prix"], *long(lambda c, t, y, p: (t, c, y, p))),
        [AS_YEARS],
    ),
    "sheets across": ({"Yields": across(YIELDS), "Prices": across(PRICES)}, [AS_YEARS]),
    "sheets down": (
        {
            "Yield": down(["Year", *YIELDS], figures=YIELDS.values()),
            "Price": down(["", *PRICES], figures=PRICES.values()),
        },
        [],
    ),
    "stacked": (
        f"Past yields (t/ha)\n{across(YIELDS)}\n\nPrices (R/t)\n{across(PRICES)}",
        [AS_YEARS],
    ),
    "unnamed": ({"A": across(YIELDS), "B": across(PRICES)}, ["Yields", "Prices"]),
    "headers name both": (
        down(
            ["Year", "Maize yield (t/ha)", "beans_yield", "Price of maize", "Beans (R/t)", "Rain"],
            figures=[*BOTH, [500, 600, 300, 500, 550]],
        ),
        [],
    ),
    "two rows of headers": (
        down(["", "Yield", "", "Price", ""], ["Year", *YIELDS, *PRICES], figures=BOTH),
        [],
    ),
    "years in headers": (
        text(
            ["Crop", *(f"{what} {year}" for what in ("Yield", "Price") for year in YEAR)],
            *([crop, *YIELDS[crop], *PRICES[crop]] for crop in YIELDS),
        ),
        [AS_YEARS],
    ),
    "a row for each figure": (
        text(
            ["Crop", "Item", *YEAR],
            *(
                row
                for crop in YIELDS
                for row in (
                    [crop, "Yield", *YIELDS[crop]],
                    ["", "Area (ha)", 5, 9, 1, 5, 5],
                    ["", "Price", *PRICES[crop]],
                )
            ),
        ),
        [AS_YEARS],
    ),
    "a sheet for each crop": (
        {c: down(["Year", "Yield", "Price"], figures=[YIELDS[c], PRICES[c]]) for c in YIELDS},
        [],
    ),
    "elements and values": (
        text(
            ["Area", "Element", "Item Code", "Item", "Year Code", "Year", "Unit", "Value", "Flag"],
            *long(
                lambda c, t, y, _: ("Kenya", "Yield", 56, c, t, t, "kg/ha", 1000 * y, "AE"[t % 2])
            ),
            *long(lambda c, t, y, _: ("Kenya", "Production", 56, c, t, t, "t", t * y, "A")),
            *long(
                lambda c, t, _, p: ("Kenya", "Producer Price (LCU/tonne)", 56, c, t, t, "", p, "")
            ),
        ).replace("Maize", "Maize (corn)"),
        [AS_YEARS, "Maize"],
    ),
    "years with notes": (
        LONG.replace("2020", "2020 (drought)").replace("2021", "2021*"),
        [AS_YEARS],
    ),
    "Year in the corner, and a mean": (
        text(
            ["Year", *YEAR, "Mean 2018-22"],
            *([f"{crop} yield", *own, 9] for crop, own in YIELDS.items()),
            *([f"{crop} price", *own, 9] for crop, own in PRICES.items()),
            ["Average", 1, 2, 3, 4, 5, 9],
        ),
        [],
    ),
    "districts": (
        text(
            ["District", "Crop", "Year", "Yield", "Price"],
            *long(lambda c, t, y, p: ("Lake", c, t, 1, 1)),
            *long(lambda *row: ("Hill", *row)),
        ),
        [AS_YEARS, "Hill"],
    ),
}


def unusual(scheme):
    figures = {(year.name, year.crop): (year.crop_yield, year.price) for year in scheme.years}
    return {key: own for key, own in figures.items() if own != (100, 100)}


@pytest.fixture
def scheme(tmp_path):
    return written(tmp_path, SCHEME, "scheme")


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_years(tmp_path, scheme, shape):
    content, choices = SHAPES[shape]
    read = answered(scheme, *choices, more=[written(tmp_path, content)])
    assert unusual(read) == UNUSUAL
    assert (len(read.years), read.crops) == (10, answered(scheme).crops)


def test_yields_and_prices_in_separate_files(tmp_path, scheme):
    prices = across(PRICES).replace("2020", "2020/21")
    more = [written(tmp_path, across(YIELDS), "a"), written(tmp_path, prices, "b")]
    assert unusual(answered(scheme, "Yields", "Prices", more=more)) == UNUSUAL


@pytest.mark.parametrize("shape", ["long", "sheets across", "years in headers"])
@pytest.mark.parametrize(("choice", "expected"), [("2021", 5), ("Mean", 3.6)])
def test_the_same_question_still_gives_one_year(tmp_path, scheme, shape, choice, expected):
    more = [written(tmp_path, SHAPES[shape][0])]
    answers = {"2.year": choice, "2.unit:price": "per t"}
    reading = read_file(scheme, answers, more=more)
    assert not [each for each in reading.questions() if "year" in each.id]
    assert not reading.draft.rows(YEARS)
    assert reading.draft.rows(CROPS)[0]["crop_yield"] == expected


def told(scheme, folder, content, **answers):
    answers = {f"2.{id_}": answer for id_, answer in {"year": AS_YEARS, **answers}.items()}
    reading = read_file(scheme, answers, more=[written(folder, content)])
    return reading.scheme(), " ".join(reading.notices)


def test_gaps_strangers_and_few_years_are_told(tmp_path, scheme):
    rows = "Maize,4,,n/a,2,4\nBeans,2,-99,,,2\nOkra,1,2,3,4,5"
    read, notices = told(scheme, tmp_path, {"Yields": f"{across({})}\n{rows}"})
    assert unusual(read) == {("2021", "Maize"): (50, 100)}
    assert "left out: Okra" in notices
    assert "left out: Beans yield" in notices
    assert "Too few years to mean much: Maize yield" in notices
    assert 'Yields, C3: "-99" is not a yield' in notices


@pytest.mark.parametrize(
    ("answer", "expected"), [("The crop failed", {("2020", "Maize"): (0, 100)}), ("No record", {})]
)
def test_a_yield_of_nothing_is_asked_about(tmp_path, scheme, answer, expected):
    read, _ = told(scheme, tmp_path, {"Yields": across({"Maize": [4, 4, 0, 4, 4]})}, zero=answer)
    assert unusual(read) == expected


def test_a_seasons_yield_keeps_the_price_of_any_season(tmp_path, scheme):
    yields = text(["Crop", "Season", *YEAR], ["Beans", "winter", *YIELDS["Beans"]])
    read, _ = told(scheme, tmp_path, {"Yields": yields, "Prices": across(PRICES)})
    own = {
        y.season: (y.crop_yield, y.price)
        for y in read.years
        if (y.name, y.crop) == ("2020", "Beans")
    }
    assert own == {"Winter": (75, 130), "": (100, 130)}


def test_only_the_latest_hundred_years_are_kept(tmp_path, scheme):
    rows = text(["Year", "Maize yield"], *([year, 3] for year in range(1920, 2025)))
    read, notices = told(scheme, tmp_path, rows)
    assert (len(read.years), read.years[0].name) == (100, "1925")
    assert "1924 and earlier are left out" in notices


def test_percentages_are_taken_as_they_are(tmp_path, scheme):
    rows = text(["Year", "Crop", "Yield (%)", "Price (%)"], *([y, "Maize", 50, 90] for y in YEAR))
    assert set(unusual(answered(scheme, more=[written(tmp_path, rows)])).values()) == {(50, 90)}


def test_yields_that_look_like_years_are_not(tmp_path, scheme):
    prices = "Crop,Yield (kg/ha),Price (per t)\nMaize,2000,2001\nBeans,1999,2000"
    read = answered(scheme, more=[written(tmp_path, prices)])
    assert (read.years, read.crops[0].crop_yield) == ((), 2)


def test_a_row_of_yields_is_no_row_of_years(tmp_path, scheme):
    rows = {"Maize": [2000, 2001, 2000, 2001, 2000], "Beans": [900, 900, 450, 900, 900]}
    read, _ = told(scheme, tmp_path, {"Yields": across(rows)})
    assert (len(read.years), unusual(read)["2020", "Beans"]) == (10, (50, 100))


def test_past_years_are_not_offered_in_place_of_the_crops(tmp_path, scheme):
    file = written(tmp_path, SHAPES["a sheet for each crop"][0])
    importer = Importer.of_file(file, tmp_path / "answers.json")
    assert importer.likely_mode(read_file(scheme).draft) is Mode.UPDATE


def test_a_figure_under_no_year_is_doubted_and_means_and_titles_are_not(tmp_path):
    rows = "Yields in 90 kg bags\nCrop,2018,2019,2020,2021,Mean{}\nMaize,20,30,20,50,30{}"
    for header, figure, count in (("", "", 0), (",Last season", ",11", 1)):
        past = written(tmp_path, rows.format(header, figure), name="past.csv")
        reading = read_file(written(tmp_path, SCHEME), {"2.year": AS_YEARS}, more=[past])
        doubts = [each.text for each in reading.scheme().doubts if "not used" in each.text]
        assert len(doubts) == count
        assert all("G3" in text and '"11"' in text for text in doubts)


def test_past_figures_that_are_marked_by_hand_are_what_the_officer_says(tmp_path):
    past = written(tmp_path, across({"Maize": YIELDS["Maize"]}), name="past.csv")
    answers = {"2.year": AS_YEARS, "2.cell:B2:F2": "Price"}
    reading = read_file(written(tmp_path, SCHEME), answers, more=[past])
    assert not reading.questions()
    assert [set(row) for row in reading.draft.rows(YEARS)] == [{"name", "crop", "price"}] * 5


def maize_prices(header, row):
    """Maize is 30, but 15 in 2018. `row` has places for the year, its last digits and the price."""
    years = range(2015, 2022)
    rows = (row.format(year=y, yy=y % 100, price=15 if y == 2018 else 30) for y in years)
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "date",
    ["15/03/{year}", "3/15/{year}", "15-Mar-{yy}", "Mar-{yy}", "{year}-03", "{year}-03-15 00:00"],
)
def test_dates_as_excel_saves_them(tmp_path, scheme, date):
    read, _ = told(scheme, tmp_path, maize_prices("date,commodity,price", date + ",Maize,{price}"))
    assert unusual(read) == {("2018", "Maize"): (100, 50)}


def test_a_rows_number_is_no_year(tmp_path, scheme):
    content = maize_prices("id,commodity,price,date", "19{yy},Maize,{price},{year}-03-15")
    read, _ = told(scheme, tmp_path, content)
    assert unusual(read) == {("2018", "Maize"): (100, 50)}


def test_a_series_that_turns_from_wholesale_to_retail_is_asked_about(tmp_path, scheme):
    content = maize_prices("year,commodity,pricetype,price", "{year},Maize,Wholesale,{price}")
    content += "\n2022,Maize,Retail,45"
    reading = read_file(scheme, {"2.year": AS_YEARS}, more=[written(tmp_path, content)])
    assert [each.id for each in reading.questions()] == ["2.mixed:pricetype"]
    read, _ = told(scheme, tmp_path, content, **{"mixed:pricetype": "Wholesale"})
    assert (len(read.years), unusual(read)) == (7, {("2018", "Maize"): (100, 50)})


@pytest.mark.parametrize(
    "answers",
    [{"column:a": "Crop", "column:b": "Year", "column:c": "Price"}, {"is:cc": "Price"}],
)
def test_past_years_under_any_headers(tmp_path, scheme, answers):
    past = written(tmp_path, maize_prices("Aa,Bb,Cc", "Maize,{year},{price}"))
    answers = {f"2.{id_}": answer for id_, answer in {"holds": "Past years", **answers}.items()}
    reading = read_file(scheme, answers, more=[past])
    assert unusual(reading.scheme()) == {("2018", "Maize"): (100, 50)}
    roles = [role for table in reading.surveys[1].recipe.tables for role in table.roles if role.id]
    assert len(roles) == 3
    assert all("Year" in role.senses and "Area" not in role.senses for role in roles)


def test_each_plot_type_has_its_own_past(tmp_path):
    base = "Crop,Plot type,Yield (t/ha),Price (per t),Cost (per ha)\n"
    base += "Maize,Upland,2,200,100\nMaize,Valley,4,200,100"
    rows = "Crop,Plot type,2018,2019,2020,2021\nMaize,Upland,2,1,2,2\nMaize,Valley,4,4,4,4"
    more = [written(tmp_path, {"Yields": rows}, "past")]
    reading = read_file(written(tmp_path, base), {"2.year": AS_YEARS}, more=more)
    bad = [row for row in reading.draft.rows(YEARS) if row["crop_yield"] != 100]
    assert not reading.questions()
    assert [(row["name"], row["plot_type"], row["crop_yield"]) for row in bad] == [
        ("2019", "Upland", 50)
    ]
