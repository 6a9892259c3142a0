"""Schemes for the tests: known cases, small ones built by hand, and random ones."""

import math
from dataclasses import replace
from functools import partial
from pathlib import Path

from hypothesis import strategies as st

from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.deleting import deleted
from acp_engine.draft.rows import sale_measure_in
from acp_engine.model.markets import harvests_by_product
from acp_engine.model.scheme import (
    ALL_YEAR,
    COST,
    HARVEST,
    INCOME,
    VALUE,
    BudgetLine,
    Change,
    Crop,
    CropYear,
    Farmer,
    Lever,
    Limit,
    MonthlyUse,
    PlotType,
    Product,
    Rotation,
    Scheme,
    SeasonDates,
)
from acp_engine.notation.dates import date_on
from acp_engine.reading.examples import draft_in, example
from acp_engine.writing.workbook.input_sheets import write_draft

ACRE = 0.40468564224
TAUNG_PROFIT = 285_908_439.85
ACRES_PROFIT = 7_988_429.43
ONE_BUDGET_PROFIT = 4_853_525.95


def scheme_of(draft):
    result = review(draft)
    assert not result.faults
    return result.scheme


def taung(**changes):
    return replace(scheme_of(example()), **changes)


def case_draft(name):
    return draft_in(Path(__file__).parent / "cases" / f"{name}.toml")


def case(name):
    return scheme_of(case_draft(name))


def hazell_with_years():
    """His gross margins of carrot, celery, cucumber and pepper in six years, as prices."""
    margins = [
        [292, -128, 420, 579],
        [179, 560, 187, 639],
        [114, 648, 366, 379],
        [247, 544, 249, 924],
        [426, 182, 322, 5],
        [259, 850, 159, 569],
    ]
    scheme = case("hazell")
    # One margin is below zero, so each crop is given a cost and a price to match.
    crops = tuple(replace(each, price=each.price + 200, other_costs=200) for each in scheme.crops)
    scheme = replace(scheme, crops=crops)
    years = (
        CropYear(f"Year {number}", each.name, price=100 * (margin + each.other_costs) / each.price)
        for number, year in enumerate(margins, start=1)
        for each, margin in zip(scheme.crops, year, strict=True)
    )
    return replace(scheme, years=tuple(years))


def crop(name, margin=100, water=0, **others):
    """One tonne a hectare at no cost, so that the price is the margin. Water is in m³/ha."""
    figures = {"plot_type": "Field", "season": "Main", "crop_yield": 1, "rainfall": 0}
    figures |= {"price": max(0, margin), "other_costs": max(0, -margin)}
    return Crop(name, **{**figures, "water_requirement": water / 10, **others})


def field(*crops, area=100, **others):
    settings = {"water_price": 0, "plot_types": (PlotType("Field", ("Main",)),), **others}
    return Scheme(total_area=area, crops=crops, **settings)


def maize_farm(**others):
    """An acre of maize takes two bags of fertiliser in March, 10,000, and sells 45,000 in July."""
    return replace(case("maize-farm"), **others)


def member(name, acres, **others):
    return Farmer(name, acres * ACRE, **others)


def maize_group(*members, **others):
    total = sum(each.count * each.area for each in members)
    cash = sum(each.count * (each.cash or 0) for each in members) or math.inf
    return maize_farm(listed=members, total_area=total, cash=cash, **others)


with_crop = Scheme.with_crop


def saved(scheme, path):
    write_draft(draft_of(scheme), path)
    return path


def _halves(low, high):
    """Round figures, so that limits often tie."""
    return st.integers(2 * low, 2 * high).map(lambda number: number / 2)


