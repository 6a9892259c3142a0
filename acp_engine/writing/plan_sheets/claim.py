"""The line under each result sheet's title. Its claim to be best must not outlive an edit."""

import math
from collections import Counter

from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.tables import CROPS, SEASONS, SETTINGS
from acp_engine.draft.rows import number_in, text_in
from acp_engine.model.plan import Plan
from acp_engine.notation.addresses import address, sheet_reference
from acp_engine.notation.names import quoted
from acp_engine.report.plan_headline import headline
from acp_engine.writing.plan_sheets.lookups_sheet import Lookups
from acp_engine.writing.workbook.pages import Content, Formula, Page

_CHANGED = "Figures were changed after planning. Open this file in the planner for a new plan."
# Each is looked for in a whole column, so many more would slow the workbook.
_MOST_TEXTS = 100
# The texts that say where a row belongs.
_PLACES = ("seasons", "season", "plot_type", "crop", "crops", "per", "uses", "paid_through")


class Claim:
    """The claim that the plan is best, which a formula withdraws once any input changes.

    Its checks stand on the Lookups sheet, and none depends on the order of a sheet's rows.
    """

    def __init__(self, plan: Plan, lookups: Lookups) -> None:
        self._plan, self._lookups, self._said = plan, lookups, headline(plan)
        self._row = lookups.page.line(["Claim", None, self._said, _CHANGED])
        # Each a formula with its value as planned, and a text that {} in the formula stands for.
        self._watched: list[tuple[str, float, str]] = []

    def begin(self, page: Page, title: str) -> None:
        """Writes a sheet's title, and the claim."""
        if under := self._plan.under:
            name = under.what_if.name
            title += f", under the what-if {quoted(name)}" if name else ", under a what-if"
        page.title(title)
        row, cell = page.row, self._lookups.page.cell(self._row, 1)
        look = "warning" if self._plan.scheme.doubts else "bold"
        page.paragraph(Formula(f"={cell}", self._said), look)
        changed = {"type": "text", "criteria": "begins with", "value": _CHANGED[:20]}
        warning = page.workbook.look("warning")
        page.sheet.conditional_format(row, 0, row, 0, {**changed, "format": warning})

    def watch(self, formula: str, value: float, text: str = "") -> None:
        self._watched.append((formula, value, text))

    def write(self) -> None:
        """Writes the checks. It comes after every other sheet."""
        for table in self._lookups.inputs:
            self._watch_table(table)
        page = self._lookups.page
        first = page.row
        for formula, value, text in self._watched:
            live = formula.replace("{}", address(page.row, 3)) if text else formula
            planned = address(page.row, 2)
            drift = f"=ABS({live}-{planned})/MAX(1,ABS({planned}))"
            contents: list[Content] = ["Change", Formula(drift, 0), value, text]
            page.line(contents)
        most = f"MAX({page.cells(first, page.row - 1, 1)})"
        said, changed = address(self._row, 2), address(self._row, 3)
        claim = f"=IF(IFERROR({most},1)<0.00000001,{said},{changed})"
        page.put(self._row, 1, Formula(claim, self._said))

    def _watch_table(self, table: Table) -> None:
        """Watches each column of an input sheet.

        An edit to a crop that is not planted changes no total, and may change the best plan.
        """
        draft, lookups = self._lookups.draft, self._lookups
        self.watch(f"COUNTA({sheet_reference(table.sheet)}!$A:$A)", lookups.inputs[table].row)
        for column in draft.used_columns(table):
            if column.kind is not Kind.TEXT or column.key in _PLACES:
                key = column.key
                cells = (
                    lookups.setting_cell(key) if table is SETTINGS else lookups.column(table, key)
                )
                self._watch_column(table, column, cells)
        if table in (CROPS, CLIMATE, CALENDAR, SEASONS):
            self._watch_rows(table)

    def _watch_rows(self, table: Table) -> None:
        """Watches each row's own dates and figures.

        Dates and weather that change places alter no column's sum, and no formula.
        """
        lookups, columns = self._lookups, self._lookups.draft.used_columns(table)
        dates = [column.key for column in columns if column.kind is Kind.DATE]
        figures = [column.key for column in columns if column.is_number and table is not CROPS]
        for at, row in enumerate(lookups.draft.rows(table)):
            for key in (key for key in dates if key in row):
                self.watch(f"1*EXACT({lookups.cell(table, at, key)},{{}})", 1, text_in(row, key))
            if given := list(enumerate((key for key in figures if key in row), start=1)):
                parts = (f"{weight}*{lookups.cell(table, at, key)}" for weight, key in given)
                total = math.fsum(weight * (number_in(row, key) or 0) for weight, key in given)
                self.watch(f"({'+'.join(parts)})", total)

    def _watch_column(self, table: Table, column: Column, cells: str) -> None:
        rows = self._lookups.draft.rows(table)
        if column.is_number:
            numbers = [n for row in rows if (n := number_in(row, column.key)) is not None]
            self.watch(f"COUNT({cells})", len(numbers))
            self.watch(f"SUM({cells})", math.fsum(numbers))
            return
        texts = Counter(text for row in rows if (text := text_in(row, column.key)))
        headers = 0 if table is SETTINGS else 1
        self.watch(f"COUNTA({cells})", texts.total() + headers)
        for text, count in texts.most_common(_MOST_TEXTS):
            self.watch(f"SUMPRODUCT(1*EXACT({cells},{{}}))", count, text)
