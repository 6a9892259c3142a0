"""What the selected crop uses, in each month, of the limits that hold by month."""

from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.edits.calendar_edits import monthly_limit_rows
from acp_engine.draft.rows import text_in
from acp_engine.notation.names import per_unit
from acp_gui.controls.widgets import column
from acp_gui.pages.crops.crop_tab import CropTab
from acp_gui.state.document import Document, Finding
from acp_gui.tables.months_editor import MonthsEditor
from acp_gui.tables.months_model import Months


class MonthsTab(CropTab):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.editor = MonthsEditor(document, runs_down=True)
        self.setLayout(column(self.editor))

    def is_of_use(self) -> bool:
        return bool(monthly_limit_rows(self._document.draft))

    def show_crop(self, crop: int) -> None:
        draft, lines = self._document.draft, []
        for at in monthly_limit_rows(draft):
            name, unit = (text_in(draft.rows(LIMITS)[at], key)[:24] for key in ("name", "unit"))
            lines.append(Months(per_unit(name, f"{unit} per {draft.area.name}".strip()), at, crop))
        self.editor.show_lines(lines)

    def crop_of(self, finding: Finding) -> int | None:
        """Always None: the Limits page shows these cells, beside those of the other crops."""
        return None

    def go_to(self, finding: Finding | None) -> None:
        self.editor.view.go_to(0, self.editor.model.keys[1])
