"""Doubts about when crops are on the land: trees, and water or work outside a crop's dates."""

import math
from functools import partial

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.blanks import watering_calendar
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.crop_dates import calendar_stay
from acp_engine.draft.doubts.cell_doubt import Mend, setting_cells
from acp_engine.draft.doubts.slips import Slips
from acp_engine.draft.edits.budget_edits import with_own_line
from acp_engine.draft.edits.calendar_edits import with_months_in_stay, with_stages_fitted
from acp_engine.draft.edits.season_names import season_named
from acp_engine.draft.rows import Cell, text_in
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.scheme import ALL_YEAR, Crop, Scheme, is_all_year
from acp_engine.model.stays import Stay, stays_of
from acp_engine.notation.dates import MONTHS, YEAR, months_in
from acp_engine.notation.names import fold, listed, quoted


def odd_stays(slips: Slips) -> None:
    for (row, crop), stay in zip(slips.crops(), stays_of(slips.sound), strict=True):
        _standing_crop(slips, row, crop, stay)
        if stay and stay.days < YEAR:
            _stages_outside(slips, row, stay)
            _months_outside(slips, row, stay)
            _lines_outside(slips, row, stay)


def _has_its_own_land(scheme: Scheme, crop: Crop) -> bool:
    """Whether a plot type of a known size is given to this crop alone."""
    is_alone = {each.name for each in scheme.crops if each.plot_type == crop.plot_type} == {
        crop.name
    }
    sizes = (plot.max_area for plot in scheme.plot_types if plot.name == crop.plot_type)
    is_listed = any(fold(crop.plot_type) in farmer.land for farmer in scheme.listed)
    return is_alone and (is_listed or any(map(math.isfinite, sizes)))


def _standing_crop(slips: Slips, row: int, crop: Crop, stay: Stay | None) -> None:
    """Doubts a crop that holds its land for years, and is planned as if it were sown each year."""
    plot = next((each for each in slips.sound.plot_types if each.name == crop.plot_type), None)
    is_slow = is_slow_to_bear(crop.name)
    in_turn = [season for season in plot.seasons if not is_all_year(season)] if plot else []
    is_short = stay.days < YEAR if plot and plot.is_by_date and stay else len(in_turn) > 1
    if (
        is_short
        and not is_all_year(crop.season)
        and (is_slow or season_named(crop.season) == ALL_YEAR)
    ):
        text = (
            f"{crop.name} seems to stand all year, but as {quoted(crop.season)} its land is given "
            "to other crops for the rest of the year."
        )
        cells: dict[tuple[int, str], Cell] = {(row, "from_date"): None, (row, "to_date"): None}
        mend = setting_cells(f"Make it {ALL_YEAR}", CROPS, cells | {(row, "season"): ALL_YEAR})
        slips.doubt(CROPS, row, "season", text, mends=[mend])
    if is_slow and math.isinf(crop.max_area) and not _has_its_own_land(slips.sound, crop):
        text = (
            f"{crop.name} takes years to bear, and the plan counts a full harvest on any land that "
            "it gets. Under Max area, give the area that already bears."
        )
        slips.doubt(CROPS, row, "max_area", text)


def _stages_outside(slips: Slips, row: int, stay: Stay) -> None:
    draft, at = slips.draft, watering_calendar(slips.draft, row)
    stages = None if at is None else calendar_stay(draft.rows(CALENDAR)[at])
    is_watered = draft.rows(CROPS)[row].get("irrigated_fraction") != 0
    if stages and is_watered and (stages.first - stay.first) % YEAR + stages.days > stay.days:
        text = (
            f"{draft.index.labels[row]} is on the land from {stay}, but its calendar waters it "
            f"from {stages.first_date} to {stages.last_date}."
        )
        mend = Mend("Fit the stages to its dates", partial(with_stages_fitted, crop_row=row))
        key = "to_date" if stages.first == stay.first else "from_date"
        slips.doubt(CROPS, row, key, text, mends=[mend])


def _months_outside(slips: Slips, row: int, stay: Stay) -> None:
    draft = slips.draft
    for limit in draft.rows(LIMITS):
        name = text_in(limit, "name")
        at = draft.monthly_rows(name)[row]
        months = {} if at is None else draft.rows(MONTHLY_USE)[at]
        if outside := _outside([m for m, key in enumerate(MONTH_KEYS) if months.get(key)], stay):
            text = (
                f"{draft.index.labels[row]} is on the land from {stay}, but uses {name} in "
                f"{outside}."
            )
            mend = Mend(
                "Move them to its dates", partial(with_months_in_stay, limit=name, crop_row=row)
            )
            slips.doubt(CROPS, row, text_in(limit, USE_KEY), text, mends=[mend])


def _lines_outside(slips: Slips, row: int, stay: Stay) -> None:
    draft = slips.draft
    for at in draft.budget_rows[row]:
        line = draft.rows(COSTS)[at]
        when = read_cell(COSTS["when"], line.get("when"))
        if isinstance(when, str) and (outside := _outside(months_in(when), stay)):
            text = (
                f"{draft.index.labels[row]} is on the land from {stay}, but its "
                f"{text_in(line, 'item')} is in {outside}."
            )
            follow = partial(with_own_line, line=at, crop_row=row, cells={"when": None})
            slips.doubt(COSTS, at, "when", text, mends=[Mend("Follow its dates", follow)])


def _outside(months: list[int], stay: Stay) -> str:
    """The names of those months that are outside a stay, if any is well outside.

    Land is prepared in the month before planting, and a crop is threshed in the one after harvest.
    """
    own = stay.months
    near = {*own, (own[0] - 1) % 12, (own[-1] + 1) % 12}
    outside = [MONTHS[month] for month in months if month not in own]
    return "" if near.issuperset(months) else listed(outside, most=12)
