"""The Shopping list sheet: how much of each item the plan takes, and what that costs."""

from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.budgets import Item, bought_in, crop_items, shopping_key
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.writing.plan_sheets.budgets_sheet import AMOUNT, QUANTITY, Budgets
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Content, Formula, Page

# Hidden columns of Budgets: each cost's place on this list, and the area of its crop.
_PLACE, _AREA = AMOUNT + 1, AMOUNT + 2
_COST = 3
_LOOKS = ["text", "text", "d2", "d0", "d2", "d0"]


def write_shopping_list(page: Page, export: Export, budgets: Budgets, workings: Workings) -> None:
    plan, scheme, items = export.plan, export.scheme, crop_items(export.plan)
    export.claim.begin(page, "Shopping list")
    page.paragraph("What the plan takes in a year, at the prices of the budgets.", "quiet")
    cost = per_unit("Cost", scheme.currency)
    titles = ["Item", "Unit", "Quantity", cost]
    if scheme.farmers:
        titles += ["Quantity for one farmer", f"{cost} for one farmer"]
    first_row = page.header(titles, 2, repeat=True) + 1
    _mark_costs(export, budgets, workings, items)
    for place, item in enumerate(items, start=1):
        quantity, amount = (_sum_of(budgets.page, place, column) for column in (QUANTITY, AMOUNT))
        _write_item(page, export, item, quantity, amount)
    for use in purchases_of(plan):
        _write_item(page, export, bought_in(use), *workings.bought_of(use.name))
    total = f"SUM({address(first_row - 1, _COST)}:{address(page.row - 1, _COST)})"
    _write_item(page, export, Item("Total", None, "", plan.variable_cost), "", total, "total")
    if scheme.note:
        page.row += 1
        page.paragraph(scheme.note, "quiet")


def _mark_costs(export: Export, budgets: Budgets, workings: Workings, items: list[Item]) -> None:
    places = {shopping_key(item): place for place, item in enumerate(items, start=1)}
    planted = {entry.row: entry.planting.area for entry in export.allocation.entries}
    for at, row, item in budgets.costs:
        if row in planted and (place := places.get(shopping_key(item))):
            area = Formula(f"={workings.cell(row, 'area')}", export.scheme.area.count(planted[row]))
            budgets.page.put(at, _PLACE, place)
            budgets.page.put(at, _AREA, area)
    budgets.page.sheet.set_column(_PLACE, _AREA, None, None, {"hidden": True})


def _sum_of(budgets: Page, place: int, column: int) -> str:
    places, areas, each = (budgets.cells(2, budgets.row, at) for at in (_PLACE, _AREA, column))
    return f"SUMPRODUCT(1*({places}={place}),{areas},{each})"


def _write_item(
    page: Page, export: Export, item: Item, quantity: str, amount: str, look: str = "line"
) -> None:
    count = None if item.quantity is None else Formula(f"={quantity}", item.quantity)
    figures = [count, Formula(f"={amount}", item.amount)]
    contents: list[Content] = [item.name, plural_of(item.unit), *figures]
    if farmers := export.scheme.farmers:
        parts = export.lookups.setting("farmers")
        contents += [
            whole and Formula(f"={address(page.row, at)}/{parts}", float(whole.value) / farmers)
            for at, whole in enumerate(figures, start=_COST - 1)
        ]
    page.line(contents, _LOOKS, look)
