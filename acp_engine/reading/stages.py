"""Takes a file's cells to a recipe, the recipe to a draft, and the whole through the audit."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.errors import InputError
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import figure
from acp_engine.reading.arranging.drafting import draft_of
from acp_engine.reading.arranging.years import years_of
from acp_engine.reading.audit.arrivals import lost_figures
from acp_engine.reading.audit.checks import Check, Verdict, checks_of
from acp_engine.reading.audit.doubts import with_doubts_of_checks, with_doubts_of_unused
from acp_engine.reading.audit.fates import strays_in
from acp_engine.reading.audit.unused import unused_among
from acp_engine.reading.detectors.proposal import propose
from acp_engine.reading.entries import Place
from acp_engine.reading.formats.book import MOST_FILLED_ROWS, Book
from acp_engine.reading.questions import Remarks
from acp_engine.reading.reader.tables import read
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.survey import Purpose, Survey, Trended
from acp_engine.reading.vocabulary.senses import PAST


def survey_of(book: Book, remarks: Remarks, purpose: Purpose) -> Survey:
    """Reads a file once. Raises InputError if there is no table at all, or one too long."""
    recipe = propose(book, purpose, remarks)
    _refuse_sheets_cut_short(book, recipe)
    records = read(recipe)
    trends: list[Trended] = []
    checks: list[Check] = []
    lost: set[Place] = set()
    if purpose.updated and PAST in records:
        draft, trends = years_of(records[PAST], purpose.updated, remarks)
    else:
        draft, records = draft_of(recipe, records, purpose, remarks)
        lost = lost_figures(recipe, records, draft)
        if not recipe.is_ours:
            checks = checks_of(draft, records[CROPS], recipe.in_force, remarks)
    _tell_of_matches(checks, remarks)
    asked = {question.place for question in remarks.questions.values()}
    unused = unused_among(strays_in(recipe, asked, lost), remarks)
    draft = with_doubts_of_checks(draft, checks)
    draft = with_doubts_of_unused(draft, unused)
    return Survey(
        book, remarks, recipe, draft, records, tuple(checks), tuple(unused), tuple(trends)
    )


def _refuse_sheets_cut_short(book: Book, recipe: Recipe) -> None:
    """A sheet that is too long does no harm, unless a table is read from it."""
    used = {row.sheet.name for table in recipe.tables for row in table.rows}
    for sheet in book.sheets:
        if sheet.is_cut_short and sheet.name in used:
            raise InputError(
                f"{sheet.name} has more than {figure(MOST_FILLED_ROWS)} rows, which is the most "
                "that the planner reads. Keep the rows of your own crops, places and years."
            )


def _tell_of_matches(checks: list[Check], remarks: Remarks) -> None:
    matching = [check.crop.crop for check in checks if check.verdict is Verdict.MATCHES]
    if matching:
        remarks.tell(f"The margin matches the file's own for {listed(matching)}.")
