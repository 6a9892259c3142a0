"""A water need or a water price so high that it would keep crops out of the plan."""

from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.rows import number_in
from acp_engine.model.hectare import M3_PER_HA_MM, per_hectare
from acp_engine.model.scheme import is_all_year
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import figure, money

# FAO's Irrigation Water Management manual 3 gives sugar cane, its thirstiest crop, up to 2,500 mm.
# Flooded rice may take 2,000 mm in one season, with what seeps away.
_MOST_MM_IN_A_YEAR = 3000
_MOST_MM_IN_A_SEASON = 2500
_NEEDS = ("water_requirement", "net_irrigation")
_CENTS = 100


def odd_water(slips: Slips) -> None:
    _great_needs(slips)
    _dear_water(slips)


def _great_needs(slips: Slips) -> None:
    for row, crop in slips.crops():
        most = _MOST_MM_IN_A_YEAR if is_all_year(crop.season) else _MOST_MM_IN_A_SEASON
        for key in _NEEDS:
            typed = number_in(slips.draft.rows(CROPS)[row], key)
            if typed is None or typed <= most or slips.is_doubted(row, key):
                continue
            text = (
                f"{crop.name}: a {CROPS[key].name} of {figure(typed)} mm is more than crops take. "
                "It may be in m³ a hectare, or have one 0 too many."
            )
            slips.doubt(CROPS, row, key, text, {row: typed / M3_PER_HA_MM})


def _dear_water(slips: Slips) -> None:
    """Doubts a price at which water costs more than a crop sells for, or most crops lose money."""
    scheme = slips.sound
    earning, losing = [], []
    is_above_sales = False
    for (row, crop), hectare in zip(slips.crops(), per_hectare(scheme), strict=True):
        bill = hectare.water * scheme.water_price
        is_doubted = slips.is_doubted(row, *_NEEDS, "crop_yield", "price")
        if is_doubted or not bill or hectare.margin + bill <= 0:
            continue
        earning.append(crop.name)
        if hectare.margin < 0:
            losing.append(crop.name)
        if bill > hectare.value + hectare.income:
            is_above_sales = True
    if not (is_above_sales or 2 * len(losing) > len(earning)):
        return
    price = money(scheme.water_price, scheme.currency)
    text = (
        f"At {price} for each m³, water takes all the margin of "
        f"{listed(list(dict.fromkeys(losing)))}. The Water price may be in cents, or for "
        "a thousand m³."
    )
    slips.doubt(SETTINGS, 0, "water_price", text, {0: scheme.water_price / _CENTS})
