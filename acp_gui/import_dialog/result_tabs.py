"""What the import would give: old against new, each table, and what was done with the file."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabWidget, QWidget

from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES, SETTINGS, TABLES
from acp_engine.draft.computed_cells import computed_columns, computed_text
from acp_engine.notation.names import first_sentences
from acp_engine.notation.number_format import figure
from acp_engine.reading.open_import import Mode, Outcome
from acp_gui.controls.widgets import column, label, panel, say, scrolling, tr
from acp_gui.import_dialog.budget_tab import ReadBudgetTab
from acp_gui.tables.result_table import ResultRow, ResultTable

_MOST_NOTES = 60


class ResultTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("The result"))
        self.changes = ResultTable(tr("Old against new"), tr("Nothing would change."))
        self.tables = {
            table: ResultTable(tr(table.sheet)) for table in TABLES if table is not SETTINGS
        }
        self.trends = ResultTable(tr("Past years against their trend"))
        self.budgets = ReadBudgetTab()
        self.notes = label(wrap=True)
        self._notes_page = scrolling(panel(column(self.notes, None, margin=6)))
        self.addTab(self.trends, tr("Trends"))
        self.addTab(self.changes, tr("Changes"))
        self.addTab(self.tables[CROPS], tr(CROPS.sheet))
        self.addTab(self.budgets, tr("Budgets"))
        for table in (each for each in self.tables if each is not CROPS):
            self.addTab(self.tables[table], tr(table.sheet))
        self.addTab(self._notes_page, tr("Notes"))
        self._mode: Mode | None = None
        self._has_trends = False

    def show_outcome(self, outcome: Outcome) -> None:
        self.changes.fill(
            [tr("What"), tr("Figure"), tr("Old"), tr("New")],
            [ResultRow(each) for each in outcome.differences],
            text_columns=2,
        )
        shown: dict[QWidget, bool] = {self.changes: outcome.mode is not Mode.NEW}
        has_new_trends = self._show_trends(outcome)
        shown[self.trends] = bool(outcome.survey.trends)
        for table, view in self.tables.items():
            is_brought = outcome.mode is Mode.NEW or outcome.survey.draft.rows(table)
            shown[view] = table is CROPS or bool(is_brought and outcome.draft.rows(table))
            if shown[view]:
                self._fill(table, outcome)
        shown[self.budgets] = self.budgets.show_survey(outcome.survey)
        shown[self.tables[COSTS]] &= not shown[self.budgets]
        shown[self.tables[DOUBTS]] = False
        told = [*outcome.doubts, *outcome.notices]
        lines = first_sentences(told, _MOST_NOTES)
        say(self.notes, "\n".join(f"• {line}" for line in lines))
        self.setTabText(self.indexOf(self._notes_page), tr("Notes ({})").format(len(told)))
        with QSignalBlocker(self):
            for page, is_shown in (shown | {self._notes_page: bool(told)}).items():
                self.setTabVisible(self.indexOf(page), is_shown)
        if outcome.mode is not self._mode:
            self._mode = outcome.mode
            is_of_forms = any(each.is_budget for each in outcome.survey.recipe.tables)
            first = self.budgets if is_of_forms and shown[self.budgets] else self.tables[CROPS]
            self.setCurrentWidget(self.changes if outcome.mode is Mode.UPDATE else first)
        if has_new_trends:
            self.setCurrentWidget(self.trends)

    def _show_trends(self, outcome: Outcome) -> bool:
        """Fills the Trends tab. True if it has only now come into sight."""
        trends, had_trends = outcome.survey.trends, self._has_trends
        self._has_trends = bool(trends)
        lines = [
            ResultRow(
                [
                    what,
                    year,
                    *(figure(each, 2 if max(usual) < 100 else 0) for each in usual),
                    figure(percent, 0),
                ]
            )
            for what, year, *usual, percent in trends
        ]
        headers = [tr("What"), tr("Year"), tr("Recorded"), tr("Trend"), tr("% of trend")]
        self.trends.fill(headers, lines, text_columns=2)
        return self._has_trends and not had_trends

    def _fill(self, table: Table, outcome: Outcome) -> None:
        rows = outcome.draft.rows(table)
        columns = [c for c in outcome.draft.columns(table) if any(c.key in row for row in rows)]
        if table is CROPS and len(outcome.draft.rows(PLOT_TYPES)) < 2:
            columns = [each for each in columns if each.key != "plot_type"]
        columns.sort(key=lambda each: (each.is_number, each.is_water or each.unit == "fraction"))
        texts = [[shown_text(each, row.get(each.key)) for each in columns] for row in rows]
        # The margin, or a line's amount, shows at a glance whether the reading makes sense.
        for last in computed_columns(outcome.draft, table)[-1:] if outcome.review else ():
            at = sum(not each.is_number for each in columns) if table is CROPS else len(columns)
            lacks_price = "water_price" in outcome.lacking_settings and table is CROPS
            columns.insert(at, replace(last, name="Margin before water") if lacks_price else last)
            for row, own in enumerate(texts):
                assert outcome.review
                own.insert(at, computed_text(outcome.draft, outcome.review, table, row, last))
        lines = list(map(ResultRow, texts))
        headers = [tr(each.header).replace(" (", "\n(") for each in columns]
        self.tables[table].fill(headers, lines, sum(not each.is_number for each in columns))
