"""When the selected crop is on the land, and another planting date for it."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.crop_dates import DATE_KEYS, day_in, stay_in
from acp_engine.draft.edits.calendar_edits import with_another_planting, with_plot_by_date
from acp_engine.draft.edits.row_edits import cell_choices, with_cells
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, text_in
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.model.stays import WHOLE_YEAR
from acp_engine.notation.dates import date_on
from acp_engine.notation.names import fold
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import button, column, label, named, panel, row, say, scrolling, tr
from acp_gui.pages.crops.crop_tab import CropTab
from acp_gui.state.document import Document, Finding
from acp_gui.tables.settings_form import RowForm


class DatesTab(CropTab):
    """The panel's tab for a crop's first and last day."""

    # With the row of the new planting.
    added = Signal(int)

    def __init__(self, document: Document, prompts: Prompts) -> None:
        super().__init__()
        self._document, self._prompts = document, prompts
        self.form = RowForm(document, CROPS, (*DATE_KEYS, "season"), self._shows)
        self.form.reword(
            "season", tr("Label"), tr('Tells it from other plantings of the crop, such as "Early".')
        )
        self.outcome, self._about = label(wrap=True), label(role="quiet", wrap=True)
        self.another_button = button(tr("Another planting date…"), self._add_another)
        self.all_year_button = button(tr("It stands all year"), self._stand_all_year)
        self.by_date_button = button(tr("Plan its land by date"), self._plan_by_date)
        buttons = row(self.another_button, self.by_date_button, self.all_year_button, None)
        parts = column(self.form, self.outcome, buttons, self._about, None, margin=8, spacing=14)
        self.setLayout(column(scrolling(panel(parts))))

    def show_crop(self, crop: int) -> None:
        self.form.row = crop
        self.form.refresh()
        draft, cells = self._document.draft, self._cells()
        stay, is_by_date = stay_in(draft, crop), draft.is_by_date(cells)
        text = tr("It is on the land for {days} days, from {stay}.")
        text = tr("It is on the land all year.") if stay == WHOLE_YEAR else text
        say(self.outcome, text.format(days=stay.days, stay=stay) if stay else "")
        plots = cell_choices(draft, CROPS, crop, "plot_type") or []
        has_plot = fold(text_in(cells, "plot_type")) in map(fold, plots)
        self.another_button.setVisible(is_by_date and stay not in (None, WHOLE_YEAR))
        self.by_date_button.setVisible(has_plot and not is_by_date)
        self.all_year_button.setVisible(stay is None)
        self._about.setText(
            tr("Give a crop several planting dates, and the planner chooses among them.")
            if is_by_date
            else tr(
                "Its land is planned by seasons, so dates are optional: the plan warns if two "
                "seasons overlap. Planned by date, the land is never given out twice."
            )
        )

    def crop_of(self, finding: Finding) -> int | None:
        return finding.row if finding.table is CROPS and finding.key in DATE_KEYS else None

    def go_to(self, finding: Finding | None) -> None:
        field = self.form.fields[finding.key if finding else DATE_KEYS[0]]
        field.setFocus(Qt.FocusReason.TabFocusReason)

    def _cells(self) -> Row:
        return self._document.draft.rows(CROPS)[self.form.row]

    def _shows(self, each: Column) -> bool:
        return each.key in DATE_KEYS or self._document.draft.is_by_date(self._cells())

    def _stand_all_year(self) -> None:
        cells: dict[tuple[int, str], Cell] = {(self.form.row, key): None for key in DATE_KEYS}
        cells[self.form.row, "season"] = ALL_YEAR
        self._document.edit(tr("Change the dates"), with_cells(self._document.draft, CROPS, cells))

    def _plan_by_date(self) -> None:
        draft = with_plot_by_date(self._document.draft, text_in(self._cells(), "plot_type"))
        self._document.edit(tr("Plan by date"), draft)

    def _add_another(self) -> None:
        crop = self.form.row
        dialog = PlantingDialog(self, self._document.draft, crop)
        if self._prompts.run(dialog):
            self._document.edit(tr("Add a planting date"), dialog.result_draft())
            self.added.emit(crop + 1)
        dialog.deleteLater()


class PlantingDialog(FormDialog):
    """Asks for the date of another planting."""

    def __init__(self, parent: QWidget, draft: Draft, crop: int) -> None:
        self._draft, self._crop = draft, crop
        self.date = named(QLineEdit(), tr("Planting date"))
        self.date.setPlaceholderText(tr("such as 15 October"))
        form, cells = QFormLayout(), draft.rows(CROPS)[crop]
        form.addRow(label(tr("Planting date")), self.date)
        about = tr(
            "{crop} gets another row, with the same figures and as many days on the land. Then "
            "change what the date changes, such as its yield, price or water."
        ).format(crop=text_in(cells, "name"))
        if "max_area" in cells:
            text = tr("Each row has a Max area of its own, so together they may get more land.")
            form.addRow(label(text, "caution", wrap=True))
        super().__init__(parent, tr("Another planting date"), about, form, tr("Add it"))
        self.date.setFocus()

    def lack(self) -> str:
        date, first = read_typed(CROPS["from_date"], self.date.text()), self._first()
        if first is None:
            return date.reason if isinstance(date, Unreadable) else tr("Fill in the planting date.")
        index = self._draft.index
        for other in index.rows_of(replace(index.identities[self._crop], season="")):
            stay, label = stay_in(self._draft, other), index.identities[other].season
            if (stay and stay.first == first) or fold(label) == fold(date_on(first)):
                return tr("It has a row for that date already. Type another.")
        return ""

    def result_draft(self) -> Draft:
        return with_another_planting(self._draft, self._crop, self._first() or 0)

    def _first(self) -> int | None:
        return day_in(CROPS["from_date"], self.date.text())
