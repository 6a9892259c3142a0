"""What a crop row of a draft earns and costs, even while the draft has faults elsewhere."""

from collections.abc import Sequence
from typing import NamedTuple

from acp_engine.draft.line_amounts import amount_of, sales_of
from acp_engine.draft.rows import Row, Unreadable, is_cost, number_in
from acp_engine.model.hectare import M3_PER_HA_MM
from acp_engine.model.scheme import HARVEST, VALUE


class CropSums(NamedTuple):
    """The sums for one unit of area, before any water is paid for."""

    main_sales: float
    income: float
    # None if the crop has no costs at all, as in a list of yields and prices.
    costs: float | None

    @property
    def margin(self) -> float | None:
        return None if self.costs is None else self.income - self.costs


def sums_of(crop: Row, lines: Sequence[Row]) -> CropSums | None:
    """The sums of a crop row and its budget's lines. None if a figure is missing or unreadable."""
    harvests = [amount_of(line) for line in lines if line.get("kind") == HARVEST]
    if "crop_yield" in crop or "price" in crop or not harvests:
        harvests.insert(0, sales_of(crop))
    sales = [each for each in harvests if each is not None]
    if len(sales) < len(harvests) or isinstance(crop.get("other_costs"), Unreadable):
        return None
    income = sum(sales)
    costs = number_in(crop, "other_costs")
    for line in lines:
        if line.get("kind") == HARVEST:
            continue
        amount = _amount(line, crop, sum(sales))
        if amount is None:
            return None
        if is_cost(line):
            costs = (costs or 0.0) + amount
        else:
            income += amount
    return CropSums(sales[0], income, costs)


def _amount(line: Row, crop: Row, all_sales: float) -> float | None:
    if line.get("per") != VALUE:
        return amount_of(line, crop)
    percent = number_in(line, "quantity")
    return None if percent is None else all_sales * percent / 100


def water_cost_of(crop: Row, settings: Row) -> float:
    """What a hectare's water costs at the scheme's price, as the planner's own margins count it."""
    depth = number_in(crop, "net_irrigation")
    if depth is None:
        need = number_in(crop, "water_requirement") or 0.0
        depth = max(0.0, need - (number_in(crop, "rainfall") or 0.0))
    share = number_in(crop, "irrigated_fraction")
    if share is not None:
        depth *= share
    efficiency = (number_in(settings, "efficiency") or 100.0) / 100
    return M3_PER_HA_MM * depth / efficiency * (number_in(settings, "water_price") or 0.0)
