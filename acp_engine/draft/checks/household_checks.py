"""The checks on food, the purse and rotation."""

import math

from acp_engine.draft.checks.budget_checks import price_in
from acp_engine.draft.checks.calendar_checks import check_months_known
from acp_engine.draft.checks.faults import Inspection
from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SETTINGS
from acp_engine.draft.rows import number_in, text_in
from acp_engine.model.named_limits import in_month
from acp_engine.model.outlets import for_food
from acp_engine.model.plan import CASH
from acp_engine.model.rotations import rotation_on
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold, quoted, split_list
from acp_engine.notation.number_format import brief

NEED_THE_MONTH = ("credit", "interest", "home_spending")


def check_household(inspection: Inspection) -> None:
    _check_food(inspection)
    _check_purse(inspection)
    _check_rotations(inspection)
    _check_names_free(inspection)


def _check_food(inspection: Inspection) -> None:
    draft = inspection.draft
    for at, product in enumerate(draft.rows(PRODUCTS)):
        name, price = text_in(product, "name"), number_in(product, "buying_price")
        harvests = draft.products.get(fold(name), [])
        prices = (price_in(draft, each, draft.sale_of(product)) for each in harvests)
        best = max(filter(math.isfinite, prices), default=0.0)
        if price is not None and price < best * (1 - 1e-9):
            message = (
                f"{name}: Buying price ({brief(price)}) is under its selling price "
                f"({brief(best)}). Type what it costs to buy, which is at least what it sells for."
            )
            inspection.report(PRODUCTS, at, "buying_price", message)


def _check_purse(inspection: Inspection) -> None:
    draft, settings = inspection.draft, inspection.draft.settings
    if "cash_from" not in settings:
        for key in (key for key in NEED_THE_MONTH if settings.get(key)):
            inspection.report(SETTINGS, 0, key, needs_the_month(key))
        return
    if "cash" not in settings and not draft.rows(FARMERS):
        message = "Cash by month needs the purse at its start. Fill in Cash available, even if 0."
        inspection.report(SETTINGS, 0, "cash", message)
    check_months_known(inspection, "Cash is counted", range(len(draft.rows(CROPS))))


def needs_the_month(key: str) -> str:
    return (
        f"{SETTINGS[key].name} counts only with cash by month. Fill in "
        f"{quoted(SETTINGS['cash_from'].name)}, or clear this."
    )


def _check_rotations(inspection: Inspection) -> None:
    inspection.check_unique(ROTATION, lambda row: fold(text_in(row, "name")), "Rename one.")
    for at, group in enumerate(inspection.draft.rows(ROTATION)):
        if not split_list(text_in(group, "crops")):
            inspection.report(ROTATION, at, "crops", "This group names no crop. Type at least one.")


def _check_names_free(inspection: Inspection) -> None:
    """Reports a named limit that has the name of one of these rules."""
    draft = inspection.draft
    taken = [in_month(CASH, month) for month in MONTHS if "cash_from" in draft.settings]
    taken += [for_food(text_in(row, "name")) for row in draft.rows(PRODUCTS) if "needed" in row]
    taken += [
        rotation_on(text_in(group, "name"), text_in(plot, "name"))
        for group in draft.rows(ROTATION)
        for plot in draft.rows(PLOT_TYPES)
    ]
    for at, limit in enumerate(draft.rows(LIMITS)):
        if fold(name := text_in(limit, "name")) in map(fold, taken):
            message = f"{quoted(name)} is the name of another rule. Give this one another name."
            inspection.report(LIMITS, at, "name", message)
