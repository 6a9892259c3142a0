"""Finds the columns of a sheet of budgets: the labels, the quantities, the prices, the amounts."""

import math
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, pairwise, permutations

from acp_engine.draft.rows import Cell
from acp_engine.reading.detectors.budgets.headers import (
    AMOUNT,
    FIGURES,
    ITEM,
    QUANTITY,
    TIMES,
    UNIT,
    UNIT_PRICE,
    Roles,
    header_in,
    key_of,
    label_in,
    roles_in,
)
from acp_engine.reading.detectors.tables.header_rows import Texts, texts_in
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.senses import MARGIN, NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.stated_units import measures_something

_ROWS_TRIED = 80
_MOST_COLUMNS_TRIED = 5
# A shorter text, such as "A" or "II", only numbers its row.
_SHORTEST_LABEL = 3
_LEAST_ROWS_OF_A_STRIP = 3
_MOST_WORDS_IN_A_UNIT = 4
# "67 kg x K3" is a working.
_TIMES = re.compile(r" [x×@] ")
# An amount may be printed rounded.
_ROUNDING = 0.01
INCOME_KEYS = {YIELD.key, PRICE.key, REVENUE.key, MARGIN.key}
_IN_TURN = (QUANTITY, UNIT_PRICE, AMOUNT)
FACT_KEYS = (NAME.key, "season", "plot_type", "sold_as")


@dataclass(frozen=True)
class Columns:
    """One way to take the columns of a sheet of budgets."""

    roles: Roles
    headers: Texts
    # Other columns have as many figures, so only a budget that adds up shows this one to be meant.
    has_rivals: bool = False

    def header(self, role: str) -> str:
        return self.headers.get(self.roles.get(role, -1), "")


class LabelledRows:
    """The first rows of a sheet that have a label with figures to its right."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.head = dict(islice(sheet.rows.items(), _ROWS_TRIED))
        by_column: dict[int, list[int]] = {}
        for row, cells in self.head.items():
            at = next((at for at in sorted(cells) if _is_label(cells[at])), MOST_COLUMNS)
            if any(right > at and is_number(cell) for right, cell in cells.items()):
                by_column.setdefault(at, []).append(row)
        self.item_at = max(by_column, key=lambda at: len(by_column[at]), default=0)
        self.rows = by_column.get(self.item_at, [])
        self.counts = Counter(
            at
            for row in self.rows
            for at, cell in self.head[row].items()
            if at > self.item_at and is_number(cell)
        )

    @property
    def filled(self) -> list[int]:
        """The columns that have a figure in over a third of the rows."""
        return sorted(at for at, count in self.counts.items() if 3 * count > len(self.rows))

    def unit_role(self, taken: Roles) -> Roles:
        """The column of units, known by what it holds."""
        units = Counter(
            at
            for row in self.rows
            for at, cell in self.head[row].items()
            if at > self.item_at and at not in taken.values() and _is_unit(label_in(cell))
        )
        return {UNIT: units.most_common(1)[0][0]} if units else {}


def strips_of(sheet: Sheet) -> list[Sheet]:
    """The sheet cut into strips, where budgets with labels of their own stand side by side."""
    starts = _label_columns(sheet)
    if len(starts) < 2:
        return [sheet]
    return _cut_before(sheet, starts[1:])


def halves_of(sheet: Sheet) -> list[list[Sheet]]:
    """The ways to cut a sheet in two, before a column of labels with figures on both sides."""
    starts: set[int] = set()
    for cells in islice(sheet.rows.values(), _ROWS_TRIED):
        figures = [at for at, cell in cells.items() if is_number(cell)]
        labels = [at for at, cell in cells.items() if _is_label(cell)]
        for at in labels[1:]:
            is_between = any(labels[0] < each < at for each in figures) and at < figures[-1]
            if is_between and not _is_unit(label_in(cells[at])):
                starts.add(at)
    return [_cut_before(sheet, [at]) for at in sorted(starts)[:_MOST_COLUMNS_TRIED]]


def _cut_before(sheet: Sheet, starts: list[int]) -> list[Sheet]:
    strips = []
    for first, end in pairwise([0, *starts, MOST_COLUMNS]):
        rows = {
            row: {at: cell for at, cell in cells.items() if first <= at < end}
            for row, cells in sheet.rows.items()
        }
        strips.append(replace(sheet, rows={row: cells for row, cells in rows.items() if cells}))
    return strips


def _label_columns(sheet: Sheet) -> list[int]:
    """Those that follow an empty column, or that name a budget's income and its margin."""
    labels: dict[int, list[str]] = {}
    filled: set[int] = set()
    for cells in islice(sheet.rows.values(), _ROWS_TRIED):
        figures = [at for at, cell in cells.items() if is_number(cell)]
        filled.update(cells if figures else ())
        for at, cell in cells.items():
            if figures and at < figures[-1] and _is_label(cell):
                labels.setdefault(at, []).append(label_in(cell))
    starts: list[int] = []
    for at in sorted(labels):
        names = {label for label in labels[at] if not _is_unit(label)}
        is_named = len({key_of(name) for name in names} & INCOME_KEYS) > 1
        is_apart = at - 1 not in filled and len(names) >= _LEAST_ROWS_OF_A_STRIP
        if is_named or is_apart or (not starts and len(names) >= _LEAST_ROWS_OF_A_STRIP):
            starts.append(at)
    return starts


