"""One crop's gross-margin budget, laid out as it is printed and typed into in place."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont

from acp_engine import InputError
from acp_engine.draft.cell_entry import short_months, shown_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.budget_edits import crops_with_line, with_budget_line
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.edits.typed_lines import LINE_KEYS, typed_form, with_typed_lines
from acp_engine.draft.line_amounts import amount_of, sales_of
from acp_engine.draft.rows import Cell, Unreadable, number_in, text_in
from acp_engine.draft.shown_columns import budget_keys
from acp_engine.model.plan import WATER
from acp_engine.model.scheme import COST, HARVEST, INCOME, VALUE
from acp_engine.notation.measures import TONNE
from acp_engine.notation.number_format import brief, figure
from acp_engine.report.budgets import OTHER_COSTS, Budget, Item, ItemSource, budget_of
from acp_gui.controls import theme
from acp_gui.controls.widgets import tooltip, tr
from acp_gui.state.document import Document
from acp_gui.tables.base_view import LEFT, RIGHT, ROOT, Index, Role
from acp_gui.tables.cells_model import CellsModel, Place, Texts

ITEM, QUANTITY, UNIT, UNIT_PRICE, AMOUNT = range(5)
_OPTIONAL_KEYS = ("when", "uses", "paid_through")
_UNKNOWN = "–"


class RowKind(Enum):
    """What a row of the budget is."""

    HEADING = auto()
    FIGURES = auto()
    NEW_HARVEST = auto()
    NEW_INCOME = auto()
    NEW_COST = auto()
    TOTAL = auto()


# The kind of line that typing into each blank row adds.
_ADDS = {RowKind.NEW_HARVEST: HARVEST, RowKind.NEW_INCOME: INCOME, RowKind.NEW_COST: COST}


@dataclass(frozen=True)
class BudgetRow:
    """A row's texts from the left, and the cell of the draft behind each that is typed into."""

    kind: RowKind
    texts: tuple[str, ...]
    places: tuple[Place | None, ...] = ()


