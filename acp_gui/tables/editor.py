"""An editable table with its buttons above it, and its faults and doubts below."""

from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from acp_engine.draft.checks.faults import Fault
from acp_engine.draft.columns.kinds import Table
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.widgets import button, column, label, named, row, tooltip, tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.doubt_list import DoubtList
from acp_gui.tables.draft_model import DraftModel, Shows
from acp_gui.tables.draft_view import DraftView

_MOST_LISTED = 200
_MOST_IN_VIEW = 4


class TableEditor(QWidget):
    """One table of the scheme. With no `add_text`, it has no buttons for rows."""

    def __init__(
        self,
        document: Document,
        table: Table,
        add_text: str,
        when_empty: str,
        *extras: QWidget,
        shows: Shows | None = None,
        model: DraftModel | None = None,
    ) -> None:
        super().__init__()
        self._document, self.table = document, table
        self.model = model or DraftModel(document, table, shows)
        self.view = DraftView(self.model, when_empty)
        self.title = label(tr(table.sheet), "heading")
        self.add_button = button(add_text, self.view.add_row)
        self.duplicate_button = button(tr("Duplicate"), self.view.duplicate_rows)
        self.delete_button = button(tr("Delete"), self.view.delete_rows)
        self._help = label(role="quiet", wrap=True)
        self._faults: list[Fault] = []
        self.fault_list = named(QListWidget(), tr("Things to mend"))
        self.fault_list.setObjectName("faults")
        self.fault_list.setWordWrap(True)
        for signal in (self.fault_list.itemClicked, self.fault_list.itemActivated):
            signal.connect(
                lambda item: document.pointed_at.emit(self._faults[self.fault_list.row(item)])
            )
        self.doubt_list = DoubtList(document, self.model.holds)
        buttons = (self.add_button, self.duplicate_button, self.delete_button) if add_text else ()
        top = row(self.title, None, *extras, *buttons)
        below = (self.fault_list, self.doubt_list, self._help)
        self.setLayout(column(top, self.view, 1, *below, spacing=6))
        InSight(self, document.changed, self._refresh)
        self.view.selectionModel().selectionChanged.connect(self._follow_selection)
        self.model.modelReset.connect(self._follow_selection)
        self._follow_selection()

    def go_to(self, finding: Finding) -> None:
        self.view.go_to(
            self.view.filled_rows() if finding.row is None else finding.row, finding.key
        )

    def _is_listed(self, fault: Fault) -> bool:
        is_in_row = fault.table is self.table and fault.row is not None
        is_no_news = is_in_row and self.model.is_untouched(fault.row or 0)
        return self.model.holds(fault) and not is_no_news

    def _refresh(self) -> None:
        self.doubt_list.refresh()
        faults = filter(self._is_listed, self._document.review.faults)
        # An empty table says for itself what it needs.
        self._faults = list(faults)[:_MOST_LISTED] if self.model.rows else []
        self.fault_list.clear()
        for fault in self._faults:
            has_row = fault.row is not None and fault.table is self.table
            place = tr("Row {number}: ").format(number=(fault.row or 0) + 1) if has_row else ""
            QListWidgetItem(place + fault.message, self.fault_list).setToolTip(
                tooltip(fault.message)
            )
        lines = min(len(self._faults) + 1, _MOST_IN_VIEW)
        self.fault_list.setFixedHeight(lines * (self.fontMetrics().height() + 2) + 8)
        self.fault_list.setVisible(bool(self._faults))

    def _follow_selection(self) -> None:
        selection, index = self.view.selectionModel(), self.view.currentIndex()
        # Held in a name, since its ranges are freed with it.
        ranges = selection.selection()
        has_rows = selection.hasSelection() and not self.model.is_new(ranges.first().top())
        self.duplicate_button.setEnabled(has_rows)
        self.delete_button.setEnabled(has_rows)
        if selection.hasSelection() and index.isValid():
            self._help.setText(self.model.help_for(self.model.columns[index.column()]))
        else:
            self._help.setText(
                tr("Click a cell and type, or paste from Excel. Double-click a header to sort.")
            )
