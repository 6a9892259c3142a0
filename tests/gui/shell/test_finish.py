"""What holds for every page."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QScrollBar,
    QTextEdit,
    QWidget,
)

from acp_engine.places import resource
from acp_gui.pages.base import reveal
from acp_gui.shell.guide import Guide

CONTROLS = (QAbstractItemView, QAbstractSlider, QAbstractSpinBox, QComboBox, QLineEdit, QTextEdit)


def controls_of(window):
    for page in window.pages.values():
        reveal(page)
    for widget in window.findChildren(QWidget):
        is_part = widget.window() is not window or isinstance(widget.parent(), CONTROLS)
        if isinstance(widget, CONTROLS) and not (
            is_part or isinstance(widget, QHeaderView | QScrollBar)
        ):
            yield widget


def test_every_control_has_a_name_and_takes_the_tab_key(window):
    controls = list(controls_of(window))
    assert len(controls) > 30
    assert [each for each in controls if not each.accessibleName()] == []
    controls += [each for each in window.findChildren(QAbstractButton) if each.text()]
    tab = Qt.FocusPolicy.TabFocus.value
    assert [each for each in controls if not each.focusPolicy().value & tab] == []


def test_every_page_fits_a_small_screen(window):
    for page in window.pages.values():
        reveal(page)
    assert window.minimumSizeHint().width() <= 1280
    assert window.minimumSizeHint().height() <= 640


def test_a_page_that_is_built_late_fills_its_tab(window, qtbot):
    window.tabs.setCurrentWidget(window.pages["What if"])
    qtbot.waitUntil(lambda: window.what_if_page.size() == window.pages["What if"].size())


def test_the_guide_has_its_pictures(window):
    guide = Guide(window)
    pictures = re.findall(r"\((\S+\.png)\)", resource("guide/README.md").read_text("utf-8"))
    assert set(pictures) == {each.name for each in resource("guide").glob("*.png")}
    assert not any(guide.text.loadResource(2, name).isNull() for name in pictures)
