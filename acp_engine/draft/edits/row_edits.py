"""Setting cells, and adding, copying, deleting and sorting rows."""

import re
from collections.abc import Collection, Mapping, Sequence

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.links import (
    Scope,
    Thing,
)
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.crop_dates import day_in, has_own_label
from acp_engine.draft.edits.following import following_cells, following_copies
from acp_engine.draft.edits.yield_uses import following_yield
from acp_engine.draft.references import Names
from acp_engine.draft.rows import Cell, Draft, Row, text_in
from acp_engine.model.scheme import ALL_YEAR, VALUE, is_all_year
from acp_engine.notation.dates import MONTHS, YEAR
from acp_engine.notation.names import fold, split_list, unused
from acp_engine.notation.stay_dates import without_year


def starter() -> Draft:
    """What the template starts with: the two plot types that most schemes have."""
    plots: list[Row] = [
        {"name": "Single-crop", "seasons": ALL_YEAR},
        {"name": "Double-crop", "seasons": "Summer, Winter"},
    ]
    return Draft().with_rows(PLOT_TYPES, plots)


def new_scheme(area_unit: str, currency: str, is_irrigated: bool, seasons: str = "") -> Draft:
    """One kind of land with these seasons, and a first crop row to type into."""
    settings = {"area_unit": None if area_unit == "ha" else area_unit, "currency": currency}
    draft = Draft().with_settings({key: text or None for key, text in settings.items()})
    seasons = re.sub(r",? (?:and|then|&) ", ", ", seasons)
    draft = draft.with_rows(PLOT_TYPES, [{"name": "Fields", "seasons": seasons or ALL_YEAR}])
    first = _new_row(draft, CROPS) | {"irrigated_fraction": None if is_irrigated else 0.0}
    return draft.with_rows(CROPS, [first])


def cell_choices(draft: Draft, table: Table, row: int, key: str) -> list[str] | None:
    """What a drop-down offers for a cell. None for a cell that is typed."""
    column, cells, names = draft.column(table, key), draft.rows(table)[row], Names(draft)
    if column.choices:
        return list(column.choices)
    referring = (link for link in column.links if not (link.defines or link.is_list))
    link = next((each for each in referring if each.applies_to(cells)), None)
    if (table, key) == (COSTS, "per"):
        return [*names.of((Thing.PRODUCT,)).values(), VALUE]
    if link is None or link.is_header:
        return None
    if link.scope is Scope.PLOT_TYPE:
        seasons = names.seasons_of(cells)
        return list(seasons) if any(map(is_all_year, seasons)) else [*seasons, ALL_YEAR]
    if link.scope is Scope.NARROWING:
        return list(dict.fromkeys(filter(None, (text_in(crop, key) for crop in draft.rows(CROPS)))))
    return list(names.of(link.things).values())


def with_cells(draft: Draft, table: Table, cells: Mapping[tuple[int, str], Cell]) -> Draft:
    """Sets cells by row and key. Rows are added as needed, and what refers to a name follows it."""
    return following_cells(draft, with_cells_alone(draft, table, cells), table)


def with_cells_alone(draft: Draft, table: Table, cells: Mapping[tuple[int, str], Cell]) -> Draft:
    """Sets cells, and leaves the other tables as they are."""
    rows = list(draft.rows(table))
    for (index, key), cell in cells.items():
        rows += [_new_row(draft, table) for _ in range(len(rows), index + 1)]
        before, rows[index] = rows[index], {**rows[index], key: cell}
        if key in ("crop_yield", "sold_as"):
            rows[index] = following_yield(draft, before, rows[index])
    if table is CROPS:
        for index, key in cells:
            seasons = _seasons_of(draft, text_in(rows[index], key)) if key == "plot_type" else []
            is_set = (index, "season") in cells or is_all_year(text_in(rows[index], "season"))
            if len(seasons) == 1 and not is_set:
                rows[index] = {**rows[index], "season": seasons[0]}
            if key == "from_date" and draft.is_by_date(rows[index]):
                was = draft.rows(CROPS)[index] if index < len(draft.rows(CROPS)) else {}
                rows[index] = _labelled(was, rows[index])
    return draft.with_rows(table, rows)


