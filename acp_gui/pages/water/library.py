"""Fills in a crop's calendar from the library."""

from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.crop_dates import stay_in
from acp_engine.draft.rows import Cell, Draft, Unreadable, text_in
from acp_engine.model.stays import WHOLE_YEAR
from acp_engine.notation.number_format import figure
from acp_engine.notation.stay_dates import without_year
from acp_engine.reading.crop_library import (
    LIBRARY_CREDIT,
    TYPED_WATER,
    LibraryEntry,
    library_entries,
    likeliest_in_library,
    with_calendar,
)
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.widgets import Choice, label, named, tr


class LibraryDialog(FormDialog):
    def __init__(self, parent: QWidget, draft: Draft) -> None:
        self._draft = draft
        self._entries: list[LibraryEntry] = []
        self.crop, self.kind = Choice(tr("Your crop")), Choice(tr("Library crop"))
        self.grown = Choice(tr("Grown like"))
        self.date = named(QLineEdit(), tr("Planting date"))
        self.date.setPlaceholderText(tr("such as 15 October"))
        self.clears = QCheckBox(tr("Use it in place of the typed water figures"))
        self.fits = QCheckBox()
        self.fits.toggled.connect(self.date.setDisabled)
        form = QFormLayout()
        for field in (self.crop, self.kind, self.grown, self.date):
            form.addRow(label(field.accessibleName()), field)
        form.addRow(self.fits)
        form.addRow(self.clears)
        form.addRow(label(tr(LIBRARY_CREDIT), "quiet", wrap=True))
        about = tr("The stages and Kc are copied into the calendar, where you can change them.")
        super().__init__(parent, tr("Crop library"), about, form, tr("Add to the calendar"))
        self.kind.setPlaceholderText(tr("Choose the nearest…"))
        self.kind.addItems(list(dict.fromkeys(entry.crop for entry in library_entries())))
        self.kind.currentTextChanged.connect(self._list_entries)
        self.crop.currentIndexChanged.connect(self._follow_crop)
        self.crop.addItems(draft.index.labels)
        waiting = (at for at, calendar in enumerate(draft.calendar_rows) if calendar is None)
        self.crop.setCurrentIndex(next(waiting, 0))

    def lack(self) -> str:
        date = self._date()
        if self.crop.currentIndex() < 0:
            return tr("Add the crop on the Crops page first.")
        if not self._entries:
            return tr("Choose a library crop.")
        if isinstance(date, Unreadable):
            return date.reason
        return "" if date else tr("Fill in the planting date.")

    def result_draft(self) -> Draft:
        entry, row = self._entries[self.grown.currentIndex()], self.crop.currentIndex()
        clears = self.clears.isChecked()
        return with_calendar(self._draft, row, entry, self._date(), clears, self.fits.isChecked())

    def _date(self) -> Cell:
        return read_typed(CALENDAR["planting_date"], self.date.text())

    def _follow_crop(self, row: int) -> None:
        crop = self._draft.rows(CROPS)[row]
        self.kind.setCurrentIndex(self.kind.findText(likeliest_in_library(text_in(crop, "name"))))
        stay = stay_in(self._draft, row)
        stay = None if stay == WHOLE_YEAR else stay
        if stay or "from_date" in crop or not self.date.isModified():
            self.date.setText(stay.first_date if stay else without_year(text_in(crop, "from_date")))
        self.fits.setText(tr("Fit the stages to its dates: {stay}").format(stay=stay))
        self.fits.setVisible(stay is not None)
        self.fits.setChecked(stay is not None)
        self.clears.setVisible(any(key in crop for key in TYPED_WATER))
        self.clears.setChecked(bool(self._draft.rows(CLIMATE)))

    def _list_entries(self, kind: str) -> None:
        self._entries = [entry for entry in library_entries() if entry.crop == kind]
        self.grown.clear()
        text = tr("{days} days: {grown}")
        self.grown.addItems(
            [text.format(days=figure(e.days), grown=e.grown) for e in self._entries]
        )
