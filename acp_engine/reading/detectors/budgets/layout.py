"""Whether a sheet holds line-item budgets, and which of its columns are which."""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from itertools import islice, pairwise, permutations

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.reading.detectors.budgets.item_lines import (
    AMOUNT,
    ITEM,
    QUANTITY,
    TIMES,
    UNIT,
    UNIT_PRICE,
    Roles,
    is_produce,
    label_in,
    roles_in,
    section_named,
)
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in, texts_in
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import COST_SENSES, MARGIN, NAME, PRICE, REVENUE, YIELD
from acp_engine.reading.vocabulary.stated_units import measures_something
from acp_engine.reading.vocabulary.words import mentions

_ROWS_TRIED = 80
_INCOME_KEYS = {YIELD.key, PRICE.key, REVENUE.key, MARGIN.key}
FIGURES = (AMOUNT, QUANTITY, UNIT_PRICE)


def strips_of(sheet: Sheet) -> list[Sheet]:
    """The sheet in strips, if more than one column has a budget's labels."""
    found: dict[int, set[str]] = {}
    for cells in islice(sheet.rows.values(), _ROWS_TRIED):
        for at, cell in cells.items() if any(map(is_number, cells.values())) else ():
            found.setdefault(at, set()).add(key_of(label_in(cell)))
    starts = sorted(at for at, keys in found.items() if len(keys & _INCOME_KEYS) > 1)
    if len(starts) < 2:
        return [sheet]
    strips = []
    for first, end in pairwise([0, *starts[1:], MOST_COLUMNS]):
        rows = {
            row: {at: cell for at, cell in cells.items() if first <= at < end}
            for row, cells in sheet.rows.items()
        }
        strips.append(replace(sheet, rows={row: cells for row, cells in rows.items() if cells}))
    return strips


def layout_of(sheet: Sheet) -> tuple[Roles, Texts] | None:
    """The columns of a sheet whose labels run down it, each beside one crop's figure."""
    rows = dict(islice(sheet.rows.items(), _ROWS_TRIED))
    labelled: dict[int, dict[int, str]] = {}
    # The labels that share a cell with their figure, as in "Yield: 20 bags".
    stated: list[str] = []
    for row, cells in rows.items():
        at = next((at for at in sorted(cells) if len(label_in(cells[at])) > 2), None)
        if at is not None and any(is_number(c) for right, c in cells.items() if right > at):
            labelled.setdefault(at, {})[row] = label_in(cells[at])
        elif at is not None and is_number(cell_text(cells[at]).partition(":")[2].strip()):
            stated.append(cell_text(cells[at]).partition(":")[0])
    if not labelled:
        return None
    item_at = max(labelled, key=lambda at: len(labelled[at]))
    labels = labelled[item_at]
    keys = set(map(key_of, [*labels.values(), *stated]))
    has_cost = keys & {each.key for each in COST_SENSES} or any(
        mentions(label, "cost_items") for label in labels.values()
    )
    has_heading = any(
        len(cells) == 1 and section_named(label_in(cells.get(item_at))) is Section.INCOME
        for cells in rows.values()
    )
    is_income = keys & _INCOME_KEYS
    has_heading |= any(mentions(label, "main_product") for label in labels.values())
    first, *others = labels.values()
    costs = sum(mentions(label, "cost_items") for label in others)
    has_heading |= (
        is_produce(first)
        and 2 * costs >= len(others)
        and any(QUANTITY in roles_in(header_in(c)) for c in rows.values())
    )
    if not ((is_income or has_heading) and (has_cost or len(is_income) > 1)):
        return None
    counts = Counter(
        at
        for row in labels
        for at, cell in rows[row].items()
        if at > item_at and is_number(cell) and not is_year(cell)
    )
    for row, cells in rows.items():
        texts, below = header_in(cells), header_in(rows.get(row + 1, {}))
        if len(below) > 1 and texts:
            both = {at: f"{texts.get(at, '')} {below.get(at, '')}".strip() for at in texts | below}
            texts = max(texts, below, both, key=lambda each: len(roles_in(each)))
        # Whatever its header, a column before the items repeats none of them.
        roles = {r: at for r, at in roles_in(texts).items() if r != TIMES or at > item_at}
        if len(roles) > 1 and not roles.keys() >= set(FIGURES):
            roles = _with_a_product(sheet, roles, labels, counts)
        if any(roles.get(role) in counts for role in FIGURES):
            full = (at for at in texts if 2 * counts[at] > len(labels) and "%" not in texts[at])
            if sum(at not in roles.values() and not roles_in({at: texts[at]}) for at in full) > 1:
                # Crops across the columns, with a total beside them.
                return None
            if AMOUNT not in roles and UNIT_PRICE not in roles:
                roles[AMOUNT] = roles.pop(QUANTITY)
            return {**_unit_role(sheet, item_at, labels, roles), **roles, ITEM: item_at}, texts
    return _unheaded(sheet, item_at, labels, counts)


