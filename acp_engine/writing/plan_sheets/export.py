"""What the result sheets of one exported plan share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.hectare import M3_PER_HA_MM, Harvest, WorkedLine
from acp_engine.model.plan import Plan
from acp_engine.model.scheme import Scheme
from acp_engine.report.allocation import Allocation
from acp_engine.writing.plan_sheets.claim import Claim
from acp_engine.writing.plan_sheets.lookups_sheet import Lookups

_MOST_BUDGETS = 200


@dataclass
class BudgetCells:
    """Formulas for one crop row's budget, for one unit of area."""

    # All that it earns besides its own harvest, and what its cost lines come to.
    other_income: str = "0"
    line_costs: str = ""
    # The share of its harvests' value that is left after its Value (%) lines.
    share_kept: str = "1"
    # By place among its harvests: what the lines that are for each unit of it add.
    tied: dict[int, str] = field(default_factory=dict)
    # By row of Costs.
    quantities: dict[int, str] = field(default_factory=dict)
    amounts: dict[int, str] = field(default_factory=dict)
    # The row on that sheet of each of its costs.
    cost_rows: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Export:
    """A plan being written, and the cells that its sheets lend one another.

    Every formula is in the scheme's own units, as the input sheets are.
    """

    plan: Plan
    allocation: Allocation
    lookups: Lookups
    claim: Claim
    # By crop row, the cell of the water that one unit of area takes from the climate.
    climate_water: dict[int, str] = field(default_factory=dict)
    # By crop row, the cells of its budget on the Budgets sheet.
    budgets: dict[int, BudgetCells] = field(default_factory=dict)
    # For each monthly limit, the cells of what is bought in the year and of its cost.
    bought: dict[str, tuple[str, str]] = field(default_factory=dict)
    # The same limits' costs, from January to December.
    hired: dict[str, list[str]] = field(default_factory=dict)
    # A formula for each of the plan's charges, by its name.
    charges: dict[str, str] = field(default_factory=dict)

    @property
    def scheme(self) -> Scheme:
        return self.plan.scheme

    @property
    def budgeted_rows(self) -> Sequence[int]:
        """The crop rows that get a budget. Of very many, only those that are planted do."""
        rows = range(len(self.scheme.crops) if self.scheme.costs else 0)
        return (
            rows if len(rows) <= _MOST_BUDGETS else sorted(e.row for e in self.allocation.entries)
        )

    def given(self, row: int, key: str) -> str:
        """The formula for a cell of the Crops sheet."""
        return self.lookups.cell(CROPS, row, key)

    def yield_and_price(self, row: int, harvest: Harvest) -> tuple[str, str]:
        """The formulas for one of a crop row's harvests, in the unit that it is sold as."""
        if harvest.line is None:
            return self.given(row, "crop_yield"), self.given(row, "price")
        cell = partial(self.lookups.cell, COSTS, harvest.line)
        return cell("quantity"), cell("unit_price")

    def budget(self, row: int) -> BudgetCells:
        return self.budgets.get(row) or BudgetCells()

    def drawn_by(self, row: int, worked: WorkedLine) -> str:
        """What a line draws on its limit, for one unit of a crop row's area."""
        return self.budgets[row].quantities[worked.at]

    def water_of(self, row: int) -> str:
        """The irrigation of one unit of area, in m³."""
        if row in self.climate_water:
            return self.climate_water[row]
        if "net_irrigation" in self.lookups.draft.rows(CROPS)[row]:
            return self.supplied(row, self.given(row, "net_irrigation"))
        use, rain = self.given(row, "water_requirement"), self.given(row, "rainfall")
        return self.supplied(row, f"MAX(0,{use}-{rain})")

    def supplied(self, row: int, millimetres: str) -> str:
        """The m³ that make up a shortage on one unit of area."""
        fraction = self.given(row, "irrigated_fraction")
        efficiency, m3 = self.lookups.setting("efficiency"), self.scheme.area.rate(M3_PER_HA_MM)
        return f"{m3:.15G}*{millimetres}*{fraction}/({efficiency}/100)"
