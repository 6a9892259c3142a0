"""Plans the rescue of a base plan whose water fails after planting."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from acp_engine.analysis.after_planting import (
    cash_lacking,
    is_short_of_water,
    own_profit_if_planted,
)
from acp_engine.model.after_planting import AfterPlanting, after_planting, rows_in_the_ground
from acp_engine.model.audit import TOLERANCE, audited
from acp_engine.model.changed_scheme import locked
from acp_engine.model.errors import SolverError
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.named_limits import held_limits
from acp_engine.model.own_scheme import SAFEST_FLOOR, own_scheme
from acp_engine.model.plan import WORST_YEAR, Plan, Tally, planned_farmers
from acp_engine.model.programme import Programme, RuleKind, make_rule
from acp_engine.model.rescue import Rescue, RescuedRow
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import Farmer, Scheme
from acp_engine.model.what_if import WhatIf
from acp_engine.solvers.mixed import Patience, proven

# The solver's own noise must not put the most watered area of trees out of reach.
_HAIR = 1e-9


def rescue_of(moved: Scheme, what_if: WhatIf, base: Plan, patience: Patience) -> Rescue | None:
    """None if the base plan has water enough, or if no rescue keeps the other limits.

    `moved` has all of the what-if's changes but its locks.
    """
    if not base.farmers:
        if not is_short_of_water(moved, base):
            return None
        return _rescued(moved, locked(moved, what_if), what_if, base, (), patience)
    farmers = {each.name: each for each in moved.listed}
    plans = {farmers[farmer.name]: own for farmer, own in planned_farmers(base)}
    shares = {farmer: own_scheme(moved, farmer) for farmer in plans}
    short = {farmer for farmer in plans if is_short_of_water(shares[farmer], plans[farmer])}
    if not short:
        return None
    held, rescues = locked(moved, what_if), []
    for farmer, plan in plans.items():
        rescue: Rescue | None
        if farmer in short:
            own_rules = own_scheme(held, farmer)
            rescue = _rescued(
                shares[farmer], own_rules, what_if, plan, farmer.land, patience.anew()
            )
        else:
            rescue = _as_planted(shares[farmer], what_if, plan)
        if rescue is None:
            return None
        rescues.append((farmer, rescue))
    return _added_up(rescues)


def _rescued(
    scheme: Scheme,
    held: Scheme,
    what_if: WhatIf,
    base: Plan,
    own_land: Collection[str],
    patience: Patience,
) -> Rescue | None:
    """One scheme's rescue. `held` is the same scheme with its locks, for naming what is broken."""
    after = after_planting(scheme, base.areas, what_if, own_land)
    programme = _with_trees_watered(_programme_of(after, base.areas), after, patience)
    solution = proven(programme, patience)
    if solution is None:
        return None
    areas, fates = programme.areas(solution.values), programme.fates(solution.values)
    totals = audited(after.scheme, areas, solution.profit, fates)
    rows = tuple(_row_of(row, after, areas, base) for row in range(len(scheme.crops)))
    # The loan was arranged already.
    profit = totals.profit - (base.purse.interest if base.purse else 0.0)
    bought = (use for use in totals.food if use.bought and use.food.buying_price is None)
    return Rescue(
        profit,
        rows,
        broken=tuple(_broken(held, rows, totals, totals.profit - profit)),
        cash_short=cash_lacking(scheme, totals),
        foods_bought=tuple(use.food.name for use in bought),
    )


def _programme_of(after: AfterPlanting, planted: Sequence[float]) -> Programme:
    """The scheme's usual programme, in which each row and its dry twin share what was planted."""
    sums = [
        make_rule(RuleKind.LINK, "", [row, twin], 1, planted[row], planted[row])
        for row, twin in after.twins.items()
    ]
    return programme_of(after.scheme).with_rules(sums)


