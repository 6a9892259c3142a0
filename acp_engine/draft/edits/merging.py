"""Brings imported tables into a scheme that is open."""

from collections.abc import Collection
from dataclasses import replace

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.budget_tables import COSTS, DOUBTS
from acp_engine.draft.columns.limit_columns import USE_KEY
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SETTINGS, TABLES
from acp_engine.draft.conversion import with_area_unit
from acp_engine.draft.edits.budget_merging import Overlap, with_budgets
from acp_engine.draft.edits.crop_join import rows_meant
from acp_engine.draft.edits.deleting import without_orphans
from acp_engine.draft.edits.differences import by_identity
from acp_engine.draft.edits.plots_from_seasons import has_places_for, placed, with_places
from acp_engine.draft.edits.product_figures import with_units_kept
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.yield_uses import following_yield
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    TypedHarvest,
    Unreadable,
    ref_in,
    sale_measure_in,
    text_in,
)
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import fold, listed
from acp_engine.notation.unit_words import is_same_unit
from acp_engine.notation.units import convert_neatly

_IDENTITY = ("name", "season", "plot_type")
_HARVEST_POWERS = {c.key: c.harvest_power for c in CROPS.columns if c.harvest_power}
_OUR_OWN = ("name", "note", "area_unit")


def updated(
    draft: Draft, imported: Draft, lacks: Collection[str], overlap: Overlap | None = None
) -> tuple[Draft, list[str]]:
    """Updates the scheme from a file, and says what changed.

    Crops are matched by name, and by season and plot type where the file gives them.
    """
    overlap, imported = overlap or Overlap(), _in_area_of(draft, imported)
    draft = draft.with_settings({k: c for k, c in imported.settings.items() if k not in _OUR_OWN})
    draft, imported, merged = _with_limits(draft, imported)
    crops = list(draft.rows(CROPS))
    changes: dict[int, dict[str, Cell]] = {}
    prices: dict[tuple[int, str], Cell] = {}
    new, unknown, blanks = [], [], []
    keys = {key for row in imported.rows(CROPS) for key in row} - {
        *_IDENTITY,
        "sold_as",
        "other_costs",
    }
    budgeted = {fold(text_in(line, "name")) for line in imported.rows(COSTS)}
    for row, harvests in zip(imported.rows(CROPS), imported.harvests, strict=True):
        name = fold(text_in(row, "name"))
        matches = rows_meant(CropRef(*(text_in(row, key) for key in _IDENTITY)), draft.index)
        for index in matches:
            cleared = {"other_costs": None} if overlap.replaces_budgets and name in budgeted else {}
            _note(changes.setdefault(index, {}), cleared | _fitted(row, crops[index]))
        lines = _harvest_prices(row, draft)
        prices |= lines
        if matches:
            if keys - row.keys():
                blanks.append(row)
        elif is_new_crop(row, harvests[0], imported):
            new.append({"irrigated_fraction": 0.0 if _is_dry(draft, row) else None, **row})
        elif not lines:
            unknown.append(row)
    before, draft = draft, with_cells(draft, COSTS, prices)
    for at, lines_of_crop in enumerate(draft.budget_rows):
        if any((line, "unit_price") in prices for line in lines_of_crop):
            changes.setdefault(at, {})
    crops = [
        following_yield(draft, crop, {**crop, **changes[at]}) if at in changes else crop
        for at, crop in enumerate(crops)
    ]
    draft = draft.with_rows(CROPS, crops + placed(new, draft.rows(PLOT_TYPES), lacks))
    draft, unfit = with_budgets(draft, imported, overlap)
    draft, others = _with_other_tables(draft, imported)
    draft = with_units_kept(before, draft)
    moved = [at for at in changes if _with_its_budget(before, at) != _with_its_budget(draft, at)]
    # A row may be left out for its season or its plot type alone, so those are named too.
    unknown = [{"name": str(ref_in(CROPS, row))} for row in unknown]
    told = _told(
        ("Updated", [crops[at] for at in moved]),
        ("Added", list(new)),
        ("Not in this scheme, and left out", unknown),
        ("Blank cells keep the old figure for", blanks),
        ("The file changes nothing for", [crops[at] for at in sorted(changes.keys() - set(moved))]),
        ("Not in the file, and unchanged", [c for at, c in enumerate(crops) if at not in changes]),
    )
    return draft, (told if imported.rows(CROPS) else []) + unfit + merged + others


