"""Makes a part of a block: its fields, and its own rows without the headings and notes."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.kinds import Column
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
from acp_engine.reading.entries import Entry, Place, is_number
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.noted_sizes import plot_in
from acp_engine.reading.vocabulary.words import is_one_of, listed_as, mentions, plain

_SAMPLES = 200
_MOST_TITLES = 6
# Only these can give the season of the first rows, or say that they are rain-fed.
_NEAREST_TITLES = 2
_DITTO_MARKS = re.compile(r"""["'“”„‘’″〃,↑^]{1,3}|-+ ?["”] ?-+""")
_SETTING = "a setting"


def part_of(block: Block, remarks: Remarks) -> Part:
    """The table in a block. Each of its lines has what the headings above it say."""
    sheet = block.sheet
    fields = _fields_of(block)
    part = Part(block.table, sheet, fields[min(block.headers)].at.place, [*fields.values()], [])
    part.is_as_saved = block.is_as_saved
    part.titles = _titles_of(block)
    rows = _Rows(block, part, fields, remarks)
    for row, cells in _unmerged(block, set(fields)).items():
        stop_if_asked()
        if cells:
            rows.add(row, cells)
    hidden = [line for line in part.lines if line.row in sheet.hidden_rows]
    if hidden:
        _settle_hidden(part, hidden, remarks)
    part.left_out |= _further_header_cells(block, fields)
    part.extents = [_extent_of(block, fields, part.lines)]
    return part


class _Rows:
    """Goes down a table, and remembers what its headings have said so far."""

    def __init__(
        self, block: Block, part: Part, fields: dict[int, Field], remarks: Remarks
    ) -> None:
        self._block = block
        self._part = part
        self._fields = fields
        self._remarks = remarks
        known = _known_columns(block, fields)
        self._text_places = [at for at, column in known.items() if not column.is_number]
        self._usual_count = _usual_field_count(block)
        titles = _titles_above(block, _NEAREST_TITLES)
        self._season = next(filter(None, map(_season_heading, titles)), "")
        self._is_rain_fed = any(map(_says_rain_fed, titles))
        self._heading = _heading_over(block)
        self._plot = ("", 1.0)
        # The cells of the line before, which ditto marks stand for.
        self._above: dict[int, Cell] = {}

    def add(self, row: int, cells: dict[int, Cell]) -> None:
        label = tidy(cell_text(cells[min(cells)]))
        kind = self._kind_of(row, cells, label)
        if kind and len(cells) == 1 and self._block.table is CROPS:
            self._plot = plot_in(label) or self._plot
            # As the footnote "All figures are for half an acre" does.
            if mentions(label, "all_figures"):
                self._part.titles.append(label)
        if not kind or self._is_hardly_begun(row, label):
            self._add_line(row, cells)
        else:
            self._skip(row, cells, label, kind)

    def _is_hardly_begun(self, row: int, label: str) -> bool:
        return self._block.is_as_saved and self._is_next(row) and not _is_long_note(label)

    def _is_next(self, row: int) -> bool:
        lines = self._part.lines
        return row == (lines[-1].row + 1 if lines else self._block.first_row)

    def _kind_of(self, row: int, cells: dict[int, Cell], label: str) -> str:
        kind = _kind_of(self._block, cells, label, self._text_places)
        if kind or self._block.is_as_saved or not self._part.lines or self._is_next(row):
            return kind
        # Such as the names under "Prepared by".
        is_a_few_words = len(cells) < 3 and not any(map(is_number, cells.values()))
        return "a note" if is_a_few_words else ""

    def _add_line(self, row: int, cells: dict[int, Cell]) -> None:
        sheet = self._block.sheet
        if not self._block.is_as_saved:
            cells = _with_dittos(cells, self._above)
            self._above = cells
        entries = {self._fields[at]: Entry(cell, sheet, row, at) for at, cell in cells.items()}
        line = Line(sheet, row, entries, self._season, self._is_rain_fed, *self._plot)
        line.mistrust = _mistrust(self._block, row, self._usual_count)
        line.heading = self._heading
        self._part.lines.append(line)

    def _skip(self, row: int, cells: dict[int, Cell], label: str, kind: str) -> None:
        """A text that stands alone in its row holds for the lines below it."""
        sheet = self._block.sheet
        entry = Entry(label, sheet, row, min(cells))
        is_alone = len(cells) == 1
        if is_alone and (season := _season_heading(label)):
            self._season = season
            self._part.left_out.add(entry.key)
            return
        if kind == _SETTING:
            return
        if is_alone:
            self._heading = entry
            if mentions(label, "rain_fed") or mentions(label, "yes"):
                self._is_rain_fed = _says_rain_fed(label)
        self._remarks.tell(f"{sheet.line_name(row)}: {quoted(label)} is skipped as {kind}.")


def _known_columns(block: Block, fields: dict[int, Field]) -> dict[int, Column]:
    meanings = {at: meaning_in(block.table, field.header) for at, field in fields.items()}
    return {at: meaning.column for at, meaning in meanings.items() if meaning}


def _heading_over(block: Block) -> Entry | None:
    row = block.header_row - 1
    cells = block.sheet.rows.get(row, {})
    return next((Entry(cell, block.sheet, row, at) for at, cell in cells.items()), None)


def _further_header_cells(block: Block, fields: dict[int, Field]) -> set[Place]:
    """The cells of a second row of headers, which are part of those above them."""
    rows = range(block.header_row, block.first_row)
    cells = {Entry(None, block.sheet, row, at).key for row in rows for at in fields}
    return cells - {field.at.key for field in fields.values()}


def _extent_of(block: Block, fields: dict[int, Field], lines: list[Line]) -> Extent:
    """A table ends at the first gap after its last known column."""
    rows = {*range(block.header_row, block.first_row), *(line.row for line in lines)}
    end = max(_known_columns(block, fields), default=max(fields))
    while end in fields:
        end += 1
    return Extent(block.sheet, rows, range(min(fields), end))


def _titles_of(block: Block) -> list[str]:
    if not block.sheet.is_turned:
        return _titles_above(block, _MOST_TITLES)
    # On a table's side, a title looks like a header with nothing below it.
    first_filled = min((at for _, cells in block.rows() for at in cells), default=0)
    edges = [cells for row, cells in block.sheet.rows.items() if row <= block.header_row]
    return [cell_text(cell) for cells in edges for at, cell in cells.items() if at < first_filled]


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
    if len(cells) < (3 if _is_note(label) else 2):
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
    if is_padded and all(header not in sheet.rows[row] for row, _ in block.rows()):
        return header + 1
    return header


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
