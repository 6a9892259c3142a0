"""Collects the likely slips in one draft, at most one for the money of each crop."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.checks.faults import subject
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import in_engine_units
from acp_engine.draft.doubts.cell_doubt import CellDoubt
from acp_engine.draft.rows import Cell, Draft, number_in
from acp_engine.model.scheme import Crop, Scheme


class Slips:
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
    ) -> None:
        """Raises a doubt about a cell.

        `likely` has the mended figure for this row, and for any other with the same slip.
        """
        cells = self.draft.rows(table)[row]
        column, typed = self.draft.column(table, key, cells), number_in(cells, key)
        # In the engine's units, so that an answer outlasts a change of the area unit.
        figure = typed and in_engine_units(table, cells, column, typed, self.draft.area)
        note: dict[str, Cell] = {"name": subject(table, cells), "season": cells.get("season")}
        if table is CROPS:
            note["plot_type"] = self.draft.index.ref_for(row).plot_type or None
        elif table.crop_key:
            note["plot_type"] = cells.get("plot_type")
        note |= {"column": column.name, "figure": figure, "text": text}
        mend = {(at, key): cell for at, cell in (likely or {}).items()}
        shown = shown_text(column, mend.get((row, key)))
        action = "" if not mend else f"Change to {shown}" if shown else "Clear it"
        action = f"Change all {len(mend)}" if len(mend) > 1 else action
        self.found.append(CellDoubt(table, row, key, text, note, mend, action))
        self._doubted.add((table, row, key))

    def offer(self, mend: Mapping[tuple[int, str], Cell], action: str) -> None:
        """Gives the last doubt a mend that sets several cells."""
        self.found[-1] = replace(self.found[-1], mend=mend, mend_text=action)