def replaced(draft: Draft, imported: Draft, lacks: Collection[str]) -> tuple[Draft, list[str]]:
    """Puts a file's crops and budgets in place of the scheme's.

    Settings that are filled in stay.
    """
    imported, before = _in_area_of(draft, imported), draft
    settings = {**imported.settings, **draft.settings, "area_unit": draft.settings.get("area_unit")}
    draft, imported, merged = _with_limits(draft.with_rows(SETTINGS, [settings]), imported)
    draft = draft.with_rows(CROPS, imported.rows(CROPS)).with_rows(COSTS, imported.rows(COSTS))
    draft, told = _with_other_tables(draft.with_rows(DOUBTS, []), imported)
    if imported.rows(PLOT_TYPES) or not has_places_for(draft, draft.rows(CROPS)):
        draft = draft.with_rows(PLOT_TYPES, imported.rows(PLOT_TYPES))
        told.append("The plot types are replaced too.")
    draft, derived = with_places(draft, lacks)
    draft, _ = without_orphans(before, draft, spared=(CROPS, COSTS))
    return with_units_kept(before, draft), [*merged, *told, *derived]


def _harvest_prices(row: Row, draft: Draft) -> dict[tuple[int, str], Cell]:
    """A file's price of a product, for the Harvest lines that give it, such as an intercrop's."""
    harvests = draft.products.get(fold(text_in(row, "name")), [])
    lines = {each.row: each for each in harvests if each.table is COSTS}
    if not lines or "price" not in row or "crop_yield" in row:
        return {}
    ref = CropRef(*(text_in(row, key) for key in _IDENTITY))
    price = {key: row[key] for key in ("price", "sold_as") if key in row}
    return {
        (at, "unit_price"): _fitted(price, {"sold_as": lines[at].sale.text})["price"]
        for crop, own in enumerate(draft.index.identities)
        for at in lines.keys() & draft.budget_rows[crop]
        if crop in rows_meant(replace(ref, crop=own.crop), draft.index)
    }


def _with_its_budget(draft: Draft, row: int) -> list[Row]:
    return [draft.rows(CROPS)[row], *(draft.rows(COSTS)[at] for at in draft.budget_rows[row])]


def _in_area_of(draft: Draft, imported: Draft) -> Draft:
    return with_area_unit(imported, draft.area.text)


def is_new_crop(crop: Row, first: TypedHarvest, imported: Draft) -> bool:
    """Whether a file's crop row could be added, since it says what it gives and what it costs."""
    if first.table is not COSTS and not crop.keys() >= {"crop_yield", "price"}:
        return False
    if "other_costs" in crop:
        return True
    rows = imported.index.rows_of(CropRef(text_in(crop, "name")))
    return any(imported.budget_rows[row] for row in rows)


def _is_dry(draft: Draft, row: Row) -> bool:
    return draft.is_rain_fed and row.keys().isdisjoint(("water_requirement", "net_irrigation"))


