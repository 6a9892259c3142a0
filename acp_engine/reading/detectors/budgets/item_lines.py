"""Rows that each give one item of a crop, as a budget's do. Each item becomes a field."""

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.model.name_kinds import is_crop, is_planting_material
from acp_engine.notation import units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.detectors.meaning.shares import as_a_share, is_percent
from acp_engine.reading.detectors.sketch import Field, Line, Section
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in
from acp_engine.reading.entries import Entry, Working, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.senses import COST_ITEM, PRICE, REVENUE, WATER_APPLIED, YIELD
from acp_engine.reading.vocabulary.stated_units import is_area, measures_something, stated
from acp_engine.reading.vocabulary.words import is_one_of, mentions, phrases, plain

ITEM, AMOUNT, QUANTITY, UNIT_PRICE, UNIT, SECTION, TIMES, WHEN = (
    f"{role}_column"
    for role in ("item", "amount", "quantity", "price", "unit", "section", "times", "when")
)
Roles = dict[str, int]


def roles_in(texts: Texts) -> Roles:
    """The place of each column of a budget that these headers name."""
    roles: Roles = {}
    # Before the items and their figures, "No" only numbers the rows.
    first = min((at for at, text in texts.items() if not _is_a_number_sign(text)), default=0)
    texts = {at: text for at, text in texts.items() if at >= first}
    # An amount for one unit of area goes before one for the whole field.
    for at in sorted(texts, key=lambda at: "per" not in header_of(texts[at]).unit):
        if role := _role_of(texts[at]):
            roles.setdefault(role, at)
    # With no other quantity, the days are the quantity.
    if TIMES in roles and QUANTITY not in roles and UNIT_PRICE in roles:
        roles[QUANTITY] = roles.pop(TIMES)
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
    _units: dict[tuple[str, Section, str, str], str] = field(default_factory=dict)

    def add(self, line: Line, row: int, label: str, section: Section) -> None:
        cells, at = self.sheet.rows[row], self._places
        unit = cells.get(at[UNIT])
        unit = unit if isinstance(unit, str) else ""
        if mentions(label, "deductions") and self._add_share(line, row, label, unit):
            return
        if at[QUANTITY] in cells and (at[AMOUNT] in cells or at[UNIT_PRICE] in cells):
            self._add_priced(line, row, label, section, unit)
            return
        # A quantity alone, such as of family labour, is no sum of money.
        is_money_only = (
            AMOUNT in self.roles and at[AMOUNT] not in cells and not meaning_in(CROPS, label)
        )
        for role in () if is_money_only else (AMOUNT, QUANTITY, UNIT_PRICE, UNIT):
            if (cell := cells.get(at[role])) is not None and (role != UNIT or is_number(cell)):
                own = self._unit_of(label, section, role, unit)
                entry = Entry(cell, self.sheet, row, at[role], own, made_in=(at[UNIT],))
                self.put(line, label, section, entry)
                return
        # Below the table, a yield or a price may stand right beside its label.
        meaning = meaning_in(CROPS, label)
        beside = [place for place, cell in cells.items() if place > at[ITEM] and is_number(cell)]
        if meaning and meaning.column in (YIELD, PRICE) and len(beside) == 1:
            self.put(line, label, Section.NONE, Entry(cells[beside[0]], self.sheet, row, beside[0]))

    def _unit_of(self, label: str, section: Section, role: str, beside: str) -> str:
        """The unit of a row's one figure. A long table has the same few again and again."""
        key = (label, section, role, beside)
        if key not in self._units:
            own = ("" if role == UNIT else unit_in(beside)) or self._unit_for(label, role)
            is_no_sum = section is Section.COSTS and role == AMOUNT and not stated(own, COST_ITEM)
            self._units[key] = self._unit_over(AMOUNT) if is_no_sum else own
        return self._units[key]

    @cached_property
    def _places(self) -> Roles:
        return dict.fromkeys((AMOUNT, QUANTITY, UNIT_PRICE, UNIT, TIMES, WHEN), -1) | self.roles

    def _add_share(self, line: Line, row: int, label: str, unit: str) -> bool:
        """Adds a row such as "Commission, 8%" that gives no amount. False for any other."""
        cells, at = self.sheet.rows[row], self._places
        figures = [
            Entry(cells[at[r]], self.sheet, row, at[r])
            for r in (QUANTITY, UNIT_PRICE, AMOUNT)
            if at[r] in cells
        ]
        if len(figures) != 1 or figures[0].figure is None:
            return False
        share = figures[0]
        if not (is_percent(share) or "%" in unit):
            return False
        self.put(line, label, Section.COSTS, as_a_share(share))
        return True

    def _add_priced(self, line: Line, row: int, label: str, section: Section, unit: str) -> None:
        """A row with a quantity, and a unit price or an amount."""
        sheet, at, unit = self.sheet, self._places, unit or _unit_in_label(label)
        quantity, price = (sheet.rows[row].get(at[role]) for role in (QUANTITY, UNIT_PRICE))
        rounds = self._rounds(row)
        counts = (quantity, rounds) if rounds else (quantity,)
        amount = self._amount(row, counts, unit)
        counted = Entry(quantity, sheet, row, at[QUANTITY], unit_in(unit))
        counted = counted.worked_out(Working(counts)) if rounds else counted
        priced = Entry(price, sheet, row, at[UNIT_PRICE])
        if price is None and section is Section.INCOME and amount.figure and counted.figure:
            priced = priced.worked_out(Working((amount.value,), counts))
        if priced.value is not None and self._is_harvest(line, label, section):
            self._add_harvest(line, label, counted, priced)
            self.put(line, REVENUE.name, Section.NONE, amount)
            return
        if mentions(label, "water") and (depth := _as_depth(counted, line)):
            self.put(line, WATER_APPLIED.name, Section.NONE, depth)
        made_in = [at[role] for role in (QUANTITY, UNIT, UNIT_PRICE, WHEN)]
        if rounds or sheet.figure(sheet.rows[row].get(at[TIMES])) == 1:
            made_in.append(at[TIMES])
        if section is Section.NONE and price is not None and _is_further_harvest(line, label):
            section = Section.INCOME
        amount = amount._replace(
            quantity=quantity,
            rounds=rounds,
            counted_in=tidy(unit),
            unit_price=price,
            made_in=tuple(each for each in made_in if each >= 0),
            when=label_in(sheet.rows[row].get(at[WHEN])),
        )
        self.put(line, label, section, amount)

    def _amount(self, row: int, counts: tuple[Cell, ...], unit: str) -> Entry:
        """The row's own amount, or else its `counts` times its price."""
        cells, at = self.sheet.rows[row], self._places
        place = at[AMOUNT] if AMOUNT in self.roles else at[UNIT_PRICE]
        entry = Entry(cells.get(at[AMOUNT]), self.sheet, row, place, self._unit_over(AMOUNT))
        if entry.value is not None:
            return entry
        quantity, price = counts[0], cells[at[UNIT_PRICE]]
        worked = entry.worked_out(Working((*counts, price, _priced_share(quantity, unit, price))))
        # The cell that spoils the sum stands for it, so that the fault quotes that cell.
        spoilt = quantity if self.sheet.figure(quantity) is None else price
        return entry._replace(value=spoilt) if worked.value is None else worked

    def _add_harvest(self, line: Line, label: str, counted: Entry, priced: Entry) -> None:
        own, at = header_of(label).unit, self._places
        per = own if own and own != counted.unit else self._unit_over(QUANTITY)
        is_whole = "per" in counted.unit or (counted.unit and not per.startswith("per"))
        whole = counted.unit if is_whole else f"{counted.unit} {per}".strip()
        # A unit price is for the row's own unit, unless its header says otherwise.
        over, sold = self._unit_over(UNIT_PRICE), whole.partition("per ")[0].strip()
        for_one = over if "per" in over or not sold else f"{over} per {sold}".strip()
        made_in = (at[UNIT], at[TIMES], at[WHEN])
        counted = counted._replace(unit=whole, made_in=made_in, product=label)
        self.put(line, YIELD.name, Section.NONE, counted)
        self.put(line, PRICE.name, Section.NONE, priced._replace(unit=for_one))

    def _rounds(self, row: int) -> Cell:
        """The days or rounds that repeat a quantity, unless its amount shows that it has them."""
        cells, at = self.sheet.rows[row], self._places
        if at[TIMES] not in cells:
            return None
        amount, count, price, times = (
            self.sheet.figure(cells.get(at[role])) for role in (AMOUNT, QUANTITY, UNIT_PRICE, TIMES)
        )
        if not (count and times) or (amount and price and math.isclose(count * price, amount)):
            return None
        return cells[at[TIMES]] if times != 1 else None

    def _is_harvest(self, line: Line, label: str, section: Section) -> bool:
        if any(each.header == YIELD.name for each in line.entries):
            return False
        meaning = meaning_in(CROPS, label)
        is_named = bool(meaning and meaning.column in (YIELD, REVENUE))
        is_likely = is_named or mentions(label, "main_product") or is_produce(label)
        is_likely &= not mentions(label, "by_products")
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

    def put(
        self, line: Line, label: str, section: Section, entry: Entry, label_at: int | None = None
    ) -> None:
        # A budget may have two lines of one name, such as two sprays.
        key = (fold(label), section, 0)
        while (found := self.fields.get(key)) and found in line.entries:
            key = (*key[:2], key[2] + 1)
        if not found:
            at = Entry(
                label, self.sheet, entry.row, self.roles[ITEM] if label_at is None else label_at
            )
            found = self.fields[key] = Field(label, at, section, is_an_item=True, unit=entry.unit)
        line.entries[found] = entry


