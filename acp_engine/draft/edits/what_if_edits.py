"""Keeping a what-if, dropping it, or making it the scheme's own figures."""

from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS, LIMITS, SETTINGS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.model.changed_scheme import changed, locked
from acp_engine.model.scheme import Lever, Scheme
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.names import fold


def with_what_if(draft: Draft, scheme: Scheme, what_if: WhatIf) -> Draft:
    """Saves a what-if, in place of any of the same name. One with no changes is dropped."""
    changes = tuple(replace(change, name=what_if.name) for change in what_if.changes)
    new = draft_of(replace(scheme, crops=(), costs=(), listed=(), what_ifs=changes)).rows(WHAT_IFS)
    rows = draft.rows(WHAT_IFS)
    is_own = [fold(text_in(row, "name")) == fold(what_if.name) for row in rows]
    at = is_own.index(True) if any(is_own) else len(rows)
    rest = [row for row, own in zip(rows[at:], is_own[at:], strict=True) if not own]
    return draft.with_rows(WHAT_IFS, [*rows[:at], *new, *rest])


def with_what_if_renamed(draft: Draft, old: str, new: str) -> Draft:
    rows: list[Row] = []
    for row in draft.rows(WHAT_IFS):
        rows.append({**row, "name": new} if fold(text_in(row, "name")) == fold(old) else row)
    return draft.with_rows(WHAT_IFS, rows)


def with_figures_of(draft: Draft, scheme: Scheme, what_if: WhatIf, usual_water: float) -> Draft:
    """Makes a what-if's figures the scheme's own.

    Only the cells that it moves change. A lock becomes that crop's Min and Max area. A kept what-if
    goes, or it would move the same figures again. Its farmers' plan stays.
    """
    before = draft_of(scheme)
    after = draft_of(locked(changed(scheme, what_if, usual_water), what_if))
    for table in (SETTINGS, CROPS, COSTS, PRODUCTS, LIMITS, CLIMATE, FARMERS):
        if len(before.rows(table)) != len(after.rows(table)):
            # A shared Harvest line has been split.
            draft = draft.with_rows(table, after.rows(table))
            continue
        pairs = list(zip(before.rows(table), after.rows(table), strict=True))
        if table is CLIMATE:
            by_month = {old["name"]: (old, new) for old, new in pairs}
            pairs = [by_month[row["name"]] for row in draft.rows(table)]
        if any(old != new for old, new in pairs):
            rows = zip(draft.rows(table), pairs, strict=True)
            draft = draft.with_rows(table, [_moved(row, *pair) for row, pair in rows])
    return with_what_if(draft, scheme, what_if.only(Lever.OWN)) if what_if.name else draft


def _moved(row: Row, old: Row, new: Row) -> Row:
    return {**row, **{key: new.get(key) for key in {*old, *new} if old.get(key) != new.get(key)}}
