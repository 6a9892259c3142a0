"""The Budgets sheet: each crop's gross-margin budget, as extension services print it."""

import math

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.model.hectare import Harvest, WorkedLine, units_of
from acp_engine.model.scheme import COST, VALUE
from acp_engine.notation.addresses import address
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.budgets import Budget, Item, ItemSource, budget_of
from acp_engine.writing.plan_sheets.export import BudgetCells, Export
from acp_engine.writing.plan_sheets.lookups_sheet import or_else, times_factor
from acp_engine.writing.workbook.pages import Content, Formula, Page

QUANTITY, _PRICE, AMOUNT = 1, 3, 4


def write_budgets(page: Page, export: Export) -> None:
    scheme, rows = export.scheme, export.budgeted_rows
    export.claim.begin(page, f"Gross-margin budgets, for one {scheme.area.noun}")
    said = (
        "The whole harvest is counted at its full price. At a break-even, the margin is 0. A "
        "break-even of 0 means that the other harvests pay for the crop."
    )
    if len(rows) < len(scheme.crops):
        said += " Only the planted crops are here."
    page.paragraph(said, "quiet")
    labels = scheme.labels()
    for row in rows:
        first_row = page.row + 1
        page.heading(labels[row])
        export.budgets[row] = _BudgetTable(page, export, row, budget_of(scheme, row)).write()
        page.keep_together(first_row)


