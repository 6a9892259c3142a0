import pytest

from acp_engine import solve
from acp_engine.model.scheme import PlotType
from acp_engine.notation.dates import date_on
from acp_engine.report.allocation import allocation_of
from acp_engine.report.palette import Palette
from acp_engine.report.year_picture import BoxKind, Picture
from tests.schemes import case, crop, field, taung


def boxes_of(scheme, width=1000, height=400):
    palette = Palette(each.name for each in scheme.crops)
    picture = Picture(allocation_of(solve(scheme)), palette, lambda text: 6 * len(text), 14)
    return picture.boxes(width, max(height, picture.least_height))


def test_blocks_are_in_proportion_and_idle_land_shows():
    scheme = field(
        crop("A", max_area=30),
        crop("B", max_area=10),
        crop("C", plot_type="Hill", max_area=20),
        plot_types=(PlotType("Field", ("Main",)), PlotType("Hill", ("Main",))),
    )
    filled = [box for box in boxes_of(scheme) if box.kind in (BoxKind.BLOCK, BoxKind.IDLE)]
    sizes = {box.lines[0]: box.width * box.height for box in filled}
    per_hectare = sizes["A"] / 30
    assert sizes == pytest.approx(
        {n: ha * per_hectare for n, ha in {"A": 30, "B": 10, "C": 20, "Idle": 40}.items()}
    )


def test_every_crop_of_the_example_carries_its_name():
    words = {line for box in boxes_of(taung()) for line in box.lines}
    assert {each.name for each in taung().crops} <= words


@pytest.mark.parametrize("scheme", [taung(), case("sixty-crops"), field(crop("Loser", -5))])
def test_nothing_falls_outside_the_picture(scheme):
    assert all(
        b.x + b.width <= 600.01 and b.y + b.height <= 250.01 for b in boxes_of(scheme, 600, 250)
    )


def by_date(*crops):
    return field(*crops, plot_types=(PlotType("Field", ("By date",)),))


def thirty():
    days = [(37 * at, 37 * at + 60 + 4 * at) for at in range(30)]
    return by_date(
        *(
            crop(f"Crop {at}", from_date=date_on(a), to_date=date_on(b), max_area=1 + at % 7)
            for at, (a, b) in enumerate(days)
        )
    )


def test_a_crop_keeps_its_ground_over_new_year():
    scheme = by_date(
        crop("Kale", from_date="1 January", to_date="30 June", max_area=60),
        crop("Wheat", from_date="1 December", to_date="31 January", max_area=40),
    )
    boxes = boxes_of(scheme)
    months = [box for box in boxes if box.meaning.startswith("Idle · ")]
    january, december = sorted((b for b in boxes if "Wheat" in b.meaning), key=lambda b: b.x)
    assert (january.y, january.height) == pytest.approx((december.y, 0.4 * months[0].height))
    for block, month in ((january, months[0]), (december, months[11])):
        assert (block.x, block.width) == pytest.approx((month.x, month.width))


def test_thirty_crops_by_date_all_carry_their_names():
    allocation = allocation_of(solve(thirty()))
    picture = Picture(allocation, Palette([]), lambda text: 6 * len(text), 14)
    boxes = picture.boxes(800, picture.best_height)
    names = {box.lines[0].split(" · ")[0] for box in boxes if box.lines}
    assert {f"Crop {at}" for at in range(30)} <= names
    for height in (picture.least_height, picture.best_height):
        boxes = picture.boxes(800, height)
        assert all(b.x + b.width <= 800.01 and b.y + b.height <= height + 0.01 for b in boxes)
