"""A blank workbook to fill in, with drop-downs and a line of help for each column.

A header's own unit wins over Area unit and Sold as. So a template is made for one unit of area,
and its yields and prices are headed as each row's own.
"""

from pathlib import Path
from typing import Any

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS, PRODUCTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS, PHRASES
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.kinds import Column, Kind, Table, in_units
from acp_engine.draft.columns.links import Thing
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import (
    CROPS,
    FORMAT_VERSION,
    LIMITS,
    PLOT_TYPES,
    SEASONS,
    SETTINGS,
    SETTINGS_HEADERS,
    TABLES,
    VERSION_LABEL,
)
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.edits.row_edits import starter
from acp_engine.draft.references import home_of
from acp_engine.draft.rows import text_in
from acp_engine.model.errors import InputError
from acp_engine.notation.addresses import address
from acp_engine.notation.measures import Measure, MeasureError, area_measure
from acp_engine.notation.names import split_list
from acp_engine.notation.number_format import in_full
from acp_engine.writing.workbook.pages import GREEN, Page, Workbook

_LAST_ROW = 500
_ANOTHER_UNIT = "For another, start a scheme in that unit in the planner, and save a new template."
_PURPOSES = {
    SETTINGS: "How much land and water there is.",
    PLOT_TYPES: 'The seasons that follow one another on the land, or "By date".',
    SEASONS: "The months of each season, for work and cash by month.",
    CROPS: "What could be grown, and what each would need and earn.",
    COSTS: "Seed, work and further harvests line by line, for budgets and a shopping list.",
    PRODUCTS: "The food that the homes need, and the market for a product that several crops give.",
    LIMITS: "Labour, or anything else that holds the plan back.",
    ROTATION: "Crops that must not follow one another on the same land.",
    MONTHLY_USE: "A limit that holds month by month, such as labour at harvest.",
    CLIMATE: "Water needs worked out from the weather, with the Crop calendar.",
    CALENDAR: "Each crop's planting date and stages of growth.",
    YEARS: "What the plan would earn in a bad year.",
    WHAT_IFS: "Other cases to stand beside the plan, such as less water.",
    FARMERS: "A plan of their own for each farmer. Add a column named for a limit, land or food.",
    PHRASES: "The farmer's page in a language of your own.",
}
Rule = dict[str, Any]


def write_template(path: Path, area_unit: str = "ha") -> None:
    try:
        area = area_measure(area_unit)
    except MeasureError as error:
        raise InputError(str(error)) from error
    workbook = Workbook("Scheme template")
    _write_guide(workbook.page("Start here"))
    _write_settings(_page_for(workbook, SETTINGS), area)
    for table in TABLES:
        if table not in (SETTINGS, DOUBTS):
            _write_table(_page_for(workbook, table), table, area)
    workbook.save(path)


def _write_guide(page: Page) -> None:
    page.fit.widest_text = 70
    page.title("Three sheets make a plan")
    page.paragraph("Fill in the green tabs, save the file, and open it in the planner.")
    page.paragraph("Pale headers, and settings in grey, are for schemes that need them.")
    for is_optional, title in ((False, "Fill in"), (True, "Only if you want")):
        page.row += 1
        page.line([title, "For"], ["left", "left"], "header optional" if is_optional else "header")
        for table in (each for each in _PURPOSES if each.optional == is_optional):
            row = page.line([table.sheet, _PURPOSES[table]])
            link, look = f"internal:'{table.sheet}'!A1", page.workbook.look("line link")
            page.sheet.write_url(row, 0, link, look, table.sheet)


def _page_for(workbook: Workbook, table: Table) -> Page:
    page = workbook.page(table.sheet, landscape=True)
    page.sheet.set_tab_color("#BFC5C1" if table.optional else GREEN)
    return page


