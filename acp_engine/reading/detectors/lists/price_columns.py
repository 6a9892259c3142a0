"""Says whether a table is a price list, and what each of its columns is."""

import statistics

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.lists import columns
from acp_engine.reading.detectors.lists.columns import free_fields, says, spelled
from acp_engine.reading.detectors.lists.price_names import SchemeNames
from acp_engine.reading.detectors.lists.price_units import is_a_unit
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.header_rows import meaning_in, tables_named
from acp_engine.reading.entries import is_number, is_year
from acp_engine.reading.questions import MEAN, Remarks, slug
from acp_engine.reading.vocabulary import list_senses, senses
from acp_engine.reading.vocabulary.full_dates import full_date
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, header_of
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.list_senses import (
    CROP,
    DATE,
    ITEM,
    LIST_PRICE,
    PACK,
    PLACE,
    PRICE_SENSES,
    QUANTITY,
    UNIT,
)
from acp_engine.reading.vocabulary.stated_units import fits, is_area
from acp_engine.reading.vocabulary.words import is_one_of, mentions

# What these columns are called in a crop table or a budget.
_MEANINGS = columns.by_name(
    PRICE_SENSES,
    {
        "Unit price": LIST_PRICE,
        "Price unit": UNIT,
        "Sold as": UNIT,
        "Bag weight": PACK,
        "District": PLACE,
        "Year": DATE,
    },
)
_SENSE_OF_KEY = {
    "season": list_senses.SEASON,
    "plot_type": list_senses.PLOT_TYPE,
    "sold_as": UNIT,
    "unit": UNIT,
    "price_unit": UNIT,
    "bag_weight": PACK,
    "group": PLACE,
    "year": DATE,
}
# A bare Min or Max that is within so many times the price is a price too, and no area.
_PRICE_SPREAD = 2
_LABEL_ROWS = 8


def name_columns(part: Part, ours: SchemeNames, is_sure: bool, remarks: Remarks) -> None:
    """Gives a meaning to each column but those of prices, among which there may be a choice.

    Unless it `is_sure` to be a price list, a table with no prices is not searched for names.
    """
    columns.give_ids(part, ("", f"{slug(COSTS.sheet)}."), remarks)
    for field in part.fields:
        field.senses = tuple(column.name for column in PRICE_SENSES)
    columns.take_officers_word(part, _MEANINGS, remarks)
    for field in free_fields(part):
        field.column = _sense_of(part, field)
    if not part.fields_for(CROP, ITEM) and (is_sure or _price_fields(part)):
        _find_names(part, ours)


def is_a_price_list(part: Part, ours: SchemeNames, remarks: Remarks) -> bool:
    """Whether a table with its columns named gives names and prices, and no other figures."""
    headers = {field.at.column: field.header for field in part.fields}
    if set(tables_named(headers, part.sheet.name)) - {CROPS, COSTS}:
        return False
    prices = _price_fields(part)
    names = part.fields_for(CROP, ITEM)
    if not prices or len(names) != 1:
        return False
    if any(columns.meaning_said(field, remarks) and not field.is_said for field in part.fields):
        return False
    others = [field for field in free_fields(part) if field not in prices]
    if any(_is_a_crops_figure(part, field, prices[0], ours) for field in others):
        return False
    if _has_crops_and_items(part) or _is_a_budget(part, names[0], ours):
        return False
    has_items = any(ours.is_item(entry.text) for entry in part.entries(names[0]))
    if is_year(prices[0].header) or is_one_of(prices[0].header, "value_column"):
        # Such a header takes its subject from its sheet, as any other of a crop's figures may.
        return has_items
    is_for_an_area = is_area(header_of(prices[0].header).unit.rpartition("per ")[2])
    if is_for_an_area or _is_a_loose_price(prices[0]):
        # For a crop, that is what it earns or what it costs to grow.
        return has_items or (names[0].column is ITEM and _names_inputs(part, names[0], ours))
    return True


def settle_columns(part: Part, remarks: Remarks) -> list[Field]:
    """Asks for what is still open, and gives the columns of prices: one, or several for a mean."""
    columns.refuse_other_meanings(part, remarks)
    prices = _chosen_prices(part, remarks)
    for field in prices:
        field.column = LIST_PRICE
    columns.ask_about_hidden(part, remarks)
    if not part.fields_for(CROP, ITEM):
        columns.ask_for_column(part, CROP, "which column names the crops or the items?", remarks)
    if not part.fields_for(LIST_PRICE):
        columns.ask_for_column(part, LIST_PRICE, "which column gives the prices?", remarks)
    for field in free_fields(part):
        is_another_price = _could_be_a_price(field) or says(field, "lesser_prices")
        if part.has_figures(field) and (is_another_price or _is_an_aside(part, field)):
            columns.leave_out(part, field)
    return part.fields_for(LIST_PRICE)


