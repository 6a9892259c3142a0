"""A separate implementation of the model on SciPy. It shares no arithmetic with the product."""

import calendar
import itertools
import math
import re
from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from types import SimpleNamespace

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def water_of(scheme, crop):
    if crop.irrigated_fraction == 0:
        return 0
    net_mm = max(crop.water_requirement - crop.rainfall, 0)
    return net_mm / 1000 * 10_000 * crop.irrigated_fraction * 100 / scheme.efficiency


def days_of(crop, scheme=None):
    """The days of the year, from 1, on which a crop stands."""
    seasons = {each.name: each for each in scheme.season_dates} if scheme else {}
    dated = crop if crop.from_date else seasons.get(crop.season)
    if dated is None:
        assert crop.season == "All year"
        return set(range(1, 366))
    first, last = (
        datetime.strptime(f"{end} 2001", "%d %B %Y").timetuple().tm_yday
        for end in (dated.from_date, dated.to_date)
    )
    return (
        set(range(first, last + 1)) if first <= last else {*range(first, 366), *range(1, last + 1)}
    )


def months_of(scheme, crop):
    """The months, from 0, that a crop touches, in the order in which it meets them."""
    seasons = {each.name: each for each in scheme.season_dates}
    dated = crop if crop.from_date else seasons.get(crop.season)
    first = dated.from_date if dated else f"1 {scheme.cash_from or 'January'}"
    start = datetime.strptime(f"{first} 2001", "%d %B %Y")
    days = (start + timedelta(day) for day in range(len(days_of(crop, scheme))))
    return list(dict.fromkeys(day.month - 1 for day in days))


def months_named(when):
    first, last = (datetime.strptime(when.split(" to ")[end], "%B").month - 1 for end in (0, -1))
    return [month % 12 for month in range(first, last + (13 if last < first else 1))]


def names(row, name, crop):
    """Whether a row of another table, under this name, is for a crop row's place."""
    own = row.crop if hasattr(row, "crop") else row.name
    return own == name and row.season in ("", crop.season) and row.plot_type in ("", crop.plot_type)


def closest(rows, name, crop):
    fitting = [row for row in rows if names(row, name, crop)]
    return max(fitting, key=lambda row: (bool(row.season), bool(row.plot_type)), default=None)


def lines_of(scheme, crop):
    return [line for line in scheme.costs if names(line, crop.name, crop)]


def weight_of(unit):
    """In tonnes. A unit with no weight is counted as it is."""
    found = re.fullmatch(r"\w+ of (\d+) kg", unit)
    return int(found[1]) / 1000 if found else {"kg": 0.001}.get(unit, 1)


def harvests_of(scheme, crop, year=None):
    """What a hectare gives in a year, each in tonnes and at a price for a tonne."""
    found = (
        [(crop.name, crop.crop_yield, crop.price, crop.sold_as, True)]
        if crop.has_own_harvest
        else []
    )
    for line in lines_of(scheme, crop):
        if line.kind == "Harvest":
            weight = weight_of(line.unit)
            found.append(
                (line.item, line.quantity * weight, line.unit_price / weight, line.unit, False)
            )
    rows = [row for row in scheme.years if row.name == year]
    harvests = []
    for product, output, price, unit, is_own in found:
        of_crop, of_product = closest(rows, crop.name, crop), closest(rows, product, crop)
        for_yield = of_crop if of_crop and of_crop.has_yield else of_product
        dearer = of_product.price / 100 if of_product else 1
        stated = next((each for each in scheme.products if each.name == product), None)
        stating = [c for c in scheme.crops if c.name == product and c.market_size < math.inf]
        if stated and not stating:
            surplus = (stated.surplus_price or 0) / weight_of(stated.sold_as)
        else:
            surplus = (crop if is_own or not stating else stating[0]).surplus_price or 0
        harvests.append(
            SimpleNamespace(
                product=product,
                unit=unit,
                output=output * (for_yield.crop_yield / 100 if for_yield else 1),
                price=price * dearer,
                surplus=min(surplus, price) * dearer,
            )
        )
    return harvests


def quantity_of(line, harvests):
    quantity = 1 if line.quantity is None else line.quantity
    own = [each for each in harvests if each.product == line.per]
    return quantity * sum(each.output for each in own) / weight_of(own[0].unit) if own else quantity


