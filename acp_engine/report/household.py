"""What a plan means for the home: its food, its money in hand, and its purse through the year."""

import math
from dataclasses import dataclass
from itertools import groupby

from acp_engine.model.cash_flow import cash_flows
from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import FoodUse, Plan, Purse, Tally, YearProfit, planned_farmers
from acp_engine.model.scheme import COST, Scheme
from acp_engine.model.stays import months_of
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import fold, listed, per_unit, quoted
from acp_engine.notation.number_format import money, money_rounded
from acp_engine.report.grid import Grid, Value

INTEREST, FOOD_BOUGHT = "Interest on the loan", "Food bought, over its value"


@dataclass(frozen=True)
class Charge:
    """A sum that is taken from the profit and belongs to no planting."""

    name: str
    loss: float
    is_a_cost: bool


@dataclass(frozen=True)
class Loan:
    """The most that is owed, and the first and last month of each spell of debt."""

    most: float
    spells: list[tuple[str, str]]


def charges_of(plan: Tally) -> list[Charge]:
    return [each for each in live_charges(plan) if abs(each.loss) >= 0.005]


def live_charges(plan: Tally) -> list[Charge]:
    """Every charge that the scheme can have. One that is 0 may not be after an edit in Excel."""
    charges = [Charge(INTEREST, plan.purse.interest, True)] if plan.purse else []
    if plan.food:
        charges.append(Charge(FOOD_BOUGHT, food_loss(plan), False))
    return charges


def food_loss(plan: Tally) -> float:
    """What the bought food costs over its value."""
    return math.fsum(each.loss for each in plan.food)


def loan_of(purse: Purse | None) -> Loan | None:
    if purse is None or not any(purse.debts):
        return None
    spells = []
    for is_owed, run in groupby(zip(purse.months, purse.debts, strict=True), lambda at: at[1] > 0):
        months = [MONTHS[month] for month, _ in run]
        if is_owed:
            spells.append((months[0], months[-1]))
    return Loan(max(purse.debts), spells)


def sold_of(plan: Tally, use: FoodUse) -> float:
    """How much of a food's harvest is sold."""
    reaped = (each for planting in plan.plantings for each in planting.reaped)
    return math.fsum(r.sold for r in reaped if fold(r.harvest.product) == fold(use.food.name))


def money_and_food(plan: Tally, currency: str) -> str:
    """A sentence that parts the profit. Empty if none of it is food."""
    if not plan.food:
        return ""
    if plan.money_in_hand < 0:
        return (
            f"The food eaten at home is worth {money(plan.food_value, currency)}, but the year "
            f"leaves the home {money(-plan.money_in_hand, currency)} out of pocket."
        )
    return (
        f"Of the profit, {money(plan.money_in_hand, currency)} is money in hand, and "
        f"{money(plan.food_value, currency)} is food eaten at home."
    )


def household_sentences(plan: Plan) -> list[str]:
    """What to keep, sell and buy of each food, and then what to borrow."""
    said = [money_and_food(plan, plan.scheme.currency)] if plan.food else []
    for use in plan.food:
        amounts = (("keep", use.grown), ("sell", sold_of(plan, use)), ("buy", use.bought))
        sale = use.food.sale
        parts = [f"{verb} {sale.amount(n)}" for verb, n in amounts if sale.count(n) >= 0.005]
        said.append(f"{use.food.name}: {listed(parts) or 'next to nothing is needed'}.")
    return said + purse_sentences(plan)


def purse_sentences(plan: Plan) -> list[str]:
    purse, currency = plan.purse, plan.scheme.currency
    if purse is None:
        return []
    if loan := loan_of(purse):
        spells = [f"in {a}" if a == b else f"from {a} to {b}" for a, b in loan.spells]
        when = listed(spells, most=len(MONTHS))
        most, cost = (
            money(money_rounded(loan.most, up=True), currency),
            money(purse.interest, currency),
        )
        said = f"Borrow up to {most}, {when}. The interest comes to {cost}."
    else:
        lowest, month = min(zip(purse.balances, purse.months, strict=True))
        left = money(round(max(0.0, lowest), 2), currency)
        said = f"No loan is needed. The purse is lowest in {MONTHS[month]}, with {left}."
    if purse.at_the_end < -0.005:
        return [said]
    return [said, f"After twelve months the purse holds {money(abs(purse.at_the_end), currency)}."]


