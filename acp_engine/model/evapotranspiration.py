"""Each month's ET0: as given, or else estimated after FAO-56. Numbers are its equations."""

import math
from collections.abc import Sequence
from functools import lru_cache

from acp_engine.model.errors import InputError
from acp_engine.model.scheme import Month, Scheme
from acp_engine.notation.dates import FIRST_DAYS, MONTHS, YEAR

PENMAN_MONTEITH, HARGREAVES = "Penman-Monteith", "Hargreaves"
# Turns MJ/m² into mm of water.
_AS_WATER = 0.408


def method_of(month: Month) -> str:
    """The name of the method that estimates a month's ET0. Empty where the ET0 is given."""
    if month.et0 is not None:
        return ""
    return HARGREAVES if None in (month.humidity, month.wind, month.sunshine) else PENMAN_MONTEITH


def et0s_of(scheme: Scheme) -> tuple[float, ...]:
    """The ET0 of each month of the scheme's climate, in mm a day."""
    return _et0s(scheme.climate, scheme.latitude, scheme.altitude)


@lru_cache(maxsize=64)
def _et0s(
    climate: tuple[Month, ...], latitude: float | None, altitude: float | None
) -> tuple[float, ...]:
    return tuple(estimate(month, climate, latitude, altitude) for month in climate)


def estimate(
    month: Month, climate: Sequence[Month], latitude: float | None, altitude: float | None
) -> float:
    """A month's ET0: as given, or else estimated for its 15th day."""
    if month.et0 is not None:
        return month.et0
    low, high, at = month.min_temperature, month.max_temperature, MONTHS.index(month.name)
    if low is None or high is None or latitude is None:
        raise InputError(f"{month.name} needs an ET0, or both temperatures and the Latitude.")
    day = FIRST_DAYS[at] + 15
    if month.humidity is None or month.wind is None or month.sunshine is None:
        return hargreaves(low, high, latitude, day)
    vapour = month.humidity / 100 * (_saturation(low) + _saturation(high)) / 2  # 19
    weather = (low, high, vapour, month.wind, month.sunshine, _soil_heat(climate, at))
    return penman_monteith(*weather, latitude, altitude or 0.0, day)


def hargreaves(low: float, high: float, latitude: float, day: int) -> float:
    warmth = max(0.0, (low + high) / 2 + 17.8)
    return 0.0023 * warmth * math.sqrt(high - low) * _AS_WATER * radiation(latitude, day)  # 52


def penman_monteith(
    low: float,
    high: float,
    vapour: float,
    wind: float,
    sunshine: float,
    soil_heat: float,
    latitude: float,
    altitude: float,
    day: int,
) -> float:
    """ET0 in mm a day, from °C, kPa, m/s at 2 m, hours, MJ/m² a day, degrees and metres."""
    mean, outside = (low + high) / 2, radiation(latitude, day)
    slope = 4098 * _saturation(mean) / (mean + 237.3) ** 2  # 13
    gamma = 0.665e-3 * 101.3 * ((293 - 0.0065 * altitude) / 293) ** 5.26  # 7 and 8
    share = 0.25 + 0.5 * min(1.0, sunshine / daylight(latitude, day))  # 35
    clearness = min(1.0, share / (0.75 + 2e-5 * altitude))  # 37
    glow = 4.903e-9 * ((high + 273.16) ** 4 + (low + 273.16) ** 4) / 2
    lost = glow * (0.34 - 0.14 * math.sqrt(vapour)) * (1.35 * clearness - 0.35)  # 39
    net = 0.77 * share * outside - lost  # 38 and 40
    dryness = (_saturation(low) + _saturation(high)) / 2 - vapour
    drive = _AS_WATER * slope * (net - soil_heat) + gamma * 900 / (mean + 273) * wind * dryness
    return max(0.0, float(drive / (slope + gamma * (1 + 0.34 * wind))))  # 6


def radiation(latitude: float, day: int) -> float:
    """Extraterrestrial radiation in MJ/m² a day, by 21 to 25."""
    phi, declination, sunset = _angles(latitude, day)
    nearness = 1 + 0.033 * math.cos(2 * math.pi * day / YEAR)
    height = sunset * math.sin(phi) * math.sin(declination)
    height += math.cos(phi) * math.cos(declination) * math.sin(sunset)
    return 24 * 60 / math.pi * 0.0820 * nearness * height


def daylight(latitude: float, day: int) -> float:
    """The hours of daylight, by equation 34."""
    return 24 / math.pi * _angles(latitude, day)[2]


def _angles(latitude: float, day: int) -> tuple[float, float, float]:
    phi, declination = math.radians(latitude), 0.409 * math.sin(2 * math.pi * day / YEAR - 1.39)
    return phi, declination, math.acos(-math.tan(phi) * math.tan(declination))


def _saturation(celsius: float) -> float:
    return 0.6108 * math.exp(17.27 * celsius / (celsius + 237.3))  # 11


def _soil_heat(climate: Sequence[Month], at: int) -> float:
    """The soil's heat flux, by equation 43. It is 0 if a neighbouring month has no temperatures."""
    means = {
        month.name: (month.min_temperature + month.max_temperature) / 2
        for month in climate
        if month.min_temperature is not None and month.max_temperature is not None
    }
    before, after = means.get(MONTHS[at - 1]), means.get(MONTHS[(at + 1) % 12])
    return 0.0 if before is None or after is None else 0.07 * (after - before)
