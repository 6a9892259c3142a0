"""An officer who does one thing after another in the real window, at random."""

import random

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QLineEdit,
    QPushButton,
    QSlider,
    QSpinBox,
    QTabWidget,
)

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import SETTINGS, TABLES
from acp_engine.draft.references import mentions
from acp_engine.reading.examples import example
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import TickList
from acp_gui.pages.base import reveal
from acp_gui.pages.what_if.areas import LOCKED, OWN
from acp_gui.tables.draft_view import DraftView
from acp_gui.tables.settings_form import RowForm
from acp_gui.tables.typing_view import TypingView
from tests.schemes import case_draft

FIGURES = ["0", "1", "2", "3", "0.5", "12", "40", "250", "3000", "45000"]
ODD_TEXTS = [
    *("", "", "abc", "-5", "1e9", "0.00001", "1,5", "2 bags", "60 per bag", "8%", "2 @ 300"),
    *("=1+1", "<b>x</b>", "15 March", "April to May", "Maize", "All year", "By date", "A, B", '"'),
]
NEW_NAMES = ["Okra", "Yam", "Wet", "Hill", "Work", "Maïs", "Maize", "Beans", "TOMATO", "Labour"]
AREA_UNITS = ["ha", "acre", "m²", "feddan", "bigha of 0.62 acre"]


def starting_drafts():
    everything = case_draft("a-bit-of-everything")
    farmers = [{"name": "A", "area": 2.0, "food:maize": 5.0}, {"name": "B", "area": 4.0}]
    group = everything.with_rows(FARMERS, farmers)
    others = [case_draft("by-date"), case_draft("canal-climate"), example("village")]
    return [everything, group, everything, group, *others]


class RandomPrompts(Prompts):
    """Answers any question and fills in any form, at random."""

    def __init__(self, parent):
        super().__init__(parent)
        self.dice, self.asked = random.Random(0), []

    def choose(self, text, answers):
        self.asked.append((text, answer := self.dice.choice(list(answers))))
        return list(answers).index(answer)

    def run(self, dialog):
        if not isinstance(dialog, FormDialog):
            return False
        dialog.show()
        for ticks in dialog.findChildren(TickList):
            for at in range(ticks.count()):
                ticks.item(at).setSelected(self.dice.random() < 0.7)
        for field in dialog.findChildren(QLineEdit):
            if "Months" in field.accessibleName():
                field.setText("March to July")
            elif field.isEnabled() and (not field.text() or self.dice.random() < 0.2):
                field.setText(self.dice.choice(FIGURES))
        for choice in dialog.findChildren(QComboBox):
            choice.setCurrentIndex(self.dice.randrange(choice.count() or 1))
        dialog.accept_button.click()
        dialog.hide()
        return bool(dialog.result())

    def file_to_open(self, title, folder):
        return None

    def file_to_save(self, title, suggestion):
        return None


