"""Keeps the lines that name crop rows with those rows, when they are renamed, moved or copied."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.links import Link, Scope, Thing
from acp_engine.draft.columns.tables import CROPS, TABLES
from acp_engine.draft.references import Names
from acp_engine.draft.rows import Draft, Row, cells_naming, ref_in, text_in
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.notation.names import fold

_Key = tuple[str, str, str]
# With its crop and its table's first column, these say what a line is about.
_SUBJECT_KEYS = ("item", "lever", "column")


class _Move(NamedTuple):
    """A crop row's identity, or one harvest's, as it was and as it is."""

    old: CropRef
    new: CropRef
    # The crop row's place now.
    row: int


def with_lines_moved(
    before: Draft,
    after: Draft,
    origins: Mapping[int, int],
    products: Mapping[int, str] | None = None,
) -> Draft:
    """Moves or copies budgets, calendars, months, years, what-ifs and doubts along with crop rows.

    `origins` has each crop row's place before, by its place after. `products` has the new name of
    each Harvest line that was renamed, by its row of Costs.
    """
    crop_moves = _crop_moves(before, after, origins)
    if not (crop_moves or products):
        return after
    harvest_moves = _harvest_moves(before, after, origins, crop_moves, products or {})
    # Costs is the first of these, as it must be: its Harvest lines say what the rows give.
    for table in TABLES:
        if table.crop_row_key and after.rows(table):
            follower = _Follower(after, table, crop_moves, harvest_moves)
            after = after.with_rows(table, follower.rows())
    return _with_per_followed(after, harvest_moves)


def one_for_each_row(line: Row, index: CropIndex) -> list[Row]:
    """A line of Costs as a copy for each of the crop rows that share it."""
    rows = index.rows_of(ref_in(COSTS, line))
    return [{**line, **cells_naming(COSTS, index.ref_for(row))} for row in rows]


def _crop_moves(before: Draft, after: Draft, origins: Mapping[int, int]) -> list[_Move]:
    if before.index is after.index:
        return []
    were, are = set(before.index.identities), set(after.index.identities)
    moves = []
    for row, origin in origins.items():
        old, new = before.index.identities[origin], after.index.identities[row]
        # Rows that are pasted back in another order have only changed places.
        is_shuffled = new in were and old in are
        if old != new and old.crop and new.crop and not is_shuffled:
            moves.append(_Move(old, new, row))
    return moves


def _harvest_moves(
    before: Draft,
    after: Draft,
    origins: Mapping[int, int],
    crop_moves: list[_Move],
    products: Mapping[int, str],
) -> list[_Move]:
    rows = [move.row for move in crop_moves]
    if products:
        rows = list(origins)
    moves = []
    for row in rows:
        old, new = before.index.identities[origins[row]], after.index.identities[row]
        for harvest in before.harvests[origins[row]]:
            product = new.crop
            if harvest.table is not CROPS:
                product = products.get(harvest.row, harvest.product)
            move = _Move(replace(old, crop=harvest.product), replace(new, crop=product), row)
            if move.old != move.new:
                moves.append(move)
    return moves


class _Follower:
    """Works out one table's rows after some moves."""

    def __init__(
        self, draft: Draft, table: Table, crop_moves: list[_Move], harvest_moves: list[_Move]
    ) -> None:
        self._table, self._lines, self._names = table, draft.rows(table), Names(draft)
        self._crop_moves = _by_old_reference(crop_moves)
        self._harvest_moves = _by_old_reference(harvest_moves)
        self._by_reference: dict[_Key, list[Row]] = {}
        for line in self._lines:
            self._by_reference.setdefault(ref_in(table, line).key, []).append(line)

    def rows(self) -> list[Row]:
        links = self._table[self._table.crop_row_key].links
        of_crop_rows = [link for link in links if link.scope is Scope.CROP_ROWS]
        rows = []
        for line in self._lines:
            link = next((each for each in of_crop_rows if each.applies_to(line)), None)
            rows += self._in_place_of(line, link) if link else [line]
        return rows

    def _in_place_of(self, line: Row, link: Link) -> list[Row]:
        """The line, and a copy for each crop row or harvest that has moved out of its reach."""
        ref = ref_in(self._table, line)
        moves = self._crop_moves.get(ref.key, [])
        if Thing.PRODUCT in link.things:
            moves = moves + self._harvest_moves.get(ref.key, [])
        leaving = [move for move in moves if not ref.takes_in(move.new)]
        if not leaving:
            return [line]
        index = self._names.index_for(link)
        is_still_needed = bool(index.rows_of(ref))
        if is_still_needed and not link.is_copied:
            return [line]
        arrivals = {move.new for move in leaving}
        copies, is_taken_along = {}, False
        for move in leaving:
            rivals = self._rivals(line, move)
            if not rivals:
                moved = _moved(ref, move.new, arrivals, index)
                copies[moved] = {**line, **cells_naming(self._table, moved)}
            if not rivals or any(self._is_alike(line, each) for each in rivals):
                is_taken_along = True
        # A line that nothing took along stays as a fault, so that its figures are not lost.
        if is_still_needed or not is_taken_along:
            return [line, *copies.values()]
        return list(copies.values())

    def _rivals(self, line: Row, move: _Move) -> list[Row]:
        """The lines that the new name has for the same thing. Beside one, a copy counts twice."""
        table = self._table
        keys = {table.columns[0].key, *_SUBJECT_KEYS} - {table.crop_row_key}
        rivals = []
        for reference in move.new.wider_keys:
            if reference in move.old.wider_keys:
                continue
            for other in self._by_reference.get(reference, ()):
                if all(fold(text_in(line, key)) == fold(text_in(other, key)) for key in keys):
                    rivals.append(other)
        return rivals

    def _is_alike(self, one: Row, other: Row) -> bool:
        names = {self._table.crop_row_key, "season", "plot_type", "per"}
        return all(one.get(key) == other.get(key) for key in (one.keys() | other.keys()) - names)


