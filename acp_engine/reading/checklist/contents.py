"""What a file brings besides crops: changes, past years, farmers and other tables."""

from functools import partial

from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.edits.differences import Difference
from acp_engine.draft.rows import Draft, Row, number_in, text_in
from acp_engine.notation.names import first_sentences
from acp_engine.notation.number_format import amount, brief, figure
from acp_engine.reading.checklist.crops import name_place
from acp_engine.reading.checklist.items import (
    Breakdown,
    BreakdownRow,
    Item,
    Section,
    Status,
    Topic,
    counted,
)
from acp_engine.reading.open_import import Outcome
from acp_engine.reading.survey import Survey, Trended

_MOST_CHANGES_IN_SIGHT = 4
_MOST_NOTICES_IN_SIGHT = 6


def changes_section(outcome: Outcome, is_folded: bool) -> Section:
    """Old against new, for each row of the open scheme that would change."""
    by_row: dict[str, list[Difference]] = {}
    for difference in outcome.differences:
        by_row.setdefault(difference.what, []).append(difference)
    items = [_change_item(what, changes) for what, changes in by_row.items()]
    if outcome.changes_nothing:
        items = [Item("unchanged", Status.WARNING, "Nothing would change")]
        is_folded = False
    return Section(Topic.CHANGES, "What changes", items, "Old → new", is_folded)


def merging_section(outcome: Outcome) -> Section:
    """Which of the file's rows found a place in the open scheme, and which were left out."""
    told = [*outcome.merge_notices, *outcome.survey.remarks.unmatched]
    notices = tuple(first_sentences(told, _MOST_NOTICES_IN_SIGHT))
    items = [Item("merging", Status.PLAIN, "", details=notices)] if notices else []
    return Section(Topic.MERGING, "In short", items)


def trends_section(survey: Survey) -> Section:
    """Each past yield or price, with its worst year."""
    series: dict[str, list[Trended]] = {}
    for trended in survey.trends:
        series.setdefault(trended.what, []).append(trended)
    items = [_trend_item(what, years) for what, years in series.items()]
    year_count = len({trended.year for trended in survey.trends})
    heading = counted(year_count, "past year", "past years")
    return Section(Topic.TRENDS, heading, items, "Worst year against the trend")


def farmers_section(survey: Survey) -> Section:
    draft = survey.draft
    farmers = draft.rows(FARMERS)
    records = survey.records.get(FARMERS, [])
    others = [each for each in draft.columns(FARMERS) if each.key not in ("name", "area")]
    items = []
    for row, farmer in enumerate(farmers):
        area = number_in(farmer, "area")
        own_figures = _figures_in_words(farmer, others)
        item = Item(
            f"farmer:{row}",
            Status.PLAIN,
            text_in(farmer, "name"),
            "" if area is None else amount(area, draft.area.plural),
            (own_figures,) if own_figures else (),
            name_place(records[row]) if len(records) == len(farmers) else None,
        )
        items.append(item)
    return Section(Topic.FARMERS, counted(len(items), "farmer", "farmers"), items, "Land")


def tables_section(survey: Survey, is_folded: bool) -> Section:
    """The tables that no other section shows, such as a climate or some limits."""
    draft = survey.draft
    shown_elsewhere = (CROPS, COSTS, FARMERS, DOUBTS, SETTINGS)
    items = []
    for table in TABLES:
        if draft.rows(table) and table not in shown_elsewhere and not survey.trends:
            items.append(_table_item(draft, table))
    settings = _figures_in_words(draft.settings, list(draft.columns(SETTINGS)))
    if settings and survey.setting_keys:
        items.append(Item("settings", Status.PLAIN, SETTINGS.sheet, details=(settings,)))
    heading = "Also in the file" if is_folded else "In the file"
    return Section(Topic.TABLES, heading, items, is_folded=is_folded)


def _change_item(what: str, changes: list[Difference]) -> Item:
    key = f"change:{what}"
    if len(changes) == 1:
        change = changes[0]
        return Item(key, Status.PLAIN, what, _old_and_new(change), (change.column,))
    if len(changes) <= _MOST_CHANGES_IN_SIGHT:
        details = tuple(f"{change.column}: {_old_and_new(change)}" for change in changes)
        return Item(key, Status.PLAIN, what, details=details)
    rows = [BreakdownRow((change.column, change.old, change.new)) for change in changes]
    breakdown = Breakdown("Old and new", ("Figure", "Old", "New"), lambda: rows)
    summary = f"{len(changes)} figures change"
    return Item(key, Status.PLAIN, what, details=(summary,), breakdown=breakdown)


def _old_and_new(change: Difference) -> str:
    return f"{change.old or 'blank'} → {change.new or 'blank'}"


def _trend_item(what: str, years: list[Trended]) -> Item:
    worst = min(years, key=lambda each: each.percent)
    rows = [
        BreakdownRow((each.year, brief(each.recorded), brief(each.trend), figure(each.percent)))
        for each in years
    ]
    headers = ("Year", "Recorded", "Trend", "% of trend")
    return Item(
        f"trend:{what}",
        Status.PLAIN,
        what,
        f"{figure(worst.percent)}%",
        (f"{brief(worst.recorded)} in {worst.year}, when its trend was {brief(worst.trend)}",),
        breakdown=Breakdown("Years", headers, lambda: rows),
    )


def _table_item(draft: Draft, table: Table) -> Item:
    rows = draft.rows(table)
    columns = [each for each in draft.columns(table) if any(each.key in row for row in rows)]
    headers = tuple(column.header for column in columns)
    return Item(
        f"table:{table.sheet}",
        Status.PLAIN,
        table.sheet,
        counted(len(rows), "row", "rows"),
        (", ".join(column.name for column in columns),),
        breakdown=Breakdown("Rows", headers, partial(_texts_of, rows, columns)),
    )


def _texts_of(rows: tuple[Row, ...], columns: list[Column]) -> list[BreakdownRow]:
    return [
        BreakdownRow(tuple(shown_text(column, row.get(column.key)) for column in columns))
        for row in rows
    ]


def _figures_in_words(row: Row, columns: list[Column]) -> str:
    """A row's filled cells, each after its header."""
    filled = [column for column in columns if column.key in row]
    return " · ".join(f"{each.header}: {shown_text(each, row[each.key])}" for each in filled)
