"""Reads a crop's first and last day from windows of months, or from its days to harvest."""

from acp_engine.draft.rows import text_in
from acp_engine.notation.dates import YEAR, date_on, day_of, span_in
from acp_engine.notation.names import quoted
from acp_engine.notation.stay_dates import without_year
from acp_engine.reading.reader.figures import read_role
from acp_engine.reading.reader.records import Record
from acp_engine.reading.vocabulary.senses import DURATION, FROM, TO


def read_stay(crop: Record) -> None:
    cells, row = crop.cells, crop.row
    for side, column in enumerate((FROM, TO)):
        entry = row.entry(crop.table.role_for(column.key))
        if entry and not isinstance(cells.get(column.key), str) and (span := span_in(entry.text)):
            cells[column.key] = span[side]
            text = (
                f"{entry.place}: for windows such as {quoted(entry.text)}, a crop holds its land "
                "from the earliest sowing to the latest harvest. Shorten any that need less."
            )
            crop.file_doubts.append((FROM.name, text))
    first = without_year(text_in(cells, FROM.key))
    for role in crop.table.roles_for(DURATION):
        days = read_role(role, row)
        if isinstance(days, float) and days > YEAR + 1:
            text = (
                f"{row.entries[role].place} says that it stands for more than a year, but its "
                "yield and costs are counted as one year's."
            )
            crop.doubts.append((role.name, text))
        if first and isinstance(days, float) and days > 0:
            cells.setdefault(TO.key, date_on(day_of(first) + min(round(days), YEAR) - 1))
    if first and row.stands_a_year:
        cells[TO.key] = date_on(day_of(first) - 1)
