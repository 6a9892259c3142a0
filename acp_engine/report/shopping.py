"""What a plan has to buy, and when, in the officer's units."""

import math
from dataclasses import dataclass, replace

from acp_engine.model.group_totals import summed
from acp_engine.model.name_kinds import has_phrase, is_planting_material, is_work
from acp_engine.model.plan import LimitUse, Plan, nearest_farmers, planned_farmers
from acp_engine.model.scheme import ALL_YEAR, COST, Scheme
from acp_engine.model.stays import months_of
from acp_engine.notation.dates import MONTHS, months_text
from acp_engine.notation.names import fold, listed, per_unit
from acp_engine.notation.number_format import brief_figure
from acp_engine.notation.unit_words import plural_of, unit_key
from acp_engine.report.budgets import Item, ItemSource, budget_of
from acp_engine.report.farmer_amounts import is_a_pack
from acp_engine.report.grid import Figure, Grid, Value
from acp_engine.report.household import charges_of
from acp_engine.report.monthly_limits import monthly_limits_of, purchases_of

# So that 7 bags which the solver gives as 7.0000001 are not ordered as 8.
PACK_DECIMALS = 4


@dataclass(frozen=True)
class Purchase:
    """One row of the shopping list."""

    name: str
    unit: str
    # A month, a run of months or a season. Empty where the scheme tells no times apart.
    when: str
    # None for a lump sum.
    quantity: float | None
    amount: float
    # The costs that it adds up: each a crop row, and a place among that budget's costs.
    parts: tuple[tuple[int, int], ...] = ()


def has_shopping_list(scheme: Scheme) -> bool:
    """Whether any cost is named. With one sum for each crop, a list would have nothing to buy."""
    return any(line.kind == COST for line in scheme.costs)


def with_nearest_plans(plan: Plan) -> Plan:
    """A group's totals with its nearest plans, since those farmers buy inputs too."""
    nearest = [(farmer.count, each.plan) for farmer, each in nearest_farmers(plan)]
    if not nearest:
        return plan
    planned = [(farmer.count, own) for farmer, own in planned_farmers(plan)]
    return replace(plan, **vars(summed(plan.scheme, [*planned, *nearest])))


def shopping_list(plan: Plan) -> list[Purchase]:
    """What the whole scheme buys. It adds up to the plan's variable cost."""
    hired = [bought_in(plan, use) for use in purchases_of(plan)]
    interest = [Purchase(c.name, "", "", None, c.loss) for c in charges_of(plan) if c.is_a_cost]
    return crop_purchases(plan) + hired + interest


def crop_purchases(plan: Plan) -> list[Purchase]:
    """The costs in the planted crops' budgets, with one thing at one time added together."""
    scheme, found = plan.scheme, dict[tuple[str, str, bool], dict[str, Purchase]]()
    last = []
    for row, area in ((row, scheme.area.count(a)) for row, a in enumerate(plan.areas) if a):
        for at, item in enumerate(budget_of(scheme, row).costs):
            if not item.amount and (not item.quantity or _is_own_work(item)):
                continue
            name, when = _name_of(scheme, row, item), _when(scheme, row, item)
            thing = fold(name), unit_key(item.unit), item.quantity is None
            had = found.setdefault(thing, {}).get(when, Purchase(name, item.unit, when, None, 0.0))
            quantity = None if item.quantity is None else (had.quantity or 0) + area * item.quantity
            found[thing][when] = replace(
                had,
                quantity=quantity,
                amount=had.amount + area * item.amount,
                parts=(*had.parts, (row, at)),
            )
            if item.source is not ItemSource.LINE:
                last.append(thing)
    things = sorted(found, key=last.__contains__)
    return [each for thing in things for each in sorted(found[thing].values(), key=_first_month)]


def _first_month(purchase: Purchase) -> int:
    first = purchase.when.partition(" ")[0]
    return MONTHS.index(first) if first in MONTHS else len(MONTHS)


