"""Figures that may be for all of a crop's land, in a table that gives each crop's area."""

from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.stated_units import is_area, stated
from acp_engine.reading.vocabulary.words import listed_as, mentions


def settle_whole_areas(part: Part, remarks: Remarks) -> None:
    areas = next((each for each in part.fields if _is_areas(part, each)), None)
    if areas is None or any(line.area_count != 1 for line in part.lines):
        return
    bare = [
        each.name
        for each in part.fields
        if (column := each.column) and column.area_power < 0 and column.counts is None
        if (found := stated(each.unit, column)) and not found.area
    ]
    if not bare:
        return
    unit = areas.unit or "unit of area"
    one, whole = f"One {unit.removesuffix('s')}", "The whole area"
    wording = f'is this for one {unit.removesuffix("s")}, or for all of "{areas.name}"?'
    if remarks.ask("whole-area", wording, [one, whole], areas.at.place, bare) == whole:
        areas.settle(None, "the figures are divided by it")
        for line in part.lines:
            line.area, line.area_count = areas.unit or line.area, line.figure(areas) or 1.0


def _is_areas(part: Part, field: Field) -> bool:
    is_named = header_of(field.header).words <= listed_as("areas")
    is_free = field.column is None and (
        is_area(field.unit) or (mentions(field.header, "bare_asides") and not field.unit)
    )
    return bool(is_free and is_named) and any(figure != 1 for figure in part.figures(field))
