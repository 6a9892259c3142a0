"""The Calendar sheet: when each planted crop is on the land, and how much land is then in use."""

import math

from acp_engine.notation.addresses import address
from acp_engine.notation.dates import YEAR
from acp_engine.notation.names import per_unit
from acp_engine.report.allocation import AllocationEntry, Band
from acp_engine.report.land_calendar import when_full
from acp_engine.writing.plan_sheets.allocation_sheet import AllocationCells
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.months_table import SHORT_MONTHS
from acp_engine.writing.workbook.pages import Content, Formula, Page

# The last is hidden, and holds the planting day's number in the year.
_AREA, _DAYS, _IN_USE, _FIRST_DAY = 3, 16, 17, 18


def write_calendar(page: Page, export: Export, cells: AllocationCells) -> None:
    """Writes the sheet, and tells `cells` the area of each plot type that is by date."""
    export.claim.begin(page, "The year on the land")
    page.paragraph("The days that each crop stands in each month.", "quiet")
    page.fit.least_width = 5
    for band in export.allocation.bands:
        entries = [entry for season in band.seasons for entry in season.entries if entry.stay]
        if entries:
            _write_band(page, export, cells, band, entries)


def _write_band(
    page: Page, export: Export, cells: AllocationCells, band: Band, entries: list[AllocationEntry]
) -> None:
    top, unit, labels = page.row + 1, export.scheme.area.plural, export.scheme.labels()
    page.heading(band.plot_type)
    titles = ["Crop", "Plant on", "Harvest by", per_unit("Area", unit), *SHORT_MONTHS, "Days"]
    if band.is_by_date:
        titles.append(per_unit("In use on its planting day", unit))
    first = page.header(titles, _AREA) + 1
    rows, look = range(first, first + len(entries)), f"d{export.allocation.decimals}"
    for entry in entries:
        assert entry.stay
        stay, days = entry.stay, entry.stay.days_by_month()
        area = Formula(f"={cells.plantings[entry.row]['area']}", entry.area)
        contents: list[Content] = [labels[entry.row], *stay.dates, area]
        contents += [*(count or None for count in days), stay.days]
        if band.is_by_date:
            page.put(page.row, _FIRST_DAY, stay.first)
            taken = math.fsum(e.area for e in entries if e.stay and stay.first in e.stay)
            contents.append(Formula(_in_use(page.row, rows), taken))
        shades = ("d0 standing" if count else "" for count in days)
        page.line(contents, ["text", "text", "text", look, *shades, "d0", look])
    if band.is_by_date:
        cells.season_areas[band.plot_type] = [page.cells(rows[0], rows[-1], _IN_USE)]
        page.sheet.set_column(_FIRST_DAY, _FIRST_DAY, None, None, {"hidden": True})
        said = "Crops follow one another here, so this land's area is that of its fullest day."
        page.paragraph(f"{said} {when_full(export.plan, band.plot_type)}".strip(), "quiet")
    page.keep_together(top)


def _in_use(row: int, rows: range) -> str:
    firsts, days, areas = (
        f"{address(rows[0], at)}:{address(rows[-1], at)}" for at in (_FIRST_DAY, _DAYS, _AREA)
    )
    return f"=SUMPRODUCT(1*(MOD({address(row, _FIRST_DAY)}-{firsts},{YEAR})<{days}),{areas})"
