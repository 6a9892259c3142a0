"""Turns a draft into a scheme, or into all of its faults at once."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.budget_checks import check_budgets, check_products
from acp_engine.draft.checks.calendar_checks import check_dates, check_monthly_uses
from acp_engine.draft.checks.climate_checks import check_climate, check_crop_water
from acp_engine.draft.checks.farmer_checks import check_farmers
from acp_engine.draft.checks.faults import Fault, Inspection, subject
from acp_engine.draft.checks.household_checks import check_household
from acp_engine.draft.checks.reference_checks import check_references
from acp_engine.draft.checks.rule_checks import check_rules
from acp_engine.draft.checks.sound_part import sound_crops, sound_scheme
from acp_engine.draft.checks.what_if_checks import check_what_ifs, check_years
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES, TABLES
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.doubts.cell_doubt import CellDoubt
from acp_engine.draft.doubts.finding import doubts_in
from acp_engine.draft.rows import Draft, ref_in, season_label, text_in
from acp_engine.model.errors import InputError
from acp_engine.model.evapotranspiration import et0s_of
from acp_engine.model.hectare import Hectare, harvests_of, per_hectare
from acp_engine.model.markets import markets_of
from acp_engine.model.scheme import ALL_YEAR, BY_DATE, Doubt, Scheme
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import fold, split_list


@dataclass(frozen=True)
class Review:
    """What the checks made of a draft.

    `scheme` is None if there are faults. The rest covers every crop row that is sound.
    """

    scheme: Scheme | None
    faults: tuple[Fault, ...]
    doubts: tuple[CellDoubt, ...]
    # A scheme of the sound rows alone, and the place in it of each such row of the draft.
    sound: Scheme
    places: dict[int, int]
    # The ET0 of each climate row that leaves it to the temperatures.
    estimates: dict[int, float]

    @cached_property
    def hectares(self) -> dict[int, Hectare]:
        return dict(zip(self.places, per_hectare(self.sound), strict=True))

    @cached_property
    def markets(self) -> dict[int, dict[str, float]]:
        """The market size and surplus price of each crop row, which another row may have stated."""
        rows = list(self.places)
        return {
            rows[id_[0]]: {
                "market_size": market.size,
                **({"surplus_price": price} if price else {}),
            }
            for market in markets_of(self.sound)
            for id_, price in market.surplus_prices.items()
            if harvests_of(self.sound)[id_].line is None
        }


def review(draft: Draft) -> Review:
    inspection = Inspection(draft)
    for table in TABLES:
        inspection.check_cells(table)
    check_references(inspection)
    _check_plot_types(inspection)
    places = _check_crops(inspection)
    check_crop_water(inspection)
    check_rules(inspection)
    check_budgets(inspection)
    check_products(inspection)
    check_dates(inspection)
    check_monthly_uses(inspection)
    check_household(inspection)
    check_farmers(inspection)
    check_years(inspection)
    check_what_ifs(inspection)
    check_climate(inspection)
    faults = sorted(inspection.faults, key=lambda at: (TABLES.index(at.table), at.row or 0))
    places = {row: places[row] for row in sound_crops(inspection) if row in places}
    sound = sound_scheme(inspection, places)
    et0s = dict(zip(MONTHS, et0s_of(sound), strict=False))
    months = (read_cell(CLIMATE["name"], row.get("name")) for row in draft.rows(CLIMATE))
    estimates = {
        at: et0s[month]
        for at, month in enumerate(months)
        if "et0" not in draft.rows(CLIMATE)[at] and isinstance(month, str) and month in et0s
    }
    doubts = tuple(doubts_in(draft, sound, list(places)))
    sound = replace(sound, doubts=tuple(Doubt(each.where, each.text) for each in doubts))
    rows = {row: at for at, row in enumerate(places)}
    return Review(None if faults else sound, tuple(faults), doubts, sound, rows, estimates)


def checked(scheme: Scheme) -> Scheme:
    """Checks a scheme that a script may have changed, and gives it back. Raises InputError."""
    result = review(draft_of(scheme))
    if result.scheme is None:
        raise InputError(map(str, result.faults))
    return result.scheme


def _check_plot_types(inspection: Inspection) -> None:
    rows = inspection.draft.rows(PLOT_TYPES)
    if not rows:
        inspection.report(PLOT_TYPES, None, "", "There are no plot types. Add at least one.")
    inspection.check_order(PLOT_TYPES, "min_area", "max_area")
    inspection.check_unique(PLOT_TYPES, lambda row: fold(text_in(row, "name")), "Rename one.")
    for index, row in enumerate(rows):
        seasons = split_list(text_in(row, "seasons"))
        if not seasons or len({fold(season) for season in seasons}) < len(seasons):
            cure = "needs a different name for each season, separated by commas."
            inspection.report(PLOT_TYPES, index, "seasons", f"{subject(PLOT_TYPES, row)} {cure}")
        elif fold(BY_DATE) in map(fold, seasons) and fold(text_in(row, "seasons")) != fold(BY_DATE):
            cure = (
                f'is planned either by date or by seasons. Type "{BY_DATE}" alone, or the seasons.'
            )
            inspection.report(PLOT_TYPES, index, "seasons", f"{subject(PLOT_TYPES, row)} {cure}")


def _check_crops(inspection: Inspection) -> dict[int, tuple[str, str]]:
    """Checks the crop rows' names, and gives each one's plot type and season as spelt there."""
    draft = inspection.draft
    if not draft.rows(CROPS):
        inspection.report(CROPS, None, "", "There are no crops. Add or import some.")
    inspection.check_order(CROPS, "min_area", "max_area")
    cure = "Delete one row, or change its name, plot type or season."
    inspection.check_unique(CROPS, partial(ref_in, CROPS), cure)
    plots = {fold(name): name for row in draft.rows(PLOT_TYPES) if (name := text_in(row, "name"))}
    seasons = {
        fold(text_in(row, "name")): {fold(s): s for s in split_list(text_in(row, "seasons"))}
        for row in draft.rows(PLOT_TYPES)
    }
    places = {}
    for index, row in enumerate(draft.rows(CROPS)):
        plot = plots.get(fold(text_in(row, "plot_type")))
        if plot and draft.is_by_date(row):
            places[index] = (plot, season_label(row) or BY_DATE)
        elif plot:
            choices = {fold(ALL_YEAR): ALL_YEAR} | seasons[fold(plot)]
            if season := choices.get(fold(text_in(row, "season"))):
                places[index] = (plot, season)
    return places
