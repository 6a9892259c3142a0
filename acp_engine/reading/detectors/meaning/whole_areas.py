"""Figures that may be for all of a crop's land, in a table that gives each crop's area."""

from acp_engine.notation.scanner import scan
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.stated_units import is_area, stated
from acp_engine.reading.vocabulary.words import listed_as, mentions


def settle_whole_areas(part: Part, remarks: Remarks) -> None:
    areas = next((each for each in part.fields if _is_areas(part, each)), None)
    if areas is None or any(line.area_count != 1 for line in part.lines):
        return
    named_areas = _areas_named_in(part)
    bare = [each.name for each, area in named_areas.items() if not area]
    if not bare:
        return
    if any(figure != 1 for figure in part.figures(areas)):
        _ask(part, areas, bare, remarks)
    elif not any(named_areas.values()) and not any(line.area for line in part.lines):
        # For "1 acre", the whole area is the same as each acre.
        _divide_by(part, areas)


def holds_areas(part: Part, field: Field) -> bool:
    """Whether each row has an area with its unit there, such as "2 acres"."""
    return all(_area_alone_in(line.text(field)) for line in part.lines)


def _areas_named_in(part: Part) -> dict[Field, str]:
    """Each figure that is for an area, with the one that its unit names, if any."""
    named = {}
    for field in part.fields:
        column = field.column
        if column is None or column.area_power >= 0 or column.counts is not None:
            continue
        if found := stated(field.unit, column):
            named[field] = found.area
    return named


def _ask(part: Part, areas: Field, bare: list[str], remarks: Remarks) -> None:
    unit = (areas.unit or "unit of area").removesuffix("s")
    one, whole = f"One {unit}", "The whole area"
    wording = f'is this for one {unit}, or for all of "{areas.name}"?'
    if remarks.ask("whole-area", wording, [one, whole], areas.at.place, bare) == whole:
        _divide_by(part, areas)
        return
    for line in part.lines:
        line.area = line.area or areas.unit


def _divide_by(part: Part, areas: Field) -> None:
    """A unit in a row's own cell goes before that of the header."""
    areas.settle(None, "the figures are divided by it")
    for line in part.lines:
        by_header = (areas.unit or line.area, line.figure(areas) or 1.0)
        line.area, line.area_count = _area_alone_in(line.text(areas)) or by_header


def _area_alone_in(text: str) -> tuple[str, float] | None:
    """None for "300 per ha", which is for an area and is not one."""
    return area_in(text) if len(scan(text).terms) == 1 else None


def _is_areas(part: Part, field: Field) -> bool:
    if field.column or not header_of(field.header).words <= listed_as("areas"):
        return False
    if holds_areas(part, field):
        return True
    is_named = is_area(field.unit) or (mentions(field.header, "bare_asides") and not field.unit)
    return is_named and any(figure != 1 for figure in part.figures(field))