class RandomOfficer:
    """Each action gives a few words on what it did."""

    def __init__(self, window, seed):
        self.window, self.document = window, window.document
        self.dice = window.prompts.dice = random.Random(seed)
        self.starts = starting_drafts()

    def next_action(self):
        # A deleted form must not be found again among the window's parts.
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        history = self.document.history
        if self.document.review.faults and history.canUndo() and self.dice.random() < 0.6:
            return self.undo
        weights = {
            self.type_a_cell: 20,
            self.type_a_setting: 6,
            self.paste: 6,
            self.rename: 14,
            self.change_rows: 9,
            self.change_the_unit: 3,
            self.add_a_limit: 6,
            self.move_a_what_if: 10,
            self.press_something: 12,
            self.choose_a_farmer: 4,
            self.undo: 3,
            self.redo: 1,
            self.save: 2,
            self.export: 3,
            self.start_afresh: 3,
        }
        return self.dice.choices(list(weights), list(weights.values()))[0]

    def start_afresh(self):
        self.document.open(self.starts[at := self.dice.randrange(len(self.starts))])
        return at

    def type_a_cell(self):
        view = self._any_table()
        model = view.model()
        index = model.index(self._below(model.rowCount()), self._below(model.columnCount()))
        if not model.is_input(index):
            return None
        view.setCurrentIndex(index)
        text = self._text_for(model.typed_text(index), model.choices(index))
        done = (model.place(index), text)
        model.setData(index, text)
        return done

    def type_a_setting(self):
        self._go_anywhere()
        fields = [field for form in self._visible(RowForm) for field in form.fields.values()]
        if not (fields := [field for field in fields if field.isVisible()]):
            return None
        field = self.dice.choice(fields)
        return field.accessibleName(), _typed(field, self._text_for(field.text(), []))

    def paste(self):
        view = self._any_table()
        model = view.model()
        top, left = self._below(model.rowCount()), self._below(model.columnCount())
        rows = range(top, min(model.rowCount(), top + self.dice.randint(1, 3)))
        columns = range(left, min(model.columnCount(), left + self.dice.randint(1, 3)))
        lines = [[model.copied_text(model.index(row, at)) for at in columns] for row in rows]
        text = "\n".join("\t".join(line) for line in lines)
        QApplication.clipboard().setText(text)
        if model.keys:
            view.go_to(row := self._below(model.rowCount()), model.keys[left])
            view.paste()
            return view.accessibleName(), row, left, text
        return None

    def rename(self):
        names = [each for each in mentions(self.document.draft) if each.link.defines]
        if not (names := [each for each in names if each.name not in ("By date", "All year")]):
            return None
        table = self.dice.choice(sorted({each.table for each in names}, key=TABLES.index))
        old = self.dice.choice([each for each in names if each.table is table])
        model = self.window.show_table(table).model
        index = model.index(old.row, model.keys.index(old.key))
        text = model.typed_text(index).replace(old.name, self.dice.choice(NEW_NAMES))
        model.setData(index, text)
        return table.sheet, old.row, old.name, text

    def change_rows(self):
        view = self._any_table()
        view.go_to(row := self._below(view.model().rowCount()))
        if isinstance(view, DraftView):
            commands = [view.delete_rows, view.delete_rows, view.duplicate_rows]
            command = self.dice.choice([*commands, lambda: view.sort(0)])
        else:
            command = getattr(view, "delete_lines", view.clear_cells)
        command()
        return view.accessibleName(), row, command.__name__

    def change_the_unit(self):
        reveal(self.window.scheme_page)
        field = self.window.scheme_page.form.fields[SETTINGS["area_unit"].key]
        return _typed(field, self.dice.choice(AREA_UNITS))

    def add_a_limit(self):
        reveal(page := self.window.limits_page)
        button = self.dice.choice([*page.start_buttons, page.monthly_button])
        button.click()
        return button.text()

    def move_a_what_if(self):
        reveal(page := self.window.what_if_page)
        page.questions.setCurrentIndex(self.dice.choice([0, 0, 1]))
        if not page.content.isVisible():
            return None
        if page.table.isVisible() and page.areas.rowCount() and self.dice.random() < 0.3:
            row, column = self._below(page.areas.rowCount()), self.dice.choice([LOCKED, OWN])
            page.areas.setData(page.areas.index(row, column), text := self._text_for("1", []))
            return row, column, text
        return self._work(self._visible(QSpinBox, QSlider, QComboBox, QCheckBox))

    def press_something(self):
        """A button on any page, such as the answer to a doubt, or an offer beside the plan."""
        self._go_anywhere()
        reasons = self.window.plan_page.reasons
        if reasons.isVisible() and reasons.offers:
            reasons.offer_taken.emit(offer := self.dice.choice(reasons.offers))
            return offer.text
        return self._work(self._visible(QPushButton, QComboBox))

    def choose_a_farmer(self):
        reveal(page := self.window.plan_page)
        return self._work([page.whose] if page.whose.isVisible() else [])

    def undo(self):
        self.document.history.undo()

    def redo(self):
        self.document.history.redo()

    def save(self):
        """The test saves and reopens."""

    def export(self):
        """The test exports what is on screen."""

    def _below(self, count):
        return self.dice.randrange(count or 1)

    def _visible(self, *kinds):
        page = self.window.tabs.currentWidget()
        parts = [part for kind in kinds for part in page.findChildren(kind)]
        return [part for part in parts if part.isVisible() and part.isEnabled()]

    def _go_anywhere(self):
        pages = [page for title, page in self.window.pages.items() if title != "Methods"]
        reveal(self.dice.choice([*pages, self.window.crops_page, self.window.crops_page]))
        QApplication.processEvents()
        if self.window.crops_page.isVisible():
            view = self.window.crops_page.editor.view
            view.go_to(self._below(view.filled_rows()))
        for tabs in self._visible(QTabWidget):
            if tabs.isTabVisible(at := self._below(tabs.count())):
                tabs.setCurrentIndex(at)

    def _any_table(self):
        self._go_anywhere()
        if views := self._visible(TypingView):
            return self.dice.choice(views)
        tables = [table for table in TABLES[1:] if self.document.draft.rows(table)]
        return self.window.show_table(self.dice.choice(tables or TABLES[1:])).view

    def _text_for(self, now, choices):
        if self.dice.random() < 0.25:
            return self.dice.choice(ODD_TEXTS)
        if choices:
            return self.dice.choice(choices)
        try:
            return cell_text(float(now) * self.dice.choice([0.5, 0.9, 1.1, 2]))
        except ValueError:
            return self.dice.choice(NEW_NAMES if now else FIGURES)

    def _work(self, controls):
        if not controls:
            return None
        control, value = self.dice.choice(controls), None
        words = control.accessibleName() or control.text()
        if isinstance(control, QSpinBox | QSlider):
            control.setValue(value := self.dice.randint(0, min(control.maximum(), 200)))
        elif isinstance(control, QComboBox) and control.count():
            control.setCurrentIndex(value := self._below(control.count()))
            control.activated.emit(value)
        elif not isinstance(control, QComboBox):
            control.click()
        return words, value


def _typed(field, text):
    field.setText(text)
    field.setModified(True)
    field.editingFinished.emit()
    return text