def _by_old_reference(moves: list[_Move]) -> dict[_Key, list[_Move]]:
    found: dict[_Key, list[_Move]] = {}
    for move in moves:
        for key in move.old.wider_keys:
            found.setdefault(key, []).append(move)
    return found


def _moved(ref: CropRef, new: CropRef, arrivals: set[CropRef], index: CropIndex) -> CropRef:
    """A line's reference for a row's new names: as wide as it was, unless others would get it."""
    as_wide = CropRef(new.crop, ref.season and new.season, ref.plot_type and new.plot_type)
    for wider in (as_wide, replace(as_wide, season=new.season)):
        if all(index.identities[row] in arrivals for row in index.rows_of(wider)):
            return wider
    return new


def _with_per_followed(draft: Draft, harvest_moves: list[_Move]) -> Draft:
    """Ties each line that is for a unit of a harvest to that harvest's new name."""
    names = Names(draft)
    renamed = {
        (move.row, fold(move.old.crop)): move.new.crop
        for move in harvest_moves
        if fold(move.old.crop) not in map(fold, names.products_of(move.row))
    }
    if not renamed:
        return draft
    lines: list[Row] = []
    for line in draft.rows(COSTS):
        per = text_in(line, "per")
        crop_rows = draft.index.rows_of(ref_in(COSTS, line))
        wanted = [renamed.get((row, fold(per)), per) for row in crop_rows]
        if set(wanted) <= {per}:
            lines.append(line)
        elif len(set(wanted)) == 1:
            lines.append({**line, "per": wanted[0]})
        else:
            own_lines = one_for_each_row(line, draft.index)
            lines += [{**own, "per": name} for own, name in zip(own_lines, wanted, strict=True)]
    return draft.with_rows(COSTS, lines)