@st.composite
def schemes(draw):
    plots = []
    for number in range(draw(st.integers(1, 3))):
        seasons = tuple(f"S{season}" for season in range(draw(st.integers(1, 4))))
        least = draw(st.sampled_from([0, 0, 0, 10, 25]))
        plots.append(
            PlotType(f"P{number}", seasons, least, draw(st.sampled_from([math.inf, 30, 60])))
        )
    crops = []
    for number in range(draw(st.integers(1, 9))):
        plot = draw(st.sampled_from(plots))
        crops.append(
            Crop(
                f"C{number}",
                plot.name,
                draw(st.sampled_from(plot.seasons)),
                water_requirement=100 * draw(_halves(0, 10)),
                rainfall=100 * draw(_halves(0, 3)),
                crop_yield=draw(_halves(1, 20)),
                price=100 * draw(_halves(1, 20)),
                other_costs=1000 * draw(_halves(0, 8)),
                irrigated_fraction=draw(st.sampled_from([1, 0.5, 0])),
                min_area=draw(st.sampled_from([0, 0, 0, 5, 20])),
                max_area=draw(st.sampled_from([math.inf, 20, 40])),
            )
        )
    return Scheme(
        total_area=draw(st.sampled_from([100, 60, 40])),
        water_quota=draw(st.sampled_from([2000, math.inf, 500, 5000])),
        water_price=draw(st.sampled_from([0, 0.25])),
        efficiency=draw(st.sampled_from([100, 80])),
        plot_types=tuple(plots),
        crops=tuple(crops),
    )


@st.composite
def ruled_schemes(draw, smallest=True):
    """With named limits, cash, shared markets and, if wanted, smallest plantings."""
    scheme = draw(schemes())
    limits = [
        Limit(f"L{number}", "days", *draw(st.sampled_from(_BOUNDS)))
        for number in range(draw(st.integers(0, 3)))
    ]
    sizes = {name: draw(st.sampled_from([math.inf, 100, 400, 0])) for name in "ABCDEFGHI"}
    crops = {}
    for at, each in enumerate(scheme.crops):
        name = draw(st.sampled_from("ABCDEFGHI"[: 2 + at]))
        uses = {limit.name: draw(st.sampled_from([0, 1, 4, 10, -2])) for limit in limits}
        crops[name, each.plot_type, each.season] = replace(
            each,
            name=name,
            market_size=sizes[name],
            surplus_price=draw(st.sampled_from([None, 50, each.price / 2, each.price])),
            smallest_planting=draw(st.sampled_from([0, 15, 20])) if smallest and at < 4 else 0,
            uses={name: use for name, use in uses.items() if use},
        )
    cash = draw(st.sampled_from([math.inf, 100_000, 300_000]))
    return replace(scheme, crops=tuple(crops.values()), limits=tuple(limits), cash=cash)


@st.composite
def dated_schemes(draw, smallest=False):
    """With some land planned by date, and the first limit by month."""
    scheme = draw(ruled_schemes(smallest))
    dated = {
        plot.name for at, plot in enumerate(scheme.plot_types) if not at or draw(st.booleans())
    }
    days = st.sampled_from([0, 30, 31, 120, 200, 201, 300, 364]).map(date_on)
    plots = (replace(p, seasons=("By date",)) if p.name in dated else p for p in scheme.plot_types)
    crops = [replace(each, from_date=draw(days), to_date=draw(days)) for each in scheme.crops]
    work = Limit("Work", "days", at_most=150, extra_price=draw(st.sampled_from([None, 200])))
    months = st.lists(st.sampled_from([None, 1, 6]), min_size=12, max_size=12).map(tuple)
    places = dict.fromkeys((each.name, draw(st.sampled_from(["", each.season]))) for each in crops)
    uses = [MonthlyUse("Work", *place, draw(months)) for place in places]
    uses.append(MonthlyUse("Work", "", "", (None, 40, *[None] * 9, 400)))
    return replace(
        scheme,
        plot_types=tuple(plots),
        crops=tuple(crops),
        limits=(*scheme.limits, work),
        monthly_uses=tuple(uses),
    )


