"""A short form that sets up a common kind of limit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QLineEdit, QListWidget, QListWidgetItem, QWidget

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.edits.calendar_edits import with_limit_by_month
from acp_engine.draft.edits.ready_limits import (
    food_column,
    food_complaint,
    with_food_minimum,
    with_labour,
    with_land_share,
)
from acp_engine.draft.rows import Cell, Draft
from acp_engine.notation.names import tidy
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.widgets import Choice, label, named, row, tr


@dataclass(frozen=True)
class Start:
    title: str
    name: str
    about: str
    # For the ticked crops. The first must be filled in.
    figures: Callable[[Draft, list[int]], tuple[Column, ...]]
    picks_crops: bool
    make: Callable[[Draft, str, Sequence[Cell], list[int]], Draft]
    # What is wrong with the ticked crops, if anything.
    objection: Callable[[Draft, list[int]], str] = lambda *_: ""
    may_be_monthly: bool = False


STARTS = (
    Start(
        "Labour",
        "Labour",
        "The work that all the farmers together can do. It is the busiest month that holds a plan "
        "back. Afterwards, type each crop's days for one {area}.",
        lambda *_: (
            Column("days", "Days available", ""),
            Column("wage", "Cost of a hired day", "Blank: no hiring", Kind.MONEY, priced_per="day"),
        ),
        False,
        lambda draft, name, cells, _: with_labour(draft, name, cells[0], cells[1]),
        may_be_monthly=True,
    ),
    Start(
        "Food minimum",
        "Food",
        "The ticked crops together must give at least this harvest.",
        lambda draft, rows: (food_column(draft, rows),),
        True,
        lambda draft, name, cells, rows: with_food_minimum(draft, name, cells[0], rows),
        food_complaint,
    ),
    Start(
        "Share of land",
        "Crop group",
        "The ticked crops together get at most this share of today's total area. Their areas "
        "of all seasons are added up.",
        lambda *_: (Column("share", "At most", "", unit="%", high=1000),),
        True,
        lambda draft, name, cells, rows: with_land_share(draft, name, cells[0], rows),
    ),
)


class StartDialog(FormDialog):
    def __init__(self, parent: QWidget, start: Start, draft: Draft) -> None:
        self._start, self._draft = start, draft
        self.name = named(QLineEdit(tr(start.name)), tr("Name"))
        self.figures = [QLineEdit() for _ in start.figures(draft, [])]
        self.titles = [label() for _ in self.figures]
        self.period = Choice(tr("Period"), 18)
        self.period.addItems([tr("in each month"), tr("in the whole year")])
        self.crops = named(QListWidget(), tr("Crops"))
        self.crops.setSelectionMode(QListWidget.SelectionMode.MultiSelection)
        self.crops.itemSelectionChanged.connect(self._tick_the_selected)
        form = QFormLayout()
        form.addRow(label(tr("Name")), self.name)
        if start.picks_crops:
            for crop in draft.index.labels:
                item = QListWidgetItem(crop, self.crops)
                # The tick follows the selection, so that a click anywhere on the line counts.
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
                item.setCheckState(Qt.CheckState.Unchecked)
            form.addRow(label(tr("Crops")), self.crops)
        # After the crops, which decide the unit.
        for title, field in zip(self.titles, self.figures, strict=True):
            has_period = start.may_be_monthly and field is self.figures[0]
            form.addRow(title, row(field, 1, self.period) if has_period else row(field))
        about = tr(start.about).format(area=draft.area.noun)
        super().__init__(parent, tr(start.title), about, form, tr("Add the limit"))
        self._name_figures()
        (self.crops if start.picks_crops else self.figures[0]).setFocus()

    def lack(self) -> str:
        if self._start.picks_crops and not self._rows():
            return tr("Tick at least one crop.")
        for at, (each, cell) in enumerate(zip(self._columns(), self._cells(), strict=True)):
            if cell is None and at == 0:
                return tr("Fill in {what}.").format(what=tr(each.name))
            if complaint := complaint_about(each, cell):
                return f"{tr(each.name)}: {complaint}"
        return self._start.objection(self._draft, self._rows())

    def result_draft(self) -> Draft:
        draft = self._start.make(self._draft, tidy(self.name.text()), self._cells(), self._rows())
        is_monthly = self._start.may_be_monthly and self.period.currentIndex() == 0
        return with_limit_by_month(draft, len(draft.rows(LIMITS)) - 1, {}) if is_monthly else draft

    def _tick_the_selected(self) -> None:
        for item in map(self.crops.item, range(self.crops.count())):
            item.setCheckState(
                Qt.CheckState.Checked if item.isSelected() else Qt.CheckState.Unchecked
            )
        self._name_figures()

    def _name_figures(self) -> None:
        for each, title, field in zip(self._columns(), self.titles, self.figures, strict=True):
            title.setText(tr(each.header))
            field.setAccessibleName(tr(each.header))
            field.setPlaceholderText(tr(each.help))

    def _columns(self) -> tuple[Column, ...]:
        return self._start.figures(self._draft, self._rows())

    def _cells(self) -> list[Cell]:
        pairs = zip(self._columns(), self.figures, strict=True)
        return [read_typed(each, field.text()) for each, field in pairs]

    def _rows(self) -> list[int]:
        states = (self.crops.item(at).checkState() for at in range(self.crops.count()))
        return [at for at, state in enumerate(states) if state == Qt.CheckState.Checked]