class _BudgetTable:
    """Writes one crop row's budget, and gathers the cells that other sheets refer to."""

    def __init__(self, page: Page, export: Export, row: int, budget: Budget) -> None:
        self._page, self._export, self._row, self._budget = page, export, row, budget
        self._cells = BudgetCells()
        # The harvests come first, under the header.
        self._top = page.row + 1

    def write(self) -> BudgetCells:
        page, budget, cells = self._page, self._budget, self._cells
        titles = [
            "Item",
            "Quantity",
            "Unit",
            "Unit price",
            per_unit("Amount", budget.scheme.currency),
        ]
        page.line(titles, ["left", "right", "left", "right", "right"], "header")
        for item, harvest in zip(budget.harvests, budget.hectare.harvests, strict=True):
            self._write_harvest(item, harvest)
        for item in budget.incomes:
            self._write_line(item)
        first_other = self._top + 1 if budget.crop.has_own_harvest else self._top
        if page.row > first_other:
            cells.other_income = f"SUM({page.cells(first_other, page.row - 1, AMOUNT)})"
        income, first_cost = self._write_sum("Gross income", self._top, budget.income), page.row
        for item in budget.costs:
            cells.cost_rows.append(page.row)
            if item.source is ItemSource.LINE:
                self._write_line(item)
                cells.line_costs = f"SUM({page.cells(first_cost, page.row - 1, AMOUNT)})"
            else:
                self._write_own_cost(item)
        cost = self._write_sum("Variable cost", first_cost, budget.cost)
        margin = Formula(f"={income}-{cost}", budget.margin)
        row = page.line(["Gross margin", None, None, None, margin], [*[""] * 4, "d2"], "total")
        self._write_break_evens(address(row, AMOUNT))
        return cells

    def _write_harvest(self, item: Item, harvest: Harvest) -> None:
        quantity, price = self._export.yield_and_price(self._row, harvest)
        each = Formula(f"={price}", harvest.sale.rate(harvest.price))
        self._write_item(item, quantity, in_plural(harvest.sale), each)

    def _write_line(self, item: Item) -> None:
        assert item.worked
        worked, line, cell = item.worked, item.worked.line, self._export.lookups.cell
        quantity, price = (
            or_else(cell(COSTS, worked.at, "quantity"), 1),
            cell(COSTS, worked.at, "unit_price"),
        )
        if line.paid_through:
            price = f'IF({cell(COSTS, worked.at, "paid_through")}="",{price},0)'
        each = Formula(f"={price}", line.price_paid)
        self._cells.amounts[worked.at] = self._page.cell(self._page.row, AMOUNT)
        if line.per == VALUE:
            self._write_share(item, worked, quantity)
        elif line.per:
            self._write_tied(item, worked, quantity, each)
        elif item.quantity is None:
            self._write_lump_sum(item, f"{quantity}*{price}")
        else:
            self._write_item(item, quantity, plural_of(item.unit), each)

    def _write_share(self, item: Item, worked: WorkedLine, percent: str) -> None:
        """Writes a line that is a percentage of the harvests' value."""
        page, row = self._page, self._page.row
        last = self._top + len(self._budget.harvests) - 1
        value = f"SUM({address(self._top, AMOUNT)}:{address(last, AMOUNT)})"
        amount = Formula(f"={address(row, QUANTITY)}/100*{value}", item.amount)
        share = Formula(f"={percent}", worked.line.quantity or 0.0)
        page.line(
            [item.name, share, "% of the harvest's value", None, amount],
            ["text", "d2", "text", "", "d2"],
        )
        self._cells.share_kept += f"{_sign(worked)}{page.cell(row, QUANTITY)}/100"

    def _write_tied(self, item: Item, worked: WorkedLine, for_each: str, price: Formula) -> None:
        """Writes a line that is for each unit of a product."""
        page, harvests, row = self._page, self._budget.hectare.harvests, self._page.row
        places = list(units_of(worked.line.per, harvests))
        units = {
            at: page.cell(self._top + at, QUANTITY)
            + times_factor(harvests[at].sale.scale / harvests[places[0]].sale.scale)
            for at in places
        }
        self._write_item(
            item, f"{for_each}*({'+'.join(units.values())})", plural_of(item.unit), price
        )
        for at, count in units.items():
            part = f"{_sign(worked)}{for_each}*{page.cell(row, _PRICE)}*{count}"
            self._cells.tied[at] = self._cells.tied.get(at, "0") + part

    def _write_own_cost(self, item: Item) -> None:
        """Writes a cost that the Crops sheet gives: its Other costs, or its water."""
        export = self._export
        if item.source is ItemSource.OTHER_COSTS:
            self._write_lump_sum(item, export.given(self._row, "other_costs"))
        else:
            price = Formula(f"={export.lookups.setting('water_price')}", export.scheme.water_price)
            self._write_item(item, export.water_of(self._row), item.unit, price)

    def _write_item(self, item: Item, quantity: str, unit: str, price: Formula) -> None:
        row, count = self._page.row, Formula(f"={quantity}", item.quantity or 0)
        amount = Formula(f"={address(row, QUANTITY)}*{address(row, _PRICE)}", item.amount)
        looks = ["text", _look_for(count), "text", _look_for(price), "d2"]
        self._page.line([item.name, count, unit, price, amount], looks)
        if item.worked:
            self._cells.quantities[item.worked.at] = self._page.cell(row, QUANTITY)

    def _write_lump_sum(self, item: Item, formula: str) -> None:
        amount = Formula(f"={formula}", item.amount)
        self._page.line([item.name, None, None, None, amount], [*["text"] * 4, "d2"])

    def _write_sum(self, title: str, first_row: int, value: float) -> str:
        page = self._page
        total = Formula(f"=SUM({page.cells(first_row, page.row - 1, AMOUNT)})", value)
        row = page.line([title, None, None, None, total], [*[""] * 4, "d2"], "subtotal")
        return address(row, AMOUNT)

    def _write_break_evens(self, margin: str) -> None:
        def less_the_margin(now: str, gain: str, value: float | None) -> Formula:
            text = f'=IF({gain}>0,MAX(0,{now}-{margin}/({gain})),"none")'
            return Formula(text, "none" if value is None else value)

        budget, kept, tied = self._budget, self._cells.share_kept, self._cells.tied.get(0)
        quantity, price = address(self._top, QUANTITY), address(self._top, _PRICE)
        for_a_unit = f"({kept})*{price}" + (f"+({tied})/MAX(1E-12,{quantity})" if tied else "")
        least_price = less_the_margin(price, f"({kept})*{quantity}", budget.break_even_price)
        least_yield = less_the_margin(quantity, for_a_unit, budget.break_even_yield)
        sale, (price_title, yield_title) = budget.main.sale, budget.break_even_titles()
        rows: list[list[Content]] = [
            [price_title, None, f"per {sale.text}", least_price, None],
            [yield_title, least_yield, in_plural(sale), None, None],
        ]
        for contents in rows:
            self._page.line(contents, ["", "d2 right", "text", "d2 right"])


def _sign(worked: WorkedLine) -> str:
    return "-" if worked.line.kind == COST else "+"


def _look_for(formula: Formula) -> str:
    """A figure's decimals. A water price of 0.0877 must not print as 0.09."""
    value = float(formula.value)
    return "d4" if abs(value) < 10 and not math.isclose(round(value, 2), value) else "d2"
