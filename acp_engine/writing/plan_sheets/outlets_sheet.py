"""The Food and sales sheet: what is kept, sold, surplus and bought of each product, in each year.

After an edit, each harvest gives its planned share of the food or the surplus, and the harvests
make up any rest from the top down.
"""

import math
from dataclasses import dataclass, field

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.model.hectare import HarvestId
from acp_engine.model.outlets import Food, Outlet, outlets_of
from acp_engine.model.plan import FoodUse, YearProfit
from acp_engine.model.years import AS_USUAL, buying_factor, buying_rows, year_rows, years_of
from acp_engine.notation.addresses import address
from acp_engine.notation.measures import Measure, in_plural
from acp_engine.notation.names import per_unit
from acp_engine.report.household import FOOD_BOUGHT
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.lookups_sheet import times_factor
from acp_engine.writing.plan_sheets.markets_sheet import market_size, surplus_price
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Content, Formula, Page

_HARVEST, _PRICE, _KEPT, _SURPLUS, _SOLD, _UNSOLD, _LOST, _FIRST_KEPT, _FIRST_SURPLUS = range(1, 10)
_TITLES = ("Harvest", "Price", "Keep", "Surplus", "Sell at the price", "Cash given up")
# A formula can be only so long.
_MOST_PRICES = 40
_LOOKS = ["text", *["d2"] * 5, "d0", "d0", "d2", "d2"]


@dataclass
class OutletCells:
    """One year's cells, for other sheets."""

    # By harvest: the money that it does not bring, and that less its value as food.
    unsold: dict[HarvestId, str] = field(default_factory=dict)
    lost: dict[HarvestId, str] = field(default_factory=dict)
    # For each food: what is paid for it, what that is over its value, and the value of its need.
    paid: list[str] = field(default_factory=list)
    food_losses: list[str] = field(default_factory=list)
    values: list[str] = field(default_factory=list)

    @property
    def all_lost(self) -> str:
        return f"SUM({','.join(['0', *self.lost.values(), *self.food_losses])})"

    def lost_by(self, row: int) -> str:
        """What to take off a formula for a crop row's profit."""
        return "".join(f"-{cell}" for id_, cell in self.lost.items() if id_[0] == row)


def write_outlets(page: Page, export: Export, workings: Workings) -> list[OutletCells]:
    """Gives the cells of a usual year, and then of each of the Years."""
    export.claim.begin(page, "What to keep, sell and buy")
    page.paragraph("Food counts in the profit at its Valued at, whether grown or bought.", "quiet")
    years = []
    for year in (None, *export.plan.years):
        page.heading(year.name if year else "A usual year")
        years.append(cells := OutletCells())
        for outlet in outlets_of(export.scheme):
            _OutletTable(page, export, workings, outlet, year).write(cells)
    page.sheet.set_column(_FIRST_KEPT, _FIRST_SURPLUS, None, None, {"hidden": True})
    export.charges[FOOD_BOUGHT] = f"SUM({','.join(['0', *years[0].food_losses])})"
    return years


