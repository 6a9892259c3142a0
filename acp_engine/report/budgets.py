"""A crop row's gross-margin budget as it is printed, in the officer's units."""

from dataclasses import dataclass
from enum import Enum, auto

from acp_engine.model.hectare import Harvest, Hectare, WorkedLine, per_hectare
from acp_engine.model.plan import WATER
from acp_engine.model.scheme import COST, INCOME, Crop, Scheme
from acp_engine.notation.number_format import amount, money

OTHER_COSTS = "Other costs"


class ItemSource(Enum):
    """Where an item of a budget comes from."""

    HARVEST = auto()
    LINE = auto()
    OTHER_COSTS = auto()
    WATER = auto()


@dataclass(frozen=True)
class Item:
    """One printed row of a budget, for one unit of area."""

    source: ItemSource
    name: str
    # None for a lump sum, and for a share of the harvests' value.
    quantity: float | None
    unit: str
    amount: float
    # The line of Costs that it comes from, if one does.
    worked: WorkedLine | None = None


@dataclass(frozen=True)
class Budget:
    """One crop row on one hectare, or acre, with every harvest sold at its full price."""

    scheme: Scheme
    crop: Crop
    hectare: Hectare
    harvests: tuple[Item, ...]
    incomes: tuple[Item, ...]
    costs: tuple[Item, ...]

    @property
    def income(self) -> float:
        return self.scheme.area.rate(self.hectare.value + self.hectare.income)

    @property
    def cost(self) -> float:
        return self.scheme.area.rate(self.hectare.cost)

    @property
    def margin(self) -> float:
        return self.scheme.area.rate(self.hectare.margin)

    @property
    def main(self) -> Harvest:
        """The harvest that its break-evens are for."""
        return self.hectare.harvests[0]

    @property
    def break_even_price(self) -> float | None:
        """The main harvest's price at which the margin is 0. None if its price does not matter."""
        main = self.main
        gain = self.hectare.share_kept * main.output
        return (
            main.sale.rate(max(0.0, main.price - self.hectare.margin / gain)) if gain > 0 else None
        )

    @property
    def break_even_yield(self) -> float | None:
        """The main harvest's yield at which the margin is 0. None if more of it earns nothing."""
        main = self.main
        gain = self.hectare.share_kept * main.price + (
            main.tied / main.output if main.output else 0
        )
        if gain <= 0:
            return None
        least = max(0.0, main.output - self.hectare.margin / gain)
        return main.sale.count(self.scheme.area.rate(least))

    def break_even_titles(self) -> tuple[str, str]:
        of = f" of {self.main.product}" if len(self.harvests) > 1 else ""
        return f"Break-even price{of}", f"Break-even yield{of}"

    def break_evens(self) -> list[tuple[str, str]]:
        """Each break-even as a title, and a figure with its unit."""
        price, harvest, sale = self.break_even_price, self.break_even_yield, self.main.sale
        said, (price_title, yield_title) = [], self.break_even_titles()
        if price == harvest == 0:
            return [("Break-even", f"it pays even with no {self.main.product}")]
        if price is not None:
            said.append((price_title, f"{money(price, self.scheme.currency)} {sale.one}"))
        if harvest is not None:
            said.append((yield_title, f"{amount(harvest, sale.plural)} {self.scheme.area.one}"))
        return said


def budget_of(scheme: Scheme, row: int) -> Budget:
    area, crop, hectare = scheme.area, scheme.crops[row], per_hectare(scheme)[row]
    by_line = {each.at: each for each in hectare.lines}

    def harvest_item(each: Harvest) -> Item:
        name = "Harvest" if each.line is None and len(hectare.harvests) == 1 else each.product
        count = each.sale.count(area.rate(each.output))
        line = None if each.line is None else by_line[each.line]
        return Item(ItemSource.HARVEST, name, count, each.sale.text, area.rate(each.value), line)

    def line_items(kind: str) -> list[Item]:
        return [
            Item(
                ItemSource.LINE,
                each.line.item,
                None if each.quantity is None else area.rate(each.quantity),
                each.line.unit,
                area.rate(each.amount),
                each,
            )
            for each in hectare.lines
            if each.line.kind == kind
        ]

    costs, water = line_items(COST), area.rate(hectare.water)
    if crop.other_costs or not costs:
        costs.append(
            Item(ItemSource.OTHER_COSTS, OTHER_COSTS, None, "", area.rate(crop.other_costs))
        )
    if water:
        costs.append(Item(ItemSource.WATER, WATER, water, "m³", water * scheme.water_price))
    harvests = tuple(map(harvest_item, hectare.harvests))
    return Budget(scheme, crop, hectare, harvests, tuple(line_items(INCOME)), tuple(costs))
