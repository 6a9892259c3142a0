"""What an import would change, old against new."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text, shown_text
from acp_engine.draft.columns.budget_tables import DOUBTS
from acp_engine.draft.columns.kinds import Kind, Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.rows import Draft, Row, ref_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import fold

# Words that describe a row, and do not say which row it is.
_DESCRIBING = ("unit", "kind", "seasons", "text", "answer", "per", "uses", "paid_through")


class Difference(NamedTuple):
    what: str
    column: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.what}, {self.column}: {self.old or 'blank'} becomes {self.new or 'blank'}."


def identifying_keys(table: Table) -> list[str]:
    kinds = (Kind.TEXT, Kind.MONTH, Kind.CHOICE)
    columns = () if table is SETTINGS else table.columns
    return [c.key for c in columns if c.kind in kinds and c.key not in _DESCRIBING]


def by_identity(table: Table, rows: tuple[Row, ...]) -> dict[tuple[str, ...], Row]:
    """A table's rows by their names.

    Rows that are alike, such as two sprays, are told apart by their order.
    """
    keys, found = identifying_keys(table), dict[tuple[str, ...], Row]()
    for row in rows:
        identity = tuple(fold(cell_text(row.get(key))) for key in keys)
        while identity in found:
            identity += ("",)
        found[identity] = row
    return found


def differences(old: Draft, new: Draft) -> Iterator[Difference]:
    for table in (
        each for each in TABLES if each is not DOUBTS and old.rows(each) != new.rows(each)
    ):
        before, after = (by_identity(table, draft.rows(table)) for draft in (old, new))
        keys = identifying_keys(table)
        columns = [column for column in new.columns(table) if column.key not in keys]
        for identity in {**before, **after}:
            was, now = before.get(identity, {}), after.get(identity, {})
            row = now or was
            is_twin = table is not CROPS or _has_twin(ref_in(CROPS, row), new if now else old)
            words = (cell_text(row.get(key)) for key in keys if key != "plot_type" or is_twin)
            what = ", ".join(filter(None, words)) or table.sheet
            if table is CROPS and not now:
                yield Difference(what, "Crop", "in the scheme", "removed")
                continue
            for column in columns if was != now else ():
                texts = [shown_text(column, each.get(column.key)) for each in (was, now)]
                if was.get(column.key) != now.get(column.key):
                    yield Difference(what, column.header, *texts)


def _has_twin(ref: CropRef, draft: Draft) -> bool:
    """Whether only its plot type tells a crop row from another."""
    return len(draft.index.rows_of(replace(ref, plot_type=""))) > 1
