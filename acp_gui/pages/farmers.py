"""The list of farmers, and what their pages say."""

from collections.abc import Callable

from PySide6.QtCore import Signal

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS, FOOD_OF, LAND_OF, PHRASES, own_key
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import PLOT_TYPES
from acp_engine.draft.edits.phrase_edits import with_phrases
from acp_engine.draft.rows import text_in
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, label, row, side_panel, tr
from acp_gui.pages.base import TabPage
from acp_gui.state.document import Document
from acp_gui.tables.editor import TableEditor
from acp_gui.tables.settings_form import SettingsForm

FARMER_SETTINGS = ("planting_step", "language")


class FarmersPage(TabPage):
    """The page for the list, the planting step and the hand-out's language."""

    table_wanted = Signal(object)

    def __init__(self, document: Document, import_file: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self.form = SettingsForm(document, FARMER_SETTINGS)
        self.import_button = button(tr("Import the register…"), import_file)
        empty = tr(
            "With no list, all farmers get equal shares. Type or paste a name and an area for each."
        )
        self.editor = TableEditor(
            document, FARMERS, tr("Add farmer"), empty, self.import_button, shows=self._shows
        )
        self.phrases_button = button(tr("Translate or correct the page…"), self._show_phrases)
        about = tr(
            "Each listed farmer gets a plan and a page of their own. What you leave blank is a "
            "share of the scheme's figure."
        )
        side = column(
            label(tr("Each farmer's plan"), "heading"),
            label(about, "quiet", wrap=True),
            self.form,
            self.phrases_button,
            None,
        )
        self.setLayout(row(side_panel(side, 42), self.editor, 1, margin=PAGE_MARGIN))

    def _shows(self, column: Column) -> bool:
        """Every column that could matter to this scheme, and any that is filled in."""
        draft = self._document.draft
        if any(column.key in farmer for farmer in draft.rows(FARMERS)):
            return True
        if column.key in ("credit", "home_spending"):
            return "cash_from" in draft.settings
        if column.key.startswith(FOOD_OF):
            needs = (text_in(each, "name") for each in draft.rows(PRODUCTS) if "needed" in each)
            return column.key in (own_key(FOOD_OF, name) for name in needs)
        return not column.key.startswith(LAND_OF) or len(draft.rows(PLOT_TYPES)) > 1

    def _show_phrases(self) -> None:
        self._document.edit(tr("Add the page's phrases"), with_phrases(self._document.draft))
        self.table_wanted.emit(PHRASES)
