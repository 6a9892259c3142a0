"""The two tables from which water needs are worked out."""

import math

from acp_engine.draft.columns.budget_tables import ANY_PLOT_TYPE, ANY_SEASON
from acp_engine.draft.columns.kinds import Column, Kind, Table
from acp_engine.draft.columns.links import (
    Link,
    Scope,
    Thing,
)


def _temperature(key: str, word: str) -> Column:
    return Column(
        f"{key}_temperature",
        f"{key.title()} temperature",
        f"The month's mean daily {word} temperature. Only for estimating a blank ET0.",
        unit="°C",
        low=-50,
        high=55,
        advanced=True,
    )


def _weather(name: str, unit: str, what: str, low: float, high: float) -> Column:
    help_ = f"The month's {what}. With humidity, wind and sunshine, a blank ET0 is Penman-Monteith."
    return Column(name.lower(), name, help_, unit=unit, low=low, high=high, advanced=True)


def _stage(key: str, name: str, when: str) -> Column:
    return Column(
        key,
        f"{name} days",
        f"The days {when}.",
        needs=f"its {name.lower()} days, even if they are 0",
        high=365,
        whole=True,
    )


def _kc(key: str, when: str, low: float = 0) -> Column:
    name = f"Kc {key}"
    what = f"The crop's water use {when}, as a multiple of ET0."
    return Column(f"kc_{key}", name, what, needs=f"a {name}", low=low, high=2)


CLIMATE = Table(
    "Climate",
    "month",
    (
        Column("name", "Month", "Each of the twelve months once.", Kind.MONTH, needs="a name"),
        Column(
            "et0",
            "ET0",
            "Reference evapotranspiration on a day of this month. Blank: from the temperatures.",
            unit="mm/day",
            needs="an ET0, or both temperatures",
            low=0.05,
            high=20,
            monthly=True,
        ),
        Column(
            "rainfall",
            "Rainfall",
            "All of the month's rain. The planner works out how much of it the crops can use.",
            unit="mm",
            needs="a rainfall figure, even if it is 0",
            high=5000,
            monthly=True,
        ),
        Column(
            "water_available",
            "Water available",
            "The most that the whole scheme can draw in this month. Blank: no limit.",
            unit="m³",
            default=math.inf,
            monthly=True,
        ),
        _temperature("min", "minimum"),
        _temperature("max", "maximum"),
        _weather("Humidity", "%", "mean relative humidity", 1, 100),
        _weather("Wind", "m/s", "mean wind speed at 2 m", 0, 20),
        _weather("Sunshine", "hours/day", "bright sunshine on a day", 0, 24),
    ),
    optional=True,
)

CALENDAR = Table(
    "Crop calendar",
    "calendar row",
    (
        Column(
            "name",
            "Crop",
            "A crop of this scheme. Its water is worked out if its Water requirement is blank.",
            Kind.TEXT,
            needs="a name",
            links=(Link((Thing.CROP,), Scope.CROP_ROWS, is_copied=True, is_loose=True),),
        ),
        ANY_SEASON,
        ANY_PLOT_TYPE,
        Column(
            "planting_date",
            "Planting date",
            "A day and a month, such as 15 October.",
            Kind.DATE,
            needs="a planting date",
        ),
        _stage("initial_days", "Initial", "until a tenth of the ground is covered"),
        _stage("development_days", "Development", "from then to full cover"),
        _stage("mid_days", "Mid-season", "from full cover until ripening"),
        _stage("late_days", "Late", "from then to harvest"),
        _kc("initial", "in the initial stage"),
        _kc("mid", "in mid-season", low=0.1),
        _kc("end", "on its last day"),
        Column(
            "land_preparation",
            "Land preparation",
            "The water that soaks and floods a rice field, counted in the planting month.",
            unit="mm",
            high=2000,
            advanced=True,
        ),
        Column(
            "seepage",
            "Seepage",
            "The water that a flooded field loses to the soil on each of the crop's days.",
            unit="mm/day",
            high=100,
            advanced=True,
        ),
    ),
    optional=True,
)
STAGE_KEYS = ("initial_days", "development_days", "mid_days", "late_days")
KC_KEYS = ("kc_initial", "kc_mid", "kc_end")
