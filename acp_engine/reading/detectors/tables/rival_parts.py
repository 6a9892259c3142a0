"""Chooses among a file's tables, and joins those that each give some of the figures."""

from dataclasses import replace

from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.season_names import season_named
from acp_engine.notation.names import fold, listed
from acp_engine.reading.detectors.budgets.groups import of_one_group
from acp_engine.reading.detectors.sketch import Line, Part
from acp_engine.reading.detectors.tables.repeats import settle_repeats
from acp_engine.reading.pairing import paired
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


def chosen_parts(table: Table, found: list[Part], remarks: Remarks) -> list[Part]:
    parts = [part for part in found if part.table is table]
    budgets = [part for part in parts if part.is_budget and len(part.lines) == 1]
    groups = [[part] for part in parts if part not in budgets]
    groups += [of_one_group(budgets, remarks)] if budgets else []
    if not groups:
        return []
    groups.sort(key=_merit, reverse=True)
    best = groups[0]
    # A partial table beside a whole one is a summary or a lookup, and not worth a question.
    rivals = [g for g in groups if _merit(g)[:2] == _merit(best)[:2] and _overlap(g, best)]
    chosen = _choice(table, rivals, remarks) if len(rivals) > 1 else best
    if remarks.given(slug(table.sheet)):
        for part in (part for group in rivals for part in group if part not in chosen):
            part.keep([])
    for part in chosen:
        settle_repeats(part, remarks)
    main = _figures(chosen)
    for group in groups:
        if group[0] in chosen:
            continue
        is_new = table is CROPS and _figures(group) and not _figures(group) & main
        if is_new and len(group) == 1 and group[0].field_for("name") and group not in rivals:
            settle_repeats(group[0], remarks)
            _join(chosen, group[0], remarks)
        elif _merit(group)[0]:
            remarks.tell(f"{group[0].title}: this table is left out.")
    return chosen


def _choice(table: Table, rivals: list[_Group], remarks: Remarks) -> _Group:
    sheets = [group[0].sheet.name for group in rivals]
    titles = sheets if len(set(sheets)) == len(sheets) else [group[0].title for group in rivals]
    usual = titles[0] if _merit(rivals[0]) > _merit(rivals[1]) else ""
    usual = usual or _ALL * all(g[0].lines and g[0].lines[0].season for g in rivals)
    are_alike = all(_names(group) == _names(rivals[0]) for group in rivals)
    choices = [*titles, _ALL] if are_alike else [_ALL, *titles]
    places = listed([group[0].title for group in rivals])
    wording = f"There is more than one table of {table.sheet.lower()}: at {places}. Which is right?"
    answer = remarks.ask(slug(table.sheet), wording, choices, usual=usual, decides=True)
    chosen = [
        p for g, title in zip(rivals, titles, strict=True) if answer in (title, _ALL) for p in g
    ]
    if answer == _ALL and titles == sheets and all(mentions(s, "season_words") for s in sheets):
        for line in (line for part in chosen for line in part.lines):
            line.season = line.season or line.sheet.name
    return chosen


def _join(parts: list[Part], other: Part, remarks: Remarks) -> None:
    names, seasons = other.field_for("name"), other.field_for("season")
    ours = [line.text(part.field_for("name")) for part in parts for line in part.lines]
    pairs = paired([line.text(names) for line in other.lines], ours, "crop", remarks, other.title)
    by_name: dict[str, list[Line]] = {}
    for line in other.lines:
        by_name.setdefault(fold(pairs.get(fold(line.text(names)), line.text(names))), []).append(
            line
        )
    if strangers := [by_name[name][0].text(names) for name in by_name.keys() - map(fold, ours)]:
        remarks.tell(
            f"{other.title}: in no other table, and left out: {listed(sorted(strangers))}."
        )
    for part in parts:
        own_names, own_seasons = part.field_for("name"), part.field_for("season")
        kept = (f for f in other.fields if f is not names and not (f is seasons and own_seasons))
        fields = {each: replace(each) for each in kept}
        lines = []
        for line in part.lines:
            season = _season(line.text(own_seasons) or line.season)
            matches = [
                each
                for each in by_name.get(fold(line.text(own_names)), ())
                if not season or _season(each.text(seasons)) in ("", season)
            ]
            # Several give the line again, for each season or for a mean.
            for match in matches:
                more = {fields[f]: entry for f, entry in match.entries.items() if f in fields}
                lines.append(replace(line, entries=line.entries | more))
            lines += [line] * (not matches)
        part.lines, part.takes_mean = lines, part.takes_mean or other.takes_mean
        part.fields += fields.values()
        part.extents += other.extents
    other.keep([])
    remarks.tell(f"{other.title}: this table is joined to {parts[0].title} by crop.")


def _season(text: str) -> str:
    return fold(season_named(text) or text)


def _names(group: _Group) -> set[str]:
    return {fold(line.text(part.field_for("name"))) for part in group for line in part.lines}


def _figures(group: _Group) -> set[str]:
    """What figures a table gives, besides those that only check the others."""
    return {
        fold(each.header) if each.column in REPEATABLE else each.column.key
        for part in group
        for each in part.fields
        if each.column and each.column.is_number and each.column not in (REVENUE, MARGIN)
    }


def _overlap(group: _Group, other: _Group) -> bool:
    is_same = group is other or group[0].table is not CROPS
    return is_same or bool(_figures(group) & _figures(other))


def _merit(group: _Group) -> tuple[bool, bool, bool, bool]:
    part = group[0]
    is_named = fold(part.sheet.name) == fold(part.table.sheet)
    given = sum(bool(part.fields_for(*senses)) for senses in ([YIELD], [PRICE], COST_SENSES))
    has_rows = any(map(part.has_figures, part.fields)) or (is_named and not part.sheet.is_turned)
    return has_rows, part.table is not CROPS or given > 1, is_named, not part.sheet.is_hidden