def _sense_of(part: Part, field: Field) -> Column | None:
    has_figures = part.has_figures(field)
    texts = part.samples(field)
    is_money = says(field, "list_prices") or bool(header_of(field.header).currency)
    if says(field, "row_codes") or (has_figures and is_money):
        return None
    if _are_dates(field, texts):
        return DATE
    meaning = meaning_in(CROPS, field.header)
    if meaning and meaning.column.key in _SENSE_OF_KEY:
        return _SENSE_OF_KEY[meaning.column.key]
    if says(field, "list_quantities") and len(header_of(spelled(field.header)).words) == 1:
        return QUANTITY
    if says(field, "list_packs") or (has_figures and how_many(fold(field.header), "kg")):
        return PACK
    is_headed_unit = says(field, "list_units") and not says(field, "loose_prices")
    is_headed_per = fold(field.header) == "per" and any(map(is_a_unit, texts))
    if is_headed_unit or is_headed_per or all(map(is_a_unit, texts)):
        return UNIT
    if has_figures:
        return None
    if says(field, "list_places"):
        return PLACE
    if all(map(season_in_heading, texts)):
        return list_senses.SEASON
    return None


def _are_dates(field: Field, texts: tuple[str, ...]) -> bool:
    if texts and all(map(full_date, texts)):
        return True
    return is_one_of(spelled(field.header), "list_dates")


def _find_names(part: Part, ours: SchemeNames) -> None:
    """The names are in the column that has most of the scheme's, or else under the best header."""

    def merit(field: Field) -> tuple[int, bool, bool]:
        texts = {entry.text for entry in part.entries(field)}
        meaning = meaning_in(CROPS, field.header) or meaning_in(COSTS, field.header)
        is_named = bool(meaning and meaning.column.key in ("name", "item"))
        return sum(map(ours.is_like_ours, texts)), is_named, says(field, "list_names")

    words = [field for field in free_fields(part) if not part.has_figures(field)]
    best = max(words, key=merit, default=None)
    if best is None or not any(merit(best)):
        return
    meaning = meaning_in(CROPS, best.header)
    is_headed_crop = meaning and meaning.column is senses.NAME and meaning.rank < Rank.LOOSE_NAME
    best.column = CROP if is_headed_crop else ITEM


def _price_fields(part: Part) -> list[Field]:
    """The columns that may be the price, the plainest kind alone."""
    said = part.fields_for(LIST_PRICE)
    if said:
        return said
    figures = [field for field in free_fields(part) if _has_any_figure(part, field)]
    prices = [field for field in figures if _could_be_a_price(field)]
    plain = [field for field in prices if not says(field, "lesser_prices")]
    if prices:
        return plain or prices
    loose = [field for field in figures if _is_a_loose_price(field)]
    if loose:
        return loose
    # Under a title that speaks of prices, each market or month may head a column.
    if any(mentions(title, "list_prices") for title in part.titles):
        unknown = [field for field in figures if not meaning_in(CROPS, field.header)]
        return [f for f in unknown if not says(f, "row_codes") and not says(f, "cost_items")]
    return []


def _has_any_figure(part: Part, field: Field) -> bool:
    return any(entry.is_meant_as_figure for entry in part.entries(field))


def _could_be_a_price(field: Field) -> bool:
    header = header_of(spelled(field.header))
    if "%" in field.header or says(field, "price_changes") or says(field, "row_codes"):
        return False
    meaning = meaning_in(CROPS, field.header)
    if meaning and meaning.column is senses.PRICE:
        return not _is_a_loose_price(field)
    if meaning and meaning.column.is_number:
        return False
    # "Seed price" and "Straw price" are figures of a crop's budget.
    if says(field, "cost_items") or says(field, "by_products") or says(field, "water"):
        return False
    return says(field, "list_prices") or (not header.words and bool(header.currency))


def _is_a_loose_price(field: Field) -> bool:
    """As "Cost" and "Rate" are, which are an input's price but not a crop's."""
    if says(field, "list_prices") or not says(field, "loose_prices"):
        return False
    return not fits(header_of(field.header).unit, senses.PRICE) or says(field, "costs")