def purse_warnings(plan: Plan) -> list[str]:
    purse, scheme, said = plan.purse, plan.scheme, []
    if purse is None:
        return []
    if purse.at_the_end < -0.005 and not plan.farmers:
        owed = money(-purse.at_the_end, scheme.currency)
        said.append(f"After twelve months a debt of {owed} is left, with its interest.")
    rows = zip(scheme.labels(), plan.areas, cash_flows(scheme), strict=True)
    if late := [label for label, area, flow in rows if area and not any(flow.timing.takings)]:
        said.append(
            f"The harvest of {listed(late)} comes after the twelve months from {scheme.cash_from}, "
            "so its takings do not count in the purse."
        )
    return said


def food_warnings(plan: Plan) -> list[str]:
    """Homes whose sales do not pay for their inputs and the food that they must buy."""
    if plan.farmers:
        names = [farmer.name for farmer, own in planned_farmers(plan) if _food_not_paid_for(own)]
        said = f"The sales of {listed(names)} cannot pay for the food that they must buy."
        return [said] if names else []
    shares = [
        f"{use.food.sale.amount(use.grown)} of the {use.food.sale.amount(use.needed)} of "
        f"{use.food.name}"
        for use in _food_not_paid_for(plan)
    ]
    said = f"The home grows {listed(shares)} that it needs, and its sales cannot pay for the rest."
    return [said] if shares else []


def _food_not_paid_for(plan: Plan) -> list[FoodUse]:
    if plan.money_in_hand > -0.005:
        return []
    return [use for use in plan.food if use.paid >= 0.005]


def wage_warnings(plan: Plan) -> list[str]:
    """Work that is spread over months, while the purse pays for all of it in the first."""
    if plan.purse is None:
        return []
    scheme, items = plan.scheme, dict[str, str]()
    for area, hectare, months in zip(
        plan.areas, per_hectare(scheme), months_of(scheme), strict=True
    ):
        if not area or not 1 < len(months) < len(MONTHS):
            continue
        for each in hectare.lines:
            line = each.line
            if line.kind == COST and line.uses and each.amount and not (line.when or line.per):
                items.setdefault(line.item, f"{MONTHS[months[0]]} to {MONTHS[months[-1]]}")
    if not items:
        return []
    example = quoted(next(iter(items.values())))
    return [
        f"All of {listed(list(items))} is paid in the crop's first month. If it is paid as the "
        f"work is done, give it a When under Costs, such as {example}."
    ]


def food_short_in(plan: Tally, year: YearProfit) -> str:
    """The food that a year must buy beyond a usual one's, as in "40 bags of Maize". Or empty."""
    more = ((u.food, its.bought - u.bought) for u, its in zip(plan.food, year.food, strict=True))
    return listed([f"{f.sale.amount(n)} of {f.name}" for f, n in more if f.sale.count(n) >= 0.005])


def food_grid(plan: Plan) -> Grid | None:
    rows: list[list[Value]] = []
    for use in plan.food:
        sale, amounts = use.food.sale, (use.needed, use.grown, sold_of(plan, use), use.bought)
        rows.append([use.food.name, in_plural(sale), *map(sale.count, amounts), use.paid])
    cost = per_unit("Paid for it", plan.scheme.currency)
    headers = ["Food", "Unit", "Needed", "Keep", "Sell", "Buy", cost]
    return Grid("Food", headers, rows, [1, 1, 1, 1, 0]) if rows else None


def purse_grid(scheme: Scheme, purse: Purse | None) -> Grid | None:
    if purse is None:
        return None
    months = zip(purse.months, purse.paid, purse.held, purse.debts, purse.taken, strict=True)
    rows: list[list[Value]] = [
        [MONTHS[month], paid, balance, debt or None, taken]
        for month, paid, balance, debt, taken in months
    ]
    headers = ["Month", "Paid out", "Left in the purse", "Owed", "Then taken in"]
    return Grid(per_unit("Cash by month", scheme.currency), headers, rows, [0] * 4)
