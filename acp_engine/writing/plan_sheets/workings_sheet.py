"""The Workings sheet: each planted crop's figures for one unit of area, from the inputs."""

import math

from acp_engine.draft.columns.limit_columns import USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.model.hectare import per_hectare
from acp_engine.model.markets import markets_of
from acp_engine.notation.addresses import address
from acp_engine.report.allocation import AllocationEntry
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.workbook.pages import Content, Formula, Page

_NAMES = {"name": "Crop", "plot_type": "Plot type", "season": "Season"}


class Workings:
    """Its cells are known from the start, since it and Allocation refer to each other."""

    def __init__(self, page: Page, export: Export) -> None:
        self._page, self._export, scheme = page, export, export.scheme
        self._entries, self._hectares = export.allocation.entries, per_hectare(scheme)
        self._markets = {
            row: (number, market)
            for number, market in enumerate(markets_of(scheme), start=1)
            for row in market.surplus_prices
        }
        self._columns = self._columns_in_use()
        self._places = {key: at for at, key in enumerate(self._columns)}
        self._write_top()
        self._rows = {entry.row: page.row + at for at, entry in enumerate(self._entries)}
        self._span = page.row, page.row + max(0, len(self._entries) - 1)

    def cell(self, row: int, key: str) -> str:
        """A figure of a crop row, for other sheets."""
        return self._page.cell(self._rows[row], self._places[key])

    def lost_on_surplus(self, row: int) -> str:
        """What to take off a formula for a crop row's profit."""
        is_limited = row in self._markets
        return f"-{self.cell(row, 'loss')}*{self.cell(row, 'surplus')}" if is_limited else ""

    def use_of(self, limit: int) -> str:
        """What the plan uses of a named limit, given by its place."""
        uses = self._export.lookups.column(CROPS, f"{USE}{limit}")
        return f"SUMPRODUCT(SUMIF({self._all('row')},ROW({uses}),{self._all('area')}),{uses})"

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
        if self._markets and "sold_as" in self._columns:
            self._page.row += 1
            note = "A market's figures are in the unit of the row that gives its size."
            self._page.paragraph(note, "quiet")

    def _columns_in_use(self) -> dict[str, tuple[str, str]]:
        scheme, draft = self._export.scheme, self._export.lookups.draft
        area, has_markets = scheme.area, bool(self._markets)
        unit = "units" if draft.has_sale_units else "t"
        columns = [
            *((key, title, "text", True) for key, title in _NAMES.items()),
            ("sold_as", "Sold as", "text", draft.has_sale_units),
            ("row", "Row in Crops", "d0", len(scheme.limits) > len(draft.monthly_limits)),
            ("area", f"Area ({area.plural})", "d4", True),
            ("yield", f"Yield ({unit}/{area.name})", "d2", True),
            ("water", f"Water (m³/{area.name})", "d1", not scheme.is_rain_fed),
            ("income", f"Other income (per {area.name})", "d2", any(self._incomes())),
            ("cost", f"Variable cost (per {area.name})", "d2", True),
            ("margin", f"Gross margin (per {area.name})", "d2", True),
            ("market", "Market", "d0", has_markets),
            ("offered", f"Offered ({unit})", "d2", has_markets),
            ("loss", "Price less surplus price", "d2", has_markets),
            ("surplus", f"Surplus ({unit})", "d2", has_markets),
        ]
        return {key: (title, look) for key, title, look, is_used in columns if is_used}

    def _incomes(self) -> list[bool]:
        return [entry.row in self._export.line_incomes for entry in self._entries]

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
        costs = [export.given(row, "other_costs"), export.line_costs.get(row)]
        if "water" in here:
            costs.append(f"{here['water']}*{export.lookups.setting('water_price')}")
        income = f"+{here['income']}" if "income" in here else ""
        margin = f"={here['yield']}*{export.given(row, 'price')}{income}-{here['cost']}"
        unrounded = f"={area_cell}{unit.count(area) - entry.area:+.15G}".removesuffix("+0")
        harvest = crop.sale.count(unit.rate(crop.crop_yield))
        return {
            **{key: getattr(crop, key) for key in _NAMES},
            "sold_as": crop.sale.text,
            "row": Formula(f"={export.lookups.row(CROPS, row)}", row + 2),
            "area": Formula(unrounded, unit.count(area)),
            "yield": Formula(f"={export.given(row, 'crop_yield')}", harvest),
            "water": Formula(f"={export.water_of(row)}", unit.rate(hectare.water)),
            "income": Formula(f"={export.line_incomes.get(row, 0)}", unit.rate(hectare.income)),
            "cost": Formula(f"={'+'.join(filter(None, costs))}", unit.rate(hectare.cost)),
            "margin": Formula(margin, unit.rate(hectare.margin)),
            **(self._surplus(entry, here) if row in self._markets else {}),
        }

    def _surplus(self, entry: AllocationEntry, here: dict[str, str]) -> dict[str, Content]:
        number, market = self._markets[entry.row]
        each, given = entry.planting, self._export.given
        sale = self._export.scheme.crops[market.stated_in].sale
        ratio = float(each.crop.sale.scale / sale.scale)
        times, over = ("", "") if ratio == 1 else (f"*{ratio:.15G}", f"/{ratio:.15G}")

        is_own = each.crop.surplus_price is not None or math.isfinite(each.crop.market_size)
        fetches = given(entry.row if is_own else market.stated_in, "surplus_price") + (
            over if is_own else ""
        )
        size, among = (
            given(market.stated_in, "market_size"),
            f"{self._all('market')}={here['market']}",
        )
        unsold = unsold_share(size, here["loss"], self._all("loss"), self._all("offered"), among)
        loss = sale.rate(each.crop.price - market.surplus_prices[entry.row])
        return {
            "market": number,
            "offered": Formula(f"={here['area']}*{here['yield']}{times}", sale.count(each.output)),
            "loss": Formula(f"={given(entry.row, 'price')}{over}-{fetches}", loss),
            "surplus": Formula(f"={here['offered']}*{unsold}", sale.count(each.surplus)),
        }


def unsold_share(size: str, loss: str, losses: str, offers: str, among: str = "1") -> str:
    """Of a row's harvest. The market goes first to the rows that lose most, as in the audit."""

    def offered(sign: str) -> str:
        # Rounded, so that one price in two units is a tie.
        return f"SUMPRODUCT(({among})*(ROUND({losses},6){sign}ROUND({loss},6)),{offers})"

    return f"MAX(0,1-MAX(0,{size}-{offered('>')})/MAX(1E-12,{offered('=')}))"
