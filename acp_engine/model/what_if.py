"""A what-if: some changes to a scheme. `changed_scheme` makes them."""

from dataclasses import dataclass, replace

from acp_engine.model.crop_index import CropRef
from acp_engine.model.hectare import harvest_index
from acp_engine.model.scheme import HARVEST, Change, Lever, Scheme, index_of
from acp_engine.notation.names import fold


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
        items, index = set(map(fold, priced_items(scheme))), index_of(scheme)

        def fits(change: Change) -> bool:
            if change.lever == Lever.ITEM_PRICE:
                return fold(change.of) in items
            if change.lever == Lever.WORST_YEAR:
                return bool(scheme.years)
            if change.lever in (Lever.PRICE, Lever.YIELD) and harvest_index(scheme).rows_of(
                change.ref
            ):
                return True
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


def priced_items(scheme: Scheme) -> list[str]:
    """What an Item price can be of: each item of the budgets, and each limit that can be bought."""
    names = [line.item for line in scheme.costs if line.kind != HARVEST]
    names += [limit.name for limit in scheme.limits if limit.extra_price is not None]
    return list({fold(name): name for name in names}.values())
