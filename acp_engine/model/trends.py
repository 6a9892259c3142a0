"""What a yield or a price would have been in each year, had the year been a usual one.

Slopes and levels are medians (Theil and Sen), so that a drought does not drag the trend down to
itself and hide.
"""

import math
from collections.abc import Mapping
from itertools import combinations
from statistics import median, median_high, median_low

# Through two years a trend passes exactly, and leaves nothing to see.
LEAST_YEARS = 3
# Inflation changes its pace over a long record.
_NEAREST_YEARS = 11


def trend_of(series: Mapping[int, float]) -> dict[int, float]:
    """Each year's usual figure, which is always above 0.

    It rises by a steady percentage, as prices do, or by a steady amount if that fits better. It
    needs figures above 0 for two years or more.
    """
    # A crop that failed says nothing of the usual yield.
    usual = {year: figure for year, figure in series.items() if figure > 0}
    logs = {year: math.log(figure) for year, figure in usual.items()}
    growing = {year: math.exp(max(-300, min(300, _on_line(logs, year)))) for year in series}
    straight = {year: _on_line(usual, year) for year in series}

    def misfit(trend: dict[int, float]) -> float:
        return round(sum(abs(logs[year] - math.log(trend[year])) for year in usual), 9)

    return min(growing, straight, key=misfit) if min(straight.values()) > 0 else growing


def _on_line(figures: Mapping[int, float], year: int) -> float:
    near = sorted(figures, key=lambda each: (abs(each - year), each))[:_NEAREST_YEARS]
    slopes = [(figures[a] - figures[b]) / (a - b) for a, b in combinations(near, 2)]
    # Of two middle slopes, the gentler explains less away.
    slope = min(median_low(slopes), median_high(slopes), key=abs)
    return median(figures[each] + slope * (year - each) for each in near)
