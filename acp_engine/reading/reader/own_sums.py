"""A file's own revenue, total cost and gross margin, as a check on how it was read."""

from acp_engine.draft.line_amounts import sales_of
from acp_engine.draft.rows import Row, is_cost, number_in
from acp_engine.model.hectare import M3_PER_HA_MM
from acp_engine.notation.names import listed, quoted
from acp_engine.notation.number_format import brief
from acp_engine.reading.reader.figures import is_near, read_role
from acp_engine.reading.reader.records import Record
from acp_engine.reading.recipe import Fate, Recipe, Role
from acp_engine.reading.vocabulary.senses import MARGIN, REVENUE, VARIABLE_TOTAL, WATER_COST

# A yield or a price that is printed rounded moves the revenue by about this much.
_SHARE_OF_REVENUE = 0.01


class OwnSums:
    """Doubts each crop whose sums differ from ours, and remembers which always agree."""

    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._agreeing: dict[str, None] = {}
        self._differing: set[str] = set()

    def check(self, crop: Record) -> None:
        agreeing = [
            role.column
            for role in crop.table.roles_for(REVENUE, MARGIN, VARIABLE_TOTAL)
            if role.fate is Fate.CHECK and self._agrees(crop, role)
        ]
        if (role := crop.table.total) and crop.items_and_total:
            items, total = crop.items_and_total
            if is_near(total, items):
                self._agreeing[role.name] = None
            elif items > total or MARGIN not in agreeing:
                but = f"its items add up to {brief(items)}. The first is used."
                self._doubt(crop, role, total, but)

    def notices(self) -> list[str]:
        names = [quoted(name) for name in self._agreeing if name not in self._differing]
        verb = "agrees" if len(names) == 1 else "agree"
        return [f"The file's own {listed(names)} {verb} with this reading."] if names else []

    def _agrees(self, crop: Record, role: Role) -> bool:
        sales, theirs = sales_of(crop.cells), read_role(role, crop.row)
        # A 0 there is a sum that was never filled in.
        if sales is None or not (isinstance(theirs, float) and theirs):
            return False
        ours = self._readings(crop, role, sales)
        if any(abs(theirs - each) <= _SHARE_OF_REVENUE * sales + 0.51 for each in ours):
            self._agreeing[role.name] = None
            return True
        if ours:
            cure = "Check its yield, price and costs, and their units."
            self._doubt(crop, role, theirs, f"its figures as read give {brief(ours[0])}. {cure}")
        return False

    def _readings(self, crop: Record, role: Role, sales: float) -> list[float]:
        """What the sum may be by our reading, with or without by-products and water."""
        income = crop.sum_of(line for line in crop.budget if not is_cost(line.cells))
        lines = crop.sum_of(line for line in crop.budget if is_cost(line.cells))
        if role.column is REVENUE:
            return [sales + income, sales]
        if not (lines or "other_costs" in crop.cells):
            return []
        dry = lines + (number_in(crop.cells, "other_costs") or 0)
        costs = [dry, dry + self._our_water_cost(crop.cells), dry + _own_water_cost(crop)]
        return [sales + income - cost for cost in costs] if role.column is MARGIN else costs

    def _doubt(self, crop: Record, role: Role, theirs: float, but: str) -> None:
        self._differing.add(role.name)
        if not crop.doubts:
            text = f"the file gives {brief(theirs)} as {quoted(role.name)}, but {but}"
            crop.doubts.append((role.name, text))

    def _our_water_cost(self, crop: Row) -> float:
        """At the scheme's price, which a margin from the planner's own table has in it."""

        def figure(row: Row, key: str, blank: float = 0.0) -> float:
            return blank if (found := number_in(row, key)) is None else found

        settings = self._recipe.in_force
        shortage = max(0.0, figure(crop, "water_requirement") - figure(crop, "rainfall"))
        depth = figure(crop, "net_irrigation", shortage) * figure(crop, "irrigated_fraction", 1.0)
        volume = M3_PER_HA_MM * depth * 100 / (figure(settings, "efficiency") or 100)
        return self._recipe.area.rate(volume) * figure(settings, "water_price")


def _own_water_cost(crop: Record) -> float:
    amounts = (read_role(each, crop.row) for each in crop.table.roles_for(WATER_COST))
    return sum(amount for amount in amounts if isinstance(amount, float))
