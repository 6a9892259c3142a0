"""Offers past yields and prices as good and bad years, each a percentage of its own trend."""

import re

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import MOST_YEARS, YEARS
from acp_engine.draft.rows import Cell, Draft, text_in
from acp_engine.model.errors import InputError
from acp_engine.model.stopping import stop_if_asked
from acp_engine.model.trends import LEAST_YEARS, step_in, trend_across, trend_of
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import figure, percent
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.past.series import Key, Past, past_in, series_in
from acp_engine.reading.past.subjects import OTHER
from acp_engine.reading.questions import AS_YEARS, LATEST, MEAN, YEAR_ID, Remarks, slug
from acp_engine.reading.shape.header_rows import is_year
from acp_engine.reading.survey import Survey, Trended

_ENOUGH_YEARS = 6
# Beyond this many times its trend, a figure is more likely in another unit or currency.
_FAR = 4
_LASTING, _BAD_RUN = "A lasting change", "A run of bad years"


class NoYearsError(InputError):
    """Past years were asked for, and the file has none."""


def takes_past_years(survey: Survey, sheets: list[Sheet], current: Draft) -> bool:
    """Fills in the survey, if the file has past years and the officer wants them as such."""
    remarks, found = survey.remarks, past_in(sheets, current)
    ours = [p for p in found if p.subject.figure != OTHER]
    ours = [p for p in ours if p.subject.figure or p.subject.is_like_ours]
    years = {each.year: each.dated.year for each in reversed(ours)}
    if len(years) < 2 or not _has_a_series(ours):
        if fold(remarks.given(YEAR_ID)) == fold(AS_YEARS):
            raise NoYearsError(
                "No past years were found. It needs years across the top or down the side, with "
                "each crop's yields or prices, as under the headers Crop, Year, Yield and Price."
            )
        return False
    if not _is_wanted(ours, years, len(ours) == len(found), remarks):
        return False
    tables = {each.dated.labels.table for each in ours}
    found = [each for each in found if each.dated.labels.table in tables]
    series, used = series_in(found, survey.book, current, remarks)
    # A second file's 2019/20 is the first file's 2019.
    names = [text_in(row, "name") for row in current.rows(YEARS)]
    years |= {each.year: each.dated.year for each in used if each.year not in years}
    years |= {int(name[:4]): name for name in names if is_year(name)}
    series = _long_enough(_latest(series, years, names, remarks), remarks)
    survey.read_cells = {each.entry: CROPS[each.subject.figure].name for each in used}
    survey.draft = Draft().with_rows(YEARS, _rows_of(series, years, survey))
    return True


def has_past_of(current: Draft, sheets: list[Sheet]) -> bool:
    """Whether there are years of figures that may be of this scheme's crops."""
    found = (each for each in past_in(sheets, current) if each.subject.figure != OTHER)
    return _has_a_series([p for p in found if p.subject.is_like_ours or not p.subject.crop])


def _has_a_series(found: list[Past]) -> bool:
    return len({(each.key, each.year) for each in found}) > len({each.key for each in found})


def _is_wanted(found: list[Past], years: dict[int, str], is_all: bool, remarks: Remarks) -> bool:
    """`is_all` if the file has no costs or other figures, for which one year would be wanted."""
    single = [*(years[year] for year in sorted(years, reverse=True)), MEAN]
    if not any(each.subject.is_in_crop_table for each in found):
        single = []
    elif _is_by_date(found[0]):
        single.insert(0, LATEST)
    is_likeliest = is_all and len(years) >= LEAST_YEARS
    choices = [AS_YEARS, *single] if is_likeliest else [*single, AS_YEARS]
    wording = "the figures are for several years. Use them as good and bad years"
    wording += ", or put one year's figures or their mean in the crop table?" if single else "."
    place, usual = found[0].dated.labels.table, "" if single else AS_YEARS
    return remarks.ask(YEAR_ID, wording, choices, place, usual=usual, decides=True) == AS_YEARS


def _is_by_date(past: Past) -> bool:
    cells = past.entry.sheet.rows[past.entry.row].values()
    return any(re.fullmatch(rf"{past.year}-\d\d-\d\d", cell_text(cell)) for cell in cells)


