"""What is said and shown of a list of farmers as a whole."""

import math
from collections.abc import Iterator, Sequence

from acp_engine.model.markets import markets_of
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.plan import (
    WATER,
    WORST_YEAR,
    FarmerPlan,
    Plan,
    nearest_farmers,
    planned_farmers,
)
from acp_engine.notation.names import first_sentences, listed, per_unit
from acp_engine.notation.number_format import amount, figure, money
from acp_engine.report.allocation import allocation_of
from acp_engine.report.grid import Grid, Value
from acp_engine.report.nearest import food_to_find, what_is_short

NO_PLAN = "No plan"
_MOST_NAMED = 10
_FALLS = "so it falls to what they can"


def register_grid(plan: Plan) -> Grid:
    """The farmers against the crops. A row is one farmer's, and the total counts them all."""
    scheme, rows = plan.scheme, [entry.row for entry in allocation_of(plan).entries]
    lines: list[list[Value]] = []
    for each in plan.farmers:
        areas = [(each.plan.printed.shown[row] or None) if each.plan else None for row in rows]
        land, profit = (
            scheme.area.count(each.farmer.area),
            each.plan.profit if each.plan else NO_PLAN,
        )
        lines.append([each.farmer.name, each.farmer.count, land, profit, *areas])
    planned = [farmer for farmer, _ in planned_farmers(plan)]
    land = scheme.area.count(math.fsum(each.count * each.area for each in planned))
    totals = [plan.printed.shown[row] for row in rows]
    lines.append(["Total", sum(each.count for each in planned), land, plan.profit, *totals])
    headers = [
        "Farmer",
        "Count",
        f"Land ({scheme.area.plural})",
        per_unit("Gross profit", scheme.currency),
    ]
    labels, places = scheme.labels(), plan.printed.decimals
    title = f"Each farmer's plan, in {scheme.area.plural}"
    return Grid(
        title, headers + [labels[row] for row in rows], lines, [0, 2, 0] + [places] * len(rows)
    )


def nearest_grid(plan: Plan) -> Grid | None:
    """The farmers who fall short, each with their nearest plan. They are in no total."""
    farmers, scheme = nearest_farmers(plan), plan.scheme
    if not farmers:
        return None
    rows: list[list[Value]] = []
    for farmer, nearest in farmers:
        planted = zip(scheme.labels(), nearest.plan.printed.areas, strict=True)
        crops = "; ".join(f"{label}, {scheme.area.amount(a)}" for label, a in planted if a)
        figures = [farmer.count, nearest.plan.profit, nearest.short_by]
        rows.append([farmer.name, crops or "Nothing", *figures])
    sums = [per_unit(title, scheme.currency) for title in ("Gross profit", "Short by")]
    headers = ["Farmer", "Planted", "Count", *sums]
    return Grid("The nearest plans of those who fall short", headers, rows, [0, 0, 0])


def with_one_plan(names: Sequence[str]) -> str:
    """The farmers whom a comparison leaves out, and why."""
    who = "who has" if len(names) == 1 else "who have"
    return f"{listed(names, most=_MOST_NAMED)}, {who} a possible plan in only one of the two"


def group_reasons(plan: Plan) -> list[str]:
    """What holds most of the farmers back, and what they leave unused."""
    said, planned = [], sum(farmer.count for farmer, _ in planned_farmers(plan))
    for each in plan.holdbacks:
        tried = amount(each.tried, "farmers") + (" tried" if each.tried < planned else "")
        # A quarter more of a small plot may be less than one step, and then gains nothing.
        least = "at least " if plan.scheme.planting_step and each.gainers < each.tried else ""
        said.append(
            f"{each.limit} holds back {least}{figure(each.gainers)} of the {tried}. A quarter more "
            f"for each would add {money(each.gain, plan.scheme.currency)} in all."
        )
    if unused := list(_unused(plan)):
        said.append(f"Left unused, since no share passes to another farmer: {listed(unused)}.")
    return said


