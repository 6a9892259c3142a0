"""A file's own revenue, total cost and gross margin, as a check on how it was read."""

from dataclasses import dataclass, field

from acp_engine.draft.rows import Row, number_in
from acp_engine.model.hectare import M3_PER_HA_MM
from acp_engine.notation.names import listed, quoted
from acp_engine.notation.number_format import brief
from acp_engine.reading.meaning.adding_up import is_near
from acp_engine.reading.meaning.senses import COST_ITEM, MARGIN, REVENUE, VARIABLE_TOTAL, WATER_COST
from acp_engine.reading.shape.parts import Field
from acp_engine.reading.values.budget_lines import sum_of
from acp_engine.reading.values.cells import Cells
from acp_engine.reading.values.table_values import Record

# A yield or a price that is printed rounded moves the revenue by about this much.
_SHARE_OF_REVENUE = 0.01
_CHECKED = (REVENUE, MARGIN, VARIABLE_TOTAL)


@dataclass
class OwnSums:
    # In the draft's units.
    settings: Row
    agreeing: dict[str, None] = field(default_factory=dict)
    differing: set[str] = field(default_factory=set)

    def check(self, cells: Cells, crop: Record) -> None:
        part, row = cells.part, crop.cells
        amount, price = number_in(row, "crop_yield"), number_in(row, "price")
        is_margin_right = False
        if amount is not None and price is not None and part.fields_for(*_CHECKED):
            sales = amount * price
            income = sum_of((line for line in crop.budget if "kind" in line.cells), crop)
            lines = sum_of((line for line in crop.budget if "kind" not in line.cells), crop)
            cost = lines + (number_in(row, "other_costs") or 0)
            waters = [0.0, self._water_cost(cells, crop), _own_water_cost(cells, crop)]
            readings = {
                REVENUE: [sales + income, sales],
                MARGIN: [sales + income - cost - water for water in waters],
                VARIABLE_TOTAL: [cost + water for water in waters],
            }
            has_costs = lines or "other_costs" in row
            for each in part.fields_for(REVENUE, *[MARGIN, VARIABLE_TOTAL] * bool(has_costs)):
                if each.column and each is not part.total:
                    room = _SHARE_OF_REVENUE * sales + 0.51
                    agrees = self._compare(cells, crop, each, readings[each.column], room)
                    is_margin_right |= agrees and each.column is MARGIN
        if part.total and crop.items_and_total:
            items, total = crop.items_and_total
            if is_near(total, items):
                self.agreeing[part.total.name] = None
            elif items > total or not is_margin_right:
                self._doubt(
                    crop,
                    part.total,
                    total,
                    f"its items add up to {brief(items)}",
                    "The first is used.",
                )

    def notices(self) -> list[str]:
        names = [quoted(name) for name in self.agreeing if name not in self.differing]
        verb = "agrees" if len(names) == 1 else "agree"
        return [f"The file's own {listed(names)} {verb} with this reading."] * bool(names)

    def _compare(
        self, cells: Cells, crop: Record, of: Field, ours: list[float], room: float
    ) -> bool:
        theirs = cells.read(of, crop.line)
        # A 0 there is a sum that was never filled in.
        if not (isinstance(theirs, float) and theirs):
            return False
        if any(abs(theirs - each) <= room for each in ours):
            self.agreeing[of.name] = None
            return True
        cure = "Check its yield, price and costs, and their units."
        self._doubt(crop, of, theirs, f"its figures as read give {brief(ours[0])}", cure)
        return False

    def _doubt(self, crop: Record, of: Field, theirs: float, but: str, cure: str) -> None:
        self.differing.add(of.name)
        if not crop.doubts:
            text = f"the file gives {brief(theirs)} as {quoted(of.name)}, but {but}. {cure}"
            crop.doubts.append((of.name, text))

    def _water_cost(self, cells: Cells, crop: Record) -> float:
        """At the scheme's price, which a margin from the planner's own table has in it."""

        def figure(row: Row, key: str, blank: float = 0.0) -> float:
            return blank if (found := number_in(row, key)) is None else found

        row = crop.cells
        shortage = max(0.0, figure(row, "water_requirement") - figure(row, "rainfall"))
        depth = figure(row, "net_irrigation", shortage) * figure(row, "irrigated_fraction", 1.0)
        volume = M3_PER_HA_MM * depth * 100 / (figure(self.settings, "efficiency") or 100)
        return cells.areas.scheme.rate(volume) * figure(self.settings, "water_price")


def _own_water_cost(cells: Cells, crop: Record) -> float:
    amounts = (cells.read(each, crop.line, COST_ITEM) for each in cells.part.fields_for(WATER_COST))
    return sum(amount for amount in amounts if isinstance(amount, float))
