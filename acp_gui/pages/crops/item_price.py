"""Gives an item a new price in every budget that has it."""

from collections.abc import Collection

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine.draft.cell_entry import read_typed, shown_text
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.edits.budget_edits import PricedItem, items_of, with_item_price
from acp_engine.draft.rows import Cell, Draft
from acp_engine.notation.names import listed, per_unit
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.widgets import Choice, label, named, tr


class ItemPriceDialog(FormDialog):
    """Asks for an item and its new price.

    It starts at the first item with one of the `near` rows of Costs.
    """

    def __init__(self, parent: QWidget, draft: Draft, near: Collection[int]) -> None:
        self._draft, self._items = draft, items_of(draft)
        self.item, self.price = Choice(tr("Item")), named(QLineEdit(), tr("New price"))
        self.crops, self.now = label(wrap=True), label(wrap=True)
        form = QFormLayout()
        form.addRow(label(tr("Item")), self.item)
        form.addRow(label(tr("In the budget of")), self.crops)
        form.addRow(label(tr("Price now")), self.now)
        form.addRow(label(tr("New price")), self.price)
        about = tr("The new price goes into every budget that has the item in this unit.")
        super().__init__(parent, tr("New price for an item"), about, form, tr("Change them all"))
        self.item.currentIndexChanged.connect(self._follow_item)
        self.item.addItems([per_unit(each.name, self._per(each)) for each in self._items])
        here = (at for at, each in enumerate(self._items) if set(each.lines) & set(near))
        self.item.setCurrentIndex(next(here, 0))
        self.price.setFocus()

    def lack(self) -> str:
        if not self._items:
            return tr("Add an item to a budget first.")
        price = self._price()
        if price is None:
            return tr("Fill in the new price.")
        return complaint_about(COSTS["unit_price"], price) or ""

    def result_draft(self) -> Draft:
        return with_item_price(self._draft, self._chosen(), self._price())

    def _chosen(self) -> PricedItem:
        return self._items[self.item.currentIndex()]

    def _per(self, item: PricedItem) -> str:
        line = self._draft.rows(COSTS)[item.lines[0]]
        unit = self._draft.column(COSTS, "unit_price", line).priced_per
        return tr("per {unit}").format(unit=unit) if unit else ""

    def _price(self) -> Cell:
        line = self._draft.rows(COSTS)[self._chosen().lines[0]]
        return read_typed(self._draft.column(COSTS, "unit_price", line), self.price.text())

    def _follow_item(self) -> None:
        item = self._chosen()
        self.crops.setText(listed(item.crops))
        self.now.setText(listed([shown_text(COSTS["unit_price"], each) for each in item.prices]))
