import pytest
from hypothesis import given, settings

from acp_engine import NoPlanError, solve
from acp_engine.model.scheme import PlotType
from tests import oracle
from tests.schemes import crop, field, schemes, taung


def refusal(scheme):
    with pytest.raises(NoPlanError) as caught:
        solve(scheme)
    return {each.limit: each.short_by for each in caught.value.shortfalls}, str(caught.value)


def test_drought():
    short, words = refusal(taung(water_quota=200))
    assert short == pytest.approx({"Water": 165_312.5})
    assert "minimum areas need 515,313 m³ and the quota gives 350,000 m³" in words
    assert "a quota of 294.5 m³/ha" in words
    assert solve(taung(water_quota=294.5)).status == "optimal"


def test_land_and_water_both_short():
    short, _ = refusal(field(crop("A", water=100, min_area=120), water_quota=100))
    assert short == pytest.approx({"Land": 20, "Water": 2000})


def test_minimum_areas_that_overfill_their_plot_type():
    plots = (PlotType("Field", ("Main",), max_area=50),)
    short, words = refusal(field(crop("A", min_area=30), crop("B", min_area=35), plot_types=plots))
    assert short == {"Field max area": 15}
    assert "Main crops on Field need 65 ha" in words


def test_minimums_that_fit_to_the_last_digit_are_a_plan():
    scheme = field(crop("A", min_area=0.1), crop("B", min_area=0.2), area=0.3)
    assert solve(scheme).areas == pytest.approx((0.1, 0.2))


@settings(max_examples=60)
@given(schemes().filter(lambda scheme: oracle.best_profit(scheme) is None))
def test_the_shortfalls_cure_it_and_no_less_would(scheme):
    short, _ = refusal(scheme)
    enough = {limit: by + 1e-6 for limit, by in short.items()}
    assert oracle.best_profit(scheme, enough) is not None
    for limit, by in short.items():
        assert oracle.best_profit(scheme, {**enough, limit: 0.99 * by}) is None
