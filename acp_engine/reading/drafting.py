"""The last stage: reads the values of a survey's parts, and puts them together as a draft."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES
from acp_engine.draft.doubts.cell_doubt import with_import_doubt
from acp_engine.draft.edits.plots_from_seasons import has_places_for
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.notation.measures import HECTARE, Measure
from acp_engine.reading.meaning.climate import bring_to_our_units
from acp_engine.reading.questions import Remarks
from acp_engine.reading.shape.labelled_values import Pair
from acp_engine.reading.survey import Purpose, Survey
from acp_engine.reading.values import limits
from acp_engine.reading.values.areas import Areas
from acp_engine.reading.values.budget_lines import lines_of_crops
from acp_engine.reading.values.cells import Cells
from acp_engine.reading.values.crop_values import crop_records
from acp_engine.reading.values.currency import currency_of
from acp_engine.reading.values.figures import Figures
from acp_engine.reading.values.own_figures import read_own_figures
from acp_engine.reading.values.own_sums import OwnSums
from acp_engine.reading.values.seasons import settle_seasons
from acp_engine.reading.values.settings import Settings
from acp_engine.reading.values.table_values import mistrusted, records_of

_MOST_DOUBTS = 200


def limits_of(survey: Survey, purpose: Purpose) -> list[Row]:
    """Only their names and units matter here. Their figures are read, and asked about, later."""
    if not (parts := survey.parts_of(LIMITS)):
        return list(purpose.current.rows(LIMITS)) if purpose.current else []
    unheard = Remarks()
    figures = Figures(survey.book, parts, [], survey.is_ours, unheard)
    areas = Areas(HECTARE, [], [], None, unheard)
    records = (r for part in parts for r in records_of(Cells(part, figures, areas, unheard), []))
    return limits.keyed([record.cells for record in records])


def read_values(survey: Survey, pairs: list[Pair], area: Measure | None, purpose: Purpose) -> None:
    remarks, current, records = survey.remarks, purpose.current, survey.records
    crop_parts = survey.parts_of(CROPS)
    new_limits = limits.offered_limits(crop_parts, limits_of(survey, purpose), remarks)
    texts = [pair.value for pair in pairs if isinstance(pair.value, str)]
    figures = Figures(survey.book, survey.parts, texts, survey.is_ours, remarks)
    crops_first = sorted(survey.parts, key=lambda part: part.table is not CROPS)
    areas = Areas(area, crops_first, pairs, current, remarks)
    survey.settings = settings = Settings(figures, areas, remarks)
    settings.read(pairs)
    known = {**(current.settings if current else {}), **settings.values, **purpose.settings}
    sums = OwnSums(known)
    for part in survey.parts:
        if part.table is CLIMATE:
            bring_to_our_units(part, known, remarks)
        cells = Cells(part, figures, areas, remarks)
        if part.table is CROPS:
            own = crop_records(cells, known, current if purpose.is_update else None, sums)
        else:
            own = records_of(cells, [])
            for record in own:
                mistrusted(record)
        records.setdefault(part.table, []).extend(own)
    remarks.notices += sums.notices()
    stated = text_in(known if purpose.is_update else settings.values, "currency")
    own_unit = areas.scheme.text if area is None and areas.scheme != HECTARE else None
    found = {"area_unit": own_unit, **settings.values}
    found["currency"] = currency_of(survey.parts, stated, remarks) or found.get("currency")
    survey.draft = _draft_of(survey, found, new_limits, purpose)
    for part in survey.parts_of(FARMERS) if records.get(FARMERS) else ():
        read_own_figures(survey, Cells(part, figures, areas, remarks), current)
    if not purpose.is_update:
        limits.ask_for_columns(survey.draft, records.get(LIMITS, []), crop_parts, remarks)


def _draft_of(survey: Survey, settings: Row, new_limits: list[Row], purpose: Purpose) -> Draft:
    records, draft = survey.records, Draft().with_settings(settings)
    crops = records.get(CROPS, [])
    has_places = purpose.current and has_places_for(purpose.current, [c.cells for c in crops])
    is_saved = survey.is_ours and len(survey.parts) > 1
    if crops and not (records.get(PLOT_TYPES) or is_saved or purpose.is_update or has_places):
        crops, plots = settle_seasons(crops, survey.remarks)
        records[CROPS], draft = crops, draft.with_rows(PLOT_TYPES, plots) if plots else draft
    if lines := lines_of_crops(crops, purpose.is_update):
        records.setdefault(COSTS, []).extend(lines)
    for table, own in records.items():
        rows: list[Row] = [record.cells for record in own]
        if rows:
            draft = draft.with_rows(table, limits.keyed(rows) if table is LIMITS else rows)
    if new_limits:
        draft = draft.with_rows(LIMITS, [*draft.rows(LIMITS), *new_limits])
    for crop in [crop for crop in crops if crop.doubts][:_MOST_DOUBTS]:
        (column, text), name = crop.doubts[0], text_in(crop.cells, "name")
        draft = with_import_doubt(draft, crop.cells, column, f"{name}: {text}")
    return draft
