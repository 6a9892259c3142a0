"""A crop's gross-margin budget, and a plan's shopping list, in the officer's units."""

import math
from dataclasses import dataclass

from acp_engine.model.hectare import lines_of, per_hectare
from acp_engine.model.plan import WATER, LimitUse, Plan
from acp_engine.model.scheme import COST, INCOME, BudgetLine, Crop, Scheme
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, per_unit
from acp_engine.notation.number_format import amount, brief, money
from acp_engine.notation.unit_words import plural_of, unit_key
from acp_engine.report.grid import Grid, Value
from acp_engine.report.monthly_limits import purchases_of

OTHER_COSTS = "Other costs"


@dataclass(frozen=True)
class Item:
    """A lump sum has no quantity."""

    name: str
    quantity: float | None
    unit: str
    amount: float
    # The line of the scheme that it comes from, if one does.
    line: BudgetLine | None = None

    @property
    def unit_price(self) -> float | None:
        if self.line and self.quantity is not None:
            return self.line.unit_price
        return self.amount / self.quantity if self.quantity else None


@dataclass(frozen=True)
class Budget:
    """For one hectare, or acre, that sells at the full price. The harvest is the first income."""

    scheme: Scheme
    crop: Crop
    incomes: tuple[Item, ...]
    costs: tuple[Item, ...]

    @property
    def income(self) -> float:
        return math.fsum(item.amount for item in self.incomes)

    @property
    def cost(self) -> float:
        return math.fsum(item.amount for item in self.costs)

    @property
    def margin(self) -> float:
        return self.income - self.cost

    @property
    def break_even_price(self) -> float | None:
        harvest = self.incomes[0].quantity
        return self._to_cover / harvest if harvest else None

    @property
    def break_even_yield(self) -> float | None:
        price = self.crop.sale.rate(self.crop.price)
        return self._to_cover / price if price else None

    @property
    def _to_cover(self) -> float:
        return max(0.0, self.cost - math.fsum(item.amount for item in self.incomes[1:]))

    def break_evens(self) -> list[tuple[str, str]]:
        """Each as a title and a figure with its unit."""
        price, harvest, sale = self.break_even_price, self.break_even_yield, self.crop.sale
        said = []
        if price is not None:
            said.append(("Break-even price", f"{money(price, self.scheme.currency)} {sale.one}"))
        if harvest is not None:
            said.append(
                ("Break-even yield", f"{amount(harvest, sale.plural)} {self.scheme.area.one}")
            )
        return said


def budgets_of(scheme: Scheme) -> list[Budget]:
    area, budgets = scheme.area, []

    def item_of(line: BudgetLine) -> Item:
        quantity = None if line.quantity is None else area.rate(line.quantity)
        return Item(line.item, quantity, line.unit, area.rate(line.amount), line)

    for crop, hectare, lines in zip(
        scheme.crops, per_hectare(scheme), lines_of(scheme), strict=True
    ):
        output, water = area.rate(crop.crop_yield), area.rate(hectare.water)
        incomes = [Item("Harvest", crop.sale.count(output), crop.sale.text, output * crop.price)]
        incomes += [item_of(line) for line in lines if line.kind == INCOME]
        costs = [item_of(line) for line in lines if line.kind == COST]
        if crop.other_costs or not costs:
            costs.append(Item(OTHER_COSTS, None, "", area.rate(crop.other_costs)))
        if water:
            costs.append(Item(WATER, water, "m³", water * scheme.water_price))
        budgets.append(Budget(scheme, crop, tuple(incomes), tuple(costs)))
    return budgets


def in_plural(measure: Measure) -> str:
    """With its size, as in "bags of 90 kg"."""
    return measure.plural + measure.text.removeprefix(measure.name)


def has_shopping_list(scheme: Scheme) -> bool:
    """With one sum for each crop, a list would name nothing to buy."""
    return any(line.kind == COST for line in scheme.costs)


def shopping_key(item: Item) -> tuple[str, str, bool]:
    """What makes two lines one thing to buy."""
    return fold(item.name), unit_key(item.unit), item.quantity is None


def shopping_list(plan: Plan) -> list[Item]:
    """What the whole scheme buys. It adds up to the plan's variable cost."""
    return crop_items(plan) + [bought_in(use) for use in purchases_of(plan)]


def bought_in(use: LimitUse) -> Item:
    return Item(f"Extra {use.name}", use.bought, use.unit, use.bought_for)


def crop_items(plan: Plan) -> list[Item]:
    """The costs in the planted crops' budgets, with like ones added together."""
    found: dict[tuple[str, str, bool], Item] = {}
    for planting, budget in zip(plan.plantings, budgets_of(plan.scheme), strict=True):
        area = plan.scheme.area.count(planting.area)
        for item in budget.costs if area else ():
            had = found.get(shopping_key(item), Item(item.name, None, item.unit, 0.0))
            quantity = None if item.quantity is None else (had.quantity or 0) + area * item.quantity
            found[shopping_key(item)] = Item(
                had.name, quantity, had.unit, had.amount + area * item.amount
            )
    items = sorted(found.values(), key=lambda item: item.name in (OTHER_COSTS, WATER))
    return [item for item in items if item.quantity or item.amount]


def shopping_grid(plan: Plan) -> Grid | None:
    """None for a scheme whose costs are all lump sums."""
    scheme = plan.scheme
    if not has_shopping_list(scheme):
        return None
    parts = [1.0, scheme.farmers] if scheme.farmers else [1.0]
    rows: list[list[Value]] = []
    for item in [*shopping_list(plan), Item("Total", None, "", plan.variable_cost)]:
        rows.append([item.name, plural_of(item.unit)])
        for count in parts:
            rows[-1] += [brief(item.quantity / count) if item.quantity else "", item.amount / count]
    headers = ["Item", "Unit", "Quantity", per_unit("Cost", scheme.currency)]
    if scheme.farmers:
        headers += ["For one farmer", per_unit("Their cost", scheme.currency)]
    return Grid("Shopping list", headers, rows, [0] * (len(headers) - 2))