def _standing_crops_cut(plan: Plan) -> Iterator[str]:
    """A crop that takes years to bear, of which the farmers' shares are no whole steps."""
    size, owns = plan.scheme.area.amount, planned_farmers(plan)
    for row, crop in enumerate(plan.scheme.crops if plan.scheme.planting_step else ()):
        room = math.fsum(farmer.count * own.scheme.crops[row].max_area for farmer, own in owns)
        is_cut = math.isfinite(crop.max_area) and room < crop.max_area * (1 - 1e-6)
        if is_cut and is_slow_to_bear(crop.name) and plan.areas[row] >= crop.min_area * (1 - 1e-6):
            yield (
                f"Of the {size(crop.max_area)} of {crop.name} that bear, the plan counts "
                f"{size(plan.areas[row])}, since each share is cut to whole Planting steps."
            )


def _unused(plan: Plan) -> Iterator[str]:
    water = plan.limits[WATER]
    if not plan.scheme.is_rain_fed and 0.005 * water.at_most < water.left < math.inf:
        yield f"{amount(water.left, 'm³')} of water"
    for limit in plan.scheme.limits:
        uses = (use for use in plan.limits.values() if limit.name in (use.name, use.month_of))
        if spare := math.fsum(use.spare for use in uses):
            yield f"{amount(spare, limit.unit)} of {limit.name} while others buy more"
    for market in markets_of(plan.scheme):
        reaped = [plan.plantings[row].reaped[at] for row, at in market.surplus_prices]
        left = market.size - math.fsum(each.sold - each.surplus for each in reaped)
        if any(each.output for each in reaped) and left > 0.005 * market.size:
            yield f"a market for {market.sale.amount(left)} of {market.name}"


def farmer_warnings(plan: Plan) -> list[str]:
    """Who has no plan, whose minimums fell, and who is left in debt."""
    if not plan.farmers:
        return (
            [f"Their share of {_minimums(plan.lowered)} cannot be met, {_FALLS}."]
            if plan.lowered
            else []
        )
    said = [_with_no_plan(each) for each in plan.farmers if not each.plan]
    rest = [each.farmer.name for each in plan.farmers if not each.plan][_MOST_NAMED:]
    said = said[:_MOST_NAMED] + ([f"Nor has {listed(rest, 'or', most=2000)}."] if rest else [])
    by_cause: dict[tuple[str, ...], list[str]] = {}
    for farmer, own in planned_farmers(plan):
        if own.lowered:
            by_cause.setdefault(own.lowered, []).append(farmer.name)
    step = plan.scheme.planting_step
    in_steps = f" in Planting steps of {plan.scheme.area.amount(step)}" if step else ""
    fallen = [
        f"{listed(names)} cannot meet their share of {_minimums(what)}{in_steps}, {_FALLS}."
        for what, names in by_cause.items()
    ]
    said += first_sentences(fallen, _MOST_NAMED)
    size, rows = plan.scheme.area.amount, zip(plan.scheme.labels(), plan.plantings, strict=True)
    said += [
        f"In all, {label} gets {size(each.area)}, under its Min area of {size(each.crop.min_area)}."
        for label, each in rows
        if fallen and each.area < each.crop.min_area * (1 - 1e-6)
    ][:_MOST_NAMED]
    owing = [
        f.name for f, own in planned_farmers(plan) if own.purse and own.purse.at_the_end < -0.005
    ]
    if owing:
        said.append(f"After twelve months a debt is left for {listed(owing)}.")
    said += _standing_crops_cut(plan)
    if plan.scheme.farmers not in (None, plan.scheme.head_count):
        count = figure(plan.scheme.head_count or 0)
        said.append(f"The setting Farmers is not used. The list has {count}, and it counts.")
    return said


def _with_no_plan(each: FarmerPlan) -> str:
    said = [f"{each.farmer.name} has no possible plan, and is left out of the totals."]
    if not isinstance(each.outcome, Plan):
        said += each.outcome.sentences
    if each.nearest:
        said += food_to_find(each.nearest)
        said.append(f"Their page has the nearest plan, short of {what_is_short(each.nearest)}.")
    return " ".join(said)


def _minimums(names: tuple[str, ...]) -> str:
    return listed(
        ["the floor" if name == WORST_YEAR else f"the minimum of {name}" for name in names]
    )
