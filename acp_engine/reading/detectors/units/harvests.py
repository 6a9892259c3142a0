"""What each crop is sold as, and how its yield and its price come to be in that one unit."""

import statistics
from fractions import Fraction

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Draft, Unreadable
from acp_engine.draft.typed_units import harvest_named
from acp_engine.model.errors import InputError
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import TONNE, Measure, MeasureError, sale_measure
from acp_engine.notation.names import quoted
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.reading.detectors.meaning.naming import is_per_harvest
from acp_engine.reading.detectors.sketch import Field, Line
from acp_engine.reading.detectors.units.conversions import Conversions
from acp_engine.reading.questions import slug
from acp_engine.reading.reader.figures import cell_of
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import is_container, unit_in
from acp_engine.reading.vocabulary.stated_units import is_harvest, stated
from acp_engine.reading.vocabulary.words import singular, usual_range

# In a file that updates a scheme, this is whatever the crop is sold as there.
ANY_UNIT = sale_measure("unit")
_OFFERED = ("t", "kg", "quintal", "bag", "bushel", "lb")
_AS_SOLD, _EACH = "As the crop is sold", "each"
_HUNDREDWEIGHTS = ("100 lb", "112 lb", "50 kg")


class Harvests:
    """Settles the figures of one part that are in a unit of harvest, or are for one."""

    def __init__(self, conversions: Conversions, current: Draft | None) -> None:
        self._conversions = conversions
        self._part, self._remarks = conversions.part, conversions.remarks
        self._is_for_own_units = bool(current and current.has_sale_units)
        figures = [f for f in self._part.fields if f.column and f.column.harvest_power]
        self._costs = [
            f
            for f in self._part.fields_for(senses.COST_ITEM, senses.BY_PRODUCT)
            if is_per_harvest(f)
        ]
        self._fields = sorted(figures, key=lambda f: f.column not in (senses.YIELD, senses.PRICE))
        self._units_of = {each: self._unit_fields(each) for each in (*figures, *self._costs)}
        self._has_units = any(self._units_of.values())
        self._sold_as = self._part.field_for("sold_as")
        self._guesses: dict[tuple[Field, Measure | None], Measure] = {}

    def settle(self, line: Line) -> None:
        """Gives the line its Sold as, and each of those figures its conversion to that unit."""
        typed = self._typed(line)
        own = self._own_measure(typed)
        fields = [each for each in (*self._fields, *self._costs) if each in line.entries]
        written = self._completed({each: self._written(each, line) for each in fields}, own, line)
        sold = self._weighed(_sold_as(written, own, is_typed=bool(typed)), line)
        if any(_factor(each, sold) is None for each in written.values()):
            sold = self._asked_weight(sold, line)
            for field, measure in written.items():
                if not _factor(measure, sold):
                    written[field] = self._asked_weight(measure, line)
        for field, measure in written.items():
            self._convert(field, line, measure, sold)
        if isinstance(typed, Unreadable) or (typed and sold == own):
            line.given["sold_as"] = typed
        elif sold != TONNE:
            line.given["sold_as"] = sold.text

    def _typed(self, line: Line) -> Cell:
        """What the line has under Sold as."""
        if self._sold_as is None or self._sold_as not in line.entries:
            return None
        return read_cell(CROPS["sold_as"], line.entries[self._sold_as].value)

    def _own_measure(self, typed: Cell) -> Measure | None:
        """A blank under Sold as means the tonne, unless another column gives units."""
        if isinstance(typed, str):
            return _measure(typed)
        has_the_column = self._sold_as or self._part.is_as_saved
        return TONNE if has_the_column and not self._has_units else None

    def _convert(self, field: Field, line: Line, written: Measure, sold: Measure) -> None:
        is_a_cost = field in self._costs
        if is_a_cost and line.entries[field].is_nothing:
            return
        column = senses.PRICE if is_a_cost else field.column
        assert column
        by = _factor(written, sold) or Fraction(1)
        self._conversions.settle(field, line, column, written, by**column.harvest_power)

    def _written(self, of: Field, line: Line) -> Measure | None:
        """The unit that the cell, its header or a column of units gives a figure."""
        entry, column = line.entries[of], senses.PRICE if of in self._costs else of.column
        assert column
        _, found = self._conversions.unit_of(of, entry, column)
        number = read_amount(entry.value) if isinstance(entry.value, str) else None
        if number and number.unit and not self._part.is_as_saved:
            named = harvest_named(number.unit, column)
            if named and (named.size or is_container(named.name)):
                return named
        measure = _measure(found.harvest) if found and found.harvest else None
        is_headed = measure not in (None, ANY_UNIT)
        for units in self._units_of[of]:
            beside = stated(unit_in(line.text(units)), column)
            if beside and beside.harvest and not line.entries[units].is_nothing:
                if (
                    measure
                    and is_headed
                    and not self._column_wins(of, units, measure, beside.harvest)
                ):
                    break
                # Its area, or its cents, hold for the figure too.
                if beside.area or beside.scale != 1:
                    line.entries[of] = entry._replace(unit=unit_in(line.text(units)))
                return _measure(beside.harvest)
        words = of.header.casefold().split() if of.is_settled else []
        return measure or next((_measure(word) for word in words if is_harvest(word)), None)

    def _column_wins(self, of: Field, units: Field, headed: Measure, beside: str) -> bool:
        """A column of units right beside a figure may say otherwise than its header."""
        fields = self._part.fields
        is_its_own = units.column is not senses.UNIT or fields.index(units) == fields.index(of) + 1
        if not is_its_own or _measure(beside).name == headed.name or not is_harvest(beside):
            return False
        wording = (
            f"its header says {headed.text}, but {quoted(units.name)} does not. Which is right?"
        )
        choices = [units.name, "The header"]
        answer = self._remarks.ask(f"in:{of.id}", wording, choices, of.at.place, [of.name])
        return answer == units.name

    def _unit_fields(self, of: Field) -> list[Field]:
        part = self._part
        own = part.fields_for(senses.YIELD_UNIT if of.column is senses.YIELD else senses.PRICE_UNIT)
        plain = part.fields_for(senses.UNIT)
        if len(plain) > 1:
            plain = [each for each in plain if part.fields.index(each) == part.fields.index(of) + 1]
        return own or plain

    def _completed(
        self, written: dict[Field, Measure | None], own: Measure | None, line: Line
    ) -> dict[Field, Measure]:
        named = [each for each in written.values() if each not in (None, ANY_UNIT)]
        other = next(iter(named), None) or (ANY_UNIT if ANY_UNIT in written.values() else None)
        done: dict[Field, Measure] = {}
        for each, measure in written.items():
            if measure in (None, ANY_UNIT) and own:
                measure = own
            elif measure == ANY_UNIT:
                measure = other
            measure = measure or self._for_bare(each, other, line)
            other = other or measure
            sized = (m for m in (own, *named) if m and m.size and m.name == measure.name)
            done[each] = measure if measure.size else self._weighed(next(sized, measure), line)
        return done

    def _for_bare(self, of: Field, other: Measure | None, line: Line) -> Measure:
        """For a figure with no unit. `other` is that of the figure that it goes with."""
        is_main = of.column in (senses.YIELD, senses.PRICE)
        is_by_count = other and other.name not in ("t", "kg", "quintal", "lb")
        if other and (is_by_count or not is_main or self._agrees(line)):
            return other
        prices = self._part.field_for("price")
        if not other and prices and not self._is_usual(prices) and self._agrees(line):
            # Such a price is not for a tonne, but it is for whatever the yield counts.
            return ANY_UNIT
        if (of, other) not in self._guesses:
            self._guesses[of, other] = self._guess(of, other, line)
        return self._guesses[of, other]

    def _guess(self, of: Field, other: Measure | None, line: Line) -> Measure:
        """The tonne, if the figures are usual for that. Otherwise it is asked."""
        may_be_as_sold = self._is_for_own_units and not other
        if other in (None, TONNE) and self._is_usual(of) and not may_be_as_sold:
            return TONNE
        likely = []
        if other and other != TONNE:
            likely.append(other.text)
        if may_be_as_sold:
            likely.append(_AS_SOLD)
        if not self._is_usual(of):
            likely.append("kg")
        what = "for" if of.column and of.column.is_money else "counted in"
        wording = f"it names no unit. What is it {what}?"
        place, about = of.at.place, [of.name]
        if beside := next((f for f in self._units_of[of] if line.text(f)), None):
            place, about = line.entries[beside].place, [line.text(beside)]
            wording = f"this unit is not known. What is this row's figure {what}?"
        answer = self._remarks.ask(f"in:{of.id}", wording, [*likely, *_OFFERED], place, about)
        return ANY_UNIT if answer == _AS_SOLD else sale_measure(answer)

    def _is_usual(self, of: Field) -> bool:
        low, high = usual_range(CROPS.sheet, of.column.key if of.column else "")
        return low <= statistics.median(self._part.figures(of) or [low]) <= high

    def _agrees(self, line: Line) -> bool:
        """Whether the file's own revenue is the yield times the price, as they are written."""
        amount, price = (line.figure(self._part.field_for(key)) for key in ("crop_yield", "price"))
        revenues = map(line.figure, self._part.fields_for(senses.REVENUE))
        product = (amount or 0) * (price or 0)
        return any(each and 0.5 < product / each < 2 for each in revenues)

    def _weighed(self, measure: Measure, line: Line) -> Measure:
        weights = None if measure.size else self._part.field_for(senses.BAG_WEIGHT.key)
        if weights:
            self._conversions.settle(weights, line, senses.BAG_WEIGHT)
        if not (weights and weights in line.conversions):
            return measure
        weight = cell_of(line.entries[weights], line.conversions[weights])
        return _of_weight(measure, f"{weight:.9g} kg") if isinstance(weight, float) else measure

    def _asked_weight(self, measure: Measure, line: Line) -> Measure:
        if measure.size:
            return measure
        id_, crop = (
            f"weight:{slug(singular(measure.name))}",
            line.text(self._part.field_for("name")),
        )
        if measure.name in ("cwt", "hundredweight"):
            wording = f"What does {measure.one} weigh here?"
            return _of_weight(measure, self._remarks.ask(id_, wording, _HUNDREDWEIGHTS, line.place))
        # A bushel is a volume, so its weight is never the same for two crops.
        if measure.name == "bushel" or self._remarks.given(id_).casefold() == _EACH:
            id_, wording = f"{id_}:{slug(crop)}", f"How many kg is {measure.one} of {crop}?"
        else:
            wording = f'How many kg is {measure.one}? If it differs by crop, answer "{_EACH}".'
        why = "The yield and the price are in different units."
        weight = self._remarks.ask_number(id_, f"{why} {wording}", line.place, unit="kg")
        return _of_weight(measure, f"{weight or 50:.9g} kg")


def _sold_as(written: dict[Field, Measure], own: Measure | None, is_typed: bool) -> Measure:
    """What is typed under Sold as, or else the unit of the yield and the price."""
    main = [unit for field, unit in written.items() if field.column in (senses.YIELD, senses.PRICE)]
    if main and not is_typed:
        return TONNE if TONNE in main else main[0]
    return own or next(iter(written.values()), TONNE)


def _factor(written: Measure, sold: Measure) -> Fraction | None:
    if written is not sold and written.size and sold.size:
        return written.size / sold.size
    return Fraction(1) if is_same_unit(written.name, sold.name) else None


def _measure(text: str) -> Measure:
    try:
        return sale_measure(text)
    except MeasureError:
        return ANY_UNIT


def _of_weight(measure: Measure, weight: str) -> Measure:
    try:
        return sale_measure(f"{measure.name} of {weight}")
    except MeasureError as error:
        raise InputError(str(error)) from None
