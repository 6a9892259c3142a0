"""Reads one entry of a part as a cell of the draft, in the draft's units."""

import statistics
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.kinds import Column, Kind, in_units
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation import dates, units
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import HECTARE, TONNE, Measure
from acp_engine.notation.names import quoted
from acp_engine.reading.formats.book import MonthAndYear, Percent
from acp_engine.reading.meaning.header_words import YEAR_IN_TEXT, header_of, unit_in
from acp_engine.reading.meaning.naming import UNIT
from acp_engine.reading.meaning.stated_units import Stated, is_month_total, stated, states_unit
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.shape.parts import Entry, Field, Line, Part
from acp_engine.reading.values.areas import Areas
from acp_engine.reading.values.figures import Figures, is_unsure, texts_of
from acp_engine.reading.words import usual_range

_ONE = Fraction(1)
_SAMPLES = 200
# The column as it is written, its scale, its ratio of areas, and whether it is a month's total.
_Way = tuple[Column, Fraction, Fraction, bool]


@dataclass
class Cells:
    part: Part
    figures: Figures
    areas: Areas
    remarks: Remarks
    _units: dict[tuple[Field, str, Column], tuple[str, Stated | None]] = field(default_factory=dict)
    _marks: dict[Field, str | None] = field(default_factory=dict)
    _day_choices: dict[Field, int] = field(default_factory=dict)
    _ways: dict[tuple[object, ...], _Way | None] = field(default_factory=dict)

    def read(
        self, of: Field, line: Line, column: Column | None = None, harvest: Measure = TONNE
    ) -> Cell:
        """A yield or a price stays in the `harvest` that it is written in."""
        column = column or of.column
        if column is None or of not in line.entries:
            return None
        if not of.twins:
            return self._read(of, line, column, harvest)
        own = {line.entries[each]: each for each in (of, *of.twins) if each in line.entries}
        return mean_of([self._read(each, line, column, harvest) for each in own.values()])

    def _read(self, of: Field, line: Line, column: Column, harvest: Measure) -> Cell:
        entry = line.entries[of]
        if column.kind is Kind.DATE:
            return self._date(of, column, entry.value)
        if not column.is_number:
            return read_cell(column, entry.value)
        key = (of, column.key, entry.unit, line.area, line.area_count)
        if key not in self._ways:
            unit, found = self.unit_of(of, entry, column)
            own, ratio = self.in_area(of, line, column, found or Stated())
            is_total = is_month_total(unit, column)
            self._ways[key] = (own, found.scale, ratio, is_total) if found else None
        if not (way := self._ways[key]):
            return None
        own, scale, ratio, is_for_a_month = way
        scale = scale / self._days_in(line) if is_for_a_month else scale
        if not isinstance(entry.value, str):
            return times(value_of(own, entry.value, None, scale), ratio)
        own = replace(own, sold_as=harvest) if own.harvest_power else own
        return times(value_of(own, entry.value, self.mark(of), scale), ratio)

    def in_area(
        self, of: Field, line: Line, column: Column, found: Stated
    ) -> tuple[Column, Fraction]:
        """The column in the area that a figure is written for, and its factor to the scheme's."""
        if not column.area_power:
            return column, _ONE
        word = found.area or line.area
        area = self.areas.named(word) if word else self.areas.bare(of.at.place, of.name)
        is_counted = _is_for_an_area(column) and not found.area
        size = area.scale * (Fraction(repr(line.area_count)) if is_counted else _ONE)
        return in_units(column, area), (size / self.areas.scheme.scale) ** column.area_power

    def mark(self, of: Field) -> str | None:
        if of not in self._marks:
            unsure = (
                e for e in self.part.entries(of) if isinstance(e.value, str) and is_unsure(e.value)
            )
            place = next(unsure, of.at).place
            self._marks[of] = self.figures.mark_for(texts_of(self.part, of), place)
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
        unit = of.unit if is_headed else entry.unit or of.unit
        said, wording = self.remarks.given(UNIT + of.id), self._unit_doubt(of, unit, column)
        if said or wording:
            per = "".join(f" {unit}".partition(" per ")[1:]).strip()
            offered = [per] if per and column.is_money and stated(per, column) else []
            area = self.areas.scheme.name if self.areas.is_named else "ha"
            if area not in ("ha", "acre") and column.area_power < 0:
                offered += [
                    each.replace("acre", area) for each in units_for(column) if "acre" in each
                ]
            offered += [*_likeliest_units(self.part, of, column), LEAVE_OUT]
            offered += [said] * bool(said and stated(unit_in(said), column))
            wording = wording or "which unit is it in?"
            answer = self.remarks.ask(UNIT + of.id, wording, offered, of.at.place, [of.name])
            if answer == LEAVE_OUT:
                of.note = "it is left out"
                return "", None
            unit = unit_in(answer)
        return unit, stated(unit, column) or Stated()

    def _unit_doubt(self, of: Field, unit: str, column: Column) -> str:
        found, figures = stated(unit, column), self._bare_figures(of)
        if found is None:
            return f"{quoted(unit)} is not a known unit for {column.name}. Which is it in?"
        is_daily = figures and max(figures) <= column.high and "per" not in unit
        if is_month_total(unit, column) and is_daily:
            return "is it for a day or for a month?"
        is_for_all = found.harvest and column.area_power < 0 and not found.area
        is_for_all = is_for_all and not (self.part.is_budget or self.part.lines[0].area)
        if is_for_all and self.areas.is_named:
            return "it does not say what area it is for. Which unit is it in?"
        if states_unit(unit) or not figures or column.harvest_power or column.area_power:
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

    def _date(self, of: Field, column: Column, raw: Cell) -> Cell:
        if isinstance(raw, MonthAndYear):
            return self._date_with_no_day(of, column, raw)
        if of not in self._marks:
            self._marks[of] = self.figures.order_for(texts_of(self.part, of), of.at.place)
        if isinstance(raw, str) and self._marks[of] and dates.in_doubt([raw]):
            raw = " ".join([dates.read_date(raw, self._marks[of]), *YEAR_IN_TEXT.findall(raw)])
        return read_cell(column, raw)

    def _date_with_no_day(self, of: Field, column: Column, raw: MonthAndYear) -> Cell:
        """Excel takes "Oct-15" for October 2015. One answer holds for the whole column."""
        if len(readings := _days_meant(column, raw)) == 1:
            shown = f"{dates.MONTHS[int(raw[5:7]) - 1]} {raw[:4]}"
            self.remarks.warn(f"{of.label}: {shown} has no day, and is read as {readings[0]}.")
            return readings[0]
        if of not in self._day_choices:
            place = next(e.place for e in self.part.entries(of) if e.value is raw)
            shown = f"{dates.MONTHS[int(raw[5:7]) - 1][:3]}-{raw[2:4]}"
            wording = f"Excel stored {quoted(shown)} as a month and a year. Which day is meant?"
            choices = list(map(str, readings))
            answer = self.remarks.ask(f"day:{of.id}", wording, choices, place, [of.name])
            self._day_choices[of] = choices.index(answer)
        return readings[self._day_choices[of]]

    def _days_in(self, line: Line) -> int:
        """A month that cannot be read is a fault of its own, so its length does not matter."""
        names = self.part.field_for("name")
        month = self.read(names, line) if names else None
        return dates.DAYS_IN[dates.MONTHS.index(month)] if month in dates.MONTHS else 30


