"""What the titles above a table say of its figures: the area that they are for, or their unit."""

import re

from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.noted_sizes import WHAT_FOR, plot_in
from acp_engine.reading.vocabulary.senses import NAME, PRICE
from acp_engine.reading.vocabulary.stated_units import fits, stated, states_unit

_SCALE = re.compile(r"(?<=[ (]['’])000\b|(?<=\bin )(?:thousand|lakh|million)s?\b", re.IGNORECASE)


def settle_titles(part: Part) -> None:
    if part.is_as_saved:
        return
    for found in filter(None, map(_SCALE.search, part.titles)):
        for each in (
            f for f in part.fields if f.column and f.column.is_money and f.column.area_power
        ):
            each.unit = each.unit or found[0].casefold()
    # The corner above the crops' names may say "Per acre".
    corners = [field.header for field in part.fields_for(NAME)]
    if plot := next(filter(None, map(plot_in, [*part.titles, *corners])), None):
        for line in (line for line in part.lines if not line.area):
            line.area, line.area_count = plot
    for found in filter(None, map(WHAT_FOR.search, part.titles)):
        unit = header_of(found[0]).unit
        for each in part.fields_for(PRICE) if fits(unit, PRICE) else ():
            each.unit = each.unit if states_unit(each.unit) else f"{each.unit} {unit}".strip()


def settle_missing_plots(parts: list[Part], remarks: Remarks) -> None:
    """A title's "2 acres" may hold for the budgets that follow it, or for its own alone."""
    plots = {
        f"{line.area_count:g} {line.area}".removeprefix("1 "): (line.area, line.area_count)
        for line in (part.lines[-1] for part in parts if part.lines)
        if line.area and (line.area_count != 1 or line.area[0].isdigit())
    }
    bare = [part for part in parts if _names_no_area(part)] if plots else []
    if bare:
        unit, _ = next(iter(plots.values()))
        unit = "ha" if unit[0].isdigit() else unit
        plots[f"1 {unit}"] = (unit, 1.0)
        wording = "Some crops' figures are for a plot. These name no area. What are they for?"
        plot = plots[remarks.ask("plot", wording, plots, bare[0].title)]
        for line in (line for part in bare for line in part.lines):
            line.area, line.area_count = plot


def _names_no_area(part: Part) -> bool:
    units = (stated(f.unit, f.column) for f in part.fields if f.column and f.column.area_power < 0)
    return not any(line.area for line in part.lines) and any(u and not u.area for u in units)