@st.composite
def with_years(draw, schemes):
    scheme, percent = draw(schemes), st.sampled_from([100, 50, 0, 130])
    places = dict.fromkeys(
        (f"Y{year}", each.name, draw(st.sampled_from(["", each.season])))
        for year in range(draw(st.integers(1, 3)))
        for at, each in enumerate(scheme.crops)
        if not at or draw(st.booleans())
    )
    years = tuple(CropYear(*place, draw(percent), draw(percent)) for place in places)
    floor = draw(st.sampled_from([0, 20_000, -20_000, 100_000]))
    return replace(scheme, years=years, worst_year=floor)


@st.composite
def budgeted_schemes(draw):
    """With intercrops, lines that follow harvests, standing crops, and work from the budgets."""
    scheme, pick = draw(schemes()), lambda *choices: draw(st.sampled_from(choices))
    ends = st.sampled_from([0, 59, 120, 211, 300, 364]).map(date_on)
    seasons = dict.fromkeys(season for plot in scheme.plot_types for season in plot.seasons)
    crops, lines = {}, []
    for each in scheme.crops[:6]:
        unit = pick("t", "bag of 50 kg")
        each = replace(
            each, name=pick("A", "B", "C", "Mixed"), season=pick(each.season, each.season, ALL_YEAR)
        )
        each = replace(each, sold_as=unit, uses=pick({}, {"Work": 6}), min_area=pick(0, 0, 2))
        if each.name == "Mixed":
            each = replace(each, crop_yield=0, price=0, sold_as="t", has_own_harvest=False)
        crops[each.name, each.plot_type, each.season] = each
    for each in crops.values():
        line = partial(BudgetLine, each.name, each.season, plot_type=each.plot_type)
        gives = [each.name] if each.has_own_harvest else []
        for product in pick(["Straw"], ["A", "B"], ["A", "A"], *([[]] if gives else [])):
            unit, quantity, price = pick(("t", 3, 900), ("bag of 90 kg", 40, 63), ("kg", 500, 2))
            lines.append(line(product, quantity, unit, price, HARVEST))
            gives.append(product)
        per, when = pick(*gives), pick("", "April", "November to February")
        lines += pick([], [line("Sacks", pick(1, 0.5), "sack", 4, pick(COST, INCOME), per=per)])
        lines += pick([], [line("Broker", pick(8, 30), "", 0, pick(COST, INCOME), per=VALUE)])
        lines += pick([], [line("Weeding", 12, "day", pick(0, 20), when=when, uses="Work")])
        threshing = line("Threshing", 0.1, "day", 30, per=per, uses="Work", paid_through="Work")
        lines += pick([], [threshing])
    given = {line.item for line in lines if line.kind == HARVEST} | {
        c.name for c in crops.values() if c.has_own_harvest
    }
    products = [
        Product(name, *pick(("t", 60, 50), ("bag of 50 kg", 400, None), ("t", 0, 20)))
        for name in sorted(given)
        if draw(st.booleans())
    ]
    percent = partial(pick, 100, 50, 0, 130)
    years = [
        CropYear(year, name, "", *pick((percent(), price, "", True), (100, price, "", False)))
        for year in pick([], ["Y0"], ["Y0", "Y1"])
        for name in sorted(given | {each.name for each in crops.values()})
        for price in [percent() if name in given else 100]
        if draw(st.booleans())
    ]
    by_month = draw(st.booleans())
    return replace(
        scheme,
        crops=tuple(crops.values()),
        costs=tuple(lines),
        products=tuple(products),
        season_dates=tuple(SeasonDates(name, draw(ends), draw(ends)) for name in seasons),
        limits=(
            Limit("Work", "days", -math.inf, 150 if by_month else 600, pick(None, 90), by_month),
        ),
        cash=pick(math.inf, 300_000),
        years=tuple(years),
        worst_year=pick(-math.inf, 0, 20_000) if years else -math.inf,
    )


