"""What a plan would earn in each year, and what a safer one costs."""

import math
from itertools import islice
from statistics import fmean

from acp_engine.model.plan import Plan, Tally, YearProfit, planned_farmers
from acp_engine.model.scheme import Scheme
from acp_engine.model.years import GUESS
from acp_engine.notation.names import fold, listed, per_unit
from acp_engine.notation.number_format import figure, money
from acp_engine.report.grid import Grid, Value
from acp_engine.report.household import food_short_in

_ENOUGH_YEARS = 5
_MOST_SHORTAGES = 3


def average_year(totals: Tally) -> float:
    return fmean(year.profit for year in totals.years)


def year_sentences(scheme: Scheme, totals: Tally) -> list[str]:
    """The worst year, the crop that does the damage, the average, and what they rest on."""
    if not totals.years:
        return []
    worst, currency = totals.worst(), scheme.currency
    said = [
        f"In its worst year, {worst.name}, this plan would {_outcome(worst.profit, currency)}, "
        f"against {money(totals.profit, currency)} in a usual year."
    ]
    said += _out_of_pocket(totals, worst, currency)
    losses: dict[str, tuple[str, float]] = {}
    for row, change in worst.changes.items():
        name, so_far = losses.get(fold(scheme.crops[row].name), (scheme.crops[row].name, 0.0))
        losses[fold(name)] = (name, so_far - change)
    name, loss = max(losses.values(), key=lambda each: each[1], default=("", 0.0))
    if loss > 0.005:
        said.append(f"{name} does the most damage, with {money(loss, currency)} less than usual.")
    hungriest = sorted(totals.years, key=lambda year: -sum(each.paid for each in year.food))
    short = (f"{food} in {y.name}" for y in hungriest if (food := food_short_in(totals, y)))
    if shortages := "; ".join(islice(short, _MOST_SHORTAGES)):
        said.append(f"More food than usual must be bought: {shortages}.")
    if len(totals.years) > 1:
        average = money(average_year(totals), currency)
        said.append(f"The average of the {len(totals.years)} years is {average}.")
        if totals.has_only_bad_years:
            said.append("That average has no usual year in it, so it is not what to expect.")
    if totals.water_m3:
        said.append("The years assume that the water comes.")
    return said + basis_of([year.name for year in totals.years])


def _out_of_pocket(totals: Tally, worst: YearProfit, currency: str) -> list[str]:
    """What a bad year does to the money, which food and other farms' gains would hide."""
    said, in_hand = [], worst.profit - totals.food_value
    if totals.food:
        way = "in hand" if in_hand >= 0 else "out of pocket"
        said.append(
            f"Without the food that is eaten, that is {money(abs(in_hand), currency)} {way}."
        )
    farmers = planned_farmers(totals) if isinstance(totals, Plan) else []
    at = totals.years.index(worst)
    if short := [f for f, own in farmers if own.years[at].profit < own.food_value - 0.005]:
        count = figure(sum(farmer.count for farmer in short))
        everyone = figure(sum(farmer.count for farmer, _ in farmers))
        names = listed([farmer.name for farmer in short])
        said.append(f"{count} of the {everyone} farmers would be out of pocket: {names}.")
    return said


def basis_of(years: list[str]) -> list[str]:
    """The cautions about what the years rest on: guesses, or too few records."""
    guesses = sum(name.endswith(GUESS) for name in years)
    recorded, said = len(years) - guesses, []
    if guesses:
        said.append(
            "A guess is the officer's own, and says nothing of how often such a year comes."
        )
    if 0 < recorded < _ENOUGH_YEARS:
        count = "One year is" if recorded == 1 else f"{recorded} years are"
        said.append(f"{count} too few to mean much: a worse one may well come.")
    return said


def trade_off(richest_profit: float, its_worst: float, safer: Tally, currency: str) -> str:
    """A sentence that sets the safer plan against the one with the most profit."""
    worst, given_up = safer.worst().profit, richest_profit - safer.profit
    if math.isclose(worst, its_worst, rel_tol=1e-7, abs_tol=0.005):
        return f"The plan with the most profit would {_outcome(worst, currency)} in its worst year."
    lifts = f"lifts the worst year from {money(its_worst, currency)} to {money(worst, currency)}"
    if given_up < 0.005:
        return f"A plan with the same profit in a usual year {lifts}."
    return f"Giving up {money(given_up, currency)} in a usual year {lifts}."


def years_grid(scheme: Scheme, plans: dict[str, Tally]) -> Grid | None:
    """Each year's profit: a row for each year, and a column for each of these plans."""
    every = list(plans.values())
    if not (every and every[0].years):
        return None
    rows: list[list[Value]] = [["A usual year", *(totals.profit for totals in every)]]
    for at, year in enumerate(every[0].years):
        rows.append([year.name, *(totals.years[at].profit for totals in every)])
    rows.append(["Worst", *(totals.worst().profit for totals in every)])
    if len(every[0].years) > 1:
        rows.append(["Average", *map(average_year, every)])
    if every[0].food:
        rows.append(["Of each, food eaten", *(totals.food_value for totals in every)])
    title = per_unit("Gross profit in each year", scheme.currency)
    return Grid(title, ["Year", *plans], rows, [0] * len(plans))


def _outcome(profit: float, currency: str) -> str:
    return f"{'lose' if profit < 0 else 'earn'} {money(abs(profit), currency)}"
