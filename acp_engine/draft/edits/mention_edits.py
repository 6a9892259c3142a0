"""Rewrites the names in cells, in the way that each column declares."""

from collections.abc import Mapping

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.references import Mention
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.model.errors import InputError
from acp_engine.notation.names import fold, quoted, split_list

# The names that take each mention's place: none deletes it, and a second one copies it.
Changes = Mapping[Mention, tuple[str, ...]]
# Two like rows of these are two things, such as two sprays. Elsewhere they say one thing twice.
_MAY_REPEAT = (CROPS, COSTS)


def with_mentions_changed(draft: Draft, changes: Changes) -> Draft:
    """Raises InputError for a name that a list could not hold."""
    by_table: dict[Table, dict[int, list[Mention]]] = {}
    for mention in changes:
        by_table.setdefault(mention.table, {}).setdefault(mention.row, []).append(mention)
    for table, by_row in by_table.items():
        old_rows = draft.rows(table)
        untouched = [row for at, row in enumerate(old_rows) if at not in by_row]
        rows: list[Row] = []
        for at, row in enumerate(old_rows):
            if at not in by_row:
                rows.append(row)
                continue
            for new in _rows_in_place_of(row, by_row[at], changes):
                if table in _MAY_REPEAT or not (new in untouched or new in rows):
                    rows.append(new)
        draft = draft.with_rows(table, rows)
    return draft


def _rows_in_place_of(row: Row, own: list[Mention], changes: Changes) -> list[Row]:
    by_key: dict[str, list[Mention]] = {}
    for mention in own:
        by_key.setdefault(mention.key, []).append(mention)
    rows = [row]
    for in_cell in by_key.values():
        rows = [new for each in rows for new in _with_cell_changed(each, in_cell, changes)]
    return rows


def _with_cell_changed(row: Row, in_cell: list[Mention], changes: Changes) -> list[Row]:
    mention = in_cell[0]
    key, link, names = mention.key, mention.link, changes[mention]
    if link.is_list:
        members = _members(text_in(row, key), {each.name: changes[each] for each in in_cell})
        return [{**row, key: ", ".join(members)}] if members else []
    if link.is_header and names:
        return [_under_another_header(row, key, names[0])]
    if not names and link.outlives_it:
        return [{each: cell for each, cell in row.items() if each != key}]
    return [{**row, key: name} for name in names]


def _members(text: str, changed: Mapping[str, tuple[str, ...]]) -> list[str]:
    members: dict[str, str] = {}
    for old in split_list(text):
        for name in changed.get(old, (old,)):
            if len(split_list(name)) != 1:
                raise InputError(
                    f"{quoted(old)} stands in a list, where {quoted(name)} would read as two "
                    "names. Type it with no comma or semicolon."
                )
            members.setdefault(fold(name), name)
    return list(members.values())


def _under_another_header(row: Row, key: str, name: str) -> Row:
    kind = key.partition(":")[0]
    new_key = f"{kind}:{fold(name)}"
    # With a figure under both, the old one stays as a fault, so that neither is lost.
    if new_key in row:
        return row
    return {new_key if each == key else each: cell for each, cell in row.items()}