def amount_of(line, harvests):
    if line.per == "Value (%)":
        return line.quantity / 100 * sum(each.output * each.price for each in harvests)
    return quantity_of(line, harvests) * (0 if line.paid_through else line.unit_price)


def budget_of(scheme, crop, kind, year=None):
    harvests = harvests_of(scheme, crop, year)
    return sum(amount_of(line, harvests) for line in lines_of(scheme, crop) if line.kind == kind)


def use_of(scheme, crop, limit, month):
    """What a hectare uses of a limit in a month or, for None, in the year."""
    rows = [row for row in scheme.monthly_uses if row.name == limit.name]
    typed, harvests = closest(rows, crop.name, crop), harvests_of(scheme, crop)
    total = (typed.months[month] or 0) if typed else 0
    if month is None:
        total += crop.uses.get(limit.name, 0)
    elif limit.name in crop.uses and month in (own := months_of(scheme, crop)):
        total += crop.uses[limit.name] / len(own)
    for line in (line for line in lines_of(scheme, crop) if line.uses == limit.name):
        if month is None:
            among = [None]
        elif line.when:
            among = months_named(line.when)
        else:
            among = months_of(scheme, crop)[-1 if line.per else 0 :]
        total += quantity_of(line, harvests) / len(among) if month in among else 0
    return total


def limits_of(scheme):
    """Each limit, or each month of one, with every crop's use of it."""
    for limit in scheme.limits:
        rows = [row for row in scheme.monthly_uses if row.name == limit.name]
        for month in range(12) if rows or limit.by_month else [None]:
            uses = {i: use_of(scheme, crop, limit, month) for i, crop in enumerate(scheme.crops)}
            caps = [row.months[month] for row in rows if not row.crop]
            most = next((cap for cap in caps if cap is not None), limit.at_most)
            name = (
                limit.name if month is None else f"{limit.name} in {calendar.month_name[month + 1]}"
            )
            yield replace(limit, name=name, at_most=most), uses


def market_of(scheme, product):
    sizes = [crop.market_size for crop in scheme.crops if crop.name == product]
    sizes += [p.market_size * weight_of(p.sold_as) for p in scheme.products if p.name == product]
    return min(sizes, default=math.inf)


def food_of(scheme):
    """Each need in tonnes, with what a tonne costs to buy and what it counts for."""
    for each in (each for each in scheme.products if each.needed):
        own = [h for c in scheme.crops for h in harvests_of(scheme, c) if h.product == each.name]
        weight = weight_of(each.sold_as)
        value = min(h.price for h in own) if each.valued_at is None else each.valued_at / weight
        price = None if each.buying_price is None else each.buying_price / weight
        yield each.name, each.needed * weight, price, value


def income_of(scheme, year, variables, rows, sales=None):
    """What each variable earns in a year, less what that year adds to the usual costs.

    It adds variables for what each harvest sells at its full price, sells as surplus and gives to
    the home. `sales` is given the price of each of those that sell, by crop.
    """
    income, sold, eaten, all_sales = {}, {}, {}, {}
    for i, crop in enumerate(scheme.crops):
        income[i] = budget_of(scheme, crop, "Income", year)
        income[i] -= budget_of(scheme, crop, "Cost", year) - budget_of(scheme, crop, "Cost")
        for k, each in enumerate(harvests_of(scheme, crop, year)):
            names = full, spare, home = [(fate, year, i, k) for fate in ("sold", "spare", "eaten")]
            is_food = any(p.name == each.product and p.needed for p in scheme.products)
            variables |= dict.fromkeys(names, (0, math.inf, 0))
            variables[home] = (0, math.inf if is_food else 0, 0)
            income |= (prices := {full: each.price, spare: each.surplus})
            rows.append(({i: each.output} | dict.fromkeys(names, -1), 0, 0))
            sold.setdefault(each.product, {})[full] = 1
            eaten.setdefault(each.product, {})[home] = 1
            all_sales.setdefault(each.product, {}).update(dict.fromkeys(prices, 1))
            if sales is not None:
                sales.setdefault(i, {}).update(prices)
    rows += [(own, 0, market_of(scheme, product)) for product, own in sold.items()]
    for product, needed, price, value in food_of(scheme):
        whole = [r for r in scheme.years if (r.name, r.crop, r.season) == (year, product, "")]
        bought, own = ("food", year, product), eaten[product]
        variables[bought] = (0, math.inf if year or price is not None else 0, 0)
        variables[lack := ("lack", year, product)] = (0, 0, 0)
        rows.append((own | {bought: 1, lack: 1}, needed, needed))
        paid = (value if price is None else price) * (whole[0].price / 100 if whole else 1)
        income |= dict.fromkeys(own, value) | {bought: value - paid}
        if year and price is None:
            # It is bought only once none of it is sold.
            variables[short := ("short", year, product)] = (0, 1, 1)
            rows.append(({bought: 1, short: -needed}, -math.inf, 0))
            rows.append((all_sales[product] | {short: 20_000}, 0, 20_000))
    return income


