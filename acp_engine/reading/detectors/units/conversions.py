"""Settles the unit that each entry is written in, and so its conversion to the scheme's."""

import statistics
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from acp_engine.draft.columns.kinds import Column, Kind, in_units
from acp_engine.notation import dates, units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import HECTARE, TONNE, Measure
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.meaning.naming import UNIT
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.units.areas import Areas
from acp_engine.reading.detectors.units.notations import Notations, is_unsure, texts_of
from acp_engine.reading.entries import Entry
from acp_engine.reading.formats.book import Percent
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.recipe import Conversion
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.stated_units import Stated, is_month_total, stated, states_unit
from acp_engine.reading.vocabulary.words import usual_range

_ONE = Fraction(1)
_SAMPLES = 200


@dataclass
class Conversions:
    """Settles the conversions of one part, asking once for each field."""

    part: Part
    notations: Notations
    areas: Areas
    remarks: Remarks
    _units: dict[tuple[Field, str, Column], tuple[str, Stated | None]] = field(default_factory=dict)
    _marks: dict[Field, str | None] = field(default_factory=dict)
    _known: dict[tuple[object, ...], Conversion | None] = field(default_factory=dict)

    def settle(
        self, of: Field, line: Line, column: Column, harvest: Measure = TONNE, by: Fraction = _ONE
    ) -> None:
        """Gives the line its conversion for a field. A yield or price is written in `harvest`."""
        if of not in line.entries:
            return
        for each in (of, *of.twins):
            if each in line.entries and (found := self._of(each, line, column, harvest)):
                line.conversions[each] = found if by is _ONE else scaled(found, by)

    def _of(self, of: Field, line: Line, column: Column, harvest: Measure) -> Conversion | None:
        entry = line.entries[of]
        days = self._days_in(line) if column.monthly else 0
        key = (of, column.key, entry.unit, line.area, line.area_count, harvest.text, days)
        if key not in self._known:
            self._known[key] = self._settled(of, line, column, harvest)
        return self._known[key]

    def _settled(
        self, of: Field, line: Line, column: Column, harvest: Measure
    ) -> Conversion | None:
        if column.kind is Kind.DATE:
            return Conversion(
                column, self.notations.order_for(texts_of(self.part, of), of.at.place)
            )
        if not column.is_number:
            return Conversion(column)
        unit, found = self.unit_of(of, line.entries[of], column)
        own, factor = self.in_area(of, line, column, found or Stated())
        if found is None:
            return None
        scale = found.scale / self._days_in(line) if is_month_total(unit, column) else found.scale
        own = replace(own, sold_as=harvest) if own.harvest_power else own
        return Conversion(own, self.mark(of), scale, factor)

    def in_area(
        self, of: Field, line: Line, column: Column, found: Stated
    ) -> tuple[Column, Fraction]:
        """The column in the area that a figure is written for, and its factor to the scheme's."""
        if not column.area_power:
            return column, _ONE
        word = found.area or line.area
        area = self.areas.named(word) if word else self.areas.bare(of.at.place, of.name)
        count = line.area_count if _is_for_an_area(column) and not found.area else 1.0
        return in_units(column, area), _area_factor(
            area, count, self.areas.scheme, column.area_power
        )

    def mark(self, of: Field) -> str | None:
        if of not in self._marks:
            texts = texts_of(self.part, of)
            unsure = (e for e in self.part.entries(of) if any(map(is_unsure, e.texts)))
            self._marks[of] = (
                self.notations.mark_for(texts, next(unsure, of.at).place) if texts else None
            )
        return self._marks[of]

    def unit_of(self, of: Field, entry: Entry, column: Column) -> tuple[str, Stated | None]:
        """None for a column that the officer leaves out for its unit."""
        key = (of, entry.unit, column)
        if key not in self._units:
            self._units[key] = self._settled_unit(of, entry, column)
        return self._units[key]

    def _settled_unit(self, of: Field, entry: Entry, column: Column) -> tuple[str, Stated | None]:
        is_in_own_units = of.header == in_units(column, self.areas.scheme, True).header
        if self.part.is_as_saved and is_in_own_units and not self.remarks.given(UNIT + of.id):
            return column.unit, Stated()
        is_headed = self.part.is_budget and states_unit(header_of(of.header).unit)
        is_headed &= entry.quantity is None
        unit = of.unit if is_headed or of.sure_unit is not None else entry.unit or of.unit
        said, wording = self.remarks.given(UNIT + of.id), self._unit_doubt(of, unit, column)
        if said or wording:
            offered = self._units_to_offer(of, unit, column)
            if said and stated(unit_in(said), column):
                offered.append(said)
            wording = wording or "which unit is it in?"
            answer = self.remarks.ask(UNIT + of.id, wording, offered, of.at.place, [of.name])
            if answer == LEAVE_OUT:
                of.note = "it is left out"
                return "", None
            unit = unit_in(answer)
        return unit, stated(unit, column) or Stated()

    def _units_to_offer(self, of: Field, unit: str, column: Column) -> list[str]:
        offered = []
        # The unit as written, without a currency that is not known.
        per = "".join(f" {unit}".partition(" per ")[1:]).strip()
        if per and column.is_money and stated(per, column):
            offered.append(per)
        area = self.areas.scheme.name if self.areas.is_named else "ha"
        if area not in ("ha", "acre") and column.area_power < 0:
            offered += [each.replace("acre", area) for each in units_for(column) if "acre" in each]
        return [*offered, *_likeliest_units(self.part, of, column), LEAVE_OUT]

    def _unit_doubt(self, of: Field, unit: str, column: Column) -> str:
        found = stated(unit, column)
        if found is None:
            return f"{quoted(unit)} is not a known unit for {column.name}. Which is it in?"
        figures = [] if column.harvest_power or column.area_power else self._bare_figures(of)
        is_daily = figures and max(figures) <= column.high and "per" not in unit
        if is_month_total(unit, column) and is_daily:
            return "is it for a day or for a month?"
        is_for_all = found.harvest and column.area_power < 0 and not found.area
        is_for_all = is_for_all and not (self.part.is_budget or self.part.lines[0].area)
        if is_for_all and self.areas.is_named:
            return "it does not say what area it is for. Which unit is it in?"
        if states_unit(unit) or not figures:
            return ""
        low, high = usual_range(self.part.table.sheet, column.key)
        is_usual = low <= statistics.median(figures) <= high
        is_usual &= not (column.unit == "fraction" and statistics.median(figures) > 1)
        is_usual &= column.unit != "mm" or self.areas.scheme == HECTARE
        return "" if is_usual else "it names no unit. Which is it in?"

    def _bare_figures(self, of: Field) -> list[float]:
        """The first figures other than 0 that carry no unit of their own."""
        entries = islice(self.part.entries(of), _SAMPLES)
        plain = (entry for entry in entries if not isinstance(entry.value, Percent))
        bare = (e for e in plain if not ((written := read_amount(e.text)) and written.unit))
        return [figure for entry in bare if (figure := entry.figure)]

    def _days_in(self, line: Line) -> int:
        """A month that cannot be read is a fault of its own, so its length does not matter."""
        month = self.part.words(line).get("name")
        return dates.DAYS_IN[dates.MONTHS.index(month)] if month in dates.MONTHS else 30


@lru_cache(maxsize=256)
def _area_factor(written: Measure, count: float, ours: Measure, power: int) -> Fraction:
    return (written.scale * Fraction(repr(count)) / ours.scale) ** power


def scaled(conversion: Conversion, by: Fraction) -> Conversion:
    return conversion if by == 1 else conversion._replace(factor=conversion.factor * by)


def _is_for_an_area(column: Column) -> bool:
    return column.area_power < 0 and column.counts is None


def units_for(column: Column) -> tuple[str, ...]:
    if column.counts is not None:
        return tuple(f"{column.counts} per {area}".strip() for area in ("ha", "acre"))
    if not column.unit:
        return ()
    return units.OTHER_UNITS.get(column.unit, (column.unit,))


def _likeliest_units(part: Part, of: Field, column: Column) -> list[str]:
    low, high = usual_range(part.table.sheet, column.key)
    middle = statistics.median([figure for figure in part.figures(of) if figure] or [0])

    def is_unlikely(unit: str) -> bool:
        factor = units.factor(unit, column.unit, column.is_money) or 1
        return not low <= middle * factor <= min(high, column.high)

    return sorted(units_for(column) or ["As it is"], key=is_unlikely)
