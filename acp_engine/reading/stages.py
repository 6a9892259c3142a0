"""Takes a file's cells to a recipe, the recipe to a draft, and the whole through the audit."""

from acp_engine.reading.arranging.drafting import draft_of
from acp_engine.reading.arranging.years import years_of
from acp_engine.reading.audit.doubts import with_doubts_of
from acp_engine.reading.audit.fates import strays_in
from acp_engine.reading.detectors.proposal import propose
from acp_engine.reading.formats.book import Book
from acp_engine.reading.questions import Remarks
from acp_engine.reading.reader.tables import read
from acp_engine.reading.survey import Purpose, Survey, Trended
from acp_engine.reading.vocabulary.senses import PAST


def survey_of(book: Book, remarks: Remarks, purpose: Purpose) -> Survey:
    """Raises InputError if there is no table at all, or one too long."""
    recipe = propose(book, purpose, remarks)
    records, told = read(recipe)
    remarks.notices += told
    trends: list[Trended] = []
    if purpose.updated and PAST in records:
        draft, trends = years_of(records[PAST], purpose.updated, remarks)
    else:
        draft, records = draft_of(recipe, records, purpose, remarks)
    strays = list(strays_in(recipe, {each.place for each in remarks.questions.values()}))
    places = frozenset(stray.cell.key for stray in strays)
    return Survey(
        book, remarks, recipe, with_doubts_of(draft, strays), records, places, tuple(trends)
    )
