"""The plan's allocation as a table."""

from acp_engine import Plan
from acp_engine.draft.cell_entry import short_date
from acp_engine.draft.crop_dates import has_own_label
from acp_engine.model.scheme import ALL_YEAR
from acp_engine.notation.names import listed, per_unit
from acp_engine.notation.number_format import figure
from acp_engine.report.allocation import Allocation, AllocationEntry, Band
from acp_engine.report.household import charges_of
from acp_engine.report.monthly_limits import monthly_limits_of, purchases_of
from acp_engine.report.palette import Palette
from acp_gui.controls.widgets import tr
from acp_gui.tables.result_table import ResultRow, ResultTable


class AllocationTable(ResultTable):
    """A row for each planting.

    It has Dates where land is planned by date, and Season unless the dates say it all.
    """

    def __init__(self) -> None:
        super().__init__(tr("Allocation"))
        self._places: list[str] = []

    def show_allocation(self, plan: Plan, allocation: Allocation, palette: Palette) -> None:
        bands = [band for band in allocation.bands if band.area]
        has_dates = any(band.is_by_date for band in bands)
        has_seasons = not has_dates or any(
            not band.is_by_date or any(_label(entry) for entry in band.seasons[0].entries)
            for band in bands
        )
        self._places = ["Plot type", "Season"] if has_seasons else ["Plot type"]
        if has_dates:
            self._places.append("Dates")
        lines = [
            line
            for band in allocation.bands
            for line in self._lines(plan, allocation, band, palette)
        ]
        short = {each.name: list(each.bought) for each in monthly_limits_of(plan)}
        for use in purchases_of(plan):
            months = short.get(use.name, [])
            when = listed([tr(month)[:3] for month in months])
            when = tr("in {count} months").format(count=len(months)) if len(months) > 3 else when
            place = [""] * (len(self._places) - 1) + [when]
            lines.append(ResultRow([*place, use.purchase, *allocation.purchase_figures(use)]))
        for charge in charges_of(plan):
            place = [""] * len(self._places)
            lines.append(ResultRow([*place, tr(charge.name), *allocation.charge_figures(charge)]))
        total = [tr("Total planted"), *[""] * len(self._places), *allocation.total_figures(plan)]
        units = allocation.titles()
        if plan.shares:
            units.append(("Each farmer", plan.scheme.area.plural))
        headers = [*map(tr, self._places), tr("Crop")]
        headers += [per_unit(tr(name), unit).replace(" (", "\n(", 1) for name, unit in units]
        self.fill(headers, [*lines, ResultRow(total, is_total=True)], len(self._places) + 1)

    def _lines(
        self, plan: Plan, allocation: Allocation, band: Band, palette: Palette
    ) -> list[ResultRow]:
        lines = []
        for season in band.seasons:
            for entry in season.entries:
                name, label = (
                    entry.planting.crop.name,
                    _label(entry) if band.is_by_date else season.name,
                )
                dates = short_date(str(entry.stay or ""))
                cells = [*self._place(band, label, dates), name, *allocation.figures(entry)]
                if plan.shares:
                    cells.append(figure(plan.shares.shown[entry.row], plan.shares.decimals))
                lines.append(ResultRow(cells, palette[name]))
            if season.idle:
                when = ("", tr(ALL_YEAR)) if band.is_by_date else (season.name, "")
                idle = figure(season.idle, allocation.decimals)
                lines.append(
                    ResultRow([*self._place(band, *when), tr("Idle"), idle], is_quiet=True)
                )
        return lines

    def _place(self, band: Band, season: str, dates: str) -> list[str]:
        texts = {"Plot type": band.plot_type, "Season": season, "Dates": dates}
        return [texts[each] for each in self._places]


def _label(entry: AllocationEntry) -> str:
    """A planting's Season. Empty if that is only its first day."""
    season, first = entry.planting.crop.season, entry.stay.first_date if entry.stay else None
    return season if has_own_label({"season": season, "from_date": first}) else ""
