"""A calendar of work: crops down the side, months across, and perhaps the days that there are."""

from dataclasses import replace
from itertools import islice, takewhile

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import LIMITS
from acp_engine.draft.rows import Cell
from acp_engine.model.name_kinds import is_in_hours, is_work
from acp_engine.notation.dates import has_month, read_month
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.headers import UNIT, label_in, roles_in
from acp_engine.reading.detectors.sketch import Extent, Field, Line, Part
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in, texts_in
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import LEAVE_OUT, Remarks
from acp_engine.reading.vocabulary.header_words import header_of, unit_in
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import mentions

_ROWS_TRIED, _LEAST_MONTHS = 60, 4
_LABOUR, _A_LIMIT = "Labour", "A limit for each month"


def month_tables_on(sheet: Sheet, remarks: Remarks) -> tuple[list[Part], Sheet]:
    """The parts that the sheet's calendar gives, and the rest of the sheet."""
    for top, cells in islice(sheet.rows.items(), _ROWS_TRIED):
        texts = texts_in(cells) if len(cells) > _LEAST_MONTHS else {}
        months = {at: read_month(t) for at, t in texts.items() if t.isalpha() and has_month(t)}
        if len(months) < _LEAST_MONTHS:
            continue
        keys = {m.column.key: at for at, t in texts.items() if (m := meaning_in(MONTHLY_USE, t))}
        over = (cell_text(c) for up in (1, 2) for c in sheet.rows.get(top - up, {}).values())
        title = next(filter(is_work, [*texts.values(), *over, sheet.name]), "")
        if "name" in keys or title:
            part = _calendar(sheet, top, texts, months, keys, title)
            rows = part.extents[0].rows
            limits = [] if "name" in keys else _with_its_limit(part, title, remarks)
            rest = {row: own for row, own in sheet.rows.items() if row not in rows}
            return [*limits, part], replace(sheet, rows=rest)
    return [], sheet


def _calendar(
    sheet: Sheet, top: int, texts: Texts, months: Texts, keys: dict[str, int], title: str
) -> Part:
    def has_figures(row: tuple[int, dict[int, Cell]]) -> bool:
        return any(is_number(row[1].get(at)) for at in months)

    rows = dict(takewhile(has_figures, ((r, c) for r, c in sheet.rows.items() if r > top)))
    crop_at = keys.get("crop", min((min(cells) for cells in rows.values()), default=0))
    headers = {at: MONTHLY_USE[key].name for key, at in keys.items()} | months | {crop_at: "Crop"}
    fields = {at: Field(text, Entry(text, sheet, top, at)) for at, text in sorted(headers.items())}
    extent = Extent(sheet, {top, *rows}, range(max(texts) + 1))
    part = Part(MONTHLY_USE, sheet, sheet.place(top, crop_at), [*fields.values()], [], [extent])
    totals = [at for at, text in texts.items() if is_total_name(text)]
    for row, cells in rows.items():
        label = label_in(cells.get(crop_at))
        line = Line(
            sheet,
            row,
            {f: Entry(cells[at], sheet, row, at) for at, f in fields.items() if at in cells},
        )
        unit = unit_in(label_in(cells.get(roles_in(texts).get(UNIT, -1)))) or header_of(title).unit
        line.counted_in, _, area = f" {unit}".partition(" per ")
        line.area = next(filter(is_area, area.split(" per ")), "")
        if mentions(label, "available"):
            del line.entries[fields[crop_at]]
        part.lines.append(line)
        part.left_out |= {(sheet.name, row, at) for at in totals}
    part.keep([line for line in part.lines if not is_total_name(line.text(fields[crop_at]))])
    return part


def _with_its_limit(calendar: Part, title: str, remarks: Remarks) -> list[Part]:
    """Names the calendar's limit, and gives it a row of Limits."""
    corner, crops = calendar.fields[0].at, next(f for f in calendar.fields if f.header == "Crop")
    cells: dict[str, Cell] = {"name": _LABOUR, "unit": "hours" if is_in_hours(title) else "days"}
    if all(crops in line.entries for line in calendar.lines):
        wording = "this is a calendar of work. Is the plan to keep to the days that there are?"
        if remarks.ask("calendar", wording, [_A_LIMIT, LEAVE_OUT], calendar.title) == LEAVE_OUT:
            calendar.keep([])
            return []
        wording = f"How many {cells['unit']} of work are there in a month, for the whole scheme?"
        cells["at_most"] = remarks.ask_number(f"limit:{fold(_LABOUR)}", wording, calendar.title)
    names = Field(MONTHLY_USE["name"].name, corner)
    calendar.fields.insert(0, names)
    for line in calendar.lines:
        line.entries[names] = corner._replace(value=_LABOUR)
    entries = {
        Field(LIMITS[key].name, corner): corner._replace(value=c) for key, c in cells.items()
    }
    line = Line(corner.sheet, corner.row, entries)
    return [Part(LIMITS, corner.sheet, calendar.title, [*entries], [line])]
