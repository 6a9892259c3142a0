"""Finds the row of a budget that is the crop's own harvest, and takes its yield and its price."""

from collections.abc import Sequence
from functools import lru_cache

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.units import is_unit_word
from acp_engine.reading.detectors.budgets.headers import QUANTITY, TIMES, UNIT, UNIT_PRICE, WHEN
from acp_engine.reading.detectors.budgets.items import Items
from acp_engine.reading.detectors.proof.labels import is_a_cost_item
from acp_engine.reading.detectors.sketch import Field, Line, Part, Proof, Section
from acp_engine.reading.detectors.tables.header_rows import is_called, meaning_in
from acp_engine.reading.entries import Entry, Working
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import BY_PRODUCT, NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.stated_units import fits, is_area, is_harvest, stated
from acp_engine.reading.vocabulary.words import mentions

_MOST_WORDS_IN_A_PRODUCT = 3


def take_harvests(part: Part, sides: Sequence[Items]) -> None:
    """Gives each crop a Yield, a Price and a Revenue in place of its harvest's row."""
    taken = set()
    for line in part.lines:
        main = _main_harvest(line)
        _sort_other_rows(line, main)
        if main:
            items = next(side for side in sides if side.sheet is main.at.sheet)
            _take(part, line, main, items)
            taken.add(main)
    fields = [each for side in sides for each in side.fields.values()]
    new = [each for each in fields if each not in part.fields and not each.is_loose]
    part.fields = [each for each in part.fields if not (each in taken and part.is_empty(each))]
    part.fields += [each for each in new if not part.is_empty(each)]


@lru_cache(maxsize=4096)
def is_produce(label: str) -> bool:
    """Whether a label is a crop or a grade of one, and not its seed or some work on it."""
    if is_a_cost_item(label) or mentions(label, "costs"):
        return False
    is_short = len(label.split()) <= _MOST_WORDS_IN_A_PRODUCT
    return mentions(label, "grades") or (is_crop(label) and is_short)


@lru_cache(maxsize=4096)
def is_named_a_harvest(label: str) -> bool:
    if mentions(label, "by_products"):
        return False
    is_worded = mentions(label, "main_product") or mentions(label, "income_section")
    is_worded = is_worded and not (is_a_cost_item(label) or mentions(label, "costs"))
    return is_called(label, YIELD, REVENUE) or is_worded or is_produce(label)


def _main_harvest(line: Line) -> Field | None:
    """The first priced income that is no by-product, by the sums or else by its words."""
    if any(each.proof and each.proof.column is YIELD for each in line.entries):
        return None
    priced = [each for each, entry in line.entries.items() if entry.quantity is not None]
    if not priced:
        return None
    proven = [each for each in priced if each.proof and each.proof.column is BY_PRODUCT]
    if proven:
        has_sales = any(each.is_main_sales for each in line.entries)
        own = [each for each in proven if not mentions(each.header, "by_products")]
        return None if has_sales else (own or proven)[0]
    has_a_price = any(is_called(e.header, PRICE) for e in line.entries if e not in priced)
    has_a_yield = any(_is_a_yield(each) for each in line.entries if each not in priced)
    likely = [each for each in priced if not each.proof and _may_be_harvest(each, line)]
    if has_a_yield and has_a_price:
        return None
    # "Harvest" may be the work, so a name that can only be the crop goes before it.
    return min(likely, key=lambda each: mentions(each.header, "harvesting"), default=None)


def _may_be_harvest(field: Field, line: Line) -> bool:
    if field.section is Section.INCOME:
        return not mentions(field.header, "by_products")
    has_a_price = line.entries[field].unit_price is not None
    if field.section is Section.NONE:
        return is_named_a_harvest(field.header) and (
            has_a_price or is_called(field.header, REVENUE)
        )
    # Under a heading of costs that no other heading ends.
    meaning = meaning_in(CROPS, field.header)
    return bool(meaning and meaning.column in (YIELD, REVENUE) and meaning.rank < Rank.LOOSE_NAME)