def purse_of(scheme, crop):
    """By calendar month: a hectare's payments, its takings besides sales, and its sales' share."""
    first = datetime.strptime(f"1 {scheme.cash_from} 2001", "%d %B %Y")
    days, months = days_of(crop, scheme), months_of(scheme, crop)
    start, end = {months[0]: 1}, {}
    if crop.season == "All year":
        start = end = dict.fromkeys(range(12), 1 / 12)
    else:
        dated = crop if crop.from_date else {s.name: s for s in scheme.season_dates}[crop.season]
        planted = datetime.strptime(f"{dated.from_date} 2001", "%d %B %Y")
        planted = planted if planted >= first else planted.replace(year=2002)
        if (reaped := planted + timedelta(len(days) - 1)) < first.replace(year=2002):
            end = {reaped.month - 1: 1}
    own = crop.other_costs + scheme.water_price * water_of(scheme, crop)
    paid, taken = Counter({month: own * share for month, share in start.items()}), Counter()
    for line in (line for line in lines_of(scheme, crop) if line.kind != "Harvest"):
        amount = amount_of(line, harvests_of(scheme, crop))
        if line.when:
            for month in (among := months_named(line.when)):
                (paid if line.kind == "Cost" else taken)[month] += amount / len(among)
        elif line.kind == "Cost" and not line.per:
            paid.update({month: amount * share for month, share in start.items()})
        else:
            amount = -amount if line.kind == "Cost" else amount
            taken.update({month: amount * share for month, share in end.items()})
    return paid, taken, end


def walk_the_purse(scheme, variables, rows, cost, sales, more):
    """Carries the purse from each month to the next."""
    first = list(calendar.month_name).index(scheme.cash_from) - 1
    flows = [purse_of(scheme, crop) for crop in scheme.crops]
    brought, held = {}, scheme.cash + more.get("purse", 0)
    for month in [(first + at) % 12 for at in range(12)]:
        left, debt, title = ("left", month), ("debt", month), calendar.month_name[month + 1]
        variables[left] = (-math.inf, math.inf, 0)
        variables[debt] = (0, scheme.credit + more.get("credit", 0), 0)
        cost[debt] = scheme.interest / 100
        change = Counter(brought)
        change.subtract({i: paid[month] for i, (paid, _, _) in enumerate(flows)})
        for name in (name for name in cost if isinstance(name, tuple) and name[0] == "bought"):
            is_monthly = " in " in name[1]
            if name[1].endswith(f" in {title}") if is_monthly else month == first:
                change[name] -= cost[name]
        for product, _, price, _ in food_of(scheme):
            change["food", None, product] -= (price or 0) / 12
        variables[cut := ("cut", month)] = (0, 0, 0)
        rows.append(({**change, cut: 1, left: -1}, *[scheme.home_spending - held] * 2))
        rows.append(({left: 1, debt: 1}, -more.get(f"Cash in {title}", 0), math.inf))
        brought, held = {left: 1}, 0
        for i, (_, taken, end) in enumerate(flows):
            brought[i] = taken[month]
            brought |= {name: price * end.get(month, 0) for name, price in sales[i].items()}


def rotations_of(scheme, more):
    for group, plot in itertools.product(scheme.rotations, scheme.plot_types):
        uses = {plot.name: -1}
        for i, crop in enumerate(scheme.crops):
            named = {crop.name, *(each.product for each in harvests_of(scheme, crop))}
            if crop.plot_type == plot.name and crop.season == "All year":
                uses[i] = 1
            elif crop.plot_type == plot.name and named & set(group.crops):
                uses[i] = group.once_in
        slack = more.get(f"Rotation of {group.name} on {plot.name}", 0)
        yield uses, -math.inf, group.once_in * slack


