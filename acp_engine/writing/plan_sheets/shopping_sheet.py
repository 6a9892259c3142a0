"""The Shopping list sheet: how much of each item the plan takes, when, and what that costs."""

from acp_engine.model.plan import Plan
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.notation.unit_words import plural_of
from acp_engine.report.household import INTEREST
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.report.shopping import (
    PACK_DECIMALS,
    Purchase,
    bought_in,
    crop_purchases,
    whole_pack_titles,
    whole_packs,
    with_nearest_plans,
)
from acp_engine.writing.plan_sheets.budgets_sheet import AMOUNT, QUANTITY
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Content, Formula, Page

# Hidden columns of Budgets: each cost's place on this list, and the area of its crop.
_PLACE, _AREA = AMOUNT + 1, AMOUNT + 2

_Row = tuple[Purchase, str, str]


def write_shopping_list(page: Page, export: Export, budgets: Page, workings: Workings) -> None:
    plan, scheme = with_nearest_plans(export.plan), export.scheme
    purchases = crop_purchases(plan)
    _mark_costs(export, budgets, workings, purchases)
    # Each with the formulas for its quantity and its cost.
    rows = [
        (each, _sum_of(budgets, place, QUANTITY), _sum_of(budgets, place, AMOUNT))
        for place, each in enumerate(purchases, start=1)
    ]
    if plan.farmers:
        rows = _with_fixed_parts(rows, export, plan)
    else:
        hired = purchases_of(plan)
        rows += [(bought_in(plan, use), *workings.bought_of(use.name)) for use in hired]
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
    if plan.farmers:
        titles += whole_pack_titles(scheme)
    header = page.header(titles, len(words), repeat=True)
    for each in rows:
        _write_purchase(page, export, has_times, *each)
    total = f"SUM({address(header, len(words) + 1)}:{address(page.row - 1, len(words) + 1)})"
    whole = Purchase("Total", "", "", None, plan.variable_cost)
    _write_purchase(page, export, has_times, whole, "", total, "total")
    if scheme.note:
        page.row += 1
        page.paragraph(scheme.note, "quiet")


def _with_fixed_parts(rows: list[_Row], export: Export, everyone: Plan) -> list[_Row]:
    """Adds what a group's register does not hold: its nearest plans, hiring and interest."""
    planned = {(e.name, e.unit, e.when): e for e in crop_purchases(export.plan)}
    whole_rows = []
    for each, quantity, amount in rows:
        own = planned.get((each.name, each.unit, each.when), Purchase("", "", "", None, 0.0))
        if each.amount != own.amount or each.quantity != own.quantity:
            quantity += f"+{(each.quantity or 0.0) - (own.quantity or 0.0)!r}"
            amount += f"+{each.amount - own.amount!r}"
        whole_rows.append((each, quantity, amount))
    fixed = [bought_in(everyone, use) for use in purchases_of(everyone)]
    if everyone.purse:
        fixed.append(Purchase(INTEREST, "", "", None, everyone.purse.interest))
    return whole_rows + [(each, repr(each.quantity), repr(each.amount)) for each in fixed]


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
    looks = [*("text" for _ in words), "d2", "d0", "d2", "d0"]
    if export.plan.farmers and each.quantity and (packs := whole_packs(each)):
        used, cost, whole = (address(page.row, len(words) + at) for at in range(3))
        adds = each.amount * (packs / each.quantity - 1)
        contents += [
            Formula(f"=ROUNDUP(ROUND({used},{PACK_DECIMALS}),0)", packs),
            Formula(f"=IF({used}>0,{cost}*({whole}/{used}-1),0)", adds),
        ]
        looks[-2] = "d0"
    page.line(contents, looks, look)