class BudgetModel(CellsModel):
    """One crop row's budget, whose cells stand for cells of Crops and of Costs."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, COSTS)
        self.keys = (*LINE_KEYS, "amount")
        self.rows: list[BudgetRow] = []
        # None while the crop has a fault.
        self.budget: Budget | None = None
        # Whether the officer has asked for When and Uses.
        self.shows_all = False
        self._crop = 0
        self._worked: dict[int, Item] = {}

    def show_crop(self, crop: int) -> None:
        self.draft, review = self.document.draft, self.document.review
        self._crop, self.budget, self._worked = crop, None, {}
        if crop in review.places:
            self.budget = budget = budget_of(review.sound, review.places[crop])
            items = (*budget.harvests, *budget.incomes, *budget.costs)
            in_order = sorted(
                ((e.worked.at, e) for e in items if e.worked), key=lambda pair: pair[0]
            )
            lines = self.draft.budget_rows[crop]
            self._worked = {at: item for at, (_, item) in zip(lines, in_order, strict=True)}
        keys = (
            *LINE_KEYS,
            "amount",
            *(_OPTIONAL_KEYS if self.shows_all else budget_keys(self.draft)),
        )
        rows = self._rows(keys)
        if (len(rows), keys) == (len(self.rows), self.keys):
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(keys) - 1))
        else:
            self.beginResetModel()
            self.rows, self.keys = rows, keys
            self.endResetModel()

    def row_of(self, kind: RowKind) -> int:
        return next(at for at, row in enumerate(self.rows) if row.kind is kind)

    def line_at(self, row: int) -> int | None:
        """The row of Costs that a row of the budget shows."""
        place = self.place(self.index(row, ITEM)) if row >= 0 and not self.is_new(row) else None
        return place.row if place else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def is_new(self, row: int) -> bool:
        return self.rows[row].kind in _ADDS

    def place(self, index: Index) -> Place | None:
        places = self.rows[index.row()].places
        return places[index.column()] if index.column() < len(places) else None

    def marked_places(self, index: Index) -> list[Place]:
        """A line's Per has no column here, so it is marked in the Quantity that sets it."""
        places = super().marked_places(index)
        return [*places, *(each._replace(key="per") for each in places if each.key == "quantity")]

    def typed_text(self, index: Index) -> str:
        place = self.place(index)
        if place and place.table is COSTS:
            return typed_form(self.draft, self._crop, self.cells_at(place), place.key)
        return super().typed_text(index)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        key = self.keys[section] if orientation == Qt.Orientation.Horizontal else ""
        if key and role == Role.DisplayRole:
            return tr("Amount" if key == "amount" else COSTS[key].name)
        return _side(section) if role == Role.TextAlignmentRole else None

    def look(self, index: Index, role: int) -> Any:
        row, at = self.rows[index.row()], index.column()
        if role in (Role.DisplayRole, Role.ToolTipRole):
            text = row.texts[at] if at < len(row.texts) else ""
            is_typed = at == QUANTITY and self.is_input(index) and role == Role.ToolTipRole
            return (
                text
                if role == Role.DisplayRole
                else tooltip(self.typed_text(index) if is_typed else text)
            )
        if role == Role.TextAlignmentRole:
            return _side(at)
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
        """Takes in texts. From a blank row on, every row of a paste is a new line of that kind."""
        draft, typed = self.draft, {CROPS: dict[tuple[int, str], str](), COSTS: {}}
        adding = None
        for at in sorted({at for at, _ in texts}):
            own = {column: text for (row, column), text in texts.items() if row == at}
            if any(own.get(column) for column in (QUANTITY, UNIT, UNIT_PRICE)):
                own.pop(AMOUNT, None)
            row = self.rows[min(at, len(self.rows) - 1)]
            adding, places = adding or _ADDS.get(row.kind), row.places
            if adding:
                places = _line_places(len(draft.rows(COSTS)), self.keys, is_lump_sum=True)
                draft = with_budget_line(draft, self._crop, adding)
            for column, text in own.items():
                if column < len(places) and (place := places[column]):
                    typed[place.table][place.row, place.key] = text
                elif text and column != AMOUNT:
                    raise InputError(tr('Nothing was pasted. Click "Add a cost…" first.'))
        items = {place: text for place, text in typed[COSTS].items() if place[1] == "item"}
        ready = self.document.ready_for(draft, COSTS, items)
        if ready is None:
            return
        draft = with_texts(ready, CROPS, typed[CROPS])
        if typed[COSTS]:
            draft = with_typed_lines(draft, self._crop, typed[COSTS])
        self.document.edit(step, draft)

    def _rows(self, keys: tuple[str, ...]) -> list[BudgetRow]:
        lines, budget = self.draft.rows(COSTS), self.budget
        own: dict[Cell, list[BudgetRow]] = {HARVEST: [], INCOME: [], COST: []}
        for at in self.draft.budget_rows[self._crop]:
            own.get(lines[at].get("kind"), own[COST]).append(self._line(at, keys))
        blank = _line_places(len(lines), keys, is_lump_sum=True)
        totals = (budget.income, budget.cost, budget.margin) if budget else (None,) * 3
        income, cost, margin = (
            BudgetRow(RowKind.TOTAL, (tr(title), "", "", "", _sum(total) or _UNKNOWN))
            for title, total in zip(
                ("Gross income", "Total costs", "Gross margin"), totals, strict=True
            )
        )
        return [
            BudgetRow(RowKind.HEADING, (tr("Income"),)),
            self._own_harvest(),
            *own[HARVEST],
            BudgetRow(RowKind.NEW_HARVEST, (tr("Add a harvest…"),), blank),
            *own[INCOME],
            BudgetRow(RowKind.NEW_INCOME, (tr("Add income…"),), blank),
            income,
            BudgetRow(RowKind.HEADING, (tr("Variable costs"),)),
            *own[COST],
            BudgetRow(RowKind.NEW_COST, (tr("Add a cost…"),), blank),
            *self._other_costs(has_lines=bool(own[COST])),
            *self._water(),
            cost,
            margin,
        ]

    def _own_harvest(self) -> BudgetRow:
        crop, harvests = self.draft.rows(CROPS)[self._crop], self.draft.harvests[self._crop]
        places = [Place(CROPS, self._crop, key) for key in ("crop_yield", "sold_as", "price")]
        quantity, unit, price = map(self._text, places)
        if harvests[0].table is COSTS:
            texts: tuple[str, ...] = (tr("Its own harvest"), tr("none"))
        else:
            title = tr("Harvest") if len(harvests) == 1 else text_in(crop, "name")
            texts = (title, quantity, unit or TONNE.text, price, _sum(sales_of(crop)))
        return BudgetRow(RowKind.FIGURES, texts, (None, *places))

    def _line(self, at: int, keys: tuple[str, ...]) -> BudgetRow:
        line, worked = self.draft.rows(COSTS)[at], self._worked.get(at)
        texts = {key: self._text(Place(COSTS, at, key)) for key in (*LINE_KEYS, *_OPTIONAL_KEYS)}
        texts["amount"] = _sum(worked.amount if worked else amount_of(line))
        if "paid_through" in line:
            texts["amount"] = tr("free")
        is_lump_sum = (
            line.keys().isdisjoint(("quantity", "unit", "per")) and line.get("kind") != HARVEST
        )
        if len(crops_with_line(self.draft, at)) > 1:
            texts["item"] = tr("{item} (shared)").format(item=texts["item"])
        if line.get("per") == VALUE:
            texts |= {
                "quantity": "",
                "unit": tr("of the value"),
                "unit_price": f"{texts['quantity']}%",
            }
        elif "per" in line and not isinstance(line.get("quantity"), Unreadable):
            # The sign says that it is worked out, as in a spreadsheet.
            texts["quantity"] = f"= {brief(worked.quantity or 0)}" if worked else "="
        elif is_lump_sum and texts["unit_price"]:
            texts["unit"] = tr("lump sum")
        elif line.get("kind") == HARVEST:
            texts["unit"] = texts["unit"] or TONNE.text
        elif "unit" in line:
            texts["quantity"] = texts["quantity"] or "1"
        texts["when"] = short_months(texts["when"])
        shown = tuple(texts[key] for key in keys)
        return BudgetRow(RowKind.FIGURES, shown, _line_places(at, keys, is_lump_sum))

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
        if not (budget and last and last.source is ItemSource.WATER):
            return []
        price = shown_text(COSTS["unit_price"], budget.scheme.water_price)
        texts = (tr(WATER), figure(last.quantity or 0), last.unit, price, _sum(last.amount))
        return [BudgetRow(RowKind.FIGURES, texts)]

    def _text(self, place: Place) -> str:
        return shown_text(place.table[place.key], self.cells_at(place).get(place.key))


def _line_places(at: int, keys: tuple[str, ...], is_lump_sum: bool) -> tuple[Place | None, ...]:
    """The cells behind a line's columns. A lump sum can be typed as its amount too."""
    amount = Place(COSTS, at, "unit_price") if is_lump_sum else None
    return tuple(amount if key == "amount" else Place(COSTS, at, key) for key in keys)


def _side(column: int) -> Qt.AlignmentFlag:
    return RIGHT if column in (QUANTITY, UNIT_PRICE, AMOUNT) else LEFT


def _sum(amount: float | None) -> str:
    return "" if amount is None else figure(amount, 2)
