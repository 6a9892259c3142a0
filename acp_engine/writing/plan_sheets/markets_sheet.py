"""The Markets sheet: how each planted harvest that has a market fills it, and what is lost."""

import math

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.model.hectare import HarvestId, harvests_of
from acp_engine.model.markets import Market, sale_of
from acp_engine.model.outlets import plain_markets
from acp_engine.model.plan import Plan
from acp_engine.notation.addresses import address
from acp_engine.notation.measures import in_plural
from acp_engine.notation.names import per_unit
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.lookups_sheet import times_factor
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Content, Formula, Page

OFFERED, LOSS, _SURPLUS, LOST = range(3, 7)


def planted_markets(plan: Plan, rows: set[int]) -> list[tuple[Market, list[HarvestId]]]:
    """Each market that one of these crop rows sells in, with those rows' harvests."""
    markets = (
        (m, [id_ for id_ in m.surplus_prices if id_[0] in rows]) for m in plain_markets(plan.scheme)
    )
    return [(market, harvests) for market, harvests in markets if harvests]


class Markets:
    """Writes the sheet. A market's harvests stand together, in the unit of its size."""

    def __init__(self, page: Page, export: Export, workings: Workings) -> None:
        self._page, self._export, self._workings = page, export, workings
        self._rows: dict[HarvestId, int] = {}
        self._labels = export.scheme.labels()

    def write(self) -> None:
        page, export = self._page, self._export
        export.claim.begin(page, "Markets")
        said = "A market goes first to the harvests that would lose most by being surplus."
        page.paragraph(said, "quiet")
        titles = ["Product", "From", "Unit", "Harvest", "Price less surplus price", "Surplus"]
        page.header(
            [*titles, per_unit("Lost on the surplus", export.scheme.currency)], 3, repeat=True
        )
        for market, harvests in planted_markets(
            export.plan, {e.row for e in export.allocation.entries}
        ):
            rows = range(page.row, page.row + len(harvests))
            for id_ in harvests:
                self._write_harvest(market, id_, rows)

    def cell(self, id_: HarvestId, column: int) -> str:
        return self._page.cell(self._rows[id_], column)

    def lost_by(self, row: int) -> str:
        """What to take off a formula for a crop row's profit."""
        return "".join(f"-{self.cell(id_, LOST)}" for id_ in self._rows if id_[0] == row)

    def _write_harvest(self, market: Market, id_: HarvestId, rows: range) -> None:
        page, (row, at), sale = self._page, id_, market.sale
        reaped = self._export.plan.plantings[row].reaped[at]
        harvest, here = reaped.harvest, [address(page.row, column) for column in range(LOST)]
        quantity, price = self._export.yield_and_price(row, harvest)
        ratio = harvest.sale.scale / sale.scale
        offered = f"={self._workings.cell(row, 'area')}*{quantity}{times_factor(ratio)}"
        loss = (
            f"=MAX(0,{price}{times_factor(1 / ratio)}-{surplus_price(self._export, market, id_)})"
        )
        losses, offers = (page.cells(rows[0], rows[-1], column) for column in (LOSS, OFFERED))
        unsold = unsold_share(market_size(self._export, market), here[LOSS], losses, offers)
        contents: list[Content] = [
            *(market.name, self._labels[row], in_plural(sale)),
            Formula(offered, sale.count(reaped.output)),
            Formula(loss, sale.rate(harvest.price - market.surplus_prices[id_])),
            Formula(f"={here[OFFERED]}*{unsold}", sale.count(reaped.surplus)),
            Formula(f"={here[_SURPLUS]}*{here[LOSS]}", reaped.lost),
        ]
        self._rows[id_] = page.line(contents, ["text", "text", "text", "d2", "d2", "d2", "d0"])


def market_size(export: Export, market: Market) -> str:
    if market.stated_in is not None:
        return export.given(market.stated_in, "market_size")
    assert market.product_row is not None
    return export.lookups.cell(PRODUCTS, market.product_row, "market_size")


def surplus_price(export: Export, market: Market, id_: HarvestId) -> str:
    """The input cell that a harvest's surplus price comes from, in the market's unit."""
    scheme = export.scheme
    crop, is_own = scheme.crops[id_[0]], harvests_of(scheme)[id_].line is None
    at = market.product_row
    has_own = is_own and crop.surplus_price is not None
    if (
        at is not None
        and not has_own
        and (market.stated_in is None or scheme.products[at].surplus_price is not None)
    ):
        ratio = market.sale.scale / sale_of(scheme, scheme.products[at]).scale
        return export.lookups.cell(PRODUCTS, at, "surplus_price") + times_factor(ratio)
    row = (
        id_[0] if has_own or (is_own and math.isfinite(crop.market_size)) else market.stated_in or 0
    )
    ratio = market.sale.scale / scheme.crops[row].sale.scale
    return export.given(row, "surplus_price") + times_factor(ratio)


def unsold_share(size: str, loss: str, losses: str, offers: str) -> str:
    """The share of a harvest that is surplus. Those that lose most sell first, as in the audit."""

    def offered(sign: str) -> str:
        # Rounded, so that one price in two units is a tie.
        return f"SUMPRODUCT(1*(ROUND({losses},6){sign}ROUND({loss},6)),{offers})"

    return f"MAX(0,1-MAX(0,{size}-{offered('>')})/MAX(1E-12,{offered('=')}))"
