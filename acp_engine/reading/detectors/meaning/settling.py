"""The order in which a file's tables are chosen, and their fields given a meaning."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.tables import CROPS, LIMITS, TABLES
from acp_engine.draft.rows import Row
from acp_engine.model.errors import InputError
from acp_engine.notation.measures import Measure
from acp_engine.notation.number_format import figure
from acp_engine.reading.arranging.drafting import keyed
from acp_engine.reading.detectors.meaning.blanks import (
    drop_rows_with_no_figures,
    fill_down,
    offer_sums,
)
from acp_engine.reading.detectors.meaning.climate import drop_second_units, name_the_months
from acp_engine.reading.detectors.meaning.costs import settle_costs
from acp_engine.reading.detectors.meaning.item_updates import settle_price_units, settle_quantities
from acp_engine.reading.detectors.meaning.limits import uses_in
from acp_engine.reading.detectors.meaning.naming import name_fields
from acp_engine.reading.detectors.meaning.priced_items import settle_priced_items
from acp_engine.reading.detectors.meaning.shares import settle_shares
from acp_engine.reading.detectors.meaning.stays import settle_lengths, settle_stays
from acp_engine.reading.detectors.meaning.titles import settle_missing_plots, settle_titles
from acp_engine.reading.detectors.meaning.unsure_fields import ask_to_leave_out, settle_fields
from acp_engine.reading.detectors.meaning.water import settle_water
from acp_engine.reading.detectors.meaning.whole_areas import settle_whole_areas
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.our_crops import keep_our_crops
from acp_engine.reading.detectors.tables.rival_parts import chosen_parts
from acp_engine.reading.detectors.tables.totals import drop_totals
from acp_engine.reading.questions import Remarks
from acp_engine.reading.survey import Purpose


def settled_parts(
    found: list[Part], area: Measure, purpose: Purpose, remarks: Remarks
) -> list[Part]:
    """The parts that are to be read, with the meaning of each field."""
    parts: list[Part] = []
    # The limits come before the crops, since each names a column there.
    for table in sorted(TABLES, key=lambda table: (table is not LIMITS, table is CROPS)):
        limits = limits_of(parts, purpose) if table is CROPS else []
        own = [part for part in found if part.table is table]
        for part in own:
            name_fields(part, uses_in(part, limits, purpose.current), area, remarks)
            if purpose.updated:
                keep_our_crops(part, purpose.updated)
            _leave_shared_columns(part, found)
            drop_totals(part, remarks)
        chosen = chosen_parts(table, found, remarks)
        _refuse_too_long(chosen)
        has_calendar = any(part.table is CALENDAR for part in parts)
        for part in chosen:
            if part.is_as_saved and all(field.column for field in part.fields):
                continue
            if table is CROPS:
                _settle_crops(part, purpose, has_calendar, remarks)
            else:
                _settle_other(part, remarks)
        if table is CROPS:
            settle_missing_plots(chosen, remarks)
        parts += chosen
    return parts


def limits_of(parts: list[Part], purpose: Purpose) -> list[Row]:
    """The names and units of the file's limits, or else of the scheme's."""
    own = [part for part in parts if part.table is LIMITS]
    if own:
        # A row with only a figure in it is a limit too, and has its column.
        return keyed([{"name": None, **part.words(line)} for part in own for line in part.lines])
    return list(purpose.current.rows(LIMITS)) if purpose.current else []


def _settle_crops(part: Part, purpose: Purpose, has_calendar: bool, remarks: Remarks) -> None:
    is_typed = not part.is_as_saved
    has_columns = is_typed and not part.is_budget
    if is_typed:
        settle_stays(part, remarks)
    if has_columns:
        settle_priced_items(part, remarks)
    if has_columns and purpose.updated:
        settle_quantities(part, purpose.updated)
    settle_fields(part, purpose.is_update or purpose.awaits_more, remarks)
    if is_typed:
        settle_water(part, purpose.is_update or has_calendar, remarks)
    settle_costs(part, purpose.is_update, remarks)
    settle_titles(part)
    settle_whole_areas(part, remarks)
    if has_columns:
        settle_shares(part, remarks)
        ask_to_leave_out(part, remarks)
    if has_columns and not (purpose.is_update or purpose.awaits_more):
        drop_rows_with_no_figures(part, remarks)
    if is_typed:
        fill_down(part, remarks)
        settle_lengths(part, remarks)
    if is_typed and not purpose.is_update:
        offer_sums(part, remarks)


def _settle_other(part: Part, remarks: Remarks) -> None:
    if part.table is CLIMATE:
        drop_second_units(part)
    if part.table is COSTS:
        settle_price_units(part, remarks)
    settle_fields(part, True, remarks)
    if part.table is CLIMATE:
        name_the_months(part, remarks)
    if not part.is_as_saved:
        fill_down(part, remarks)


def _leave_shared_columns(part: Part, found: list[Part]) -> None:
    """A crop table and its calendar may be one table, and each reads its own columns."""
    if part.table not in (CROPS, CALENDAR) or part.is_budget:
        return
    for other in found:
        if other is not part and other.title == part.title:
            theirs = {each.header for each in other.fields if each.column or part.table is CALENDAR}
            part.fields = [each for each in part.fields if each.column or each.header not in theirs]


def _refuse_too_long(parts: list[Part]) -> None:
    for part in parts[:1]:
        count = sum(len(each.lines) for each in parts if not each.takes_mean)
        if count > part.table.most_rows:
            raise InputError(
                f"{part.title}: the table has more than {figure(part.table.most_rows)} rows, which "
                "is the most that the planner takes. Delete some, or split the scheme."
            )
