"""Setting up food, the purse and rotations, and keeping them in step with the scheme."""

import re
from collections.abc import Iterable

from acp_engine.draft.columns.budget_tables import DOUBTS, IS_RIGHT, PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import LIMITS, PLOT_TYPES, SETTINGS
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, number_in, text_in
from acp_engine.model.name_kinds import is_work
from acp_engine.model.scheme import Rotation
from acp_engine.model.suggestions import (
    DAYS_TO_CLEAR,
    REST,
    Crowding,
    QuickReplanting,
    SaferPlan,
    Suggestion,
    TinyShare,
)
from acp_engine.notation.names import fold

_FOR_EACH = re.compile(
    r"(?i)(.+?)\s*(?:/|\b(?:per|an?|for each)\s)\s*(?:household|farmer|family|home)"
)
_PURSE_KEYS = ("cash", "credit", "home_spending")
_KEYS_FOR_EACH = {PRODUCTS: ("needed",), SETTINGS: _PURSE_KEYS, LIMITS: ("at_most",)}


def for_each_household(table: Table, key: str, text: str) -> str | None:
    """The "8 bags" of "8 bags per household", in a column that counts for all of them."""
    found = _FOR_EACH.fullmatch(text.strip()) if key in _KEYS_FOR_EACH.get(table, ()) else None
    return found[1] if found else None


def head_count_in(draft: Draft) -> float | None:
    """How many farmers there are, by the list or else by the setting."""
    on_the_list = sum(number_in(row, "count") or 1.0 for row in draft.rows(FARMERS))
    return on_the_list or number_in(draft.settings, "farmers")


def for_all_households(draft: Draft, cell: Cell, typed: str) -> Cell:
    if not isinstance(cell, float):
        return Unreadable(typed, cell.reason) if isinstance(cell, Unreadable) else cell
    if (count := head_count_in(draft)) is None:
        cure = "Fill in Farmers on the Scheme page and type this again, or type the figure for all."
        return Unreadable(typed, f"Nothing says how many households there are. {cure}")
    return float(f"{cell * count:.14g}")


def food_column(draft: Draft, product: str, key: str) -> Column:
    """A column of Products, in the unit of one product."""
    return draft.column(PRODUCTS, key, _product_row(draft, product))


def with_food(draft: Draft, product: str, needed: Cell, buying_price: Cell) -> Draft:
    """Sets a product's need and Buying price, which are in the unit of its `food_column`."""
    old, rows = _product_row(draft, product), draft.rows(PRODUCTS)
    new = {**old, "needed": needed, "buying_price": buying_price}
    if len({each.sale for each in draft.products.get(fold(product), ())}) > 1:
        new["sold_as"] = draft.sale_of(old).text
    return draft.with_rows(
        PRODUCTS, [new if r is old else r for r in rows] if old in rows else [*rows, new]
    )


def _product_row(draft: Draft, product: str) -> Row:
    own = (row for row in draft.rows(PRODUCTS) if fold(text_in(row, "name")) == fold(product))
    return next(own, {"name": product})


def with_rotations(draft: Draft, rotations: Iterable[Rotation]) -> Draft:
    new: list[Row] = [
        {"name": each.name, "crops": ", ".join(each.crops), "once_in": float(each.once_in)}
        for each in rotations
    ]
    return draft.with_rows(ROTATION, [*draft.rows(ROTATION), *new])


def with_suggestions(draft: Draft, suggestions: Iterable[Suggestion], is_taken: bool) -> Draft:
    for each in suggestions:
        draft = with_suggestion(draft, each, is_taken)
    return draft


def with_suggestion(draft: Draft, suggestion: Suggestion, is_taken: bool) -> Draft:
    """The draft with a suggestion taken, or else with the officer's word that it is not wanted."""
    match suggestion:
        case Crowding(rotation) if is_taken:
            return with_rotations(draft, [rotation])
        case Crowding(rotation):
            text = "The plan gives this family less rest than is usual."
            note = {"name": rotation.name, "column": REST, "text": text, "answer": IS_RIGHT}
            return draft.with_rows(DOUBTS, [*draft.rows(DOUBTS), note])
        case QuickReplanting(name):
            days, plots = float(DAYS_TO_CLEAR if is_taken else 0), draft.rows(PLOT_TYPES)
            rows = ({**p, "days_between": days} if p.get("name") == name else p for p in plots)
            return draft.with_rows(PLOT_TYPES, rows)
        case SaferPlan(floor):
            return draft.with_settings({"worst_year": floor})
        case TinyShare(step=step):
            return draft.with_settings(
                {"planting_step": draft.area.neat_count(step) if is_taken else 0.0}
            )
    return draft


def scaled_for_farmers(draft: Draft, ratio: float) -> Draft:
    """The draft with its food, cash and labour multiplied, as for more or fewer farmers."""

    def scaled(row: Row, keys: Iterable[str]) -> Row:
        figures = {key: number for key in keys if (number := number_in(row, key))}
        return {**row, **{key: float(f"{n * ratio:.10g}") for key, n in figures.items()}}

    limits = draft.rows(LIMITS)
    work = {fold(name) for r in limits if is_work(name := text_in(r, "name"), text_in(r, "unit"))}

    def is_labour(row: Row) -> bool:
        return fold(text_in(row, "name")) in work and "crop" not in row

    changed = {
        SETTINGS: [scaled(draft.settings, _PURSE_KEYS)],
        PRODUCTS: [scaled(row, ["needed"]) for row in draft.rows(PRODUCTS)],
        LIMITS: [scaled(row, ["at_most"]) if is_labour(row) else row for row in limits],
        MONTHLY_USE: [
            scaled(r, MONTH_KEYS) if is_labour(r) else r for r in draft.rows(MONTHLY_USE)
        ],
    }
    for table, rows in changed.items():
        draft = draft.with_rows(table, rows) if rows else draft
    return draft
