"""What a reader of a plan should take care over, in plain sentences."""

import math
from collections import Counter
from collections.abc import Iterator

from acp_engine.model.evapotranspiration import HARGREAVES, PENMAN_MONTEITH, method_of
from acp_engine.model.extras import Extra
from acp_engine.model.hectare import per_hectare
from acp_engine.model.named_limits import held_limits
from acp_engine.model.plan import Plan, Planting, Reaped, Trial
from acp_engine.notation.languages import shipped_name
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import amount, figure, money, percent
from acp_engine.report.allocation import allocation_of
from acp_engine.report.group import farmer_warnings
from acp_engine.report.household import food_warnings, purse_warnings, wage_warnings
from acp_engine.report.land_calendar import clashes_of
from acp_engine.report.suggestion_sentences import suggestions_said
from acp_engine.report.what_if_verdicts import both_answers, left_out_of

_ENOUGH_RAIN = 2 / 3
_ESTIMATES = {
    PENMAN_MONTEITH: "temperatures, humidity, wind and sunshine",
    HARGREAVES: "temperatures alone",
}
_WORTH_TELLING = 0.005
_NOT_WORKED_OUT = {
    Extra.REASONS: "The plan stands, but some of its reasons could not be worked out.",
    Extra.SUGGESTIONS: (
        "The plan stands, but it could not be fully checked for a missing rotation, a safer plan "
        "or areas too small to plant."
    ),
    Extra.STEP_COST: "The plan stands, but the cost of its Planting step could not be worked out.",
    Extra.WHAT_IFS: "The plan stands, but a what-if could not be worked out, and is left out.",
}


def warnings_of(plan: Plan) -> list[str]:
    kinds = (
        _what_if_notes,
        _not_worked_out,
        farmer_warnings,
        food_warnings,
        _suggestions,
        purse_warnings,
        wage_warnings,
        _unused_days_between,
        _unknown_language,
        _losses,
        _idle_land,
        rests_on_one_crop,
        _surpluses,
        _empty_limits,
        _dry_crops,
        _water_notes,
        _clashes,
    )
    return [warning for kind in kinds for warning in kind(plan)]


def _labelled(plan: Plan) -> Iterator[tuple[str, Planting]]:
    return zip(plan.scheme.labels(), plan.plantings, strict=True)


def _what_if_notes(plan: Plan) -> list[str]:
    if plan.under is None:
        return []
    broken = plan.under.new.breaches if isinstance(plan.under.new, Trial) else []
    return [
        *filter(None, [both_answers(plan.under), left_out_of(plan.under)]),
        *(f"A lock breaks a rule: {b}" for b in broken),
    ]


def _not_worked_out(plan: Plan) -> list[str]:
    return [text for extra, text in _NOT_WORKED_OUT.items() if extra in plan.not_worked_out]


def _suggestions(plan: Plan) -> list[str]:
    return list(suggestions_said(plan))


def _unused_days_between(plan: Plan) -> Iterator[str]:
    if plots := [p.name for p in plan.scheme.plot_types if p.days_between and not p.is_by_date]:
        yield f"Days between crops counts only on land by date, and so not on {listed(plots)}."


def _unknown_language(plan: Plan) -> Iterator[str]:
    language, phrases = plan.scheme.language, plan.scheme.phrases
    if language and not shipped_name(language) and not any(p.text for p in phrases):
        yield f"The farmer's page is in English, since no Phrases are filled in for {language}."


def _losses(plan: Plan) -> Iterator[str]:
    if losing := {label: p for label, p in _labelled(plan) if p.profit < -0.005}:
        names = [f"{label} on {plan.scheme.area.amount(p.area)}" for label, p in losing.items()]
        loss = money(-sum(each.profit for each in losing.values()), plan.scheme.currency)
        why = ", only as far as a rule forces it" if plan.status == "optimal" else ""
        yield f"Planted at a loss of {loss}{why}: {listed(names)}."


def _idle_land(plan: Plan) -> Iterator[str]:
    allocation, area = allocation_of(plan), plan.scheme.area
    least = _WORTH_TELLING * area.count(plan.scheme.total_area)
    # The land of farmers with no plan is in no total, but they will not leave it idle.
    unplanned = [each.farmer for each in plan.farmers if not each.plan]
    theirs = area.count(math.fsum(farmer.count * farmer.area for farmer in unplanned))
    all_year = allocation.idle - theirs
    places = [f"{amount(all_year, area.plural)} all year"] if all_year >= least else []
    places += [
        f"{amount(season.idle, area.plural)} of {band.plot_type} in {season.name}"
        for band in allocation.bands
        for season in band.seasons
        if season.idle >= least
    ]
    if places:
        yield f"Land lies idle: {listed(places)}."
    if unplanned:
        names = listed([farmer.name for farmer in unplanned])
        size = amount(theirs, area.plural)
        yield f"The land of {names}, {size}, is not idle, but is in no total."