def _sort_other_rows(line: Line, main: Field | None) -> None:
    """With no heading or sum to say so, more produce straight after the harvest is income."""
    has_harvest = has_costs = False
    for field, entry in line.entries.items():
        label = field.header
        if field is main or (not has_harvest and _is_a_yield(field)):
            has_harvest = True
        elif field.section is Section.NONE and not field.proof:
            is_priced = entry.unit_price is not None
            if has_harvest and is_priced and not has_costs and _is_further_income(label):
                field.section = Section.INCOME
            elif has_harvest and has_costs and _is_the_work_of_harvest(label):
                field.section = Section.COSTS
            elif is_called(label, NAME) and entry.figure is not None:
                # In Portuguese, "Lavoura" is the crop on a form and the ploughing in a budget.
                field.section = Section.COSTS
        has_costs = has_costs or field.section is Section.COSTS or mentions(label, "cost_items")


def _is_further_income(label: str) -> bool:
    is_extra = mentions(label, "by_products") or mentions(label, "premiums")
    return is_produce(label) or (is_extra and not mentions(label, "cost_items"))


def _is_the_work_of_harvest(label: str) -> bool:
    return is_called(label, YIELD) and mentions(label, "harvesting")


def _is_a_yield(field: Field) -> bool:
    return is_called(field.header, YIELD) and field.section is not Section.COSTS


def _take(part: Part, line: Line, main: Field, items: Items) -> None:
    amount = line.entries.pop(main)
    # Its row may be called Yield itself, and the new field must not be that one.
    items.fields = {key: each for key, each in items.fields.items() if each is not main}
    quantity = items.quantity_of(amount)
    price = Entry(amount.unit_price, amount.sheet, amount.row, items.column_of(UNIT_PRICE, amount))
    if amount.unit_price is None:
        counts = (amount.quantity, amount.rounds) if amount.rounds else (amount.quantity,)
        price = price.worked_out(Working((amount.value,), counts))
    yield_unit, price_unit = _units_of(main.header, _bare_unit(quantity.unit), items)
    made_in = (items.at[UNIT], items.at[TIMES], items.at[WHEN], main.at.column)
    found = {
        YIELD: quantity._replace(unit=yield_unit, made_in=made_in, product=main.header),
        PRICE: price._replace(unit=price_unit),
    }
    if amount.working is None:
        found[REVENUE] = Entry(amount.value, amount.sheet, amount.row, amount.column, amount.unit)
    for column, entry in found.items():
        _drop_repeats(part, line, column, entry)
        field = items.put(line, column.name, Section.NONE, entry)
        if main.proof:
            field.proof = Proof(column)


def _drop_repeats(part: Part, line: Line, column: Column, entry: Entry) -> None:
    """A form may give the yield and the price again, above the budget."""
    for field, other in list(line.entries.items()):
        is_same = column is not REVENUE and other.figure == entry.figure
        if is_same and is_called(field.header, column) and other.quantity is None:
            del line.entries[field]
            part.left_out.update(other.keys)


def _bare_unit(unit: str) -> str:
    """As from "kg seed cotton" to kg. The row's own price is for the same produce."""
    first, _, rest = unit.partition(" ")
    if not (first.isalpha() and is_harvest(first)):
        return unit
    only_describes = all(word.isalpha() and not is_unit_word(word) for word in rest.split())
    return first if only_describes else unit


def _is_of_a_yield(unit: str) -> bool:
    """Not as "per sale" is, whose word could be an area that is not known."""
    found = stated(unit, YIELD)
    return found is not None and (bool(found.harvest) or fits(unit, YIELD))


def _units_of(label: str, beside: str, items: Items) -> tuple[str, str]:
    """The units of a harvest's quantity and its price, from its row and the headers over it."""
    own = header_of(label).unit
    is_a_unit = own != beside and (is_area(own.removeprefix("per ")) or _is_of_a_yield(own))
    per = own if own and is_a_unit else items.unit_over(QUANTITY)
    is_whole = "per" in beside or (beside and not per.startswith("per"))
    counted = beside if is_whole else f"{beside} {per}".strip()
    # A unit price is for the row's own unit, unless its header says otherwise.
    over = items.unit_over(UNIT_PRICE)
    sold_by = counted.partition("per ")[0].strip()
    if "per" in over or not sold_by:
        return counted, over
    return counted, f"{over} per {sold_by}".strip()
