"""Ready starts for named limits, so that no one has to think in coefficients."""

import math
from collections.abc import Collection, Mapping

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import RESERVED, USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    Unreadable,
    is_cost,
    number_in,
    sale_measure_in,
    text_in,
)
from acp_engine.model.markets import harvest_in
from acp_engine.model.name_kinds import is_in_hours, is_work
from acp_engine.model.scheme import VALUE
from acp_engine.notation.names import fold, unused

# Stands in for a yield that is blank for now, so that the link to it is not lost.
_AWAITED = Unreadable(
    "yield", "This follows the crop's yield. Fill that in, in a unit that this limit counts."
)


def cost_items(draft: Draft) -> dict[str, bool]:
    """Each cost that is counted in the budgets, and whether it looks like days of work."""
    items: dict[str, tuple[str, bool]] = {}
    for line in filter(_may_be_labour, draft.rows(COSTS)):
        name, looks_so = items.get(fold(text_in(line, "item")), (text_in(line, "item"), False))
        unit = text_in(line, "unit")
        items[fold(name)] = name, looks_so or (is_work(unit or name) and not is_in_hours(unit))
    return dict(items.values())


def with_labour(
    draft: Draft, name: str, days: Cell, wage: Cell, items: Collection[str] = ()
) -> Draft:
    """Adds a limit on days of work, on which these items of the budgets draw."""
    draft = _with_limit(draft, name, {"unit": "days", "at_most": days, "extra_price": wage}, {})
    chosen, limit = set(map(fold, items)), draft.rows(LIMITS)[-1]["name"]
    lines = [
        {**line, "uses": limit}
        if _may_be_labour(line) and fold(text_in(line, "item")) in chosen
        else line
        for line in draft.rows(COSTS)
    ]
    return draft.with_rows(COSTS, lines) if chosen else draft


def _may_be_labour(line: Row) -> bool:
    """A lump sum counts no days, and a line draws on one limit only."""
    is_counted = line.keys() & {"quantity", "unit"} and line.get("per") != VALUE
    return bool(is_counted) and is_cost(line) and "item" in line and "uses" not in line


def with_land_share(draft: Draft, name: str, percent: Cell, rows: Collection[int]) -> Draft:
    """Adds a limit on these rows' areas, of all seasons together, as a share of today's land."""
    area, unit = number_in(draft.settings, "total_area"), draft.area.plural
    most: Cell = Unreadable(f"{cell_text(percent)}%", f"The total area is not known. Type {unit}.")
    if area and isinstance(percent, float):
        most = round(area * percent / 100, 9)
    return _with_limit(draft, name, {"unit": unit, "at_most": most}, dict.fromkeys(rows, 1.0))


def following_yield(draft: Draft, before: Row, after: Row) -> Row:
    """A changed crop row, with any use that was its old yield set to the new one."""
    if all(before.get(key) == after.get(key) for key in ("crop_yield", "sold_as")):
        return after
    for limit in draft.rows(LIMITS):
        key, unit = text_in(limit, USE_KEY), text_in(limit, "unit")
        use, old = before.get(key), _yield_in(unit, before)
        is_close = (
            isinstance(use, float) and isinstance(old, float) and use and math.isclose(use, old)
        )
        if use == after.get(key) and (use == _AWAITED or is_close):
            after = {**after, key: _yield_in(unit, after)}
    return after


def _yield_in(unit: str, crop: Row) -> Cell:
    sale, typed = sale_measure_in(crop), number_in(crop, "crop_yield")
    harvest = harvest_in(unit, sale, sale.rate(typed)) if typed else None
    return _AWAITED if harvest is None else float(f"{harvest:.14g}")


def _with_limit(draft: Draft, name: str, limit: Row, uses: Mapping[int, Cell]) -> Draft:
    limits = draft.rows(LIMITS)
    name = unused(name or "Limit", [*RESERVED, *(text_in(row, "name") for row in limits)])
    draft = draft.with_rows(LIMITS, [*limits, {**limit, "name": name}])
    key = text_in(draft.rows(LIMITS)[-1], USE_KEY)
    crops = enumerate(draft.rows(CROPS))
    return draft.with_rows(CROPS, ({**crop, key: uses.get(row)} for row, crop in crops))
