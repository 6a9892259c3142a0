"""The selected crop's budget, with its break-even price and yield."""

from PySide6.QtCore import QModelIndex, Signal

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.budget_edits import crops_with_line, with_lines_split
from acp_engine.draft.edits.deleting import deleted
from acp_engine.draft.edits.typed_lines import LINE_KEYS
from acp_engine.notation.amounts import read_amount
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import button, column, label, row, tr
from acp_gui.pages.crops.budget_model import AMOUNT, UNIT, BudgetModel, RowKind
from acp_gui.pages.crops.crop_tab import CropTab
from acp_gui.pages.crops.item_price import ItemPriceDialog
from acp_gui.state.document import Document, Finding
from acp_gui.tables.typing_view import TypingView

_NEW_LINE_HELP = {
    RowKind.NEW_HARVEST: "Type a product that it also gives, such as Beans or Straw.",
    RowKind.NEW_INCOME: "Type an income that is no harvest, such as a Subsidy.",
    RowKind.NEW_COST: "Type a cost, such as Seed. F6 goes back to the crops.",
}
_PRICE_HELP = 'The price of one unit, or a whole sum. "60 per bag" or "8%" follows the harvest.'


class BudgetView(TypingView):
    """The table of one crop row's budget."""

    # With whether the budget was finished, so that the next crop is wanted.
    left = Signal(bool)

    def __init__(self, model: BudgetModel) -> None:
        super().__init__(tr("Budget"), model)
        self.budget = model
        self.verticalHeader().hide()
        self.add_command(tr("Delete lines"), "Ctrl+-", self.delete_lines)
        self.add_command(tr("Split shared lines"), "Ctrl+D", self.split_lines)

    def selected_lines(self) -> set[int]:
        lines = (self.budget.line_at(index.row()) for index in self.selectedIndexes())
        return {line for line in lines if line is not None}

    def delete_lines(self) -> None:
        if lines := self.selected_lines():
            deletion = deleted(self.budget.draft, COSTS, lines)
            self.budget.document.delete(tr("Delete lines"), deletion)

    def shared_lines(self) -> set[int]:
        """The selected lines that other rows of the crop have too."""
        return {
            at for at in self.selected_lines() if len(crops_with_line(self.budget.draft, at)) > 1
        }

    def split_lines(self) -> None:
        draft = with_lines_split(self.budget.draft, self.shared_lines())
        self.budget.document.edit(tr("Split shared lines"), draft)

    def paste_table(self, text: str, block: list[list[str]]) -> None:
        """Under the budget's own headers, the lines are this crop's."""
        headers = [
            self.budget.headerData(at, self.horizontalHeader().orientation()) for at in range(4)
        ]
        if [cell.split("(")[0].strip().capitalize() for cell in block[0][:4]] == headers:
            self.paste_cells(block[1:])
        else:
            super().paste_table(text, block)

    def is_passed_by_tab(self, index: QModelIndex) -> bool:
        """A figure with its unit, such as "2 bags", may have filled in the rest of its line."""
        typed = read_amount(self.just_typed)
        is_beside = index.row() == self.currentIndex().row() and UNIT <= index.column() <= AMOUNT
        has_unit = typed and (typed.unit or typed.is_product)
        return bool(has_unit and is_beside and index.data()) or super().is_passed_by_tab(index)

    def ends_at(self, row: int) -> bool:
        return self.budget.rows[row].kind is RowKind.NEW_COST

    def leave(self, is_done: bool) -> None:
        self.left.emit(is_done)


class BudgetTab(CropTab):
    """The panel's tab for the budget, with its buttons and break-evens."""

    def __init__(self, document: Document, prompts: Prompts) -> None:
        super().__init__()
        self._document, self._prompts = document, prompts
        self.model = BudgetModel(document)
        self.view = BudgetView(self.model)
        self._crop = -1
        self.break_evens = label(wrap=True)
        self._help = label(role="quiet", wrap=True)
        self.price_button = button(tr("New price for an item…"), self._change_price)
        self.delete_button = button(tr("Delete line"), self.view.delete_lines)
        self.view.add_command(tr("New price for an item…"), "Ctrl+Shift+P", self._change_price)
        self.split_button = button(tr("Split line"), self.view.split_lines)
        self.view.add_command(tr("Show When and Uses"), "Ctrl+Shift+W", self._show_all)
        buttons = row(self.price_button, self.delete_button, self.split_button, None)
        self.setLayout(column(self.view, 1, self.break_evens, buttons, self._help, spacing=6))
        self.view.selectionModel().selectionChanged.connect(self._follow_selection)

    def show_crop(self, crop: int) -> None:
        if crop != self._crop:
            self.view.selectionModel().clear()
        self._crop = crop
        self.model.show_crop(crop)
        if budget := self.model.budget:
            said = "\n".join(f"{tr(title)}: {text}" for title, text in budget.break_evens())
        else:
            said = tr("The totals appear once this crop has nothing left to fill in or mend.")
        self.break_evens.setText(said)
        self.price_button.setEnabled(bool(self._document.draft.rows(COSTS)))
        self._follow_selection()

    def crop_of(self, finding: Finding) -> int | None:
        if (
            finding.table is COSTS
            and finding.key in (*LINE_KEYS, "per", "when", "uses", "paid_through")
            and finding.row is not None
        ):
            return next(iter(crops_with_line(self._document.draft, finding.row)), None)
        is_here = finding.table is CROPS and finding.key in ("sold_as", "other_costs")
        return finding.row if is_here else None

    def go_to(self, finding: Finding | None) -> None:
        key = finding and ("quantity" if finding.key == "per" else finding.key)
        model, wanted = self.model, finding and (finding.table, finding.row, key)
        for at, each in enumerate(model.rows):
            if wanted and wanted in each.places and not model.is_new(at):
                self.view.go_to(at, model.keys[each.places.index(wanted)])
                return
        self.view.go_to(model.row_of(RowKind.NEW_COST))

    def _follow_selection(self) -> None:
        self.delete_button.setEnabled(bool(self.view.selected_lines()))
        self.split_button.setVisible(bool(self.view.shared_lines()))
        index = self.view.currentIndex()
        chosen = self.model.column_at(index)
        if chosen and self.model.is_new(index.row()):
            self._help.setText(tr(_NEW_LINE_HELP[self.model.rows[index.row()].kind]))
        elif chosen and chosen.key == "unit_price":
            self._help.setText(tr(_PRICE_HELP))
        elif chosen:
            self._help.setText(f"{tr(chosen.name)}: {tr(chosen.help)}")
        else:
            self._help.setText(tr("Click a cell and type. F6 goes here from the crops, and back."))

    def _show_all(self) -> None:
        self.model.shows_all = True
        self.show_crop(self._crop)

    def _change_price(self) -> None:
        draft, line = self._document.draft, self.model.line_at(self.view.currentIndex().row())
        near = draft.budget_rows[self._crop] if line is None else [line]
        dialog = ItemPriceDialog(self, draft, near)
        if self._prompts.run(dialog):
            self._document.edit(tr("New price for an item"), dialog.result_draft())
        dialog.deleteLater()
