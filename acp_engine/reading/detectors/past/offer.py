"""Offers a file's past yields and prices as good and bad years, and makes the recipe for that."""

from dataclasses import replace

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.rows import Draft
from acp_engine.model.trends import LEAST_YEARS
from acp_engine.notation.names import fold
from acp_engine.reading import holds
from acp_engine.reading.detectors.past.columns import PastColumns
from acp_engine.reading.detectors.past.layouts import undated
from acp_engine.reading.detectors.past.series import Past, past_in, table_of
from acp_engine.reading.detectors.past.subjects import OTHER
from acp_engine.reading.detectors.sheets.said_cells import Said, said_of
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.notices import tell_of_sheets
from acp_engine.reading.questions import AS_YEARS, LATEST, MEAN, YEAR_ID, Remarks
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.vocabulary.full_dates import full_date
from acp_engine.reading.vocabulary.senses import PAST
from acp_engine.reading.vocabulary.words import mentions


class NoYearsError(holds.WrongKindError):
    """Past years were asked for, and the file has none."""


def past_recipe(
    book: Book, sheets: list[Sheet], kind: str, current: Draft, remarks: Remarks
) -> Recipe | None:
    """None unless the file has past years, and the officer wants them as such.

    `kind` is what the officer says that the file holds, if they have.
    """
    if kind not in ("", holds.PAST_YEARS):
        return None
    if not kind and not remarks.given(YEAR_ID) and _has_chosen_a_date(remarks):
        return None
    is_said = bool(kind) or fold(remarks.given(YEAR_ID)) == fold(AS_YEARS)
    columns = PastColumns(book, sheets, current, bool(kind), remarks)
    if kind:
        found = _figures_asked_for(book, columns, current, remarks)
    else:
        found = _figures_in(book, columns, current, remarks)
    ours = _ours(found)
    if not _has_years(ours):
        if not is_said:
            return None
        if kind and columns.parts:
            # The columns are shown, so that the officer can say what they are.
            remarks.warn("No crop has a yield or a price for more than one year.")
            return Recipe(tables=columns.tables([]), is_update=True)
        raise NoYearsError(
            "No past years were found. It needs years across the top or down the side, with "
            "each crop's yields or prices, as under the headers Crop, Year, Yield and Price."
        )
    years = {each.year: each.dated.year for each in reversed(ours)}
    if not kind and not _is_wanted(ours, years, len(ours) == len(found), remarks):
        return None
    titles = {each.dated.labels.table for each in ours}
    found = [each for each in found if each.dated.labels.table in titles]
    table = table_of(found, book, current, remarks)
    used = {row.sheet.name for row in table.rows}
    tell_of_sheets(book, [sheet for sheet in sheets if sheet.name not in used], remarks)
    tables = (table, *columns.tables(found, table.rows))
    return Recipe(tuple(map(undated, columns.sheets)), tables, is_update=True)


def _has_chosen_a_date(remarks: Remarks) -> bool:
    """Whether the officer wants the prices of one day of the list, or the mean of all days."""
    for id_, answer in remarks.given_under("").items():
        if full_date(answer) or (answer == MEAN and mentions(id_, "list_dates")):
            return True
    return False


def _figures_in(book: Book, columns: PastColumns, current: Draft, remarks: Remarks) -> list[Past]:
    sheets = columns.sheets
    said = {sheet: said_of(book, sheet, remarks) for sheet in sheets}
    return [_as_said(each, said[each.entry.sheet]) for each in past_in(sheets, current)]


def _figures_asked_for(
    book: Book, columns: PastColumns, current: Draft, remarks: Remarks
) -> list[Past]:
    """The figures of a file that surely has past years. What its headers do not say is asked."""
    found = _figures_in(book, columns, current, remarks)
    if not found:
        columns.ask_for_years()
        found = _figures_in(book, columns, current, remarks)
    if not _has_years(_ours(found)):
        columns.ask_for_figures()
        found = _figures_in(book, columns, current, remarks)
    return found


def _ours(found: list[Past]) -> list[Past]:
    """The yields and prices, and the unnamed figures of the scheme's crops."""
    ours = [each for each in found if each.subject.figure != OTHER]
    return [each for each in ours if each.subject.figure or each.subject.is_like_ours]


def _has_years(found: list[Past]) -> bool:
    return len({each.year for each in found}) > 1 and _has_a_series(found)


def _as_said(past: Past, said: list[Said]) -> Past:
    """A figure that the officer has marked by hand is what they say it is."""
    for each in said:
        if each.column and each.holds(past.entry.row, past.entry.column):
            figure = (
                each.column.key
                if each.column.key in PAST.by_key and each.column.is_number
                else OTHER
            )
            return replace(past, subject=replace(past.subject, figure=figure))
    return past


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
    texts = map(cell_text, cells)
    return any(full_date(text) for text in texts if text != past.dated.year)
