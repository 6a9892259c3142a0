"""Makes the figures that the arithmetic works on, from a table's fields and their labels."""

from collections.abc import Sequence
from functools import lru_cache

from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.measures import how_many
from acp_engine.notation.units import factor
from acp_engine.reading.arithmetic.figures import Figure, Kind, Side
from acp_engine.reading.detectors.proof.labels import (
    hints_at,
    is_called_a_total,
    side_of,
    sure_sense,
)
from acp_engine.reading.detectors.sketch import Field, Line, Section
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import Entry, Place, is_number
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.senses import PRICE, YIELD
from acp_engine.reading.vocabulary.stated_units import fits, is_area, measures_something, stated
from acp_engine.reading.vocabulary.words import is_one_of, listed_as, mentions


def figures_of(fields: Sequence[Field], lines: Sequence[Line]) -> list[Figure]:
    """A figure for each field, with a value for each line."""
    places = [_places_in(line, fields) for line in lines]
    has_a_yield = any(sure_sense(field.header) is YIELD for field in fields)
    figures = []
    for at, field in enumerate(fields):
        entries = [line.entries.get(field) for line in lines]
        first = next(entry for entry in entries if entry and entry.figure is not None)
        is_priced = first.quantity is not None and first.unit_price is not None
        kind = Kind.MONEY if first.quantity is not None else _kind_of(field, first, has_a_yield)
        figure = Figure(
            at,
            tuple(map(_value_of, entries)),
            kind,
            _side_of(field, kind),
            is_priced=is_priced,
            is_called_a_total=is_called_a_total(field.header),
            is_called_a_price=kind is Kind.UNIT_PRICE and hints_at(field.header, PRICE),
            refers_to=frozenset() if is_priced else _referred_to(entries, places),
            is_text=isinstance(first.value, str),
            kg=_kg_of(field.own_unit, kind),
        )
        figures.append(figure)
    return figures


def _value_of(entry: Entry | None) -> float:
    if entry is None or entry.is_share or not is_number(entry.value):
        return 0.0
    return entry.figure or 0.0


def _kind_of(field: Field, entry: Entry, has_a_yield: bool) -> Kind:
    if isinstance(entry.value, Percent) or entry.text.endswith("%"):
        return Kind.OTHER
    kind = _kind_by_label(field.header, field.own_unit)
    if kind is Kind.MONEY and not has_a_yield and field.section is not Section.COSTS:
        # "Production" and "Harvest" are the yield, unless something else is.
        meaning = meaning_in(CROPS, field.header)
        if meaning and meaning.column is YIELD and not header_of(field.own_unit).currency:
            return Kind.QUANTITY
    return kind


@lru_cache(maxsize=16384)
def _kind_by_label(label: str, unit: str) -> Kind:
    sense = sure_sense(label)
    words = header_of(label).words
    if unit == "%" or mentions(label, "ratios"):
        return Kind.OTHER
    if sense is YIELD:
        return Kind.QUANTITY
    if sense is PRICE or ("per" in unit and fits(unit, PRICE)):
        return Kind.UNIT_PRICE
    if sense:
        return Kind.MONEY if sense.is_money and not sense.harvest_power else Kind.OTHER
    if unit and factor(unit, "mm"):
        return Kind.OTHER
    if is_area(unit) and words <= listed_as("areas"):
        return Kind.AREA
    if measures_something(unit) and not _has_a_rate(unit):
        return Kind.QUANTITY
    if hints_at(label, YIELD):
        return Kind.QUANTITY
    if hints_at(label, PRICE):
        return Kind.UNIT_PRICE
    is_an_aside = is_one_of(label, "bare_asides") or mentions(label, "asides")
    if is_an_aside and side_of(label, Section.NONE) is Side.UNKNOWN:
        return Kind.OTHER
    return Kind.MONEY


def _has_a_rate(unit: str) -> bool:
    """The brackets of "Interest (8%, 6 months)" tell how a sum was reached, and not its unit."""
    return "%" in unit


def _side_of(field: Field, kind: Kind) -> Side:
    side = side_of(field.header, field.section)
    if kind is Kind.QUANTITY and side is Side.UNKNOWN and stated(field.own_unit, YIELD):
        meaning = meaning_in(CROPS, field.header)
        is_a_harvest = hints_at(field.header, YIELD) or (meaning and meaning.column is YIELD)
        return Side.INCOME if is_a_harvest else side
    if kind is Kind.UNIT_PRICE and side is Side.RESULT and hints_at(field.header, PRICE):
        # A net price is still a price.
        return Side.UNKNOWN
    return side


def _places_in(line: Line, fields: Sequence[Field]) -> dict[Place, int]:
    """The place among the figures of each of a crop's cells. Needed only to follow formulas."""
    if not line.sheet.has_formulas:
        return {}
    return {line.entries[field].key: at for at, field in enumerate(fields) if field in line.entries}


def _referred_to(entries: list[Entry | None], places: list[dict[Place, int]]) -> frozenset[int]:
    """The fields that any crop's formula refers to. One crop may leave a field blank."""
    referred: set[int] = set()
    for entry, own in zip(entries, places, strict=True):
        if entry and (formula := entry.sheet.formulas.get(entry.key[1:])):
            referred.update(
                own[cell] for cell in formula.references(entry.sheet.name) if cell in own
            )
    return frozenset(referred)


@lru_cache(maxsize=1024)
def _kg_of(unit: str, kind: Kind) -> float | None:
    """The weight of what a quantity counts, or of what a price is for."""
    if kind not in (Kind.QUANTITY, Kind.UNIT_PRICE):
        return None
    found = stated(unit, YIELD if kind is Kind.QUANTITY else PRICE)
    weight = how_many(found.harvest, "kg") if found and found.harvest else None
    if not (found and weight):
        return None
    # A price in thousands for a tonne is a price for a kg.
    return float(weight / found.scale)
