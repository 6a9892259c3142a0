"""Makes a part of a block: its fields, and its own rows without the headings and notes."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS, LIMITS, SETTINGS
from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.dates import has_month, span_in
from acp_engine.notation.names import fold, quoted, tidy
from acp_engine.reading.detectors.budgets.headers import section_named
from acp_engine.reading.detectors.sketch import Extent, Field, Line, Part, Section
from acp_engine.reading.detectors.tables.blocks import Block
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.noted_sizes import plot_in
from acp_engine.reading.vocabulary.words import is_one_of, listed_as, mentions, plain

_SAMPLES, _MOST_TITLES = 200, 6
_DITTO_MARKS = re.compile(r"""["'“”„‘’″〃,↑^]{1,3}|-+ ?["”] ?-+""")
_SETTING = "a setting"


def part_of(block: Block, remarks: Remarks) -> Part:
    sheet, fields = block.sheet, _fields_of(block)
    known = {at: m for at, each in fields.items() if (m := meaning_in(block.table, each.header))}
    text_places = [at for at, meaning in known.items() if not meaning.column.is_number]
    part = Part(block.table, sheet, fields[min(block.headers)].at.place, [*fields.values()], [])
    part.is_as_saved = block.is_as_saved
    titles, part.titles = _titles_above(block, 2), _titles_above(block, _MOST_TITLES)
    if sheet.is_turned:
        # Here a title looks like a header with nothing below it.
        filled = {at for _, cells in block.rows() for at in cells}
        edges = (cells for row, cells in sheet.rows.items() if row <= block.header_row)
        first = min(filled, default=0)
        part.titles = [cell_text(c) for cells in edges for at, c in cells.items() if at < first]
    season = next(filter(None, map(_season_heading, titles)), "")
    is_rain_fed = any(map(_says_rain_fed, titles))
    over = sheet.rows.get(block.header_row - 1, {})
    heading = next((Entry(c, sheet, block.header_row - 1, at) for at, c in over.items()), None)
    usual_count, above = _usual_field_count(block), dict[int, Cell]()
    plot = ("", 1.0)
    for row, cells in _unmerged(block, set(fields)).items():
        stop_if_asked()
        if not cells:
            continue
        label = tidy(cell_text(cells[min(cells)]))
        is_next = row == (part.lines[-1].row + 1 if part.lines else block.first_row)
        kind = _kind_of(block, cells, label, text_places)
        if (
            part.lines
            and not (is_next or kind or block.is_as_saved or any(map(is_number, cells.values())))
            and len(cells) < 3
        ):
            # Such as the names under "Prepared by".
            kind = "a note"
        if kind and len(cells) == 1 and block.table is CROPS:
            plot = plot_in(label) or plot
            # As the footnote "All figures are for half an acre" does.
            part.titles += [label] if mentions(label, "all_figures") else []
        if not kind or (block.is_as_saved and is_next and not _is_long_note(label)):
            if not block.is_as_saved:
                cells = above = _with_dittos(cells, above)
            entries = {fields[at]: Entry(cell, sheet, row, at) for at, cell in cells.items()}
            mistrust = _mistrust(block, row, usual_count)
            line = Line(sheet, row, entries, season, is_rain_fed, *plot, mistrust=mistrust)
            part.lines.append(line)
            line.heading = heading
        elif len(cells) == 1 and (named := _season_heading(label)):
            season = named
            part.left_out.add(Entry(label, sheet, row, min(cells)).key)
        elif kind != _SETTING:
            if len(cells) == 1 and (mentions(label, "rain_fed") or mentions(label, "yes")):
                is_rain_fed = _says_rain_fed(label)
            heading = Entry(label, sheet, row, min(cells)) if len(cells) == 1 else heading
            remarks.tell(f"{sheet.line_name(row)}: {quoted(label)} is skipped as {kind}.")
    if hidden := [line for line in part.lines if line.row in sheet.hidden_rows]:
        _settle_hidden(part, hidden, remarks)
    rows = {*range(block.header_row, block.first_row), *(line.row for line in part.lines)}
    own_headers = {each.at.key for each in fields.values()}
    end = max(known, default=max(fields))
    while end in fields:
        end += 1
    for row in range(block.header_row, block.first_row):
        headers = (Entry(None, sheet, row, at) for at in fields)
        part.left_out |= {each.key for each in headers if each.key not in own_headers}
    part.extents = [Extent(sheet, rows, range(min(fields), end))]
    return part


def _season_heading(text: str) -> str:
    """The season of a heading, which may give its months too: "KHARIF (June - Oct)"."""
    name, _, months = text.partition("(")
    is_dated = mentions(name, "season_words") and span_in(text) and not YEAR_IN_TEXT.search(text)
    return season_in_heading(name if has_month(months) else text) or (text if is_dated else "")


def _fields_of(block: Block) -> dict[int, Field]:
    """A filled column next to the headers belongs to the table, though it has none itself."""
    first, last = min(block.headers) - 1, max(block.headers) + 1
    rows = [cells for _, cells in islice(block.rows(), _SAMPLES) if len(cells) > 1]
    filled = {at for cells in rows for at in cells}
    fields, section = {}, Section.NONE
    for at in sorted(block.headers.keys() | {at for at in filled if first <= at <= last}):
        header, sheet = block.headers.get(at, ""), block.sheet
        # Where crops run across the columns, a row with no figures heads a part of their budgets.
        is_heading = sheet.is_turned and block.table is CROPS and at not in filled
        if is_heading and section_named(header):
            # Above the first figures it is a title, such as "Cost of production".
            section = section_named(header) or section if at > min(filled, default=0) else section
            continue
        place = Entry(header, sheet, block.header_row, at)
        fields[at] = Field(header, place, section, is_hidden=at in sheet.hidden_columns)
        section = Section.NONE if mentions(header, "totals") else section
    first_header = Entry("", block.sheet, block.header_row, min(block.headers))
    return {min(block.headers): Field("", first_header)} | fields


def _kind_of(block: Block, cells: dict[int, Cell], label: str, text_places: list[int]) -> str:
    """What a row is, if it is not one of the table's own. Totals are told apart later."""
    if len(cells) < 4 and (block.table is CROPS or not block.table.optional):
        setting = meaning_in(SETTINGS, label.partition(":")[0])
        if setting and setting.column.is_number and setting.rank < Rank.LOOSE_NAME:
            return _SETTING
    has_figures = any(map(is_number, cells.values()))
    if has_figures and len(cells) > 2:
        return ""
    if sum(fold(cell_text(cells.get(at))) == fold(h) for at, h in block.headers.items() if h) > 1:
        return "a repeated header"
    if len(cells) < 2 + _is_note(label):
        is_bare_name = block.table is LIMITS and not _is_note(label)
        return "" if is_bare_name else "a heading or a note"
    return "" if has_figures or any(at in cells for at in text_places) else "a row of units"


