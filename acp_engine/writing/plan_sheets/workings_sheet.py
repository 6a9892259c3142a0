"""The Workings sheet: each planted crop's figures for one unit of area, from the inputs."""

from acp_engine.draft.columns.limit_columns import USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.model.hectare import per_hectare
from acp_engine.model.named_limits import drawn_by, is_monthly, lines_using
from acp_engine.model.scheme import Limit
from acp_engine.notation.addresses import address
from acp_engine.report.allocation import AllocationEntry
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.workbook.pages import Content, Formula, Page

_NAMES = {"name": "Crop", "plot_type": "Plot type", "season": "Season"}


class Workings:
    """Writes the sheet. Its cells are known from the start, since Allocation refers to them."""

    def __init__(self, page: Page, export: Export) -> None:
        self._page, self._export = page, export
        self._entries, self._hectares = export.allocation.entries, per_hectare(export.scheme)
        self._columns = self._columns_in_use()
        self._places = {key: at for at, key in enumerate(self._columns)}
        self._write_top()
        self._rows = {entry.row: page.row + at for at, entry in enumerate(self._entries)}
        self._span = page.row, page.row + max(0, len(self._entries) - 1)

    def cell(self, row: int, key: str) -> str:
        """A figure of a crop row, for other sheets."""
        return self._page.cell(self._rows[row], self._places[key])

    def use_of(self, limit: int) -> str:
        """What the plan uses of a named limit for the year, given by its place."""
        export, key = self._export, f"{USE}{limit}"
        parts = (
            [f"SUMPRODUCT({self._all('area')},{self._all(key)})"] if key in self._columns else []
        )
        if export.lookups.has(CROPS, key):
            uses = export.lookups.column(CROPS, key)
            parts.append(
                f"SUMPRODUCT(SUMIF({self._all('row')},ROW({uses}),{self._all('area')}),{uses})"
            )
        return f"({'+'.join(parts) or 0})"

    def bought_of(self, name: str) -> tuple[str, str]:
        """How much of a named limit is bought in the year, and what that costs."""
        if name in self._export.bought:
            return self._export.bought[name]
        lookups, limit = (
            self._export.lookups,
            [e.name for e in self._export.scheme.limits].index(name),
        )
        bought = f"MAX(0,{self.use_of(limit)}-{lookups.cell(LIMITS, limit, 'at_most')})"
        return bought, f"{bought}*{lookups.cell(LIMITS, limit, 'extra_price')}"

    def write(self, area_cells: dict[int, str]) -> None:
        looks = [look for _, look in self._columns.values()]
        for entry in self._entries:
            contents = self._contents(entry, area_cells[entry.row])
            self._page.line([contents.get(key) for key in self._columns], looks)

    def _columns_in_use(self) -> dict[str, tuple[str, str]]:
        scheme, draft = self._export.scheme, self._export.lookups.draft
        area = scheme.area
        has_other_income = any(
            self._export.budget(e.row).other_income != "0" for e in self._entries
        )
        unit = "units" if draft.has_sale_units else "t"
        columns = [
            *((key, title, "text", True) for key, title in _NAMES.items()),
            ("sold_as", "Sold as", "text", draft.has_sale_units),
            ("row", "Row in Crops", "d0", len(scheme.limits) > len(draft.monthly_limits)),
            ("area", f"Area ({area.plural})", "d4", True),
            ("yield", f"Yield ({unit}/{area.name})", "d2", True),
            ("water", f"Water (m³/{area.name})", "d1", not scheme.is_rain_fed),
            ("income", f"Other income (per {area.name})", "d2", has_other_income),
            ("cost", f"Variable cost (per {area.name})", "d2", True),
            ("margin", f"Gross margin (per {area.name})", "d2", True),
        ]
        columns += [
            (f"{USE}{at}", f"{limit.name} in its budget (per {area.name})", "d2", True)
            for at, limit in self._limits_in_budgets().items()
        ]
        return {key: (title, look) for key, title, look, is_used in columns if is_used}

    def _limits_in_budgets(self) -> dict[int, Limit]:
        """The limits for the year that a planted crop's budget draws on, by their places."""
        scheme, planted = self._export.scheme, [self._hectares[e.row] for e in self._entries]
        return {
            at: limit
            for at, limit in enumerate(scheme.limits)
            if not is_monthly(scheme, limit) and any(lines_using(each, limit) for each in planted)
        }

    def _write_top(self) -> None:
        self._export.claim.begin(self._page, "Workings")
        said = "How each planted crop's figures follow from its unrounded area and the inputs."
        self._page.paragraph(said, "quiet")
        titles, looks = zip(*self._columns.values(), strict=True)
        self._page.header(titles, looks.count("text"), repeat=True)

    def _all(self, key: str) -> str:
        return self._page.cells(*self._span, self._places[key])

    def _contents(self, entry: AllocationEntry, area_cell: str) -> dict[str, Content]:
        export, row, unit = self._export, entry.row, self._export.scheme.area
        crop, hectare, area = entry.planting.crop, self._hectares[row], entry.planting.area
        here = {key: address(self._rows[row], at) for key, at in self._places.items()}
        costs = [export.given(row, "other_costs"), export.budget(row).line_costs]
        if "water" in here:
            costs.append(f"{here['water']}*{export.lookups.setting('water_price')}")
        income = f"+{here['income']}" if "income" in here else ""
        margin = f"={here['yield']}*{export.given(row, 'price')}{income}-{here['cost']}"
        unrounded = f"={area_cell}{unit.count(area) - entry.area:+.15G}".removesuffix("+0")
        other_income = hectare.value + hectare.income - crop.crop_yield * crop.price
        harvest = crop.sale.count(unit.rate(crop.crop_yield))
        return {
            **{key: getattr(crop, key) for key in _NAMES},
            "sold_as": crop.sale.text if crop.has_own_harvest else None,
            "row": Formula(f"={export.lookups.row(CROPS, row)}", row + 2),
            "area": Formula(unrounded, unit.count(area)),
            "yield": Formula(f"={export.given(row, 'crop_yield')}", harvest),
            "water": Formula(f"={export.water_of(row)}", unit.rate(hectare.water)),
            "income": Formula(f"={export.budget(row).other_income}", unit.rate(other_income)),
            "cost": Formula(f"={'+'.join(filter(None, costs))}", unit.rate(hectare.cost)),
            "margin": Formula(margin, unit.rate(hectare.margin)),
            **{
                f"{USE}{at}": self._drawn(row, each)
                for at, each in self._limits_in_budgets().items()
            },
        }

    def _drawn(self, row: int, limit: Limit) -> Formula:
        lines = lines_using(self._hectares[row], limit)
        text = "+".join(self._export.drawn_by(row, each) for each in lines) or "0"
        return Formula(f"={text}", self._export.scheme.area.rate(sum(map(drawn_by, lines))))
