"""What a yield or a price would have been in each year, had the year been a usual one.

Bad years are first set aside, so that a drought does not drag the trend down to itself and hide.
The slopes and levels of the rest are medians (Theil and Sen).
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise
from statistics import fmean, median, median_high, median_low

Series = Mapping[int, float]
# Through two years a trend passes exactly, and leaves nothing to see.
LEAST_YEARS = 3
# In fewer years than this, a slope in yields is weather and not progress.
_YEARS_FOR_A_YIELD_TREND = 10
# Inflation changes its pace over a long record.
_NEAREST_YEARS = 11
# Under this share of what the other years suggest, a year is a bad one.
_BAD = 0.8
_ON_THE_LINE = 0.04
_SUDDEN = math.log(1.3)


@dataclass(frozen=True)
class Jump:
    """A sudden change that lasts: the first year after it, and what it multiplies by."""

    year: int
    factor: float


def trend_of(series: Series, is_yield: bool = False) -> dict[int, float]:
    """Each year's usual figure, which is always above 0.

    It rises by a steady percentage, as prices do, or by a steady amount if that fits better. It
    needs figures above 0 for two years or more.
    """
    trend = _fitted(series)
    if is_yield and len(series) < _YEARS_FOR_A_YIELD_TREND and not _is_steady_rise(series, trend):
        middle = median_high(figure for figure in series.values() if figure > 0)
        return dict.fromkeys(series, median(f for f in series.values() if f >= _BAD * middle))
    return trend


def _is_steady_rise(series: Series, trend: Series) -> bool:
    """Whether nearly every year lies on a rising line, which weather alone would not do."""
    on_it = sum(abs(figure / trend[year] - 1) < _ON_THE_LINE for year, figure in series.items())
    return trend[max(series)] > trend[min(series)] / _BAD and on_it >= max(4, len(series) - 1)


def _fitted(series: Series) -> dict[int, float]:
    # A crop that failed says nothing of the usual yield.
    logs = {year: math.log(figure) for year, figure in series.items() if figure > 0}
    good = {year: log for year, log in logs.items() if log >= _by_most(logs, year) + math.log(_BAD)}
    logs = good if len(good) > 1 else logs
    usual = {year: series[year] for year in logs}
    growing = {year: math.exp(max(-300, min(300, _on_line(logs, year)))) for year in series}
    straight = {year: _on_line(usual, year) for year in series}

    def misfit(trend: dict[int, float]) -> float:
        return round(sum(abs(logs[year] - math.log(trend[year])) for year in usual), 9)

    return min(growing, straight, key=misfit) if min(straight.values()) > 0 else growing


def step_in(series: Series, is_yield: bool) -> Jump | None:
    """The step that explains the figures much better than one trend does, if there is one."""
    grown = {year: series[year] for year in sorted(series) if series[year] > 0}
    years, logs, found = list(grown), [math.log(figure) for figure in grown.values()], []
    for at in range(LEAST_YEARS, len(years) - LEAST_YEARS + 1):
        before, after = logs[at - LEAST_YEARS : at], logs[at : at + LEAST_YEARS]
        if max(min(after) - max(before), min(before) - max(after)) < _SUDDEN / 2:
            continue
        # Prices that rise fast leave such a gap every year.
        usual_rise = median(later - earlier for earlier, later in pairwise(logs))
        if abs(after[0] - before[-1] - usual_rise) < _SUDDEN / 2:
            continue
        trend = _in_two_parts(grown, years[at], is_yield)
        earlier, last, first, later = (math.log(trend[year]) for year in years[at - 2 : at + 2])
        pace = fmean([last - earlier, later - first])
        if abs(jump := first - last - pace) > _SUDDEN:
            found.append((_misfit(grown, trend), Jump(years[at], math.exp(jump))))
    misfit, step = min(found, key=lambda each: each[0], default=(math.inf, None))
    return step if step and misfit < 0.7 * _misfit(grown, trend_of(grown, is_yield)) else None


def trend_across(series: Series, step: Jump, is_lasting: bool, is_yield: bool) -> dict[int, float]:
    """The trend of a series with a step. Unless it is lasting, the low side is bad years."""
    if is_lasting:
        return _in_two_parts(series, step.year, is_yield)
    rise = max(step.factor, 1 / step.factor)
    lifted = {y: f * rise if (y < step.year) == (step.factor > 1) else f for y, f in series.items()}
    return trend_of(lifted, is_yield)


def _in_two_parts(series: Series, first_after: int, is_yield: bool) -> dict[int, float]:
    before = {year: figure for year, figure in series.items() if year < first_after}
    after = {year: figure for year, figure in series.items() if year >= first_after}
    return trend_of(before, is_yield) | trend_of(after, is_yield)


def _misfit(series: Series, trend: Series) -> float:
    return sum(abs(math.log(figure / trend[year])) for year, figure in series.items())


def _nearest(figures: Series, year: int) -> list[int]:
    return sorted(figures, key=lambda each: (abs(each - year), each))[:_NEAREST_YEARS]


def _by_most(logs: Series, year: int) -> float:
    """A year's place on the line that the greater part of the years around it lie closest to.

    A level line has the benefit of the doubt, and so has the higher of two that fit alike.
    """
    near = _nearest(logs, year)
    slopes = {0.0, *((logs[a] - logs[b]) / (a - b) for a, b in combinations(near, 2))}
    most, lines = min(len(near), max(LEAST_YEARS, len(near) // 2 + 1)), []
    for slope in slopes:
        levels = sorted(logs[each] + slope * (year - each) for each in near)
        for low, high in zip(levels, levels[most - 1 :], strict=False):
            lines.append((round(high - low + abs(slope) / 4, 9), -(low + high) / 2))
    return -min(lines)[1]


def _on_line(figures: Series, year: int) -> float:
    near = _nearest(figures, year)
    slopes = [(figures[a] - figures[b]) / (a - b) for a, b in combinations(near, 2)]
    # Of two middle slopes, the gentler explains less away.
    slope = min(median_low(slopes), median_high(slopes), key=abs)
    return median(figures[each] + slope * (year - each) for each in near)
