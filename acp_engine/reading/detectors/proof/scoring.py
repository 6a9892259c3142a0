"""Scores one whole reading of a sheet, so that the best of several can be taken."""

from collections.abc import Sequence
from typing import NamedTuple

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.reading.arithmetic.figures import Side
from acp_engine.reading.detectors.proof.labels import side_of
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import Place, is_number, is_year
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.senses import MARGIN


class Score(NamedTuple):
    """How good a reading is. Each part decides only where those before it are equal."""

    crops_closed: int
    # Of those, the ones whose bottom line is called the gross margin.
    gross_margins: int
    figures_explained: int


def score_of(parts: Sequence[Part]) -> Score:
    explained: set[Place] = set()
    gross_margins = 0
    for part in parts:
        for field in part.fields:
            if field.proof and field.proof.column is MARGIN and field.proof.is_named:
                gross_margins += part.crops_closed
            explained |= _explained_in(part, field)
    return Score(sum(part.crops_closed for part in parts), gross_margins, len(explained))


def figures_on(sheet: Sheet) -> int:
    """The most that any reading of a sheet could explain."""
    return sum(_is_a_figure(cell) for cells in sheet.rows.values() for cell in cells.values())


def _is_a_figure(cell: Cell) -> bool:
    """A column of years must not count, so nor does an amount that looks like one."""
    return is_number(cell) and not is_year(cell)


def _explained_in(part: Part, field: Field) -> set[Place]:
    """The cells of a field whose figures the sums, a header or a label account for."""
    is_known = bool(field.proof) or meaning_in(part.table, field.header) is not None
    if part.table is CROPS and not is_known:
        is_known = side_of(field.header, field.section) is not Side.UNKNOWN
    places = set()
    for entry in part.entries(field):
        if entry.quantity is not None:
            cells = entry.sheet.rows[entry.row]
            for at in (entry.column, *entry.made_in):
                if _is_a_figure(cells.get(at)):
                    places.add(entry._replace(column=at).key)
        elif is_known and _is_a_figure(entry.value):
            places.add(entry.key)
    return places
