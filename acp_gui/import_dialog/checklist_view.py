"""The dialog's left half: one list of everything to check."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QLayout, QPushButton, QScrollArea, QWidget

from acp_engine.notation.number_format import figure
from acp_engine.reading.checklist.items import Checklist, Item, Section, Topic
from acp_gui.controls.widgets import column, label, row, tr
from acp_gui.import_dialog import signs
from acp_gui.import_dialog.item_view import ItemView
from acp_gui.import_dialog.small_controls import put_in_tab_order, text_button

_MORE_AT_A_TIME = 100
_MARGIN = 14


class SectionView(QWidget):
    """A heading and the first of its items. The others are drawn only when they are asked for."""

    grew = Signal()

    def __init__(self, section: Section, view_of: Callable[[Item], ItemView], count: int) -> None:
        """`count` is how many items to show. With none, only the heading is shown."""
        super().__init__()
        self.section = section
        self.views: list[ItemView] = []
        self._view_of = view_of
        self._body = QWidget()
        self._items = column(spacing=0)
        self.fold_button = text_button("", self._toggle, "aside") if section.is_folded else None
        self.more_button = text_button("", self._show_more, "link")
        self._list = QWidget()
        self._list.setLayout(self._items)
        self._body.setLayout(column(self._list, row(self.more_button, None), spacing=4))
        self.setLayout(column(self._heading(), self._body, spacing=0))
        self._add(count)
        self._fold(is_folded=not count)

    @property
    def count(self) -> int:
        """How many items are in sight."""
        return 0 if self._body.isHidden() else len(self.views)

    def _heading(self) -> QLayout:
        if self.fold_button:
            return row(self.fold_button, None)
        heading = label(tr(self.section.heading), "section")
        return row(heading, None, label(tr(self.section.caption), "quiet"))

    def _toggle(self) -> None:
        if not self.views:
            self._add(self.section.first_count)
        self._fold(is_folded=not self._body.isHidden())
        self.grew.emit()

    def _fold(self, is_folded: bool) -> None:
        self._body.setHidden(is_folded)
        if self.fold_button:
            title = f"{tr(self.section.heading)} ({figure(len(self.section.items))})"
            self.fold_button.setText(f"{'▸' if is_folded else '▾'} {title}")
            self.fold_button.setAccessibleName(title)

    def _show_more(self) -> None:
        first_new = len(self.views)
        # The button moves to the end or goes, and must not take the list's scroll with it.
        self.views[first_new - 1].setFocus()
        self._add(_MORE_AT_A_TIME)
        self.grew.emit()

    def _add(self, count: int) -> None:
        shown = len(self.views)
        for item in self.section.items[shown : shown + count]:
            view = self._view_of(item)
            self.views.append(view)
            self._items.addWidget(view)
        left = len(self.section.items) - len(self.views)
        text = tr("Show more ({count} to go)").format(count=figure(left))
        self.more_button.setText(text)
        self.more_button.setAccessibleName(text)
        self.more_button.setVisible(left > 0)


class ChecklistView(QScrollArea):
    """Draws a checklist. What was unfolded stays so from one reading to the next."""

    # With the item's key, and the answers to add.
    answered = Signal(str, object)
    # With a place in the file.
    pointed_at = Signal(object)
    meaning_wanted = Signal(object)
    pointing_wanted = Signal()
    restart_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sections: dict[Topic, SectionView] = {}
        self.point_button: QPushButton | None = None
        self.restart_button: QPushButton | None = None
        self._unfolded: set[str] = set()
        self._page = QWidget()
        self._holder = column(self._page, None, margin=_MARGIN, spacing=0)
        content = QWidget()
        content.setObjectName("checklist")
        content.setLayout(self._holder)
        self.setAccessibleName(tr("What to check"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidgetResizable(True)
        self.setWidget(content)

    @property
    def views(self) -> list[ItemView]:
        return [view for section in self.sections.values() for view in section.views]

    def view_of(self, key: str) -> ItemView | None:
        return next((view for view in self.views if view.item.key == key), None)

    def show_checklist(self, checklist: Checklist, can_point: bool, can_restart: bool) -> None:
        self._unfolded = {view.item.key for view in self.views if view.is_unfolded}
        counts = {topic: section.count for topic, section in self.sections.items()}
        self.sections = {
            section.topic: self._section_view(section, counts.get(section.topic, 0))
            for section in checklist.sections
        }
        self.point_button = self._new_point_button() if can_point else None
        self.restart_button = None
        if can_restart:
            self.restart_button = text_button(tr("Start again"), self.restart_wanted.emit, "aside")
        self._replace_page(self._new_page())

    def commit_typing(self) -> None:
        for view in self.views:
            view.commit_typing()

    def go_to(self, view: ItemView) -> None:
        """Gives an item the focus, and scrolls no further than is needed to show it."""
        target = view.controls[0] if view.controls else view
        target.setFocus()
        # It has no place until the new page has been laid out.
        QTimer.singleShot(0, view, lambda: self.ensureWidgetVisible(view, 0, 0))

    def _section_view(self, section: Section, count_before: int) -> SectionView:
        was_folded = section.is_folded and not count_before
        count = 0 if was_folded else max(count_before, section.first_count)
        view = SectionView(section, self._item_view, count)
        view.grew.connect(lambda: put_in_tab_order(self))
        return view

    def _item_view(self, item: Item) -> ItemView:
        view = ItemView(item)
        view.answered.connect(partial(self.answered.emit, item.key))
        view.pointed_at.connect(self.pointed_at)
        view.meaning_wanted.connect(self.meaning_wanted)
        if item.breakdown and item.key in self._unfolded:
            view.toggle_breakdown()
        return view

    def _new_point_button(self) -> QPushButton:
        text = tr("Add a crop by pointing at its cells")
        widget = text_button(text, self.pointing_wanted.emit, "link")
        widget.setIcon(signs.pointer_icon())
        widget.setIconSize(QSize(signs.SIZE, signs.SIZE))
        return widget

    def _new_page(self) -> QWidget:
        layout = column(spacing=6)
        in_sight = [each for each in self.sections.values() if not each.section.is_folded]
        # The offer to add a crop follows the crops, or else everything that is in sight.
        offer_after = self.sections.get(Topic.CROPS) or next(reversed(in_sight), None)
        for section in self.sections.values():
            layout.addWidget(section)
            if self.point_button and section is offer_after:
                layout.addLayout(row(self.point_button, None))
            if section in in_sight:
                layout.addSpacing(10)
        if self.point_button and offer_after is None:
            layout.addLayout(row(self.point_button, None))
        if self.restart_button:
            layout.addLayout(row(self.restart_button, None))
        page = QWidget()
        page.setLayout(layout)
        return page

    def _replace_page(self, page: QWidget) -> None:
        old = self._page
        focus = self.window().focusWidget()
        if focus and old.isAncestorOf(focus):
            # Or Qt would pass the focus on, and scroll after it.
            self.setFocus()
        self._page = page
        self._holder.replaceWidget(old, page)
        page.show()
        old.hide()
        # Later, because the button whose signal is being sent is on it.
        old.deleteLater()
        put_in_tab_order(self)
