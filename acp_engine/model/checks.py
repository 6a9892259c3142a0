"""Turns a draft into a scheme, or into all of its faults at once."""

from dataclasses import dataclass

from acp_engine.model.draft import Draft, Row, draft_of, text_in
from acp_engine.model.errors import InputError
from acp_engine.model.faults import Fault, Inspection, subject, values_of
from acp_engine.model.hectare import Hectare, per_hectare
from acp_engine.model.names import fold, listed, nearest, quoted, split_list
from acp_engine.model.scheme import Crop, PlotType, Scheme
from acp_engine.model.tables import CROPS, PLOT_TYPES, SETTINGS, TABLES


@dataclass(frozen=True)
class Review:
    """`scheme` is None if there are faults. `hectares` covers every crop row that is sound."""

    scheme: Scheme | None
    faults: tuple[Fault, ...]
    hectares: dict[int, Hectare]


def review(draft: Draft) -> Review:
    inspection = Inspection(draft)
    for table in TABLES:
        inspection.check_cells(table)
    _check_plot_types(inspection)
    places = _check_crops(inspection)
    faults = sorted(inspection.faults, key=lambda at: (TABLES.index(at.table), at.row or 0))
    if not inspection.is_sound(SETTINGS, 0):
        return Review(None, tuple(faults), {})
    sound_places = {row: at for row, at in places.items() if inspection.is_sound(CROPS, row)}
    scheme = _sound_part(inspection, sound_places)
    hectares = dict(zip(sound_places, per_hectare(scheme), strict=True))
    return Review(None if faults else scheme, tuple(faults), hectares)


def checked(scheme: Scheme) -> Scheme:
    """The scheme once more, for one that a script may have changed. Raises InputError."""
    result = review(draft_of(scheme))
    if result.scheme is None:
        raise InputError(map(str, result.faults))
    return result.scheme


def identity_of(crop: Row) -> tuple[str, ...]:
    return tuple(fold(text_in(crop, key)) for key in ("name", "plot_type", "season"))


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


def _check_crops(inspection: Inspection) -> dict[int, tuple[str, str]]:
    """Gives each crop row's plot type and season, as the plot-type table spells them."""
    draft = inspection.draft
    if not draft.rows(CROPS):
        inspection.report(CROPS, None, "", "There are no crops. Add or import some.")
    inspection.check_order(CROPS, "min_area", "max_area")
    cure = "Delete one row, or change its name, plot type or season."
    inspection.check_unique(CROPS, identity_of, cure)
    plots = {fold(name): name for row in draft.rows(PLOT_TYPES) if (name := text_in(row, "name"))}
    seasons = {
        fold(text_in(row, "name")): {fold(s): s for s in split_list(text_in(row, "seasons"))}
        for row in draft.rows(PLOT_TYPES)
    }
    places = {}
    for index, row in enumerate(draft.rows(CROPS)):
        plot = _choice(inspection, index, row, "plot_type", plots, "a plot type of this scheme")
        if plot:
            what = f"a season of {plot}"
            if season := _choice(inspection, index, row, "season", seasons[fold(plot)], what):
                places[index] = (plot, season)
    return places


def _choice(
    inspection: Inspection, index: int, row: Row, key: str, choices: dict[str, str], what: str
) -> str | None:
    typed = text_in(row, key)
    if typed and choices and fold(typed) not in choices:
        close = nearest(typed, choices.values()) if len(choices) < 100 else None
        cure = (
            f"Did you mean {quoted(close)}?"
            if close
            else f"Choose {listed(list(choices.values()), 'or')}, or add it under Plot types."
        )
        message = f"{subject(CROPS, row)}: {quoted(typed)} is not {what}. {cure}"
        inspection.report(CROPS, index, key, message)
    return choices.get(fold(typed))


def _sound_part(inspection: Inspection, places: dict[int, tuple[str, str]]) -> Scheme:
    draft = inspection.draft
    plot_types = (
        PlotType(**{**values_of(PLOT_TYPES, row), "seasons": split_list(text_in(row, "seasons"))})
        for row in draft.rows(PLOT_TYPES)
    )
    crop_rows = draft.rows(CROPS)
    crops = (
        Crop(**{**values_of(CROPS, crop_rows[index]), "plot_type": plot, "season": season})
        for index, (plot, season) in places.items()
    )
    return Scheme(
        **values_of(SETTINGS, draft.settings), plot_types=tuple(plot_types), crops=tuple(crops)
    )
