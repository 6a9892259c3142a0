from dataclasses import replace

import pytest

from acp_engine import InputError, solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.conversion import draft_of
from acp_engine.model.evapotranspiration import estimate, et0s_of, penman_monteith
from acp_engine.model.scheme import Calendar, Month
from acp_engine.notation.dates import MONTHS
from acp_engine.report.plan_warnings import warnings_of
from tests.schemes import crop, field, scheme_of


def test_fao_56_example_17():
    et0 = penman_monteith(25.6, 34.8, 2.85, 2, 8.5, 0.14, latitude=13.73, altitude=2, day=105)
    assert et0 == pytest.approx(5.72, abs=0.005)


@pytest.mark.parametrize(
    ("latitude", "altitude", "month", "weather", "by_pyet"),
    [
        (-27.5, 1100, "January", (18, 33, 45, 2.4, 9.8), 6.86981),
        (34.08, 1587, "July", (18.1, 30.1, 70, 1.1, 6.9), 4.40889),
        (0.5, 2100, "April", (10, 24, 78, 3, 5.5), 3.39530),
        (52, 10, "December", (1, 6, 88, 4.5, 1.2), 0.42242),
    ],
)
def test_it_agrees_with_pyet_1_5(latitude, altitude, month, weather, by_pyet):
    et0 = estimate(Month(month, None, 0, 0, *weather), (), latitude, altitude)
    assert et0 == pytest.approx(by_pyet, abs=0.005)


def rice(climate, **flooding):
    calendar = Calendar("Rice", "", "20 June", 0, 0, 30, 0, 1, 1, 1, **flooding)
    paddy = crop("Rice", water_requirement=None, rainfall=None)
    return field(paddy, area=1, climate=tuple(climate), calendars=(calendar,), latitude=10)


def test_the_method_is_said_and_needs_the_altitude():
    climate = [Month(name, None, 0, min_temperature=18, max_temperature=30) for name in MONTHS]
    climate[5] = replace(climate[5], humidity=60, wind=2, sunshine=8)
    with pytest.raises(InputError, match="Altitude"):
        solve(rice(climate))
    scheme = replace(rice(climate), altitude=300)
    said = " ".join(warnings_of(solve(scheme)))
    assert (
        "ET0 in June is an estimate from temperatures, humidity, wind and sunshine, by Pen" in said
    )
    assert "by Hargreaves" in said
    june, july = et0s_of(scheme)[5:7]
    assert solve(scheme).water_m3 == pytest.approx(10 * (11 * june + 19 * july))


def test_land_preparation_and_seepage():
    climate = [Month(name, 5, 0) for name in MONTHS]
    months = solve(rice(climate, land_preparation=200, seepage=4)).plantings[0].months
    assert months[5:7] == pytest.approx((10 * (200 + 11 * 9), 10 * 19 * 9))
    (doubt,) = review(draft := draft_of(rice(climate))).doubts
    assert (doubt.table, "Rice" in doubt.text) == (CALENDAR, True)
    assert solve(scheme_of(doubt.mends[0].edit(draft))).water_m3 == pytest.approx(
        10 * (200 + 30 * 10)
    )
    assert not solve(rice(climate, seepage=0)).scheme.doubts