def main_crop(plan: Plan) -> tuple[str, float]:
    """The crop that earns most, and its share of what the crops earn."""
    profits: dict[str, float] = {}
    names = {fold(planting.crop.name): planting.crop.name for planting in plan.plantings}
    for planting in plan.plantings:
        name = names[fold(planting.crop.name)]
        profits[name] = profits.get(name, 0.0) + planting.profit
    name, earned = max(profits, key=profits.__getitem__), sum(p for p in profits.values() if p > 0)
    return name, profits[name] / earned if earned and len(profits) > 1 else 0.0


def main_product(plan: Plan) -> str:
    """The product that sells for most."""
    sales: Counter[str] = Counter()
    for each in (reaped for planting in plan.plantings for reaped in planting.reaped):
        sales[each.harvest.product] += round(each.output * each.harvest.price - each.lost)
    return sales.most_common(1)[0][0]


def rests_on_one_crop(plan: Plan) -> Iterator[str]:
    name, share = main_crop(plan)
    if share > 1 / 2:
        yield (
            f"{percent(share)} of the profit rests on {name}. A poor price or harvest there would "
            "hurt."
        )


def _surpluses(plan: Plan) -> Iterator[str]:
    harvests = [
        f"{each.harvest.sale.amount(each.surplus)} of {_source_of(each, label)}"
        for label, planting in _labelled(plan)
        for each in planting.reaped
        if each.harvest.sale.count(each.surplus) > 0.005
    ]
    if harvests:
        yield f"Beyond the market size, and counted at the surplus price: {listed(harvests)}."


def _source_of(reaped: Reaped, label: str) -> str:
    return label if reaped.harvest.line is None else f"{reaped.harvest.product} from {label}"


def _empty_limits(plan: Plan) -> Iterator[str]:
    used = {held.stated.name for held in held_limits(plan.scheme) if any(held.uses)}
    if empty := [limit.name for limit in plan.scheme.limits if limit.name not in used]:
        yield f"No crop has a figure for {listed(empty, 'or')}, so nothing is held back by it."


def _dry_crops(plan: Plan) -> Iterator[str]:
    dry = [
        f"{label} needs {figure(each.water_requirement)} mm and gets {figure(each.rainfall)}"
        for (label, p), each in zip(_labelled(plan), per_hectare(plan.scheme), strict=True)
        if p.area and p.crop.is_rain_fed and (each.months or p.crop.rainfall is not None)
        if each.rainfall < _ENOUGH_RAIN * each.water_requirement
    ]
    if dry:
        yield (
            f"The rain gives far less than a rain-fed crop needs: {listed(dry)}. Its yield is "
            "counted in full, so check that it is a rain-fed yield."
        )


def outside_the_months(plan: Plan) -> str:
    """What a chart of the months does not show."""
    typed = _with_typed_water(plan)
    water, names = amount(sum(p.water for p in typed.values()), "m³"), listed(list(typed))
    said = f"Not shown by month: {water} for {names}, whose water requirement is typed."
    return said if typed else ""


def _with_typed_water(plan: Plan) -> dict[str, Planting]:
    """The irrigated plantings whose water has no months, by label."""
    return {label: p for label, p in _labelled(plan) if p.water > 0 and not p.months}


def _water_notes(plan: Plan) -> Iterator[str]:
    climate, typed = plan.scheme.climate, list(_with_typed_water(plan))
    if typed and any(math.isfinite(month.water_available) for month in climate):
        yield (
            f"The monthly limits leave out {listed(typed)}. A typed water requirement has no "
            "months, so it counts toward the year only."
        )
    if unused := [
        label for label, p in _labelled(plan) if p.months and p.crop.rainfall is not None
    ]:
        yield f"The Rainfall typed for {listed(unused)} is not used. The climate's rain is."
    methods = (
        {method_of(month) for month in climate} if any(p.months for p in plan.plantings) else set()
    )
    for method, source in _ESTIMATES.items():
        if method in methods and not plan.scheme.is_rain_fed:
            months = [month.name for month in climate if method_of(month) == method]
            which = "" if len(methods) == 1 else f" in {listed(months, most=12)}"
            yield (
                f"ET0{which} is an estimate from {source}, by {method}, so the water needs are "
                "estimates too."
            )


def _clashes(plan: Plan) -> list[str]:
    return [clash.sentence for clash in clashes_of(plan)]
