"""A plan's tables, for the terminal, the window and the hand-out."""

import math

from acp_engine.model.plan import LAND, WATER, LimitKind, LimitUse, Plan, water_in
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.number_format import figure
from acp_engine.report.allocation import allocation_of
from acp_engine.report.grid import Figure, Grid, Value
from acp_engine.report.monthly_limits import monthly_limits_of


def shown_limits(plan: Plan) -> dict[str, LimitUse]:
    """A plan's limits in the officer's units. A rain-fed scheme is told nothing about water."""
    scheme = plan.scheme
    hidden = {WATER, *map(water_in, MONTHS)} if scheme.is_rain_fed else set()
    # The purse and the food have tables of their own.
    hidden |= {n for n, use in plan.limits.items() if use.kind in (LimitKind.PURSE, LimitKind.FOOD)}
    return {name: use.as_shown(scheme) for name, use in plan.limits.items() if name not in hidden}


def limits_grid(plan: Plan) -> Grid:
    rows: list[list[Value]] = []
    for limit in shown_limits(plan).values():
        used = allocation_of(plan).land if limit.name == LAND else limit.used
        places = 2 if abs(used) < 10_000 else 0
        bounds = [limit.at_least, limit.at_most, max(0.0, limit.at_most - used)]
        least, most, left = (Figure(b, places) if math.isfinite(b) else None for b in bounds)
        bought = f"{figure(limit.bought, places)} bought" if limit.bought else None
        if bought and limit.spare:
            bought += f", {figure(limit.spare, places)} spare"
        rows.append(
            [
                limit.name,
                limit.unit,
                Figure(used, places),
                least,
                most or (None if least else "no limit"),
                bought or left,
            ]
        )
    return Grid("Limits", ["Limit", "Unit", "Used", "At least", "At most", "Left"], rows, [0] * 4)


def shares_grid(plan: Plan) -> Grid | None:
    scheme, shares = plan.scheme, plan.shares
    if not (shares and scheme.farmers):
        return None
    rows: list[list[Value]] = []
    for entry in allocation_of(plan).entries:
        crop = entry.planting.crop
        rows.append([crop.plot_type, crop.season, crop.name, shares.shown[entry.row]])
    return Grid(
        shares_title(plan),
        ["Plot type", "Season", "Crop", f"Area ({scheme.area.plural})"],
        rows,
        [shares.decimals],
    )


def shares_title(plan: Plan) -> str:
    farmers = plan.scheme.farmers or 1
    each = plan.scheme.area.amount(plan.scheme.total_area / farmers)
    noun = "farmers" if farmers > 1 else "farmer"
    return f"Each farmer's share: {figure(farmers)} {noun} with {each} each"


def months_grid(plan: Plan) -> Grid | None:
    """The water by month: a row for each planted crop that has months, then the totals."""
    labels = plan.scheme.labels()
    entries = [entry for entry in allocation_of(plan).entries if entry.planting.months]
    if not entries or plan.scheme.is_rain_fed:
        return None
    rows: list[list[Value]] = [[labels[e.row], *e.planting.months] for e in entries]
    caps = [month.water_available for month in plan.scheme.climate]
    rows.append(["Total", *monthly_water(plan)])
    rows.append(["Available", *(cap if math.isfinite(cap) else None for cap in caps)])
    return Grid("Water by month (m³)", ["Crop", *(month[:3] for month in MONTHS)], rows, [0] * 12)


def monthly_water(plan: Plan) -> list[float]:
    return [math.fsum(p.months[at] for p in plan.plantings if p.months) for at in range(12)]


def monthly_limit_grids(plan: Plan) -> list[Grid]:
    """For each limit that holds by month: the planted crops, then the need and what there is."""
    labels, entries, grids = plan.scheme.labels(), allocation_of(plan).entries, []
    for each in monthly_limits_of(plan):
        uses = each.uses
        rows: list[list[Value]] = [
            [labels[e.row], *(held.uses[e.row] * e.planting.area for held in each.held)]
            for e in entries
        ]
        rows.append(["Needed", *(use.used for use in uses)])
        rows.append(["Available", *(u.at_most if math.isfinite(u.at_most) else None for u in uses)])
        if each.limit.extra_price is not None:
            rows.append(["Bought", *map(each.bought.get, MONTHS)])
        headers = ["Crop", *(month[:3] for month in MONTHS)]
        grids.append(Grid(each.title, headers, rows, [each.decimals] * 12))
    return grids


def stands_of(plan: Plan) -> list[tuple[int, int, int]]:
    """Each planted row that has dates, with its first day of the year and its length."""
    return [(e.row, e.stay.first, e.stay.days) for e in allocation_of(plan).entries if e.stay]


def calendar_grid(plan: Plan) -> Grid | None:
    labels = plan.scheme.labels()
    rows: list[list[Value]] = [
        [labels[entry.row], entry.planting.crop.plot_type, *entry.stay.dates, entry.stay.days]
        for entry in allocation_of(plan).entries
        if entry.stay
    ]
    headers = ["Crop", "Plot type", "Plant on", "Stands until", "Days"]
    return Grid("Crop calendar", headers, rows, [0]) if rows else None