def column_choices(labelled: LabelledRows) -> list[Columns]:
    """The ways in which the sheet may hold one crop's figures beside its labels."""
    if not labelled.rows:
        return []
    headers = _headers_of(labelled)
    named = roles_in(headers)
    # Whatever its header, a column before the items repeats none of them.
    if named.get(TIMES, MOST_COLUMNS) <= labelled.item_at:
        del named[TIMES]
    roles = _with_a_product(labelled, named)
    if not any(roles.get(role) in labelled.counts for role in FIGURES):
        roles = {}
    if AMOUNT not in roles and UNIT_PRICE not in roles and QUANTITY in roles:
        roles[AMOUNT] = roles.pop(QUANTITY)
    rivals = [at for at in labelled.filled if _is_a_rival(at, roles, headers, labelled)]
    if UNIT_PRICE in roles and QUANTITY in roles:
        return [_columns(labelled, roles, headers, has_rivals=len(rivals) > 1)]
    totals = [at for at in labelled.filled if AMOUNT in roles_in({at: headers.get(at, "")})]
    if roles and not rivals and len(totals) < 2:
        return [_columns(labelled, roles, headers, has_rivals=False)]
    amounts = sorted({*rivals, *totals, *([roles[AMOUNT]] if AMOUNT in roles else [])})
    choices = []
    for at in amounts[-_MOST_COLUMNS_TRIED:]:
        is_likely = len(amounts) == 1 or (at == roles.get(AMOUNT) and len(rivals) < 2)
        own_headers = headers or _headers_over(labelled, at)
        choices.append(_columns(labelled, roles | {AMOUNT: at}, own_headers, not is_likely))
    return choices


def _columns(labelled: LabelledRows, roles: Roles, headers: Texts, has_rivals: bool) -> Columns:
    unit = {} if UNIT in roles else labelled.unit_role(roles)
    return Columns(roles | unit | {ITEM: labelled.item_at}, headers, has_rivals)


def _is_a_rival(at: int, roles: Roles, headers: Texts, labelled: LabelledRows) -> bool:
    """Whether a column that has no role might hold amounts too, such as another crop's."""
    if not roles:
        return True
    header = headers.get(at, "")
    is_named = "%" in header or bool(roles_in({at: header}))
    is_full = 2 * labelled.counts[at] > len(labelled.rows)
    return at not in roles.values() and bool(header) and is_full and not is_named


def _headers_of(labelled: LabelledRows) -> Texts:
    """The first row, or pair of rows, that names a column of figures."""
    lone: Texts = {}
    for row, cells in labelled.head.items():
        texts = header_in(cells)
        below = header_in(labelled.head.get(row + 1, {}))
        if texts and len(below) > 1:
            both = {at: f"{texts.get(at, '')} {below.get(at, '')}".strip() for at in texts | below}
            texts = max(texts, below, both, key=lambda each: _merit(each, labelled))
        roles = roles_in(texts)
        if any(roles.get(role) in labelled.counts for role in FIGURES):
            if len(roles) > 1 or len(texts) > 2:
                return texts
            # It may be a form's label and value, such as "Currency, J$", so fuller headers win.
            lone = lone or texts
    return lone


def _merit(headers: Texts, labelled: LabelledRows) -> tuple[int, int]:
    """How many roles some headers name, and then how many columns of figures they head."""
    return len(roles_in(headers)), len(headers.keys() & labelled.counts.keys())


def _headers_over(labelled: LabelledRows, amounts_at: int) -> Texts:
    """The nearest row of texts above a column of amounts, if it is no label and its value."""
    above = [texts_in(cells) for row, cells in labelled.head.items() if row < labelled.rows[0]]
    for texts in reversed(above):
        if amounts_at in texts and key_of(texts.get(labelled.item_at, "")) not in FACT_KEYS:
            return texts
    return {}


def _with_a_product(labelled: LabelledRows, named: Roles) -> Roles:
    """The roles, put right by three columns of which one is the product of the others."""
    is_named = named.keys() >= set(FIGURES)
    if TIMES in named or (is_named and _multiply_out(labelled, *map(named.__getitem__, _IN_TURN))):
        return named
    places = sorted(at for at, count in labelled.counts.items() if count > 1)
    found = [
        dict(zip(_IN_TURN, three, strict=True))
        for three in permutations(places[:_MOST_COLUMNS_TRIED], 3)
        if three[2] > max(three[:2]) and _multiply_out(labelled, *three)
    ]
    if not found:
        return named
    best = max(found, key=lambda roles: sum(named.get(r) == at for r, at in roles.items()))
    return {role: at for role, at in named.items() if at not in best.values()} | best


def _multiply_out(labelled: LabelledRows, quantity_at: int, price_at: int, amount_at: int) -> bool:
    """Whether the first two columns make the third, in most of the rows that have all three."""
    tried = agreeing = 0
    for row in labelled.rows:
        cells = labelled.head[row]
        quantity = labelled.sheet.figure(cells.get(quantity_at))
        price = labelled.sheet.figure(cells.get(price_at))
        amount = labelled.sheet.figure(cells.get(amount_at))
        if quantity and price and amount:
            tried += 1
            agreeing += math.isclose(quantity * price, amount, rel_tol=_ROUNDING)
    return agreeing > 1 and 2 * agreeing > tried


@lru_cache(maxsize=16384)
def _is_label(cell: Cell) -> bool:
    label = label_in(cell)
    return len(label) >= _SHORTEST_LABEL and label not in ("III", "VII") and not is_year(cell)


@lru_cache(maxsize=16384)
def _is_unit(text: str) -> bool:
    if not text or len(text.split()) > _MOST_WORDS_IN_A_UNIT or _TIMES.search(text):
        return False
    return not header_of(text).words or (measures_something(text.lower()) and "(" not in text)
