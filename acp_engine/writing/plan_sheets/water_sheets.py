"""The Water sheets: the plan's water by month, and how it is worked out."""

import math

from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.model.climate_water import calendars_of, effective_rain, flooding_of, stand_of
from acp_engine.model.evapotranspiration import et0s_of, method_of
from acp_engine.model.hectare import Hectare, per_hectare
from acp_engine.model.scheme import Calendar
from acp_engine.notation.addresses import address
from acp_engine.notation.dates import DAYS_IN, MONTH_OF_DAY, day_of
from acp_engine.notation.names import listed
from acp_engine.report.plan_grids import monthly_water
from acp_engine.report.plan_warnings import outside_the_months
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.lookups_sheet import or_else
from acp_engine.writing.plan_sheets.months_table import SHORT_MONTHS, MonthsTable, sum_of
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Formula, Page

_LOOKS = ["text", "text", *["d1"] * 13]


class Water:
    def __init__(self, page: Page, detail: Page, export: Export) -> None:
        self._page, self._detail, self._export, self._plan = page, detail, export, export.plan
        self._entries = [entry for entry in export.allocation.entries if entry.planting.months]
        self._labels = export.scheme.labels()
        self._calendar_rows = {id(each): at for at, each in enumerate(export.scheme.calendars)}
        self._rows: dict[int, int] = {}
        # The cell of each month's use, for other sheets.
        self.used: list[str] = []

    def write_detail(self) -> None:
        page, export, scheme = self._detail, self._export, self._plan.scheme
        export.claim.begin(page, "Water workings")
        said = "The planner counts the days and adds up Kc from the crop calendar."
        page.paragraph(" ".join([said, *self._estimates()]), "quiet")
        page.header(["Crop", "Figure", *SHORT_MONTHS, "Year"], 2, repeat=True)
        climate_rows = self._write_climate()
        crops = zip(per_hectare(scheme), calendars_of(scheme), strict=True)
        # A crop that is not planted still has water in its budget.
        wanted = {entry.row for entry in self._entries}.union(export.budgeted_rows)
        for row, (hectare, calendar) in enumerate(crops):
            if calendar and hectare.months and row in wanted:
                self._write_crop(row, hectare, calendar, climate_rows)

    def _estimates(self) -> list[str]:
        climate, said = self._plan.scheme.climate, []
        for method in filter(None, dict.fromkeys(map(method_of, climate))):
            months = [month.name for month in climate if method_of(month) == method]
            which = "" if len(months) == len(climate) else f" in {listed(months, most=12)}"
            said.append(f"It estimates ET0{which} by {method}.")
        return said

    def _write_climate(self) -> tuple[int, int]:
        scheme, et0s, rains = self._plan.scheme, [], []
        for at, (month, value) in enumerate(zip(scheme.climate, et0s_of(scheme), strict=True)):
            et0, rain = (self._export.lookups.cell(CLIMATE, at, key) for key in ("et0", "rainfall"))
            et0s.append(Formula(f"={or_else(et0, value)}", value))
            usable = f"=IF({rain}<=250,{rain}*(125-0.2*{rain})/125,125+0.1*{rain})"
            rains.append(Formula(usable, effective_rain(month.rainfall)))
        looks = ["text", "text", *["d2"] * 12]
        return (
            self._detail.line(["All crops", "ET0 (mm/day)", *et0s, None], looks),
            self._detail.line(["All crops", "Effective rain (mm)", *rains, None], looks),
        )

    def _write_crop(
        self, row: int, hectare: Hectare, calendar: Calendar, climate_rows: tuple[int, int]
    ) -> None:
        page, export, area = self._detail, self._export, self._plan.scheme.area
        label, stand, whole = self._labels[row], stand_of(calendar), ["text", "text", *["d0"] * 13]
        days = page.line([label, "Days standing", *stand.days, calendar.days], whole)
        kc_days = page.line([label, "Sum of Kc", *stand.kc_days, None], _LOOKS)
        is_flooded = (calendar.land_preparation, calendar.seepage) != (None, None)
        flooding, months = self._write_flooding(label, calendar, days) if is_flooded else None, []
        for at, water in enumerate(hectare.months):
            et0, rain, kc, stood = (address(r, 2 + at) for r in (*climate_rows, kc_days, days))
            use = f"{kc}*{et0}" + (f"+{address(flooding, 2 + at)}" if flooding else "")
            shortage = f"MAX(0,{use}-{rain}*{stood}/{DAYS_IN[at]})"
            months.append(Formula(f"={export.supplied(row, shortage)}", area.rate(water)))
        year = sum_of(page.row, 2, page.row, 13, area.rate(hectare.water))
        title = f"Water (m³/{area.name})"
        self._rows[row] = page.line([label, title, *months, year], _LOOKS, "subtotal")
        export.climate_water[row] = page.cell(self._rows[row], 14)

    def _write_flooding(self, label: str, calendar: Calendar, days: int) -> int:
        page, depths = self._detail, flooding_of(calendar)
        soaking, seepage = (
            self._export.lookups.cell(CALENDAR, self._calendar_rows[id(calendar)], key)
            for key in ("land_preparation", "seepage")
        )
        first = MONTH_OF_DAY[day_of(calendar.planting_date)]
        months = [
            Formula(
                f"={address(days, 2 + at)}*{seepage}" + (f"+{soaking}" if at == first else ""),
                depth,
            )
            for at, depth in enumerate(depths)
        ]
        year = sum_of(page.row, 2, page.row, 13, sum(depths))
        return page.line([label, "Land preparation and seepage (mm)", *months, year], _LOOKS)

    def write(self, workings: Workings) -> None:
        page, plan, lookups = self._page, self._plan, self._export.lookups
        self._export.claim.begin(page, "Water by month (m³)")
        if left_out := outside_the_months(plan):
            page.paragraph(left_out, "warning")
        table = MonthsTable(page, self._export)
        for entry in self._entries:
            area, row = workings.cell(entry.row, "area"), self._rows[entry.row]
            months = [
                Formula(f"={area}*{self._detail.cell(row, 2 + at)}", water)
                for at, water in enumerate(entry.planting.months)
            ]
            table.crop(entry, months)
        total = table.total("Total", monthly_water(plan))
        self.used = [page.cell(total, 1 + at) for at in range(len(SHORT_MONTHS))]
        caps = [
            Formula(f"={lookups.cell(CLIMATE, at, 'water_available')}", month.water_available)
            if math.isfinite(month.water_available)
            else None
            for at, month in enumerate(plan.scheme.climate)
        ]
        available = table.line("Available", caps) if any(caps) else None
        if self._entries:
            table.chart("Water by month (m³)", available)
