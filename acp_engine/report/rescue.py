"""What is said and shown of a rescue."""

import math
from dataclasses import dataclass

from acp_engine.model.hectare import per_hectare
from acp_engine.model.plan import Plan, planned_farmers
from acp_engine.model.rescue import Rescue, RescuedRow
from acp_engine.model.scheme import Scheme
from acp_engine.notation.names import listed, per_unit
from acp_engine.notation.number_format import amount, money, money_rounded
from acp_engine.report.grid import Grid, Value

DRY_GIVES_NOTHING = "A crop that is left dry is counted as giving nothing."
LEFT_DRY, NOT_PLANTED = "Left dry", "Not planted"
_MOST_NAMED = 12
# So that 5 ha which the solver gives as 4.9999999 are not cut to 4.99.
_NOISE = 1e-4


@dataclass(frozen=True)
class Piece:
    """Some land in a picture of a rescue. `crop` is blank for land that gives nothing."""

    title: str
    size: str
    area: float
    crop: str = ""


def advice_of(rescue: Rescue, scheme: Scheme, base: Plan) -> str:
    """What to keep watering, what to leave dry, and what to plant or not."""
    keep, stop, plant, skip = [], [], [], []
    rows = zip(scheme.labels(), shown_rows(rescue, scheme, base), per_hectare(scheme), strict=True)
    for at, (label, row, hectare) in enumerate(rows):
        if not row.is_in_the_ground and row.area:
            plant.append(f"{_size(row.area, scheme)} of {label}")
        elif not row.is_in_the_ground and base.plantings[at].area:
            skip.append(label)
        elif row.dry:
            stop.append(f"{_size(row.dry, scheme)} of {label}")
        if row.is_in_the_ground and row.watered and hectare.water:
            keep.append(f"{_size(row.watered, scheme)} of {label}")
    orders = {"Keep watering": keep, "Stop watering": stop, "Later, plant": plant}
    said = [f"{verb} {listed(own, most=_MOST_NAMED)}." for verb, own in orders.items() if own]
    if skip:
        said.append(f"Do not plant {listed(skip, 'or', _MOST_NAMED)}.")
    return " ".join(said)


def cautions_of(rescue: Rescue, scheme: Scheme) -> str:
    """What a rescue gives up or needs besides."""
    said = []
    if rescue.cash_short:
        said.append(needs_more_cash(rescue.cash_short, scheme))
    if rescue.foods_bought:
        said.append(f"Too little {listed(rescue.foods_bought)} is grown, so the rest is bought.")
    if rescue.broken:
        said.append(f"It does not keep the minimum or the lock of {listed(rescue.broken)}.")
    return " ".join(said)


def needs_more_cash(lacking: float, scheme: Scheme) -> str:
    more = money(money_rounded(lacking, up=True), scheme.currency)
    return f"That needs {more} more cash than there is."


def shown_rows(rescue: Rescue, scheme: Scheme, base: Plan) -> list[RescuedRow]:
    """The rows in the scheme's own unit, rounded so that they take no more water than there is."""
    decimals, shown = base.printed.decimals, []
    for row, printed in zip(rescue.rows, base.printed.shown, strict=True):
        watered = _rounded_down(scheme.area.count(row.watered), decimals)
        if not row.is_in_the_ground and not row.dry:
            shown.append(RescuedRow(watered, 0.0, is_in_the_ground=False))
        elif not row.dry:
            shown.append(RescuedRow(printed, 0.0, is_in_the_ground=True))
        else:
            dry = round(max(0.0, printed - watered), decimals)
            shown.append(RescuedRow(printed, dry, is_in_the_ground=True))
    return shown


def rescue_grid(rescue: Rescue, scheme: Scheme, base: Plan, title: str) -> Grid:
    """Each crop's planned, watered and dry area. With a list, each farmer's."""
    plans = {farmer.name: plan for farmer, plan in planned_farmers(base)}
    farms = [([farmer.name], own, plans[farmer.name]) for farmer, own in rescue.farmers]
    rows: list[list[Value]] = []
    for whose, own, plan in farms or [([], rescue, base)]:
        parts = zip(scheme.labels(), plan.printed.shown, shown_rows(own, scheme, plan), strict=True)
        for label, planned, row in parts:
            if planned or row.area:
                when = "In the ground" if row.is_in_the_ground else "Later"
                rows.append([*whose, label, when, planned, row.watered, row.dry or None])
    areas = [per_unit(each, scheme.area.plural) for each in ("Planned", "Grown", LEFT_DRY)]
    headers = [*(["Farmer"] if farms else []), "Crop", "Planted", *areas]
    return Grid(title, headers, rows, decimals=[base.printed.decimals] * len(areas))


def rescue_bands(rescue: Rescue, scheme: Scheme, base: Plan) -> dict[str, list[Piece]]:
    """The land of each season that the base plan or the rescue uses, piece by piece."""
    shown, bands = shown_rows(rescue, scheme, base), {}
    for title, rows in _rows_by_band(rescue, scheme).items():
        pieces = []
        for row in rows:
            if grown := shown[row].watered:
                name = scheme.crops[row].name
                pieces.append(Piece(name, _size(grown, scheme), grown, name))
        dry = math.fsum(shown[row].dry for row in rows)
        given_up = math.fsum(base.printed.shown[row] - shown[row].area for row in rows)
        for name, area in ((LEFT_DRY, dry), (NOT_PLANTED, round(given_up, base.printed.decimals))):
            if area > 0:
                pieces.append(Piece(name, _size(area, scheme), area))
        if pieces:
            bands[title] = pieces
    return bands


def _rows_by_band(rescue: Rescue, scheme: Scheme) -> dict[str, list[int]]:
    by_date = {plot.name for plot in scheme.plot_types if plot.is_by_date}
    bands: dict[str, list[int]] = {}
    for (plot, season), rows in scheme.rows_by_season().items():
        for row in rows:
            title = season
            if plot in by_date:
                title = "In the ground" if rescue.rows[row].is_in_the_ground else "Later"
            if len(scheme.plot_types) > 1:
                title = f"{plot}, {title}"
            bands.setdefault(title, []).append(row)
    return bands


def _size(area: float, scheme: Scheme) -> str:
    return amount(area, scheme.area.plural)


def _rounded_down(area: float, decimals: int) -> float:
    return float(math.floor(area * 10**decimals + _NOISE) / 10**decimals)
