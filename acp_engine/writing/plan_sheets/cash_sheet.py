"""The Cash sheet: the purse through its twelve months, with any debt and its interest."""

import math
from collections.abc import Sequence

from acp_engine.model.cash_flow import (
    EVENLY,
    Shares,
    cash_flows,
    hiring_shares,
    is_netted,
    sale_shares,
    shares_of,
)
from acp_engine.model.hectare import per_hectare
from acp_engine.model.outlets import outlets_of
from acp_engine.model.plan import Purse
from acp_engine.model.scheme import COST, HARVEST
from acp_engine.notation.addresses import address
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import per_unit
from acp_engine.report.household import INTEREST, purse_sentences
from acp_engine.report.monthly_limits import monthly_limits_of, purchases_of
from acp_engine.report.palette import SERIES_COLOURS
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.lookups_sheet import times_factor
from acp_engine.writing.plan_sheets.months_table import SHORT_MONTHS, sum_of
from acp_engine.writing.plan_sheets.outlets_sheet import OutletCells
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.grid_on_page import GRID_LINES, place_chart
from acp_engine.writing.workbook.pages import Formula, Page

_YEAR = len(MONTHS) + 1
_LOOKS = ["text", *["d0"] * _YEAR]
# A sum as a formula and as planned, and the months over which it is shared.
_Sum = tuple[str, float, Shares]


