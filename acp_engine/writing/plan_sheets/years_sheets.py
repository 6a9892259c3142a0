"""The Bad years sheet, with each year's profit, and the Year workings that it adds up."""

import math
from typing import Any

from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.model.hectare import HarvestId, harvests_of, per_hectare
from acp_engine.model.markets import Market
from acp_engine.model.outlets import outlets_of
from acp_engine.model.plan import YearProfit
from acp_engine.model.years import AS_USUAL, year_rows, years_of
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.report.bad_years import average_year, year_sentences
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.markets_sheet import (
    LOSS,
    LOST,
    OFFERED,
    Markets,
    market_size,
    planted_markets,
    unsold_share,
)
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.grid_on_page import GRID_LINES, place_chart
from acp_engine.writing.workbook.pages import Content, Formula, Page

_YIELD, _PRICE, _CHANGE, _OFFERED, _LOSS, _LOST = range(2, 8)


class YearWorkings:
    """Writes a row for each planted harvest that differs in a year, and those in its market."""

    def __init__(
        self, page: Page, export: Export, workings: Workings, markets: Markets | None
    ) -> None:
        self._page, self._export, self._workings, self._markets = page, export, workings, markets
        self._rows, self._labels = year_rows(export.scheme), export.scheme.labels()
        self._with_outlets = {id_ for each in outlets_of(export.scheme) for id_ in each.harvests}
        planted = {entry.row for entry in export.allocation.entries}
        # The harvests that share a market stand together.
        self._groups: list[tuple[Market | None, list[HarvestId]]] = [
            *planted_markets(export.plan, planted)
        ]
        in_markets = {id_ for _, group in self._groups for id_ in group}
        others = (
            id_ for id_ in harvests_of(export.scheme) if id_[0] in planted and id_ not in in_markets
        )
        self._groups += [(None, [id_]) for id_ in others]

    def write(self) -> list[str]:
        """Writes the sheet, and gives a formula for what each year earns more than a usual one."""
        page, export, sums = self._page, self._export, []
        export.claim.begin(page, "Year workings")
        said = "Areas stay as planned. A harvest that is not listed earns the same as usual."
        page.paragraph(said, "quiet")
        titles = ["Year", "Crop", "Yield (%)", "Price (%)"]
        titles.append(per_unit("Against a usual year", export.scheme.currency))
        if self._markets:
            titles += ["Offered to its market", "Price less surplus price", "Lost on the surplus"]
        page.header(titles, 2, repeat=True)
        for year, factors in zip(export.plan.years, years_of(export.scheme).values(), strict=True):
            first = page.row
            for market, group in self._groups:
                if not factors.keys().isdisjoint(group):
                    rows = range(page.row, page.row + len(group))
                    for id_ in group:
                        self._write_harvest(year, id_, factors.get(id_, AS_USUAL), market, rows)
            has_rows = page.row > first
            sums.append(f"SUM({page.cells(first, page.row - 1, _CHANGE)})" if has_rows else "0")
        return sums

    def _write_harvest(
        self,
        year: YearProfit,
        id_: HarvestId,
        factors: tuple[float, float],
        market: Market | None,
        rows: range,
    ) -> None:
        page, export, (row, at) = self._page, self._export, id_
        hectare, budget = per_hectare(export.scheme)[row], export.budget(row)
        own, followed = hectare.harvests[at], self._rows[year.name].get(id_, (None, None))
        percents: list[Content] = [
            100
            if given is None
            else Formula(f"={export.lookups.cell(YEARS, given, key)}", 100 * factor)
            for key, given, factor in zip(("crop_yield", "price"), followed, factors, strict=True)
        ]
        harvest, price = address(page.row, _YIELD), address(page.row, _PRICE)
        value = "*".join(export.yield_and_price(row, own))
        more = f"{value}*({budget.share_kept})*({harvest}*{price}/10000-1)"
        if at in budget.tied:
            more += f"+({budget.tied[at]})*({harvest}/100-1)"
        formula = f"={self._workings.cell(row, 'area')}*({more})"
        change, in_market = year.harvest_changes.get(id_, 0.0), []
        if id_ in self._with_outlets:
            # What it then loses by being eaten or surplus is on the sheet of outlets.
            change = export.plan.areas[row] * hectare.more_if_all_sold(at, *factors)
        if market and self._markets:
            formula += f"-{address(page.row, _LOST)}+{self._markets.cell(id_, LOST)}"
            in_market = self._market_cells(market, id_, factors, change, rows)
        name = self._labels[row] if own.line is None else f"{self._labels[row]}: {own.product}"
        contents = [year.name, name, *percents, Formula(formula, change), *in_market]
        page.line(contents, ["text", "text", "d1", "d1", "d0", "d2", "d2", "d0"])

    def _market_cells(
        self,
        market: Market,
        id_: HarvestId,
        factors: tuple[float, float],
        change: float,
        rows: range,
    ) -> list[Formula]:
        assert self._markets
        (row, at), (harvest, price), sale = id_, factors, market.sale
        planting, hectare = self._export.plan.plantings[row], per_hectare(self._export.scheme)[row]
        reaped, own = planting.reaped[at], planting.reaped[at].harvest
        here = [address(self._page.row, column) for column in range(_LOST)]
        losses, offers = (
            self._page.cells(rows[0], rows[-1], column) for column in (_LOSS, _OFFERED)
        )
        unsold = unsold_share(market_size(self._export, market), here[_LOSS], losses, offers)
        if_all_sold = planting.area * hectare.more_if_all_sold(at, harvest, price)
        loss = sale.rate(own.price - market.surplus_prices[id_]) * price
        offered, usual_loss = (self._markets.cell(id_, column) for column in (OFFERED, LOSS))
        return [
            Formula(f"={offered}*{here[_YIELD]}/100", sale.count(reaped.output) * harvest),
            Formula(f"={usual_loss}*{here[_PRICE]}/100", loss),
            Formula(
                f"={here[_OFFERED]}*{here[_LOSS]}*{unsold}",
                round(if_all_sold + reaped.lost - change, 7) + 0.0,
            ),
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
        more = Formula(f"={change}", year.profit - plan.profit)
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
