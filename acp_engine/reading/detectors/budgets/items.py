"""Makes a field of each row of a budget, with an entry for the row's amount."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation import units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.detectors.budgets.columns import Columns
from acp_engine.reading.detectors.budgets.headers import (
    AMOUNT,
    ITEM,
    QUANTITY,
    TIMES,
    UNIT,
    UNIT_PRICE,
    WHEN,
    Roles,
    label_in,
)
from acp_engine.reading.detectors.meaning.shares import as_a_share, is_percent
from acp_engine.reading.detectors.sketch import Field, Line, Section
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import Entry, Working, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.senses import COST_ITEM, WATER_APPLIED, YIELD
from acp_engine.reading.vocabulary.stated_units import measures_something, stated
from acp_engine.reading.vocabulary.words import is_one_of, mentions

_DIGITS = r"\d(?:[\d.,]*\d)?"
_WORKING = re.compile(
    rf"(?P<count>{_DIGITS}) ?(?P<unit>[^\W\d][^@]*?)? ?@ ?[^\d\s]{{0,4}} ?(?P<price>{_DIGITS}).*"
)
_NOT_KNOWN = "This line has a price and no quantity. Type its quantity, or 0."


@dataclass
class Items:
    """Gathers the fields of some crops, and gives each crop's line its entries."""

    sheet: Sheet
    columns: Columns
    # By label and section, and by how many of that label came before in the same crop.
    fields: dict[tuple[str, Section, int], Field] = field(default_factory=dict)
    _units: dict[tuple[str, Section, str, str], str] = field(default_factory=dict)

    @cached_property
    def at(self) -> Roles:
        """The column of each role, and for a role that has none a place where no cell is."""
        absent = dict.fromkeys((AMOUNT, QUANTITY, UNIT_PRICE, UNIT, TIMES, WHEN), -1)
        return absent | self.columns.roles

    def add(self, line: Line, row: int, label: str, section: Section) -> None:
        cells, at = self.sheet.rows[row], self.at
        unit = cells.get(at[UNIT])
        unit = unit if isinstance(unit, str) else ""
        if mentions(label, "deductions") and (share := self._share_in(row, unit)):
            self.put(line, label, Section.COSTS, share)
        elif at[QUANTITY] in cells and (at[AMOUNT] in cells or at[UNIT_PRICE] in cells):
            self._add_priced(line, row, label, section, unit or _unit_in_label(label))
        elif worked := self._worked_in_words(row):
            self.put(line, _WORKING.sub("", label).strip(" :,-(") or label, section, worked)
        else:
            self._add_one_figure(line, row, label, section, unit)

    def put(
        self, line: Line, label: str, section: Section, entry: Entry, label_at: int | None = None
    ) -> Field:
        """Gives a line an entry under this label. It may have two of one name, such as sprays."""
        name = fold(label)
        count = 0
        while (found := self.fields.get((name, section, count))) in line.entries:
            count += 1
        if found is None:
            column = self._label_column(entry.row, label) if label_at is None else label_at
            at = Entry(label, self.sheet, entry.row, column)
            found = Field(label, at, section, is_an_item=True, unit=entry.unit)
            self.fields[name, section, count] = found
        line.entries[found] = entry
        return found

    def _label_column(self, row: int, label: str) -> int:
        """A label may stand a column further in or out than the others."""
        cells = self.sheet.rows[row]
        if self.at[ITEM] in cells:
            return self.at[ITEM]
        return next((at for at, cell in cells.items() if label_in(cell) == label), self.at[ITEM])

    def put_in_order(self, lines: Sequence[Line]) -> None:
        """An item that the first crops lack must still stand in its place, above the totals."""
        keys = {each: key for key, each in self.fields.items()}
        placed: set[Field] = set()
        order: list[Field] = []
        for line in lines:
            new: list[Field] = []
            for each in filter(keys.__contains__, line.entries):
                if each not in placed:
                    new.append(each)
                elif new:
                    # They go before the next item that an earlier crop has too.
                    at = order.index(each)
                    order[at:at] = new
                    new = []
            order += new
            placed.update(line.entries)
        self.fields = {keys[each]: each for each in order}

    def unit_over(self, role: str) -> str:
        """The unit in a column's header."""
        unit = header_of(self.columns.header(role)).unit
        return "" if unit in ("per unit", self._unknown_currency) else unit

    @cached_property
    def _unknown_currency(self) -> str:
        """A word that heads both the prices and the amounts, as Ar does in Madagascar."""
        price, amount = (header_of(self.columns.header(role)).unit for role in (UNIT_PRICE, AMOUNT))
        is_money_already = bool(units.factor(price, "", is_money=True))
        return price if price == amount and price.isalpha() and not is_money_already else ""

    def _worked_in_words(self, row: int) -> Entry | None:
        """An amount that a text in its row works out, as "Seed: 6 kg @ 18" does 108."""
        cells = self.sheet.rows[row]
        for at, text in cells.items():
            if not isinstance(text, str) or "@" not in text:
                continue
            found = _WORKING.search(text)
            if found is None:
                continue
            worth = (self.sheet.figure(found["count"]) or 0) * (
                self.sheet.figure(found["price"]) or 0
            )
            for place, cell in cells.items():
                if place > at and worth and math.isclose(self.sheet.figure(cell) or 0, worth):
                    amount = Entry(cell, self.sheet, row, place, self.unit_over(AMOUNT))
                    return amount._replace(
                        quantity=found["count"],
                        counted_in=tidy(found["unit"] or ""),
                        unit_price=found["price"],
                        made_in=(at,),
                    )
        return None

    def _add_one_figure(
        self, line: Line, row: int, label: str, section: Section, unit: str
    ) -> None:
        cells, at = self.sheet.rows[row], self.at
        for role in (AMOUNT, QUANTITY, UNIT_PRICE, UNIT):
            cell = cells.get(at[role])
            if cell is not None and (is_number(cell) or (role != UNIT and not _is_a_unit(cell))):
                own = self._unit_of(label, section, role, unit)
                entry = Entry(cell, self.sheet, row, at[role], own, made_in=(at[UNIT],))
                # A quantity alone, such as of family labour, is no sum of money.
                self.put(line, label, section, entry).is_loose = role != AMOUNT and at[AMOUNT] >= 0
                return
        # Below the table, a figure may stand right beside its label, or under another header.
        beside = [place for place, cell in cells.items() if place > at[ITEM] and is_number(cell)]
        # A text such as "24 bags @ 190" only says how the figure was reached.
        beside = [place for place in beside if isinstance(cells[place], float)] or beside
        if len(beside) == 1:
            after = label_in(cells.get(beside[0] + 1))
            own = "" if header_of(after).words else unit_in(after)
            entry = Entry(cells[beside[0]], self.sheet, row, beside[0], own)
            self.put(line, label, section, entry).is_loose = True

    def _unit_of(self, label: str, section: Section, role: str, beside: str) -> str:
        """The unit of a row's one figure. A long table has the same few again and again."""
        key = (label, section, role, beside)
        if key not in self._units:
            unit = "" if role == UNIT else unit_in(beside)
            unit = unit or self._header_unit_for(label, role)
            if section is Section.COSTS and role == AMOUNT and not stated(unit, COST_ITEM):
                unit = self.unit_over(AMOUNT)
            self._units[key] = unit
        return self._units[key]

    def _header_unit_for(self, label: str, role: str) -> str:
        """A header such as "$/ha" does not hold for the yield and the price under it."""
        unit = self.unit_over(role)
        meaning = meaning_in(CROPS, label)
        if meaning:
            return unit if stated(unit, meaning.column) else ""
        # Nor does "Man-days" hold for the sales and the margin that are written under it.
        is_money = mentions(label, "income_section") or mentions(label, "bottom_lines")
        return "" if is_money and role == QUANTITY else unit

    def _share_in(self, row: int, unit: str) -> Entry | None:
        """The percentage of a row such as "Commission, 8%", which gives no amount."""
        cells = self.sheet.rows[row]
        places = [self.at[role] for role in (QUANTITY, UNIT_PRICE, AMOUNT)]
        figures = [Entry(cells[at], self.sheet, row, at) for at in places if at in cells]
        if len(figures) != 1 or figures[0].figure is None:
            return None
        return as_a_share(figures[0]) if is_percent(figures[0]) or "%" in unit else None

    def _add_priced(self, line: Line, row: int, label: str, section: Section, unit: str) -> None:
        """A row with a quantity, and a unit price or an amount."""
        cells, at = self.sheet.rows[row], self.at
        rounds = self._rounds(row)
        made_in = [at[role] for role in (QUANTITY, UNIT, UNIT_PRICE, WHEN)]
        if rounds or self.sheet.figure(cells.get(at[TIMES])) == 1:
            made_in.append(at[TIMES])
        amount = self._amount(row, rounds, unit)._replace(
            quantity=cells[at[QUANTITY]],
            rounds=rounds,
            counted_in=tidy(unit),
            unit_price=cells.get(at[UNIT_PRICE]),
            made_in=tuple(each for each in made_in if each >= 0),
            when=label_in(cells.get(at[WHEN])),
        )
        if mentions(label, "water") and (depth := _as_depth(self.quantity_of(amount), line)):
            self.put(line, WATER_APPLIED.name, Section.NONE, depth)
        self.put(line, label, section, amount)

    def quantity_of(self, amount: Entry) -> Entry:
        """The quantity of a priced row, times its rounds."""
        unit = unit_in(amount.counted_in)
        quantity = Entry(amount.quantity, self.sheet, amount.row, self.column_of(QUANTITY, amount))
        quantity = quantity._replace(unit=unit)
        if amount.rounds:
            return quantity.worked_out(Working((amount.quantity, amount.rounds)))
        return quantity

    def column_of(self, role: str, amount: Entry) -> int:
        """Where a priced row has its quantity or its price. A text may hold them both."""
        if self.at[role] in self.sheet.rows[amount.row]:
            return self.at[role]
        return amount.made_in[0] if role == QUANTITY or amount.unit_price else amount.column

    def _amount(self, row: int, rounds: Cell, unit: str) -> Entry:
        """The row's own amount, or else its quantity times its price."""
        cells, at = self.sheet.rows[row], self.at
        place = at[AMOUNT] if at[AMOUNT] >= 0 else at[UNIT_PRICE]
        entry = Entry(cells.get(at[AMOUNT]), self.sheet, row, place, self.unit_over(AMOUNT))
        is_uncalculated = isinstance(entry.value, Unreadable) and at[UNIT_PRICE] in cells
        if entry.value is not None and not is_uncalculated:
            return entry
        quantity, price = cells[at[QUANTITY]], cells[at[UNIT_PRICE]]
        counts = (quantity, rounds) if rounds else (quantity,)
        worked = entry.worked_out(Working((*counts, price, _priced_share(quantity, unit, price))))
        if worked.value is not None:
            return worked
        # Keep the unreadable cell, so that the fault can quote it and name its place.
        unread_at = at[QUANTITY] if self.sheet.figure(quantity) is None else at[UNIT_PRICE]
        unread = cells[unread_at]
        if isinstance(unread, str) and is_one_of(unread, "not_known"):
            unread = Unreadable(unread, _NOT_KNOWN)
        return entry._replace(value=unread, column=unread_at)

    def _rounds(self, row: int) -> Cell:
        """The days or rounds that repeat a quantity, unless its amount shows that it has them."""
        cells, at = self.sheet.rows[row], self.at
        if at[TIMES] not in cells:
            return None
        amount, count, price, times = (
            self.sheet.figure(cells.get(at[role])) for role in (AMOUNT, QUANTITY, UNIT_PRICE, TIMES)
        )
        if not (count and times) or (amount and price and math.isclose(count * price, amount)):
            return None
        return cells[at[TIMES]] if times != 1 else None


