"""What a typed budget line comes to, for showing and importing while a draft still has faults."""

from acp_engine.draft.rows import Row, number_in
from acp_engine.model.scheme import VALUE


def sales_of(crop: Row) -> float | None:
    """A crop row's own yield times its price. None while either is missing."""
    return _times(number_in(crop, "crop_yield"), number_in(crop, "price"))


def price_paid(line: Row) -> float | None:
    """What one unit of a line costs in the budget. None while its price is missing."""
    return 0.0 if "paid_through" in line else number_in(line, "unit_price")


def amount_of(line: Row, crop: Row | None = None) -> float | None:
    """A line's quantity times its price. None while either is missing.

    A line with a Per needs its `crop`, whose own harvest must be its only one.
    """
    quantity = number_in(line, "quantity") if "quantity" in line else 1.0
    if line.get("per") == VALUE:
        return _times(quantity and quantity / 100, sales_of(crop or {}))
    amount = _times(quantity, price_paid(line))
    return _times(amount, number_in(crop or {}, "crop_yield")) if "per" in line else amount


def _times(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one * other
