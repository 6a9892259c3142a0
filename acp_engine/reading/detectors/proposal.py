"""Runs the detectors in turn: on the sheets, on each field's meaning, and on the units."""

from dataclasses import replace
from typing import NamedTuple

from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.errors import InputError
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold
from acp_engine.reading import holds
from acp_engine.reading.arranging.drafting import draft_of
from acp_engine.reading.detectors.freezing import frozen
from acp_engine.reading.detectors.lists.finding import Lists, ask_what_it_holds, lists_in
from acp_engine.reading.detectors.lists.registers import finish_register, with_aids
from acp_engine.reading.detectors.meaning.climate import bring_to_our_units
from acp_engine.reading.detectors.meaning.limits import offered_limits
from acp_engine.reading.detectors.meaning.settling import limits_of, settled_parts
from acp_engine.reading.detectors.past.offer import past_recipe
from acp_engine.reading.detectors.sheets.finding import parts_in, sheets_meant, sheets_to_read
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.labelled_values import Pair
from acp_engine.reading.detectors.units.areas import Areas
from acp_engine.reading.detectors.units.conversions import Conversions
from acp_engine.reading.detectors.units.currency import currency_of
from acp_engine.reading.detectors.units.notations import Notations
from acp_engine.reading.detectors.units.own_figures import settle_own_figures, unnamed_fields
from acp_engine.reading.detectors.units.rows import settle_units
from acp_engine.reading.detectors.units.settings import (
    Settings,
    area_unit_in,
    is_marked_ours,
    pairs_in,
    without_a_purse,
)
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.notices import tell_of_roles, tell_of_sheets
from acp_engine.reading.questions import Remarks
from acp_engine.reading.reader.tables import read, records_of
from acp_engine.reading.recipe import Recipe, TableRecipe
from acp_engine.reading.survey import Purpose
from acp_engine.reading.vocabulary.noted_sizes import sizes_noted_on


class NoTableError(InputError):
    """The officer may still be able to point at one."""


class _Contents(NamedTuple):
    """What was found in a file, with its meanings settled and its units still open."""

    sheets: list[Sheet]
    found: list[Part]
    # Those of the found tables that are read.
    parts: list[Part]
    # The settings, each a label with its value.
    pairs: list[Pair]
    # The file's own Area unit, if it states one.
    area: Measure | None
    is_ours: bool


def propose(book: Book, purpose: Purpose, remarks: Remarks) -> Recipe:
    """The recipe for a file, given the answers so far. Raises InputError if it has no table."""
    is_ours = is_marked_ours(book)
    sheets = sheets_to_read(book, is_ours, remarks)
    for warning in book.warnings:
        remarks.warn(warning)
    kind = _kind_for(purpose, remarks)
    lists = Lists(sheets)
    if not is_ours:
        remarks.noted_sizes = sizes_noted_on(sheets)
    if purpose.updated and kind != holds.CROP_BUDGETS and (kind or not is_ours):
        if past := past_recipe(book, sheets, kind, purpose.updated, remarks):
            return past
        lists = lists_in(book, sheets, kind, purpose.updated, remarks)
    if not is_ours:
        lists.rest = sheets_meant(book, lists.rest, remarks)
        sheets = lists.sheets_to_audit(sheets)
    contents = _contents_of(book, sheets, lists, kind, purpose, remarks)
    if contents.parts or lists.prices or (purpose.is_update and contents.pairs):
        return _recipe_for(book, contents, lists, purpose, remarks)
    if purpose.updated and not kind and ask_what_it_holds(book, sheets, remarks):
        return Recipe(is_update=True)
    raise NoTableError(
        "No crop table was found. It needs a row of headers, such as Crop, Season, "
        "Yield (t/ha), Price (per t) and Other costs (per ha), with the crops below it."
    )


def _contents_of(
    book: Book, sheets: list[Sheet], lists: Lists, kind: str, purpose: Purpose, remarks: Remarks
) -> _Contents:
    is_ours = is_marked_ours(book)
    unit = area_unit_in(book)
    area = Draft().with_settings({"area_unit": unit}).area
    found = parts_in(book, lists.rest, area if is_ours else None, remarks)
    found = _wanted(found, kind, purpose)
    parts = settled_parts(found, area, purpose, remarks) + lists.registers
    found += [*lists.parts, *lists.unread]
    pairs = pairs_in(sheets, found, remarks)
    if not (is_ours or _has_a_purse(purpose.current)):
        pairs = without_a_purse(pairs)
    return _Contents(sheets, found, parts, pairs, area if unit or is_ours else None, is_ours)


