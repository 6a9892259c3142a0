"""The headers and headings of a budget: which column is which, and where a section begins."""

from functools import lru_cache

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation.names import tidy
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in, texts_in
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.stated_units import is_area, measures_something
from acp_engine.reading.vocabulary.words import is_one_of, mentions, phrases, plain

# Each is the name of the list of its headers in resources/words.
ITEM = "item_column"
AMOUNT = "amount_column"
QUANTITY = "quantity_column"
UNIT_PRICE = "price_column"
UNIT = "unit_column"
SECTION = "section_column"
TIMES = "times_column"
WHEN = "when_column"
FIGURES = (AMOUNT, QUANTITY, UNIT_PRICE)
# The column of the sheet that has each of those roles.
Roles = dict[str, int]
_MOST_WORDS_IN_A_HEADING = 4
# A text with more words than this is a label, even if it starts with a figure.
_MOST_WORDS_IN_AN_AMOUNT = 3


def roles_in(texts: Texts) -> Roles:
    """The place of each column of a budget that these headers name."""
    return dict(_roles_in(tuple(texts.items())))


@lru_cache(maxsize=4096)
def _roles_in(headers: tuple[tuple[int, str], ...]) -> Roles:
    texts = dict(headers)
    # Before the items and their figures, "No" only numbers the rows.
    first = min((at for at, text in texts.items() if not _is_a_number_sign(text)), default=0)
    places = [at for at in texts if at >= first]
    # An amount for one unit of area goes before one for the whole field.
    places.sort(key=lambda at: "per" not in header_of(texts[at]).unit)
    roles: Roles = {}
    for at in places:
        if role := _role_of(texts[at]):
            roles.setdefault(role, at)
    # Of "Rate" and "Price", the first is how much is used.
    prices = [at for at in places if _role_of(texts[at]) == UNIT_PRICE]
    if len(prices) > 1 and QUANTITY not in roles and header_of(texts[prices[0]]).words == {"rate"}:
        roles[QUANTITY], roles[UNIT_PRICE] = prices[:2]
    # With no other quantity, the days are the quantity.
    if TIMES in roles and QUANTITY not in roles and UNIT_PRICE in roles:
        roles[QUANTITY] = roles.pop(TIMES)
    return roles


def header_in(cells: dict[int, Cell]) -> Texts:
    """A row's texts, if it could be a row of headers."""
    if any(is_number(cell) and not is_year(cell) for cell in cells.values()):
        return {}
    is_a_labelled_year = len(cells) < 4 and any(map(is_year, cells.values()))
    return {} if is_a_labelled_year else texts_in(cells)


@lru_cache(maxsize=1024)
def section_named(text: str) -> Section | None:
    """The section that a heading such as "Variable costs" begins."""
    if len(header_of(text).words) > _MOST_WORDS_IN_A_HEADING:
        return None
    if mentions(text, "fixed_section"):
        return Section.OVERHEADS
    if mentions(text, "cost_section"):
        return Section.COSTS
    return Section.INCOME if mentions(text, "income_section") else None


def label_in(cell: Cell) -> str:
    """A cell as the name of a row. "1.2 Weeding" is a name, and "2 bags" is not."""
    if cell is None or isinstance(cell, float):
        return ""
    return _as_a_label(cell)


@lru_cache(maxsize=16384)
def key_of(label: str) -> str:
    """The key of the crop's figure or fact that a label names, if any."""
    meaning = meaning_in(CROPS, label)
    if meaning is None or not header_of(label).words:
        return ""
    is_vague = meaning.rank is Rank.LOOSE_NAME and not meaning.column.is_number
    return "" if is_vague else meaning.column.key


@lru_cache(maxsize=16384)
def _as_a_label(cell: str | Unreadable) -> str:
    text = tidy(cell_text(cell))
    if is_number(cell):
        is_long = len(header_of(text).words) > _MOST_WORDS_IN_AN_AMOUNT
        if not (is_long or mentions(text, "cost_items")):
            return ""
    return text.rstrip(":= ")


@lru_cache(maxsize=1024)
def _is_a_number_sign(text: str) -> bool:
    return set(plain(text).split()) <= {"no", "nr", "number"}


@lru_cache(maxsize=1024)
def _role_of(text: str) -> str:
    if is_one_of(text, TIMES):
        return TIMES
    if text.startswith("@"):
        return UNIT_PRICE
    header = header_of(text)
    if not header.words:
        return _role_by_unit(header.unit, header.currency)
    if header.words == {"rate"} and is_area(header.unit.removeprefix("per ")):
        return QUANTITY
    for role in (ITEM, QUANTITY, UNIT_PRICE, AMOUNT, UNIT, SECTION, TIMES, WHEN):
        if header.words in _names(role):
            return UNIT_PRICE if role == AMOUNT and header.unit.endswith("per unit") else role
    return ""


def _role_by_unit(unit: str, currency: str) -> str:
    """For a header such as "R/ha" or "kg/acre"."""
    if "per" not in unit:
        return AMOUNT if currency else ""
    if unit.endswith("per unit"):
        return UNIT_PRICE
    return QUANTITY if measures_something(unit) else AMOUNT


@lru_cache
def _names(role: str) -> set[frozenset[str]]:
    return {header_of(name).words for name in phrases(role)}
