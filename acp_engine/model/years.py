"""How each year differed from the crop table."""

from acp_engine.model.scheme import Scheme, index_of
from acp_engine.notation.names import fold

# For a crop row, what multiplies its yield and its prices.
Factors = dict[int, tuple[float, float]]
# Ends the name of a year that is not from records.
GUESS = "(guess)"
AS_USUAL = (1.0, 1.0)


def years_of(scheme: Scheme) -> dict[str, Factors]:
    """Each year's factors, in the order of the sheet. A crop row with none is as usual."""
    return {
        year: {
            row: (scheme.years[at].crop_yield / 100, scheme.years[at].price / 100)
            for row, at in places.items()
        }
        for year, places in year_rows(scheme).items()
    }


def year_rows(scheme: Scheme) -> dict[str, dict[int, int]]:
    """For each year, the row of Years that each crop row follows."""
    by_year: dict[str, list[int]] = {}
    for at, each in enumerate(scheme.years):
        by_year.setdefault(fold(each.name), []).append(at)
    found, index = {}, index_of(scheme)
    for places in by_year.values():
        closest = index.closest_line(scheme.years[at].ref for at in places)
        rows = {row: places[at] for row, at in enumerate(closest) if at is not None}
        found[scheme.years[places[0]].name] = rows
    return found