def _with_trees_watered(
    programme: Programme, after: AfterPlanting, patience: Patience
) -> Programme:
    """Adds the rule that crops which take years to bear get the most watered area there can be."""
    trees = [row for row in after.twins if is_slow_to_bear(after.scheme.crops[row].name)]
    if not trees:
        return programme
    watered = np.zeros(programme.width)
    watered[trees] = 1.0
    most = proven(replace(programme, profit=watered), patience)
    if most is None:
        return programme
    least = most.profit * (1 - _HAIR)
    return programme.with_rules([make_rule(RuleKind.LINK, "", trees, 1, low=least)])


def _row_of(row: int, after: AfterPlanting, areas: Sequence[float], base: Plan) -> RescuedRow:
    """Raises SolverError if a row that is in the ground has not kept its area."""
    if row not in after.in_the_ground:
        return RescuedRow(areas[row], 0.0, is_in_the_ground=False)
    planted = base.plantings[row].area
    dry = areas[after.twins[row]] if row in after.twins else 0.0
    noise = TOLERANCE * max(1.0, planted)
    if abs(areas[row] + dry - planted) > noise:
        raise SolverError("The rescue moved a crop that is planted, and was thrown away.")
    return RescuedRow(planted, min(dry, planted) if dry > noise else 0.0, is_in_the_ground=True)


def _broken(held: Scheme, rows: Sequence[RescuedRow], totals: Tally, interest: float) -> list[str]:
    """The names of the minimums, locks and floor that a rescue does not keep."""
    names = []
    for crop, label, row in zip(held.crops, held.labels(), rows, strict=True):
        is_over_its_lock = crop.is_locked and _is_under(crop.max_area, row.area)
        if _is_under(row.area, crop.min_area) or is_over_its_lock:
            names.append(label)
    # A plot type keeps its minimum with idle land, unless the others have taken that land.
    needs = [max(plot.min_area, totals.plot_areas[plot.name]) for plot in held.plot_types]
    if _is_under(held.total_area, math.fsum(needs)):
        names += [p.name for p in held.plot_types if totals.plot_areas[p.name] < p.min_area]
    for limit in held_limits(held):
        if _is_under(totals.limits[limit.limit.name].used, limit.limit.at_least):
            names.append(limit.stated.name)
    has_a_floor = totals.years and held.worst_year != SAFEST_FLOOR
    if has_a_floor and _is_under(totals.worst().profit - interest, held.worst_year):
        names.append(WORST_YEAR)
    return list(dict.fromkeys(names))


def _is_under(figure: float, least: float) -> bool:
    return figure < least - TOLERANCE * max(1.0, abs(figure))


def _as_planted(scheme: Scheme, what_if: WhatIf, plan: Plan) -> Rescue:
    """A farmer who has water enough keeps their plan."""
    in_the_ground = rows_in_the_ground(scheme, plan.areas)
    rows = (RescuedRow(area, 0.0, row in in_the_ground) for row, area in enumerate(plan.areas))
    return Rescue(own_profit_if_planted(scheme, what_if, plan), tuple(rows))


def _added_up(rescues: list[tuple[Farmer, Rescue]]) -> Rescue:
    rows = []
    for at in range(len(rescues[0][1].rows)):
        own = [(farmer.count, rescue.rows[at]) for farmer, rescue in rescues]
        area = math.fsum(count * row.area for count, row in own)
        dry = math.fsum(count * row.dry for count, row in own)
        is_in_the_ground = all(row.is_in_the_ground for _, row in own if row.area)
        rows.append(RescuedRow(area, dry, is_in_the_ground and bool(area)))
    return Rescue(
        math.fsum(farmer.count * each.profit for farmer, each in rescues),
        tuple(rows),
        broken=tuple(dict.fromkeys(name for _, each in rescues for name in each.broken)),
        cash_short=math.fsum(farmer.count * each.cash_short for farmer, each in rescues),
        foods_bought=tuple(dict.fromkeys(n for _, each in rescues for n in each.foods_bought)),
        farmers=tuple(rescues),
    )
