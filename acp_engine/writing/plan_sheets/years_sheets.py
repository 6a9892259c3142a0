"""The Bad years sheet, with each year's profit, and the Year workings that it adds up."""

import math
from typing import Any

from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.model.markets import markets_of
from acp_engine.model.plan import YearProfit
from acp_engine.model.years import AS_USUAL, Factors, year_rows, years_of
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.report.allocation import AllocationEntry
from acp_engine.report.bad_years import average_year, year_sentences
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.workings_sheet import Workings, unsold_share
from acp_engine.writing.workbook.grid_on_page import GRID_LINES, place_chart
from acp_engine.writing.workbook.pages import Content, Formula, Page

_YIELD, _PRICE, _CHANGE, _OFFERED, _LOSS, _LOST = range(2, 8)


class YearWorkings:
    """A year has rows only for the planted crops that differ in it, and those in their markets."""

    def __init__(self, page: Page, export: Export, workings: Workings) -> None:
        self._page, self._export, self._workings = page, export, workings
        self._rows, self._labels = year_rows(export.scheme), export.scheme.labels()
        self._markets = {
            row: market for market in markets_of(export.scheme) for row in market.surplus_prices
        }
        # The rows that share a market stand together.
        self._groups: dict[int, list[AllocationEntry]] = {}
        for entry in export.allocation.entries:
            market = self._markets.get(entry.row)
            self._groups.setdefault(market.stated_in if market else entry.row, []).append(entry)

    def write(self) -> list[str]:
        """Gives a formula for what each year earns more than a usual one."""
        page, export, sums = self._page, self._export, []
        export.claim.begin(page, "Year workings")
        said = "Areas and costs stay as planned. A crop that is not listed earns the same as usual."
        page.paragraph(said, "quiet")
        titles = ["Year", "Crop", "Yield (%)", "Price (%)"]
        titles.append(per_unit("Against a usual year", export.scheme.currency))
        if not self._markets.keys().isdisjoint(e.row for e in export.allocation.entries):
            titles += ["Offered to its market", "Price less surplus price", "Lost on the surplus"]
        page.header(titles, 2, repeat=True)
        for year, factors in zip(export.plan.years, years_of(export.scheme).values(), strict=True):
            first = page.row
            for group in self._groups.values():
                if any(entry.row in factors for entry in group):
                    rows = range(page.row, page.row + len(group))
                    for entry in group:
                        self._write_crop(year, factors, entry, rows)
            has_rows = page.row > first
            sums.append(f"SUM({page.cells(first, page.row - 1, _CHANGE)})" if has_rows else "0")
        return sums

    def _write_crop(
        self, year: YearProfit, factors: Factors, entry: AllocationEntry, rows: range
    ) -> None:
        page, export = self._page, self._export
        harvest, price = factors.get(entry.row, AS_USUAL)
        percents: list[Content] = [100, 100]
        if (given := self._rows[year.name].get(entry.row)) is not None:
            percents = [
                Formula(f"={export.lookups.cell(YEARS, given, key)}", 100 * factor)
                for key, factor in (("crop_yield", harvest), ("price", price))
            ]
        area, crop_yield = (self._workings.cell(entry.row, key) for key in ("area", "yield"))
        scale = f"{address(page.row, _YIELD)}*{address(page.row, _PRICE)}/10000"
        formula = f"={area}*{crop_yield}*{export.given(entry.row, 'price')}*({scale}-1)"
        change, market = year.changes.get(entry.row, 0.0), []
        if entry.row in self._markets:
            formula += f"-({address(page.row, _LOST)}{self._workings.lost_on_surplus(entry.row)})"
            market = self._market(entry, (harvest, price), change, rows)
        contents = [year.name, self._labels[entry.row], *percents, Formula(formula, change)]
        page.line([*contents, *market], ["text", "text", "d1", "d1", "d0", "d2", "d2", "d0"])

    def _market(
        self, entry: AllocationEntry, factors: tuple[float, float], change: float, rows: range
    ) -> list[Formula]:
        each, market, (harvest, price) = entry.planting, self._markets[entry.row], factors
        sale = self._export.scheme.crops[market.stated_in].sale
        here = [address(self._page.row, at) for at in range(_LOST)]
        losses, offers = (self._page.cells(rows[0], rows[-1], at) for at in (_LOSS, _OFFERED))
        size = self._export.given(market.stated_in, "market_size")
        unsold = unsold_share(size, here[_LOSS], losses, offers)
        loss = each.crop.price - market.surplus_prices[entry.row]
        lost = each.output * each.crop.price * (harvest * price - 1) + loss * each.surplus - change
        offered, usual = (self._workings.cell(entry.row, key) for key in ("offered", "loss"))
        return [
            Formula(f"={offered}*{here[_YIELD]}/100", sale.count(each.output) * harvest),
            Formula(f"={usual}*{here[_PRICE]}/100", sale.rate(loss) * price),
            Formula(f"={here[_OFFERED]}*{here[_LOSS]}*{unsold}", round(lost, 7) + 0.0),
        ]


