"""A draft as JSON, which is quick enough to write after every edit. It is for recovery only."""

import json
from typing import Any

from acp_engine.draft.columns.tables import TABLES
from acp_engine.draft.rows import Cell, Draft, Unreadable


def snapshot_of(draft: Draft) -> str:
    return json.dumps({table.sheet: rows for table, rows in draft.tables.items()}, default=vars)


def draft_from_snapshot(text: str) -> Draft:
    """The draft that `snapshot_of` wrote. Raises ValueError if the text is damaged."""
    try:
        tables, draft = json.loads(text), Draft()
        for table in (each for each in TABLES if each.sheet in tables):
            rows = tables[table.sheet]
            draft = draft.with_rows(table, [{k: _cell(v) for k, v in r.items()} for r in rows])
        return draft
    except (TypeError, AttributeError, KeyError) as error:
        raise ValueError("This is not a draft.") from error


def _cell(value: Any) -> Cell:
    if isinstance(value, dict):
        return Unreadable(**value)
    return value if isinstance(value, str) else float(value)
