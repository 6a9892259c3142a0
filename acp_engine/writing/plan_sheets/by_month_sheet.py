"""The By month sheet: each monthly limit's need, what there is, and what is bought."""

import math
from dataclasses import dataclass

from acp_engine.draft.columns.limit_columns import USE
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.model.hectare import per_hectare
from acp_engine.model.named_limits import caps_row, lines_using, monthly_rows, months_worked
from acp_engine.model.scheme import Limit
from acp_engine.model.stays import months_of
from acp_engine.notation.addresses import address
from acp_engine.notation.names import per_unit
from acp_engine.report.monthly_limits import MonthlyLimit, monthly_limits_of
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.months_table import MonthsTable
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Formula, Page

_YEAR = 13


@dataclass(frozen=True)
class TightestMonth:
    """A monthly limit, with the cells of its tightest month's need and At most."""

    monthly: MonthlyLimit
    needed: str
    available: str


class ByMonthSheet:
    """Writes a table and a chart for each monthly limit."""

    def __init__(self, page: Page, export: Export, workings: Workings) -> None:
        self._page, self._export, self._workings = page, export, workings

    def write(self) -> dict[str, TightestMonth]:
        """Writes the sheet, and gives what the Summary shows of each limit, by its name."""
        self._export.claim.begin(self._page, "Limits that hold month by month")
        limits = monthly_limits_of(self._export.plan)
        return {each.limit.name: self._write_limit(each) for each in limits}

    def _write_limit(self, monthly: MonthlyLimit) -> TightestMonth:
        page, limit = self._page, monthly.limit
        first_row, place = page.row + 1, self._export.scheme.limits.index(limit)
        page.heading(monthly.title)
        table = MonthsTable(page, self._export, monthly.decimals)
        self._write_crops(table, monthly)
        needed = table.total("Needed", [use.used for use in monthly.uses])
        if math.isfinite(limit.at_least):
            least = self._export.lookups.cell(LIMITS, place, "at_least")
            table.line("At least", [Formula(f"={least}", limit.at_least)] * len(MONTH_KEYS))
        available = None
        if monthly.has_caps:
            available = table.line("Available", self._caps(monthly, place))
            if limit.extra_price is not None:
                self._write_bought(table, monthly, place, (needed, available))
        table.chart(monthly.title, available)
        page.keep_together(first_row)
        column = 1 + monthly.tightest
        return TightestMonth(
            monthly, page.cell(needed, column), page.cell(available, column) if available else ""
        )

    def _write_crops(self, table: MonthsTable, monthly: MonthlyLimit) -> None:
        rows = monthly_rows(self._export.scheme, monthly.limit)
        for entry in self._export.allocation.entries:
            area = self._workings.cell(entry.row, "area")
            if any(parts := self._parts_of_use(monthly.limit, entry.row, rows[entry.row])):
                uses = (held.uses[entry.row] * entry.planting.area for held in monthly.held)
                months = zip(parts, uses, strict=True)
                table.crop(
                    entry, [Formula(f"={area}*({'+'.join(own) or 0})", n) for own, n in months]
                )

    def _parts_of_use(self, limit: Limit, row: int, typed: int | None) -> list[list[str]]:
        """For each month, the formulas that add up to what one unit of a crop row's area uses."""
        export, scheme, lookups = self._export, self._export.scheme, self._export.lookups
        parts = [
            [] if typed is None else [lookups.cell(MONTHLY_USE, typed, key)] for key in MONTH_KEYS
        ]
        months, key = months_of(scheme)[row], f"{USE}{scheme.limits.index(limit)}"
        lines = lines_using(per_hectare(scheme)[row], limit)
        spread = [(export.drawn_by(row, each), months_worked(each.line, months)) for each in lines]
        if limit.by_month and lookups.has(CROPS, key):
            spread.append((export.given(row, key), months))
        for formula, among in spread:
            for month in among:
                parts[month].append(f"{formula}/{len(among)}")
        return parts

    def _caps(self, monthly: MonthlyLimit, place: int) -> list[Formula | None]:
        lookups, row = self._export.lookups, caps_row(self._export.scheme, monthly.limit)
        stated = lookups.cell(LIMITS, place, "at_most")
        usual = f'IF(ISBLANK({stated}),"No limit",{stated})'

        def cap(key: str) -> str:
            own = "" if row is None else lookups.cell(MONTHLY_USE, row, key)
            return f"=IF(ISBLANK({own}),{usual},{own})" if own else f"={usual}"

        return [
            Formula(cap(key), use.at_most) if math.isfinite(use.at_most) else None
            for key, use in zip(MONTH_KEYS, monthly.uses, strict=True)
        ]

    def _write_bought(
        self, table: MonthsTable, monthly: MonthlyLimit, place: int, rows: tuple[int, int]
    ) -> None:
        page, export, amounts = self._page, self._export, []
        for at, use in enumerate(monthly.uses, start=1):
            need, cap = (address(row, at) for row in rows)
            amounts.append(Formula(f"=IF(ISNUMBER({cap}),MAX(0,{need}-{cap}),0)", use.bought))
        bought = table.line("Bought", amounts, is_summed=True, look="subtotal")
        price = export.lookups.cell(LIMITS, place, "extra_price")
        costs = [
            Formula(f"={address(bought, at)}*{price}", use.bought_for)
            for at, use in enumerate(monthly.uses, start=1)
        ]
        cost = table.line(per_unit("Its cost", export.scheme.currency), costs, is_summed=True)
        export.bought[monthly.limit.name] = page.cell(bought, _YEAR), page.cell(cost, _YEAR)
        export.hired[monthly.limit.name] = [page.cell(cost, at) for at in range(1, _YEAR)]
