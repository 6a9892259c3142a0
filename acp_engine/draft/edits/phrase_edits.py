"""Starts the table of the phrases of the farmer's page."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.farmer_tables import PHRASES
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.notation.languages import page_phrases
from acp_engine.notation.names import fold
from acp_engine.notation.unit_words import singular_of


def with_phrases(draft: Draft) -> Draft:
    """The draft with a row for each phrase of the farmer's page, and for the scheme's own words.

    They are blank, so that they go on following the Hand-out language until one is corrected.
    """
    units = [draft.area.name, *(h[0].sale.name for h in draft.products.values())]
    units += [
        text_in(row, "unit").partition(" of ")[0] for t in (COSTS, LIMITS) for row in draft.rows(t)
    ]
    names = [
        text_in(crop, key) for key in ("name", "season", "plot_type") for crop in draft.rows(CROPS)
    ]
    names += [text_in(line, "item") for line in draft.rows(COSTS)]
    wanted = {
        fold(n): n
        for n in (*page_phrases(), *map(singular_of, units), *names)
        if n and not n[0].isdigit()
    }
    there = {fold(text_in(row, "name")) for row in draft.rows(PHRASES)}
    new: list[Row] = [{"name": n} for key, n in wanted.items() if key not in there]
    return draft.with_rows(PHRASES, [*draft.rows(PHRASES), *new[: PHRASES.most_rows - len(there)]])
