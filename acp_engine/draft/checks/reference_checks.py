"""The check that each name in a draft stands for something, as its column declares."""

from dataclasses import replace

from acp_engine.draft.checks.faults import Inspection, likely_meant, subject
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.links import Scope
from acp_engine.draft.edits.season_names import season_named
from acp_engine.draft.references import Mention, Names, home_of, references
from acp_engine.draft.rows import Draft, ref_in, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.model.scheme import ALL_YEAR, VALUE
from acp_engine.notation.names import fold, listed, quoted

_MOST_OFFERED = 6


def check_references(inspection: Inspection) -> None:
    draft, names = inspection.draft, Names(inspection.draft)
    for mention in references(draft):
        if mention.link.is_loose:
            continue
        key, message = mention.key, ""
        if mention.link.scope is Scope.BUDGET:
            message = _not_harvested(draft, names, mention)
        elif names.has(mention):
            continue
        elif mention.link.scope is Scope.PLOT_TYPE:
            message = _not_its_season(draft, names, mention)
        elif fold(mention.name) not in names.of(mention.link.things):
            message = _unknown(names, mention)
        else:
            key, message = _in_no_such_place(draft, names, mention)
        if message:
            inspection.report(mention.table, mention.row, key, message)


def _unknown(names: Names, mention: Mention) -> str:
    link = mention.link
    thing = link.things[0]
    undo = "delete this row"
    if link.is_list:
        undo = "take it out"
    elif link.outlives_it:
        undo = "clear this column" if link.is_header else "clear this cell"
    choices, home = list(names.of(link.things).values()), home_of(thing).sheet
    cure = f"Add it under {home}, or {undo}."
    if 0 < len(choices) <= _MOST_OFFERED:
        cure = f"Choose {listed(choices, 'or')}, add it under {home}, or {undo}."
    cure = likely_meant(mention.name, choices) or cure
    return f"{quoted(mention.name)} is not a {thing.value} of this scheme. {cure}"


def _in_no_such_place(draft: Draft, names: Names, mention: Mention) -> tuple[str, str]:
    """For a known crop: the key of the Season or Plot type that it does not have, and the cure."""
    ref = ref_in(mention.table, draft.rows(mention.table)[mention.row])
    index = names.index_for(mention.link)
    in_season = replace(ref, plot_type="")
    if rows := index.rows_of(in_season):
        plots = dict.fromkeys(index.identities[row].plot_type for row in rows)
        cure = f"Type {listed(list(plots), 'or')}, or leave Plot type blank."
        return "plot_type", f"{in_season} is not grown on {quoted(ref.plot_type)}. {cure}"
    rows = index.rows_of(CropRef(ref.crop))
    seasons = dict.fromkeys(index.identities[row].season for row in rows)
    cure = f"Type {listed(list(seasons), 'or')}, or leave Season blank."
    return "season", f"{ref.crop} has no season {quoted(ref.season)}. {cure}"


def _not_its_season(draft: Draft, names: Names, mention: Mention) -> str:
    """Empty on land by date, where a season is a label, and where the plot type is the fault."""
    crop = draft.rows(mention.table)[mention.row]
    if not names.seasons_of(crop):
        return ""
    choices = list({fold(each): each for each in (*names.seasons_of(crop), ALL_YEAR)}.values())
    meant = ALL_YEAR if season_named(mention.name) == ALL_YEAR else mention.name
    cure = likely_meant(meant, choices)
    cure = cure or f"Choose {listed(choices, 'or')}, or add it under Plot types."
    what = f"a season of {text_in(crop, 'plot_type')}"
    return f"{subject(mention.table, crop)}: {quoted(mention.name)} is not {what}. {cure}"


def _not_harvested(draft: Draft, names: Names, mention: Mention) -> str:
    """Empty if every crop row that has the line gives the product."""
    line = draft.rows(COSTS)[mention.row]
    for row in draft.index.rows_of(ref_in(COSTS, line)):
        products = names.products_of(row)
        if fold(mention.name) not in map(fold, products):
            choices = listed([*dict.fromkeys(products), quoted(VALUE)], "or")
            item = text_in(line, "item") or "this line"
            return (
                f"{text_in(line, 'name')}: {item} is for each unit of {quoted(mention.name)}, "
                f"which {draft.index.labels[row]} does not give. Under Per, type {choices}, or "
                "clear it."
            )
    return ""
