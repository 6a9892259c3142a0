"""The named limits as they hold: for the year, or each month by itself."""

from dataclasses import dataclass, replace

from acp_engine.model.scheme import Limit, Scheme, index_of
from acp_engine.notation.dates import MONTHS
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


def held_limits(scheme: Scheme) -> list[HeldLimit]:
    held = []
    for limit in scheme.limits:
        if any(fold(use.name) == fold(limit.name) for use in scheme.monthly_uses):
            held += _months_of(scheme, limit)
        else:
            uses = [crop.uses.get(limit.name, 0.0) for crop in scheme.crops]
            held.append(HeldLimit(limit, uses, limit))
    return held


def monthly_rows(scheme: Scheme, limit: Limit) -> list[int | None]:
    """For each crop row, its row of Monthly use for this limit, if it has one."""
    name = fold(limit.name)
    refs = (use.ref if fold(use.name) == name else None for use in scheme.monthly_uses)
    return index_of(scheme).closest_line(refs)


def caps_row(scheme: Scheme, limit: Limit) -> int | None:
    """The row of Monthly use that gives each month's own At most, if the limit has one."""
    uses = enumerate(scheme.monthly_uses)
    return next((at for at, u in uses if not u.crop and fold(u.name) == fold(limit.name)), None)


def _months_of(scheme: Scheme, limit: Limit) -> list[HeldLimit]:
    def figures_in(row: int | None) -> tuple[float | None, ...]:
        return (None,) * len(MONTHS) if row is None else scheme.monthly_uses[row].months

    uses = list(map(figures_in, monthly_rows(scheme, limit)))
    held = []
    for month, cap in enumerate(figures_in(caps_row(scheme, limit))):
        name = in_month(limit.name, MONTHS[month])
        own = replace(limit, name=name, at_most=limit.at_most if cap is None else cap)
        held.append(HeldLimit(own, [each[month] or 0.0 for each in uses], limit, month))
    return held