def _is_note(label: str) -> bool:
    starts = any(f"{plain(label)} ".startswith(f"{word} ") for word in listed_as("notes"))
    return starts or label.startswith(("*", "†", "#")) or label.endswith(":")


def _is_long_note(label: str) -> bool:
    """In our own file, a shorter one is more likely a row that is hardly begun."""
    return _is_note(label) and len(label.split()) > 2


def _says_rain_fed(title: str) -> bool:
    return mentions(title, "rain_fed") and not re.search(r"(?<!un)(?<!no[nt].)irrigat", fold(title))


def _with_dittos(cells: dict[int, Cell], above: dict[int, Cell]) -> dict[int, Cell]:
    return {at: above.get(at, cell) if is_ditto(cell) else cell for at, cell in cells.items()}


def is_ditto(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > 15 or cell[0].isdigit():
        return False
    return bool(_DITTO_MARKS.fullmatch(cell.strip())) or is_one_of(cell, "dittos")


def _settle_hidden(part: Part, hidden: list[Line], remarks: Remarks) -> None:
    if not part.sheet.is_turned:
        remarks.tell(f"{hidden[0].place}: hidden rows are read too ({len(hidden)} in all).")
    elif remarks.ask("hidden", "It is hidden. Use it?", ["Yes", "No"], hidden[0].place) == "No":
        part.keep([line for line in part.lines if line not in hidden])


def _unmerged(block: Block, places: set[int]) -> dict[int, dict[int, Cell]]:
    """The table's cells of each row. A merged cell's value goes to every row that it covers."""
    rows = {row: {at: c for at, c in cells.items() if at in places} for row, cells in block.rows()}
    order = list(rows)
    for top, left, bottom, right in block.sheet.merged:
        cell = rows.get(top, {}).get(left)
        if cell is not None:
            across = [at for at in places if left <= at <= right] if is_number(cell) else [left]
            for row in order[bisect_left(order, top) : bisect_right(order, bottom)]:
                rows[row].update(dict.fromkeys(across, cell))
    return rows


def _titles_above(block: Block, count: int) -> list[str]:
    rows = (block.sheet.rows.get(block.header_row - up, {}) for up in range(1, count + 1))
    titles = [cell_text(cell) for cells in rows if len(cells) == 1 for cell in cells.values()]
    titles = [block.sheet.variant, *titles] if block.sheet.variant else titles
    # A text file's name is no statement about what is in it.
    return titles if block.sheet.field_counts else [*titles, block.sheet.name]


def _usual_field_count(block: Block) -> int:
    """That of the header, or one more if every line ends with a delimiter that it lacks."""
    counts, sheet = block.sheet.field_counts, block.sheet
    header = counts.get(block.header_row, 0)
    common = Counter(counts.get(row) for row, _ in block.rows()).most_common(1)
    is_padded = common and common[0][0] == header + 1
    return header + bool(is_padded and all(header not in sheet.rows[r] for r, _ in block.rows()))


def _mistrust(block: Block, row: int, usual_count: int) -> str:
    sheet = block.sheet
    count = sheet.field_counts.get(row, usual_count)
    if count > usual_count:
        return (
            f"This line has {count} fields and the header has {usual_count}, so its figures may "
            "have slipped. Put quotation marks around any that hold a comma."
        )
    if count < usual_count and sheet.ends_abruptly and row == next(reversed(sheet.rows)):
        others = (sheet.field_counts[other] for other, _ in block.rows() if other != row)
        if all(other == usual_count for other in others):
            return "The file ends in the middle of this line. Copy the file again."
    return ""
