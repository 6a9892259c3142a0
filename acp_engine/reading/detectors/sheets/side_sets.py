"""Finds sets of columns that stand side by side, each with the same figures for something else.

They may be crops, seasons, or alternatives such as regions and input levels.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.detectors.budgets.headers import (
    AMOUNT,
    QUANTITY,
    UNIT_PRICE,
    header_in,
    key_of,
    label_in,
    roles_in,
)
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import Sheet, once_for_a_sheet
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.senses import NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.words import is_one_of, mentions, phrases

_ROWS_TRIED = 40


@dataclass(frozen=True)
class SideSets:
    """The sets of one sheet, and the rows that head them."""

    # One row, or a row of headings and the row below it.
    rows: tuple[int, ...]
    # By each set's label, the headers that its own columns have when it stands alone.
    sets: dict[str, Texts]
    # Each set has all the crops, down its rows or across its columns.
    is_crop_table: bool

    def alone(self, sheet: Sheet, label: str) -> Sheet:
        """The sheet with one set, under one row of headers."""
        own = self.sets[label]
        others = {at for texts in self.sets.values() for at in texts} - own.keys()
        pattern = [sheet.rows[row] for row in self.rows]
        rows = dict(sheet.rows)
        # Budgets that are stacked on the sheet each repeat the headers.
        for top in (row for row, cells in sheet.rows.items() if cells == pattern[0]):
            lines = [rows.pop(top + down, {}) for down in range(len(pattern))]
            shared = {at: [cell_text(e[at]) for e in lines if at in e] for e in lines for at in e}
            joined = {at: " ".join(texts) for at, texts in shared.items()}
            rows[top + len(pattern) - 1] = dict(sorted((joined | own).items()))
        merged = [each for each in sheet.merged if sheet.rows.get(each[0]) != pattern[0]]
        whole = replace(sheet, rows=dict(sorted(rows.items())), merged=merged, variant=label)
        titles = self._shared_titles(sheet)
        return whole.without(lambda row, at: at in others and row not in titles)

    def _shared_titles(self, sheet: Sheet) -> set[int]:
        """The rows of the titles that stand alone above the start of the sets."""
        start = min(min(texts) for texts in self.sets.values())
        above = [row for row in sheet.rows if row < self.rows[0]]
        return {row for row in above if sheet.rows[row].keys() == {start}}


@once_for_a_sheet
def side_sets_on(sheet: Sheet) -> SideSets | None:
    for row, cells in islice(sheet.rows.items(), _ROWS_TRIED):
        is_a_form = any(cell_text(cell).endswith(":") for cell in cells.values())
        if len(cells) > 1 and not is_a_form and (texts := _labels_in(sheet, row)):
            below = _labels_in(sheet, row + 1)
            is_table = _heads_crops(sheet, row, below | texts) or _heads_crops(sheet, row, below)
            if sets := _under_headings(texts, below, is_table):
                has_crops = any(is_crop(t) for own in sets.values() for t in own.values())
                return SideSets((row, row + 1), sets, is_table or has_crops)
            if len(roles_in(below).keys() & {AMOUNT, QUANTITY, UNIT_PRICE}) > 1:
                # A form's labels, above the budget's own headers.
                continue
            above = _labels_in(sheet, row - 1)
            above = above if UNIT_PRICE in roles_in(above) else {}
            if is_table:
                sets = _in_headers(texts)
            elif len(sets := _crops_in_headers(texts)) > 1:
                return SideSets((row,), sets, is_crop_table=False)
            else:
                sets = _across_a_budget(sheet, row, above | texts)
            if len(sets) > 1:
                return SideSets((row - 1, row) if above else (row,), sets, is_table)
    return None


def names_its_crop(sheet: Sheet, above: int) -> bool:
    """Whether a title above a row, or the sheet's own name, is of one crop."""
    rows = [
        list(map(cell_text, cells.values())) for row, cells in sheet.rows.items() if row < above
    ]
    counts = [sum(map(is_crop, texts)) for texts in rows]
    return max([*counts, not sheet.field_counts and is_crop(sheet.name)]) == 1


def _labels_in(sheet: Sheet, row: int) -> Texts:
    cells = sheet.rows.get(row, {})
    if any(isinstance(cell, float) and not is_year(cell) for cell in cells.values()):
        return {}
    years = {at: cell_text(cell) for at, cell in cells.items() if is_year(cell)}
    is_words = all(at in years or not is_number(cell) for at, cell in cells.items())
    return (
        (header_in(cells) or {at: tidy(cell_text(c)) for at, c in cells.items()}) | years
        if is_words
        else {}
    )


def _heads_crops(sheet: Sheet, row: int, texts: Texts) -> bool:
    """Whether crops, and not a budget's items, run down below these headers."""
    below = list(islice((cells for at, cells in sheet.rows.items() if at > row), _ROWS_TRIED))
    names = [at for at, text in texts.items() if key_of(text) == NAME.key]
    return bool(names) and not _has_income(label_in(cells.get(names[0])) for cells in below)


