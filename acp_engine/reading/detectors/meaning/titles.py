"""What the titles above a table say of its figures: the area that they are for, or their unit."""

import re

from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.noted_sizes import WHAT_FOR, labelled_plot_in, plot_in
from acp_engine.reading.vocabulary.senses import NAME, PRICE
from acp_engine.reading.vocabulary.stated_units import fits, stated, states_unit

_SCALE = re.compile(r"(?<=[ (]['’])000\b|(?<=\bin )(?:thousand|lakh|million)s?\b", re.IGNORECASE)


def settle_titles(part: Part) -> None:
    if part.is_as_saved:
        return
    for title in part.titles:
        _give_scale(part, title)
    # The corner above the crops' names may say "Per acre".
    corners = [field.header for field in part.fields_for(NAME)]
    plot = next(filter(None, map(plot_in, [*part.titles, *corners])), None)
    if not plot and part.is_budget and not any(map(_names_an_area, part.fields)):
        plot = next(filter(None, map(labelled_plot_in, part.titles)), None)
    for line in part.lines:
        if plot and not line.area:
            line.area, line.area_count = plot
    for title in part.titles:
        _give_price_unit(part, title)


def _names_an_area(field: Field) -> bool:
    found = stated(field.unit, field.column) if field.column else None
    return found is not None and bool(found.area)


def _give_scale(part: Part, title: str) -> None:
    """From a title such as "Costs in thousands"."""
    found = _SCALE.search(title)
    if found is None:
        return
    for field in part.fields:
        if field.column and field.column.is_money and field.column.area_power:
            field.unit = field.unit or found[0].casefold()


def _give_price_unit(part: Part, title: str) -> None:
    """From a title such as "Prices per 90 kg bag"."""
    found = WHAT_FOR.search(title)
    unit = header_of(found[0]).unit if found else ""
    for field in part.fields_for(PRICE):
        if fits(unit, PRICE) and not states_unit(field.unit):
            field.unit = f"{field.unit} {unit}".strip()


def settle_missing_plots(parts: list[Part], remarks: Remarks) -> None:
    """A title's "2 acres" may hold for the budgets that follow it, or for its own alone."""
    plots = {}
    for line in [part.lines[-1] for part in parts if part.lines]:
        if line.area and (line.area_count != 1 or line.area[0].isdigit()):
            name = f"{line.area_count:g} {line.area}".removeprefix("1 ")
            plots[name] = (line.area, line.area_count)
    bare = list(filter(_names_no_area, parts)) if plots else []
    if not bare:
        return
    unit, _ = next(iter(plots.values()))
    if unit[0].isdigit():
        unit = "ha"
    plots[f"1 {unit}"] = (unit, 1.0)
    wording = "Some crops' figures are for a plot. These name no area. What are they for?"
    plot = plots[remarks.ask("plot", wording, plots, bare[0].title)]
    for part in bare:
        for line in part.lines:
            line.area, line.area_count = plot


def _names_no_area(part: Part) -> bool:
    units = (stated(f.unit, f.column) for f in part.fields if f.column and f.column.area_power < 0)
    return not any(line.area for line in part.lines) and any(u and not u.area for u in units)
