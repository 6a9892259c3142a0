"""The buttons under the sheet that say what the chosen cells are."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from acp_engine.reading.chosen_cells import ChosenCells, Option
from acp_gui.controls.flow_layout import FlowLayout
from acp_gui.controls.widgets import button, column, label, row, tr
from acp_gui.import_dialog.small_controls import MoreButton, OneLine, literal

_MOST_MEANINGS = 5
_SPACING = 6


class MeaningBar(QWidget):
    """A handful of meanings, and a menu with the rest. The buttons stay where they are."""

    # With the answers to add.
    answered = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._chosen: ChosenCells | None = None
        self._options: list[Option] = []
        self.description = OneLine(role="quiet")
        self.buttons = [self._new_button(at) for at in range(_MOST_MEANINGS)]
        self.more_button = MoreButton(tr("More to say of the chosen cells"))
        self.more_button.popup.aboutToShow.connect(self._fill_menu)
        # On a small screen the title goes above the buttons, so that they keep to one line.
        self._title_beside = label(tr("The chosen cells are"))
        self._title_above = label(tr("The chosen cells are"))
        self._title_above.hide()
        meanings = FlowLayout(self._title_beside, *self.buttons, self.more_button, spacing=_SPACING)
        above = row(self._title_above, self.description, 1)
        self.setLayout(column(above, meanings, spacing=6))

    def offer(self, chosen: ChosenCells) -> None:
        self._chosen = chosen
        self._options = chosen.main_meanings()
        self.description.setText(chosen.description)
        for widget, option in zip(self.buttons, self._options, strict=False):
            widget.setText(literal(tr(option.text)))
            widget.setAccessibleName(tr(option.text))
            widget.setEnabled(bool(option.answers) or option.is_current)
            widget.setChecked(option.is_current)
        for at, widget in enumerate(self.buttons):
            widget.setVisible(at < len(self._options))
        self._place_title()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_title()

    def _place_title(self) -> None:
        in_line = [self._title_beside, *self.buttons[: len(self._options)], self.more_button]
        is_narrow = sum(each.sizeHint().width() + _SPACING for each in in_line) > self.width()
        self._title_beside.setVisible(not is_narrow)
        self._title_above.setVisible(is_narrow)
        side = Qt.AlignmentFlag.AlignRight if is_narrow else Qt.AlignmentFlag.AlignLeft
        self.description.setAlignment(side)

    def ask_for_meaning(self) -> None:
        """Opens every meaning of the chosen cells as one menu, above the buttons."""
        assert self._chosen
        menu = QMenu(self)
        menu.aboutToHide.connect(menu.deleteLater)
        self._add_options(menu, [each for each in self._options if each.answers])
        self._add_submenu(menu, tr("Something else"), self._chosen.other_meanings())
        above = QPoint(self.buttons[0].x(), -menu.sizeHint().height())
        menu.popup(self.mapToGlobal(above))

    def _new_button(self, at: int) -> QPushButton:
        widget = button("", partial(self._say, at))
        widget.setCheckable(True)
        return widget

    def _say(self, at: int) -> None:
        option = self._options[at]
        # A button is down when the reading says so, and not because it was clicked.
        self.buttons[at].setChecked(option.is_current)
        if option.answers:
            self.answered.emit(option.answers)

    def _fill_menu(self) -> None:
        assert self._chosen
        menu = self.more_button.popup
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        self._add_submenu(menu, tr("Something else"), self._chosen.other_meanings())
        self._add_submenu(menu, tr("Unit"), self._chosen.units())
        menu.addSeparator()
        self._add_options(menu, self._chosen.table_options())

    def _add_submenu(self, menu: QMenu, title: str, options: list[Option]) -> None:
        submenu = QMenu(title, menu)
        submenu.setEnabled(any(option.answers for option in options))
        self._add_options(submenu, options)
        menu.addMenu(submenu)

    def _add_options(self, menu: QMenu, options: list[Option]) -> None:
        for option in options:
            action = menu.addAction(literal(tr(option.text)))
            action.setEnabled(bool(option.answers))
            action.setCheckable(option.is_current)
            action.setChecked(option.is_current)
            action.triggered.connect(lambda _=False, own=option: self.answered.emit(own.answers))
