"""The Summary sheet: the plan's totals, its limits, a chart, and how it was found."""

import math
from dataclasses import replace
from datetime import date

from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import LIMITS, PLOT_TYPES
from acp_engine.model.plan import CASH, LAND, WATER, WORST_YEAR, LimitUse, water_in
from acp_engine.notation.addresses import address
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import listed, per_unit
from acp_engine.report.bad_years import average_year
from acp_engine.report.household import FOOD_BOUGHT, food_loss, household_sentences
from acp_engine.report.palette import Palette
from acp_engine.report.plan_grids import shown_limits
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.version import PRODUCT, __version__
from acp_engine.writing.plan_sheets.allocation_sheet import AllocationCells
from acp_engine.writing.plan_sheets.by_month_sheet import TightestMonth
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.water_sheets import Water
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.grid_on_page import bars_across
from acp_engine.writing.workbook.pages import Content, Formula, Page, worded

_MOST_BARS = 12
_DOUBTS_ON_TOP = 6
NOT_OWN_FIGURES = "The figures in this workbook are those of a what-if, and not the scheme's own."


def write_heading(page: Page, export: Export) -> None:
    """Writes the title, the doubts, the date and who prepared the plan."""
    plan, scheme, today = export.plan, export.scheme, date.today()
    # Wide enough for the method's name to run on through three columns.
    page.fit.least_width, page.is_one_page = 16, True
    export.claim.begin(page, ": ".join(filter(None, [scheme.name or "Crop plan", plan.farmer])))
    for doubt in scheme.doubts[:_DOUBTS_ON_TOP]:
        page.paragraph(doubt.text, "warning")
    if plan.under:
        page.paragraph(NOT_OWN_FIGURES, "warning")
    if scheme.note:
        page.paragraph(scheme.note, "quiet")
    by = f" by {scheme.prepared_by}" if scheme.prepared_by else ""
    page.paragraph(f"Prepared{by} on {today.day} {MONTHS[today.month - 1]} {today.year}.")
    page.row += 1


def write_signatures(page: Page) -> None:
    said = (
        "The workings and the inputs are in the file. To print one, clear its sheet's print area."
    )
    page.paragraph(said, "quiet")
    for who in ("Prepared by", "Approved by"):
        page.row += 1
        page.paragraph(f"{who}: {'_' * 30}   Signature: {'_' * 18}   Date: {'_' * 10}")