def _days_meant(column: Column, raw: MonthAndYear) -> list[Cell]:
    """The year as a day, if it could be one, and then the month's first or last day."""
    month, day = int(raw[5:7]) - 1, int(raw[2:4])
    end = dates.DAYS_IN[month] if column.end == "last" else 1
    days = dict.fromkeys([day, end] if 1 <= day <= dates.DAYS_IN[month] else [end])
    return [read_cell(column, f"{each} {dates.MONTHS[month]}") for each in days]


def _is_for_an_area(column: Column) -> bool:
    return column.area_power < 0 and column.counts is None


def value_of(column: Column, raw: Cell, mark: str | None, factor: Fraction = _ONE) -> Cell:
    if isinstance(raw, Percent):
        return read_cell(column, f"{100 * raw:.13g}%", ".")
    return read_cell(column, raw, mark, factor)


def times(cell: Cell, factor: Fraction) -> Cell:
    return units.convert_neatly(cell, factor) if isinstance(cell, float) and factor != 1 else cell


def mean_of(cells: list[Cell]) -> Cell:
    """Of those that are filled in. One that cannot be read stands for them all."""
    filled = [cell for cell in cells if cell is not None]
    figures = [cell for cell in filled if isinstance(cell, float)]
    if len(figures) == len(filled) > 1:
        return float(f"{statistics.fmean(figures):.12g}")
    return next((cell for cell in filled if isinstance(cell, Unreadable)), next(iter(filled), None))


def units_for(column: Column) -> tuple[str, ...]:
    if column.counts is not None:
        return tuple(f"{column.counts} per {area}".strip() for area in ("ha", "acre"))
    return units.OTHER_UNITS.get(column.unit, (column.unit,) * bool(column.unit))


def _likeliest_units(part: Part, of: Field, column: Column) -> list[str]:
    low, high = usual_range(part.table.sheet, column.key)
    middle = statistics.median([figure for figure in part.figures(of) if figure] or [0])

    def is_unlikely(unit: str) -> bool:
        factor = units.factor(unit, column.unit, column.is_money) or 1
        return not low <= middle * factor <= min(high, column.high)

    return sorted(units_for(column) or ["As it is"], key=is_unlikely)
