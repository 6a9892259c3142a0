"""Turns the rows of a price list into new prices for the scheme's crops and budget lines."""

from fractions import Fraction
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.edits.budget_merging import repriced
from acp_engine.draft.rows import Cell, Draft, Row, Unreadable, cells_naming, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.name_kinds import is_planting_material
from acp_engine.notation.measures import MeasureError, how_many, sale_measure
from acp_engine.notation.names import fold, listed, quoted, tidy
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.figures import mean_of, times
from acp_engine.reading.vocabulary.header_words import is_container
from acp_engine.reading.vocabulary.list_senses import OUR_CROP, OUR_ITEM, PRICE_LIST, PRICED_BY
from acp_engine.reading.vocabulary.words import is_one_of, singular

_KEYS = (OUR_CROP, OUR_ITEM, "season", "plot_type")
_EACH = "each"


class ListedPrices(NamedTuple):
    """A price list in the scheme's own names: rows of Crops, and rows of Costs."""

    produce: list[Row]
    inputs: list[Row]


def listed_prices(imported: Draft, current: Draft, remarks: Remarks) -> ListedPrices:
    """One price for each thing that the file's price lists name."""
    groups: dict[tuple[str, ...], list[Row]] = {}
    for row in imported.rows(PRICE_LIST):
        groups.setdefault(tuple(text_in(row, key) for key in _KEYS), []).append(row)
    prices = ListedPrices([], [])
    for (crop, item, season, plot_type), rows in groups.items():
        price, unit = _one_price(rows, crop, item, current, remarks)
        cells = cells_naming(COSTS, CropRef(crop, season, plot_type))
        if item:
            prices.inputs.append({**cells, "item": item, "unit": unit, "unit_price": price})
        else:
            prices.produce.append({**cells, **_price_of_produce(price, unit)})
    # The price of "Maize seed" comes last, so that it holds over a price of "Seed".
    prices.inputs.sort(key=lambda line: [bool(part) for part in ref_in(COSTS, line).key])
    return prices


def with_inputs_priced(current: Draft, inputs: list[Row], remarks: Remarks) -> tuple[Draft, bool]:
    """The scheme with the inputs' new prices, and whether it had a line for any of them."""
    unused = []
    for line in inputs:
        _warn_of_one_seed_price(line, current, remarks)
        priced = repriced(current, line)
        if priced is None:
            unused.append(tidy(f"{text_in(line, 'item')} {ref_in(COSTS, line)}"))
        else:
            current = priced
    if unused:
        names = listed(unused, most=12)
        remarks.tell_of_unmatched(f"In no budget of this scheme, and not used: {names}.")
    return current, len(unused) < len(inputs)


def _warn_of_one_seed_price(line: Row, current: Draft, remarks: Remarks) -> None:
    """A list's "Seed" is most likely that of one crop, though it does not say which."""
    item = text_in(line, "item")
    if text_in(line, "name") or not is_planting_material(item):
        return
    crops = list(dict.fromkeys(text_in(old, "name") for old in lines_pricing("", item, current)))
    if len(crops) > 1:
        remarks.warn(
            f"The one price of {item} is given to {listed(crops)} alike. To price one crop's "
            f"alone, name it as {quoted(f'{crops[0]} {item}')}."
        )


def _one_price(
    rows: list[Row], crop: str, item: str, current: Draft, remarks: Remarks
) -> tuple[Cell, str]:
    """The price that some rows give one thing, and the unit that it is for."""
    name = item or crop
    ours = _our_units(crop, item, current)
    units = [_fitted(text_in(row, PRICED_BY), name, ours, remarks) for row in rows]
    price = _mean_price(rows, units)
    if not _needs_our_weight(units[0], ours, is_produce=not item):
        return price, units[0]
    weight = _weight_of(singular(ours[0]), name, "The scheme counts", remarks) or 1.0
    return times(price, how_many(f"{weight:.9g} kg", units[0]) or Fraction(1)), ours[0]


def lines_pricing(crop: str, item: str, current: Draft) -> list[Row]:
    """The scheme's budget lines for an item: of one crop, or of every one if none is named."""
    lines = []
    for line in current.rows(COSTS):
        is_of_the_crop = not crop or fold(text_in(line, "name")) == fold(crop)
        if is_of_the_crop and fold(text_in(line, "item")) == fold(item):
            lines.append(line)
    return lines


def _our_units(crop: str, item: str, current: Draft) -> list[str]:
    """What the scheme counts a product or an input in."""
    if item:
        return [text_in(line, "unit") for line in lines_pricing(crop, item, current)]
    return [harvest.sale.text for harvest in current.products.get(fold(crop), [])]


def _needs_our_weight(unit: str, ours: list[str], is_produce: bool) -> bool:
    """Whether the list prices by weight what the scheme counts in bags or crates of no weight."""
    if len(set(ours)) != 1 or ours[0] == "unit" or not is_container(ours[0]):
        return False
    if not how_many(unit, "kg"):
        return False
    # A market's "64 kg crate" is the crate that a crop is sold by. An input comes in many sizes.
    return not (is_produce and singular(ours[0]) in map(singular, unit.split()))


def _fitted(unit: str, name: str, ours: list[str], remarks: Remarks) -> str:
    """A list's unit, with its weight if that is needed to compare it with the scheme's."""
    if is_one_of(unit, "single_pieces") and not any(how_many(own, "kg") for own in ours):
        return ours[0] if ours else unit
    if not is_container(unit) or unit == "unit":
        return unit
    weighed = [own for own in ours if how_many(own, "kg")]
    noted = f"weight:{slug(singular(unit))}" in remarks.noted_sizes
    for own in weighed:
        # With nothing else said, the list's bag is the scheme's bag.
        if is_same_unit(sale_measure(own).name, unit) and not noted:
            return own
    if not weighed:
        return unit
    weight = _weight_of(singular(unit), name, "The list prices", remarks)
    return f"{unit} of {weight:.9g} kg" if weight else weighed[0]


def _weight_of(unit: str, name: str, who: str, remarks: Remarks) -> float | None:
    """Asks for each thing, unless a note or an answer gives one weight for all."""
    id_ = f"weight:{slug(unit)}"
    is_for_all = id_ in remarks.noted_sizes or remarks.given(id_).casefold() not in ("", _EACH)
    if not is_for_all:
        id_ = f"{id_}:{slug(name)}"
    wording = f"{who} {name} by the {unit}. How many kg is that?"
    return remarks.ask_number(id_, wording, unit="kg")


def _mean_price(rows: list[Row], units: list[str]) -> Cell:
    """The mean of some rows' prices, for the unit of the first."""
    prices = []
    for row, unit in zip(rows, units, strict=True):
        ratio = Fraction(1) if unit == units[0] else how_many(units[0], unit)
        if ratio is None:
            both = f"{quoted(units[0])} and for {quoted(unit)}"
            return Unreadable("?", f"The list's prices are for {both}, so they have no mean.")
        prices.append(times(row.get("price"), ratio))
    return mean_of(prices)


def _price_of_produce(price: Cell, unit: str) -> dict[str, Cell]:
    try:
        return {"price": price, "sold_as": sale_measure(unit).text}
    except MeasureError:
        reason = f"The list gives this price for {quoted(unit)}, which is not known. Type it."
        return {"price": Unreadable(f"{price}?", reason)}
