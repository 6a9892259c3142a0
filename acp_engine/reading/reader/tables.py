"""The one reader, for a new scheme, an update and past years alike."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.reader.crops import complete_crop
from acp_engine.reading.reader.figures import read_role
from acp_engine.reading.reader.means import means_of
from acp_engine.reading.reader.own_sums import OwnSums
from acp_engine.reading.reader.records import Record, Records
from acp_engine.reading.recipe import Fate, Recipe, TableRecipe


def read(recipe: Recipe) -> tuple[Records, list[str]]:
    """Each table's records, and what there is to tell of the file's own sums."""
    records: Records = {}
    sums = OwnSums(recipe)
    for table in (recipe.settings, *recipe.tables):
        own = records_of(table)
        for record in own:
            stop_if_asked()
            if table.table is CROPS:
                complete_crop(record, recipe, sums)
            _spoil_if_mistrusted(record)
        records.setdefault(table.table, []).extend(means_of(own) if table.takes_mean else own)
    return records, sums.notices()


def records_of(table: TableRecipe) -> list[Record]:
    """Each row with the cells that go straight into the draft."""
    roles = [(role.column.key, role) for role in table.fated(Fate.CELL) if role.column]
    records = []
    for row in table.rows:
        cells = {key: cell for key, role in roles if (cell := read_role(role, row)) is not None}
        records.append(Record(table, row, {**row.given, **cells}))
    return records


def _spoil_if_mistrusted(record: Record) -> None:
    """Makes a fault of a row whose figures may have slipped into the wrong columns."""
    if reason := record.row.mistrust:
        slipped = [key for key, cell in record.cells.items() if isinstance(cell, float)]
        record.cells |= {key: Unreadable(f"{record.cells[key]}?", reason) for key in slipped[-1:]}
