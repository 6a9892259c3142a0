"""The Budgets sheet: each crop's gross-margin budget, as extension services print it."""

import math
from collections.abc import Sequence

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.budgets import Budget, Item, budgets_of, in_plural
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.lookups_sheet import or_else
from acp_engine.writing.workbook.pages import Content, Formula, Page

QUANTITY, _PRICE, AMOUNT = 1, 3, 4


class Budgets:
    def __init__(self, page: Page, export: Export) -> None:
        self.page, self._export = page, export
        self._lines = {id(line): at for at, line in enumerate(export.scheme.costs)}
        # For the shopping list: each cost's row on this page, its crop row, and what it is.
        self.costs: list[tuple[int, int, Item]] = []

    def write(self) -> None:
        page, scheme = self.page, self._export.scheme
        self._export.claim.begin(page, f"Gross-margin budgets, for one {scheme.area.noun}")
        said = "The whole harvest is counted at its full price. At a break-even, the margin is 0."
        rows, budgets, labels = self._export.budgeted_rows, budgets_of(scheme), scheme.labels()
        if len(rows) < len(budgets):
            said += " Only the planted crops are here."
        page.paragraph(said, "quiet")
        for row in rows:
            first_row = page.row + 1
            page.heading(labels[row])
            self._write_budget(row, budgets[row])
            page.keep_together(first_row)

    def _write_budget(self, row: int, budget: Budget) -> None:
        page, export, currency = self.page, self._export, budget.scheme.currency
        titles = ["Item", "Quantity", "Unit", "Unit price", per_unit("Amount", currency)]
        page.line(titles, ["left", "right", "left", "right", "right"], "header")
        harvest = self._write_harvest(row, budget)
        if by_products := self._write_lines(budget.incomes[1:]):
            export.line_incomes[row] = by_products
        income = self._write_sum("Gross income", harvest, budget.income)
        first_cost = page.row
        lines = [item for item in budget.costs if item.line]
        if line_costs := self._write_lines(lines):
            export.line_costs[row] = line_costs
        for item in budget.costs[len(lines) :]:
            self._write_own_cost(row, item)
        self.costs += [(at, row, item) for at, item in enumerate(budget.costs, first_cost)]
        cost = self._write_sum("Variable cost", first_cost, budget.cost)
        margin = Formula(f"={income}-{cost}", budget.margin)
        page.line(["Gross margin", None, None, None, margin], [*[""] * 4, "d2"], "total")
        self._write_break_evens(budget, harvest, f"MAX(0,{cost}-{by_products or 0})")

    def _write_harvest(self, row: int, budget: Budget) -> int:
        item, sale, given = budget.incomes[0], budget.crop.sale, self._export.given
        price = Formula(f"={given(row, 'price')}", sale.rate(budget.crop.price))
        return self._write_item(item, given(row, "crop_yield"), in_plural(sale), price)

    def _write_lines(self, items: Sequence[Item]) -> str:
        """Gives their sum, for any sheet. Empty if there are none."""
        page, first_row = self.page, self.page.row
        for item in items:
            assert item.line
            quantity, price = (
                self._export.lookups.cell(COSTS, self._lines[id(item.line)], key)
                for key in ("quantity", "unit_price")
            )
            if item.quantity is None:
                self._write_lump_sum(item, f"{or_else(quantity, 1)}*{price}")
            else:
                each = Formula(f"={price}", item.line.unit_price)
                self._write_item(item, or_else(quantity, 1), plural_of(item.unit), each)
        return f"SUM({page.cells(first_row, page.row - 1, AMOUNT)})" if items else ""

    def _write_own_cost(self, row: int, item: Item) -> None:
        """One that the Crops sheet gives: its Other costs, or its water."""
        export = self._export
        if item.quantity is None:
            self._write_lump_sum(item, export.given(row, "other_costs"))
        else:
            price = Formula(f"={export.lookups.setting('water_price')}", export.scheme.water_price)
            self._write_item(item, export.water_of(row), item.unit, price)

    def _write_item(self, item: Item, quantity: str, unit: str, price: Formula) -> int:
        row, count = self.page.row, Formula(f"={quantity}", item.quantity or 0)
        amount = Formula(f"={address(row, QUANTITY)}*{address(row, _PRICE)}", item.amount)
        looks = ["text", _look_for(count), "text", _look_for(price), "d2"]
        return self.page.line([item.name, count, unit, price, amount], looks)

    def _write_lump_sum(self, item: Item, formula: str) -> None:
        amount = Formula(f"={formula}", item.amount)
        self.page.line([item.name, None, None, None, amount], [*["text"] * 4, "d2"])

    def _write_sum(self, title: str, first_row: int, value: float) -> str:
        page = self.page
        total = Formula(f"=SUM({page.cells(first_row, page.row - 1, AMOUNT)})", value)
        row = page.line([title, None, None, None, total], [*[""] * 4, "d2"], "subtotal")
        return address(row, AMOUNT)

    def _write_break_evens(self, budget: Budget, harvest: int, to_cover: str) -> None:
        def divided(column: int, value: float | None) -> Formula:
            by = address(harvest, column)
            return Formula(
                f'=IF({by}>0,{to_cover}/{by},"none")', "none" if value is None else value
            )

        sale = budget.crop.sale
        price = divided(QUANTITY, budget.break_even_price)
        least = divided(_PRICE, budget.break_even_yield)
        rows: list[list[Content]] = [
            ["Break-even price", None, f"per {sale.text}", price, None],
            ["Break-even yield", least, in_plural(sale), None, None],
        ]
        for contents in rows:
            self.page.line(contents, ["", "d2 right", "text", "d2 right"])


def _look_for(formula: Formula) -> str:
    """A water price of 0.0877 must not print as 0.09."""
    value = float(formula.value)
    return "d4" if abs(value) < 10 and not math.isclose(round(value, 2), value) else "d2"
