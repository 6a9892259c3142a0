"""Makes a part of each line-item budget on a sheet, from its titles, labels and items."""

from collections.abc import Sequence
from functools import partial

from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.arithmetic.figures import Side
from acp_engine.reading.detectors.budgets.asides import (
    repeated_amounts,
    repeating_columns,
    without_what_ifs,
)
from acp_engine.reading.detectors.budgets.columns import (
    Columns,
    LabelledRows,
    column_choices,
    strips_of,
)
from acp_engine.reading.detectors.budgets.form_labels import AREA, NO_KEY, VARIETY, Fact, area_text
from acp_engine.reading.detectors.budgets.harvests import is_named_a_harvest, take_harvests
from acp_engine.reading.detectors.budgets.headers import ITEM, key_of
from acp_engine.reading.detectors.budgets.items import Items
from acp_engine.reading.detectors.budgets.rows import Kind, Row, rows_on
from acp_engine.reading.detectors.budgets.splitting import split
from acp_engine.reading.detectors.budgets.titles import Titles, titles_of
from acp_engine.reading.detectors.proof.labels import side_of
from acp_engine.reading.detectors.proof.proving import prove
from acp_engine.reading.detectors.proof.scoring import score_of
from acp_engine.reading.detectors.sketch import Extent, Line, Part, Section
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.stated_units import is_same_area


def budgets_on(sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The budgets of a sheet, one for each crop, whether stacked or side by side."""
    found: list[tuple[Part, Titles]] = []
    for strip in strips_of(sheet):
        readings = [_budgets_in(strip, each) for each in column_choices(LabelledRows(strip))]
        if len(readings) > 1:
            readings.sort(key=lambda own: score_of([part for part, _ in own]), reverse=True)
        found += readings[0] if readings else []
    for part, titles in found:
        titles.give_to(part, over_all=found[0][1], is_alone=len(found) == 1, remarks=remarks)
    return [part for part, _ in found]


def prove_with_harvests(part: Part, items: Items) -> None:
    """Finishes a part whose rows have all been added to `items`."""
    part.fields += items.fields.values()
    prove(part)
    # A figure out of its column is read only if the sums or its label account for it.
    for field in list(part.fields):
        if field.is_loose and not (field.proof or key_of(field.header)):
            part.fields.remove(field)
            for line in part.lines:
                line.entries.pop(field, None)
    take_harvests(part, items)


def _budgets_in(sheet: Sheet, columns: Columns) -> list[tuple[Part, Titles]]:
    found = []
    for rows in split(list(rows_on(sheet, columns)), partial(_is_whole, sheet, columns)):
        labels = [row.text for row in rows if row.kind is Kind.ITEM]
        # A long table says the same few names again and again.
        if 2 * len(set(labels)) <= len(labels):
            continue
        titles = titles_of(sheet, rows, columns)
        part = _part_of(sheet, columns, rows, titles)
        is_named = _is_whole_by_words(rows) or len(_income_keys(rows)) > 1
        if part.crops_closed or (is_named and not columns.has_rivals):
            found.append((part, titles))
    return found


def _is_whole(sheet: Sheet, columns: Columns, rows: Sequence[Row]) -> bool:
    """Whether some rows are a budget by themselves. A summary of totals is not."""
    items = [row for row in rows if row.kind is Kind.ITEM]
    if not items or all(row.is_a_sum for row in items):
        return False
    if _is_whole_by_words(rows):
        return True
    return _part_of(sheet, columns, rows, titles_of(sheet, rows, columns)).crops_closed > 0


def _is_whole_by_words(rows: Sequence[Row]) -> bool:
    """Whether the labels name an income and a cost."""
    items = [row for row in rows if row.kind is Kind.ITEM]
    sides = [side_of(row.text, row.section) for row in items]
    costs = sides.count(Side.COST)
    if not costs:
        return False
    if _income_keys(rows) or Side.INCOME in sides:
        return True
    # A list of crops has a crop in every row, and a budget in its first few only.
    others = [row for row in items if row.section is not Section.COSTS]
    harvests = sum(is_named_a_harvest(row.text) for row in others)
    return 0 < harvests <= max(costs, 2) and 2 * costs >= len(items) - harvests


def _income_keys(rows: Sequence[Row]) -> set[str]:
    """Which of the yield, the price and the revenue the labels name."""
    keys = {fact.key for row in rows for fact in row.facts}
    items = [row for row in rows if row.kind is Kind.ITEM and row.section is not Section.COSTS]
    keys |= {key_of(row.text) for row in items}
    return keys & {YIELD.key, PRICE.key, REVENUE.key}


def _part_of(sheet: Sheet, columns: Columns, rows: Sequence[Row], titles: Titles) -> Part:
    own = without_what_ifs(rows)
    item_rows = [row for row in own if row.kind is Kind.ITEM]
    line = Line(sheet, item_rows[0].at)
    line.area, line.area_count = titles.area or ("", 1.0)
    extent = Extent(
        sheet,
        {*titles.rows, *(row.at for row in own if row.kind is not Kind.TITLE)},
        range(MOST_COLUMNS),
    )
    title = sheet.place(_first_row(own), columns.roles[ITEM])
    part = Part(CROPS, sheet, title, [], [line], [extent], is_budget=True)
    items = Items(sheet, columns)
    for row in own:
        _add_facts(part, row, items, titles)
        if row.kind is Kind.ITEM:
            items.add(line, row.at, row.text, row.section)
    prove_with_harvests(part, items)
    part.asides = repeating_columns(sheet, [row.at for row in item_rows], columns)
    part.left_out |= repeated_amounts(line, [row.at for row in item_rows], columns)
    if len(own) < len(rows):
        what_ifs = [row for row in sheet.rows if own[-1].at < row <= rows[-1].at]
        part.left_out |= {(sheet.name, row, at) for row in what_ifs for at in sheet.rows[row]}
    return part


def _first_row(rows: Sequence[Row]) -> int:
    return next(row.at for row in rows if row.kind in (Kind.TITLE, Kind.FACTS, Kind.ITEM))


def _is_the_area(fact: Fact, titles: Titles) -> bool:
    """Whether a form's label gives the area that the budget was read for."""
    unit, count = area_in(area_text(fact.label, fact.value)) or ("", 0.0)
    area = titles.area or titles.farm
    return area is not None and count == area[1] and is_same_area(unit, area[0])


def _add_facts(part: Part, row: Row, items: Items, titles: Titles) -> None:
    line = part.lines[0]
    for fact in row.facts:
        is_named_again = fact.key == NAME.key and any(
            key_of(field.header) == NAME.key for field in line.entries
        )
        if is_named_again or (fact.key == AREA and _is_the_area(fact, titles)):
            part.left_out |= set(fact.value.keys)
        elif fact.key == VARIETY:
            line.heading = line.heading or fact.value
        elif fact.key == "season":
            # A season has no comma in its name, and the place often follows it.
            season = fact.value._replace(value=fact.value.text.partition(",")[0])
            items.put(line, fact.label, Section.NONE, season, fact.label_at)
        elif fact.key not in (AREA, NO_KEY):
            items.put(line, fact.label, Section.NONE, fact.value, fact.label_at)
