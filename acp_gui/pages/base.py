"""What the window asks of every page."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QSize
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedLayout, QTabWidget, QWidget

from acp_engine import NoPlanError, Plan
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.widgets import column, label, panel, row, scrolling, tr
from acp_gui.state.document import Document, Finding
from acp_gui.state.planner import Planner
from acp_gui.tables.editor import TableEditor
from acp_gui.tables.settings_form import SettingsForm

_MOST_LISTED = 8
AnyPage = TypeVar("AnyPage", bound="TabPage")


class TabPage(QWidget):
    """One page of the window."""

    def minimumSizeHint(self) -> QSize:
        """A page out of sight has not yet put away its unused parts, so it asks for no room."""
        return super().minimumSizeHint() if self.isVisible() else QSize(0, 0)

    def go_to(self, finding: Finding) -> bool:
        """Turn to the cell or field of a fault or doubt, if it is on this page."""
        for editor in self.findChildren(TableEditor):
            if editor.model.holds(finding):
                reveal(editor)
                editor.go_to(finding)
                return True
        for form in self.findChildren(SettingsForm):
            if form.holds(finding):
                reveal(form)
                form.fields[finding.key].setFocus()
                form.fields[finding.key].selectAll()
                return True
        return False


class LaterPage(TabPage):
    """Stands in for a page until it is needed. Building them all would double the start-up."""

    def __init__(self, build: Callable[[], TabPage]) -> None:
        super().__init__()
        self.build = build
        self._layout = column()
        self.setLayout(self._layout)

    def showEvent(self, event: QShowEvent) -> None:
        self.build()
        super().showEvent(event)

    def take(self, page: AnyPage) -> AnyPage:
        self._layout.addWidget(page)
        page.show()
        self._layout.activate()
        return page


def reveal(widget: QWidget) -> None:
    """Turn to every tab that a widget lies on."""
    inner: QWidget | None = widget
    while inner:
        stack = inner.parentWidget()
        if stack and isinstance(tabs := stack.parentWidget(), QTabWidget):
            tabs.setTabVisible(tabs.indexOf(inner), True)
            tabs.setCurrentWidget(inner)
        inner = stack


class NeedsPlan(TabPage):
    """A page that needs a plan. Without one it says why, and what to do."""

    def __init__(self, document: Document, planner: Planner) -> None:
        super().__init__()
        self.document, self.planner = document, planner
        self.content = QWidget()
        self.notice_title = label(role="heading", wrap=True)
        self.notice = label(wrap=True)
        self.below_notice = column()
        words = column(None, self.notice_title, self.notice, self.below_notice, None, None)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(scrolling(panel(row(None, words, 3, None))))
        self._stack.addWidget(self.content)
        self.in_sight = InSight(self, planner.changed, self._on_plan)

    def show_plan(self, plan: Plan) -> None:
        raise NotImplementedError

    def _on_plan(self) -> None:
        plan = self.planner.plan
        if plan:
            self.show_plan(plan)
        else:
            title, lines = self._why_no_plan()
            self.notice_title.setText(title)
            self.notice.setText("\n\n".join(lines))
        self._stack.setCurrentIndex(1 if plan else 0)

    def _why_no_plan(self) -> tuple[str, list[str]]:
        faults, trouble = self.document.review.faults, self.planner.results.trouble
        if faults:
            lines = [str(fault) for fault in faults[:_MOST_LISTED]]
            if more := len(faults) - len(lines):
                lines.append(tr("And {count} more.").format(count=more))
            lines.append(tr('Press "Show me", at the bottom, to go to the first one.'))
            return tr("The plan appears here once these are mended"), lines
        if isinstance(trouble, NoPlanError):
            return tr("No plan is possible"), list(trouble.sentences)
        return (tr("No plan was found"), [str(trouble)]) if trouble else (tr("Working…"), [])