class Summary:
    def __init__(self, page: Page, export: Export, cells: AllocationCells) -> None:
        self._page, self._plan, self._allocation = page, export.plan, export.allocation
        self._lookups, self._claim, self._cells = export.lookups, export.claim, cells
        self._export, self._limits = export, shown_limits(export.plan)
        self._area_title = per_unit("Area", export.scheme.area.plural)
        self._area_look = f"d{export.allocation.decimals}"

    def write(
        self,
        workings: Workings,
        water: Water | None,
        months: dict[str, TightestMonth],
        years: tuple[str, str] | None,
        food_values: list[str],
    ) -> None:
        """Writes the sheet. `years` are the cells of the worst year's profit and of the average."""
        page, doubts = self._page, [doubt.text for doubt in self._plan.scheme.doubts]
        write_heading(page, self._export)
        self._write_totals()
        if food_values:
            self._write_food("+".join(food_values))
        if years:
            self._write_years(*years)
        self._write_limits(self._write_plot_types())
        self._write_cash_and_water(water)
        self._write_named_limits(workings, months)
        if years and WORST_YEAR in self._limits:
            floor = self._lookups.setting("worst_year")
            self._write_limit(self._limits[WORST_YEAR], years[0], "", least=floor)
        self._write_months(months)
        page.row += 1
        if sentences := household_sentences(self._plan)[bool(food_values) :]:
            page.paragraph(f"As planned: {' '.join(sentences)}")
        for warning in doubts[_DOUBTS_ON_TOP:] + warnings_of(self._plan):
            page.paragraph(warning, "warning")
        self._write_chart()
        self._write_method()
        write_signatures(page)

    def _write_totals(self) -> None:
        page, plan, currency = self._page, self._plan, self._plan.scheme.currency
        totals = [
            (per_unit("Variable cost", currency), "cost", plan.variable_cost, "line"),
            (per_unit("Gross profit", currency), "profit", plan.profit, "total"),
        ]
        if sale := self._allocation.sale:
            harvest = math.fsum(entry.planting.harvest for entry in self._allocation.entries)
            totals.append((per_unit("Harvest", in_plural(sale)), "harvest", harvest, "line"))
        if count := plan.scheme.farmers:
            page.line(
                ["Farmers", Formula(f"={self._lookups.setting('farmers')}", count)], ["", "d0"]
            )
        income = "+".join(self._cells.totals[key] for key in ("profit", "cost"))
        food, lost = self._export.charges.get(FOOD_BOUGHT, "0"), food_loss(plan)
        gross = Formula(f"={income}+{food}", plan.profit + plan.variable_cost + lost)
        page.line([per_unit("Gross income", currency), gross], ["", "d0"])
        if plan.food:
            page.line([per_unit(FOOD_BOUGHT, currency), Formula(f"={food}", lost)], ["", "d0"])
        for title, key, value, look in totals:
            page.line([title, self._watch(1, self._cells.totals[key], value)], ["", "d0"], look)

    def _write_food(self, value: str) -> None:
        plan, page = self._plan, self._page
        in_hand = Formula(f"={self._cells.totals['profit']}-({value})", plan.money_in_hand)
        page.line(["Of the profit, money in hand", in_hand], ["", "d0"])
        page.line(["Of the profit, food eaten", Formula(f"={value}", plan.food_value)], ["", "d0"])

    def _write_years(self, worst: str, average: str) -> None:
        plan = self._plan
        lines = [("Profit in the worst year", worst, plan.worst().profit)]
        if len(plan.years) > 1:
            lines.append(("Profit in the average year", average, average_year(plan)))
        for title, cell, value in lines:
            title = per_unit(title, plan.scheme.currency)
            self._page.line([title, self._watch(1, cell, value)], ["", "d0"])

    def _write_plot_types(self) -> str:
        page = self._page
        page.row += 1
        first_row = page.header(["Plot type", self._area_title]) + 1
        for index, band in enumerate(self._allocation.bands):
            least = self._lookups.cell(PLOT_TYPES, index, "min_area")
            seasons = self._cells.season_areas.get(band.plot_type, [])
            area = Formula(f"=MAX({','.join(['0', least, *seasons])})", band.area)
            page.line([band.plot_type, area], ["text", self._area_look])
        return f"SUM({address(first_row, 1)}:{address(page.row - 1, 1)})"

    def _write_limits(self, land: str) -> None:
        scheme, setting = self._plan.scheme, self._lookups.setting
        self._page.row += 1
        self._page.header(["Limit", "Used", "Available", "Left"])
        land_use = replace(self._limits[LAND], used=self._allocation.land)
        self._write_limit(land_use, land, setting("total_area"), self._allocation.decimals)
        if WATER in self._limits:
            quota = f"{setting('total_area')}*{setting('water_quota')}"
            caps = [quota] if math.isfinite(scheme.water_quota) else []
            if math.isfinite(scheme.water_volume):
                caps.append(setting("water_volume"))
            most = f"MIN({','.join(caps)})"
            self._write_limit(self._limits[WATER], self._cells.totals["water"], most)

    def _write_cash_and_water(self, water: Water | None) -> None:
        limits, lookups, scheme = self._limits, self._lookups, self._plan.scheme
        if CASH in limits:
            cost = self._cells.totals["cost"]
            self._write_limit(limits[CASH], cost, lookups.setting("cash"))
        for at, month in enumerate(scheme.climate):
            if water and (limit := limits.get(water_in(month.name))):
                cap = lookups.cell(CLIMATE, at, "water_available")
                self._write_limit(limit, water.used[at], cap)

    def _write_named_limits(self, workings: Workings, months: dict[str, TightestMonth]) -> None:
        for at, named in enumerate(self._plan.scheme.limits):
            least = self._lookups.cell(LIMITS, at, "at_least")
            if tightest := months.get(named.name):
                limit = tightest.monthly.uses[tightest.monthly.tightest]
                used, most = tightest.needed, tightest.available
            else:
                limit = self._limits[named.name]
                used, most = workings.use_of(at), self._lookups.cell(LIMITS, at, "at_most")
            self._write_limit(limit, used, most, 2 if abs(limit.used) < 1000 else 0, least)

    def _write_limit(
        self, limit: LimitUse, used: str, available: str, decimals: int = 0, least: str = ""
    ) -> None:
        here, most = (address(self._page.row, column) for column in (1, 2))
        name = per_unit(limit.name, limit.unit)
        contents: list[Content] = [name, self._watch(1, used, limit.used)]
        if limit.bought:
            bought = worded("", Formula(f"MAX(0,{here}-{most})", limit.bought), decimals, " bought")
            contents += [self._watch(2, available, limit.at_most), bought]
        elif math.isfinite(limit.at_most):
            # Rounded, or a limit that is used up could show as "-0".
            left = Formula(f"=ROUND({most}-{here},4)", round(limit.at_most - limit.used, 4) + 0.0)
            contents += [self._watch(2, available, limit.at_most), left]
        elif math.isfinite(limit.at_least):
            contents += [worded("At least ", Formula(least, limit.at_least), decimals), None]
        else:
            contents += ["No limit", None]
        self._page.line(contents, ["text", *[f"d{decimals} right"] * 3])

    def _write_months(self, months: dict[str, TightestMonth]) -> None:
        for name, tightest in months.items():
            said = f"{name} holds month by month, and its tightest month is shown."
            if bought := list(tightest.monthly.bought):
                said += f" More is bought in {listed(bought, most=12)}."
            self._page.paragraph(f"{said} The sheet By month has all twelve.", "quiet")

    def _write_chart(self) -> None:
        page = self._page
        entries = sorted(self._allocation.entries, key=lambda entry: -entry.area)
        if not entries:
            return
        page.row += 1
        title = "Crop" if len(entries) <= _MOST_BARS else f"The {_MOST_BARS} largest plantings"
        entries = entries[:_MOST_BARS]
        header = page.header([title, self._area_title])
        labels = self._plan.scheme.labels()
        for entry in entries:
            area = Formula(f"={self._cells.plantings[entry.row]['area']}", entry.area)
            page.line([labels[entry.row], area], ["text", self._area_look])
        palette = Palette(crop.name for crop in self._plan.scheme.crops)
        title = per_unit("Area planted", self._plan.scheme.area.plural)
        bars = [(labels[e.row], e.area, palette[e.planting.crop.name]) for e in entries]
        bars_across(page, header, title, bars)

    def _write_method(self) -> None:
        page, plan = self._page, self._plan
        page.row += 1
        facts: list[tuple[str, Content]] = [
            ("Method", plan.method_name),
            *([] if plan.seed is None else [("Seed", str(plan.seed))]),
            *([("Evaluations", plan.evaluations)] if plan.evaluations else []),
            ("Version", f"{PRODUCT} {__version__}"),
        ]
        for name, fact in facts:
            page.put(page.row, 0, name, "quiet")
            page.put(page.row, 1, fact, "quiet left d0")
            page.row += 1
        page.keep_together(page.row - len(facts))

    def _watch(self, column: int, formula: str, value: float) -> Formula:
        self._claim.watch(self._page.cell(self._page.row, column), value)
        return Formula(f"={formula}", value)
