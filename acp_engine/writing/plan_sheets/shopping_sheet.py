"""The Shopping list sheet: how much of each item the plan takes, when, and what that costs."""

from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.household import INTEREST
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.report.shopping import Purchase, bought_in, crop_purchases
from acp_engine.writing.plan_sheets.budgets_sheet import AMOUNT, QUANTITY
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Content, Formula, Page

# Hidden columns of Budgets: each cost's place on this list, and the area of its crop.
_PLACE, _AREA = AMOUNT + 1, AMOUNT + 2


def write_shopping_list(page: Page, export: Export, budgets: Page, workings: Workings) -> None:
    plan, scheme, purchases = export.plan, export.scheme, crop_purchases(export.plan)
    _mark_costs(export, budgets, workings, purchases)
    # Each with the formulas for its quantity and its cost.
    rows = [
        (each, _sum_of(budgets, place, QUANTITY), _sum_of(budgets, place, AMOUNT))
        for place, each in enumerate(purchases, start=1)
    ]
    rows += [(bought_in(plan, use), *workings.bought_of(use.name)) for use in purchases_of(plan)]
    if plan.purse:
        interest = Purchase(INTEREST, "", "", None, plan.purse.interest)
        rows.append((interest, "", export.charges[INTEREST]))
    export.claim.begin(page, "Shopping list")
    page.paragraph("What the plan takes in a year, at the prices of the budgets.", "quiet")
    cost, has_times = per_unit("Cost", scheme.currency), any(each.when for each, _, _ in rows)
    words = ["Item", "When", "Unit"] if has_times else ["Item", "Unit"]
    titles = [*words, "Quantity", cost]
    if plan.shares:
        titles += ["Quantity for one farmer", f"{cost} for one farmer"]
    header = page.header(titles, len(words), repeat=True)
    for each in rows:
        _write_purchase(page, export, has_times, *each)
    total = f"SUM({address(header, len(words) + 1)}:{address(page.row - 1, len(words) + 1)})"
    whole = Purchase("Total", "", "", None, plan.variable_cost)
    _write_purchase(page, export, has_times, whole, "", total, "total")
    if scheme.note:
        page.row += 1
        page.paragraph(scheme.note, "quiet")


def _mark_costs(
    export: Export, budgets: Page, workings: Workings, purchases: list[Purchase]
) -> None:
    planted = {entry.row: entry.planting.area for entry in export.allocation.entries}
    for place, purchase in enumerate(purchases, start=1):
        for row, cost in (part for part in purchase.parts if part[0] in planted):
            area = Formula(f"={workings.cell(row, 'area')}", export.scheme.area.count(planted[row]))
            budgets.put(export.budgets[row].cost_rows[cost], _PLACE, place)
            budgets.put(export.budgets[row].cost_rows[cost], _AREA, area)
    budgets.sheet.set_column(_PLACE, _AREA, None, None, {"hidden": True})


def _sum_of(budgets: Page, place: int, column: int) -> str:
    places, areas, each = (budgets.cells(2, budgets.row, at) for at in (_PLACE, _AREA, column))
    return f"SUMPRODUCT(1*({places}={place}),{areas},{each})"


def _write_purchase(
    page: Page,
    export: Export,
    has_times: bool,
    each: Purchase,
    quantity: str,
    amount: str,
    look: str = "line",
) -> None:
    words = (
        [each.name, each.when, plural_of(each.unit)]
        if has_times
        else [each.name, plural_of(each.unit)]
    )
    count = None if each.quantity is None else Formula(f"={quantity}", each.quantity)
    figures = [count, Formula(f"={amount}", each.amount)]
    contents: list[Content] = [*words, *figures]
    if export.plan.shares and (farmers := export.scheme.farmers):
        parts = export.lookups.setting("farmers")
        contents += [
            whole and Formula(f"={address(page.row, at)}/{parts}", float(whole.value) / farmers)
            for at, whole in enumerate(figures, start=len(words))
        ]
    page.line(contents, [*("text" for _ in words), "d2", "d0", "d2", "d0"], look)
