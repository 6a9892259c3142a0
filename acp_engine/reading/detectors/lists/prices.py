"""Reads a price list of produce and inputs: a row for each price that the scheme has a use for."""

from dataclasses import replace

from acp_engine.draft.rows import Draft
from acp_engine.notation.names import fold, listed
from acp_engine.reading.detectors.lists import columns
from acp_engine.reading.detectors.lists.price_columns import name_columns, settle_columns
from acp_engine.reading.detectors.lists.price_names import SchemeNames, Target
from acp_engine.reading.detectors.lists.price_rows import Narrowing
from acp_engine.reading.detectors.lists.price_units import PriceUnits
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.units.notations import Notations, texts_of
from acp_engine.reading.entries import Working
from acp_engine.reading.formats.book import Book
from acp_engine.reading.pairing import BY_HAND, UNMATCHED, ask_about_no_match
from acp_engine.reading.questions import Remarks
from acp_engine.reading.recipe import Conversion
from acp_engine.reading.vocabulary.list_senses import (
    CROP,
    DATE,
    ITEM,
    LIST_PRICE,
    OUR_CROP,
    OUR_ITEM,
    PLACE,
    PLOT_TYPE,
    PRICE_LIST,
    PRICED_BY,
    SEASON,
)

_MOST_NAMED = 12


def settle_price_list(part: Part, book: Book, current: Draft, remarks: Remarks) -> None:
    """Makes a table a list of prices: names its columns, and keeps one price of each thing."""
    part.table = PRICE_LIST
    ours = SchemeNames(current)
    name_columns(part, ours, True, remarks)
    prices = settle_columns(part, remarks)
    if not (prices and part.fields_for(CROP, ITEM)):
        # One column was given for both, so the question of the other is open.
        part.keep([])
        return
    names = (part.fields_for(ITEM) or part.fields_for(CROP))[0]
    for field in (*part.fields_for(PLACE, DATE, CROP), names):
        columns.fill_down(part, field)
    notations = Notations(book, [part], [], False, remarks)
    all_names = _names_in(part, names)
    _drop_unpriced(part, prices, names, ours, remarks)
    targets = _matched_rows(part, names, ours, Narrowing(part, notations, remarks), remarks)
    used = set(map(fold, _names_in(part, names)))
    unused = [name for name in all_names if fold(name) not in used]
    if unused:
        remarks.tell_of_unmatched(f"{part.title}: not used: {listed(unused, most=_MOST_NAMED)}.")
    lines: list[Line] = []
    for price in prices:
        lines += _priced_lines(part, price, targets, notations, current, remarks)
    part.lines = lines


def _names_in(part: Part, names: Field) -> list[str]:
    return list(dict.fromkeys(entry.text for entry in part.entries(names)))


def _drop_unpriced(
    part: Part, prices: list[Field], names: Field, ours: SchemeNames, remarks: Remarks
) -> None:
    """A blank or a dash says that a thing was not on sale, and so does a 0 beside real prices."""
    on_sale = {
        line.text(names) for line in part.lines if any(line.figure(price) for price in prices)
    }
    for line in part.lines:
        for price in line.entries.keys() & prices:
            entry = line.entries[price]
            if entry.is_nothing or (entry.figure == 0 and line.text(names) in on_sale):
                part.left_out.add(line.entries.pop(price).key)
    before = _names_in(part, names)
    part.keep([line for line in part.lines if any(price in line.entries for price in prices)])
    priced = set(_names_in(part, names))
    blank = [name for name in before if name not in priced and ours.exact(name)]
    if blank:
        remarks.warn(f"{part.title}: no price is given for {listed(blank)}, so the old one stays.")


def _matched_rows(
    part: Part, names: Field, ours: SchemeNames, narrowing: Narrowing, remarks: Remarks
) -> dict[Line, Target]:
    """Keeps the rows that are to be used, and says what each of them prices."""
    is_by_hand = remarks.given(UNMATCHED) == BY_HAND
    has_pairs = bool(remarks.given_under("pair:"))
    wanted = {name for name in _names_in(part, names) if ours.may_be_meant(name, remarks)}
    if not wanted and not has_pairs and part.lines:
        is_by_hand = ask_about_no_match(remarks, offers_pairing=True) == BY_HAND
    if not is_by_hand:
        part.keep([line for line in part.lines if line.text(names) in wanted])

    def place_in_scheme(line: Line) -> tuple[str, ...]:
        fields = [field for field in part.fields_for(CROP, SEASON, PLOT_TYPE) if field is not names]
        return (line.season, *(fold(line.text(field)) for field in fields))

    narrowing.by_columns(lambda line: (fold(line.text(names)), place_in_scheme(line)))
    matched = ours.matched(_names_in(part, names), remarks, is_by_hand)
    part.keep([line for line in part.lines if line.text(names) in matched])
    crops = next((field for field in part.fields_for(CROP) if field is not names), None)
    targets = {}
    for line in part.lines:
        target = matched[line.text(names)]
        if target.item and line.text(crops):
            target = Target(line.text(crops), target.item)
        targets[line] = target
    narrowing.by_rows(
        lambda line: (targets[line], place_in_scheme(line)), lambda line: str(targets[line])
    )
    return targets


def _priced_lines(
    part: Part,
    price: Field,
    targets: dict[Line, Target],
    notations: Notations,
    current: Draft,
    remarks: Remarks,
) -> list[Line]:
    """A line for each price of one column, with what it is for and how it is read."""
    units = PriceUnits(part, price, remarks)
    lines = [line for line in part.lines if price in line.entries]
    unit_of = {line: units.unit_of(line) for line in lines}
    bare = [(line, targets[line]) for line in lines if not (unit_of[line] or targets[line].item)]
    if bare:
        unit = units.for_bare_produce(bare, current)
        unit_of |= {line: unit for line, _ in bare}
    for line in lines:
        if not unit_of[line]:
            unit_of[line] = units.for_bare_input(line, targets[line], current)
    mark = notations.mark_for(texts_of(part, price), price.at.place)
    priced = []
    for line in lines:
        entries = {
            field: entry
            for field, entry in line.entries.items()
            if field is price or field.column is not LIST_PRICE
        }
        entry = entries[price]
        if units.is_readable(line):
            scale = float(units.scale(line))
            working = Working((entry.value, scale), (units.count_of(line),))
            entries[price] = entry._replace(working=working)
        conversions = {field: Conversion(field.column, mark) for field in entries if field.column}
        target = targets[line]
        given = {OUR_CROP: target.crop, OUR_ITEM: target.item, PRICED_BY: unit_of[line]}
        if line.season:
            given["season"] = line.season
        priced.append(replace(line, entries=entries, conversions=conversions, given=dict(given)))
    return priced
