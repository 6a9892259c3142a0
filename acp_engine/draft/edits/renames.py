"""Finds the renames in an edit, and renames a thing everywhere."""

import difflib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.links import CROPS_AND_PRODUCTS, Thing
from acp_engine.draft.edits.mention_edits import with_mentions_changed
from acp_engine.draft.references import mentions, names_in
from acp_engine.draft.rows import Draft
from acp_engine.model.scheme import BY_DATE
from acp_engine.notation.names import fold

# One cell can stand for both of a pair, so renaming one of them everywhere takes the other along.
_PAIRS = (CROPS_AND_PRODUCTS, (Thing.ITEM, Thing.LIMIT))


class Rename(NamedTuple):
    """A new name in a cell that gives things their name."""

    things: tuple[Thing, ...]
    old: str
    new: str
    row: int

    def is_about(self, things: Iterable[Thing]) -> bool:
        return not set(self.things).isdisjoint(things)


def renames_in(before: Draft, after: Draft, table: Table) -> list[Rename]:
    """The renames between two drafts whose rows of this table are in the same places."""
    defining = [(column, link) for column in table.columns for link in column.links if link.defines]
    renames = []
    for at, (was, now) in enumerate(zip(before.rows(table), after.rows(table), strict=False)):
        if was is now:
            continue
        for column, link in defining:
            pairs = _paired(names_in(was, column, link), names_in(now, column, link))
            renames += [Rename(link.things, old, new, at) for old, new in pairs if old != new]
    # On land that comes to be planned by date the seasons stay, as labels.
    return [each for each in renames if not _is_by_date(each)]


def renamed_everywhere(draft: Draft, renames: Iterable[Rename]) -> Draft:
    """Gives each old name its new one in every table, which leaves the plan as it is."""
    new_names: dict[tuple[Thing, str], str] = {}
    for rename in renames:
        things = next((pair for pair in _PAIRS if rename.is_about(pair)), rename.things)
        for thing in things:
            new_names.setdefault((thing, fold(rename.old)), rename.new)
    changes = {}
    for mention in mentions(draft):
        for thing in mention.link.things:
            if new := new_names.get((thing, fold(mention.name))):
                changes[mention] = (new,)
    return with_mentions_changed(draft, changes)


def _is_by_date(rename: Rename) -> bool:
    return Thing.SEASON in rename.things and fold(BY_DATE) in (fold(rename.old), fold(rename.new))


def _paired(old_names: tuple[str, ...], new_names: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """Each old name with what it has become.

    A name that gave its place to a new one was renamed. One that only moved was not.
    """
    old = {fold(name): name for name in old_names}
    new = {fold(name): name for name in new_names}
    for kept in (key for key in old if key in new):
        yield old[kept], new[kept]
    old_keys, new_keys = list(old), list(new)
    matcher = difflib.SequenceMatcher(None, old_keys, new_keys)
    for _, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        gone = [old[key] for key in old_keys[old_from:old_to] if key not in new]
        come = [new[key] for key in new_keys[new_from:new_to] if key not in old]
        if len(gone) == len(come):
            yield from zip(gone, come, strict=True)
