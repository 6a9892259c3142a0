"""A scheme with some things moved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from acp_engine.model.crop_index import CropRef
from acp_engine.model.markets import harvest_in, markets_of
from acp_engine.model.scheme import BudgetLine, Change, Crop, Lever, Limit, Scheme, index_of
from acp_engine.notation.names import fold

_SETTINGS = {Lever.CASH: "cash", Lever.WORST_YEAR: "worst_year"}


@dataclass(frozen=True)
class WhatIf:
    """A set of changes to a scheme's figures. Only a named one is saved."""

    name: str = ""
    changes: tuple[Change, ...] = ()

    def is_like(self, other: "WhatIf") -> bool:
        """Whether the changes are the same, but for their order and the noise of other units."""
        ours, theirs = (
            {replace(change, value=float(f"{change.value:.11g}")) for change in each.changes}
            for each in (self, other)
        )
        return ours == theirs

    def factor(
        self, lever: Lever, of: str = "", season: str | None = None, plot_type: str = ""
    ) -> float:
        """What multiplies the scheme's own figure, by the change that names it most closely."""
        found = {each.ref.key: each.value / 100 for each in self.changes if each.lever == lever}
        wanted = CropRef(of, season or "", plot_type)
        return next((found[key] for key in wanted.wider_keys or [wanted.key] if key in found), 1.0)

    def value(self, lever: Lever) -> float | None:
        return next((change.value for change in self.changes if change.lever == lever), None)

    def areas(self, lever: Lever, scheme: Scheme) -> dict[int, float]:
        """The locks or the farmers' plan, by crop row."""
        index, changes = index_of(scheme), self.only(lever).changes
        return {row: each.value for each in changes for row in index.rows_of(each.ref)}

    def with_value(self, lever: Lever, value: float | None, of: str = "") -> "WhatIf":
        """The same with one lever set. None takes the change away, and so does 100%."""
        changes = [c for c in self.changes if (c.lever, fold(c.of)) != (lever, fold(of))]
        if value is not None and not (lever.is_percent and value == 100):
            changes.append(Change(self.name, lever, of, "", value))
        return replace(self, changes=tuple(changes))

    def with_area(self, lever: Lever, scheme: Scheme, row: int, area: float | None) -> "WhatIf":
        """The same with one crop row's lock, or its area in the farmers' plan. None clears it."""
        index, crop = index_of(scheme), scheme.crops[row]
        changes = [c for c in self.changes if c.lever != lever or row not in index.rows_of(c.ref)]
        if area is not None:
            plot_type = index.ref_for(row).plot_type
            changes.append(Change(self.name, lever, crop.name, crop.season, area, plot_type))
        return replace(self, changes=tuple(changes))

    def only(self, *levers: Lever) -> "WhatIf":
        return replace(self, changes=tuple(each for each in self.changes if each.lever in levers))

    def without(self, *levers: Lever) -> "WhatIf":
        return self.only(*set(Lever).difference(levers))

    def fitting(self, scheme: Scheme) -> "WhatIf":
        """The same without the changes to crops, items or years that the scheme no longer has."""
        items, index = {fold(line.item) for line in scheme.costs}, index_of(scheme)

        def fits(change: Change) -> bool:
            if change.lever == Lever.ITEM_PRICE:
                return fold(change.of) in items
            if change.lever == Lever.WORST_YEAR:
                return bool(scheme.years)
            return not Lever(change.lever).is_of_a_crop or bool(index.rows_of(change.ref))

        return replace(self, changes=tuple(filter(fits, self.changes)))

    @property
    def moves_the_plan(self) -> bool:
        return bool(self.without(Lever.OWN).changes)


def what_ifs_of(scheme: Scheme) -> list[WhatIf]:
    by_name: dict[str, list[Change]] = {}
    for change in scheme.what_ifs:
        by_name.setdefault(fold(change.name), []).append(change)
    return [WhatIf(changes[0].name, tuple(changes)) for changes in by_name.values()]


def changed(scheme: Scheme, what_if: WhatIf, usual_water: float) -> Scheme:
    """The scheme with a what-if's changes, apart from its locks.

    If nothing limits its water, less water means less than `usual_water`.
    """
    water, rain = what_if.factor(Lever.WATER), what_if.factor(Lever.RAINFALL)
    quota, volume = _times(scheme.water_quota, water), _times(scheme.water_volume, water)
    if math.isinf(scheme.water_available) and water < 1 and not scheme.is_rain_fed:
        volume = _times(usual_water, water)
    if (amount := what_if.value(Lever.WATER_VOLUME)) is not None:
        quota, volume = math.inf, amount
    climate = (
        replace(
            m, rainfall=_times(m.rainfall, rain), water_available=_times(m.water_available, water)
        )
        for m in scheme.climate
    )
    crops = list(scheme.crops)
    for market in markets_of(scheme):
        if any(_factor(what_if, Lever.PRICE, crops[row]) < 1 for row in market.surplus_prices):
            for row, price in market.surplus_prices.items():
                crops[row] = replace(crops[row], market_size=market.size, surplus_price=price)
    settings = {key: what_if.value(lever) for lever, key in _SETTINGS.items()}
    return replace(
        scheme,
        water_quota=quota,
        water_volume=volume,
        climate=tuple(climate),
        crops=tuple(_changed_crop(crop, what_if, scheme.limits) for crop in crops),
        costs=tuple(_changed_line(line, what_if) for line in scheme.costs),
        what_ifs=(),
        **{key: value for key, value in settings.items() if value is not None},  # type: ignore[arg-type]
    )


def locked(scheme: Scheme, what_if: WhatIf) -> Scheme:
    """The scheme with a what-if's locks. A lock overrides the crop's own bounds."""
    for row, area in what_if.areas(Lever.LOCK, scheme).items():
        scheme = scheme.with_crop(row, min_area=area, max_area=area, smallest_planting=0.0)
    return scheme


def _factor(what_if: WhatIf, lever: Lever, crop: Crop) -> float:
    return what_if.factor(lever, crop.name, crop.season, crop.plot_type)


def _changed_crop(crop: Crop, what_if: WhatIf, limits: Sequence[Limit]) -> Crop:
    price = _times(crop.price, _factor(what_if, Lever.PRICE, crop))
    share = _factor(what_if, Lever.YIELD, crop)
    harvests = {limit.name: harvest_in(limit.unit, crop.sale, crop.crop_yield) for limit in limits}
    following = {
        name: _times(crop.uses[name], share)
        for name, harvest in harvests.items()
        if harvest and math.isclose(crop.uses.get(name, 0.0), harvest)
    }
    return replace(
        crop,
        price=price,
        surplus_price=crop.surplus_price and min(crop.surplus_price, price),
        crop_yield=_times(crop.crop_yield, share),
        rainfall=crop.rainfall and _times(crop.rainfall, what_if.factor(Lever.RAINFALL)),
        uses={**crop.uses, **following},
    )


def _changed_line(line: BudgetLine, what_if: WhatIf) -> BudgetLine:
    factor = what_if.factor(Lever.ITEM_PRICE, line.item)
    return line if factor == 1 else replace(line, unit_price=_times(line.unit_price, factor))


def _times(value: float, factor: float) -> float:
    """A figure times a factor, to fifteen digits, so that 60% of 8,417 is saved as 5,050.2."""
    return float(f"{value * factor:.15g}") if factor != 1 and math.isfinite(value) else value
