"""The crop table."""

from acp_engine.model.tables import CROPS
from acp_gui.document import Document
from acp_gui.pages.base import Page
from acp_gui.tables.editor import TableEditor
from acp_gui.widgets import PAGE_MARGIN, column, tr


class CropsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.editor = TableEditor(
            document,
            CROPS,
            tr("Add crop"),
            tr('There are no crops yet. Press "Add crop".'),
        )
        self.setLayout(column(self.editor, margin=PAGE_MARGIN))