def _write_settings(page: Page, area: Measure) -> None:
    page.fit.least_width, page.fit.widest_text = 30, 80
    page.header([*SETTINGS_HEADERS, "Help"], text_columns=3)
    for column in (in_units(each, area) for each in SETTINGS.columns):
        value, said, rule = None, column.help, _rule_for(SETTINGS, column)
        if column.kind is Kind.AREA_UNIT:
            value, said = area.text, f"The unit of this template's headers. {_ANOTHER_UNIT}"
            same = '={}="{}"'.format(address(page.row, 1), area.text.replace('"', '""'))
            rule = {"validate": "custom", "value": same, "error_message": said}
        looks = [
            "quiet" if column.advanced else "",
            "left" if column.is_number else "text",
            "quiet",
        ]
        row = page.line([column.header, value, said], looks)
        if rule:
            page.sheet.data_validation(row, 1, row, 1, rule)
    page.line([VERSION_LABEL, FORMAT_VERSION], ["quiet", "quiet left"])


def _write_table(page: Page, table: Table, area: Measure) -> None:
    # The template states the usual version, so it offers no column that needs a later one.
    offered = [column for column in table.columns if column.since_version <= FORMAT_VERSION]
    columns = [in_units(column, area, has_sale_units=table is CROPS) for column in offered]
    page.fit.least_width = 10 if table is MONTHLY_USE else 16 if len(columns) > 5 else 26
    page.fit.widest_text = page.fit.least_width
    page.text_columns = {at for at, column in enumerate(columns) if not column.is_number}
    looks = ["left optional" if column.advanced else "left" for column in columns]
    page.repeat(page.line([column.header for column in columns], looks, "header"), columns=1)
    has_help_row = _has_help_row(table, area)
    if has_help_row:
        page.line([_help_of(column) for column in columns], look="line quiet top")
    for at, column in enumerate(columns):
        rule = _rule_for(table, column)
        if not has_help_row:
            rule = {"validate": "any", **rule, "input_message": _help_of(column)}
        if rule:
            page.sheet.data_validation(page.row, at, _LAST_ROW, at, rule)
    for row in starter().rows(table):
        cells = [text_in(row, column.key) for column in columns]
        page.line(cells, ["" if column.is_number else "text" for column in columns])


def _has_help_row(table: Table, area: Measure) -> bool:
    """Whether a sheet has a row of help, which the reader knows by its first cell.

    If that cell would name the wrong unit, help pops up instead.
    """
    return in_units(table.columns[0], area).help == table.columns[0].help


def _help_of(column: Column) -> str:
    return (
        f"{column.help} Blank: t."
        if column.kind is Kind.SALE_UNIT and column.default
        else column.help
    )


def _rule_for(table: Table, column: Column) -> Rule:
    if column.choices:
        return _list_of(list(column.choices), is_closed=column.has_own_spelling)
    link = next(iter(column.links), None)
    thing = link.things[0] if link and not (link.defines or link.is_list) else None
    if thing in (Thing.PLOT_TYPE, Thing.CROP):
        sheet = home_of(thing).sheet
        return _list_of(f"='{sheet}'!$A$3:$A${_LAST_ROW + 1}", is_closed=False)
    if thing is Thing.LIMIT:
        return _list_of(
            f"='{LIMITS.sheet}'!$A${2 + _has_help_row(LIMITS, column.area)}:$A${_LAST_ROW + 1}",
            is_closed=False,
        )
    if column.key == "season":
        plots = starter().rows(PLOT_TYPES)
        seasons = [season for plot in plots for season in split_list(text_in(plot, "seasons"))]
        return _list_of(seasons, is_closed=False)
    # A latitude may be "27.5 S".
    if not column.is_number or column.kind is Kind.LATITUDE:
        return {}
    cure = f"Type a number from {in_full(column.low)} to {in_full(column.high)}."
    bounds = {"minimum": column.low, "maximum": column.high}
    return {"validate": "decimal", "criteria": "between", **bounds, "error_message": cure}


def _list_of(source: str | list[str], is_closed: bool) -> Rule:
    """A drop-down list. One that is not closed only suggests."""
    return {"validate": "list", "source": source, "show_error": is_closed}
