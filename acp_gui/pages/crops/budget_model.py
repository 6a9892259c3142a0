"""One crop's gross-margin budget, laid out as it is printed and typed into in place."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont

from acp_engine import InputError
from acp_engine.draft.cell_entry import shown_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.computed_cells import amount_of
from acp_engine.draft.edits.budget_edits import (
    LINE_KEYS,
    crops_with_line,
    with_budget_line,
    with_typed_lines,
)
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.rows import number_in
from acp_engine.model.plan import WATER
from acp_engine.model.scheme import INCOME
from acp_engine.notation.number_format import figure
from acp_engine.report.budgets import OTHER_COSTS, Budget, budgets_of
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.state.document import Document
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role
from acp_gui.tables.cells_model import CellsModel, Place, Texts

ITEM, QUANTITY, UNIT, UNIT_PRICE, AMOUNT = range(5)
_UNKNOWN = "–"


class RowKind(Enum):
    HEADING = auto()
    FIGURES = auto()
    NEW_INCOME = auto()
    NEW_COST = auto()
    TOTAL = auto()


@dataclass(frozen=True)
class BudgetRow:
    kind: RowKind
    texts: tuple[str, ...]
    places: tuple[Place | None, ...] = (None,) * 5


class BudgetModel(CellsModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, COSTS)
        self.keys = (*LINE_KEYS, "amount")
        self.rows: list[BudgetRow] = []
        # None while the crop has a fault.
        self.budget: Budget | None = None
        self._crop = 0

    def show_crop(self, crop: int) -> None:
        self.draft, review = self.document.draft, self.document.review
        self._crop, self.budget = crop, None
        if crop in review.places:
            alone = (review.sound.crops[review.places[crop]],)
            self.budget = budgets_of(replace(review.sound, crops=alone))[0]
        rows = self._rows()
        if len(rows) == len(self.rows):
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, AMOUNT))
        else:
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()

    def row_of(self, kind: RowKind) -> int:
        return next(at for at, row in enumerate(self.rows) if row.kind is kind)

    def line_at(self, row: int) -> int | None:
        """The row of Costs that a row of the budget shows."""
        place = self.rows[row].places[ITEM] if row >= 0 and not self.is_new(row) else None
        return place.row if place else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def is_new(self, row: int) -> bool:
        return self.rows[row].kind in (RowKind.NEW_INCOME, RowKind.NEW_COST)

    def place(self, index: Index) -> Place | None:
        return self.rows[index.row()].places[index.column()]

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            return tr(("Item", "Quantity", "Unit", "Unit price", "Amount")[section])
        is_words = section in (ITEM, UNIT)
        return (LEFT if is_words else RIGHT) if role == Role.TextAlignmentRole else None

    def look(self, index: Index, role: int) -> Any:
        row, at = self.rows[index.row()], index.column()
        if role in (Role.DisplayRole, Role.ToolTipRole):
            text = row.texts[at] if at < len(row.texts) else ""
            return text if role == Role.DisplayRole else tooltip(text)
        if role == Role.TextAlignmentRole:
            return LEFT if at in (ITEM, UNIT) else RIGHT
        if role == Role.FontRole and row.kind in (RowKind.HEADING, RowKind.TOTAL):
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        if role == Role.ForegroundRole and row.kind is RowKind.HEADING:
            return QColor(theme.colours().accent)
        if role == Role.ForegroundRole and self.is_input(index) and self.cell(index) is None:
            return QColor(theme.colours().quiet)
        if role == Role.BackgroundRole and row.kind is RowKind.TOTAL:
            return QColor(theme.colours().shade)
        return None

    def write(self, step: str, texts: Texts) -> None:
        """From the blank line on, every row of a paste is a new line of that kind."""
        draft, typed = self.draft, {CROPS: dict[tuple[int, str], str](), COSTS: {}}
        adding: RowKind | None = None
        for at in sorted({at for at, _ in texts}):
            own = {column: texts[at, column] for column in range(5) if (at, column) in texts}
            if any(own.get(column) for column in (QUANTITY, UNIT, UNIT_PRICE)):
                own.pop(AMOUNT, None)
            row = self.rows[min(at, len(self.rows) - 1)]
            adding = adding or (
                row.kind if row.kind in (RowKind.NEW_INCOME, RowKind.NEW_COST) else None
            )
            places = row.places
            if adding:
                places = _line_places(len(draft.rows(COSTS)), is_lump_sum=True)
                draft = with_budget_line(draft, self._crop, adding is RowKind.NEW_INCOME)
            for column, text in own.items():
                if place := places[column]:
                    typed[place.table][place.row, place.key] = text
                elif text and column != AMOUNT:
                    raise InputError(tr('Nothing was pasted. Click "Add a cost…" first.'))
        draft = with_texts(draft, CROPS, typed[CROPS])
        self.document.edit(step, with_typed_lines(draft, typed[COSTS]) if typed[COSTS] else draft)

    def _rows(self) -> list[BudgetRow]:
        lines, budget = self.draft.rows(COSTS), self.budget
        own = self.draft.budget_rows[self._crop]
        incomes = [at for at in own if lines[at].get("kind") == INCOME]
        costs = [at for at in own if at not in incomes]
        blank = _line_places(len(lines), is_lump_sum=True)
        totals = (budget.income, budget.cost, budget.margin) if budget else (None,) * 3
        income, cost, margin = (
            BudgetRow(RowKind.TOTAL, (tr(title), "", "", "", _sum(total) or _UNKNOWN))
            for title, total in zip(
                ("Gross income", "Total costs", "Gross margin"), totals, strict=True
            )
        )
        return [
            BudgetRow(RowKind.HEADING, (tr("Income"),)),
            self._harvest(),
            *map(self._line, incomes),
            BudgetRow(RowKind.NEW_INCOME, (tr("Add income…"),), blank),
            income,
            BudgetRow(RowKind.HEADING, (tr("Variable costs"),)),
            *map(self._line, costs),
            BudgetRow(RowKind.NEW_COST, (tr("Add a cost…"),), blank),
            *self._other_costs(has_lines=bool(costs)),
            *self._water(),
            cost,
            margin,
        ]

    def _harvest(self) -> BudgetRow:
        crop = self.draft.rows(CROPS)[self._crop]
        places = [Place(CROPS, self._crop, key) for key in ("crop_yield", "sold_as", "price")]
        quantity, unit, price = map(self._text, places)
        texts = (quantity, unit or str(CROPS["sold_as"].default), price)
        amount = _sum(amount_of(crop, CROPS))
        return BudgetRow(RowKind.FIGURES, (tr("Harvest"), *texts, amount), (None, *places, None))

    def _line(self, at: int) -> BudgetRow:
        line = self.draft.rows(COSTS)[at]
        is_lump_sum = "quantity" not in line and "unit" not in line
        item, quantity, unit, price = (self._text(Place(COSTS, at, key)) for key in LINE_KEYS)
        if len(crops_with_line(self.draft, at)) > 1:
            item = tr("{item} (shared)").format(item=item)
        if is_lump_sum and price:
            unit = tr("lump sum")
        texts = (
            item,
            quantity or ("1" if "unit" in line else ""),
            unit,
            price,
            _sum(amount_of(line, COSTS)),
        )
        return BudgetRow(RowKind.FIGURES, texts, _line_places(at, is_lump_sum))

    def _other_costs(self, has_lines: bool) -> list[BudgetRow]:
        crop, place = self.draft.rows(CROPS)[self._crop], Place(CROPS, self._crop, "other_costs")
        if has_lines and "other_costs" not in crop and not self.document.doubt_at(*place):
            return []
        amount = _sum(number_in(crop, "other_costs"))
        texts = (tr(OTHER_COSTS), "", tr("lump sum"), self._text(place), amount)
        return [BudgetRow(RowKind.FIGURES, texts, (None, None, None, place, place))]

    def _water(self) -> list[BudgetRow]:
        budget = self.budget
        last = budget.costs[-1] if budget else None
        if not (budget and last and last.line is None and last.name == WATER):
            return []
        price = shown_text(COSTS["unit_price"], budget.scheme.water_price)
        texts = (tr(WATER), figure(last.quantity or 0), last.unit, price, _sum(last.amount))
        return [BudgetRow(RowKind.FIGURES, texts)]

    def _text(self, place: Place) -> str:
        return shown_text(place.table[place.key], self.cells_at(place).get(place.key))


def _line_places(at: int, is_lump_sum: bool) -> tuple[Place | None, ...]:
    """A lump sum can be typed as its amount too."""
    places = [Place(COSTS, at, key) for key in LINE_KEYS]
    return (*places, places[UNIT_PRICE] if is_lump_sum else None)


def _sum(amount: float | None) -> str:
    return "" if amount is None else figure(amount, 2)
