"""A limit that holds by month: its chart, each month's At most, and every crop's months."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine.draft.cell_entry import cell_text, read_typed
from acp_engine.draft.checks.calendar_checks import rows_spreading
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.kinds import YES
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.edits.calendar_edits import (
    monthly_limit_rows,
    monthly_shares,
    with_limit_by_month,
    with_limit_by_year,
)
from acp_engine.draft.rows import Cell, Draft, text_in
from acp_engine.notation.names import per_unit
from acp_engine.report.monthly_limits import monthly_limits_of
from acp_gui.charts.limit_chart import LimitChart
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.season_fields import SeasonFields
from acp_gui.controls.widgets import Choice, button, column, label, named, row, tr
from acp_gui.state.document import Document, Finding
from acp_gui.state.planner import Planner
from acp_gui.tables.months_editor import MonthsEditor
from acp_gui.tables.months_model import Months


class ByMonth(QWidget):
    """The Limits page's tab for the limits that hold by month."""

    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        # A row of Limits.
        self._limit = 0
        self.choice = Choice(tr("Limit"), 24)
        self.choice.activated.connect(lambda at: self.choose(self.choice.itemData(at)))
        self.chart = LimitChart()
        self.yearly_button = button(tr("Hold for the year instead"), self._make_yearly)
        self.editor = MonthsEditor(document, False, self.yearly_button)
        parts = column(row(self.choice, None), self.chart, 2, self.editor, 3, spacing=6)
        self.setLayout(parts)
        InSight(self, document.changed, self._refresh)
        InSight(self, planner.changed, self._draw)

    def choose(self, limit: int) -> None:
        self._limit = limit
        self._refresh()
        if self.isVisible():
            self._draw()

    def cell_of(self, finding: Finding) -> tuple[int, str] | None:
        """Turns to the limit whose table has the cell, if one does."""
        was = self._limit
        if finding.table in (CROPS, MONTHLY_USE):
            for limit in monthly_limit_rows(self._document.draft):
                self.choose(limit)
                if cell := self.editor.model.cell_of(finding):
                    return cell
            self.choose(was)
        return None

    def _refresh(self) -> None:
        draft = self._document.draft
        rows, limits = monthly_limit_rows(draft), draft.rows(LIMITS)
        if not rows:
            self.editor.show_lines([])
            return
        self._limit = at = self._limit if self._limit in rows else rows[0]
        self.choice.clear()
        for each in rows:
            self.choice.addItem(text_in(limits[each], "name"), each)
        self.choice.setCurrentIndex(rows.index(at))
        self.choice.setVisible(len(rows) > 1)
        most = Months(per_unit(tr("At most, all crops"), text_in(limits[at], "unit")), at, None)
        crops = (Months(title, at, crop) for crop, title in enumerate(draft.index.labels))
        self.editor.show_lines([most, *crops])

    def _draw(self) -> None:
        plan, limits = self._planner.plan, self._document.draft.rows(LIMITS)
        rows = monthly_limit_rows(self._document.draft)
        if not rows:
            return
        name = text_in(limits[self._limit if self._limit in rows else rows[0]], "name")
        monthly = monthly_limits_of(plan) if plan else []
        limit = next((each for each in monthly if each.name == name), None)
        self.chart.show_limit(limit, self._planner.is_working)

    def _make_yearly(self) -> None:
        draft = with_limit_by_year(self._document.draft, self._limit)
        self._document.edit(tr("Hold a limit for the year"), draft)


class ByMonthDialog(FormDialog):
    """Asks what a limit for the year allows in one month."""

    def __init__(self, parent: QWidget, draft: Draft, limit_row: int) -> None:
        self._draft, self._row = draft, limit_row
        limit, form = draft.rows(LIMITS)[limit_row], QFormLayout()
        self.fields: dict[str, QLineEdit] = {}
        for key, share in (monthly_shares(limit) or {"at_most": None}).items():
            title = tr("{bound} in a month").format(bound=tr(LIMITS[key].name))
            self.fields[key] = named(QLineEdit(cell_text(share)), title)
            form.addRow(label(per_unit(title, text_in(limit, "unit"))), self.fields[key])
        self.seasons = SeasonFields(form, draft, rows_spreading(draft, {**limit, "by_month": YES}))
        about = tr(
            "{limit} will hold in each month by itself. A crop's use is spread evenly over "
            "its months, unless a budget line says When."
        ).format(limit=text_in(limit, "name"))
        super().__init__(parent, tr("Hold by month"), about, form, tr("Hold by month"))
        first = next(iter(self.fields.values()))
        first.setFocus()
        first.selectAll()

    def lack(self) -> str:
        for key, cell in self._cells().items():
            if complaint := complaint_about(LIMITS[key], cell):
                return f"{tr(LIMITS[key].name)}: {complaint}"
        return self.seasons.lack()

    def result_draft(self) -> Draft:
        return self.seasons.added_to(with_limit_by_month(self._draft, self._row, self._cells()))

    def _cells(self) -> dict[str, Cell]:
        return {key: read_typed(LIMITS[key], field.text()) for key, field in self.fields.items()}
