"""Water from the climate, against FAO-56's worked examples and hand calculation."""

from dataclasses import replace

import pytest

from acp_engine import InputError, NoPlanError, solve
from acp_engine.model.climate_water import effective_rain, kc_on
from acp_engine.model.evapotranspiration import hargreaves, radiation
from acp_engine.model.hectare import per_hectare
from acp_engine.model.scheme import Calendar, Month, PlotType
from acp_engine.notation import dates
from acp_engine.reading.crop_library import library_entries, likeliest_in_library
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.solvers.search.methods import METHODS
from tests.schemes import case, crop, field, with_crop


def flat(name, date, days, season=""):
    return Calendar(name, season, date, 0, 0, days, 0, 1, 1, 1)


def climate_field(*calendars, month=None, **others):
    months = tuple(
        Month(name, **{"et0": 5, "rainfall": 0, **(month or {})}) for name in dates.MONTHS
    )
    crops = (
        crop(each.name, season=each.season or "Main", water_requirement=None, rainfall=None)
        for each in calendars
    )
    return field(*crops, climate=months, calendars=calendars, **others)


def test_the_canal_case():
    scheme = case("canal-climate")
    water = [hectare.water for hectare in per_hectare(scheme)]
    assert water == pytest.approx([8649.75, 6636.44, 4584.73, 4589.43, 4497.17], abs=0.005)
    plan = solve(scheme)
    assert plan.profit == pytest.approx(7_427_352.9)
    assert plan.reasons.limits["Water in January"].binds


@pytest.mark.parametrize("method", METHODS)
def test_searches_keep_the_monthly_cap(method):
    plan = solve(case("canal-climate"), method)
    assert sum(each.months[0] for each in plan.plantings) <= 170_000.001
    assert plan.gap < 0.02


def test_kc_of_fao56_example_28():
    beans = Calendar("Beans", "", "1 May", 25, 25, 30, 20, 0.15, 1.19, 0.35)
    found = [kc_on(beans, day) for day in (20, 40, 70, 95, 100)]
    assert found == pytest.approx([0.15, 0.77, 1.19, 0.56, 0.35], abs=0.005)


def test_radiation_of_fao56_example_8_and_hargreaves_of_example_20():
    assert radiation(-20, 246) == pytest.approx(32.2, abs=0.05)
    assert hargreaves(14.8, 26.6, 45 + 43 / 60, 196) == pytest.approx(5.0, abs=0.05)


def test_hargreaves_against_pyet_1_5():
    assert radiation(-20, 246) == pytest.approx(32.193996)
    # pyet lets the latent heat vary with the temperature.
    assert hargreaves(14.8, 26.6, 45 + 43 / 60, 196) == pytest.approx(5.0307, rel=1e-3)


def test_an_estimate_is_used_and_said_to_be_one():
    lyon = {"et0": None, "min_temperature": 14.8, "max_temperature": 26.6}
    scheme = climate_field(flat("A", "1 July", 31), month=lyon)
    with pytest.raises(InputError, match="Latitude"):
        solve(scheme)
    plan = solve(replace(scheme, latitude=45.72))
    assert plan.water_m3 == pytest.approx(100 * 10 * 31 * 5.0, rel=0.01)
    assert "estimate" in warnings_of(plan)[-1]


def test_effective_rain():
    assert list(map(effective_rain, (0, 100, 250, 400))) == pytest.approx([0, 84, 150, 165])


def test_across_new_year():
    (hectare,) = per_hectare(climate_field(flat("A", "22 December", 20), month={"rainfall": 100}))
    each = 10 * (50 - 84 * 10 / 31)
    assert hectare.months == pytest.approx([each, *[0] * 10, each])


def test_365_days_from_the_middle_of_a_month():
    (hectare,) = per_hectare(climate_field(flat("A", "16 March", 365), month={"rainfall": 100}))
    assert hectare.months == pytest.approx([10 * (5 * days - 84) for days in dates.DAYS_IN])


def test_a_typed_requirement_wins_and_is_outside_the_caps():
    scheme = climate_field(flat("A", "1 May", 30), month={"water_available": 10})
    plan = solve(with_crop(scheme, 0, water_requirement=7, rainfall=0))
    assert plan.water_m3 == pytest.approx(7000)
    assert "year only" in warnings_of(plan)[-1]


def test_a_month_that_is_short():
    scheme = climate_field(flat("A", "1 May", 30), month={"water_available": 1000})
    with pytest.raises(NoPlanError) as caught:
        solve(with_crop(scheme, 0, min_area=2))
    assert [(s.limit, round(s.short_by)) for s in caught.value.shortfalls] == [
        ("Water in May", 2000)
    ]


@pytest.mark.parametrize(("days", "clashes"), [(181, []), (182, ["A stands until 1 May"])])
def test_a_crop_that_still_stands(days, clashes):
    both = flat("A", "1 November", days, "Wet"), flat("B", "1 May", 100, "Dry")
    said = warnings_of(solve(climate_field(*both, plot_types=(PlotType("Field", ("Wet", "Dry")),))))
    assert [each.split(", ")[1] for each in said if "stands" in each] == clashes


@pytest.mark.parametrize(
    "text",
    [
        "15 Oct",
        "October 15",
        "15th of October",
        "Oct. 15, 2026",
        "15/10",
        "10/15/26",
        "15-oct-26",
        "2026-10-15",
        "2026-10-15T00:00:00",
        "46310",
        "15 octobre",
        "15.10.2026",
    ],
)
def test_dates_as_people_write_them(text):
    assert dates.read_date(text) == "15 October"


@pytest.mark.parametrize(
    "text",
    ["03/04", "October", "Oct 2026", "31 April", "30 Feb", "soon", "15", "1-15 Oct", "Oct-Nov"],
)
def test_what_is_not_one_date(text):
    with pytest.raises(dates.DateError):
        dates.read_date(text)


def test_the_library():
    assert all(
        0 < entry.days <= 365 and 0 < entry.figures["kc_mid"] < 1.3 for entry in library_entries()
    )
    names = ["Tomatoes", "Lucerne", "Potato", "Dry beans", "Maize", "Xyz"]
    expected = ["Tomato", "Lucerne (alfalfa)", "Potato", "Beans, dry", "Maize, grain (corn)", ""]
    assert list(map(likeliest_in_library, names)) == expected
