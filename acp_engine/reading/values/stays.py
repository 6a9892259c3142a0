"""Reads a crop's first and last day from windows of months, or from its days to harvest."""

import re

from acp_engine.draft.rows import text_in
from acp_engine.notation.dates import YEAR, date_on, day_of, span_in
from acp_engine.notation.names import quoted
from acp_engine.notation.stay_dates import without_year
from acp_engine.reading.meaning.senses import DURATION
from acp_engine.reading.meaning.stays import FROM, TO
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.shape.parts import Entry, Field
from acp_engine.reading.values.table_values import Record
from acp_engine.reading.words import plain

_DAYS_IN_ONE = {"week": 7, "month": YEAR / 12, "year": YEAR}
_TWELVE, _ONE = "Twelve months", "That month only"


def read_stay(crop: Record, remarks: Remarks) -> None:
    part, row = crop.part, crop.cells
    ends = [crop.line.entries.get(f) if (f := part.field_for(c.key)) else None for c in (FROM, TO)]
    for side, (column, entry) in enumerate(zip((FROM, TO), ends, strict=True)):
        if entry and not isinstance(row.get(column.key), str) and (span := span_in(entry.text)):
            row[column.key] = span[side]
            text = (
                f"{entry.place}: for windows such as {quoted(entry.text)}, a crop holds its land "
                "from the earliest sowing to the latest harvest. Shorten any that need less."
            )
            part.doubts += (
                [] if any(name == FROM.name for name, _ in part.doubts) else [(FROM.name, text)]
            )
    first = without_year(text_in(row, FROM.key))
    for each in part.fields_for(DURATION):
        _read_length(crop, each, first)
    if first and ends[0] and ends[1] and _is_one_month(ends[0], ends[1]):
        name, wording = (
            text_in(row, "name"),
            "it is sown and harvested in the same month. For how long does it stand?",
        )
        if (
            remarks.ask(f"stay:{slug(name)}", wording, [_TWELVE, _ONE], ends[1].place, [name])
            == _TWELVE
        ):
            row[TO.key] = date_on(day_of(first) - 1)


def _read_length(crop: Record, of: Field, first: str) -> None:
    if not (entry := crop.line.entries.get(of)):
        return
    words = plain(f"{of.header} {entry.text}").split()
    # Of a range such as 90-120, the longer.
    count = entry.figure or max(map(float, re.findall(r"\d+", entry.text)), default=0)
    days = round(count * next((size for word, size in _DAYS_IN_ONE.items() if word in words), 1))
    if days > YEAR + 1:
        text = (
            f"{entry.place} says that it stands for more than a year, but its yield and costs are "
            "counted as one year's."
        )
        crop.doubts.append((of.name, text))
    if first and days > 0 and TO.key not in crop.cells:
        crop.cells[TO.key] = date_on(day_of(first) + min(days, YEAR) - 1)


def _is_one_month(first: Entry, last: Entry) -> bool:
    return (
        first.text.isalpha()
        and first.text.casefold()[:3] == last.text.casefold()[:3]
        and last.text.isalpha()
    )
