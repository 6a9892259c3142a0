"""Makes a part of each line-item budget on a sheet, from its titles, labels and items."""

from collections.abc import Sequence
from functools import partial
from itertools import permutations
from operator import attrgetter
from typing import NamedTuple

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
    halves_of,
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
from acp_engine.reading.entries import is_number
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import MARGIN, NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.stated_units import is_same_area


class _Strip(NamedTuple):
    """Some columns of a sheet with one column of labels among them, and its rows as they read."""

    sheet: Sheet
    columns: Columns
    rows: Sequence[Row]

    def within(self, rows: Sequence[Row]) -> "_Strip":
        kept = set(rows)
        return self._replace(rows=[row for row in self.rows if row in kept])


_Budgets = list[tuple[Part, Titles]]


def budgets_on(sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The budgets of a sheet, one for each crop, whether stacked or side by side."""
    found: _Budgets = []
    for strip in strips_of(sheet):
        choices = column_choices(LabelledRows(strip))
        found += _best([_budgets_in(strip, [_read_as(strip, each)]) for each in choices])
    return _with_titles(found, remarks)


def accounts_on(sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The budgets of a sheet whose costs stand beside their income, as in a T-account."""
    readings = []
    for halves in halves_of(sheet):
        sides = _sides_of_an_account(halves)
        # The sums are read downwards, so the side with the bottom line must come last.
        if sides:
            readings += [_budgets_in(sheet, order) for order in permutations(sides)]
    found = _best(readings)
    # With no margin to check them against, the two sides might be those of two crops.
    if not any(part.crops_closed or _states_a_margin(part) for part, _ in found):
        return []
    return _with_titles(found, remarks)


def prove_with_harvests(part: Part, *sides: Items) -> None:
    """Finishes a part whose rows have all been added to the items of its one or two sides."""
    for items in sides:
        part.fields += items.fields.values()
    prove(part)
    # A figure out of its column is read only if the sums or its label account for it.
    for field in list(part.fields):
        if field.is_loose and not (field.proof or key_of(field.header)):
            part.fields.remove(field)
            for line in part.lines:
                line.entries.pop(field, None)
    take_harvests(part, sides)


def _read_as(sheet: Sheet, columns: Columns) -> _Strip:
    return _Strip(sheet, columns, list(rows_on(sheet, columns)))


def _sides_of_an_account(halves: list[Sheet]) -> list[_Strip]:
    """Empty unless each half has one column of amounts, and is no budget by itself."""
    sides = []
    for half in halves:
        sure = [each for each in column_choices(LabelledRows(half)) if not each.has_rivals]
        if not sure:
            return []
        side = _read_as(half, sure[0])
        if _is_whole(half, [side], side.rows):
            return []
        sides.append(side)
    return sides


def _states_a_margin(part: Part) -> bool:
    return any(key_of(field.header) == MARGIN.key for field in part.fields)


def _best(readings: list[_Budgets]) -> _Budgets:
    if len(readings) == 1:
        return readings[0]
    return max(readings, key=lambda own: score_of([part for part, _ in own]), default=[])


def _with_titles(found: _Budgets, remarks: Remarks) -> list[Part]:
    for part, titles in found:
        titles.give_to(part, over_all=found[0][1], is_alone=len(found) == 1, remarks=remarks)
    return [part for part, _ in found]


def _budgets_in(sheet: Sheet, strips: Sequence[_Strip]) -> _Budgets:
    """The budgets that are stacked in one strip, or in the two sides of an account."""
    found = []
    all_rows = sorted((row for strip in strips for row in strip.rows), key=attrgetter("at"))
    columns = strips[0].columns
    for rows in split(all_rows, partial(_is_whole, sheet, strips)):
        labels = [row.text for row in rows if row.kind is Kind.ITEM]
        # A long table says the same few names again and again.
        if 2 * len(set(labels)) <= len(labels):
            continue
        titles = titles_of(sheet, rows, columns)
        part = _part_of(sheet, strips, rows, titles)
        is_named = _is_whole_by_words(rows) or len(_income_keys(rows)) > 1
        if part.crops_closed or (is_named and not columns.has_rivals):
            found.append((part, titles))
    return found


def _is_whole(sheet: Sheet, strips: Sequence[_Strip], rows: Sequence[Row]) -> bool:
    """Whether some rows are a budget by themselves. A summary of totals is not."""
    items = [row for row in rows if row.kind is Kind.ITEM]
    if not items or all(row.is_a_sum for row in items):
        return False
    if _is_whole_by_words(rows):
        return True
    titles = titles_of(sheet, rows, strips[0].columns)
    return _part_of(sheet, strips, rows, titles).crops_closed > 0


def _is_whole_by_words(rows: Sequence[Row]) -> bool:
    """Whether the labels name an income and a cost."""
    items = [row for row in rows if row.kind is Kind.ITEM]
    sides = [side_of(row.text, row.section) for row in items]
    costs = sides.count(Side.COST)
    if not costs:
        return False
    if _income_keys(rows) or Side.INCOME in sides:
        return True
    # Under a heading of income that a heading of costs ends, even "Seed sold" is an income.
    sections = [row.section for row in items]
    if sections[0] is Section.INCOME and Section.COSTS in sections:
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


def _part_of(sheet: Sheet, strips: Sequence[_Strip], rows: Sequence[Row], titles: Titles) -> Part:
    line = Line(sheet, next(row.at for row in rows if row.kind is Kind.ITEM))
    line.area, line.area_count = titles.area or ("", 1.0)
    labels_at = min(strip.columns.roles[ITEM] for strip in strips)
    part = Part(CROPS, sheet, sheet.place(_first_row(rows), labels_at), [], [line], is_budget=True)
    sides = [_without_what_ifs(part, strip.within(rows)) for strip in strips]
    taken = {row.at for side in sides for row in side.rows if row.kind is not Kind.TITLE}
    part.extents = [Extent(sheet, {*titles.rows, *taken}, range(MOST_COLUMNS))]
    prove_with_harvests(part, *(_items_of(part, side, titles) for side in sides))
    for side in sides:
        item_rows = [row.at for row in side.rows if row.kind is Kind.ITEM]
        part.asides += repeating_columns(side.sheet, item_rows, side.columns)
        part.left_out |= repeated_amounts(line, item_rows, side.columns)
    return part


def _without_what_ifs(part: Part, strip: _Strip) -> _Strip:
    """The strip up to its what-ifs, whose cells the part leaves out."""
    sheet, _, rows = strip
    own = without_what_ifs(rows)
    if len(own) < len(rows):
        last = rows[-1].at
        # A grid of yields against prices goes on in rows that have no label.
        while last + 1 in sheet.rows and all(map(is_number, sheet.rows[last + 1].values())):
            last += 1
        what_ifs = [row for row in sheet.rows if own[-1].at < row <= last]
        part.left_out |= {(sheet.name, row, at) for row in what_ifs for at in sheet.rows[row]}
    return strip._replace(rows=own)


def _items_of(part: Part, strip: _Strip, titles: Titles) -> Items:
    items = Items(strip.sheet, strip.columns)
    for row in strip.rows:
        _add_facts(part, row, items, titles)
        if row.kind is Kind.ITEM:
            items.add(part.lines[0], row.at, row.text, row.section)
    return items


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