def profit_in(scheme, areas, year):
    """What these areas earn in one year, before any interest."""
    crops = (
        replace(c, min_area=a, max_area=a, smallest_planting=0)
        for c, a in zip(scheme.crops, areas, strict=True)
    )
    free = replace(scheme, crops=tuple(crops), worst_year=-math.inf, cash=math.inf)
    return best_profit(free, year=year)


def in_the_ground(scheme, planted):
    """The crop rows that are there when the first planting is done."""
    found, crops = set(), list(enumerate(scheme.crops))
    start = datetime.strptime(f"1 {scheme.cash_from or 'January'} 2001", "%d %B %Y")
    for plot in scheme.plot_types:
        own = [(i, crop) for i, crop in crops if crop.plot_type == plot.name]
        found |= {i for i, crop in own if crop.season in ("All year", plot.seasons[0])}
        dated = [(i, crop) for i, crop in own if crop.season != "All year" or crop.from_date]
        if plot.seasons != ("By date",) or not dated:
            continue
        sown = [crop for i, crop in dated if planted[i]] or [crop for _, crop in dated]
        seasons = {each.name: each for each in scheme.season_dates}
        firsts = {(crop if crop.from_date else seasons[crop.season]).from_date for crop in sown}
        days = (start + timedelta(day) for day in range(365))
        first = next(day for day in days if f"{day.day} {day:%B}" in firsts)
        today = first.replace(year=2001).timetuple().tm_yday
        found |= {i for i, crop in dated if today in days_of(crop, scheme)}
    return found


def rescue_profit(scheme, planted):
    """The most that can be saved, before interest. Dry land is another crop, with its own lines."""
    crops, dry_crops, lines, months, sums = [], [], [], [], []
    groups, standing = list(scheme.rotations), in_the_ground(scheme, planted)
    for i, crop in enumerate(scheme.crops):
        if i not in standing:
            crops.append(replace(crop, min_area=0))
            continue
        crops.append(replace(crop, min_area=0, max_area=planted[i], smallest_planting=0))
        name, twin = f"Dry {i}", len(scheme.crops) + len(dry_crops)
        sums.append(({i: 1, twin: 1}, planted[i], planted[i]))
        dry = {"irrigated_fraction": 0, "has_own_harvest": False, "market_size": math.inf}
        most = planted[i] if water_of(scheme, crop) else 0
        dry_crops.append(replace(crops[-1], name=name, max_area=most, **dry))
        costs = (line for line in lines_of(scheme, crop) if line.kind == "Cost" and not line.per)
        lines += [replace(line, name=name) for line in costs]
        own_months = (row for row in scheme.monthly_uses if names(row, crop.name, crop))
        months += [replace(row, crop=name) for row in own_months]
        named = {crop.name, *(each.product for each in harvests_of(scheme, crop))}
        groups = [replace(g, crops=(*g.crops, name)) if named & set(g.crops) else g for g in groups]
    after = replace(
        scheme,
        crops=(*crops, *dry_crops),
        costs=(*scheme.costs, *lines),
        monthly_uses=(*scheme.monthly_uses, *months),
        rotations=tuple(groups),
        plot_types=tuple(replace(plot, min_area=0) for plot in scheme.plot_types),
        limits=tuple(replace(limit, at_least=-math.inf) for limit in scheme.limits),
        cash=math.inf,
        worst_year=-math.inf,
    )
    # In any year but the usual one, food that is short is bought.
    return best_profit(after, year="After planting", sums=sums)


def nearest_profit(scheme, short_by):
    """The most that is earned with no minimums, if so much food and spending may give way."""
    free = replace(
        scheme,
        crops=tuple(replace(crop, min_area=0) for crop in scheme.crops),
        plot_types=tuple(replace(plot, min_area=0) for plot in scheme.plot_types),
        limits=tuple(replace(limit, at_least=-math.inf) for limit in scheme.limits),
        worst_year=-math.inf,
    )
    return best_profit(free, short_by=short_by)


def give_way(scheme, variables, rows, short_by):
    money = {}
    for product, needed, price, value in food_of(scheme):
        variables["lack", None, product] = (0, needed, 0)
        money["lack", None, product] = value if price is None else price
    for cut in [("cut", month) for month in range(12) if ("cut", month) in variables]:
        variables[cut] = (0, scheme.home_spending, 0)
        money[cut] = 1
    rows.append((money, 0, short_by))


