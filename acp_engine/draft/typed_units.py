"""Fits a unit that is typed beside a figure, as in "25 bags" or "20 days/acre", to its column."""

from fractions import Fraction

from acp_engine.draft.columns.kinds import Column
from acp_engine.notation import units
from acp_engine.notation.measures import Measure, MeasureError, area_measure, how_many, sale_measure
from acp_engine.notation.unit_grammar import Unit, read_unit, size_and_word
from acp_engine.notation.unit_words import is_same_unit, singular_of


def typed_factor(unit: Unit, column: Column) -> Fraction | None:
    """What turns a figure in the typed unit into one in the column's. None if nothing does.

    What the typed unit leaves out, such as the area of a yield, is the column's own.
    """
    rest, for_the_area = _without_area(unit, column)
    for_the_rest = _factor_of(rest, column) if rest else Fraction(1)
    return for_the_rest * for_the_area if for_the_rest else _through_engine_units(unit, column)


def harvest_named(unit: Unit, column: Column) -> Measure | None:
    """What a typed yield, price or market size says that the crop is sold as."""
    name = _thing_in(_without_area(unit, column)[0], is_price=column.harvest_power < 0)
    if not (name and column.harvest_power):
        return None
    try:
        measure = sale_measure(name)
    except MeasureError:
        return None
    is_another_kind = measure.size is None and (
        " " in measure.name or units.is_unit_word(measure.name) or len(measure.name) < 3
    )
    return None if is_another_kind and measure.name != column.sold_as.name else measure


def counted_in(unit: Unit, column: Column) -> str:
    """The unit of a budget line, from a quantity of "3 bags" or a price of "3100 per bag"."""
    name = _thing_in(_without_area(unit, column)[0], is_price=column.is_money)
    is_for_an_area = column.is_money and _size_of_area(name, column.area)
    return "" if is_for_an_area else singular_of(name)


def _factor_of(unit: Unit, column: Column) -> Fraction | None:
    """The factor for a unit whose area is already taken off."""
    if column.harvest_power:
        return _harvest_factor(harvest_named(unit, column), column)
    if column.priced_per:
        thing = _thing_in(unit, is_price=True)
        return (
            Fraction(1)
            if _is_short_for(thing, column.priced_per)
            else how_many(column.priced_per, thing)
        )
    if unit.per:
        return None
    if column.area_power > 0:
        size = _size_of_area(unit.counted, column.area)
        return size and size / column.area.scale
    if column.counts is not None:
        is_own = _is_short_for(unit.counted, column.counts)
        return Fraction(1) if is_own else how_many(unit.counted, column.counts)
    if column.area_power < 0 and (own := read_unit(column.engine_unit)):
        return how_many(unit.counted, own.counted)
    return None


def _is_short_for(typed: str, unit: str) -> bool:
    """Whether a typed "bags" means the column's own "bag of 90 kg"."""
    name, has_size, _ = unit.partition(" of ")
    return bool(typed and has_size) and is_same_unit(typed, name)


def _thing_in(unit: Unit, is_price: bool) -> str:
    """The one thing that an amount counts, or that a price is for. Empty if it is not so simple."""
    if is_price:
        return unit.per[0] if len(unit.per) == 1 and not unit.counted else ""
    return "" if unit.per else unit.counted


def _without_area(unit: Unit, column: Column) -> tuple[Unit, Fraction]:
    """The unit less a closing "per acre", and the factor from that area to the column's."""
    if unit.per and column.area_power < 0 and (size := _size_of_area(unit.per[-1], column.area)):
        return Unit(unit.counted, unit.per[:-1]), column.area.scale / size
    return unit, Fraction(1)


def _size_of_area(term: str, own: Measure) -> Fraction | None:
    """The hectares in a term such as "0.25 acre". The scheme's own unit is known by its name."""
    count, word = size_and_word(term)
    if is_same_unit(word, own.name):
        return count * own.scale
    try:
        return area_measure(term).scale if term else None
    except MeasureError:
        return None


def _harvest_factor(named: Measure | None, column: Column) -> Fraction | None:
    own = column.sold_as
    if named and named.size is None:
        return Fraction(1) if named.name == "unit" or is_same_unit(named.name, own.name) else None
    return (named.scale / own.scale) ** column.harvest_power if named and own.size else None


def _through_engine_units(unit: Unit, column: Column) -> Fraction | None:
    """The factor by way of hectares and tonnes, as from millimetres to m³ an acre."""
    is_weightless = column.harvest_power and column.sold_as.size is None
    if not column.engine_unit or is_weightless or not units.words_of(str(unit)):
        return None
    factor = units.factor(str(unit), column.engine_unit, column.is_money)
    scale = column.area.scale**column.area_power * column.sold_as.scale**column.harvest_power
    return factor / scale if factor else None
