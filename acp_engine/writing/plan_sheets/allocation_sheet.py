"""The Allocation sheet: what to plant, by plot type and season."""

from collections.abc import Callable
from dataclasses import dataclass, field

from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.model.hectare import Harvest, HarvestId
from acp_engine.model.rotations import held_rotations
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import figure
from acp_engine.report.allocation import ROUNDING_NOTE, AllocationEntry, Band, Season
from acp_engine.report.household import live_charges
from acp_engine.report.monthly_limits import purchases_of
from acp_engine.writing.plan_sheets.export import Export
from acp_engine.writing.plan_sheets.planting_table import PlantingTable
from acp_engine.writing.plan_sheets.workings_sheet import Workings
from acp_engine.writing.workbook.pages import Formula, Page, worded

# A planting's figure, and the column of Workings that gives it for one unit of area.
_RATES = {"harvest": "yield", "water": "water", "cost": "cost", "profit": "margin"}


@dataclass
class AllocationCells:
    """The Allocation sheet's cells, for other sheets. A row's go by `PlantingTable`'s keys."""

    plantings: dict[int, dict[str, str]] = field(default_factory=dict)
    # The cell of each Harvest line's count.
    harvests: dict[HarvestId, str] = field(default_factory=dict)
    purchases: dict[str, dict[str, str]] = field(default_factory=dict)
    totals: dict[str, str] = field(default_factory=dict)
    # For each plot type, the areas that it must have room for.
    season_areas: dict[str, list[str]] = field(default_factory=dict)


def write_allocation(
    page: Page, export: Export, workings: Workings, lost_by: Callable[[int], str]
) -> AllocationCells:
    """`lost_by` gives what to take off a formula for a crop row's profit."""
    plan, scheme, cells = export.plan, export.scheme, AllocationCells()
    export.claim.begin(page, scheme.name or "Crop plan")
    page.paragraph("What to plant, by plot type and season", "quiet")
    table = PlantingTable(page, export.allocation, (export.allocation.decimals, 1))

    standing: dict[str, str] = {}

    def write_season(band: Band, season: Season) -> None:
        first_row, names = page.row, [band.plot_type, season.name]
        for entry in season.entries:
            figures = {key: _figure(entry, key, workings, lost_by) for key in table.figures}
            cells.plantings[entry.row] = table.planting(entry, entry.area, figures)
            for at, harvest, count in further_harvests(entry):
                quantity = export.yield_and_price(entry.row, harvest)[0]
                formula = Formula(f"={workings.cell(entry.row, 'area')}*{quantity}", count)
                cells.harvests[entry.row, at] = table.further_harvest(harvest, formula)
        if season.entries and band.is_by_date:
            table.total([*names, "All plantings"], first_row, "subtotal")
        elif season.entries:
            total = table.total([*names, "Season total"], first_row, "subtotal")
            areas = cells.season_areas.setdefault(band.plot_type, [])
            if season.is_throughout:
                standing[band.plot_type] = total["area"]
            else:
                areas.append(total["area"])
        else:
            table.line([*names, "Nothing planted"], {}, "line quiet")

    for band in export.allocation.bands:
        for season in band.seasons:
            write_season(band, season)
    for plot, area in standing.items():
        cells.season_areas[plot] = [area, *(f"{each}+{area}" for each in cells.season_areas[plot])]
    for held in held_rotations(scheme):
        years = export.lookups.cell(ROTATION, scheme.rotations.index(held.rotation), "once_in")
        own = [cells.plantings[row]["area"] for row in held.rows if row in cells.plantings]
        kept = [cells.plantings[row]["area"] for row in held.standing if row in cells.plantings]
        rested = "+".join([f"{years}*({'+'.join(own) or 0})", *kept])
        cells.season_areas.setdefault(held.plot_type, []).append(rested)
    for use in purchases_of(plan):
        bought, cost = workings.bought_of(use.name)
        decimals, unit = 0 if use.bought >= 100 else 2, f" {use.unit[:100]}".rstrip()
        said = worded(f"{use.name} bought: ", Formula(bought, use.bought), decimals, unit)
        cells.purchases[use.name] = table.purchase(said, Formula(f"={cost}", use.bought_for))
    for charge in live_charges(plan):
        table.charge(charge, Formula(f"={export.charges[charge.name]}", charge.loss))
    cells.totals = table.total(["Total", "All seasons", None], table.first_row, "total")
    _write_notes(page, export)
    return cells


def further_harvests(entry: AllocationEntry) -> list[tuple[int, Harvest, float]]:
    """Each Harvest line of a planting: its place among the harvests, itself, and its count."""
    reaped = enumerate(entry.planting.reaped)
    return [
        (at, r.harvest, r.harvest.sale.count(r.output))
        for at, r in reaped
        if r.harvest.line is not None
    ]


def _figure(
    entry: AllocationEntry, key: str, workings: Workings, lost_by: Callable[[int], str]
) -> Formula:
    area, rate = (workings.cell(entry.row, column) for column in ("area", _RATES[key]))
    less = lost_by(entry.row) if key == "profit" else ""
    return Formula(f"={area}*{rate}{less}", getattr(entry.planting, key))


def _write_notes(page: Page, export: Export) -> None:
    plan = export.plan
    page.row += 1
    if left_out := [
        label for label, area in zip(plan.scheme.labels(), plan.areas, strict=True) if not area
    ]:
        page.paragraph(f"Not planted: {listed(left_out, most=40)}.", "quiet")
    for band in export.allocation.bands:
        if band.is_by_date and band.seasons[0].entries:
            area = f"{figure(band.area, export.allocation.decimals)} {plan.scheme.area.plural}"
            said = f"Crops follow one another on {band.plot_type}, which takes {area} in all."
            page.paragraph(said, "quiet")
    if plan.printed.areas != plan.areas:
        page.paragraph(ROUNDING_NOTE, "quiet")
    if plan.scheme.note:
        page.paragraph(plan.scheme.note, "quiet")
