"""The file's unit of area, which becomes the scheme's, and the unit of a figure that names none."""

from collections import Counter
from itertools import islice

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft
from acp_engine.model.errors import InputError
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import AREA_UNITS, HECTARE, Measure, MeasureError, area_measure
from acp_engine.notation.names import quoted
from acp_engine.notation.scanner import scan
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.reading.detectors.meaning.naming import UNIT
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.labelled_values import Pair
from acp_engine.reading.questions import SOMETHING_ELSE, Remarks, slug
from acp_engine.reading.vocabulary.header_words import is_local_area, unit_in
from acp_engine.reading.vocabulary.noted_sizes import outside_equations
from acp_engine.reading.vocabulary.stated_units import is_area, stated
from acp_engine.reading.vocabulary.words import singular

_NOTES_TRIED = 50
_PLOT = "plot"


class Areas:
    """The units of area that a file speaks of."""

    def __init__(
        self,
        setting: Measure | None,
        parts: list[Part],
        pairs: list[Pair],
        current: Draft | None,
        remarks: Remarks,
    ) -> None:
        """`setting` is the Area unit that the file states, and `current` the scheme it is for."""
        parts = sorted(parts, key=lambda part: part.table is not CROPS)
        self._setting, self._remarks, self._parts = setting, remarks, parts
        words = [word for word in _named(parts, pairs, remarks) if word]
        counts = Counter(_in_whole_units(self.named(word)) for word in words)
        noted = [area_measure(word) for part in parts[:1] for word in _noted(part)]
        self._spoken_of = list(dict.fromkeys([*(each for each, _ in counts.most_common()), *noted]))
        if not self._spoken_of and current:
            self._spoken_of = [current.area]
        self._is_known = bool(setting or self._spoken_of)

    @property
    def scheme(self) -> Measure:
        if self._is_known:
            return self._setting or self._spoken_of[0]
        is_needed = any(f.column and f.column.area_power for p in self._parts for f in p.fields)
        return self._asked("", []) if is_needed else HECTARE

    @property
    def found_unit(self) -> str | None:
        """The Area unit to give a scheme whose file has no such setting, and is not in hectares."""
        return self.scheme.text if self._setting is None and self.scheme != HECTARE else None

    @property
    def is_named(self) -> bool:
        return self._is_known

    def as_draft(self) -> Draft:
        """An empty draft in the scheme's unit, for its columns."""
        return Draft().with_settings({"area_unit": self.scheme.text})

    def named(self, word: str) -> Measure:
        if self._setting and is_same_unit(word, self._setting.name):
            return self._setting
        if is_area(word):
            return area_measure(word)
        wording = f'How many hectares is one {quoted(word)}? "500 m2" or "0.33 acre" will do too.'
        is_local = is_local_area(word) and not self._remarks.given(f"size:{slug(word)}")
        word = singular(word) if is_local else word
        size = self._remarks.ask_number(f"size:{slug(word)}", wording, unit="ha")
        try:
            return area_measure(f"{word} of {size or 1:.9g} ha")
        except MeasureError:
            raise InputError(f"{quoted(word)} cannot be a unit of {size or 1:g} ha.") from None

    def bare(self, place: str, header: str) -> Measure:
        """For a figure whose header names no unit of area."""
        if self._setting or len(self._spoken_of) == 1:
            return self.scheme
        return self._asked(place, [header]) if self._is_known else self.scheme

    def _asked(self, place: str, about: list[str]) -> Measure:
        units = (f.unit for part in self._parts[:1] for f in part.fields)
        is_imperial = any({"bu", "bushel", "bushels", "lb", "cwt"} & set(u.split()) for u in units)
        usual = ["acre", *AREA_UNITS] if is_imperial else list(AREA_UNITS)
        choices = [*(each.text for each in self._spoken_of), *usual]
        wording = "which unit of area are the figures for?"
        wording = wording if about else f"The file names no unit of area. {wording.capitalize()}"
        answer = self._remarks.ask("area", wording, [*choices, SOMETHING_ELSE], place, about)
        return self.named(_PLOT) if answer == SOMETHING_ELSE else area_measure(answer)


def _in_whole_units(area: Measure) -> Measure:
    """Figures for 1,000 m² or for ¼ acre make a scheme in hectares, or in acres."""
    if area.name != "unit":
        return area
    word = area.text.split()[-1]
    return HECTARE if word in ("m2", "m²") else area_measure(word)


def _named(parts: list[Part], pairs: list[Pair], remarks: Remarks) -> list[str]:
    words = []
    for part in parts:
        words += [line.area for line in part.lines[:1]]
        for field in part.fields:
            if field.column and field.column.area_power:
                unit = unit_in(remarks.given(UNIT + field.id)) or field.unit
                found = stated(unit, field.column)
                found = (
                    found if found and found.area else stated(_in_cell(part, field), field.column)
                )
                words.append(found.area if found else "")
    for pair in pairs:
        if pair.meaning and pair.meaning.column.area_power > 0:
            written = read_amount(pair.value) if isinstance(pair.value, str) else None
            unit = unit_in(str(written.unit)) if written and written.unit else pair.meaning.unit
            words.append(unit if is_area(unit) else "")
    return words


def _in_cell(part: Part, field: Field) -> str:
    entry = next(part.entries(field), None)
    written = read_amount(entry.value) if entry and isinstance(entry.value, str) else None
    unit = unit_in(str(written.unit)) if written else ""
    return unit if is_area(unit.rpartition("per ")[2]) else ""


def _noted(part: Part) -> list[str]:
    """The units that the titles and notes around a table speak of."""
    if part.is_budget:
        return []
    rows = part.extents[0].rows
    outside = (cells for row, cells in part.sheet.rows.items() if row not in rows)
    notes = (c for cells in islice(outside, _NOTES_TRIED) for c in cells.values())
    terms = [
        term for note in notes if isinstance(note, str) for term in outside_equations(scan(note))
    ]
    words = [term.word.casefold() for term in terms]
    return [word for word in words if word.isalpha() and is_area(word)]
