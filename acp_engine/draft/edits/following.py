"""Makes every reference follow a thing that is renamed, moved or copied."""

from collections.abc import Mapping

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.links import CROPS_AND_PRODUCTS, Scope, Thing
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES
from acp_engine.draft.edits.crop_lines import with_lines_moved
from acp_engine.draft.edits.mention_edits import with_mentions_changed
from acp_engine.draft.edits.product_figures import with_units_kept
from acp_engine.draft.edits.renames import Rename, renames_in
from acp_engine.draft.references import Mention, Names, mentions, references
from acp_engine.draft.rows import Draft, text_in
from acp_engine.model.scheme import is_all_year
from acp_engine.notation.names import fold

# A second one of the same name is a fault, and nothing would say whose references are whose.
_NEVER_SHARED = (Thing.PLOT_TYPE, Thing.LIMIT)


def following_cells(before: Draft, after: Draft, table: Table) -> Draft:
    """The draft after some cells of one table were set, with the other tables in step."""
    renames = renames_in(before, after, table)
    same_rows = {row: row for row in range(len(before.rows(CROPS)))}
    if table is PLOT_TYPES:
        # The crop rows go first here, since their lines then follow them.
        after = _with_seasons_renamed(before, after, renames)
        after = _with_names_followed(before, after, renames)
        return with_lines_moved(before, after, same_rows)
    if table is CROPS:
        after = with_lines_moved(before, after, same_rows)
    elif table is COSTS:
        products = {each.row: each.new for each in renames if Thing.PRODUCT in each.things}
        after = with_lines_moved(before, after, same_rows, products)
    return with_units_kept(before, _with_names_followed(before, after, renames))


def following_copies(before: Draft, after: Draft, origins: Mapping[int, int]) -> Draft:
    """The draft after crop rows were copied. `origins` has each copy's old row, by its new one."""
    renames = []
    for copy, origin in origins.items():
        old, new = before.index.identities[origin].crop, after.index.identities[copy].crop
        if old != new:
            renames.append(Rename(CROPS_AND_PRODUCTS, old, new, copy))
    return _with_names_followed(before, with_lines_moved(before, after, origins), renames)


def _with_names_followed(before: Draft, after: Draft, renames: list[Rename]) -> Draft:
    """Changes the references that are to a name anywhere in the scheme."""
    if not renames:
        return after
    had, has = Names(before), Names(after)
    by_old_name: dict[str, list[Rename]] = {}
    for rename in renames:
        by_old_name.setdefault(fold(rename.old), []).append(rename)
    changes = {}
    for mention in references(after):
        if mention.link.scope is not Scope.SCHEME:
            continue
        own = by_old_name.get(fold(mention.name), [])
        if own := [each for each in own if each.is_about(mention.link.things)]:
            changes[mention] = _names_for(mention, own, had, has)
    return with_mentions_changed(after, changes)


def _names_for(mention: Mention, renames: list[Rename], had: Names, has: Names) -> tuple[str, ...]:
    """What takes the place of a reference to a name that these renames changed."""
    link, first = mention.link, renames[0]
    if fold(first.new) == fold(first.old):
        return (first.new,)
    new_names = list(dict.fromkeys(each.new for each in renames))
    unused = [name for name in new_names if fold(name) not in had.of(link.things)]
    # A name that was in use has rows of its own already.
    copies = [name for name in unused if link.is_copied and fold(name) in has.of(link.things)]
    if fold(mention.name) in has.of(link.things):
        return (mention.name, *copies)
    if first.is_about(_NEVER_SHARED) and first.new not in unused:
        return (mention.name,)
    # All year needs no dates.
    if Thing.SEASON in link.things and is_all_year(first.new):
        return ()
    return tuple(dict.fromkeys([first.new, *copies]))


def _with_seasons_renamed(before: Draft, after: Draft, renames: list[Rename]) -> Draft:
    """Renames a season for the crop rows of the plot type whose list was changed."""
    new_names = {}
    for rename in renames:
        if Thing.SEASON in rename.things:
            plot = text_in(before.rows(PLOT_TYPES)[rename.row], "name")
            new_names[fold(plot), fold(rename.old)] = rename.new
    changes = {}
    for mention in mentions(after, [CROPS]):
        if mention.link.scope is Scope.PLOT_TYPE:
            plot = text_in(after.rows(CROPS)[mention.row], "plot_type")
            if new := new_names.get((fold(plot), fold(mention.name))):
                changes[mention] = (new,)
    return with_mentions_changed(after, changes)
