"""Costs and incomes that are given in two columns, as a quantity and its price."""

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Unreadable
from acp_engine.notation import units
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.meaning.shares import set_shares_apart
from acp_engine.reading.detectors.meaning.unsure_fields import ask_meaning, is_unknown
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.entries import Entry, Working
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of, is_local_area, without_unit
from acp_engine.reading.vocabulary.headers import hinted_at
from acp_engine.reading.vocabulary.senses import BY_PRODUCT, COST_ITEM, PRICE, YIELD
from acp_engine.reading.vocabulary.stated_units import is_area, measures_something, stated
from acp_engine.reading.vocabulary.words import listed_as, mentions, singular


def settle_priced_items(part: Part, remarks: Remarks) -> None:
    """Before the other fields are settled, which would take such a price for last year's."""
    if not remarks.given_under("which:"):
        _settle_main_harvest(part)
    free = [each for each in part.fields if part.has_figures(each) and not each.is_settled]
    set_shares_apart(part, free)
    if not part.fields_for(YIELD):
        harvests = list(filter(_may_be_the_harvest, free))
        free = [each for each in free if not any(_is_of(each, harvest) for harvest in harvests)]
    quantities = list(filter(_is_quantity, free))
    sums = list(filter(_is_a_sum_for_an_area, free))
    prices = list(filter(_is_unit_price, free))
    # The only price in a table may be the crop's own, and is asked about as that.
    has_other = (len(prices) > 1 or part.fields_for(PRICE)) and not remarks.given_under("which:")
    for price in prices:
        is_paired = _pair(part, price, quantities, sums)
        if not is_paired:
            _settle_lone_price(price, bool(has_other), remarks)


def _pair(part: Part, price: Field, quantities: list[Field], sums: list[Field]) -> bool:
    """Settles a price by its item's own sum, or else by its quantity. False if it has neither."""
    quantity = next((q for q in quantities if _is_of(price, q) and _ratio(q, price)), None)
    own_sum = next((each for each in sums if _is_of(price, each)), None)
    if own_sum and (quantity or price.column is None):
        price.settle(None, f"it is left out, and {quoted(own_sum.name)} is used")
        return True
    if quantity:
        _multiply(part, quantity, price)
    return quantity is not None


def _settle_lone_price(price: Field, has_other: bool, remarks: Remarks) -> None:
    if mentions(price.header, "premiums") and not remarks.given(f"is:{price.id}"):
        price.settle(BY_PRODUCT)
    elif has_other and price.column is None and _sense_of(price.header) and _per(price):
        wording = "no column gives its quantity in that unit, so it cannot be counted."
        ask_meaning(price, [None], remarks, wording)


def _is_a_sum_for_an_area(field: Field) -> bool:
    return not measures_something(field.unit) and is_area(_per(field))


def _settle_main_harvest(part: Part) -> None:
    """Of several yields with their prices, such as grades, the first is the crop's own."""
    free = [each for each in part.fields if is_unknown(each) and part.has_figures(each)]
    yields = [f for f in free if (found := stated(f.unit, YIELD)) and found.harvest]
    prices = list(filter(_is_unit_price, free))
    pairs = [(own, price) for own in yields for price in prices if _is_of(price, own)]
    if not pairs or part.fields_for(YIELD, PRICE):
        return
    own, price = pairs[0]
    if mentions(own.header, "main_words") or mentions(own.header, "grades"):
        own.settle(YIELD)
        price.settle(PRICE)


def _may_be_the_harvest(field: Field) -> bool:
    """As "Paddy yield" is, and then "Paddy price" is the crop's own."""
    is_a_yield = bool(hinted_at(field.header, (YIELD,), CROPS.sheet))
    return is_a_yield and not mentions(field.header, "by_products")


def _top(field: Field) -> str:
    return f" {field.unit}".partition(" per ")[0].strip()


def _per(field: Field) -> str:
    return f" {field.unit}".partition(" per ")[2].strip()


def _is_quantity(field: Field) -> bool:
    is_free = field.column is None or field.column.counts is not None
    return (
        is_free and measures_something(field.unit) and "%" not in field.unit and _is_for_land(field)
    )


def _is_for_land(field: Field) -> bool:
    """With no area of its own, a figure is for the one that the table is for."""
    return not _per(field) or is_area(_per(field)) or is_local_area(_per(field))


def _is_unit_price(field: Field) -> bool:
    is_free = any(field.column is each for each in (None, COST_ITEM, BY_PRODUCT))
    is_for_a_unit = not _is_for_land(field) or (
        not _per(field) and "price" in header_of(field.header).words
    )
    return is_free and is_for_a_unit and not measures_something(field.unit)


def _thing(field: Field) -> frozenset[str]:
    words = header_of(field.header).words - listed_as("amount_words")
    return frozenset({"labour"}) if mentions(field.header, "wages") else words


def _is_of(price: Field, other: Field) -> bool:
    return bool(_thing(price)) and _thing(price) == _thing(other)


def _ratio(quantity: Field, price: Field) -> float:
    """How many of the price's units one of the quantity's is. 0 if that is not known."""
    counted, priced = _top(quantity), _per(price)
    if (
        not priced
        or singular(counted.split()[-1]) == singular(priced)
        or singular(counted) == singular(priced)
    ):
        return 1
    return float(units.factor(counted, priced) or 0)


def _sense_of(header: str) -> Column | None:
    if mentions(header, "by_products") or mentions(header, "grades"):
        return BY_PRODUCT
    return COST_ITEM if mentions(header, "cost_items") or mentions(header, "wages") else None


def _multiply(part: Part, quantity: Field, price: Field) -> None:
    ratio = _ratio(quantity, price)
    # The typed price is a check on the product, unless it is in other units.
    is_plain = ratio == 1 and units.factor(_top(price), "", is_money=True) == 1
    for line in part.lines:
        count, cost = line.entries.get(quantity), line.entries.pop(price, None)
        if count and not count.is_nothing:
            line.entries[price] = _product(count, cost, ratio)._replace(
                quantity=count.value,
                counted_in=_top(quantity),
                made_in=(count.column,),
                unit_price=cost.value if cost and is_plain else None,
            )
    price.column = _sense_of(price.header) or price.column
    price.unit = " per ".join([_top(price), *filter(None, [_per(quantity)])]).strip()
    price.item = _item_name(quantity)
    quantity.note, quantity.item = f"it is multiplied by {quoted(price.name)}", price.item
    # Labour may still become a limit.
    quantity.is_settled = not mentions(quantity.header, "work")


def _item_name(quantity: Field) -> str:
    words = without_unit(quantity.header).split()
    kept = [word for word in words if not header_of(word).words & listed_as("amount_words")]
    return " ".join(kept or words)


def _product(count: Entry, price: Entry | None, ratio: float) -> Entry:
    at = price or count
    if count.figure == 0:
        return at._replace(value=0.0)
    if count.figure is None or price is None or price.figure is None:
        text = count.text if count.figure is None or price is None else price.text
        cure = "This line needs a number and its price. Type both in the file."
        return at._replace(value=Unreadable(text, cure))
    return at.worked_out(Working((count.value, price.value, float(ratio))))