def bought_in(plan: Plan, use: LimitUse) -> Purchase:
    """What is bought of a named limit."""
    months = next((list(e.bought) for e in monthly_limits_of(plan) if e.name == use.name), [])
    when = listed([month[:3] for month in months], most=12) if len(months) > 1 else "".join(months)
    name = f"Extra {use.name}" + ", top-up on the price above" * is_a_top_up(plan.scheme, use)
    return Purchase(name, use.unit, when, use.bought, use.bought_for)


def is_a_top_up(scheme: Scheme, use: LimitUse) -> bool:
    """Whether the budgets pay for every unit of a limit, so that a bought one only costs more."""
    return any(line.price_paid and fold(line.uses) == fold(use.name) for line in scheme.costs)


def shopping_grid(plan: Plan) -> Grid | None:
    """The shopping list as a grid. None for a scheme whose costs are all lump sums."""
    plan = with_nearest_plans(plan)
    scheme, purchases = plan.scheme, shopping_list(plan)
    if not has_shopping_list(scheme):
        return None
    has_times = any(each.when for each in purchases)
    shares = [1.0, scheme.farmers] if plan.shares and scheme.farmers else [1.0]
    rows: list[list[Value]] = []
    for each in [*purchases, Purchase("Total", "", "", None, plan.variable_cost)]:
        rows.append([each.name, *([each.when] if has_times else []), plural_of(each.unit)])
        for count in shares:
            quantity = Figure(*brief_figure(each.quantity / count)) if each.quantity else None
            rows[-1] += [quantity, each.amount / count]
        if plan.farmers:
            rows[-1] += _in_whole_packs(each)
    figures = ["Quantity", per_unit("Cost", scheme.currency)]
    if plan.shares:
        figures += ["For one farmer", per_unit("Their cost", scheme.currency)]
    if plan.farmers:
        figures += whole_pack_titles(scheme)
    words = ["Item", "When", "Unit"] if has_times else ["Item", "Unit"]
    return Grid("Shopping list", words + figures, rows, [0] * len(figures))


def whole_pack_titles(scheme: Scheme) -> list[str]:
    return ["Whole packs to order", per_unit("Which adds", scheme.currency)]


def whole_packs(purchase: Purchase) -> float | None:
    """A purchase rounded up to whole packs. None for one that is not sold in packs."""
    if not (purchase.quantity and is_a_pack(purchase.unit)):
        return None
    return float(math.ceil(round(purchase.quantity, PACK_DECIMALS)))


def _in_whole_packs(purchase: Purchase) -> list[Value]:
    packs = whole_packs(purchase)
    if packs is None or not purchase.quantity:
        return [None, None]
    return [packs, max(0.0, purchase.amount * (packs / purchase.quantity - 1))]


def _is_own_work(item: Item) -> bool:
    """Whether an item that costs nothing is the family's work, and not a thing to fetch."""
    return bool(item.worked and item.worked.line.uses) or is_work(item.name, item.unit)


def _name_of(scheme: Scheme, row: int, item: Item) -> str:
    """An item's name, with its crop's where "Seed" alone would not say what to buy."""
    crop, products = scheme.crops[row].name, budget_of(scheme, row).hectare.harvests
    words = {word for name in (crop, *(each.product for each in products)) for word in name.split()}
    is_named = any(
        has_phrase(item.name, word) for word in words if len(word) > 2 and word.isalpha()
    )
    return (
        per_unit(item.name, crop) if is_planting_material(item.name) and not is_named else item.name
    )


def _when(scheme: Scheme, row: int, item: Item) -> str:
    """A line's own When, or else the month or the season in which its crop needs it."""
    line, months = item.worked and item.worked.line, months_of(scheme)[row]
    if line and line.when:
        return line.when
    if item.source is ItemSource.WATER:
        return ""
    if not months:
        has_seasons = len({crop.season for crop in scheme.crops}) > 1
        return scheme.crops[row].season if has_seasons else ""
    if len(months) == len(MONTHS):
        return ALL_YEAR if any(len(each) < len(MONTHS) for each in months_of(scheme)) else ""
    if line and line.per:
        return MONTHS[months[-1]]
    return (
        months_text(months)
        if is_work(item.name, item.unit) or (line and line.uses)
        else MONTHS[months[0]]
    )
