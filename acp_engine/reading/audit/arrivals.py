"""Finds the figures that a recipe promised to use, and that are not in the finished draft."""

from acp_engine.draft.rows import Draft
from acp_engine.reading.entries import Place
from acp_engine.reading.reader.records import Records
from acp_engine.reading.recipe import Fate, Recipe

_USED = (Fate.CELL, Fate.LINE, Fate.QUANTITY, Fate.TOTAL)


def lost_figures(recipe: Recipe, records: Records, draft: Draft) -> set[Place]:
    """`records` has, for each row of the draft, the cells of the file that it came from."""
    return _promised(recipe) - _arrived(records, draft)


def _promised(recipe: Recipe) -> set[Place]:
    places = set()
    for table in recipe.tables:
        used = {r for r in table.roles if r.fate in _USED and r.column and r.column.is_number}
        for row in table.rows:
            for role in used.intersection(row.conversions):
                # A figure of 0 needs no line of its own.
                if row.entries[role].figure:
                    places.add(row.entries[role].key)
    return places


def _arrived(records: Records, draft: Draft) -> set[Place]:
    places: set[Place] = set()
    for table, own in records.items():
        for row, record in zip(draft.rows(table), own, strict=False):
            for key in row.keys() & record.sources.keys():
                places.update(entry.key for entry in record.sources[key])
    return places