class _OutletTable:
    """Writes one product's harvests in one year, in the unit of its need or of its market."""

    def __init__(
        self,
        page: Page,
        export: Export,
        workings: Workings,
        outlet: Outlet,
        year: YearProfit | None,
    ) -> None:
        self._page, self._export, self._workings = page, export, workings
        self._outlet, self._year, totals = outlet, year, year or export.plan
        self._fates = totals.fates
        self._use = next((each for each in totals.food if each.food == outlet.food), None)
        self._factors = years_of(export.scheme)[year.name] if year else {}
        self._sale: Measure = next(each.sale for each in (outlet.food, outlet.market) if each)
        planted = {entry.row for entry in export.allocation.entries}
        self._ids = [id_ for id_ in outlet.harvests if id_[0] in planted]
        self._rows = range(page.row + 1, page.row + 1 + len(self._ids))

    def write(self, cells: OutletCells) -> None:
        page, first_row = self._page, self._page.row
        if not (self._ids or self._use):
            return
        lost = per_unit("Off the profit", self._export.scheme.currency)
        page.header([per_unit(self._outlet.name, in_plural(self._sale)), *_TITLES, lost])
        for id_ in self._ids:
            self._write_harvest(id_)
            cells.unsold[id_], cells.lost[id_] = (
                page.cell(page.row - 1, c) for c in (_UNSOLD, _LOST)
            )
        if self._use:
            self._write_food(self._use, cells)
        page.keep_together(first_row)

    def _write_harvest(self, id_: HarvestId) -> None:
        page, outlet, sale, food = self._page, self._outlet, self._sale, self._outlet.food
        here = [address(page.row, column) for column in range(_FIRST_SURPLUS + 1)]
        harvest, (share, factor) = outlet.harvests[id_], self._factors.get(id_, AS_USUAL)
        quantity, price = self._export.yield_and_price(id_[0], harvest)
        ratio, (for_yield, for_price) = harvest.sale.scale / sale.scale, self._percents(id_)
        output = self._export.plan.areas[id_[0]] * harvest.output * share
        eaten, surplus = self._fates.get(id_, (0.0, 0.0))
        spare_price = here[_PRICE]
        if market := outlet.market:
            stated = surplus_price(self._export, market, id_)
            stated += times_factor(sale.scale / market.sale.scale) + for_price
            # MIN would pass over a blank cell, where it stands for 0.
            spare_price = f"MIN({here[_PRICE]},0+{stated})"
        unsold = factor * (
            eaten * harvest.price + surplus * (harvest.price - outlet.surplus_price(id_))
        )
        area = self._workings.cell(id_[0], "area")
        first_kept, kept = self._part(self._to_keep(), 0, here[_HARVEST], id_)
        left = f"{here[_HARVEST]}-{here[_KEPT]}"
        first_surplus, spare = self._part(self._beyond_the_market(), 1, left, id_)
        value = self._value(food) if food else "0"
        contents: list[Content] = [
            self._export.scheme.labels()[id_[0]],
            Formula(f"={area}*{quantity}{times_factor(ratio)}{for_yield}", sale.count(output)),
            Formula(
                f"={price}{times_factor(1 / ratio)}{for_price}", sale.rate(harvest.price) * factor
            ),
            Formula(kept, sale.count(eaten)),
            Formula(spare, sale.count(surplus)),
            Formula(
                f"=ROUND({left}-{here[_SURPLUS]},9)",
                round(sale.count(output - eaten - surplus), 9) + 0.0,
            ),
            Formula(
                f"={here[_KEPT]}*{here[_PRICE]}+{here[_SURPLUS]}*({here[_PRICE]}-{spare_price})",
                unsold,
            ),
            Formula(
                f"=ROUND({here[_UNSOLD]}-{here[_KEPT]}*{value},7)",
                round(unsold - eaten * (food.value if food else 0), 7) + 0.0,
            ),
        ]
        page.put(page.row, _FIRST_KEPT, Formula(first_kept, sale.count(eaten)))
        page.put(page.row, _FIRST_SURPLUS, Formula(first_surplus, sale.count(surplus)))
        page.line(contents, _LOOKS)

    def _part(self, whole: str, fate: int, room: str, id_: HarvestId) -> tuple[str, str]:
        """Formulas for a harvest's planned share of a whole, alone and with any of the rest."""
        firsts, finals = ((_FIRST_KEPT, _KEPT), (_FIRST_SURPLUS, _SURPLUS))[fate]
        planned = math.fsum(
            each[fate] for i, each in self._fates.items() if i in self._outlet.harvests
        )
        share = self._fates.get(id_, (0.0, 0.0))[fate] / planned if planned else 0.0
        row, top, bottom = self._page.row, self._rows[0], self._rows[-1]
        # The header stands in for "no rows above", since SUM passes over its text.
        above = f"SUM({address(top - 1, finals)}:{address(row - 1, finals)})"
        to_come = f"SUM({address(row, firsts)}:{address(bottom, firsts)})"
        final = f"=MIN({room},{address(row, firsts)}+MAX(0,ROUND({whole}-{above}-{to_come},9)))"
        return f"=MIN({room},{share:.15G}*{whole})", final

    def _to_keep(self) -> str:
        """All of the need, unless the plan does better to sell some and buy it back."""
        if self._use is None:
            return "0"
        use, needed = self._use, self._product(self._use.food, "needed")
        grown = math.fsum(
            self._export.plan.areas[i[0]] * each.output * self._factors.get(i, AS_USUAL)[0]
            for i, each in self._outlet.harvests.items()
        )
        is_by_choice = use.bought and grown > use.grown * (1 + 1e-9)
        return needed + times_factor(use.grown / use.needed if is_by_choice else 1)

    def _beyond_the_market(self) -> str:
        if (market := self._outlet.market) is None:
            return "0"
        size = market_size(self._export, market) + times_factor(
            market.sale.scale / self._sale.scale
        )
        return f"MAX(0,{self._total(_HARVEST)}-{self._total(_KEPT)}-{size})"

    def _write_food(self, use: FoodUse, cells: OutletCells) -> None:
        page, food, sale, scheme = self._page, use.food, self._sale, self._export.scheme
        value, needed = self._value(food), self._product(food, "needed")
        price = value if food.buying_price is None else self._product(food, "buying_price")
        each = sale.rate(food.price_when_short)
        if self._year and (at := buying_rows(scheme, food.name)[self._year.name]) is not None:
            price += f"*{self._export.lookups.cell(YEARS, at, 'price')}/100"
            each *= buying_factor(scheme, food.name, self._year.name)
        here = [address(page.row, column) for column in range(_LOST)]
        bought = Formula(f"=MAX(0,ROUND({needed}-{self._total(_KEPT)},7))", sale.count(use.bought))
        paid = Formula(f"={here[_KEPT]}*{here[_PRICE]}", use.paid)
        loss = Formula(f"={here[_UNSOLD]}-{here[_KEPT]}*{value}", use.loss)
        contents: list[Content] = ["Bought", None, Formula(f"={price}", each), bought, None, None]
        row = page.line([*contents, paid, loss], _LOOKS, "subtotal")
        cells.paid.append(page.cell(row, _UNSOLD))
        cells.food_losses.append(page.cell(row, _LOST))
        cells.values.append(f"{needed}*{value}")

    def _value(self, food: Food) -> str:
        if self._export.scheme.products[food.row].valued_at is not None:
            return self._product(food, "valued_at")
        cheapest = sorted(self._outlet.harvests.items(), key=lambda pair: pair[1].price)
        prices = (
            self._export.yield_and_price(id_[0], each)[1]
            + times_factor(food.sale.scale / each.sale.scale)
            for id_, each in cheapest
        )
        return f"MIN({','.join(list(dict.fromkeys(prices))[:_MOST_PRICES])})"

    def _percents(self, id_: HarvestId) -> list[str]:
        """What multiplies the formulas of a harvest's yield and of its price in this year."""
        rows = year_rows(self._export.scheme)[self._year.name].get(id_) if self._year else None
        return [
            "" if at is None else f"*{self._export.lookups.cell(YEARS, at, key)}/100"
            for key, at in zip(("crop_yield", "price"), rows or (None, None), strict=True)
        ]

    def _product(self, food: Food, key: str) -> str:
        return self._export.lookups.cell(PRODUCTS, food.row, key)

    def _total(self, column: int) -> str:
        rows = self._rows
        return f"SUM({address(rows[0], column)}:{address(rows[-1], column)})" if rows else "0"