def _recipe_for(
    book: Book, contents: _Contents, lists: Lists, purpose: Purpose, remarks: Remarks
) -> Recipe:
    sheets, found, parts, pairs, area, is_ours = contents
    crops = [part for part in parts if part.table is CROPS]
    unread = [part for part in found if part not in parts and part not in lists.prices]
    recipe = Recipe(
        tuple(sheets),
        unread=tuple(frozen(part, is_read=False) for part in unread),
        new_limits=tuple(offered_limits(crops, limits_of(parts, purpose), remarks)),
        doubts=tuple(each for part in parts for each in part.doubts),
        is_ours=is_ours,
        is_update=purpose.is_update,
    )
    texts = [pair.value for pair in pairs if isinstance(pair.value, str)]
    notations = Notations(book, parts, texts, is_ours, remarks)
    areas = Areas(area, parts, pairs, purpose.current, remarks)
    settings = Settings(notations, areas, remarks).part_of(pairs)
    tables = [Conversions(part, notations, areas, remarks) for part in parts]
    recipe = _with_units(recipe, settings, tables, lists, areas, purpose, remarks)
    tell_of_roles(recipe.tables, remarks)
    tell_of_sheets(book, _unused_sheets(sheets, found, pairs), remarks)
    return recipe


def _has_a_purse(scheme: Draft | None) -> bool:
    return scheme is not None and "cash_from" in scheme.settings


def _unused_sheets(sheets: list[Sheet], found: list[Part], pairs: list[Pair]) -> list[Sheet]:
    used = {part.sheet.name for part in found} | {pair.sheet.name for pair in pairs}
    return [sheet for sheet in sheets if sheet.name not in used]


def _kind_for(purpose: Purpose, remarks: Remarks) -> str:
    """What the officer says that the file holds. Raises WrongKindError if that makes no scheme."""
    kind = holds.kind_said(remarks)
    if kind not in ("", holds.CROP_BUDGETS) and not purpose.updated:
        raise holds.WrongKindError(
            f"A file of {kind.lower()} makes no scheme by itself. Open a scheme or a file of crop "
            "budgets first, and update it from this one."
        )
    return kind


def _wanted(found: list[Part], kind: str, purpose: Purpose) -> list[Part]:
    has_crops = any(part.table is CROPS for part in found)
    if kind != holds.CROP_BUDGETS and (purpose.updated or not has_crops):
        return found
    # Beside a crop table, a roll of members is no order to plan for each of them.
    return [p for p in found if p.table is not FARMERS or fold(p.sheet.name) == fold(FARMERS.sheet)]


def _recipes_of(parts: list[Part], lists: Lists) -> tuple[TableRecipe, ...]:
    tables = []
    for part in parts:
        table = frozen(part)
        tables.append(with_aids(table) if part in lists.registers else table)
    return tuple(tables)


def _with_units(
    recipe: Recipe,
    settings: Part,
    tables: list[Conversions],
    lists: Lists,
    areas: Areas,
    purpose: Purpose,
    remarks: Remarks,
) -> Recipe:
    """The recipe with its settings and tables, once every figure in them has its conversion."""
    current = purpose.current
    parts = [each.part for each in tables] + lists.prices
    stated = records_of(frozen(settings))[0].cells
    in_force = {**(current.settings if current else {}), **stated, **purpose.settings}
    for each in tables:
        if each.part.table is CLIMATE:
            bring_to_our_units(each.part, in_force, remarks)
        settle_units(each, purpose.updated)
    currency = text_in(in_force if purpose.is_update else stated, "currency")
    currency = currency_of(parts, currency, remarks)
    settings.lines[0].given |= {"currency": currency or None, "area_unit": areas.found_unit}
    recipe = replace(
        recipe,
        tables=_recipes_of(parts, lists),
        settings=frozen(settings),
        area=areas.scheme,
        in_force=in_force,
    )
    registers = [t for t in tables if t.part.table is FARMERS and unnamed_fields(t.part)]
    if not (registers or lists.registers):
        return recipe
    # A farmer's own columns are headed by names that the rest of the file gives.
    rest, _ = draft_of(recipe, read(recipe), purpose, Remarks(remarks.answers, remarks.prefix))
    for each in registers:
        settle_own_figures(each, [rest, current] if current else [rest])
    for part in lists.registers:
        finish_register(part, remarks)
    return replace(recipe, tables=_recipes_of(parts, lists))
