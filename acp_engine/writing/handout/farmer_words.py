"""One farmer's part of a plan, put into their language."""

from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Scheme, once_for_a_scheme
from acp_engine.notation.languages import Wording
from acp_engine.notation.measures import HECTARE, Measure
from acp_engine.notation.names import per_unit
from acp_engine.notation.number_format import figure, money
from acp_engine.notation.unit_words import singular_of
from acp_engine.report.farmer_amounts import in_quarters, pack_size, to_buy, to_count, unit_for

_SQUARE_METRES = 10_000
# No one can pace out 0.0166 ha.
_MOST_IN_SQUARE_METRES = 1000


@once_for_a_scheme
def wording_of(scheme: Scheme) -> Wording:
    return Wording(scheme.language, {each.name: each.text for each in scheme.phrases})


class FarmerWords:
    """Gives the texts of the page. A method takes the figure for all of the plan's land."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self.say = plan, wording_of(plan.scheme)
        self.parts = plan.scheme.farmers or 1
        self.areas = plan.shares or plan.printed
        self.decimals = 2 if (plan.variable_cost + abs(plan.profit)) / self.parts < 100 else 0

    def land(self, own_area: float) -> str:
        """One farmer's own area, in the scheme's unit. It was rounded to keep the limits."""
        area, unit = round(own_area, self.areas.decimals), self._plan.scheme.area
        square_metres = unit.rate(own_area) * _SQUARE_METRES
        if unit == HECTARE and 0 < square_metres < _MOST_IN_SQUARE_METRES:
            return self.say.counted(figure(square_metres), "m²")
        count = in_quarters(area) if area else f"< {in_quarters(10**-self.areas.decimals)}"
        return self.say.counted(count, unit.name if area <= 1 else unit.plural)

    def counted(self, count: float, unit: str) -> str:
        # "7 50kg bags" would read as 750 in French.
        if size := pack_size(unit):
            return self.say.numbers(f"{in_quarters(count)} × {size}")
        name, _, size = unit.partition(" of ")
        text = self.say.counted(in_quarters(count), unit_for(count, name))
        return f"{text} ({size})" if size else text

    def one(self, unit: str) -> str:
        """The unit that a price is for, with its size."""
        name, _, size = unit.partition(" of ")
        return per_unit(self.say.unit(singular_of(name)), size)

    def purchase(self, quantity: float | None, unit: str) -> str:
        rounded = to_buy((quantity or 0.0) / self.parts, unit)
        return self.counted(*rounded) if rounded else ""

    def work(self, quantity: float, unit: str) -> str:
        """What is hired, to the nearest and not upwards, so that it agrees with its cost."""
        return self.counted(to_count(quantity / self.parts), unit)

    def harvest(self, output: float, sale: Measure) -> str:
        count = sale.count(output) / self.parts
        return self.counted(to_count(count), sale.name) if count >= 0.005 else ""

    def figure(self, amount: float) -> str:
        return self.say.numbers(figure(amount / self.parts, self.decimals))

    def money(self, amount: float) -> str:
        own = round(amount / self.parts, self.decimals)
        return self.say.numbers(money(own, self._plan.scheme.currency))