def _with_a_product(sheet: Sheet, roles: Roles, labels: Texts, counts: Counter[int]) -> Roles:
    """Completes the roles from three columns of which one is the product of the others."""
    filled = sorted(at for at, count in counts.items() if 3 * count > len(labels))
    for places in permutations(filled[:4], 3):
        found = dict(zip((QUANTITY, UNIT_PRICE, AMOUNT), places, strict=True))
        triples = ([sheet.figure(sheet.rows[row].get(at)) for at in places] for row in labels)
        products = (a and b and c and math.isclose(a * b, c, rel_tol=0.01) for a, b, c in triples)
        agrees = all(roles.get(role, at) == at for role, at in found.items())
        if agrees and TIMES not in roles and 3 * sum(map(bool, products)) > len(labels):
            return {role: at for role, at in roles.items() if at not in places} | found
    return roles


def _unheaded(
    sheet: Sheet, item_at: int, labels: Texts, counts: Counter[int]
) -> tuple[Roles, Texts] | None:
    roles = {ITEM: item_at}
    filled = sorted(at for at, count in counts.items() if 3 * count > len(labels))
    if len(filled) == 1:
        roles[AMOUNT] = filled[0]
    else:
        roles = _with_a_product(sheet, roles, labels, counts)
    if AMOUNT not in roles:
        return None
    roles |= _unit_role(sheet, item_at, labels, roles)
    above = [texts_in(cells) for row, cells in sheet.rows.items() if row < min(labels)]
    heads = [t for t in above if roles[AMOUNT] in t and not is_worded(t.get(item_at, ""))]
    return roles, heads[-1] if heads else {}


def _unit_role(sheet: Sheet, item_at: int, labels: Texts, roles: Roles) -> Roles:
    """The column of units, known by what it holds."""
    units = Counter(
        at
        for row in (() if UNIT in roles else labels)
        for at, cell in sheet.rows[row].items()
        if at > item_at and at not in roles.values() and (text := label_in(cell)) and _is_unit(text)
    )
    return {UNIT: units.most_common(1)[0][0]} if units else {}


def header_in(cells: dict[int, Cell]) -> Texts:
    has_figure = any(is_number(cell) and not is_year(cell) for cell in cells.values())
    is_a_year_alone = len(cells) < 4 and any(map(is_year, cells.values()))
    return {} if has_figure or is_a_year_alone else texts_in(cells)


@lru_cache(maxsize=16384)
def key_of(label: str) -> str:
    meaning = meaning_in(CROPS, label)
    is_vague = meaning and meaning.rank is Rank.LOOSE_NAME and not meaning.column.is_number
    return meaning.column.key if meaning and header_of(label).words and not is_vague else ""


def is_worded(label: str) -> bool:
    return key_of(label) in (NAME.key, "season", "plot_type", "sold_as")


def _is_unit(text: str) -> bool:
    return len(text.split()) < 5 and (measures_something(text.lower()) or not header_of(text).words)