class CashSheet:
    """Writes the payments, the takings, and the purse that they leave."""

    def __init__(
        self, page: Page, export: Export, workings: Workings, outlets: OutletCells
    ) -> None:
        self._page, self._export, self._workings, self._outlets = page, export, workings, outlets

    def write(self, purse: Purse) -> None:
        page, export, labels = self._page, self._export, self._export.scheme.labels()
        export.claim.begin(page, per_unit("Cash by month", export.scheme.currency))
        page.paragraph(f"As planned: {' '.join(purse_sentences(export.plan))}", "quiet")
        header = page.header(["Paid out", *(SHORT_MONTHS[at] for at in purse.months), "Year"])
        for entry in export.allocation.entries:
            self._write_sums(labels[entry.row], self._of_planting(entry.row, are_takings=False))
        self._write_other_payments(purse)
        paid = self._write_total("All paid out", header, purse.paid)
        above = page.header(["Taken in, at the month's end", *[""] * _YEAR])
        for entry in export.allocation.entries:
            self._write_sums(labels[entry.row], self._of_planting(entry.row, are_takings=True))
        taken = self._write_total("All taken in", above, purse.taken)
        self._write_purse(purse, header, paid, taken)

    def _of_planting(self, row: int, are_takings: bool) -> list[_Sum]:
        export, scheme = self._export, self._export.scheme
        hectare, timing = per_hectare(scheme)[row], cash_flows(scheme)[row].timing
        sums: list[_Sum] = []
        if are_takings:
            sums += [
                (
                    "*".join(export.yield_and_price(row, each)),
                    each.value,
                    sale_shares(scheme, row, at),
                )
                for at, each in enumerate(hectare.harvests)
            ]
        else:
            water = f"{export.water_of(row)}*{export.lookups.setting('water_price')}"
            sums.append(
                (export.given(row, "other_costs"), scheme.crops[row].other_costs, timing.costs)
            )
            if not scheme.is_rain_fed:
                sums.append((water, hectare.water * scheme.water_price, timing.costs))
        for each in hectare.lines:
            if each.line.kind != HARVEST and is_netted(each.line) == are_takings:
                cell, shares = (
                    export.budgets[row].amounts[each.at],
                    shares_of(scheme, timing, each.line),
                )
                is_deducted = are_takings and each.line.kind == COST
                sums.append(
                    (f"-{cell}", -each.amount, shares)
                    if is_deducted
                    else (cell, each.amount, shares)
                )
        area, hectares = self._workings.cell(row, "area"), export.plan.areas[row]
        sums = [(f"{area}*{formula}", hectares * value, shares) for formula, value, shares in sums]
        return sums + self._not_sold(row) if are_takings else sums

    def _not_sold(self, row: int) -> list[_Sum]:
        scheme, reaped = self._export.scheme, self._export.plan.plantings[row].reaped
        values = {i: o.food.value for o in outlets_of(scheme) if o.food for i in o.harvests}
        return [
            (
                f"-{cell}",
                -reaped[id_[1]].lost - reaped[id_[1]].eaten * values.get(id_, 0.0),
                sale_shares(scheme, *id_),
            )
            for id_, cell in self._outlets.unsold.items()
            if id_[0] == row
        ]

    def _write_other_payments(self, purse: Purse) -> None:
        export, plan, scheme = self._export, self._export.plan, self._export.scheme
        for each in (each for each in monthly_limits_of(plan) if each.name in export.hired):
            months = enumerate(zip(export.hired[each.name], each.uses, strict=True))
            sums = [(cell, use.bought_for, hiring_shares(scheme, at)) for at, (cell, use) in months]
            self._write_sums(f"{each.name} bought", sums)
        for use in (use for use in purchases_of(plan) if use.name not in export.hired):
            cost = self._workings.bought_of(use.name)[1]
            self._write_sums(
                f"{use.name} bought", [(cost, use.bought_for, hiring_shares(scheme, None))]
            )
        if plan.food:
            food = zip(self._outlets.paid, plan.food, strict=True)
            self._write_sums("Food bought", [(cell, use.paid, EVENLY) for cell, use in food])
        home = export.lookups.setting("home_spending"), scheme.home_spending, [1.0] * len(MONTHS)
        self._write_sums("Home spending", [home])

    def _write_sums(self, title: str, sums: list[_Sum]) -> None:
        months: list[Formula | None] = []
        for at in range(len(MONTHS)):
            own = [(formula, value, shares[at]) for formula, value, shares in sums if shares[at]]
            text = "+".join(formula + times_factor(share) for formula, _, share in own)
            value = math.fsum(value * share for _, value, share in own)
            months.append(Formula(f"={text}", value) if own else None)
        self._write_row(title, months)

    def _write_row(self, title: str, months: Sequence[Formula | None], look: str = "line") -> int:
        row, value = self._page.row, math.fsum(float(each.value) for each in months if each)
        return self._page.line(
            [title, *months, sum_of(row, 1, row, _YEAR - 1, value)], _LOOKS, look
        )

    def _write_total(self, title: str, above: int, values: Sequence[float]) -> int:
        last = self._page.row - 1
        months = [sum_of(above, at, last, at, value) for at, value in enumerate(values, start=1)]
        return self._write_row(title, months, "subtotal")

    def _write_purse(self, purse: Purse, header: int, paid: int, taken: int) -> None:
        page, setting, left = self._page, self._export.lookups.setting, self._page.row

        def brought_into(at: int) -> str:
            return (
                f"{address(left, at - 1)}+{address(taken, at - 1)}" if at > 1 else setting("cash")
            )

        balances = [
            Formula(f"=ROUND({brought_into(at)}-{address(paid, at)},6)", round(value, 6) + 0.0)
            for at, value in enumerate(purse.balances, start=1)
        ]
        page.line(["In the purse, once all is paid", *balances, None], _LOOKS, "total")
        debts = [Formula(f"=MAX(0,-{address(left, at)})", n) for at, n in enumerate(purse.debts, 1)]
        owed, rate = page.line(["Owed", *debts, None], _LOOKS), self._export.scheme.interest / 100
        costs = [
            Formula(f"={address(owed, at)}*{setting('interest')}/100", debt * rate)
            for at, debt in enumerate(purse.debts, start=1)
        ]
        interest = page.cell(self._write_row("Interest, settled at the end", costs), _YEAR)
        self._export.charges[INTEREST] = interest
        closing = Formula(f"={brought_into(_YEAR)}-{interest}", purse.at_the_end)
        page.line(["After twelve months", *[None] * len(MONTHS), closing], _LOOKS, "total")
        most = f"MAX({address(owed, 1)}:{address(owed, _YEAR - 1)})"
        within, over = "The debt is within the Credit limit.", "MORE IS OWED THAN CAN BE BORROWED."
        test = f"{most}>{setting('credit')}+0.5"
        page.paragraph(Formula(f'=IF({test},"{over}","{within}")', within), "bold")
        chart = page.workbook.book.add_chart({"type": "column"})
        chart.add_series(
            {
                "categories": [page.name, header, 1, header, _YEAR - 1],
                "values": [page.name, left, 1, left, _YEAR - 1],
                "fill": {"color": SERIES_COLOURS[0]},
                "gap": 40,
            }
        )
        chart.set_legend({"none": True})
        chart.set_x_axis({"label_position": "low"})
        chart.set_y_axis({**GRID_LINES, "num_format": "#,##0"})
        place_chart(page, chart, "The purse in each month. Below 0 is a debt.", 12)