def _is_a_unit(cell: Cell) -> bool:
    """As "bu/acre" is, when it follows a figure that stands further left."""
    return isinstance(cell, str) and "per" in header_of(cell).unit and not header_of(cell).words


def _unit_in_label(label: str) -> str:
    """The unit of "Seed (kg)", which has no column of its own."""
    unit = header_of(label).unit
    if not stated(unit, YIELD):
        # In "Income from sales (t)" the words before the bracket only look like a unit.
        unit = unit_in(label.partition("(")[2].rstrip(")"))
    return unit if measures_something(unit) and "per" not in unit and "%" not in unit else ""


def _as_depth(quantity: Entry, line: Line) -> Entry | None:
    """A budget's line for water tells how much is applied."""
    for unit in (quantity.unit, f"{quantity.unit} per {line.area}"):
        if units.factor(unit, "mm"):
            return quantity._replace(unit=unit)
    return None


def _priced_share(quantity: Cell, unit: str, price: Cell) -> float | None:
    """How much of what a price is for one unit of the quantity is: a tenth, for "600 per 10 kg"."""
    counted = read_amount(quantity) if isinstance(quantity, str) else None
    priced = read_amount(price) if isinstance(price, str) else None
    if counted and counted.is_money:
        return None
    unit = counted.unit.counted if counted and counted.unit else unit.partition("/")[0].strip()
    if not (priced and priced.unit.per and unit):
        return 1.0
    share = how_many(unit, priced.unit.per[0])
    return float(share) if share else None