def best_profit(scheme, more=None, year=None, sums=(), short_by=0):
    """None if no plan is possible. `more` moves limits by name, or one side by (name, side)."""
    more = more or {}

    def most(name):
        return more.get(name, 0) + more.get((name, "most"), 0)

    variables, rows = {}, list(sums)
    for plot in scheme.plot_types:
        variables[plot.name] = (
            plot.min_area,
            plot.max_area + more.get(f"{plot.name} max area", 0),
            0,
        )
        if plot.seasons == ("By date",):
            lateness = range(int(plot.days_between or 0) + 1)
            own = {
                i: {(d + late - 1) % 365 + 1 for d in days_of(c, scheme) for late in lateness}
                for i, c in enumerate(scheme.crops)
                if c.plot_type == plot.name
            }
            for here in {tuple(i for i in own if day in own[i]) for day in range(1, 366)}:
                rows.append(({plot.name: 1} | dict.fromkeys(here, -1), 0, math.inf))
            continue
        for season in plot.seasons:
            here = [
                i
                for i, c in enumerate(scheme.crops)
                if c.plot_type == plot.name and c.season in (season, "All year")
            ]
            rows.append(({plot.name: 1} | dict.fromkeys(here, -1), 0, math.inf))
    water, cost = {}, {}
    for i, crop in enumerate(scheme.crops):
        variables[i] = (crop.min_area, crop.max_area, 0)
        if scheme.planting_step and not any(i in uses for uses, *_ in sums):
            variables["steps", i] = (0, math.inf, 1)
            rows.append(({i: 1, ("steps", i): -scheme.planting_step * (scheme.farmers or 1)}, 0, 0))
        water[i] = water_of(scheme, crop)
        cost[i] = crop.other_costs + budget_of(scheme, crop, "Cost") + scheme.water_price * water[i]
    land = {plot.name: 1 for plot in scheme.plot_types}
    rows.append((land, 0, scheme.total_area + more.get("Land", 0)))
    available = min(scheme.total_area * scheme.water_quota, scheme.water_volume)
    rows.append((water, 0, available + most("Water")))
    for limit, uses in limits_of(scheme):
        shift = more.get(limit.name, 0) + more.get((limit.name, "least"), 0)
        if limit.extra_price is not None:
            variables["bought", limit.name] = (0, math.inf, 0)
            cost["bought", limit.name], uses["bought", limit.name] = limit.extra_price, -1
        rows.append((uses, limit.at_least + shift, limit.at_most + most(limit.name)))
    rows += rotations_of(scheme, more)
    profit = income_of(scheme, year, variables, rows, sales := {})
    if not scheme.cash_from:
        rows.append((cost, 0, scheme.cash + most("Cash")))
    elif scheme.cash < math.inf:
        walk_the_purse(scheme, variables, rows, cost, sales, more)
    if short_by:
        give_way(scheme, variables, rows, short_by)
    floor = scheme.worst_year + more.get(("Worst year", "least"), 0)
    for each in {row.name for row in scheme.years} if floor > -math.inf else ():
        income = income_of(scheme, each, variables, rows)
        net = {name: income.get(name, 0) - cost.get(name, 0) for name in variables}
        rows.append((net, floor, math.inf))
    # Every way of planting or leaving out each crop is tried, so no integer solver is trusted.
    choices = [
        [(i, max(crop.min_area, crop.smallest_planting), crop.max_area)]
        + [(i, 0, 0)] * (crop.min_area == 0)
        for i, crop in enumerate(scheme.crops)
        if crop.smallest_planting
    ]
    answers = [
        _solved(variables | {i: (low, high, 0) for i, low, high in choice}, rows, cost, profit)
        for choice in itertools.product(*choices)
        if all(low <= high for _, low, high in choice)
    ]
    return max((answer for answer in answers if answer is not None), default=None)


def _solved(variables, rows, cost, profit):
    net = [cost.get(name, 0) - profit.get(name, 0) for name in variables]
    low, high, whole = zip(*variables.values(), strict=True)
    matrix = np.array([[uses.get(name, 0) for name in variables] for uses, *_ in rows], float)
    result = milp(
        net,
        integrality=whole,
        bounds=Bounds(low, high),
        constraints=LinearConstraint(matrix, [r[1] for r in rows], [r[2] for r in rows]),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    assert result.status in (0, 2), result.message
    return -result.fun if result.status == 0 else None
