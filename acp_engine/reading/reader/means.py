"""Averages the rows of one crop, such as those of several districts or years."""

from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.rows import Cell, Row, Unreadable, is_cost, number_in, ref_in, sale_measure_in
from acp_engine.model.scheme import INCOME, VALUE
from acp_engine.reading.entries import Entry
from acp_engine.reading.reader.figures import mean_of, times
from acp_engine.reading.reader.records import Record

_HARVEST_POWERS = {"crop_yield": 1, "market_size": 1, "price": -1, "surplus_price": -1}


def means_of(records: list[Record]) -> list[Record]:
    groups: dict[tuple[object, ...], list[Record]] = {}
    for each in records:
        key = ref_in(COSTS, each.cells).key
        groups.setdefault(key, []).append(each)
    return [_mean(group) for group in groups.values()]


def _mean(group: list[Record]) -> Record:
    first, rows = group[0], [_sold_like(each.cells, group[0].cells) for each in group]
    keys = dict.fromkeys(key for row in rows for key in row)
    # A blank counts as what it means, where it means something.
    blanks: dict[str, Cell] = {"other_costs": 0.0, "irrigated_fraction": 1.0}
    cells = {key: mean_of([row.get(key, blanks.get(key)) for row in rows]) for key in keys}
    by_item: dict[tuple[Cell, ...], list[Record]] = {}
    for line in (line for each in group for line in each.budget):
        key = (line.cells["item"], None if is_cost(line.cells) else INCOME)
        by_item.setdefault(key, []).append(line)
    budget = []
    for (item, kind), lines in by_item.items():
        amounts: list[Cell] = [
            each.sum_of(line for line in lines if line in each.budget) for each in group
        ]
        unread = (c for line in lines for c in line.cells.values() if isinstance(c, Unreadable))
        row = {"item": item, "kind": kind, "unit_price": next(unread, None) or mean_of(amounts)}
        if all(line.cells.get("per") == VALUE for line in lines):
            share = sum(number_in(line.cells, "quantity") or 0.0 for line in lines) / len(group)
            row = {"item": item, "kind": kind, "quantity": share, "per": VALUE}
        budget.append(replace(lines[0], cells=row, sources=_sources_of(lines)))
    doubts = [doubt for each in group for doubt in each.doubts][:1]
    mean = replace(first, cells=cells, sources=_sources_of(group), budget=budget, doubts=doubts)
    if len(group) == 1:
        return mean
    return replace(mean, stated=[], items_and_total=None, averaged=group)


def _sources_of(records: list[Record]) -> dict[str, list[Entry]]:
    sources: dict[str, list[Entry]] = {}
    for record in records:
        for key, entries in record.sources.items():
            sources.setdefault(key, []).extend(entries)
    return sources


def _sold_like(row: Row, first: Row) -> Row:
    own, wanted = sale_measure_in(row), sale_measure_in(first)
    if own == wanted:
        return row
    changed = {key: cell for key, cell in row.items() if key != "sold_as"}
    for key, power in _HARVEST_POWERS.items():
        if key in row and own.size and wanted.size:
            changed[key] = times(row[key], (own.size / wanted.size) ** power)
        elif key in row:
            reason = f"Its rows are in {own.plural} and in {wanted.plural}, so they have no mean."
            changed[key] = Unreadable("?", reason)
    return changed
