"""Takes a file through `shape`, `meaning` and `values`. Each stage is certain, or asks."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.limit_columns import use_columns
from acp_engine.draft.columns.tables import CROPS, LIMITS, TABLES
from acp_engine.draft.doubts.cell_doubt import with_file_doubt
from acp_engine.draft.rows import Draft
from acp_engine.model.errors import InputError
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold
from acp_engine.notation.number_format import figure
from acp_engine.reading.audit.doubts import with_doubts_of
from acp_engine.reading.audit.fates import strays_in
from acp_engine.reading.drafting import limits_of, read_values
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.meaning.climate import drop_second_units, name_the_months
from acp_engine.reading.meaning.costs import settle_costs
from acp_engine.reading.meaning.item_updates import settle_price_units, settle_quantities
from acp_engine.reading.meaning.naming import name_fields
from acp_engine.reading.meaning.priced_items import settle_priced_items, settle_shares
from acp_engine.reading.meaning.stays import settle_stays
from acp_engine.reading.meaning.titles import settle_titles
from acp_engine.reading.meaning.unsure_fields import ask_to_leave_out, settle_fields
from acp_engine.reading.meaning.water import settle_water
from acp_engine.reading.meaning.whole_areas import settle_whole_areas
from acp_engine.reading.noted_sizes import sizes_noted_on
from acp_engine.reading.notices import tell_of_fields, tell_of_sheets
from acp_engine.reading.past.years import takes_past_years
from acp_engine.reading.questions import Remarks
from acp_engine.reading.shape.finding import parts_in, sheets_meant, sheets_to_read
from acp_engine.reading.shape.labelled_values import Pair
from acp_engine.reading.shape.parts import Part
from acp_engine.reading.shape.price_lists import as_price_list, keep_our_crops
from acp_engine.reading.shape.rival_parts import chosen_parts
from acp_engine.reading.shape.totals import drop_totals
from acp_engine.reading.survey import Purpose, Survey
from acp_engine.reading.values.settings import area_unit_in, is_marked_ours, pairs_in


class NoTableError(InputError):
    """The officer may still be able to point at one."""


def survey_of(book: Book, remarks: Remarks, purpose: Purpose) -> Survey:
    """Raises InputError if there is no table at all, or one too long."""
    survey = Survey(book, remarks, is_marked_ours(book))
    survey.sheets = sheets = sheets_to_read(book, survey.is_ours, remarks)
    remarks.noted_sizes = {} if survey.is_ours else sizes_noted_on(sheets)
    for warning in book.warnings:
        remarks.warn(warning)
    current = purpose.current if purpose.is_update and not survey.is_ours else None
    if current and takes_past_years(survey, sheets, current):
        used = {entry.sheet.name for entry in survey.read_cells}
        tell_of_sheets(book, [sheet for sheet in sheets if sheet.name not in used], remarks)
        return survey
    if not survey.is_ours:
        survey.sheets = sheets = sheets_meant(book, sheets, remarks)
    unit = area_unit_in(book)
    area = Draft().with_settings({"area_unit": unit}).area
    found = parts_in(book, sheets, area if survey.is_ours else None, remarks)
    if purpose.current and purpose.is_update:
        found = [as_price_list(part, purpose.current) for part in found]
    if not purpose.is_update and any(part.table is CROPS for part in found):
        # Beside a crop table, a roll of members is no order to plan for each of them.
        found = [
            p for p in found if p.table is not FARMERS or fold(p.sheet.name) == fold(FARMERS.sheet)
        ]
    # The limits come before the crops, since each names a column there.
    for table in sorted(TABLES, key=lambda table: (table is not LIMITS, table is CROPS)):
        _take_parts(survey, table, found, area, purpose)
    pairs = pairs_in(sheets, found, remarks)
    if not survey.parts and not (purpose.is_update and pairs):
        raise NoTableError(
            "No crop table was found. It needs a row of headers, such as Crop, Season, "
            "Yield (t/ha), Price (per t) and Other costs (per ha), with the crops below it."
        )
    read_values(survey, pairs, area if unit or survey.is_ours else None, purpose)
    _tell(survey, sheets, found, pairs)
    survey.unused_parts = [part for part in found if part not in survey.parts]
    for name, text in dict(each for part in survey.parts for each in part.doubts).items():
        survey.draft = with_file_doubt(survey.draft, name, text)
    strays = list(strays_in(survey))
    survey.strays = {stray.cell.key for stray in strays}
    survey.draft = with_doubts_of(survey.draft, strays)
    return survey


def _take_parts(
    survey: Survey, table: Table, found: list[Part], area: Measure, purpose: Purpose
) -> None:
    remarks = survey.remarks
    if table is CROPS:
        survey.uses = use_columns(limits_of(survey, purpose))
    for part in (each for each in found if each.table is table):
        name_fields(part, survey.uses, area, remarks)
        if purpose.current and purpose.is_update:
            keep_our_crops(part, purpose.current)
        _leave_shared_columns(part, found)
        drop_totals(part, remarks)
    parts = chosen_parts(table, found, remarks)
    _refuse_too_long(parts)
    survey.parts += parts
    for part in parts:
        if part.is_as_saved and all(each.column for each in part.fields):
            continue
        if table is CLIMATE:
            drop_second_units(part)
        has_columns = table is CROPS and not (part.is_as_saved or part.is_budget)
        if table is CROPS and not part.is_as_saved:
            settle_stays(part, remarks)
        if table is COSTS:
            settle_price_units(part, remarks)
        if has_columns:
            settle_priced_items(part, remarks)
        if has_columns and purpose.current and purpose.is_update:
            settle_quantities(part, purpose.current)
        settle_fields(part, purpose.is_update or purpose.awaits_more, remarks)
        if table is CLIMATE:
            name_the_months(part, remarks)
        if table is CROPS:
            if not part.is_as_saved:
                settle_water(part, purpose.is_update or bool(survey.parts_of(CALENDAR)), remarks)
            settle_costs(part, purpose.is_update, remarks)
            settle_titles(part)
            settle_whole_areas(part, remarks)
        if has_columns:
            settle_shares(part, remarks)
            ask_to_leave_out(part, remarks)


def _leave_shared_columns(part: Part, found: list[Part]) -> None:
    """A crop table and its calendar may be one table, and each reads its own columns."""
    for other in found if part.table in (CROPS, CALENDAR) and not part.is_budget else ():
        if other is not part and other.title == part.title:
            theirs = {each.header for each in other.fields if each.column or part.table is CALENDAR}
            part.fields = [each for each in part.fields if each.column or each.header not in theirs]


def _refuse_too_long(parts: list[Part]) -> None:
    for part in parts[:1]:
        count = sum(len(each.lines) for each in parts if not each.takes_mean)
        if count > part.table.most_rows or (part.sheet.is_cut_short and count):
            raise InputError(
                f"{part.title}: the table has more than {figure(part.table.most_rows)} rows, which "
                "is the most that the planner takes. Delete some, or split the scheme."
            )


def _tell(survey: Survey, sheets: list[Sheet], found: list[Part], pairs: list[Pair]) -> None:
    tell_of_fields(survey.parts, survey.remarks)
    used = {part.sheet.name for part in found} | {pair.sheet.name for pair in pairs}
    tell_of_sheets(
        survey.book, [sheet for sheet in sheets if sheet.name not in used], survey.remarks
    )
