"""Maize sells for 8 × 200 = 1,600 a hectare, and beans for 2 × 700 = 1,400."""

import pytest

from acp_engine import InputError
from tests.untidy import answered, margins, written


def read(path, *choices):
    return answered(path, *choices, "Rain-fed")


def table(headers, maize, beans):
    return f"Crop,Yield (t/ha),Price ($/t),{headers}\nMaize,8,200,{maize}\nBeans,2,700,{beans}"


CASES = {
    "quantities and prices": (
        table(
            "Seed rate (kg/ha),Seed price ($/kg),Urea (bags/ha),Urea ($/bag)",
            "25,4,6,50",
            "60,3,0,",
        ),
        [],
        (1200, 1220),
    ),
    "a price for another weight": (
        table("Lime (kg/ha),Lime price ($/t),Other costs ($/ha)", "500,80,100", "250,80,100"),
        [],
        (1460, 1280),
    ),
    "a price in cents": (
        table("Seed (kg/ha),Seed price (cents/kg),Other costs ($/ha)", "25,400,100", "60,300,100"),
        [],
        (1400, 1120),
    ),
    "days and a wage": (
        table("Labour (days/ha),Wage per day,Seed ($/ha)", "20,10,100", "30,10,180"),
        [],
        (1300, 920),
    ),
    "a by-product": (
        table("Costs ($/ha),Straw yield (t/ha),Straw price ($/t)", "500,4,30", "400,-,-"),
        [],
        (1220, 1000),
    ),
    "its own sum is not counted twice": (
        table(
            "Seed (kg/ha),Seed ($/kg),Seed cost ($/ha),Other costs ($/ha)",
            "25,4,100,9",
            "60,3,180,9",
        ),
        [],
        (1491, 1211),
    ),
    "a price with no quantity": (
        table("Costs ($/ha),Seed price ($/kg)", "500,4", "400,3"),
        ["Leave out"],
        (1100, 1000),
    ),
    "a loss": (
        table("Costs ($/ha),Post-harvest loss (%)", "500,10", "400,5"),
        ["Take it off"],
        (940, 930),
    ),
    "a commission with its sign in the cell": (
        table("Costs ($/ha),Commission", "500,10%", "400,5%"),
        ["Take it off"],
        (940, 930),
    ),
    "the share that can be sold": (
        table("Costs ($/ha),Marketable (%)", "500,90", "400,100"),
        ["Take it off"],
        (940, 1000),
    ),
    "what bears on the plan and has no place": (
        table("Costs ($/ha),Interest (%),Harvests per year", "500,12,1", "400,12,2"),
        ["Leave out", "Leave out"],
        (1100, 1000),
    ),
    "a loss allowed for already": (
        table("Costs ($/ha),Wastage (%)", "500,10", "400,5"),
        ["Leave out"],
        (1100, 1000),
    ),
    "the crop's own yield and price": (
        "Crop,Dry yield (t/ha),Dry price ($/t),Costs ($/ha)\nMaize,8,200,500\nBeans,2,700,400",
        [],
        (1100, 1000),
    ),
}


@pytest.mark.parametrize(("text", "choices", "expected"), CASES.values(), ids=CASES)
def test_margins(tmp_path, text, choices, expected):
    assert tuple(margins(read(written(tmp_path, text), *choices)).values()) == expected


def test_a_quantity_with_no_price_is_a_fault(tmp_path):
    text = table("Seed (kg/ha),Seed price ($/kg),Other costs ($/ha)", "25,4,100", "60,,100")
    with pytest.raises(InputError, match="needs a number and its price"):
        read(written(tmp_path, text))


def test_a_crop_that_stands_for_more_than_a_year_is_doubted(tmp_path):
    path = written(tmp_path, table("Costs ($/ha),Duration (months)", "500,18", "400,12"))
    (doubt,) = read(path).doubts
    assert "Maize" in doubt.text
    assert "more than a year" in doubt.text


def test_a_commission_in_percent_follows_the_price(tmp_path):
    content = """
        Crop,Yield (t/ha),Price ($/t),Costs ($/ha),Commission (%)
        Maize,8,200,100,10
        Beans,2,700,100,5
    """
    scheme = read(written(tmp_path, content), "Take it off")
    assert margins(scheme.with_crop(0, price=400)) == {"Maize": 3200 - 100 - 320, "Beans": 1230}
