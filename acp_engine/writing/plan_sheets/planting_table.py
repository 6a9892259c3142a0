"""The columns of a table of plantings, which Allocation and Each farmer share."""

import math
from collections.abc import Mapping, Sequence

from acp_engine.model.hectare import Harvest
from acp_engine.notation.addresses import address
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import per_unit
from acp_engine.report.allocation import Allocation, AllocationEntry
from acp_engine.report.household import Charge
from acp_engine.writing.workbook.pages import Content, Formula, Page

_NAMES = ("Plot type", "Season", "Crop")
_DATES = {"plant_on": "Plant on", "harvest_by": "Harvest by"}


class PlantingTable:
    """Writes a table with a row for each planting.

    Harvests that are sold differently each carry their unit, and are not added up.
    """

    def __init__(self, page: Page, allocation: Allocation, decimals: tuple[int, int]) -> None:
        """`decimals` are those of an area and of a harvest."""
        self._page, scheme, sale = page, allocation.scheme, allocation.sale
        has_dates = any(entry.stay for entry in allocation.entries)
        columns = {
            **({key: (title, "text") for key, title in _DATES.items()} if has_dates else {}),
            "area": (per_unit("Area", scheme.area.plural), f"d{decimals[0]}"),
            "harvest": (per_unit("Harvest", in_plural(sale) if sale else ""), f"d{decimals[1]}"),
            **({} if sale else {"unit": ("Unit", "text left")}),
            **({} if scheme.is_rain_fed else {"water": ("Water (m³)", "d0")}),
            "cost": (per_unit("Variable cost", scheme.currency), "d0"),
            "profit": (per_unit("Gross profit", scheme.currency), "d0"),
        }
        self._places = {key: at for at, key in enumerate(columns, len(_NAMES))}
        self._looks = ["text"] * len(_NAMES) + [look for _, look in columns.values()]
        # The figures of a `Planting` that have a column.
        self.figures = [key for key in columns if key not in ("area", "unit", *_DATES)]
        self._summed = ["area", *(key for key in self.figures if sale or key != "harvest")]
        self._values: dict[int, dict[str, float]] = {}
        titles = [*_NAMES, *(title for title, _ in columns.values())]
        sides = ["left" if "text" in look else "right" for look in self._looks]
        page.repeat(page.line(titles, sides, "header"))
        self.first_row = page.row

    def planting(
        self, entry: AllocationEntry, area: float, figures: Mapping[str, Formula]
    ) -> dict[str, str]:
        """Writes a planting's row, and gives its cells."""
        crop = entry.planting.crop
        self._keep({"area": area} | {key: float(each.value) for key, each in figures.items()})
        contents: dict[str, Content] = {"area": area, "unit": in_plural(crop.sale), **figures}
        contents |= dict(zip(_DATES, entry.stay.dates, strict=True)) if entry.stay else {}
        if not crop.has_own_harvest:
            contents |= {"harvest": None, "unit": None}
        return self.line([crop.plot_type, crop.season, crop.name], contents)

    def further_harvest(self, harvest: Harvest, count: Formula) -> str:
        """Writes a Harvest line's row under its planting, and gives the cell of its count."""
        contents: dict[str, Content] = {"harvest": count, "unit": in_plural(harvest.sale)}
        return self.line([None, None, f"+ {harvest.product}"], contents, "line quiet")["harvest"]

    def purchase(self, name: Content, cost: Formula) -> dict[str, str]:
        paid = float(cost.value)
        loss = Formula(f"=-{address(self._page.row, self._places['cost'])}", -paid)
        self._keep({"cost": paid, "profit": -paid})
        return self.line(["Bought in", None, name], {"cost": cost, "profit": loss})

    def charge(self, charge: Charge, loss: Formula) -> dict[str, str]:
        if charge.is_a_cost:
            return self.purchase(charge.name, loss)
        self._keep({"profit": -float(loss.value)})
        less = Formula(f"=-({loss.text.removeprefix('=')})", -float(loss.value))
        return self.line(["Bought in", None, charge.name], {"profit": less})

    def total(self, names: Sequence[str | None], first_row: int, look: str) -> dict[str, str]:
        """Writes a row of totals, and gives its cells.

        SUBTOTAL passes over other subtotals, so the grand total counts each crop once.
        """
        rows, sums = range(first_row, self._page.row), {}
        for key in self._summed:
            at = self._places[key]
            value = math.fsum(self._values.get(row, {}).get(key, 0) for row in rows)
            cells = f"{address(min(first_row, rows.stop - 1), at)}:{address(rows.stop - 1, at)}"
            sums[key] = Formula(f"=SUBTOTAL(9,{cells})", value)
        return self.line(names, sums, look)

    def line(
        self, names: Sequence[Content], contents: Mapping[str, Content], look: str = "line"
    ) -> dict[str, str]:
        row = self._page.line([*names, *map(contents.get, self._places)], self._looks, look)
        return {key: self._page.cell(row, at) for key, at in self._places.items()}

    def _keep(self, values: dict[str, float]) -> None:
        self._values[self._page.row] = values
