"""Budgets that share one column of labels, with a column of amounts for each crop."""

from collections.abc import Sequence
from dataclasses import replace

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_crop
from acp_engine.reading.detectors.budgets.asides import without_what_ifs
from acp_engine.reading.detectors.budgets.columns import FACT_KEYS, Columns, LabelledRows
from acp_engine.reading.detectors.budgets.headers import (
    AMOUNT,
    ITEM,
    header_in,
    key_of,
    label_in,
    roles_in,
)
from acp_engine.reading.detectors.budgets.items import Items
from acp_engine.reading.detectors.budgets.parts import prove_with_harvests
from acp_engine.reading.detectors.budgets.rows import Kind, Row, rows_on
from acp_engine.reading.detectors.budgets.titles import Titles, titles_of
from acp_engine.reading.detectors.proof.labels import is_a_cost_item
from acp_engine.reading.detectors.sketch import Extent, Field, Line, Part, Section
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in
from acp_engine.reading.detectors.tables.totals import is_total_name
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.vocabulary.header_words import header_of, without_unit
from acp_engine.reading.vocabulary.noted_sizes import plot_in
from acp_engine.reading.vocabulary.senses import COST_ITEM, NAME
from acp_engine.reading.vocabulary.stated_units import fits


def budgets_across(sheet: Sheet) -> list[Part]:
    """One part, with a line for each crop. Empty unless its sums show it to be budgets."""
    labelled = LabelledRows(sheet)
    found = _names_over(labelled)
    # Only a table asks about a crop that is hidden.
    if found is None or sheet.hidden_columns:
        return []
    top, names = found
    # A name such as "T. Aman" must not pass for a header with a unit.
    headers = {
        at: text
        for at, text in header_in(sheet.rows[top]).items()
        if at not in names or fits(header_of(text).unit, COST_ITEM)
    }
    roles = {ITEM: labelled.item_at, AMOUNT: min(names)}
    columns = Columns(roles | labelled.unit_role({str(at): at for at in names}), headers)
    rows = _rows_under(sheet, top, names, columns)
    own = without_what_ifs(rows)
    titles = _titles_over(sheet, top, columns)
    extent = Extent(sheet, {top, *(row.at for row in own)}, range(MOST_COLUMNS))
    name_field = Field(NAME.name, Entry(NAME.name, sheet, top, labelled.item_at), is_an_item=True)
    part = Part(CROPS, sheet, sheet.place(top, labelled.item_at), [name_field], [], [extent])
    part.is_budget = True
    items = Items(sheet, columns)
    for at, name in names.items():
        line = Line(sheet, top, {name_field: Entry(_bare(name), sheet, top, at)})
        titles.describe(line)
        part.lines.append(line)
        crops_items = Items(
            sheet, replace(columns, roles=columns.roles | {AMOUNT: at}), items.fields
        )
        _add_rows(line, own, at, crops_items)
    # A row that the first crop leaves blank must still stand in its own place.
    items.fields = dict(sorted(items.fields.items(), key=lambda each: each[1].at.row))
    prove_with_harvests(part, items)
    part.asides = [at for at, text in headers.items() if at not in names and is_total_name(text)]
    for row in rows[len(own) :]:
        part.left_out |= {(sheet.name, row.at, at) for at in sheet.rows[row.at]}
    return [part] if part.crops_closed else []


def _titles_over(sheet: Sheet, top: int, columns: Columns) -> Titles:
    """What stands above the crops' names, and in the corner beside them."""
    head = [row for row in rows_on(sheet, columns) if row.at < top and row.kind is not Kind.ITEM]
    head.append(Row(top, Kind.HEADER, columns.header(ITEM)))
    titles = titles_of(sheet, head, columns)
    if titles.area and titles.area[1] != 1 and not any(map(plot_in, titles.rows.values())):
        # "Canal scheme, 500 ha" gives the size of the scheme.
        return replace(titles, area=None)
    return titles


def _names_over(labelled: LabelledRows) -> tuple[int, Texts] | None:
    """The row that has a crop's name over each column of figures, and those names."""
    for row, cells in labelled.head.items():
        texts = header_in(cells)
        if key_of(texts.get(labelled.item_at, "")) in FACT_KEYS[1:]:
            continue
        over = {at: texts[at] for at in labelled.filled if at in texts}
        names = {at: text for at, text in over.items() if _may_be_a_name(text)}
        others = [text for at, text in over.items() if at not in names]
        if len(names) > 1 and all(map(is_total_name, others)):
            return row, names
    return None


def _may_be_a_name(text: str) -> bool:
    if is_total_name(text) or is_a_cost_item(text):
        return False
    if is_crop(text):
        return True
    return bool(header_of(text).words) and not (meaning_in(CROPS, text) or roles_in({0: text}))


def _bare(name: str) -> str:
    """A name without the unit of its column. Gram is a crop as well as a unit."""
    return without_unit(name) if header_of(name).words else name


def _rows_under(sheet: Sheet, top: int, names: Texts, columns: Columns) -> list[Row]:
    """The rows down to the next header that names other crops."""
    rows = []
    for row in rows_on(sheet, columns):
        if row.at <= top:
            continue
        texts = header_in(sheet.rows[row.at])
        over = {at: texts[at] for at in names if at in texts}
        if over != names and len(over) > 1 and all(map(is_crop, over.values())):
            break
        if over != names:
            rows.append(row)
    return rows


def _add_rows(line: Line, rows: Sequence[Row], at: int, items: Items) -> None:
    for row in rows:
        cells = items.sheet.rows[row.at]
        label = row.text if row.kind is Kind.ITEM else label_in(cells.get(items.at[ITEM]))
        if at not in cells or not label:
            continue
        if row.kind is Kind.ITEM or is_number(cells[at]):
            items.add(line, row.at, label, row.section)
        elif key_of(label):
            items.put(line, label, Section.NONE, Entry(cells[at], items.sheet, row.at, at))