def write_years(page: Page, export: Export, profit: str, changes: list[str]) -> tuple[str, str]:
    """Gives the cells of the worst year's profit and of the average."""
    plan, scheme = export.plan, export.scheme
    export.claim.begin(page, "What this plan would earn in each year")
    page.paragraph(" ".join(year_sentences(scheme, plan)))
    title, chart = per_unit("Gross profit", scheme.currency), _placed_chart(page, export)
    floor: list[Content] = []
    if math.isfinite(scheme.worst_year):
        floor.append(Formula(f"={export.lookups.setting('worst_year')}", scheme.worst_year))
    page.row += 1
    header = page.header(["Year", title, "Against a usual year", *("At least" for _ in floor)])
    page.sheet.repeat_rows(header)
    looks = ["text", "d0", "d0", "d0"]
    contents = ["A usual year", Formula(f"={profit}", plan.profit), None, *[None] * len(floor)]
    usual = page.line(contents, looks, "subtotal")
    for year, change in zip(plan.years, changes, strict=True):
        earned = Formula(f"={address(usual, 1)}+{address(page.row, 2)}", year.profit)
        more = Formula(f"={change}", math.fsum(year.changes.values()))
        page.line([year.name, earned, more, *floor], looks)
    _add_series(chart, page, header, bool(floor))
    years = page.cells(usual + 1, page.row - 1, 1)

    def write_total(name: str, function: str, value: float) -> str:
        against = Formula(f"={address(page.row, 1)}-{address(usual, 1)}", value - plan.profit)
        contents = [name, Formula(f"={function}({years})", value), against, *[None] * len(floor)]
        return page.cell(page.line(contents, looks, "total"), 1)

    worst = write_total("The worst year", "MIN", plan.worst().profit)
    return worst, write_total("The average year", "AVERAGE", average_year(plan))


def _placed_chart(page: Page, export: Export) -> Any:
    """Above the table, which may be a hundred rows long."""
    plan, chart = export.plan, page.workbook.book.add_chart({"type": "column"})
    is_positive = min(plan.profit, plan.worst().profit) >= 0
    chart.set_y_axis({**GRID_LINES, "num_format": "#,##0", "min": 0 if is_positive else None})
    chart.set_x_axis({"label_position": "low", "num_font": {"size": 9}})
    has_floor = math.isfinite(plan.scheme.worst_year)
    chart.set_legend({"position": "bottom", "none": not has_floor})
    place_chart(page, chart, per_unit("Gross profit in each year", plan.scheme.currency))
    return chart


def _add_series(chart: Any, page: Page, header: int, has_floor: bool) -> None:
    def series(column: int) -> dict[str, object]:
        return {
            "name": [page.name, header, column],
            "categories": [page.name, header + 1, 0, page.row - 1, 0],
            "values": [page.name, header + 1, column, page.row - 1, column],
        }

    usual = [{"fill": {"color": SERIES_COLOURS[-1]}}]
    chart.add_series(
        {**series(1), "fill": {"color": SERIES_COLOURS[0]}, "points": usual, "gap": 50}
    )
    if has_floor:
        line = page.workbook.book.add_chart({"type": "line"})
        line.add_series({**series(3), "line": {"color": SERIES_COLOURS[4], "width": 2}})
        chart.combine(line)
