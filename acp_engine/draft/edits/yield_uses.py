"""Keeps a limit on a harvest, such as storage, in step with each crop's yield."""

import math

from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, number_in, sale_measure_in, text_in
from acp_engine.model.markets import harvest_in

# Stands in for a yield that is blank for now, so that the link to it is not lost.
_AWAITED = Unreadable(
    "yield", "This follows the crop's yield. Fill that in, in a unit that this limit counts."
)


def following_yield(draft: Draft, before: Row, after: Row) -> Row:
    """A changed crop row, with any use that was its old yield set to the new one."""
    if all(before.get(key) == after.get(key) for key in ("crop_yield", "sold_as")):
        return after
    for limit in draft.rows(LIMITS):
        key, unit = text_in(limit, USE_KEY), text_in(limit, "unit")
        use, old = before.get(key), _yield_in(unit, before)
        is_close = (
            isinstance(use, float) and isinstance(old, float) and use and math.isclose(use, old)
        )
        if use == after.get(key) and (use == _AWAITED or is_close):
            after = {**after, key: _yield_in(unit, after)}
    return after


def _yield_in(unit: str, crop: Row) -> Cell:
    sale, typed = sale_measure_in(crop), number_in(crop, "crop_yield")
    harvest = harvest_in(unit, sale, sale.rate(typed)) if typed else None
    return _AWAITED if harvest is None else float(f"{harvest:.14g}")
