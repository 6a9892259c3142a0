"""Rows that each give one item of a crop, as a budget's do. Each item becomes a field."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.notation import units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.meaning.header_words import header_of, unit_in
from acp_engine.reading.meaning.senses import PRICE, REVENUE, WATER_APPLIED, YIELD
from acp_engine.reading.meaning.stated_units import stated
from acp_engine.reading.shape.header_rows import Texts, meaning_in
from acp_engine.reading.shape.parts import Entry, Field, Line, Section, is_number
from acp_engine.reading.words import mentions, phrases

ITEM, AMOUNT, QUANTITY, UNIT_PRICE, UNIT, SECTION = (
    f"{role}_column" for role in ("item", "amount", "quantity", "price", "unit", "section")
)
Roles = dict[str, int]


def roles_in(texts: Texts) -> Roles:
    """The place of each column of a budget that these headers name."""
    roles: Roles = {}
    # An amount for one unit of area goes before one for the whole field.
    for at in sorted(texts, key=lambda at: "per" not in header_of(texts[at]).unit):
        if role := _role_of(texts[at]):
            roles.setdefault(role, at)
    return roles


@lru_cache(maxsize=1024)
def section_named(text: str) -> Section | None:
    if len(header_of(text).words) > 4:
        return None
    if mentions(text, "fixed_section"):
        return Section.OVERHEADS
    if mentions(text, "cost_section"):
        return Section.COSTS
    return Section.INCOME if mentions(text, "income_section") else None


@dataclass
class Items:
    """Gathers the fields of some crops, and gives each crop's line its entries."""

    sheet: Sheet
    roles: Roles
    headers: Texts
    # Then no line of income is taken for the harvest.
    has_yield_row: bool
    fields: dict[tuple[str, Section, int], Field] = field(default_factory=dict)

    def add(self, line: Line, row: int, label: str, section: Section) -> None:
        cells, at = self.sheet.rows[row], self._places
        unit = cells.get(at[UNIT])
        unit = unit if isinstance(unit, str) else ""
        if at[QUANTITY] in cells and (at[AMOUNT] in cells or at[UNIT_PRICE] in cells):
            self._add_priced(line, row, label, section, unit)
            return
        # A quantity alone, such as of family labour, is no sum of money.
        is_money_only = (
            AMOUNT in self.roles and at[AMOUNT] not in cells and not meaning_in(CROPS, label)
        )
        for role in () if is_money_only else (AMOUNT, QUANTITY, UNIT_PRICE):
            if (cell := cells.get(at[role])) is not None:
                own = unit_in(unit) or self._unit_for(label, role)
                self._put(line, label, section, Entry(cell, self.sheet, row, at[role], own))
                return

    @cached_property
    def _places(self) -> Roles:
        return dict.fromkeys((AMOUNT, QUANTITY, UNIT_PRICE, UNIT), -1) | self.roles

    def _add_priced(self, line: Line, row: int, label: str, section: Section, unit: str) -> None:
        """A row with a quantity, and a unit price or an amount."""
        sheet, at = self.sheet, self._places
        amount, quantity, price = (
            sheet.rows[row].get(at[r]) for r in (AMOUNT, QUANTITY, UNIT_PRICE)
        )
        if amount is None:
            count, each = sheet.figure(quantity), sheet.figure(price)
            share = _priced_share(quantity, unit, price)
            each = each * share if each is not None and share else None
            unread = quantity if count is None else price
            amount = unread if count is None or each is None else round(count * each, 9)
        place = at[AMOUNT] if AMOUNT in self.roles else at[UNIT_PRICE]
        entry = Entry(amount, sheet, row, place, self._unit_over(AMOUNT))
        counted = Entry(quantity, sheet, row, at[QUANTITY], unit_in(unit))
        if price is not None and self._is_harvest(line, label, section):
            per = header_of(label).unit or self._unit_over(QUANTITY)
            is_whole = "per" in counted.unit or (counted.unit and not per.startswith("per"))
            whole = counted.unit if is_whole else f"{counted.unit} {per}".strip()
            # A unit price is for the row's own unit, unless its header says otherwise.
            over, sold = self._unit_over(UNIT_PRICE), whole.partition("per ")[0].strip()
            for_one = over if "per" in over or not sold else f"{over} per {sold}".strip()
            priced = Entry(price, sheet, row, at[UNIT_PRICE], for_one)
            self._put(line, YIELD.name, Section.NONE, counted._replace(unit=whole))
            self._put(line, PRICE.name, Section.NONE, priced)
            self._put(line, REVENUE.name, Section.NONE, entry)
            return
        if mentions(label, "water") and (depth := _as_depth(counted, line)):
            self._put(line, WATER_APPLIED.name, Section.NONE, depth)
        made_in = tuple(self.roles[r] for r in (QUANTITY, UNIT, UNIT_PRICE) if r in self.roles)
        entry = entry._replace(quantity=quantity, counted_in=tidy(unit), unit_price=price)
        self._put(line, label, section, entry._replace(made_in=made_in))

    def _is_harvest(self, line: Line, label: str, section: Section) -> bool:
        if any(each.header == YIELD.name for each in line.entries):
            return False
        meaning = meaning_in(CROPS, label)
        is_named = bool(meaning and meaning.column in (YIELD, REVENUE))
        is_likely = is_named or mentions(label, "main_product")
        is_income = section is Section.INCOME and not mentions(label, "by_products")
        is_first = not self.has_yield_row and (is_income or (is_likely and section is Section.NONE))
        return is_first or (is_named and section in (Section.NONE, Section.INCOME))

    def _unit_for(self, label: str, role: str) -> str:
        """A header such as "$/ha" does not hold for the yield and the price under it."""
        unit, meaning = self._unit_over(role), meaning_in(CROPS, label)
        return "" if meaning and not stated(unit, meaning.column) else unit

    def _unit_over(self, role: str) -> str:
        unit = header_of(self.headers.get(self.roles.get(role, -1), "")).unit
        return "" if unit == "per unit" else unit

    def _put(self, line: Line, label: str, section: Section, entry: Entry) -> None:
        # A budget may have two lines of one name, such as two sprays.
        key = (fold(label), section, 0)
        while (found := self.fields.get(key)) and found in line.entries:
            key = (*key[:2], key[2] + 1)
        if not found:
            at = Entry(label, self.sheet, entry.row, self.roles[ITEM])
            found = self.fields[key] = Field(label, at, section, is_an_item=True, unit=entry.unit)
        line.entries[found] = entry