def _has_income(labels: Iterable[str]) -> bool:
    return not {YIELD.key, PRICE.key, REVENUE.key}.isdisjoint(map(key_of, labels))


def _under_headings(top: Texts, below: Texts, is_table: bool) -> dict[str, Texts]:
    """Two rows: "Low input" over Qty and Cost, or "Yield" over Check and Demo."""
    groups: dict[int, Texts] = {}
    for at, text in sorted(below.items()):
        if (owner := max((each for each in top if each <= at), default=None)) is not None:
            groups.setdefault(owner, {})[at] = text
    counts = Counter(word for group in groups.values() for word in set(map(fold, group.values())))
    groups = {
        owner: {
            at: t for at, t in group.items() if counts[fold(t)] > 1 or is_one_of(t, "alternatives")
        }
        for owner, group in groups.items()
    }
    groups = {owner: group for owner, group in groups.items() if len(group) > 1}
    upper, lower = [top[at] for at in groups], [t for g in groups.values() for t in g.values()]
    heads_above, heads_below = (
        (any(map(is_crop, one)) and _are_labels(other, is_table)) or not _are_labels(one, is_table)
        for one, other in ((upper, lower), (lower, upper))
    )
    if len(set(upper)) > 1 and heads_below and not heads_above:
        return {top[owner]: group for owner, group in groups.items()}
    sets: dict[str, Texts] = {}
    if heads_above and not heads_below:
        for owner, group in groups.items():
            for at, text in group.items():
                sets.setdefault(text, {})[at] = top[owner]
    return sets


def _are_labels(texts: list[str], is_table: bool) -> bool:
    """Whether texts name what sets are for, and not figures or things that add up."""

    def is_label(text: str) -> bool:
        if is_year(text):
            # A crop table's years are chosen column by column.
            return not is_table
        # Gram is a crop as well as a unit.
        if mentions(text, "alternatives") or (is_crop(text) and len(text.split()) == 1):
            return True
        adds_up = any(mentions(text, kind) for kind in ("cost_items", "by_products", "grades"))
        is_header = meaning_in(CROPS, text) or roles_in({0: text}) or not header_of(text).words
        return not (adds_up or is_header or mentions(text, "main_words"))

    return bool(texts) and all(map(is_label, texts))


def _in_headers(texts: Texts) -> dict[str, Texts]:
    """One row, as in "Yield, demo", "Yield, check", "Cost, demo" and "Cost, check"."""
    names = "|".join(sorted(map(re.escape, phrases("alternatives")), key=len, reverse=True))
    sets: dict[str, Texts] = {}
    for at, text in texts.items():
        if found := re.search(rf"\(?\b({names})\b\)?", text, re.IGNORECASE):
            rest = tidy(text.replace(found[0], " ")).strip(" ,-–:")
            if meaning_in(CROPS, rest):
                sets.setdefault(found[1].capitalize(), {})[at] = rest
    return sets


def _crops_in_headers(texts: Texts) -> dict[str, Texts]:
    """One row, as in "Maize qty", "Maize price", "Beans qty" and "Beans price"."""
    sets: dict[str, Texts] = {}
    for at, text in texts.items():
        words = text.split()
        for count in range(1, len(words)):
            name, header = " ".join(words[:count]).strip(" :,-"), " ".join(words[count:])
            if is_crop(name) and roles_in({0: header}).keys() & {AMOUNT, QUANTITY, UNIT_PRICE}:
                sets.setdefault(name, {})[at] = header
                break
    return {name: own for name, own in sets.items() if len(own) > 1}


def _across_a_budget(sheet: Sheet, top: int, texts: Texts) -> dict[str, Texts]:
    """A budget's items down the side, and one column of figures for each set."""
    roles = roles_in(texts)
    below = list(islice((cells for row, cells in sheet.rows.items() if row > top), _ROWS_TRIED))
    first = min((min(cells) for cells in below), default=0)
    labels = {
        at: text
        for at, text in texts.items()
        if at > first
        and _are_labels([text], False)
        and 3 * sum(is_number(c.get(at)) for c in below) > len(below)
    }
    is_a_row_of_facts = key_of(texts[min(texts)]) in ("season", "plot_type", "sold_as")
    if len(set(labels.values())) < 2 or AMOUNT in roles or QUANTITY in roles or is_a_row_of_facts:
        return {}
    are_crops, has_prices = any(map(is_crop, labels.values())), UNIT_PRICE in roles
    are_others = names_its_crop(sheet, top) and not are_crops
    is_budget = _has_income(label_in(cell) for cells in below for cell in cells.values())
    if not (is_budget and (are_others or has_prices)):
        return {}
    header = "Quantity" if has_prices else "Amount"
    units = {at: f" ({unit})" if (unit := header_of(t).unit) else "" for at, t in labels.items()}
    return {text: {at: header + units[at]} for at, text in labels.items()}