def _fitted(row: Row, crop: Row) -> dict[str, Cell]:
    """The file's figures in the crop's own unit of sale. New water figures replace the old."""
    cells = {key: cell for key, cell in row.items() if key != "sold_as"}
    theirs, ours = sale_measure_in(row), sale_measure_in(crop)
    given = {key: cell for key, cell in cells.items() if key in _HARVEST_POWERS}
    is_alike = is_same_unit(theirs.name, ours.name)
    names_no_unit = theirs.size is None and theirs.name == "unit"
    if given and theirs.size and ours.size:
        ratio = theirs.size / ours.size
        figures = ((key, cell) for key, cell in given.items() if isinstance(cell, float))
        cells |= {key: convert_neatly(c, ratio ** _HARVEST_POWERS[key]) for key, c in figures}
    elif given.keys() >= {"crop_yield", "price"} | (crop.keys() & _HARVEST_POWERS):
        cells["sold_as"] = crop.get("sold_as") if is_alike else row.get("sold_as")
    elif not (names_no_unit or is_alike):
        reason = f"The file gives this in {theirs.plural}, and the crop is sold by the {ours.noun}."
        cells |= {
            key: Unreadable(f"{cell_text(c)}?", f"{reason} Type it.") for key, c in given.items()
        }
    if "net_irrigation" in row:
        cells = {"water_requirement": None, "rainfall": None} | cells
        is_watered = row["net_irrigation"] and crop.get("irrigated_fraction") == 0
        cells = {"irrigated_fraction": None} | cells if is_watered else cells
    elif "water_requirement" in row:
        cells["net_irrigation"] = None
    return cells


def _with_limits(draft: Draft, imported: Draft) -> tuple[Draft, Draft, list[str]]:
    """Merges the limits by name.

    It also gives the imported crops, with their uses under our keys.
    """
    theirs = {fold(text_in(limit, "name")): limit for limit in imported.rows(LIMITS)}
    if not theirs:
        return draft, imported, []
    ours = {fold(text_in(limit, "name")): limit for limit in draft.rows(LIMITS)}
    ours |= {
        name: {**ours.get(name, {}), **row, USE_KEY: ours.get(name, {}).get(USE_KEY)}
        for name, row in theirs.items()
    }
    draft = draft.with_rows(LIMITS, ours.values())
    keys = {
        text_in(theirs[name], USE_KEY): text_in(limit, USE_KEY)
        for name, limit in zip(ours, draft.rows(LIMITS), strict=True)
        if name in theirs
    }
    crops = ({keys.get(key, key): cell for key, cell in c.items()} for c in imported.rows(CROPS))
    told = _told(("Limits taken from the file", list(theirs.values())))
    return draft, imported.with_rows(CROPS, crops), told


def _with_other_tables(draft: Draft, imported: Draft) -> tuple[Draft, list[str]]:
    """Merges the other tables cell by cell, so that a new ET0 does not wipe out a canal's caps."""
    tables = [t for t in TABLES if t.optional and t not in (COSTS, LIMITS) and imported.rows(t)]
    if not imported.rows(CROPS) and imported.rows(PLOT_TYPES):
        tables.append(PLOT_TYPES)
    before = draft
    for table in tables:
        rows = by_identity(table, draft.rows(table))
        for key, row in by_identity(table, imported.rows(table)).items():
            rows[key] = {**({} if table is DOUBTS else rows.get(key, {})), **row}
        draft = draft.with_rows(table, rows.values())
    kept = "What the file leaves blank or out stays as it was."
    told = (
        table.sheet
        for table in tables
        if table is not DOUBTS and before.rows(table) != draft.rows(table)
    )
    return draft, [f"The {sheet} table is updated from the file. {kept}" for sheet in told]


def _note(change: dict[str, Cell], row: Row) -> None:
    for key, cell in row.items():
        if key not in _IDENTITY and change.setdefault(key, cell) != cell:
            both = f"{cell_text(change[key])} or {cell_text(cell)}"
            change[key] = Unreadable(both, f"The file gave {both}. Type the right one.")


def _told(*groups: tuple[str, list[Row]]) -> list[str]:
    return [
        f"{what}: {listed([text_in(row, 'name') for row in rows], most=12)}."
        for what, rows in groups
        if rows
    ]
