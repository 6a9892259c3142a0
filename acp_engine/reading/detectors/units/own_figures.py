"""The columns of a list of farmers that are headed by a limit, a plot type or a product."""

import re
from fractions import Fraction

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.kinds import Column, in_units
from acp_engine.draft.rows import Draft
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.units.conversions import Conversions
from acp_engine.reading.recipe import Conversion
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.words import mentions

_HEADER = re.compile(r"(?P<name>.*?)\s*(?:\((?P<unit>[^()]*)\))?")
_EACH_PERIOD = re.compile(r"(?i)\s*(?:/|\bper |\ba )(?:month|year)$")


def unnamed_fields(part: Part) -> list[Field]:
    return [each for each in part.fields if each.column is None and not each.is_said]


def settle_own_figures(conversions: Conversions, drafts: list[Draft]) -> None:
    """`drafts` are the rest of the file and the scheme that it is for, which have the names."""
    for field in unnamed_fields(conversions.part):
        parts = _HEADER.fullmatch(field.header)
        readings = [(field.header, ""), *([(parts["name"], parts["unit"] or "")] if parts else [])]
        meant = (
            (c, unit) for name, unit in readings for d in drafts for c in d.own_columns_named(name)
        )
        if found := next(meant, None):
            field.settle(column := in_units(found[0], drafts[0].area))
            field.rank = Rank.EXACT
            _settle_unit(conversions, field, column, _EACH_PERIOD.sub("", found[1]))
        elif mentions(field.header, "personal"):
            field.settle(None)


def _settle_unit(conversions: Conversions, field: Field, column: Column, unit: str) -> None:
    one = read_cell(column, f"1 {unit}", ".") if unit and column.counts != "" else 1.0
    scale = Fraction(repr(one)) if isinstance(one, float) else Fraction(1)
    for line in (line for line in conversions.part.lines if field in line.entries):
        entry = line.entries[field]
        line.conversions[field] = Conversion(column, conversions.mark(field), scale)
        is_bare = entry.figure is not None and not any(map(str.isalpha, entry.text))
        if is_bare and not isinstance(one, float):
            # The header's unit does not fit, so each figure is read with it and is a fault.
            line.entries[field] = entry._replace(value=f"{entry.text} {unit}")
