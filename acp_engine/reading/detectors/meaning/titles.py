"""What the titles above a table say of its figures: the area that they are for, or their unit."""

import re

from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import PRICE
from acp_engine.reading.vocabulary.stated_units import fits, states_unit

# "Canal scheme, 500 ha" gives the size of the scheme, and not that of a plot.
_FOR = re.compile(r"(?:\b(?:per|for|on|each|one|par|pour|por|para)\b|/).*", re.IGNORECASE)
_SCALE = re.compile(r"(?<=[ (]['’])000\b|(?<=\bin )(?:thousand|lakh|million)s?\b", re.IGNORECASE)


def settle_titles(part: Part) -> None:
    if part.is_as_saved:
        return
    for found in filter(None, map(_SCALE.search, part.titles)):
        for each in (
            f for f in part.fields if f.column and f.column.is_money and f.column.area_power
        ):
            each.unit = each.unit or found[0].casefold()
    for found in filter(None, map(_FOR.search, part.titles)):
        for line in (line for line in part.lines if not line.area):
            # Only the words straight after it, and not an aside such as "(10 to the acre)".
            said = re.sub(r"\(\D*\d+ \D+ \D+ \D+\)", "", found[0])
            line.area, line.area_count = area_in(said) or ("", 1.0)
        unit = header_of(found[0]).unit
        for each in part.fields_for(PRICE) if fits(unit, PRICE) else ():
            each.unit = each.unit if states_unit(each.unit) else f"{each.unit} {unit}".strip()