def with_months(draft: Draft) -> Draft:
    """The twelve months, to fill in."""
    there = {text_in(row, "name") for row in draft.rows(CLIMATE)}
    missing: list[Row] = [{"name": month} for month in MONTHS if month not in there]
    return draft.with_rows(CLIMATE, [*draft.rows(CLIMATE), *missing])


def with_new_row(draft: Draft, table: Table, at: int) -> Draft:
    rows = draft.rows(table)
    row = _new_row(draft, table)
    if table is CROPS and rows:
        above = rows[max(0, at - 1)]
        keys = ("plot_type",) if draft.is_by_date(above) else ("plot_type", "season")
        row |= {key: above.get(key) for key in keys}
    return draft.with_rows(table, [*rows[:at], row, *rows[at:]])


def with_copies(draft: Draft, table: Table, indices: Collection[int]) -> Draft:
    """Copies rows. Each copy goes below its original, under a name of its own."""
    key = table.columns[0].key
    names = [text_in(row, key) for row in draft.rows(table)]
    rows: list[Row] = []
    origins = {}
    for index, row in enumerate(draft.rows(table)):
        rows.append(row)
        if index in indices:
            is_own_name = names[index] and not table.crop_key
            names.append(unused(names[index], names) if is_own_name else names[index])
            rows.append({**row, key: names[-1] or None})
            origins[len(rows) - 1] = index
    return following_copies(draft, draft.with_rows(table, rows), origins if table is CROPS else {})


def in_order(
    draft: Draft, table: Table, column: Column, cells: Sequence[Cell], descending: bool
) -> Draft:
    """Sorts the rows by their cells in one column. Blank and unreadable ones go last either way."""
    keyed = list(zip((_rank(column, cell) for cell in cells), draft.rows(table), strict=True))
    ranked = [(rank, row) for rank, row in keyed if rank is not None]
    ranked.sort(key=lambda pair: pair[0], reverse=descending)
    rest = [row for rank, row in keyed if rank is None]
    return draft.with_rows(table, [*(row for _, row in ranked), *rest])


def _rank(column: Column, cell: Cell) -> tuple[float, str] | None:
    """What a cell sorts by. Dates and months go through the year, before any other words."""
    if isinstance(cell, float):
        return cell, ""
    if not isinstance(cell, str):
        return None
    # On land by date, a crop's Season is often its first day.
    if column.kind in (Kind.DATE, Kind.MONTH, Kind.MONTHS) or column.key == "season":
        day = day_in(CROPS["from_date"], cell.partition(" to ")[0])
        return (YEAR, fold(cell)) if day is None else (day, "")
    return 0, fold(cell)


def _labelled(before: Row, after: Row) -> Row:
    """A crop row whose Season follows its first day, unless the officer gave it a label."""
    first = without_year(text_in(after, "from_date"))
    is_free = not has_own_label({**after, "from_date": before.get("from_date")})
    return {**after, "season": first} if first and is_free else after


def _new_row(draft: Draft, table: Table) -> dict[str, Cell]:
    plots = draft.rows(PLOT_TYPES)
    row: dict[str, Cell] = (
        {"irrigated_fraction": 0.0} if table is CROPS and draft.is_rain_fed else {}
    )
    if table is CROPS and len(plots) == 1:
        seasons = _seasons_of(draft, text_in(plots[0], "name"))
        row |= {
            "plot_type": plots[0].get("name"),
            "season": seasons[0] if len(seasons) == 1 else None,
        }
    return row


def _seasons_of(draft: Draft, plot_type: str) -> list[str]:
    for plot in draft.rows(PLOT_TYPES):
        if (
            fold(text_in(plot, "name")) == fold(plot_type)
            and fold(plot_type) not in draft.plots_by_date
        ):
            return list(split_list(text_in(plot, "seasons")))
    return []
