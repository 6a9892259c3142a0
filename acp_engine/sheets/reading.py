"""Reads a workbook into a draft or a scheme, and says in which cell each fault lies."""

import os
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile

from acp_engine.model.checks import review
from acp_engine.model.columns import Table
from acp_engine.model.draft import Cell, Draft, Row
from acp_engine.model.entry import cell_text, read_cell
from acp_engine.model.errors import InputError
from acp_engine.model.faults import Fault
from acp_engine.model.names import fold
from acp_engine.model.scheme import Scheme
from acp_engine.model.tables import FORMAT_VERSION, SETTINGS, TABLES
from acp_engine.sheets.cells import Sheet, address
from acp_engine.sheets.formats.xlsx import read_xlsx
from acp_engine.sheets.inputs import VERSION_LABEL


@dataclass(frozen=True)
class Reading:
    draft: Draft
    addresses: dict[tuple[Table, int | None, str], str]

    def scheme(self, settings: Row | None = None) -> Scheme:
        result = review(self.draft.with_settings(settings or {}))
        if result.scheme is None:
            raise InputError(map(self._placed, result.faults))
        return result.scheme

    def _placed(self, fault: Fault) -> str:
        cell = self.addresses.get((fault.table, fault.row, fault.key))
        return f"{fault.table.sheet}, {cell}: {fault.message}" if cell else str(fault)


def read_scheme(path: str | os.PathLike[str]) -> Scheme:
    """Read a scheme. Raises InputError with every fault in the file."""
    return read_file(Path(path)).scheme()


def read_file(path: Path) -> Reading:
    try:
        with ZipFile(path) as package:
            sheets = {fold(sheet.name): sheet for sheet in read_xlsx(package).sheets}
    except Exception as error:
        raise InputError(f"{path.name} cannot be read as a workbook ({error}).") from error
    reading = Reading(Draft(), {})
    tables = {}
    for table in TABLES:
        if fold(table.sheet) not in sheets:
            raise InputError(f'{path.name} needs a sheet named "{table.sheet}".')
        read = _settings if table is SETTINGS else _rows
        tables[table] = read(reading, table, sheets[fold(table.sheet)])
    return Reading(Draft(tables), reading.addresses)


def _settings(reading: Reading, table: Table, sheet: Sheet) -> tuple[Row, ...]:
    columns = {fold(column.header): column for column in table.columns}
    settings: dict[str, Cell] = {}
    for row, cells in list(sheet.rows.items())[1:]:
        label = cell_text(cells.get(0))
        if column := columns.get(fold(label)):
            settings[column.key] = read_cell(column, cells.get(1))
            reading.addresses[table, 0, column.key] = address(row, 1)
        elif label != VERSION_LABEL or cells.get(1) != FORMAT_VERSION:
            raise InputError(f"{sheet.name}, {address(row, 0)}: this setting is not known.")
    return (settings,)


def _rows(reading: Reading, table: Table, sheet: Sheet) -> tuple[Row, ...]:
    known = {fold(column.header): column for column in table.columns}
    headers = {at: fold(cell_text(cell)) for at, cell in sheet.rows.get(0, {}).items()}
    for at, header in headers.items():
        if header not in known:
            raise InputError(f"{sheet.name}, {address(0, at)}: this column is not known.")
    rows: list[Row] = []
    for row, cells in list(sheet.rows.items())[1:]:
        for at, header in headers.items():
            reading.addresses[table, len(rows), known[header].key] = address(row, at)
        rows.append({known[h].key: read_cell(known[h], cells.get(at)) for at, h in headers.items()})
    return tuple(rows)
