"""The one reader, for a new scheme, an update and past years alike."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.reader.crops import complete_crop
from acp_engine.reading.reader.figures import read_role
from acp_engine.reading.reader.means import means_of
from acp_engine.reading.reader.records import Record, Records
from acp_engine.reading.recipe import Fate, Recipe, TableRecipe


def read(recipe: Recipe) -> Records:
    """Each table's records."""
    records: Records = {}
    for table in (recipe.settings, *recipe.tables):
        own = records_of(table)
        for record in own:
            stop_if_asked()
            if table.table is CROPS:
                complete_crop(record, recipe)
            _spoil_if_mistrusted(record)
        records.setdefault(table.table, []).extend(means_of(own) if table.takes_mean else own)
    return records


def records_of(table: TableRecipe) -> list[Record]:
    """Each row with the cells that go straight into the draft."""
    roles = [(role.column.key, role) for role in table.fated(Fate.CELL) if role.column]
    records = []
    for row in table.rows:
        record = Record(table, row, dict(row.given))
        for key, role in roles:
            cell = read_role(role, row)
            if cell is not None:
                record.cells[key] = cell
                record.sources[key] = row.entries_of(role)
        records.append(record)
    return records


def _spoil_if_mistrusted(record: Record) -> None:
    """Makes a fault of a row whose figures may have slipped into the wrong columns."""
    if reason := record.row.mistrust:
        slipped = [key for key, cell in record.cells.items() if isinstance(cell, float)]
        record.cells |= {key: Unreadable(f"{record.cells[key]}?", reason) for key in slipped[-1:]}
