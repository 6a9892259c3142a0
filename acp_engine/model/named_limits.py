"""The named limits as they hold: for the year, or each month by itself."""

from dataclasses import dataclass, replace

from acp_engine.model.hectare import Hectare, WorkedLine, per_hectare
from acp_engine.model.scheme import BudgetLine, Limit, Scheme, index_of, once_for_a_scheme
from acp_engine.model.stays import months_of
from acp_engine.notation.dates import MONTHS, months_in
from acp_engine.notation.names import fold


@dataclass(frozen=True)
class HeldLimit:
    """One bound that a plan must keep: a limit for the year, or one month of a limit."""

    # For a month it has that month's name, such as "Labour in March", and its own At most.
    limit: Limit
    # What a hectare of each crop row uses.
    uses: list[float]
    # The row of Limits that it comes from.
    stated: Limit
    month: int | None = None


def in_month(limit: str, month: str) -> str:
    """The name of one month of a limit."""
    return f"{limit} in {month}"


@once_for_a_scheme
def held_limits(scheme: Scheme) -> list[HeldLimit]:
    held = []
    for limit in scheme.limits:
        if is_monthly(scheme, limit):
            held += _by_month(scheme, limit)
            continue
        uses = [
            crop.uses.get(limit.name, 0.0) + sum(map(drawn_by, lines_using(hectare, limit)))
            for crop, hectare in zip(scheme.crops, per_hectare(scheme), strict=True)
        ]
        held.append(HeldLimit(limit, uses, limit))
    return held


def is_monthly(scheme: Scheme, limit: Limit) -> bool:
    return limit.by_month or any(fold(use.name) == fold(limit.name) for use in scheme.monthly_uses)


def lines_using(hectare: Hectare, limit: Limit) -> list[WorkedLine]:
    """The lines of a crop row's budget that draw on a limit."""
    return [e for e in hectare.lines if e.line.uses and fold(e.line.uses) == fold(limit.name)]


def drawn_by(worked: WorkedLine) -> float:
    """What a line draws on its limit for one hectare. A blank quantity is 1."""
    return 1.0 if worked.quantity is None else worked.quantity


def months_worked(line: BudgetLine, crop_months: list[int]) -> list[int]:
    """The months among which a line's use of a monthly limit is shared evenly."""
    if line.when:
        return months_in(line.when)
    return crop_months[-1:] if line.per else crop_months


def monthly_rows(scheme: Scheme, limit: Limit) -> list[int | None]:
    """For each crop row, its row of Monthly use for this limit, if it has one."""
    name = fold(limit.name)
    refs = (use.ref if fold(use.name) == name else None for use in scheme.monthly_uses)
    return index_of(scheme).closest_line(refs)


def caps_row(scheme: Scheme, limit: Limit) -> int | None:
    """The row of Monthly use that gives each month's own At most, if the limit has one."""
    uses = enumerate(scheme.monthly_uses)
    return next((at for at, u in uses if not u.crop and fold(u.name) == fold(limit.name)), None)


def _by_month(scheme: Scheme, limit: Limit) -> list[HeldLimit]:
    def figures_in(row: int | None) -> tuple[float | None, ...]:
        return (None,) * len(MONTHS) if row is None else scheme.monthly_uses[row].months

    uses = [[use or 0.0 for use in figures_in(at)] for at in monthly_rows(scheme, limit)]
    for row, (hectare, months) in enumerate(
        zip(per_hectare(scheme), months_of(scheme), strict=True)
    ):
        spread = [(drawn_by(e), months_worked(e.line, months)) for e in lines_using(hectare, limit)]
        # Without By month, a figure on Crops can only repeat the sum of the crop's Monthly use.
        if limit.by_month:
            spread.append((scheme.crops[row].uses.get(limit.name, 0.0), months))
        for total, among in spread:
            for month in among:
                uses[row][month] += total / len(among)
    held = []
    for month, cap in enumerate(figures_in(caps_row(scheme, limit))):
        name = in_month(limit.name, MONTHS[month])
        own = replace(limit, name=name, at_most=limit.at_most if cap is None else cap)
        held.append(HeldLimit(own, [each[month] for each in uses], limit, month))
    return held
