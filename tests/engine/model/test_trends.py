import random

import pytest

from acp_engine.model.trends import step_in, trend_across, trend_of


def trend(*figures):
    series = {2000 + at: figure for at, figure in enumerate(figures) if figure is not None}
    return list(trend_of(series).values())


@pytest.mark.parametrize(
    ("figures", "expected"),
    [
        ((2, 3, 4, 5, 6), (2, 3, 4, 5, 6)),
        ((100, 300, 900, 2700), (100, 300, 900, 2700)),
        ((100, 200, 200, 800, 1600), (100, 200, 400, 800, 1600)),
        ((100, None, 400, 800), (100, 400, 800)),
        ((4, 2, 4), (4, 4, 4)),
        # A drought at either end is not a trend.
        ((4, 4, 4, 4, 2), (4, 4, 4, 4, 4)),
        ((3, 3, 3, 1), (3, 3, 3, 3)),
        ((0, 4, 4, 4), (4, 4, 4, 4)),
        # Six of the ten slopes are 1, and four years lie on that line.
        ((2, 3, 1, 5, 6), (2, 3, 4, 5, 6)),
        # The straight line would reach 0.
        ((4, 2, 0, 0), (4, 2, 1, 0.5)),
    ],
)
def test_trends_worked_out_by_hand(figures, expected):
    assert trend(*figures) == pytest.approx(expected)


def test_inflation_that_changes_its_pace_is_followed():
    prices = [1.03**at * 1.5 ** max(0, at - 15) for at in range(30)]
    shares = [price / usual for price, usual in zip(prices, trend(*prices), strict=True)]
    assert sum(abs(share - 1) < 0.01 for share in shares) >= 24


def test_a_trend_stays_above_zero():
    chance = random.Random(1)
    for _ in range(200):
        figures = [chance.choice([0, 1e-9, 1, 7, 1e30]) for _ in range(chance.randint(1, 14))]
        assert min(trend(5, *figures, 1)) > 0


def noisy(chance, count, growth):
    return {2000 + at: 20 * growth**at * chance.uniform(0.95, 1.05) for at in range(count)}


def test_droughts_at_either_end_are_never_swallowed():
    chance = random.Random(2)
    for _ in range(150):
        count, is_yield = chance.randint(6, 20), chance.random() < 0.5
        series = noisy(chance, count, chance.choice([1, 1.01] if is_yield else [1, 1.08, 1.3]))
        bad = list(series)[:2] if chance.random() < 0.5 else list(series)[-2:]
        series |= {year: series[year] / 2 for year in bad}
        usual = trend_of(series, is_yield)
        assert all(series[year] / usual[year] < 0.62 for year in bad), series
        assert all(0.85 < series[year] / usual[year] < 1.18 for year in series.keys() - bad), series
        assert step_in(series, is_yield) is None, series


def test_a_step_that_lasts_is_found_and_read_either_way():
    chance = random.Random(3)
    for _ in range(100):
        count, is_yield = chance.randint(8, 20), chance.random() < 0.5
        series = noisy(chance, count, 1 if is_yield else chance.choice([1, 1.1]))
        first, factor = 2000 + chance.randint(4, count - 4), chance.choice([0.5, 2])
        series |= {year: factor * figure for year, figure in series.items() if year >= first}
        step = step_in(series, is_yield)
        assert (step.year, step.factor) == (first, pytest.approx(factor, rel=0.2)), series
        lasting, bad_run = (trend_across(series, step, way, is_yield) for way in (True, False))
        assert min(series[year] / lasting[year] for year in series) > 0.85
        assert min(series[year] / bad_run[year] for year in series) < 0.62
