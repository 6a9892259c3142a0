"""Keeps other tables in step when a plot type, a season, a limit or an item is renamed."""

import difflib
from collections import Counter
from collections.abc import Callable, Mapping

from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS, FOOD_OF, LAND_OF, LIMITS_OF, own_key
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SEASONS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.crop_dates import season_names
from acp_engine.draft.edits.household_edits import with_members_changed
from acp_engine.draft.rows import Cell, Draft, Row, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.scheme import HARVEST, Lever, is_all_year
from acp_engine.notation.names import fold, split_list


def following_plot_types(before: Draft, after: Draft) -> Draft:
    old_plots, new_plots = before.rows(PLOT_TYPES), after.rows(PLOT_TYPES)
    old_count = Counter(fold(text_in(plot, "name")) for plot in old_plots)
    new_count = Counter(fold(text_in(plot, "name")) for plot in new_plots)
    moves = {}
    for old, new in zip(old_plots, new_plots, strict=False):
        old_name, new_name = fold(text_in(old, "name")), text_in(new, "name")
        # With a name in use twice, nothing says whose crops are whose.
        if old_name and new_name and old_count[old_name] == new_count[fold(new_name)] == 1:
            renamed = _renamed_seasons(text_in(old, "seasons"), text_in(new, "seasons"))
            # On land that is planned by date the seasons stay, as labels.
            moves[old_name] = (new_name, {} if fold(new_name) in after.plots_by_date else renamed)
    crops = []
    for crop in after.rows(CROPS):
        if move := moves.get(fold(text_in(crop, "plot_type"))):
            season = move[1].get(fold(text_in(crop, "season")), crop.get("season"))
            crop = {**crop, "plot_type": move[0], "season": season}
        crops.append(crop)
    after = after.with_rows(CROPS, crops)
    after = with_own_renamed(after, LAND_OF, {old: new for old, (new, _) in moves.items()})
    seasons = {old: new for _, renamed in moves.values() for old, new in renamed.items()}
    return _with_season_dates_renamed(after, seasons) if after.rows(SEASONS) else after


def _with_season_dates_renamed(draft: Draft, renamed: dict[str, str]) -> Draft:
    """A season's dates go with its new name, and stay too while another plot type has the old."""
    left = set(map(fold, season_names(draft)))
    dated = {fold(text_in(row, "name")) for row in draft.rows(SEASONS)}
    rows = []
    for row in draft.rows(SEASONS):
        old = fold(text_in(row, "name"))
        new = renamed.get(old, old)
        if old in left or fold(new) == old:
            rows.append(row)
        if fold(new) not in dated and not is_all_year(new):
            rows.append({**row, "name": new})
    return draft.with_rows(SEASONS, rows)


def following_limits(before: Draft, after: Draft) -> Draft:
    names = Counter(fold(text_in(limit, "name")) for limit in after.rows(LIMITS))
    renamed = {
        fold(text_in(old, "name")): new["name"]
        for old, new in zip(before.rows(LIMITS), after.rows(LIMITS), strict=False)
        if not names[fold(text_in(old, "name"))]
        and "name" in new
        and names[fold(text_in(new, "name"))] == 1
    }
    after = with_names_changed(
        with_names_changed(after, MONTHLY_USE, "name", renamed), COSTS, "uses", renamed
    )
    return following_items(with_own_renamed(after, LIMITS_OF, renamed), renamed)


def following_lines(before: Draft, after: Draft) -> Draft:
    """Makes what names a budget line's item follow, once no line has the old name."""
    items: dict[str, Cell] = {}
    products: dict[str, Cell] = {}
    left = {fold(text_in(line, "item")) for line in after.rows(COSTS)}
    for at, (old, new) in enumerate(zip(before.rows(COSTS), after.rows(COSTS), strict=False)):
        name = fold(text_in(old, "item"))
        if name and "item" in new and name != fold(text_in(new, "item")):
            if new.get("kind") == HARVEST:
                products[name], after = new["item"], _with_per_renamed(after, at, name)
            elif name not in left:
                items[name] = new["item"]
    return following_products(following_items(after, items), products)


def following_items(draft: Draft, renamed: Mapping[str, Cell]) -> Draft:
    """Renames items in the what-ifs, unless a budget still has the old name."""
    left = {fold(text_in(line, "item")) for line in draft.rows(COSTS)}
    gone = {old: new for old, new in renamed.items() if old not in left}
    return with_names_changed(
        draft, WHAT_IFS, "of", gone, lambda r: r.get("lever") == Lever.ITEM_PRICE
    )


def following_products(draft: Draft, renamed: Mapping[str, Cell]) -> Draft:
    """Renames products in the other tables, unless a crop still has or gives the old name."""
    gone = {
        old: new
        for old, new in renamed.items()
        if old not in draft.products and not draft.index.rows_of(CropRef(old))
    }
    draft = with_own_renamed(with_members_changed(draft, gone), FOOD_OF, gone)
    draft = with_names_changed(
        with_names_changed(draft, PRODUCTS, "name", gone), YEARS, "crop", gone
    )
    return with_names_changed(
        draft, WHAT_IFS, "of", gone, lambda r: r.get("lever") != Lever.ITEM_PRICE
    )


def with_own_renamed(draft: Draft, kind: str, renamed: Mapping[str, Cell]) -> Draft:
    """Moves the farmers' own figures to the columns of new names. None deletes a column."""
    keys = {
        own_key(kind, old): own_key(kind, new) if isinstance(new, str) else ""
        for old, new in renamed.items()
    }
    rows = draft.rows(FARMERS)
    moved = ({new: c for key, c in row.items() if (new := keys.get(key, key))} for row in rows)
    return draft.with_rows(FARMERS, moved) if rows and keys else draft


def with_names_changed(
    draft: Draft,
    table: Table,
    key: str,
    renamed: Mapping[str, Cell],
    is_meant: Callable[[Row], bool] = lambda _: True,
) -> Draft:
    """Changes names in one column. `renamed` gives each new one by the old one, folded."""
    rows = draft.rows(table)
    places = {
        at
        for at, row in enumerate(rows if renamed else ())
        if fold(text_in(row, key)) in renamed and is_meant(row)
    }
    changed = (
        {**r, key: renamed[fold(text_in(r, key))]} if at in places else r
        for at, r in enumerate(rows)
    )
    return draft.with_rows(table, changed) if places else draft


def _with_per_renamed(draft: Draft, harvest: int, old: str) -> Draft:
    """Ties the lines that followed a Harvest line to its new name."""
    lines = draft.rows(COSTS)
    rows = draft.index.rows_of(ref_in(COSTS, lines[harvest]))
    bare = [row for row in rows if all(fold(each.product) != old for each in draft.harvests[row])]
    own = [lines[at] for row in bare for at in draft.budget_rows[row]]
    return with_names_changed(draft, COSTS, "per", {old: lines[harvest]["item"]}, own.__contains__)


def _renamed_seasons(old_text: str, new_text: str) -> dict[str, str]:
    """Each season's new name, by its old one.

    A season that gave its place to a new name was renamed. One that only moved was not.
    """
    old = [fold(season) for season in split_list(old_text)]
    new = {fold(season): season for season in split_list(new_text)}
    names, renamed = list(new), dict(new)
    for change, old_from, old_to, new_from, new_to in difflib.SequenceMatcher(
        None, old, names
    ).get_opcodes():
        gone = [name for name in old[old_from:old_to] if name not in new]
        come = [name for name in names[new_from:new_to] if name not in old]
        if change == "replace" and len(gone) == len(come):
            renamed |= {was: new[now] for was, now in zip(gone, come, strict=True)}
    return renamed
