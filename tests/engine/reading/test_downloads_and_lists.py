"""Price lists and official downloads, brought into a scheme of maize and beans."""

import pytest

from acp_engine.model.scheme import BudgetLine, Limit
from acp_engine.reading.scheme_file import read_file
from tests.schemes import crop, field, saved
from tests.untidy import margins, written

LINES = (
    BudgetLine("Maize", "", "Seed", 10, "kg", 2),
    BudgetLine("Maize", "", "DAP", 2, "50 kg bag", 40),
    BudgetLine("Beans", "", "Seed", 20, "kg", 1),
)
# With these lines, a hectare earns 400 and 580.
SCHEME = field(
    crop("Maize", 500, irrigated_fraction=0),
    crop("Beans", 600, irrigated_fraction=0),
    costs=LINES,
    limits=(Limit("Labour", "days", at_most=50),),
)
WFP = (
    "date,market,latitude,commodity,unit,currency,price,usdprice\n"
    "#date,#loc,#geo,#item,#unit,#cur,#value,#usd\n"
)


def updated(tmp_path, content, **answers):
    answers = {f"2.{id_.replace('_', ':')}": answer for id_, answer in answers.items()}
    base = saved(
        SCHEME.with_crop(0, uses={"Labour": 1}).with_crop(1, uses={"Labour": 1}),
        tmp_path / "base.xlsx",
    )
    return read_file(base, answers, more=[written(tmp_path, content)])


@pytest.mark.parametrize(
    ("content", "answers", "maize", "beans"),
    [
        ("Item,Pack size,Price\nDAP,25 kg,30", {}, 360, 580),
        ("Item,Price per kg\nDAP,1", {}, 380, 580),
        ("Item,Unit,Price\nMaize seed,kg,7\nBean seed,kg,2", {}, 350, 560),
        ("Crop,DAP (kg/ha)\nMaize,200", {}, 320, 580),
        ("Crop,Fertiliser ($/ha)\nMaize,100", {"replaces_fertiliser": "It replaces DAP"}, 380, 580),
        ("Prices per 50 kg bag\nCrop,Price\nMaize,30", {}, 500, 580),
    ],
)
def test_a_list(tmp_path, content, answers, maize, beans):
    scheme = updated(tmp_path, content, **answers).scheme()
    assert margins(scheme) == {"Maize": maize, "Beans": beans}
    assert not scheme.doubts


def test_only_what_changed_is_said_to_be_updated(tmp_path):
    notices = updated(tmp_path, "Crop,Price ($/t)\nMaize,500\nBeans,650").notices
    assert {"Updated: Beans.", "The file changes nothing for: Maize."} <= set(notices)


def test_two_currencies_in_a_column_are_asked_about(tmp_path):
    content = "Crop,Price per t,Currency\nMaize,35,KES\nBeans,620,TZS"
    assert [each.id for each in updated(tmp_path, content).questions()] == ["2.currency"]


def test_a_limit_in_hours_is_brought_to_days(tmp_path):
    scheme = updated(tmp_path, "Limit,Unit,At most\nLabour,hours,480", size_days="8").scheme()
    assert (scheme.limits[0].unit, scheme.limits[0].at_most) == ("days", 60)


def market_prices():
    """A kg of maize is 0.4, but 0.2 in 2017. Every other month quotes it by the 90 kg."""
    return WFP + "".join(
        f"{year}-{month}-15,{market},-1.2,Maize,{unit},KES,{times * kg * price:g},9\n"
        for year, price in zip(range(2014, 2021), (0.4, 0.4, 0.4, 0.2, 0.4, 0.4, 0.4), strict=True)
        for month, unit, kg in (("03", "KG", 1), ("09", "90 KG", 90))
        for market, times in (("Port", 2), ("Hill", 1))
    )


@pytest.mark.parametrize(
    ("content", "answers", "key"),
    [
        (market_prices(), {"market": "Hill"}, "price"),
        (
            "Domain,Area Code (M49),Area,Element,Item,Year Code,Year,Unit,Value,Flag\n"
            + "".join(
                f"Crops,9,Farland,Yield,Maize,{y},{y},kg/ha,{2000 if y == 2017 else 4000},A\n"
                for y in range(2014, 2021)
            ),
            {},
            "crop_yield",
        ),
        (
            "Year,Crop,Area (ha),Production (t)\n"
            + "".join(
                f"{y},Maize,{y - 2010},{(y - 2010) * (2 if y == 2017 else 4)}\n"
                for y in range(2014, 2021)
            ),
            {},
            "crop_yield",
        ),
    ],
    ids=["prices by the month", "a statistics download", "production and area"],
)
def test_a_download_gives_its_one_bad_year(tmp_path, content, answers, key):
    years = updated(tmp_path, content, year="Good and bad years", **answers).scheme().years
    assert [getattr(each, key) for each in years] == [100, 100, 100, 50, 100, 100, 100]


def test_the_latest_of_a_markets_prices(tmp_path):
    scheme = updated(tmp_path, market_prices(), year="The latest", market="Port").scheme()
    assert scheme.crops[0].price == pytest.approx(800)
