"""Bad years for an officer who has no records."""

from collections.abc import Iterable

from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.draft.rows import Cell, Draft, Row, text_in
from acp_engine.model.years import GUESS
from acp_engine.notation.names import unused


def with_guessed_year(
    draft: Draft, name: str, crops: Iterable[str], crop_yield: Cell, price: Cell
) -> Draft:
    """Adds a year of the officer's guessing. Its name says so, wherever the year is shown."""
    taken = [text_in(row, "name").removesuffix(GUESS).strip() for row in draft.rows(YEARS)]
    year = f"{unused(name, taken)} {GUESS}"
    rows: list[Row] = [
        {"name": year, "crop": crop, "crop_yield": crop_yield, "price": price} for crop in crops
    ]
    return draft.with_rows(YEARS, [*draft.rows(YEARS), *rows])
