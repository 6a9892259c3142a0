"""Brings a file into a scheme that is open, asking what the two leave unclear between them."""

from collections.abc import Iterable

from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.tables import CROPS, SETTINGS, TABLES
from acp_engine.draft.edits.budget_merging import Overlap
from acp_engine.draft.edits.crop_join import rows_meant
from acp_engine.draft.edits.merging import is_new_crop, updated
from acp_engine.draft.rows import Draft, Row, is_cost, number_in, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import fold
from acp_engine.reading.arranging.farmers import with_a_row_for_each_farmer
from acp_engine.reading.arranging.fitting import (
    in_our_limits_units,
    items_by_row,
    without_replaced_items,
)
from acp_engine.reading.arranging.prices import listed_prices, with_inputs_priced
from acp_engine.reading.pairing import BY_HAND, UNMATCHED, ask_about_no_match, paired
from acp_engine.reading.questions import NONE, Remarks
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary.list_senses import PRICE_LIST

_ADD, _INCLUDED = "Add", "Already included"
_ESTIMATE, _KEEP = "ET0 from the file's weather", "The scheme's ET0"
_WHOLE, _BESIDES = "Replace the budget", "Replace Other costs only"


def update(current: Draft, survey: Survey) -> tuple[Draft, list[str]]:
    """The scheme as it would be, and what to tell about it."""
    imported = _in_our_names(current, survey)
    prices = listed_prices(imported, current, survey.remarks)
    imported = imported.with_rows(PRICE_LIST, [])
    imported = imported.with_rows(CROPS, [*imported.rows(CROPS), *prices.produce])
    current, has_inputs = with_inputs_priced(current, prices.inputs, survey.remarks)
    imported = with_a_row_for_each_farmer(imported, survey)
    if not (has_inputs or _matches_anything(imported, current)):
        _ask_about_no_match(survey.remarks)
    imported = in_our_limits_units(current, imported, survey)
    current = without_replaced_items(current, imported, survey.remarks)
    current = _without_stale_et0(current, imported, survey)
    overlap = Overlap(_replaces_budgets(current, imported, survey), False)
    if not overlap.replaces_budgets:
        overlap = Overlap(False, _is_in_other_costs(current, imported, survey))
    return updated(current, imported, survey.lacks, overlap)


def _matches_anything(imported: Draft, current: Draft) -> bool:
    """Whether the file has a new crop, or any figure that the scheme has a place for."""
    if imported.settings.keys() - {"currency", "area_unit"}:
        return True
    if any(
        imported.rows(table) for table in TABLES if table not in (SETTINGS, CROPS, COSTS, DOUBTS)
    ):
        return True
    for crop, harvests in zip(imported.rows(CROPS), imported.harvests, strict=True):
        has_figures = bool(crop.keys() - {"name", "season", "plot_type", "sold_as"})
        is_a_product = fold(text_in(crop, "name")) in current.products
        is_named = bool(rows_meant(ref_in(CROPS, crop), current.index))
        is_a_harvest_line = is_a_product and not current.index.rows_of(
            CropRef(text_in(crop, "name"))
        )
        if has_figures and (is_named or is_a_harvest_line):
            return True
        if is_new_crop(crop, harvests[0], imported):
            return True
    items = set(map(fold, _texts(current.rows(COSTS), "item")))
    for line in imported.rows(COSTS):
        crop_name, item = _crop_and_item(line)
        if rows_meant(ref_in(COSTS, line), current.index) or (not crop_name and item in items):
            return True
    return False


def _ask_about_no_match(remarks: Remarks) -> None:
    """An officer who has said that the file's names are none of the scheme's knows already."""
    has_said_so = NONE in remarks.given_under("pair:").values()
    if not has_said_so and remarks.given(UNMATCHED) != BY_HAND:
        ask_about_no_match(remarks)
    remarks.warn("Nothing in this file is used, and the scheme stays as it was.")


def _without_stale_et0(current: Draft, imported: Draft, survey: Survey) -> Draft:
    """An ET0 that is filled in goes before any temperatures, so new ones would change nothing."""
    months = {
        text_in(row, "name")
        for row in imported.rows(CLIMATE)
        if "et0" not in row and row.keys() >= {"min_temperature", "max_temperature"}
    }
    rows = current.rows(CLIMATE)
    if not any("et0" in row and text_in(row, "name") in months for row in rows):
        return current
    wording = "The file has temperatures and no ET0, and the scheme has an ET0. Which is to hold?"
    if survey.remarks.ask("et0", wording, [_ESTIMATE, _KEEP]) == _KEEP:
        return current
    cleared = ({**row, "et0": None} if text_in(row, "name") in months else row for row in rows)
    return current.with_rows(CLIMATE, cleared)


