"""Says which table a row of headers belongs to."""

import re
from collections.abc import Mapping
from functools import lru_cache

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SETTINGS, TABLES
from acp_engine.draft.rows import Cell
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.vocabulary.headers import Meaning, Rank, known_meaning
from acp_engine.reading.vocabulary.senses import senses_of
from acp_engine.reading.vocabulary.stated_units import stated
from acp_engine.reading.vocabulary.words import mentions, telling_keys

_MOST_NUMBERS_BESIDE_HEADERS = 2
# As a header, "P1" is not one pula.
_CODE = re.compile(r"[A-Za-z]\d\d?")
Texts = dict[int, str]


@lru_cache(maxsize=65536)
def meaning_in(table: Table, text: str) -> Meaning | None:
    return known_meaning(text, senses_of(table), table.sheet)


@lru_cache(maxsize=16384)
def is_called(text: str, *columns: Column) -> bool:
    """Whether a header or a label is a name for one of these columns of a crop."""
    meaning = meaning_in(CROPS, text)
    return meaning is not None and any(meaning.column is column for column in columns)


def texts_in(cells: Mapping[int, Cell]) -> Texts:
    """A row's words, if it could be a row of headers. A few figures may stand beside those."""
    texts = {
        at: tidy(cell)
        for at, cell in cells.items()
        if isinstance(cell, str) and (not is_number(cell) or _CODE.fullmatch(cell))
    }
    figures = sum(at not in texts and not is_year(cell) for at, cell in cells.items())
    return texts if figures <= _MOST_NUMBERS_BESIDE_HEADERS or len(texts) > 3 else {}


def tables_named(texts: Texts, sheet_name: str = "", needs_name: bool = False) -> list[Table]:
    """The table whose columns most of them name. A crop table may hold its calendar too."""
    if len(texts) < 2:
        return []
    scores = {}
    for table in TABLES:
        keys = _keys_named(table, texts) if table is not SETTINGS else {}
        is_home = fold(sheet_name) == fold(table.sheet)
        if keys and _is_told(table, keys, texts, needs_name):
            sure = sum(1 if rank < Rank.LOOSE_NAME else 0.6 for rank in keys.values())
            scores[table] = sure + 1.5 * is_home + 0.1 * (table is CROPS)
    if CROPS in scores and is_crop_table(texts):
        scores = {
            t: score
            for t, score in scores.items()
            if t not in (LIMITS, CLIMATE, PLOT_TYPES, FARMERS)
        }
        if CALENDAR in scores:
            return [CROPS, CALENDAR]
    return [max(scores, key=lambda table: scores[table])] if scores else []


def is_crop_table(texts: Texts) -> bool:
    """Whether they name more than one of a crop's main figures."""
    return len(_keys_named(CROPS, texts).keys() & telling_keys(CROPS.sheet)) > 1


def _is_told(table: Table, keys: dict[str, Rank], texts: Texts, needs_name: bool) -> bool:
    has_name, telling = table.columns[0].key in keys, telling_keys(table.sheet)
    if not telling:
        own = [key for key, rank in keys.items() if rank <= Rank.OWN_NAME]
        return has_name and len(own) >= max(3, 0.6 * len(texts))
    count = len(keys.keys() & telling)
    if table is COSTS:
        return bool(count) and "item" in keys and has_name
    if table in (PLOT_TYPES, FARMERS) and any(
        fold(t) == fold(CROPS["name"].name) for t in texts.values()
    ):
        return False
    if table is PLOT_TYPES and _keys_named(CROPS, texts).get("name", Rank.CLUE) < Rank.LOOSE_NAME:
        return False
    if table is CROPS and keys.get("name", Rank.CLUE) < Rank.LOOSE_NAME:
        is_figure = keys.keys() & {c.key for c in CROPS.columns if c.is_number}
        return bool(count or is_figure) or any(mentions(t, "cost_items") for t in texts.values())
    may_lack_name = not needs_name and (table is CLIMATE or not table.optional)
    return count > 0 if has_name else may_lack_name and count > 1


def _keys_named(table: Table, texts: Texts) -> dict[str, Rank]:
    keys: dict[str, Rank] = {}
    for text in texts.values():
        meaning = meaning_in(table, text)
        # "Yield (%)" is no crop's yield, and "Yield (t/ha)" is no year's.
        is_share = meaning and "%" in (meaning.unit, meaning.column.unit)
        if meaning and not (is_share and stated(meaning.unit, meaning.column) is None):
            key = meaning.column.key
            keys[key] = min(meaning.rank, keys.get(key, Rank.CLUE))
    return keys
