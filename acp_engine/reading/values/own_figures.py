"""The columns of a list of farmers that are headed by a limit, a plot type or a product."""

import re

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column, in_units
from acp_engine.draft.rows import Cell, Draft
from acp_engine.reading.meaning.headers import Rank
from acp_engine.reading.shape.parts import Field
from acp_engine.reading.survey import Survey
from acp_engine.reading.values.cells import Cells

_HEADER = re.compile(r"(?P<name>.*?)\s*(?:\((?P<unit>[^()]*)\))?")
_EACH_PERIOD = re.compile(r"(?i)\s*(?:/|\bper |\ba )(?:month|year)$")


def read_own_figures(survey: Survey, cells: Cells, current: Draft | None) -> None:
    """Adds one part's own figures to its records. It needs all else to be read first."""
    drafts = [survey.draft, *([current] if current else [])]
    records = [each for each in survey.records[FARMERS] if each.part is cells.part]
    for field in (each for each in cells.part.fields if each.column is None and not each.is_said):
        parts = _HEADER.fullmatch(field.header)
        readings = [(field.header, ""), *([(parts["name"], parts["unit"] or "")] if parts else [])]
        meant = (
            (c, unit) for name, unit in readings for d in drafts for c in d.own_columns_named(name)
        )
        if found := next(meant, None):
            field.settle(column := in_units(found[0], survey.draft.area))
            field.rank = Rank.EXACT
            for record in (each for each in records if field in each.line.entries):
                raw = record.line.entries[field].value
                if (cell := _in_our_unit(cells, field, column, raw, found[1])) is not None:
                    record.cells[column.key] = cell
    survey.draft = survey.draft.with_rows(FARMERS, [each.cells for each in survey.records[FARMERS]])


def _in_our_unit(cells: Cells, field: Field, column: Column, raw: Cell, unit: str) -> Cell:
    cell, unit = read_cell(column, raw, cells.mark(field)), _EACH_PERIOD.sub("", unit)
    has_own_unit = isinstance(raw, str) and any(map(str.isalpha, raw))
    if not isinstance(cell, float) or has_own_unit or not unit or column.counts == "":
        return cell
    return read_cell(column, f"{cell:.12f} {unit}", ".")
