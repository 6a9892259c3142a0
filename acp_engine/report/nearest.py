"""What is said of the nearest plan of a household that falls short."""

from acp_engine.model.plan import Nearest
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import money, money_rounded

# Under half a cent is the solver's noise.
_LEAST_CUT = 0.005


def months_short(nearest: Nearest) -> list[tuple[str, float]]:
    """Each month in which the home cannot spend all that it needs, and by how much."""
    plan = nearest.plan
    months = plan.purse.months if plan.purse else ()
    cuts = zip(months, plan.scheme.spending_cuts, strict=True)
    return [(MONTHS[month], cut) for month, cut in cuts if cut >= _LEAST_CUT]


def nearest_sentences(nearest: Nearest) -> list[str]:
    """What the nearest plan plants and earns, what is short and when, and what would cure it."""
    plan, scheme = nearest.plan, nearest.plan.scheme
    rows = zip(scheme.labels(), plan.printed.areas, strict=True)
    planted = listed([f"{scheme.area.amount(area)} of {label}" for label, area in rows if area])
    outcome = (
        f"{'loses' if plan.profit < 0 else 'earns'} {money(abs(plan.profit), scheme.currency)}"
    )
    said = [
        *food_to_find(nearest),
        f"The nearest plan plants {planted or 'nothing'}, and {outcome}.",
        f"It is short of {what_is_short(nearest)}.",
    ]
    if nearest.cash_for_all:
        more = money(money_rounded(nearest.cash_for_all, up=True), scheme.currency)
        said.append(f"With {more} more cash, the best plan could be planted in full.")
    return said


def what_is_short(nearest: Nearest) -> str:
    """As in "5 bags of Maize for food and 3,611 of home spending in June and July"."""
    lacks = [f"{food.sale.amount(lack)} of {food.name} for food" for food, lack in nearest.foods]
    if months := months_short(nearest):
        cut = money(round(sum(each for _, each in months), 2), nearest.plan.scheme.currency)
        when = listed([month for month, _ in months], most=len(MONTHS))
        if len(months) == len(MONTHS):
            when = "every month"
        lacks.append(f"{cut} of home spending in {when}")
    return listed(lacks)


def food_to_find(nearest: Nearest) -> list[str]:
    """Food that must be bought is what empties the purse, so it is named before the purse is."""
    plan, said = nearest.plan, []
    grown = {use.food.name: use.grown for use in plan.food}
    to_buy = {use.food.name: (use.food, use.bought) for use in plan.food}
    for food, lack in nearest.foods:
        _, bought = to_buy.get(food.name, (food, 0.0))
        to_buy[food.name] = food, bought + lack
    for name, (food, tonnes) in to_buy.items():
        if food.buying_price is not None and food.sale.count(tonnes) >= _LEAST_CUT:
            cost = money(round(tonnes * food.buying_price, 2), plan.scheme.currency)
            said.append(
                f"The home grows {food.sale.amount(grown.get(name, 0.0))} of its own {name}, so "
                f"{food.sale.amount(tonnes)} must be bought for food, at {cost}."
            )
    return said
