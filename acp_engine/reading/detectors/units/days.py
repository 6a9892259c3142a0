"""Dates that a spreadsheet stored with no day, as Excel does when "Oct-15" is typed."""

from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.notation import dates
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.formats.book import MonthAndYear
from acp_engine.reading.questions import Remarks


def settle_days(part: Part, remarks: Remarks) -> None:
    """Gives each such date its day. One answer holds for the whole column."""
    for field in part.fields:
        if field.column and field.column.kind is Kind.DATE:
            _settle_column(part, field, field.column, remarks)


def _settle_column(part: Part, field: Field, column: Column, remarks: Remarks) -> None:
    chosen = None
    for line in part.lines:
        entry = line.entries.get(field)
        if not (entry and isinstance(raw := entry.value, MonthAndYear)):
            continue
        readings, month = _days_meant(column, raw), dates.MONTHS[int(raw[5:7]) - 1]
        if len(readings) == 1:
            remarks.warn(
                f"{field.label}: {month} {raw[:4]} has no day, and is read as {readings[0]}."
            )
        elif chosen is None:
            shown = quoted(f"{month[:3]}-{raw[2:4]}")
            wording = f"Excel stored {shown} as a month and a year. Which day is meant?"
            answer = remarks.ask(f"day:{field.id}", wording, readings, entry.place, [field.name])
            chosen = readings.index(answer)
        line.entries[field] = entry._replace(value=readings[min(chosen or 0, len(readings) - 1)])


def _days_meant(column: Column, raw: MonthAndYear) -> list[str]:
    """The year as a day, if it could be one, and then the month's first or last day."""
    month, day = int(raw[5:7]) - 1, int(raw[2:4])
    end = dates.DAYS_IN[month] if column.end == "last" else 1
    days = dict.fromkeys([day, end] if 1 <= day <= dates.DAYS_IN[month] else [end])
    return [f"{each} {dates.MONTHS[month]}" for each in days]
