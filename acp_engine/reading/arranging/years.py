"""Makes past yields and prices into good and bad years, each a percentage of its own trend."""

import statistics

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import MOST_YEARS, YEARS
from acp_engine.draft.rows import Cell, Draft, cells_naming, number_in, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.stopping import stop_if_asked
from acp_engine.model.trends import LEAST_YEARS, step_in, trend_across, trend_of
from acp_engine.notation.names import fold, listed
from acp_engine.notation.number_format import figure, percent
from acp_engine.reading.entries import is_year
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.records import Record
from acp_engine.reading.survey import Trended

# A crop, its season or none, its plot type or none, and the key of Yield or Price.
Key = tuple[str, str, str, str]
_ENOUGH_YEARS = 6
# Beyond this many times its trend, a figure is more likely in another unit or currency.
_FAR = 4
_LASTING, _BAD_RUN = "A lasting change", "A run of bad years"


def years_of(
    figures: list[Record], current: Draft, remarks: Remarks
) -> tuple[Draft, list[Trended]]:
    """The Years table that past figures make, and each figure beside its trend."""
    taken = [text_in(row, "name") for row in current.rows(YEARS)]
    # A second file's 2019/20 is the first file's 2019.
    written = [text_in(each.cells, "name") for each in reversed(figures) if "name" in each.cells]
    names = {int(name[:4]): name for name in (*written, *filter(is_year, taken))}
    series = _long_enough(_latest(_series_of(figures), names, taken, remarks), remarks)
    trends: list[Trended] = []
    return Draft().with_rows(YEARS, _rows_of(series, names, trends, remarks)), trends


def _series_of(figures: list[Record]) -> dict[Key, dict[int, float]]:
    """A year with several figures gets their mean."""
    found: dict[Key, dict[int, list[float]]] = {}
    for cells in (each.cells for each in figures):
        for what in ("crop_yield", "price"):
            if (recorded := number_in(cells, what)) is not None:
                ref = ref_in(YEARS, cells)
                own = found.setdefault((ref.crop, ref.season, ref.plot_type, what), {})
                own.setdefault(int(text_in(cells, "name")[:4]), []).append(recorded)
    return {key: {y: statistics.fmean(own[y]) for y in sorted(own)} for key, own in found.items()}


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
    series: dict[Key, dict[int, float]],
    names: dict[int, str],
    trends: list[Trended],
    remarks: Remarks,
) -> list[dict[str, Cell]]:
    percents: dict[Key, dict[int, float]] = {}
    if series:
        remarks.tell(
            "Each figure becomes a percentage of its own trend, so that inflation and better seed "
            "do not pass for risk. The crop table stays as it is, and stands for a usual year."
        )
    for key, own in series.items():
        stop_if_asked()
        trend = _trend(key, own, names, remarks)
        percents[key] = {year: round(100 * own[year] / trend[year], 1) for year in own}
        trends += [
            Trended(_title(key), names[year], own[year], trend[year], percents[key][year])
            for year in own
        ]
        _tell_of(key, percents[key], names, remarks)
    years = sorted({year for own in series.values() for year in own})
    if gappy := [_title(key) for key, own in series.items() if len(own) < len(years)]:
        remarks.tell(f"A year with no figure counts as a usual one, for {listed(gappy)}.")
    return [row for year in years for row in _rows_for(year, names[year], percents)]


def _rows_for(year: int, name: str, percents: dict[Key, dict[int, float]]) -> list[dict[str, Cell]]:
    own: dict[CropRef, dict[str, Cell]] = {}
    for (crop, season, plot_type, what), by_year in percents.items():
        if year in by_year:
            own.setdefault(CropRef(crop, season, plot_type), {})[what] = by_year[year]
    rows = []
    for ref in own:
        row: dict[str, Cell] = {"name": name, **cells_naming(YEARS, ref)}
        # A season's own row hides the row for any season, so it takes what that one gives.
        wider = [other for other in own if other.takes_in(ref)]
        for other in sorted(wider, key=lambda each: (bool(each.season), bool(each.plot_type))):
            row |= own[other]
        rows.append(row)
    return rows


def _trend(
    key: Key, own: dict[int, float], names: dict[int, str], remarks: Remarks
) -> dict[int, float]:
    is_yield = key[-1] == "crop_yield"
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
    is_too_low = key[-1] == "price" and percents[worst] < 100 / _FAR
    if is_too_low or percents[best] > 100 * _FAR:
        remarks.warn(
            f"{_title(key)} is {at(worst if is_too_low else best)}. Check for a slip, or a change "
            "of unit or currency."
        )


def _title(key: Key) -> str:
    *names, what = key
    return f"{CropRef(*names)} {CROPS[what].name.lower()}"
