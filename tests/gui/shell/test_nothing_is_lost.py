"""Whatever is typed or moved anywhere in the window is saved, and can be undone."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QSpinBox, QTableView

from acp_engine.reading.scheme_file import read_file
from acp_gui.pages.base import reveal
from acp_gui.tables.settings_form import RowForm
from tests.gui.waiting import settled
from tests.schemes import case_draft


def another(text):
    """A figure near this one. None for a text that is no figure, which may name other things."""
    try:
        return f"{float(text.replace(',', '')) * 1.01 or 1:.6g}" if text else None
    except ValueError:
        return None


def edits_of(page):
    """For each editable control of a page, something that types into it."""
    for form in page.findChildren(RowForm):
        for field in form.fields.values():
            if text := another(field.text()):
                yield (
                    form,
                    lambda f=field, t=text: (
                        f.setText(t),
                        f.setModified(True),
                        f.editingFinished.emit(),
                    ),
                )
    for view in page.findChildren(QTableView):
        model = view.model()
        for column in range(model.columnCount() if model.rowCount() else 0):
            index = model.index(0, column)
            if model.flags(index) & Qt.ItemFlag.ItemIsEditable:
                is_area = type(model).__name__ == "AreasModel"
                if (
                    text := "2"
                    if is_area
                    else another(str(index.data(Qt.ItemDataRole.EditRole) or ""))
                ):
                    yield view, lambda m=model, c=column, t=text: m.setData(m.index(0, c), t)
    for box in page.findChildren(QSpinBox):
        if box.isVisibleTo(page):
            yield box, lambda b=box: b.setValue(90)


@pytest.mark.parametrize("name", ["household", "canal-climate"])
def test_every_control_reaches_the_file_and_is_undone(name, window, tmp_path):
    document, count = window.document, 0
    document.open(start := case_draft(name))
    # The Methods page sets up a search, and holds nothing of the scheme.
    for page in [each for title, each in window.pages.items() if title != "Methods"][::-1]:
        settled(window)
        reveal(page)
        for control, edit in list(edits_of(page)):
            reveal(control)
            before = document.draft
            edit()
            assert document.draft != before, control.accessibleName()
            count += 1
            if document.review.faults:
                # Such as 20.2 farmers. It is kept too, but would leave the next page no plan.
                document.history.undo()
    settled(window)
    reveal(window.what_if_page)
    name_field = window.what_if_page.bar.findChild(QLineEdit)
    name_field.setText("Mine")
    name_field.editingFinished.emit()
    assert count > 15
    window.prompts.paths = [tmp_path / "saved.xlsx"]
    assert window.saver.save()
    again = read_file(tmp_path / "saved.xlsx")
    assert again.scheme() == document.review.scheme
    assert {each.name for each in again.scheme().what_ifs} == {"Mine"}
    document.history.setIndex(0)
    assert document.draft == start


def test_the_window_fits_a_small_laptop(window, plan_of, qtbot):
    window.document.open(case_draft("farmers"))
    plan_of(window)
    window.banner.tell("Saved")
    for page in window.pages.values():
        reveal(page)
        qtbot.wait(20)
        least = window.minimumSizeHint()
        assert (least.width() <= 1092, least.height() <= 540) == (True, True), (page, least)
