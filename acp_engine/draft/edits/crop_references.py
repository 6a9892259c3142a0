"""Keeps the rows of other tables with their crop when it is renamed, moved, copied or deleted."""

from collections.abc import Iterable
from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, TABLES
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.edits.household_edits import with_members_changed
from acp_engine.draft.edits.renaming import following_products
from acp_engine.draft.rows import Draft, Row, cells_naming, ref_in, text_in
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.model.scheme import HARVEST, Lever
from acp_engine.notation.names import fold

# A crop row's identity as it was, and as it is now.
_Move = tuple[CropRef, CropRef]


def following_crops(draft: Draft, changes: Iterable[tuple[Row, Row]]) -> Draft:
    """Moves a crop's budget, calendar and years along when its name, season or plot type changes.

    Each change is a row of Crops as it was, and that row or its copy as it is in this draft.
    """
    pairs = ((ref_in(CROPS, old), ref_in(CROPS, new)) for old, new in changes if old is not new)
    moves = [(old, new) for old, new in pairs if old != new and old.crop and new.crop]
    if not moves:
        return draft
    for table in _referring(draft):
        draft = draft.with_rows(table, _followed(draft, table, moves))
    if draft.rows(WHAT_IFS):
        rows = (_renamed_what_if(row, moves, draft) for row in draft.rows(WHAT_IFS))
        draft = draft.with_rows(WHAT_IFS, rows)
    return following_products(draft, {fold(old.crop): new.crop for old, new in moves})


def without_orphans(draft: Draft, deleted: Iterable[Row]) -> Draft:
    """Deletes the lines that applied to these deleted crop rows, and now apply to none."""
    gone = {key for crop in deleted for key in ref_in(CROPS, crop).wider_keys}
    for table in _referring(draft) if gone else ():
        refs = ((row, ref_in(table, row)) for row in draft.rows(table))
        kept = [row for row, ref in refs if ref.key not in gone or draft.is_named(table, ref)]
        draft = draft.with_rows(table, kept)
    return draft


def without_lost_products(before: Draft, after: Draft) -> Draft:
    """Deletes the rows of Products and Years about a product that is no longer harvested."""
    lost = before.products.keys() - after.products.keys()
    lost -= {fold(each.crop) for each in after.index.identities}
    for table, key in ((PRODUCTS, "name"), (YEARS, "crop")):
        if lost and after.rows(table):
            kept = (row for row in after.rows(table) if fold(text_in(row, key)) not in lost)
            after = after.with_rows(table, kept)
    crops = [{fold(each.crop) for each in draft.index.identities} for draft in (before, after)]
    gone = lost | (crops[0] - crops[1] - after.products.keys())
    return with_members_changed(after, dict.fromkeys(gone))


def _referring(draft: Draft) -> list[Table]:
    return [table for table in TABLES if table.crop_key and draft.rows(table)]


def _followed(draft: Draft, table: Table, moves: list[_Move]) -> list[Row]:
    """The table's rows, with a copy for each crop row that has moved out of a line's reach."""
    by_ref: dict[tuple[str, str, str], list[Row]] = {}
    for line in draft.rows(table):
        by_ref.setdefault(ref_in(table, line).key, []).append(line)
    moves_from: dict[tuple[str, str, str], list[_Move]] = {}
    for move in moves:
        for key in move[0].wider_keys:
            moves_from.setdefault(key, []).append(move)
    followed = []
    for line in draft.rows(table):
        ref = ref_in(table, line)
        leaving = [(old, new) for old, new in moves_from.get(ref.key, ()) if not ref.takes_in(new)]
        copies, is_taken_along = {}, False
        for old, new in leaving:
            # Beside a line that the new name has for the same thing, it would count twice.
            theirs = (by_ref.get(key, ()) for key in new.wider_keys if key not in old.wider_keys)
            rivals = [each for lines in theirs for each in lines if _is_rival(table, line, each)]
            if not rivals:
                moved = _moved(ref, new, {each for _, each in leaving}, draft.index)
                copies[moved] = {**line, **cells_naming(table, moved)}
                if _follows_own_harvest(line, old, draft):
                    copies[moved]["per"] = new.crop
            is_taken_along |= not rivals or any(_is_alike(table, line, each) for each in rivals)
        # A line that nothing took along stays as a fault, so that its figures are not lost.
        if not is_taken_along or draft.is_named(table, ref):
            followed.append(line)
        followed += copies.values()
    return followed


def _follows_own_harvest(line: Row, crop: CropRef, draft: Draft) -> bool:
    """Whether a line's Per names its crop's own harvest, and not a Harvest line of that name."""
    if fold(text_in(line, "per")) != fold(crop.crop):
        return False
    harvests = (each for each in draft.rows(COSTS) if each.get("kind") == HARVEST)
    own = (each for each in harvests if ref_in(COSTS, each).takes_in(crop))
    return all(fold(text_in(each, "item")) != fold(crop.crop) for each in own)


def _moved(ref: CropRef, new: CropRef, arrivals: set[CropRef], index: CropIndex) -> CropRef:
    """A line's reference for a row's new names: as wide as it was, unless others would get it."""
    as_wide = CropRef(new.crop, ref.season and new.season, ref.plot_type and new.plot_type)
    for wider in (as_wide, replace(as_wide, season=new.season)):
        if all(index.identities[row] in arrivals for row in index.rows_of(wider)):
            return wider
    return new


def _renamed_what_if(row: Row, moves: list[_Move], draft: Draft) -> Row:
    """A what-if follows a row that has left it with none. It is not copied along with a crop."""
    ref = ref_in(WHAT_IFS, row)
    arrivals = [new for old, new in moves if ref.takes_in(old)]
    if not arrivals or draft.is_named(WHAT_IFS, ref) or row.get("lever") == Lever.ITEM_PRICE:
        return row
    return {**row, **cells_naming(WHAT_IFS, _moved(ref, arrivals[0], set(arrivals), draft.index))}


def _is_rival(table: Table, one: Row, other: Row) -> bool:
    """Whether two lines are about the same thing besides their crop: one item, limit or year."""
    keys = {table.columns[0].key, "item"} - {table.crop_key}
    return all(fold(text_in(one, key)) == fold(text_in(other, key)) for key in keys)


def _is_alike(table: Table, one: Row, other: Row) -> bool:
    keys = (one.keys() | other.keys()) - {table.crop_key, "season", "plot_type", "per"}
    return all(one.get(key) == other.get(key) for key in keys)
