"""The checks on budget lines, and on the products that they give."""

import math

from acp_engine.draft.checks.faults import Inspection, complaint_about
from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import Draft, Row, TypedHarvest, is_cost, number_in, ref_in, text_in
from acp_engine.model.scheme import HARVEST, VALUE
from acp_engine.notation.measures import Measure, in_plural
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import brief


def check_budgets(inspection: Inspection) -> None:
    draft = inspection.draft
    for at, line in enumerate(draft.rows(COSTS)):
        if line.get("kind") == HARVEST:
            _check_harvest(inspection, at, line)
        elif line.get("per") == VALUE:
            _check_share(inspection, at, line)
        if complaint := _why_not_paid_through(draft, at):
            inspection.report(COSTS, at, "paid_through", f"{_called(line)} {complaint}")


def check_products(inspection: Inspection) -> None:
    draft = inspection.draft
    cure = "Keep one row for each product."
    inspection.check_unique(PRODUCTS, lambda row: fold(text_in(row, "name")), cure)
    stated = {fold(text_in(row, "name")): at for at, row in enumerate(draft.rows(PRODUCTS))}
    for at, product in enumerate(draft.rows(PRODUCTS)):
        name = text_in(product, "name")
        if harvests := draft.products.get(fold(name)):
            _check_product(inspection, at, product, harvests)
    for name, harvests in draft.products.items():
        # Rows of Crops alone may differ, so long as nothing adds them up.
        if name in stated or any(each.table is COSTS for each in harvests):
            own = next((each for each in harvests if each.table is CROPS), harvests[0])
            row = draft.rows(PRODUCTS)[stated[name]] if name in stated else {}
            _check_units(inspection, harvests, draft.sale_of(row) if "sold_as" in row else own.sale)


def _called(line: Row) -> str:
    return f"{text_in(line, 'name')}: {text_in(line, 'item') or 'this line'}"


def _why_not_paid_through(draft: Draft, at: int) -> str:
    """Why a line's Paid through would make it free without end. Empty if it would not."""
    line = draft.rows(COSTS)[at]
    name = text_in(line, "paid_through")
    limits = (row for row in draft.rows(LIMITS) if fold(text_in(row, "name")) == fold(name))
    limit = next(limits, None) if name else None
    if limit is None:
        return ""
    if line.get("per") == VALUE or not is_cost(line):
        return "is no cost of days or units. Clear Paid through."
    is_capped = "at_most" in limit or any(
        "crop" not in row and fold(text_in(row, "name")) == fold(name)
        for row in draft.rows(MONTHLY_USE)
    )
    if not is_capped or limit.get("extra_price") == 0:
        cure = "Give it an At most and an Extra price above 0, or clear Paid through."
        return f"is paid through {name}, which gives any amount free. {cure}"
    if fold(text_in(line, "uses")) == fold(name):
        return ""
    for row in draft.index.rows_of(ref_in(COSTS, line)):
        has_a_figure = draft.rows(CROPS)[row].get(text_in(limit, USE_KEY))
        if not has_a_figure and draft.monthly_rows(name)[row] is None:
            cure = f"Type {name} under Uses, or clear Paid through."
            return f"is paid through {name}, which does not count it. {cure}"
    return ""


def _check_harvest(inspection: Inspection, at: int, line: Row) -> None:
    if "quantity" not in line:
        inspection.report(
            COSTS, at, "quantity", f"{_called(line)} needs a yield. Fill in Quantity."
        )
    if complaint := complaint_about(CROPS["sold_as"], line.get("unit")):
        inspection.report(COSTS, at, "unit", f"{_called(line)}, Unit: {complaint}")
    if "per" in line:
        message = f"{_called(line)} is a harvest, whose yield is for the land. Clear Per."
        inspection.report(COSTS, at, "per", message)


def _check_share(inspection: Inspection, at: int, line: Row) -> None:
    is_share = f"{_called(line)} is a percentage of the harvests' value"
    if "quantity" not in line:
        inspection.report(COSTS, at, "quantity", f"{is_share}. Type it under Quantity, such as 8.")
    if line.get("unit_price"):
        inspection.report(
            COSTS, at, "unit_price", f"{is_share}, so it has no Unit price. Clear it."
        )
    if "uses" in line:
        inspection.report(COSTS, at, "uses", f"{is_share}, so it draws on no limit. Clear Uses.")


def _check_units(inspection: Inspection, harvests: list[TypedHarvest], sale: Measure) -> None:
    for each in harvests:
        if each.sale != sale and not (each.sale.size and sale.size):
            message = (
                f"{each.product} is counted in {each.sale.plural} here, and in {in_plural(sale)} "
                "elsewhere. Give both the same unit, or both a weight, as in "
                '"bag of 90 kg". If they are different things, give one another name.'
            )
            key = "sold_as" if each.table is CROPS else "unit"
            inspection.report(each.table, each.row, key, message)


def _check_product(
    inspection: Inspection, at: int, product: Row, harvests: list[TypedHarvest]
) -> None:
    draft, name = inspection.draft, text_in(product, "name")
    sale, surplus = draft.sale_of(product), number_in(product, "surplus_price")
    sales = list(dict.fromkeys(each.sale for each in harvests))
    if "sold_as" not in product and len(sales) > 1 and all(each.size for each in sales):
        units = listed([in_plural(each) for each in sales])
        message = f"{name} is harvested in {units}. Fill in the Sold as of this row's figures."
        inspection.report(PRODUCTS, at, "sold_as", message)
    best = max(price_in(draft, each, sale) for each in harvests)
    if surplus is not None and surplus > best * (1 + 1e-9):
        message = (
            f"{name}: Surplus price ({brief(surplus)}) is above its price ({brief(best)}). "
            "Type a surplus price that is no more than the price."
        )
        inspection.report(PRODUCTS, at, "surplus_price", message)
    for each in (each for each in harvests if each.table is CROPS):
        crop, ratio = draft.rows(CROPS)[each.row], float(each.sale.scale / sale.scale)
        for key, factor in (("market_size", ratio), ("surplus_price", 1 / ratio)):
            own, shared = number_in(crop, key), number_in(product, key)
            if own is not None and shared is not None and not math.isclose(own * factor, shared):
                message = (
                    f"{name} has one market, and Products gives it another {CROPS[key].name} "
                    f"({brief(shared)}). Clear one of the two."
                )
                inspection.report(CROPS, each.row, key, message)


def price_in(draft: Draft, harvest: TypedHarvest, sale: Measure) -> float:
    """A harvest's price for one of this unit. Infinite while it is blank."""
    key = "price" if harvest.table is CROPS else "unit_price"
    price = number_in(draft.rows(harvest.table)[harvest.row], key)
    return math.inf if price is None else price * float(sale.scale / harvest.sale.scale)