def _in_our_names(current: Draft, survey: Survey) -> Draft:
    draft, remarks = survey.draft, survey.remarks
    keys = {CROPS: "name"} | {table: table.crop_key for table in TABLES if table.crop_key}
    theirs = [name for table, key in keys.items() for name in _texts(draft.rows(table), key)]
    # The price of Beans is for an intercrop's harvest of that name, and not for the intercrop.
    has_budgets = any("name" in line for line in draft.rows(COSTS))
    is_prices = not (has_budgets or any("crop_yield" in row for row in draft.rows(CROPS)))
    products = [each[0].product for each in current.products.values()] if is_prices else []
    crops = paired(theirs, [*products, *_texts(current.rows(CROPS), "name")], "crop", remarks)
    for table, key in keys.items():
        if crops and draft.rows(table):
            draft = draft.with_rows(table, (_renamed(row, key, crops) for row in draft.rows(table)))
    ours, their_items = _items_by_crop(current), _items_by_crop(draft)
    ours[""] = _texts(current.rows(COSTS), "item")
    items = {
        crop: paired(own, ours.get(crop, ()), "item", remarks) for crop, own in their_items.items()
    }
    lines = [_renamed(line, "item", items[_crop_and_item(line)[0]]) for line in draft.rows(COSTS)]
    return draft.with_rows(COSTS, lines) if lines else draft


def _renamed(row: Row, key: str, names: dict[str, str]) -> Row:
    ours = names.get(fold(text_in(row, key)))
    return {**row, key: ours} if ours else row


def _items_by_crop(draft: Draft) -> dict[str, list[str]]:
    items: dict[str, list[str]] = {}
    for line in draft.rows(COSTS):
        items.setdefault(_crop_and_item(line)[0], []).append(text_in(line, "item"))
    return items


def _replaces_budgets(current: Draft, imported: Draft, survey: Survey) -> bool:
    """Whether the file's one sum stands for all of a crop's costs, where we have lines too."""
    total = next((each.total for each in survey.recipe.tables_of(CROPS) if each.total), None)
    if total is None:
        return False
    theirs = items_by_row(imported, current)
    unnamed = []
    for row in _rows_named(imported.rows(CROPS), current):
        for line in (current.rows(COSTS)[at] for at in current.budget_rows[row]):
            if is_cost(line) and fold(text_in(line, "item")) not in theirs.get(row, ()):
                unnamed.append(line)
    if not unnamed:
        return True
    wording = (
        "the scheme has budget lines that the file does not name. What does this sum stand for?"
    )
    return (
        survey.remarks.ask("budgets", wording, [_WHOLE, _BESIDES], total.at.place, [total.name])
        == _WHOLE
    )


def _is_in_other_costs(current: Draft, imported: Draft, survey: Survey) -> bool:
    """Whether items that are new to a crop were part of its one sum until now."""
    lumps = {row for row, crop in enumerate(current.rows(CROPS)) if number_in(crop, "other_costs")}
    lumps -= _rows_named([crop for crop in imported.rows(CROPS) if "other_costs" in crop], current)
    ours = items_by_row(current, current)
    new = []
    for line in filter(is_cost, imported.rows(COSTS)):
        item = text_in(line, "item")
        rows = lumps.intersection(rows_meant(ref_in(COSTS, line), current.index))
        if any(fold(item) not in ours.get(row, ()) for row in rows):
            new.append(item)
    if not new:
        return False
    wording = "is this a cost to add, or is it included in the crop's Other costs already?"
    answer = survey.remarks.ask("new-costs", wording, [_ADD, _INCLUDED], about=dict.fromkeys(new))
    return answer == _INCLUDED


def _rows_named(crops: Iterable[Row], current: Draft) -> set[int]:
    """The scheme's crop rows that these rows of a file are about."""
    return {row for crop in crops for row in rows_meant(ref_in(CROPS, crop), current.index)}


def _crop_and_item(line: Row) -> tuple[str, str]:
    return fold(text_in(line, "name")), fold(text_in(line, "item"))


def _texts(rows: Iterable[Row], key: str) -> list[str]:
    return [text_in(row, key) for row in rows]
