"""One table of the scheme, whose rows can be added, copied, deleted and sorted."""

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.edits.row_edits import in_order, with_copies, with_new_row
from acp_engine.draft.rows import Draft
from acp_gui.controls.widgets import tr
from acp_gui.tables.draft_model import DraftModel
from acp_gui.tables.typing_view import TypingView


class DraftView(TypingView):
    def __init__(self, model: DraftModel, when_empty: str) -> None:
        super().__init__(tr(model.table.sheet), model, when_empty)
        self.cells = model
        self.add_command(tr("Add row"), "Ctrl++", self.add_row)
        self.add_command(tr("Duplicate rows"), "Ctrl+D", self.duplicate_rows)
        self.add_command(tr("Delete rows"), "Ctrl+-", self.delete_rows)
        self.add_command(
            tr("Sort by this column"), "Ctrl+R", lambda: self.sort(self.currentIndex().column())
        )
        # One click selects the column, and a paste after it must not meet rows that have moved.
        self.horizontalHeader().sectionDoubleClicked.connect(self.sort)

    def filled_rows(self) -> int:
        return len(self.cells.rows)

    def sizeHintForColumn(self, column: int) -> int:
        """A column's width, with room to type a date even under a short header."""
        room = (
            self.fontMetrics().horizontalAdvance("30 Nov ") if self.cells.columns[column].end else 0
        )
        return max(room, super().sizeHintForColumn(column))

    def whole_table(self, block: list[list[str]]) -> list[list[str]]:
        """The table to copy, with the columns that are in use but out of sight."""
        model, (headers, *shown) = self.cells, super().whole_table(block)
        used = {column.key for column in model.draft.used_columns(model.table)} | set(model.keys)
        inputs = [column for column in model.draft.columns(model.table) if column.key in used]
        typed = ([cell_text(row.get(column.key)) for column in inputs] for row in model.rows)
        rows = zip([list(map(model.header_of, inputs)), *typed], [headers, *shown], strict=True)
        return [cells + on_screen[len(model.inputs) :] for cells, on_screen in rows]

    def selected_rows(self) -> set[int]:
        return {i.row() for i in self.selectedIndexes() if not self.cells.is_new(i.row())}

    def add_row(self) -> None:
        at = max(self.selected_rows(), default=self.filled_rows() - 1) + 1
        self._edit(tr("Add row"), with_new_row(self.cells.draft, self.cells.table, at))
        self.go_to(at)
        self.edit(self.currentIndex())

    def duplicate_rows(self) -> None:
        if rows := self.selected_rows():
            self._edit(tr("Duplicate rows"), with_copies(self.cells.draft, self.cells.table, rows))
            self.go_to(min(rows) + 1)

    def delete_rows(self) -> None:
        if rows := self.selected_rows():
            self.cells.document.delete(tr("Delete rows"), self.cells.without(rows))

    def sort(self, at: int) -> None:
        """Sorts by a column: from the least up, or from the most down if it is so already."""
        if at < 0:
            return
        before, table, cells = self.cells.draft, self.cells.table, self.cells.cells_in(at)
        column = self.cells.columns[at]
        draft = in_order(before, table, column, cells, descending=False)
        if draft == before:
            draft = in_order(before, table, column, cells, descending=True)
        self._edit(tr("Sort"), draft)

    def _edit(self, step: str, draft: Draft) -> None:
        self.cells.document.edit(step, draft)