def _chosen_prices(part: Part, remarks: Remarks) -> list[Field]:
    rivals = _price_fields(part)
    figures = [field for field in free_fields(part) if part.has_figures(field)]
    earlier = columns.chosen_earlier(figures, remarks)
    if earlier and earlier not in rivals:
        return [earlier]
    years = [YEAR_IN_TEXT.findall(field.header) for field in rivals]
    by_year = {found[0]: field for found, field in zip(years, rivals, strict=True) if found}
    if len(rivals) < 2 or len(by_year) < len(rivals):
        return columns.chosen_rivals(rivals, LIST_PRICE.name, MEAN, remarks)
    id_ = f"year:{slug(' '.join(sorted(by_year)))}"
    choices = [*sorted(by_year, reverse=True), MEAN]
    wording = "which year's figures are to be used?"
    answer = remarks.ask_year(id_, wording, choices, rivals[0].at.place, LIST_PRICE.name, False)
    for year, field in by_year.items():
        if answer not in (year, MEAN):
            field.settle(None)
    return rivals if answer == MEAN else [by_year[answer]]


def _is_a_crops_figure(part: Part, field: Field, price: Field, ours: SchemeNames) -> bool:
    """Whether a column gives something else that a scheme keeps, such as a yield or a cost."""
    if _could_be_a_price(field) or _is_an_aside(part, field):
        return False
    if is_one_of(field.header, "lesser_prices") and _is_near(part, field, price):
        return False
    meaning = meaning_in(CROPS, field.header)
    if meaning:
        return meaning.column.key != "name" and not is_year(field.header)
    meaning = meaning_in(COSTS, field.header)
    if meaning and meaning.column.key in ("per", "when", "uses", "quantity"):
        return True
    if not part.has_figures(field):
        return False
    unit = header_of(field.header).unit
    kinds = ("cost_items", "costs", "by_products", "water", "weighty", "amount_words")
    is_worded = any(says(field, kind) for kind in kinds) or ours.is_item(field.header)
    return is_worded or is_area(unit.rpartition("per ")[2]) or "yield" in fold(field.header)


def _is_an_aside(part: Part, field: Field) -> bool:
    """Whether a column is a code, or is worked out from the prices."""
    is_an_amount = is_one_of(field.header, "amount_column") and bool(part.fields_for(QUANTITY))
    return is_an_amount or says(field, "price_changes") or says(field, "row_codes")


def _is_near(part: Part, field: Field, price: Field) -> bool:
    own, prices = part.figures(field), part.figures(price)
    if not (own and prices and statistics.median(prices)):
        return False
    return 1 / _PRICE_SPREAD < statistics.median(own) / statistics.median(prices) < _PRICE_SPREAD


def _has_crops_and_items(part: Part) -> bool:
    """A table with a column for each is one of budget lines."""
    meanings = [meaning_in(COSTS, field.header) for field in part.fields]
    keys = {meaning.column.key for meaning in meanings if meaning}
    if not keys >= {"name", "item"}:
        return False
    # Beside the crops, a Description may only say what kind or grade each is.
    items = next(
        f for f, m in zip(part.fields, meanings, strict=True) if m and m.column.key == "item"
    )
    return not mentions(items.header, "notes") and fold(items.header) != "description"


def _is_a_budget(part: Part, names: Field, ours: SchemeNames) -> bool:
    """A budget has items and prices too, but also a yield, amounts, or a crop in its title."""
    for entry in part.entries(names):
        meaning = meaning_in(CROPS, entry.text)
        if meaning and meaning.column in (
            senses.YIELD,
            senses.PRICE,
            senses.REVENUE,
            senses.MARGIN,
        ):
            return True
    texts = [entry.text for entry in part.entries(names) if not is_one_of(entry.text, "totals")]
    if _is_under_a_crop(part, ours) and 2 * sum(map(ours.is_product, texts)) < len(texts):
        return not all(map(is_crop, texts))
    if not part.fields_for(QUANTITY):
        return False
    # A supplier's quotation has amounts too, but only of inputs.
    has_amounts = any(is_one_of(field.header, "amount_column") for field in part.fields)
    return has_amounts and not all(ours.is_item(t) or mentions(t, "cost_items") for t in texts)


def _is_under_a_crop(part: Part, ours: SchemeNames) -> bool:
    """Whether a title or a label just above a table names a crop, and no list of prices."""
    texts = list(part.titles)
    header_row = part.fields[0].at.row
    for row in range(header_row - _LABEL_ROWS, header_row):
        cells = part.sheet.rows.get(row, {})
        if not any(map(is_number, cells.values())):
            texts += map(cell_text, cells.values())
    is_a_budget = any(mentions(text, "budget_words") for text in texts)
    if not is_a_budget and any(mentions(title, "list_prices") for title in part.titles):
        return False
    return any(is_crop(text) or ours.is_product(text) for text in texts)


def _names_inputs(part: Part, names: Field, ours: SchemeNames) -> bool:
    texts = {entry.text for entry in part.entries(names)}
    inputs = sum(ours.is_item(text) or mentions(text, "cost_items") for text in texts)
    return inputs > sum(map(is_crop, texts))
