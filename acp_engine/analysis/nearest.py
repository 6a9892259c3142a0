"""The nearest plan of a household that cannot meet its food or its spending."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from acp_engine.analysis.after_planting import cash_lacking
from acp_engine.analysis.attempts import Attempts
from acp_engine.analysis.exact_plan import for_print, plan_from
from acp_engine.model.audit import TOLERANCE, tally
from acp_engine.model.cash_flow import purse_months
from acp_engine.model.extras import Extra
from acp_engine.model.loosened import with_no_limit_on_cash, with_no_minimums
from acp_engine.model.named_limits import in_month
from acp_engine.model.outlets import Food, foods_of, for_food
from acp_engine.model.own_scheme import SAFEST_FLOOR
from acp_engine.model.plan import CASH, Nearest, NoPlanError
from acp_engine.model.programme import Floats, Programme, RuleKind, make_rule
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.notation.dates import MONTHS
from acp_engine.solvers.mixed import Optimum, Patience, optimum_of, proven

# The room that each aim leaves the next, so that the solver's own noise does not undo it.
_HAIR = 1e-10
# What a whole need that is valued at nothing counts for, as a share of the best margin.
_A_LITTLE = 1e-3


@dataclass(frozen=True)
class _GivingWay:
    """A programme in which food and home spending may fall short. Each new column is money."""

    programme: Programme
    # The sum of money in one of those columns.
    size: float
    foods: dict[Food, int]
    # From the purse's first month.
    months: list[int]


def add_nearest(
    no_plan: NoPlanError, scheme: Scheme, own_land: Collection[str], patience: Patience
) -> None:
    """Gives the error its nearest plan, if food or home spending is what cannot be met."""
    with Attempts().at(Extra.REASONS):
        no_plan.nearest = nearest_plan(scheme, own_land, patience)


def nearest_plan(scheme: Scheme, own_land: Collection[str], patience: Patience) -> Nearest | None:
    """The plan that falls short by the least money, then earns most, then goes short latest."""
    if not (foods_of(scheme) or scheme.home_spending):
        return None
    free = with_no_minimums(scheme, own_land)
    ways = _giving_way(free)
    shortness, lateness = np.zeros((2, ways.programme.width))
    shortness[[*ways.foods.values(), *ways.months]] = -1.0
    lateness[ways.months] = range(len(ways.months))
    # Food is bought evenly through the year, so a lack of it falls in the middle.
    lateness[list(ways.foods.values())] = (len(MONTHS) - 1) / 2
    best = _best_in_turn(ways.programme, [shortness, ways.programme.profit, lateness], patience)
    if best is None:
        return None
    values = best.solution.values
    lacking = {
        food: float(values[at]) * ways.size / _price_of(food, ways.size)
        for food, at in ways.foods.items()
    }
    short_foods = tuple((food, n) for food, n in lacking.items() if n > TOLERANCE * food.needed)
    cuts = tuple(float(values[at]) * ways.size for at in ways.months)
    if not short_foods and math.fsum(cuts) <= TOLERANCE * ways.size:
        return None
    short_by = math.fsum(cuts) + math.fsum(n * food.price_when_short for food, n in short_foods)
    solution = replace(best.solution, profit=float(ways.programme.profit @ values))
    plan = plan_from(
        _with_less(free, lacking, cuts), ways.programme, replace(best, solution=solution)
    )
    # Its food and purse have no room at all, so rounding within them would take many decimals.
    unfed = _with_less(free, {food: food.needed for food in lacking}, ())
    plan = replace(plan, **for_print(with_no_limit_on_cash(unfed), plan.areas))
    return Nearest(plan, short_by, short_foods, _cash_for_all(scheme, patience))


def _giving_way(scheme: Scheme) -> _GivingWay:
    programme = programme_of(scheme)
    size, rules = float(np.abs(programme.profit).max()) or 1.0, programme.limits()
    foods, months = {}, []
    for food in foods_of(scheme):
        foods[food] = programme.width
        units = food.sale.count(size / _price_of(food, size))
        programme = programme.with_columns([0.0])
        programme = programme.with_use(rules[for_food(food.name)], foods[food], units)
    purse = [in_month(CASH, MONTHS[at]) for at in purse_months(scheme)] if scheme.cash_from else []
    for at in range(len(purse)):
        months.append(programme.width)
        programme = programme.with_columns([0.0], high=scheme.home_spending / size)
        # What is not spent in one month is still in the purse in all the later ones.
        for later in purse[at:]:
            programme = programme.with_use(rules[later], months[-1], -size)
    return _GivingWay(programme, size, foods, months)


def _price_of(food: Food, size: float) -> float:
    """Food that is valued at nothing must still count for something, or all of it could lack."""
    return food.price_when_short or _A_LITTLE * size / food.needed


def _best_in_turn(programme: Programme, aims: list[Floats], patience: Patience) -> Optimum | None:
    """The best values for each aim among those that are best for the aims before it."""
    best = None
    for aim in aims:
        found = optimum_of(replace(programme, profit=aim), patience)
        if found is None:
            break
        best = found
        reached = found.solution.profit
        least = reached - _HAIR * max(abs(reached), float(np.abs(aim).max()))
        programme = programme.with_rules(
            [make_rule(RuleKind.LINK, "", range(len(aim)), aim, least)]
        )
    return best


def _with_less(scheme: Scheme, lacking: dict[Food, float], cuts: tuple[float, ...]) -> Scheme:
    """The scheme that the nearest plan keeps: less food, and less spending in some months."""
    products = list(scheme.products)
    for food, lack in lacking.items():
        left = food.needed - float(lack)
        needed = food.sale.count(left) if left > TOLERANCE * food.needed else 0.0
        products[food.row] = replace(products[food.row], needed=needed)
    return replace(scheme, products=tuple(products), spending_cuts=cuts)


def _cash_for_all(scheme: Scheme, patience: Patience) -> float | None:
    """The further cash with which the best plan could be planted in full. None if none would do."""
    if math.isinf(scheme.cash) or scheme.worst_year == SAFEST_FLOOR:
        return None
    programme = programme_of(with_no_limit_on_cash(scheme))
    found = proven(programme, patience)
    if found is None:
        return None
    return cash_lacking(scheme, tally(scheme, programme.areas(found.values)))
