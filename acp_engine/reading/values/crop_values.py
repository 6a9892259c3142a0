"""Reads a crop table's lines: each crop's harvest, water and budget."""

from fractions import Fraction

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import NET_IRRIGATION
from acp_engine.draft.edits.season_names import with_season_from_name
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    Unreadable,
    is_cost,
    number_in,
    ref_in,
    sale_measure_in,
)
from acp_engine.model.scheme import INCOME, VALUE
from acp_engine.reading.meaning import senses
from acp_engine.reading.values.budget_lines import read_budget, sum_of
from acp_engine.reading.values.cells import Cells, mean_of, times
from acp_engine.reading.values.further_harvests import (
    name_the_intercrops_harvest,
    with_by_products_joined,
)
from acp_engine.reading.values.harvests import Harvests
from acp_engine.reading.values.own_sums import OwnSums
from acp_engine.reading.values.stays import read_stay
from acp_engine.reading.values.table_values import Record, mistrusted, records_of

_HARVEST_POWERS = {"crop_yield": 1, "market_size": 1, "price": -1, "surplus_price": -1}


def crop_records(cells: Cells, settings: Row, current: Draft | None, sums: OwnSums) -> list[Record]:
    """`current` is the scheme that the file updates, if it does."""
    part, harvests = cells.part, Harvests(cells, current)
    by_harvest = [f for f in part.fields if f.column and f.column.harvest_power]
    records = records_of(cells, [*by_harvest, *filter(None, [part.total])])
    for record in records:
        row, line = record.cells, record.line
        sold_as, figures = harvests.read(line)
        row["sold_as"] = sold_as
        row |= {f.column.key: cell for f, cell in figures.items() if f.column and f in by_harvest}
        if not part.is_as_saved:
            _read_water(cells, record, number_in(settings, "efficiency") or 100.0)
            if not part.field_for("season"):
                row |= with_season_from_name(row)
            row["season"] = row.get("season") or line.season or None
        record.cells = {key: cell for key, cell in row.items() if cell is not None}
        read_budget(cells, record, {f: figures.get(f) for f in harvests.costs}, current is not None)
        sums.check(cells, record)
        if not part.is_as_saved:
            read_stay(record, cells.remarks)
            name_the_intercrops_harvest(record)
        mistrusted(record)
    if current is None and not part.is_as_saved:
        _plan_by_sums(cells, records)
        records = with_by_products_joined(records, cells.remarks)
    return _means(records) if part.takes_mean else records


def _read_water(cells: Cells, record: Record, efficiency: float) -> None:
    row, line = record.cells, record.line
    applied = cells.part.fields_for(senses.WATER_APPLIED)
    if applied and NET_IRRIGATION.key not in row:
        # The planner adds the losses, which water applied has in it already.
        gross = cells.read(applied[0], line)
        row[NET_IRRIGATION.key] = times(gross, Fraction(repr(efficiency)) / 100)
    amounts = cells.part.fields_for(NET_IRRIGATION, senses.WATER_APPLIED)
    if any(each in line.entries and line.entries[each].text in "-–—" for each in amounts):
        row[NET_IRRIGATION.key] = 0.0
    if line.is_rain_fed and not row.get(NET_IRRIGATION.key):
        row["irrigated_fraction"] = 0.0


def _plan_by_sums(cells: Cells, records: list[Record]) -> None:
    """Where a file gives a revenue or a margin in place of the figures that it is made of."""
    part = cells.part
    revenue, margin = part.field_for(senses.REVENUE.key), part.field_for(senses.MARGIN.key)
    has_costs, used = bool(part.fields_for(*senses.COST_SENSES)), revenue or margin
    has_harvest = bool(part.fields_for(senses.YIELD, senses.PRICE))
    used = margin if has_harvest else used
    if not used or (has_harvest and has_costs):
        return
    lacking = "costs" if has_harvest else "yield and price"
    wording = f"the file gives no {lacking}. Work from this column?"
    if cells.remarks.ask("by-sums", wording, ["Yes", "No"], used.at.place, [used.name]) == "No":
        return
    for record in records:
        row = record.cells
        income, left = (cells.read(f, record.line) if f else None for f in (revenue, margin))
        if has_harvest:
            income = (number_in(row, "crop_yield") or 0) * (number_in(row, "price") or 0)
        elif not revenue and isinstance(left, float):
            costs = [number_in(row, "other_costs"), sum_of(record.budget, record)]
            income = max(0.0, left + sum(cost or 0 for cost in costs))
        if not has_harvest and income is not None:
            row |= {"crop_yield": 1.0, "price": income, "sold_as": "unit"}
        if not has_costs and isinstance(income, float) and isinstance(left, float):
            row["other_costs"] = round(income - left, 9)


def _means(records: list[Record]) -> list[Record]:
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
            sum_of((line for line in lines if line in each.budget), each) for each in group
        ]
        unread = (c for line in lines for c in line.cells.values() if isinstance(c, Unreadable))
        row = {"item": item, "kind": kind, "unit_price": next(unread, None) or mean_of(amounts)}
        if all(line.cells.get("per") == VALUE for line in lines):
            share = sum(number_in(line.cells, "quantity") or 0.0 for line in lines) / len(group)
            row = {"item": item, "kind": kind, "quantity": share, "per": VALUE}
        budget.append(Record(first.part, lines[0].line, row, source=lines[0].source))
    doubts = [doubt for each in group for doubt in each.doubts][:1]
    return Record(first.part, first.line, cells, budget, doubts)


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
