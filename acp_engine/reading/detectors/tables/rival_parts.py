"""Chooses among a file's tables, and joins those that each give some of the figures."""

from itertools import chain
from typing import NamedTuple

from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.names import fold, listed
from acp_engine.reading.detectors.budgets.groups import of_one_group
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.joining import join_tables
from acp_engine.reading.detectors.tables.repeats import settle_repeats
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.senses import (
    COST_SENSES,
    MARGIN,
    PRICE,
    REPEATABLE,
    REVENUE,
    YIELD,
)
from acp_engine.reading.vocabulary.words import mentions

_ALL = "All of them"
# The budgets of a file stand together as one table.
_Group = list[Part]


class _Merit(NamedTuple):
    """How likely a table is to be the one that is meant, with the weightiest sign first."""

    has_rows: bool
    # It has two of the yield, the price and the costs.
    is_whole: bool
    # Its sheet has the name of our own.
    is_named: bool
    is_in_sight: bool


def chosen_parts(table: Table, found: list[Part], remarks: Remarks) -> list[Part]:
    """The parts that give a table its rows. What the officer points at is always among them."""
    parts = [part for part in found if part.table is table]
    pointed = [part for part in parts if part.is_pointed_at]
    others = [part for part in parts if not part.is_pointed_at]
    return _chosen_among(table, others, remarks) + of_one_group(pointed, remarks)


def _chosen_among(table: Table, parts: list[Part], remarks: Remarks) -> list[Part]:
    budgets = [part for part in parts if part.is_budget and len(part.lines) == 1]
    groups = [[part] for part in parts if part not in budgets]
    if budgets:
        groups.append(of_one_group(budgets, remarks))
    if not groups:
        return []
    if budgets and not remarks.given(slug(table.sheet)):
        groups = _without_summaries(groups, budgets, remarks)
    groups.sort(key=_merit, reverse=True)
    best = groups[0]
    # A partial table beside a whole one is a summary or a lookup, and not worth a question.
    rivals = [g for g in groups if _is_as_whole(g, best) and _overlap(g, best)]
    chosen = _choice(table, rivals, remarks) if len(rivals) > 1 else best
    if remarks.given(slug(table.sheet)):
        for part in chain(*rivals):
            if part not in chosen:
                part.keep([])
    for part in chosen:
        settle_repeats(part, remarks)
    _join_the_rest(chosen, groups, rivals, remarks)
    return chosen


def _join_the_rest(
    chosen: _Group, groups: list[_Group], rivals: list[_Group], remarks: Remarks
) -> None:
    """A table of crops that gives only figures which the chosen ones lack is joined to them."""
    main = _figures(chosen)
    for group in groups:
        part = group[0]
        if part in chosen:
            continue
        is_new = part.table is CROPS and _figures(group) and not _figures(group) & main
        if is_new and len(group) == 1 and part.field_for("name") and group not in rivals:
            settle_repeats(part, remarks)
            join_tables(chosen, part, remarks)
        elif _merit(group).has_rows:
            remarks.tell(f"{part.title}: this table is left out.")


def _without_summaries(groups: list[_Group], budgets: list[Part], remarks: Remarks) -> list[_Group]:
    """A table that repeats the budgets' margins, and has nothing that they lack, is not read."""
    margins = {round(each) for part in budgets for each in _margins_of(part)}
    known = _figures(budgets) | {column.key for column in (*COST_SENSES, YIELD, PRICE)}
    kept = []
    for group in groups:
        table = group[0]
        own = {round(each) for each in _margins_of(table)}
        costs = {fold(each.header) for each in table.fields_for(*COST_SENSES)}
        if table not in budgets and own and own <= margins and _figures(group) <= known | costs:
            table.keep([])
            remarks.tell(f"{table.title}: this table only sums up the budgets, and is left out.")
        else:
            kept.append(group)
    return kept


def _margins_of(part: Part) -> list[float]:
    return [figure for field in part.fields_for(MARGIN)[:1] for figure in part.figures(field)]


def _choice(table: Table, rivals: list[_Group], remarks: Remarks) -> _Group:
    sheets = [group[0].sheet.name for group in rivals]
    titles = sheets if len(set(sheets)) == len(sheets) else [group[0].title for group in rivals]
    usual = ""
    if _merit(rivals[0]) > _merit(rivals[1]):
        usual = titles[0]
    elif all(group[0].lines and group[0].lines[0].season for group in rivals):
        usual = _ALL
    are_alike = all(_names(group) == _names(rivals[0]) for group in rivals)
    choices = [*titles, _ALL] if are_alike else [_ALL, *titles]
    places = listed([group[0].title for group in rivals])
    wording = f"There is more than one table of {table.sheet.lower()}: at {places}. Which is right?"
    answer = remarks.ask(slug(table.sheet), wording, choices, usual=usual, decides=True)
    chosen: _Group = []
    for group, title in zip(rivals, titles, strict=True):
        if answer in (title, _ALL):
            chosen += group
    if answer == _ALL and titles == sheets and all(mentions(s, "season_words") for s in sheets):
        for part in chosen:
            for line in part.lines:
                line.season = line.season or line.sheet.name
    return chosen


def _names(group: _Group) -> set[str]:
    return {fold(line.text(part.field_for("name"))) for part in group for line in part.lines}


def _figures(group: _Group) -> set[str]:
    """What figures a table gives, besides those that only check the others."""
    figures = set()
    for part in group:
        for field in part.fields:
            column = field.column
            if column and column.is_number and column not in (REVENUE, MARGIN):
                figures.add(fold(field.header) if column in REPEATABLE else column.key)
    return figures


def _is_as_whole(group: _Group, other: _Group) -> bool:
    one, two = _merit(group), _merit(other)
    return (one.has_rows, one.is_whole) == (two.has_rows, two.is_whole)


def _overlap(group: _Group, other: _Group) -> bool:
    is_same = group is other or group[0].table is not CROPS
    return is_same or bool(_figures(group) & _figures(other))


def _merit(group: _Group) -> _Merit:
    part = group[0]
    is_named = fold(part.sheet.name) == fold(part.table.sheet)
    given = sum(bool(part.fields_for(*senses)) for senses in ([YIELD], [PRICE], COST_SENSES))
    has_rows = any(map(part.has_figures, part.fields)) or (is_named and not part.sheet.is_turned)
    is_whole = part.table is not CROPS or given > 1
    return _Merit(has_rows, is_whole, is_named, is_in_sight=not part.sheet.is_hidden)
