"""The plot types that follow from the seasons of a bare crop table."""

from collections.abc import Collection, Sequence

from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.edits.crop_lines import with_lines_moved
from acp_engine.draft.edits.season_names import season_key, season_named
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.model.scheme import ALL_YEAR, is_all_year
from acp_engine.notation.names import fold, listed, nearest, split_list

_PLOT_NAMES = {1: "One-season", 2: "Double-crop", 3: "Triple-crop"}


def with_places(draft: Draft, lacks: Collection[str]) -> tuple[Draft, list[str]]:
    """Fills in the plot types, and the crop columns that a file lacks. Says what it did."""
    crops, told = list(draft.rows(CROPS)), []
    if not draft.rows(PLOT_TYPES) and crops:
        if not any("season" in crop for crop in crops) and "season" in lacks:
            crops = [{**crop, "season": ALL_YEAR} for crop in crops]
            told.append("No seasons are given, so every crop takes its land for the whole year.")
        plots = _plots_from(crops, "plot_type" in lacks)
        draft = draft.with_rows(PLOT_TYPES, plots)
        if named := [f"{plot['name']} ({plot['seasons']})" for plot in plots]:
            told.append(f"Plot types follow from the seasons: {listed(named)}.")
    crops = placed(crops, draft.rows(PLOT_TYPES), lacks)
    respelt = {row: row for row, crop in enumerate(draft.rows(CROPS)) if "season" in crop}
    return with_lines_moved(draft, draft.with_rows(CROPS, crops), respelt), told


def has_places_for(draft: Draft, crops: Sequence[Row]) -> bool:
    """Whether the draft's plot types have a season for each of these crops."""
    plots = draft.rows(PLOT_TYPES)
    places = {
        (fold(text_in(p, "name")), fold(s))
        for p in plots
        for s in split_list(text_in(p, "seasons"))
    }
    rows = placed(crops, plots, ("plot_type", "season"))
    return all(
        (draft.is_by_date(crop) and "from_date" in crop)
        or (
            is_all_year(text_in(crop, "season"))
            and fold(text_in(crop, "plot_type")) in dict(places)
        )
        or (fold(text_in(crop, "plot_type")), fold(text_in(crop, "season"))) in places
        for crop in rows
    )


def placed(crops: Sequence[Row], plots: Sequence[Row], lacks: Collection[str]) -> list[Row]:
    """Gives a crop the plot type or season that it lacks, where only one would fit."""
    if not lacks:
        return list(crops)
    places = [(text_in(p, "name"), s) for p in plots for s in split_list(text_in(p, "seasons"))]
    fitting: dict[tuple[str, str], list[tuple[str, str]]] = {}
    for plot, season in places:
        for alias in {season_key(season), ""}:
            for where in (fold(plot), ""):
                fitting.setdefault((where, alias), []).append((plot, season))
    rows = []
    for crop in crops:
        plot, season = text_in(crop, "plot_type"), text_in(crop, "season")
        fits = fitting.get((fold(plot), season_key(season)), [])
        if len(fits) == 1 and (plot or "plot_type" in lacks) and (season or "season" in lacks):
            crop = {**crop, "plot_type": fits[0][0], "season": fits[0][1]}
        elif not fits and season_named(season) == ALL_YEAR and (plot or len(plots) == 1):
            crop = {**crop, "plot_type": plot or plots[0].get("name"), "season": ALL_YEAR}
        elif not plot and len(plots) == 1 and "plot_type" in lacks:
            crop = {**crop, "plot_type": plots[0].get("name")}
        elif not plot and not fits and places:
            # So that the fault that is reported is the season's, with its likely spelling.
            close = nearest(season, {each for _, each in places}, 0) if len(places) < 100 else None
            crop = {**crop, "plot_type": next((p for p, s in places if s == close), None)}
        rows.append(crop)
    return rows


def _plots_from(crops: list[Row], by_season: bool) -> list[Row]:
    seasons: dict[str, dict[str, None]] = {}
    names: dict[str, str] = {}
    in_turn = {season_key(text_in(crop, "season")) for crop in crops} - {"", fold(ALL_YEAR)}
    for crop in crops:
        season, plot = text_in(crop, "season"), text_in(crop, "plot_type")
        if by_season:
            is_whole = season_named(season) == ALL_YEAR
            plot = "Single-crop" if is_whole else _PLOT_NAMES.get(len(in_turn), "Multi-crop")
        if plot and season:
            seasons.setdefault(names.setdefault(fold(plot), plot), {})[season] = None
    plots: list[Row] = []
    for plot, own in seasons.items():
        # A crop that stands all year cannot be followed by another on the same land.
        kept = [season for season in own if season_named(season) != ALL_YEAR] or list(own)
        plots.append({"name": plot, "seasons": ", ".join(kept)})
    return plots
