"""Ready starts for named limits, so that no one has to think in coefficients."""

from collections.abc import Collection, Mapping

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import RESERVED, USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, is_cost, number_in, text_in
from acp_engine.model.name_kinds import is_in_hours, is_work
from acp_engine.model.scheme import VALUE
from acp_engine.notation.names import fold, unused


def cost_items(draft: Draft) -> dict[str, bool]:
    """Each cost that the budgets count, and whether it looks like work. Those come first."""
    items: dict[str, tuple[str, bool]] = {}
    for line in filter(_may_be_labour, draft.rows(COSTS)):
        name, looks_so = items.get(fold(text_in(line, "item")), (text_in(line, "item"), False))
        unit = text_in(line, "unit")
        items[fold(name)] = name, looks_so or (is_work(unit or name) and not is_in_hours(unit))
    return dict(sorted(items.values(), key=lambda each: not each[1]))


def limit_named(draft: Draft, name: str) -> int | None:
    """The row of Limits that has this name, if any."""
    rows = enumerate(draft.rows(LIMITS))
    return next((at for at, row in rows if fold(text_in(row, "name")) == fold(name)), None)


def with_labour(
    draft: Draft, name: str, days: Cell, wage: Cell, items: Collection[str] = ()
) -> Draft:
    """Sets the limit on days of work, adding it if need be, and makes these items draw on it."""
    at = limit_named(draft, name)
    if at is None:
        draft, at = _with_limit(draft, name, {"unit": "days"}, {}), len(draft.rows(LIMITS))
    draft = with_cells(draft, LIMITS, {(at, "at_most"): days, (at, "extra_price"): wage})
    chosen, limit = set(map(fold, items)), draft.rows(LIMITS)[at]["name"]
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


def _with_limit(draft: Draft, name: str, limit: Row, uses: Mapping[int, Cell]) -> Draft:
    limits = draft.rows(LIMITS)
    name = unused(name or "Limit", [*RESERVED, *(text_in(row, "name") for row in limits)])
    draft = draft.with_rows(LIMITS, [*limits, {**limit, "name": name}])
    key = text_in(draft.rows(LIMITS)[-1], USE_KEY)
    crops = enumerate(draft.rows(CROPS))
    return draft.with_rows(CROPS, ({**crop, key: uses.get(row)} for row, crop in crops))
