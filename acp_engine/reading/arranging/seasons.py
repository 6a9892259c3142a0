"""Settles which seasons follow one another, since each gets the whole of the land again."""

from dataclasses import replace
from fractions import Fraction

from acp_engine.draft.columns.tables import PLOT_TYPES
from acp_engine.draft.edits.season_names import in_turn, season_named
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.model.scheme import ALL_YEAR, BY_DATE
from acp_engine.notation.dates import DAYS_IN, MONTHS, span_in
from acp_engine.notation.names import fold, listed, nearest, quoted, split_list
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.figures import times
from acp_engine.reading.reader.records import Record
from acp_engine.reading.recipe import TableRecipe
from acp_engine.reading.vocabulary.words import mentions

_OWN, _EVERY = "A season of its own", "Every season"
_EACH_SEASON, _WHOLE_YEAR = "Each season", "The whole year"
_MOST_SEASONS = 24


def settle_seasons(crops: list[Record], remarks: Remarks) -> tuple[list[Record], list[Row]]:
    """Gives the plot types too, if the crops are planned by date."""
    _spell_alike(crops, remarks)
    if any(_dates_of(crop) and not crop.table.keeps_seasons for crop in crops):
        return crops, _by_date(crops, remarks)
    plots: dict[str, list[Record]] = {}
    for crop in crops:
        plots.setdefault(fold(text_in(crop.cells, "plot_type")), []).append(crop)
    copies = {id(crop): [crop] for crop in crops}
    for group in plots.values():
        copies |= _settle_plot(group, remarks)
    return [copy for crop in crops for copy in copies[id(crop)]], []


def with_a_years_water(draft: Draft, settings: TableRecipe, remarks: Remarks) -> Draft:
    """Asks about water that is stated for a season, since the planner's is the year's."""
    counts = (len(split_list(text_in(plot, "seasons"))) for plot in draft.rows(PLOT_TYPES))
    seasons = max(counts, default=1)
    for key in ("water_quota", "water_volume"):
        role = settings.role_for(key)
        if seasons > 1 and role and role.at.value and mentions(role.header, "seasonal"):
            wording = (
                f"is this for each of the {seasons} seasons, or for the whole year? The "
                "planner holds the year's total."
            )
            id_, choices = f"season-{slug(key)}", [_EACH_SEASON, _WHOLE_YEAR]
            if remarks.ask(id_, wording, choices, role.at.place, [role.header]) == _EACH_SEASON:
                draft = draft.with_settings(
                    {key: times(draft.settings.get(key), Fraction(seasons))}
                )
    return draft


def _season(crop: Record) -> str:
    return text_in(crop.cells, "season")


def _spell_alike(crops: list[Record], remarks: Remarks) -> None:
    spellings: dict[str, str] = {}
    for crop in filter(_season, crops):
        own, usual = _season(crop), season_named(_season(crop))
        is_letter = len(own) < 2 and usual in (ALL_YEAR, "Summer", "Winter")
        first = spellings.setdefault(fold(usual or own), usual if is_letter else own)
        if fold(first) != fold(own) and not is_letter and spellings.setdefault(own, "") == "":
            remarks.tell(f"{crop.place_of('season')}: {quoted(own)} is the season {quoted(first)}.")
            spellings[own] = first
        crop.cells["season"] = first


def _settle_plot(crops: list[Record], remarks: Remarks) -> dict[int, list[Record]]:
    firsts = {_season(crop): crop for crop in reversed(crops)}
    seasons = [s for s in dict.fromkeys(map(_season, crops)) if s and season_named(s) != ALL_YEAR]
    sure = in_turn(seasons)
    if not sure and len(seasons) == 1 and not nearest(seasons[0], [ALL_YEAR, "Perennial"], 0.75):
        return {}
    if not sure and len(seasons) > 1:
        sure = seasons[:1]
    renamed = {}
    for season in seasons:
        if season in sure:
            continue
        others = [*sure[:_MOST_SEASONS], ALL_YEAR]
        close = nearest(season, others, 0.75)
        is_several = sum(fold(each) in fold(season) for each in sure) > 1 or fold(season) == "both"
        choices = [*others, _OWN]
        if len(sure) > 1:
            choices.append(_EVERY)
        if is_several:
            choices.insert(0, _EVERY)
        elif close:
            choices.insert(0, close)
        names = listed([quoted(each) for each in others[:-1]], "or")
        wording = (
            f"this season may overlap {names or 'others'}. With which does it share the land, or "
            "does it follow them?"
        )
        place = firsts[season].place_of("season")
        answer = remarks.ask(
            f"season:{slug(season)}", wording, choices, place, [season], decides=True
        )
        if answer == _OWN:
            sure.append(season)
        else:
            renamed[season] = answer
    copies = {}
    for crop in crops:
        if answer := renamed.get(_season(crop), ""):
            own = sure if answer == _EVERY else [answer]
            copies[id(crop)] = [replace(crop, cells={**crop.cells, "season": each}) for each in own]
    return copies


def _dates_of(crop: Record) -> tuple[object, object] | None:
    if "from_date" in crop.cells and "to_date" in crop.cells:
        return crop.cells["from_date"], crop.cells["to_date"]
    return span_in(_season(crop))


def _by_date(crops: list[Record], remarks: Remarks) -> list[Row]:
    for crop in crops:
        row, season = crop.cells, _season(crop)
        if "from_date" not in row or "to_date" not in row:
            first, last = span_in(season) or _asked_span(crop, remarks)
            row |= {"from_date": first, "to_date": last}
        row["season"] = season or f"{text_in(row, 'from_date')} to {text_in(row, 'to_date')}"
        row.setdefault("plot_type", "Fields")
    _settle_shared_months(crops)
    remarks.tell("The seasons are months or dates, so the land is planned by date.")
    names = {fold(name): name for crop in crops if (name := text_in(crop.cells, "plot_type"))}
    return [{"name": name, "seasons": BY_DATE} for name in names.values()]


def _settle_shared_months(crops: list[Record]) -> None:
    """One crop's last month may be the next one's first, and whole months would then overlap."""
    seasons = {_season(crop): _season(crop).partition("(")[0].strip() for crop in crops}
    are_in_turn = len(in_turn(list(dict.fromkeys(seasons.values())))) == len(seasons)
    for month, days in zip(MONTHS, DAYS_IN, strict=True):
        ending = [crop for crop in crops if crop.cells["to_date"] == f"{days} {month}"]
        starting = [c for c in crops if c.cells["from_date"] == f"1 {month}" and c not in ending]
        if ending and starting and are_in_turn:
            for crop in ending:
                crop.cells["to_date"] = f"14 {month}"
            for crop in starting:
                crop.cells["from_date"] = f"15 {month}"
        elif ending and starting:
            first, second = (text_in(own[0].cells, "name") for own in (ending, starting))
            text = (
                f"{first} ends in {month} and {second} starts in it, so they cannot share a field. "
                "If one follows the other, give each its day of the month."
            )
            ending[0].file_doubts.append((month, text))


def _asked_span(crop: Record, remarks: Remarks) -> tuple[str, str]:
    whole_year, about = ("1 January", "31 December"), _season(crop) or text_in(crop.cells, "name")
    if season_named(_season(crop)) == ALL_YEAR:
        return whole_year
    id_ = f"months:{slug(about)}"
    wording = (
        f"other crops have dates. In which months is {quoted(about)} on the land, as in Oct-Mar?"
    )
    span = span_in(remarks.given(id_))
    remarks.ask_text(id_, wording, crop.place_of("season"), is_sound=span is not None)
    return span or whole_year
