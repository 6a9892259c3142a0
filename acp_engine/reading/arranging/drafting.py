"""Puts the records of a file together as a draft, in the file's own units."""

from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import RESERVED, USE, USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES
from acp_engine.draft.doubts.cell_doubt import with_file_doubt, with_import_doubt
from acp_engine.draft.edits.plots_from_seasons import has_places_for
from acp_engine.draft.edits.season_names import with_season_from_name
from acp_engine.draft.rows import Draft, Row, cells_naming, ref_in, text_in
from acp_engine.model.crop_index import CropIndex
from acp_engine.model.scheme import VALUE
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.arranging.further_harvests import with_further_harvests
from acp_engine.reading.arranging.seasons import settle_seasons
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.records import Record, Records
from acp_engine.reading.recipe import Recipe, TableRecipe
from acp_engine.reading.survey import Purpose

_MOST_DOUBTS = 200


def draft_of(
    recipe: Recipe, records: Records, purpose: Purpose, remarks: Remarks
) -> tuple[Draft, Records]:
    """The draft, and for each of its rows the record that it comes from."""
    draft, records = Draft(), dict(records)
    crops = records.get(CROPS, [])
    for crop in (each for each in crops if not each.table.is_as_saved):
        _take_season_from_name(crop)
    crops = with_further_harvests(crops, purpose.is_update, remarks)
    has_places = purpose.current and has_places_for(purpose.current, [c.cells for c in crops])
    if crops and not (
        has_places or records.get(PLOT_TYPES) or recipe.is_saved_work or purpose.is_update
    ):
        crops, plots = settle_seasons(crops, remarks)
        draft = draft.with_rows(PLOT_TYPES, plots) if plots else draft
    records[CROPS] = crops
    records[COSTS] = records.get(COSTS, []) + _lines_of(crops, purpose.is_update)
    for table, own in records.items():
        rows: list[Row] = [record.cells for record in own]
        if rows:
            draft = draft.with_rows(table, keyed(rows) if table is LIMITS else rows)
    if recipe.new_limits:
        draft = draft.with_rows(LIMITS, [*draft.rows(LIMITS), *recipe.new_limits])
    if not purpose.is_update:
        _ask_for_columns(draft, records.get(LIMITS, []), recipe.tables_of(CROPS), remarks)
    return _with_doubts(draft, recipe, crops), records


def keyed(limits: list[Row]) -> list[Row]:
    """The limits, each with the key of its column in the crop table."""
    return [{**limit, USE_KEY: f"{USE}{at}"} for at, limit in enumerate(limits)]


def _take_season_from_name(crop: Record) -> None:
    if not crop.table.role_for("season"):
        crop.cells |= with_season_from_name(crop.cells)


def _lines_of(crops: list[Record], is_update: bool) -> list[Record]:
    """Every crop's lines, under as many of its names as it takes to tell it from the others."""
    index, lines = CropIndex([ref_in(CROPS, crop.cells) for crop in crops]), []
    for row, crop in (each for each in enumerate(crops) if each[1].budget):
        # The scheme that is updated may have rows of this crop that the file has not.
        stated = ref_in(COSTS, crop.cells)
        owner = cells_naming(COSTS, stated if is_update else index.ref_for(row))
        for line in crop.budget:
            # Its name may have been settled since its budget was read.
            is_tied = line.cells.get("per", VALUE) != VALUE
            per = {"per": crop.cells.get("name")} if is_tied else {}
            lines.append(replace(line, cells=line.cells | owner | per))
    return lines


def _ask_for_columns(
    draft: Draft, limits: list[Record], crops: list[TableRecipe], remarks: Remarks
) -> None:
    """A limit whose column was not found would hold nothing back, and no one would notice."""
    elsewhere = draft.monthly_limits | {fold(text_in(line, "uses")) for line in draft.rows(COSTS)}
    for record, limit in zip(limits, draft.rows(LIMITS), strict=False):
        name, key = text_in(limit, "name"), text_in(limit, USE_KEY)
        is_missing = not all(table.role_for(key) for table in crops)
        if is_missing and name and fold(name) not in RESERVED | elsewhere:
            wording = (
                f"the limit {quoted(name)} has no column in the crop table, so no crop uses it. "
                "Add one with that header, or go on without."
            )
            remarks.ask(f"limit:{slug(name)}", wording, ["Go on"], record.place_of("name"))


def _with_doubts(draft: Draft, recipe: Recipe, crops: list[Record]) -> Draft:
    for crop in [crop for crop in crops if crop.doubts][:_MOST_DOUBTS]:
        (column, text), name = crop.doubts[0], text_in(crop.cells, "name")
        draft = with_import_doubt(draft, crop.cells, column, f"{name}: {text}")
    firsts: dict[str, str] = {}
    for name, text in (*recipe.doubts, *(each for crop in crops for each in crop.file_doubts)):
        firsts.setdefault(name, text)
    for name, text in firsts.items():
        draft = with_file_doubt(draft, name, text)
    return draft
