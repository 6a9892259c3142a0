"""Adds up the plots of a register that has a row for each."""

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.farmer_tables import FARMERS, LAND_OF
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, text_in
from acp_engine.notation.names import fold, listed
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary.list_senses import A_PLOT


def with_a_row_for_each_farmer(imported: Draft, survey: Survey) -> Draft:
    """The file's draft, with the rows that are one farmer's plots made into one."""
    if not imported.rows(FARMERS):
        return imported
    groups: dict[object, list[Row]] = {}
    for place, row in enumerate(imported.rows(FARMERS)):
        is_a_plot = survey.records[FARMERS][place].row.counted_in == A_PLOT
        key = fold(text_in(row, "name")) if is_a_plot else place
        groups.setdefault(key, []).append(row)
    added = [text_in(rows[0], "name") for rows in groups.values() if len(rows) > 1]
    if added:
        survey.remarks.tell(f"The plots are added up for {listed(added)}.")
    return imported.with_rows(FARMERS, map(_as_one, groups.values()))


def _as_one(plots: list[Row]) -> Row:
    farmer: dict[str, Cell] = {"name": plots[0].get("name")}
    for column in FARMERS.columns[1:]:
        farmer[column.key] = _cell_of(plots, column.key)
    for key in {key for plot in plots for key in plot if ":" in key}:
        farmer[key] = _cell_of(plots, key)
    return farmer


def _cell_of(plots: list[Row], key: str) -> Cell:
    """Land adds up. Any other figure is the farmer's, and is only repeated beside each plot."""
    cells = [plot[key] for plot in plots if key in plot]
    figures = [cell for cell in cells if isinstance(cell, float)]
    if len(figures) < len(cells):
        return next(cell for cell in cells if not isinstance(cell, float))
    if not figures:
        return None
    if key == "area" or key.startswith(f"{LAND_OF}:"):
        return figures[0] if len(figures) == 1 else float(f"{sum(figures):.12g}")
    if len(set(figures)) == 1:
        return figures[0]
    both = listed([cell_text(figure) for figure in figures], "or")
    return Unreadable(both, f"The rows of this farmer give {both}. Type the right one.")
