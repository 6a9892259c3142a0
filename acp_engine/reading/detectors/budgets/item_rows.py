"""A long table of crop, item and value, turned into one line for each crop."""

from functools import cache
from itertools import islice

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.model.stopping import stop_if_asked
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.columns import INCOME_KEYS, Columns
from acp_engine.reading.detectors.budgets.headers import (
    AMOUNT,
    ITEM,
    SECTION,
    UNIT_PRICE,
    Roles,
    key_of,
    label_in,
    roles_in,
    section_named,
)
from acp_engine.reading.detectors.budgets.items import Items
from acp_engine.reading.detectors.budgets.parts import prove_with_harvests
from acp_engine.reading.detectors.sketch import Extent, Field, Line, Part, Section
from acp_engine.reading.detectors.tables.header_rows import (
    Texts,
    is_called,
    meaning_in,
    tables_named,
    texts_in,
)
from acp_engine.reading.detectors.tables.lines import is_ditto
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import GROUP, NAME, YEAR, YIELD
from acp_engine.reading.vocabulary.words import mentions

_ROWS_TRIED = 30
_Rows = dict[int, dict[int, Cell]]


def item_rows_on(sheet: Sheet) -> list[Part]:
    for row, cells in islice(sheet.rows.items(), _ROWS_TRIED):
        texts = texts_in(cells)
        has_a_crop_column = any(is_called(text, NAME) for text in texts.values())
        roles = _roles(sheet, row, texts) if len(texts) > 2 and has_a_crop_column else {}
        if ITEM in roles and (AMOUNT in roles or UNIT_PRICE in roles):
            others = {at: text for at, text in texts.items() if at not in roles.values()}
            keys = {at: m.column.key for at, t in others.items() if (m := meaning_in(CROPS, t))}
            if "name" in keys.values() and "crop_yield" not in keys.values():
                return _pivoted(sheet, row, texts, roles, keys)
    return []


def _roles(sheet: Sheet, top: int, texts: Texts) -> Roles:
    """Whatever its header, a column that names two of a crop's main figures has the items."""
    roles = roles_in(texts)
    below = [cells for row, cells in islice(sheet.rows.items(), 2 * _ROWS_TRIED) if row > top]
    if ITEM in roles:
        return _with_sections_apart(roles, texts, below)
    for at in texts:
        keys = {key_of(label_in(cells.get(at))) for cells in below}
        if len(keys & INCOME_KEYS) > 1:
            roles = {role: place for role, place in roles.items() if place != at} | {ITEM: at}
            figures = [place for place in texts if is_number(below[0].get(place))]
            return roles if AMOUNT in roles or len(figures) != 1 else {ITEM: at, AMOUNT: figures[0]}
    return roles


def _with_sections_apart(roles: Roles, texts: Texts, below: list[dict[int, Cell]]) -> Roles:
    """Of two columns that are headed as items, the first may only say Income or Cost."""
    first = roles[ITEM]
    others = [at for at, text in texts.items() if at != first and ITEM in roles_in({at: text})]
    labels = {label_in(cells.get(first)) for cells in below} - {""}
    if others and SECTION not in roles and all(map(section_named, labels)):
        return roles | {SECTION: first, ITEM: others[0]}
    return roles


def _pivoted(
    sheet: Sheet, top: int, texts: Texts, roles: Roles, keys: dict[int, str]
) -> list[Part]:
    """`keys` are those of the columns that describe a crop, such as its name and its season."""
    item_at = roles[ITEM]
    section_at = roles.get(SECTION, -1)
    rows = {row: cells for row, cells in sheet.rows.items() if row > top and item_at in cells}
    labels = {cell: label_in(cell) for cell in {cells[item_at] for cells in rows.values()}}
    has_yield = any(is_called(label, YIELD) for label in labels.values())
    has_harvest = has_yield or (sheet.name != COSTS.sheet and _has_main_product(rows, roles))
    is_our_own = AMOUNT not in roles and not has_harvest and tables_named(texts) == [COSTS]
    if is_our_own or not rows:
        return []
    name_at = next(at for at, key in keys.items() if key == "name")
    rows = _filled_down(rows, name_at)
    places = [name_at, *(at for at, key in keys.items() if key in ("season", "plot_type"))]
    places += _telling_places(rows, [*places, item_at, section_at], texts, roles)
    heads = {at: Field(texts[at], Entry(texts[at], sheet, top, at)) for at in places}
    items = Items(sheet, Columns(roles, texts))
    titles = (texts.get(roles.get(AMOUNT, -1), ""), sheet.name)
    is_costs = not has_yield and any(mentions(title, "costs") for title in titles)
    sections = _sections_in(rows, section_at, Section.COSTS if is_costs else Section.NONE)
    lines = _Lines(sheet, heads)
    for row, cells in rows.items():
        line = lines.line_for(row, cells)
        items.add(line, row, labels[cells[item_at]], sections[cells.get(section_at)])
    items.put_in_order(lines.all())
    fields = list(heads.values())
    extent = Extent(sheet, range(top, max(rows) + 1), range(max(texts) + 1))
    title = sheet.place(top, min(texts))
    part = Part(CROPS, sheet, title, fields, lines.all(), [extent], is_budget=True)
    part.titles = _titles_above(sheet, top)
    prove_with_harvests(part, items)
    part.asides = [
        at for at, text in texts.items() if at not in roles.values() and _is_an_aside(text)
    ]
    return [part]


