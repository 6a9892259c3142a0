"""Collects the doubts about one draft."""

from collections.abc import Iterator, Mapping, Sequence

from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.checks.faults import subject
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import in_engine_units
from acp_engine.draft.doubts.cell_doubt import CellDoubt, Mend, setting_cells
from acp_engine.draft.rows import Cell, Draft, Row, number_in, text_in
from acp_engine.model.scheme import Crop, Scheme


class Slips:
    """What each kind of doubt is given to look at, and where it notes what it finds."""

    def __init__(self, draft: Draft, sound: Scheme, rows: list[int]) -> None:
        self.draft, self.sound, self._rows = draft, sound, rows
        self.found: list[CellDoubt] = []
        self._doubted: set[tuple[Table, int, str]] = set()

    def crops(self) -> Iterator[tuple[int, Crop]]:
        """The sound crops, each with its row in the draft."""
        return zip(self._rows, self.sound.crops, strict=True)

    def is_doubted(self, row: int, *keys: str) -> bool:
        return any((CROPS, row, key) in self._doubted for key in keys)

    def doubt(
        self,
        table: Table,
        row: int,
        key: str,
        text: str,
        likely: Mapping[int, float | None] | None = None,
        mends: Sequence[Mend] = (),
        note: Row | None = None,
    ) -> None:
        """Raises a doubt about a cell.

        `likely` has the figure that was probably meant, for this row and any other with the same
        slip. `mends` are any other cures. `note` is what confirms it, if not the cell's own figure.
        """
        cells: dict[tuple[int, str], Cell] = {(at, key): n for at, n in (likely or {}).items()}
        if cells:
            shown = shown_text(self.draft.column(table, key), cells.get((row, key)))
            action = f"Change to {shown}" if shown else "Clear it"
            action = f"Change all {len(cells)}" if len(cells) > 1 else action
            mends = [setting_cells(action, table, cells), *mends]
        note = {**(note or note_of(self.draft, table, row, key)), "text": text}
        self.found.append(CellDoubt(table, row, key, text, note, tuple(mends), tuple(cells)))
        self._doubted |= {(table, *place) for place in ((row, key), *cells)}


def note_of(draft: Draft, table: Table, row: int, key: str) -> Row:
    """What names a cell and its figure on the Doubts sheet."""
    cells = draft.rows(table)[row]
    column, typed = draft.column(table, key, cells), number_in(cells, key)
    # In the engine's units, so that an answer outlasts a change of the area unit.
    figure = typed and in_engine_units(table, cells, column, typed, draft.area)
    note: dict[str, Cell] = {"name": subject(table, cells), "season": cells.get("season")}
    note |= {"plot_type": cells.get("plot_type"), "column": column.name, "figure": figure}
    if table is CROPS:
        note["plot_type"] = draft.index.ref_for(row).plot_type or None
    if table is COSTS:
        note["column"] = f"{text_in(cells, 'item')}, {column.name}"
    return note