def label_in(cell: Cell) -> str:
    return "" if cell is None or is_number(cell) else tidy(cell_text(cell)).rstrip(":= ")


def is_yield_label(label: str) -> bool:
    meaning = meaning_in(CROPS, label)
    return meaning is not None and meaning.column is YIELD


def _as_depth(counted: Entry, line: Line) -> Entry | None:
    """A budget's line for water tells how much is applied."""
    for unit in (counted.unit, f"{counted.unit} per {line.area}"):
        if units.factor(unit, "mm"):
            return counted._replace(unit=unit)
    return None


@lru_cache(maxsize=1024)
def _role_of(text: str) -> str:
    header = header_of(text)
    is_for_a_unit = header.unit.endswith("per unit")
    for role in (ITEM, QUANTITY, UNIT_PRICE, AMOUNT, UNIT, SECTION):
        if header.words and header.words in _names(role):
            return UNIT_PRICE if role == AMOUNT and is_for_a_unit else role
    if header.words or "per" not in header.unit:
        return AMOUNT if header.currency and not header.words else ""
    return UNIT_PRICE if is_for_a_unit else AMOUNT


@lru_cache
def _names(role: str) -> set[frozenset[str]]:
    return {header_of(name).words for name in phrases(role)}


def _priced_share(quantity: Cell, unit: str, price: Cell) -> float | None:
    """How much of what a price is for one unit of the quantity is: a tenth, for "600 per 10 kg"."""
    counted, priced = (read_amount(c) if isinstance(c, str) else None for c in (quantity, price))
    if counted and counted.is_money:
        return None
    unit = counted.unit.counted if counted and counted.unit else unit.partition("/")[0].strip()
    if not (priced and priced.unit.per and unit):
        return 1.0
    share = how_many(unit, priced.unit.per[0])
    return float(share) if share else None
