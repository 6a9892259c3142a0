"""A scheme with some of its bounds eased, solved again."""

import math
from collections.abc import Sequence
from dataclasses import replace

from acp_engine.model.markets import sale_of
from acp_engine.model.plan import LAND
from acp_engine.model.programme import Programme
from acp_engine.model.reasons import Bound, Move
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Scheme
from acp_engine.notation.names import fold

# Land cannot be endless, since nothing else may hold a crop back.
_ALL_THE_LAND = 1000
_FIELDS = {
    Bound.CROP_MAX: "max_area",
    Bound.CROP_MIN: "min_area",
    Bound.SMALLEST: "smallest_planting",
    Bound.PLOT_MAX: "max_area",
    Bound.PLOT_MIN: "min_area",
}


def eased(scheme: Scheme, moves: Sequence[Move], as_it_is: Programme | None = None) -> Programme:
    """The programme of the scheme after these moves.

    `as_it_is` saves making the programme again when only limits move.
    """
    limits = [m for m in moves if m.bound in (Bound.AT_MOST, Bound.AT_LEAST) and m.name != LAND]
    others = [move for move in moves if move not in limits] if limits else moves
    programme = as_it_is if as_it_is and not others else programme_of(_changed(scheme, others))
    places = programme.limits()
    for move in limits:
        rule = programme.rules[places[move.name]]
        if move.bound is Bound.AT_MOST:
            rule = replace(rule, high=rule.high + move.amount)
        else:
            rule = replace(rule, low=rule.low - move.amount)
        programme = programme.with_rule(places[move.name], rule)
    return programme


def _changed(scheme: Scheme, moves: Sequence[Move]) -> Scheme:
    crops, plots, land = list(scheme.crops), list(scheme.plot_types), scheme.total_area
    products, cash, credit = list(scheme.products), scheme.cash, scheme.credit
    lifted = {move.row for move in moves if move.bound is Bound.ROTATION}
    for move in moves:
        if move.bound is Bound.AT_MOST:
            largest = max(crop.smallest_planting for crop in crops)
            land += move.amount if math.isfinite(move.amount) else _ALL_THE_LAND * (land + largest)
        elif move.bound is Bound.MARKET:
            crops = [
                replace(crop, market_size=crop.market_size + move.amount)
                if fold(crop.name) == fold(move.name)
                else crop
                for crop in crops
            ]
            products = [
                replace(
                    each, market_size=each.market_size + sale_of(scheme, each).count(move.amount)
                )
                if fold(each.name) == fold(move.name)
                else each
                for each in products
            ]
        elif move.bound is Bound.PURSE:
            cash += move.amount
        elif move.bound is Bound.CREDIT:
            credit += move.amount
        elif move.bound is not Bound.ROTATION:
            key, at = _FIELDS[move.bound], move.row
            is_plot = move.bound in (Bound.PLOT_MAX, Bound.PLOT_MIN)
            now = getattr(plots[at] if is_plot else crops[at], key)
            change = {key: max(0.0, now + move.change)}
            if is_plot:
                plots[at] = replace(plots[at], **change)
            else:
                crops[at] = replace(crops[at], **change)
    return replace(
        scheme,
        total_area=land,
        crops=tuple(crops),
        plot_types=tuple(plots),
        products=tuple(products),
        cash=cash,
        credit=credit,
        rotations=tuple(each for at, each in enumerate(scheme.rotations) if at not in lifted),
    )
