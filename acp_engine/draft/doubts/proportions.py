"""A crop's income or cost that is out of all proportion to the rest."""

import math
import statistics
from typing import NamedTuple

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.rows import number_in
from acp_engine.model.hectare import per_hectare
from acp_engine.model.scheme import Crop
from acp_engine.notation.number_format import brief, money

# Vegetables can earn and cost thirty times what a grain does, and three times their own costs.
_BESIDE_OTHER_CROPS = 60
_BESIDE_ITS_OWN_COSTS = 40
_USUAL_RETURN, _RICH_RETURN = 2, 12
_ENOUGH_TO_COMPARE = 3
_MONEY = ("crop_yield", "price", "other_costs")


class _Sums(NamedTuple):
    """What a hectare of a crop row sells for, and what it costs besides its water."""

    row: int
    crop: Crop
    income: float
    cost: float
    # The family's own days are free, so such a crop may rightly cost very little.
    has_unpaid_work: bool


def out_of_proportion(slips: Slips) -> None:
    scheme = slips.sound
    budgets = [
        _Sums(
            row,
            crop,
            each.value + each.income,
            each.cost - each.water * scheme.water_price,
            any(worked.line.uses and not worked.amount for worked in each.lines),
        )
        for (row, crop), each in zip(slips.crops(), per_hectare(scheme), strict=True)
        if not slips.is_doubted(row, *_MONEY)
    ]
    incomes = _Usual([each.income for each in budgets])
    costs = _Usual([each.cost for each in budgets])
    richest = _far_the_richest(budgets)
    for row, crop, income, cost, has_unpaid_work in budgets:
        usual_income, usual_cost = incomes.besides(income), costs.besides(cost)
        if cost < 1e-9:
            if usual_cost and income and not has_unpaid_work:
                _costs_nothing(slips, row, crop, usual_cost)
            continue
        # A green manure earns nothing on purpose.
        income_off = income / usual_income if income and usual_income else 1.0
        cost_off, own = cost / (usual_cost or cost), income / cost or 1.0
        is_odd = _far(own, _BESIDE_ITS_OWN_COSTS) and not (has_unpaid_work and own > 1)
        if is_odd or _far(income_off, _BESIDE_OTHER_CROPS) or _far(cost_off, _BESIDE_OTHER_CROPS):
            if abs(math.log(cost_off)) > max(1.5, abs(math.log(income_off))) and (
                _far(own, 10) or not income
            ):
                _odd_cost(slips, row, crop, cost, usual_cost)
            elif income:
                _odd_income(slips, row, crop, income, cost)
        elif crop.name == richest:
            _odd_income(slips, row, crop, income, cost)


def _far_the_richest(budgets: list[_Sums]) -> str:
    """The crop, if any, that sells for far more than the others do, and far more for its costs.

    That is how one 0 too many in a price looks, and a dear vegetable has dear costs to match.
    """
    costed = [each for each in budgets if each.cost > 1e-9 and each.income]
    top = max(costed, key=lambda each: each.income, default=None)
    others = [each for each in costed if top and each.crop.name != top.crop.name]
    if top is None or len(others) < _ENOUGH_TO_COMPARE:
        return ""
    returns = [each.income / each.cost for each in others]
    least_return = max(_RICH_RETURN, 5 * statistics.median(returns))
    is_odd = top.income > 2 * max(e.income for e in others) and top.income > least_return * top.cost
    return top.crop.name if is_odd else ""


class _Usual:
    """The middle figure of the other crops that have one."""

    def __init__(self, figures: list[float]) -> None:
        self._figures = sorted(figure for figure in figures if figure > 1e-9)

    def besides(self, own: float) -> float:
        # Only the few in the middle can be the middle one, whichever is left out.
        skip = max(0, len(self._figures) // 2 - 2)
        others = self._figures[skip : len(self._figures) - skip]
        if own > 1e-9:
            others.remove(min(others, key=lambda figure: abs(figure - own)))
        return statistics.median_low(others) if others else 0.0


def _far(ratio: float, times: float) -> bool:
    return not 1 / times <= ratio <= times


def _costs_nothing(slips: Slips, row: int, crop: Crop, usual: float) -> None:
    typed = float(f"{slips.sound.area.rate(usual):.3g}")
    text = (
        f"{crop.name} costs nothing to grow, while the other crops cost about "
        f"{_for_an_area(slips, usual)}. Its costs may be missing, or it may be a by-product, which "
        "belongs in its crop's budget as a harvest."
    )
    slips.doubt(CROPS, row, "other_costs", text, {row: typed})


def _odd_cost(slips: Slips, row: int, crop: Crop, cost: float, usual: float) -> None:
    by = _power_of_ten(cost / usual)
    lump = number_in(slips.draft.rows(CROPS)[row], "other_costs")
    text = (
        f"{crop.name} costs {_for_an_area(slips, cost)}, and the other crops about "
        f"{_for_an_area(slips, usual)}. A cost may be {_off(by)}."
    )
    is_the_lump = lump and math.isclose(crop.other_costs, cost)
    slips.doubt(
        CROPS, row, "other_costs", text, {row: _neat(lump / by)} if lump and is_the_lump else {}
    )


def _odd_income(slips: Slips, row: int, crop: Crop, income: float, cost: float) -> None:
    by, price = _power_of_ten(income / (_USUAL_RETURN * cost)), crop.sale.rate(crop.price)
    if by == 1 or not crop.has_own_harvest:
        slip, likely = (
            "Both are far from the other crops'. They may be for another area or currency.",
            {},
        )
    else:
        by_the_kg = 0.001 / float(crop.sale.scale)
        is_per_kg = crop.sale.size and by_the_kg < 1 and not _far(by / by_the_kg, 4)
        why, by = ("for a kg", by_the_kg) if is_per_kg else (_off(by), by)
        slip = f"Its price of {brief(price)} {crop.sale.one} may be {why}."
        likely = {row: _neat(price / by)} if price else {}
    text = (
        f"{crop.name} would sell for {_for_an_area(slips, income)} and cost "
        f"{money(slips.sound.area.rate(cost), slips.sound.currency)}. {slip}"
    )
    slips.doubt(CROPS, row, "price", text, likely)


def _power_of_ten(ratio: float) -> float:
    """The power of ten by which a figure has most likely slipped.

    Thousands are the likeliest slip, so they take in the ratios on either side of them.
    """
    powers = math.log10(ratio)
    return float(10.0 ** (math.copysign(3, powers) if 2.2 < abs(powers) < 3.8 else round(powers)))


def _off(by: float) -> str:
    return f"{brief(by)} times too large" if by > 1 else f"{brief(1 / by)} times too small"


def _neat(figure: float) -> float:
    return float(f"{figure:.10g}")


def _for_an_area(slips: Slips, for_a_hectare: float) -> str:
    scheme = slips.sound
    return f"{money(scheme.area.rate(for_a_hectare), scheme.currency)} {scheme.area.one}"
