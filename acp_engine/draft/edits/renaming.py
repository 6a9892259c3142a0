"""Crops follow a renamed plot type or season, and monthly uses a renamed limit."""

import difflib
from collections import Counter

from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES
from acp_engine.draft.rows import Draft, text_in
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
    return after.with_rows(CROPS, crops)


def following_limits(before: Draft, after: Draft) -> Draft:
    names = Counter(fold(text_in(limit, "name")) for limit in after.rows(LIMITS))
    renamed = {
        fold(text_in(old, "name")): new["name"]
        for old, new in zip(before.rows(LIMITS), after.rows(LIMITS), strict=False)
        if not names[fold(text_in(old, "name"))]
        and "name" in new
        and names[fold(text_in(new, "name"))] == 1
    }
    if not renamed.keys() & after.monthly_limits:
        return after
    rows = after.rows(MONTHLY_USE)
    return after.with_rows(
        MONTHLY_USE,
        ({**r, "name": renamed.get(fold(text_in(r, "name")), r.get("name"))} for r in rows),
    )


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
