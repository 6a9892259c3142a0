"""What must be asked before a rename that could change the plan."""

from collections.abc import Mapping
from typing import NamedTuple

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.links import CROPS_AND_PRODUCTS, Thing
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.following import following_cells
from acp_engine.draft.edits.renames import Rename, renamed_everywhere, renames_in
from acp_engine.draft.edits.row_edits import with_cells_alone
from acp_engine.draft.references import Names, mentions, references
from acp_engine.draft.rows import Cell, Draft, text_in
from acp_engine.model.name_kinds import is_slow_to_bear
from acp_engine.model.scheme import is_all_year
from acp_engine.notation.names import first_sentences, fold, listed, quoted

EVERYWHERE, ONLY_HERE, RENAME, CLEAR = "Rename everywhere", "Only here", "Rename", "Clear it"
_MOST_SENTENCES = 4


class RenameQuestion(NamedTuple):
    """A question, and for each answer the draft in which the cells are then to be set."""

    text: str
    answers: dict[str, Draft]


class _Tie(NamedTuple):
    """Something in a table that goes by a name, and so holds for all things of that name."""

    name: str
    things: tuple[Thing, ...]
    sheet: str


def question_about(
    draft: Draft, table: Table, cells: Mapping[tuple[int, str], Cell]
) -> RenameQuestion | None:
    """The question to ask before these cells are set. None if they cannot change the plan by name.

    A name is no more than a name unless it parts from others that keep it, or joins others.
    """
    typed = with_cells_alone(draft, table, cells)
    renames = [each for each in renames_in(draft, typed, table) if fold(each.old) != fold(each.new)]
    if not renames:
        return _about_clearing(draft, typed, table)
    had, has = Names(draft), Names(following_cells(draft, typed, table))
    ties, parting, sentences = _ties_in(draft), [], []
    for rename in renames:
        own = [tie for tie in ties if rename.is_about(tie.things)]
        if sheets := _sheets(own, [rename.old], has, rename.old):
            parting.append(rename)
            sentences.append(
                f"{quoted(rename.old)} stands for more than this row, and is used in {sheets}. "
                "Renaming it only here may change the plan."
            )
        if sheets := _sheets(own, [rename.old, rename.new], had, rename.new):
            sentences.append(
                f"The scheme has {quoted(rename.new)} already. The two would share what is in "
                f"{sheets}, which may change the plan."
            )
        if _stops_or_starts_standing(draft, table, rename):
            sentences.append(
                f"Only one of {quoted(rename.old)} and {quoted(rename.new)} is known to take years "
                "to bear. The Planting step spares such a crop, so the plan may change."
            )
    if not sentences:
        return None
    text = "\n".join(first_sentences(list(dict.fromkeys(sentences)), _MOST_SENTENCES))
    if parting:
        return RenameQuestion(
            text, {EVERYWHERE: renamed_everywhere(draft, parting), ONLY_HERE: draft}
        )
    return RenameQuestion(text, {RENAME: draft})


def _about_clearing(draft: Draft, typed: Draft, table: Table) -> RenameQuestion | None:
    """A name that is cleared and then typed anew is no rename, so nothing would follow it.

    Where no other row has the name, its references become faults, and that is warning enough.
    """
    cleared = [
        each
        for each in mentions(draft, [table])
        if each.link.defines and each.key not in typed.rows(table)[each.row]
    ]
    for mention in cleared:
        own = [tie for tie in _ties_in(draft) if set(tie.things) & set(mention.link.things)]
        if sheets := _sheets(own, [mention.name], Names(typed), mention.name):
            text = (
                f"{quoted(mention.name)} is used in {sheets}. With its name cleared, this row "
                "loses those. To rename it, type the new name over the old one."
            )
            return RenameQuestion(text, {CLEAR: draft})
    return None


def _ties_in(draft: Draft) -> set[_Tie]:
    ties = {
        _Tie(fold(each.name), each.link.things, each.table.sheet)
        for each in references(draft)
        if not each.link.is_loose
    }
    # A Market size on one crop row is for every harvest of that name.
    for crop in (each for each in draft.rows(CROPS) if "market_size" in each):
        ties.add(_Tie(fold(text_in(crop, "name")), CROPS_AND_PRODUCTS, "its Market size"))
    return ties


def _sheets(ties: list[_Tie], tied_to: list[str], names: Names, shared: str) -> str:
    """The sheets that refer to any name of `tied_to`, if `names` has a thing called `shared`.

    The thing must be of a kind that the sheet refers to: a cost item is nothing to a rotation.
    """
    wanted, sheets = set(map(fold, tied_to)), set()
    for tie in ties:
        if tie.name in wanted and fold(shared) in names.of(tie.things):
            sheets.add(tie.sheet)
    return listed(sorted(sheets))


def _stops_or_starts_standing(draft: Draft, table: Table, rename: Rename) -> bool:
    """Whether the new name alone changes how the farmers' shares of a crop are rounded."""
    if table is not CROPS or not (draft.rows(FARMERS) and draft.settings.get("planting_step")):
        return False
    crop = draft.rows(CROPS)[rename.row]
    is_fixed = "max_area" in crop and crop.get("min_area") == crop["max_area"]
    seasons = Names(draft).seasons_of(crop)
    is_in_a_grove = bool(seasons) and all(map(is_all_year, seasons))
    changes_kind = is_slow_to_bear(rename.old) != is_slow_to_bear(rename.new)
    return (is_fixed or is_in_a_grove) and changes_kind