def _latest(
    series: dict[Key, dict[int, float]], names: dict[int, str], taken: list[str], remarks: Remarks
) -> dict[Key, dict[int, float]]:
    years = sorted({year for own in series.values() for year in own}, reverse=True)
    new = [year for year in years if names[year] not in taken]
    dropped = set(new[max(0, MOST_YEARS - len(set(map(fold, taken)))) :])
    if dropped:
        remarks.warn(
            f"A scheme takes {MOST_YEARS} years, so {max(dropped)} and earlier are left out."
        )
    return {key: {y: own[y] for y in own if y not in dropped} for key, own in series.items()}


def _long_enough(
    series: dict[Key, dict[int, float]], remarks: Remarks
) -> dict[Key, dict[int, float]]:
    kept = {
        key: own
        for key, own in series.items()
        if len(own) >= LEAST_YEARS and sum(each > 0 for each in own.values()) > 1
    }
    if short := [_title(key) for key in series if key not in kept]:
        remarks.warn(
            f"Too few years to tell a bad one from the trend, and left out: {listed(short)}. "
            f"Each needs {LEAST_YEARS} years or more."
        )
    if few := [_title(key) for key, own in kept.items() if len(own) < _ENOUGH_YEARS]:
        remarks.warn(
            f"Too few years to mean much: {listed(few)}. Fewer than {_ENOUGH_YEARS} years may "
            "well miss a really bad one, so add a drought or a glut of your own."
        )
    if not series:
        remarks.warn("The file has no yields or prices for this scheme's crops.")
    return kept


def _rows_of(
    series: dict[Key, dict[int, float]], names: dict[int, str], survey: Survey
) -> list[dict[str, Cell]]:
    remarks, percents = survey.remarks, dict[Key, dict[int, float]]()
    if series:
        remarks.tell(
            "Each figure becomes a percentage of its own trend, so that inflation and better seed "
            "do not pass for risk. The crop table stays as it is, and stands for a usual year."
        )
    for key, own in series.items():
        stop_if_asked()
        trend = _trend(key, own, names, remarks)
        percents[key] = {year: round(100 * own[year] / trend[year], 1) for year in own}
        survey.trends += [
            Trended(_title(key), names[year], own[year], trend[year], percents[key][year])
            for year in own
        ]
        _tell_of(key, percents[key], names, remarks)
    years = sorted({year for own in series.values() for year in own})
    if gappy := [_title(key) for key, own in series.items() if len(own) < len(years)]:
        remarks.tell(f"A year with no figure counts as a usual one, for {listed(gappy)}.")
    rows: dict[tuple[int, str, str], dict[str, Cell]] = {}
    for year in years:
        for (crop, season, what), own in percents.items():
            if year in own:
                row: dict[str, Cell] = {"name": names[year], "crop": crop, "season": season or None}
                rows.setdefault((year, crop, season), row)[what] = own[year]
    # A season's own row hides the row for any season, so it takes what that one gives.
    return [rows.get((year, crop, ""), {}) | row for (year, crop, _), row in rows.items()]


def _trend(
    key: Key, own: dict[int, float], names: dict[int, str], remarks: Remarks
) -> dict[int, float]:
    is_yield = key[2] == "crop_yield"
    if (step := step_in(own, is_yield)) is None:
        return trend_of(own, is_yield)
    way, cause = (
        "rose" if step.factor > 1 else "fell",
        "new seed or irrigation" if is_yield else "a devaluation",
    )
    low_side = f"the years {'before' if step.factor > 1 else 'since'}"
    wording = (
        f"{_title(key)} {way} by {percent(abs(step.factor - 1))} in {names[step.year]}, and stayed "
        f"there. Was that a lasting change, such as {cause}, or were {low_side} a run of bad ones?"
    )
    answer = remarks.ask(f"step:{slug(_title(key))}", wording, [_LASTING, _BAD_RUN])
    return trend_across(own, step, answer == _LASTING, is_yield)


def _tell_of(key: Key, percents: dict[int, float], names: dict[int, str], remarks: Remarks) -> None:
    def at(year: int) -> str:
        return f"{figure(percents[year], 0)}% of its trend in {names[year]}"

    worst, best = min(percents, key=percents.__getitem__), max(percents, key=percents.__getitem__)
    remarks.tell(f"{_title(key)}: at its lowest, {at(worst)}.")
    is_too_low = key[2] == "price" and percents[worst] < 100 / _FAR
    if is_too_low or percents[best] > 100 * _FAR:
        remarks.warn(
            f"{_title(key)} is {at(worst if is_too_low else best)}. Check for a slip, or a change "
            "of unit or currency."
        )


def _title(key: Key) -> str:
    crop, season, what = key
    return f"{crop}{f' ({season})' * bool(season)} {CROPS[what].name.lower()}"
