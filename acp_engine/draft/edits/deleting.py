"""Deletes rows with all that refers to them, and says what went."""

from collections.abc import Collection
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.limit_columns import USE, USE_KEY
from acp_engine.draft.columns.links import Scope
from acp_engine.draft.columns.tables import CROPS, LIMITS, TABLES
from acp_engine.draft.edits.mention_edits import with_mentions_changed
from acp_engine.draft.edits.product_figures import with_markets_kept
from acp_engine.draft.references import Mention, Names, references
from acp_engine.draft.rows import Draft, Row, ref_in, text_in
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import figure


class Deletion(NamedTuple):
    """A draft without some rows, and a sentence on what went with them, if anything did."""

    draft: Draft
    news: str


def deleted(draft: Draft, table: Table, rows: Collection[int]) -> Deletion:
    kept = draft.with_rows(
        table, (row for at, row in enumerate(draft.rows(table)) if at not in rows)
    )
    after, gone = without_orphans(draft, _with_wages_asked_for(draft, kept))
    parts = _rows_lost(kept, after) + _cells_lost(gone, kept, after)
    if table is CROPS:
        after = with_markets_kept(after, (draft.rows(CROPS)[at] for at in rows))
    if not parts:
        return Deletion(after, "")
    key = "item" if table is COSTS else table.columns[0].key
    names = dict.fromkeys(text_in(draft.rows(table)[at], key) for at in sorted(rows))
    what = listed([name for name in names if name], most=3) or f"the {table.row_name}"
    return Deletion(after, f"Deleted with {what}: {listed(parts, most=len(parts))}.")


def without_orphans(
    before: Draft, after: Draft, spared: Collection[Table] = ()
) -> tuple[Draft, list[Mention]]:
    """Takes out each reference to a thing that the draft had and has no more, and gives those.

    In a table that is spared, such a reference stays as a fault.
    """
    gone: list[Mention] = []
    had = Names(before)
    # A reference that fitted nothing before is a slip still to be mended, and no orphan.
    sound = {
        _target(before, each)
        for each in references(before)
        if each.table not in spared and had.has(each)
    }
    # A plot type takes its crops along, they their Harvest lines, and those their products.
    while orphans := _orphans(after, sound):
        gone += orphans
        after = with_mentions_changed(after, dict.fromkeys(orphans, ()))
    return _without_lost_columns(after), gone


def _orphans(draft: Draft, sound: set[object]) -> list[Mention]:
    has = Names(draft)
    lost = (each for each in references(draft) if not has.has(each))
    return [each for each in lost if _target(draft, each) in sound]


def _target(draft: Draft, mention: Mention) -> object:
    """What a reference points at, in a form that is the same wherever its row has moved to."""
    row = draft.rows(mention.table)[mention.row]
    place = None if mention.link.scope is Scope.SCHEME else ref_in(mention.table, row)
    return mention.table, mention.link, fold(mention.name), place


def _without_lost_columns(draft: Draft) -> Draft:
    """Clears the crops' figures for a limit that has gone."""
    in_use = {text_in(limit, USE_KEY) for limit in draft.rows(LIMITS)}
    keys = set[str]().union(*draft.rows(CROPS))
    lost = {key: None for key in keys - in_use if key.startswith(USE)}
    if not lost:
        return draft
    return draft.with_rows(CROPS, ({**crop, **lost} for crop in draft.rows(CROPS)))


def _with_wages_asked_for(before: Draft, after: Draft) -> Draft:
    """Clears a price of 0 on work that a deleted limit paid for, or that work would be free."""
    paying = {fold(text_in(row, "name")) for row in before.rows(LIMITS) if row.get("extra_price")}
    paying -= {fold(text_in(row, "name")) for row in after.rows(LIMITS)}
    if not paying:
        return after
    lines: list[Row] = []
    for line in after.rows(COSTS):
        is_unpaid = line.get("unit_price") == 0 and fold(text_in(line, "uses")) in paying
        lines.append({**line, "unit_price": None} if is_unpaid else line)
    return after.with_rows(COSTS, lines)


def _rows_lost(before: Draft, after: Draft) -> list[str]:
    parts = []
    for table in TABLES:
        count = len(before.rows(table)) - len(after.rows(table))
        if count and table is not DOUBTS:
            parts.append(f"{figure(count)} {'row' if count == 1 else 'rows'} of {table.sheet}")
    return parts


def _cells_lost(gone: list[Mention], before: Draft, after: Draft) -> list[str]:
    """What went from the tables that kept all their rows."""
    headers = {mention.table for mention in gone if mention.link.is_header}
    parts = []
    for table in TABLES:
        was, now = before.rows(table), after.rows(table)
        if len(was) == len(now) and was != now and table is not DOUBTS:
            is_column = table is CROPS or table in headers
            parts.append(f"its {'column' if is_column else 'name'} in {table.sheet}")
    return parts
