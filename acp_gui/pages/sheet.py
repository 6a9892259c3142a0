"""Any one table in full, for the rows that no other page shows."""

from PySide6.QtWidgets import QStackedLayout

from acp_engine.draft.columns.kinds import Table
from acp_gui.controls.widgets import PAGE_MARGIN, column, tr
from acp_gui.pages.base import TabPage
from acp_gui.state.document import Document
from acp_gui.tables.editor import TableEditor


class SheetPage(TabPage):
    """The page for one whole table. Its tab is there only while it is in use."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._editors: dict[Table, TableEditor] = {}
        self._stack = QStackedLayout()
        self.setLayout(column(self._stack, margin=PAGE_MARGIN))

    def show_table(self, table: Table) -> TableEditor:
        if table not in self._editors:
            empty = tr("Type a row, or paste from Excel.")
            self._editors[table] = TableEditor(self._document, table, tr("Add row"), empty)
            self._stack.addWidget(self._editors[table])
        self._stack.setCurrentWidget(self._editors[table])
        return self._editors[table]