class _Lines:
    """One line for each crop row, however its name is spelt from one item to the next."""

    def __init__(self, sheet: Sheet, heads: dict[int, Field]) -> None:
        """`heads` are the columns that tell one crop row from another."""
        self._sheet = sheet
        self._heads = heads
        self._by_name: dict[tuple[str, ...], Line] = {}
        # Folding every row's names would take most of a long table's time.
        self._as_spelt: dict[tuple[Cell, ...], Line] = {}

    def line_for(self, row: int, cells: dict[int, Cell]) -> Line:
        key = tuple(map(cells.get, self._heads))
        if known := self._as_spelt.get(key):
            return known
        stop_if_asked()
        line = Line(self._sheet, row)
        for at, field in self._heads.items():
            if at in cells:
                line.entries[field] = Entry(cells[at], self._sheet, row, at)
        folded = tuple(fold(cell_text(cell)) for cell in key)
        self._as_spelt[key] = self._by_name.setdefault(folded, line)
        return self._as_spelt[key]

    def all(self) -> list[Line]:
        return list(self._by_name.values())


def _titles_above(sheet: Sheet, top: int) -> list[str]:
    rows = [cells for row, cells in islice(sheet.rows.items(), _ROWS_TRIED) if row < top]
    return [cell_text(cell) for cells in rows if len(cells) == 1 for cell in cells.values()]


def _sections_in(rows: _Rows, section_at: int, usual: Section) -> dict[Cell, Section]:
    """What each text in the column of sections stands for."""
    texts = {cells.get(section_at) for cells in rows.values()}
    return {cell: section_named(cell_text(cell)) or usual for cell in texts}


def _is_an_aside(header: str) -> bool:
    return mentions(header, "asides") or key_of(header) in (GROUP.key, YEAR.key)


def _has_main_product(rows: _Rows, roles: Roles) -> bool:
    pairs = {(cells.get(roles.get(SECTION, -1)), cells[roles[ITEM]]) for cells in rows.values()}
    return any(
        section_named(label_in(section)) is Section.INCOME
        and not mentions(label_in(item), "by_products")
        and mentions(label_in(item), "main_product")
        for section, item in pairs
    )


def _filled_down(rows: _Rows, name_at: int) -> _Rows:
    """A crop's name is often written on its first item only, or repeated by ditto marks."""
    filled, name = {}, None
    for row, cells in rows.items():
        own = cells.get(name_at)
        name = name if own is None or (own != name and is_ditto(own)) else own
        filled[row] = cells if name in (own, None) else {**cells, name_at: name}
    return filled


def _telling_places(rows: _Rows, known: list[int], texts: Texts, roles: Roles) -> list[int]:
    """The further columns, such as region and year, that tell one crop's figures apart."""

    def is_group(at: int) -> bool:
        meaning = meaning_in(CROPS, texts[at])
        return bool(meaning and meaning.column in (GROUP, YEAR) and meaning.rank < Rank.LOOSE_NAME)

    @cache
    def column(at: int) -> list[Cell]:
        return [cells.get(at) for cells in rows.values()]

    def told_apart(places: list[int]) -> int:
        return len(set(zip(*map(column, places), strict=True)))

    free = [at for at in texts if at not in (*known, *roles.values())]
    found = [at for at in free if is_group(at) and len(set(column(at))) > 1]
    count = told_apart([*known, *found])
    if found and count == told_apart(known):
        found = []
    for at in free:
        if is_group(at) or mentions(texts[at], "asides") or count >= len(rows):
            continue
        more = told_apart([*known, *found, at])
        if more > count:
            count = more
            found.append(at)
    return found