def label_in(cell: Cell) -> str:
    """A cell as the name of a row. "1.2 Weeding" is a name, and "2 bags" is not."""
    return "" if cell is None or isinstance(cell, float) else _as_a_label(cell)


@lru_cache(maxsize=16384)
def _as_a_label(cell: str | Unreadable) -> str:
    text = tidy(cell_text(cell))
    if is_number(cell) and not (mentions(text, "cost_items") or len(header_of(text).words) > 3):
        return ""
    return text.rstrip(":= ")


def is_yield_label(label: str) -> bool:
    meaning = meaning_in(CROPS, label)
    return meaning is not None and meaning.column is YIELD


def _unit_in_label(label: str) -> str:
    """The unit of "Seed (kg)", which has no column of its own."""
    unit = header_of(label).unit
    return unit if measures_something(unit) and "per" not in unit and "%" not in unit else ""


def is_produce(label: str) -> bool:
    """Whether a label is a crop or a grade of one, and not its seed or some work on it."""
    is_cost = (
        mentions(label, "cost_items") or mentions(label, "costs") or is_planting_material(label)
    )
    return not is_cost and (
        mentions(label, "grades") or (is_crop(label) and len(label.split()) < 4)
    )


def _is_further_harvest(line: Line, label: str) -> bool:
    """Whether a row comes straight after the harvest, and names more that the crop gives."""
    has_costs = any(mentions(each.header, "cost_items") for each in line.entries)
    is_by_product = mentions(label, "by_products") or mentions(label, "premiums")
    return not has_costs and (
        is_produce(label) or (is_by_product and not mentions(label, "cost_items"))
    )


def _as_depth(counted: Entry, line: Line) -> Entry | None:
    """A budget's line for water tells how much is applied."""
    for unit in (counted.unit, f"{counted.unit} per {line.area}"):
        if units.factor(unit, "mm"):
            return counted._replace(unit=unit)
    return None


@lru_cache(maxsize=1024)
def _is_a_number_sign(text: str) -> bool:
    return set(plain(text).split()) <= {"no", "nr", "number"}


@lru_cache(maxsize=1024)
def _role_of(text: str) -> str:
    header = header_of(text)
    is_for_a_unit = header.unit.endswith("per unit")
    if is_one_of(text, TIMES):
        return TIMES
    if text.startswith("@"):
        return UNIT_PRICE
    for role in (ITEM, QUANTITY, UNIT_PRICE, AMOUNT, UNIT, SECTION, TIMES, WHEN):
        if header.words and header.words in _names(role):
            if header.words == {"rate"} and is_area(header.unit.removeprefix("per ")):
                return QUANTITY
            return UNIT_PRICE if role == AMOUNT and is_for_a_unit else role
    if header.words or "per" not in header.unit:
        return AMOUNT if header.currency and not header.words else ""
    if measures_something(header.unit) and not is_for_a_unit:
        return QUANTITY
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
