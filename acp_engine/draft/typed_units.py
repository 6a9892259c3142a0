"""A unit that is typed beside a figure, as in "25 bags", "3500 per bag" or "20 days/acre"."""

import re
from fractions import Fraction

from acp_engine.draft.columns.kinds import Column
from acp_engine.notation import units
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.measures import Measure, MeasureError, area_measure, sale_measure
from acp_engine.notation.names import fold, singular_of

_PER = re.compile(r"/|(?:^|\s)(?:per|an?|par|por)\s", re.IGNORECASE)


def typed_factor(unit: str, column: Column) -> Fraction | None:
    """From the typed unit to the column's own. A part that is left out is the column's own."""
    what, per, of_area = _parts(unit, column)
    of_what: Fraction | None
    if column.harvest_power:
        of_what = (
            _harvest_factor(harvest_named(unit, column), column) if what or per else Fraction(1)
        )
    elif column.priced_per:
        is_price = len(per) == 1 and not what
        of_what = _count_factor(column.priced_per, per[0], column) if is_price else None
    elif per:
        of_what = None
    elif column.area_power > 0:
        named = _area_named(what, column.area)
        of_what = named.scale / column.area.scale if named else None
    elif column.counts is not None:
        of_what = _count_factor(what, column.counts, column) if what else Fraction(1)
    elif column.area_power < 0:
        ours = re.sub(r"/ha$|per ha$", "", column.engine_unit)
        of_what = _plain_factor(what, ours, column) if what else Fraction(1)
    else:
        of_what = None
    return of_what * of_area if of_what else _through_engine_units(unit, column)


def harvest_named(unit: str, column: Column) -> Measure | None:
    """What a typed yield, price or market size says that the crop is sold as."""
    what, per, _ = _parts(unit, column)
    pieces = [what, *per]
    if column.harvest_power < 0:
        pieces = [] if what else per
    if len(pieces) != 1 or not pieces[0] or not column.harvest_power:
        return None
    try:
        measure = sale_measure(pieces[0])
    except MeasureError:
        return None
    is_another_kind = measure.size is None and (
        " " in measure.name or units.is_unit_word(measure.name) or len(measure.name) < 3
    )
    return None if is_another_kind and measure.name != column.sold_as.name else measure


def counted_in(unit: str, column: Column) -> str:
    """The unit of a budget line, from a quantity of "3 bags" or a price of "3100 per bag"."""
    what, per, _ = _parts(unit, column)
    if not column.is_money:
        return singular_of(what) if column.counts is not None and not per else ""
    is_one = not what and len(per) == 1 and not _area_named(per[0], column.area)
    return singular_of(per[0]) if is_one else ""


def _parts(unit: str, column: Column) -> tuple[str, list[str], Fraction]:
    """What is counted, what it is for besides an area, and the factor for that area."""
    what, *per = (piece.strip() for piece in _PER.split(unit))
    what = "" if column.is_money and is_currency(what, leading=bool(per)) else what
    named = _area_named(per[-1], column.area) if per and column.area_power < 0 else None
    return (what, per[:-1], column.area.scale / named.scale) if named else (what, per, Fraction(1))


def _area_named(text: str, own: Measure) -> Measure | None:
    if fold(text) in (own.name, own.plural):
        return own
    try:
        return area_measure(text) if text else None
    except MeasureError:
        return None


def _harvest_factor(named: Measure | None, column: Column) -> Fraction | None:
    own = column.sold_as
    if named and named.size is None:
        return Fraction(1) if named.name in (own.name, "unit") else None
    return (named.scale / own.scale) ** column.harvest_power if named and own.size else None


def _count_factor(written: str, ours: str, column: Column) -> Fraction | None:
    is_same = singular_of(fold(written)) == singular_of(fold(ours))
    return Fraction(1) if is_same else _plain_factor(written, ours, column)


def _plain_factor(written: str, ours: str, column: Column) -> Fraction | None:
    is_given = ours and units.words_of(written)
    return units.factor(written, ours, column.is_money) if is_given else None


def _through_engine_units(unit: str, column: Column) -> Fraction | None:
    """As from millimetres to m³ an acre, or from cents a kilogram to the price of a bag."""
    if not column.engine_unit or (column.harvest_power and column.sold_as.size is None):
        return None
    factor = _plain_factor(unit, column.engine_unit, column)
    scale = column.area.scale**column.area_power * column.sold_as.scale**column.harvest_power
    return factor / scale if factor else None