@st.composite
def household_schemes(draw):
    """With every rule at once: budgets, food, a purse, credit and rotations."""
    scheme, pick = draw(budgeted_schemes()), lambda *choices: draw(st.sampled_from(choices))
    products = {each.name: each for each in scheme.products}
    for own in harvests_by_product(scheme).values():
        name = next(iter(own.values())).product
        if draw(st.booleans()):
            old = products.get(name, Product(name, "t"))
            weight, dearest = 1 if old.sold_as == "t" else 0.05, max(h.price for h in own.values())
            products[name] = replace(
                old,
                needed=pick(8, 60) / weight,
                buying_price=pick(None, dearest * weight, 1.25 * dearest * weight),
                valued_at=pick(None, None, 800 * weight),
            )
    names = sorted({each.name for each in scheme.crops} | products.keys())
    groups = [Rotation(f"G{at}", (pick(*names),), pick(2, 3, 1.5)) for at in range(pick(0, 1, 2))]
    purse = {
        "cash_from": pick("January", "March", "August"),
        "cash": pick(30_000, 150_000, 600_000),
        "credit": pick(0, 50_000),
        "interest": pick(0, 3),
        "home_spending": pick(0, 2000),
    }
    plots = [
        pick(plot, plot, replace(plot, seasons=("By date",), days_between=pick(None, 20)))
        for plot in scheme.plot_types
    ]
    grown = {each.season for each in scheme.crops}
    return replace(
        scheme,
        plot_types=tuple(plots),
        season_dates=tuple(each for each in scheme.season_dates if each.name in grown),
        products=tuple(products.values()),
        rotations=tuple(groups),
        **pick(purse, purse, {}),
    )


@st.composite
def awkward_schemes(draw):
    """Any of the kinds above, with a coarse step, a list of farmers, what-ifs or too little."""
    kinds = (household_schemes(), ruled_schemes(), dated_schemes(), with_years(ruled_schemes()))
    scheme, pick = draw(st.one_of(kinds)), lambda *choices: draw(st.sampled_from(choices))
    scheme = replace(scheme, planting_step=pick(None, 0.5, 7, 20, 150), farmers=pick(None, 3))
    if draw(st.booleans()):
        farmers = [
            Farmer(f"F{at}", pick(0.1, 4, 30), pick(1, 3), cash=pick(None, None, 0, 50_000))
            for at in range(pick(1, 2, 3))
        ]
        area = sum(each.area * each.count for each in farmers)
        scheme = replace(scheme, listed=tuple(farmers), total_area=area, farmers=None)
    first = scheme.crops[0]
    changes = (
        Change("Dry", Lever.WATER, "", "", pick(0, 60)),
        Change("Failed", Lever.YIELD, first.name, "", pick(0, 50)),
        Change("Fixed", Lever.LOCK, first.name, first.season, pick(0, 3, 500), first.plot_type),
    )
    what_ifs = tuple(each for each in changes if not draw(st.integers(0, 2)))
    return replace(scheme, what_ifs=what_ifs, water_volume=pick(math.inf, math.inf, 0, 9000))


_BOUNDS = [
    (-math.inf, 200),
    (-math.inf, 100, 300),
    (40, math.inf),
    (20, 150, 50),
    (-math.inf, 0),
    (60, 60),
]


def with_food_minimum(draft, least, unit, rows):
    """A limit whose uses are copies of the yields, as the released Food minimum start made."""
    limit = {"name": "Food", "unit": unit, "at_least": least}
    draft = draft.with_rows(LIMITS, [*draft.rows(LIMITS), limit])
    key, crops = draft.rows(LIMITS)[-1]["use_key"], list(draft.rows(CROPS))
    for row in rows:
        in_tonnes = sale_measure_in(crops[row]).rate(crops[row]["crop_yield"])
        crops[row] = {**crops[row], key: in_tonnes if unit == "t" else crops[row]["crop_yield"]}
    return draft.with_rows(CROPS, crops)


def without_rows(draft, table, rows):
    return deleted(draft, table, rows).draft
