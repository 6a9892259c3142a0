"""A list of items and their prices, which has the headers of a list of crops and theirs."""

from collections import Counter
from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, is_cost, text_in
from acp_engine.notation.names import per_unit
from acp_engine.reading.detectors.sketch import Line, Part
from acp_engine.reading.detectors.tables.header_rows import meaning_in
from acp_engine.reading.pairing import is_alike
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.senses import COST_SENSES, NAME, PRICE, YIELD
from acp_engine.reading.vocabulary.words import mentions, plain

_A_LONG_LIST = 200


def as_price_list(part: Part, current: Draft) -> Part:
    """The part as lines of Costs with no crop, if it names the scheme's items and not its crops."""
    meanings = [meaning_in(CROPS, field.header) for field in part.fields]
    has_crops = any(m and m.column.key == "name" and m.rank < Rank.LOOSE_NAME for m in meanings)
    has_price = any((m := meaning_in(COSTS, f.header)) and m.column.is_money for f in part.fields)
    words = next((field for field in part.fields if not part.has_figures(field)), None)
    if part.table is not CROPS or has_crops or not (has_price and words):
        return part
    names = {plain(line.text(words)) for line in part.lines}
    crops = {plain(text_in(row, "name")) for row in current.rows(CROPS)}
    items = {plain(text_in(row, "item")) for row in current.rows(COSTS)}
    as_items = sum(name in items or mentions(name, "cost_items") for name in names)
    if as_items <= len(names & crops):
        return part
    words.header = COSTS["item"].header
    return replace(part, table=COSTS)


def items_among_crops(part: Part, current: Draft) -> list[Part]:
    """Takes the scheme's items out of a market's price list, as lines of Costs."""
    known = {m.column: f for f in reversed(part.fields) if (m := meaning_in(CROPS, f.header))}
    is_a_price_list = known.keys() >= {NAME, PRICE} and YIELD not in known and not part.is_budget
    if part.table is not CROPS or not is_a_price_list:
        return []
    items = {plain(text_in(row, "item")) for row in current.rows(COSTS) if is_cost(row)}
    items -= {"", *map(plain, current.products)}
    names = {line: plain(line.text(known[NAME])) for line in part.lines}
    # An item that comes again, for other dates or markets, has no one price.
    counts = Counter(names.values())
    own = [line for line, name in names.items() if name in items and counts[name] == 1]
    part.lines = [line for line in part.lines if line not in own]
    fields = {each: replace(each) for each in part.fields}
    fields[known[NAME]].header = COSTS["item"].name
    unit = header_of(known[PRICE].header).unit
    fields[known[PRICE]].header = per_unit(COSTS["unit_price"].name, unit)
    lines = [
        Line(line.sheet, line.row, {fields[f]: entry for f, entry in line.entries.items()})
        for line in own
    ]
    return [Part(COSTS, part.sheet, part.title, [*fields.values()], lines)] if own else []


def keep_our_crops(part: Part, current: Draft) -> None:
    """Cuts a market's long list down to the scheme's own crops, before anything is asked of it."""
    names = part.field_for("name")
    if (
        part.table is CROPS
        and names
        and len(part.lines) > _A_LONG_LIST
        and not part.fields_for(*COST_SENSES)
    ):
        ours = {text_in(row, "name") for row in current.rows(CROPS)}
        theirs = {line.text(names) for line in part.lines}
        wanted = {name for name in theirs if any(is_alike(name, own) for own in ours)}
        part.keep([line for line in part.lines if line.text(names) in wanted] or part.lines)
